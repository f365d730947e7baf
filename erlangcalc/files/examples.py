"""Reads examples and exercises from TOML files. docs/guide/workshop.md describes the format."""

import reprlib
import tomllib
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any

from erlangcalc.calculators import CALCULATORS
from erlangcalc.errors import InputError
from erlangcalc.files.errors import error_within
from erlangcalc.files.project.entries import ContentError, Entries
from erlangcalc.framework import units
from erlangcalc.framework.calculator import Calculator
from erlangcalc.framework.fields import Field
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.numerals import PLAIN, Unreadable
from erlangcalc.framework.rows import Case
from erlangcalc.progress import checkpoint
from erlangcalc.shipped import RESOURCES
from erlangcalc.workshop import pictures
from erlangcalc.workshop.examples import Example, Listing, Slider
from erlangcalc.workshop.exercises import Exercise

# The example that the course opens on, until another has been chosen.
OPENING_EXAMPLE = "10-modem-pool"

_LARGEST, _MOST_ITEMS, _MOST_DRAWN, _LONGEST_TITLE, _LONGEST_QUESTION = 1_000_000, 50, 1000, 80, 600
_SETS_TRIED = 5
_SHARED_KEYS = ("title", "calculator", "question", "inputs")
_EXAMPLE_KEYS = (*_SHARED_KEYS, "story", "chart", "line", "variants", "slider", "table", "picture")
_EXERCISE_KEYS = (*_SHARED_KEYS, "draw", "answer", "tolerance")
_CALCULATORS_WITHOUT_FILE = [
    key for key, each in CALCULATORS.items() if not each.abilities.takes_file
]
_TOLERANCE = Field("tolerance", "Tolerance", units.SHARE, "%", "2", "", most=0.5, least=1e-6)


@dataclass(frozen=True)
class Chapter:
    """Examples and exercises under one title, from the course or from a trainer's file."""

    title: str
    examples: tuple[Example, ...] = ()
    exercises: tuple[Exercise, ...] = ()


def shipped_examples() -> list[Example]:
    """Return the shipped examples. They are not solved here, so that the tab opens at once."""
    examples = []
    for path in sorted((RESOURCES / "examples").glob("*.toml")):
        with _errors_within(path.name):
            examples.append(_example(path.stem, _document(path)))
    return examples


def shipped_course() -> list[Chapter]:
    """Return the course's chapters. Examples that its outline does not name make a last one."""
    left, chapters = {example.key: example for example in shipped_examples()}, []
    for chapter in _document(RESOURCES / "course.toml")["chapter"]:
        steps = tuple(left.pop(key) for key in chapter["steps"] if key in left)
        chapters.append(Chapter(chapter["title"], steps))
    chapters.append(Chapter("More examples", tuple(left.values())))
    return [chapter for chapter in chapters if chapter.examples]


def shipped_exercises() -> Chapter:
    return _chapter(_document(RESOURCES / "exercises.toml"), "", "shipped")


def read_chapter(path: Path) -> Chapter:
    """Return a trainer's file, with everything in it tried out. An InputError names the file."""
    with _errors_within(path.name):
        chapter = _chapter(_document(path), path.stem, "own")
        for number, example in enumerate(chapter.examples, 1):
            with _errors_within(f"example {number}"):
                _try_example(example)
        for number, exercise in enumerate(chapter.exercises, 1):
            with _errors_within(f"exercise {number}"):
                _try_exercise(exercise)
    return chapter


@contextmanager
def _errors_within(place: str) -> Iterator[None]:
    """Return a context whose errors become InputErrors that name this place first."""
    try:
        yield
    except InputError as error:
        raise error_within(place, error) from None
    except (ContentError, Unreadable) as error:
        raise InputError(
            place, error.fault, error.remedy, value=error.value, row=error.row
        ) from None


def _document(path: Path) -> dict[str, Any]:
    try:
        with path.open("rb") as file:
            raw = file.read(_LARGEST + 1)
    except OSError as error:
        raise ContentError(f"it could not be read ({error.strerror})") from None
    if len(raw) > _LARGEST:
        raise ContentError("it is larger than the limit of 1 MB", "split it")
    try:
        text = raw.decode("utf-16" if raw[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
        if "\0" in text:
            raise UnicodeError
        return tomllib.loads("\n".join(text.splitlines()))
    except UnicodeError:
        raise ContentError("the text is not UTF-8", "save the file as UTF-8") from None
    except (ValueError, RecursionError) as error:
        raise ContentError(f"it is not valid TOML: {error}") from None


def _chapter(data: dict[str, Any], name: str, owner: str) -> Chapter:
    """Return a file's chapter. `name` is its title if it has none, and `owner` starts each key."""
    if "calculator" in data:
        data = {"exercise" if "answer" in data else "example": [data]}
    entries, examples, exercises = Entries(data, "", ("title", "example", "exercise")), [], []
    for number, item in enumerate(entries.get("example", list[Any](), _MOST_ITEMS), 1):
        with _errors_within(f"example {number}"):
            examples.append(_example(f"{owner}-{number}", item))
    for number, item in enumerate(entries.get("exercise", list[Any](), _MOST_ITEMS), 1):
        with _errors_within(f"exercise {number}"):
            exercises.append(_exercise(f"{owner}-{number}", item))
    if not examples and not exercises:
        raise ContentError("there is nothing in it", "add an [[example]] or an [[exercise]]")
    title = " ".join(entries.get("title", "", _LONGEST_TITLE).split()) or name
    return Chapter(title, tuple(examples), tuple(exercises))


def _entries(data: Any, place: str, keys: Collection[str], needed: Collection[str]) -> Entries:
    """Return a table's entries, refusing unknown keys and any `needed` one that is missing."""
    for key in data if isinstance(data, dict) else ():
        if key not in keys:
            fault = f"{place} has the unknown key {reprlib.repr(key)}"
            raise ContentError(fault, f"use {', '.join(keys)}", value=key)
    entries = Entries(data, "" if place == "it" else place, keys)
    for key in needed:
        if key not in entries or not str(data[key]).strip():
            entries.refuse(key, "is missing or empty", "add it")
    return entries


def _example(key: str, data: Any) -> Example:
    entries = _entries(data, "it", _EXAMPLE_KEYS, ("title", "calculator", "story"))
    calculator = CALCULATORS[entries.one_of("calculator", _CALCULATORS_WITHOUT_FILE)]
    slider = listing = None
    if "slider" in entries:
        needed = ("input", "label", "from", "to")
        part = _entries(data["slider"], "slider", (*needed, "step"), needed)
        ends = part.get("from", 0), part.get("to", 0), part.get("step", 1)
        if max(map(abs, ends)) > 1_000_000_000:
            raise ContentError("slider goes past the limit", "keep it within 1,000,000,000")
        slider = Slider(
            _checked_key(calculator, part.get("input", "")), part.get("label", "", 40), *ends
        )
    if "table" in entries:
        keys = ("input", "values", "figures")
        part = _entries(data["table"], "table", keys, keys)
        values, figures = (tuple(map(str, part.get(k, list[Any](), _MOST_ITEMS))) for k in keys[1:])
        if not values or not figures:
            part.refuse("figures" if values else "values", "is empty", "list at least one")
        listing = Listing(_checked_key(calculator, part.get("input", "")), values, figures)
    variants, others = {}, {}
    if len(tables := entries.get("variants", dict[str, Any]())) > _MOST_ITEMS:
        entries.refuse("variants", f"are more than the limit of {_MOST_ITEMS}")
    for name in tables:
        table = dict(entries.inner("variants", tables).get(name, dict[str, Any]()))
        with _errors_within(f"variants.{name}"):
            named = Entries(
                {"calculator": table.pop("calculator", calculator.key)}, "", _SHARED_KEYS
            )
            others[name] = CALCULATORS[named.one_of("calculator", _CALCULATORS_WITHOUT_FILE)]
            variants[name] = _case(others[name], table)
    return Example(
        key=key,
        title=" ".join(entries.get("title", "", _LONGEST_TITLE).split()),
        calculator=calculator,
        inputs=_case(calculator, entries.get("inputs", dict[str, Any]())),
        story=entries.get("story", "", 10_000),
        question=entries.get("question", "", _LONGEST_QUESTION),
        chart=entries.get("chart", ""),
        line=" ".join(entries.get("line", "", 40).split()),
        variants=variants,
        variant_calculators=others,
        slider=slider,
        listing=listing,
        picture=entries.one_of("picture", pictures.NAMES) if "picture" in entries else "",
    )


def _exercise(key: str, data: Any) -> Exercise:
    entries = _entries(data, "it", _EXERCISE_KEYS, ("title", "calculator", "question", "answer"))
    calculator = CALCULATORS[entries.one_of("calculator", _CALCULATORS_WITHOUT_FILE)]
    draws = {}
    for name, values in entries.get("draw", dict[str, Any]()).items():
        draws[_checked_key(calculator, name)] = _values_to_draw(values, f"draw.{name}")
        if f"{{{name}}}" not in entries.get("question", ""):
            entries.refuse("question", f"does not give the drawn {name}", f"write {{{name}}} in it")
    with _errors_within("tolerance"):
        tolerance = _TOLERANCE.read_one(entries.get("tolerance", _TOLERANCE.default), PLAIN)
    return Exercise(
        key=key,
        title=" ".join(entries.get("title", "", _LONGEST_TITLE).split()),
        calculator=calculator,
        inputs=_case(calculator, entries.get("inputs", dict[str, Any]())),
        draws=draws,
        question=entries.get("question", "", _LONGEST_QUESTION),
        answer=entries.get("answer", ""),
        tolerance=tolerance,
    )


def _values_to_draw(data: Any, place: str) -> tuple[str, ...]:
    """Return the values that an exercise may draw, from a list or a range."""
    if isinstance(data, list) and 0 < len(data) <= _MOST_DRAWN:
        return tuple(dict.fromkeys(map(str, data)))
    if isinstance(data, dict):
        _entries(data, place, ("from", "to", "step"), ("from", "to"))
        numbers = data["from"], data["to"], data.get("step", 1)
        if all(type(number) in (int, float) and abs(number) < 1e15 for number in numbers):
            first, last, step = (Decimal(str(number)) for number in numbers)
            if step > 0 and 0 <= last - first < _MOST_DRAWN * step:
                return tuple(f"{first + k * step:f}" for k in range(int((last - first) / step) + 1))
    remedy = f"give 1 to {_MOST_DRAWN} values, as [2, 5] or {{ from = 2, to = 5, step = 0.5 }}"
    raise ContentError(f"{place} is {reprlib.repr(data)}", remedy, value=data)


def _try_example(example: Example) -> None:
    """Work out an example, also at its slider's ends, to raise any error that it holds."""
    checkpoint()
    example.work_out(Formatter())
    if not (slider := example.slider):
        return
    start = example.calculator.case(example.inputs)[slider.key]
    if not (start.isdecimal() and slider.least <= int(start) <= slider.most):
        remedy = f"use a bare whole number from {slider.least} to {slider.most}"
        raise InputError("slider", f"{slider.key} starts at “{start}”", remedy)
    if slider.step < 1:
        raise InputError("slider", f"a step of {slider.step} goes nowhere", "use 1 or more")
    for end in (slider.least, slider.most):
        example.work_out(Formatter(), end)


def _try_exercise(exercise: Exercise) -> None:
    """Try out an exercise, to raise any error that it holds.

    Every value is read. Some sets are solved, and so are each input's ends against the others'.
    """
    draws = exercise.draws
    trials = [exercise.drawn(number) for number in range(1, _SETS_TRIED + 1)]
    for key, values in draws.items():
        for value in values:
            exercise.ask({**trials[0], key: value}, Formatter())
        for own, rest in ((0, -1), (-1, 0), (0, 0), (-1, -1)):
            trials.append({k: draws[k][own if k == key else rest] for k in draws})
    for drawn in trials:
        checkpoint()
        exercise.ask(drawn, Formatter())
        exercise.solve(drawn, Formatter())


def _checked_key(calculator: Calculator, key: str) -> str:
    """Return the key, or raise an InputError if it is none of the calculator's inputs."""
    calculator.check_keys([key])
    return key


def _case(calculator: Calculator, table: dict[str, Any]) -> Case:
    case = {_checked_key(calculator, key): str(value) for key, value in table.items()}
    understood = calculator.case(case)
    for key, text in case.items():
        if understood[key] != text:
            remedy = f"use one such as {understood[key]}"
            raise InputError(key, f"“{text}” is not an option", remedy, value=text)
    return case
