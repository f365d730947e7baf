"""Solving a queue for its service, its agents or its calls."""

from dataclasses import replace

from erlangcalc.calculators.common import terms
from erlangcalc.calculators.common.queue import terms as own
from erlangcalc.calculators.common.queue.inputs import LINES
from erlangcalc.calculators.common.queue.targets import MAX_OCCUPANCY
from erlangcalc.calculators.delay import cautions, lines
from erlangcalc.calculators.delay.centre import Centre
from erlangcalc.calculators.delay.inputs import (
    AgentsNeededInputs,
    LinesNeededInputs,
    MostCallsInputs,
    TeamInputs,
)
from erlangcalc.calculators.delay.report import goals_met, report, service_sentence
from erlangcalc.calculators.delay.working import staffing_working
from erlangcalc.errors import InputError
from erlangcalc.framework.formatter import Formatter, sentence
from erlangcalc.framework.precision import MOST_CALLS
from erlangcalc.framework.results import Block, Figure, Formula, Heading, Notice, Result
from erlangcalc.models.numerics.check import MAX_LOAD
from erlangcalc.models.queues import staffing
from erlangcalc.models.queues.targets import Targets

_ERLANG_C = "If every caller waited (Erlang C),"
_MOST_CALLS = replace(terms.CALLS, precision=MOST_CALLS)


def solve_service(inputs: TeamInputs, fmt: Formatter) -> Result:
    centre = _checked(Centre(inputs.agents, inputs.offered_load(fmt), inputs), fmt)
    if not centre.result.stable:
        headline = f"{fmt.count(centre.agents, 'agent')} cannot keep up with "
        return report(
            centre, fmt, headline + fmt.traffic(centre.load), notices=_overload(centre, fmt)
        )
    notices = [Notice(_needed(centre, fmt), warning=True)] if centre.missed else []
    details = []
    if not centre.setting.is_erlang_c:
        plain = centre.as_erlang_c.result
        goal = centre.target_on(inputs.level_term)
        details.append(Figure(own.ERLANG_C_LEVEL, plain.service_level, target=goal))
        level = f"the service level would be {details[0].shown(fmt)}"
        verdict = level if plain.stable else "the queue would grow without end"
        notices.append(Notice(f"{_ERLANG_C} {verdict}."))
    return report(centre, fmt, service_sentence(centre, fmt), details=details, notices=notices)


def solve_agents(inputs: AgentsNeededInputs, fmt: Formatter) -> Result:
    demand = _checked(Centre(0, inputs.offered_load(fmt), inputs), fmt, needs_target=True)
    if demand.agents_needed > demand.setting.lines:
        raise _out_of_reach(demand, fmt)
    centre, details, notices = demand.staffed, [], []
    if inputs.blocking:
        centre, needed, advice = lines.advised(centre, inputs.blocking, fmt)
        details.append(Figure(own.QUEUE_LINES, needed))
        notices.append(advice)
    unrounded = staffing.fractional_agents(
        centre.agents, centre.load, centre.setting, centre.inputs.targets, centre.result
    )
    if centre.load and len(centre.inputs.goals) > 1:
        missed = centre.inputs.missed(centre.measure(centre.agents - 1, centre.load))
        # On the fewer lines advised, blocked calls may shorten the waits enough for one agent less.
        one = f"On {lines.as_solved(centre, fmt)}, one" if inputs.blocking else "One"
        notices.append(
            Notice(f"{one} agent fewer would miss {centre.inputs.goals_text(fmt, missed)}.")
        )
    if not centre.setting.is_erlang_c and (plain := centre.as_erlang_c).inputs.goals:
        details.append(Figure(own.ERLANG_C_AGENTS, plain.agents_needed))
        notices.append(
            Notice(f"{_ERLANG_C} it would take {fmt.count(plain.agents_needed, 'agent')}.")
        )
    return report(
        centre,
        fmt,
        service_sentence(centre, fmt) if centre.load else "With no calls, no agents are needed",
        details=details,
        notices=notices,
        steps=staffing_working(centre, fmt),
        moves_agents=False,
        unrounded_agents=float(unrounded),
    )


def solve_calls(inputs: MostCallsInputs, fmt: Formatter) -> Result:
    team = _checked(Centre(inputs.agents, 0, inputs), fmt, needs_target=True)
    if team.most_load >= MAX_LOAD:
        why = "is met at any load, as surplus calls are lost"
        remedy = "add a service level of offered calls, or a maximum occupancy"
        raise InputError(
            next(iter(team.inputs.goals)), f"{team.inputs.goals_text(fmt)} {why}", remedy
        )
    centre = replace(team, load=team.most_load)
    holding_time, period = centre.setting.holding_time, fmt.period(inputs.per)
    calls = centre.load * inputs.per / holding_time
    agents = f"{fmt.count(centre.agents, 'agent')} can take"
    most = _MOST_CALLS.count(calls, "call", fmt)
    details, notices = [], []
    missed = centre.inputs.missed(centre.measure(centre.agents, centre.load * 1.000001))
    if len(centre.inputs.goals) > 1 and missed:
        notices.append(
            Notice(f"Any more calls would miss {centre.inputs.goals_text(fmt, missed)}.")
        )
    if not centre.setting.is_erlang_c and (plain := centre.as_erlang_c).inputs.goals:
        plain_calls = plain.most_load * inputs.per / holding_time
        details.append(Figure(own.ERLANG_C_CALLS, plain_calls))
        limit = own.ERLANG_C_CALLS.count(plain_calls, "call", fmt)
        notices.append(Notice(f"{_ERLANG_C} the limit would be {limit}."))
    steps: list[Block] = [
        Heading("The most calls"),
        "Every measure worsens as the load grows, so a search finds the last load that meets "
        "every target.",
        Formula(f"a = {fmt.operand(centre.load)} E"),
        Formula(f"calls = a × {period} / {fmt.period(holding_time)}"),
        Formula(f"calls = {_MOST_CALLS.number(calls, fmt)}"),
    ]

    def in_calls(stricter: Centre, fmt: Formatter) -> str:
        blocking = stricter.inputs.blocking
        load = stricter.most_load_within(blocking) if blocking else stricter.most_load
        fewer = load * inputs.per / holding_time
        return f"allows {_MOST_CALLS.count(fewer, 'call', fmt)}"

    return report(
        centre,
        fmt,
        f"{agents} up to {most} in {period}, meeting {goals_met(centre, fmt)}",
        leading=[Figure(_MOST_CALLS, calls)],
        details=details,
        notices=notices,
        steps=steps,
        price=in_calls,
    )


def solve_lines(inputs: LinesNeededInputs, fmt: Formatter) -> Result:
    centre = Centre(inputs.agents, inputs.offered_load(fmt), inputs)
    return lines.solve(_checked(centre, fmt), inputs.blocking, fmt)


def _checked(centre: Centre, fmt: Formatter, *, needs_target: bool = False) -> Centre:
    """Refuse inputs that are each fine but do not go together."""
    if needs_target:
        centre.inputs.require_target()
    if centre.setting.lines < centre.agents:
        agents = fmt.count(centre.agents, "agent")
        found = f"{fmt.number(centre.setting.lines)} is fewer than the {agents}"
        raise InputError(
            LINES.key,
            found,
            "count the calls in service as well as those waiting",
            value=centre.inputs.lines,
        )
    return centre


def _out_of_reach(centre: Centre, fmt: Formatter) -> InputError:
    """Return the error that names the target that no team meets on these lines, and why."""
    limit = centre.setting.lines
    best = centre.measure(limit, centre.load)
    key = (centre.inputs.missed(best) or list(centre.inputs.goals))[0]
    why = f"{terms.BLOCKING.text(best.blocking, fmt)} of calls are blocked"
    if key == MAX_OCCUPANCY.key:
        busy = replace(centre, agents=limit).shown(terms.OCCUPANCY, fmt)
        why = f"they are busy {busy} of the time"
    enough = fmt.count(staffing.least_lines(centre.load, centre.inputs.targets), fmt.line)
    return InputError(
        key,
        f"no team meets {centre.inputs.goals_text(fmt, [key])} on {fmt.count(limit, 'line')}, "
        "since "
        f"even with an agent for each line {why}",
        f"use at least {enough} or ease the target",
        value=centre.inputs.goals[key],
    )


def _needed(centre: Centre, fmt: Formatter) -> str:
    if centre.agents_needed > centre.setting.lines:
        return sentence(_out_of_reach(centre, fmt).problem)
    text = (
        f"Meeting {centre.inputs.goals_text(fmt)} takes {fmt.count(centre.agents_needed, 'agent')}"
    )
    losses = cautions.hidden_losses(centre.staffed, fmt)
    return f"{text}, but even then {losses}." if losses else f"{text}."


def _overload(centre: Centre, fmt: Formatter) -> list[Notice]:
    least = float(staffing.agents_for(centre.load, centre.setting, Targets()))
    text = (
        "Calls arrive at least as fast as they are handled, so the queue grows without end. "
        f"It takes at least {fmt.count(least, 'agent')} to keep up."
    )
    texts = [text, _needed(centre, fmt)] if centre.inputs.goals else [text]
    return [Notice(each, warning=True) for each in texts]
