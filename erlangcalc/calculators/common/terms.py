"""The figures that several calculators report. Each calculator names the rest in its own terms."""

from erlangcalc.framework.precision import HEADCOUNT, HUNDREDTHS, MOST_CALLS, MOST_LOAD, STATED
from erlangcalc.framework.results import Term
from erlangcalc.framework.units import COUNT, DURATION, NUMBER, SHARE, TRAFFIC

# As many as fit under the headline; the others are details.
LEADING_FIGURES = 6
TOO_SMALL_TO_HOLD = "under 1e-300 %"

LINES = Term.of_lines(
    "servers", "{Line}s", COUNT, "Trunks, channels or ports: each carries one call at a time."
)
LOAD = Term(
    "load",
    "Offered load",
    TRAFFIC,
    "The mean number of calls in progress if none were refused.",
    precision=STATED,
)
LOAD_CCS = Term(
    "load_ccs",
    "Offered load in CCS",
    NUMBER,
    "The load in hundreds of call-seconds an hour: 36 to 1 E.",
    "CCS",
    precision=HEADCOUNT,
)
BLOCKING = Term(
    "blocking",
    "Blocking",
    SHARE,
    "The share of calls that find every line busy: the grade of service (GoS).",
    precision=HUNDREDTHS,
)
CARRIED = Term(
    "carried", "Carried load", TRAFFIC, "The mean number of lines in use.", short="Carried"
)
LOST = Term(
    "lost", "Lost load", TRAFFIC, "The traffic that blocked calls would have brought.", short="Lost"
)
LOST_CALLS = Term(
    "lost_calls_per_hour",
    "Lost calls per hour",
    NUMBER,
    "The mean number of calls blocked an hour.",
    precision=HEADCOUNT,
)
CALLS_PER_HOUR = Term(
    "calls_per_hour",
    "Calls per hour",
    NUMBER,
    "The calls an hour that make up this load.",
    precision=MOST_CALLS,
)
OCCUPANCY = Term("occupancy", "Occupancy", SHARE, "The share of time that a line or agent is busy.")
BUSY_LINES = Term.of_lines(
    "busy", "Busy {line}s", COUNT, "How many lines are in use at one moment."
)
TIME_SHARE = Term(
    "time_share",
    "Share of time",
    SHARE,
    "How much of the time this state holds.",
    precision=HUNDREDTHS,
)

ONE_FEWER = Term.of_lines(
    "blocking_one_fewer",
    "Blocking with one {line} fewer",
    SHARE,
    "The blocking if one line were taken away.",
    precision=HUNDREDTHS,
)
ONE_MORE = Term.of_lines(
    "blocking_one_more",
    "Blocking with one {line} more",
    SHARE,
    "The blocking if one line were added.",
    precision=HUNDREDTHS,
)
MAX_LOAD = Term(
    "max_load",
    "Greatest load",
    TRAFFIC,
    "The most traffic these lines take within the target.",
    precision=MOST_LOAD,
)
HEADROOM = Term(
    "headroom",
    "Headroom",
    TRAFFIC,
    "How much the load can grow before another line is needed.",
    precision=MOST_LOAD,
)
HEADROOM_SHARE = Term(
    "headroom_share", "Room to grow", SHARE, "The headroom as a share of the present load."
)
LINES_PER_ERLANG = Term.of_lines(
    "servers_per_erlang", "{Line}s per erlang", NUMBER, "The lines needed for each erlang offered."
)

AGENTS = Term("agents", "Agents", COUNT, "People taking calls or ready to take one.")
FRACTIONAL_AGENTS = Term(
    "fractional_agents",
    "Agents, unrounded",
    NUMBER,
    "Where between two whole numbers the targets are just met, for adding up many intervals.",
    short="Unrounded",
)
CALLS = Term("calls", "Calls", NUMBER, "The calls offered in the period.", precision=HEADCOUNT)
SERVICE_LEVEL = Term(
    "service_level", "Service level", SHARE, "The share of calls answered within the target time."
)
WAIT_PROBABILITY = Term(
    "wait_probability", "Calls that wait", SHARE, "The share of calls that find no agent free."
)
ANSWER_SPEED = Term(
    "answer_speed",
    "Average speed of answer (ASA)",
    DURATION,
    "The mean wait of answered calls, zero waits included.",
    short="ASA",
)
MEAN_WAIT = Term("mean_wait", "Mean wait", DURATION, "The mean wait of all calls that get in.")
WAIT_IF_DELAYED = Term(
    "mean_wait_if_delayed",
    "Mean wait if queued",
    DURATION,
    "The mean wait of the calls that do wait.",
)
WAIT_PERCENTILES = {
    percent / 100: Term(
        f"wait_p{percent}",
        f"{percent} % of waits within",
        DURATION,
        f"The wait that {percent} in 100 calls do not exceed.",
    )
    for percent in (50, 80, 90, 95, 99)
}
MEAN_QUEUE = Term("mean_queue", "Mean queue length", NUMBER, "The mean number of calls waiting.")
IN_SYSTEM = Term(
    "mean_in_system",
    "Calls in system",
    NUMBER,
    "The mean number of calls waiting or being handled.",
)
TIME_IN_SYSTEM = Term(
    "mean_time_in_system", "Time in system", DURATION, "The mean wait plus the mean time handled."
)
SCHEDULED = Term(
    "scheduled",
    "Scheduled staff",
    COUNT,
    "People to roster so that the agents are left on calls.",
    short="Staff",
)
SCHEDULED_FRACTIONAL = Term(
    "scheduled_fractional",
    "Scheduled, unrounded",
    NUMBER,
    "Agents ÷ (1 − shrinkage), with neither the agents nor the result rounded.",
)
WAIT = Term("wait", "Wait", DURATION, "The time from arrival to answer.")
STILL_WAITING = Term(
    "still_waiting",
    "Calls that wait longer",
    SHARE,
    "The share of calls that wait beyond this time.",
)
ALL_BUSY = Term(
    "all_busy", "Calls that find all busy", SHARE, "The share of calls not served at once."
)
