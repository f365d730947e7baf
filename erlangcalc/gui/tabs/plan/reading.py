"""Reading a forecast or a call log for the window, away from any widget."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeAlias

from erlangcalc.calculators import LOG, PLAN
from erlangcalc.errors import InputError
from erlangcalc.importing.cells.source import Source
from erlangcalc.importing.forecast.reader import read_intervals
from erlangcalc.importing.log.reader import LOG_OPTIONS, looks_like_log, read_log
from erlangcalc.importing.options import INTERVAL_OPTIONS, Options, ReadOption, Understanding
from erlangcalc.planning.call_log import CallLog
from erlangcalc.planning.intervals import Intervals

Data: TypeAlias = Intervals | CallLog


@dataclass(frozen=True)
class Kind:
    """A kind of table. Its key in KINDS is that of the view which shows it."""

    label: str
    options: tuple[ReadOption, ...]
    read: Callable[[Source, Options, Understanding], Data]


KINDS = {
    PLAN: Kind("A forecast: a row for each interval", INTERVAL_OPTIONS, read_intervals),
    LOG: Kind("A call log: a row for each call", LOG_OPTIONS, read_log),
}


@dataclass(frozen=True)
class Reading:
    """How far the reader got: there is either `data` or an `error`."""

    kind: str
    understood: Understanding
    data: Data | None = None
    error: InputError | None = None


def read(load: Callable[[], Source], kind: str, options: Mapping[str, Options]) -> Reading:
    """With no `kind`, the table decides. `options` are by kind."""
    understood = Understanding()
    try:
        source = load()
        kind = kind or (LOG if looks_like_log(source) else PLAN)
        return Reading(kind, understood, KINDS[kind].read(source, options[kind], understood))
    except InputError as error:
        return Reading(kind or PLAN, understood, error=error.with_traceback(None))
