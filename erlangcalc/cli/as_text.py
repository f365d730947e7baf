"""An answer as text for people: the sentence, its warnings, the figures, a table and remarks."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from erlangcalc.calculators.results import Result, Table
from erlangcalc.calculators.show import Show
from erlangcalc.calculators.tabular import cell_text
from erlangcalc.models.arrays import blocks
from erlangcalc.progress import checkpoint

MOST_INTERVALS, _AROUND_PEAK = 200, 24
_ROWS_AT_ONCE = 2000


@dataclass(frozen=True)
class Listing:
    """The rows of a table to print, and a sentence on what they leave out."""

    table: Table
    rows: range
    note: str = ""

    @classmethod
    def whole(cls, table: Table) -> "Listing":
        return cls(table, range(len(table)))


def summary(result: Result, intervals: Table, show: Show) -> Listing:
    """All of a few intervals. Of many, their totals, or failing that the ones around the peak."""
    if len(intervals) <= MOST_INTERVALS:
        return Listing.whole(intervals)
    total = show.count(len(intervals), "interval")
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
    show: Show,
) -> Iterator[str]:
    yield f"{result.headline}.\nModel: {result.model}\n"
    if warnings:
        yield "\n" + "".join(f"Warning: {text}\n" for text in warnings)
    if figures := result.named.values():
        width = max(len(figure.term.label) for figure in figures)
        yield "\n" + "".join(f"  {f.term.label:<{width}}  {f.shown(show)}\n" for f in figures)
    if listing:
        yield "\n"
        yield from _table(listing.table, listing.rows, show)
        if listing.note:
            yield f"\n{listing.note}\n"
    if remarks:
        yield "\n" + "".join(f"{text}\n" for text in remarks)


def _table(table: Table, rows: range, show: Show) -> Iterator[str]:
    """The widths are known only at the end, so each part's cells wait as one compact string."""
    widths = [len(column.term.heading) for column in table.columns]
    parts = [[column.term.heading for column in table.columns]]
    for part in blocks(len(rows), _ROWS_AT_ONCE):
        checkpoint(part.start / len(rows))
        columns = [[cell_text(column, row, show) for row in rows[part]] for column in table.columns]
        widths = [max(w, *map(len, cells)) for w, cells in zip(widths, columns, strict=True)]
        parts.append(["\0".join(cells) for cells in columns])
    for packed in parts:
        lines = zip(*(cells.split("\0") for cells in packed), strict=True)
        yield "".join("  ".join(map(str.rjust, cells, widths)) + "\n" for cells in lines)
