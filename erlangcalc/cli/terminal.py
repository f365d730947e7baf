"""Text for a terminal, which may not be able to show every character."""

import codecs
import sys

from erlangcalc.calculators.results import Table
from erlangcalc.calculators.show import NO_BREAK, Show
from erlangcalc.calculators.tabular import cell_text
from erlangcalc.errors import InputError

BAD_INPUT = 2
FALLBACK = "erlangcalc-ascii"

_STAND_INS = {
    **dict(zip("“”’−–×·÷⋮", '""\'--x*/:', strict=True)),
    **{"≤": "<=", "≥": ">=", "…": "...", "∞": "inf", NO_BREAK: " "},
    **{"Σ": "sum", "Π": "product", "ᵢ": "_i"},
}


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return _STAND_INS.get(error.object[error.start], "?"), error.start + 1


codecs.register_error(FALLBACK, _stand_in)


def say(text: str) -> None:
    print(text.replace(NO_BREAK, " "))


def table_text(table: Table, show: Show) -> str:
    columns = [
        [column.term.heading, *(cell_text(column, row, show) for row in range(len(table)))]
        for column in table.columns
    ]
    widths = [max(map(len, cells)) for cells in columns]
    return "\n".join(
        "  ".join(cell.rjust(width) for cell, width in zip(row, widths, strict=True))
        for row in zip(*columns, strict=True)
    )


def refuse(program: str, error: InputError) -> int:
    """Says why on standard error, and gives the exit status."""
    # A file's name or a quoted cell may hold a line break.
    line = " ".join(str(error).replace(NO_BREAK, " ").splitlines())
    print(f"{program}: {line}", file=sys.stderr)
    return BAD_INPUT
