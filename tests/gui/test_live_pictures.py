"""The examples' live pictures: that they are true simulations, and how they are worked."""

from dataclasses import replace
from math import factorial

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest

from erlangcalc.files.examples import shipped_examples
from erlangcalc.framework.formatter import Formatter
from erlangcalc.gui import theme
from erlangcalc.gui.animation import sprites
from erlangcalc.gui.animation.traffic import Traffic, subject_of
from erlangcalc.gui.selftest import settle
from erlangcalc.simulation.engine import BLOCKED
from erlangcalc.studies.checks.findings import CannotSimulate
from tests.wording import mentions

EXAMPLES = {example.key: example for example in shipped_examples()}


def subject(key, position=None, **inputs):
    example = replace(EXAMPLES[key], inputs={**EXAMPLES[key].inputs, **inputs})
    return subject_of(example.work_out(Formatter(), position).result)


def erlang_b(n, a):
    return a**n / factorial(n) / sum(a**k / factorial(k) for k in range(n + 1))


@pytest.mark.parametrize(
    ("key", "position", "expected", "within"),
    [
        ("10-modem-pool", 4, 2 / 21, 0.006),
        ("10-modem-pool", 1, 2 / 3, 0.01),
        ("20-village", 5, erlang_b(24, 15), 0.002),
        ("50-small-office", 10, 0.01635, 0.003),  # Engset; Erlang B would give 0.037
        ("40-call-centre", 100, 0.8884, 0.02),
        ("45-impatient-callers", 300, 0.8582, 0.015),
    ],
)
def test_the_tally_closes_on_the_formula(key, position, expected, within):
    traffic = Traffic(subject(key, position), 7)
    while traffic.counted < 25_000:
        traffic.advance(1000)
    assert traffic.subject.figure.value == pytest.approx(expected, rel=1e-3)
    assert traffic.hits / traffic.counted == pytest.approx(expected, abs=within)


def test_it_opens_busy_and_its_first_tally_is_fair():
    pool = subject("10-modem-pool")
    opened = [Traffic(pool, seed) for seed in range(20)]
    assert all(len(traffic.busy) >= 2 for traffic in opened)
    lost = sum(traffic.hits for traffic in opened) / sum(traffic.counted for traffic in opened)
    assert lost == pytest.approx(2 / 21, abs=0.015)


def test_a_caller_is_turned_away_only_while_every_modem_is_lit():
    traffic, seen = Traffic(subject("10-modem-pool"), 3), []
    while len(seen) < 20:
        coming = [c for c in traffic.callers if c.arrival > traffic.now and c.fate == BLOCKED]
        traffic.advance(1e-6 - traffic.seconds_since(coming[0].arrival) if coming else 0.5)
        seen += [len(traffic.busy)] * bool(coming)
    assert set(seen) == {4}


def test_callers_queue_only_while_every_agent_is_busy():
    traffic, seen = Traffic(subject("40-call-centre"), 3), set()
    for _ in range(3000):
        traffic.advance(0.1)
        seen.add((traffic.waiting > 0, len(traffic.busy) == 14))
    assert seen == {(False, False), (False, True), (True, True)}


@pytest.mark.parametrize(
    ("key", "position", "inputs"),
    [("20-village", 1000, {}), ("38-palm", 12, {}), ("10-modem-pool", 4, {"load": "0"})],
)
def test_what_cannot_be_drawn_is_refused(key, position, inputs):
    with pytest.raises(CannotSimulate):
        subject(key, position, **inputs)


@pytest.fixture
def course(user):
    user.visit("examples")
    return user.tab.course


@pytest.fixture
def drawn(course, monkeypatch):
    """Gives the sprites of a whole picture, scenery and all."""
    painted = []
    monkeypatch.setattr(sprites.Sprite, "paint", lambda sprite, *_: painted.append(sprite))

    def draw():
        painted.clear()
        course.picture.stage._painted = None
        course.picture.stage.grab()
        return painted

    return draw


def test_it_plays_by_itself_and_rests_while_paused_or_hidden(user, course, qtbot):
    picture, opened = course.picture, course.picture.traffic.now
    qtbot.waitUntil(lambda: picture.traffic.now > opened)
    user.visit("blocking")
    assert not picture.timer.isActive()
    user.visit("examples")
    assert picture.timer.isActive()
    user.tab.show_example("14-recursion")
    settle(course)
    assert not picture.isVisible()
    assert not picture.timer.isActive()
    user.tab.show_example("20-village")
    settle(course)
    QTest.keyClick(picture.play, Qt.Key.Key_Space)
    QTest.keyClick(course.slider, Qt.Key.Key_Right)
    settle(course)
    assert (picture.timer.isActive(), picture.play.accessibleName()) == (False, "Play")


def test_the_picture_and_the_tally_follow_the_slider(user, course, drawn):
    picture = course.picture
    user.click(picture.play)
    for modems in (5, 6):
        QTest.keyClick(course.slider, Qt.Key.Key_Right)
        settle(course)
        traffic = picture.traffic
        assert drawn().count(sprites.IDLE_MODEM) == modems
        assert drawn().count(sprites.BUSY_MODEM) == len(traffic.busy)
        assert mentions(picture.formula.text(), 100 * erlang_b(modems, 2))
        assert mentions(picture.tally.text(), traffic.hits, traffic.counted)
    user.click(picture.restart)
    assert picture.tally.text() == "0 of 0"


def test_a_server_that_comes_free_goes_dark(user, course):
    picture, seen = course.picture, set()
    user.click(picture.play)
    for _ in range(30):
        picture.traffic.advance(0.7)
        picture.traffic.callers.clear()  # they would walk in front
        image, (stage, _) = picture.stage.grab().toImage(), picture.stage._staged(picture.traffic)
        lids = (seat - QPointF(0, 0.31 * stage.seat_size) for seat in stage.seats)
        lit = [image.pixelColor(lid.toPoint()).name() == theme.colours().accent for lid in lids]
        assert [line for line, is_lit in enumerate(lit) if is_lit] == picture.traffic.busy
        seen.add(sum(lit))
    assert len(seen) > 2


def test_hidden_answers_take_the_tally_and_a_number_of_agents_that_is_the_answer(
    user, course, drawn
):
    picture = course.picture
    user.press("F6")
    assert picture.share.text() == picture.formula.text() == picture.tally.text()[0] == "?"
    assert drawn().count(sprites.IDLE_MODEM) == 4
    user.tab.show_example("40-call-centre")
    settle(course)
    assert not {sprites.IDLE_AGENT, sprites.BUSY_AGENT} & set(drawn())
    user.press("F6")
    assert drawn().count(sprites.IDLE_AGENT) == 14


@pytest.mark.parametrize("key", ["10-modem-pool", "20-village", "40-call-centre"])
def test_in_large_type_every_server_fits_at_both_ends_of_the_slider(user, course, key):
    user.press("F5")
    user.tab.show_example(key)
    for end in (Qt.Key.Key_Home, Qt.Key.Key_End):
        QTest.keyClick(course.slider, end)
        settle(course)
        stage, _ = course.picture.stage._staged(course.picture.traffic)
        assert all(stage.hall.contains(seat) for seat in stage.seats)
        assert stage.seat_size >= 9
        assert course.picture.formula.width() >= course.picture.formula.sizeHint().width()
        assert user.window.size().toTuple() == (1280, 720)
