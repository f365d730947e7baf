"""The window's tabs, in order. What a calculator's tab is like follows from its abilities."""

from functools import partial
from importlib import import_module

from erlangcalc.calculators import CALCULATORS, TITLES
from erlangcalc.framework.formatter import Formatter
from erlangcalc.gui.commands import Commands
from erlangcalc.gui.tabs.base import Tab, TabEntry


def _load(module: str, name: str, *arguments: object) -> Tab:
    """Import and build a tab. Importing late keeps the start short."""
    tab: Tab = getattr(import_module(f"{__name__}.{module}"), name)(*arguments)
    return tab


def _calculator_tab(key: str, commands: Commands, fmt: Formatter) -> Tab:
    calculator = CALCULATORS[key]
    abilities, kind = calculator.abilities, ("calculator", "CalculatorTab")
    if abilities.edits_forecast:
        kind = "plan", "PlanTab"
    elif abilities.takes_file:
        kind = "log", "LogTab"
    elif abilities.is_animated:
        kind = "simulator", "SimulatorTab"
    return _load(*kind, calculator, commands, fmt)


def _entry(key: str, title: str) -> TabEntry:
    return TabEntry(key, title, lambda: CALCULATORS[key].summary, partial(_calculator_tab, key))


TABS = (
    *(_entry(key, title) for key, title in TITLES.items()),
    TabEntry(
        "compare",
        "Compare",
        lambda: "Scenarios side by side, and sweeps of one input.",
        partial(_load, "compare", "CompareTab"),
    ),
    TabEntry(
        "examples",
        "Examples",
        lambda: "A course with live numbers, and exercises.",
        partial(_load, "examples", "ExamplesTab"),
    ),
)
