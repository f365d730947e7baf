"""Classes on one link: their blocking, and the least capacity for their targets."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from erlangcalc.calculators.common import grids
from erlangcalc.calculators.common.link import terms
from erlangcalc.calculators.common.link.inputs import CAPACITY, ClassInputs
from erlangcalc.calculators.shared import classes as shared
from erlangcalc.calculators.shared import working
from erlangcalc.calculators.shared.classes import Classes
from erlangcalc.calculators.shared.inputs import LinkInputs, LinkTargetInputs
from erlangcalc.framework.formatter import Formatter, listed
from erlangcalc.framework.results import Chart, Figure, Notice, Plot, Result
from erlangcalc.models.numerics.arrays import Bools, Floats
from erlangcalc.models.shared import shared_link as model


class _Traffic(NamedTuple):
    """The columns of the classes as arrays, in the order that the model takes them."""

    loads: Floats
    widths: Floats
    limits: Floats


def _traffic(inputs: ClassInputs) -> _Traffic:
    return _Traffic(np.array(inputs.loads), np.array(inputs.widths), np.array(inputs.limits))


def blocking(inputs: LinkInputs, fmt: Formatter) -> Result:
    return _result(int(inputs.capacity), inputs, None, fmt)


def least_capacity(inputs: LinkTargetInputs, fmt: Formatter) -> Result:
    targets = np.array(inputs.targets)
    return _result(model.least_capacity(*_traffic(inputs), targets), inputs, targets, fmt)


def _result(capacity: int, inputs: ClassInputs, targets: Floats | None, fmt: Formatter) -> Result:
    traffic = loads, widths, limits = _traffic(inputs)
    link = model.shared_link(capacity, loads, widths=widths, limits=limits)
    classes = Classes.of(inputs.names, loads, link.blocking, targets)
    in_use = float(link.carried @ widths)
    size = (Figure(terms.CAPACITY, capacity),)
    use = (
        Figure(terms.IN_USE, in_use),
        Figure(terms.OCCUPANCY, min(in_use / max(capacity, 1), 1)),
    )
    leading, rest = classes.blocking_figures(fmt)
    sized = targets is not None
    return Result(
        system=inputs.on_link(capacity),
        headline=classes.headline(capacity, "unit", fmt),
        model="Multi-rate loss" + (" with caps" if np.isfinite(limits).any() else ""),
        figures=(*size * sized, *leading, *use),
        details=(*rest, *classes.each(terms.CARRIED, link.carried), *size * (not sized)),
        table=lambda: classes.table({terms.CARRIED: link.carried}, fmt),
        working=lambda: working.link(capacity, classes, widths, limits, link, fmt),
        charts=_Charts(capacity, traffic, classes, fmt).offered(),
        notices=_too_wide(classes, widths > capacity),
        extra={"names": classes.names, "blocking": classes.blocking, "carried": link.carried},
    )


def _too_wide(classes: Classes, wide: Bools) -> tuple[Notice, ...]:
    names = [classes.names[index] for index in np.flatnonzero(wide * classes.loads)]
    if not names:
        return ()
    who = listed(names) if len(names) <= 3 else f"{len(names)} classes"
    return (Notice(f"Calls of {who} are wider than the link, so all are lost.", warning=True),)


@dataclass(frozen=True)
class _Charts:
    capacity: int
    traffic: _Traffic
    classes: Classes
    fmt: Formatter

    def offered(self) -> tuple[Chart, ...]:
        charts = (
            Chart("capacity", "By capacity", self.by_capacity, log_y=True),
            Chart("cap", "By cap", self.by_cap),
            Chart("busy", "Busy units", self.busy),
        )
        two = len(self.classes.names) == 2
        return (*charts, Chart("states", "States", self.states)) if two else charts

    def by_capacity(self) -> Plot:
        loads, widths, _ = self.traffic
        now = self.capacity
        reach = min(2 * math.sqrt(loads @ widths**2), now) + 4
        x = grids.whole_numbers(now - reach, min(now + reach, model.MAX_CAPACITY), now)
        curves = model.blocking_by_capacity(int(x[-1]), *self.traffic, least=int(x[0]))
        curves = curves[:, (x - x[0]).astype(int)]
        key = CAPACITY.key if self.classes.targets is None else ""
        lead = self.classes.tightest
        return self.classes.plot(terms.CAPACITY, x, curves, now, self.fmt, lead, key)

    def by_cap(self) -> Plot:
        """Plot blocking against the cap of the first class that has one, or else of the last."""
        loads, widths, limits = self.traffic
        index = int(next(iter(np.flatnonzero(np.isfinite(limits))), len(limits) - 1))
        fitting = self.capacity // widths[index]
        # A cap well above the load is never reached.
        felt = min(fitting, loads[index] + 5 * math.sqrt(loads[index]) + 5)
        now = float(limits[index] if limits[index] <= fitting else math.ceil(felt))
        caps = grids.whole_numbers(0, felt, now)
        curves = model.blocking_by_limit(self.capacity, *self.traffic, index, caps)
        axis = terms.count_of("Cap k", self.classes.names[index])
        marked = now if limits[index] <= fitting else None
        return self.classes.plot(axis, caps, curves, marked, self.fmt, index, "")

    def busy(self) -> Plot:
        shares = model.occupancy(self.capacity, *self.traffic)
        label = self.fmt.count(self.capacity, "unit")
        return shared.distribution(terms.BUSY, label, shares, self.fmt)

    def states(self) -> Plot:
        return self.classes.joint_plot("Calls", model.joint_states(self.capacity, *self.traffic))
