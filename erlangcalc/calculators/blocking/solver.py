"""The answer for a given group of lines."""

from dataclasses import dataclass, field, replace
from functools import partial

from erlangcalc.calculators.blocking import overflow_group
from erlangcalc.calculators.common import terms, traffic
from erlangcalc.calculators.common.lines import charts, margin
from erlangcalc.calculators.common.lines import terms as own
from erlangcalc.calculators.common.lines.group import LineGroup, split_figures
from erlangcalc.calculators.common.lines.inputs import LineTrafficInputs
from erlangcalc.calculators.common.lines.retrying import Retrying
from erlangcalc.calculators.common.uncertainty import ForecastErrorInputs
from erlangcalc.framework.formatter import Formatter, agree
from erlangcalc.framework.results import Figure, Result


@dataclass(frozen=True, kw_only=True)
class BlockingInputs(LineTrafficInputs, ForecastErrorInputs):
    """A group of lines with its traffic, and perhaps a second group for its overflow."""

    servers: float = field()
    overflow_servers: float | None = None


def solve(inputs: BlockingInputs, fmt: Formatter) -> Result:
    callers = inputs.caller_model(fmt)
    load = inputs.load_for(callers, fmt)
    group = LineGroup(inputs.servers, load, inputs.blocking, callers)
    callers.check(group.lines, load, fmt)
    risk, overflow = (
        margin.assess(group, inputs, fmt),
        overflow_group.assess(group, inputs.overflow_servers, fmt),
    )
    derived = group.load_figures()[:1] if inputs.is_offered_load_found else ()
    plain = () if callers.are_random else (Figure(own.ERLANG_B_BLOCKING, group.if_random.blocking),)
    figures, details = split_figures(
        (
            group.blocking_figure(fmt),
            *overflow.figures,
            *callers.figures(group.point),
            *plain,
            *derived,
            *risk.figures,
            *group.traffic_figures(inputs.holding_time),
        ),
        (
            Figure(terms.LINES, group.lines),
            *group.load_figures(),
            *callers.details(group.point),
            *overflow.details,
        ),
    )
    move = partial(inputs.stating_for, callers)
    # A measured load belongs to its lines: moving them would move the load as well.
    move_lines = (lambda x, _: {traffic.LINES.key: x}) if inputs.carried is None else None
    system = callers.system(group.point, inputs.holding_time)
    return Result(
        system=replace(system, overflow_lines=inputs.overflow_servers),
        headline=_headline(group, fmt),
        model=callers.model,
        figures=figures,
        details=details,
        notices=(*callers.notices(group.point, fmt), *overflow.notices, *risk.notices),
        extra=group.aliases(),
        table=group.neighbours,
        working=lambda: [
            *inputs.load_working_for(callers, load, fmt),
            *group.working(fmt),
            *overflow.working,
            *risk.working,
        ],
        charts=(
            *charts.around(group, fmt, risk.forecast, lambda x, _: move(x), move_lines),
            *charts.busy(group, fmt),
            *overflow.charts,
        ),
    )


def _headline(group: LineGroup, fmt: Formatter) -> str:
    lines = fmt.count(group.lines, fmt.line)
    if group.load == 0:
        return "With no traffic, no calls are lost"
    lost = group.blocking_text(fmt)
    verb = agree(group.lines, "lose")
    sentence = f"{lines} {verb} {lost} of calls at {fmt.traffic(group.offered)}"
    if isinstance(group.callers, Retrying):
        verb = agree(group.lines, "block")
        sentence = f"{lines} {verb} {lost} of attempts at {fmt.traffic(group.offered)}"
    if group.target is None:
        return sentence
    verdict = "within" if group.meets_target else "over"
    return f"{sentence}, {verdict} the {fmt.target(group.target)} target"
