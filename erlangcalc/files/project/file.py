"""Reading and writing a project file."""

import json
import math
import re
from pathlib import Path
from typing import Any

from erlangcalc.calculators import CALCULATORS
from erlangcalc.errors import InputError
from erlangcalc.files.atomic import write_atomically
from erlangcalc.files.project import data, inputs
from erlangcalc.files.project.entries import ContentError, Entries, without_repeats
from erlangcalc.files.project.model import (
    LONGEST_NAME,
    LONGEST_NOTES,
    MOST_SCENARIOS,
    Project,
    Scenario,
)
from erlangcalc.files.versions import version_of
from erlangcalc.framework.numerals import PLAIN, Style
from erlangcalc.studies.sweep_range import Sweep

FORMAT, FORMAT_VERSION = "erlangcalc project", 2
# A larger file is read only if it opens as a saved project does. It is otherwise a wrong pick.
LARGEST_FILE = 1_000_000_000
_OPENING = re.compile(rb'\s*\{\s*"format"\s*:\s*"%b"' % FORMAT.encode())
_KEYS = (
    "format",
    "format_version",
    "title",
    "notes",
    "tab",
    "inputs",
    "scenarios",
    "sweep",
    "data",
)
_SWEEP_KEYS = ("calculator", "input", "from", "to", "points", "figure")


def project_text(project: Project) -> str:
    """Return a project's file as text. Raises an InputError if it would not open again."""
    style = project.style
    document = {
        "format": FORMAT,
        "format_version": FORMAT_VERSION,
        "title": project.title,
        "notes": project.notes,
        "tab": project.tab,
        "inputs": {
            key: inputs.write_case(calculator, project.cases[key], style)
            for key, calculator in CALCULATORS.items()
        },
        "scenarios": [
            {
                "name": scenario.name,
                "calculator": scenario.calculator,
                "inputs": inputs.write_case(CALCULATORS[scenario.calculator], scenario.case, style),
            }
            for scenario in project.scenarios
        ],
        "sweep": _sweep_entries(project.sweep, style) if project.sweep else None,
    }
    # Half of a character, as from a file name in another encoding, becomes a question mark.
    head = json.dumps(document, indent=1, ensure_ascii=False).encode(errors="replace").decode()
    _check_opens(head, style)
    head = head.removesuffix("\n}")
    forecast = "null" if project.forecast is None else data.forecast_text(project.forecast)
    log = "null" if project.log is None else data.log_text(project.log)
    return f'{head},\n "data": {{\n  "forecast": {forecast},\n  "log": {log}\n }}\n}}\n'


def _check_opens(text: str, style: Style) -> None:
    """Read back all but the data, so that the writer has every limit that the reader has."""
    try:
        _read_project(Entries(json.loads(text), "", _KEYS), style)
    except ContentError as error:
        fault = f"it would not open again, as {error.fault}"
        raise InputError("project", fault, "shorten or remove that and save again") from None


def _sweep_entries(sweep: Sweep, style: Style) -> dict[str, str]:
    field = CALCULATORS[sweep.calculator].fields[sweep.input.partition(":")[0]]
    first, last = (inputs.saved_text(field, text, style) for text in (sweep.first, sweep.last))
    values = sweep.calculator, sweep.input, first, last, sweep.points, sweep.figure
    return dict(zip(_SWEEP_KEYS, values, strict=True))


def save_project(project: Project, path: Path, replacing: str | None = None) -> str:
    """Write the file and return its version. `replacing` is as for `write_atomically`.

    Raises OSError, ChangedMeanwhile, or an InputError for a project that would not open again. The
    old file is then as it was.
    """
    try:
        content = project_text(project).encode(errors="replace")
    except MemoryError:
        fault, remedy = "there is too little free memory", "close other programs and save again"
        raise InputError("project", fault, remedy) from None
    write_atomically(path, content, replacing=replacing)
    return version_of(content)


def open_project(path: Path, style: Style = PLAIN) -> Project:
    """Return the project in a file, which is never changed. An InputError names the file."""
    return open_with_version(path, style)[0]


def open_with_version(path: Path, style: Style = PLAIN) -> tuple[Project, str]:
    """Return the project as `open_project` does, and the version of the bytes that were read."""
    try:
        document, version = _read_json(path)
        return _read_project(Entries(document, "", _KEYS), style), version
    except ContentError as error:
        fault, remedy = f"it is damaged: {error.fault}", "mend that or use another copy"
        value, row = error.value, error.row
    except MemoryError:
        fault = "there is too little free memory for it"
        remedy, value, row = "close other programs and try again", None, None
    # Raised out here, so that no traceback keeps a large document in memory.
    raise InputError(str(path), fault, remedy, value=value, row=row)


def _read_bytes(path: Path) -> bytes:
    try:
        if not path.is_file():
            fault, remedy = "there is no such file", "check the name"
        elif (size := path.stat().st_size) > LARGEST_FILE and not _begins_as_project(path):
            fault = f"it has {math.ceil(size / 1e6):,} MB and does not begin as a project does"
            remedy = "check that it is the right file"
        elif not size:
            fault, remedy = "it is empty", "use another copy"
        else:
            return path.read_bytes()
    except OSError as error:
        fault, remedy = f"it cannot be read ({error.strerror})", "check that you may read it"
    raise InputError(str(path), fault, remedy)


def _begins_as_project(path: Path) -> bool:
    with path.open("rb") as file:
        return _OPENING.match(file.read(200)) is not None


def _float(text: str) -> float:
    """Return float(text). A call into Python lets the window's thread run during a long parse."""
    return float(text)


def _read_json(path: Path) -> tuple[dict[str, Any], str]:
    """Return the file's JSON object, and the file's version."""
    content, line = _read_bytes(path), None
    try:
        document = json.loads(content, object_pairs_hook=without_repeats, parse_float=_float)
    except RecursionError:
        fault, remedy = "it is nested too deeply to be a project", "use another copy"
    except json.JSONDecodeError as error:
        fault = f"it is damaged or no project (line {error.lineno}: {error.msg})"
        remedy, line = "mend that line or use another copy", error.lineno
    except UnicodeError:
        fault, remedy = "it is damaged, or not UTF-8 text", "save it as UTF-8 or use another copy"
    except ContentError:
        raise
    except ValueError:
        raise ContentError("a number has thousands of digits") from None
    else:
        if not isinstance(document, dict) or document.get("format") != FORMAT:
            fault, remedy = "it is not an erlangcalc project", "choose a file saved by erlangcalc"
        elif type(version := document.get("format_version")) is int and version > FORMAT_VERSION:
            fault = (
                f"a newer erlangcalc saved it in format {version} "
                f"and this one reads up to {FORMAT_VERSION}"
            )
            remedy = "upgrade to open it"
        else:
            return document, version_of(content)
    raise InputError(str(path), fault, remedy, row=line)


def _read_project(entries: Entries, style: Style) -> Project:
    if entries.get("format_version", 0) < 1:
        entries.refuse("format_version", "should be a whole number from 1")
    cases, imported = (
        entries.inner("inputs", CALCULATORS),
        entries.inner("data", ("forecast", "log")),
    )
    scenarios = enumerate(entries.get("scenarios", list[Any](), MOST_SCENARIOS))
    return Project(
        cases={
            key: inputs.read_case(calculator, cases, key, style)
            for key, calculator in CALCULATORS.items()
        },
        style=style,
        forecast=data.read_forecast(imported, "forecast") if "forecast" in imported else None,
        log=data.read_log(imported, "log") if "log" in imported else None,
        title=entries.get("title", "", LONGEST_NAME),
        notes=entries.get("notes", "", LONGEST_NOTES),
        scenarios=tuple(_read_scenario(value, f"scenarios[{i}]", style) for i, value in scenarios),
        sweep=_read_sweep(entries.inner("sweep", _SWEEP_KEYS), style)
        if "sweep" in entries
        else None,
        tab=entries.get("tab", ""),
    )


def _read_scenario(value: Any, place: str, style: Style) -> Scenario:
    entries = Entries(value, place, ("name", "calculator", "inputs"))
    key = entries.one_of("calculator", CALCULATORS)
    case = inputs.read_case(CALCULATORS[key], entries, "inputs", style)
    return Scenario(entries.get("name", "", LONGEST_NAME), key, case)


def _read_sweep(entries: Entries, style: Style) -> Sweep:
    key = entries.one_of("calculator", CALCULATORS)
    swept = entries.get("input", "")
    if (field := CALCULATORS[key].fields.get(swept.partition(":")[0])) is None:
        entries.refuse("input", f"is “{swept[:40]}”, not an input of {key}")
    first, last = (inputs.shown_text(field, entries.get(end, ""), style) for end in ("from", "to"))
    return Sweep(key, swept, first, last, entries.get("points", ""), entries.get("figure", ""))
