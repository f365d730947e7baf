"""One seeded truth, written out in many shapes, gives the truth or a question that leads to it."""

import datetime as dt
import random
from dataclasses import dataclass

import numpy as np
import pytest

from erlangcalc.importing import reading
from erlangcalc.importing.profiles import FORECAST
from tests.importing.support import outcomes, source_of, xlsx

SEEDS = range(150)


@dataclass(frozen=True)
class Interval:
    start: dt.datetime
    offered: int
    handled: int
    held: int
    talk: int
    per_hold: int
    wrap: int

    @property
    def hold(self):
        return self.per_hold * self.held / self.handled

    @property
    def handle(self):
        return self.talk + self.hold + self.wrap


def truth(rng):
    days, count = rng.choice([(1, 4), (1, 20), (2, 6), (5, 12)])
    step = dt.timedelta(minutes=rng.choice([15, 30, 60]))
    level, talk = rng.choice([6, 40, 400]), rng.choice([70, 180, 600])
    rows = []
    for day in range(days):
        for slot in range(count):
            handled = rng.randint(level // 3, 2 * level)
            start = dt.datetime(2026, 3, 16 + day, 3) + slot * step
            counts = handled + rng.randint(0, handled // 4), handled, rng.randint(0, handled // 2)
            times = round(talk * rng.uniform(0.8, 1.2)), rng.randint(20, 90), rng.randint(10, 50)
            rows.append(Interval(start, *counts, *times))
    return rows


UNITS = {
    "": lambda s: round(s, 2),
    " (s)": lambda s: round(s, 2),
    " (min)": lambda s: round(s / 60, 4),
    " (ms)": lambda s: round(1000 * s),
    " ": lambda s: f"{round(s) // 3600}:{round(s) // 60 % 60:02}:{round(s) % 60:02}",
}
DECOYS = {
    "Service level %": lambda r, rng: f"{rng.randint(60, 99)}%",
    "ASA": lambda r, rng: rng.randint(3, 90),
    "Max wait": lambda r, rng: f"0:0{rng.randint(1, 9)}:{rng.randint(10, 59)}",
    "Calls last year": lambda r, rng: r.offered + rng.randint(1, 30),
    "Outbound calls": lambda r, rng: rng.randint(0, 9),
    "Agents required": lambda r, rng: rng.randint(2, 50),
    "AHT variance": lambda r, rng: rng.randint(21, 40),
    "Site": lambda r, rng: "Leeds",
}


def lengths(rng):
    """Columns that give the handle time: whole or in parts, as means or as totals."""
    unit, write = rng.choice(list(UNITS.items()))
    is_total, is_said = rng.random() < 0.5, rng.random() < 0.7
    word = ("Total " if is_total else rng.choice(["Avg ", "Average "])) * is_said
    parts = rng.choice(
        [
            {"handle time": lambda r: r.handle},
            {"talk time": lambda r: r.talk + r.hold, "wrap time": lambda r: r.wrap},
            {"talk time": lambda r: r.talk, "hold time": lambda r: r.hold, "ACW": lambda r: r.wrap},
        ]
    )
    columns = {
        f"{word}{name}{unit}".strip(): lambda r, f=f: write(f(r) * (r.handled if is_total else 1))
        for name, f in parts.items()
    }
    if is_total or rng.random() < 0.3:
        columns |= rng.choice(
            [
                {"Calls answered": lambda r: r.handled},
                {"Abandoned": lambda r: r.offered - r.handled},
                {"Abandon %": lambda r: f"{100 - 100 * r.handled / r.offered:.2f}%"},
            ]
        )
    return columns


def plain(rows, rng):
    when = rng.choice(
        [
            {"Interval start": lambda r: f"{r.start:%Y-%m-%d %H:%M}"},
            {"Date": lambda r: f"{r.start:%d/%m/%Y}", "Time": lambda r: f"{r.start:%I:%M %p}"},
            {"Day": lambda r: f"{r.start:%a}", "Interval": lambda r: f"{r.start:%H:%M}"},
            {"Date": lambda r: f"{r.start:%F}", "Hour": lambda r: r.start.hour}
            | {"Minute": lambda r: r.start.minute},
        ]
    )
    figures = {rng.choice(["Calls", "Offered", "Forecast", "Volume"]): lambda r: r.offered}
    figures |= lengths(rng)
    for name in rng.sample(list(DECOYS), rng.randint(0, 3)):
        figures[name] = lambda r, name=name: DECOYS[name](r, rng)
    columns = when | dict(rng.sample(list(figures.items()), len(figures)))
    return [list(columns), *([cell(row) for cell in columns.values()] for row in rows)]


def vendor(rows, rng):
    amazon = {
        "StartInterval": lambda r: f"{r.start:%Y-%m-%dT%H:%M:%S}.000Z",
        "Contacts queued": lambda r: r.offered,
        "Contacts handled": lambda r: r.handled,
    } | rng.choice(
        [
            {"Contact handle time": lambda r: round(r.handle * r.handled)},
            {
                "Average agent interaction time": lambda r: r.talk,
                "Average customer hold time": lambda r: r.per_hold if r.held else "",
                "Contacts put on hold": lambda r: r.held,
                "After contact work time": lambda r: r.wrap * r.handled,
            },
        ]
    )
    scale = rng.choice([1, 1000])
    genesys = {
        "Interval Start": lambda r: f"{r.start:%m/%d/%y %I:%M %p}",
        "Offer": lambda r: r.offered,
        "Handle": lambda r: r.handled,
        "Hold": lambda r: r.held,
    } | rng.choice(
        [
            {"Avg Handle": lambda r: round(scale * r.handle, 1)},
            {"Total Handle": lambda r: round(scale * r.handle * r.handled)},
            {
                "Avg Talk": lambda r: scale * r.talk,
                "Avg Hold": lambda r: scale * r.per_hold,
                "Avg ACW": lambda r: scale * r.wrap,
            },
        ]
    )
    columns = list(rng.choice([amazon, genesys]).items())
    rng.shuffle(columns)
    return [[name for name, _ in columns], *([cell(r) for _, cell in columns] for r in rows)]


def by_day(rows):
    days = {}
    for row in rows:
        days.setdefault(row.start.date(), []).append(row)
    return days


def pivot(rows, rng):
    def summed(label, some):
        return [label, sum(r.offered for r in some), round(np.mean([r.handle for r in some]), 2)]

    style = rng.choice(["compact", "below", "unlabelled"])
    table = [["Row Labels"] if style == "compact" else ["Date", "Time"]]
    table[0] += ["Sum of Calls", "Average of AHT"]
    for day, some in by_day(rows).items():
        lines = [summed(f"{r.start:%H:%M}", [r]) for r in some]
        if style == "compact":
            table += [summed(f"{day}", some), *lines]
        else:
            table += [[f"{day}" * (not n), *line] for n, line in enumerate(lines)]
            table.append([f"{day} Total" * (style == "below"), *summed("", some)])
    return [*table, ["Grand Total", *[""] * (style != "compact"), *summed("", rows)[1:]]]


def grid(rows, rng):
    days = by_day(rows)
    if len(days) == 1:
        return plain(rows, rng)
    form = rng.choice(["%a", "%A", "%d/%m/%Y"])
    names, slots = [f"{day:{form}}" for day in days], list(zip(*days.values(), strict=True))
    write = UNITS[rng.choice(["", " "])]

    def block(title, cell):
        body = ([f"{some[0].start:%H:%M}", *map(cell, some)] for some in slots)
        return [[title], ["Time", *names], *body]

    calls, times = block("Calls", lambda r: r.offered), block("AHT", lambda r: write(r.handle))
    match rng.choice(["stacked", "beside last year", "pairs", "side by side"]):
        case "stacked":
            first, second = rng.sample([calls, times], 2)
            return [*first, [], *second]
        case "beside last year":
            return [*block("Last year", lambda r: r.offered + 7), [], *calls, [], *times]
        case "side by side":
            width = len(names) + 2
            return [[*a, *[""] * (width - len(a)), *b] for a, b in zip(calls, times, strict=True)]
    head = [
        ["", *(c for name in names for c in (name, ""))],
        ["Time", *["Calls", "AHT"] * len(days)],
    ]
    pairs = (zip(a[1:], b[1:], strict=True) for a, b in zip(calls[2:], times[2:], strict=True))
    body = zip(calls[2:], pairs, strict=True)
    return head + [[row[0], *(cell for pair in both for cell in pair)] for row, both in body]


def written(table, rng):
    table = [["Weekly report"], []] * (rng.random() < 0.2) + table
    match rng.choice(["comma", "comma", "tab", "semicolon", "xlsx"]):
        case "xlsx":
            return xlsx(Sheet1=table)
        case "semicolon":
            table = [
                [str(c).replace(".", ",") if type(c) is float else c for c in r] for r in table
            ]
            mark = ";"
        case other:
            mark = "," if other == "comma" else "\t"
    width = max(map(len, table))
    return "\r\n".join(mark.join(map(str, row + [""] * (width - len(row)))) for row in table)


def is_truth(found, rows):
    since_midnight = [(row.start - rows[0].start).total_seconds() + 3 * 3600 for row in rows]
    return (
        found.calls.tolist() == [row.offered for row in rows]
        and (found.start - found.start[0] // 86_400 * 86_400).tolist() == since_midnight
        and found.holding_time == pytest.approx([row.handle for row in rows], abs=1.6)
    )


@pytest.mark.parametrize(("shape", "at_once"), [(plain, 0.8), (vendor, 1), (pivot, 1), (grid, 0.9)])
def test_the_truth_or_a_question_and_never_another_answer(shape, at_once):
    asked = 0
    for seed in SEEDS:
        rng = random.Random(seed)
        rows = truth(rng)
        content = written(shape(rows, rng), rng)
        assert reading.kind_of(source_of(content), {})[0] == FORECAST, seed
        ends = list(outcomes(content, FORECAST))
        assert any(is_truth(found, rows) for found, _ in ends), (seed, content[:600])
        asked += bool(ends[0][1])
    # Asking about everything would be no way to pass.
    assert 1 - asked / len(SEEDS) >= at_once
