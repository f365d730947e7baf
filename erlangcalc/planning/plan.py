"""Staffs every interval on its own, and adds the intervals up."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from erlangcalc.models import line_sizing, queueing, staffing
from erlangcalc.models.arrays import Floats
from erlangcalc.models.measures import QueueResult, Setting
from erlangcalc.models.targets import Targets
from erlangcalc.planning.intervals import DAY, HOUR, Intervals


@dataclass(frozen=True)
class Policy:
    """`volume` and `handling` multiply the forecast's calls and holding times."""

    targets: Targets
    target_time: float
    patience: float = np.inf
    shrinkage: float = 0
    blocking: float = 0.01
    volume: float = 1
    handling: float = 1


class Plan:
    """Each figure is worked out when it is first asked for."""

    def __init__(self, intervals: Intervals, policy: Policy) -> None:
        self.intervals, self.policy = intervals, policy
        self.calls = intervals.calls * policy.volume
        self.holding_time = intervals.holding_time * policy.handling
        self.load = self.calls * self.holding_time / intervals.length
        # An interval with no calls may have no holding time either.
        holding_time = np.where(self.holding_time > 0, self.holding_time, 1)
        self.setting = Setting(holding_time, policy.target_time, policy.patience)

    @cached_property
    def agents(self) -> Floats:
        return staffing.agents_for(self.load, self.setting, self.policy.targets)

    @cached_property
    def fractional_agents(self) -> Floats:
        return staffing.fractional_agents(
            self.agents, self.load, self.setting, self.policy.targets, self.service
        )

    @cached_property
    def scheduled(self) -> Floats:
        return staffing.scheduled_staff(self.agents, self.policy.shrinkage)[0]

    @cached_property
    def lines(self) -> Floats:
        return line_sizing.lines_for(self.agents, self.load, self.setting, self.policy.blocking)

    @cached_property
    def service(self) -> QueueResult:
        return queueing.measure(self.agents, self.load, self.setting)

    @cached_property
    def agents_on_hand(self) -> Floats:
        """The whole agents left of the staff on hand after shrinkage; NaN where it is not known."""
        staff = self.intervals.staff
        if staff is None:
            return np.full_like(self.load, np.nan)
        return staffing.agents_from_staff(staff, self.policy.shrinkage)

    @cached_property
    def service_on_hand(self) -> QueueResult:
        return queueing.measure(np.nan_to_num(self.agents_on_hand), self.load, self.setting)

    def level(self, result: QueueResult) -> Floats:
        """The service level by the policy's definition."""
        return np.asarray(self.policy.targets.reached(result)["service_level"])

    def overall_level(self, result: QueueResult, counted: Floats | float = 1) -> float:
        """Over the intervals `counted`: 1 if they have no calls, and 0 if none is answered."""
        of_answered = self.policy.targets.service_level_of == "answered"
        weights = counted * (1 - result.abandonment if of_answered else 1)
        no_calls = not (self.calls * counted).any()
        return self.call_weighted(self.level(result), weights, otherwise=float(no_calls))

    @property
    def level_on_hand(self) -> Floats:
        """NaN where the staff are not known."""
        return np.where(np.isnan(self.agents_on_hand), np.nan, self.level(self.service_on_hand))

    @property
    def peak(self) -> int:
        """The row with the most agents; of several, the one with the most work."""
        return int(np.where(self.agents == self.agents.max(), self.load, -1).argmax())

    def call_weighted(
        self, values: Floats, weights: Floats | float = 1, otherwise: float = 0
    ) -> float:
        calls = self.calls * weights
        used = calls > 0
        return float(np.average(values[used], weights=calls[used])) if used.any() else otherwise

    def hours(self, people: Floats) -> float:
        return float(np.nansum(people * self.intervals.length) / HOUR)

    @property
    def days(self) -> int:
        """Calendar days from the first interval to the last."""
        start = self.intervals.start
        return 1 if self.intervals.is_one_day else int(start[-1] // DAY - start[0] // DAY) + 1

    @property
    def weeks(self) -> float:
        """A full-timer gives a fifth of a week for each day, and at most five days in seven."""
        weeks, rest = divmod(self.days, 7)
        return weeks + min(rest, 5) / 5

    def full_time_equivalents(self, hours_a_week: float) -> float:
        return self.hours(self.scheduled) / (hours_a_week * self.weeks)
