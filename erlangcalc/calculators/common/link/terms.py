"""The figures of shared capacity."""

from dataclasses import replace

from erlangcalc.calculators.common import terms
from erlangcalc.framework.precision import ENTERED, HUNDREDTHS
from erlangcalc.framework.results import Term
from erlangcalc.framework.units import COUNT, NUMBER, SHARE, TRAFFIC

CLASS = Term("name", "Class", NUMBER, "A kind of call.")
CAPACITY = Term("capacity", "Capacity", COUNT, "Circuits, channels or steps of bandwidth.", "units")
BLOCKING = Term(
    "blocking",
    "Blocking",
    SHARE,
    "The share of a class’s calls that are refused.",
    precision=HUNDREDTHS,
)
TARGET = Term(
    "target",
    "Target",
    SHARE,
    "The largest share of a class’s calls that may be lost.",
    precision=ENTERED,
)
CARRIED = Term(
    "carried",
    "Carried load",
    TRAFFIC,
    "The mean number of a class’s calls in progress.",
    short="Carried",
)
WORST = Term(
    "worst_blocking",
    "Worst blocking",
    SHARE,
    "The highest blocking of any class.",
    precision=HUNDREDTHS,
)
IN_USE = Term("mean_busy", "Units in use", NUMBER, "The mean number of units that calls hold.")
OCCUPANCY = Term("occupancy", "Occupancy", SHARE, "The mean share of the capacity that is in use.")
BUSY = Term("busy", "Busy units", COUNT, "How many units are in use at one moment.")
RESERVED = Term(
    "reserved", "Reserved", COUNT, "The last free units, which only priority calls take.", "units"
)
UNRESERVED = Term(
    "capacity_unreserved",
    "Without reservation",
    COUNT,
    "The capacity that meets both targets when the classes are treated alike.",
    "units",
)
PLACES = Term("places", "Waiting places", COUNT, "Room for calls of any class to wait.")
QUEUE = Term(
    "mean_queue",
    "Queue",
    NUMBER,
    "The mean number of a class’s calls waiting.",
    precision=HUNDREDTHS,
)
WAIT = replace(terms.MEAN_WAIT, label="Wait")
ALL_WAITING = Term(
    "mean_waiting", "Mean calls waiting", NUMBER, "The mean number of calls waiting."
)
SERVER_BUSY = replace(terms.OCCUPANCY, help="The share of time that a class’s server is busy.")


def of_class(term: Term, index: int, name: str) -> Term:
    """Return the term for one class: its key ends in the class's number, as in blocking_2."""
    return replace(term, key=f"{term.key}_{index + 1}", label=f"{term.label}: {name}", short="")


def count_of(label: str, name: str) -> Term:
    return Term("calls", f"{label}: {name}", COUNT, "A number of calls of one class.")
