"""Where a forecast lies in a file: its sheet, its header and the role of each column."""

import re
from collections.abc import Sequence
from itertools import zip_longest

from erlangcalc.errors import InputError
from erlangcalc.importing.cells import moments
from erlangcalc.importing.cells import values as columns
from erlangcalc.importing.cells.source import Cell, Line, Sheet
from erlangcalc.importing.cells.values import text_of
from erlangcalc.importing.forecast import vocabulary
from erlangcalc.importing.options import NO_COLUMN, Options, Understanding
from erlangcalc.importing.tables import header as headers
from erlangcalc.importing.tables.rows import is_summary

_MOST_COLUMNS = 2000


def grid_columns(cells: Sequence[Cell]) -> tuple[str, list[int]]:
    """The columns that are headed by a day or by a time, and which of the two roles that is."""
    found = {index: m for index, cell in enumerate(cells) if (m := moments.moment(cell))}
    days = [index for index, m in found.items() if m.date is not None and not m.time]
    if len(days) > 1 and not _only_look_like_days(cells, days):
        return "date", days
    times = [i for i, m in found.items() if m.time is not None and not _is_figure(cells[i])]
    return "time", times if len(times) > 3 else []


def _only_look_like_days(cells: Sequence[Cell], days: list[int]) -> bool:
    """Days with no year head a grid only side by side, and where no column is named as calls."""
    if not all(moments.is_bare_day(cells[index]) for index in days):
        return False
    names = [c for i, c in enumerate(cells) if i not in days and text_of(c) and not is_summary(c)]
    # Alone in the corner, "Calls" is the grid's title.
    has_calls = len(names) > 1 and "calls" in _roles(names)
    return has_calls or not any(index + 1 in days for index in days)


def _is_figure(cell: Cell) -> bool:
    return columns.number(cell, columns.POINT) is not None and not columns.is_nothing(cell)


def _roles(cells: Sequence[Cell]) -> dict[str, list[int]]:
    return headers.roles_in([c for c in cells if isinstance(c, str)], vocabulary.FORECAST)


def _header_score(cells: Sequence[Cell]) -> int:
    grid = set(grid_columns(cells)[1])
    if any(_is_figure(cell) for index, cell in enumerate(cells) if index not in grid):
        return 0
    roles, filled = _roles(cells), sum(bool(text_of(cell)) for cell in cells)
    score = len(roles) + ("calls" in roles) + 2 * bool(grid)
    # A title can hold a telling word too, but it has fewer cells than the header under it.
    return 100 * min(score, filled + 1) + min(filled, 99) if score else 0


def _names(cells: Sequence[Cell]) -> list[str]:
    """In a row of units, a dash stands for none."""
    texts = list(map(text_of, cells))
    named = [text for text in texts if not columns.is_nothing(text)]
    is_units = named and all(" " not in text and columns.unit_in(text) for text in named)
    return [text if text in named else "" for text in texts] if is_units else texts


def _is_header_part(cells: Sequence[Cell]) -> bool:
    """Whether a row holds only names, and is no title, remark or total."""
    texts = list(filter(None, _names(cells)))
    if len(texts) == 1 and text_of(cells[0]):
        return False
    return not any(
        text.endswith(":")
        or not re.search(r"[^\W\d_]|#|%", text)
        or columns.is_nothing(text)
        or (moments.moment(text) and not moments.is_bare_day(text))
        for text in texts
    ) and not re.search(vocabulary.SUMMARY_QUEUE, headers.words(text_of(cells[0])))


def _joined(upper: Sequence[Cell], lower: Sequence[Cell]) -> list[Cell]:
    """A merged cell of the upper row also heads those to its right that say too little."""
    names, group = [], ""
    below = _names(lower)
    for top, name in zip_longest(map(text_of, upper), below, fillvalue=""):
        group = top or group
        vague = name and (below.count(name) > 1 or not _roles([name]))
        names.append(f"{group if vague else top} {name}".strip())
    return names


def header_of(sheet: Sheet, options: Options) -> Line | None:
    """A header of two rows is joined into one, which has the lower one's line number."""
    header = headers.find_header(sheet, _header_score, options)
    if header is None or grid_columns(header[1])[1]:
        return header
    (line, cells), rows = header, dict(sheet.head)
    if (lower := rows.get(line + 1)) and line + 2 in rows and _is_header_part(lower):
        # Under a title that names the calls, the real header stands alone.
        return line + 1, _joined(cells, lower) if _is_header_part(cells) else lower
    if (upper := rows.get(line - 1)) and _is_header_part(upper):
        joined, before = _joined(upper, cells), _roles(cells)
        after = _roles(joined)
        clearer = sum(map(len, after.values())) < sum(map(len, before.values()))
        adds_unit = any(columns.unit_in(text_of(cell)) for cell in upper)
        if after.keys() > before.keys() or (after.keys() == before.keys() and clearer | adds_unit):
            return line, joined
    return header


def holding_grid_name(sheet: Sheet, header: Line | None) -> str:
    """The sheet's name and titles, if they say that its day-by-time grid holds holding times."""
    if header is None or not grid_columns(header[1])[1]:
        return ""
    titles = [text_of(cell) for line, cells in sheet.head if line < header[0] for cell in cells]
    name = " ".join(filter(None, (sheet.name, *titles)))
    return name if any("holding" in _roles([text]) for text in (sheet.name, *titles)) else ""


def table_in(sheets: list[Sheet], options: Options) -> tuple[Sheet, Line | None]:
    for line, cells in (row for sheet in sheets for row in sheet.head):
        if len(cells) > _MOST_COLUMNS:
            wide = f"it has {len(cells):,} columns and the limit is {_MOST_COLUMNS:,}"
            raise InputError(f"line {line}", f"{wide}; delete what lies outside the table")
    found = [(sheet, header_of(sheet, options)) for sheet in sheets]
    likely = [
        (sheet, header)
        for sheet, header in found
        if header and len(header[1]) > 1 and len(sheet.head) > 1
        if _header_score(header[1]) >= 200 and not holding_grid_name(sheet, header)
    ] or found
    if len(likely) > 1:
        names = headers.quoted([sheet.name for sheet, _ in likely])
        raise InputError("sheet", f"the sheets {names} could each be the forecast; choose one")
    return likely[0]


def roles_of(
    sheet: Sheet, header: Line | None, names: list[str], options: Options, understood: Understanding
) -> dict[str, int]:
    """Dates and times can be told by their look. Calls can only if there is no other number."""
    across, grid = grid_of(header, options)
    others = ["" if index in grid else name for index, name in enumerate(names)]
    known = {
        role: patterns
        for role, patterns in vocabulary.FORECAST.items()
        if not (grid and role in ("calls", across))
    }
    # Wrap-up and hold count only beside a talk time, so a doubt about them matters only there.
    unneeded = {key: options.get(key) or NO_COLUMN for key in ("wrap_column", "hold_column")}
    roles = headers.choose_columns(others, known, {**options, **unneeded}, understood)
    holding = headers.words(names[roles["holding"]]) if "holding" in roles else ""
    if re.search(vocabulary.TALK_ONLY, holding):
        roles = headers.choose_columns(others, known, options, understood)
    rows = [cells for line, cells in sheet.head if not header or line > header[0]]
    looks: dict[str, list[int]] = {"date": [], "time": [], "calls": []}
    for index in sorted(set(range(len(names))) - {*roles.values(), *grid}):
        cells = [row[index] for row in rows if index < len(row) and text_of(row[index])]
        if sum(columns.number(c, columns.POINT) is not None for c in cells) > len(cells) / 2:
            looks["calls"].append(index)
        elif len(found := list(filter(None, map(moments.moment, cells)))) > len(cells) / 2:
            role = "time" if any(m.time is not None for m in found) else "date"
            # Under some other name, or to the right of the calls, 12/15 may well be a ratio.
            is_unclaimed = names[index].isdigit() and index <= roles.get("calls", index)
            if is_unclaimed or not any(map(moments.is_bare_day, cells)):
                looks[role].append(index)
    # To the right of the calls, a column of times may well hold waits.
    looks["time"] = [i for i in looks["time"] if i <= roles.get("calls", i) and "end" not in roles]
    # A lone number column is no count of calls if its name says that it is something else.
    if len(looks["calls"]) > 1 or any(
        re.search(vocabulary.NOT_CALLS, headers.words(names[i])) for i in looks["calls"]
    ):
        looks["calls"] = []
    for role, fitting in looks.items():
        if fitting and role in known and role not in roles and not options.get(f"{role}_column"):
            roles[role] = fitting[0]
            understood.found[f"{role}_column"] = names[fitting[0]]
    if "calls" not in roles and not grid:
        choices = headers.quoted(names)
        raise InputError("calls_column", f"no column is named as calls; choose from {choices}")
    return roles


def grid_of(header: Line | None, options: Options) -> tuple[str, list[int]]:
    return grid_columns(header[1]) if header and not options.get("calls_column") else ("", [])
