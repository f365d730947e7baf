"""The figures of a plan."""

from erlangcalc.framework.precision import HEADCOUNT, MONEY, STATED, TENTHS
from erlangcalc.framework.results import Term
from erlangcalc.framework.units import COUNT, NUMBER

DAY = Term("day", "Day", NUMBER, "The period in which the intervals begin.")
PEOPLE = Term("people", "People", NUMBER, "Agents and staff, beside the work in erlangs.")
SURPLUS = Term(
    "surplus",
    "Over or under",
    NUMBER,
    "The current staff less the staff needed; below 0 is a shortfall.",
    precision=HEADCOUNT,
)
STAFF_HOURS = Term(
    "staff_hours",
    "Staff hours",
    NUMBER,
    "Whole scheduled staff × hours, added up.",
    precision=STATED,
)
AGENT_HOURS = Term(
    "agent_hours",
    "Agent hours",
    NUMBER,
    "Whole agents on calls × hours, added up.",
    precision=STATED,
)
FRACTIONAL_HOURS = Term(
    "fractional_agent_hours",
    "Agent hours, unrounded",
    NUMBER,
    "Unrounded agents × hours, added up.",
    precision=TENTHS,
)
FULL_TIMERS = Term(
    "full_time_equivalents",
    "Full-time equivalents (FTE)",
    NUMBER,
    "The full-time people that the mean week takes; with under five weekdays, the mean day.",
    short="FTE",
    precision=TENTHS,
)
PEAK_AGENTS = Term("peak_agents", "Peak agents", COUNT, "The most agents in any interval.")
PEAK_STAFF = Term(
    "peak_scheduled", "Peak staff", COUNT, "The most scheduled staff in any interval."
)
PEAK_LINES = Term("peak_lines", "Peak lines", NUMBER, "The most lines in any interval.")
COST = Term("cost", "Cost", NUMBER, "Staff hours × the cost of an hour.", precision=MONEY)
SHORT_HOURS = Term(
    "shortfall_hours",
    "Hours short",
    NUMBER,
    "Staff hours lacking, over the intervals that are short.",
    precision=STATED,
)
SPARE_HOURS = Term(
    "surplus_hours",
    "Hours over",
    NUMBER,
    "Staff hours to spare, over the other intervals.",
    precision=STATED,
)
