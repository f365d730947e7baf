"""A forecast as it is being typed: the intervals, and the cells that cannot be used yet."""

import math
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeAlias

import numpy as np

from erlangcalc.framework.fields import Field
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.numerals import Style, Unreadable
from erlangcalc.framework.units import DURATION, NUMBER, shorten
from erlangcalc.importing.cells import moments
from erlangcalc.models.numerics.check import MAX_SERVERS
from erlangcalc.planning.intervals import DAY, MOST_INTERVALS, Calendar, Intervals, clock, label

Place: TypeAlias = tuple[int, int]

START, CALLS, HOLDING, STAFF = range(4)
FIELDS = {
    CALLS: Field("calls", "Calls", NUMBER, "", "0", "The calls offered.", most=1e9),
    HOLDING: Field(
        "holding", "Handle time (AHT)", DURATION, "s", "", "The mean handle time.", most=31 * DAY
    ),
    STAFF: Field(
        "staff", "Staff on hand", NUMBER, "", "", "The people rostered, if known.", most=MAX_SERVERS
    ),
}
LENGTH = Field(
    "interval", "Interval length", DURATION, "min", "30", "How long each row lasts.", 31 * DAY, 1
)
_EXAMPLES = {"dates": "2026-03-17 08:30", "weekdays": "Tue 08:30", "times": "08:30"}


def blank_day(length: int) -> Intervals:
    start = np.arange(8 * 3600, 18 * 3600, length, dtype=np.int64)
    ones = np.ones(start.size)
    return Intervals(start, length * ones, 0 * ones, 180 * ones, source="Typed in")


def read_start(text: str, calendar: Calendar) -> tuple[int | None, int]:
    """Return the day, if the text names one, and the time of day."""
    numbered = re.fullmatch(r"day\s*([1-9]\d{0,4})\s+(.+)", text.strip(), re.IGNORECASE)
    found = moments.moment(numbered[2] if numbered else text)
    if found and found.time is not None:
        time = round(found.time)
        if found.date is None and (calendar == "times" or not numbered):
            return int(numbered[1]) - 1 if numbered else None, time
        if calendar == "dates" and isinstance(found.date, int):
            return found.date, time
        weekday = moments.weekday(found.date) if isinstance(found.date, str) else None
        if calendar == "weekdays" and weekday is not None:
            return weekday, time
    what = f"“{shorten(text)}” is not a start like the others" if text else "nothing is entered"
    raise Unreadable(what, f"write it like {_EXAMPLES[calendar]}")


@dataclass(frozen=True)
class Draft:
    """A forecast being edited.

    A refused cell has its text in `typed`, why in `problems`, and its old value in `data`.
    """

    data: Intervals
    style: Style
    typed: Mapping[Place, str] = field(default_factory=dict)
    problems: Mapping[Place, str] = field(default_factory=dict)

    def text(self, row: int, column: int, *, rounded: bool = False) -> str:
        data = self.data
        if (row, column) in self.typed:
            return self.typed[row, column]
        if column == START:
            return label(int(data.start[row]), data.calendar, data.is_one_day)
        values = (data.calls, data.holding_time, data.staff)[column - 1]
        if values is None or math.isnan(values[row]):
            return ""
        value = float(values[row])
        return (
            Formatter(self.style).number(value)
            if rounded
            else FIELDS[column].write(value, self.style)
        )

    def with_cells(self, cells: Mapping[Place, str]) -> "Draft":
        """Return the draft with these texts typed into its cells.

        Refused cells are tried again, as a start may only have waited for its neighbour.
        """
        data, typed, problems = self.data, {**self.typed, **cells}, {}
        staff = np.full(len(data), np.nan) if data.staff is None else data.staff
        old = {CALLS: data.calls, HOLDING: data.holding_time, STAFF: staff}
        new = {column: values.copy() for column, values in old.items()}
        for (row, column), text in typed.items():
            try:
                if column != START and text.strip():
                    new[column][row] = FIELDS[column].read_one(text, self.style)
                elif column != START:
                    new[column][row] = np.nan if column == STAFF else 0
            except Unreadable as error:
                problems[row, column] = str(error)
        if not all(np.array_equal(old[c], new[c], equal_nan=True) for c in old):
            on_hand = None if np.isnan(new[STAFF]).all() else new[STAFF]
            data = replace(data, calls=new[CALLS], holding_time=new[HOLDING], staff=on_hand)
        data, refused = _with_starts(data, {r: t for (r, c), t in typed.items() if c == START})
        problems |= {(row, START): problem for row, problem in refused.items()}
        return Draft(data, self.style, {place: typed[place] for place in problems}, problems)

    def with_block(self, row: int, column: int, block: Sequence[Sequence[str]]) -> "Draft":
        """Return the draft with a block of cells pasted in.

        Rows are added as needed. Raises Unreadable if they would be too many.
        """
        grown = self.with_rows(len(self.data) - 1, max(row + len(block) - len(self.data), 0))
        return grown.with_cells(
            {
                (r, c): text.strip()
                for r, cells in enumerate(block, row)
                for c, text in enumerate(cells, column)
            }
        )

    def room_after(self, row: int) -> bool:
        data = self.data
        return row == len(data) - 1 or data.start[row + 1] - data.start[row] >= 2 * data.length[row]

    def with_rows(self, after: int, count: int = 1) -> "Draft":
        """Return the draft with rows of no calls added after one that has room after it.

        Raises Unreadable if they would be too many.
        """
        if not count:
            return self
        if (rows := len(self.data) + count) > MOST_INTERVALS:
            fmt = Formatter()
            limit = f"a plan holds at most {fmt.number(MOST_INTERVALS)}"
            fault = f"that would make {fmt.number(rows)} rows and {limit}"
            raise Unreadable(fault, "remove some first")
        grown = self._select_rows(np.insert(np.arange(len(self.data)), after, [after] * count))
        data, new = grown.data, slice(after + 1, after + 1 + count)
        data.start[new] += round(data.length[after]) * np.arange(1, count + 1)
        data.calls[new] = 0
        if data.staff is not None:
            data.staff[new] = np.nan
        return grown

    def without_rows(self, rows: Collection[int]) -> "Draft":
        return self._select_rows(np.delete(np.arange(len(self.data)), list(rows))).with_cells({})

    def with_length(self, text: str) -> "Draft":
        length, steps = LENGTH.read_one(text, self.style), np.diff(self.data.start)
        if (steps := steps[steps > 0]).size and length > steps.min():
            apart = LENGTH.amount(float(steps.min()), self.style)
            raise Unreadable(f"rows start {apart} apart", "use at most that")
        data = replace(self.data, length=np.full(len(self.data), length))
        return replace(self, data=data).with_cells({})

    def _select_rows(self, rows: np.ndarray) -> "Draft":
        data = self.data
        data = replace(
            data,
            start=data.start[rows],
            length=data.length[rows],
            calls=data.calls[rows],
            holding_time=data.holding_time[rows],
            staff=None if data.staff is None else data.staff[rows],
        )
        kept = set(rows.tolist())
        moved = {(r, c): (int(np.searchsorted(rows, r)), c) for r, c in self.typed if r in kept}
        typed = {new: self.typed[old] for old, new in moved.items()}
        problems = {new: self.problems[old] for old, new in moved.items()}
        return Draft(data, self.style, typed, problems)


def _with_starts(data: Intervals, texts: Mapping[int, str]) -> tuple[Intervals, dict[int, str]]:
    """Return the intervals with these typed starts, and the problem of each refused row.

    The starts are taken together or not at all, so that the rows stay in time order.
    """
    start, length, problems = data.start.copy(), data.length.copy(), {}
    rows = sorted(texts)
    for row in rows:
        try:
            day, time = read_start(texts[row], data.calendar)
        except Unreadable as error:
            problems[row] = str(error)
            continue
        if day is None and row - 1 in texts:
            # Times typed down a column may run past midnight.
            day = start[row - 1] // DAY + (start[row - 1] % DAY - time > DAY / 2)
        elif day is not None and data.calendar == "weekdays":
            day += 7 * (start[row] // DAY // 7)
        start[row] = (start[row] // DAY if day is None else day) * DAY + time
    steps = np.diff(start[rows])
    if len(rows) > 2 and rows[-1] - rows[0] == steps.size and steps.min() == steps.max() > 0:
        length[rows] = steps[0]
    for row in set(rows) - set(problems):
        if start[row] == data.start[row]:
            continue
        if row and start[row] < (end := start[row - 1] + length[row - 1]):
            problems[row] = f"the row above runs until {clock(end)}; start then or later"
        elif row + 1 < len(data) and start[row] + length[row] > start[row + 1]:
            below = clock(start[row + 1])
            problems[row] = f"it runs into the row below, at {below}; move or remove that row"
    if problems:
        waiting = (row for row in rows if start[row] != data.start[row] and row not in problems)
        return data, problems | dict.fromkeys(waiting, "it waits for the other marked starts")
    unchanged = np.array_equal(start, data.start) and np.array_equal(length, data.length)
    return data if unchanged else replace(data, start=start, length=length), {}
