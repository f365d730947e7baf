"""The rows that describe a queue and its service, and the input object that they fill."""

import math
from dataclasses import dataclass, replace

import numpy as np

from erlangcalc.calculators.common import terms, traffic
from erlangcalc.calculators.common.queue.targets import SERVICE_LEVEL, TARGETS, TargetInputs
from erlangcalc.calculators.common.queue.terms import LEVELS
from erlangcalc.errors import InputError
from erlangcalc.framework.fields import Field
from erlangcalc.framework.results import Term
from erlangcalc.framework.rows import Choice, Option, Section, Switch
from erlangcalc.framework.units import COUNT, DURATION, SHARE
from erlangcalc.models.numerics import check
from erlangcalc.models.numerics.check import MAX_SERVERS
from erlangcalc.models.queues.measures import QueueResult
from erlangcalc.models.queues.targets import Targets

AGENTS = Field("agents", "Agents", COUNT, "agents", "14", terms.AGENTS.help, most=MAX_SERVERS)
TARGET_TIME = Field(
    "target_time",
    "Answer within",
    DURATION,
    "s",
    "20",
    "A call answered within this time counts towards the service level.",
    most=traffic.YEAR,
    assumed=True,
)
SHRINKAGE = Field(
    "shrinkage",
    "Shrinkage",
    SHARE,
    "%",
    "30",
    "The share of paid time lost to breaks, training, leave and sickness.",
    most=1,
    allow_most=False,
)

PATIENCE = replace(
    traffic.duration_field(
        "patience", "Mean patience", "s", "300", "How long a caller is willing to wait, on average."
    ),
    may_be_unlimited=True,
)
OBSERVED_ABANDONMENT = traffic.target_field(
    "observed_abandonment",
    "Calls abandoned",
    "4",
    "Of the calls that got in, the share that hung up.",
)
OBSERVED_WAIT = traffic.duration_field(
    "observed_wait",
    "Mean wait of all calls",
    "s",
    "12",
    "The mean wait of all calls, answered or abandoned.",
)
OBSERVED = (OBSERVED_ABANDONMENT, OBSERVED_WAIT)
PATIENCE_FROM = Choice(
    "patience_from",
    "Patience is",
    "Enter the patience, or have it estimated from your own figures.",
    (Option("known", "Known", (PATIENCE,)), Option("observed", "Estimated", OBSERVED)),
)
LINES = Field(
    "lines",
    "Limited lines",
    COUNT,
    "lines",
    "20",
    "The most calls that can be present, in service and waiting; any more are blocked.",
    most=MAX_SERVERS,
    least=1,
    may_be_unlimited=True,
)
LEVEL_OF = Choice(
    "service_level_of",
    "Service level of",
    "Which calls the service level is a share of, once some hang up or are blocked.",
    (
        Option("offered", "Offered calls"),
        Option("answered", "Answered calls"),
        Option("patient", "Patient callers"),
    ),
)
HANG_UPS = Switch(
    "use_patience",
    "Abandonment (Erlang A)",
    "Callers hang up if they wait too long, as in the Erlang A model.",
    (PATIENCE_FROM, *(Switch.of(target.field) for target in TARGETS if target.needs_hang_ups)),
)
TARGET_ROWS = Section(
    "Targets",
    (
        TARGET_TIME,
        *(Switch.of(t.field, on=t.field is SERVICE_LEVEL) for t in TARGETS if not t.needs_hang_ups),
    ),
)


@dataclass(frozen=True, kw_only=True)
class ServiceInputs(TargetInputs):
    """The service wanted of a queue, its shrinkage, its callers' patience and its lines."""

    target_time: float
    service_level_of: str
    shrinkage: float | None = None
    lines: float = math.inf
    patience_from: str | None = None
    patience: float = math.inf
    observed_abandonment: float | None = None
    observed_wait: float | None = None

    @property
    def callers_hang_up(self) -> bool:
        return self.patience_from is not None

    @property
    def lines_are_limited(self) -> bool:
        return math.isfinite(self.lines)

    def mean_patience(self, holding_time: float) -> float:
        """Return the patience as entered or as estimated; infinite if nobody hangs up."""
        field, mean = PATIENCE, self.patience
        if self.observed_wait and self.observed_abandonment:
            field = OBSERVED_WAIT
            mean = estimated_patience(self.observed_wait, self.observed_abandonment)
        try:
            check.patience(np.asarray(mean), np.asarray(holding_time))
        except InputError as error:
            fault = f"a patience of {error.fault}"
            raise InputError(field.key, fault, error.remedy, value=mean) from None
        return mean

    @property
    def level_definition(self) -> str:
        """Which calls the service level is of. In Erlang C the three definitions agree."""
        loses_calls = self.callers_hang_up or self.lines_are_limited
        return self.service_level_of if loses_calls else "offered"

    @property
    def level_term(self) -> Term:
        return LEVELS[self.level_definition]

    @property
    def targets(self) -> Targets:
        # As chosen even in Erlang C, since the lines advised for it will block some calls.
        return Targets(**self.goals, service_level_of=self.service_level_of)

    def missed(self, result: QueueResult) -> list[str]:
        """Return the keys of the targets that this service misses."""
        met = self.targets.met_by(result)
        return [key for key in self.goals if not met[key]]

    def model_name(self, *, single_server: bool = False) -> str:
        servers, hang_up = "1" if single_server else "n", self.callers_hang_up
        if self.lines_are_limited:
            name = "Erlang A with limited lines" if hang_up else "Limited lines"
            return f"{name}, M/M/{servers}/N{'+M' if hang_up else ''}"
        return f"Erlang A, M/M/{servers}+M" if hang_up else f"Erlang C, M/M/{servers}"


def estimated_patience(mean_wait: float, abandonment: float) -> float:
    """Return the mean patience that explains an observed mean wait and abandonment."""
    return mean_wait / abandonment
