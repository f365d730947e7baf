"""Check by simulation and the animation, by clicks and keys."""

import tracemalloc

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QToolButton

import erlangcalc
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.tabular import table_as_cells
from erlangcalc.gui import app
from erlangcalc.gui.animation import AnimationView
from erlangcalc.gui.animation.playback import Playback
from erlangcalc.simulation.engine import ABANDONED, BLOCKED, CallClass, System
from erlangcalc.studies import checks
from tests.gui.driver import LEFT


def check_button(user, tab):
    buttons = tab.answer.findChildren(QToolButton)
    return next((b for b in buttons if b.defaultAction() is user.window.commands.check), None)


def test_a_check_stays_until_the_inputs_change(user):
    user.type(servers="4", load="2")
    panel = user.tab.checking
    assert not panel.isVisible()
    user.click(check_button(user, user.tab))
    first = panel.check.findings[0].estimate
    assert first.value == pytest.approx(2 / 21, rel=0.03)
    assert panel.table.isVisible()
    assert not panel.check.warning
    assert panel.summary.text() == panel.check.summary
    user.page("Working")
    assert panel.isVisible()
    user.press("F9")
    assert panel.check.findings[0].estimate != first
    user.type(load="3")
    assert not panel.isVisible()
    assert panel.check is None
    user.type(load="x")
    assert not check_button(user, user.tab).isEnabled()


@pytest.mark.parametrize("stop", ["button", "escape", "edit"])
def test_a_long_check_shows_progress_and_can_be_stopped(user, stop):
    user.type(servers="20000", load="20000")
    panel = user.tab.checking
    QTest.mouseClick(check_button(user, user.tab), LEFT)
    user.qtbot.waitUntil(lambda: panel.progress.isVisible() and panel.progress.value() > 0)
    assert panel.busy
    assert panel.dismiss.text() == "Cancel"
    if stop == "button":
        QTest.mouseClick(panel.dismiss, LEFT)
    else:
        QTest.keyClick(user.field("load"), Qt.Key.Key_Escape if stop == "escape" else "1")
    user.qtbot.waitUntil(panel.isHidden, timeout=1000)
    assert not panel.busy


def test_a_case_that_cannot_be_simulated_says_so(user):
    user.visit("delay")
    user.tab.edit({"mode": "service", "agents": "5"})
    user.type(agents="6")
    user.click(check_button(user, user.tab))
    with pytest.raises(checks.CannotSimulate) as reason:
        checks.check(user.tab.result, Formatter())
    assert user.tab.checking.summary.text() == str(reason.value)
    assert not user.tab.checking.table.isVisible()


def test_the_simulated_day_takes_the_place_of_the_plan_until_it_is_closed(user, monkeypatch):
    monkeypatch.setattr("erlangcalc.studies.checks.day._CALLS_IN_ALL", 50_000)
    assert check_button(user, user.window.go_to("log")) is None
    user.visit("plan")
    view = user.tab
    user.click(check_button(user, view))
    assert view.checking.plots.isVisible()
    assert not view.plots.isVisible()
    user.press("Ctrl+Shift+T")
    assert user.clipboard == table_as_cells(view.checking.check.table, Formatter())
    user.click(view.checking.dismiss)
    assert view.plots.isVisible()
    user.press("F9")
    assert view.checking.check
    user.visit("log")
    user.click(user.tab.send["plan"])
    user.qtbot.waitUntil(lambda: user.tab is view)
    assert view.checking.check is None
    assert view.plots.isVisible()


def test_the_animation_plays_steps_and_rests_while_hidden(qtbot):
    app.application()
    qtbot.addWidget(view := AnimationView(Formatter()))
    view.show()
    assert not view.play.isEnabled()
    view.set_system(System(4, 2, lines=4), 1, 180, np.array([3, 6, 6, 4, 2]) / 21)
    QTest.keyClick(view.step, Qt.Key.Key_Space)
    assert view.event_text.text() == "A call takes line 1."
    QTest.keyClick(view.speed, Qt.Key.Key_End)
    QTest.mouseClick(view.play, LEFT)
    qtbot.waitUntil(lambda: "blocked" in view.counts.text())
    view.hide()
    stopped = view.playback.now
    qtbot.wait(120)
    assert view.playback.now == stopped
    view.show()
    qtbot.waitUntil(lambda: view.playback.now > stopped)
    QTest.mouseClick(view.play, LEFT)
    QTest.mouseClick(view.restart, LEFT)
    qtbot.wait(100)
    assert view.playback.now == 0
    assert view.play.text() == "Play"


def played(system, events, playback=None):
    playback = playback or Playback(system, 1)
    for _ in range(events):
        playback.step()
    return playback


def test_the_histogram_closes_on_the_formula():
    playback = played(System(4, 2, lines=4), 60_000)
    shares = [playback.time_with[k] / playback.now for k in range(5)]
    assert shares == pytest.approx(np.array([3, 6, 6, 4, 2]) / 21, abs=0.012)


def test_hang_ups_and_blocking_match_the_formula():
    playback = played(System(3, 4, lines=6, patience=1), 60_000)
    formula = erlangcalc.queue(3, 4, 1, lines=6, patience=1)
    assert playback.lost[BLOCKED] / playback.offered == pytest.approx(formula.blocking, rel=0.08)
    lost = playback.lost[ABANDONED] / playback.offered
    assert lost == pytest.approx(formula.abandonment, rel=0.08)


@pytest.mark.parametrize(
    "system", [System(3, 4, patience=1), System(7, 5, classes=(CallClass(4), CallClass(1, 3)))]
)
def test_no_line_carries_two_calls_at_once(system):
    playback = played(system, 3000)
    free_at = [0] * system.servers
    for bar in playback.bars:
        assert bar.start >= free_at[bar.row]
        free_at[bar.row] = bar.end
    assert min(free_at) > 0


def test_memory_stops_growing():
    tracemalloc.start()
    playback = played(System(10, 9, lines=10), 10_000)
    before = tracemalloc.get_traced_memory()[0]
    played(None, 20_000, playback)
    after = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    assert after < 1.3 * before


def test_in_large_type_a_check_takes_the_room_of_the_plot(user):
    user.press("F9")
    table, height = user.tab.checking.table, user.tab.checking.table.height()
    user.press("F5")
    assert not user.tab.plots.isVisible()
    assert table.height() > 2 * height
    user.press("F5")
    assert user.tab.plots.isVisible()
    assert table.height() == height
