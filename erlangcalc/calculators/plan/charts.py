"""A plan through the day, and a longer one day by day."""

import numpy as np

from erlangcalc.calculators.common import terms, timeline
from erlangcalc.calculators.common.guides import target_guides
from erlangcalc.calculators.plan import terms as own
from erlangcalc.calculators.plan.inputs import PlanInputs
from erlangcalc.calculators.plan.totals import Totals
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Chart, Curve, Plot
from erlangcalc.planning.intervals import DAY
from erlangcalc.planning.plan import Plan


def all_charts(plan: Plan, inputs: PlanInputs, fmt: Formatter) -> tuple[Chart, ...]:
    intervals = plan.intervals
    line = timeline.Timeline(
        intervals.start, intervals.length, intervals.calendar, inputs.day, calls=intervals.calls
    )

    def staff() -> Plot:
        shrunk = plan.policy.shrinkage > 0
        curves = [
            line.area("Workload (E)", plan.load),
            line.steps("Agents", plan.agents, main=not shrunk),
        ]
        if shrunk:
            curves.append(line.steps("Scheduled", plan.scheduled))
        if intervals.staff is not None:
            curves.append(line.steps("Current staff", np.nan_to_num(intervals.staff), main=False))
        return line.plot(own.PEOPLE, curves)

    def service() -> Plot:
        curves = [line.dots("As planned", plan.level(plan.service))]
        if intervals.staff is not None:
            curves.append(line.dots("Current staff", plan.level_on_hand))
        guides = target_guides(inputs.service_level, fmt)
        return line.plot(inputs.level_term, curves, guides, daily=lambda: _daily_levels(plan))

    heat = Chart("heat", "By day", lambda: line.heat_map(terms.SCHEDULED, plan.scheduled))
    return (
        Chart("staff", "Staff", staff),
        Chart("calls", "Calls", lambda: line.plot(terms.CALLS, [line.steps("Calls", plan.calls)])),
        Chart("service", "Service level", service),
        *([] if intervals.is_one_day else [heat]),
    )


def _daily_levels(plan: Plan) -> list[Curve]:
    days = Totals(plan)
    levels = {"As planned, whole day": days.level}
    if plan.intervals.staff is None:
        worst = "As planned, worst interval"
        levels[worst] = days.lowest(plan.level(plan.service))
    else:
        worst = "Current staff, worst interval"
        levels |= {
            "Current staff, whole day": days.level_on_hand,
            worst: days.lowest(plan.level_on_hand),
        }
    x = (days.numbers + 0.5) * DAY
    return [
        Curve(label, x[~np.isnan(y)], y[~np.isnan(y)], "points", main=label != worst)
        for label, y in levels.items()
    ]
