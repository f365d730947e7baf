"""The rows and the input objects of Delay's questions."""

from dataclasses import dataclass, field

from erlangcalc.calculators.common.queue.inputs import (
    HANG_UPS,
    LEVEL_OF,
    SHRINKAGE,
    TARGET_ROWS,
    ServiceInputs,
)
from erlangcalc.calculators.common.traffic import TrafficInputs
from erlangcalc.calculators.common.uncertainty import ForecastErrorInputs
from erlangcalc.framework.inputs import Inputs
from erlangcalc.framework.rows import Fold, Row, Section, Switch


def service_rows(fold: str, *more: Row) -> tuple[Row, ...]:
    """Return the rows that follow the traffic, with a mode's own optional rows in its `fold`."""
    return (
        TARGET_ROWS,
        Section("Roster", (Switch.of(SHRINKAGE),)),
        Fold(fold, (HANG_UPS, *more, LEVEL_OF), "real_traffic"),
    )


@dataclass(frozen=True, kw_only=True)
class QueueInputs(ServiceInputs, ForecastErrorInputs):
    """What every question about a queue has. `agents` is None where they are to be found."""

    holding_time: float
    agents: float | None = None
    blocking: float | None = None


@dataclass(frozen=True, kw_only=True)
class AgentsNeededInputs(QueueInputs, TrafficInputs):
    """Traffic and targets."""


@dataclass(frozen=True, kw_only=True)
class TeamInputs(QueueInputs, TrafficInputs):
    """A team and its traffic."""

    agents: float = field()


@dataclass(frozen=True, kw_only=True)
class LinesNeededInputs(TeamInputs):
    """A team, its traffic and a target blocking."""

    blocking: float = field()


@dataclass(frozen=True, kw_only=True)
class MostCallsInputs(QueueInputs):
    """A team, its targets, and the period in which to count its calls."""

    agents: float = field()
    per: float


@dataclass(frozen=True, kw_only=True)
class PatienceInputs(Inputs):
    """What a centre has seen of its callers."""

    observed_abandonment: float
    observed_wait: float
