"""What the calculators that give a row for each interval have in common."""

from erlangcalc.framework.fields import Field
from erlangcalc.framework.precision import HEADCOUNT
from erlangcalc.framework.results import Term
from erlangcalc.framework.units import COUNT, DURATION, NUMBER, SHARE

START = Term("start", "Start", NUMBER, "When the interval begins.")
HOLDING_TIME = Term("holding_time", "Holding time", DURATION, "How long a call keeps its line.")
HANDLE_TIME = Term(
    "holding_time",
    "Handle time (AHT)",
    DURATION,
    "The average handle time of a call: talk, hold and wrap-up.",
    short="AHT",
    precision=HEADCOUNT,
)
STAFF = Term(
    "staff",
    "Current staff",
    NUMBER,
    "The people now rostered, before shrinkage.",
    precision=HEADCOUNT,
)
LEVEL_ON_HAND = Term(
    "service_level_on_hand",
    "Service level with current staff",
    SHARE,
    "The service level that the people now rostered would give.",
    short="SL, current staff",
)

ONLY_DAY = Field(
    "day",
    "Plot only day",
    COUNT,
    "",
    "1",
    "Which day to plot, counted from 1.",
    most=100_000,
    least=1,
)
