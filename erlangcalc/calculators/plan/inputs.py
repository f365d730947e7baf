"""The Day plan's inputs: Delay's targets, and what a plan adds to them."""

from dataclasses import dataclass, replace

from erlangcalc.calculators.common import traffic
from erlangcalc.calculators.common.intervals import ONLY_DAY
from erlangcalc.calculators.common.queue import inputs as queue
from erlangcalc.framework.fields import Field
from erlangcalc.framework.rows import Fold, Row, Section, Switch
from erlangcalc.framework.units import NUMBER, SHARE
from erlangcalc.planning.intervals import Intervals

# Low enough that a 90 meant as percent is refused on the command line, not taken as 90 times.
_MOST_FACTOR = 10

LINE_BLOCKING = replace(
    traffic.TARGET_BLOCKING,
    label="Target blocking for lines",
    help="The share of calls that may find every line taken; it sets each interval's lines.",
    least=1e-9,
    assumed=True,
)
WEEK = Field(
    "hours_a_week",
    "Full-time week",
    NUMBER,
    "h",
    "40",
    "The paid hours a week of one full-time person.",
    most=168,
    least=1,
    assumed=True,
)
WAGE = Field(
    "hourly_cost",
    "Cost per hour",
    NUMBER,
    "",
    "25",
    "What one scheduled hour costs, in any currency.",
)
VOLUME = Field(
    "volume",
    "Call volume",
    SHARE,
    "%",
    "110",
    "The calls, as a share of the forecast's.",
    most=_MOST_FACTOR,
)
HANDLING = Field(
    "handling",
    "Handle time (AHT)",
    SHARE,
    "%",
    "110",
    "The handle times, as a share of the forecast's.",
    most=_MOST_FACTOR,
    least=0.01,
)
ROWS: tuple[Row, ...] = (
    queue.TARGET_ROWS,
    Section("Roster", (Switch.of(queue.SHRINKAGE), Switch.of(WAGE))),
    Section("What if", (Switch.of(VOLUME), Switch.of(HANDLING))),
    Fold(
        "Abandonment (Erlang A), lines, full-time week, day to plot",
        (queue.HANG_UPS, queue.LEVEL_OF, LINE_BLOCKING, WEEK, Switch.of(ONLY_DAY)),
        "more",
    ),
)


@dataclass(frozen=True, kw_only=True)
class PlanInputs(queue.ServiceInputs):
    """A forecast, the service wanted in each of its intervals, and what to assume."""

    forecast: Intervals | None
    blocking: float
    hours_a_week: float
    hourly_cost: float | None = None
    volume: float = 1
    handling: float = 1
    day: float | None = None
