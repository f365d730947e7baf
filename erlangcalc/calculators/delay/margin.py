"""What an error in the forecast does to a team, and the team that is safe against it."""

from dataclasses import replace

import numpy as np

from erlangcalc.calculators.common import uncertainty
from erlangcalc.calculators.common.queue import terms as own
from erlangcalc.calculators.common.uncertainty import ForecastRisk
from erlangcalc.calculators.delay.centre import Centre
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Figure
from erlangcalc.models.numerics.arrays import Floats
from erlangcalc.models.numerics.uncertain_load import UncertainLoad


def assess(centre: Centre, fmt: Formatter) -> ForecastRisk:
    forecast = centre.inputs.uncertain(centre.load)
    if forecast is None or centre.load == 0:
        return ForecastRisk()
    confidence, expected = centre.inputs.confidence, _expected_level(centre, forecast)
    goal = centre.target_on(centre.inputs.level_term)
    figures = [Figure(own.EXPECTED_LEVEL, expected, target=goal)]
    level = f"a service level of {figures[0].shown(fmt)}"
    notice = uncertainty.outlook(forecast, level, fmt)
    if centre.inputs.goals:
        chance = forecast.chance_above(centre.most_load)
        busier = replace(centre, load=forecast.quantile(confidence))
        safe = busier.agents_needed
        figures.append(Figure(uncertainty.MISS_CHANCE, chance))
        remedy = "more lines"
        if safe <= centre.setting.lines:
            figures.append(Figure(own.CONFIDENT_AGENTS, safe))
            remedy = fmt.count(safe, "agent")
            if centre.inputs.blocking and not centre.inputs.lines_are_limited:
                lines = busier.staffed.lines_needed(centre.inputs.blocking)
                remedy += f" on {fmt.count(lines, fmt.line)}"
        notice = uncertainty.outlook_with_target(forecast, level, chance, confidence, remedy, fmt)
    working = uncertainty.working(forecast, confidence, fmt)
    return ForecastRisk(forecast, figures, [notice], working)


def _expected_level(centre: Centre, forecast: UncertainLoad) -> float:
    setting = centre.setting
    # Hang-ups let a large team hold the wait below the target time until well into overload.
    knee = centre.agents * np.exp(min(setting.target_time / setting.patience, 1))

    def share_of_calls(name: str, scale: float = 1) -> float:
        def at(loads: Floats) -> Floats:
            values = getattr(centre.measure(centre.agents, loads), name)
            return np.asarray(values * scale / loads if name == "throughput" else values)

        return forecast.share_of_calls(at, knee)

    if centre.inputs.level_definition != "answered":
        return min(share_of_calls(centre.inputs.level_term.key), 1)
    answered = share_of_calls("throughput", setting.holding_time)
    return min(share_of_calls("service_level") / answered, 1) if answered else 0
