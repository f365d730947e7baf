"""An answer as data, for the window, the command line and reports to draw alike."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal, TypeAlias

import numpy as np

from erlangcalc.framework import units
from erlangcalc.framework.diagram import Diagram
from erlangcalc.framework.formatter import Formatter, capitalised
from erlangcalc.framework.systems import NoSystem, SolvedSystem
from erlangcalc.models.numerics.arrays import Bools, Floats
from erlangcalc.planning.intervals import DAY, Calendar, clock, day_label, label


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

    @classmethod
    def of_lines(cls, key: str, template: str, kind: units.Kind, help: str) -> "Term":
        """Return a term whose label speaks of lines."""
        return cls(key, "", kind, help, template=template).worded(Formatter())

    def worded(self, fmt: Formatter) -> "Term":
        """Return the term with the formatter's word for a line in its label."""
        if not self.template:
            return self
        return replace(self, label=self.template.format(line=fmt.line, Line=capitalised(fmt.line)))

    @property
    def table_unit(self) -> str:
        """The one unit for a column or an axis."""
        usual = {units.SHARE: "%", units.DURATION: "s", units.TRAFFIC: "E"}
        return self.unit or usual.get(self.kind, "")

    @property
    def heading(self) -> str:
        is_named = not self.table_unit or self.label.endswith(f" {self.table_unit}")
        return self.label if is_named else f"{self.label} ({self.table_unit})"

    @cached_property
    def scale(self) -> float:
        """The factor that turns a value in base units into `table_unit`."""
        return float(1 / self.kind.size(self.table_unit))

    def text(self, value: float, fmt: Formatter) -> str:
        if self.calendar == "clock":
            return clock(value)
        if self.calendar:
            day, time = divmod(round(value), DAY)
            return label(round(value), self.calendar) if time else day_label(day, self.calendar)
        return fmt.quantity(value, self.kind, self.unit)


@dataclass(frozen=True)
class Figure:
    """One number of an answer. `text` replaces the usual rounding where that would mislead.

    A figure that is held to a target has that target in words as its `goal`, such as "at least
    80 %", and `met` says whether it is reached. The window marks its card accordingly.
    """

    term: Term
    value: float
    text: str = ""
    goal: str = ""
    met: bool | None = None

    def shown(self, fmt: Formatter) -> str:
        return self.text or self.term.text(self.value, fmt)


@dataclass(frozen=True)
class Offer:
    """An input that deals with a warning: the field's key, and its value in base units.

    The window shows it as a button with this label, and the command line as a flag.
    """

    label: str
    key: str
    value: float


@dataclass(frozen=True)
class Notice:
    """A remark beside an answer. `doubt` is a word or two on why not to act on the answer."""

    text: str
    warning: bool = False
    offer: Offer | None = None
    doubt: str = ""


@dataclass(frozen=True)
class Column:
    """One column of a table, in base units."""

    term: Term
    values: Sequence[Any] | Floats
    # A greatest allowed amount is rounded down, never up past its target.
    is_limit: bool = False
    is_name: bool = False
    # It holds one sign at most, and needs no more room than that.
    is_mark: bool = False
    # No cell is rounded onto this, so the rows that pass can be told from those that fail.
    target: float | None = None
    # Left out of a printed page that has no room for it, the last such column first.
    minor: bool = False


@dataclass(frozen=True)
class Table:
    """A table of an answer. The `current` row and those `marked` are shaded; `shading` says why."""

    title: str
    columns: tuple[Column, ...]
    current: int | None = None
    row_help: Sequence[str] = ()
    marked: frozenset[int] = frozenset()
    shading: str = "The shaded row is the case above."

    def __len__(self) -> int:
        return len(self.columns[0].values)


@dataclass(frozen=True)
class Curve:
    """One curve of a plot. One that is not `main` gives context: it is thinner, and not pinned."""

    label: str
    x: Floats
    y: Floats
    shape: Literal["line", "points", "bars", "band", "crosses"] = "line"
    main: bool = True
    lower: Floats | None = None

    @classmethod
    def band(cls, label: str, x: Floats, edge: Floats, other_edge: Floats) -> "Curve":
        """Return the shaded area between two curves."""
        upper, lower = np.maximum(edge, other_edge), np.minimum(edge, other_edge)
        return cls(label, x, upper, "band", main=False, lower=lower)


@dataclass(frozen=True)
class Guide:
    """A straight line across the plot at `value` of one axis: a target or a limit."""

    axis: Literal["x", "y"]
    value: float
    label: str


@dataclass(frozen=True)
class Heat:
    """Shaded cells: `values[row, column]` is centred on evenly spaced `x[column]` and `y[row]`.

    NaN leaves a cell blank. `marked` cells are hatched, and `marked_label` says what that means.
    """

    term: Term
    x: Floats
    y: Floats
    values: Floats
    marked: Bools | None = None
    marked_label: str = ""


# Turns the place to which a plot's point was moved into field values, by their keys.
Drag: TypeAlias = Callable[[float, float], Mapping[str, float]] | None


@dataclass(frozen=True)
class Plot:
    """Curves on two axes, in base units. `drag` turns a moved point into field values."""

    x: Term
    y: Term
    curves: tuple[Curve, ...]
    point: tuple[float, float] | None = None
    guides: tuple[Guide, ...] = ()
    drag: Drag = None
    log_x: bool = False
    heat: Heat | None = None
    # The operating points of several cases drawn together.
    marks: tuple[tuple[float, float], ...] = ()
    # Drawn in place of the axes and curves.
    diagram: Diagram | None = None
    # For a plot over time: when each row of the answer's table starts, and when it ends.
    row_times: tuple[Floats, Floats] | None = None


@dataclass(frozen=True)
class Chart:
    """A plot that is worked out only when somebody looks at it."""

    key: str
    title: str
    build: Callable[[], Plot]
    log_y: bool = False


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Fraction:
    above: str
    below: str


class Formula:
    """One line of mathematics. In its text, and in a paragraph's, ^{…} raises and _{…} lowers."""

    def __init__(self, *parts: str | Fraction) -> None:
        self.parts = parts


Block: TypeAlias = str | Heading | Formula


@dataclass(frozen=True)
class Result:
    """A calculator's answer. Its table, working and plots are made when somebody looks at them.

    `figures` lead the answer, and `details` are the rest. `extra` appears in JSON only. `overview`
    sums up a long table in a short one. `table_has_more` is set where the figures cover only some
    of the table's rows. `is_overloaded` is set where a queue grows without end.
    """

    headline: str
    model: str
    figures: tuple[Figure, ...]
    table: Callable[[], Table]
    working: Callable[[], Sequence[Block]]
    charts: tuple[Chart, ...]
    details: tuple[Figure, ...] = ()
    notices: tuple[Notice, ...] = ()
    extra: Mapping[str, Any] = field(default_factory=dict)
    table_is_answer: bool = False
    table_has_more: bool = False
    overview: Callable[[], Table | None] = lambda: None
    system: SolvedSystem = field(default_factory=NoSystem)
    is_overloaded: bool = False

    @property
    def named(self) -> dict[str, Figure]:
        """Every figure, by its key."""
        return {figure.term.key: figure for figure in (*self.figures, *self.details)}
