import json
import shutil
import time
from concurrent import futures
from itertools import pairwise
from pathlib import Path

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSlider,
    QApplication,
    QComboBox,
    QHeaderView,
    QLabel,
    QLineEdit,
    QScrollBar,
    QWidget,
)

from erlangcalc.gui import about, runner, theme
from erlangcalc.gui.tabs import TABS
from erlangcalc.gui.tabs import calculator as calculator_tab
from tests.calculators.cases import headline_of

KEYS = [tab.key for tab in TABS]
CONTROLS = (QLineEdit, QAbstractButton, QComboBox, QAbstractSlider, QAbstractItemView)


def controls(tab):
    return [
        widget
        for widget in tab.findChildren(QWidget)
        if isinstance(widget, CONTROLS)
        and not isinstance(widget, QScrollBar | QHeaderView)
        and widget.isVisible()
        and widget.isEnabled()
    ]


@pytest.mark.parametrize("key", KEYS)
def test_every_tab_fits_and_is_named_and_reachable_by_keyboard(user, key):
    user.press(f"Ctrl+{(KEYS.index(key) + 1) % 10}")
    assert user.window.current_key == key
    assert (user.window.width(), user.window.height()) == (1280, 720)
    for label in user.tab.findChildren(QLabel):
        if label.isVisible() and not label.wordWrap():
            assert label.width() >= label.sizeHint().width(), label.text()
    reached = set()
    for _ in range(80):
        QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Tab)
        reached.add(QApplication.focusWidget())
    for widget in controls(user.tab):
        assert widget.accessibleName() or widget.text()
        # Arrow keys, not Tab, move within a group of radio buttons.
        assert widget in reached or widget.objectName().startswith("mode:")


def test_the_window_reopens_as_it_was_left(open_window):
    first = open_window()
    first.type(load="oops")
    first.visit("delay")
    first.press("Ctrl+J")
    first.click("mode:service")
    first.type(agents="1,210", calls="12,000", holding_time="3min")
    first.chart("waiting_time")
    first.press("Ctrl+L")
    first.page("Working")
    first.window.set_scheme("dark")
    left = first.tab.state()
    first.window.close()
    theme.apply_scheme("system")

    second = open_window()
    assert second.window.current_key == "delay"
    assert {**second.tab.state(), "split": None} == {**left, "split": None}
    assert theme.colours() is theme.DARK
    second.window.close()

    german = open_window("de_DE")
    german.qtbot.waitUntil(lambda: not german.tab.busy)
    assert (german.figure("agents"), german.figure("load")) == (1210, 1200)
    german.visit("blocking")
    assert german.field("load").text() == "oops"


def assert_kept(saved, state):
    """Later versions may remember more. The split depends on the size of the window."""
    if isinstance(saved, dict):
        for key in saved.keys() - {"split"}:
            assert_kept(saved[key], state[key])
    elif isinstance(saved, list):
        for pair in zip(saved, state, strict=True):
            assert_kept(*pair)
    else:
        assert saved == state


@pytest.mark.parametrize("version", [1, 2])
def test_every_version_of_the_settings_opens_whole(open_window, tmp_path, version):
    (tmp_path / "home").mkdir()
    fixture = Path(__file__).parents[1] / "data" / f"settings-v{version}.json"
    shutil.copy(fixture, tmp_path / "home" / "settings.json")
    user = open_window()
    assert user.window.current_key == "delay"
    typed = [user.field(key).text() for key in ("calls", "holding_time", "max_occupancy")]
    assert typed == ["1200", "4:30", "85"]
    user.visit("blocking")
    assert (user.figure("servers"), user.figure("load")) == (32, 20)
    tabs = json.loads(fixture.read_text())["tabs"]
    if version == 1:  # Call log was a page of Day plan
        tabs |= {key: tabs["plan"][key] for key in ("plan", "log")}
    for key, saved in tabs.items():
        user.visit(key)
        assert_kept(saved, user.tab.state())


@pytest.mark.parametrize("junk", [None, 7, "x", [1, {}], {"inputs": [], "pins": [3], "split": "x"}])
def test_ill_typed_settings_give_the_defaults(open_window, tmp_path, junk):
    (tmp_path / "home").mkdir()
    tabs = dict.fromkeys(KEYS, junk)
    saved = {"format_version": 1, "geometry": junk, "tab": junk, "theme": junk, "tabs": tabs}
    (tmp_path / "home" / "settings.json").write_text(json.dumps(saved))
    user = open_window()
    for key in reversed(KEYS):
        user.visit(key)
    assert user.headline == headline_of("blocking")


def test_damaged_settings_are_set_aside_with_a_notice(open_window, tmp_path):
    (tmp_path / "home").mkdir()
    (tmp_path / "home" / "settings.json").write_text('{"format_ver')
    user = open_window()
    assert "damaged" in user.window.banner.label.text()
    user.click(user.window.banner.button)
    assert not user.window.banner.isVisible()


def test_an_unexpected_exception_is_logged_and_the_inputs_survive(
    open_window, tmp_path, monkeypatch
):
    user = open_window(handle_faults=True)
    with monkeypatch.context() as patch:
        patch.setattr(calculator_tab, "prepare", lambda *_: 1 / 0)
        user.type(servers="33")
    message = user.window.banner.label.text()
    assert "errors.log" in message
    assert "ZeroDivisionError" not in message
    assert "ZeroDivisionError" in (tmp_path / "home" / "errors.log").read_text()
    assert not user.tab.answer.headline.isEnabled()
    user.type(load="20")
    assert user.headline == headline_of("blocking", servers=33, load=20)


def test_reset_brings_back_the_defaults(user):
    user.type(servers="x")
    user.window.commands.reset.trigger()
    assert user.field("servers").text() == "18"


def test_about_shows_the_licences_that_a_bundle_holds(user, tmp_path, monkeypatch):
    (tmp_path / "licences").mkdir()
    for name in ("numpy 2", "Qt 6"):
        (tmp_path / "licences" / f"{name}.txt").write_text(f"<b>terms</b> of {name}")
    monkeypatch.setattr(about, "RESOURCES", tmp_path)
    user.window.commands.about.trigger()
    QTest.keyClick(user.window.about.components, Qt.Key.Key_Down)
    assert user.window.about.licence.toPlainText() == "<b>terms</b> of Qt 6"


def test_a_huge_matrix_is_work_to_save_and_does_not_swamp_the_settings(open_window):
    first = open_window()
    first.type(servers="33")
    first.window.tab("markov").edit({"matrix": "0 " * 3_000_000})
    assert first.window.isWindowModified()
    first.replies = ["Discard"]
    first.window.close()
    second = open_window()
    assert not second.window.banner.isVisible()
    assert second.field("servers").text() == "33"


def test_compare_follows_a_busy_hour_sent_from_the_log(user):
    workspace = user.window.workspace
    workspace.record(workspace.project.with_scenario("Week", "plan"), "compare")
    user.visit("compare")
    user.window.go_to("log")
    user.qtbot.waitUntil(user.tab.send["dimension"].isEnabled)
    user.click(user.tab.send["dimension"])
    user.qtbot.waitUntil(lambda: user.window.current_key == "dimension")
    user.press(f"Ctrl+{KEYS.index('compare') + 1}")
    assert user.tab.calculators.currentData() == "dimension"


@pytest.mark.parametrize(
    ("key", "clicks"),
    [
        ("blocking", ["fold:real_traffic", "use_callers"]),
        ("delay", ["mode:service", "fold:real_traffic", "use_patience", "mode:agents"]),
        ("shared", ["mode:capacity", "add_row"]),
    ],
)
def test_tab_goes_down_the_form_whenever_its_rows_were_built(user, key, clicks):
    user.visit(key)
    for control in clicks:
        user.click(control)
    form, stops = user.tab.form, []
    form.focus_first_field()
    while form.isAncestorOf(focused := QApplication.focusWidget()):
        stops.append(focused)
        QTest.keyClick(focused, Qt.Key.Key_Tab)
    heights = [stop.mapTo(form, stop.rect().center()).y() for stop in stops]
    assert all(lower > upper - 6 for upper, lower in pairwise(heights))
    assert {edit for edit in controls(form) if isinstance(edit, QLineEdit)} <= set(stops)


def test_slow_answers_do_not_hold_up_the_next_key(user, monkeypatch):
    waits, real = [], calculator_tab.prepare
    monkeypatch.setattr(calculator_tab, "prepare", lambda *a: time.sleep(0.08) or real(*a))
    monkeypatch.setattr(runner, "wait", lambda *a: waits.append(a) or futures.wait(*a))
    user.type(servers="123")
    assert len(waits) <= 1  # the first key may wait
    assert user.headline == headline_of("blocking", servers=123)
