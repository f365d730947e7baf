"""The simulator's core, which decides each call's fate, a chunk of calls at a time.

Times are in mean holding times.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from heapq import heappop, heappush, heapreplace
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from erlangcalc.models.numerics.arrays import Floats
from erlangcalc.progress import checkpoint
from erlangcalc.simulation.laws import EXPONENTIAL, HoldingLaw

ANSWERED, BLOCKED, ABANDONED = range(3)
_NO_CALL = 3
# A seed's calls depend on this, as a chunk's random numbers are drawn together.
CHUNK = 1 << 15
# About a millisecond's work, so that a cancelled run does not hold up the next one.
_CALLS_A_CHECKPOINT = 1024


@dataclass(frozen=True)
class CallClass:
    """One class of calls on a shared link.

    `reserved` units must stay free after one of its calls is admitted.
    """

    load: float
    width: int = 1
    limit: float = math.inf
    reserved: int = 0


@dataclass(frozen=True)
class System:
    """The servers and traffic to simulate.

    `lines` equal to `servers` makes a loss system, and `classes` make one of shared units. With
    finite `sources`, `load` is what they would offer if all were idle. `gaps` is the law of the
    times between calls: hyperexponential ones come in bursts.
    """

    servers: int
    load: float
    lines: float = math.inf
    patience: float = math.inf
    sources: float = math.inf
    holding: HoldingLaw = EXPONENTIAL
    gaps: HoldingLaw = EXPONENTIAL
    classes: tuple[CallClass, ...] = ()

    @property
    def queues(self) -> bool:
        """Whether a call can ever wait."""
        return min(self.lines, self.sources) > self.servers and not self.classes

    @property
    def blocks(self) -> bool:
        """Whether a call can ever be turned away."""
        return self.lines < self.sources or bool(self.classes)


class Calls(NamedTuple):
    """A chunk of calls, in order of arrival.

    `holding` is the time that a call wanted, whether or not it got it. `kind` is its class.
    """

    arrival: Floats
    holding: Floats
    wait: Floats
    fate: NDArray[np.int8]
    kind: NDArray[np.intp]

    def part(self, rows: slice | NDArray[np.bool_]) -> "Calls":
        return Calls(*(column[rows] for column in self))  # type: ignore[arg-type]


def stream(system: System, seed: int, chunk: int = CHUNK) -> Iterator[Calls]:
    """Yield chunks of calls without end, starting from an empty system.

    Memory does not grow with their number.
    """
    # A stream for each purpose, so that changing the holding law leaves the arrivals as they were.
    arrivals, holdings, choices = np.random.default_rng(seed).spawn(3)
    if system.classes:
        decide: _Loss | _Queue | _Link = _Link(system, choices)
    elif system.lines <= system.servers and math.isinf(system.sources):
        decide = _Loss(system)
    else:
        decide = _Queue(system, choices)
    now = 0.0
    while True:
        arrival = now + np.cumsum(system.gaps.draw(arrivals, chunk)) / system.load
        now = float(arrival[-1])
        blank = np.zeros(chunk), np.zeros(chunk, np.int8), np.zeros(chunk, np.intp)
        calls = Calls(arrival, system.holding.draw(holdings, chunk), *blank)
        decide(calls)
        yield calls if math.isinf(system.sources) else calls.part(calls.fate != _NO_CALL)


def _numbered(*columns: NDArray[Any]) -> Iterator[tuple[Any, ...]]:
    """Return each call's index and values as Python's numbers, which are quicker in a loop."""

    def stretch(start: int) -> Iterator[tuple[Any, ...]]:
        checkpoint()
        end = start + _CALLS_A_CHECKPOINT
        values = (column[start:end].tolist() for column in columns)
        return zip(range(start, end), *values, strict=False)

    return chain.from_iterable(map(stretch, range(0, columns[0].size, _CALLS_A_CHECKPOINT)))


class _Loss:
    """The state of a loss system, which marks the blocked calls of each chunk that it is given."""

    def __init__(self, system: System) -> None:
        self._free_at = [0.0] * system.servers or [math.inf]

    def __call__(self, calls: Calls) -> None:
        free_at, lost = self._free_at, []
        for index, arrival, end in _numbered(calls.arrival, calls.arrival + calls.holding):
            if free_at[0] <= arrival:
                heapreplace(free_at, end)
            else:
                lost.append(index)
        calls.fate[lost] = BLOCKED


class _Queue:
    """The state of a queue, which sets the wait and fate of the calls that it is given.

    Calls are answered in order of arrival, so a call's wait is known as it arrives: it lasts until
    a server is free.
    """

    def __init__(self, system: System, random: np.random.Generator) -> None:
        self._system, self._random = system, random
        self._free_at = [0.0] * system.servers or [math.inf]
        self._leaving: list[float] = []

    def __call__(self, calls: Calls) -> None:
        system, size = self._system, calls.arrival.size
        free_at, leaving, lines = self._free_at, self._leaving, system.lines
        counted = math.isfinite(min(lines, system.sources))
        patiences = system.patience * (self._random.standard_exponential(size) + 1e-300)
        # Each attempt comes from a source picked at random, and is no call if that one is busy.
        sources = system.sources * (1 - self._random.random(size))
        waits, fates = calls.wait.data, calls.fate.data
        rows = _numbered(calls.arrival, calls.holding, patiences, sources)
        for index, arrival, holding, patience, source in rows:
            if counted:
                while leaving and leaving[0] <= arrival:
                    heappop(leaving)
                if source <= len(leaving) or len(leaving) >= lines:
                    fates[index] = _NO_CALL if source <= len(leaving) else BLOCKED
                    continue
            wait = free_at[0] - arrival
            if wait <= 0:
                heapreplace(free_at, end := arrival + holding)
            elif wait <= patience:
                waits[index] = wait
                heapreplace(free_at, end := free_at[0] + holding)
            else:
                waits[index], fates[index] = patience, ABANDONED
                end = arrival + patience
            if counted:
                heappush(leaving, end)


class _Link:
    """The state of a shared link, which sets the class and fate of the calls that it is given."""

    def __init__(self, system: System, random: np.random.Generator) -> None:
        self._classes, self._random, self._free = system.classes, random, system.servers
        self._present = [0] * len(system.classes)
        self._leaving: list[tuple[float, int]] = []

    def __call__(self, calls: Calls) -> None:
        classes, present, leaving, free = self._classes, self._present, self._leaving, self._free
        loads = np.array([each.load for each in classes])
        calls.kind[:] = self._random.choice(loads.size, calls.kind.size, p=loads / loads.sum())
        lost = []
        for index, arrival, holding, kind in _numbered(calls.arrival, calls.holding, calls.kind):
            while leaving and leaving[0][0] <= arrival:
                gone = heappop(leaving)[1]
                present[gone] -= 1
                free += classes[gone].width
            own = classes[kind]
            if free - own.width >= own.reserved and present[kind] < own.limit:
                free -= own.width
                present[kind] += 1
                heappush(leaving, (arrival + holding, kind))
            else:
                lost.append(index)
        self._free = free
        calls.fate[lost] = BLOCKED
