"""The measures of `queue`, found by simulation."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from erlangcalc.errors import InputError
from erlangcalc.models.numerics import check
from erlangcalc.models.numerics.arrays import Floats
from erlangcalc.models.queues import erlang_c, queueing
from erlangcalc.records import Record
from erlangcalc.simulation import runs
from erlangcalc.simulation.engine import ABANDONED, ANSWERED, BLOCKED, Calls, System
from erlangcalc.simulation.estimates import Estimate
from erlangcalc.simulation.laws import HoldingLaw

MOST_SERVERS, LEAST_CALLS = 100_000, 100
# In a longer run the clock's rounding would show beside a holding time.
_LONGEST_RUN = 1e12


@dataclass(frozen=True)
class SimulationResult(Record):
    """The measures of a queue as one simulation found them, each with its 95 % interval.

    They are defined as in `QueueResult`. Times are in the unit of the holding time.

    Attributes
    ----------
    blocking : Estimate
        The share of offered calls that find no line free.
    wait_probability : Estimate
        The share of offered calls that get a line but find no agent free.
    abandonment : Estimate
        The share of offered calls that hang up before they are answered.
    service_level : Estimate
        The share of offered calls that are answered within the target time.
    mean_wait : Estimate
        The mean wait of the calls that get a line, those that hang up included.
    answer_speed : Estimate
        The mean wait of answered calls.
    mean_queue : Estimate
        The mean number of calls waiting.
    occupancy : Estimate
        The share of their time that the servers are busy.
    calls : int
        The number of calls that were measured.
    warm_up_calls : int
        The number of calls before those, which were simulated but not measured.
    """

    blocking: Estimate
    wait_probability: Estimate
    abandonment: Estimate
    service_level: Estimate
    mean_wait: Estimate
    answer_speed: Estimate
    mean_queue: Estimate
    occupancy: Estimate
    calls: int
    warm_up_calls: int

    def as_dict(self) -> dict[str, Any]:
        """Return the fields as single numbers, for ``pandas.DataFrame([result.as_dict()])``.

        Returns
        -------
        dict
            Each estimate becomes four entries, such as ``blocking``, ``blocking_low``,
            ``blocking_high`` and ``blocking_reliable``.
        """
        flat: dict[str, Any] = {}
        for name, field in super().as_dict().items():
            parts = field.as_dict() if isinstance(field, Estimate) else {"value": field}
            flat |= {name if key == "value" else f"{name}_{key}": x for key, x in parts.items()}
        return flat


def simulate(
    servers: int,
    arrival_rate: float,
    holding_time: float,
    *,
    calls: int,
    seed: int,
    distribution: str | HoldingLaw = "exponential",
    patience: float = math.inf,
    lines: float = math.inf,
    target_time: float = 0,
) -> SimulationResult:
    """Return the measures of one queue or loss system, by simulating it call by call.

    .. warning:: `target_time` is 0 unless you give it, so the service level counts only the
       calls that are answered at once. The window and the command line assume 20 seconds. To get
       their answer with times in seconds, pass ``target_time=20``.

    Calls arrive at random and are answered in order. ``lines=servers`` makes a loss system.

    Parameters
    ----------
    servers : int
        The number of agents or lines, from 1 to 100,000.
    arrival_rate : float
        The calls offered in a unit of time. All times are in that unit.
    holding_time : float
        The mean time that a call keeps an agent busy (AHT). The load, which is this times the
        arrival rate, may be up to 1e9 erlangs.
    calls : int
        How many calls to measure after the warm-up, from 100 to 1,000,000,000.
    seed : int
        The seed of the random numbers, from 0 to 2**53. The same seed gives the same run.
    distribution : str or HoldingLaw, optional
        The distribution of holding times: "exponential" (the default), "constant", "erlang",
        "lognormal" or "hyperexponential", or a `HoldingLaw` with parameters of its own.
    patience : float, optional
        The mean of the exponential time that a caller will wait. By default nobody hangs up.
    lines : float, optional
        The most calls present, in service and waiting. By default there is no limit.
    target_time : float, optional
        The longest wait that counts towards the service level. The default is 0, not 20 seconds.

    Returns
    -------
    SimulationResult
        An `Estimate` of each measure, with its 95 % interval.

    Raises
    ------
    InputError
        If an argument is out of range or an array, if there are fewer lines than servers, or if
        the queue is overloaded and so never settles.

    See Also
    --------
    queue : The exact measures, where holding times are exponential.

    References
    ----------
    .. [1] The erlangcalc manual, "Simulation", in docs/models-simulation.md.

    Examples
    --------
    >>> from erlangcalc import erlang_b, simulate
    >>> run = simulate(4, 2, 1, lines=4, calls=100_000, seed=1)
    >>> run.blocking.covers(erlang_b(4, 2))
    True
    """
    load, setting = queueing.checked_demand(
        arrival_rate, holding_time, target_time, patience, lines
    )
    given = {
        "servers": check.count("servers", servers, MOST_SERVERS),
        "calls": check.count("calls", calls, runs.MOST_CALLS),
        "seed": check.count("seed", seed, 2**53),
        **vars(setting),
        "arrival_rate": load,
    }
    for name, value in given.items():
        if value.ndim:
            fault = f"an array of shape {value.shape} is several cases"
            raise InputError(name, fault, "give one number")
    law = distribution if isinstance(distribution, HoldingLaw) else HoldingLaw(distribution)
    h = float(setting.holding_time)
    system = System(
        int(servers), float(load), float(setting.lines), float(setting.patience) / h, holding=law
    )
    return measure(system, int(calls), int(seed), h, float(setting.target_time))


def check_run(system: System, calls: int) -> None:
    """Raise an InputError, naming `simulate`'s argument, if a run can give no long-run figures."""
    n, a = system.servers, system.load
    if calls < LEAST_CALLS:
        fault = f"{calls} is too few to measure"
        raise InputError("calls", fault, f"use at least {LEAST_CALLS}", value=calls)
    if n < 1:
        raise InputError("servers", f"{n} leaves nothing to simulate", "use at least 1", value=n)
    if system.lines < n:
        fault = f"{system.lines:.0f} is fewer than the servers"
        remedy = "count the calls in service as well as those waiting"
        raise InputError("lines", fault, remedy, value=system.lines)
    if a * _LONGEST_RUN < calls:
        fault = f"a load of {a:g} E gives too few calls"
        raise InputError("arrival_rate", fault, "use a higher one")
    unbounded = math.isinf(min(system.lines, system.patience, system.sources))
    if unbounded and not system.classes and a * erlang_c.ROUNDING >= n:
        fault = f"{n} cannot keep up with {a:g} E, so nothing settles"
        remedy = f"use at least {math.floor(a * erlang_c.ROUNDING) + 1}, or set a patience or lines"
        raise InputError("servers", fault, remedy, value=n)


def tally_of(target_time: float) -> runs.Tally:
    """Return the tally of the sums that `summarise` needs."""

    def tally(calls: Calls) -> Mapping[str, ArrayLike]:
        answered = calls.fate == ANSWERED
        work: Floats = calls.holding * answered
        return {
            "blocked": calls.fate == BLOCKED,
            "admitted": calls.fate != BLOCKED,
            "abandoned": calls.fate == ABANDONED,
            "answered": answered,
            "waited": calls.wait > 0,
            "in_time": answered & (calls.wait <= target_time),
            "wait": calls.wait,
            "answered_wait": np.where(answered, calls.wait, 0),
            "work": work,
        }

    return tally


def measure(
    system: System, calls: int, seed: int, holding_time: float, target_time: float
) -> SimulationResult:
    """Return the simulated measures of a system.

    The system's times are in holding times. `holding_time` is the length of one, in the unit of
    `target_time` and of the result.
    """
    check_run(system, calls)
    return summarise(
        system, runs.run(system, calls, seed, tally_of(target_time / holding_time)), holding_time
    )


def summarise(system: System, run: runs.Run, holding_time: float) -> SimulationResult:
    """Return the measures of a finished run, with times in the unit of `holding_time`."""
    never = Estimate.fixed(0)
    queues, blocks = system.queues, system.blocks
    busy = run.amount("work", "time").scaled(1 / system.servers)
    return SimulationResult(
        blocking=run.share("blocked") if blocks else never,
        wait_probability=run.share("waited") if queues else never,
        abandonment=run.share("abandoned") if queues and math.isfinite(system.patience) else never,
        service_level=run.share("in_time"),
        mean_wait=run.amount("wait", "admitted").scaled(holding_time) if queues else never,
        answer_speed=run.amount("answered_wait", "answered").scaled(holding_time)
        if queues
        else never,
        mean_queue=run.amount("wait", "time") if queues else never,
        occupancy=Estimate(
            min(busy.value, 1), min(busy.low, 1 - 1e-9), min(busy.high, 1), busy.reliable
        ),
        calls=round(run.sums["calls"].sum()),
        warm_up_calls=run.warm_up_calls,
    )
