"""From a file or pasted text to sheets of cells. All that is known of formats is here."""

import codecs
import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import islice
from pathlib import Path
from typing import Any, TypeAlias

from erlangcalc.errors import InputError
from erlangcalc.importing.options import Options, Understanding
from erlangcalc.progress import checkpoint

# Text, or from a workbook also a number, date, time or duration.
Cell: TypeAlias = Any
Line: TypeAlias = tuple[int, Sequence[Cell]]

LARGEST_FILE = 600_000_000
MOST_CELLS = 30_000_000
_HEAD_ROWS, _SAMPLE_BYTES, _CHUNK = 200, 100_000, 1 << 22
_SEPARATORS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ","}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_CODE_PAGES = ("cp1252", "cp850", "mac-roman")
_WESTERN_LETTERS = re.compile("[äöüßéèêàçñáíóúãõâôÄÖÜÉØ°º–\u00a0]")


@dataclass(frozen=True)
class Source:
    name: str
    content: bytes

    @classmethod
    def of_file(cls, path: Path) -> "Source":
        try:
            if not path.is_file():
                found = "is not a file" if path.exists() else "does not exist"
                raise InputError(str(path), f"it {found}; check the name")
            if (size := path.stat().st_size) > LARGEST_FILE:
                limit = f"the limit is {LARGEST_FILE // 10**6} MB; split it into shorter periods"
                raise InputError(path.name, f"it has {size // 10**6:,} MB and {limit}")
            return cls(path.name, path.read_bytes())
        except OSError as error:
            remedy = "close it in other programs and check that you may read it"
            raise InputError(path.name, f"it cannot be read ({error.strerror}); {remedy}") from None

    @classmethod
    def of_text(cls, text: str, name: str = "pasted cells") -> "Source":
        return cls(name, text.encode("utf-8", errors="replace"))


@dataclass(frozen=True)
class Sheet:
    """`lines()` streams every row with its line number in the file, from the top each time."""

    name: str
    lines: Callable[[], Iterator[Line]]

    @cached_property
    def head(self) -> list[Line]:
        """The first rows that hold anything."""
        begun = (line for line in self.lines() if line[1].count("") < len(line[1]))
        filled = (line for line in begun if any(str(cell).strip() for cell in line[1]))
        return list(islice(filled, _HEAD_ROWS))


def sheets_of(source: Source, options: Options, understood: Understanding) -> list[Sheet]:
    """The sheets that hold anything; only the one that the options name, if they do."""
    if source.content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        from erlangcalc.importing.cells.workbook import workbook_sheets

        sheets = workbook_sheets(source)
        understood.sheets = [sheet.name for sheet in sheets]
    else:
        sheets = [_text_sheet(source, options, understood)]
    if wanted := options.get("sheet", "").strip():
        named = [sheet for sheet in sheets if sheet.name.casefold() == wanted.casefold()]
        sheets = named or [s for number, s in enumerate(sheets, 1) if str(number) == wanted]
        if not sheets:
            known = (
                f"choose {', '.join(understood.sheets)}" if understood.sheets else "leave it out"
            )
            raise InputError("sheet", f"there is no sheet “{wanted}”; {known}")
    if not (sheets := [sheet for sheet in sheets if sheet.head]):
        raise InputError(source.name, "it is empty; choose a file with a table in it")
    return sheets


def _encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    sample = re.sub(rb"\0{4,}", b"", content[:_SAMPLE_BYTES])[:2000]
    if sample.count(0) > len(sample) / 4:
        return "utf-16-le" if sample[1::2].count(0) > sample[::2].count(0) else "utf-16-be"
    try:
        decoder = codecs.getincrementaldecoder("utf-8")()
        for start in range(0, len(content), _CHUNK):
            decoder.decode(content[start : start + _CHUNK], final=start + _CHUNK >= len(content))
    except UnicodeDecodeError:
        # A forecast has too few accents for a statistical detector, but our languages are known.
        sample = content[:_SAMPLE_BYTES]
        return max(
            _CODE_PAGES,
            key=lambda page: len(_WESTERN_LETTERS.findall(sample.decode(page, "replace"))),
        )
    return "utf-8"


def _separator(lines: list[str]) -> str:
    """The first kind that splits about as many lines as any other does."""
    bare = [re.sub(r'"[^"]*"', "", line) for line in lines if line.strip()]
    split = {name: sum(mark in line for line in bare) for name, mark in _SEPARATORS.items()}
    most = max(split.values())
    if most < len(bare) / 3:
        return "spaces"
    return next(name for name, count in split.items() if count >= 0.8 * most)


def _holds_rows(cells: list[str], mark: str) -> bool:
    """Whether a cell with line breaks is rows that lie between two stray quotes."""
    return any(re.search(r"[\r\n]\d", c) and c.count(mark) >= max(len(cells) - 1, 1) for c in cells)


def _is_no_table(sample: str) -> bool:
    """A crash can leave a few runs of zero bytes in a log, but other formats are full of them."""
    binary = re.findall(r"[\x00-\x08]+", sample)
    markup = re.match(r"\s*(%PDF|<(\?xml|!doctype|html|table))", sample, re.IGNORECASE)
    return bool(markup) or len(binary) > min(1 + len(sample) // 2000, sample.count("\n"))


def _text_sheet(source: Source, options: Options, understood: Understanding) -> Sheet:
    encoding = understood.found["encoding"] = options.get("encoding") or _encoding(source.content)
    try:
        sample = source.content[:_SAMPLE_BYTES].decode(encoding, "replace")
    except (LookupError, ValueError):
        raise InputError("encoding", f"“{encoding}” is unknown; use one such as utf-8") from None
    if _is_no_table(sample):
        raise InputError(source.name, "it is not a table; save it as CSV, xlsx, xls or ods")
    has_holes = b"\0" * 4 in source.content and "32" not in encoding
    if has_holes:
        understood.notes.append("The file holds zero bytes, as after a crash; rows may be missing.")
    if encoding in _CODE_PAGES and not options.get("encoding"):
        understood.notes.append(f"The text is not UTF-8, so it was read as {encoding}.")
    declared = re.match(r'\ufeff?"?sep=(.)"?[^\w\r\n]*[\r\n]', sample, re.IGNORECASE)
    name = options.get("separator") or (
        "" if declared else _separator(sample.splitlines()[:_HEAD_ROWS])
    )
    mark = declared[1] if declared and not name else _SEPARATORS.get(name, "")
    understood.found["separator"] = next((n for n, m in _SEPARATORS.items() if m == mark), name)
    # Columns set with runs of spaces may have single spaces inside their cells.
    gap = re.compile(r"\s{2,}" if re.search(r"\S {2,}\S", sample) else r"\s+")

    quotes_are_odd = cache(lambda: source.content.count(b'"') % 2)

    def lines() -> Iterator[Line]:
        raw = io.BytesIO(source.content)
        text: Iterator[str] = io.TextIOWrapper(raw, encoding, errors="replace", newline="")
        if has_holes:
            # Within a line they stay, so that a cell which they damaged is refused.
            text = (line.lstrip("\0") for line in text)
        if declared:
            next(text)
        skipped = bool(declared)
        if not mark:
            yield from enumerate((gap.split(line.strip()) for line in text), 1 + skipped)
            return
        reader, done = csv.reader(text, delimiter=mark, skipinitialspace=True), 0
        try:
            for cells in reader:
                first = done + 1
                # An open quote would swallow the rows after it.
                if reader.line_num > first and (quotes_are_odd() or _holds_rows(cells, mark)):
                    raise csv.Error
                done = reader.line_num
                if not first % 16_384:
                    checkpoint(raw.tell() / len(source.content))
                yield first + skipped, cells
        except csv.Error:
            place = f"{source.name}, line {done + 1 + skipped}"
            raise InputError(place, 'a quote (") is not closed; close or remove it') from None

    return Sheet("", lines)
