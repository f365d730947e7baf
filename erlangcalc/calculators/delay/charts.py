"""The curves around a queue."""

import math
from collections.abc import Mapping
from functools import partial

import numpy as np

from erlangcalc.calculators.common import grids, terms, uncertainty
from erlangcalc.calculators.common.queue import terms as own
from erlangcalc.calculators.common.queue.inputs import AGENTS, TARGET_TIME
from erlangcalc.calculators.common.queue.targets import target_field_for
from erlangcalc.calculators.delay.centre import Centre
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Chart, Curve, Drag, Guide, Plot, Term
from erlangcalc.models.loss import erlang_b
from erlangcalc.models.numerics.arrays import Floats
from erlangcalc.models.queues import erlang_c


def all_charts(centre: Centre, fmt: Formatter, *, moves_agents: bool) -> tuple[Chart, ...]:
    by_agents = partial(_by_agents, centre, fmt, moves_agents)
    hang_ups = Chart("abandonment", "Abandonment", partial(by_agents, own.ABANDONMENT))
    return (
        Chart("service", "Service level", partial(by_agents, centre.inputs.level_term)),
        Chart("wait", "ASA", partial(by_agents, terms.ANSWER_SPEED), True),
        *([hang_ups] if centre.inputs.callers_hang_up else []),
        Chart("waiting_time", "Waiting time", lambda: _waiting_time(centre, fmt)),
        Chart("b_and_c", "Erlang B and C", lambda: _b_beside_c(centre, moves_agents)),
    )


def _move_agents(agents: float, _: float) -> Mapping[str, float]:
    return {AGENTS.key: agents}


def _team_sizes(centre: Centre) -> Floats:
    n, a, lines = centre.agents, centre.load, centre.setting.lines
    forecast = centre.inputs.uncertain(a)
    low, high = (forecast.low, forecast.high) if forecast else (a, a)
    if not centre.setting.is_erlang_c:
        low = max(low - 2 * math.sqrt(low), 1)
    sizes = grids.whole_numbers(
        min(low, n - 1), min(max(high + 3 * math.sqrt(high) + 2, n + 2), lines), n
    )
    return np.asarray(sizes[sizes <= lines])


def _by_agents(centre: Centre, fmt: Formatter, moves_agents: bool, term: Term) -> Plot:
    agents, setting = _team_sizes(centre), centre.setting

    def heights(of: Centre, load: float) -> Floats:
        return np.asarray(getattr(of.measure(agents, load), term.key))

    label = f"{fmt.traffic(centre.load)}, AHT {fmt.duration(setting.holding_time)}"
    if term is centre.inputs.level_term:
        label += f", within {fmt.duration(setting.target_time)}"
    if centre.inputs.callers_hang_up:
        label += f", patience {fmt.duration(setting.patience)}"
    if centre.inputs.lines_are_limited:
        label += f", {fmt.count(setting.lines, fmt.line)}"
    curves = [Curve(label, agents, heights(centre, centre.load), "points")]
    if not setting.is_erlang_c and term is not own.ABANDONMENT:
        curves.append(
            Curve("Erlang C", agents, heights(centre.as_erlang_c, centre.load), "points", False)
        )
    if forecast := centre.inputs.uncertain(centre.load):
        edges = heights(centre, forecast.low), heights(centre, forecast.high)
        curves.append(Curve.band(uncertainty.band_label(forecast, fmt), agents, *edges))

    guides: tuple[Guide, ...] = ()
    drag: Drag = _move_agents if moves_agents else None
    if (goal := target_field_for(term)) and (target := centre.inputs.value_of(goal)):
        amount = fmt.period(target) if term is terms.ANSWER_SPEED else fmt.target(target)
        guides = (Guide("y", target, f"Target {amount}"),)
        # Where the agents are the answer, the point can only move by moving the target.
        drag = _move_agents if moves_agents else lambda _, height: {goal.key: height}
    point = (centre.agents, getattr(centre.result, term.key))
    return Plot(terms.AGENTS, term, tuple(curves), point, guides, drag)


def _waiting_time(centre: Centre, fmt: Formatter) -> Plot:
    within, plain = centre.setting.target_time, centre.setting.is_erlang_c
    reach = max(centre.waits.percentiles([0.99])[0], 3 * centre.result.mean_wait_if_delayed)
    horizon = max(reach if 0 < reach < math.inf else centre.setting.holding_time, 1.25 * within)
    times = grids.between(0, horizon, within)
    longer = centre.waits.longer_than(times)
    curves = [
        Curve(f"{fmt.count(centre.agents, 'agent')}, {fmt.traffic(centre.load)}", times, longer)
    ]
    guides = []
    if not plain:
        curves.append(
            Curve("Erlang C", times, centre.as_erlang_c.waits.longer_than(times), main=False)
        )
    elif level := centre.inputs.service_level:
        # Only in Erlang C is every call that stops waiting answered.
        guides = [Guide("y", 1 - level, f"Target {fmt.complement(level)} at most")]
    return Plot(
        terms.WAIT,
        terms.STILL_WAITING,
        tuple(curves),
        point=(within, float(longer[np.searchsorted(times, within)])),
        guides=tuple(guides),
        drag=lambda time, _: {TARGET_TIME.key: time},
    )


def _b_beside_c(centre: Centre, moves_agents: bool) -> Plot:
    agents, offered = _team_sizes(centre), centre.load > 0
    waits = offered * erlang_c.wait_probability_of(agents, centre.load)
    lost = offered * erlang_b.blocking_of(agents, centre.load)
    curves = [
        Curve("Erlang C: they wait", agents, waits, "points"),
        Curve("Erlang B: they are lost", agents, lost, "points"),
    ]
    if not centre.setting.is_erlang_c:
        each = centre.measure(agents, centre.load)
        busy = np.minimum(each.wait_probability + each.blocking, 1)
        curves.insert(0, Curve("This case", agents, busy, "points"))
    point = (centre.agents, min(centre.result.wait_probability + centre.result.blocking, 1))
    drag = _move_agents if moves_agents else None
    return Plot(terms.AGENTS, terms.ALL_BUSY, tuple(curves), point, drag=drag)
