"""The rows under a forecast's header. Each one is used, or counted in a note, or refused."""

import re
from array import array
from collections.abc import Sequence
from itertools import compress

import numpy as np

from erlangcalc.errors import InputError
from erlangcalc.importing.cells.moments import is_bare_day, moment
from erlangcalc.importing.cells.source import MOST_CELLS, Cell, Line, Sheet
from erlangcalc.importing.cells.values import POINT, Column, is_nothing, number, text_of
from erlangcalc.importing.forecast import vocabulary
from erlangcalc.importing.options import Understanding
from erlangcalc.importing.tables import rows
from erlangcalc.importing.tables.header import words
from erlangcalc.planning.intervals import MOST_INTERVALS

# A column with more different cells than this, as of stamps, only loses time by looking them up.
_MOST_SHARED = 20_000
_NO_DIGITS = str.maketrans("", "", "0123456789")


class _Body:
    """The rows as columns, in which equal cells are one object.

    Kept as rows, a long table would spend its time on fresh memory and in the garbage collector.
    """

    def __init__(self, sheet: Sheet, top: int, width: int) -> None:
        self.lines = array("q")
        self.cells: list[list[Cell]] = [[] for _ in range(width)]
        self._shared: list[dict[Cell, Cell]] = [{} for _ in range(width)]
        # By row, the cells that stand to the right of the header.
        self.beyond: dict[int, Sequence[Cell]] = {}
        for numbers, block in rows.blocks_under(sheet, top):
            if set(map(len, block)) != {width}:
                for place, row in enumerate(block, len(self.lines)):
                    if any(map(text_of, row[width:])):
                        self.beyond[place] = row[width:]
                block = [rows.at_width(row, width) for row in block]
            self.lines.extend(numbers)
            self._check_size(width)
            columns = zip(*block, strict=True)
            for cells, known, more in zip(self.cells, self._shared, columns, strict=True):
                cells += map(known.setdefault, more, more) if len(known) < _MOST_SHARED else more

    def _check_size(self, width: int) -> None:
        if len(self.lines) > MOST_INTERVALS:
            limit = f"a plan holds at most {MOST_INTERVALS:,} rows; split the file"
            raise InputError(f"line {self.lines[MOST_INTERVALS]}", limit)
        if len(self.lines) * width > MOST_CELLS:
            limit = f"a table holds at most {MOST_CELLS:,} cells; delete the columns not needed"
            raise InputError(f"line {self.lines[MOST_CELLS // width]}", limit)

    def row(self, place: int) -> list[Cell]:
        return [*(cells[place] for cells in self.cells), *self.beyond.get(place, ())]

    def odd_rows(self, labels: Sequence[int], figures: Sequence[int]) -> list[int]:
        """Only a row with something odd in these columns needs a closer look."""
        odd: set[int] = set()
        for index in {0, *labels, *figures}:
            known = self._shared[index]
            every = known if len(known) < _MOST_SHARED else self.cells[index]
            texts = [cell for cell in every if isinstance(cell, str)]
            if index in figures:
                marked = {text for text in texts if not text[-1:].isdigit()}
            else:
                marked = _summaries(texts)
            if marked:
                odd.update(row for row, cell in enumerate(self.cells[index]) if cell in marked)
        return sorted(odd)


def _summaries(texts: Sequence[str]) -> set[str]:
    """Without their digits, a year's stamps are only a few different texts."""
    shapes: set[str] = set()
    for first in range(0, len(texts), rows.BLOCK):
        block = "\0".join(texts[first : first + rows.BLOCK])
        shapes.update(block.translate(_NO_DIGITS).split("\0"))
    found = set(filter(rows.is_summary, shapes))
    return {text for text in texts if text.translate(_NO_DIGITS) in found} if found else set()


def body_columns(
    sheet: Sheet,
    header: Line | None,
    names: Sequence[str],
    labels: Sequence[int],
    figures: Sequence[int],
    understood: Understanding,
) -> list[Column]:
    """`labels` are the columns that say when or which queue; `figures` hold the calls."""
    top, width = header[0] if header else 0, len(names)
    body, left_out = _Body(sheet, top, width), rows.LeftOut()
    kept = [True] * len(body.lines)
    for place in body.odd_rows(labels, figures):
        if (kind := _kind(body.row(place), header, labels, figures)) is not None:
            kept[place] = False
            left_out.add(kind, body.lines[place])
    if not any(kept):
        raise InputError(f"line {top}", "there are no rows under the header; add the intervals")
    last = len(kept) - 1 - kept[::-1].index(True)
    unlabelled = labels and not any(text_of(body.cells[index][last]) for index in labels)
    if unlabelled and all(_ends_in_sum(list(compress(body.cells[i], kept))) for i in figures):
        kept[last] = False
        left_out.add(rows.TOTALS, body.lines[last])
    understood.notes += left_out.notes
    for place in body.beyond:
        if kept[place]:
            rows.check_width(body.lines[place], body.row(place), width)
    lines, cells = body.lines, body.cells
    if not all(kept):
        lines, cells = array("q", compress(lines, kept)), [list(compress(c, kept)) for c in cells]
    return [Column(name, column, lines) for name, column in zip(names, cells, strict=True)]


def _ends_in_sum(cells: Sequence[Cell]) -> bool:
    *parts, last = (number(cell, POINT) or 0 for cell in cells)
    return len(parts) > 1 and last > 0 and abs(np.nansum(parts) - last) <= 0.5


def _kind(
    cells: Sequence[Cell], header: Line | None, labels: Sequence[int], figures: Sequence[int]
) -> str | None:
    """What a row is if it is no interval."""
    if cells.count("") == len(cells):
        return rows.BLANK
    texts = list(map(text_of, cells))
    if all(re.fullmatch(r"[-=_+` ]{3,}|", text) for text in texts):
        return rows.BLANK
    if labels and all(map(is_nothing, cells)):
        return "empty rows"
    if header and [*filter(None, texts)] == [*filter(None, map(text_of, header[1]))]:
        return rows.REPEATED_HEADER
    filled = {index: cell for index, cell in enumerate(cells) if texts[index]}
    has_time = bool(labels) and any(
        character.isdigit() for character in str(filled.get(labels[0], ""))
    )
    if any(
        rows.is_summary(filled.get(index)) for index in (labels[:1] if has_time else (0, *labels))
    ):
        return rows.TOTALS
    if any(re.search(vocabulary.SUMMARY_QUEUE, words(text_of(cells[i]))) for i in labels):
        return rows.TOTALS
    no_figures = all(is_nothing(filled.get(index, "")) for index in figures)
    first = text_of(next(iter(filled.values())))
    if first.startswith("#") and not first.endswith(("!", "?")) and no_figures | (0 not in figures):
        return rows.REMARKS
    is_sentence = len(re.findall(r"[^\W\d]{3,}", first)) > 1 or re.match(r"[^\W\d]{4,}:? ", first)
    is_heading = (is_sentence and not moment(first)) or is_bare_day(first)
    is_remark = (len(filled) == 1 and is_heading) or first.endswith(":")
    return rows.REMARKS if no_figures and is_remark else None
