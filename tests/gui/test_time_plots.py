"""Plots over time: zooming, stepping by day, folding, and the link to the table."""

from dataclasses import replace
from datetime import date

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QNativeGestureEvent, QPointingDevice, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from erlangcalc.calculators.common import terms
from erlangcalc.calculators.common.timeline import Timeline
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Column, Curve, Table
from erlangcalc.gui.plots import export
from erlangcalc.gui.plots.canvas import Picture
from erlangcalc.gui.plots.live import LiveCanvas
from erlangcalc.gui.plots.time_controls import TimeControls
from erlangcalc.gui.selftest import settle
from erlangcalc.gui.tabs.row_link import RowLink
from erlangcalc.gui.widgets.table import TableView
from erlangcalc.planning.intervals import DAY, HOUR, Intervals
from tests.wording import numbers

LEFT, KEY = Qt.MouseButton.LeftButton, Qt.Key
MONDAY = (date(2026, 3, 2) - date(1970, 1, 1)).days * DAY


def at(day, hour):
    return MONDAY + day * DAY + hour * HOUR


def hours(days, opens=8, closes=20, length=HOUR):
    return np.add.outer(
        at(np.array(days), 0), np.arange(opens * HOUR, closes * HOUR, length)
    ).ravel()


# Closed on Wednesday. Each interval has one more call than the one before, so calls name rows.
WEEK = hours([0, 1, 3, 4])


def plot_of(start, calls=None, length=HOUR, only_day=None):
    calls = np.arange(1.0, start.size + 1) if calls is None else calls
    line = Timeline(start, np.full(start.size, float(length)), "dates", only_day, calls=calls)
    return line.plot(terms.CALLS, [line.steps("Calls", calls)])


@pytest.fixture
def canvas(qtbot):
    canvas = LiveCanvas(Formatter())
    qtbot.addWidget(canvas)
    canvas.resize(640, 400)
    canvas.show()
    canvas.display(Picture(plot_of(WEEK)))
    return canvas


def pixel(canvas, moment):
    return QPoint(round(canvas.drawing.pixel_of((moment, 0)).x()), 150)


def on_show(canvas):
    """The moments at the plot's two edges."""
    area = canvas.drawing.area
    return tuple(round(canvas.drawing.values_at(p)[0]) for p in (area.topLeft(), area.topRight()))


def hover(canvas, moment):
    QTest.mouseMove(canvas.viewport(), pixel(canvas, moment) + QPoint(0, 1))
    QTest.mouseMove(canvas.viewport(), pixel(canvas, moment))
    canvas.grab()
    return canvas.readout


def press(canvas, *keys):
    for key in keys:
        QTest.keyClick(canvas, key)


def wheel(canvas, place, notches):
    rest = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase
    turn = QWheelEvent(place, place, QPoint(), QPoint(0, 120 * notches), *rest, False)
    QApplication.sendEvent(canvas.viewport(), turn)


def drag(canvas, pixels):
    start = QPoint(300, 150)
    QTest.mousePress(canvas.viewport(), LEFT, pos=start)
    for share in (0.5, 1):
        QTest.mouseMove(canvas.viewport(), start + QPoint(round(pixels * share), 0))
    QTest.mouseRelease(canvas.viewport(), LEFT, pos=start + QPoint(pixels, 0))


def test_closed_hours_shrink_to_thin_breaks_and_can_be_unfolded(canvas):
    def width(start, end):
        return pixel(canvas, end).x() - pixel(canvas, start).x()

    assert width(at(1, 20), at(3, 8)) <= 8
    assert width(at(3, 8), at(3, 20)) > 0.23 * canvas.drawing.area.width()
    assert "folded" in canvas.drawing.x.heading
    controls = TimeControls(canvas)
    QTest.mouseClick(controls.fold, LEFT)
    assert width(at(1, 20), at(3, 8)) == pytest.approx(3 * width(at(3, 8), at(3, 20)), abs=3)
    assert "folded" not in canvas.drawing.x.heading
    saved = controls.state()
    controls.restore({"folded": "rubbish"})
    assert controls.fold.isChecked()
    controls.restore(saved)
    assert not controls.fold.isChecked()


def test_long_runs_without_calls_fold_but_a_lull_or_a_night_shift_does_not(canvas):
    start, controls = hours([0, 1], 0, 24), TimeControls(canvas)
    calls = np.ones(48)
    calls[12:14] = 0
    canvas.display(Picture(plot_of(start, calls)))
    assert not canvas.drawing.folds.size
    assert not controls.fold.isEnabled()
    calls[20:32] = 0
    canvas.display(Picture(plot_of(start, calls)))
    assert canvas.drawing.folds.tolist() == [[at(0, 20), at(1, 8)]]


def test_ticks_and_read_outs_are_true_on_a_folded_axis(canvas):
    scale = canvas.drawing.x
    named = {
        name: (scale.value(place) - MONDAY) // DAY for place, name in scale.labels(Formatter())
    }
    assert named == {"Mon 2 Mar": 0, "Tue 3 Mar": 1, "Thu 5 Mar": 3, "Fri 6 Mar": 4}
    assert hover(canvas, at(3, 8.5)).endswith("08:00 to 09:00\nCalls: 25")
    assert "Calls" not in hover(canvas, at(2, 12))
    canvas.navigator.show((at(1, 14), at(3, 14)))
    scale = canvas.drawing.x
    labels = scale.labels(Formatter())
    assert {scale.value(place) > at(2, 0) for place, _ in labels} == {False, True}
    for place, name in labels:
        assert name == f"{round(scale.value(place)) % DAY // HOUR:02d}:00"


def test_the_wheel_and_a_pinch_zoom_about_the_pointer_and_keep_the_heights(canvas):
    place, heights = QPointF(pixel(canvas, at(1, 13))), canvas.drawing.y
    wheel(canvas, place, 6)
    before = np.ptp(on_show(canvas))
    assert before < 12 * HOUR
    zoom = Qt.NativeGestureType.ZoomNativeGesture, QPointingDevice.primaryPointingDevice(), 2
    pinch = QNativeGestureEvent(*zoom, place, place, place, 0.5, QPointF())
    QApplication.sendEvent(canvas.viewport(), pinch)
    assert np.ptp(on_show(canvas)) == pytest.approx(before / 1.5, abs=2)
    assert pixel(canvas, at(1, 13)).x() == pytest.approx(place.x(), abs=6)
    assert canvas.drawing.y == heights
    wheel(canvas, place, 50)
    assert np.ptp(on_show(canvas)) == 4 * HOUR
    QTest.mouseDClick(canvas.viewport(), LEFT, pos=place.toPoint())
    assert on_show(canvas) == (at(0, 8), at(4, 20))


def test_dragging_and_keys_pan_within_the_data(canvas):
    picked = []
    canvas.navigator.row_picked.connect(picked.append)
    canvas.navigator.show((at(0, 10), at(0, 14)))
    drag(canvas, -round(canvas.drawing.area.width() / 4))
    assert on_show(canvas) == pytest.approx((at(0, 11), at(0, 15)), abs=30, rel=0)
    drag(canvas, 2000)
    assert on_show(canvas) == (at(0, 8), at(0, 12))
    assert not picked
    for _ in range(60):
        QTest.keyClick(canvas, KEY.Key_Right, Qt.KeyboardModifier.ShiftModifier)
    assert on_show(canvas) == (at(4, 16), at(4, 20))
    press(canvas, KEY.Key_Minus)
    assert on_show(canvas) == (at(4, 20 - 6.4), at(4, 20))
    press(canvas, KEY.Key_0)
    assert canvas.picture.window is None


def test_stepping_skips_days_without_data_and_ends_with_every_day(canvas):
    controls = TimeControls(canvas)
    for day in (0, 1, 3, 4):
        QTest.mouseClick(controls.next, LEFT)
        assert on_show(canvas) == (at(day, 8), at(day, 20))
        assert canvas.drawing.x.heading == canvas.drawing.x.term.text(at(day, 0), Formatter())
    QTest.mouseClick(controls.next, LEFT)
    assert on_show(canvas) == (at(0, 8), at(4, 20))
    press(canvas, KEY.Key_PageUp, KEY.Key_PageUp, KEY.Key_PageUp)
    assert on_show(canvas) == (at(1, 8), at(1, 20))


def test_a_year_shows_daily_peaks_and_a_day_of_it_the_intervals(canvas):
    start = hours(range(365), 0, 24, 900)
    canvas.display(Picture(plot_of(start, length=900)))
    press(canvas, KEY.Key_Right)
    assert canvas.readout.endswith("Calls, daily peak: 96")
    press(canvas, KEY.Key_PageDown, KEY.Key_PageDown)
    assert hover(canvas, at(1, 10.1)).endswith("10:00 to 10:15\nCalls: 137")
    assert canvas.drawing.traces[0].curve.x.size < 200
    # The plot's edge cuts this day before its peak.
    canvas.navigator.show((at(0, 0), at(20, 12)))
    assert numbers(hover(canvas, at(20, 6)))[-1] == 21 * 96


def test_totals_for_each_day_give_way_to_intervals(canvas):
    line = Timeline(WEEK, np.full(48, 3600.0), "dates")
    totals = [Curve("Whole day", at(np.array([0, 1, 3, 4]), 12.0), np.arange(4.0), "points")]
    dots = [line.dots("Each hour", np.arange(48.0))]
    canvas.display(Picture(line.plot(terms.CALLS, dots, daily=lambda: totals)))
    assert hover(canvas, at(3, 9)).endswith("Whole day: 2")
    press(canvas, KEY.Key_PageUp)
    assert hover(canvas, at(4, 9.2)).endswith("Each hour: 37")


def test_a_comparison_keeps_its_own_curves(canvas):
    plot = plot_of(WEEK)
    press(canvas, KEY.Key_PageDown)
    curves = tuple(replace(plot.curves[0], label=name) for name in "ab")
    canvas.display(Picture(replace(plot, curves=curves)))
    assert [trace.label for trace in canvas.drawing.traces] == ["a", "b"]
    assert TimeControls(canvas).isHidden()


def test_a_copy_has_what_is_on_show_and_a_report_everything(canvas):
    press(canvas, KEY.Key_PageUp)
    copy, report = (
        export.as_svg(picture, Formatter()).decode()
        for picture in (canvas.picture, Picture(canvas.picture.plot))
    )
    assert ("12:00" in copy, "Tue 3 Mar" in copy, "folded" in copy) == (True, False, False)
    assert ("12:00" in report, "Tue 3 Mar" in report, "folded" in report) == (False, True, True)


ODD_DATA = {
    "one row": (hours([0], 8, 9), None),
    "no calls": (WEEK, np.zeros(48)),
    "one call": (WEEK, np.eye(48)[20]),
    "night": (hours([0], 20, 30), None),
    "clocks back": (at(0, np.array([0, 1, 2, 1, 2, 3])), None),
    "years apart": (hours([0, 1, 900_000]), None),
}


@pytest.mark.parametrize("folded", [True, False])
@pytest.mark.parametrize("name", ODD_DATA)
def test_no_keys_lead_out_of_the_data(canvas, name, folded):
    start, calls = ODD_DATA[name]
    canvas.navigator.set_folded(folded)
    canvas.display(Picture(plot_of(start, calls), log_y=folded))
    keys = ["Plus", "Plus", "Minus", "Left", "Right", "Right", "PageUp", "PageDown", "Return"]
    for key in np.random.default_rng(1).choice(keys, 25):
        press(canvas, KEY[f"Key_{key}"])
        low, high = on_show(canvas)
        assert start.min() <= low < high <= start.max() + HOUR
        assert "nan" not in canvas.readout
    canvas.grab()


@pytest.fixture
def table(canvas, qtbot):
    table = TableView(Formatter(), "Table")
    qtbot.addWidget(table)
    table.display(Table("Hours", (Column(terms.CALLS, np.arange(1.0, 49)),)))
    RowLink(canvas, table)
    return table


def selected(table):
    return [index.row() for index in table.selectionModel().selectedRows()]


def test_the_keys_read_out_each_interval_and_enter_selects_its_row(canvas, table):
    press(canvas, KEY.Key_PageDown, KEY.Key_PageDown, *[KEY.Key_Right] * 13, KEY.Key_Return)
    assert canvas.readout.endswith("Calls: 25")
    assert on_show(canvas) == (at(3, 8), at(3, 20))
    assert selected(table) == [24]


def test_a_plot_of_one_day_picks_from_the_table_of_all_days(canvas, table):
    canvas.display(Picture(plot_of(WEEK, only_day=3)))
    QTest.mouseClick(canvas.viewport(), LEFT, pos=pixel(canvas, at(3, 10.5)))
    assert selected(table) == [26]
    table.selectRow(2)
    assert canvas.navigator.marked_place is None


def test_a_table_of_something_else_is_left_alone(canvas, table):
    table.display(Table("Days", (Column(terms.CALLS, np.arange(4.0)),)))
    QTest.mouseClick(canvas.viewport(), LEFT, pos=pixel(canvas, at(0, 9.5)))
    assert not selected(table)
    table.selectRow(1)
    assert canvas.navigator.marked_place is None


def test_a_cell_of_a_heat_map_selects_its_row(canvas, table):
    line = Timeline(WEEK, np.full(48, 3600.0), "dates")
    canvas.display(Picture(line.heat_map(terms.CALLS, np.ones(48))))
    for day, rows in ((2, []), (3, [27])):
        cell = canvas.drawing.pixel_of((at(day, 0), 11 * HOUR))
        QTest.mouseClick(canvas.viewport(), LEFT, pos=cell.toPoint())
        assert selected(table) == rows
    assert canvas.navigator.marked_place.contains(cell)


def forecast(start):
    return Intervals(start, *(np.full(start.size, n) for n in (3600.0, 90.0, 200.0)), "dates")


def test_day_plan_keeps_its_view_and_follows_its_table(user):
    assert not user.tab.plots.time_controls.isVisible()
    user.visit("plan")
    tab = user.tab
    tab.take_data(forecast(WEEK))
    settle(tab)
    canvas, table = tab.plots.canvas, tab.pages.table
    user.page("Working")
    QTest.mouseClick(canvas.viewport(), LEFT, pos=pixel(canvas, at(4, 18.5)))
    settle(tab)
    assert (tab.pages.page, selected(table)) == ("table", [46])
    assert table.viewport().rect().intersects(table.visualRect(table.currentIndex()))

    user.click(tab.plots.time_controls.next)
    user.type(target_time="30")
    for chart in ("heat", "calls"):
        user.chart(chart)
        assert tab.plots.time_controls.isVisible() == (chart == "calls")
    assert on_show(canvas) == (at(0, 8), at(0, 20))

    QTest.keyClick(table, KEY.Key_Up)
    assert on_show(canvas) == (at(4, 8), at(4, 20))
    assert canvas.navigator.marked_place.contains(QPointF(pixel(canvas, at(4, 17.5))))

    tab.take_data(forecast(hours([3, 4, 5])))
    settle(tab)
    assert on_show(canvas) == (at(3, 8), at(5, 20))


def test_plans_laid_over_each_other_zoom_unless_their_intervals_differ(canvas):
    plot = plot_of(WEEK)
    canvas.display(Picture(plot.overlaid([("a", plot), ("b", plot)])))
    press(canvas, KEY.Key_PageDown)
    assert canvas.picture.window is not None
    assert [trace.label for trace in canvas.drawing.traces] == ["a", "b"]
    canvas.display(Picture(plot.overlaid([("a", plot), ("b", plot_of(WEEK[:-1]))])))
    assert canvas.time_drawing is None
    assert [trace.label for trace in canvas.drawing.traces] == ["a", "b"]
