"""A message goes when its cause does, and not before."""

import os

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from erlangcalc.gui import dialogs
from erlangcalc.gui.selftest import settle
from erlangcalc.gui.tabs.plan import draft
from erlangcalc.gui.widgets.banner import Topic
from erlangcalc.shipped import RESOURCES
from tests.reference import DATA


@pytest.fixture
def choose(monkeypatch):
    def set_answer(answer):
        for name in ("ask_what_to_open", "ask_where_to_save", "ask_for_text"):
            monkeypatch.setattr(dialogs, name, lambda *_: answer)

    return set_answer


def banner(user):
    return user.window.banner.label.text() if user.window.banner.isVisible() else ""


@pytest.mark.parametrize(
    ("keys", "name"), [("Ctrl+S", "a.ecalc"), ("Ctrl+E", "a.csv"), ("Ctrl+Shift+E", "a.png")]
)
def test_could_not_be_saved_lasts_until_a_good_save(user, choose, tmp_path, keys, name):
    user.visit("plan")
    choose(tmp_path / "gone" / name)
    user.press(keys)
    user.press("Ctrl+Shift+C")
    user.tab.edit({"target_time": "25"})
    settle(user.tab)
    (message,) = user.messages.values()
    assert str(tmp_path / "gone" / name) in message
    choose(tmp_path / name)
    user.press(keys)
    assert not banner(user)


def test_another_failure_or_success_does_not_hide_a_failed_save(user, choose, tmp_path):
    choose(tmp_path / "gone" / "a.ecalc")
    user.press("Ctrl+S")
    for folder in (tmp_path / "gone", tmp_path):
        choose(folder / "a.png")
        user.press("Ctrl+Shift+E")
        assert "a.ecalc" in user.messages[Topic.SAVING]
    user.press("Ctrl+N")
    assert not banner(user)


def test_was_not_opened_lasts_until_a_project_opens(user, choose, tmp_path):
    choose(tmp_path / "gone.ecalc")
    user.press("Ctrl+O")
    assert "gone.ecalc" in user.messages[Topic.OPENING]
    choose(DATA / "project-v1.ecalc")
    user.press("Ctrl+O")
    assert not banner(user)


def test_a_full_disk_is_told_each_time_and_only_while_it_lasts(user, choose, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    def write_both():
        user.window.workspace.keep_draft()
        user.window.save_settings()

    choose("A")
    user.press("Ctrl+D")
    for _ in range(2):
        with monkeypatch.context() as patch:
            patch.setattr(os, "fsync", full)
            write_both()
        assert "lost in a crash" in banner(user)
        assert "will not be remembered" in banner(user)
        write_both()
        assert not banner(user)


def test_nothing_to_paste_lasts_until_a_paste(user):
    user.visit("plan")
    QApplication.clipboard().setText("")
    user.window.commands.paste_table.trigger()
    assert "nothing to paste" in banner(user)
    QApplication.clipboard().setText("Start\tCalls\tAHT (s)\n08:00\t1\t180\n08:30\t2\t180")
    user.window.commands.paste_table.trigger()
    settle(user.tab)
    assert not banner(user)
    user.window.opener.importer.reject()


def test_a_name_in_use_lasts_until_another_is_given(user, choose):
    for name in "AB":
        choose(name)
        user.press("Ctrl+D")
    user.visit("compare")
    for name, is_refused in (("B", True), ("C", False)):
        user.click(user.tab.scenarios.rename)
        QTest.keyClicks(QApplication.focusWidget(), name)
        user.press("Return")
        settle(user.tab)
        assert (Topic.SCENARIOS in user.messages) == is_refused


def test_messages_of_the_examples_go_with_their_causes(user, choose, tmp_path):
    user.visit("examples")
    choose(tmp_path / "gone.toml")
    user.click(user.tab.load_button)
    assert "not loaded" in banner(user)
    choose(min((RESOURCES / "examples").glob("*.toml")))
    user.click(user.tab.load_button)
    assert not banner(user)
    index = user.tab.exercises.index
    index.tick_all_but(index.steps)
    user.tab.exercises.save_sheets.click()
    assert "No exercise is ticked" in banner(user)
    index.currentItem().setCheckState(Qt.CheckState.Checked)
    assert not banner(user)


def test_the_grid_grows_no_longer_than_an_import_may_be(user, monkeypatch):
    user.visit("plan")
    user.click_tab(user.tab.inputs.tabBar(), "Forecast")
    grid = user.tab.grid
    monkeypatch.setattr(draft, "MOST_INTERVALS", rows := len(grid.draft.data) + 1)
    user.click(grid.add)
    user.click(grid.add)
    assert f"No row was added: that would make {rows + 1} rows" in grid.note.text()
    grid.go_to(rows - 1, 1)
    grid.cells.setFocus()
    QApplication.clipboard().setText("1\n2")
    user.press("Ctrl+V")
    assert "Nothing was pasted" in grid.note.text()
    assert len(user.window.workspace.project.forecast) == rows
