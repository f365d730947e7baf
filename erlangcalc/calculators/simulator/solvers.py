"""One system, simulated."""

import math
from dataclasses import replace
from functools import cache, partial

from erlangcalc.calculators.common import terms
from erlangcalc.calculators.common.lines.terms import CALL_BLOCKING, TIME_BLOCKING, TRAFFIC_BLOCKING
from erlangcalc.calculators.common.link import terms as shared
from erlangcalc.calculators.common.link.inputs import class_names
from erlangcalc.calculators.common.queue.terms import ABANDONMENT
from erlangcalc.calculators.simulator.answers import answer, loses
from erlangcalc.calculators.simulator.measurements import measurements_of, shares_chart
from erlangcalc.calculators.simulator.refining import Stage, refine
from erlangcalc.calculators.simulator.systems import DelayInputs, LinkInputs, LossInputs
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.precision import Precision
from erlangcalc.framework.results import Notice, Result, Term
from erlangcalc.framework.units import COUNT
from erlangcalc.simulation import exact, studies

BLOCKINGS = (
    terms.BLOCKING.renamed(CALL_BLOCKING.label),
    TIME_BLOCKING,
    replace(TRAFFIC_BLOCKING, help="The share of the traffic not carried."),
)
PRESENT = Term("present", "Calls present", COUNT, "The calls in service or waiting at one moment.")
# In units times classes. The formulas of a larger link would hold up the first picture.
_LARGEST_QUICK_LINK = 20_000


def loss(inputs: LossInputs, fmt: Formatter) -> Result:
    system = inputs.system()
    formula, shares = exact.loss(system), cache(partial(exact.shares, system))

    def describe(stage: Stage) -> Result:
        found = measurements_of((*BLOCKINGS, terms.OCCUPANCY), stage, formula)
        headline = loses(found[0], fmt.count(system.servers, fmt.line), fmt)
        chart = shares_chart(terms.BUSY_LINES, stage, shares)
        return answer(headline, formula.name, found, (chart,), system, stage, inputs, fmt)

    return refine([system], studies.loss, inputs, describe)


def delay(inputs: DelayInputs, fmt: Formatter) -> Result:
    system, h = inputs.system(fmt), inputs.holding_time
    target = inputs.target_time / h
    formula, shares = (
        cache(partial(exact.delay, system, target)),
        cache(partial(exact.shares, system)),
    )
    wanted = (
        terms.SERVICE_LEVEL,
        terms.MEAN_WAIT,
        terms.WAIT_PROBABILITY,
        *([ABANDONMENT, terms.ANSWER_SPEED] if math.isfinite(system.patience) else []),
        *([terms.BLOCKING] if math.isfinite(system.lines) else []),
        terms.MEAN_QUEUE,
        terms.OCCUPANCY,
    )

    def describe(stage: Stage) -> Result:
        found = measurements_of(wanted, stage, formula(), h)
        team, within = fmt.count(system.servers, "agent"), fmt.duration(inputs.target_time)
        level = terms.SERVICE_LEVEL.text(found[0].value, fmt)
        headline = f"{team} answered {level} of the simulated calls within {within}"
        chart = shares_chart(PRESENT, stage, shares)
        result = answer(headline, formula().name, found, (chart,), system, stage, inputs, fmt)
        if inputs.lines >= inputs.agents:
            return result
        unused = Notice("There are more agents than lines, so the extra agents are left out.")
        return replace(result, notices=(*result.notices, unused))

    return refine([system], partial(studies.delay, target_time=target), inputs, describe)


def link(inputs: LinkInputs, fmt: Formatter) -> Result:
    system, names = inputs.system(fmt), class_names(inputs.names)
    formulas, shares = cache(partial(exact.link, system)), cache(partial(exact.shares, system))
    each = [shared.of_class(shared.BLOCKING, index, name) for index, name in enumerate(names)]

    def classes(formula: exact.Exact) -> list[Term]:
        """Return each class's blocking with the decimals that Shared capacity gives them all."""
        known = [(formula.values[term.key], None) for term in each if term.key in formula.values]
        decimals = shared.BLOCKING.shared_by(known).rounding.decimals
        return [replace(term, precision=Precision(decimals)) for term in each]

    def describe(stage: Stage) -> Result:
        is_put_off = stage.is_first and system.servers * len(names) > _LARGEST_QUICK_LINK
        formula = exact.Exact() if is_put_off else formulas()
        found = measurements_of((*classes(formula), shared.OCCUPANCY), stage, formula)
        worst = max(range(len(names)), key=lambda index: found[index].value)
        units = fmt.count(system.servers, "unit")
        headline = loses(found[worst], f"A link of {units}", fmt)
        if found[worst].value and len(names) > 1:
            headline = (
                f"On {units}, {names[worst]} lost the most: {found[worst].text(fmt)} of its calls"
            )
        chart = shares_chart(shared.BUSY, stage, (lambda: None) if is_put_off else shares)
        return answer(
            headline, formula.name, found, (chart,), system, stage, inputs, fmt, lead=worst
        )

    return refine([system], studies.link, inputs, describe)
