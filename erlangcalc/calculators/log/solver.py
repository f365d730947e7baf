"""A log's figures, table and working."""

from functools import lru_cache

import numpy as np

from erlangcalc.calculators.common import terms
from erlangcalc.calculators.common.intervals import START
from erlangcalc.calculators.common.logged_traffic import LoggedTraffic
from erlangcalc.calculators.log import charts, service, verdicts
from erlangcalc.calculators.log import terms as own
from erlangcalc.calculators.log.inputs import LogInputs, checked_length
from erlangcalc.errors import InputError
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import (
    Block,
    Column,
    Figure,
    Formula,
    Fraction,
    Heading,
    Notice,
    Result,
    Table,
)
from erlangcalc.models.loss.erlang_b import blocking_of
from erlangcalc.planning.call_log import CallLog
from erlangcalc.planning.intervals import (
    DAY,
    HOUR,
    Labels,
    clock,
    day_label,
    moment_name,
    needs_year,
)


def solve(inputs: LogInputs, fmt: Formatter) -> Result:
    log = inputs.log
    if log is None or not len(log):
        raise InputError("log", "there are no calls", "open a call log or paste one")
    length = checked_length(log, inputs.interval_length, fmt)
    lines = None if inputs.servers is None else int(inputs.servers)
    hour, arrivals, holding = log.busy_hour, log.arrivals, log.holding_times
    figures = [
        Figure(own.CALLS, len(log)),
        Figure(own.MEAN_HOLDING_TIME, log.mean_holding_time),
        Figure(own.BUSY_HOUR_LOAD, hour.load),
        Figure(own.PEAK, log.peak[0]),
        *([] if lines is None else _replay(log, lines)),
    ]
    load = own.BUSY_HOUR_LOAD.text(hour.load, fmt)
    headline = f"The busiest hour carried {load}, starting {_when(log, hour.start)}"
    extra = {
        "busy_hour_start": clock(hour.start),
        "busy_hour_day": day_label(hour.start // DAY, log.calendar),
        "arrivals": arrivals.verdict,
        "holding_times": holding.verdict,
        "advised_model": verdicts.MODELS[arrivals.verdict],
    }
    if log.days > 1:
        usual = log.consistent_busy_hour
        text = f"{own.CONSISTENT_LOAD.text(usual.load, fmt)} from {clock(usual.start)}"
        figures.insert(4 if lines is None else 6, Figure(own.CONSISTENT_LOAD, usual.load, text))
        extra["consistent_busy_hour_start"] = clock(usual.start)
    figures += [Figure(own.BUSY_HOUR_CALLS, hour.calls), Figure(own.DAYS, log.days)]
    if arrivals.verdict != "unknown":
        figures.append(Figure(own.DISPERSION, arrivals.dispersion))
    if arrivals.verdict == "bursty":
        figures.append(Figure(own.PEAKEDNESS, arrivals.peakedness))
    if holding.mean:
        figures.append(Figure(own.VARIATION, holding.variation))
    figures += service.figures(log, inputs.target_time, fmt)
    return Result(
        headline=headline,
        model="Measured traffic",
        system=LoggedTraffic(log, length, inputs.size_for == "consistent"),
        figures=tuple(figures[: terms.LEADING_FIGURES]),
        details=tuple(figures[terms.LEADING_FIGURES :]),
        notices=(
            *(Notice(fmt.regrouped(text), warning=True) for text in log.warnings),
            *_whole_minutes(log, fmt),
            *verdicts.notices(arrivals, holding, fmt),
        ),
        extra=extra,
        table=lambda: _table(log, length, lines),
        table_is_answer=True,
        working=lambda: [
            *_working(log, lines, fmt),
            *service.working(log, inputs.target_time, fmt),
        ],
        charts=charts.all_charts(log, length, lines, inputs.day),
    )


def _whole_minutes(log: CallLog, fmt: Formatter) -> list[Notice]:
    if (spread := log.peak_if_spread) is None:
        return []
    text = (
        "The log’s start times are whole minutes, which can overstate the peak and a replay’s "
        f"losses, but not the load. Spread evenly, the peak would be {fmt.count(spread, 'call')}. "
        "Export the seconds to be sure."
    )
    return [Notice(text, warning=True)]


def _when(log: CallLog, moment: float) -> str:
    return moment_name(int(moment), log.calendar, log.days == 1, with_year=needs_year(log.start))


def _replay(log: CallLog, lines: int) -> list[Figure]:
    lost, predicted, hour = log.lost(lines), log.predicted_lost(lines), log.busy_hour
    count = int(lost.sum())
    first, last = np.searchsorted(log.start, [hour.start, hour.start + HOUR])
    return [
        Figure(own.LOST, count),
        Figure(own.PREDICTED, predicted),
        Figure(own.LOST_SHARE, count / len(log)),
        Figure(own.PREDICTED_SHARE, predicted / len(log)),
        Figure(own.BUSY_LOST_SHARE, np.count_nonzero(lost[first:last]) / max(hour.calls, 1)),
        Figure(own.BUSY_PREDICTED_SHARE, float(blocking_of(lines, hour.load))),
    ]


@lru_cache(maxsize=1)
def _starts(log: CallLog, length: int) -> Labels:
    """Return the intervals' names. They are kept, as a year's would slow every edit."""
    return log.intervals(length).labels


def _table(log: CallLog, length: int, lines: int | None) -> Table:
    periods = log.periods(length)
    columns = [
        Column(START, _starts(log, length), is_name=True),
        Column(own.CALLS, periods.calls),
        Column(own.MEAN_HOLDING_TIME, np.where(periods.calls > 0, periods.holding_time, np.nan)),
        Column(own.LOAD, periods.load),
        Column(own.PEAK, periods.peak),
    ]
    if lines is not None:
        row = np.searchsorted(periods.start, log.start[log.lost(lines)], "right") - 1
        columns.append(
            Column(own.LOST, np.bincount(row, minlength=periods.start.size).astype(float))
        )
    # The busiest interval of all may lie months from the hour that the answer names.
    since = periods.start - log.busy_hour.start
    in_hour = (since > -length) & (since < HOUR)
    peak = int(np.where(in_hour, periods.load, -1).argmax())
    shading = "The shaded row is the peak of the busiest hour."
    return Table("Intervals", tuple(columns), peak, shading=shading)


def _working(log: CallLog, lines: int | None, fmt: Formatter) -> list[Block]:
    hour, (peak, peak_time) = log.busy_hour, log.peak
    blocks: list[Block] = [
        Heading(f"The busiest hour, from {_when(log, hour.start)}"),
        "A call holds its line from its first start to its last end. Of all the hours that start "
        "on a quarter hour, this one has the most line time in it.",
        Formula(
            "a =",
            Fraction(f"{fmt.operand(hour.load * HOUR)} s of line time", f"{fmt.number(HOUR)} s"),
            f"= {own.BUSY_HOUR_LOAD.text(hour.load, fmt)}",
        ),
        f"The peak of {fmt.count(peak, 'concurrent call')} came at {_when(log, peak_time)}.",
        "A log shows carried traffic. Calls that found every line busy are not in it, so the "
        "offered load may be higher.",
    ]
    if log.days > 1:
        usual = log.consistent_busy_hour
        blocks += [
            Heading(f"The time-consistent busy hour, from {clock(usual.start)}"),
            f"Each quarter hour’s load is averaged over the {fmt.count(log.days, 'day')} with "
            f"calls. The busiest hour of that mean day carries "
            f"{own.CONSISTENT_LOAD.text(usual.load, fmt)}. Quiet days and part days lower it.",
        ]
    blocks += verdicts.working(log.arrivals, log.holding_times, fmt)
    if lines is not None:
        lost = fmt.count(int(log.lost(lines).sum()), "call")
        blocks += [
            Heading(f"Replay on {fmt.count(lines, 'line')}"),
            "Each call takes a free line for its logged time, or is lost and does not try again. "
            f"That loses {lost}. Erlang B is applied to each hour at that hour’s load:",
            Formula(
                f"lost = Σ calls × B(n, a) = {own.PREDICTED.text(log.predicted_lost(lines), fmt)}"
            ),
            "Losses come in runs, so a short log can differ widely from the prediction by chance.",
        ]
    return blocks
