"""The inputs of the chains. Rates and times share one unit of time, whichever that is."""

import math
from dataclasses import dataclass, replace

from erlangcalc.framework.fields import Field, ListField
from erlangcalc.framework.inputs import Inputs
from erlangcalc.framework.matrix import Matrix, MatrixField, RatesField
from erlangcalc.framework.rows import Choice, Option
from erlangcalc.framework.units import COUNT, NUMBER
from erlangcalc.models.chains.finite_chain import MOST_STATES


def _rate(key: str, label: str, default: str, help: str) -> Field:
    return Field(key, label, NUMBER, "", default, help, most=1e9, least=1e-9)


def _count(key: str, label: str, default: str, help: str, most: float = 100_000) -> Field:
    return Field(key, label, COUNT, "", default, help, most=most, least=1)


def _assumed(field: Field) -> Field:
    return replace(field, assumed=True)


ARRIVAL = _rate("arrival_rate", "Arrival rate λ", "0.8", "Calls that arrive in a unit of time.")
SERVICE = _assumed(
    _rate("service_rate", "Service rate μ", "1", "One over the mean holding time of a call.")
)
ABANDON = _rate("abandon_rate", "Abandonment rate θ", "0.5", "One over a caller’s mean patience.")
PER_SOURCE = _rate("source_rate", "Rate per source", "0.2", "The call rate of one idle source.")
SERVERS = _count("servers", "Servers n", "3", "Lines or agents: each serves one call at a time.")
LINES = _count("lines", "System capacity N", "6", "The most calls present, served and waiting.")
SOURCES = _count("sources", "Sources", "10", "How many callers there are.")
BIRTHS = RatesField(
    "births", "Birth rates", NUMBER, "", "2; 2; 1; 1/2", "The rates 0→1, 1→2 and so on.", most=1e9
)
DEATHS = RatesField(
    "deaths", "Death rates", NUMBER, "", "1; 2; 3; 3", "The rates 1→0, 2→1 and so on.", most=1e9
)
_CUT_HELP = "The cut lies between this state and the next. The diagram follows it."
CUT = Field("cut", "Cut after state", COUNT, "", "1", _CUT_HELP, most=500_000, assumed=True)

_RATES = (ARRIVAL, SERVICE)
CHAIN = Choice(
    "chain",
    "Chain",
    "A queue whose rates are known, or rates of your own.",
    (
        Option("mm1", "M/M/1", _RATES),
        Option("mminf", "M/M/∞", _RATES),
        Option("mmn", "M/M/n (Erlang C)", (*_RATES, SERVERS)),
        Option("loss", "M/M/n/n (Erlang B)", (*_RATES, SERVERS)),
        Option("finite", "M/M/n/N", (*_RATES, SERVERS, LINES)),
        Option("erlang-a", "Erlang A", (*_RATES, SERVERS, ABANDON)),
        Option("engset", "Engset", (PER_SOURCE, SERVICE, SERVERS, SOURCES)),
        Option("typed", "Typed rates", (BIRTHS, DEATHS, SERVERS)),
    ),
    # Some of these have the same fields, so only a name can tell them apart.
    flag="always",
)

SLOT = Field("slot", "Slot length δ", NUMBER, "", "0.1", "The length of one step.", 1e9, 1e-20)
SLOT_LAW = Choice(
    "slot_law",
    "Probabilities",
    "Whether a slot’s probabilities are the rates times δ, or those of exactly one event.",
    (Option("linear", "λδ and kμδ"), Option("exact", "Exact")),
)

MATRIX = MatrixField(
    "matrix",
    "Matrix",
    NUMBER,
    "",
    "0  1  0\n0  2/3  1/3\n1/2  1/2  0",
    "Row i, column j is the probability or rate from i to j. Semicolons may separate rows.",
)
ENTRIES = Choice(
    "entries",
    "Entries are",
    "Probabilities for one step, or rates. Left automatic, a negative diagonal means rates.",
    (
        Option("auto", "Automatic"),
        Option("probabilities", "Probabilities"),
        Option("rates", "Rates"),
    ),
)
START = _assumed(
    _count("start", "Start in state", "1", "The row of the state at the start.", MOST_STATES)
)
_AFTER_HELP = "The steps, or for rates the time, after which to give the distribution."
AFTER = Field("after", "Steps or time", NUMBER, "", "3", _AFTER_HELP, assumed=True)
_OFF_HELP = "The rows of the states to switch off, such as 3 or 5-9. Moves to them are refused."
OFF_STATES = ListField(
    "off", "Switch off states", COUNT, "", "2", _OFF_HELP, MOST_STATES, 1, longest=2000
)
COPIES = _count(
    "copies", "Copies", "100000", "How many copies run, and the steps of the long path.", 1e6
)
STEPS = Field("steps", "Steps", COUNT, "", "12", "How far the copies run.", 200, assumed=True)
SEED = Field(
    "seed", "Seed", COUNT, "", "1", "The same seed gives the same run.", assumed=True, is_code=True
)


@dataclass(frozen=True, kw_only=True)
class BirthDeathInputs(Inputs):
    """A birth–death chain and a cut in it. What a chain does not have is 0, empty or infinite."""

    chain: str
    cut: float
    arrival_rate: float = 0
    service_rate: float = 0
    abandon_rate: float = 0
    source_rate: float = 0
    sources: float = math.inf
    servers: float = math.inf
    lines: float = math.inf
    births: tuple[float, ...] = ()
    deaths: tuple[float, ...] = ()


@dataclass(frozen=True, kw_only=True)
class SlotInputs(Inputs):
    """A loss system, and the slots of time that it moves in."""

    arrival_rate: float
    service_rate: float
    servers: float
    slot: float
    slot_law: str
    cut: float


@dataclass(frozen=True, kw_only=True)
class ChainInputs(Inputs):
    """Any chain, where it starts, and the states that are switched off, counted from 1."""

    matrix: Matrix
    entries: str
    start: float
    off: tuple[float, ...] = ()


@dataclass(frozen=True, kw_only=True)
class LongRunInputs(ChainInputs):
    """A chain, and the steps or time after which to give its distribution."""

    after: float


@dataclass(frozen=True, kw_only=True)
class EnsembleInputs(ChainInputs):
    """A chain, and how many copies of it run how far."""

    copies: float
    steps: float
    seed: float
