"""A named figure: what it is called, its unit, and how its values are written."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

from erlangcalc.framework import units
from erlangcalc.framework.formatter import UNBOUNDED, Formatter, capitalised, counted
from erlangcalc.framework.precision import (
    ALL_DIGITS,
    AMOUNT,
    HUNDREDTHS,
    NO_BREAK,
    TENTHS,
    Precision,
    Reading,
    Target,
    Verdict,
)
from erlangcalc.planning.intervals import (
    DAY,
    Calendar,
    clock,
    day_label,
    day_name,
    label,
    moment_name,
)

_USUAL_UNITS = {units.SHARE: "%", units.DURATION: "s", units.TRAFFIC: "E"}
_USUAL_PRECISIONS = {units.SHARE: TENTHS, units.DURATION: TENTHS, units.TRAFFIC: HUNDREDTHS}


@dataclass(frozen=True)
class Term:
    """A named figure that calculators report. `key` is its name in JSON."""

    key: str
    label: str
    kind: units.Kind
    help: str
    unit: str = ""
    # Set for a moment in time, in seconds; "clock" is a time of day.
    calendar: Calendar | Literal["clock", ""] = ""
    # The label with {line} or {Line} in it, for a story that has another word for a line.
    template: str = field(default="", compare=False)
    # The label where room is tight, such as "ASA".
    short: str = field(default="", compare=False)
    # Set where the usual precision for its kind does not suit.
    precision: Precision | None = field(default=None, compare=False)

    @classmethod
    def of_lines(
        cls,
        key: str,
        template: str,
        kind: units.Kind,
        help: str,
        precision: Precision | None = None,
    ) -> "Term":
        """Return a term whose label speaks of lines."""
        return cls(key, "", kind, help, template=template, precision=precision).worded(Formatter())

    def worded(self, fmt: Formatter) -> "Term":
        """Return the term with the formatter's word for a line in its label."""
        if not self.template:
            return self
        return replace(self, label=self.template.format(line=fmt.line, Line=capitalised(fmt.line)))

    def renamed(self, label: str, short: str = "") -> "Term":
        """Return the term under another label, without the short form of the old one."""
        return replace(self, label=label, short=short, template="")

    @property
    def brief(self) -> str:
        """The label for a card or a narrow column."""
        return self.short or self.label

    @cached_property
    def table_unit(self) -> str:
        """The one unit for a column or an axis."""
        return self.unit or _USUAL_UNITS.get(self.kind, "")

    @property
    def heading(self) -> str:
        return self._with_unit(self.label)

    @property
    def brief_heading(self) -> str:
        return self._with_unit(self.brief)

    def _with_unit(self, name: str) -> str:
        unit = self.table_unit
        if not unit or name.endswith(f" {unit}"):
            return name
        # One pair of brackets holds both the abbreviation and the unit.
        if self.short and name.endswith(f"({self.short})"):
            return f"{name[:-1]}, {unit})"
        return f"{name} ({unit})"

    @cached_property
    def scale(self) -> float:
        """The factor that turns a value in base units into `table_unit`."""
        return float(1 / self.kind.size(self.table_unit))

    @property
    def rounding(self) -> Precision:
        return self.precision or _USUAL_PRECISIONS.get(self.kind, AMOUNT)

    def reading(self, value: float, target: Target | None = None) -> Reading:
        """Return a value in `table_unit`, with what its rounding must respect."""
        verdict = None
        if target:
            amount = float(f"{target.amount * self.scale:.{ALL_DIGITS}g}")
            verdict = Verdict(amount, target.is_minimum, target.is_met_by(value))
        whole = self.scale if self.kind is units.SHARE else math.inf
        return Reading(float(value) * self.scale, whole, verdict)

    def shared_by(self, values: Iterable[tuple[float, Target | None]]) -> "Term":
        """Return the term with one precision for all these values, each with its target."""
        readings = (self.reading(value, target) for value, target in values)
        return replace(self, precision=self.rounding.shared_by(readings))

    def number(self, value: float, fmt: Formatter, target: Target | None = None) -> str:
        """Write a value in `table_unit`, without that unit."""
        if math.isinf(value):
            return UNBOUNDED
        return self.rounding.write(self.reading(value, target), fmt.style)

    def count(self, value: float, noun: str, fmt: Formatter) -> str:
        """Write a value with a noun, as in "108.6 calls"."""
        return counted(self.number(value, fmt), noun)

    def text(self, value: float, fmt: Formatter, target: Target | None = None) -> str:
        """Write a value for reading, with its unit."""
        if self.calendar == "dates":
            day, time = divmod(round(value), DAY)
            if time:
                return moment_name(round(value), "dates", with_year=True)
            return day_name(day, "dates", with_year=True)
        if self.calendar:
            return self.stamp(value)
        number = self.number(value, fmt, target)
        if not self.table_unit or math.isinf(value):
            return number
        is_one = number == "1" and self.kind.whole
        return (
            f"{number}{NO_BREAK}{self.kind.unit_for_one(self.unit) if is_one else self.table_unit}"
        )

    def stamp(self, value: float) -> str:
        """Write a moment so that a program can read it back."""
        if self.calendar == "clock" or not self.calendar:
            return clock(value)
        day, time = divmod(round(value), DAY)
        return label(round(value), self.calendar) if time else day_label(day, self.calendar)

    def goal(self, target: Target, fmt: Formatter) -> str:
        """Return a target on this figure in words, as in "at least 80 %"."""
        amount = f"{fmt.number(target.amount * self.scale, ALL_DIGITS)}{NO_BREAK}{self.table_unit}"
        return f"{'at least' if target.is_minimum else 'at most'} {amount.strip()}"
