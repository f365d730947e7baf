"""Simulates one whole day of a plan, and finds the intervals in which it misses a target."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from erlangcalc.calculators.common import terms, verdicts
from erlangcalc.calculators.common.guides import target_guides
from erlangcalc.calculators.common.intervals import LEVEL_ON_HAND, START
from erlangcalc.calculators.common.queue.targets import (
    MAX_ABANDONMENT,
    MAX_ANSWER_SPEED,
    SERVICE_LEVEL,
    TARGETS,
)
from erlangcalc.calculators.common.queue.terms import ABANDONMENT, LEVELS
from erlangcalc.calculators.common.timeline import Timeline
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.precision import Target
from erlangcalc.framework.results import Chart, Column, Curve, Plot, Table
from erlangcalc.framework.systems import StaffedDays
from erlangcalc.models.numerics.arrays import Floats
from erlangcalc.models.queues.targets import Targets
from erlangcalc.planning.intervals import DAY, Labels, day_name, needs_year
from erlangcalc.planning.plan import Plan
from erlangcalc.simulation import estimates
from erlangcalc.simulation.day import Day, simulate_day
from erlangcalc.simulation.estimates import Estimate
from erlangcalc.studies.checks.findings import CannotSimulate, Check, Finding, round_count

Rows = NDArray[np.intp]

MEETS, MISSES, TOO_CLOSE = "Meets", "Misses", "Too close to call"
LEAST_REPEATS, MOST_REPEATS, MOST_CALLS_A_DAY = 20, 1000, 1_000_000
_CALLS_IN_ALL = 1_500_000
# A centre that never closes brings a queue into the day, and has agents after it.
_MARGIN = 3 * 3600
_ON_HAND = LEVEL_ON_HAND.renamed("Simulated with current staff")
_SIMULATED_TARGETS = (SERVICE_LEVEL, MAX_ANSWER_SPEED, MAX_ABANDONMENT)
_LEVELS = {
    "offered": ("in_time", "calls"),
    "answered": ("in_time", "answered"),
    "patient": ("in_time_if_patient", "calls"),
}


def check(days: StaffedDays, fmt: Formatter, seed: int) -> Check:
    """Simulate one day. The findings are the service level of each interval that has calls."""
    plan, intervals, targets = days.plan, days.plan.intervals, days.plan.policy.targets
    rows, name = _day_of(plan, days.day)
    sums, repeats = _simulate(plan, plan.agents, rows, seed, fmt)
    on_hand = _level_on_hand(plan, rows, seed, fmt)
    part, whole = (sums[key] for key in _LEVELS[targets.service_level_of])
    planned, each = plan.level(plan.service)[rows], range(rows.size)
    levels = [estimates.share(part[:, i], whole[:, i], _spells(whole[:, i])) for i in each]
    speeds = [estimates.amount(sums["answered_wait"][:, i], sums["answered"][:, i]) for i in each]
    calls = sums["calls"]
    lost = [
        estimates.share(sums["abandoned"][:, i], calls[:, i], _spells(calls[:, i])) for i in each
    ]
    judged = [_verdict(targets, *measures) for measures in zip(levels, speeds, lost, strict=True)]
    missed = [i for i in each if judged[i] == MISSES]

    term, goal = LEVELS[targets.service_level_of], days.goals.get(SERVICE_LEVEL.key)
    target = Target(goal, is_minimum=True) if goal else None
    simulated = np.where(whole.any(axis=0), [level.value for level in levels], np.nan)
    others = {
        terms.ANSWER_SPEED: speeds if MAX_ANSWER_SPEED.key in days.goals else [],
        ABANDONMENT: lost if np.isfinite(plan.policy.patience) else [],
    }
    columns = (
        Column(START, Labels(intervals.start[rows], intervals.labels.calendar), is_name=True),
        Column(terms.AGENTS, plan.agents[rows]),
        Column(term.renamed("Planned service level", "Planned"), planned, target=target),
        Column(
            replace(term.renamed("Simulated service level", "Simulated"), key="simulated"),
            simulated,
            target=target,
        ),
        Column(verdicts.INTERVAL, [verdicts.interval_text(term, level, fmt) for level in levels]),
        *(Column(t, [e.value for e in found]) for t, found in others.items() if found),
        Column(verdicts.VERDICT, judged),
        *([] if on_hand is None else [Column(_ON_HAND, on_hand, target=target)]),
    )

    def plot() -> Plot:
        line = Timeline(intervals.start[rows], intervals.length[rows], intervals.calendar)
        as_planned = line.dots("As planned", planned)
        low, high = np.array([(level.low, level.high) for level in levels]).T
        curves = [
            as_planned,
            line.dots("Simulated", simulated),
            Curve.band("95 % interval", as_planned.x, low, high),
        ]
        if on_hand is not None:
            curves.append(replace(line.dots(_ON_HAND.label, on_hand), main=False))
        if missed:
            x = as_planned.x[missed]
            curves.append(Curve("Misses a target", x, 0 * x, "crosses", main=False))
        return line.plot(term, curves, target_guides(goal, fmt))

    summary = f"In {fmt.number(repeats)} simulations of {name}, {_outcome(judged, fmt)}"
    worst = min(missed, key=lambda i: levels[i].value, default=None)
    if worst is not None:
        when = intervals.label(int(rows[worst]))
        level = term.text(levels[worst].value, fmt, target)
        summary += f" The worst is {when}, with a service level of {level}."
    if whole.any():
        as_planned = np.average(planned, weights=whole.sum(axis=0))
        summary += (
            f" The day’s service level is {term.text(part.sum() / whole.sum(), fmt, target)}, "
            f"against {term.text(as_planned, fmt, target)} planned."
        )
    for other in TARGETS:
        if other.field.key in days.goals and other.field not in _SIMULATED_TARGETS:
            summary += f" The {other.noun} is not checked."
    found = tuple(map(Finding, [term] * rows.size, planned.tolist(), levels))
    table = Table("Simulated day", columns, worst, marked=frozenset(missed))
    return Check(summary, bool(missed), found, table, Chart("day", "Simulated day", plot))


def _spells(calls: Floats) -> float:
    """Count the repetitions that had calls: they are independent, but only those tell anything."""
    return float(np.count_nonzero(calls))


def _day_of(plan: Plan, chosen: float | None) -> tuple[Rows, str]:
    """Return the day's intervals that have calls, and what to call it."""
    intervals = plan.intervals
    days, place = np.unique(intervals.start // DAY, return_inverse=True)
    if intervals.is_one_day:
        place, index, name = 0 * place, 0, "the day"
    else:
        index = int(chosen) - 1 if chosen else int(np.bincount(place, plan.calls).argmax())
        name = day_name(int(days[index]), intervals.calendar, with_year=needs_year(intervals.start))
        name += "" if chosen else ", the day with most calls"
    rows = np.flatnonzero((place == index) & (plan.calls > 0))
    if not rows.size:
        raise CannotSimulate("This day has no calls, so there is nothing to simulate.")
    return rows, name


def _level_on_hand(plan: Plan, rows: Rows, seed: int, fmt: Formatter) -> Floats | None:
    """Return the simulated level with the staff on hand, if they are known all through the day."""
    unknown = np.isnan(plan.agents_on_hand)
    if unknown[rows].any():
        return None
    agents = np.where(unknown, plan.agents, plan.agents_on_hand)
    sums, _ = _simulate(plan, agents, rows, seed, fmt)
    part, whole = (sums[key].sum(axis=0) for key in _LEVELS[plan.policy.targets.service_level_of])
    return np.where(sums["calls"].any(axis=0), part / np.maximum(whole, 1), np.nan)


def _simulate(
    plan: Plan, agents: Floats, rows: Rows, seed: int, fmt: Formatter
) -> tuple[Mapping[str, Floats], int]:
    clock = plan.intervals.start
    near = (clock >= clock[rows].min() - _MARGIN) & (clock <= clock[rows].max() + _MARGIN)
    used = np.flatnonzero(near & (plan.calls > 0))
    length, agents = plan.intervals.length[used], agents[used]
    # Where the clocks go back, the repeated hour follows the first.
    start = np.append(0, np.cumsum(np.maximum(np.diff(clock[used]), length[:-1])))
    policy = plan.policy
    day = Day(start, length, plan.calls[used], plan.holding_time[used], agents, policy.patience)
    # A change of shift costs about as much as ten calls, and a tenth of one for each agent.
    effort = day.calls.sum() + 10 * used.size + agents.sum() / 10
    if effort > MOST_CALLS_A_DAY:
        raise CannotSimulate(
            f"This day is too large to simulate; the limit is about "
            f"{fmt.count(MOST_CALLS_A_DAY, 'call')}."
        )
    repeats = round_count(min(max(_CALLS_IN_ALL / effort, LEAST_REPEATS), MOST_REPEATS))
    sums, own = simulate_day(day, policy.target_time, repeats, seed), np.searchsorted(used, rows)
    return {name: by_interval[:, own] for name, by_interval in sums.items()}, repeats


def _verdict(targets: Targets, level: Estimate, speed: Estimate, lost: Estimate) -> str:
    """Judge an interval. A miss needs more than a 95 % interval: of 48, chance would fail one."""
    least, longest, most = targets.service_level, targets.max_answer_speed, targets.max_abandonment
    if (
        verdicts.widened(level).high < least
        or verdicts.widened(speed).low > longest
        or verdicts.widened(lost).low > most
    ):
        return MISSES
    # A run in which nobody waited puts no upper end on the answer speed.
    quick = speed.high <= longest or speed.value == 0 < level.low
    return MEETS if level.low >= least and quick and lost.high <= most else TOO_CLOSE


def _outcome(judged: list[str], fmt: Formatter) -> str:
    total, misses = fmt.count(len(judged), "interval"), judged.count(MISSES)
    close = judged.count(TOO_CLOSE)
    unsure = f", with {fmt.number(close)} too close to call" if close else ""
    missed = fmt.number(misses) if misses else "none"
    return f"the planned agents miss a target in {missed} of {total}{unsure}."
