"""The service targets that a planner can set.

A new one is a field, a line in TARGETS and an attribute of TargetInputs here, with the same key
in the model's `Targets`.
"""

from dataclasses import dataclass
from functools import cached_property

from erlangcalc.calculators.common import terms, traffic
from erlangcalc.calculators.common.queue.terms import ABANDONMENT, LEVELS
from erlangcalc.errors import InputError
from erlangcalc.framework.fields import Field
from erlangcalc.framework.formatter import Formatter, listed
from erlangcalc.framework.inputs import Inputs
from erlangcalc.framework.precision import Target
from erlangcalc.framework.results import Term
from erlangcalc.framework.units import DURATION, SHARE
from erlangcalc.models.numerics.check import MAX_AGENTS_NEEDED, MAX_LOAD

SERVICE_LEVEL = traffic.target_field(
    "service_level", "Service level", "80", "The least share of calls to answer within the time."
)
MAX_ANSWER_SPEED = traffic.duration_field(
    "max_answer_speed",
    "Average speed of answer (ASA)",
    "s",
    "15",
    "The longest average speed of answer (ASA) to allow: the mean wait of answered calls.",
)
MAX_OCCUPANCY = Field(
    "max_occupancy",
    "Maximum occupancy",
    SHARE,
    "%",
    "85",
    "The largest share of their time that agents may be busy.",
    most=1,
    least=MAX_LOAD / MAX_AGENTS_NEEDED,
    allow_most=False,
)
MAX_ABANDONMENT = traffic.target_field(
    "max_abandonment",
    "Maximum abandonment",
    "3",
    "The largest share of callers who may hang up while waiting (the abandonment rate).",
)


@dataclass(frozen=True)
class ServiceTarget:
    """A target's field, the figure that it applies to, and what a sentence calls it."""

    field: Field
    measure: Term
    article: str
    noun: str
    needs_hang_ups: bool = False

    def described(self, goal: float, fmt: Formatter) -> str:
        """Return the target in words, as in "the 80 % service level"."""
        amount = fmt.period(goal) if self.field.kind is DURATION else fmt.target(goal)
        return f"the {amount} {self.noun}"


TARGETS = (
    ServiceTarget(SERVICE_LEVEL, terms.SERVICE_LEVEL, "a", "service level"),
    ServiceTarget(MAX_ANSWER_SPEED, terms.ANSWER_SPEED, "an", "ASA"),
    ServiceTarget(MAX_OCCUPANCY, terms.OCCUPANCY, "a", "maximum occupancy"),
    ServiceTarget(MAX_ABANDONMENT, ABANDONMENT, "a", "maximum abandonment", needs_hang_ups=True),
)


@dataclass(frozen=True, kw_only=True)
class TargetInputs(Inputs):
    """The targets. One that is switched off is None."""

    service_level: float | None = None
    max_answer_speed: float | None = None
    max_occupancy: float | None = None
    max_abandonment: float | None = None

    @cached_property
    def goals(self) -> dict[str, float]:
        """The targets that are switched on, by their keys."""
        given = {target.field.key: self.value_of(target.field) for target in TARGETS}
        return {key: goal for key, goal in given.items() if goal is not None}

    def goal_for(self, measure: Term) -> Target | None:
        """Return the target on this figure, if one is set."""
        field = target_field_for(measure)
        if field is None or field.key not in self.goals:
            return None
        return Target(self.goals[field.key], is_minimum=field is SERVICE_LEVEL)

    def goals_text(self, fmt: Formatter, keys: list[str] | None = None) -> str:
        """Return these targets, or else all of them, in words."""
        wanted = [target for target in TARGETS if target.field.key in (keys or self.goals)]
        return listed([target.described(self.goals[target.field.key], fmt) for target in wanted])

    def require_target(self) -> None:
        if not self.goals:
            *others, last = (f"{target.article} {target.noun}" for target in TARGETS)
            remedy = f"set {', '.join(others)} or {last}"
            raise InputError(SERVICE_LEVEL.key, "there is no target to meet", remedy)


def target_field_for(measure: Term) -> Field | None:
    """Return the field that sets a target on this figure, if there is one."""
    if any(measure.key == level.key for level in LEVELS.values()):
        return SERVICE_LEVEL
    return next((target.field for target in TARGETS if target.measure == measure), None)
