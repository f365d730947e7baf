"""The distributions of holding times. Every law here has mean 1."""

import reprlib
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from erlangcalc.errors import InputError
from erlangcalc.models.numerics import check
from erlangcalc.models.numerics.arrays import Floats

NAMES = ("exponential", "constant", "erlang", "lognormal", "hyperexponential", "empirical")
MOST_PHASES, MOST_VARIATION = 1000, 10
_USUAL_VARIATION = {"lognormal": 1.0, "hyperexponential": 2.0}


@dataclass(frozen=True, eq=False)
class HoldingLaw:
    """The shape of the distribution of holding times. Their mean is given apart from it.

    The fields are also the constructor's arguments.

    Attributes
    ----------
    name : str
        One of "exponential" (the default), "constant", "erlang", "lognormal", "hyperexponential"
        and "empirical".
    phases : int
        For "erlang", the number of exponential phases, from 1 to 1,000. The default is 4.
    variation : float or None
        The standard deviation over the mean, up to 10. For "lognormal" the default is 1. For
        "hyperexponential" it is at least 1, and the default is 2.
    samples : array_like
        For "empirical", the holding times to draw from, in any unit. They are rescaled to mean 1.

    Raises
    ------
    InputError
        If the name is unknown, a number is out of range, or "empirical" has no sample above 0.

    Examples
    --------
    >>> from erlangcalc import HoldingLaw
    >>> HoldingLaw("lognormal", variation=1.5).variance
    2.25
    """

    name: str = "exponential"
    phases: int = 4
    variation: float | None = None
    samples: ArrayLike = field(default=(), repr=False)

    def __post_init__(self) -> None:
        if not isinstance(self.name, str) or self.name not in NAMES:
            fault = f"{reprlib.repr(self.name)} is unknown"
            remedy = f"use {', '.join(map(repr, NAMES))}"
            raise InputError("distribution", fault, remedy, value=self.name)
        for name in ("phases", "variation"):
            if np.ndim(getattr(self, name)):
                raise InputError(
                    name, "a list of values is several distributions", "give one number"
                )
        phases = check.count("phases", self.phases, MOST_PHASES)
        check.refuse("phases", phases, phases < 1, "is too few", "use 1 or more")
        if self.variation is not None:
            given = check.non_negative("variation", self.variation, MOST_VARIATION)
            least = float(self.name == "hyperexponential")
            fault = "is too small for this distribution"
            check.refuse("variation", given, given < least, fault, "use 1 or more")
        if self.name == "empirical":
            samples = check.non_negative("samples", self.samples).ravel()
            if not samples.any():
                raise InputError("samples", "there is no time above 0", "give some holding times")
            object.__setattr__(self, "samples", samples / samples.mean())

    @property
    def variance(self) -> float:
        """The variance at mean 1, which is the square of the coefficient of variation."""
        if self.name == "empirical":
            return float(np.var(np.asarray(self.samples)))
        if self.name in _USUAL_VARIATION:
            return (_USUAL_VARIATION[self.name] if self.variation is None else self.variation) ** 2
        return {"exponential": 1.0, "constant": 0.0, "erlang": 1 / self.phases}[self.name]

    @property
    def mixture(self) -> Floats:
        """The shares of short and of long hyperexponential times; each kind is half of the sum."""
        short = (1 + np.sqrt((self.variance - 1) / (self.variance + 1))) / 2
        return np.array([short, 1 - short])

    def excess(self, times: Floats) -> Floats:
        """Return the integral of P(X > t) from each of `times` on."""
        if self.variance == 0:
            return np.maximum(1 - times, 0)
        match self.name:
            case "erlang":
                k, tail = self.phases, special.gammaincc
                found = tail(k + 1, k * times) - times * tail(k, k * times)
            case "lognormal":
                spread = np.sqrt(np.log1p(self.variance))
                z = spread / 2 - np.log(np.maximum(times, 1e-300)) / spread
                found = special.ndtr(z) - times * special.ndtr(z - spread)
            case "empirical":
                found = np.array([np.maximum(self.samples - t, 0).mean() for t in times])
            case _:
                found = np.exp(-2 * np.outer(times, self.mixture)).mean(axis=1)
        return np.asarray(np.maximum(found, 0))

    def draw(self, random: np.random.Generator, count: int) -> Floats:
        """Return `count` random holding times, from a law whose mean is 1."""
        match self.name:
            case "constant":
                return np.ones(count)
            case "erlang":
                return random.gamma(self.phases, 1 / self.phases, count)
            case "lognormal":
                spread = np.log1p(self.variance)
                return random.lognormal(-spread / 2, np.sqrt(spread), count)
            case "hyperexponential":
                short, long = self.mixture
                shares = np.where(random.random(count) < short, short, long)
                return np.asarray(random.standard_exponential(count) / (2 * shares))
            case "empirical":
                return np.asarray(random.choice(np.asarray(self.samples), count))
        return random.standard_exponential(count)


EXPONENTIAL = HoldingLaw()
