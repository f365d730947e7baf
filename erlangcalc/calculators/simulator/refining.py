"""Runs a question's simulations side by side, with interim results for whoever listens."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from erlangcalc.calculators.simulator.systems import RunInputs
from erlangcalc.framework.results import Result
from erlangcalc.progress import checkpoint, interim_listener
from erlangcalc.simulation import runs
from erlangcalc.simulation.engine import System
from erlangcalc.simulation.studies import OngoingStudy, Study

SECONDS_BETWEEN_RESULTS = 0.25
# The calls of a first estimate, over all its systems: a few milliseconds' work.
FIRST_CALLS = 3000
# A run of no more calls than this is over as soon as a first estimate could be shown.
_QUICK_CALLS = 2 * FIRST_CALLS

# Sets up the study of a system, for so many calls and a seed.
Start = Callable[[System, int, int], OngoingStudy]


@dataclass(frozen=True)
class Stage:
    """What the simulations of one question show at some point, a study for each system.

    `will_settle` says whether the calls asked for are enough to trust an interval. The `is_first`
    stage is on show as the key is pressed, so nothing slow may go into it.
    """

    studies: Sequence[Study]
    asked: int
    will_settle: bool
    is_first: bool = False

    @property
    def calls(self) -> int:
        """The calls that have been measured on every system."""
        return min(study.run.calls for study in self.studies)

    @property
    def is_final(self) -> bool:
        return self.calls == self.asked

    @property
    def has_estimates(self) -> bool:
        return all(study.estimates for study in self.studies)

    @property
    def weakest(self) -> runs.Run:
        return min((study.run for study in self.studies), key=lambda run: run.spells)


def refine(
    systems: Sequence[System], start: Start, inputs: RunInputs, describe: Callable[[Stage], Result]
) -> Result:
    """Simulate each system, and return the final result. Listening never changes that."""
    calls, seed = inputs.run
    ongoing = [start(system, calls, seed) for system in systems]
    simulations = [study.simulation for study in ongoing]
    will_settle = all(simulation.will_settle for simulation in simulations)

    def result(studies: Sequence[OngoingStudy], *, is_first: bool = False) -> Result:
        return describe(Stage([each.so_far() for each in studies], calls, will_settle, is_first))

    listener = interim_listener()
    if listener and sum(each.warm_up + calls for each in simulations) > _QUICK_CALLS:
        listener(result(_short_runs(systems, start, calls, seed) or ongoing, is_first=True))
    shown_at = time.monotonic()
    while unfinished := [each for each in simulations if not each.is_finished]:
        checkpoint(sum(each.share_done for each in simulations) / len(simulations))
        has_measured = all(each.measured > FIRST_CALLS for each in simulations)
        is_due = time.monotonic() - shown_at >= SECONDS_BETWEEN_RESULTS
        if listener and is_due and (has_measured or not _can_start_short(systems, calls)):
            listener(result(ongoing))
            shown_at = time.monotonic()
        min(unfinished, key=lambda each: each.measured).advance()
    return result(ongoing)


def _can_start_short(systems: Sequence[System], calls: int) -> bool:
    few = FIRST_CALLS // len(systems)
    return few < calls and all(runs.gives_estimate(system, few) for system in systems)


def _short_runs(
    systems: Sequence[System], start: Start, calls: int, seed: int
) -> list[OngoingStudy]:
    """Return a finished short run of each system, or none if that would say nothing.

    These are runs of their own, since the full run's first chunk takes too long to wait for.
    """
    if not _can_start_short(systems, calls):
        return []
    short = [start(system, FIRST_CALLS // len(systems), seed) for system in systems]
    for study in short:
        study.simulation.finish()
    return short
