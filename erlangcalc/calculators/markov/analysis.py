"""A typed matrix as a chain: checked, cut down to the states that are on, and classified."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache

import numpy as np

from erlangcalc.calculators.markov import terms
from erlangcalc.calculators.markov.inputs import MATRIX, OFF_STATES, START, ChainInputs
from erlangcalc.errors import InputError
from erlangcalc.framework.diagram import Arrow, Diagram, State
from erlangcalc.framework.formatter import Formatter, listed
from erlangcalc.framework.matrix import Matrix
from erlangcalc.framework.numerals import Unreadable
from erlangcalc.framework.results import Notice
from erlangcalc.framework.systems import SolvedSystem
from erlangcalc.models.chains.finite_chain import Chain
from erlangcalc.models.chains.structure import States
from erlangcalc.models.numerics.arrays import Floats

_TOLERANCE = 1e-9
# A ring of more states, or with more arrows, leaves no room for the labels.
_DRAWN, _MOST_ARROWS, _NAMED = 6, 20, 5
# Whether a chain has settled, to this relative gap, is tried after so many of its fastest moves.
_SETTLED, _TRIAL_MOVES = 1e-13, 100


@dataclass(frozen=True, eq=False)
class AnalysedChain(SolvedSystem):
    """A chain with its closed classes and its long run, each worked out when first needed.

    States keep their rows. One that is switched off has no moves, and is in no class.
    """

    chain: Chain
    names: tuple[str, ...]
    off: frozenset[int]

    @cached_property
    def classes(self) -> list[States]:
        return [states for states in self.chain.closed_classes if states[0] not in self.off]

    @cached_property
    def mixed(self) -> Floats:
        """Each closed class's own stationary law, side by side."""
        return np.asarray(np.sum([self.chain.stationary_on(c) for c in self.classes], axis=0))

    @cached_property
    def one_way(self) -> tuple[int, int] | None:
        """The pair furthest from detailed balance, if any is out of it."""
        flow = self.mixed[:, None] * self.chain.moves
        excess = np.where(flow - flow.T > _TOLERANCE * flow + 1e-250, flow - flow.T, 0)
        return divmod(int(excess.argmax()), len(flow)) if excess.any() else None

    @cached_property
    def exits(self) -> Floats:
        return np.where(self.chain.leaving > 1e-300, self.chain.leaving, 0)

    @cached_property
    def jumps(self) -> "AnalysedChain":
        """The chain of the moves alone, without the time between them."""
        moves = self.chain.moves / np.where(self.exits > 0, self.exits, 1)[:, None]
        return AnalysedChain(Chain(moves, discrete=True), self.names, self.off)

    @cached_property
    def slot(self) -> float:
        """The slot that rates run in: half the longest, so that self-loops rule out a period."""
        return 0.5 / max(float(self.chain.leaving.max()) or 1, 1e-300)

    @cached_property
    def step(self) -> Floats:
        """The probabilities of one step, or for rates of one `slot`."""
        chain = self.chain
        return (chain if chain.discrete else Chain(chain.moves * self.slot, discrete=True)).matrix

    @cached_property
    def _periods(self) -> list[int]:
        return [self.chain.period(states) for states in self.classes]

    @cached_property
    def _settles(self) -> dict[int, bool]:
        return {}

    def after(self, start: int, time: float) -> Floats:
        """Return the distribution at a time. Once it has settled, later times cost nothing."""
        trial = _TRIAL_MOVES * (1 if self.chain.discrete else 2 * self.slot)
        if time > trial:
            law = self.long_run(start)
            if start not in self._settles:
                early = self.chain.after(self.at(start), trial)
                self._settles[start] = bool((np.abs(early - law) <= _SETTLED * law).all())
            if self._settles[start]:
                return law
        return self.chain.after(self.at(start), time)

    def at(self, state: int) -> Floats:
        return np.eye(1, len(self.names), state).ravel()

    def long_run(self, start: int) -> Floats:
        if len(self.classes) == 1:
            return self.mixed
        law = np.zeros(len(self.names))
        for states, chance in zip(self.classes, self._endings(start), strict=True):
            law[states] = chance * self.mixed[states]
        return law

    def ends_by_chance(self, law: Floats) -> bool:
        """Return whether this long run mixes closed classes, and so is no share of time."""
        return sum(bool(law[states].any()) for states in self.classes) > 1

    def likeliest_ending(self, law: Floats) -> tuple[States, float]:
        """Return the closed class with the most of this long run, and its chance."""
        chances = np.array([law[states].sum() for states in self.classes])
        likeliest = int(chances.round(13).argmax())
        return self.classes[likeliest], float(chances[likeliest])

    def _endings(self, start: int) -> Floats:
        """Return the chance of ending in each class: its share of a chain sent back to start."""
        inside = np.array([start in states for states in self.classes], dtype=float)
        if inside.any():
            return inside
        passing = np.setdiff1d(np.arange(len(self.names)), np.concatenate(self.classes))
        count, rows = len(passing), self.chain.moves[passing]
        moves = np.zeros((count + len(self.classes),) * 2)
        moves[:count, :count] = rows[:, passing]
        moves[:count, count:] = np.transpose([rows[:, c].sum(axis=1) for c in self.classes])
        moves[count:, np.searchsorted(passing, start)] = 1
        again = Chain(moves, discrete=False)
        reached = next(states for states in again.closed_classes if states[-1] >= count)
        endings = again.stationary_on(reached)[count:]
        return np.asarray(endings / endings.sum())

    def period(self, law: Floats) -> int:
        pairs = zip(self._periods, self.classes, strict=True)
        return math.lcm(*(period for period, states in pairs if law[states].any()))

    def listing(self, states: States) -> str:
        more = [f"{len(states) - _NAMED} more"] * (len(states) > _NAMED)
        return listed([self.names[state] for state in states[:_NAMED]] + more)

    def notices(self, start: int, law: Floats) -> list[Notice]:
        texts, period = [], self.period(law)
        if len(self.classes) > 1:
            first, second = (self.names[states[0]] for states in self.classes[:2])
            meaning = (
                "A run ends in just one class, so these are chances, not shares of time."
                if self.ends_by_chance(law)
                else "Each class has its own stationary distribution; "
                f"this is the long run from state {self.names[start]}."
            )
            texts.append(
                f"The chain is reducible, with {len(self.classes)} closed classes: states {first} "
                f"and {second} never reach each other. {meaning}"
            )
        settled = np.concatenate([*self.classes, np.array(list(self.off), dtype=int)])
        if (passing := np.setdiff1d(np.arange(len(self.names)), settled)).size:
            texts.append(
                f"Transient states have no share of the long run: {self.listing(passing)}."
            )
        if period > 1:
            texts.append(
                f"The chain has period {period}, so the distribution after n steps can cycle for "
                "ever. The long run is its average over the steps."
            )
        return [Notice(text) for text in texts]

    def diagram(self, start: int, law: Floats, what: str, fmt: Formatter) -> Diagram:
        places, size = self._near(start, _DRAWN), len(self.names)
        while np.count_nonzero(self.chain.matrix[np.ix_(places, places)] > 0) > _MOST_ARROWS:
            places = self._near(start, len(places) - 1)
        part = self.chain.matrix[np.ix_(places, places)]
        pairs = [(i, j) for i, j in np.argwhere(part > 0).tolist() if places[i] not in self.off]
        arrows = tuple(Arrow(i, j, _label(part[i, j], fmt)) for i, j in pairs)
        states = tuple(
            State(self.names[s], "off", 0, True)
            if s in self.off
            else State(self.names[s], terms.PROBABILITY.text(law[s], fmt), law[s] / law.max())
            for s in places
        )
        note = f"Shaded by {what}."
        if len(places) < size:
            note += f" The {len(places)} of {size} states nearest the start."
        in_row = all(abs(arrow.source - arrow.target) <= 1 for arrow in arrows)
        return Diagram(states, arrows, "row" if in_row else "ring", note=note)

    def _near(self, start: int, count: int) -> list[int]:
        if len(self.names) <= count:
            return list(range(len(self.names)))
        found, moves = [start], self.chain.moves
        for state in found:
            links = moves[state] + moves[:, state]
            strongest = np.argsort(-links, kind="stable")[:count].tolist()
            found += [s for s in strongest if links[s] and s not in found][: count - len(found)]
        return sorted(found)


def _label(amount: float, fmt: Formatter) -> str:
    """Write an amount, as a fraction where decimals would never end."""
    simple = Fraction(amount).limit_denominator(12)
    if 1000 % simple.denominator and abs(simple - amount) < 1e-12 and amount < 10:
        return str(simple)
    return terms.on_arrow(amount, fmt)


def analysed(inputs: ChainInputs, fmt: Formatter) -> tuple[AnalysedChain, int]:
    """Return the chain, and the place of its start."""
    matrix, off = inputs.matrix, frozenset(int(n) - 1 for n in inputs.off)
    size, start = matrix.size, int(inputs.start) - 1
    for key, state in ((START.key, start), (OFF_STATES.key, max(off, default=0))):
        if state >= size:
            raise InputError(
                key, f"there is no state {state + 1}", f"use 1 to {size}", value=state + 1
            )
    if start in off:
        raise InputError(
            START.key, f"state {start + 1} is switched off", "start in another", value=start + 1
        )
    try:
        return _analysed(matrix, inputs.entries, off, fmt), start
    except Unreadable as error:
        raise error.about(MATRIX.key) from None


@lru_cache(maxsize=2)
def _analysed(matrix: Matrix, entries: str, off: frozenset[int], fmt: Formatter) -> AnalysedChain:
    diagonal = np.diag(matrix.values)
    discrete = entries == "probabilities" or (entries == "auto" and (diagonal >= 0).all())
    moves = matrix.values - np.diag(diagonal)
    if (negative := np.argwhere((matrix.values if discrete else moves) < 0)).size:
        i, j = negative[0]
        found = f"row {i + 1}, column {j + 1} is negative ({fmt.number(matrix.values[i, j])})"
        raise InputError(
            MATRIX.key,
            found,
            "only the diagonal of a matrix of rates may be",
            value=matrix.values[i, j],
            row=int(i) + 1,
        )
    sums, leaving = matrix.values.sum(axis=1), moves.sum(axis=1)
    if discrete:
        wrong = np.abs(sums - 1) > _TOLERANCE
        remedy = "make it 1 (write 1/3, not 0.333), or say that the entries are rates"
    else:
        wrong = (diagonal != 0) & (np.abs(sums) > _TOLERANCE * leaving)
        remedy = "make a row of rates add up to 0, or leave its diagonal at 0"
    if wrong.any():
        i = int(wrong.argmax())
        raise InputError(
            MATRIX.key,
            f"row {i + 1} adds up to {fmt.entered(sums[i])}",
            remedy,
            value=sums[i],
            row=i + 1,
        )
    if discrete:
        moves /= sums[:, None]
    moves[list(off)] = moves[:, list(off)] = 0
    return AnalysedChain(Chain(moves, bool(discrete)), matrix.names, off)
