"""The figures that patience, lines and forecast error add to a queue's answer."""

from erlangcalc.calculators.common.terms import SERVICE_LEVEL
from erlangcalc.framework.precision import HEADCOUNT, MOST_CALLS
from erlangcalc.framework.results import Term
from erlangcalc.framework.units import COUNT, DURATION, NUMBER, SHARE

ABANDONMENT = Term(
    "abandonment", "Abandonment", SHARE, "The share of callers who hang up while waiting."
)
PATIENCE = Term(
    "patience",
    "Mean patience",
    DURATION,
    "The mean time that a caller is willing to wait.",
    precision=HEADCOUNT,
)
MEDIAN_PATIENCE = Term(
    "median_patience", "Median patience", DURATION, "The wait that half of all callers would bear."
)
HUNG_UP = Term("hung_up", "Would have hung up", SHARE, "The share who would not wait this long.")
QUEUE_LINES = Term.of_lines(
    "lines", "{Line}s", COUNT, "Lines for the calls in service and those waiting."
)
PLACES = Term("waiting_places", "Waiting places", COUNT, "The lines beyond one for each agent.")
ANSWERED_CALLS = Term(
    "answered_per_hour",
    "Calls answered per hour",
    NUMBER,
    "The throughput: calls that reach an agent.",
    precision=HEADCOUNT,
)
LEVELS = {
    "offered": SERVICE_LEVEL,
    "answered": Term(
        "service_level_answered",
        "Service level of answered calls",
        SHARE,
        "Of the calls that are answered, the share answered within the target time.",
        short="SL of answered",
    ),
    "patient": Term(
        "service_level_patient",
        "Service level of patient callers",
        SHARE,
        "The chance that a caller who never hangs up is answered within the target time.",
        short="SL if patient",
    ),
}

ERLANG_C_AGENTS = Term(
    "erlang_c_agents", "Erlang C agents", COUNT, "The agents needed if every caller simply waited."
)
ERLANG_C_LEVEL = Term(
    "erlang_c_service_level",
    "Erlang C service level",
    SHARE,
    "The service level if every caller waited.",
)
ERLANG_C_CALLS = Term(
    "erlang_c_calls",
    "Erlang C calls",
    NUMBER,
    "The most calls if every caller simply waited.",
    precision=MOST_CALLS,
)

EXPECTED_LEVEL = Term(
    "expected_service_level",
    "Expected service level",
    SHARE,
    "The service level over all likely loads.",
)
CONFIDENT_AGENTS = Term(
    "confident_agents",
    "Safe number of agents",
    COUNT,
    "The agents that meet the targets with the chosen confidence.",
)
