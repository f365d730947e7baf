"""A queue with its agents, traffic and targets."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from erlangcalc.calculators.common import terms
from erlangcalc.calculators.delay.inputs import QueueInputs
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.precision import Target
from erlangcalc.framework.results import Figure, Term
from erlangcalc.framework.systems import QueueSystem
from erlangcalc.models.numerics import search
from erlangcalc.models.numerics.arrays import Bools, Floats, Rows
from erlangcalc.models.queues import line_sizing, queueing, staffing
from erlangcalc.models.queues.measures import QueueResult, Setting
from erlangcalc.models.queues.waits import Waits

_LOAD_STEPS = 1e9


@dataclass(frozen=True)
class Centre:
    """A call centre: these agents and this load, with everything else as in `inputs`."""

    agents: float
    load: float
    inputs: QueueInputs

    @cached_property
    def setting(self) -> Setting:
        inputs, holding_time = self.inputs, self.inputs.holding_time
        patience = inputs.mean_patience(holding_time)
        return Setting(holding_time, inputs.target_time, patience, inputs.lines)

    @property
    def system(self) -> QueueSystem:
        definition, stable = self.inputs.level_definition, bool(self.result.stable)
        return QueueSystem(self.agents, self.load, self.setting, definition, stable)

    @property
    def as_erlang_c(self) -> "Centre":
        """The same case if nobody hung up and no call were blocked."""
        patient = replace(
            self.inputs,
            lines=math.inf,
            max_abandonment=None,
            patience_from=None,
            patience=math.inf,
            observed_wait=None,
        )
        return replace(self, inputs=patient)

    def on_lines(self, lines: float) -> "Centre":
        return replace(self, inputs=replace(self.inputs, lines=lines))

    @property
    def staffed(self) -> "Centre":
        """The same traffic with the fewest agents that meet the targets."""
        return replace(self, agents=self.agents_needed)

    def level(self, result: QueueResult) -> Floats:
        """Return the service level, by the definition in use."""
        return np.asarray(getattr(result, self.inputs.level_term.key))

    def target_on(self, term: Term) -> Target | None:
        if term is terms.BLOCKING:
            return Target(self.inputs.blocking) if self.inputs.blocking else None
        return self.inputs.goal_for(term)

    def figure(self, term: Term, fmt: Formatter) -> Figure:
        """Return one of the queue's measures, held to its target if it has one."""
        return Figure.judged(term, getattr(self.result, term.key), self.target_on(term), fmt)

    def shown(self, term: Term, fmt: Formatter) -> str:
        """Write one of the queue's measures as its figure reads."""
        return term.text(getattr(self.result, term.key), fmt, self.target_on(term))

    def measure(self, agents: ArrayLike, load: ArrayLike) -> QueueResult:
        return queueing.measure(agents, load, self.setting)

    @cached_property
    def result(self) -> QueueResult:
        return self.measure(self.agents, self.load)

    @cached_property
    def waits(self) -> Waits:
        return Waits(self.agents, self.load, self.setting, self.result)

    @cached_property
    def agents_needed(self) -> float:
        """The fewest agents that meet the targets; more than the lines if no team does."""
        return float(staffing.agents_for(self.load, self.setting, self.inputs.targets))

    @cached_property
    def most_load(self) -> float:
        return staffing.most_load(self.agents, self.setting, self.inputs.targets)

    def most_load_within(self, blocking: float) -> float:
        """Return the greatest load that meets the targets and this blocking, to nine digits."""

        def load_after(steps: ArrayLike) -> Floats:
            return np.asarray(self.most_load * (1 - np.divide(steps, _LOAD_STEPS)))

        def meets(steps: Floats, _: Rows) -> Bools:
            return np.asarray(self.measure(self.agents, load_after(steps)).blocking) <= blocking

        return float(load_after(search.fewest(meets, np.zeros(1), 0, _LOAD_STEPS)[0]))

    def lines_needed(self, blocking: float) -> float:
        """Return the lines for this blocking and the service level; infinite if none will do."""
        team = self.agents, self.load, self.setting
        return float(
            line_sizing.lines_with_service(*team, blocking, self.inputs.targets, self.result)
        )

    @property
    def missed(self) -> list[str]:
        """The keys of the targets that these agents miss."""
        return self.inputs.missed(self.result)
