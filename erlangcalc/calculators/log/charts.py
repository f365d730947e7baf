"""A log through the day, its fit to Erlang's assumptions, and its replay."""

import numpy as np

from erlangcalc.calculators.common import terms
from erlangcalc.calculators.common.intervals import HOLDING_TIME
from erlangcalc.calculators.common.timeline import Timeline
from erlangcalc.calculators.log import terms as own
from erlangcalc.framework.results import Chart, Curve, Guide, Plot
from erlangcalc.planning.call_log import CallLog

_BARS, _MEANS_SHOWN, _MOST_GROUPS, _MOST_REPLAYS = 30, 5, 25, 16


def all_charts(
    log: CallLog, length: int, lines: int | None, day: float | None
) -> tuple[Chart, ...]:
    periods = log.periods(length)
    lengths = np.full(periods.start.size, float(length))
    # A call that is still in progress keeps an interval open.
    line = Timeline(periods.start, lengths, log.calendar, day, calls=periods.calls + periods.peak)

    def load() -> Plot:
        curves = [
            line.area("Load (E)", periods.load),
            line.steps("Peak concurrent calls", periods.peak),
        ]
        guides = () if lines is None else (Guide("y", lines, "Lines in replay"),)
        return line.plot(own.IN_PROGRESS, curves, guides)

    def calls() -> Plot:
        return line.plot(own.CALLS, [line.steps("Calls", periods.calls)])

    charts = [Chart("load", "Load", load), Chart("calls", "Calls", calls)]
    if log.days > 1:
        charts.append(Chart("heat", "By day", lambda: line.heat_map(own.LOAD, periods.load)))
    if log.holding_times.mean:
        charts.append(Chart("holding", "Holding times", lambda: _histogram(log)))
    if log.arrivals.verdict != "unknown":
        charts.append(Chart("arrivals", "Arrivals", lambda: _dispersion(log)))
    if lines is not None:
        charts.append(Chart("replay", "Replay", lambda: _replay(log, lines)))
    return tuple(charts)


def _histogram(log: CallLog) -> Plot:
    found, lengths = log.holding_times, log.duration[log.duration > 0]
    width = _MEANS_SHOWN * found.mean / _BARS
    if found.step and found.variation:
        # Otherwise some bars would hold more of the rounded values than others.
        width = max(round(width / found.step), 1) * found.step
    edges = width * np.arange(_BARS + 1.0)
    bar = np.minimum(np.ceil(lengths / width) - 1, _BARS).astype(np.intp)
    shares = np.bincount(bar, minlength=_BARS)[:_BARS] / lengths.size
    middles, expected = edges[1:] - width / 2, -np.diff(np.exp(-edges / found.mean))
    curves = (Curve("Logged", middles, shares, "bars"), Curve("Exponential", middles, expected))
    return Plot(HOLDING_TIME, own.CALL_SHARE, curves)


def _dispersion(log: CallLog) -> Plot:
    """Plot variance against mean. Like quarter hours are pooled, as one alone says little."""
    found = log.arrivals
    order = np.argsort(found.means, kind="stable")
    groups = np.array_split(order, min(max(order.size // 8, 3), _MOST_GROUPS))
    mean, variance = (
        np.array([values[group].mean() for group in groups])
        for values in (found.means, found.variances)
    )
    ends = np.array([0, mean.max() * 1.05])
    curves = (Curve("Logged", mean, variance, "points"), Curve("Poisson", ends, ends))
    return Plot(own.SLOT_MEAN, own.SLOT_VARIANCE, curves)


def _replay(log: CallLog, lines: int) -> Plot:
    most = log.peak[0] + 1
    counts = np.union1d(np.rint(np.linspace(most // 3, most, _MOST_REPLAYS)), [min(lines, most)])
    lost = np.array([log.lost(int(n)).mean() for n in counts])
    predicted = np.array([log.predicted_lost(int(n)) for n in counts]) / len(log)
    curves = (Curve("Replay", counts, lost, "points"), Curve("Erlang B", counts, predicted))
    point = (float(lines), float(log.lost(lines).mean())) if lines <= most else None
    return Plot(terms.LINES, terms.BLOCKING, curves, point)
