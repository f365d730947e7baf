"""What the Simulator shows before its run is over, and that showing it changes nothing."""

import pytest

from erlangcalc.calculators import CALCULATORS, simulator
from erlangcalc.calculators.simulator import measurements, refining
from erlangcalc.framework.formatter import Formatter
from erlangcalc.progress import Progress, no_interim_results
from tests.wording import mentions

CALCULATOR = CALCULATORS["simulate"]
# Each case's leading figure at seed 1, as releases with no interim results gave it.
RELEASED = {
    "mode=loss distribution=hyperexponential": 0.05826470588235294,
    "mode=delay arrivals=sources sources=60 use_patience=on": 0.6063823529411765,
    "mode=link use_bursts=on": 0.3037974683544304,
    "mode=insensitivity": 0.05591176470588235,
    "mode=blockings": 0.02423529411764706,
    "mode=unlimited": 10.04635294117647,
}


@pytest.fixture(autouse=True)
def _publish_after_every_chunk(monkeypatch):
    monkeypatch.setattr(refining, "SECONDS_BETWEEN_RESULTS", 0)


def watch(**given):
    """Return the interim results of a case, and its final one."""
    simulator._kept.cache_clear()
    seen = []
    return seen, Progress(listener=seen.append).run(
        lambda: CALCULATOR.solve(CALCULATOR.case(given))
    )


def column(result, key):
    return next(each.values for each in result.table().columns if each.term.key == key)


def curves(result):
    return [curve.label for curve in result.charts[0].build().curves]


@pytest.mark.parametrize("case", RELEASED)
def test_estimates_are_refined_towards_the_answer_that_the_seed_has_always_given(case):
    given = {"calls": "34000", **dict(pair.split("=") for pair in case.split())}
    seen, final = watch(**given)
    assert final.figures[0].value == pytest.approx(RELEASED[case], rel=1e-12)
    simulator._kept.cache_clear()
    assert final.extra == CALCULATOR.solve(CALCULATOR.case(given)).extra
    assert len({each.model for each in seen}) >= 2
    assert seen[-1].figures[0].value == pytest.approx(final.figures[0].value, rel=0.15)
    for interim in seen:
        assert interim.has_estimates
        assert interim.headline.endswith("so far")
        assert mentions(interim.model, 34_000)
        assert set(column(interim, "remark")) == {measurements.NOT_YET}
        assert "Simulated" in curves(interim) or case == "mode=blockings"
        assert interim.working()


@pytest.mark.parametrize("mode", ["loss", "delay", "insensitivity", "blockings", "unlimited"])
def test_a_large_system_shows_only_the_formula_while_its_calls_say_nothing(mode, monkeypatch):
    monkeypatch.setattr(refining, "SECONDS_BETWEEN_RESULTS", 0.02)
    large = {"servers": "2000", "agents": "2100", "load": "2000", "few_sources": "4000"}
    seen, final = watch(mode=mode, calls="15000", **large)
    assert seen[0].headline == "The simulation is warming up"
    for interim in seen:
        assert not interim.has_estimates
        assert {cell.text for cell in column(interim, "simulated")} == {"–"}
        assert [card.shown(Formatter()) for card in interim.cards[:2]] == ["–", "–"]
        assert all("formula" in label.lower() for label in curves(interim))
        assert curves(interim)
        assert interim.notices == final.notices
    assert final.has_estimates


def test_an_early_estimate_leaves_out_the_warm_up():
    seen, _ = watch(servers="3000", load="3000", calls="100000")
    first = next(interim for interim in seen if interim.has_estimates)
    # Erlang B gives 1.44 %. From an empty start the first 3,000 calls all find a line.
    assert first.named["occupancy"].value == pytest.approx(1 - 0.0144, abs=0.02)
    assert first.charts[0].build().curves[0].x.min() > 2700
    assert first.cards[1].shown(Formatter()) == "–"


def test_an_early_interval_is_shown_only_for_figures_with_enough_events():
    first = watch(servers="22", load="10")[0][0]
    assert [cell.text == "–" for cell in column(first, "high")] == [True, True, True, False]


def test_work_on_the_side_publishes_nothing():
    def work():
        with no_interim_results():
            return CALCULATOR.solve(CALCULATOR.case({"calls": "7001"}))

    seen = []
    assert Progress(listener=seen.append).run(work).has_estimates
    assert not seen
