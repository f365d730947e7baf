"""Any chain from its matrix: the long run, the way there, and the jumps."""

import math
from dataclasses import replace

import numpy as np

from erlangcalc.calculators.markov import terms
from erlangcalc.calculators.markov.analysis import AnalysedChain, analysed
from erlangcalc.calculators.markov.inputs import LongRunInputs
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import (
    Block,
    Chart,
    Column,
    Curve,
    Figure,
    Formula,
    Heading,
    Notice,
    Plot,
    Result,
    Table,
    Term,
)
from erlangcalc.models.numerics.arrays import Floats

MOST_LISTED = 12
_FOLLOWED, _MOMENTS, _MOST_STRIDDEN = 5, 40, 100
ASSUMPTIONS = (
    Heading("Assumptions"),
    "The next move depends on the present state alone, and the matrix never changes.",
)


def followed(*laws: Floats) -> list[int]:
    """Return the few likeliest states, which get a figure and a curve each."""
    return sorted(_by_likelihood(np.max(laws, axis=0))[:_FOLLOWED])


def others_listed(leading: list[int], size: int) -> list[int]:
    """Return the states with a figure behind the leading ones: all, or in a large chain none."""
    return [state for state in range(size) if state not in leading] if size <= MOST_LISTED else []


def unlisted(size: int, where: str, fmt: Formatter) -> list[Notice]:
    """Return a notice that the leading figures leave states out, and `where` they all are."""
    shown = f"The {_FOLLOWED} likeliest of the {fmt.count(size, 'state')}"
    text = f"{shown} {'are listed' if size > MOST_LISTED else 'come first'}; {where} has them all."
    return [Notice(text)] * (size > _FOLLOWED)


def _by_likelihood(law: Floats) -> list[int]:
    """Return the states, likeliest first. Equal ones keep their order, whatever the rounding."""
    return list(np.argsort(-law.round(13), kind="stable").tolist())


def alike(term: Term, law: Floats, states: list[int]) -> Term:
    """Return the term with one precision for these states, in the figures and in the table."""
    return term.shared_by((share, None) for share in law[states].tolist())


def state_figures(
    term: Term, law: Floats, states: list[int], analysis: AnalysedChain
) -> list[Figure]:
    return [
        Figure(
            replace(
                term, key=f"{term.key}_{s + 1}", label=f"{term.label}, state {analysis.names[s]}"
            ),
            float(law[s]),
        )
        for s in states
    ]


def by_state(laws: dict[str, Floats]) -> Plot:
    """Plot the first law as bars, and the others as crosses on them."""
    curves = tuple(
        Curve(label, np.arange(1.0, len(law) + 1), law, "crosses" if place else "bars")
        for place, (label, law) in enumerate(laws.items())
    )
    return Plot(terms.STATE, terms.PROBABILITY, curves)


def solve(inputs: LongRunInputs, fmt: Formatter) -> Result:
    analysis, start = analysed(inputs, fmt)
    chain, names = analysis.chain, analysis.names
    time = math.floor(inputs.after) if chain.discrete else inputs.after
    when = f"after {fmt.count(time, 'step')}" if chain.discrete else f"at time {fmt.number(time)}"
    law, then = analysis.long_run(start), analysis.after(start, time)
    leading = followed(law)
    others = others_listed(leading, len(law))
    long_run = terms.ENDING if analysis.ends_by_chance(law) else terms.STATIONARY
    long_run = alike(long_run, law, leading + others)
    notices = [*analysis.notices(start, law), *unlisted(len(law), "the table", fmt)]
    if time != inputs.after:
        notices.append(
            Notice(f"The chain moves in whole steps, so this is the distribution {when}.")
        )
    exits = analysis.exits
    holding = np.divide(1, exits, out=np.full(len(law), np.inf), where=exits > 0)
    bars = by_state({"Long run": law, when.capitalize(): then})
    later = alike(terms.TRANSIENT.renamed(when.capitalize()), then, leading + others)

    def table() -> Table:
        targets = range(len(law)) if len(law) <= MOST_LISTED else ()
        columns = (
            Column(terms.STATE, names, is_name=True),
            Column(long_run, law),
            Column(later, then),
            Column(terms.HOLDING, holding),
            *(
                Column(
                    replace(terms.JUMP, key=f"jump_{s + 1}", label=f"Jump to {names[s]}"),
                    analysis.jumps.chain.matrix[:, s],
                )
                for s in targets
            ),
        )
        return Table("States", columns, start)

    def diagram() -> Plot:
        return replace(bars, diagram=analysis.diagram(start, law, "the long run", fmt))

    def jump_chain() -> Plot:
        visits = law * exits if (law * exits).any() else law
        shares = visits / visits.sum()
        drawn = analysis.jumps.diagram(start, shares, "the share of jumps", fmt)
        return replace(by_state({"Share of jumps": shares}), diagram=drawn)

    distance = min(round(float(np.abs(law - then).sum() / 2), 12), 1)
    return Result(
        system=analysis,
        headline=_headline(analysis, start, law, long_run, fmt),
        model=f"{'Discrete' if chain.discrete else 'Continuous'}-time Markov chain",
        figures=(
            *state_figures(long_run, law, leading, analysis),
            Figure(terms.DISTANCE, distance),
        ),
        details=(
            *state_figures(long_run, law, others, analysis),
            *state_figures(later, then, sorted(leading + others), analysis),
            Figure(terms.STATES, len(law) - len(analysis.off)),
            Figure(terms.CLASSES, len(analysis.classes)),
            Figure(terms.PERIOD, analysis.period(law)),
        ),
        table=table,
        table_has_more=len(law) > MOST_LISTED,
        working=lambda: _working(analysis, law, fmt),
        charts=(
            Chart("diagram", "Diagram", diagram),
            Chart("states", "Distribution", lambda: bars),
            Chart(
                "settling", "From the start", lambda: _settling(analysis, start, time, law, then)
            ),
            Chart("jumps", "Jump chain", jump_chain),
        ),
        notices=tuple(notices),
        extra={
            "names": names,
            "stationary": law,
            "transient": then,
            "holding_time": holding,
            "detailed_balance": analysis.one_way is None,
        },
    )


def _headline(analysis: AnalysedChain, start: int, law: Floats, term: Term, fmt: Formatter) -> str:
    states, chance = analysis.likeliest_ending(law)
    if analysis.ends_by_chance(law) or (len(states) == 1 and start not in states):
        place = f"{'in state' if len(states) == 1 else 'among states'} {analysis.listing(states)}"
        origin = analysis.names[start]
        return f"From state {origin}, the chance of ending {place} is {term.text(chance, fmt)}"
    top, balance = _by_likelihood(law)[0], "fails" if analysis.one_way else "holds"
    return (
        f"In the long run the chain spends {term.text(law[top], fmt)} of its time in state "
        f"{analysis.names[top]}; detailed balance {balance}"
    )


def _settling(analysis: AnalysedChain, start: int, time: float, law: Floats, then: Floats) -> Plot:
    chain = analysis.chain
    if chain.discrete:
        # Step by step, as a longer stride would hide a period.
        stride, count = 1.0, int(min(max(time, 10), 5 * _MOMENTS))
    else:
        fastest = float(chain.leaving.max()) or 1
        stride, count = min(time or math.inf, 2000 / fastest) / _MOMENTS, _MOMENTS
    laws = [analysis.at(start)]
    # For a small chain, one stride from every state costs hardly more than from one.
    each = chain.after(np.eye(len(law)), stride) if len(law) <= _MOST_STRIDDEN else None
    for _ in range(count):
        laws.append(chain.after(laws[-1], stride) if each is None else laws[-1] @ each)
    x, y = stride * np.arange(count + 1.0), np.array(laws)
    curves = tuple(
        Curve(f"State {analysis.names[s]}", x, y[:, s]) for s in followed(law, then, y[0])
    )
    return Plot(terms.STEP if chain.discrete else terms.TIME, terms.PROBABILITY, curves)


def _working(analysis: AnalysedChain, law: Floats, fmt: Formatter) -> list[Block]:
    chain, names, top = analysis.chain, analysis.names, _by_likelihood(law)[0]
    out, into = law[top] * chain.leaving[top], float(law @ chain.moves[:, top])
    if analysis.one_way:
        i, j = analysis.one_way
        there, back = analysis.mixed[i] * chain.moves[i, j], analysis.mixed[j] * chain.moves[j, i]
        detailed = (
            f"It fails: the flow from {names[i]} to {names[j]} is {fmt.apart(there, (back,))}, "
            f"and the flow back is {fmt.apart(back, (there,))}. Detailed balance implies global "
            "balance, but not the reverse."
        )
    else:
        detailed = (
            "It holds: between any two states the flows are equal, so the chain is reversible. "
            "Switching states off leaves those that still connect in the same proportions."
        )
    return [
        Heading("Global balance"),
        Formula("π P = π" if chain.discrete else "π Q = 0"),
        f"What leaves a state equals what enters it. For state {names[top]}, {fmt.number(out)} "
        f"leaves and {fmt.number(into)} enters. The equations are solved by Grassmann, Taksar and "
        "Heyman’s elimination, which never subtracts.",
        Heading("Detailed balance"),
        detailed,
        Heading("From the start"),
        Formula("p(n) = p(0) P^{n}" if chain.discrete else "p(t) = p(0) e^{Qt}"),
        Heading("Holding times and jumps"),
        "Add up a state’s moves to other states. One over that sum is its mean holding time, and "
        "each move’s share of the sum is its probability in the jump chain.",
        *ASSUMPTIONS,
    ]
