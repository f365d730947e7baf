"""Solving a queue, with its agents set, for the lines that meet a blocking target."""

import math
from dataclasses import replace

from numpy.typing import ArrayLike

from erlangcalc.calculators.common import grids, terms
from erlangcalc.calculators.common.queue import terms as own
from erlangcalc.calculators.common.queue.targets import SERVICE_LEVEL
from erlangcalc.calculators.common.traffic import TARGET_BLOCKING
from erlangcalc.calculators.delay import cautions
from erlangcalc.calculators.delay.centre import Centre
from erlangcalc.calculators.delay.report import report
from erlangcalc.errors import InputError
from erlangcalc.framework.formatter import Formatter, agree
from erlangcalc.framework.precision import Target
from erlangcalc.framework.results import (
    Block,
    Chart,
    Column,
    Curve,
    Figure,
    Formula,
    Guide,
    Heading,
    Notice,
    Plot,
    Result,
    Table,
)
from erlangcalc.models.numerics.check import MAX_SERVERS
from erlangcalc.models.queues import line_sizing, queueing
from erlangcalc.models.queues.measures import QueueResult


def needed(centre: Centre, target: float, fmt: Formatter) -> float:
    lines = centre.lines_needed(target)
    if math.isinf(lines):
        why = f"it would take over {fmt.count(MAX_SERVERS, fmt.line)}"
        if not centre.inputs.callers_hang_up and centre.agents <= centre.load * (1 - target):
            surplus = fmt.share(1 - centre.agents / centre.load)
            why = (
                f"{surplus} of the load is more than {fmt.count(centre.agents, 'agent')} can carry"
            )
        fault = f"{fmt.target(target)} is out of reach, as {why}"
        raise InputError(TARGET_BLOCKING.key, fault, "add agents or ease the target", value=target)
    return lines


def advised(team: Centre, target: float, fmt: Formatter) -> tuple[Centre, float, Notice]:
    """Return a team and lines that meet every target together, and the sentence advising them.

    The team is the one given, unless it meets its targets only on too few lines.
    """
    given = team.setting.lines
    if not team.inputs.lines_are_limited or (lines := team.lines_needed(target)) <= given:
        lines = needed(team, target, fmt)
        return team, lines, Notice(_advice_with_level(team, lines, target, fmt))
    too_few = (
        f"With {fmt.count(given, 'line')}, {team.shown(terms.BLOCKING, fmt)} of calls are blocked."
    )
    if math.isinf(lines) or not _is_sound(team.on_lines(lines), fmt):
        team = team.on_lines(math.inf).staffed
        lines = needed(team, target, fmt)
        too_few = f"This answer needs more than the {fmt.count(given, 'line')} given."
    return (
        team,
        lines,
        Notice(f"{too_few} {_advice_with_level(team, lines, target, fmt)}", warning=True),
    )


def _is_sound(team: Centre, fmt: Formatter) -> bool:
    """Return whether it meets its targets, and not by the hang-ups that more lines let in."""
    return not team.missed and not cautions.hidden_losses(team, fmt)


def as_solved(team: Centre, fmt: Formatter) -> str:
    """Return the lines that the team's figures are for, in words."""
    return (
        fmt.count(team.setting.lines, fmt.line)
        if team.inputs.lines_are_limited
        else f"unlimited {fmt.lines}"
    )


def _advice_with_level(team: Centre, lines: float, target: float, fmt: Formatter) -> str:
    advice = _advice(team, lines, target, fmt)
    if not team.load or lines == team.setting.lines:
        return advice
    share = team.on_lines(lines).shown(team.inputs.level_term, fmt)
    basis = f"the other figures are for {as_solved(team, fmt)}"
    return f"{advice} On those the service level is {share}; {basis}."


def _for_blocking_alone(centre: Centre, target: float) -> float:
    return float(line_sizing.lines_for(centre.agents, centre.load, centre.setting, target))


def _advice(centre: Centre, lines: float, target: float, fmt: Formatter) -> str:
    fewest, goal = _for_blocking_alone(centre, target), fmt.target(target)
    if lines == fewest:
        return f"Keeping blocking within {goal} takes {fmt.count(lines, fmt.line)}."
    return (
        f"It takes {fmt.count(lines, fmt.line)} to hold "
        f"{centre.inputs.goals_text(fmt, [SERVICE_LEVEL.key])}"
        f", because blocked calls count against it. Blocking within {goal} alone would take "
        f"{fmt.number(fewest)}."
    )


def solve(unlimited: Centre, target: float, fmt: Formatter) -> Result:
    lines = needed(unlimited, target, fmt)
    centre, fewest = unlimited.on_lines(lines), _for_blocking_alone(unlimited, target)
    blocking, goal = centre.result.blocking, fmt.target(target)
    level_term = centre.inputs.level_term

    def on(sizes: ArrayLike) -> QueueResult:
        return queueing.measure(centre.agents, centre.load, replace(centre.setting, lines=sizes))

    def table() -> Table:
        sizes, current = grids.neighbours(lines, least=centre.agents)
        result = on(sizes)
        columns = (
            Column(own.QUEUE_LINES, sizes),
            Column(terms.BLOCKING, result.blocking, target=Target(target)),
            *(
                Column(term, getattr(result, term.key), target=centre.target_on(term))
                for term in (level_term, terms.ANSWER_SPEED)
            ),
        )
        return Table(f"Neighbouring numbers of {fmt.lines}", columns, current)

    def plot() -> Plot:
        sizes = grids.whole_numbers(centre.agents, 2 * lines - centre.agents + 4, lines)
        label = f"{fmt.count(centre.agents, 'agent')}, {fmt.traffic(centre.load)}"
        return Plot(
            own.QUEUE_LINES,
            terms.BLOCKING,
            (Curve(label, sizes, on(sizes).blocking, "points"),),
            (lines, blocking),
            (Guide("y", target, f"Target {goal}"),),
            drag=lambda _, height: {TARGET_BLOCKING.key: height},
        )

    steps: list[Block] = [
        Heading(f"The fewest {fmt.lines}"),
        f"Each agent needs a {fmt.line}. Every further {fmt.line} is a waiting place and lowers "
        "the blocking.",
    ]
    for size, sign in ((fewest - 1, ">"), (fewest, "≤")):
        if size >= centre.agents:
            share = centre.on_lines(size).shown(terms.BLOCKING, fmt)
            steps.append(Formula(f"B({fmt.number(size)}) = {share} {sign} {goal}"))
    notices = []
    if lines > fewest and (level := centre.inputs.service_level):
        notices.append(Notice(_advice(unlimited, lines, target, fmt)))
        steps.append("A blocked call is not answered in time, so the service level needs more.")
        for size, sign in ((lines - 1, "<"), (lines, "≥")):
            share = centre.on_lines(size).shown(level_term, fmt)
            steps.append(Formula(f"SL({fmt.number(size)}) = {share} {sign} {fmt.target(level)}"))
    subject = f"{fmt.count(lines, fmt.line)} {agree(lines, 'keep')}"
    headline = (
        f"{subject} blocking at {centre.shown(terms.BLOCKING, fmt)}, within the {goal} target"
    )
    if missed := centre.missed:
        misses, enough = f"misses {centre.inputs.goals_text(fmt, missed)}", unlimited.agents_needed
        remedy = f"It takes {fmt.count(enough, 'agent')} to meet every target."
        notices.append(Notice(f"This team {misses}. {remedy}", warning=True))
        # The report ends the headline with the lost calls, where they are the graver fault.
        headline += "" if cautions.hidden_losses(centre, fmt) else f", but the team {misses}"
    result = report(
        centre,
        fmt,
        headline,
        leading=[Figure(own.QUEUE_LINES, lines)],
        details=[Figure(own.PLACES, lines - centre.agents)],
        notices=notices,
        steps=steps,
        price=lambda stricter, fmt: cautions.in_agents(stricter.on_lines(math.inf), fmt),
    )
    waits = [chart for chart in result.charts if chart.key == "waiting_time"]
    return replace(result, table=table, charts=(Chart("lines", "Blocking", plot, True), *waits))
