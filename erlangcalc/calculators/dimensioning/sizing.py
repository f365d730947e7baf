"""Solving for the lines, or for the greatest load."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from erlangcalc.calculators.common import grids, terms, traffic
from erlangcalc.calculators.common.guides import target_guides
from erlangcalc.calculators.common.lines import charts, margin
from erlangcalc.calculators.common.lines import terms as own
from erlangcalc.calculators.common.lines.group import LineGroup, split_figures
from erlangcalc.calculators.common.lines.inputs import SOURCES, CallerInputs, LineTrafficInputs
from erlangcalc.calculators.common.lines.peaked import Peaked
from erlangcalc.calculators.common.uncertainty import ForecastErrorInputs, ForecastRisk, band_label
from erlangcalc.errors import InputError
from erlangcalc.framework.formatter import Formatter, agree
from erlangcalc.framework.results import (
    Block,
    Chart,
    Column,
    Curve,
    Drag,
    Figure,
    Formula,
    Guide,
    Heading,
    Notice,
    Plot,
    Result,
    Table,
)
from erlangcalc.framework.systems import LossSystem
from erlangcalc.models.loss import erlang_b, overflow
from erlangcalc.models.numerics.uncertain_load import UncertainLoad


@dataclass(frozen=True, kw_only=True)
class LinesNeededInputs(LineTrafficInputs, ForecastErrorInputs):
    """Traffic and a target blocking."""

    blocking: float = field()


@dataclass(frozen=True, kw_only=True)
class GreatestLoadInputs(CallerInputs, ForecastErrorInputs):
    """Lines and a target blocking."""

    servers: float
    blocking: float
    holding_time: float | None = None


def solve_lines(inputs: LinesNeededInputs, fmt: Formatter) -> Result:
    callers, target = inputs.caller_model(fmt), inputs.blocking
    load = inputs.load_for(callers, fmt)
    group = LineGroup(callers.lines_for(load, target), load, target, callers)
    callers.check(group.lines, load, fmt)
    risk, most = margin.assess(group, inputs, fmt), _most_offered(group)
    headroom = max(most - group.offered, 0)
    headline = f"With no traffic, no {fmt.lines} are needed"
    if load:
        lines = f"{fmt.count(group.lines, fmt.line)} {agree(group.lines, 'keep')}"
        blocking = group.blocking_text(fmt)
        headline = f"{lines} blocking at {blocking}, within the {fmt.target(target)} target"
    plain = []
    if not callers.are_random:
        plain = [Figure(own.ERLANG_B_LINES, float(erlang_b.servers_for(group.offered, target)))]
    figures = split_figures(
        (
            Figure(terms.LINES, group.lines),
            group.blocking_figure(fmt),
            *plain,
            *(group.load_figures()[:1] if inputs.is_offered_load_found else ()),
            *risk.figures,
            *callers.figures(group.point),
            *_one_line_either_way(group, fmt),
            Figure(terms.HEADROOM, headroom),
            *_lines_per_erlang(group),
        ),
        (
            *group.load_figures(),
            Figure(terms.MAX_LOAD, most),
            *([Figure(terms.HEADROOM_SHARE, headroom / group.offered)] if load else []),
            *group.traffic_figures(inputs.holding_time),
            *callers.details(group.point),
        ),
    )

    def move_load(load: float, _: float) -> dict[str, float]:
        return inputs.stating_for(callers, load)

    def working() -> list[Block]:
        load_steps = inputs.load_working_for(callers, load, fmt)
        return [*load_steps, *_search_working(group, target, fmt)]

    system = callers.system(group.point, inputs.holding_time)
    return _result(headline, group, system, figures, risk, working, move_load, fmt)


def solve_load(inputs: GreatestLoadInputs, fmt: Formatter) -> Result:
    lines, target, callers = inputs.servers, inputs.blocking, inputs.caller_model(fmt)
    group = LineGroup.fully_loaded(lines, target, callers)
    if lines >= group.sources:
        problem = f"{fmt.count(group.sources, 'source')} with a line each cannot be blocked"
        raise InputError(
            SOURCES.key,
            f"{problem} at any load",
            "use more sources than lines",
            value=group.sources,
        )
    risk = margin.assess(group, inputs, fmt, for_load=True)
    most = terms.MAX_LOAD.text(group.load, fmt)
    holding_time = inputs.holding_time
    calls, plain = [], []
    if holding_time:
        rate = group.load * traffic.HOUR / holding_time
        calls = [Figure(terms.CALLS_PER_HOUR, rate)]
    if not callers.are_random:
        random = float(erlang_b.load_for(lines, target))
        plain = [Figure(own.ERLANG_B_LOAD, random)]
    load, in_ccs = group.load_figures()
    # With no load within the target, the blocking shown is the best that these lines can do.
    judged, unreachable = group, []
    if lines and not group.load and isinstance(callers, Peaked):
        judged = replace(group, load=overflow.least_blocked_load(lines, callers.peakedness))
        unreachable = [replace(judged.blocking_figure(fmt), term=own.LEAST_BLOCKING)]
    figures = split_figures(
        (
            replace(load, term=replace(terms.MAX_LOAD, key="load")),
            *unreachable,
            *plain,
            *risk.figures,
            *calls,
            *callers.figures(group.point),
            *_one_line_either_way(judged, fmt),
            *_lines_per_erlang(group),
        ),
        (
            Figure(terms.LINES, lines),
            group.blocking_figure(fmt),
            in_ccs,
            *group.traffic_figures(holding_time),
            *callers.details(group.point),
        ),
    )
    subject, goal = fmt.count(lines, fmt.line), f"the {fmt.target(target)} target"
    headline = f"{subject} can take up to {most} within {goal}"

    def move_load(load: float, _: float) -> dict[str, float]:
        return {traffic.LINES.key: callers.lines_for(load, target)}

    def working() -> list[Block]:
        return [
            Heading("The greatest load"),
            "Blocking rises with the load, so just one load meets the target exactly. "
            "Newton’s method finds it.",
            Formula(f"B({fmt.number(lines)}, a) = {fmt.entered(target)}"),
            Formula(f"a = {most}, rounded down"),
        ]

    system = callers.system(group.point, holding_time)
    result = _result(headline, judged, system, figures, risk, working, move_load, fmt)
    if unreachable and inputs.peakedness:
        return _out_of_reach(result, judged, inputs.peakedness, target, fmt)
    return result


def _out_of_reach(
    result: Result, best: LineGroup, peakedness: float, target: float, fmt: Formatter
) -> Result:
    """Return the answer where no load meets the target. `best` has the load that blocks least."""
    enough = fmt.count(overflow.fewest_servers(peakedness, target), fmt.line)
    why = (
        f"Bursts fill these {fmt.lines} even when the load is light: at best, at "
        f"{fmt.traffic(best.load)}, "
        f"they block {best.blocking_text(fmt)}. The target takes at least {enough}."
    )
    subject = fmt.count(best.lines, fmt.line)
    return replace(
        result,
        headline=f"{subject} cannot meet the {fmt.target(target)} target with traffic this peaked",
        notices=(Notice(why, warning=True), *result.notices),
        working=lambda: [Heading("No load meets the target"), why, *best.working(fmt)],
    )


def _result(
    headline: str,
    group: LineGroup,
    system: LossSystem,
    figures: tuple[tuple[Figure, ...], tuple[Figure, ...]],
    risk: ForecastRisk,
    first_steps: Callable[[], list[Block]],
    move_load: Drag,
    fmt: Formatter,
) -> Result:
    assert group.target is not None
    leading, details = figures
    return Result(
        system=system,
        headline=headline,
        model=group.callers.model,
        figures=leading,
        details=details,
        notices=(*group.callers.notices(group.point, fmt), *risk.notices),
        extra=group.aliases(),
        table=lambda: _neighbours(group),
        working=lambda: [*first_steps(), *group.working(fmt), *risk.working],
        charts=_charts(group, group.target, fmt, risk, move_load),
    )


def _most_offered(group: LineGroup) -> float:
    most = group.most_load
    if group.callers.load_term is terms.LOAD:
        return most
    return float(group.callers.flow(group.lines, most).offered)


def _one_line_either_way(group: LineGroup, fmt: Formatter) -> list[Figure]:
    steps = {terms.ONE_FEWER: -1, terms.ONE_MORE: 1} if group.lines else {terms.ONE_MORE: 1}
    return [
        Figure(
            replace(term, short=f"Blocking, {fmt.count(group.lines + step, fmt.line)}"),
            group.blocking_with(step),
            target=group.point.goal,
        )
        for term, step in steps.items()
    ]


def _lines_per_erlang(group: LineGroup) -> list[Figure]:
    return [Figure(terms.LINES_PER_ERLANG, group.lines / group.offered)] if group.load else []


def _neighbours(group: LineGroup) -> Table:
    table = group.neighbours()
    lines, blocking, _, occupancy = table.columns
    term = terms.MAX_LOAD if group.callers.load_term is terms.LOAD else own.MAX_IDLE_LOAD
    most = Column(term, group.most_loads)
    return replace(table, columns=(lines, blocking, most, occupancy))


def _search_working(group: LineGroup, target: float, fmt: Formatter) -> list[Block]:
    if not group.lines:
        return []
    fewer = terms.ONE_FEWER.text(group.blocking_with(-1), fmt, group.point.goal)
    goal, n = fmt.target(target), group.lines
    return [
        Heading(f"The fewest {fmt.lines}"),
        f"Each added {fmt.line} lowers the blocking, so the answer is the first size within the "
        "target.",
        Formula(f"B({fmt.number(n - 1)}) = {fewer} > {goal}"),
        Formula(f"B({fmt.number(n)}) = {group.blocking_text(fmt)} ≤ {goal}"),
    ]


def _charts(
    group: LineGroup, target: float, fmt: Formatter, risk: ForecastRisk, move_load: Drag
) -> tuple[Chart, ...]:
    usual = charts.around(
        group, fmt, risk.forecast, move_load, lambda _, y: {traffic.TARGET_BLOCKING.key: y}
    )
    if not group.callers.are_random:
        return usual
    forecast = risk.forecast
    economy = Chart("economy", "Economy of scale", lambda: _economy(group, target, fmt, move_load))
    if forecast is None:
        return *usual, economy
    sensitivity = Chart(
        "sensitivity", "Sensitivity", lambda: _sensitivity(group, target, forecast, fmt), True
    )
    return *usual, economy, sensitivity


def _economy(group: LineGroup, target: float, fmt: Formatter, drag: Drag) -> Plot:
    load = group.load or 1
    loads = np.geomspace(min(load, 1), max(load * 3, 1000), 2 * grids.CURVE_POINTS)
    loads = np.unique(np.append(loads, load))
    curve = Curve(
        f"{fmt.target(target)} blocking", loads, erlang_b.servers_for(loads, target) / loads
    )
    point = (load, group.lines / load) if group.load else None
    return Plot(terms.LOAD, terms.LINES_PER_ERLANG, (curve,), point, drag=drag, log_x=True)


def _sensitivity(group: LineGroup, target: float, forecast: UncertainLoad, fmt: Formatter) -> Plot:
    """Plot groups of every size, each loaded to the target. An error hurts a large one more."""
    lines = np.unique(np.geomspace(1, max(3 * group.lines, 1000), grids.CURVE_POINTS).round())
    loads = erlang_b.load_for(lines, target)
    low, high = (erlang_b.blocking_of(lines, loads * (1 + way * forecast.error)) for way in (-1, 1))
    error = fmt.target(forecast.error)
    curves = (
        Curve(f"{error} over the greatest load", lines, high),
        # The lower edge falls so far that it would leave the upper one no room.
        Curve.band(band_label(forecast, fmt), lines, np.maximum(low, target / 100), high),
    )
    guides = (*target_guides(target, fmt), Guide("x", group.lines, f"These {fmt.lines}"))
    return Plot(terms.LINES, terms.BLOCKING, curves, guides=guides, log_x=True)
