"""The loss system in slots of time: a coin flip for each, and Erlang B in the limit."""

from dataclasses import replace

import numpy as np

from erlangcalc.calculators.markov import pictures, presets, queues, terms
from erlangcalc.calculators.markov.inputs import SLOT, BirthDeathInputs, SlotInputs
from erlangcalc.errors import InputError
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import (
    Block,
    Chart,
    Column,
    Curve,
    Figure,
    Formula,
    Fraction,
    Heading,
    Plot,
    Result,
    Table,
)
from erlangcalc.models.loss.erlang_b import blocking_of
from erlangcalc.models.numerics.arrays import Floats


def _slotted(inputs: SlotInputs, fmt: Formatter) -> presets.BirthDeathChain:
    """Return the loss system, with a slot's probabilities in place of its rates."""
    lam, mu, slot = inputs.arrival_rate, inputs.service_rate, inputs.slot
    loss = BirthDeathInputs(
        chain="loss", cut=inputs.cut, arrival_rate=lam, service_rate=mu, servers=inputs.servers
    )
    chain = presets.chain_of(loss, fmt)
    if inputs.slot_law == "linear":
        return replace(
            chain, arrivals=lambda k: np.full_like(k, lam * slot), services=lambda k: k * mu * slot
        )
    return replace(
        chain,
        arrivals=lambda k: lam * slot * np.exp(-(lam + k * mu) * slot),
        services=lambda k: -k * np.expm1(-mu * slot) * np.exp(-(lam + (k - 1) * mu) * slot),
    )


def solve(inputs: SlotInputs, fmt: Formatter) -> Result:
    lam, mu, n, slot = inputs.arrival_rate, inputs.service_rate, inputs.servers, inputs.slot
    longest = 1 / max(lam + (n - 1) * mu, n * mu)
    if slot > longest * (1 + 1e-12):
        state = n - 1 if lam > mu else n
        found = (
            f"with {fmt.entered(slot)}, the chances of leaving state {int(state)} add up to "
            f"{fmt.apart(slot / longest, (1,))}"
        )
        most = terms.LONGEST_SLOT.number(longest, fmt).replace(fmt.style.group, "")
        raise InputError(SLOT.key, found, f"use at most {most}", value=slot)
    chain = _slotted(inputs, fmt)
    cut, notices = queues.placed_cut(inputs.cut, chain)

    def stay(k: Floats) -> Floats:
        rest = 1 - chain.births(k) - chain.deaths(k)
        return np.where(rest > 1e-15, rest, 0)

    def with_exact(slots: Floats) -> Floats:
        return blocking_of(n, -lam * slots / np.expm1(-mu * slots))

    erlang, exact = float(blocking_of(n, lam / mu)), float(with_exact(np.array([slot]))[0])

    def approach() -> Plot:
        x = np.unique(np.append(np.geomspace(min(slot, longest / 1000), longest, 60), slot))
        curves = (
            Curve("Exact slot probabilities", x, with_exact(x)),
            Curve("Erlang B", x, np.full_like(x, erlang), main=False),
        )
        return Plot(terms.SLOT, terms.BLOCKING, curves, (slot, exact), drag=_drag, log_x=True)

    def table() -> Table:
        k = pictures.window(cut, n, pictures.LISTED)
        columns = {
            terms.STATE: k,
            terms.PROBABILITY: chain.probability(k),
            terms.UP: np.minimum(chain.births(k), 1),
            terms.DOWN: np.minimum(chain.deaths(k), 1),
            terms.STAY: stay(k),
        }
        return Table("One slot", tuple(Column(*item) for item in columns.items()), int(cut - k[0]))

    def working() -> list[Block]:
        return [
            Heading("A coin flip in each slot"),
            f"With k {fmt.lines} busy, a slot brings a call with probability λδ, ends one with "
            "kμδ, and "
            "otherwise changes nothing. A blocked call leaves the chain in the top state.",
            Formula("π_{k} λδ = π_{k+1} (k + 1) μδ"),
            f"δ cancels, so the top state has Erlang B at any δ: {by_formula}.",
            Heading("With the exact probabilities of one event"),
            Formula("up = λδ e^{−λδ} e^{−kμδ}"),
            Formula("down = k (1 − e^{−μδ}) e^{−(k−1)μδ} e^{−λδ}"),
            "A slot with several events counts as no change. Balance gives Erlang B at the load",
            Formula(Fraction("λδ", "1 − e^{−μδ}"), f"= {fmt.number(load)}"),
            f"That blocks {terms.EXACT_SLOTS.text(exact, fmt)}. "
            "As δ shrinks, this load falls to λ/μ.",
            *queues.ASSUMPTIONS,
        ]

    load, blocking = -lam * slot / np.expm1(-mu * slot), float(chain.law[-1])
    note = f"Across the cut, in one slot:\n{pictures.balance(chain, cut, fmt)[2]}"
    by_formula = terms.ERLANG_B.text(erlang, fmt)
    verdict = (
        "the same as Erlang B"
        if inputs.slot_law == "linear"
        else f"against {by_formula} by Erlang B"
    )
    return Result(
        system=chain,
        headline=f"With slots of length {terms.SLOT.text(slot, fmt)}, the blocking is "
        f"{terms.BLOCKING.text(blocking, fmt)}, {verdict}",
        model="Loss system in small slots",
        figures=(
            Figure(terms.BLOCKING, blocking),
            Figure(terms.EXACT_SLOTS, exact),
            Figure(terms.ERLANG_B, erlang),
            Figure(terms.LONGEST_SLOT, longest),
        ),
        details=(Figure(terms.SLOT, slot),),
        table=table,
        working=working,
        charts=(
            Chart("diagram", "Diagram", pictures.diagram(chain, cut, fmt, note, stay)),
            Chart("slots", "As δ shrinks", approach),
            Chart("states", "Distribution", lambda: pictures.distribution(chain)),
        ),
        notices=notices,
    )


def _drag(slot: float, _: float) -> dict[str, float]:
    return {SLOT.key: slot}
