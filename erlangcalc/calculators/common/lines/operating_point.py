"""A group of lines at its load: the plain numbers that any model of its callers comes to."""

from dataclasses import dataclass

from erlangcalc.calculators.common import terms
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.precision import Target
from erlangcalc.framework.results import Figure, Term


@dataclass(frozen=True)
class OperatingPoint:
    """A solved group. `load` is in the form that was stated; the other amounts are erlangs."""

    lines: float
    load: float
    target: float | None
    sources: float
    blocking: float
    offered: float
    carried: float
    lost: float

    @property
    def goal(self) -> Target | None:
        return None if self.target is None else Target(self.target)

    def blocking_figure(self, term: Term, fmt: Formatter) -> Figure:
        is_too_small = self.blocking == 0 and self.load > 0 and self.lines < self.sources
        text = terms.TOO_SMALL_TO_HOLD if is_too_small else ""
        return Figure.judged(term, self.blocking, self.goal, fmt, text)

    def blocking_text(self, fmt: Formatter) -> str:
        return self.blocking_figure(terms.BLOCKING, fmt).shown(fmt)
