"""What every answer of Delay holds, whichever input was solved for."""

from collections.abc import Sequence

from erlangcalc.calculators.common import terms
from erlangcalc.calculators.common.traffic import TrafficInputs
from erlangcalc.calculators.delay import cautions, charts, figures, margin, patience
from erlangcalc.calculators.delay.centre import Centre
from erlangcalc.calculators.delay.inputs import QueueInputs
from erlangcalc.calculators.delay.working import queue_working
from erlangcalc.framework.formatter import Formatter, agree
from erlangcalc.framework.results import Block, Figure, Notice, Result


def report(
    centre: Centre,
    fmt: Formatter,
    headline: str,
    *,
    leading: Sequence[Figure] = (),
    details: Sequence[Figure] = (),
    notices: Sequence[Notice] = (),
    steps: Sequence[Block] = (),
    moves_agents: bool = True,
    unrounded_agents: float | None = None,
    price: cautions.Price = cautions.in_agents,
) -> Result:
    inputs, result = centre.inputs, centre.result
    exact_agents = centre.agents if unrounded_agents is None else unrounded_agents
    scheduled, unrounded = figures.scheduled(centre, exact_agents)
    losses = cautions.hidden_losses(centre, fmt)
    shrinks, risk = inputs.shrinkage is not None, margin.assess(centre, fmt)
    sizes = [*leading, Figure(terms.AGENTS, centre.agents), *([scheduled] if shrinks else [])]
    first, rest = figures.measures(centre, terms.LEADING_FIGURES - len(sizes))
    return Result(
        headline=f"{headline}, but {losses}" if losses else headline,
        model=inputs.model_name(single_server=centre.agents == 1),
        system=centre.system,
        is_overloaded=not result.stable,
        figures=(*sizes, *(centre.figure(term, fmt) for term in first)),
        details=(
            *(centre.figure(term, fmt) for term in rest),
            *([] if unrounded_agents is None else [Figure(terms.FRACTIONAL_AGENTS, exact_agents)]),
            *([unrounded] if shrinks else []),
            *details,
            *risk.figures,
            *figures.details(centre),
        ),
        notices=(*cautions.warnings(centre, price, fmt), *notices, *risk.notices),
        table=lambda: figures.neighbours(centre),
        working=lambda: [
            *_input_working(inputs, fmt),
            *steps,
            *risk.working,
            *queue_working(centre, exact_agents, fmt),
        ],
        charts=charts.all_charts(centre, fmt, moves_agents=moves_agents),
        extra={**vars(result), "servers": int(centre.agents), "scheduled": int(scheduled.value)},
    )


def _input_working(inputs: QueueInputs, fmt: Formatter) -> list[Block]:
    """Return how the load and the patience follow from what was entered."""
    blocks = inputs.load_working(fmt) if isinstance(inputs, TrafficInputs) else []
    if inputs.observed_wait and inputs.observed_abandonment:
        blocks += patience.estimate_working(inputs.observed_wait, inputs.observed_abandonment, fmt)
    return blocks


def service_sentence(centre: Centre, fmt: Formatter) -> str:
    if centre.load == 0:
        return "With no calls, nobody waits"
    within = centre.setting.target_time
    agents = f"{fmt.count(centre.agents, 'agent')} {agree(centre.agents, 'answer')}"
    share = centre.shown(centre.inputs.level_term, fmt)
    calls = {"answered": "answered calls", "patient": "patient callers"}.get(
        centre.inputs.level_definition
    )
    when = f"within {fmt.period(within)}" if within else "at once"
    sentence = f"{agents} {share} of {calls or 'calls'} {when}"
    if not centre.inputs.goals:
        return sentence
    if missed := centre.missed:
        return f"{sentence}, missing {centre.inputs.goals_text(fmt, missed)}"
    return f"{sentence}, meeting {goals_met(centre, fmt)}"


def goals_met(centre: Centre, fmt: Formatter) -> str:
    """Name the one target, or sum up several, which the cards then give."""
    return "every target" if len(centre.inputs.goals) > 1 else centre.inputs.goals_text(fmt)
