"""The figures that few sources, retries, overflow and forecast error add to an answer."""

from erlangcalc.framework.precision import AMOUNT, ENTERED, HUNDREDTHS, MOST_LOAD
from erlangcalc.framework.results import Term
from erlangcalc.framework.units import COUNT, NUMBER, SHARE, TRAFFIC

SOURCES = Term("sources", "Sources", COUNT, "The phones, users or machines that make the calls.")
IDLE_LOAD = Term(
    "idle_source_load",
    "Load per idle source",
    TRAFFIC,
    "One idle source’s call rate × holding time.",
    precision=AMOUNT,
)
MAX_IDLE_LOAD = Term(
    "max_idle_source_load",
    "Greatest load per idle source",
    TRAFFIC,
    "The greatest load of an idle source.",
    short="Greatest idle load",
    precision=MOST_LOAD,
)
SOURCE_LOAD = Term(
    "source_load",
    "Load per source",
    TRAFFIC,
    "The offered load divided by the sources.",
    precision=AMOUNT,
)
CALL_BLOCKING = Term(
    "call_blocking",
    "Call blocking",
    SHARE,
    "The share of attempts that fail.",
    precision=HUNDREDTHS,
)
TIME_BLOCKING = Term(
    "time_blocking",
    "Time blocking",
    SHARE,
    "The share of time that every line is busy.",
    precision=HUNDREDTHS,
)
TRAFFIC_BLOCKING = Term(
    "traffic_blocking",
    "Traffic blocking",
    SHARE,
    "Of the traffic that the sources would bring if never blocked, the share not carried.",
    precision=HUNDREDTHS,
)
ONE_MORE_SOURCE = Term(
    "blocking_one_more_source",
    "Blocking with one source more",
    SHARE,
    "The blocking if a source were added.",
    precision=HUNDREDTHS,
)

ATTEMPTED = Term(
    "attempted_load", "Load with retries", TRAFFIC, "The load of first and later attempts."
)
ATTEMPTS = Term(
    "attempts_per_call", "Attempts per call", NUMBER, "The mean tries that a call takes."
)
GIVE_UP = Term(
    "never_served",
    "Callers who give up",
    SHARE,
    "The share of callers who give up for good.",
    precision=HUNDREDTHS,
)

EQUIVALENT_LINES = Term.of_lines(
    "equivalent_servers",
    "Equivalent {line}s",
    NUMBER,
    "A group that would overflow this traffic.",
)
EQUIVALENT_LOAD = Term(
    "equivalent_load", "Equivalent load", TRAFFIC, "The random load on that equivalent group."
)
OVERFLOW_LINES = Term.of_lines(
    "overflow_servers", "Overflow {line}s", COUNT, "The lines offered what the first group blocks."
)
OVERFLOW_VARIANCE = Term(
    "overflow_variance", "Overflow variance", NUMBER, "How much the lost traffic swings, squared."
)
OVERFLOW_PEAKEDNESS = Term(
    "overflow_peakedness",
    "Overflow peakedness",
    NUMBER,
    "The lost traffic’s variance over its mean; random traffic has 1.",
    short="Peakedness",
)
OVERFLOW_BLOCKING = Term(
    "overflow_blocking",
    "Overflow blocking",
    SHARE,
    "The share of overflowing calls lost again.",
    precision=HUNDREDTHS,
)
FINAL_BLOCKING = Term(
    "final_blocking",
    "Lost by both groups",
    SHARE,
    "The share of all calls that neither group carries.",
    precision=HUNDREDTHS,
)

ERLANG_B_BLOCKING = Term(
    "erlang_b_blocking",
    "Erlang B blocking",
    SHARE,
    "The blocking if the same load were random.",
    precision=HUNDREDTHS,
)
ERLANG_B_LINES = Term.of_lines(
    "erlang_b_servers", "Erlang B {line}s", COUNT, "The lines needed if the same load were random."
)
ERLANG_B_LOAD = Term(
    "erlang_b_load",
    "Erlang B load",
    TRAFFIC,
    "The greatest load if the calls were random.",
    precision=MOST_LOAD,
)

EXPECTED_BLOCKING = Term(
    "expected_blocking",
    "Expected blocking",
    SHARE,
    "The blocking over all likely loads.",
    precision=HUNDREDTHS,
)
CONFIDENT_LINES = Term.of_lines(
    "confident_servers",
    "Safe number of {line}s",
    COUNT,
    "The lines that meet the target with the chosen confidence.",
)
CONFIDENT_LOAD = Term(
    "confident_load",
    "Safe forecast",
    TRAFFIC,
    "The greatest forecast that meets the target with the chosen confidence.",
    precision=MOST_LOAD,
)

IN_PROGRESS = Term("in_progress", "Calls in progress", COUNT, "The calls going on at one moment.")
DEVIATION = Term(
    "standard_deviation", "Standard deviation", NUMBER, "The usual swing in the calls in progress."
)
TIME_ABOVE = Term(
    "time_above",
    "Time exceeded",
    SHARE,
    "The share of time that more calls are in progress.",
    precision=HUNDREDTHS,
)
PERCENTILE = Term(
    "percentile",
    "Share of time",
    SHARE,
    "How much of the time the lines suffice.",
    precision=ENTERED,
)
LEAST_BLOCKING = Term(
    "blocking",
    "Lowest blocking",
    SHARE,
    "The lowest blocking of these lines at any load.",
    precision=HUNDREDTHS,
)
