import numpy as np
import pytest
from PySide6.QtTest import QTest

from erlangcalc import erlang_b, queue
from erlangcalc.calculators.common import terms
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Heat, Plot
from erlangcalc.gui.plots.canvas import Picture
from tests.calculators.cases import solved
from tests.wording import mentions

FOLD = "fold:real_traffic"


@pytest.fixture
def delay(user):
    user.visit("delay")
    user.click(FOLD)
    return user


def test_patience_changes_the_model_and_shows_erlang_c_beside_it(delay):
    delay.click("use_patience")
    assert (
        delay.tab.answer.model.text() == solved("delay", patience=60).model != solved("delay").model
    )
    assert (delay.figure("agents"), delay.figure("erlang_c_agents")) == (13, 14)
    assert mentions(delay.notice, 14)
    assert "Erlang C" in [trace.label for trace in delay.tab.plots.canvas.drawing.traces]
    delay.click(FOLD)
    assert delay.field("patience").isVisible()


def test_patience_can_be_estimated(delay):
    delay.click("use_patience")
    delay.pick("patience_from", "observed")
    delay.type(observed_abandonment="5", observed_wait="6")
    assert delay.figure("patience") == pytest.approx(120)


def test_the_definition_of_the_service_level_decides_the_staff(delay):
    delay.click("use_patience")
    delay.type(patience="20")
    teams = np.arange(1, 20)
    result = queue(teams, 100 / 1800, 180, patience=20, target_time=20)
    for definition, levels in [
        ("offered", result.service_level),
        ("answered", result.service_level_answered),
        ("patient", result.service_level_patient),
    ]:
        delay.pick("service_level_of", definition)
        assert delay.figure("agents") == teams[levels >= 0.8][0]


def test_a_target_that_the_lines_rule_out_is_named_with_the_cause(delay):
    delay.click("use_lines")
    delay.type(lines="9")
    assert delay.shows_refusal_at("service_level")
    assert mentions(delay.note("service_level"), 100 * erlang_b(9, 10), 11)


def test_lines_for_a_team(user):
    user.visit("delay")
    user.click("mode:lines")
    blocking = queue(14, 10, 1, lines=user.figure("lines") - np.array([1, 0])).blocking
    assert blocking[1] <= 0.01 < blocking[0]
    user.type(agents="8")
    assert user.shows_refusal_at("blocking")


def test_forecast_error_draws_a_band_and_gives_a_safe_team(delay):
    delay.click("use_forecast_error")
    delay.type(forecast_error="20")
    assert delay.figure("confident_agents") == 15  # for 11.6 E
    assert delay.figure("miss_chance") == pytest.approx((12 - 10.868) / 4, abs=1e-3)
    assert delay.tab.plots.canvas.drawing.traces[-1].curve.shape == "band"
    delay.tab.plots.canvas.grab()


def test_a_heat_map_shades_by_value_and_reads_out_its_cells(user):
    values = np.array([[0.1, 0.5], [0.4, np.nan]])
    heat = Heat(terms.TIME_SHARE, np.arange(2.0), np.arange(2.0), values, values == 0.4, "Blocked")
    canvas = user.tab.plots.canvas
    canvas.display(Picture(Plot(terms.LINES, terms.AGENTS, (), heat=heat)))
    image, place = canvas.grab().toImage(), canvas.drawing.pixel_of
    blank, pale, deep = (
        image.pixelColor(place(p).toPoint()).red() for p in ((1, 1), (0, 0), (1, 0))
    )
    assert blank > pale > deep
    QTest.mouseMove(canvas.viewport(), place((1, 0)).toPoint())
    user.qtbot.waitUntil(lambda: canvas.readout.endswith(terms.TIME_SHARE.text(0.5, Formatter())))
