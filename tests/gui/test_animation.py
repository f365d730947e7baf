"""The Simulator's animation, by clicks and keys."""

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from erlangcalc.framework.formatter import Formatter
from erlangcalc.gui import app
from erlangcalc.gui.animation import AnimationView
from erlangcalc.simulation.engine import System
from tests.gui.driver import LEFT


@pytest.fixture
def view(qtbot):
    app.application()
    qtbot.addWidget(view := AnimationView(Formatter()))
    view.set_system(System(4, 2, lines=4), 1, 180, np.array([3, 6, 6, 4, 2]) / 21)
    return view


def test_it_is_full_of_calls_and_moving_when_first_seen(view, qtbot):
    assert not view.timer.isActive()
    view.show()
    opened = view.playback.now
    assert opened >= view.playback.span
    assert len(view.playback.bars) > 5
    qtbot.waitUntil(lambda: view.playback.now > opened)
    QTest.keyClick(view.speed, Qt.Key.Key_End)
    qtbot.waitUntil(lambda: view.playback.now > 100)
    assert "blocked" in view.counts.text()
    view.hide()
    assert not view.timer.isActive()
    view.show()
    assert view.timer.isActive()


def test_a_pause_outlasts_hiding_and_a_new_system(view):
    view.show()
    QTest.mouseClick(view.play, LEFT)
    view.hide()
    view.show()
    view.set_system(System(5, 2, lines=5), 1, 180, None)
    assert (view.timer.isActive(), view.play.accessibleName()) == (False, "Play")
    assert view.playback.bars


def test_restart_empties_the_system_and_step_takes_one_call(view):
    view.show()
    QTest.mouseClick(view.play, LEFT)
    QTest.mouseClick(view.restart, LEFT)
    assert view.playback.now == 0
    QTest.keyClick(view.step, Qt.Key.Key_Space)
    assert view.event_text.text() == "A call takes line 1."


def test_with_no_calls_it_rests_and_then_plays_again(view):
    view.show()
    view.set_system(System(4, 0, lines=4), 1, 180, None)
    assert not view.play.isEnabled()
    assert not view.timer.isActive()
    view.set_system(System(4, 1, lines=4), 1, 180, None)
    assert view.timer.isActive()
