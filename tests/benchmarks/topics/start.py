"""From starting a process to its answer: the window 1.6x bare pyqtgraph, a command 1.3x scipy."""

import os
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path
from statistics import median

from erlangcalc.gui import system
from tests.benchmarks.timing import seconds_in_turns, verdict

WINDOW = str(Path(__file__).parents[1] / "until_painted.py")
SCIPY = ["-c", "import scipy.special"]
COMMANDS = (
    "blocking --servers 4 --load 2",
    "dimension --load 90 --blocking 1%",
    "delay --calls 100 --per 30min --holding-time 3min --service-level 80% --patience 5min",
)


def python(arguments, home):
    """Runs as an installed copy does, from compiled modules, and with settings of its own."""
    environment = {**os.environ, "PYTHONPYCACHEPREFIX": home, "ERLANGCALC_HOME": home}
    for inherited in ("PYTHONDONTWRITEBYTECODE", "OPENBLAS_NUM_THREADS"):
        environment.pop(inherited, None)
    command = [sys.executable, *arguments]
    return subprocess.run(command, env=environment, capture_output=True, check=True).stdout


def measure():
    if problem := system.prepare(needs_screen=False):
        sys.exit(problem)
    pairs = {"The window": ([WINDOW, "erlangcalc"], [WINDOW, "bare"], 1.6)}
    for command in COMMANDS:
        words = command.split()
        pairs[f"`erlangcalc {words[0]}`"] = ["-m", "erlangcalc", *words], SCIPY, 1.3
    with tempfile.TemporaryDirectory() as home:
        for name, (*sides, target) in pairs.items():
            runs = (partial(python, side, home) for side in sides)
            ours, theirs = seconds_in_turns(*runs, rounds=21)
            # A start is so long that the machine's speed changes between rounds. The best of each
            # side would compare a lucky spell with an ordinary one.
            ratio = median(a / b for a, b in zip(ours, theirs, strict=True))
            yield {
                "Start": name,
                "Time": f"{median(ours) * 1e3:.0f} ms",
                "Baseline": f"{median(theirs) * 1e3:.0f} ms",
                "Ratio": f"{ratio:.2f}",
                "Target": f"{target}: {verdict(ratio <= target)}",
            }
