"""The calls of an example's live picture: who is on the way, who has a line, and the tally."""

import math
from dataclasses import dataclass

from erlangcalc.framework.results import Figure, Result
from erlangcalc.framework.systems import LossSystem, QueueSystem
from erlangcalc.gui.animation.playback import Call, Playback
from erlangcalc.progress import checkpoint
from erlangcalc.simulation.engine import ANSWERED, System
from erlangcalc.studies.checks.findings import CannotSimulate
from erlangcalc.studies.checks.trials import trial_of

MOST_SERVERS, MOST_LOAD = 600, 1000
# In seconds on screen: a caller's way to the door, from there to a line, and away when refused.
APPROACH, ENTRY, RETREAT = 1.5, 0.35, 1.8
# The tally opens with about so many calls, to say something as soon as the slider moves.
_FIRST_CALLS = 300
_MOST_SETTLING_CALLS, _MOST_LULL_STEPS = 20_000, 200


@dataclass(frozen=True)
class Subject:
    """What a picture shows: a system, and the figure that its tally estimates.

    The figure is the blocking, or for a queue the service level. `target_time` is in seconds.
    """

    system: System
    figure: Figure
    holding_time: float = 1
    target_time: float | None = None
    counts_only_answered: bool = False


def subject_of(result: Result) -> Subject:
    """Return the subject of an answer's picture, or raise CannotSimulate with the reason."""
    trial, solved = trial_of(result), result.system
    system, figures = trial.system, {figure.term.key: figure for figure in trial.figures}
    if system.servers > MOST_SERVERS or system.load > MOST_LOAD:
        raise CannotSimulate("This system is too large to draw.")
    if system.load < 1e-6:
        raise CannotSimulate("There are no calls to show.")
    if isinstance(solved, LossSystem) and solved.lines == system.servers and "blocking" in figures:
        return Subject(system, figures["blocking"])
    if isinstance(solved, QueueSystem) and solved.agents == system.servers:
        of_answered = solved.service_level_of == "answered"
        if level := figures.get("service_level_answered" if of_answered else "service_level"):
            times = float(solved.setting.holding_time), float(solved.setting.target_time)
            return Subject(system, level, *times, of_answered)
    raise CannotSimulate("This answer has no system to draw.")


def _settling_time(system: System) -> float:
    """Return the holding times after which a system has forgotten that it started empty."""
    if not system.queues:
        return 6
    spare = math.sqrt(system.servers) - math.sqrt(system.load)
    slowest = min(1 / spare**2 if spare > 0 else math.inf, system.patience)
    return max(6, min(4 * slowest, _MOST_SETTLING_CALLS / system.load))


class Traffic:
    """A simulation in balance, as the picture shows it at the moment `now`.

    The playback runs a little ahead of `now`, so that callers can be seen coming. Times are in
    mean holding times, and `second` is as much of that as passes in a second on screen.
    """

    def __init__(self, subject: Subject, seed: int) -> None:
        self.subject, system = subject, subject.system
        # Heavy traffic is slowed so that single calls can be followed, and a queue more so.
        self.second = min(system.load ** (-1 / 3), 1) / (2.4 if system.queues else 1.5)
        self.second = max(self.second, 0.3 / system.load)
        self.now = 0.0
        self.counted = self.hits = 0
        # In order of arrival: those on their way, waiting, or still seen leaving.
        self.callers: list[Call] = []
        self._uncounted: list[Call] = []
        self._free_at = [0.0] * system.servers
        self._playback = Playback(system, seed, self._follow)
        self._run_to(_settling_time(system))
        self.reset_tally()
        self._run_to(self.now + _FIRST_CALLS / system.load)
        self._run_past_lull()

    @property
    def busy(self) -> list[int]:
        """The lines or agents that have a call."""
        return [line for line, end in enumerate(self._free_at) if end > self.now]

    @property
    def waiting(self) -> int:
        return sum(call.arrival <= self.now for call in self._uncounted)

    def seconds_since(self, moment: float) -> float:
        return (self.now - moment) / self.second

    def is_late(self, call: Call) -> bool:
        """Whether the caller has by now waited for longer than the target time."""
        target, waited = self.subject.target_time, min(call.wait, self.now - call.arrival)
        return target is not None and waited * self.subject.holding_time > target

    def reset_tally(self) -> None:
        self.counted = self.hits = 0

    def advance(self, seconds: float) -> None:
        """Go on by so many seconds on screen, or by less if they hold too many calls."""
        lead = (APPROACH + ENTRY) * self.second
        self._playback.advance(self.now + seconds * self.second + lead - self._playback.now)
        self.now = now = max(self._playback.now - lead, self.now)
        unsettled = []
        for call in self._uncounted:
            # A waiting call's end of wait can lie a rounding error before its line comes free.
            if call.arrival + call.wait > now or (call.fate == ANSWERED and call.line is None):
                unsettled.append(call)
            else:
                self._count(call)
        self._uncounted = unsettled
        gone = now - RETREAT * self.second
        self.callers = [call for call in self.callers if call.arrival + call.wait > gone]

    def _run_to(self, moment: float) -> None:
        while moment - self.now > 1e-9 * moment and not self._playback.overflowed:
            checkpoint()
            self.advance((moment - self.now) / self.second)

    def _run_past_lull(self) -> None:
        """Run on until the usual number are busy, since an idle picture looks broken."""
        system = self.subject.system
        for _ in range(_MOST_LULL_STEPS):
            if len(self.busy) >= min(system.load, system.servers):
                return
            self._run_to(self.now + 0.05)

    def _follow(self, call: Call) -> None:
        self.callers.append(call)
        self._uncounted.append(call)

    def _count(self, call: Call) -> None:
        is_answered = call.fate == ANSWERED
        if call.line is not None:
            self._free_at[call.line] = call.arrival + call.wait + call.holding
        self.counted += is_answered or not self.subject.counts_only_answered
        if self.subject.target_time is None:
            self.hits += not is_answered
        else:
            self.hits += is_answered and not self.is_late(call)
