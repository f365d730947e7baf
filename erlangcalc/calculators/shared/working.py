"""The working of each model. Classes go by number, so that no name is read as notation."""

import math

import numpy as np
from scipy import special

from erlangcalc.calculators.shared.classes import Classes
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Block, Formula, Fraction, Heading
from erlangcalc.models.numerics.arrays import Floats
from erlangcalc.models.shared.shared_link import SharedLinkResult
from erlangcalc.models.shared.waiting_room import WaitingRoomResult

_RANDOM = "Calls of each class arrive at random, at a steady rate. A blocked call goes away."


def _from_log(log_value: float, fmt: Formatter) -> str:
    """Write the number with that natural logarithm, which may be far beyond a float's range."""
    if log_value < 700:
        return fmt.operand(math.exp(log_value))
    power, rest = divmod(log_value / math.log(10), 1)
    return f"{fmt.operand(10**rest)} × 10^{{{int(power)}}}"


def _blockings(classes: Classes, fmt: Formatter) -> list[Block]:
    def line(index: int, blocking: float) -> Block:
        tiny = blocking == 0 and classes.loads[index] > 0
        value = (
            "is below 1e-300" if tiny else f"= {fmt.operand(blocking)} = {classes.lost(index, fmt)}"
        )
        return Formula(f"B_{{{index + 1}}} {value}")

    return [line(index, blocking) for index, blocking in enumerate(classes.blocking)]


def _search(classes: Classes, size: str) -> list[Block]:
    if classes.targets is None:
        return []
    return [
        Heading("The search"),
        f"No smaller {size} meets the target of every class with a load.",
    ]


def link(
    capacity: int,
    classes: Classes,
    widths: Floats,
    limits: Floats,
    result: SharedLinkResult,
    fmt: Formatter,
) -> list[Block]:
    def given(index: int) -> Block:
        i, cap = f"_{{{index + 1}}}", limits[index]
        load, width = fmt.operand(classes.loads[index]), fmt.number(widths[index])
        capped = f",  k{i} = {fmt.number(cap)}" if math.isfinite(cap) else ""
        return Formula(f"a{i} = {load} E,  b{i} = {width}{capped}")

    return [
        Heading("A product form, cut off"),
        "A state gives the calls n_{i} of each class, of load a_{i}, width b_{i} and cap k_{i}.",
        Formula("G · p(n) = Π", Fraction("a_{i}^{nᵢ}", "n_{i}!")),
        f"It is allowed if Σ b_{{i}} n_{{i}} ≤ {fmt.number(capacity)} and no cap is exceeded.",
        *map(given, range(len(widths))),
        Heading("The normalising constant"),
        "G is the sum of the products over all allowed states.",
        Formula(f"G = {_from_log(result.log_normaliser, fmt)}"),
        Heading("Blocking"),
        "B_{i} is the sum of p(n) over the states in which class i is at its cap, or fewer than "
        "b_{i} units are free.",
        *_blockings(classes, fmt),
        Formula("carried_{i} = a_{i} (1 − B_{i})"),
        *_search(classes, "capacity"),
        Heading("Assumptions"),
        f"{_RANDOM} Only the mean holding times matter, not how the times vary.",
    ]


def reservation(capacity: int, reserved: int, classes: Classes, fmt: Formatter) -> list[Block]:
    priority, ordinary = classes.loads
    busy, threshold = np.arange(capacity + 1), capacity - reserved
    below = np.minimum(busy, threshold)
    log_weights = special.xlogy(below, priority + ordinary) + special.xlogy(busy - below, priority)
    log_normaliser = float(np.logaddexp.reduce(log_weights - special.gammaln(busy + 1)))
    both, first = fmt.operand(priority + ordinary), fmt.operand(priority)
    t, n = fmt.number(threshold), fmt.number(capacity)
    return [
        Heading("A birth–death chain"),
        f"Both classes, {both} E, get in while fewer than {t} units are busy. From there only "
        f"priority calls, {first} E, do. The weight of j busy units is:",
        Formula("w(j) =", Fraction(f"{both}^{{j}}", "j!"), f"for j ≤ {t}"),
        Formula("w(j) =", Fraction(f"{both}^{{{t}}} · {first}^{{j−{t}}}", "j!"), f"for j > {t}"),
        Heading("The normalising constant"),
        Formula(f"G = w(0) + … + w({n}) = {_from_log(log_normaliser, fmt)}"),
        Heading("Blocking"),
        Formula("Priority:  B_{1} =", Fraction(f"w({n})", "G")),
        Formula("Ordinary:  B_{2} =", Fraction(f"w({t}) + … + w({n})", "G")),
        *_blockings(classes, fmt),
        *_search(classes, "capacity, with any reservation,"),
        Heading("Assumptions"),
        f"{_RANDOM} Every call takes one unit, and both classes have exponential holding times "
        "with the same mean.",
    ]


def room(places: int, classes: Classes, result: WaitingRoomResult, fmt: Formatter) -> list[Block]:
    return [
        Heading("A product form, cut off"),
        "A state gives the calls n_{i} of each class, served or waiting. Its load is a_{i}.",
        Formula("G · p(n) = Π a_{i}^{nᵢ}"),
        f"It is allowed if the calls waiting, Σ max(n_{{i}} − 1, 0), are at most "
        f"{fmt.number(places)}.",
        *(Formula(f"a_{{{i}}} = {fmt.operand(a)} E") for i, a in enumerate(classes.loads, 1)),
        Heading("The normalising constant"),
        "G is the sum of the products over all allowed states.",
        Formula(f"G = {_from_log(result.log_normaliser, fmt)}"),
        Heading("Blocking"),
        "B_{i} is the sum of p(n) over the states in which the room is full and the server of "
        "class i is busy.",
        *_blockings(classes, fmt),
        Heading("Waits, by Little’s law"),
        Formula("wait_{i} =", Fraction("queue_{i} × holding time", "a_{i} (1 − B_{i})")),
        *_search(classes, "room"),
        Heading("Assumptions"),
        f"{_RANDOM} Each class has one server, holding times are exponential, and a call that "
        "gets a place waits until it is served.",
    ]
