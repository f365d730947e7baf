"""Trunk reservation: the last free units are kept for priority calls."""

import math

import numpy as np
from numpy.typing import ArrayLike

from erlangcalc.calculators.common import grids
from erlangcalc.calculators.common.link import terms
from erlangcalc.calculators.common.link.inputs import CAPACITY
from erlangcalc.calculators.shared import working
from erlangcalc.calculators.shared.classes import Classes, distribution
from erlangcalc.calculators.shared.inputs import (
    ORDINARY_LOAD,
    PRIORITY_LOAD,
    RESERVED,
    ReservationInputs,
    ReservationTargetInputs,
    TwoLoadInputs,
)
from erlangcalc.errors import InputError
from erlangcalc.framework.formatter import Formatter, agree
from erlangcalc.framework.results import Chart, Figure, Guide, Plot, Result
from erlangcalc.framework.systems import ReservedLink
from erlangcalc.models.loss import erlang_b
from erlangcalc.models.numerics.arrays import Floats
from erlangcalc.models.shared import reservation as model

_NAMES = ("Priority", "Ordinary")


def blocking(inputs: ReservationInputs, fmt: Formatter) -> Result:
    capacity, reserved = int(inputs.capacity), int(inputs.reserved)
    if reserved > capacity:
        problem = f"{fmt.number(reserved)} is more than the capacity"
        raise InputError(
            RESERVED.key, problem, f"reserve at most {fmt.count(capacity, 'unit')}", value=reserved
        )
    return _result(capacity, reserved, inputs, None, fmt)


def least_capacity(inputs: ReservationTargetInputs, fmt: Formatter) -> Result:
    loads = inputs.priority_load, inputs.ordinary_load
    targets = inputs.priority_target, inputs.ordinary_target
    try:
        capacity, reserved = model.least_capacity_with_reservation(*loads, *targets)
    except InputError as error:
        heavier = PRIORITY_LOAD if loads[0] > loads[1] else ORDINARY_LOAD
        raise error.about(heavier.key) from None
    return _result(capacity, reserved, inputs, np.array(targets), fmt)


def _result(
    capacity: int, reserved: int, inputs: TwoLoadInputs, targets: Floats | None, fmt: Formatter
) -> Result:
    priority, ordinary = inputs.priority_load, inputs.ordinary_load
    loads, sized = np.array([priority, ordinary]), targets is not None

    def blocking_at(units: ArrayLike, kept: ArrayLike) -> Floats:
        return np.array(model.trunk_reservation(units, priority, ordinary, kept))

    classes = Classes.of(_NAMES, loads, blocking_at(capacity, reserved), targets)
    states = model.reservation_states(capacity, priority, ordinary, reserved)
    # Summed over the admitting states, since 1 − B loses its digits in overload.
    carried = loads * [states[:capacity].sum(), states[: capacity - reserved].sum()]
    spread = math.sqrt(min(loads.sum(), capacity))

    def by_reserved() -> Plot:
        x = grids.whole_numbers(0, min(2 * reserved + spread + 3, capacity), reserved)
        key = "" if sized else RESERVED.key
        return classes.plot(terms.RESERVED, x, blocking_at(capacity, x), reserved, fmt, 0, key)

    def by_capacity() -> Plot:
        reach = 2 * spread + 4
        x = grids.whole_numbers(max(capacity - reach, reserved), capacity + reach, capacity)
        key = "" if sized else CAPACITY.key
        return classes.plot(terms.CAPACITY, x, blocking_at(x, reserved), capacity, fmt, 0, key)

    def busy() -> Plot:
        threshold = Guide("x", capacity - reserved, "Ordinary refused")
        return distribution(terms.BUSY, fmt.count(capacity, "unit"), states, fmt, threshold)

    size = (Figure(terms.CAPACITY, capacity), Figure(terms.RESERVED, reserved))
    occupancy = Figure(terms.OCCUPANCY, min(float(carried.sum()) / max(capacity, 1), 1))
    leading, rest = classes.blocking_figures(fmt)
    subject = f"{fmt.count(capacity, 'unit')} with {fmt.number(reserved)} reserved"
    if targets is None:
        headline = f"{subject} {agree(capacity, 'lose')} {classes.losses(fmt)}"
        figures = (*leading, occupancy)
    else:
        headline = f"{subject} {agree(capacity, 'keep')} both classes within their targets"
        alike = erlang_b.servers_for(loads.sum(), targets[loads > 0].min()) if loads.any() else 0
        figures = (*size, *leading, Figure(terms.UNRESERVED, float(alike)))
    return Result(
        system=ReservedLink(capacity, reserved, priority, ordinary),
        headline=headline,
        model="Trunk reservation",
        figures=figures,
        details=(*rest, *classes.each(terms.CARRIED, carried), *((occupancy,) if sized else size)),
        table=lambda: classes.table({terms.CARRIED: carried}, fmt),
        working=lambda: working.reservation(capacity, reserved, classes, fmt),
        charts=(
            Chart("reserved", "By reserved", by_reserved, True),
            Chart("capacity", "By capacity", by_capacity, True),
            Chart("busy", "Busy units", busy),
        ),
        extra={"names": _NAMES, "blocking": classes.blocking, "carried": carried},
    )
