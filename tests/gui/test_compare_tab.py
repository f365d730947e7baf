"""The Compare tab, by typing and clicking."""

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from erlangcalc.calculators import CALCULATORS
from erlangcalc.calculators.common import terms
from erlangcalc.calculators.common.queue.limits import OCCUPANCY_CAP
from erlangcalc.gui.selftest import settle
from erlangcalc.gui.widgets.answer import CANCELLED
from erlangcalc.shipped import RESOURCES
from erlangcalc.studies.sweep import OVERLOADED, UNSOLVED
from tests.calculators.cases import headline_of
from tests.wording import field_refusal, mentions, plain


def choose(user, combo, key):
    assert combo.findData(key) >= 0
    while (step := combo.findData(key) - combo.currentIndex()) != 0:
        QTest.keyClick(combo, Qt.Key.Key_Down if step > 0 else Qt.Key.Key_Up)
        settle(user.tab)


def retype(edit, text):
    edit.selectAll()
    QTest.keyClicks(edit, text)


def keep(user, name):
    def answer():
        dialog = QApplication.activeModalWidget()
        retype(dialog.focusWidget(), name)
        QTest.keyClick(dialog, Qt.Key.Key_Return)

    user.visit("compare")
    QTimer.singleShot(0, answer)
    user.click(user.tab.scenarios.add)
    user.window.activateWindow()
    user.qtbot.waitUntil(user.window.isActiveWindow)


def rename(user, name):
    user.click(user.tab.scenarios.rename)
    editor = QApplication.focusWidget()
    retype(editor, name)
    QTest.keyClick(editor, Qt.Key.Key_Return)
    settle(user.tab)
    settle(user.tab)


def start_sweep(user, key=None, **texts):
    user.visit("compare")
    user.click_tab(user.tab.kinds.tabBar(), "Sweep")
    if key:
        choose(user, user.tab.sweep.input, key)
    for part, text in texts.items():
        retype(user.tab.sweep.edits[part], text)
    settle(user.tab)


def rows(user):
    model = user.tab.table.model()
    return [
        [model.index(row, column).data().strip() for column in range(model.columnCount())]
        for row in range(model.rowCount())
    ]


def names(user):
    return [scenario.name for scenario in user.window.workspace.project.scenarios]


def curves(user):
    return user.tab.plots.canvas.picture.plot.curves


@pytest.fixture
def two_kept(user):
    for name, lines in (("<b>x</b>", "2"), ("=1+1", "3")):
        user.visit("blocking")
        user.type(load="2", servers=lines)
        keep(user, name)
    return user


def test_scenarios_are_marked_overlaid_and_named_in_plain_text(two_kept):
    user = two_kept
    figures = [f"{percent:.2f}" for percent in (40, 400 / 19, 400 / 19 - 40)]
    assert rows(user)[1] == ["≠", terms.BLOCKING.heading, *figures]
    assert user.notice.splitlines() == [
        f"{name}: {headline_of('blocking', load=2, servers=lines)}"
        for name, lines in (("<b>x</b>", 2), ("=1+1", 3))
    ]
    model = user.tab.table.model()
    table = user.tab.table
    picture, shown = (
        table.viewport().grab().toImage(),
        rows(user)[: table.rowAt(table.viewport().height() - 1)],
    )
    colours = [picture.pixelColor(1, table.rowViewportPosition(at) + 2) for at in range(len(shown))]
    assert [colour == colours[0] for colour in colours] == [row[0] == "≠" for row in shown]
    assert len({colour.name() for colour in colours}) == 2
    assert [curve.label for curve in curves(user)] == ["<b>x</b>", "=1+1"]
    assert model.headerData(2, Qt.Orientation.Horizontal) == "<b>x</b>"
    user.window.commands.copy_table.trigger()
    assert user.clipboard.splitlines()[0].endswith("\t<b>x</b>\t'=1+1\tChange")


def test_renaming_removing_and_undoing(two_kept):
    user = two_kept
    rename(user, "=1+1")
    assert "already a scenario" in user.window.banner.label.text()
    assert user.tab.scenarios.names.item(0).text() == "<b>x</b>"
    rename(user, "Small")
    assert names(user) == ["Small", "=1+1"]
    user.click(user.tab.scenarios.remove)
    assert user.headline == headline_of("blocking", load=2, servers=3)
    user.window.commands.undo.trigger()
    settle(user.tab)
    assert [curve.label for curve in curves(user)] == names(user)
    assert len(names(user)) == 2


@pytest.mark.parametrize(("key", "field"), [("plan", "target_time"), ("log", "interval_length")])
def test_a_scenario_of_the_plan_or_log_opens_in_its_tab(user, key, field):
    def edit():
        return user.window.go_to(key).form.control(field)

    retype(edit(), "15")
    keep(user, "Kept")
    retype(edit(), "60")
    user.window.go_to("log" if key == "plan" else "plan")
    user.visit("compare")
    choose(user, user.tab.calculators, key)
    assert user.tab.table.table.columns[3].term.label == "Current inputs"
    user.click(user.tab.scenarios.load)
    assert user.window.current_key == key
    assert user.tab.form.control(field).text() == "15"


@pytest.mark.parametrize("path", sorted((RESOURCES / "projects").iterdir()), ids=lambda p: p.stem)
def test_example_projects_fit_the_window(user, path):
    user.window.workspace.open(path, as_copy=True)
    user.visit("compare")
    assert user.headline == plain(user.tab.comparison.headline)
    assert len(user.tab.comparison.answers) == 3
    assert user.tab.comparison.table.marked
    assert user.tab.table.horizontalScrollBar().maximum() == 0
    assert user.window.width() == 1280


def test_a_sweep_marks_overloaded_points_and_plots_any_figure(user):
    user.visit("delay")
    user.click("mode:service")
    start_sweep(user, "agents", first="9", last="12")
    assert [row[1] for row in rows(user)] == [OVERLOADED, OVERLOADED, OCCUPANCY_CAP.doubt, ""]
    assert not user.tab.plots.picker.isVisible()
    choose(user, user.tab.sweep.figure, "occupancy")
    assert terms.OCCUPANCY.label in user.headline
    assert mentions(user.headline, 9, 12)
    assert curves(user)[0].y == pytest.approx([10 / 11, 10 / 12])
    retype(user.tab.sweep.edits["last"], "many")
    settle(user.tab)
    assert (
        field_refusal(CALCULATORS["delay"].fields["agents"], "many")
        in user.tab.sweep.edits["last"].problem
    )
    assert not user.window.commands.copy_table.isEnabled()


def test_a_cell_of_the_class_table_is_swept(user):
    user.visit("shared")
    user.type(**{"capacity": "2", "loads:1": "1", "limits:2": ""})
    start_sweep(user, "loads:2", first="1", last="3", points="2")
    assert curves(user)[0].y == pytest.approx([2 / 5, 8 / 13])


def test_no_old_plot_stays_when_there_are_no_figures(user):
    user.visit("dimension")
    start_sweep(user)
    assert user.tab.plots.isVisible()
    user.visit("dimension")
    user.type(blocking="x")
    user.visit("compare")
    assert not user.tab.plots.isVisible()
    assert {row[1] for row in rows(user)} == {UNSOLVED}
    user.visit("dimension")
    user.click("mode:table")
    user.visit("compare")
    assert (user.headline, user.tab.table.isVisible()) == ("Nothing to sweep", False)


@pytest.mark.parametrize(("key", "swept"), [("plan", "hourly_cost"), ("log", "servers")])
def test_a_long_sweep_shows_progress_and_can_be_cancelled(user, qtbot, key, swept):
    user.click(user.window.go_to(key).form.control(f"use_{swept}"))
    start_sweep(user, swept, points="10", first="1", last="1000")
    answer, points = user.tab.answer, user.tab.sweep.edits["points"]
    points.end(False)
    QTest.keyClicks(points, "00")
    qtbot.waitUntil(lambda: answer.progress.isVisible() and answer.progress.value() > 0)
    user.click(answer.cancel)
    assert user.notice == CANCELLED
    assert user.tab.comparison is None
    retype(points, "3")
    settle(user.tab)
    assert len(rows(user)) == 3


def test_scenarios_of_another_calculator_are_pointed_to(user):
    user.type(servers="20")
    keep(user, "Twenty")
    user.visit("delay")
    user.type(calls="120")
    user.visit("compare")
    title = CALCULATORS["blocking"].title
    assert f"choose {title}" in user.notice
    assert user.tab.calculators.itemText(0) == f"{title} (1 scenario)"
