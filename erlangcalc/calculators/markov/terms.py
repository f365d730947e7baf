"""The figures of the chains."""

from dataclasses import replace

from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.precision import CHANCE, TEXTBOOK
from erlangcalc.framework.results import Term
from erlangcalc.framework.units import COUNT, NUMBER, SHARE

_ARROW_DIGITS = 3


def _number(key: str, label: str, help: str) -> Term:
    return Term(key, label, NUMBER, help, precision=TEXTBOOK)


def _share(key: str, label: str, help: str) -> Term:
    return Term(key, label, SHARE, help, precision=CHANCE)


def on_arrow(amount: float, fmt: Formatter) -> str:
    """Write a rate or a probability in the little room of an arrow. Only 1 itself reads as 1."""
    return fmt.apart(amount, (1,), _ARROW_DIGITS)


STATE = Term("state", "State", COUNT, "The calls present, or the state’s row in the matrix.")
PROBABILITY = _share("probability", "Probability", "The chance of being in this state.")
STATIONARY = _share("stationary", "Long run", "The share of all time spent in this state.")
ENDING = _share("stationary", "Long run", "The chance of being in this state after a long time.")
RATE = _number("rate", "Rate", "Moves in a unit of time.")
BIRTH = _number("birth_rate", "Birth rate", "The rate from this state to the one above.")
DEATH = _number("death_rate", "Death rate", "The rate from this state to the one below.")
IN_SYSTEM = _number("mean_in_system", "Mean number in system", "Calls being served or waiting.")
QUEUE = _number("mean_queue", "Mean queue length", "Calls beyond those that the servers hold.")
SOJOURN = _number(
    "mean_sojourn",
    "Mean time in system",
    "An admitted call’s time waiting and being served: its sojourn time.",
)
WAIT = _number("mean_wait", "Mean wait", "An admitted call’s time in the queue.")
THROUGHPUT = _number("throughput", "Throughput", "Calls that enter, and leave, in a unit of time.")
ACTUAL = _number(
    "actual_service_rate",
    "Actual service rate",
    "The rate per busy server, averaged over all time; an empty system counts as 0.",
)
POTENTIAL = _number(
    "potential_service_rate",
    "Potential service rate",
    "The rate per busy server, averaged over the time when the system is not empty.",
)
EMPTY = _share("empty", "Probability empty", "The share of time with no call present.")
BLOCKING = _share("blocking", "Blocking", "The share of calls that find the system full.")
FLOW_UP = _number("flow_up", "Flow up across the cut", "Crossings upwards in a unit of time.")
FLOW_DOWN = _number(
    "flow_down", "Flow down across the cut", "Crossings downwards in a unit of time."
)

SLOT = _number("slot", "Slot length δ", "The length of one step.")
LONGEST_SLOT = Term(
    "longest_slot",
    "Longest slot",
    NUMBER,
    "Beyond it λδ and kμδ add up to over 1.",
    precision=replace(TEXTBOOK, is_limit=True),
)
ERLANG_B = _share("erlang_b", "Erlang B", "The blocking in continuous time.")
EXACT_SLOTS = _share(
    "blocking_exact_slots", "Blocking, exact slots", "The top state’s share with these slots."
)
UP = _share("up", "Up", "The chance of one more call after a slot.")
DOWN = _share("down", "Down", "The chance of one call fewer after a slot.")
STAY = _share("stay", "Stay", "The chance that a slot changes nothing.")

STATES = Term("states", "States", COUNT, "The states that are switched on.")
CLASSES = Term("closed_classes", "Closed classes", COUNT, "Sets of states that are never left.")
PERIOD = Term("period", "Period", COUNT, "Returns take a multiple of this many steps.")
TRANSIENT = _share("transient", "From the start", "The chance of this state at the time given.")
HOLDING = _number("holding_time", "Holding time", "The mean length of one stay in this state.")
JUMP = _share("jump", "Jump", "The chance that the next different state is this one.")
DISTANCE = _share(
    "distance",
    "Distance from long run",
    "The total variation distance: the probability that has yet to move.",
)
STEP = Term("step", "Step", COUNT, "Steps since the start.")
TIME = _number("time", "Time", "Time since the start.")
SHARE_OF_COPIES = _share("shares", "Copies", "The share of the copies in this state.")
TIME_AVERAGE = _share("time_averages", "One long path", "The share of its steps in this state.")
COPIES_GAP = _share(
    "copies_gap", "Largest gap, copies", "The largest gap from the long run, in points."
)
PATH_GAP = _share(
    "path_gap", "Largest gap, long path", "The largest gap from the long run, in points."
)
