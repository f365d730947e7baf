"""A log's column of dates or times, gathered block by block so that its text need not be kept."""

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache

import numpy as np

from erlangcalc.importing.cells.moments import Moment, moment
from erlangcalc.importing.cells.source import Cell
from erlangcalc.importing.cells.values import Column, is_nothing, text_of
from erlangcalc.models.arrays import Floats
from erlangcalc.planning.intervals import DAY

_ISO_BLOCK = re.compile(r"(?:[12]\d{3}-\d\d-\d\d[ T]\d\d:\d\d:\d\d(?:\.\d{1,6})?\n)+", re.ASCII)
_UNIX_BLOCK = re.compile(r"(?:[1-4]\d{9}(?:\.\d+)?\n)+", re.ASCII)
_DATE_AND_REST = re.compile(r"(\d{1,4}[-/.]\d\d?[-/.]\d{1,4})[ T](\d.*)")
_FRACTION = re.compile(r"(?<=:\d\d:\d\d)[.,](\d+)")
_NEVER = re.compile(r"0|0000-00-00.*")
PROBLEM = "is not a date or time; write it like 2026-03-17 08:00:02"


@lru_cache(maxsize=1 << 17)
def _time(text: str) -> Moment | None:
    return moment(f"2000-01-01 {text}")


_date = lru_cache(maxsize=4096)(moment)


def _stamp(cell: Cell) -> Moment | None:
    """As `moment`, but quick for a million stamps that share their dates and times of day."""
    if isinstance(cell, str):
        if parts := _DATE_AND_REST.fullmatch(cell):
            fraction = _FRACTION.search(rest := parts[2])
            date, time = _date(parts[1]), _time(_FRACTION.sub("", rest) if fraction else rest)
            if date and time and time.time is not None:
                seconds = time.time + (float(f"0.{fraction[1]}") if fraction else 0)
                return Moment(date.date, seconds, None, time.utc_offset)
        if is_nothing(cell) or _NEVER.fullmatch(text_of(cell)):
            return Moment()
    return moment(cell)


class Stamps:
    """Each row's day, time of day and offset from UTC; NaN where its cell gives none.

    A date whose order is still open stands as -1 - its place in `open_dates`.
    """

    def __init__(self, open_dates: dict[str, int]) -> None:
        self._open_dates = open_dates
        self._blocks: list[Floats] = []

    def add(self, column: Column) -> None:
        block = _uniform(column.cells)
        if block is None:
            parts = column.parsed(self._parts, PROBLEM)
            block = np.array([parts[cell] for cell in column.cells], dtype=float).T
        self._blocks.append(block)

    def _parts(self, cell: Cell) -> tuple[float | None, ...] | None:
        if (found := _stamp(cell)) is None:
            return None
        date = found.date
        if isinstance(date, str):
            date = -1 - self._open_dates.setdefault(date, len(self._open_dates))
        elif date is not None and date < 0:
            return None
        return date, found.time, found.utc_offset

    def joined(self) -> Floats:
        blocks, self._blocks = self._blocks, []
        return np.concatenate(blocks, axis=1)


def _uniform(cells: Sequence[Cell]) -> Floats | None:
    """A block that is all ISO stamps or all Unix times, at numpy's speed."""
    with suppress(TypeError, ValueError):
        text = "\n".join(cells) + "\n"
        in_utc = text.count("Z\n") == len(cells)
        text = text.replace("Z\n", "\n") if in_utc else text
        if text.count("\n") != len(cells):
            return None
        if _ISO_BLOCK.fullmatch(text):
            seconds = np.array(text.splitlines(), "datetime64[us]").astype(np.int64) / 1e6
        elif _UNIX_BLOCK.fullmatch(text):
            seconds, in_utc = np.array(cells, dtype=float), True
        else:
            return None
        if seconds.min() >= 0:
            return np.array(
                [*np.divmod(seconds, DAY), np.full(len(cells), 0 if in_utc else np.nan)]
            )
    return None
