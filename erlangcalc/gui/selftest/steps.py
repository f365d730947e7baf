"""What the checks share: waiting for an answer, looking at a tab, and failing."""

import time

from PySide6.QtCore import Qt
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication

from erlangcalc.framework.rows import MODE
from erlangcalc.gui.tabs.base import Tab
from erlangcalc.gui.tabs.calculator import CalculatorTab
from erlangcalc.gui.widgets.pages import PAGES, TABLE
from erlangcalc.gui.window import Window

_TIME_LIMIT = 60


class Failure(Exception):
    """A check that failed, with the reason."""


def expect(condition: object, otherwise: str) -> None:
    if not condition:
        raise Failure(otherwise)


def settle(tab: Tab) -> None:
    deadline = time.monotonic() + _TIME_LIMIT
    QApplication.processEvents()
    while tab.busy:
        expect(time.monotonic() < deadline, f"no answer within {_TIME_LIMIT} s")
        time.sleep(0.005)
        QApplication.processEvents()
    QApplication.processEvents()


def calculator_tab(window: Window, key: str) -> CalculatorTab:
    tab = window.go_to(key)
    if not isinstance(tab, CalculatorTab):
        raise Failure("it is not a calculator")
    return tab


def check_views(window: Window, key: str, mode: str = "") -> None:
    tab = calculator_tab(window, key)
    tab.edit(tab.calculator.case({MODE: mode}))
    settle(tab)
    for index in reversed(range(tab.plots.picker.count())):
        tab.plots.picker.setCurrentIndex(index)
        for page in PAGES:
            tab.pages.turn_to(page)
            settle(tab)
            expect(tab.result, tab.answer.notice.text())
        expect(has_curves(tab.plots.canvas.grab().toImage()), f"plot {index + 1} is blank")
    expect(tab.pages.working.toPlainText(), "the working is empty")
    tab.pages.turn_to(TABLE)


def has_curves(image: QImage) -> bool:
    """Return True if anything is drawn in colour; axes, grid and text are grey."""
    small = image.scaled(160, 100, mode=Qt.TransformationMode.SmoothTransformation)
    colours = (small.pixelColor(x, y) for x in range(25, 160) for y in range(20, 85))
    return any(abs(colour.blue() - colour.red()) > 25 for colour in colours)
