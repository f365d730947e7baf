import os
import shutil
import subprocess
import sys
import threading
from pathlib import Path

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtTest import QTest

from erlangcalc.cli import main
from erlangcalc.files.project.file import open_project
from erlangcalc.files.versions import version_on_disk
from erlangcalc.gui import app, dialogs
from erlangcalc.gui.project import recovery, workspace
from tests.gui.modal import HAS_CHANGED
from tests.reference import DATA


@pytest.fixture
def path(tmp_path):
    return Path(shutil.copy(DATA / "project-v1.ecalc", tmp_path / "R&D.ecalc"))


@pytest.fixture
def choose(monkeypatch):
    """Sets what the file dialogs answer."""

    def set_answer(path):
        monkeypatch.setattr(dialogs, "ask_what_to_open", lambda *_: path)
        monkeypatch.setattr(dialogs, "ask_where_to_save", lambda *_: path)

    set_answer(None)
    return set_answer


@pytest.fixture
def editor(user, path, choose):
    """Has opened the project and changed it."""
    choose(path)
    user.press("Ctrl+O")
    choose(None)
    assert not user.window.isWindowModified()
    user.type(calls="361")
    assert user.window.isWindowModified()
    return user


def calls_in(path):
    return open_project(path).cases["delay"]["calls"]


def test_save_save_as_new_and_recent_files(editor, path, choose, open_window):
    window = editor.window
    editor.press("Ctrl+S")
    assert (calls_in(path), window.isWindowModified()) == ("361", False)
    editor.type(calls="362")
    editor.press("Ctrl+Z")
    assert not window.isWindowModified()
    editor.press("Ctrl+Y")
    choose(path.with_name("Plan v1.2.ecalc"))
    editor.press("Ctrl+Shift+S")
    assert (calls_in(path), calls_in(path.with_name("Plan v1.2.ecalc"))) == ("361", "362")
    assert window.windowHandle().title() == "Plan v1.2 – erlangcalc"
    editor.press("Ctrl+N")
    assert editor.field("calls").text() == "100"
    assert window.tab("plan").is_sample
    assert window.close()

    later = open_window("de_DE")
    menu = later.window.projects.recent_menu
    menu.aboutToShow.emit()
    assert [Path(a.text()).name for a in menu.actions()] == ["Plan v1.2.ecalc", "R&&D.ecalc"]
    menu.actions()[1].trigger()
    assert later.field("calls").text() == "361"
    assert later.window.tab("plan").case["hourly_cost"] == "31,5"
    assert not later.window.isWindowModified()


@pytest.mark.parametrize(
    ("reply", "closes", "saved"),
    [("Save", True, "361"), ("Discard", True, "360"), ("Cancel", False, "360")],
)
def test_closing_asks(editor, path, reply, closes, saved):
    editor.window.workspace.keep_draft()
    editor.replies = [reply]
    assert (editor.window.close(), calls_in(path)) == (closes, saved)
    assert editor.asked == ["Save the changes to “R&D”?"]
    assert any(editor.window.workspace.drafts.iterdir()) != closes


def test_cancel_also_stops_new_and_open(editor, path):
    editor.replies = ["Cancel", "Cancel"]
    editor.press("Ctrl+N")
    editor.window.projects.open(path)
    assert (len(editor.asked), editor.field("calls").text()) == (2, "361")


def test_a_failed_save_keeps_the_window_open(editor, path):
    path.chmod(0o444)
    editor.replies = ["Save"]
    assert not editor.window.close()
    assert f"{path} could not be saved" in editor.window.banner.label.text()
    assert editor.window.isWindowModified()


def test_a_damaged_file_leaves_the_work_on_show(editor, path):
    (bad := path.with_name("bad.ecalc")).write_text("{")
    editor.replies = ["Discard"]
    editor.window.projects.open(bad)
    assert f"{bad} was not opened: it is damaged" in editor.window.banner.label.text()
    assert (editor.field("calls").text(), editor.window.workspace.path) == ("361", path)


def test_a_quick_answer_is_never_asked_to_save_even_after_a_project(editor, open_window):
    editor.press("Ctrl+S")
    editor.window.close()
    quick = open_window()
    quick.type(calls="5")
    for key in ("plan", "compare", "examples"):
        quick.visit(key)
    assert not quick.window.isWindowModified()
    quick.window.prepare_for_logout()
    assert quick.window.close()
    assert not quick.asked
    assert open_window().window.projects.restorer.offer is None


def test_a_logout_keeps_unsaved_work_without_asking(editor):
    editor.window.prepare_for_logout()
    assert [calls_in(p) for p in editor.window.workspace.drafts.glob("*.ecalc")] == ["361"]
    assert not editor.asked


def test_a_project_named_on_the_command_line_opens(qapp, qtbot, path, tmp_path, monkeypatch):
    seen = []

    def look():
        (window,) = (w for w in qapp.topLevelWidgets() if w.windowTitle().startswith(path.stem))
        seen.append((window.current_key, window.tab("delay").case["calls"], window.close()))
        return 0

    path = path.rename(path.with_name("By name.ECALC"))
    monkeypatch.setenv("ERLANGCALC_HOME", str(tmp_path / "home"))
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    monkeypatch.setattr(app.signal, "signal", lambda *_: None)
    monkeypatch.setattr(type(qapp), "exec", staticmethod(look))
    assert main([str(path)]) == 0
    assert seen == [("delay", "360", True)]


WORKER = """
import pathlib, sys
from erlangcalc.files.versions import version_on_disk
from erlangcalc.gui import app
home, path, calls = sys.argv[1:]
qt = app.application()
window = app.open_window(pathlib.Path(home), project=pathlib.Path(path))
window.tab("delay").edit({"calls": calls})
qt.exec()
"""


def answer(user, text):
    user.click(next(b for b in user.window.projects.restorer.offer.buttons() if text in b.text()))


def test_work_comes_back_after_a_kill_with_two_windows_open(open_window, path, tmp_path, qtbot):
    home = tmp_path / "home"
    command = [sys.executable, "-c", WORKER, home, path]
    first, second = (subprocess.Popen([*command, calls]) for calls in ("401", "402"))
    try:
        qtbot.waitUntil(lambda: len(list(home.glob("unsaved/*.ecalc"))) == 2, timeout=30_000)
        for lock in home.glob("unsaved/*.lock"):
            os.utime(lock, (1e9, 1e9))  # the windows have been open for long
        first.kill()
        first.wait()
        one = open_window()
        assert "R&D.ecalc" in one.window.projects.restorer.offer.text()
        answer(one, "Restore")
        assert one.window.tab("delay").case["calls"] == "401"
        assert one.window.isWindowModified()
        assert one.window.workspace.project.log.start.size == 289
        assert open_window().window.projects.restorer.offer is None
    finally:
        for process in (first, second):
            process.kill()
            process.wait()
    answer(open_window(), "Later")
    two = open_window()
    answer(two, "Restore")
    two.window.commands.save.trigger()
    assert calls_in(path) == "402"
    assert [calls_in(p) for p in home.glob("unsaved/*.ecalc")] == ["401"]
    assert HAS_CHANGED in one.window.workspace.overwrite_warning(version_on_disk(path))


def test_work_comes_back_after_a_power_cut_and_can_be_discarded(open_window, path, tmp_path):
    (drafts := tmp_path / "home" / "unsaved").mkdir(parents=True)
    path.rename(drafts / "a.ecalc")
    (drafts / "a.lock").touch()
    os.utime(drafts / "a.lock", (1e9, 1e9))
    answer(open_window(), "Discard")
    assert not any(drafts.iterdir())


def test_a_cell_still_being_typed_is_saved(user, tmp_path, choose, qapp):
    user.visit("plan")
    user.click_tab(user.tab.inputs.tabBar(), "Forecast")
    user.tab.grid.go_to(0, 1)
    user.tab.grid.cells.setFocus()
    QTest.keyClicks(qapp.focusWidget(), "7")
    choose(tmp_path / "a.ecalc")
    user.press("Ctrl+S")
    assert open_project(tmp_path / "a.ecalc").forecast.calls[0] == 7


def held_up(monkeypatch, module, name):
    """Makes a function wait until the event is set."""
    released, work = threading.Event(), getattr(module, name)

    def slow(*arguments):
        assert released.wait(5), "the window stood still"
        return work(*arguments)

    monkeypatch.setattr(module, name, slow)
    return released


def test_the_window_lives_on_through_a_slow_save_and_open(editor, path, monkeypatch):
    window, told = editor.window, []
    window.projects.status_posted.connect(told.append)
    QTimer.singleShot(0, held_up(monkeypatch, workspace, "save_project").set)
    assert window.projects.save()
    QTimer.singleShot(0, held_up(monkeypatch, workspace, "open_with_version").set)
    window.projects.open(path)
    assert {"Saving R&D.ecalc…", "Opening R&D.ecalc…"} <= set(told)
    assert (editor.field("calls").text(), window.isWindowModified()) == ("361", False)


def test_a_slow_crash_copy_stops_no_typing_and_does_not_outlive_a_save(editor, path, monkeypatch):
    released, work = held_up(monkeypatch, recovery, "save_project"), editor.window.workspace
    work._begin_copy()
    editor.type(calls="362")
    QTimer.singleShot(100, released.set)
    editor.press("Ctrl+S")
    assert released.is_set()
    assert (calls_in(path), list(work.drafts.iterdir())) == ("362", [])
