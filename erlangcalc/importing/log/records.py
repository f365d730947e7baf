"""The records under a log's header. Each row is used, or counted in a note, or refused."""

import re
from collections.abc import Iterator, Sequence
from itertools import count
from operator import itemgetter
from typing import NoReturn

import numpy as np
from numpy.typing import NDArray

from erlangcalc.errors import InputError
from erlangcalc.importing.cells import days, moments
from erlangcalc.importing.cells.source import Cell
from erlangcalc.importing.cells.values import Column, is_nothing, text_of, unit_in
from erlangcalc.importing.log.roles import UNIQUE_ID, Layout, asterisk_names
from erlangcalc.importing.log.stamps import Stamps
from erlangcalc.importing.options import Options, Understanding
from erlangcalc.importing.tables import rows
from erlangcalc.importing.tables.header import words
from erlangcalc.models.arrays import Bools
from erlangcalc.planning.call_log import MOST_RECORDS

_MOMENTS = ("start", "date", "end", "end_date")
_CALLER_AND_CHANNEL = itemgetter(1, 5)
_PLAIN_IDS = re.compile(r"(?:[0-9]{10}\.[0-9]++ )*+[0-9]{10}\.[0-9]+")
NO_ID = -1
_NO_IDS = ("", "-", "0", 0, "NULL", "null", "None", "NaN", "n/a", "N/A", "#N/A", "\\N")
TOO_MANY = f"a log may hold {MOST_RECORDS:,} records; split it into shorter periods"


class Records:
    """The columns in use, as arrays.

    `ids` has numbers that are equal where the cells are: for "id" and "leg", with `NO_ID` for an
    empty one, and in Asterisk's own layout for the "channel" with its caller. `well_formed` says
    which of Asterisk's ids look as it writes them. `matches` says which records hold the `wanted`
    text. `unit` is that which a row of units gives the durations.
    """

    def __init__(self, layout: Layout, options: Options, understood: Understanding) -> None:
        self.layout, self.unit = layout, ""
        self.wanted = options.get("match", "").strip()
        self._has_channels = layout.pbx == "Asterisk" and not options.get("id_column")
        self._left_out, self._begun = rows.LeftOut(), False
        self._numbering = count()
        self._known_ids: dict[Cell, int] = dict.fromkeys(_NO_IDS, NO_ID)
        self._read(options, understood)
        self._known_ids.clear()
        understood.notes += self._left_out.notes

    def _read(self, options: Options, understood: Understanding) -> None:
        roles, names = self.layout.roles, self.layout.names
        open_dates: dict[str, int] = {}
        stamps = {role: Stamps(open_dates) for role in _MOMENTS if role in roles}
        ids: dict[str, list[NDArray[np.int64]]] = {}
        durations: list[Cell] = []
        shared: dict[Cell, Cell] = {}
        lines, well_formed, matches = [], bytearray(), bytearray()
        for numbers, block in self._blocks():
            cells = {role: list(map(itemgetter(index), block)) for role, index in roles.items()}
            for role, column in stamps.items():
                column.add(Column(names[roles[role]], cells[role], numbers))
            for role in cells.keys() & {"id", "leg"}:
                ids.setdefault(role, []).append(self._numbered(cells[role]))
            if self._has_channels:
                # Hashes, since a million channels' names would fill the memory.
                channels = map(hash, map(_CALLER_AND_CHANNEL, block))
                ids.setdefault("channel", []).append(np.fromiter(channels, np.int64))
                well_formed += _well_formed(cells.get("id", []))
            matches += self._matching(cells.get("match"), block)
            durations += map(shared.setdefault, lengths := cells.get("duration", []), lengths)
            lines.append(np.array(numbers))
        if not lines:
            raise InputError(
                f"line {self.layout.top}", "there are no calls under the header; add them"
            )
        self.lines = np.concatenate(lines)
        self.ids = {role: np.concatenate(blocks) for role, blocks in ids.items()}
        self.well_formed = np.frombuffer(well_formed, np.bool_)
        self.matches = np.frombuffer(matches, np.bool_)
        self.stamps = {role: column.joined() for role, column in stamps.items()}
        self.durations = durations
        self._settle(list(open_dates), options, understood)

    def _matching(self, cells: list[Cell] | None, block: Sequence[Sequence[Cell]]) -> bytes:
        if not (wanted := self.wanted.casefold()):
            return b"\1" * len(block)
        texts = map(text_of, cells) if cells else ("\n".join(map(text_of, row)) for row in block)
        return bytes(wanted in text.casefold() for text in texts)

    def _numbered(self, cells: list[Cell]) -> NDArray[np.int64]:
        with_text = (cell.strip() if isinstance(cell, str) else cell for cell in cells)
        return np.fromiter(map(self._known_ids.setdefault, with_text, self._numbering), np.int64)

    def _settle(self, dates: list[str], options: Options, understood: Understanding) -> None:
        if not dates:
            return
        first = next(role for role, (day, _, _) in self.stamps.items() if (day < 0).any())
        column = Column(self.name(first), dates, [0] * len(dates))
        dated = any((day >= 0).any() for day, _, _ in self.stamps.values())
        known = days.settle(dates, column, options, understood, beside_years=dated, past=True)
        settled = np.array([known[date] for date in dates], dtype=float)
        for role, (day, _, _) in self.stamps.items():
            is_open = day < 0
            place = np.where(is_open, -1 - day, 0).astype(np.intp)
            day[is_open] = settled[place[is_open]]
            if (faulty := is_open & ~(day >= 0)).any():
                row = int(faulty.argmax())
                self.refuse(role, row, days.problem(dates[place[row]]))

    def _blocks(self) -> Iterator[rows.Block]:
        layout, total = self.layout, 0
        start, width = itemgetter(layout.roles["start"]), len(layout.names)
        for numbers, block in rows.blocks_under(layout.sheet, layout.top):
            if (total := total + len(block)) > MOST_RECORDS + rows.BLOCK:
                raise InputError(f"line {numbers[-1]}", TOO_MANY)
            if set(map(len, block)) == {width} and all(map(_opens_with_digit, map(start, block))):
                self._begun = True
                yield numbers, block
                continue
            lines = zip(numbers, block, strict=True)
            if kept := {n: record for n, cells in lines if (record := self._record(n, cells))}:
                yield list(kept), list(kept.values())

    def _record(self, line: int, cells: Sequence[Cell]) -> Sequence[Cell] | None:
        """The row at the table's width, or None if it is no record."""
        layout = self.layout
        width, at = len(layout.names), layout.roles["start"]
        start = cells[at] if at < len(cells) else ""
        no_start = moments.moment(start) in (None, moments.Moment()) or moments.is_bare_day(start)
        if no_start and (kind := self._kind(cells)) is not None:
            self._left_out.add(kind, line)
            return None
        self._begun = True
        if layout.pbx == "Asterisk" and len(cells) != width and 16 <= len(cells) <= 21:
            # The settings changed while the log was being written.
            named = dict(zip(asterisk_names([cells]), cells, strict=True))
            named.setdefault("linkedid", named.get("uniqueid", ""))
            return [named.get(name, "") for name in layout.names]
        rows.check_width(line, cells, width)
        return rows.at_width(cells, width)

    def _kind(self, cells: Sequence[Cell]) -> str | None:
        """What a row with no start is, if it is no call."""
        texts = [text for text in map(text_of, cells) if not re.fullmatch(r"[-=_+` ]*", text)]
        if not texts:
            return rows.BLANK
        if {" ".join(text.split()) for text in texts} <= set(self.layout.names):
            return rows.REPEATED_HEADER
        is_units = all(words(text).isalpha() and unit_in(text) for text in texts)
        if is_units and self._take_unit(cells):
            return "a row of units"
        has_stamp = any(re.search(r"\d[-/.]\d\d?[-/.]\d+[ T]\d", text) for text in texts[1:])
        if not has_stamp and rows.is_summary(texts[0]):
            return rows.TOTALS
        is_text = texts[0].startswith("#") or re.search(r"[^\W\d]{3,}:? ", texts[0] + " ")
        others = [cells[i] for i in self.layout.roles.values() if 0 < i < len(cells)]
        is_remark = is_text and len(texts) < 3 and all(map(is_nothing, others))
        return rows.REMARKS if is_remark else None

    def _take_unit(self, cells: Sequence[Cell]) -> bool:
        """False for a unit that is not the header's, or would hold for only some of the calls."""
        if (at := self.layout.roles.get("duration", len(cells))) >= len(cells):
            return True
        unit, in_header = unit_in(text_of(cells[at])), unit_in(self.name("duration"))
        if not (self._begun or in_header):
            self.unit = unit
        return unit in ("", in_header, self.unit or "s")

    def name(self, role: str) -> str:
        return self.layout.names[self.layout.roles[role]]

    def column(self, role: str, row: int) -> Column:
        """One cell, read again from the file."""
        number, index = int(self.lines[row]), self.layout.roles[role]
        cells = next(cells for n, cells in self.layout.sheet.lines() if n == number)
        return Column(self.name(role), [cells[index] if index < len(cells) else ""], [number])

    def refuse(self, role: str, row: int, problem: str) -> NoReturn:
        self.column(role, row).refuse(0, problem)

    def check(self, role: str, faulty: Bools, problem: str) -> None:
        if faulty.any():
            self.refuse(role, int(faulty.argmax()), problem)


def _well_formed(ids: list[Cell]) -> bytes:
    """A block of plain ids, which is the rule, takes one match and not one each."""
    texts = list(map(str, ids))
    if _PLAIN_IDS.fullmatch(" ".join(texts)):
        return b"\1" * len(texts)
    return bytes(UNIQUE_ID.fullmatch(text) is not None for text in texts)


def _opens_with_digit(cell: Cell) -> bool:
    return not isinstance(cell, str) or cell[:1].isdigit()
