"""One input taken over a range."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from erlangcalc import InputError
from erlangcalc.calculators import CALCULATORS
from erlangcalc.calculators.common import terms, traffic
from erlangcalc.calculators.common.queue.limits import OCCUPANCY_CAP
from erlangcalc.files.project.model import Project
from erlangcalc.framework.columns import NameColumn
from erlangcalc.framework.fields import Field, ListField
from erlangcalc.framework.formatter import Formatter, run_on
from erlangcalc.framework.numerals import PLAIN
from erlangcalc.framework.rows import ON, Choice, Section, Switch, every_row
from erlangcalc.framework.tabular import cell_text
from erlangcalc.studies import sweep
from tests.calculators.styles import GERMAN
from tests.wording import refusal

MODES = [
    pytest.param(k, m, id=f"{k}-{m.key}") for k, form in CALCULATORS.items() for m in form.modes
]


def swept(key, given, *parts, style=PLAIN):
    calculator = Project.blank().calculator(key)
    case = calculator.case(given, style)
    return sweep.run(calculator, case, sweep.Sweep(key, *parts), Formatter(style))[0]


def column(found, key):
    return next(c for c in found.table.columns if c.term.key == key)


def test_figures_match_erlang_b_by_hand_and_whole_values_come_once():
    found = swept("blocking", {"load": "2"}, "servers", "3", "1", "21")
    assert (
        found.headline
        == f"{terms.BLOCKING.label} against {run_on(traffic.LINES.label)}, from 1 to 3"
    )
    assert list(column(found, "swept").values) == [1, 2, 3]
    assert found.charts[0].build().curves[0].y == pytest.approx([2 / 3, 2 / 5, 4 / 19])


def test_ends_take_units_and_the_local_decimal_mark():
    found = swept("delay", {}, "holding_time", "1,5 min", "90,5", "3", "load", style=GERMAN)
    assert column(found, "load").values == pytest.approx(np.array([90, 90.25, 90.5]) / 18)


def test_overloaded_points_are_marked_and_the_sweep_goes_on():
    found = swept("delay", {"mode": "service", "use_shrinkage": ON}, "agents", "9", "12", "4")
    assert found.charts[0].build().y == terms.SERVICE_LEVEL
    assert found.table.columns[1].values == [sweep.OVERLOADED] * 2 + [OCCUPANCY_CAP.doubt, ""]
    assert found.table.marked == {0, 1, 2}
    curve, crosses = found.charts[0].build().curves
    assert (list(curve.x), list(crosses.x), crosses.shape) == ([11, 12], [9, 10], "crosses")


def test_unsolvable_points_are_marked_with_their_reason():
    found = swept("log", {}, "interval_length", "10", "60", "3")
    assert found.table.columns[1].values == ["", sweep.UNSOLVED, ""]
    log = Project.blank().calculator("log")
    assert (
        refusal(log.solve, log.case({"interval_length": "35"})).problem in found.table.row_help[1]
    )
    assert found.table.row_help[1] in found.notices[0]
    assert cell_text(found.table.columns[2], 1, Formatter()) == "–"


def test_with_no_answer_anywhere_there_is_no_plot():
    found = swept("blocking", {"load": "x"}, "servers", "1", "3", "3")
    assert (found.charts, found.table.marked) == ((), {0, 1, 2})


def test_the_first_figure_that_moves_is_plotted():
    found = swept("plan", {"use_hourly_cost": ON}, "hourly_cost", "10", "20", "2")
    low, high = found.charts[0].build().curves[0].y
    assert high == pytest.approx(2 * low)


def test_a_cell_of_the_class_table_is_swept_alone():
    # Equal widths and no caps make Erlang B of the total load.
    given = {"capacity": "2", "loads": "1;9", "limits": ";"}
    found = swept("shared", given, "loads:2", "1", "3", "2")
    assert column(found, "blocking_1").values == pytest.approx([2 / 5, 8 / 13])


@pytest.mark.parametrize(
    ("parts", "fault"),
    [
        (("load", "x", "2", "3"), "first"),
        (("load", "1", "-2", "3"), "last"),
        (("load", "1", "2", "1001"), "points"),
        (("sources", "1", "2", "3"), "input"),
    ],
)
def test_a_bad_sweep_names_its_part(parts, fault):
    with pytest.raises(InputError) as caught:
        swept("blocking", {}, *parts)
    assert caught.value.argument == fault


def ways_in(rows, picks):
    """Each single number, with the switches and choices that bring it into use."""
    for row in rows:
        if isinstance(row, Section):
            yield from ways_in(row.rows, picks)
        elif isinstance(row, Switch):
            yield from ways_in(row.rows, {**picks, row.key: ON})
        elif isinstance(row, Choice):
            for option in row.options:
                yield from ways_in(option.rows, {**picks, row.key: option.key})
        else:
            numbers = (f for f in every_row((row,)) if not isinstance(f, ListField | NameColumn))
            yield from ((f.key if isinstance(row, Field) else f"{f.key}:2", picks) for f in numbers)


@pytest.mark.parametrize(("key", "mode"), MODES)
def test_every_number_of_every_mode_can_be_swept(key, mode):
    answered = []
    for name, picks in ways_in(mode.rows, {"mode": mode.key}):
        handle = sweep.sweepable_inputs(CALCULATORS[key], CALCULATORS[key].case(picks), PLAIN)[name]
        found = swept(key, picks, name, *sweep.first_range(handle, PLAIN), "2")
        assert len(found.table) == 2, name
        # A point either has figures or says why not.
        assert found.charts or (found.table.marked == {0, 1} and found.notices), name
        answered.append(bool(found.charts))
    assert sum(answered) >= 0.75 * len(answered)


@given(st.data())
def test_the_suggested_range_is_always_within_the_limits(data):
    fields = [f for form in CALCULATORS.values() for f in form.fields.values() if type(f) is Field]
    field = data.draw(st.sampled_from(fields))
    share = data.draw(st.sampled_from([0, 1e-6, 0.5, 0.9999, 1]))
    text = field.write(field.least + share * (field.most - field.least), PLAIN)
    first, last = sweep.first_range(sweep.SweepableInput(field, text, dict), PLAIN)
    assert field.read_one(first, PLAIN) <= field.read_one(last, PLAIN)
