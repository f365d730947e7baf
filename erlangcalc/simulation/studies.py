"""The named figures that the simulator measures on each kind of system, in holding times."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from erlangcalc.models.numerics.arrays import Floats
from erlangcalc.progress import checkpoint
from erlangcalc.simulation import queue, runs
from erlangcalc.simulation.engine import BLOCKED, Calls, System
from erlangcalc.simulation.estimates import Estimate
from erlangcalc.simulation.laws import HoldingLaw
from erlangcalc.simulation.path import Path

Estimates = Mapping[str, Estimate]


@dataclass(frozen=True)
class Study:
    """The estimates from one run, by name, with the run itself.

    `shares[k]` is the share of time with k calls present, or on a link k units busy.
    """

    estimates: Estimates
    shares: Floats
    run: runs.Run


@dataclass(frozen=True)
class OngoingStudy:
    """A simulation that has been set up, with the way to estimate its figures from its sums."""

    simulation: runs.Simulation
    estimate: Callable[[runs.Run], Estimates]
    path: Path | None = None

    def so_far(self) -> Study:
        """Return what the calls so far show. An unfinished run may have no estimates yet."""
        run = self.simulation.so_far()
        if not (self.simulation.is_finished or run.gives_estimate):
            return Study({}, np.zeros(0), run)
        return Study(self.estimate(run), self.path.shares if self.path else np.zeros(0), run)

    def finish(self) -> Study:
        self.simulation.finish()
        return self.so_far()


def _start(
    system: System,
    calls: int,
    seed: int,
    target_time: float,
    more: runs.Tally,
    estimate: Callable[[runs.Run], Estimates],
) -> OngoingStudy:
    queue.check_run(system, calls)
    path, usual = Path(system, runs.warm_up_calls(system, calls)), queue.tally_of(target_time)

    def tally(chunk: Calls) -> Mapping[str, ArrayLike]:
        return {**usual(chunk), **more(chunk), "full": path.follow(chunk, system.servers)}

    return OngoingStudy(runs.Simulation(system, calls, seed, tally), estimate, path)


def _queue_estimates(system: System, run: runs.Run) -> dict[str, Estimate]:
    found = vars(queue.summarise(system, run, 1))
    return {name: value for name, value in found.items() if isinstance(value, Estimate)}


def blocking_and_wait(system: System, calls: int, seed: int) -> OngoingStudy:
    """Set up a study of the calls alone, which saves following the number present."""
    simulation = runs.Simulation(system, calls, seed, queue.tally_of(0))
    return OngoingStudy(simulation, lambda run: _queue_estimates(system, run))


def loss(system: System, calls: int, seed: int) -> OngoingStudy:
    """Set up the study of a loss system: its three kinds of blocking and its occupancy."""

    def more(chunk: Calls) -> Mapping[str, ArrayLike]:
        return {"wanted": chunk.holding, "lost": chunk.holding * (chunk.fate == BLOCKED)}

    def estimate(run: runs.Run) -> Estimates:
        usual, never = queue.summarise(system, run, 1), Estimate.fixed(0)
        if math.isinf(system.sources):
            traffic = run.share("lost", "wanted")
        elif usual.blocking == never:
            traffic = never
        else:
            traffic = _traffic_blocking(system, run, usual.blocking)
        can_fill = system.sources >= system.servers
        return {
            "blocking": usual.blocking,
            "time_blocking": run.share("full", "time") if can_fill else never,
            "traffic_blocking": traffic,
            "occupancy": usual.occupancy,
        }

    return _start(system, calls, seed, 0, more, estimate)


def _traffic_blocking(system: System, run: runs.Run, blocking: Estimate) -> Estimate:
    """Return the traffic blocking of finite sources, which is below their call blocking.

    It is the share not carried of what the sources would bring if they were never blocked.
    """
    intended = system.load / (1 + system.load / system.sources)
    carried = run.amount("work", "time").scaled(1 / intended)
    low, value, high = (max(1 - x, 0) for x in (carried.high, carried.value, carried.low))
    if value == 0 or not blocking.reliable:
        return Estimate(min(value, blocking.value), 0, blocking.high, reliable=False)
    return Estimate(value, low, high, carried.reliable)


def delay(system: System, calls: int, seed: int, target_time: float) -> OngoingStudy:
    """Set up the study of a queue: its waits, service level and occupancy."""

    def estimate(run: runs.Run) -> Estimates:
        found = _queue_estimates(system, run)
        if system.sources <= system.servers:
            found["service_level"] = Estimate.fixed(1)
        return found

    return _start(system, calls, seed, target_time, lambda _: {}, estimate)


def link(system: System, calls: int, seed: int) -> OngoingStudy:
    """Set up the study of a shared link: its occupancy and each class's blocking.

    Classes are numbered from 1, as in "blocking_2".
    """
    numbers = range(1, len(system.classes) + 1)
    widths = np.array([each.width for each in system.classes])

    def more(chunk: Calls) -> Mapping[str, ArrayLike]:
        blocked = chunk.fate == BLOCKED
        own = {f"calls_{n}": chunk.kind == n - 1 for n in numbers}
        lost = {f"blocked_{n}": own[f"calls_{n}"] & blocked for n in numbers}
        return {**own, **lost, "work": chunk.holding * widths[chunk.kind] * ~blocked}

    def estimate(run: runs.Run) -> Estimates:
        found = {}
        for n, each in zip(numbers, system.classes, strict=True):
            if each.load == 0 or each.limit == 0 or each.width > system.servers:
                found[f"blocking_{n}"] = Estimate.fixed(float(each.load > 0))
            else:
                # A rare class has seen the link in fewer states than the run has passed through.
                seen = replace(run, spells=min(run.spells, run.sums[f"calls_{n}"].sum()))
                found[f"blocking_{n}"] = seen.share(f"blocked_{n}", f"calls_{n}")
        return {**found, "occupancy": queue.summarise(system, run, 1).occupancy}

    return _start(system, calls, seed, 0, more, estimate)


def unlimited_system(load: float, holding: HoldingLaw) -> System:
    """Return a system with so many servers that under one call in 1e30 finds them all busy."""
    servers = math.ceil(load + 12 * math.sqrt(load) + 40)
    return System(servers, load, lines=servers, holding=holding)


def unlimited(system: System, calls: int, seed: int, lags: Floats) -> OngoingStudy:
    """Set up the study of unlimited servers: "mean_busy", and "covariance_i" at each lag.

    They are measured as calls find them, since Poisson calls see the time average.
    """
    queue.check_run(system, calls)
    path = Path(system, runs.warm_up_calls(system, calls), float(lags.max()))

    def tally(chunk: Calls) -> Mapping[str, ArrayLike]:
        path.follow(chunk)
        now = path.level_before(chunk.arrival)
        sums = {"present": now}
        for index, lag in enumerate(lags):
            checkpoint()
            then = path.level_before(chunk.arrival - lag)
            sums |= {f"then_{index}": then, f"product_{index}": now * then}
        return sums

    def estimate(run: runs.Run) -> Estimates:
        present, sums = run.amount("present", "calls"), run.sums
        found, mean = {"mean_busy": present}, present.value
        for index in range(lags.size):
            centred = sums[f"product_{index}"] - mean * (sums["present"] + sums[f"then_{index}"])
            covariance = run.mean(centred / sums["calls"] + mean**2)
            found[f"covariance_{index}"] = replace(
                covariance, reliable=covariance.reliable and present.reliable
            )
        return found

    return OngoingStudy(runs.Simulation(system, calls, seed, tally), estimate, path)
