"""The simulator's core: repeatable, guarded, honest about rare events, and of constant memory."""

import math
import tracemalloc
from itertools import islice

import mpmath
import numpy as np
import pytest

from erlangcalc import Estimate, HoldingLaw, InputError, simulate, stationary
from erlangcalc.progress import Cancelled, Progress
from erlangcalc.simulation import exact, studies
from erlangcalc.simulation.engine import ANSWERED, BLOCKED, CHUNK, Calls, System, stream
from erlangcalc.simulation.path import Path

USUAL = {"servers": 4, "arrival_rate": 2, "holding_time": 1, "calls": 2000, "seed": 1}
LAWS = [
    HoldingLaw(),
    HoldingLaw("constant"),
    HoldingLaw("erlang", phases=3),
    HoldingLaw("lognormal", variation=0.8),
    HoldingLaw("hyperexponential", variation=1.7),
    HoldingLaw("empirical", samples=[10, 20, 20, 150]),
]


def test_a_seed_repeats_its_run_and_no_other():
    assert simulate(**USUAL) == simulate(**USUAL) != simulate(**{**USUAL, "seed": 2})


def test_the_unit_of_time_scales_only_the_waits():
    one, other = simulate(**USUAL), simulate(**{**USUAL, "arrival_rate": 0.5, "holding_time": 4})
    assert other.mean_wait == one.mean_wait.scaled(4)
    assert (other.occupancy, other.calls) == (one.occupancy, 2000)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *(("servers", value) for value in (0, 2, -1, 4.5, [4, 5], "four", 1e9)),
        *(("arrival_rate", value) for value in (0, -1, math.nan, math.inf)),
        *(("calls", value) for value in (5, 1e12, 200.5, None)),
        *(("seed", value) for value in (-1, 0.5, None)),
        *(("distribution", value) for value in ("gamma", 3, None)),
        ("holding_time", 0),
        ("lines", 3),
        ("patience", -1),
        ("target_time", math.nan),
    ],
)
def test_bad_input_is_named(name, value):
    with pytest.raises(InputError) as refusal:
        simulate(**{**USUAL, name: value})
    assert refusal.value.argument == name


@pytest.mark.parametrize(
    ("law", "name", "value"),
    [
        ("erlang", "phases", 0),
        ("erlang", "phases", [2, 3]),
        ("lognormal", "variation", [1, 2]),
        ("lognormal", "variation", 11),
        ("hyperexponential", "variation", 0.5),
        ("empirical", "samples", [0, 0]),
        ("empirical", "samples", [1, -1]),
    ],
)
def test_a_bad_law_is_named(law, name, value):
    with pytest.raises(InputError) as refusal:
        HoldingLaw(law, **{name: value})
    assert refusal.value.argument == name


@pytest.mark.parametrize("law", LAWS, ids=lambda law: law.name)
def test_draws_have_the_mean_variance_and_excess_of_their_law(law):
    drawn, times = law.draw(np.random.default_rng(1), 400_000), np.array([0, 0.4, 1, 2.5])
    assert drawn.mean() == pytest.approx(1, abs=0.01)
    assert drawn.var() == pytest.approx(law.variance, rel=0.04)
    beyond = [np.maximum(drawn - t, 0).mean() for t in times]
    assert law.excess(times) == pytest.approx(beyond, abs=0.01)


def test_an_event_never_seen_gets_a_bound_and_no_trust():
    found = simulate(**{**USUAL, "servers": 30, "lines": 30}).blocking
    assert (found.value, found.low, found.reliable) == (0, 0, False)
    assert 0 < found.high < 0.01
    assert simulate(**{**USUAL, "servers": 30}).mean_wait == Estimate(0, 0, math.inf, False)


def test_intervals_for_rare_events_still_cover():
    truth = float(1 / mpmath.nsum(lambda j: mpmath.ff(8, j) / 2**j, [0, 8]))
    case = {**USUAL, "servers": 8, "lines": 8}
    found = [simulate(**{**case, "seed": seed}).blocking for seed in range(200)]
    assert sum(each.covers(truth) for each in found) >= 186
    assert sum(each.reliable for each in found) < 10
    assert all(each.low < each.high for each in found)


def test_a_run_too_short_to_settle_is_not_trusted():
    assert not simulate(**{**USUAL, "arrival_rate": 3.96}).mean_wait.reliable


def test_a_run_can_be_cancelled():
    with pytest.raises(Cancelled):
        (progress := Progress()).run(
            lambda: (setattr(progress, "cancelled", True), simulate(**{**USUAL, "calls": 10**9}))
        )


def test_memory_does_not_grow_with_the_run():
    def peak(chunks):
        tracemalloc.start()
        studies.loss(System(4, 2, lines=4), chunks * CHUNK, 1).finish()
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    assert peak(9) < 1.05 * peak(3)


def test_the_path_is_a_count_of_the_calls_present():
    system = System(3, 3, lines=6, patience=1)
    chunks, path = list(islice(stream(system, 1, 50), 6)), Path(system, 0, history=1000)
    full = sum(path.follow(chunk, 6).sum() for chunk in chunks)
    calls = Calls(*map(np.concatenate, zip(*chunks, strict=True)))
    calls, last = calls.part(calls.fate != BLOCKED), calls.arrival[-1]
    end = calls.arrival + calls.wait + calls.holding * (calls.fate == ANSWERED)
    times = np.linspace(0, last, 20_000)
    present = ((calls.arrival < times[:, None]) & (times[:, None] <= end)).sum(axis=1)
    assert path.level_before(times).tolist() == present.tolist()
    assert path.shares == pytest.approx(np.bincount(present) / times.size, abs=0.003)
    assert full / last == pytest.approx(path.shares[6])


def test_takacs_agrees_with_the_chain_of_lines_and_gap_kind():
    system = System(3, 2, lines=3, gaps=HoldingLaw("hyperexponential"))
    kinds = system.gaps.mixture
    up = np.eye(4, k=1) + np.diag([0, 0, 0, 1])
    rates = np.kron(up, np.outer(4 * kinds, kinds)) + np.kron(np.diag([1, 2, 3], -1), np.eye(2))
    np.fill_diagonal(rates, 0)
    law = stationary(rates - np.diag(rates.sum(axis=1))).reshape(4, 2)
    found = exact.loss(system).values
    assert found["time_blocking"] == pytest.approx(law[3].sum())
    assert found["blocking"] == pytest.approx(law[3] @ (4 * kinds) / 2)
