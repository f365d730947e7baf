"""What a calculator tab shows for a case, worked out away from any widget."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

from erlangcalc.errors import InputError
from erlangcalc.framework.calculator import Calculator
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Block, Chart, Plot, Result, Table
from erlangcalc.framework.rows import Case
from erlangcalc.framework.tabular import figures_table
from erlangcalc.gui.widgets import pages
from erlangcalc.progress import no_interim_results


@dataclass
class Pin:
    """A case kept for comparison. Each of its plots is worked out once."""

    case: Case
    _plots: dict[str, Plot | None] = field(default_factory=dict)

    def plot(self, calculator: Calculator, chart: str, fmt: Formatter) -> Plot | None:
        if chart not in self._plots:
            try:
                with no_interim_results():
                    charts = calculator.solve(self.case, fmt.style).charts
            except InputError:
                charts = ()
            self._plots[chart] = next((c.build() for c in charts if c.key == chart), None)
        return self._plots[chart]

    def known_plot(self, chart: str) -> Plot | None:
        """Return the plot only if it has been worked out already."""
        return self._plots.get(chart)


@dataclass(frozen=True)
class PreparedAnswer:
    """A result, with the plot and the page on show already worked out."""

    result: Result
    chart: Chart
    plot: Plot
    pinned: Sequence[Plot]
    page: str
    content: Table | Sequence[Block]


def prepare(
    calculator: Calculator,
    case: Case,
    fmt: Formatter,
    chart_key: str,
    page: str,
    pins: Sequence[Pin],
) -> PreparedAnswer:
    """Solve a case, and work out only the chart and the page on show."""
    result = calculator.solve(case, fmt.style)
    return _view(
        result, fmt, chart_key, page, lambda chart: (p.plot(calculator, chart, fmt) for p in pins)
    )


def prepare_interim(
    result: Result, fmt: Formatter, chart_key: str, page: str, pins: Sequence[Pin]
) -> PreparedAnswer:
    """Work out what to show of an unfinished result, without waiting for any pinned case."""
    return _view(result, fmt, chart_key, page, lambda chart: (p.known_plot(chart) for p in pins))


def _view(
    result: Result,
    fmt: Formatter,
    chart_key: str,
    page: str,
    pinned_plots: Callable[[str], Iterable[Plot | None]],
) -> PreparedAnswer:
    chart = next((c for c in result.charts if c.key == chart_key), result.charts[0])
    plot = chart.build()
    earlier = pinned_plots(chart.key)
    pinned = [old for old in earlier if old and (old.x, old.y) == (plot.x, plot.y)]
    content: Table | Sequence[Block]
    if page == pages.WORKING:
        content = result.working()
    else:
        content = result.table() if page == pages.TABLE else figures_table(result, fmt)
    return PreparedAnswer(result, chart, plot, pinned, page, content)
