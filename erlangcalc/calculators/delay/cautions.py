"""Warnings for a team that meets its targets but should not be used as it stands."""

import math
from collections.abc import Callable
from dataclasses import replace

from erlangcalc.calculators.common import terms
from erlangcalc.calculators.common.queue.limits import (
    BLOCKING_LIMIT,
    HANG_UP_LIMIT,
    MOST_BUSY,
    MOST_LOST,
    OCCUPANCY_CAP,
    Limit,
)
from erlangcalc.calculators.common.queue.terms import ABANDONMENT
from erlangcalc.calculators.delay.centre import Centre
from erlangcalc.framework.formatter import Formatter, listed
from erlangcalc.framework.results import Notice

_LEAST_MENTIONED = 0.005

# What stricter inputs cost, as the end of a sentence: "takes 98 agents".
Price = Callable[[Centre, Formatter], str]


def in_agents(stricter: Centre, fmt: Formatter) -> str:
    """Return the price in agents, and in lines too where those given will not do."""
    blocking = stricter.inputs.blocking or 1
    if _fits_its_lines(stricter) and stricter.staffed.result.blocking <= blocking:
        return f"takes {fmt.count(stricter.agents_needed, 'agent')}"
    team = stricter.on_lines(math.inf).staffed
    lines = team.lines_needed(stricter.inputs.blocking or BLOCKING_LIMIT.value)
    return f"takes {fmt.count(team.agents, 'agent')} on {fmt.count(lines, 'line')}"


def _fits_its_lines(centre: Centre) -> bool:
    return bool(centre.agents_needed <= centre.setting.lines)


def warnings(centre: Centre, price: Price, fmt: Formatter) -> list[Notice]:
    """Return the gravest warning. Lost calls come first: a cap would not bring them back."""
    if losses := hidden_losses(centre, fmt):
        return [_lost_calls(centre, losses, price, fmt)]
    occupancy = centre.result.occupancy
    is_working = centre.agents and centre.result.stable
    if is_working and occupancy > MOST_BUSY and centre.inputs.max_occupancy is None:
        busy = terms.OCCUPANCY.text(occupancy, fmt)
        fault = f"Agents are busy {busy} of the time, which is too much to sustain."
        return [_offering(OCCUPANCY_CAP, fault, centre, price, fmt)]
    return []


def hidden_losses(centre: Centre, fmt: Formatter) -> str:
    """Return a clause such as "99 % of callers hang up", if that is why the answer looks good."""
    hung_up, blocked = _without_limit(centre)
    loses_many = hung_up + blocked > MOST_LOST
    if not ((loses_many and _gains_by_losses(centre)) or _blocks_in_place_of_hang_ups(centre)):
        return ""
    parts = (
        (ABANDONMENT, hung_up, "of callers hang up"),
        (terms.BLOCKING, blocked, "of calls are blocked"),
    )
    return listed([f"{t.text(v, fmt)} {what}" for t, v, what in parts if v >= _LEAST_MENTIONED])


def _without_limit(centre: Centre) -> tuple[float, float]:
    """Return the shares that hang up and are blocked; 0 for one that has been given a limit."""
    result, given = centre.result, centre.inputs
    return (
        0 if given.max_abandonment else result.abandonment,
        0 if given.blocking else result.blocking,
    )


def _gains_by_losses(centre: Centre) -> bool:
    if _is_sized_for_blocking(centre):
        return True  # a caller who hangs up frees a line
    if not centre.inputs.goals:
        return centre.inputs.level_definition == "answered"
    if centre.missed:
        return False
    others = centre.as_erlang_c, centre.on_lines(math.inf)
    return not all(centre.inputs.targets.all_met_by(other.result) for other in others)


def _blocks_in_place_of_hang_ups(centre: Centre) -> bool:
    """Return whether a hang-up limit is met only because blocked callers cannot hang up."""
    result, (_, blocked) = centre.result, _without_limit(centre)
    return (
        centre.inputs.max_abandonment is not None
        and blocked > BLOCKING_LIMIT.value
        and blocked + result.abandonment > MOST_LOST
        and not centre.missed
        and bool(centre.on_lines(math.inf).missed)
    )


def _is_sized_for_blocking(centre: Centre) -> bool:
    return centre.inputs.blocking is not None and centre.inputs.agents is not None


def _lost_calls(centre: Centre, losses: str, price: Price, fmt: Formatter) -> Notice:
    if _is_sized_for_blocking(centre):
        fault = f"So few lines are enough only because {losses}."
    elif centre.inputs.goals:
        met = "targets are" if len(centre.inputs.goals) > 1 else "target is"
        fault = f"The {met} met only because {losses}."
    else:
        level = terms.SERVICE_LEVEL.text(centre.result.service_level, fmt)
        text = f"This service level leaves out the calls that are lost. Of all calls it is {level}."
        return Notice(text, warning=True, doubt=HANG_UP_LIMIT.doubt)
    hung_up, blocked = _without_limit(centre)
    limit = HANG_UP_LIMIT if hung_up >= blocked else BLOCKING_LIMIT
    return _offering(limit, fault, centre, price, fmt)


def _offering(limit: Limit, fault: str, centre: Centre, price: Price, fmt: Formatter) -> Notice:
    """Return the warning with its offer, unless taking that would give no answer."""
    stricter = replace(centre, inputs=centre.inputs.with_value(limit.field, limit.value))
    notice = limit.warning(fault, price(stricter, fmt), fmt)
    if centre.inputs.agents is not None:
        # Where the agents are given, the form has no row for the blocking.
        can_take = limit is not BLOCKING_LIMIT
    else:
        can_take = _fits_its_lines(stricter)
    return notice if can_take else replace(notice, offer=None)
