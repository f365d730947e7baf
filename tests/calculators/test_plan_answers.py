"""The Day plan's figures, table and plots."""

import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from erlangcalc import InputError, queue
from erlangcalc.calculators import CALCULATORS
from erlangcalc.framework import notation
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.tabular import cell_text
from erlangcalc.planning.intervals import DAY
from tests.calculators.cases import MONDAY, forecast, solved, switched_on
from tests.wording import mentions, numbers, refusal


def solve(intervals, **given):
    calculator = CALCULATORS["plan"].with_data(intervals)
    return calculator.solve(switched_on(calculator, given))


def figures(result):
    return {key: figure.value for key, figure in result.named.items()}


def test_totals_by_hand():
    intervals = forecast([100, 0, 20], [180, 0, 180], staff=[17, 2, np.nan])
    result = solve(intervals, shrinkage="30", hourly_cost="20")
    speeds = queue([14, 4], [100 / 1800, 20 / 1800], 180).answer_speed
    expected = {
        "staff_hours": 13,
        "agent_hours": 9,
        "cost": 260,
        "peak_agents": 14,
        "peak_scheduled": 20,
        "calls": 120,
        "occupancy": 12 / 18,
        "answer_speed": speeds @ [100, 20] / 120,
        "shortfall_hours": 1.5,
        "surplus_hours": 1,
        "service_level_on_hand": queue(11, 100 / 1800, 180, target_time=20).service_level,
    }
    assert {key: figures(result)[key] for key in expected} == pytest.approx(expected)
    assert mentions(result.headline, 13, 20)
    assert mentions(solve(intervals).headline, 9, 14)
    short, unknown = result.notices
    assert (short.warning, unknown.warning) == (True, False)
    assert mentions(short.text, 1, 3)
    assert "08:00" in short.text
    assert numbers(unknown.text) == [1]


def test_a_good_level_on_hand_does_not_hide_the_callers_who_hang_up():
    given = {"patience": "15", "service_level_of": "answered", "max_abandonment": "5"}
    result = solve(forecast([300, 900], staff=[15, np.nan]), **given)
    lost = queue(15, 300 / 1800, 180, patience=15).abandonment
    assert figures(result)["service_level_on_hand"] > 0.8
    assert any(n.warning and mentions(n.text, 100 * lost) for n in result.notices)


@pytest.mark.parametrize(("days", "said"), [([5], False), ([5, 6, 12], True), (range(5), False)])
def test_a_mean_day_is_named_where_it_could_be_taken_for_a_week(days, said):
    start = [MONDAY + day * DAY for day in days]
    result = solve(forecast([50] * len(start), start=start, calendar="dates"))
    assert [notice.warning for notice in result.notices] == [False] * said


def test_hang_ups_are_counted_over_all_calls():
    result = solve(forecast([100, 20]), patience="300", service_level_of="answered")
    calls = np.array([100, 20])
    agents = next(c.values for c in result.table().columns if c.term.key == "agents")
    rows = queue(agents, calls / 1800, 180, target_time=20, patience=300)
    lost = calls @ rows.abandonment
    assert result.model == solved("delay", patience=300).model
    assert figures(result)["abandonment"] == pytest.approx(lost / 120)
    assert figures(result)["service_level"] == pytest.approx(
        calls @ rows.service_level / (120 - lost)
    )


def test_what_if_scales_the_calls_and_their_length():
    changed = solve(forecast([50, 10], 90), volume="200", handling="200")
    assert figures(changed) == pytest.approx(figures(solve(forecast([100, 20]))))


def test_no_calls_need_nobody():
    result = solve(forecast([0, 0], 0), patience="60")
    assert numbers(result.headline) == []
    assert figures(result)["staff_hours"] == figures(result)["peak_lines"] == 0


@pytest.mark.parametrize(
    ("intervals", "case", "argument", "row"),
    [
        (None, {}, "forecast", None),
        (forecast([1, 1], [180, 0]), {}, "forecast", 2),
        (forecast([1, 1e9], 1e6), {}, "forecast", 2),
        (forecast([1, 1], [1e-300, 180]), {}, "forecast", 1),
        (forecast([1]), {"use_service_level": "off"}, "service_level", None),
        (forecast([1]), {"day": "2"}, "day", None),
    ],
)
def test_refusals(intervals, case, argument, row):
    error = refusal(solve, intervals, **case)
    assert (error.argument, error.row) == (argument, row)


EXTREMES = {
    "service_level": ["0.0001", "99.9999"],
    "target_time": ["0", "1e-9", "1e7"],
    "max_answer_speed": ["0.001", "1e6"],
    "max_occupancy": ["1", "99.999"],
    "shrinkage": ["0", "99.9999"],
    "patience": ["0.001", "60", "1e7"],
    "max_abandonment": ["0.0001", "99"],
    "service_level_of": ["answered", "patient"],
    "blocking": ["1e-7", "99"],
    "volume": ["0", "1e-20", "1000"],
    "handling": ["1", "1000"],
    "hourly_cost": ["0", "1e12"],
}
ROW = st.tuples(
    st.sampled_from([0, 1e-320, 1e-300, 1e-9, 1, 100, 1e5]),
    st.sampled_from([1e-3, 1, 180, 86_400]),
    st.sampled_from([np.nan, 0, 0.5, 12, 1e7]),
)


@settings(max_examples=80, derandomize=True, deadline=None)
@given(
    st.lists(ROW, min_size=1, max_size=3),
    st.fixed_dictionaries({}, optional={k: st.sampled_from(v) for k, v in EXTREMES.items()}),
)
def test_extremes_give_a_result_or_a_refusal(rows, case):
    try:
        result = solve(forecast(*zip(*rows, strict=True)), **case)
    except InputError:
        return
    table, fmt = result.table(), Formatter()
    texts = [result.headline, notation.as_text(result.working())]
    texts += [figure.shown(fmt) for figure in result.named.values()]
    texts += [cell_text(c, row, fmt) for c in table.columns for row in range(len(table))]
    assert not re.search(r"\bnan\b", " ".join(texts), re.IGNORECASE)
    may_be_unknown = {"start", "staff", "surplus", "service_level_on_hand"}
    assert not any(
        np.isnan(c.values).any() for c in table.columns if c.term.key not in may_be_unknown
    )
    for chart in result.charts:
        assert all(np.isfinite(curve.y).all() for curve in chart.build().curves)


HALF_HOURS = np.arange(16, 40) * 1800
SPANS = {
    "one row": ([8 * 3600], "times"),
    "day": (HALF_HOURS, "times"),
    "night": (HALF_HOURS + 12 * 3600, "times"),
    "clocks back": (MONDAY + np.array([3, 4, 5, 4, 5, 6]) * 1800, "dates"),
    "week": (np.add.outer(np.arange(7) * DAY, HALF_HOURS).ravel(), "weekdays"),
    "year": (MONDAY + np.arange(365 * 48) * 1800, "dates"),
}


@pytest.mark.parametrize("span", SPANS)
def test_every_chart_shows_the_plan(span):
    start, calendar = SPANS[span]
    calls = 10 + np.arange(len(start)) % 37
    intervals = forecast(calls, staff=calls % 9, start=start, calendar=calendar)
    result = solve(intervals, shrinkage="30")
    plots = {chart.key: chart.build() for chart in result.charts}
    totals = figures(result)
    for curve in (curve for plot in plots.values() for curve in plot.curves):
        assert np.isfinite(curve.y).all()
        assert (np.diff(curve.x) >= 0).all()
        assert start[0] <= curve.x[0] <= curve.x[-1] <= start[-1] + 1800
    _, agents, scheduled, _ = plots["staff"].curves
    assert (agents.y.max(), scheduled.y.max()) == (totals["peak_agents"], totals["peak_scheduled"])
    assert min(scheduled.y[0], scheduled.y[-1]) > 0
    assert plots["calls"].curves[0].y.max() == calls.max()
    assert plots["service"].curves[0].y.min() >= 0.8
    if span in ("one row", "day", "night", "week"):
        area = np.diff(scheduled.x) @ scheduled.y[1:]
        assert area / 3600 == pytest.approx(totals["staff_hours"])
    assert ("heat" in plots) == (span in ("week", "year"))
    if "heat" in plots:
        cells = plots["heat"].heat.values
        assert cells.shape == {"week": (24, 7), "year": (48, 365)}[span]
        assert np.nansum(cells) / 2 == totals["staff_hours"]


def test_one_day_can_be_plotted_alone():
    start, calendar = SPANS["week"]
    result = solve(forecast(1 + start // DAY, start=start, calendar=calendar), day="3")
    (curve,) = result.charts[1].build().curves
    assert (set(curve.y), set(curve.x // DAY)) == ({3}, {2})


def test_no_half_hour_is_rounded_away():
    result = solve(forecast([100] * 176 + [0.1]))  # 14 agents in each, then 1
    assert result.named["staff_hours"].shown(Formatter()) == "1,232.5"
    assert 1232.5 in numbers(result.headline)


@pytest.mark.parametrize("given", [{}, {"patience": "60", "service_level_of": "answered"}])
def test_each_day_has_the_totals_of_that_day_planned_alone(given):
    start = MONDAY + SPANS["week"][0]
    calls, staff = 10.0 + np.arange(start.size) % 37, 3.0 + np.arange(start.size) % 5
    calls[-24:], staff[:5] = 0, np.nan
    week = forecast(calls, staff=staff, start=start, calendar="dates")
    given = {**given, "shrinkage": "20", "hourly_cost": "10"}
    calculator = CALCULATORS["plan"].with_data(week)
    case = switched_on(calculator, given)
    names, *columns = calculator.solve(case).overview().columns
    assert names.values[::6] == ["Mon 2 Mar", "Sun 8 Mar"]
    planned, on_hand, worst = calculator.solve(case).charts[2].build().curves
    assert planned.x.size == 6  # a day with no calls has no level
    assert (worst.y <= on_hand.y).all()
    for day in (0, 5):
        rows = slice(24 * day, 24 * day + 24)
        alone = figures(solve(forecast(calls[rows], staff=staff[rows]), **given))
        assert [c.values[day] for c in columns] == pytest.approx(
            [alone[c.term.key] for c in columns]
        )
        assert planned.y[day] == pytest.approx(alone["service_level"])
        assert on_hand.y[day] == pytest.approx(alone["service_level_on_hand"])


@pytest.mark.parametrize(
    ("days", "first", "rows"),
    [
        (62, "Mon 2 Mar", 62),
        (63, "Mar 2026", 3),
        (2000, "2026", 6),
    ],
)
def test_a_long_plan_is_summed_up_by_the_shortest_period_that_fits(days, first, rows):
    start = MONDAY + DAY * np.arange(days)
    table = solve(forecast([100] * days, start=start, calendar="dates")).overview()
    names, calls, hours, *_ = (column.values for column in table.columns)
    assert (names[0], len(table)) == (first, rows)
    assert (sum(calls), sum(hours)) == (100 * days, 7 * days)
    assert calls[0] == 100 * {62: 1, 63: 30, 2000: 305}[days]


def test_the_working_leads_from_the_peaks_agents_to_its_staff():
    result = solve(forecast([100]), use_shrinkage="on", shrinkage="30")
    lines = notation.as_text(result.working()).splitlines()
    assert any(mentions(line, 14, 0.3, 20, 20) for line in lines)  # unrounded, then rounded up


@pytest.mark.parametrize(
    ("staff", "met"), [([115, 115, 10], True), ([115, 115, 3], None), ([101, 101, 10], False)]
)
def test_a_good_total_earns_the_current_staff_no_tick_while_an_interval_is_short(staff, met):
    # The last half hour has 6.7 E, so three people cannot even keep up.
    figure = solve(forecast([900, 900, 60], 200, staff=staff)).named["service_level_on_hand"]
    assert (figure.value > 0.8, figure.met) == (met is not False, met)
