"""Checks of the search box and the design, which read files that an installer could lack."""

from PySide6.QtGui import QPixmap

from erlangcalc.gui.selftest.steps import calculator_tab, expect, settle
from erlangcalc.gui.window import Window


def check_search(window: Window) -> None:
    tab = calculator_tab(window, "delay")
    tab.edit(tab.calculator.case({}))
    box = window.search
    box.open("blocking")
    box.field.setText("Erlang A")
    box.field.returnPressed.emit()
    settle(tab)
    expect(tab.result and "abandonment" in tab.result.named, "no callers abandon in Delay")


def check_theme() -> None:
    for name in ("arrow", "tick-light", "tick-dark"):
        expect(not QPixmap(f"theme:{name}.svg").isNull(), f"{name}.svg cannot be drawn")
