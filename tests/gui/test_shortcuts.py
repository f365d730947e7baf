"""Every menu shortcut works wherever the focus is, and on what is being typed there."""

import threading

import pytest
from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QAction
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLineEdit, QTabBar, QWidget

from erlangcalc.files.project.file import open_project
from erlangcalc.framework.rows import MODE
from erlangcalc.gui import dialogs
from erlangcalc.gui.selftest import settle
from erlangcalc.gui.tabs import TABS
from erlangcalc.gui.tabs import calculator as calculator_tab
from erlangcalc.gui.tabs.calculator import CalculatorTab
from tests.calculators.cases import headline_of
from tests.wording import plain


class Greedy(QObject):
    """Makes an editor claim every key, so that the test holds for any desktop's key bindings."""

    def eventFilter(self, watched, event):
        if event.type() == QEvent.Type.ShortcutOverride:
            event.accept()
        return event.type() == QEvent.Type.ShortcutOverride


def views(user):
    """Turns in turn to each question and inner page of the tab on show."""
    tab = user.tab
    yield
    if isinstance(tab, CalculatorTab):
        for mode in tab.calculator.modes:
            tab.edit({MODE: mode.key})
            yield
    for bar in reversed(tab.findChildren(QTabBar)):
        for index in reversed(range(bar.count())):
            bar.setCurrentIndex(index)
            yield


def editors(user):
    """One of each kind of widget that can have the focus, open cells among them."""
    met = set()
    for _ in views(user):
        settle(user.tab)
        for widget in user.tab.findChildren(QWidget):
            takes_focus = widget.focusPolicy() != Qt.FocusPolicy.NoFocus and not widget.focusProxy()
            if (
                type(widget) not in met
                and takes_focus
                and widget.isVisible()
                and widget.isEnabled()
            ):
                met.add(type(widget))
                yield widget
                widget.setFocus()
                QTest.keyClick(widget, Qt.Key.Key_F2)
                if (cell := QApplication.focusWidget()) is not widget:
                    cell.parentWidget().parentWidget().setFocus()
                    widget.edit(widget.currentIndex())
                    yield QApplication.focusWidget()


@pytest.mark.parametrize("key", [tab.key for tab in TABS])
def test_every_shortcut_reaches_its_command_from_every_kind_of_editor(user, key):
    window, fired, kinds = user.window, [], []
    window.workspace.record(window.workspace.project.with_scenario("A", "blocking"), "")
    user.visit(key)
    actions = [a for a in window.findChildren(QAction) if not a.shortcut().isEmpty()]
    actions.remove(window.commands.paste_table)
    for action in actions:
        action.triggered.disconnect()
        action.setCheckable(False)
        action.triggered.connect(lambda _=False, action=action: fired.append(action))
    greedy = Greedy(window)
    for editor in editors(user):
        kinds.append(type(editor).__name__)
        editor.installEventFilter(greedy)
        editor.setFocus()
        # The window's own filter was put on with the focus, and must again be the one asked first.
        QApplication.instance().focusChanged.emit(None, editor)
        for action in actions:
            action.setEnabled(True)
            for keys in action.shortcuts():
                fired.clear()
                QTest.keySequence(editor, keys)
                assert fired == [action], (keys.toString(), kinds[-1])
        editor.removeEventFilter(greedy)
    assert len(actions) > 25
    assert {"plan": 2, "compare": 1}.get(key, 0) <= sum("LineEdit" in kind for kind in kinds)
    assert len(kinds) > 4


@pytest.fixture
def path(tmp_path, monkeypatch):
    """The file dialogs answer with this, and the suffix that they are asked for last."""
    monkeypatch.setattr(dialogs, "ask_where_to_save", lambda *a: tmp_path / f"a{list(a[3])[-1]}")
    return tmp_path / "a"


def type_in_cell(user, text):
    user.visit("plan")
    user.click_tab(user.tab.inputs.tabBar(), "Forecast")
    grid = user.tab.grid
    grid.go_to(0, 1)
    grid.cells.setFocus()
    for character in text:
        QTest.keyClicks(QApplication.focusWidget(), character)
    assert isinstance(QApplication.focusWidget(), QLineEdit)
    return grid


def calls_exported(path):
    return path.with_suffix(".csv").read_text("utf-8-sig").splitlines()[1].split(",")[1:]


def test_export_and_copy_use_the_open_cell(user, path):
    grid = type_in_cell(user, "777")
    user.press("Ctrl+E")
    user.qtbot.waitUntil(path.with_suffix(".csv").exists)
    assert "777" in calls_exported(path)
    assert grid.cells.hasFocus()
    type_in_cell(user, "888")
    user.press("Ctrl+Shift+T")
    user.qtbot.waitUntil(lambda: "\t888\t" in user.clipboard)


def test_a_command_works_if_the_open_cell_corrects_a_marked_one(user, path):
    type_in_cell(user, "x")
    user.press("Return")
    assert not user.window.commands.export_plan.isEnabled()
    type_in_cell(user, "777")
    user.press("Ctrl+E")
    user.qtbot.waitUntil(path.with_suffix(".csv").exists)
    assert "777" in calls_exported(path)


@pytest.mark.parametrize("types_on", [False, True])
def test_a_command_waits_for_a_slow_answer_unless_typing_goes_on(user, monkeypatch, types_on):
    released, prepare = threading.Event(), calculator_tab.prepare
    monkeypatch.setattr(calculator_tab, "prepare", lambda *a: released.wait(5) and prepare(*a))
    QApplication.clipboard().setText("")
    edit = user.field("servers")
    edit.selectAll()
    QTest.keyClicks(edit, "7")
    QTest.keySequence(edit, "Ctrl+Shift+C")
    QTest.keyClicks(edit, "7" * types_on)
    QTimer.singleShot(60, released.set)
    settle(user.tab)
    QTest.qWait(100)
    expected = headline_of("blocking", servers=7)
    assert user.clipboard == "" if types_on else plain(user.clipboard).startswith(expected)


def test_a_disabled_command_does_not_edit_the_field(user):
    """Under Linux, Ctrl+D and Ctrl+K would delete text. Offscreen, Qt gives them no meaning."""
    user.type(servers="xyz")
    pressed = []
    user.field("servers").keyPressEvent = lambda event: pressed.append(event.key())
    for keys in ("Ctrl+D", "Ctrl+J", "Ctrl+U"):
        user.press(keys)
    assert [key for key in pressed if key != Qt.Key.Key_Control] == [Qt.Key.Key_U]


def test_a_scenario_s_name_is_saved_while_it_is_typed(user, path):
    work = user.window.workspace
    work.record(work.project.with_scenario("Old", "blocking"), "")
    work.save(path := path.with_suffix(".ecalc"), "")
    user.visit("compare")
    user.click(user.tab.scenarios.rename)
    QTest.keyClicks(QApplication.focusWidget(), "New")
    user.press("Ctrl+S")
    assert open_project(path).scenarios[0].name == "New"


def test_typing_goes_on_where_it_was_after_a_save(user, path):
    user.visit("shared")
    cell = user.tab.findChild(QLineEdit, "loads:1")
    cell.setFocus()
    cell.selectAll()
    QTest.keyClicks(cell, "1")
    user.press("Ctrl+S")
    QTest.keyClicks(QApplication.focusWidget(), "2")
    assert cell.text() == "12"


def test_the_project_is_saved_from_the_notes(user, path):
    user.window.commands.notes.trigger()
    notes = user.window.projects.notes
    notes.activateWindow()
    user.qtbot.waitUntil(notes.isActiveWindow)
    QTest.keyClicks(notes.title, "Sales")
    user.press("Ctrl+S")
    assert open_project(path.with_suffix(".ecalc")).title == "Sales"


def test_rows_pasted_into_an_open_cell_fill_the_grid(user):
    grid = type_in_cell(user, "7")
    QApplication.clipboard().setText("11\n12\n")
    user.press("Ctrl+V")
    assert (grid.draft.data.calls[:2].tolist(), grid.problem) == ([11, 12], "")
