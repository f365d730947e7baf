"""The figures of a call log."""

from erlangcalc.framework.precision import HEADCOUNT, HUNDREDTHS, TENTHS
from erlangcalc.framework.results import Term
from erlangcalc.framework.units import COUNT, DURATION, NUMBER, SHARE, TRAFFIC

CALLS = Term("calls", "Calls", COUNT, "The calls that began; a call’s records count once.")
MEAN_HOLDING_TIME = Term(
    "mean_holding_time",
    "Mean holding time",
    DURATION,
    "From a call’s first start to its last end.",
    short="Holding time",
)
BUSY_HOUR_LOAD = Term(
    "busy_hour_load", "Busy-hour load", TRAFFIC, "The mean calls in progress in the busiest hour."
)
BUSY_HOUR_CALLS = Term(
    "busy_hour_calls", "Busy-hour calls", COUNT, "The calls that began in the busiest hour."
)
CONSISTENT_LOAD = Term(
    "consistent_busy_hour_load",
    "Time-consistent busy hour",
    TRAFFIC,
    "The load in the busiest hour of the mean day.",
    short="Time-consistent",
)
PEAK = Term(
    "peak_concurrent",
    "Peak concurrent calls",
    COUNT,
    "The most calls in progress at one moment.",
    short="Peak calls",
)
DAYS = Term("days", "Days with calls", COUNT, "The days on which a call began.")
LOAD = Term("load", "Carried load", TRAFFIC, "The mean number of calls in progress.", short="Load")
IN_PROGRESS = Term("in_progress", "Calls in progress", NUMBER, "The lines in use.")

ANSWERED = Term("answered", "Answered", COUNT, "The calls that the log shows as answered.")
ABANDONED = Term("abandoned", "Abandoned", COUNT, "The calls whose callers hung up unanswered.")
ANSWER_SPEED = Term(
    "answer_speed",
    "Average speed of answer (ASA)",
    DURATION,
    "The mean wait of answered calls.",
    short="ASA",
)
HANDLE_TIME = Term(
    "handle_time",
    "Handle time (AHT)",
    DURATION,
    "The mean talk, hold and wrap-up of answered calls.",
    short="AHT",
)
SERVICE_LEVEL = Term(
    "service_level", "Service level", SHARE, "The share of all calls answered within the time."
)

DISPERSION = Term(
    "dispersion",
    "Dispersion of arrivals",
    NUMBER,
    "The variance of calls in 3 minutes over their mean: 1 if random, more if bursty.",
    precision=HUNDREDTHS,
)
VARIATION = Term(
    "holding_time_variation",
    "Holding-time variation",
    NUMBER,
    "The standard deviation of holding times over their mean: 1 if exponential.",
    precision=HUNDREDTHS,
)
PEAKEDNESS = Term(
    "peakedness",
    "Peakedness",
    NUMBER,
    "An estimate to enter under Peaked traffic in Dimensioning.",
    precision=TENTHS,
)
WAIT_FACTOR = Term(
    "wait_factor",
    "Wait factor",
    NUMBER,
    "The mean wait as a multiple of Erlang C’s.",
    precision=TENTHS,
)
CALL_SHARE = Term("share", "Share of calls", SHARE, "The calls of about this length.")
SLOT_MEAN = Term("mean", "Mean calls in 3 min", NUMBER, "The mean within a quarter hour.")
SLOT_VARIANCE = Term("variance", "Variance", NUMBER, "The variance about the quarter’s trend.")

LOST = Term(
    "lost_calls",
    "Calls lost in replay",
    COUNT,
    "The logged calls that find every line busy.",
    short="Lost in replay",
)
PREDICTED = Term(
    "predicted_lost_calls",
    "Calls lost by Erlang B",
    NUMBER,
    "Each hour’s calls × Erlang B at that hour’s load, added up.",
    short="Lost by Erlang B",
    precision=HEADCOUNT,
)
LOST_SHARE = Term(
    "replay_blocking",
    "Blocking in replay",
    SHARE,
    "The share of all calls lost.",
    precision=HUNDREDTHS,
)
PREDICTED_SHARE = Term(
    "predicted_blocking",
    "Blocking by Erlang B",
    SHARE,
    "The share of all calls predicted lost.",
    precision=HUNDREDTHS,
)
BUSY_LOST_SHARE = Term(
    "busy_hour_replay_blocking",
    "Busy-hour blocking in replay",
    SHARE,
    "The share of the busiest hour’s calls lost.",
    precision=HUNDREDTHS,
)
BUSY_PREDICTED_SHARE = Term(
    "busy_hour_predicted_blocking",
    "Busy-hour blocking by Erlang B",
    SHARE,
    "Erlang B at the busiest hour’s load.",
    precision=HUNDREDTHS,
)
