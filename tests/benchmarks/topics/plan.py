"""Reading and staffing a year (faster than pyworkforce staffs a tenth; 10x the rows, 12x)."""

import datetime as dt
from functools import partial

import numpy as np

from tests.benchmarks.timing import best_seconds, verdict
from tests.benchmarks.topics.staffing import CENTRES, INTERVALS, PERIOD, ours, theirs
from tests.importing.support import read, xlsx


def forecast(count):
    random = np.random.default_rng(1)
    starts = [dt.datetime(2026, 1, 1) + dt.timedelta(seconds=PERIOD * n) for n in range(count)]
    calls, holding = random.integers(*CENTRES["medium"], count), random.uniform(120, 360, count)
    return starts, calls, holding.round(1)


def file_of(kind, stamps, count):
    starts, calls, holding = forecast(count)
    rows = [["start", "calls", "aht"] if stamps else ["date", "start", "calls", "aht"]]
    for start, *figures in zip(starts, calls.tolist(), holding.tolist(), strict=True):
        rows.append([start, *figures] if stamps else [start.date(), start.time(), *figures])
    if kind == "xlsx":
        return xlsx(Forecast=rows)
    return "\n".join(",".join(map(str, row)) for row in rows).encode()


def read_and_staff(content):
    intervals = read(content)
    return ours(intervals.calls, intervals.holding_time)


def measure():
    tenth = [figures[: INTERVALS // 10] for figures in forecast(INTERVALS)[1:]]
    for kind in ("CSV", "xlsx"):
        for stamps in (False, True):
            files = [file_of(kind, stamps, count) for count in (INTERVALS, 10 * INTERVALS)]
            year, decade, rival = best_seconds(
                *(partial(read_and_staff, file) for file in files),
                partial(theirs, *tenth),
                rounds=3,
            )
            same = np.sum(read_and_staff(files[0])[: INTERVALS // 10] == theirs(*tenth))
            yield {
                "File": f"{kind}, {'one stamp' if stamps else 'date and time'}",
                "The year": f"{year * 1e3:.0f} ms",
                "pyworkforce, a tenth": f"{rival * 1e3:.0f} ms",
                "Target": verdict(year < rival),
                "Ten years": f"{decade / year:.1f}x",
                "Its target": verdict(decade <= 12 * year),
                "Same agents": f"{same:,} of {INTERVALS // 10:,}",
            }
