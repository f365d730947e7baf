"""The result of a simulation, which the window also shows while it is under way."""

from dataclasses import dataclass

from erlangcalc.framework.results import Figure, Result


@dataclass(frozen=True)
class SimulatedResult(Result):
    """A simulation's result, interim or final.

    `cards` give the leading figure in parts: its value, its interval and the formula's value.
    `has_estimates` is False while the calls so far say nothing.
    """

    cards: tuple[Figure, ...] = ()
    has_estimates: bool = True
