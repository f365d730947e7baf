"""A plan's totals for each day, or for each month or year of a long one."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from erlangcalc.calculators.common import terms
from erlangcalc.calculators.common.intervals import LEVEL_ON_HAND
from erlangcalc.calculators.plan import terms as own
from erlangcalc.calculators.plan.inputs import PlanInputs
from erlangcalc.framework.precision import Target
from erlangcalc.framework.results import Column, Table, Term
from erlangcalc.models.numerics.arrays import Floats
from erlangcalc.planning.intervals import HOUR, Seconds, day_name, month_name, needs_year
from erlangcalc.planning.plan import Plan

_MOST_ROWS = 62
_DATE_UNITS = {"month": "datetime64[M]", "year": "datetime64[Y]"}


def overview(plan: Plan, level: Term, inputs: PlanInputs) -> Table | None:
    """Return totals by the shortest period that fits a page; None for one day, or if none fits."""
    intervals = plan.intervals
    if intervals.is_one_day:
        return None
    for period in ("day", *(_DATE_UNITS if intervals.calendar == "dates" else ())):
        if (totals := Totals(plan, period)).numbers.size <= _MOST_ROWS:
            return totals.table(level, inputs.goal_for(level), inputs.hourly_cost)
    return None


class Totals:
    """Totals for each period that has intervals. One with no calls has a level of NaN."""

    def __init__(self, plan: Plan, period: str = "day") -> None:
        self._plan, self._period = plan, period
        number: Seconds = plan.intervals.days
        if period in _DATE_UNITS:
            number = number.astype("datetime64[D]").astype(_DATE_UNITS[period]).astype(np.int64)
        self._first = np.flatnonzero(np.append(True, number[1:] != number[:-1]))
        self.numbers = number[self._first]

    @cached_property
    def level(self) -> Floats:
        plan = self._plan
        return self._weighted(plan.level(plan.service), plan.service.abandonment)

    @cached_property
    def level_on_hand(self) -> Floats:
        return self._weighted(self._plan.level_on_hand, self._plan.service_on_hand.abandonment)

    def lowest(self, levels: Floats) -> Floats:
        return np.fmin.reduceat(np.where(self._plan.calls > 0, levels, np.nan), self._first)

    def _total(self, values: Floats) -> Floats:
        return np.add.reduceat(np.nan_to_num(values), self._first)

    def _weighted(self, levels: Floats, abandonment: Floats) -> Floats:
        of_answered = self._plan.policy.targets.service_level_of == "answered"
        calls = self._plan.calls * (1 - abandonment * of_answered) * ~np.isnan(levels)
        total = self._total(calls)
        return self._total(calls * levels) / np.where(total > 0, total, np.nan)

    def _hours(self, people: Floats) -> Floats:
        return self._total(people * self._plan.intervals.length) / HOUR

    def _name(self, number: int) -> str:
        if self._period == "year":
            return str(np.datetime64(number, "Y"))
        if self._period == "month":
            return month_name(number)
        intervals = self._plan.intervals
        return day_name(number, intervals.calendar, with_year=needs_year(intervals.start))

    def table(self, level: Term, goal: Target | None, wage: float | None) -> Table:
        plan, staff = self._plan, self._plan.intervals.staff
        hours, period = self._hours(plan.scheduled), self._period
        name = replace(own.DAY, label=period.capitalize())
        columns = [
            Column(name, list(map(self._name, self.numbers.tolist())), is_name=True),
            Column(terms.CALLS, self._total(plan.calls)),
            Column(own.STAFF_HOURS, hours),
            Column(own.PEAK_STAFF, np.maximum.reduceat(plan.scheduled, self._first)),
            Column(level, self.level, target=goal),
        ]
        if wage is not None:
            columns.append(Column(own.COST, hours * wage))
        if staff is not None:
            short = self._hours(np.maximum(plan.scheduled - staff, 0))
            columns += [
                Column(LEVEL_ON_HAND, self.level_on_hand, target=goal),
                Column(own.SHORT_HOURS, short),
            ]
        return Table(f"{name.label} by {period}", tuple(columns))
