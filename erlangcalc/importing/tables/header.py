"""Finding the header row, and which column plays which role."""

import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache

from erlangcalc.errors import InputError
from erlangcalc.importing.cells.source import Cell, Line, Sheet
from erlangcalc.importing.options import NO_COLUMN, Options, Understanding

# For each role, patterns over a header's `words`, the most telling first.
Vocabulary = Mapping[str, Sequence[str]]

_SAMPLE_ROWS, _MOST_QUOTED = 40, 12
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


@lru_cache(maxsize=4096)
def words(text: str) -> str:
    """Lower case with no accents or punctuation: "Ø-Gesprächszeit (s)" is "gesprachszeit s"."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})", " ", text).replace(
        "%", " percent "
    )
    plain = "".join(
        c for c in unicodedata.normalize("NFKD", spaced.casefold()) if not unicodedata.combining(c)
    )
    return " ".join(re.findall(r"[a-z0-9]+", plain))


def roles_in(names: Sequence[str], vocabulary: Vocabulary) -> dict[str, list[int]]:
    """The columns that fit each role best. A column takes the first role that wants it."""
    texts, roles = {index: words(name) for index, name in enumerate(names)}, {}
    for role, patterns in vocabulary.items():
        for pattern in patterns:
            if found := [index for index, text in texts.items() if re.search(pattern, text)]:
                roles[role] = found
                texts = {index: text for index, text in texts.items() if index not in found}
                break
    return roles


def find_header(
    sheet: Sheet, score: Callable[[Sequence[Cell]], int], options: Options
) -> Line | None:
    """The first row that scores highest; None if no row scores."""
    if chosen := options.get("header_line", "").strip():
        line = next((line for line in sheet.head if str(line[0]) == chosen), None)
        if line is None and chosen != "0":
            raise InputError(
                "header_line",
                f"“{chosen}” is not a line near the top that has cells; give its number",
            )
        return line
    scores = [score(cells) for _, cells in sheet.head[:_SAMPLE_ROWS]]
    return sheet.head[scores.index(max(scores))] if max(scores) else None


def describe(
    sheet: Sheet, header: Line | None, text_of: Callable[[Cell], str], understood: Understanding
) -> list[str]:
    """The columns' names, which go into the preview with the first rows."""
    names = [" ".join(text_of(cell).split()) for cell in header[1]] if header else []
    width = len(names) or max(len(cells) for _, cells in sheet.head)
    names = [name or str(index + 1) for index, name in enumerate(names or [""] * width)]
    understood.columns = names
    understood.found["header_line"] = str(header[0]) if header else "0"
    understood.sample = [(n, list(map(text_of, cells))) for n, cells in sheet.head[:_SAMPLE_ROWS]]
    if sheet.name:
        understood.found["sheet"] = sheet.name
    return names


def choose_columns(
    names: Sequence[str], vocabulary: Vocabulary, options: Options, understood: Understanding
) -> dict[str, int]:
    """The column for each role that has one: as the options say, or else by its name."""
    chosen: dict[str, int] = {}
    declined = set()
    for role in vocabulary:
        if not (wanted := options.get(f"{role}_column", "").strip()):
            continue
        named = [i for i, name in enumerate(names) if name.casefold() == wanted.casefold()]
        found = named or [i for i in range(len(names)) if str(i + 1) == wanted]
        if found:
            chosen[role] = found[0]
        elif wanted.lower() == NO_COLUMN:
            declined.add(role)
        else:
            raise InputError(
                f"{role}_column", f"there is no column “{wanted}”; choose from {quoted(names)}"
            )
    free = ["" if index in chosen.values() else name for index, name in enumerate(names)]
    open_roles = {r: p for r, p in vocabulary.items() if r not in chosen and r not in declined}
    doubts = []
    for role, found in roles_in(free, open_roles).items():
        if len(found) > 1:
            doubts.append(
                InputError(
                    f"{role}_column", f"{quoted([names[i] for i in found])} all fit; choose one"
                )
            )
        else:
            chosen[role] = found[0]
    understood.found.update({f"{role}_column": names[index] for role, index in chosen.items()})
    if doubts:
        raise doubts[0]
    return chosen


def quoted(names: Sequence[str]) -> str:
    """On one line, and with nothing in it that a terminal would obey."""
    shown = (_CONTROL.sub("?", " ".join(name.split())) for name in names[:_MOST_QUOTED])
    return ", ".join(f"“{name}”" for name in shown) + (", …" if len(names) > _MOST_QUOTED else "")
