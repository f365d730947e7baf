"""Seeded edits, undos, tab switches and cancels: no exception, no hang and no stale answer."""

import os
import random

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QComboBox, QLineEdit

from erlangcalc import InputError
from erlangcalc.gui.selftest import settle
from erlangcalc.gui.tabs import TABS
from erlangcalc.gui.tabs.calculator import CalculatorTab

# Set WALKS for a longer search.
WALKS, STEPS = int(os.environ.get("WALKS", "2")), 120
TEXTS = ["", "0", "1", "2", "7", "25", "99", "400", "0.5", "1e3", "-1", "x", "5%", "2min", "1,5"]
KEYS = ["Ctrl+Z", "Ctrl+Z", "Ctrl+Y", "Ctrl+J", "Ctrl+Shift+J", "Ctrl+L", "Esc", "F5", "F6"]


def calculator_on_show(user):
    view = user.tab
    return view if isinstance(view, CalculatorTab) else None


def step(user, chance):
    view, roll = calculator_on_show(user), chance.random()

    def pick(kind):
        usable = [w for w in view.form.findChildren(kind) if w.isVisible() and w.isEnabled()]
        return chance.choice(usable) if usable else None

    if roll < 0.12 or view is None:
        user.window.go_to(chance.choice([tab.key for tab in TABS])).focus_first()
    elif roll < 0.3:
        QTest.keySequence(user.window, chance.choice(KEYS))
    elif roll < 0.4:
        bar = chance.choice([view.plots.picker, view.pages.tabs.tabBar()])
        bar.setCurrentIndex(chance.randrange(max(bar.count(), 1)))
    elif roll < 0.6 and (button := pick(QAbstractButton)):
        button.click()
    elif roll < 0.68 and (combo := pick(QComboBox)):
        QTest.keyClick(combo, chance.choice([Qt.Key.Key_Up, Qt.Key.Key_Down]))
    elif edit := pick(QLineEdit):
        edit.selectAll()
        QTest.keyClick(edit, Qt.Key.Key_Delete)
        QTest.keyClicks(edit, chance.choice(TEXTS))


def check_answer(user):
    settle(user.tab)
    if (view := calculator_on_show(user)) is None:
        return
    project = user.window.workspace.project
    assert view.case == project.cases[view.calculator_key]
    try:
        expected = project.calculator(view.calculator_key).solve(view.case, project.style).headline
    except InputError:
        assert view.result is None
    if view.result is None:  # also after a cancel, or if the plot on show cannot be made
        assert view.answer.notice.text()
        assert not view.answer.headline.isEnabled()
    else:
        assert view.answer.headline.text() == view.result.headline == expected
        assert view.answer.headline.isEnabled()
        assert view.plots.canvas.isEnabled()


@pytest.mark.parametrize("seed", range(WALKS))
def test_a_random_walk(open_window, seed):
    user, chance = open_window(["en_GB", "de_DE"][seed % 2]), random.Random(seed)
    for _ in range(STEPS):
        step(user, chance)
        if chance.random() < 0.3:
            check_answer(user)
    while user.window.commands.undo.isEnabled():
        user.window.commands.undo.trigger()
    assert user.window.workspace.project.worked_on == []
