"""A plan's totals for each day."""

from functools import cached_property

import numpy as np

from erlangcalc.calculators import terms
from erlangcalc.calculators.plan import terms as own
from erlangcalc.calculators.results import Column, Table, Term
from erlangcalc.calculators.show import Show
from erlangcalc.calculators.tabular import Worded
from erlangcalc.models.arrays import Floats
from erlangcalc.planning.intervals import HOUR, WEEKDAYS, day_label, weekday_of
from erlangcalc.planning.plan import Plan


class Days:
    """Only the days that have intervals. A day with no calls to judge it by has a level of NaN."""

    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        day = plan.intervals.days
        self._first = np.flatnonzero(np.append(True, day[1:] != day[:-1]))
        self.numbers = day[self._first]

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

    def _name(self, day: int) -> str:
        calendar = self._plan.intervals.calendar
        weekday = f"{WEEKDAYS[weekday_of(day)]} " if calendar == "dates" else ""
        return weekday + day_label(day, calendar)

    def table(self, level: Term, goal: float | None, wage: float | None, show: Show) -> Table:
        def exact(hours: Floats) -> list[Worded]:
            return [Worded.of(value, own.hours_text(value, show)) for value in hours.tolist()]

        plan, staff = self._plan, self._plan.intervals.staff
        hours = self._hours(plan.scheduled)
        columns = [
            Column(own.DAY, list(map(self._name, self.numbers.tolist())), is_name=True),
            Column(terms.CALLS, self._total(plan.calls)),
            Column(own.STAFF_HOURS, exact(hours)),
            Column(own.PEAK_STAFF, np.maximum.reduceat(plan.scheduled, self._first)),
            Column(level, self.level, target=goal),
        ]
        if wage is not None:
            columns.append(Column(own.COST, hours * wage))
        if staff is not None:
            short = self._hours(np.maximum(plan.scheduled - staff, 0))
            columns += [
                Column(own.LEVEL_ON_HAND, self.level_on_hand, target=goal),
                Column(own.SHORT_HOURS, exact(short)),
            ]
        return Table("Day by day", tuple(columns))
