"""Where each input of a calculator is, and the edits that bring it into use."""

from collections.abc import Iterator

from erlangcalc.framework.calculator import Calculator
from erlangcalc.framework.entry_table import EntryTable
from erlangcalc.framework.numerals import Style
from erlangcalc.framework.rows import MODE, ON, Case, Choice, Row, Section, Switch


def _routes(rows: tuple[Row, ...], key: str) -> Iterator[Case]:
    """Yield, for each place where a row stands, the switches and choices that lead to it."""
    for row in rows:
        if isinstance(row, Section):
            yield from _routes(row.rows, key)
        elif isinstance(row, EntryTable):
            yield from _routes(row.columns, key)
        elif row.key == key:
            yield {key: ON} if isinstance(row, Switch) else {}
        elif isinstance(row, Switch):
            yield from ({row.key: ON, **rest} for rest in _routes(row.rows, key))
        elif isinstance(row, Choice):
            for option in row.options:
                yield from ({row.key: option.key, **rest} for rest in _routes(option.rows, key))


def bringing_into_use(
    calculator: Calculator, case: Case, key: str, settings: Case, style: Style
) -> Case:
    """Return the case with these `settings` and with one input in use, changed as little as it can.

    The settings are a mode, switches and choices. Traffic is carried over as in the form.
    """
    routes = [
        {MODE: mode.key, **route, **settings}
        for mode in calculator.modes
        for route in _routes(mode.rows, key)
        if all(settings.get(k, text) == text for k, text in {MODE: mode.key, **route}.items())
    ]

    def disturbance(route: Case) -> tuple[bool, int]:
        return route[MODE] != case[MODE], sum(case[k] != text for k, text in route.items())

    for name, text in (min(routes, key=disturbance) if routes else settings).items():
        if case[name] != text:
            case = {**case, **calculator.changes(case, name, text, style)}
    return case
