"""The forecast-error rows and figures, which lines and agents share."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from erlangcalc.calculators.common import traffic
from erlangcalc.framework.fields import Field
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.inputs import Inputs
from erlangcalc.framework.results import Block, Figure, Formula, Heading, Notice, Term
from erlangcalc.framework.rows import Switch
from erlangcalc.framework.units import SHARE
from erlangcalc.models.numerics.uncertain_load import UncertainLoad

ERROR = Field(
    "forecast_error",
    "Error either way",
    SHARE,
    "%",
    "10",
    "How far the real load may lie above or below the forecast.",
    most=1,
    allow_least=False,
    allow_most=False,
)
CONFIDENCE = replace(
    traffic.target_field(
        "confidence", "Confidence", "90", "How sure you want to be of meeting the target."
    ),
    assumed=True,
)
ROWS = Switch(
    "use_forecast_error",
    "Forecast error",
    "Allow for a load that may turn out higher or lower than forecast.",
    (ERROR, CONFIDENCE),
)

MISS_CHANCE = Term(
    "miss_chance",
    "Chance of missing the target",
    SHARE,
    "The chance that the real load is too high for the target.",
    short="Chance of a miss",
)


@dataclass(frozen=True, kw_only=True)
class ForecastErrorInputs(Inputs):
    """How far the load may be off, if that is allowed for, and how sure the planner wants to be."""

    forecast_error: float | None = None
    confidence: float = 0.9

    def uncertain(self, load: float) -> UncertainLoad | None:
        return None if self.forecast_error is None else UncertainLoad(load, self.forecast_error)


@dataclass(frozen=True)
class ForecastRisk:
    """What a forecast error adds to an answer."""

    forecast: UncertainLoad | None = None
    figures: Sequence[Figure] = ()
    notices: Sequence[Notice] = ()
    working: Sequence[Block] = ()


def outlook(forecast: UncertainLoad, expected: str, fmt: Formatter) -> Notice:
    """Return the notice for a case with no target. `expected` reads like "2.10 % blocking"."""
    return Notice(
        f"If the forecast is off by up to {fmt.target(forecast.error)}, expect {expected}."
    )


def outlook_with_target(
    forecast: UncertainLoad,
    expected: str,
    miss_chance: float,
    confidence: float,
    remedy: str,
    fmt: Formatter,
) -> Notice:
    return Notice(
        f"If the forecast is off by up to {fmt.target(forecast.error)}, expect {expected} and a "
        f"{MISS_CHANCE.text(miss_chance, fmt)} chance of missing the target. Being "
        f"{fmt.target(confidence)} sure takes {remedy}."
    )


def band_label(forecast: UncertainLoad, fmt: Formatter) -> str:
    return f"Load ± {fmt.target(forecast.error)}"


def working(forecast: UncertainLoad, confidence: float, fmt: Formatter) -> list[Block]:
    return [
        Heading("Forecast error"),
        f"Every load from {fmt.traffic(forecast.low)} to {fmt.traffic(forecast.high)} is taken "
        "as equally likely. Expected shares are over all calls, so busy outcomes weigh more. "
        f"With {fmt.target(confidence)} confidence the load stays within:",
        Formula(
            f"{fmt.operand(forecast.load)} × (1 + {fmt.entered(forecast.error)} × "
            f"(2 × {fmt.entered(confidence)} − 1)) = {fmt.traffic(forecast.quantile(confidence))}"
        ),
    ]
