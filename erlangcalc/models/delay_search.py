"""The fewest agents in Erlang C.

A rough formula in single precision settles nearly every row. A row that comes closer to its target
than that formula can be trusted is searched for with the exact one, so no answer is approximate.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from erlangcalc.models import delay, search, square_root_rule
from erlangcalc.models.arrays import Bools, FloatOrArray, Floats, Rows, blocks
from erlangcalc.models.odds import flat_carry_odds
from erlangcalc.models.targets import Targets

# Over twice the largest relative error of the rough share of calls that wait, 6e-5.
ROUGH_ERROR = 1.5e-4
# Past these, single precision adds to that error or overflows.
MOST_ROUGH_SPARE, MOST_ROUGH_ODDS = 300, 1e20
_FRACTION_DEPTH = 6
_TRIED, _UNKNOWN = 3, 4
_ROWS_AT_ONCE = 10_000


class _Goals(NamedTuple):
    """Each is one number for all rows, or has one for each row."""

    holding_time: FloatOrArray
    within: FloatOrArray
    max_late: FloatOrArray
    max_wait: FloatOrArray
    max_occupancy: FloatOrArray

    def of(self, rows: Rows | slice) -> "_Goals":
        return _Goals(*(goal[rows] if goal.ndim else goal for goal in self))


@np.errstate(all="ignore")
def fewest_agents(
    load: Floats, holding_time: ArrayLike, within: ArrayLike, targets: Targets
) -> Floats:
    """`load` has the shape of the answer; the rest broadcast to it."""

    def flattened(value: ArrayLike) -> FloatOrArray:
        array = np.asarray(value, dtype=np.float64)
        return np.broadcast_to(array, load.shape).ravel() if array.ndim else array[()]

    max_late, max_wait = (
        1 - targets.least_service_level,
        targets.max_answer_speed * (1 + search.TIE),
    )
    given = holding_time, within, max_late, max_wait, targets.max_occupancy
    a, flat = np.asarray(load, dtype=np.float64).ravel(), _Goals(*map(flattened, given))
    agents, doubtful = np.empty(a.size), np.empty(a.size, dtype=np.int8)
    for block in blocks(a.size, _ROWS_AT_ONCE):
        agents[block], doubtful[block] = _roughly(a[block], flat.of(block))
    (unsure,) = (doubtful > 0).nonzero()
    agents[unsure[a[unsure] == 0]] = 0
    unsure = unsure[a[unsure] > 0]
    for block in blocks(unsure.size):
        rows = unsure[block]
        agents[rows] = _exactly(a[rows], flat.of(rows), agents[rows], doubtful[rows])
    return agents.reshape(load.shape)


def _least(a: Floats, max_occupancy: FloatOrArray) -> Floats:
    keeps_up = a * delay.ROUNDING
    np.floor(keeps_up, out=keeps_up)
    keeps_up += 1
    if (max_occupancy == 1).all():
        return keeps_up
    return np.maximum(keeps_up, search.round_up(a / max_occupancy))


def _exactly(a: Floats, goals: _Goals, guess: Floats, doubtful: NDArray[np.int8]) -> Floats:
    def enough(n: Floats, rows: Rows) -> Bools:
        own, spare = goals.of(rows), n - a[rows]
        one_in = 1 + spare / n * flat_carry_odds(n, a[rows])  # one call in this many waits
        in_time = np.exp(-spare * (own.within / own.holding_time)) <= own.max_late * one_in
        return np.asarray(in_time & (own.max_wait / own.holding_time * one_in * spare >= 1))

    unknown = doubtful >= _UNKNOWN
    least = np.where(unknown, _least(a, goals.max_occupancy), guess)
    most = np.where(unknown, search.MOST, guess + doubtful - 1)
    return search.fewest(enough, np.where(np.isfinite(guess), guess, least), least, most)


def _roughly(load: Floats, goals: _Goals) -> tuple[Floats, NDArray[np.int8]]:
    """The first team that does not clearly fail, and how many teams from there are in doubt.

    It tries three near the square-root rule. If they leave the answer open, the doubt is _UNKNOWN.
    """
    limits_wait, h = np.isfinite(goals.max_wait).any(), goals.holding_time
    given = load, goals.within / h, goals.max_late, goals.max_wait / (h if limits_wait else 1)
    a, within, max_late, max_wait = (value.astype(np.float32) for value in given)
    least = _least(load, goals.max_occupancy)
    guess = square_root_rule.patient_agents(a, within, np.log(max_late), max_wait)
    first = np.maximum(least, np.ceil(guess - 0.9))
    n, spare = first.astype(np.float32), (first - load).astype(np.float32)
    odds = rough_odds(n, a, spare)
    trusted = (odds < MOST_ROUGH_ODDS) & (spare < MOST_ROUGH_SPARE)
    failing, passing = np.zeros((2, a.size), dtype=np.int8)
    for tried in range(_TRIED):
        if tried:  # a neighbour's odds cost one step of the recursion
            for rising in n, spare, odds:
                rising += 1
            odds *= n / a
        # How many times over the tightest target is met.
        slack = np.exp(spare * within)
        slack *= max_late
        if limits_wait:
            slack = np.minimum(slack, max_wait * spare)
        slack *= 1 + spare / n * odds
        failing += (slack < 1 - ROUGH_ERROR).view(np.int8)
        passing += (slack > 1 + ROUGH_ERROR).view(np.int8)
    bracketed = (passing > 0) & ((failing > 0) | (first == least)) & (odds < np.inf)
    return first + failing, _TRIED - failing - passing + (~(trusted & bracketed)).view(
        np.int8
    ) * _UNKNOWN


def rough_odds(n: FloatOrArray, a: FloatOrArray, spare: FloatOrArray) -> FloatOrArray:
    """Erlang B's odds R for `spare` = n − a > 0: the whole Poisson sum, less its tail from n.

    The tail is a continued fraction, n / (s + a / (s + 1 + 2a / (s + 2 + …))). Where it is cut off,
    the rest changes so slowly from level to level that it solves a quadratic.
    """
    level = spare + _FRACTION_DEPTH
    square = level * level + 4 * _FRACTION_DEPTH * a
    rest = (np.sqrt(square) - level) / 2
    rest /= 1 + (a - rest) / square
    for k in range(_FRACTION_DEPTH - 1, 0, -1):
        rest += spare
        rest += k
        np.divide(a, rest, out=rest)
        rest *= k
    stirling = 1 / (12 * n + 0.336 / n)
    whole = np.sqrt(2 * np.pi * n) * np.exp(n * np.log1p(spare / a) - spare + stirling)
    return whole - n / (spare + rest)
