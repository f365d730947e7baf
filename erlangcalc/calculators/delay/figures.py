"""The figures and the table that Delay reports for a queue."""

from erlangcalc.calculators.common import grids, terms, traffic
from erlangcalc.calculators.common.queue import terms as own
from erlangcalc.calculators.delay.centre import Centre
from erlangcalc.framework.results import Column, Figure, Table, Term
from erlangcalc.models.queues import staffing

_MEASURES_IN_TABLE = 3
_DETAILS = (
    terms.MEAN_WAIT,
    terms.WAIT_IF_DELAYED,
    terms.MEAN_QUEUE,
    terms.IN_SYSTEM,
    terms.TIME_IN_SYSTEM,
)


def measures(centre: Centre, room: int) -> tuple[list[Term], list[Term]]:
    """Return the measures that there is room for, and the rest. Those with a target go first."""
    inputs = centre.inputs
    every = [
        inputs.level_term,
        *([own.ABANDONMENT] if inputs.callers_hang_up else []),
        *([terms.BLOCKING] if inputs.lines_are_limited else []),
        terms.ANSWER_SPEED,
        terms.OCCUPANCY,
        terms.WAIT_PROBABILITY,
    ]
    rest = sorted(every[1:], key=lambda term: centre.target_on(term) is None)[room - 1 :]
    return [term for term in every if term not in rest], rest


def scheduled(centre: Centre, unrounded_agents: float) -> tuple[Figure, Figure]:
    """Return the whole staff for the whole agents, and the same with neither rounded."""
    agents = [centre.agents, unrounded_agents]
    whole, exact = staffing.scheduled_staff(agents, centre.inputs.shrinkage or 0)
    return Figure(terms.SCHEDULED, whole[0].item()), Figure(
        terms.SCHEDULED_FRACTIONAL, exact[1].item()
    )


def details(centre: Centre) -> list[Figure]:
    result, figures = centre.result, [Figure(terms.LOAD, centre.load)]
    if not centre.setting.is_erlang_c:
        others = [term for term in own.LEVELS.values() if term is not centre.inputs.level_term]
        figures += [Figure(term, getattr(result, term.key)) for term in others]
        figures.append(Figure(own.ANSWERED_CALLS, result.throughput * traffic.HOUR))
    if centre.inputs.callers_hang_up:
        figures.append(Figure(own.PATIENCE, centre.setting.patience))
    figures += [Figure(term, getattr(result, term.key)) for term in _DETAILS]
    waits = centre.waits.percentiles(list(terms.WAIT_PERCENTILES))
    return [*figures, *map(Figure, terms.WAIT_PERCENTILES.values(), waits.tolist())]


def neighbours(centre: Centre) -> Table:
    keeps_up = int(centre.load) if centre.setting.is_erlang_c else 0
    agents, current = grids.neighbours(centre.agents, least=keeps_up)
    # In overload the neighbours are overloaded too, so skip to the teams that keep up.
    agents[current + 1 :] += max(keeps_up - centre.agents, 0)
    agents = agents[agents <= centre.setting.lines]
    result = centre.measure(agents, centre.load)
    shown, _ = measures(centre, _MEASURES_IN_TABLE)
    columns = [Column(t, getattr(result, t.key), target=centre.target_on(t)) for t in shown]
    if centre.inputs.shrinkage is not None:
        staff, _ = staffing.scheduled_staff(agents, centre.inputs.shrinkage)
        columns.append(Column(terms.SCHEDULED, staff))
    return Table("Neighbouring team sizes", (Column(terms.AGENTS, agents), *columns), current)
