"""A plan's totals, table and working."""

from dataclasses import replace

import numpy as np

from erlangcalc.calculators.common import terms
from erlangcalc.calculators.common.intervals import HANDLE_TIME, LEVEL_ON_HAND, STAFF, START
from erlangcalc.calculators.common.queue import terms as queue_terms
from erlangcalc.calculators.common.queue.working import assumptions, shrinkage_working
from erlangcalc.calculators.plan import cautions, charts
from erlangcalc.calculators.plan import terms as own
from erlangcalc.calculators.plan.inputs import PlanInputs
from erlangcalc.calculators.plan.totals import overview
from erlangcalc.errors import InputError
from erlangcalc.framework.formatter import Formatter, counted
from erlangcalc.framework.results import (
    Block,
    Column,
    Figure,
    Formula,
    Fraction,
    Heading,
    Notice,
    Result,
    Table,
    Term,
)
from erlangcalc.framework.systems import StaffedDays
from erlangcalc.models.numerics.arrays import Floats
from erlangcalc.models.numerics.check import MAX_LOAD
from erlangcalc.planning.full_time import MeanWork
from erlangcalc.planning.intervals import DAY
from erlangcalc.planning.plan import Plan, Policy

_SHORTEST = 0.001


def _checked_plan(inputs: PlanInputs, fmt: Formatter) -> Plan:
    """Return the plan, or refuse a forecast with an interval that cannot be staffed."""
    intervals = inputs.forecast
    if intervals is None or not len(intervals):
        raise InputError("forecast", "there are no intervals", "open a file or paste a table")
    inputs.require_target()
    policy = Policy(
        inputs.targets,
        inputs.target_time,
        inputs.mean_patience(max(float(intervals.holding_time.max()), 1)),
        inputs.shrinkage or 0,
        inputs.blocking,
        inputs.volume,
        inputs.handling,
    )
    plan = Plan(intervals, policy)
    no_time = (plan.calls > 0) & (plan.holding_time == 0)
    too_short = (plan.holding_time > 0) & (intervals.holding_time < _SHORTEST)
    for rows, fault, remedy in (
        (no_time, "has calls but no handle time", "enter one"),
        (too_short, f"has a handle time under {fmt.duration(_SHORTEST)}", "check its unit"),
        (plan.load > MAX_LOAD, f"has a load over {fmt.traffic(MAX_LOAD)}", "lower its calls"),
    ):
        if rows.any():
            row = int(rows.argmax())
            where = f"the interval {intervals.when(row)}"
            raise InputError("forecast", f"{where} {fault}", remedy, row=row + 1)
    return plan


def solve(inputs: PlanInputs, fmt: Formatter) -> Result:
    plan = _checked_plan(inputs, fmt)
    plan.work_out()
    hours, peak = plan.hours(plan.scheduled), plan.peak
    losses, warnings = cautions.review(plan, inputs, fmt)
    on_hand, notices = _on_hand(plan, inputs, fmt)
    figures = [
        Figure(own.STAFF_HOURS, hours),
        Figure(own.FULL_TIMERS, plan.mean_work.full_timers(inputs.hours_a_week)),
        Figure(own.PEAK_STAFF, float(plan.scheduled[peak])),
        _judged(_level_term(inputs), plan.overall_level(plan.service), inputs, fmt),
        *([Figure(own.COST, hours * inputs.hourly_cost)] if inputs.hourly_cost is not None else []),
        *on_hand,
        *_service(plan, inputs, fmt),
        Figure(own.PEAK_AGENTS, float(plan.agents[peak])),
        Figure(own.PEAK_LINES, float(plan.lines.max())),
        Figure(own.AGENT_HOURS, plan.hours(plan.agents)),
        Figure(own.FRACTIONAL_HOURS, plan.hours(plan.fractional_agents)),
        Figure(terms.CALLS, float(plan.calls.sum())),
    ]
    return Result(
        headline=_headline(plan, losses, fmt),
        model=inputs.model_name(),
        system=StaffedDays(plan, inputs.goals, inputs.day),
        figures=tuple(figures[: terms.LEADING_FIGURES]),
        details=tuple(figures[terms.LEADING_FIGURES :]),
        notices=(
            *(Notice(fmt.regrouped(text), warning=True) for text in plan.intervals.warnings),
            *warnings,
            *notices,
            *_mean_day_notice(plan),
        ),
        table=lambda: _table(plan, inputs, peak),
        table_is_answer=True,
        overview=lambda: overview(plan, _level_term(inputs), inputs),
        working=lambda: _working(plan, inputs, peak, fmt),
        charts=charts.all_charts(plan, inputs, fmt),
    )


def _headline(plan: Plan, losses: str, fmt: Formatter) -> str:
    """Return the sentence. With shrinkage its hours and its peak both count scheduled staff."""
    if not plan.agents.any():
        return "With no calls, nobody is needed"
    hours, peak = plan.hours(plan.scheduled), plan.peak
    total = own.STAFF_HOURS.number(hours, fmt)
    meets = f"{counted(total, 'staff hour')} {'meets' if total == '1' else 'meet'}"
    most = plan.scheduled[peak]
    people = f"{fmt.number(most)} staff" if plan.policy.shrinkage else fmt.count(most, "agent")
    but = f", but {losses}" if losses else ""
    return f"{meets} the targets{but}; the peak is {people} {plan.intervals.when(peak)}"


def _judged(term: Term, value: float, inputs: PlanInputs, fmt: Formatter) -> Figure:
    return Figure.judged(term, value, inputs.goal_for(term), fmt)


def _level_term(inputs: PlanInputs) -> Term:
    """Return the term of the plan's one service level, whose key is the same by any definition."""
    return replace(inputs.level_term, key=terms.SERVICE_LEVEL.key)


def _service(plan: Plan, inputs: PlanInputs, fmt: Formatter) -> list[Figure]:
    service, hours = plan.service, plan.hours(plan.agents)
    answered = 1 - service.abandonment
    values = {
        terms.ANSWER_SPEED: plan.call_weighted(service.answer_speed, answered),
        terms.OCCUPANCY: plan.hours(plan.load * answered) / hours if hours else 0,
    }
    if inputs.callers_hang_up:
        values[queue_terms.ABANDONMENT] = plan.call_weighted(service.abandonment)
    return [_judged(term, value, inputs, fmt) for term, value in values.items()]


def _on_hand(
    plan: Plan, inputs: PlanInputs, fmt: Formatter
) -> tuple[list[Figure], tuple[Notice, ...]]:
    staff = plan.intervals.staff
    if staff is None or not (known := ~np.isnan(staff)).any():
        return [], ()
    surplus, level = staff - plan.scheduled, plan.overall_level(plan.service_on_hand, 1.0 * known)
    short = int((surplus < 0).sum())
    overall = Figure.judged(LEVEL_ON_HAND, level, inputs.goal_for(inputs.level_term), fmt)
    figures = [
        # The targets are for every interval, so a good total earns no tick while any is short.
        replace(overall, goal="", met=None) if short and overall.met else overall,
        Figure(own.SHORT_HOURS, plan.hours(np.maximum(-surplus, 0))),
        Figure(own.SPARE_HOURS, plan.hours(np.maximum(surplus, 0))),
    ]
    if short:
        worst = int(np.nanargmin(surplus))
        gap = f"{own.SURPLUS.number(-surplus[worst], fmt)} {plan.intervals.when(worst)}"
        text = (
            f"The current staff fall short in {fmt.count(short, 'interval')}, "
            f"by {'up to ' * (short > 1)}{gap}."
        )
        if np.isfinite(plan.policy.patience):
            # Their service level may look good for just that reason.
            lost = plan.call_weighted(plan.service_on_hand.abandonment, 1.0 * known)
            text += f" With them, {queue_terms.ABANDONMENT.text(lost, fmt)} of callers hang up."
        verdict = Notice(text, warning=True)
    else:
        rest = "" if known.all() else " for which they are given"
        verdict = Notice(f"The current staff cover every interval{rest}.")
    if known.all():
        return figures, (verdict,)
    unknown = fmt.count(int((~known).sum()), "interval")
    return figures, (
        verdict,
        Notice(f"The figures for current staff leave out {unknown} with no staff given."),
    )


def _mean_day_notice(plan: Plan) -> list[Notice]:
    """Return a notice where the full-timers of a few days could be taken for a week's."""
    if plan.mean_work.is_week or np.ptp(plan.intervals.start) < DAY:
        return []
    why = "as the plan has fewer than five different weekdays"
    return [Notice(f"Full-time equivalents are for the mean day, {why}.")]


def _table(plan: Plan, inputs: PlanInputs, peak: int) -> Table:
    service, staff = plan.service, plan.intervals.staff
    goal = inputs.goal_for(inputs.level_term)

    def judged(term: Term, values: Floats, *, minor: bool = False) -> Column:
        return Column(term, values, target=inputs.goal_for(term), minor=minor)

    # What to roster comes first, since a narrow window shows only five columns or so.
    scheduled = Column(terms.SCHEDULED, plan.scheduled)
    level = judged(_level_term(inputs), plan.level(service))
    columns = [
        Column(START, plan.intervals.labels, is_name=True),
        Column(terms.CALLS, plan.calls),
        Column(terms.AGENTS, plan.agents),
        *([scheduled] if inputs.shrinkage else []),
    ]
    if staff is None:
        columns.append(level)
    else:
        columns += [
            Column(own.SURPLUS, staff - plan.scheduled),
            level,
            Column(STAFF, staff),
            Column(LEVEL_ON_HAND, plan.level_on_hand, target=goal),
        ]
    columns += [
        judged(terms.ANSWER_SPEED, service.answer_speed),
        *([judged(queue_terms.ABANDONMENT, service.abandonment)] if inputs.callers_hang_up else []),
        judged(terms.OCCUPANCY, service.occupancy, minor=True),
        Column(HANDLE_TIME, np.where(plan.holding_time > 0, plan.holding_time, np.nan)),
        # With no shrinkage it only repeats the agents.
        *([] if inputs.shrinkage else [scheduled]),
        Column(queue_terms.QUEUE_LINES, plan.lines, minor=True),
        Column(terms.FRACTIONAL_AGENTS, plan.fractional_agents, minor=True),
        Column(terms.LOAD, plan.load, minor=True),
    ]
    return Table("Plan", tuple(columns), peak, shading="The shaded row is the peak.")


def _working(plan: Plan, inputs: PlanInputs, peak: int, fmt: Formatter) -> list[Block]:
    work = f"{fmt.operand(plan.calls[peak])} calls × {fmt.operand(plan.holding_time[peak])} s"
    term = inputs.level_term
    level = term.text(float(plan.level(plan.service)[peak]), fmt, inputs.goal_for(term))
    return [
        Heading(f"The peak, {plan.intervals.label(peak)}"),
        Formula(
            "a =",
            Fraction(work, f"{fmt.operand(plan.intervals.length[peak])} s"),
            f"= {fmt.traffic(plan.load[peak])}",
        ),
        f"It takes {fmt.count(plan.agents[peak], 'agent')} to meet {inputs.goals_text(fmt)}; "
        f"{level} of calls are then answered in time. Every interval is staffed in "
        "this way, as in Delay.",
        *shrinkage_working(float(plan.agents[peak]), inputs.shrinkage, fmt),
        Heading("Totals"),
        "Staff hours add up whole scheduled people. The service level weights each interval by its "
        "calls.",
        *_full_timers(plan.mean_work, inputs.hours_a_week, fmt),
        *assumptions(inputs, fmt),
        "Each interval settles on its own: no queue is carried into the next. That understates "
        "waits just after a rush, most of all when calls are long beside the interval. Lines are "
        f"sized for {fmt.target(plan.policy.blocking)} blocking once the agents are "
        "set, with more "
        "where blocked calls would take the service level below its target.",
    ]


def _full_timers(work: MeanWork, week: float, fmt: Formatter) -> list[Block]:
    basis = (
        "the mean week, which adds up the mean Monday, the mean Tuesday and so on"
        if work.is_week
        else "the mean day, as the plan has fewer than five weekdays. A full-timer works a fifth "
        f"of a {fmt.number(week)}-hour week a day"
    )
    step = Fraction(*(f"{fmt.operand(h)} h" for h in (work.hours, work.paid_hours(week))))
    return [
        f"Full-time equivalents are for {basis}.",
        Formula("FTE =", step, f"= {own.FULL_TIMERS.text(work.full_timers(week), fmt)}"),
    ]
