"""Erlang B worked through with a case's own numbers."""

import numpy as np

from erlangcalc.calculators.common import terms
from erlangcalc.calculators.common.lines.operating_point import OperatingPoint
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Block, Formula, Fraction, Heading
from erlangcalc.models.loss import erlang_b

_STEPS_SHOWN = 3

ASSUMPTIONS: tuple[Block, ...] = (
    Heading("Assumptions"),
    "Calls arrive at random, at a steady rate, from many independent callers. A blocked call goes "
    "away and does not try again. Only the mean holding time matters, not how the times vary.",
)


def erlang_b_working(point: OperatingPoint, fmt: Formatter) -> list[Block]:
    if point.load == 0:
        return ["No calls are offered, so none can be lost.", *ASSUMPTIONS]
    occupancy = terms.OCCUPANCY.text(point.carried / max(point.lines, 1), fmt)
    return [
        *erlang_b_formula(point, point.load, fmt),
        Heading(f"The same, a {fmt.line} at a time"),
        Formula("B(0) = 1,  B(k) =", Fraction("a · B(k−1)", "k + a · B(k−1)")),
        *_recursion(point, fmt),
        Heading("What follows"),
        Formula(f"carried = a (1 − B) = {terms.CARRIED.text(point.carried, fmt)}"),
        Formula(f"lost = a B = {terms.LOST.text(point.lost, fmt)}"),
        Formula(f"occupancy = carried / n = {occupancy}"),
        *ASSUMPTIONS,
    ]


def erlang_b_formula(point: OperatingPoint, load: float, fmt: Formatter) -> list[Block]:
    lines, blocking = point.lines, point.blocking
    result = f"B = {fmt.operand(blocking)} = {point.blocking_text(fmt)}"
    n, a = fmt.number(lines), fmt.operand(load)
    parts = ["1", a, f"{a}^{{2}}/2!"][: int(min(lines, 2)) + 1]
    last = f"{a}^{{{n}}}/{n}!"
    if lines > 2:
        parts = [*parts[:2], "…", last]
    return [
        Heading("Erlang’s loss formula"),
        Formula("B =", Fraction("a^{n}/n!", "1 + a + a^{2}/2! + … + a^{n}/n!")),
        f"With n = {fmt.count(lines, fmt.line)} and a = {a} E:",
        Formula("B =", Fraction(last, " + ".join(parts))),
        Formula(result if blocking else "B is below 1e-300"),
    ]


def _recursion(point: OperatingPoint, fmt: Formatter) -> list[Block]:
    """Return the first and the last few steps of the recursion."""
    n, a = int(point.lines), fmt.operand(point.load)
    ends = {*range(1, _STEPS_SHOWN + 1), *range(n - _STEPS_SHOWN + 1, n + 1)}
    steps = sorted(k for k in ends if 1 <= k <= n)
    pairs = erlang_b.blocking_of(np.array(steps)[:, None] - [1, 0], point.load)
    blocks: list[Block] = []
    for k, (before, after) in zip(steps, pairs, strict=True):
        if k > 1 and k - 1 not in steps:
            blocks.append(Formula("⋮"))
        product, lines = f"{a} · {fmt.number(before)}", fmt.number(k)
        step = Fraction(product, f"{lines} + {product}")
        blocks.append(Formula(f"B({lines}) =", step, f"= {fmt.number(after)}"))
    return blocks
