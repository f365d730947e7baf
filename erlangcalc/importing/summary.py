"""Short summaries of the data that was read, by which a planner can judge the reading."""

from typing import TypeAlias

import numpy as np

from erlangcalc.framework.formatter import Formatter
from erlangcalc.planning.call_log import CallLog
from erlangcalc.planning.intervals import DAY, Intervals, day_name

Data: TypeAlias = Intervals | CallLog


def extent(data: Data, fmt: Formatter) -> str:
    """Return how many calls there are and when they came, as a phrase."""
    if isinstance(data, CallLog):
        counted = fmt.count(len(data), "call")
    else:
        counted = (
            f"{fmt.count(round(data.calls.sum()), 'call')} in {fmt.count(len(data), 'interval')}"
        )
    first, last = (int(data.start[end] // DAY) for end in (0, -1))
    if data.calendar == "times":
        return counted + (f" over {last - first + 1} days" if np.ptp(data.start) >= DAY else "")
    days = [day_name(day, data.calendar, with_year=True) for day in (first, last)]
    return f"{counted} on {days[0]}" if first == last else f"{counted} from {days[0]} to {days[1]}"


def traffic(data: Data, fmt: Formatter) -> str:
    """Return the mean length of a call and the highest load, as a phrase."""
    if isinstance(data, CallLog):
        mean, load = data.mean_holding_time, data.busy_hour.load
        return f"mean holding time {fmt.duration(mean)}, busy hour {fmt.traffic(load)}"
    work = data.calls * data.holding_time
    mean = work.sum() / data.calls.sum() if work.any() else 0
    return f"handle time {fmt.duration(mean)}, peak load {fmt.traffic((work / data.length).max())}"
