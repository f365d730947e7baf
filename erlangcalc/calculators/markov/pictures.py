"""The pictures of a chain whose states lie in a row."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from erlangcalc.calculators.common import grids
from erlangcalc.calculators.markov import terms
from erlangcalc.calculators.markov.presets import BirthDeathChain, Rates
from erlangcalc.framework.diagram import MOST_STATES, Arrow, Diagram, State
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Curve, Plot
from erlangcalc.models.numerics.arrays import Floats

LISTED = 200


def window(cut: int, top: float, size: int) -> Floats:
    """Return up to `size` consecutive states around the cut."""
    first = max(min(cut - (size - 1) // 2, top + 1 - size), 0)
    return np.arange(first, min(first + size, top + 1), dtype=float)


def distribution(chain: BirthDeathChain) -> Plot:
    k = grids.whole_numbers(0, min(max(chain.reach(), 8), chain.top))
    if k[-1] >= len(k) and not chain.ratio:
        k = grids.whole_numbers(int((chain.law >= 1e-4 * chain.law.max()).argmax()), k[-1])
    every = k[-1] - k[0] < len(k)
    curve = Curve("Long run", k, chain.probability(k), "bars" if every else "line")
    return Plot(terms.STATE, terms.PROBABILITY, (curve,))


def rates(chain: BirthDeathChain) -> Plot:
    k = grids.whole_numbers(0, min(chain.top, 2 * chain.servers + 4, chain.summed + 8))
    curves = Curve("Births", k, chain.births(k)), Curve("Deaths", k, chain.deaths(k))
    return Plot(terms.STATE, terms.RATE, curves)


def diagram(
    chain: BirthDeathChain, cut: int, fmt: Formatter, note: str, stay: Rates | None = None
) -> Callable[[], Plot]:
    def build() -> Plot:
        k = window(cut, chain.top, MOST_STATES)
        if chain.stable:
            law, most = chain.probability(k), chain.law.max()
            states = [
                State(str(int(n)), terms.PROBABILITY.text(p, fmt), p / most)
                for n, p in zip(k, law, strict=True)
            ]
        else:
            states = [State(str(int(n)), "", 0) for n in k]
        moves = [(1, chain.births(k)), (-1, chain.deaths(k)), *([(0, stay(k))] if stay else [])]
        arrows = tuple(
            Arrow(place, place + step, terms.on_arrow(amount, fmt))
            for step, amounts in moves
            for place, amount in enumerate(amounts)
            if amount > 0 and 0 <= place + step < len(k)
        )
        hidden = bool(k[0] > 0), bool(k[-1] < chain.top)
        drawn = Diagram(tuple(states), arrows, "row", int(cut - k[0]), *hidden, note)
        return replace((distribution if chain.stable else rates)(chain), diagram=drawn)

    return build


def balance(chain: BirthDeathChain, cut: int, fmt: Formatter) -> tuple[float, float, str]:
    """Return the flows up and down across the cut, and their equation in numbers."""
    k = cut + np.arange(2.0)
    (below, above), up, down = chain.probability(k), chain.births(k)[0], chain.deaths(k)[1]
    left, right = (f"{fmt.number(p)} × {fmt.number(r)}" for p, r in ((below, up), (above, down)))
    return below * up, above * down, f"{left} = {right} = {terms.FLOW_UP.text(below * up, fmt)}"
