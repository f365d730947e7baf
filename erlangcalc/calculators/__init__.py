"""The calculators, a folder each. This catalogue is the only list of them."""

from collections.abc import Iterator, Mapping
from importlib import import_module

from erlangcalc.framework.calculator import Calculator

# Each calculator's key, its title, and the package here whose CALCULATOR describes it. The window
# needs the titles for its tabs, in this order, before it loads any but the first.
_ENTRIES = {
    "blocking": ("Blocking", "blocking"),
    "dimension": ("Dimensioning", "dimensioning"),
    "delay": ("Delay", "delay"),
    "log": ("Call log", "log"),
    "plan": ("Day plan", "plan"),
    "shared": ("Shared capacity", "shared"),
    "markov": ("Markov chains", "markov"),
    "simulate": ("Simulator", "simulator"),
}
TITLES = {key: title for key, (title, _) in _ENTRIES.items()}


class _Catalogue(Mapping[str, Calculator]):
    """Calculators by key. One is loaded when asked for, so a command pays for its own alone."""

    def __getitem__(self, key: str) -> Calculator:
        calculator: Calculator = import_module(f"{__name__}.{_ENTRIES[key][1]}").CALCULATOR
        return calculator

    def __contains__(self, key: object) -> bool:
        return key in _ENTRIES

    def __iter__(self) -> Iterator[str]:
        return iter(_ENTRIES)

    def __len__(self) -> int:
        return len(_ENTRIES)


CALCULATORS: Mapping[str, Calculator] = _Catalogue()
