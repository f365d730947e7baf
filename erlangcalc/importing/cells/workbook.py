"""Sheets of an xlsx, xls or ods workbook."""

import io
from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import islice
from typing import TypeVar

import python_calamine as calamine

from erlangcalc.errors import InputError
from erlangcalc.importing.cells.source import Line, Sheet, Source
from erlangcalc.importing.cells.workbook_size import check_size
from erlangcalc.importing.tables.rows import BLOCK

T = TypeVar("T")


def workbook_sheets(source: Source) -> list[Sheet]:
    """Hidden sheets are left out."""

    def guarded(read: Callable[[], T]) -> T:
        try:
            return read()
        except (InputError, KeyboardInterrupt, SystemExit):
            raise
        except BaseException:
            # Each layer has exceptions of its own, and a panic in calamine is no Exception.
            problem = "it is damaged, protected by a password or no workbook; save a plain copy"
            raise InputError(source.name, problem) from None

    guarded(lambda: check_size(source))
    book = guarded(lambda: calamine.CalamineWorkbook.from_filelike(io.BytesIO(source.content)))

    @cache
    def opened(name: str) -> calamine.CalamineSheet:
        return guarded(lambda: book.get_sheet_by_name(name))

    def lines(name: str) -> Iterator[Line]:
        """A block at a time: as Python's objects, a whole sheet would take many times the room."""
        if (corner := opened(name).start) is None:
            return
        # calamine gives the empty rows above the first cell, but not the empty columns before it.
        rows, margin, done = guarded(opened(name).iter_rows), [""] * corner[1], 0
        while block := guarded(lambda: list(islice(rows, BLOCK))):
            yield from enumerate([margin + row for row in block] if margin else block, done + 1)
            done += len(block)

    return [
        Sheet(sheet.name, partial(lines, sheet.name))
        for sheet in book.sheets_metadata
        if sheet.typ == calamine.SheetTypeEnum.WorkSheet
        and sheet.visible == calamine.SheetVisibleEnum.Visible
    ]
