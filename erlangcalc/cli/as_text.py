"""An answer as text for people: the sentence, its warnings, the figures, a table and remarks."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Result, Table
from erlangcalc.framework.tabular import cell_text
from erlangcalc.models.numerics.arrays import blocks
from erlangcalc.progress import checkpoint

MOST_INTERVALS, _AROUND_PEAK = 200, 24
_ROWS_AT_ONCE = 2000
_BETWEEN_CELLS = "\0"  # no word of a command line can hold one


@dataclass(frozen=True)
class Listing:
    """The rows of a table to print, and a sentence on what they leave out."""

    table: Table
    rows: range
    note: str = ""

    @classmethod
    def whole(cls, table: Table) -> "Listing":
        return cls(table, range(len(table)))


def summary(result: Result, intervals: Table, fmt: Formatter) -> Listing:
    """Return the rows to print: all of a few intervals; of many, their totals or their peak."""
    if len(intervals) <= MOST_INTERVALS:
        return Listing.whole(intervals)
    total = fmt.count(len(intervals), "interval")
    remedy = "Add --table to print them all, -o FILE.csv to save them, or --json for a script."
    if overview := result.overview():
        return Listing(overview, range(len(overview)), f"This sums up {total}. {remedy}")
    first = min(max((intervals.current or 0) - _AROUND_PEAK // 2, 0), len(intervals) - _AROUND_PEAK)
    note = f"These are the {_AROUND_PEAK} around the peak, of {total}. {remedy}"
    return Listing(intervals, range(first, first + _AROUND_PEAK), note)


def pieces(
    result: Result,
    warnings: Sequence[str],
    remarks: Sequence[str],
    listing: Listing | None,
    fmt: Formatter,
) -> Iterable[str]:
    """Return an answer's text, a piece at a time.

    The slow work, rounding every cell, is done by the time this returns.
    """
    opening = [f"{result.headline}.\nModel: {result.model}\n"]
    opening.append(_paragraph([f"Warning: {text}" for text in warnings]))
    figures = result.named.values()
    width = max((len(figure.term.label) for figure in figures), default=0)
    opening.append(_paragraph([f"  {f.term.label:<{width}}  {f.shown(fmt)}" for f in figures]))
    if not listing:
        return [*opening, _paragraph(remarks)]
    closing = [_paragraph([listing.note] if listing.note else []), _paragraph(remarks)]
    return chain(opening, ["\n"], _lines(*_cells(listing, fmt)), closing)


def _paragraph(lines: Sequence[str]) -> str:
    return "\n" * bool(lines) + "".join(f"{line}\n" for line in lines)


def _cells(listing: Listing, fmt: Formatter) -> tuple[list[list[str]], list[int]]:
    """Return the cells in blocks of rows, and each column's width.

    A block holds each column as one string, to save memory.
    """
    rows, columns = listing.rows, listing.table.columns
    parts = [[column.term.brief_heading for column in columns]]
    widths = list(map(len, parts[0]))
    for part in blocks(len(rows), _ROWS_AT_ONCE):
        checkpoint(part.start / len(rows))
        texts = [[cell_text(column, row, fmt) for row in rows[part]] for column in columns]
        widths = [max(w, *map(len, cells)) for w, cells in zip(widths, texts, strict=True)]
        parts.append([_BETWEEN_CELLS.join(cells) for cells in texts])
    return parts, widths


def _lines(parts: Sequence[Sequence[str]], widths: Sequence[int]) -> Iterator[str]:
    for index, part in enumerate(parts):
        checkpoint(index / len(parts))
        rows = zip(*(column.split(_BETWEEN_CELLS) for column in part), strict=True)
        yield "".join("  ".join(map(str.rjust, cells, widths)) + "\n" for cells in rows)
