import pytest
from PySide6.QtTest import QTest

from erlangcalc.gui import dialogs
from erlangcalc.gui.project import history
from tests.gui.test_plan_tab import FILES, accept, preview_of, type_cell


@pytest.fixture(autouse=True)
def no_pause(monkeypatch):
    """A busy machine must not turn typing into two steps."""
    monkeypatch.setattr(history, "_TYPING_PAUSE", 1000)


def assert_steps(user, shown, *edits):
    """Each edit changes what is shown, and is one step back and one step forward."""

    def state():
        return shown(), user.window.workspace.project

    states = [state()]
    for edit in edits:
        edit()
        assert shown() != states[-1][0]
        states.append(state())
    for expected in reversed(states[:-1]):
        user.press("Ctrl+Z")
        assert state() == expected
    for number, expected in enumerate(states[1:]):
        user.press("Ctrl+Shift+Z" if number % 2 else "Ctrl+Y")
        assert state() == expected
    assert not user.window.commands.redo.isEnabled()


def test_typing_switches_choices_drags_and_reset(user):
    assert not user.window.commands.undo.isEnabled()
    assert_steps(
        user,
        lambda: (user.headline, dict(user.tab.case), user.field("servers").text()),
        lambda: user.type(servers="20"),
        lambda: user.click("use_blocking"),
        lambda: user.click("use_blocking"),
        lambda: user.drag_point(15, 0.05),
        lambda: user.pick("traffic_as", "ccs"),
        user.window.commands.reset.trigger,
    )


def test_a_pause_starts_a_new_step(user, monkeypatch):
    user.type(servers="20")
    monkeypatch.setattr(history, "_TYPING_PAUSE", 0)
    user.press("Up")
    user.press("Ctrl+Z")
    assert user.field("servers").text() == "20"


def test_undo_goes_to_the_tab_of_the_edit_and_a_new_edit_ends_redo(user):
    user.type(load="oops")
    user.visit("delay")
    user.press("Ctrl+Z")
    assert (user.window.current_key, user.field("load").text()) == ("blocking", "10")
    user.type(servers="9")
    user.press("Ctrl+Y")
    assert user.field("load").text() == "10"


def test_table_rows(user):
    user.visit("shared")
    assert_steps(
        user,
        lambda: (user.headline, user.field("names:1").text()),
        lambda: user.click("add_row"),
        lambda: user.click("remove_row:1"),
        lambda: user.type(**{"names:1": "Fax"}),
    )


def test_imports_and_grid_cells(user):
    user.visit("plan")
    tab, grid = user.tab, user.tab.grid
    user.click_tab(tab.inputs.tabBar(), "Forecast")

    def take(name):
        preview_of(tab, FILES / name)
        accept(user)

    assert_steps(
        user,
        lambda: (
            tab.result.headline,
            grid.draft.data.calls.tolist(),
            user.window.workspace.project.source_of("log"),
        ),
        lambda: take("forecast.xlsx"),
        lambda: type_cell(tab, 0, 1, "500"),
        lambda: type_cell(tab, 1, 1, "600"),
        lambda: user.click(grid.remove),
        lambda: take("asterisk-Master.csv"),
    )
    assert user.window.isWindowModified()


@pytest.mark.parametrize("keys", ["Ctrl+Z", "Ctrl+N"])
def test_a_refused_cell_is_taken_back(user, keys):
    user.visit("plan")
    user.click_tab(user.tab.inputs.tabBar(), "Forecast")
    type_cell(user.tab, 0, 1, "x")
    assert user.tab.result is None
    user.press(keys)
    assert user.tab.result
    assert not user.window.commands.undo.isEnabled()


def test_scenarios_and_notes(user, monkeypatch):
    monkeypatch.setattr(dialogs, "ask_for_text", lambda *texts: texts[-1])
    window, dialog = user.window, user.window.projects.notes

    def write(edit, text):
        window.commands.notes.trigger()
        QTest.keyClicks(edit, text)
        dialog.close()
        window.activateWindow()
        user.qtbot.waitUntil(window.isActiveWindow)

    def shown():
        names = [scenario.name for scenario in window.workspace.project.scenarios]
        return names, dialog.title.text(), dialog.notes.toPlainText(), window.isWindowModified()

    assert_steps(
        user,
        shown,
        lambda: user.press("Ctrl+D"),
        lambda: user.press("Ctrl+D"),
        lambda: write(dialog.title, "A [*] title"),
        lambda: write(dialog.notes, "Some notes"),
    )
    assert shown() == (["Option 1", "Option 2"], "A [*] title", "Some notes", True)
    assert window.windowHandle().title().startswith("A [*] title")
