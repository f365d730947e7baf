"""An Asterisk log read and analysed, against a bare csv.reader pass (aim: 8 times, and 1 GB).

Ten times the calls may take twelve times as long.
"""

import csv
import multiprocessing
import sys
import tempfile
from collections import deque
from functools import partial
from pathlib import Path

import numpy as np

from erlangcalc.calculators.log import log_calculator
from erlangcalc.importing.cells.source import Source
from erlangcalc.importing.log.reader import read_log
from erlangcalc.importing.options import Understanding
from tests.benchmarks.timing import best_seconds, verdict

CALLS, CALLS_A_DAY = 1_000_000, 10_000
RECORD = (
    '"","555{0:07d}","600","inbound","""Caller"" <555{0:07d}>","PJSIP/trunk-{0:08x}",'
    '"PJSIP/205-{0:08x}","Queue","sales","{1}","{1}","{2}",{3},{3},"ANSWERED","DOCUMENTATION",'
    '"1773734400.{0}",""\n'
)


def write_log(path, calls):
    """Every fourth call has two records."""
    rng = np.random.default_rng(1)
    start = 1_773_734_400 + np.sort(rng.integers(0, calls // CALLS_A_DAY * 86_400, calls))
    length = np.ceil(rng.exponential(180, calls)).astype(int)
    with path.open("w", encoding="utf-8") as file:
        for block in np.array_split(np.arange(calls), 100):
            began, ended = (
                np.char.replace(times.astype("datetime64[s]").astype(str), "T", " ").tolist()
                for times in (start[block], start[block] + length[block])
            )
            for call, *rest in zip(block.tolist(), began, ended, length[block], strict=True):
                file.write(RECORD.format(call, *rest) * (1 if call % 4 else 2))


def bare_pass(path):
    with path.open(newline="", encoding="utf-8") as file:
        deque(csv.reader(file), maxlen=0)


def analyse(path, calls):
    calculator = log_calculator(read_log(Source.of_file(path), {}, Understanding()))
    result = calculator.solve(calculator.case({"use_servers": "on", "servers": "25"}))
    result.table(), result.working(), result.charts[0].build()
    assert result.named["calls"].value == calls


def peak_megabytes(path, calls):
    """Of a whole process, so call it in a fresh one."""
    import resource

    analyse(path, calls)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (1e6 if sys.platform == "darwin" else 1e3)


def measure():
    with tempfile.TemporaryDirectory() as folder:
        small, large = Path(folder, "small.csv"), Path(folder, "large.csv")
        write_log(small, CALLS // 10)
        write_log(large, CALLS)
        if sys.platform != "win32":
            with multiprocessing.get_context("spawn").Pool(1) as pool:
                peak = pool.apply(peak_megabytes, (large, CALLS))
            yield {
                "Measure": "Peak memory",
                "Value": f"{peak:.0f} MB",
                "Aim": verdict(peak <= 1000),
            }
        # Ten small runs last as long as the large one, so they meet as many slow spells.
        whole, bare, tenths = best_seconds(
            partial(analyse, large, CALLS),
            partial(bare_pass, large),
            lambda: [analyse(small, CALLS // 10) for _ in range(10)],
            rounds=2,
        )
    for name, ratio, most in (
        (f"A million calls ({whole:.1f} s) over csv.reader", whole / bare, 8),
        ("A million calls over 100,000", 10 * whole / tenths, 12),
    ):
        yield {"Measure": name, "Value": f"{ratio:.1f}", "Aim": verdict(ratio <= most)}
