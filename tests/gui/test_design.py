"""The window's design: contrast, cards, the form's width, the plot's height and the toolbar."""

import subprocess
import sys

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QToolButton

from erlangcalc.calculators import CALCULATORS, TITLES
from erlangcalc.gui import theme
from erlangcalc.gui.tabs import TABS
from tests.wording import plain

# WCAG 2.1, level AA: criteria 1.4.3 and 1.4.11.
TEXT, GRAPHIC = 4.5, 3


def contrast(one, other):
    def luminance(name):
        parts = [part / 255 for part in bytes.fromhex(name[1:])]
        r, g, b = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in parts)
        return 0.2126 * r + 0.7152 * g + 0.0722 * b

    darker, lighter = sorted(map(luminance, (one, other)))
    return (lighter + 0.05) / (darker + 0.05)


def test_the_measure_of_contrast_gives_the_known_values():
    assert contrast("#000000", "#ffffff") == pytest.approx(21)
    assert contrast("#777777", "#ffffff") < TEXT < contrast("#767676", "#ffffff")


@pytest.mark.parametrize("colours", [theme.LIGHT, theme.DARK], ids=["light", "dark"])
def test_every_colour_stands_out_from_what_it_is_drawn_on(colours):
    texts = ("ink", "muted", "accent", "good", "error", "warning")
    pairs = [(text, under, TEXT) for text in texts for under in ("paper", "ground")]
    pairs += [(text, "error_wash", TEXT) for text in ("ink", "muted", "error")]
    pairs += [(text, "warning_wash", TEXT) for text in ("ink", "warning")]
    pairs += [(text, "current_row", TEXT) for text in ("ink", "muted", "accent")]
    pairs += [("outline", under, GRAPHIC) for under in ("paper", "ground")]
    named = vars(colours)
    assert [(a, b) for a, b, least in pairs if contrast(named[a], named[b]) < least] == []
    assert min(contrast(curve, colours.paper) for curve in colours.series) >= GRAPHIC


def card_of(user, key):
    return next(card for card in user.tab.answer.figures.cards if card.face.term.key == key)


def colours_in(widget):
    image = widget.grab().toImage()
    return {image.pixel(x, y) for x in range(image.width()) for y in range(image.height())}


def test_a_card_says_in_words_and_colour_whether_its_target_is_met(user):
    user.visit("delay")
    user.tab.edit({"mode": "service"})
    good, missed = (QColor(c).rgb() for c in (theme.colours().good, theme.colours().error))
    for agents, verdict, tone in (("14", "met", good), ("13", "missed", missed)):
        user.type(agents=agents)
        card = card_of(user, "service_level")
        assert plain(card.accessibleName()).endswith(f"Target {verdict}: at least 80 %")
        assert colours_in(card) & {good, missed} == {tone}
    user.type(agents="14")
    user.type(agents="many")
    assert good not in colours_in(card_of(user, "service_level")), "an old answer keeps no tick"


def test_the_form_keeps_its_width_and_three_plots_get_half_the_height(user):
    edges = set()
    for entry in TABS:
        user.visit(entry.key)
        page = user.tab if user.tab.layout().count() > 1 else user.tab.course
        edges.add(page.layout().itemAt(0).geometry().right())
        if entry.key in ("log", "plan", "simulate"):
            assert user.tab.plots.canvas.height() >= 360, entry.key
    assert len(edges) == 1
    assert user.window.size().toTuple() == (1280, 720)


def test_the_toolbars_icons_are_named_and_run_their_commands(user):
    buttons = {b.defaultAction(): b for b in user.window.toolbar.findChildren(QToolButton)}
    buttons.pop(None, None)  # Qt's own, for what does not fit
    assert all(b.toolTip() and b.accessibleName() and b.isVisible() for b in buttons.values())
    before = user.headline
    user.type(servers="3")
    QTest.mouseClick(buttons[user.window.commands.undo], Qt.MouseButton.LeftButton)
    assert user.headline == before


def test_the_catalogue_has_each_calculators_own_title():
    assert {key: calculator.title for key, calculator in CALCULATORS.items()} == TITLES


def test_the_window_opens_before_the_other_calculators_are_loaded(tmp_path):
    script = (
        "import os, pathlib, sys; from erlangcalc.gui import app;"
        "app.application(); window = app.open_window(pathlib.Path(sys.argv[1]));"
        "print(*sys.modules, flush=True); os._exit(0)"
    )
    run = subprocess.run([sys.executable, "-c", script, tmp_path], capture_output=True, text=True)
    prefix = "erlangcalc.calculators."
    loaded = {name.split(".")[2] for name in run.stdout.split() if name.startswith(prefix)}
    assert loaded == {"blocking", "common"}, run.stderr


def test_a_passing_message_stays_whole_when_the_type_or_the_window_changes(user):
    toast, window = user.window.toast, user.window
    user.press("F5")
    assert toast.width() > toast.fontMetrics().horizontalAdvance(toast.text) > 0
    window.resize(1500, 900)
    user.qtbot.waitUntil(lambda: 820 < toast.geometry().bottom() < 860)
    user.press("F5")


def test_the_headline_takes_the_lines_that_its_sentence_needs(user):
    user.visit("delay")
    label = user.tab.answer.headline

    def lines():
        assert label.height() == label.heightForWidth(label.width())
        return round(label.height() / label.fontMetrics().height())

    assert lines() == 1
    user.tab.edit({"use_patience": "on", "patience": "5", "calls": "1000"})
    user.type()
    assert lines() == 2
    user.window.resize(1920, 1080)
    user.qtbot.waitUntil(lambda: lines() == 1)
    user.window.resize(1280, 720)
    user.qtbot.waitUntil(lambda: lines() == 2)
    user.window.commands.reset.trigger()
    user.type()
    assert lines() == 1


def test_the_headline_can_be_selected_with_the_mouse(user):
    label = user.tab.answer.headline
    place = label.mapTo(user.window, QPoint(60, label.height() // 2))
    for step in (QPoint(0, 200), QPoint()):
        QTest.mouseMove(user.window.windowHandle(), place + step)
    QTest.mouseDClick(user.window.windowHandle(), Qt.MouseButton.LeftButton, pos=place)
    assert label.selectedText() == "lines"


def test_a_value_can_be_typed_straight_after_a_tick_with_the_mouse(user):
    box, screen = user.field("use_blocking"), user.window.windowHandle()
    place = box.mapTo(user.window, QPoint(8, box.height() // 2))
    for step in (QPoint(0, 200), QPoint()):
        QTest.mouseMove(screen, place + step)
    QTest.mouseClick(screen, Qt.MouseButton.LeftButton, pos=place)
    QTest.keyClick(screen, Qt.Key.Key_5)
    assert user.tab.case["blocking"] == "5"


def test_in_large_type_on_a_small_screen_the_plot_and_the_pages_take_turns(user):
    tab = user.tab

    def on_show():
        user.type()
        return tab.plots.isVisible(), tab.pages.isVisible()

    user.press("F5")
    try:
        assert on_show() == (True, False)
        assert tab.plots.canvas.width() > user.window.width() / 2
        user.click(tab.plots.parent().to_pages)
        assert on_show() == (False, True)
        user.click(tab.pages.widen)
        assert on_show() == (True, False)
    finally:
        user.press("F5")
    assert on_show() == (True, True)


def test_a_matrixs_rows_stay_together_in_a_tall_window(user):
    user.visit("markov")
    user.tab.edit({"mode": "matrix"})

    def top_at(height):
        user.window.resize(1280, height)
        user.type()
        return user.field("start").mapTo(user.window, QPoint()).y()

    assert top_at(720) == top_at(1080)
