"""The traffic that a group loses, and a second group that is offered it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from erlangcalc.calculators.common import grids, terms
from erlangcalc.calculators.common.lines import terms as own
from erlangcalc.calculators.common.lines.group import LineGroup
from erlangcalc.errors import InputError
from erlangcalc.framework.fields import Field
from erlangcalc.framework.formatter import Formatter, agree
from erlangcalc.framework.results import (
    Block,
    Chart,
    Curve,
    Figure,
    Formula,
    Fraction,
    Heading,
    Notice,
    Plot,
)
from erlangcalc.framework.units import COUNT
from erlangcalc.models.loss import erlang_b, overflow
from erlangcalc.models.numerics.check import MAX_SERVERS

LINES = Field(
    "overflow_servers",
    "Overflow lines",
    COUNT,
    "lines",
    "4",
    "A second group, which is offered the calls that the first one blocks.",
    most=MAX_SERVERS,
)


@dataclass(frozen=True)
class Overflow:
    """What an overflow group adds to an answer."""

    figures: Sequence[Figure] = ()
    details: Sequence[Figure] = ()
    notices: Sequence[Notice] = ()
    working: Sequence[Block] = ()
    charts: Sequence[Chart] = ()


def assess(group: LineGroup, lines: float | None, fmt: Formatter) -> Overflow:
    if lines is None:
        return Overflow()
    ahead = group.callers.equivalent(group.load)
    if ahead is None:
        problem = f"{fmt.count(lines, 'line')} cannot go with few sources or retries"
        raise InputError(
            LINES.key, f"{problem}, as no model has both", "leave one out", value=lines
        )
    if group.lost < 1e-280:
        return Overflow(notices=[Notice("Nothing overflows.")])
    first = overflow.Equivalent(ahead.servers + group.lines, ahead.load)
    peakedness = float(overflow.peakedness_of(*first))
    moments = (
        Figure(terms.LOST, group.lost),
        Figure(own.OVERFLOW_PEAKEDNESS, peakedness),
        Figure(own.OVERFLOW_VARIANCE, peakedness * group.lost),
    )
    blocking, random = float(first.blocking(lines)), float(erlang_b.blocking_of(lines, group.lost))
    lost, if_random = (own.OVERFLOW_BLOCKING.text(share, fmt) for share in (blocking, random))
    text = (
        f"{fmt.count(lines, 'overflow line')} {agree(lines, 'lose')} {lost} of the calls that "
        f"overflow. Erlang B, which ignores their bursts, would give {if_random}."
    )
    return Overflow(
        (*moments, Figure(own.OVERFLOW_BLOCKING, blocking)),
        (Figure(own.FINAL_BLOCKING, blocking * group.blocking),),
        (Notice(text),),
        _working(first, group.lost, peakedness, lines, blocking, fmt),
        (Chart("overflow", "Overflow", lambda: _plot(first, group.lost, peakedness, lines), True),),
    )


def _plot(first: overflow.Equivalent, mean: float, peakedness: float, lines: float) -> Plot:
    spread = math.sqrt(mean * peakedness) + peakedness
    low, high = min(mean - 2 * spread, lines - 2), max(mean + 4 * spread, lines + 2)
    sizes = grids.whole_numbers(low, high, lines)
    curves = (
        Curve("Overflow traffic", sizes, first.blocking(sizes), "points"),
        Curve("If it were random", sizes, erlang_b.blocking_of(sizes, mean), "points", main=False),
    )
    point = lines, float(curves[0].y[np.searchsorted(sizes, lines)])
    axis = own.OVERFLOW_LINES
    return Plot(axis, own.OVERFLOW_BLOCKING, curves, point, drag=lambda x, _: {LINES.key: x})


def _working(
    first: overflow.Equivalent,
    mean: float,
    peakedness: float,
    lines: float,
    blocking: float,
    fmt: Formatter,
) -> list[Block]:
    n, a, k = (fmt.operand(float(value)) for value in (*first, lines))
    z = own.OVERFLOW_PEAKEDNESS.text(peakedness, fmt)
    variance = own.OVERFLOW_VARIANCE.text(peakedness * mean, fmt)
    return [
        Heading("Overflow"),
        "Calls overflow only while the first group is full, so they come in bursts. With "
        f"exponential holding times, n = {n} and a = {a}, Riordan’s formula gives:",
        Formula(f"mean M = a B(n, a) = {terms.LOST.text(mean, fmt)}"),
        Formula("peakedness z = 1 − M +", Fraction("a", "n + 1 − a + M")),
        Formula(f"z = {z},  variance = z M = {variance}"),
        "The two groups together lose what one group of their joint size would:",
        Formula(
            Fraction(f"B({n} + {k}, {a})", f"B({n}, {a})"),
            f"= {own.OVERFLOW_BLOCKING.text(blocking, fmt)}",
        ),
    ]
