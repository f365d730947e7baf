"""The order of a forecast's rows and the length of their intervals, through clock changes."""

import numpy as np
from numpy.typing import NDArray

from erlangcalc.calculators.show import Show
from erlangcalc.errors import InputError
from erlangcalc.importing.forecast.timeline import Timeline, duration_option
from erlangcalc.importing.options import Options, Understanding
from erlangcalc.models.arrays import Floats
from erlangcalc.planning.intervals import DAY, HOUR, clock, label, weekday_of


def slots(
    timeline: Timeline,
    lines: NDArray[np.intp],
    queues: NDArray[np.intp],
    options: Options,
    understood: Understanding,
) -> tuple[Floats, NDArray[np.intp]]:
    """The instants in order, and each row's place in them. Rows that share one are added up."""
    instant = timeline.instant.copy()
    order = np.lexsort((queues, instant))
    again = order[1:][(np.diff(instant[order]) == 0) & (np.diff(queues[order]) == 0)]
    if again.size and options.get("repeats") != "add":
        if not _clocks_go_back(timeline, again, queues):
            row = again[lines[again].argmin()]
            first = lines[(instant == instant[row]) & (queues == queues[row])][0]
            when = label(int(timeline.start[row]), timeline.calendar, one_day=True)
            found = f"{when} stands in line {first} and again in line {lines[row]}"
            days = ", days if they are on following days" if timeline.calendar == "times" else ""
            remedy = f"choose add to add such rows up{days}, or name the queue column"
            raise InputError("repeats", f"{found}; {remedy}")
        for day in np.unique(timeline.start[again] // DAY):
            repeated = again[timeline.start[again] // DAY == day]
            later = timeline.start > timeline.start[repeated].max()
            later[repeated] = True
            instant[later] += HOUR
        understood.notes.append("An hour of the night repeats, as it does when the clocks go back.")
    return np.unique(instant, return_inverse=True)


def _clocks_may_change(start: Floats) -> NDArray[np.bool_]:
    """Whether each is a night hour at a weekend in spring or autumn."""
    day, time = np.divmod(start.astype(np.int64), DAY)
    month = day.astype("datetime64[D]").astype("datetime64[M]").astype(int) % 12 + 1
    night = (time < 4 * HOUR) | (time >= 23 * HOUR)
    return np.asarray(np.isin(month, (2, 3, 4, 9, 10, 11)) & (weekday_of(day) >= 5) & night)


def _clocks_go_back(timeline: Timeline, again: NDArray[np.intp], queues: NDArray[np.intp]) -> bool:
    """Whether the repeats are whole hours, at a time when clocks change."""
    start = timeline.start[again]
    if timeline.calendar != "dates" or not _clocks_may_change(start).all():
        return False
    day, time = np.divmod(start, DAY)
    step = np.diff(np.unique(timeline.start)).min(initial=HOUR)
    hours = [np.unique(time[day == one]) for one in np.unique(day)]
    once = len(set(zip(start.tolist(), queues[again].tolist(), strict=True))) == again.size
    whole = all(len(times) * step == HOUR and np.ptp(times) < HOUR for times in hours)
    return once and whole


def lengths(
    start: Floats, instant: Floats, stated: Floats, options: Options, understood: Understanding
) -> Floats:
    """For rows in time order, one to a slot."""
    steps, show = np.diff(instant), Show()
    if chosen := duration_option("interval", options):
        if chosen > (step := steps.min(initial=np.inf)):
            found = f"“{options['interval']}” is longer than the {show.duration(step)} between rows"
            raise InputError("interval", f"{found}; give at most that")
        result = np.full_like(start, chosen)
    elif (stated > 0).all():
        result = _stated_lengths(start, steps, stated)
    else:
        result = np.full_like(start, _even_step(start, steps))
    understood.found["interval"] = " and ".join(map(show.duration, np.unique(result)[:3]))
    missing = steps - result[:-1]
    skipped_hour = (missing == HOUR) & _clocks_may_change(start[1:])
    if skipped_hour.any():
        understood.notes.append("An hour of the night is missing, as when the clocks go forward.")
    if (gaps := (missing > 0) & ~skipped_hour & (np.diff(start // DAY) == 0)).any():
        count = show.count(int(gaps.sum()), "gap")
        where = clock(start[gaps.argmax()] + result[gaps.argmax()])
        understood.notes.append(
            f"No staff are planned for {count} between rows, the first at {where}."
        )
    return result


def _commonest(values: Floats) -> float:
    distinct, counts = np.unique(values, return_counts=True)
    return float(distinct[counts.argmax()])


def _stated_lengths(start: Floats, steps: Floats, stated: Floats) -> Floats:
    # 08:00-08:29 and 08:00:00-08:29:59 both mean half an hour.
    result = np.where(stated % 300 >= 240, np.ceil(stated / 300) * 300, stated)
    # An end that is on the other side of a clock change is an hour out.
    usual = _commonest(result)
    result[np.isin((result - usual) % DAY, (HOUR, DAY - HOUR)) & _clocks_may_change(start)] = usual
    if (overlaps := result[:-1] > steps).any():
        row = overlaps.argmax()
        found = f"the interval from {clock(start[row])} to {clock(start[row] + result[row])}"
        raise InputError("interval", f"{found} runs into the next; correct it, or give the length")
    return result


def _even_step(start: Floats, steps: Floats) -> float:
    """The step between rows, if every longer one can be taken for a gap."""
    if not steps.size:
        doubt = "one row does not show how long an interval is; give it, such as 30min"
        raise InputError("interval", doubt)
    step, usual, show = float(steps.min()), _commonest(steps), Show()
    if step >= DAY:
        found = f"rows are {show.duration(step)} apart"
    elif (uneven := steps % step > 0).any() or step != usual < DAY / 2:
        other = show.duration(steps[uneven][0] if uneven.any() else usual)
        found = f"rows are {show.duration(step)} apart at {clock(start[steps.argmin()])}"
        found += f" and {other} elsewhere"
    else:
        return step
    raise InputError("interval", f"{found}; give the length of each row's interval")
