from dataclasses import replace
from datetime import date

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from PySide6.QtCore import QByteArray, QEvent, QObject, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from erlangcalc import erlang_b
from erlangcalc.calculators.common import terms
from erlangcalc.framework import units
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Curve, Guide, Plot, Term
from erlangcalc.gui import dialogs, runner, theme
from erlangcalc.gui.plots import export
from erlangcalc.gui.plots.scales import x_scale_for, y_scale_for
from tests.wording import numbers


def test_dragging_the_point_changes_the_inputs(user):
    user.drag_point(15, 0.05)
    assert float(user.field("load").text()) == pytest.approx(15, abs=0.1)
    assert user.figure("load") == float(user.field("load").text())
    user.chart("lines")
    user.drag_point(24, 0.01)
    assert user.field("servers").text() == "24"


def test_dragging_changes_the_amount_in_the_way_it_was_stated(user):
    user.pick("traffic_as", "calls")
    user.drag_point(15, 0.05)
    assert float(user.field("calls").text()) == pytest.approx(150, abs=1)


def test_dragging_an_answer_moves_its_target_but_not_past_the_limits(user):
    user.visit("delay")
    user.drag_point(14, 0.95)
    assert user.figure("agents") == 16
    user.drag_point(16, 1.5)
    assert user.tab.result is not None


def test_hovering_reads_out_a_value(user):
    user.type(servers="4", load="2")
    user.chart("lines")
    canvas = user.tab.plots.canvas
    QTest.mouseMove(canvas.viewport(), canvas.drawing.pixel_of((2, 0.4)).toPoint())
    user.qtbot.waitUntil(lambda: f"{terms.LINES.label}: 2, 40.00\u00a0%" in canvas.readout)
    canvas.grab()


def test_the_log_switch_is_kept_for_each_plot(user):
    canvas = user.tab.plots.canvas
    assert canvas.drawing.y.log
    user.press("Ctrl+L")
    assert not canvas.drawing.y.log
    user.chart("lines")
    assert canvas.drawing.y.log
    user.chart("load")
    assert not canvas.drawing.y.log


def test_a_pin_keeps_its_curve_on_every_plot(user):
    def labels():
        return [trace.label for trace in user.tab.plots.canvas.drawing.traces]

    user.press("Ctrl+J")
    user.type(servers="25", load="12")
    assert {"25 lines", "Pinned: 18 lines"} <= set(labels())
    user.chart("lines")
    assert list(map(numbers, labels())) == [[12], [10]]
    assert [trace.pinned for trace in user.tab.plots.canvas.drawing.traces] == [False, True]
    user.press("Ctrl+Shift+J")
    assert len(labels()) == 1


def test_curves_differ_by_more_than_colour(user):
    dashes = [tuple(trace.pen().dashPattern()) for trace in user.tab.plots.canvas.drawing.traces]
    assert len(set(dashes)) == len(dashes) > 1


def pixels(image):
    image = image.convertToFormat(QImage.Format.Format_RGB32)
    return np.array(image.constBits()).reshape(image.height(), image.width(), 4).astype(int)


def test_a_copied_plot_is_on_white_even_in_the_dark_theme(user):
    user.window.set_scheme("dark")
    QApplication.processEvents()
    assert user.tab.plots.canvas.grab().toImage().pixelColor(2, 2) == QColor(theme.DARK.paper)
    user.press("Ctrl+Shift+P")
    assert QApplication.clipboard().image().pixelColor(2, 2) == QColor("white")
    QApplication.clipboard().clear()


def test_the_svg_looks_like_the_png(user, tmp_path, monkeypatch):
    for name in ("plot.png", "plot.svg"):
        monkeypatch.setattr(dialogs, "ask_where_to_save", lambda *_, name=name: tmp_path / name)
        user.press("Ctrl+Shift+E")
    png = QImage(str(tmp_path / "plot.png"))
    drawn = QImage(png.size(), QImage.Format.Format_RGB32)
    with QPainter(drawn) as painter:
        QSvgRenderer(QByteArray((tmp_path / "plot.svg").read_bytes())).render(painter)
    assert png.size() == export.SIZE * 2
    inked = (pixels(png)[..., :3].min(axis=2) < 128).sum()
    differing = (np.abs(pixels(png) - pixels(drawn)).max(axis=2) > 128).sum()
    assert differing < 0.5 * inked


def test_a_plot_that_cannot_be_saved_says_why(user, tmp_path, monkeypatch):
    monkeypatch.setattr(dialogs, "ask_where_to_save", lambda *_: tmp_path / "gone" / "plot.png")
    user.press("Ctrl+Shift+E")
    assert "plot.png could not be saved" in user.window.banner.label.text()


amounts = st.one_of(st.just(0.0), st.just(np.inf), st.floats(1e-320, 1e60))


@given(st.lists(st.tuples(st.floats(0, 1e12), amounts), min_size=1, max_size=5), st.booleans())
@example([(0, 0), (4.66e-10, 0)], False)
def test_any_values_get_a_finite_axis_with_a_few_ticks(points, log):
    x, y = np.transpose(points)
    plot = Plot(terms.LINES, terms.MEAN_WAIT, (Curve("c", x, y),), points[0])
    for scale in (x_scale_for([plot]), y_scale_for([plot], log)):
        assert np.isfinite([scale.low, scale.high]).all()
        assert 1 <= len(scale.ticks) <= 12
        assert scale.low < scale.ticks[0] <= scale.ticks[-1] < scale.high


def test_arrow_keys_read_out_the_curves(user):
    user.type(servers="14", load="10")
    user.chart("lines")
    canvas = user.tab.plots.canvas
    canvas.setFocus(Qt.FocusReason.TabFocusReason)
    user.press("Right")
    assert f"15, {user.tab.fmt.share(erlang_b(15, 10))}" in canvas.readout
    user.press("Left")
    user.press("Left")
    assert f"13, {user.tab.fmt.share(erlang_b(13, 10))}" in canvas.readout
    user.press("Tab")
    assert not canvas.readout


def test_an_edit_paints_the_plot_and_the_table_once_and_no_other_field(user, monkeypatch):
    monkeypatch.setattr(runner, "PATIENCE", 30)  # however slow the machine
    user.visit("delay")
    user.type(calls="101")
    watched = user.tab.plots.canvas.viewport(), user.tab.pages.table.viewport(), user.field("per")
    painted = []

    class Counter(QObject):
        def eventFilter(self, widget, event):
            if event.type() == QEvent.Type.Paint:
                painted.append(watched.index(widget))
            return False

    counter = Counter()
    user.qtbot.wait(30)
    for widget in watched:
        widget.installEventFilter(counter)
    user.press("Up")
    user.qtbot.wait(30)
    assert sorted(painted) == [0, 1]


def test_a_week_is_labelled_by_weekday_and_a_deep_log_axis_in_one_notation():
    moment = Term("start", "Start", units.NUMBER, "", calendar="dates")
    monday = (date(2027, 1, 4) - date(1970, 1, 1)).days * 86_400
    curve = Curve("", monday + np.array([0, 6.9 * 86_400]), np.array([1e-14, 0.5]))
    plots = [Plot(moment, terms.BLOCKING, (curve,), point=(monday, 1e-14))]
    x, y = x_scale_for(plots), y_scale_for(plots, log=True)
    assert [text for _, text in x.labels(Formatter())][:2] == ["Mon 4 Jan", "Tue 5 Jan"]
    assert not any("0." in text for _, text in y.labels(Formatter()))


def test_labels_of_several_targets_stand_on_their_own_lines_and_apart(user):
    drawing = user.tab.plots.canvas.drawing
    guides = Guide("y", 0.8, "Target 80 %"), Guide("y", 0.9, "Target 90 %")
    drawing = replace(drawing, plot=replace(drawing.plot, guides=guides))
    boxes = [QRectF(0, 0, 80, 16) for _ in guides]
    for box, guide, y in zip(boxes, guides, (105, 100), strict=True):
        drawing._place_level_label(box, guide, y)
        assert box.center().y() == y
    assert not boxes[0].intersects(boxes[1])


def test_a_targets_label_steps_off_a_curve_that_runs_along_its_line(user):
    user.visit("shared")
    user.tab.edit({"mode": "capacity"})
    user.type()
    drawing, box = user.tab.plots.canvas.drawing, QRectF(0, 0, 80, 18)
    guide = max(drawing.plot.guides, key=lambda guide: guide.value)
    drawing._place_level_label(box, guide, float(drawing.pixels(0, guide.value)[1]))
    data = drawing.plot.curves[1]
    x, y = drawing.pixels(data.x, data.y)
    under = y[(x > box.left()) & (x < box.right())]
    assert 0 < under.min() - box.bottom() < 20


def test_the_last_week_that_a_table_can_hold_is_labelled():
    moment = Term("start", "Start", units.NUMBER, "", calendar="dates")
    sunday = (date(9999, 12, 26) - date(1970, 1, 1)).days * 86_400
    curve = Curve("", sunday + np.array([0, 5.9 * 86_400]), np.array([0.1, 0.5]))
    x = x_scale_for([Plot(moment, terms.BLOCKING, (curve,))])
    assert x.labels(Formatter())[-1][1] == "Fri 31 Dec"
