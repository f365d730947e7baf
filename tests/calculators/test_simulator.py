"""What the Simulator says, in its answers and on the command line."""

import json

import numpy as np
import pytest

from erlangcalc import InputError
from erlangcalc.calculators import CALCULATORS
from erlangcalc.calculators.common import verdicts
from erlangcalc.calculators.common.terms import BLOCKING
from erlangcalc.cli import main
from erlangcalc.framework.formatter import Formatter
from erlangcalc.planning.call_log import CallLog
from erlangcalc.simulation.estimates import Estimate


def solve(log=None, **given):
    calculator = CALCULATORS["simulate"].with_data(log)
    return calculator.solve(calculator.case({"calls": "20000", **given}))


def test_json_has_each_interval_and_formula(capsys):
    flags = "--servers 4 --load 2 --distribution erlang --phases 3 --calls 20000 --json"
    assert main(["simulate", *flags.split()]) == 0
    results = json.loads(capsys.readouterr().out)["results"]
    found = results["estimates"]["blocking"]
    assert found["formula"] == results["formula_blocking"] == pytest.approx(2 / 21)
    assert found["low"] < found["value"] == results["blocking"] < found["high"] < 0.11


@pytest.mark.parametrize("mode", ["loss", "delay", "link", "insensitivity", "blockings"])
def test_too_few_events_are_said_plainly(mode):
    roomy = {"servers": "60", "agents": "60", "capacity": "60", "limits": ";", "few_sources": "99"}
    result = solve(mode=mode, **roomy)
    assert result.notices[0].warning
    assert verdicts.TOO_FEW in result.table().columns[3].values
    unsettled = solve(mode=mode, calls="100", **roomy).notices[0]
    assert (unsettled.warning, unsettled.text != result.notices[0].text) == (True, True)
    assert all(each["low"] < each["high"] for each in result.extra["estimates"].values())
    unseen = verdicts.value_text(BLOCKING, Estimate(0, 0, 1, reliable=False), Formatter())
    assert any(figure.shown(Formatter()).startswith(unseen) for figure in result.named.values())


def test_insensitivity_holds_only_for_random_calls_with_no_queue():
    def overlap(**given):
        found = solve(mode="insensitivity", **given).extra["estimates"].values()
        return max(each["low"] for each in found) < min(each["high"] for each in found)

    assert overlap()
    assert not overlap(compare="wait", servers="1", load="0.5")
    assert not overlap(use_bursts="on", burstiness="4")


def test_the_three_blockings_fall_in_order():
    found = {key: f.value for key, f in solve(mode="blockings", servers="11").named.items()}
    assert found["time_blocking_sources"] > found["blocking_sources"]
    assert found["blocking_sources"] > found["traffic_blocking_sources"]
    assert found["time_blocking_bursty"] < found["blocking_bursty"]


def test_constant_calls_are_forgotten_after_one_holding_time():
    found = solve(mode="unlimited", distribution="constant").extra["estimates"]
    for index in range(13):
        truth = 10 * max(0, 1 - index / 4)
        assert found[f"covariance_{index}"]["formula"] == pytest.approx(truth)
        assert found[f"covariance_{index}"]["value"] == pytest.approx(truth, abs=0.7)


def test_times_come_from_the_log():
    log = CallLog(np.arange(4.0), np.array([10.0, 10, 10, 90]))
    case = {"mode": "delay", "agents": "1", "load": "0.5", "holding_time": "30"}
    wait = solve(log, distribution="log", **case).extra["estimates"]["mean_wait"]
    # Pollaczek–Khinchine: λ E[X²] / 2(1 − ρ)
    assert wait["formula"] == pytest.approx(2100 / 60)
    assert wait["value"] == pytest.approx(35, rel=0.1)


def test_no_formula_is_shown_where_none_applies():
    result = solve(arrivals="bursty", distribution="constant")
    assert [each["formula"] for each in result.extra["estimates"].values()] == [None] * 4


@pytest.mark.parametrize(
    ("key", "given"),
    [
        ("distribution", {"distribution": "log"}),
        (
            "variation",
            {"distribution": "hyperexponential", "use_variation": "on", "variation": "0"},
        ),
        ("agents", {"mode": "delay", "agents": "10"}),
        ("agents", {"mode": "delay", "arrivals": "sources", "sources": "90000"}),
        ("agents", {"mode": "delay", "load": "1e5", "use_patience": "on", "patience": "9h"}),
        ("servers", {"mode": "insensitivity", "compare": "wait", "servers": "9"}),
        ("few_sources", {"mode": "blockings", "few_sources": "10"}),
        ("longest_lag", {"mode": "unlimited", "longest_lag": "3h"}),
        ("loads", {"mode": "link", "loads": "0;0"}),
    ],
)
def test_what_cannot_be_simulated_is_refused(key, given):
    with pytest.raises(InputError) as refusal:
        solve(**given)
    assert refusal.value.argument == key
