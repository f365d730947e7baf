"""A run of a system: its warm-up dropped, and the rest summed into batches."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from erlangcalc.models.numerics.arrays import Floats
from erlangcalc.progress import checkpoint
from erlangcalc.simulation import estimates
from erlangcalc.simulation.engine import CHUNK, Calls, System, stream
from erlangcalc.simulation.estimates import Estimate

MOST_CALLS = 1_000_000_000
_LEAST_BATCHES, _MOST_BATCHES = 8, 32
# In memories: how long the warm-up is, and how long a batch must be to forget the one before.
_WARM_UP, _BATCH = 10, 10
# The calls so far are summed in up to this many equal pieces, from which batches are made.
_PIECES = 4 * _MOST_BATCHES

# What each call of a chunk adds to each named sum.
Tally = Callable[[Calls], Mapping[str, ArrayLike]]


def memory(system: System) -> float:
    """Return about how many holding times the system takes to forget its state."""
    n, a = system.servers, system.load
    of_one_call = max((1 + system.holding.variance) / 2, 1)
    if system.classes or system.lines <= n or n == 0:
        return of_one_call
    # The queue drifts back to empty, or is thinned by hang-ups, or wanders between its two ends.
    places = min(system.lines, system.sources) - n
    rates = ((math.sqrt(n) - math.sqrt(a)) ** 2, 1 / system.patience, 10 * n / max(places, 1) ** 2)
    filling = places / (a - n) / _WARM_UP if a > n and math.isinf(system.patience) else 0
    unevenness = max((system.gaps.variance + system.holding.variance) / 2, 1)
    return max(of_one_call, unevenness / max(*rates, 1e-30), min(filling, places**2 / n))


@dataclass(frozen=True)
class Run:
    """A run's named sums, each by batch. "calls" and "time" are always among them.

    `calls` is how many were measured, and `spells` how many independent stretches they amount to.
    """

    sums: Mapping[str, Floats]
    calls: int
    warm_up_calls: int
    spells: float

    @property
    def long_enough(self) -> bool:
        return self.spells >= _LEAST_BATCHES * _BATCH

    @property
    def gives_estimate(self) -> bool:
        """Whether the run fills one batch. A shorter one shows only a passing state."""
        return self.spells >= _BATCH

    def share(self, part: str, whole: str = "calls") -> Estimate:
        """Return the estimate of one sum as a share of another."""
        return self._doubted_if_short(
            estimates.share(self.sums[part], self.sums[whole], self.spells)
        )

    def amount(self, total: str, count: str) -> Estimate:
        """Return the estimate of one sum per unit of another."""
        return self._doubted_if_short(estimates.amount(self.sums[total], self.sums[count]))

    def mean(self, batches: Floats) -> Estimate:
        return self._doubted_if_short(estimates.mean(batches))

    def _doubted_if_short(self, estimate: Estimate) -> Estimate:
        return estimate if self.long_enough else replace(estimate, reliable=False)


def _calls_per_memory(system: System) -> float:
    # Finite sources call less as more of them are busy.
    rate = system.load / (1 + system.load / system.sources)
    return max(rate * memory(system), 1, system.gaps.variance)


def warm_up_calls(system: System, calls: int) -> int:
    return math.ceil(min(_WARM_UP * _calls_per_memory(system), max(calls, 100_000)))


def gives_estimate(system: System, calls: int) -> bool:
    """Return True if a run of so many calls would fill one batch."""
    return calls / _calls_per_memory(system) >= _BATCH


def _batches(spells: float) -> int:
    return int(min(max(spells / _BATCH, _LEAST_BATCHES), _MOST_BATCHES))


class Simulation:
    """A run under way, which goes on by a chunk of calls at a time.

    `tally` sees every chunk, the warm-up's too, so it may carry state from one to the next.
    `measured` counts the calls after the warm-up, and is negative during it.
    """

    def __init__(self, system: System, calls: int, seed: int, tally: Tally) -> None:
        self.calls, self.warm_up = calls, warm_up_calls(system, calls)
        self.measured = -self.warm_up
        self._tally, self._per_memory = tally, _calls_per_memory(system)
        self._chunks = stream(system, seed, min(self.warm_up + calls, CHUNK))
        self._clock = 0.0
        self._sums: dict[str, Floats] = {}
        # The final batches fill one after another, so most are empty until late in the run.
        self._pieces = _Pieces()

    @property
    def is_finished(self) -> bool:
        return self.measured >= self.calls

    @property
    def will_settle(self) -> bool:
        """Whether the finished run will be long enough for its intervals to be trusted."""
        return Run({}, self.calls, self.warm_up, self.calls / self._per_memory).long_enough

    @property
    def share_done(self) -> float:
        return (self.warm_up + self.measured) / (self.warm_up + self.calls)

    def advance(self) -> None:
        """Simulate the next chunk of calls."""
        chunk = next(self._chunks).part(slice(self.calls - self.measured))
        if not (size := chunk.arrival.size):
            return
        gaps = np.diff(chunk.arrival, prepend=self._clock)
        amounts = {"calls": np.ones(size), "time": gaps, **self._tally(chunk)}
        dropped, first = max(-self.measured, 0), max(self.measured, 0)
        self.measured, self._clock = self.measured + size, float(chunk.arrival[-1])
        if self.measured <= 0:
            return
        kept = {name: np.broadcast_to(values, size)[dropped:] for name, values in amounts.items()}
        batches = _batches(self.calls / self._per_memory)
        batch = np.arange(first, self.measured) * batches // self.calls
        for name, values in kept.items():
            checkpoint()
            sums = self._sums.get(name, np.zeros(batches))
            self._sums[name] = sums + np.bincount(batch, values, batches)
        if not self.is_finished:
            self._pieces.add(kept, first, self.measured)

    def so_far(self) -> Run:
        """Return the run as far as it has got. It has no sums during the warm-up."""
        calls = max(self.measured, 0)
        spells = calls / self._per_memory
        sums = self._sums if self.is_finished else self._pieces.in_batches(_batches(spells))
        return Run(sums, calls, self.warm_up, spells)

    def finish(self) -> Run:
        while not self.is_finished:
            checkpoint(self.share_done)
            self.advance()
        return self.so_far()


class _Pieces:
    """Named sums over equal pieces of a run. The pieces double in length as the run grows."""

    def __init__(self) -> None:
        self._length, self._used = 1, 0
        self._sums: dict[str, Floats] = {}

    def add(self, amounts: Mapping[str, NDArray[Any]], first: int, end: int) -> None:
        """Add the amounts of the calls numbered from `first` up to `end`."""
        while end > self._length * _PIECES:
            self._length *= 2
            for sums in self._sums.values():
                sums[:] = np.append(sums[::2] + sums[1::2], np.zeros(_PIECES // 2))
        self._used = math.ceil(end / self._length)
        pieces = np.arange(first // self._length, self._used)
        starts = np.maximum(pieces * self._length - first, 0)
        for name, values in amounts.items():
            sums = self._sums.setdefault(name, np.zeros(_PIECES))
            sums[pieces] += np.add.reduceat(values, starts, dtype=float)

    def in_batches(self, batches: int) -> dict[str, Floats]:
        batches = min(batches, self._used)
        starts = np.arange(batches) * self._used // max(batches, 1)
        return {name: np.add.reduceat(sums, starts) for name, sums in self._sums.items()}


def run(system: System, calls: int, seed: int, tally: Tally) -> Run:
    """Simulate the system, and return the sums of its calls after the warm-up."""
    return Simulation(system, calls, seed, tally).finish()
