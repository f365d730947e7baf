"""What every mode says and draws about the blocking of its classes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from erlangcalc.calculators.common import terms as common
from erlangcalc.calculators.common.link import terms
from erlangcalc.calculators.common.link.inputs import class_names
from erlangcalc.framework.formatter import Formatter, agree, listed
from erlangcalc.framework.precision import Target
from erlangcalc.framework.results import Column, Curve, Figure, Guide, Heat, Plot, Table, Term
from erlangcalc.framework.tabular import FormattedNumber
from erlangcalc.models.numerics.arrays import Floats
from erlangcalc.models.shared.joint import JointStates

# As many as a sentence, the row of figures and a legend have room for.
_IN_SENTENCE, _IN_FIGURES, _IN_PLOT = 2, 3, 6


@dataclass(frozen=True)
class Classes:
    """The classes of an answer, with the blocking of each and perhaps its target."""

    names: tuple[str, ...]
    loads: Floats
    blocking: Floats
    targets: Floats | None = None

    @classmethod
    def of(
        cls, names: Sequence[str], loads: Floats, blocking: Floats, targets: Floats | None
    ) -> "Classes":
        """Return the classes. No calls means none lost, so one with no load meets any target."""
        return cls(class_names(names), loads, blocking * (loads > 0), targets)

    @property
    def worst(self) -> int:
        return int(np.argmax(self.blocking))

    @property
    def tightest(self) -> int:
        """The class nearest its target, or with no targets the one that loses most."""
        return self.worst if self.targets is None else int(np.argmax(self.blocking / self.targets))

    @cached_property
    def _goals(self) -> list[Target | None]:
        if self.targets is None:
            return [None] * len(self.names)
        return [Target(amount) for amount in self.targets.tolist()]

    @cached_property
    def _blocking_term(self) -> Term:
        return terms.BLOCKING.shared_by(zip(self.blocking.tolist(), self._goals, strict=True))

    def _blocking_figure(self, index: int, fmt: Formatter) -> Figure:
        term = terms.of_class(self._blocking_term, index, self.names[index])
        is_too_small = self.blocking[index] == 0 and self.loads[index] > 0
        text = common.TOO_SMALL_TO_HOLD if is_too_small else ""
        return Figure.judged(term, float(self.blocking[index]), self._goals[index], fmt, text)

    def lost(self, index: int, fmt: Formatter) -> str:
        """Write a class's blocking as its figure reads."""
        return self._blocking_figure(index, fmt).shown(fmt)

    def headline(self, size: float, noun: str, fmt: Formatter) -> str:
        subject = fmt.count(size, noun)
        if self.targets is not None:
            return f"{subject} {agree(size, 'keep')} every class within its target"
        return f"{subject} {agree(size, 'lose')} {self.losses(fmt)}"

    def losses(self, fmt: Formatter) -> str:
        if len(self.names) > _IN_SENTENCE:
            worst = self.worst
            return (
                f"{self.lost(worst, fmt)} of {self.names[worst]} calls, the class that loses most"
            )
        shares = [f"{self.lost(i, fmt)} of {name}" for i, name in enumerate(self.names)]
        return f"{listed(shares)} calls"

    def each(self, term: Term, values: Floats) -> tuple[Figure, ...]:
        alike = _alike(term, values)
        return tuple(
            Figure(terms.of_class(alike, index, name), float(values[index]))
            for index, name in enumerate(self.names)
        )

    def blocking_figures(self, fmt: Formatter) -> tuple[tuple[Figure, ...], tuple[Figure, ...]]:
        """Return the figures that lead the answer, and the rest."""
        each = tuple(self._blocking_figure(index, fmt) for index in range(len(self.names)))
        term = replace(terms.WORST, precision=self._blocking_term.precision)
        worst = (replace(each[self.worst], term=term),)
        return (each, worst) if len(each) <= _IN_FIGURES else (worst, each)

    def table(self, measures: Mapping[Term, Floats], fmt: Formatter) -> Table:
        # Each class has a target of its own for its cell to respect.
        term, cells = self._blocking_term, zip(self.blocking.tolist(), self._goals, strict=True)
        blocking = [
            FormattedNumber.of(share, term.number(share, fmt, goal)) for share, goal in cells
        ]
        columns = (
            Column(terms.CLASS, self.names, is_name=True),
            Column(term, blocking),
            *([] if self.targets is None else [Column(terms.TARGET, self.targets)]),
            *(Column(_alike(*measure), measure[1]) for measure in measures.items()),
        )
        current = self.tightest if len(self.names) > _IN_SENTENCE else None
        shading = "The shaded class is nearest its target or, with no targets, loses most."
        return Table("Classes", columns, current, shading=shading)

    def plot(
        self,
        axis: Term,
        x: Floats,
        blocking: Floats,
        now: float | None,
        fmt: Formatter,
        lead: int,
        key: str,
    ) -> Plot:
        """Plot `blocking[class, x]` for `lead` and those that lose most. A drag sets `key`."""
        order = dict.fromkeys([lead, *map(int, np.argsort(-self.blocking, kind="stable"))])
        drawn = sorted(list(order)[:_IN_PLOT])
        curves = tuple(
            Curve(self.names[i], x, blocking[i] * (self.loads[i] > 0), "points") for i in drawn
        )
        targets = [] if self.targets is None else sorted({float(self.targets[i]) for i in drawn})
        guides = tuple(Guide("y", target, f"Target {fmt.target(target)}") for target in targets)
        point = None if now is None else (now, float(self.blocking[lead]))
        drag = (lambda moved, _: {key: moved}) if key else None
        return Plot(axis, terms.BLOCKING, curves, point, guides, drag)

    def joint_plot(self, label: str, states: JointStates) -> Plot:
        x, y, probability, blocks_first, blocks_second = states
        marked = blocks_first | blocks_second
        cells = x.astype(float), y.astype(float), probability
        heat = Heat(common.TIME_SHARE, *cells, marked, "A class is blocked")
        across, up = (terms.count_of(label, name) for name in self.names)
        return Plot(across, up, (), heat=heat)


def _alike(term: Term, values: Floats) -> Term:
    """Return the term with one precision for every class, in the figures and in the table."""
    return term.shared_by((value, None) for value in values.tolist())


def distribution(axis: Term, label: str, shares: Floats, fmt: Formatter, *guides: Guide) -> Plot:
    """Plot the share of time in each state, without the ends that are too low to see.

    The mean is marked unless there are other guides, whose labels it would run into.
    """
    states = np.arange(len(shares), dtype=float)
    seen = np.flatnonzero(shares >= shares.max() * 1e-6)
    part = slice(None) if len(shares) <= 60 else slice(seen[0], seen[-1] + 1)
    mean = float(states @ shares)
    curve = Curve(label, states[part], shares[part], "bars")
    marks = guides or (Guide("x", mean, f"Mean {terms.IN_USE.number(mean, fmt)}"),)
    return Plot(axis, common.TIME_SHARE, (curve,), guides=marks)
