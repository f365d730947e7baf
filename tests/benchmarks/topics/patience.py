"""A year of quarter hours in Erlang A: what each further demand costs over plain staffing."""

from functools import partial

import numpy as np

from erlangcalc import queue
from tests.benchmarks.timing import best_seconds
from tests.benchmarks.topics.staffing import CENTRES, INTERVALS, PERIOD, TARGET_TIME, ours

PATIENCE = 300


def measure():
    random = np.random.default_rng(1)
    for name, (low, high) in CENTRES.items():
        calls, holding = random.uniform(low, high, INTERVALS), random.uniform(120, 360, INTERVALS)
        staff, rate = partial(ours, calls, holding, patience=PATIENCE), calls / PERIOD
        demands = {
            "Answer speed 10 s": partial(staff, max_answer_speed=10),
            "Lines 1.2 a + 10": partial(staff, lines=np.ceil(1.2 * rate * holding + 10)),
            "Every measure": partial(
                queue, staff(), rate, holding, patience=PATIENCE, target_time=TARGET_TIME
            ),
        }
        plain, *times = best_seconds(staff, *demands.values(), rounds=3)
        yield {
            "Calls a quarter hour": f"{name}: {low} to {high:,}",
            "Staffing": f"{plain * 1e3:.0f} ms",
            **{key: f"{time / plain:.1f}x" for key, time in zip(demands, times, strict=True)},
        }
