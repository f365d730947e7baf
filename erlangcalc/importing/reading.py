"""The reader's entry points, which turn a file and options into data, a question or an error."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from erlangcalc.errors import InputError
from erlangcalc.framework.formatter import Formatter
from erlangcalc.importing import kinds, summary
from erlangcalc.importing.cells.source import Source
from erlangcalc.importing.findings import Findings
from erlangcalc.importing.forecast.reader import read_intervals
from erlangcalc.importing.layouts.catalogue import chosen_layouts, known_layouts
from erlangcalc.importing.layouts.layout import Layout
from erlangcalc.importing.log.reader import read_log
from erlangcalc.importing.options import (
    FORECAST_OPTIONS,
    LOG_OPTIONS,
    SOURCE_OPTIONS,
    Options,
    ReadOption,
)
from erlangcalc.importing.places import Place, TableError
from erlangcalc.importing.profiles import FORECAST, LOG
from erlangcalc.importing.questions import Choice, Doubt, Question
from erlangcalc.importing.summary import Data
from erlangcalc.planning.intervals import Intervals
from erlangcalc.planning.limits import check_forecast, check_log

OPTIONS: Mapping[str, tuple[ReadOption, ...]] = {FORECAST: FORECAST_OPTIONS, LOG: LOG_OPTIONS}
_READERS: Mapping[str, Callable[[Source, Sequence[Layout], Options, Findings], Data]] = {
    FORECAST: read_intervals,
    LOG: read_log,
}
# A choice is tried on the opening rows of a file that is larger than this.
_SMALL_TEXT, _SMALL_WORKBOOK, _TRIAL_ROWS = 1_000_000, 300_000, 5000
_MOST_TRIED, _MOST_FOLLOWED = 12, 5
# The answers to these change how long calls are, and not which calls there are.
_ABOUT_LENGTHS = {
    *("holding_column", "holding_unit", "holding_is", "holding_time", "duration_unit"),
    *("hold_column", "hold_is", "wrap_column", "wrap_is"),
}


@dataclass(frozen=True)
class Reading:
    """The result of reading a file: `data`, or else an `error` and perhaps its `question`."""

    kind: str
    findings: Findings
    data: Data | None = None
    error: InputError | None = None
    question: Question | None = None

    @property
    def place_at_fault(self) -> Place | None:
        """The place in the table that the error is about; None if it is about an option or file."""
        return self.error.place if isinstance(self.error, TableError | Doubt) else None


def kind_of(source: Source, options: Options, own_layouts: Path | None = None) -> tuple[str, bool]:
    """Return FORECAST or LOG, and whether the first rows leave no doubt of it."""
    general = {
        option.key: options[option.key] for option in SOURCE_OPTIONS if option.key in options
    }
    try:
        layouts = chosen_layouts(known_layouts(own_layouts, Findings()), options)
    except InputError:
        return FORECAST, False
    return kinds.kind_of(source, layouts, general)


def read_data(
    source: Source, kind: str, options: Options, findings: Findings, own_layouts: Path | None = None
) -> Data:
    """Return the file's forecast or call log, and fill in `findings`.

    Raises an InputError, which is a Doubt if a question would settle it.
    """
    known = known_layouts(own_layouts, findings)
    findings.layouts = {layout.key: layout.name for layout in known if layout.kind == kind}
    layouts = chosen_layouts(known, options)
    about_layouts = len(findings.warnings)
    data = _READERS[kind](source, [one for one in layouts if one.kind == kind], options, findings)
    _check_limits(data, source.name)
    return replace(data, warnings=tuple(findings.warnings[about_layouts:]))


def _check_limits(data: Data, name: str) -> None:
    """Refuse what a project could not hold, before any work is built on it."""
    try:
        if isinstance(data, Intervals):
            check_forecast(data, "as read, it")
        else:
            check_log(data, "as read, it")
    except InputError as error:
        # The error's row counts intervals or calls, and so is no line of the file.
        remedy = "correct or split the file"
        raise InputError(name, error.fault, remedy, value=error.value) from None


def read(
    source: Source, kind: str, options: Options, fmt: Formatter, own_layouts: Path | None = None
) -> Reading:
    """Return the file's data, or the question or error that stops it.

    `own_layouts` is the folder of a person's layout files.

    Each choice of a question is tried first, so that it can say what it gives, and so that none is
    offered that leads only to a refusal.
    """
    findings = Findings()
    try:
        return Reading(kind, findings, read_data(source, kind, options, findings, own_layouts))
    except Doubt as doubt:
        error, question = doubt.with_traceback(None), doubt.question
    except InputError as refusal:
        return Reading(kind, findings, error=refusal.with_traceback(None))
    trial = _Trial(source, kind, fmt, own_layouts)
    tried = [trial.try_choice(error, choice, options) for choice in question.choices[:_MOST_TRIED]]
    choices = (*(one for one in tried if isinstance(one, Choice)), *question.choices[_MOST_TRIED:])
    if tried and not choices and isinstance(tried[0], InputError):
        return Reading(kind, findings, error=tried[0])
    return Reading(kind, findings, error=error, question=replace(question, choices=choices))


class _Trial:
    """A trial reading of a file, to see what each choice of a question would give."""

    def __init__(self, source: Source, kind: str, fmt: Formatter, own_layouts: Path | None) -> None:
        is_large = len(source.content) > (_SMALL_WORKBOOK if source.is_workbook else _SMALL_TEXT)
        self._source = replace(source, most_rows=_TRIAL_ROWS) if is_large else source
        self._kind, self._fmt, self._own_layouts = kind, fmt, own_layouts

    def try_choice(self, doubt: Doubt, choice: Choice, options: Options) -> Choice | InputError:
        """Return the choice with what it gives, or the refusal that it ends in."""
        try:
            data, asked = self._follow({**options, **choice.options}, [doubt])
        except InputError as error:
            # The opening rows alone may lack what the whole file has.
            return choice if self._source.most_rows else error.with_traceback(None)
        gives = summary.extent(data, self._fmt)
        if len(asked) == 1:
            gives += f"; {summary.traffic(data, self._fmt)}"
        elif all(later.question.key in _ABOUT_LENGTHS for later in asked[1:]):
            gives += "; another question follows"
        else:
            return replace(choice, gives="Another question follows")
        if self._source.most_rows:
            gives = f"In the first {self._fmt.number(_TRIAL_ROWS)} rows: {gives}"
        return replace(choice, gives=gives)

    def _follow(self, options: Options, asked: list[Doubt]) -> tuple[Data, list[Doubt]]:
        """Return the data and the doubts on the way, answering new ones in any way that works."""
        try:
            data = read_data(self._source, self._kind, options, Findings(), self._own_layouts)
            return data, asked
        except Doubt as raised:
            doubt, question = raised.with_traceback(None), raised.question
        if len(asked) >= _MOST_FOLLOWED or any(map(doubt.repeats, asked)):
            fault, remedy = "no answer settles it", "correct the file"
            if doubt.place:
                raise TableError(doubt.place, fault, remedy, value=doubt.value)
            raise InputError(doubt.argument, fault, remedy, value=doubt.value, row=doubt.row)
        answers = question.answers[:2]
        answers += [{question.key: question.example}] * bool(question.example)
        for answer in answers[:-1]:
            try:
                return self._follow({**options, **answer}, [*asked, doubt])
            except InputError:
                continue
        return self._follow({**options, **answers[-1]}, [*asked, doubt])
