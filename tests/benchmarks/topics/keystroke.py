"""Key to painted answer: the median 1.5x a bare pyqtgraph repaint, and no case 3x the median."""

import time
from functools import partial
from statistics import mean, median
from typing import NamedTuple

import pyqtgraph as pg

from erlangcalc.calculators import CALCULATORS
from erlangcalc.gui.selftest.steps import calculator_tab, settle
from tests.benchmarks import sized
from tests.benchmarks.desk import Paints, open_window, type_over_last_digit
from tests.benchmarks.timing import verdict

KEYS = "1234567890" * 2
MOST_TIMES_BARE, MOST_TIMES_MEDIAN = 1.5, 3


class BarePlot:
    """A plain PlotWidget as large as the canvas, which is given its curves and computes nothing."""

    def __init__(self, canvas):
        self.canvas, self.widget, self.items = canvas, pg.PlotWidget(), []
        self.widget.resize(canvas.size())
        self.widget.setLogMode(canvas.picture.plot.log_x, canvas.picture.log_y)
        self.widget.showGrid(True, True)
        self.paints = Paints(self.widget)
        self.paints.time(self.widget.show)

    def repaint(self):
        curves = self.canvas.picture.plot.curves
        while len(self.items) < len(curves):
            self.items.append(self.widget.plot(antialias=True))

        def set_curves():
            for item, curve in zip(self.items, curves, strict=False):
                item.setData(curve.x, curve.y)

        return self.paints.time(set_curves)[0]


class Timing(NamedTuple):
    """The medians of one case, in milliseconds. Only a simulation goes on after its first paint."""

    question: str
    servers: str
    key: float
    bare: float
    paints: float
    finished: float | None


def time_keys(tab, mode, size, paints):
    """For each key: its milliseconds, a bare repaint's, its paints, and the time until it ends."""
    case, key = sized.prepare(tab, mode, size)
    paints.time(lambda: tab.edit(case))
    settle(tab)
    field, bare = tab.form.control(key), BarePlot(tab.plots.canvas)
    for digit in KEYS:
        start = time.perf_counter()
        elapsed, count = paints.time(partial(type_over_last_digit, field, digit))
        settle(tab)  # a simulation under way would slow the bare repaint
        finished = (time.perf_counter() - start) * 1e3
        assert tab.result
        assert tab.case[key.partition(":")[0]].split(";")[0].endswith(digit)
        paints.drain()
        yield elapsed, bare.repaint(), count, finished
    bare.widget.close()


def measure_tab(tab):
    calculator, simulates = tab.calculator, tab.calculator.abilities.is_animated
    paints = Paints(
        tab.plots.canvas, lambda: not tab.shows_current_inputs if simulates else tab.busy
    )
    for mode in calculator.modes:
        for size in (None,) if (calculator.key, mode.key) in sized.SIZELESS else sized.SIZES:
            times, bare, counts, finished = zip(*time_keys(tab, mode, size, paints), strict=True)
            yield Timing(
                calculator.title + f": {mode.label}" * (len(calculator.modes) > 1),
                f"{size:,}" if size else "none",
                median(times),
                median(bare),
                mean(counts),
                median(finished) if simulates else None,
            )


def row(timing, to_bare, usual, met):
    return {
        "Question": timing.question,
        "Servers": timing.servers,
        "Key, ms": f"{timing.key:.1f}",
        "Bare, ms": f"{timing.bare:.1f}",
        "To bare": f"{to_bare:.2f}",
        "To the median key": f"{timing.key / usual:.2f}",
        "Target": verdict(met),
        "Paints": f"{timing.paints:.1f}",
        "Finished, ms": f"{timing.finished:.0f}" if timing.finished else "",
    }


def measure():
    with open_window() as window:
        timings = [t for key in CALCULATORS for t in measure_tab(calculator_tab(window, key))]
    _, _, keys, bare, paints, _ = zip(*timings, strict=True)
    usual = median(keys)
    for timing in timings:
        yield row(timing, timing.key / timing.bare, usual, timing.key <= MOST_TIMES_MEDIAN * usual)
    to_bare = median(timing.key / timing.bare for timing in timings)
    middle = Timing("The median of all", "", usual, median(bare), median(paints), None)
    yield row(middle, to_bare, usual, to_bare <= MOST_TIMES_BARE)
