"""The Simulator tab: its answers, its animation, and the project's call log."""

from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from erlangcalc import simulate
from erlangcalc.calculators.simulator import refining
from erlangcalc.files.project.model import Project
from erlangcalc.gui.animation import scene
from erlangcalc.gui.selftest import settle
from erlangcalc.gui.widgets.answer import CANCELLED
from erlangcalc.planning.call_log import CallLog
from tests.wording import mentions, numbers


@pytest.fixture
def user(open_window):
    user = open_window("en_GB")
    user.visit("simulate")
    user.type(calls="5000", servers="4", load="2")
    return user


def test_the_animation_follows_the_inputs(user):
    assert user.figure("blocking") == pytest.approx(2 / 21, rel=0.2)
    animation = user.tab.animation
    user.click_tab(user.tab.plots.picker, "Animation")
    for button in (animation.step, animation.restart, animation.step):
        user.click(button)
    assert animation.playback.offered == 1
    assert animation.scene.annotations.formula[4] == pytest.approx(2 / 21)
    user.type(servers="none")
    assert not animation.isEnabled()
    user.type(servers="5")
    assert animation.isEnabled()
    assert not user.tab.plots.canvas.isVisible()
    assert animation.playback.system.servers == 5


def test_the_animation_names_classes_and_keeps_its_labels_apart(user, monkeypatch):
    written = {}
    monkeypatch.setattr(
        scene._Frame, "text", lambda _, x, y, words, **__: written.setdefault(words, []).append(y)
    )

    def labels():
        written.clear()
        user.tab.animation.scene.grab()
        return written

    user.click_tab(user.tab.plots.picker, "Animation")
    user.type(servers="50", load="60")
    assert min(labels()["1"]) - written["Lost"][0] >= user.tab.fontMetrics().height()
    user.tab.animation.playback.advance(5)
    user.click(user.tab.animation.step)
    assert "blocked" in user.tab.animation.counts.text()
    assert "Formula" in labels()
    user.press("F6")
    assert "blocked" not in user.tab.animation.counts.text()
    assert not any(words == "Formula" or "%" in words for words in labels())
    user.click("mode:link")
    assert {"Voice", "Data"} <= set(labels())
    user.click("mode:unlimited")
    assert not {"Lost", "Blocked"} & set(labels())


def test_holding_times_follow_the_projects_log(user):
    user.pick("distribution", "log")
    assert user.refusal().argument == "distribution"
    assert user.refusal().problem in user.notice
    log = CallLog(np.arange(3.0), np.array([10.0, 20, 90]))
    user.tab.show_project(replace(Project.blank().with_case("simulate", user.tab.case), log=log))
    settle(user.tab)
    assert mentions(user.notice, 40)


def type_without_waiting(user, key, text):
    user.field(key).setFocus()
    user.field(key).selectAll()
    QTest.keyClicks(user.field(key), text)


def click_without_waiting(bar, index):
    QTest.mouseClick(bar, Qt.MouseButton.LeftButton, pos=bar.tabRect(index).center())


def calls_so_far(tab):
    return numbers(tab.answer.model.text())[0]


@pytest.fixture
def endless(user, qtbot, monkeypatch):
    """The tab, some way into a run that no test waits for."""
    monkeypatch.setattr(refining, "SECONDS_BETWEEN_RESULTS", 0.03)
    type_without_waiting(user, "calls", "1e9")
    qtbot.waitUntil(lambda: user.tab.answer.progress.isVisible() and bool(user.tab.interim))
    return user.tab


def test_an_estimate_is_refined_in_place_and_kept_after_cancel(user, endless, qtbot):
    first, place = calls_so_far(endless), endless.plots.canvas.size()
    qtbot.waitUntil(lambda: calls_so_far(endless) > first)
    assert endless.shows_current_inputs
    assert (endless.answer.headline.isEnabled(), endless.plots.isEnabled()) == (True, True)
    assert numbers(user.headline)[1] == pytest.approx(100 * 2 / 21, rel=0.1)
    user.click(endless.answer.cancel)
    assert endless.answer.model.text().endswith(CANCELLED)
    assert user.headline.endswith("so far")
    user.page("All figures")
    assert (endless.busy, endless.result) == (False, None)
    assert endless.pages.figures.table is not None
    user.type(calls="5000")
    assert (endless.interim, endless.plots.canvas.size()) == (None, place)
    assert place.height() >= user.window.height() / 2


def test_an_early_estimate_cannot_be_copied_or_saved(user, endless):
    user.click(endless.answer.cancel)
    commands = user.window.commands
    for command in (commands.copy_answer, commands.copy_table, commands.save_plot, commands.pin):
        assert not command.isEnabled()
    QApplication.clipboard().setText("as before")
    endless.pages.table.setFocus()
    user.press("Ctrl+C")
    assert user.clipboard == "as before"
    user.type(calls="5000")
    endless.pages.table.setFocus()
    user.press("Ctrl+C")
    simulated, formula, _, low, high = user.clipboard.splitlines()[1].split("\t")[1:]
    assert float(low) < float(simulated) < float(high)
    assert float(formula) == pytest.approx(2 / 21)


def test_other_views_open_without_restarting_the_run(endless, qtbot):
    qtbot.waitUntil(lambda: calls_so_far(endless) > refining.FIRST_CALLS)
    system = endless.interim.system.system
    click_without_waiting(endless.plots.picker, 1)
    playback = endless.animation.playback
    assert playback.system is system
    click_without_waiting(endless.pages.tabs.tabBar(), 2)
    assert "so far" in endless.pages.working.toPlainText()
    calls = calls_so_far(endless)
    qtbot.waitUntil(lambda: calls_so_far(endless) > calls)
    assert endless.animation.playback is playback
    click_without_waiting(endless.plots.picker, 0)
    assert endless.interim.system.system is system


def test_the_final_answer_is_the_librarys_and_comes_on_the_page_turned_to(user, qtbot):
    type_without_waiting(user, "calls", "3e5")
    qtbot.waitUntil(lambda: user.tab.shows_current_inputs, timeout=5000)
    assert user.tab.result is None
    user.page("Working")
    assert "so far" not in user.tab.pages.working.toPlainText()
    assert mentions(user.tab.pages.working.toPlainText(), 300_000)
    found = simulate(4, 2, 1, lines=4, calls=300_000, seed=1).blocking
    assert user.figure("blocking") == found.value
    interval = user.tab.answer.figures.cards[1].face.value
    assert numbers(interval) == pytest.approx([100 * found.low, 100 * found.high], abs=0.06)


def test_a_bad_input_ends_the_estimate(user, endless):
    user.type(servers="none")
    assert not endless.shows_current_inputs
    assert not endless.answer.headline.isEnabled()


def test_cancelling_during_the_warm_up_leaves_no_estimate(user, qtbot):
    user.tab.edit({"mode": "delay", "agents": "10001", "load": "10000", "calls": "1e9"})
    qtbot.waitUntil(lambda: user.tab.answer.progress.isVisible() and bool(user.tab.interim))
    user.click(user.tab.answer.cancel)
    assert user.notice == CANCELLED
    assert not user.tab.shows_current_inputs


def test_the_animation_is_on_show_again_in_the_next_window(user, open_window):
    user.click_tab(user.tab.plots.picker, "Animation")
    user.window.close()
    again = open_window("en_GB")
    again.visit("simulate")
    assert again.tab.animation.isVisible()
    assert again.tab.animation.playback is not None
