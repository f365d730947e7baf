"""Many copies of a chain step by step, beside one long path."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from erlangcalc.calculators.markov import terms
from erlangcalc.calculators.markov.analysis import AnalysedChain, analysed
from erlangcalc.calculators.markov.general import (
    ASSUMPTIONS,
    MOST_LISTED,
    by_state,
    followed,
    others_listed,
    state_figures,
    unlisted,
)
from erlangcalc.calculators.markov.inputs import EnsembleInputs
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import (
    Block,
    Chart,
    Column,
    Curve,
    Figure,
    Heading,
    Notice,
    Plot,
    Result,
    Table,
    Term,
)
from erlangcalc.models.chains.structure import States
from erlangcalc.models.numerics.arrays import Floats
from erlangcalc.simulation import walks


def _streams(seed: int) -> list[np.random.Generator]:
    """Return a random stream for the copies and one for the long path."""
    return np.random.default_rng(seed).spawn(2)


@lru_cache(maxsize=1)
def _path(analysis: AnalysedChain, start: int, length: int, seed: int) -> States:
    return walks.path(analysis.step, start, length, _streams(seed)[1])


def solve(inputs: EnsembleInputs, fmt: Formatter) -> Result:
    analysis, start = analysed(inputs, fmt)
    chain, names, law = analysis.chain, analysis.names, analysis.long_run(start)
    copies, steps, seed = int(inputs.copies), int(inputs.steps), int(inputs.seed)
    where = "the table" if len(law) <= MOST_LISTED else "the plot “Side by side”"
    notices = [*analysis.notices(start, law), *unlisted(len(law), where, fmt)]
    long_run = terms.ENDING if analysis.ends_by_chance(law) else terms.STATIONARY
    if not chain.discrete:
        slot = fmt.number(analysis.slot)
        notices.append(Notice(f"One step stands for a time of {slot}; the long run is the same."))
    shares = walks.crowd(analysis.step, start, copies, steps, _streams(seed)[0])
    path = _path(analysis, start, copies, seed)
    averages = np.bincount(path, minlength=len(law)) / copies
    gap, path_gap = (float(np.abs(seen - law).max()) for seen in (shares[-1], averages))
    leading, x = followed(law, shares[-1]), np.arange(steps + 1.0)
    others = others_listed(leading, len(law))
    every = sorted(leading + others)
    bars = by_state({"Long run": law, "Copies": shares[-1], "One long path": averages})

    def towards(x: Floats, seen: dict[int, Floats], term: Term) -> Plot:
        curves = [Curve(f"State {names[s]}", x, y) for s, y in seen.items()]
        aim = Curve("Long run", np.full(len(leading), x[-1]), law[leading], "crosses", main=False)
        return Plot(terms.STEP, term, (*curves, aim))

    def by_step() -> Plot:
        return towards(x, {s: shares[:, s] for s in leading}, terms.SHARE_OF_COPIES)

    def along_path() -> Plot:
        ends = np.unique(np.geomspace(1, copies, 200).round())
        seen = {s: np.cumsum(path == s)[ends.astype(int) - 1] / ends for s in leading}
        return replace(towards(ends, seen, terms.TIME_AVERAGE), log_x=True)

    def diagram() -> Plot:
        what = f"the copies after {fmt.count(steps, 'step')}"
        return replace(bars, diagram=analysis.diagram(start, shares[-1], what, fmt))

    def table() -> Table:
        rows = ["Long run", "One long path", *(f"Copies, step {n}" for n in range(steps + 1))]
        cells = np.vstack([law, averages, shares])
        columns = (
            Column(
                replace(terms.PROBABILITY, key=f"state_{s + 1}", label=f"State {names[s]}"),
                cells[:, s],
            )
            for s in every
        )
        return Table("Shares", (Column(terms.STEP, rows, is_name=True), *columns))

    def working() -> list[Block]:
        return [
            Heading("Many copies at one moment"),
            f"Every copy starts in state {names[start]} and moves by its own chance. Their shares "
            "follow p(0) P^{n}, with a standard error of at most "
            f"{terms.COPIES_GAP.number(0.5 / copies**0.5, fmt)} percentage points.",
            Heading("One copy over a long time"),
            f"One more copy runs for {fmt.count(copies, 'step')}, and its visits are counted. "
            "With one closed class and no period, both averages tend to the "
            "stationary distribution.",
            *ASSUMPTIONS,
        ]

    return Result(
        system=analysis,
        headline=f"After {fmt.count(steps, 'step')}, the copies are within "
        f"{terms.COPIES_GAP.number(gap, fmt)} percentage points of the long run",
        model="Ensemble of a Markov chain",
        figures=(
            *state_figures(terms.SHARE_OF_COPIES, shares[-1], leading, analysis),
            Figure(terms.COPIES_GAP, gap),
        ),
        details=(
            *state_figures(terms.SHARE_OF_COPIES, shares[-1], others, analysis),
            *state_figures(terms.TIME_AVERAGE, averages, every, analysis),
            Figure(terms.PATH_GAP, path_gap),
            *state_figures(long_run, law, every, analysis),
        ),
        table=table,
        working=working,
        charts=(
            Chart("copies", "Copies", by_step),
            Chart("path", "One long path", along_path),
            Chart("states", "Side by side", lambda: bars),
            Chart("diagram", "Diagram", diagram),
        ),
        notices=tuple(notices),
        extra={"names": names, "shares": shares[-1], "time_averages": averages, "stationary": law},
    )
