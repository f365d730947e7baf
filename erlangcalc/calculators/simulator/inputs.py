"""The simulator's rows. `systems.py` has the input objects that they fill."""

from dataclasses import replace

from erlangcalc.calculators.common import traffic
from erlangcalc.calculators.common.lines import inputs as lines
from erlangcalc.calculators.common.link.inputs import LIMITS, LOADS, NAMES, WIDTHS
from erlangcalc.calculators.common.queue import inputs as queue
from erlangcalc.framework.entry_table import EntryTable
from erlangcalc.framework.fields import Field
from erlangcalc.framework.rows import Choice, Fold, Option, Switch
from erlangcalc.framework.units import COUNT, DURATION, NUMBER
from erlangcalc.models.shared.classes import MAX_CLASSES
from erlangcalc.simulation.laws import MOST_PHASES, MOST_VARIATION
from erlangcalc.simulation.queue import LEAST_CALLS, MOST_SERVERS
from erlangcalc.simulation.runs import MOST_CALLS

LEAST_LOAD, MOST_LOAD = 0.001, 100_000

SERVERS = replace(traffic.LINES, default="14", least=1, most=MOST_SERVERS)
AGENTS = replace(queue.AGENTS, least=1, most=MOST_SERVERS)
LINES = replace(queue.LINES, most=2 * MOST_SERVERS)
LOAD = replace(traffic.LOAD, least=LEAST_LOAD, most=MOST_LOAD)
HOLDING_TIME = replace(
    traffic.HOLDING_TIME,
    label="Holding time (AHT)",
    help="How long a call keeps a line busy on average or, for agents, the average handle time.",
    least=0.001,
    allow_least=True,
    assumed=True,
)
PATIENCE = replace(queue.PATIENCE, least=0.001, allow_least=True)
SOURCES = replace(lines.SOURCES, most=MOST_SERVERS)
IDLE_LOAD = replace(lines.IDLE_LOAD, least=1e-6, most=10)
CLASSES = EntryTable("Classes", "class", (NAMES, LOADS, WIDTHS, LIMITS), MAX_CLASSES)
BURSTINESS = Field(
    "burstiness",
    "Burstiness",
    NUMBER,
    "",
    "2",
    "The standard deviation of the gaps between calls over their mean: 1 for random calls.",
    MOST_VARIATION,
    least=1,
)
BURSTS = Switch("use_bursts", "Bursty arrivals", "Calls come in bursts.", (BURSTINESS,))
ARRIVALS = Choice(
    "arrivals",
    "Calls arrive",
    "At random (Poisson), in bursts, or from sources that cannot call while they are busy.",
    (
        Option("random", "At random", (LOAD,)),
        Option("bursty", "In bursts", (LOAD, BURSTINESS)),
        Option("sources", "From few sources", (SOURCES, IDLE_LOAD)),
    ),
)

LAW = Choice(
    "distribution",
    "Distribution of holding times",
    "How the holding times vary about their mean.",
    (
        Option("exponential", "Exponential"),
        Option("constant", "Constant"),
        Option("erlang", "Erlang-k"),
        Option("lognormal", "Lognormal"),
        Option("hyperexponential", "Hyperexponential"),
        Option("log", "From the call log"),
    ),
)
PHASES = Field(
    "phases",
    "Number of phases (k)",
    COUNT,
    "",
    "4",
    "The phases of an Erlang-k holding time; 4 unless given.",
    MOST_PHASES,
    least=1,
)
VARIATION = Field(
    "variation",
    "Coefficient of variation",
    NUMBER,
    "",
    "2",
    "Standard deviation over mean; unless given, 1 for lognormal and 2 for hyperexponential.",
    MOST_VARIATION,
)
SHAPE = Fold("Shape of the distribution", (Switch.of(PHASES), Switch.of(VARIATION)), "shape")

CALLS = Field(
    "calls",
    "Calls to simulate",
    COUNT,
    "",
    "50000",
    "The calls to measure, after the warm-up; four times as many halve the interval.",
    MOST_CALLS,
    least=LEAST_CALLS,
    assumed=True,
)
SEED = Field(
    "seed", "Seed", COUNT, "", "1", "The same seed gives the same calls.", 1e9, assumed=True
)
RUN = (CALLS, SEED)

COMPARE = Choice(
    "compare",
    "Compare",
    "What the five distributions are compared by: blocking with no queue, or the mean wait.",
    (Option("blocking", "Blocking, no queue"), Option("wait", "Wait in a queue")),
)
FEW_SOURCES = replace(
    SOURCES,
    key="few_sources",
    label="Number of sources",
    default="20",
    help="How many sources share the offered load, in the case with few sources.",
)
LONGEST_LAG = Field(
    "longest_lag",
    "Longest lag",
    DURATION,
    "s",
    "540",
    "The covariance is measured between moments up to this far apart.",
    traffic.YEAR,
    least=0.001,
)
