"""The 95 % intervals hold the exact value about 19 times in 20."""

import math
from collections import Counter

import numpy as np
import pytest

from erlangcalc.simulation import exact, runs, studies
from erlangcalc.simulation.engine import CallClass, System
from erlangcalc.simulation.laws import HoldingLaw

LAGS = np.array([0, 0.5, 1])
CLASSES = (CallClass(2), CallClass(1, width=2, limit=2))
BURSTS = HoldingLaw("hyperexponential")
LAWS = [
    HoldingLaw("constant"),
    HoldingLaw("erlang", phases=3),
    HoldingLaw("lognormal"),
    HoldingLaw("hyperexponential"),
    HoldingLaw("empirical", samples=[10, 20, 20, 150]),
]
SYSTEMS = {
    "Erlang B": ("loss", System(4, 2, lines=4)),
    "Erlang B, lognormal": ("loss", System(4, 3, lines=4, holding=LAWS[2])),
    "Engset": ("loss", System(3, 3, lines=3, sources=8)),
    "Takács": ("loss", System(4, 2, lines=4, gaps=BURSTS)),
    "Erlang C": ("delay", System(4, 2.8)),
    "Erlang A with lines": ("delay", System(4, 4, lines=8, patience=2)),
    "Few sources in a queue": ("delay", System(2, 2.4, lines=5, patience=3, sources=8)),
    "Classes": ("link", System(6, 3, classes=CLASSES)),
    "M/G/∞": ("unlimited", studies.unlimited_system(3, LAWS[1])),
    **{f"M/G/1, {law.name}": ("delay", System(1, 0.5, holding=law)) for law in LAWS},
}


def coverage(kind, system, calls, seeds):
    """For each figure that has a formula, the share of the runs whose interval holds it."""
    more = {"delay": (0.2,), "unlimited": (LAGS,)}.get(kind, ())
    truth, hits = getattr(exact, kind)(system, *more).values, Counter()
    for seed in range(seeds):
        for key, found in (
            getattr(studies, kind)(system, calls, seed, *more).finish().estimates.items()
        ):
            if key in truth and found.low < found.high:
                hits[key] += found.covers(truth[key])
    return {key: count / seeds for key, count in hits.items()}


@pytest.mark.parametrize("name", SYSTEMS)
def test_intervals_cover(name):
    seeds = 80
    shares = coverage(*SYSTEMS[name], 4000, seeds)
    assert len(shares) >= 3
    assert min(shares.values()) >= 0.95 - 3.5 * math.sqrt(0.95 * 0.05 / seeds), shares


def test_intervals_are_no_wider_than_the_spread_between_runs():
    found = [
        studies.loss(SYSTEMS["Erlang B"][1], 4000, s).finish().estimates["blocking"]
        for s in range(80)
    ]
    reach = np.mean([(each.high - each.low) / 2 for each in found])
    assert reach == pytest.approx(1.96 * np.std([each.value for each in found]), rel=0.25)


def early_coverage(kind, system, seeds, chunks):
    """The intervals that an unfinished run trusts, and how many of them hold the exact value."""
    more = {"delay": (0.2,), "unlimited": (LAGS,)}.get(kind, ())
    truth, held = getattr(exact, kind)(system, *more).values, []
    for seed in range(seeds):
        study = getattr(studies, kind)(system, 1_000_000, seed, *more)
        for _ in range(chunks):
            study.simulation.advance()
        found = study.so_far().estimates.items()
        held += [
            e.covers(truth[k]) for k, e in found if k in truth and e.reliable and e.low < e.high
        ]
    return len(held), sum(held)


@pytest.mark.parametrize("name", ["Engset", "Erlang C", "Classes"])
def test_the_intervals_of_an_unfinished_run_cover(name, monkeypatch):
    monkeypatch.setattr(runs, "CHUNK", 1100)
    shown, held = early_coverage(*SYSTEMS[name], seeds=60, chunks=3)
    assert shown >= 170
    assert 0.89 <= held / shown < 1


def test_the_sums_so_far_are_those_of_a_run_that_stops_there(monkeypatch):
    monkeypatch.setattr(runs, "CHUNK", 700)
    system = SYSTEMS["Erlang C"][1]
    ongoing = studies.delay(system, 1_000_000, 1, 0.2)
    for _ in range(9):
        ongoing.simulation.advance()
    early = ongoing.so_far()
    stopped = studies.delay(system, early.run.calls, 1, 0.2).finish()
    assert early.run.sums["calls"].size == stopped.run.sums["calls"].size
    for name, sums in stopped.run.sums.items():
        assert early.run.sums[name].sum() == pytest.approx(sums.sum())
