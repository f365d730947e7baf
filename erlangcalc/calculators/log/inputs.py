"""The rows and the input object of Call log."""

from dataclasses import dataclass, replace

from erlangcalc.calculators.common import traffic
from erlangcalc.calculators.common.intervals import ONLY_DAY
from erlangcalc.calculators.common.queue import inputs as queue
from erlangcalc.errors import InputError
from erlangcalc.framework.fields import Field
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.inputs import Inputs
from erlangcalc.framework.numerals import PLAIN
from erlangcalc.framework.rows import Choice, Fold, Option, Row, Switch
from erlangcalc.framework.units import DURATION
from erlangcalc.planning.call_log import CallLog
from erlangcalc.planning.intervals import DAY, MOST_INTERVALS

LENGTH = Field(
    "interval_length",
    "Interval",
    DURATION,
    "min",
    "30",
    "The length of the intervals in the table and the plots.",
    most=DAY,
    least=300,
    assumed=True,
)
LINES = replace(
    traffic.LINES,
    label="Test a number of lines",
    default="10",
    help="Replays the logged calls on this many lines, and counts those that would be lost.",
)
SIZE_FOR = Choice(
    "size_for",
    "Busy hour to use",
    "The busy hour that is handed on to Dimensioning and Delay.",
    (Option("busiest", "The busiest hour"), Option("consistent", "The time-consistent hour")),
    # It steers the window's buttons, and changes nothing in an answer.
    flag="never",
)

TARGET_TIME = replace(
    queue.TARGET_TIME,
    help="In a log with waits, a call answered within this time counts towards the service level.",
    speaks_for_itself=True,
)

ROWS: tuple[Row, ...] = (
    LENGTH,
    Switch.of(LINES),
    Fold(
        "Busy hour, service level, day to plot",
        (SIZE_FOR, TARGET_TIME, Switch.of(ONLY_DAY)),
        "more",
    ),
)


@dataclass(frozen=True, kw_only=True)
class LogInputs(Inputs):
    """A log, how to cut it up, and the lines to replay it on, if any."""

    log: CallLog | None
    interval_length: float
    size_for: str
    target_time: float
    servers: float | None = None
    day: float | None = None


def checked_length(log: CallLog, length: float, fmt: Formatter) -> int:
    """Return the length of an interval in seconds, or refuse one that does not suit the log."""
    given = LENGTH.amount(length, PLAIN)
    if length % 60 or DAY % length:
        fault = f"{given} does not cut a day into whole minutes"
        raise InputError(LENGTH.key, fault, "use one such as 15, 30 or 60 min", value=length)
    if (log.start[-1] - log.start[0]) / length > MOST_INTERVALS:
        fault = f"{given} makes over {fmt.count(MOST_INTERVALS, 'interval')} of this log"
        raise InputError(LENGTH.key, fault, "use a longer one", value=length)
    return int(length)
