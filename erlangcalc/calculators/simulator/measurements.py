"""Simulated figures with their intervals, beside the formula's: as text, a table and curves."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from erlangcalc.calculators.common import terms, verdicts
from erlangcalc.calculators.simulator.refining import Stage
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Chart, Column, Curve, Figure, Plot, Table, Term
from erlangcalc.framework.tabular import NO_FIGURE, FormattedNumber
from erlangcalc.framework.units import DURATION, NUMBER
from erlangcalc.models.numerics.arrays import Floats
from erlangcalc.simulation.estimates import Estimate
from erlangcalc.simulation.exact import Exact

NOT_YET = "Not yet"
_SIMULATED = Term("simulated", "Simulated", NUMBER, "What this run measured.")
_FORMULA = Term("formula", "Formula", NUMBER, "The exact value, where a formula applies.")
_LOW = Term(
    "low", "95 % interval from", NUMBER, "The interval holds the true value in 19 runs out of 20."
)
_HIGH = Term("high", "95 % interval to", NUMBER, "The upper end of the 95 % interval.")
_VERDICT = Term("remark", "Verdict", NUMBER, "Whether the interval holds the formula’s value.")


@dataclass(frozen=True)
class Measurement:
    """A simulated figure, and the formula's value if there is one.

    One that is not final has no verdict, and no `estimate` until its calls can give one.
    """

    term: Term
    estimate: Estimate | None
    formula: float | None
    is_final: bool

    @property
    def value(self) -> float:
        """The simulated value, or 0 while there is none."""
        return self.estimate.value if self.estimate else 0

    @property
    def interval(self) -> Estimate | None:
        """The estimate, if its interval may be shown. An early one must be reliable."""
        return (
            self.estimate if self.estimate and (self.is_final or self.estimate.reliable) else None
        )

    def text(self, fmt: Formatter) -> str:
        if self.estimate is None:
            return NO_FIGURE.text
        return verdicts.value_text(self.term, self.estimate, fmt)

    def verdict(self) -> str:
        if self.estimate is None or not self.is_final:
            return NOT_YET
        if self.formula is None:
            return "No formula" if self.estimate.reliable else verdicts.TOO_FEW
        if self.estimate.low == self.estimate.high and self.estimate.reliable:
            return verdicts.AGREES
        return verdicts.verdict_on(self.formula, self.estimate)

    def figures(self, fmt: Formatter) -> tuple[Figure, ...]:
        """Return the simulated figure with its interval in brackets, then the formula's."""
        text = self.text(fmt)
        if self.interval and math.isfinite(self.interval.high):
            text += f" ({verdicts.interval_text(self.term, self.interval, fmt)})"
        measured = Figure(self.term, self.value, text)
        if self.formula is None:
            return (measured,)
        key, label = f"formula_{self.term.key}", f"{self.term.label}, formula"
        return measured, Figure(replace(self.term.renamed(label), key=key), self.formula)

    def cards(self, fmt: Formatter) -> tuple[Figure, ...]:
        """Return the value, its interval and the formula's value, each short enough for a card."""
        interval = NO_FIGURE.text
        if self.interval:
            interval = verdicts.interval_text(self.term, self.interval, fmt)
        cards = (
            Figure(self.term, self.value, self.text(fmt)),
            Figure(verdicts.INTERVAL, self.value, interval),
        )
        formula = NO_FIGURE.text if self.formula is None else self.term.text(self.formula, fmt)
        return (*cards, Figure(_FORMULA, self.formula or 0, formula))

    def named(self, key: str, label: str) -> "Measurement":
        """Return the measurement as one of several, with this after its key and its label."""
        key, label = f"{self.term.key}_{key}", f"{self.term.label}: {label}"
        return replace(self, term=replace(self.term.renamed(label), key=key))


def measurements_of(
    wanted: Iterable[Term], stage: Stage, formula: Exact, holding_time: float = 1, study: int = 0
) -> list[Measurement]:
    """Return these figures of one of the stage's studies, with times in seconds."""
    measurements = []
    for term in wanted:
        unit = holding_time if term.kind is DURATION else 1
        exact = formula.values[term.key] * unit if term.key in formula.values else None
        found = None
        if stage.has_estimates:
            found = stage.studies[study].estimates[term.key].scaled(unit)
        measurements.append(Measurement(term, found, exact, stage.is_final))
    return measurements


def table_of(measurements: Sequence[Measurement], first: Column, fmt: Formatter) -> Table:
    """Return the table. Rows differ in their units, so each cell brings its own."""

    def cells(measurement: Measurement) -> list[FormattedNumber]:
        def cell(value: float | None) -> FormattedNumber:
            if value is None or math.isinf(value):
                return NO_FIGURE
            return FormattedNumber.of(value, measurement.term.text(value, fmt))

        simulated = FormattedNumber.of(measurement.value, measurement.text(fmt))
        interval = measurement.interval
        ends = (interval.low, interval.high) if interval else (None, None)
        return [simulated, cell(measurement.formula), *map(cell, ends)]

    simulated, formula, low, high = zip(*map(cells, measurements), strict=True)
    # A narrow table shows the first four, and has the interval's ends a scroll away.
    columns = (
        first,
        Column(_SIMULATED, simulated, is_name=True),
        Column(_FORMULA, formula, is_name=True),
        Column(_VERDICT, [each.verdict() for each in measurements], is_name=True),
        Column(_LOW, low, is_name=True),
        Column(_HIGH, high, is_name=True),
    )
    return Table("Simulation and formula", columns, row_help=[m.term.help for m in measurements])


def shares_chart(axis: Term, stage: Stage, formula: Callable[[], Floats | None]) -> Chart:
    """Return the chart of the time spent in each state. `formula` should keep its answer."""
    if not stage.is_final:
        formula()  # it may be slow, and the window draws interim results on its own thread

    def curve(label: str, shares: Floats, shape: Literal["bars", "points"]) -> Curve:
        seen = np.flatnonzero(shares >= shares.max() * 1e-4)
        x = np.arange(seen[0], seen[-1] + 1)
        return Curve(label, x.astype(float), shares[x], shape)

    def build() -> Plot:
        curves = []
        if stage.has_estimates:
            curves.append(curve("Simulated", stage.studies[0].shares, "bars"))
        if (exact := formula()) is not None:
            curves.append(curve("Formula", exact, "points"))
        return Plot(axis, terms.TIME_SHARE, tuple(curves))

    return Chart("states", axis.label, build)


def interval_curves(x: Floats, measurements: Sequence[Measurement]) -> tuple[Curve, ...]:
    """Return the measurements in the band of their intervals, and the formula if all have one."""
    curves = []
    if all(each.estimate for each in measurements):
        values = np.array([each.value for each in measurements], float)
        curves.append(Curve("Simulated", x, values, "crosses"))
    if all(each.formula is not None for each in measurements):
        curves.append(Curve("Formula", x, np.array([m.formula for m in measurements], float)))
    intervals = (each.interval for each in measurements)
    ends = [(each.low, each.high) for each in intervals if each and math.isfinite(each.high)]
    if len(ends) == len(measurements):
        curves.append(Curve.band("95 % interval", x, *np.array(ends, float).T))
    return tuple(curves)
