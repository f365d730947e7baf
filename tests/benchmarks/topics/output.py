"""A million-row plan on the command line (within 2 GB; 10x the rows, at most 12x the time)."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

from erlangcalc.planning.intervals import MOST_INTERVALS
from tests.benchmarks.timing import verdict

MOST_MEGABYTES = 2000
FLAGS = ("--json", "--json --patience 3min", "", "--table", "-o plan.csv")


def write_forecast(path, count):
    random, rows = np.random.default_rng(1), np.arange(count)
    starts = np.datetime64("2026-01-05T00:00") + rows * np.timedelta64(30, "m")
    calls = random.poisson(20 + 300 * np.sin(np.pi * (rows % 48) / 48) ** 2)
    columns = zip(starts.astype(str), calls, random.integers(150, 260, count), strict=True)
    with path.open("w") as file:
        file.write("Start,Calls,AHT\n")
        file.writelines(f"{start},{calls},{seconds}\n" for start, calls, seconds in columns)


def cost(path, flags):
    """Processor seconds and peak megabytes of the whole command, on Linux."""
    command = [sys.executable, "-m", "erlangcalc", "plan", path, "--service-level", "80%"]
    words = [str(path.with_name(word)) if word.endswith(".csv") else word for word in flags.split()]
    with subprocess.Popen([*command, *words], stdout=subprocess.DEVNULL) as process:
        _, status, used = os.wait4(process.pid, 0)
    assert status == 0
    return used.ru_utime + used.ru_stime, used.ru_maxrss / 1000


def measure():
    with tempfile.TemporaryDirectory() as folder:
        tenth, whole = Path(folder, "tenth.csv"), Path(folder, "whole.csv")
        write_forecast(tenth, MOST_INTERVALS // 10)
        write_forecast(whole, MOST_INTERVALS)
        for flags in FLAGS:
            (short, _), (long, megabytes) = cost(tenth, flags), cost(whole, flags)
            yield {
                "Flags": f"`{flags}`" if flags else "none",
                "A million rows": f"{long:.0f} s",
                "Against a tenth": f"{long / short:.1f}x",
                "Memory": f"{megabytes:.0f} MB",
                "Targets": verdict(long <= 12 * short and megabytes <= MOST_MEGABYTES),
            }
