"""The curves around a group of lines."""

import math

import numpy as np

from erlangcalc.calculators.common import grids, terms, uncertainty
from erlangcalc.calculators.common.guides import target_guides
from erlangcalc.calculators.common.lines.group import LineGroup
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Chart, Curve, Drag, Guide, Plot
from erlangcalc.models.numerics.uncertain_load import UncertainLoad


def family(group: LineGroup, fmt: Formatter, drag: Drag, forecast: UncertainLoad | None) -> Plot:
    """Plot blocking against load, for this group and for sizes on either side of it."""
    n, a, spread = group.lines, group.load, math.sqrt(max(group.lines, 1))
    step = max(grids.round_step(spread / 3), 1)
    # The other models cost more a point, and share the plot with Erlang B.
    apart = (-2, -1, 1, 2) if group.callers.are_random else (-2, 2)
    sizes = [n]
    if not forecast:  # whose band takes the place of the other sizes
        sizes += [n + k * step for k in apart if 0 < n + k * step < group.sources]
    by_offered_load = group.callers.load_term is terms.LOAD
    if by_offered_load:
        low, high = max(min(n - 6 * spread, a - spread), 0), max(n + 2 * spread, a + spread)
    else:
        full = max(n, 1) / max(group.sources - n, 1)
        width = math.sqrt(1 / max(n, 1) + 1 / max(group.sources - n, 1))
        low, high = min(full * max(1 - 6 * width, 0), a), max(full, a) * (1 + 2 * width)
    loads = grids.between(low, high, a)
    # From no load a log axis would start at minus infinity, and no lines would jump from 0 to 1.
    loads = loads[loads > 0]
    blocking = group.blocking_at(np.array(sizes)[:, None], loads)
    curves = [
        Curve(fmt.count(size, fmt.line), loads, row, main=size == n)
        for size, row in sorted(zip(sizes, blocking, strict=True), key=lambda pair: pair[0])
    ]
    if by_offered_load and not group.callers.are_random:
        label = f"Erlang B, {fmt.count(n, fmt.line)}"
        curves.append(Curve(label, loads, group.if_random.blocking_at(n, loads), main=False))
    if forecast:
        edges = group.blocking_at(n, np.outer([1 - forecast.error, 1 + forecast.error], loads))
        curves.append(Curve.band(uncertainty.band_label(forecast, fmt), loads, *edges))
    point, guides = (a, group.blocking), target_guides(group.target, fmt)
    return Plot(group.callers.load_term, terms.BLOCKING, tuple(curves), point, guides, drag)


def by_lines(group: LineGroup, fmt: Formatter, drag: Drag, forecast: UncertainLoad | None) -> Plot:
    n, a, spread = group.lines, group.offered, math.sqrt(group.offered) + 1
    error = forecast.error if forecast else 0
    low, high = a * (1 - error) - 2 * spread, min(a * (1 + error) + 4 * spread, group.sources - 1)
    lines = grids.whole_numbers(min(low, n - 2), max(high, n + 2), n)
    label = f"Offered {fmt.traffic(a)}"
    if group.callers.load_term is not terms.LOAD:
        label = f"{group.callers.load_term.text(group.load, fmt)} per idle source"
    curves = [Curve(label, lines, group.blocking_at(lines, group.load), "points")]
    if not group.callers.are_random:
        random = group.if_random.blocking_at(lines, a)
        curves.append(Curve("Erlang B", lines, random, "points", main=False))
    if forecast:
        edges = group.blocking_at(lines, np.array([[forecast.low], [forecast.high]]))
        curves.append(Curve.band(uncertainty.band_label(forecast, fmt), lines, *edges))
    guides = target_guides(group.target, fmt)
    return Plot(terms.LINES, terms.BLOCKING, tuple(curves), (n, group.blocking), guides, drag)


def around(
    group: LineGroup,
    fmt: Formatter,
    forecast: UncertainLoad | None,
    move_load: Drag,
    move_lines: Drag,
) -> tuple[Chart, ...]:
    """Return the plots against load and lines, and those of the callers' own."""
    both = (
        Chart("load", "Against load", lambda: family(group, fmt, move_load, forecast), True),
        Chart("lines", "Against lines", lambda: by_lines(group, fmt, move_lines, forecast), True),
    )
    return *both, *group.callers.charts(group.point, fmt)


def busy(group: LineGroup, fmt: Formatter) -> tuple[Chart, ...]:
    law = group.callers.busy_law(group.point)
    return (Chart("busy", "Busy lines", lambda: _busy_lines(group, *law, fmt)),) if law else ()


def _busy_lines(group: LineGroup, mean: float, variance: float, fmt: Formatter) -> Plot:
    n = group.lines
    # In overload the law piles up against the top state and falls off geometrically below it.
    width = math.sqrt(variance) if mean <= n else min(math.sqrt(n), 2 * n / (mean - n))
    top = n if n <= mean + 12 * width + 40 else mean + 5 * width + 5
    busy = grids.whole_numbers(min(mean, n) - 5 * width - 5, top)
    busy = busy[busy <= n]
    label = f"{fmt.count(n, fmt.line)}, {fmt.traffic(group.offered)}"
    curve = Curve(label, busy, group.callers.busy_probability(busy, group.point), "bars")
    point = (n, float(curve.y[-1])) if top == n else None
    guide = Guide("x", group.carried, f"Mean {terms.CARRIED.number(group.carried, fmt)}")
    return Plot(terms.BUSY_LINES, terms.TIME_SHARE, (curve,), point, (guide,))
