"""Birth–death chains: the measures, and the balance across a cut."""

import math

import numpy as np

from erlangcalc.calculators.markov import pictures, presets, terms
from erlangcalc.calculators.markov.inputs import CHAIN, BirthDeathInputs
from erlangcalc.calculators.markov.presets import BirthDeathChain
from erlangcalc.framework.formatter import Formatter, run_on
from erlangcalc.framework.results import (
    Block,
    Chart,
    Column,
    Figure,
    Formula,
    Fraction,
    Heading,
    Notice,
    Result,
    Table,
)

ASSUMPTIONS = (
    Heading("Assumptions"),
    "The rates depend on the present state alone, so the times between events are exponential. "
    "They hold for long enough that the start is forgotten.",
)


def placed_cut(wanted: float, chain: BirthDeathChain) -> tuple[int, tuple[Notice, ...]]:
    """Return the cut, moved to where the chain has one, and a notice if it had to move."""
    cut = int(min(wanted, chain.top - 1))
    moved = Notice(f"The chain ends at state {cut + 1}, so the cut is after state {cut}.")
    return cut, (moved,) * (cut != wanted)


def solve(inputs: BirthDeathInputs, fmt: Formatter) -> Result:
    chain, name = presets.chain_of(inputs, fmt), CHAIN.picked({CHAIN.key: inputs.chain}).label
    if inputs.chain == "typed":
        name = run_on(name)
    cut, notices = placed_cut(inputs.cut, chain)
    if not chain.stable:
        return _unstable(chain, name, cut, inputs, fmt)
    present, waiting = chain.mean(lambda k: k), chain.mean(chain.waiting)
    throughput, actual = chain.mean(chain.deaths), chain.mean(chain.services_per_server)
    occupied = chain.mean(np.sign)
    sojourn, wait = (
        n / throughput if throughput else math.inf if n else 0.0 for n in (present, waiting)
    )
    up, down, equation = pictures.balance(chain, cut, fmt)
    measures = {
        terms.IN_SYSTEM: present,
        terms.QUEUE: waiting,
        terms.SOJOURN: sojourn,
        terms.WAIT: wait,
        terms.THROUGHPUT: throughput,
        terms.ACTUAL: actual,
        terms.POTENTIAL: actual / occupied if occupied else 0.0,
        terms.EMPTY: chain.law[0],
    }
    if inputs.chain in ("loss", "finite", "engset"):
        attempts = chain.law * chain.arrivals(chain.states)
        measures[terms.BLOCKING] = attempts[-1] / attempts.sum()
    measures |= {terms.FLOW_UP: up, terms.FLOW_DOWN: down}
    if inputs.chain == "typed" and 0 in (*inputs.births, *inputs.deaths):
        notices += (Notice("A rate of 0 cuts the chain. This is the long run from state 0."),)
    headline = _headline(present, sojourn, fmt)
    if inputs.chain in ("loss", "engset"):
        # Nobody waits, so the queue's figures give way.
        leading = terms.BLOCKING, terms.IN_SYSTEM, terms.THROUGHPUT, terms.EMPTY, terms.SOJOURN
        measures = {term: measures[term] for term in leading} | measures
        blocked = terms.BLOCKING.text(measures[terms.BLOCKING], fmt)
        headline = f"{blocked} of calls find every server busy"
    figures = tuple(Figure(term, float(value)) for term, value in measures.items())
    note = f"Across the cut, flow up equals flow down:\n{equation}"
    return Result(
        system=chain,
        headline=headline,
        model=f"Birth–death chain, {name}",
        figures=figures[:5],
        details=figures[5:],
        table=lambda: _table(chain, cut),
        working=lambda: _working(chain, cut, equation, figures, fmt),
        charts=(
            Chart("diagram", "Diagram", pictures.diagram(chain, cut, fmt, note)),
            Chart("states", "Distribution", lambda: pictures.distribution(chain)),
            Chart("rates", "Rates", lambda: pictures.rates(chain)),
        ),
        notices=notices,
        extra={"stable": True},
    )


def _headline(present: float, sojourn: float, fmt: Formatter) -> str:
    holds = f"On average the system holds {terms.IN_SYSTEM.count(present, 'call', fmt)}"
    if math.isinf(sojourn):
        return f"{holds}, and no call ever leaves"
    return f"{holds}, and a call spends {terms.SOJOURN.count(sojourn, 'time unit', fmt)} in it"


def _table(chain: BirthDeathChain, cut: int) -> Table:
    k = pictures.window(cut, chain.top, pictures.LISTED)
    law = [Column(terms.PROBABILITY, chain.probability(k))] if chain.stable else []
    rates = Column(terms.BIRTH, chain.births(k)), Column(terms.DEATH, chain.deaths(k))
    title = "States" if len(k) > chain.top else "States near the cut"
    return Table(title, (Column(terms.STATE, k), *law, *rates), int(cut - k[0]))


def _working(
    chain: BirthDeathChain, cut: int, equation: str, figures: tuple[Figure, ...], fmt: Formatter
) -> list[Block]:
    shown = {figure.term: figure.shown(fmt) for figure in figures}
    if chain.ratio:
        total = (
            f"From state {chain.summed} on, each has {fmt.number(chain.ratio)} times the "
            "probability of the one before. That endless tail is summed as a geometric series."
        )
    elif math.isinf(chain.top):
        total = (
            f"The chain has no end. It is summed to state {chain.summed}, beyond which the "
            "probabilities are too small to change any digit."
        )
    else:
        total = f"The sum runs over the states 0 to {chain.summed}."
    through = shown[terms.THROUGHPUT]
    return [
        Heading("Balance across the cut"),
        "Every crossing upwards is followed by one downwards, so the two flows are equal.",
        Formula(f"π_{{{cut}}} λ_{{{cut}}} = π_{{{cut + 1}}} μ_{{{cut + 1}}}"),
        Formula(equation),
        Heading("The stationary distribution"),
        "Each cut gives a state from the one below, and all of them add up to 1.",
        Formula("π_{k} = π_{0}", Fraction("λ_{0} … λ_{k−1}", "μ_{1} … μ_{k}")),
        total,
        Formula(f"π_{{0}} = {shown[terms.EMPTY]}"),
        Heading("The measures, with Little’s law for the times"),
        Formula(f"Number in system = Σ k π_{{k}} = {shown[terms.IN_SYSTEM]}"),
        Formula(f"Throughput = Σ μ_{{k}} π_{{k}} = {through}"),
        Formula(
            "Time in system =",
            Fraction(shown[terms.IN_SYSTEM], through),
            f"= {shown[terms.SOJOURN]}",
        ),
        Formula("Wait =", Fraction(shown[terms.QUEUE], through), f"= {shown[terms.WAIT]}"),
        Heading("Service rates, per server"),
        "In state k, m_{k} servers are busy and finish calls at the rate s_{k}, which is μ_{k} "
        "less the rate of abandonment.",
        Formula("Actual = Σ π_{k}", Fraction("s_{k}", "m_{k}"), f"= {shown[terms.ACTUAL]}"),
        Formula("Potential =", Fraction("actual", "1 − π_{0}"), f"= {shown[terms.POTENTIAL]}"),
        *ASSUMPTIONS,
    ]


def _unstable(
    chain: BirthDeathChain, name: str, cut: int, inputs: BirthDeathInputs, fmt: Formatter
) -> Result:
    arrivals, most = inputs.arrival_rate, chain.servers * inputs.service_rate
    needed = math.floor(arrivals / inputs.service_rate * (1 + 2e-15)) + 1
    cause = (
        f"Calls arrive at rate {fmt.number(arrivals)} and leave at no more than "
        f"{fmt.number(most)}, so there is no stationary distribution. It takes an "
        f"arrival rate below {fmt.number(most)}, or {fmt.count(needed, 'server')}."
    )
    why = (
        "Balance across each cut would make every state at least as likely as the one below. "
        "Endlessly many such probabilities cannot add up to 1."
    )
    endless = (terms.IN_SYSTEM, terms.QUEUE, terms.SOJOURN, terms.WAIT)
    return Result(
        system=chain,
        headline="This chain is unstable: its queue grows without end",
        model=f"Birth–death chain, {name}",
        figures=(*(Figure(term, math.inf) for term in endless), Figure(terms.THROUGHPUT, most)),
        table=lambda: _table(chain, cut),
        working=lambda: [Heading("No balance"), cause, why, *ASSUMPTIONS],
        charts=(
            Chart(
                "diagram", "Diagram", pictures.diagram(chain, cut, fmt, "No balance is possible.")
            ),
            Chart("rates", "Rates", lambda: pictures.rates(chain)),
        ),
        notices=(Notice(cause, warning=True),),
        extra={"stable": False},
        is_overloaded=True,
    )
