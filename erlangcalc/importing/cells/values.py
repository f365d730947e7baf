"""A column of cells, and reading it as numbers or durations. Each distinct cell is parsed once."""

import datetime as dt
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NoReturn, TypeVar

import numpy as np
from numpy.typing import NDArray

from erlangcalc.calculators import numerals, units
from erlangcalc.calculators.numerals import NUMERAL, Style, Unreadable
from erlangcalc.errors import InputError
from erlangcalc.importing.cells.source import Cell
from erlangcalc.importing.options import Options, Understanding
from erlangcalc.importing.tables.header import words
from erlangcalc.models.arrays import Floats

T = TypeVar("T")

_NOTHING = {"", "-", "--", "–", "—", "n/a", "na", "null", "none", "nan"}
POINT = Style(".", ",")
_STYLES = {"point": POINT, "comma": Style(",", ".")}
_UNIT_SIZES = {"s": 1, "min": 60, "h": 3600, "ms": 0.001, "days": 86_400, "m:ss": 1, "h:mm": 60}
_UNIT_WORDS = {
    "ms": "ms msec millis milliseconds millisekunden millisecondes milisegundos",
    "min": "m min mins minute minutes minuten minutos",
    "s": "s sec secs second seconds sek sekunden secondes seg segs segundos",
    "h": "h hr hrs hours std stunden heures horas",
}
# What a spreadsheet shows for the mean of no calls.
_NO_MEAN = re.compile(r"#¡?div/0!", re.IGNORECASE)
# Numbers and durations that read alike in every style, and need no closer look.
_PLAIN = re.compile(r"[0-9]{1,15}(?:[.,](?:[0-9]{1,2}|[0-9]{4,20}))?")
_PLAIN_CLOCK = re.compile(r"(?:([0-9]{1,3}):)?([0-5]?[0-9]):([0-5][0-9])")
_ISO_DURATION = re.compile(r"pt(?=\d)(?:\d+h)?(?:\d+m)?(?:[\d.]+s)?")


def text_of(cell: Cell) -> str:
    """Without the padding, invisible marks and text guards that spreadsheets leave."""
    if not isinstance(cell, str):
        return f"{cell:.15g}" if isinstance(cell, float) else str(cell)
    text = cell.strip().strip("\ufeff\u200b\u200e\u200f\x1a").strip().removeprefix("'")
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text


def is_nothing(cell: Cell) -> bool:
    return isinstance(cell, str) and text_of(cell).lower() in _NOTHING


@dataclass(frozen=True)
class Column:
    """`lines` holds each cell's line in the file."""

    name: str
    cells: Sequence[Cell]
    lines: Sequence[int]

    @cached_property
    def distinct(self) -> list[Cell]:
        return list(dict.fromkeys(self.cells))

    @cached_property
    def places(self) -> NDArray[np.intp]:
        """Where each cell stands in `distinct`."""
        place = dict(zip(self.distinct, range(len(self.distinct)), strict=True))
        return np.fromiter(map(place.__getitem__, self.cells), np.intp, len(self.cells))

    def at(self, rows: Sequence[int]) -> "Column":
        return Column(self.name, [self.cells[r] for r in rows], [self.lines[r] for r in rows])

    def refuse(self, row: int, problem: str) -> NoReturn:
        found = (
            f"“{units.shorten(text)}”" if (text := text_of(self.cells[row])) else "an empty cell"
        )
        raise InputError(f"line {self.lines[row]}, column “{self.name}”", f"{found} {problem}")

    def parsed(self, parse: Callable[[Cell], T | None], problem: str) -> dict[Cell, T]:
        """Each distinct cell's value. The first that `parse` gives None for is refused."""
        values = {}
        for cell in self.distinct:
            if (value := parse(cell)) is None:
                self.refuse(self.cells.index(cell), problem)
            values[cell] = value
        return values

    def floats(self, parse: Callable[[Cell], float | None], problem: str) -> Floats:
        values = self.parsed(parse, problem)
        return np.fromiter(map(values.__getitem__, self.cells), np.float64, len(self.cells))


def _decimal_evidence(column: Column) -> set[str]:
    """The decimal marks that some cell of the column can only be read with."""
    marks = set()
    for cell in column.distinct:
        if (
            isinstance(cell, str)
            and not cell.isdigit()
            and NUMERAL.fullmatch(text := text_of(cell))
        ):
            found = re.findall("[.,]", text)
            if found and not numerals.is_ambiguous(text):
                is_decimal = found.count(found[-1]) == 1
                marks.add("point" if (found[-1] == ".") == is_decimal else "comma")
                if len(marks) == 2:
                    break
    return marks


def number_style(
    column: Column, others: Iterable[Column], options: Options, understood: Understanding
) -> Style:
    """The style that settles cells such as 1,200, from the file's other numbers."""
    if chosen := options.get("decimal"):
        understood.found["decimal"] = chosen
        return _STYLES[chosen]
    texts = {
        cell: text_of(cell)
        for cell in column.distinct
        if isinstance(cell, str) and not cell.isdigit() and not _PLAIN.fullmatch(cell)
    }
    unclear = next((cell for cell, text in texts.items() if numerals.is_ambiguous(text)), None)
    if unclear is None:
        return POINT
    text, marks = texts[unclear], _decimal_evidence(column)
    whole = [
        len(cell.strip())
        for cell in column.distinct
        if str(cell).strip().isdigit() and isinstance(cell, str)
    ]
    if not marks and max(whole, default=0) == 3:
        # Beside whole numbers in the hundreds, it is one of the few that reach a thousand.
        marks = {"point" if "," in text else "comma"}
    marks = marks or set().union(*map(_decimal_evidence, others))
    if not marks and understood.found.get("separator") == "comma":
        marks = {"point"}
    if len(marks) != 1:
        place = f"line {column.lines[column.cells.index(unclear)]}, column “{column.name}”"
        readings = f"{re.sub('[.,]', '', text)} or {float(text.replace(',', '.')):g}"
        raise InputError(
            "decimal", f"“{text}” in {place} could be {readings}; choose point or comma"
        )
    (mark,) = marks
    understood.found["decimal"] = mark
    value = numerals.read_numeral(text, _STYLES[mark]).normalize()
    understood.notes.append(f"In “{column.name}”, {text} was read as {value:f}.")
    return _STYLES[mark]


def number(cell: Cell, style: Style) -> float | None:
    """NaN for an empty cell or a dash; None for anything else that is not a number from 0 up."""
    if isinstance(cell, str):
        if cell.isascii() and cell.isdigit() and len(cell) < 16:
            return float(cell)
        if _PLAIN.fullmatch(cell):
            return float(cell.replace(",", "."))
        if ":" in cell:
            return None
        if is_nothing(cell):
            return np.nan
        try:
            text = text_of(cell).removeprefix("+")
            cell = float(numerals.read_numeral(text, style)) if NUMERAL.fullmatch(text) else None
        except Unreadable:
            return None
    return float(cell) if type(cell) in (int, float) and 0 <= cell < np.inf else None


def numbers(column: Column, style: Style) -> Floats:
    return column.floats(lambda cell: number(cell, style), "is not a number from 0 up; correct it")


def unit_in(header: str) -> str:
    if re.search(r"m(in)?:s", header, re.IGNORECASE):
        return "m:ss"
    if re.search(r"h:mm(?!:)", header, re.IGNORECASE):
        return "h:mm"
    present = set(words(header).split()[1:]) or set(words(header).split())
    return next((unit for unit, names in _UNIT_WORDS.items() if present & set(names.split())), "")


def _stated_duration(cell: Cell, unit: str, style: Style) -> float | None:
    """Seconds, from a cell that has a form or a unit of its own."""
    if isinstance(cell, dt.datetime):
        # A workbook's durations are times on its day zero.
        cell = cell.time() if cell.year < 1905 else None
    if isinstance(cell, dt.time):
        cell = dt.datetime.combine(dt.date.min, cell) - dt.datetime.min
    if isinstance(cell, dt.timedelta):
        seconds, parts = cell.total_seconds(), 3
    elif isinstance(cell, str) and (clock := _PLAIN_CLOCK.fullmatch(cell)):
        seconds = int(clock[1] or 0) * 3600 + int(clock[2]) * 60 + int(clock[3])
        parts = cell.count(":") + 1
    elif isinstance(cell, str):
        text = text_of(cell).lower()
        text = text[2:] if _ISO_DURATION.fullmatch(text) else re.sub(r"se[kg]\b", "s", text)
        try:
            seconds, parts = (
                units.read_quantity(text, units.DURATION, "s", style),
                text.count(":") + 1,
            )
        except Unreadable:
            return None
    else:
        return None
    if parts == 2 and unit in ("h:mm", "h"):
        seconds *= 60
    return seconds if 0 <= seconds < np.inf else None


def look_like_seconds(typical: float) -> bool:
    return 20 <= typical <= 10_000


def likely_unit(typical: float) -> str:
    """For calls whose typical length does not look like seconds."""
    return "ms" if typical > 10_000 else "days (Excel times)" if typical < 0.05 else "min"


def _unit_by_size(column: Column, values: Floats, key: str, understood: Understanding) -> str:
    typical = float(np.median(values))
    if look_like_seconds(typical):
        unit, reading = "s", "seconds"
    elif 20 / 86_400 <= typical < 0.01:
        unit, reading = "days", "fractions of a day, as spreadsheets store times"
    else:
        doubt = f"“{column.name}” has no unit, and values such as {typical:g} may not be seconds"
        raise InputError(key, f"{doubt}; choose s or {likely_unit(typical)}")
    understood.notes.append(f"“{column.name}” names no unit, so it was read as {reading}.")
    return unit


def durations(
    column: Column, style: Style, key: str, options: Options, understood: Understanding
) -> Floats:
    """Seconds, NaN where a cell is empty. `key` is the option that gives the unit."""
    unit = options.get(key) or unit_in(column.name)
    bare, clocks = np.full((2, len(column.distinct)), np.nan)
    for place, cell in enumerate(column.distinct):
        if (value := number(cell, style)) is not None:
            bare[place] = value
        elif (value := _stated_duration(cell, unit, style)) is not None:
            clocks[place] = value
        elif not _NO_MEAN.fullmatch(text_of(cell)):
            problem = "is not a duration; write it like 180, 3:00 or 0:03:00"
            column.refuse(column.cells.index(cell), problem)

    # Typed into a spreadsheet, 3:05 becomes three hours and five minutes.
    stated = clocks[clocks > 0]
    if stated.size and np.median(stated) >= 1800 and not np.any(stated % 60):
        if not unit:
            doubt = f"“{column.name}” holds times such as {stated[0] // 3600:.0f}"
            doubt += f":{stated[0] % 3600 // 60:02.0f}:00, which may be minutes and seconds"
            raise InputError(key, f"{doubt}; choose m:ss or h:mm")
        if unit in ("m:ss", "min"):
            clocks /= 60
            understood.notes.append(f"In “{column.name}”, 3:05:00 stands for 3 min 5 s.")
    # A header's m:ss says nothing of the cells that are bare numbers.
    if (bare > 0).any() and (not unit or (":" in unit and not options.get(key))):
        unit = _unit_by_size(column, bare[bare > 0], key, understood)
    understood.found[key] = unit or "m:ss"
    with np.errstate(over="ignore"):
        seconds = np.where(np.isnan(bare), clocks, bare * _UNIT_SIZES.get(unit, 1))
    return np.asarray(seconds[column.places])
