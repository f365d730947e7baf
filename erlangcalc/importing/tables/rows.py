"""What forecasts and logs do alike with the rows under a header."""

import re
from collections.abc import Iterator, Sequence
from itertools import dropwhile, islice
from typing import TypeAlias

from erlangcalc.calculators.units import shorten
from erlangcalc.errors import InputError
from erlangcalc.importing.cells.source import Cell, Sheet
from erlangcalc.importing.cells.values import text_of
from erlangcalc.importing.forecast import vocabulary
from erlangcalc.importing.tables.header import words
from erlangcalc.progress import checkpoint

# Line numbers, and the rows on those lines.
Block: TypeAlias = tuple[Sequence[int], Sequence[Sequence[Cell]]]

# Small enough for a block's rows to be gone before the garbage collector looks at them twice.
BLOCK = 256
BLANK, REPEATED_HEADER, TOTALS, REMARKS = "", "a repeated header", "totals", "remarks"
_LINES_LISTED = 6


def blocks_under(sheet: Sheet, top: int) -> Iterator[Block]:
    lines = dropwhile(lambda line: line[0] <= top, sheet.lines())
    while block := list(islice(lines, BLOCK)):
        checkpoint()
        numbers, rows = zip(*block, strict=True)
        yield numbers, rows


def at_width(cells: Sequence[Cell], width: int) -> Sequence[Cell]:
    return [*cells[:width], *[""] * (width - len(cells))]


def check_width(line: int, cells: Sequence[Cell], width: int) -> None:
    if extra := next(filter(None, map(text_of, cells[width:])), ""):
        found = f"“{shorten(extra)}” stands beyond the table’s {width} columns"
        remedy = "give its column a name, or put quotes around a cell that holds the separator"
        raise InputError(f"line {line}", f"{found}; {remedy}")


def is_summary(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(re.search(vocabulary.SUMMARY_ROW, words(cell)))


class LeftOut:
    """The rows that were passed over. All but the blank ones are listed in a note."""

    def __init__(self) -> None:
        self._lines: dict[str, list[int]] = {}

    def add(self, kind: str, line: int) -> None:
        if kind != BLANK:
            self._lines.setdefault(kind, []).append(line)

    @property
    def notes(self) -> list[str]:
        return [f"Left out {kind}: {lines_text(lines)}." for kind, lines in self._lines.items()]


def lines_text(lines: Sequence[int]) -> str:
    more = f" and {len(lines) - _LINES_LISTED:,} more" if len(lines) > _LINES_LISTED else ""
    return f"line{'s' * (len(lines) > 1)} {', '.join(map(str, lines[:_LINES_LISTED]))}{more}"
