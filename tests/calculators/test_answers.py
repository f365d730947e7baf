"""Known cases as they are typed, and sentences that agree with their numbers."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from erlangcalc import erlang_b, max_load, queue
from erlangcalc.calculators import CALCULATORS
from erlangcalc.calculators.common.terms import LOAD
from erlangcalc.framework import notation, tabular
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Column, Table
from tests import reference
from tests.calculators.styles import ENGLISH, GERMAN
from tests.reference import close, log_uniform
from tests.wording import as_shown, mentions, numbers, refusal, words

hairs = st.sampled_from([sign * 10.0**-k for k in (3, 5, 7, 10) for sign in (1, -1)])


def solve(key, **typed):
    calculator = CALCULATORS[key]
    return calculator.solve(calculator.case({k: str(v) for k, v in typed.items()}))


def values(result, *keys):
    return tuple(result.named[key].value for key in keys)


@pytest.mark.parametrize(
    "traffic",
    [
        {"load": 2},
        {"traffic_as": "ccs", "ccs": 72},
        {"traffic_as": "calls", "calls": 20, "per": 30},
        {"traffic_as": "minutes", "daily_minutes": 600, "busy_hour_share": 20},
    ],
)
def test_modem_pool_in_each_form_of_traffic(traffic):
    result = solve("blocking", servers=4, holding_time=180, **traffic)
    assert mentions(result.headline, 4, 200 / 21, 2)
    figures = values(result, "blocking", "carried", "lost", "lost_calls_per_hour", "occupancy")
    assert figures == close((2 / 21, 38 / 21, 4 / 21, 80 / 21, 19 / 42))
    assert mentions(notation.as_text(result.working()), 4 / 19, 2 / 21)
    assert result.charts[2].build().curves[0].y * 21 == close([3, 6, 6, 4, 2])
    fields, moved = CALCULATORS["blocking"].fields, result.charts[0].build().drag(3, 0)
    dragged = {key: fields[key].write(value, ENGLISH) for key, value in moved.items()}
    assert values(solve("blocking", **{**traffic, **dragged}), "load") == close((3,))


def test_village():
    result = solve("dimension", traffic_as="calls", calls=30, per=1, holding_time="3min")
    assert values(result, "servers", "blocking") == close((107, reference.blocking(107, 90)))
    fewer, more, headroom = values(result, "blocking_one_fewer", "blocking_one_more", "headroom")
    assert (fewer, more) == close((reference.blocking(106, 90), reference.blocking(108, 90)))
    assert reference.blocking(107, 90 + headroom) == close(0.01)


def test_published_minutes_a_day():
    result = solve("dimension", traffic_as="minutes", daily_minutes=10000, busy_hour_share=17)
    assert values(result, "servers") == (40,)


def test_erlang_b_table_is_rounded_down_to_read_and_whole_to_copy():
    table = solve("dimension", mode="table", table_servers="1; 15", table_blocking="1; 40").table()
    for column, row in ((1, 1), (2, 0)):
        exact = table.columns[column].values[row]
        shown = float(tabular.cell_text(table.columns[column], row, Formatter()))
        assert exact - 0.001 < shown < exact
    assert table.columns[1].values[1] == pytest.approx(8.108, abs=5e-4)
    headings, first, _ = tabular.table_as_cells(table, Formatter(GERMAN)).splitlines()
    assert [numbers(heading) for heading in headings.split("\t")] == [[], [1], [40]]
    assert first == "1\t0,010101010101\t0,666666666667"


def test_erlang_b_table_owes_nothing_to_the_one_before():
    edits = ("1-9", "1; 2"), ("5; 0; 30; 5; 2", "2; 7"), ("40", "1"), ("3-50 step 2", "7; 1")
    for sizes, targets in edits:
        table = solve(
            "dimension", mode="table", table_servers=sizes, table_blocking=targets
        ).table()
        lines, *columns = (column.values for column in table.columns)
        for loads, target in zip(columns, targets.split(";"), strict=True):
            assert list(loads) == list(max_load(lines, float(target) / 100))


def test_text_is_neither_a_spreadsheet_formula_nor_markup():
    table = Table("", (Column(LOAD, ["=1+1", "a\tb"]),))
    assert tabular.table_as_cells(table, Formatter()).splitlines()[1:] == ["'=1+1", "a b"]
    assert "&lt;b&gt;" in notation.as_html(["<b>"])


def test_published_call_centre():
    result = solve("delay", use_shrinkage="on")
    assert values(result, "agents", "scheduled") == (14, 20)
    unrounded = values(result, "fractional_agents", "scheduled_fractional")
    assert unrounded == pytest.approx((13.05, 18.64), abs=0.005)
    assert values(result, "service_level") == pytest.approx((0.88835,), abs=1e-5)


def test_shrinkage_of_21_agents():
    result = solve("delay", mode="service", agents=21, use_shrinkage="on")
    assert values(result, "scheduled") == (30,)
    assert values(result, "scheduled_fractional") == close((30,))


@pytest.mark.parametrize(("calls", "least"), [(100, 11), (120, 13)])
def test_overload_is_explained_with_the_agents_needed(calls, least):
    result = solve("delay", mode="service", agents=10, calls=calls)
    assert result.is_overloaded
    assert mentions(result.headline, 10, calls / 10)
    assert result.notices[0].warning
    assert mentions(result.notices[0].text, least)
    assert values(result, "service_level", "mean_wait") == (0, math.inf)


def test_no_calls():
    assert values(solve("delay", calls=0), "agents") == (0,)
    assert values(solve("dimension", load=0), "servers", "blocking") == (0, 0)


def test_the_deciding_target_is_named():
    result = solve("delay", use_max_occupancy="on", max_occupancy=60)
    assert values(result, "agents") == (17,)
    assert numbers(result.notices[0].text) == [60]


@pytest.mark.parametrize(
    ("typed", "key"),
    [
        ({"use_service_level": "off"}, "service_level"),
        ({"calls": "1e12"}, "calls"),
        ({"use_max_occupancy": "on", "max_occupancy": "1e-20"}, "max_occupancy"),
    ],
)
def test_questions_without_an_answer(typed, key):
    error = refusal(solve, "delay", **typed)
    assert error.argument == key
    assert error.remedy


def assert_same_verdict_as_by_a_wide_margin(headline, hair):
    wide = math.copysign(0.05, hair)
    assert words(headline(hair)) == words(headline(wide)) != words(headline(-wide))


@given(st.integers(1, 200), st.floats(0.7, 3), hairs)
def test_blocking_never_rounds_onto_or_across_its_target(lines, ratio, hair):
    load = lines * ratio
    exact = 100 * erlang_b(lines, load)

    def headline(margin):
        typed = {"servers": lines, "load": load, "blocking": exact * (1 + margin)}
        return solve("blocking", use_blocking="on", **typed).headline

    goal, _, _, shown = as_shown(headline(hair), exact * (1 + hair), lines, load, exact)
    assert (shown <= goal) == (hair > 0), headline(hair)
    assert_same_verdict_as_by_a_wide_margin(headline, hair)


@given(st.integers(1, 60), st.floats(0.85, 0.99), hairs)
def test_service_level_never_rounds_onto_or_across_its_target(agents, ratio, hair):
    load = agents * ratio
    exact = 100 * queue(agents, load, 1).service_level

    def headline(margin):
        typed = {"agents": agents, "load": load, "service_level": exact * (1 + margin)}
        return solve("delay", mode="service", traffic_as="erlangs", target_time=0, **typed).headline

    goal, _, shown = as_shown(headline(hair), exact * (1 + hair), agents, exact)
    assert (shown >= goal) == (hair < 0), headline(hair)
    assert_same_verdict_as_by_a_wide_margin(headline, hair)


@settings(max_examples=40)
@given(log_uniform(1, 1e6).map(round), log_uniform(1e-4, 50))
def test_the_greatest_load_as_shown_meets_the_target(lines, percent):
    result = solve("dimension", mode="load", servers=lines, blocking=percent)
    *_, load = as_shown(result.headline, lines, percent, *values(result, "load"))
    assert erlang_b(lines, load * (1 - 1e-11)) <= percent / 100 < erlang_b(lines, load * 1.01)


@settings(max_examples=25)
@given(log_uniform(1, 1e5).map(round), st.integers(5, 99))
def test_the_most_calls_as_shown_need_just_those_agents(agents, percent):
    result = solve("delay", mode="calls", agents=agents, service_level=percent)
    *_, calls = as_shown(result.headline, agents, percent, 30, *values(result, "calls"))
    assert values(solve("delay", calls=calls, service_level=percent), "agents") == (agents,)
