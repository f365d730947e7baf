"""Ready experiments, each of which shows one fact of traffic theory."""

from dataclasses import replace
from functools import cache, partial

import numpy as np

from erlangcalc.calculators.common import terms
from erlangcalc.calculators.simulator.answers import answer
from erlangcalc.calculators.simulator.inputs import FEW_SOURCES, LONGEST_LAG
from erlangcalc.calculators.simulator.measurements import (
    interval_curves,
    measurements_of,
    shares_chart,
    table_of,
)
from erlangcalc.calculators.simulator.refining import Stage, refine
from erlangcalc.calculators.simulator.solvers import BLOCKINGS
from erlangcalc.calculators.simulator.systems import (
    BlockingsInputs,
    InsensitivityInputs,
    UnlimitedInputs,
)
from erlangcalc.errors import InputError
from erlangcalc.framework.formatter import Formatter, capitalised
from erlangcalc.framework.precision import HUNDREDTHS, STATED, Reading
from erlangcalc.framework.results import (
    Chart,
    Column,
    Curve,
    Formula,
    Guide,
    Heading,
    Plot,
    Result,
    Term,
)
from erlangcalc.framework.units import COUNT, DURATION, NUMBER
from erlangcalc.simulation import exact, studies
from erlangcalc.simulation.laws import HoldingLaw

# In order of variation.
_LAWS = {
    "Constant": HoldingLaw("constant"),
    "Erlang-4": HoldingLaw("erlang"),
    "Exponential": HoldingLaw(),
    "Lognormal": HoldingLaw("lognormal", variation=1.5),
    "Hyperexponential": HoldingLaw("hyperexponential"),
}
_LAG_STEPS, _LONGEST_LAG = 12, 50
_DISTRIBUTION = Term("figure", "Holding times", NUMBER, "The distribution of holding times.")
_VARIATION = Term(
    "variation", "Coefficient of variation of holding times", NUMBER, "Standard deviation ÷ mean."
)
_KIND_OF_BLOCKING = Term("figure", "Blocking", NUMBER, "How calls arrive, and what is counted.")
_KIND = Term("arrivals", "Arrivals: 1 few sources, 2 random, 3 bursty", COUNT, "How calls arrive.")
_ANY_BLOCKING = replace(
    terms.BLOCKING, key="any_blocking", help="A share of calls, time or traffic."
)
_LAG = Term("lag", "Lag", DURATION, "The time between two observations.", precision=STATED)
_MEAN = Term("mean_busy", "Mean calls in progress", NUMBER, "The mean number of calls in progress.")
_COVARIANCE = Term(
    "covariance",
    "Covariance",
    NUMBER,
    "How closely the numbers of calls in progress, a lag apart, move together.",
)


def insensitivity(inputs: InsensitivityInputs, fmt: Formatter) -> Result:
    usual, h = inputs.system(fmt), inputs.holding_time
    waits = inputs.compares_waits
    term = terms.MEAN_WAIT if waits else terms.BLOCKING
    systems = [replace(usual, holding=law) for law in _LAWS.values()]
    formulas = [exact.delay(system, 0) if waits else exact.loss(system) for system in systems]
    model = next((formula.name for formula in formulas if term.key in formula.values), "")
    if waits:
        lesson = "In a queue the distribution matters: one long call holds up all those behind it."
    elif usual.gaps.name != "exponential":
        lesson = "With bursts the distribution matters: only Poisson arrivals make it irrelevant."
    else:
        lesson = "With Poisson arrivals and no queue, only the mean holding time counts."
    why = (
        Heading("Insensitivity"),
        f"The five distributions have the same mean, and calls arrive at the same times. {lesson}",
    )

    def describe(stage: Stage) -> Result:
        found = [
            measurements_of([term], stage, formulas[index], h, index)[0].named(law.name, label)
            for index, (label, law) in enumerate(_LAWS.items())
        ]
        values = [each.value for each in found]
        span = f"from {term.text(min(values), fmt)} to {term.text(max(values), fmt)}"
        headline = f"Five distributions gave {'mean waits' if waits else 'blocking'} {span}"
        if not any(values):
            headline = f"No call {'waited' if waits else 'was blocked'} with any distribution"

        def build() -> Plot:
            curves = interval_curves(np.sqrt([law.variance for law in _LAWS.values()]), found)
            guides = []
            if any(m.formula is None for m in found) and (known := found[2].formula) is not None:
                guides.append(Guide("y", known, "Formula for exponential times"))
            return Plot(_VARIATION, term, curves, guides=tuple(guides))

        charts = (Chart("laws", f"{term.label} by distribution", build),)
        rows = Column(_DISTRIBUTION, list(_LAWS), is_name=True)
        return answer(headline, model, found, charts, usual, stage, inputs, fmt, why, rows=rows)

    return refine(systems, studies.blocking_and_wait, inputs, describe)


def blockings(inputs: BlockingsInputs, fmt: Formatter) -> Result:
    random, size = inputs.system(), inputs.few_sources
    if size < random.load * 1.1:
        remedy = f"use at least {FEW_SOURCES.write(np.ceil(random.load * 1.1), fmt.style)}"
        fault = f"{fmt.number(size)} is too few to bring {fmt.traffic(random.load)}"
        raise InputError(FEW_SOURCES.key, fault, remedy, value=size)
    few = replace(random, sources=size, load=random.load / (1 - random.load / size))
    systems = few, random, replace(random, gaps=inputs.gaps)
    kinds = {"sources": "few sources", "random": "random", "bursty": "bursty"}
    formulas = list(map(exact.loss, systems))
    names = [
        f"{capitalised(k)}: {by}" for k in kinds.values() for by in ("call", "time", "traffic")
    ]
    rows = Column(_KIND_OF_BLOCKING, names, is_name=True)
    why = (
        Heading("Three kinds of blocking"),
        f"Random calls find the {fmt.lines} as they are on average, so all three agree. Few "
        f"sources call less while the {fmt.lines} are full, and bursts bring calls just when "
        "they are.",
    )

    def describe(stage: Stage) -> Result:
        found = [
            measurement.named(key, name)
            for index, (key, name) in enumerate(kinds.items())
            for measurement in measurements_of(BLOCKINGS, stage, formulas[index], study=index)
        ]

        def build() -> Plot:
            values = [each.value if each.estimate else each.formula or 0 for each in found]
            source = "" if stage.has_estimates else ", formula"
            curves = (
                Curve(f"{term.label}{source}", np.arange(1.0, 4), y, "points")
                for term, y in zip(BLOCKINGS, np.reshape(values, (3, 3)).T, strict=True)
            )
            return Plot(_KIND, _ANY_BLOCKING, tuple(curves))

        calls, time = (each.term.text(each.value, fmt) for each in found[:2])
        headline = f"With few sources, call blocking was {calls} and time blocking {time}"
        if not found[0].value:
            headline = "No simulated call from the few sources was blocked"
        charts = (Chart("kinds", "Blocking by kind of arrivals", build),)
        model = "Engset, Erlang B and Takács"
        return answer(headline, model, found, charts, random, stage, inputs, fmt, why, rows=rows)

    return refine(systems, studies.loss, inputs, describe)


def unlimited(inputs: UnlimitedInputs, fmt: Formatter) -> Result:
    system, h = inputs.system(), inputs.holding_time
    if (longest := inputs.longest_lag) > _LONGEST_LAG * h:
        problem = f"{fmt.duration(longest)} is over {_LONGEST_LAG} holding times"
        remedy = f"use at most {LONGEST_LAG.to_type(_LONGEST_LAG * h, fmt.style)}"
        raise InputError(LONGEST_LAG.key, problem, remedy, value=longest)
    lags = np.linspace(0, longest, _LAG_STEPS + 1)
    formula, shares = exact.unlimited(system, lags / h), cache(partial(exact.shares, system))
    # The mean and the variance both equal the load, which therefore sets the decimals of all.
    decimals = HUNDREDTHS.led_by(Reading(system.load))
    busy, covariance = (replace(term, precision=decimals) for term in (_MEAN, _COVARIANCE))
    each = [
        replace(covariance, key=f"covariance_{index}", label=f"Covariance at {fmt.duration(lag)}")
        for index, lag in enumerate(lags)
    ]
    why = (
        Heading(f"Unlimited {fmt.lines}"),
        "The number of calls in progress is Poisson with mean a, whatever the distribution of "
        "holding times. Two moments τ apart have in common only the calls that span both:",
        Formula("Cov(τ) = λ ∫_{τ}^{∞} P(X > t) dt"),
    )

    def describe(stage: Stage) -> Result:
        found = measurements_of((busy, *each), stage, formula)
        mean, variance = (m.term.text(m.value, fmt) for m in found[:2])
        headline = f"On average {mean} calls were in progress, with a variance of {variance}"

        def build() -> Plot:
            return Plot(_LAG, _COVARIANCE, interval_curves(lags, found[1:]))

        charts = (
            Chart("covariance", "Covariance", build),
            shares_chart(terms.BUSY_LINES, stage, shares),
        )
        result = answer(headline, formula.name, found, charts, system, stage, inputs, fmt, why)
        table = partial(table_of, found[1:], Column(_LAG, lags, is_name=True), fmt)
        return replace(result, table=lambda: replace(table(), title="Covariance against lag"))

    return refine([system], partial(studies.unlimited, lags=lags / h), inputs, describe)
