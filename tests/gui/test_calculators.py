import threading

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from erlangcalc import progress
from erlangcalc.calculators.common import terms, traffic
from erlangcalc.gui.tabs import calculator as calculator_tab
from erlangcalc.gui.widgets.answer import CANCELLED
from tests.calculators.cases import assumptions_heading, headline_of
from tests.wording import mentions, numbers, plain


def test_the_answer_follows_each_key(user):
    user.type(servers="4", load="2")
    assert user.headline == headline_of("blocking", servers=4, load=2)
    QTest.keyClick(user.field("servers"), Qt.Key.Key_Up)
    QTest.keyClick(user.field("servers"), Qt.Key.Key_Up)
    user.qtbot.waitUntil(lambda: not user.tab.busy)
    assert user.field("servers").text() == "6"
    assert user.figure("blocking") == pytest.approx(0.012085, rel=1e-4)


@pytest.mark.parametrize(
    ("way", "typed", "lines"),
    [
        ("ccs", {"ccs": "3240"}, 107),
        ("calls", {"calls": "30", "per": "1", "holding_time": "3:00"}, 107),
        ("minutes", {"daily_minutes": "10 000", "busy_hour_share": "17"}, 40),
    ],
)
def test_each_way_to_state_traffic(user, way, typed, lines):
    user.visit("dimension")
    user.pick("traffic_as", way)
    user.type(**typed)
    assert user.figure("servers") == lines
    assert mentions(user.headline, lines)


def test_greatest_load_and_the_table(user):
    user.visit("dimension")
    user.click("mode:load")
    user.type(servers="15")
    assert user.headline == headline_of("dimension", mode="load", servers=15)
    user.page("Working")
    user.click("mode:table")
    user.type(table_servers="14-16", table_blocking="1%; 2%")
    assert user.tab.pages.page == "table"
    model = user.tab.pages.table.model()
    assert (model.rowCount(), model.columnCount()) == (3, 3)
    assert mentions(model.index(1, 1).data(), 8.10804)


def test_staffing_a_call_centre(user):
    user.visit("delay")
    assert user.tab.plots.picker.height() > 10
    user.click("use_shrinkage")
    assert (user.figure("agents"), user.figure("scheduled")) == (14, 20)
    user.click("use_max_occupancy")
    user.type(max_occupancy="60")
    assert user.figure("agents") == 17
    assert user.shows_every_notice


def test_overload_is_explained(user):
    user.visit("delay")
    user.click("mode:service")
    user.type(agents="10")
    assert user.tab.result.is_overloaded
    assert user.headline == plain(user.tab.result.headline)
    assert mentions(user.notice, 11, 14)  # agents to keep up, and to meet the target


@pytest.mark.parametrize("text", ["abc", "-3", "nan", "", "1e99", "<b>x</b>"])
def test_a_bad_value_is_marked_kept_and_explained(user, text):
    user.type(load="2")
    user.type(load=text)
    assert user.field("load").text() == text
    assert user.field("load").problem == user.note("load") != ""
    assert text in user.note("load")
    assert user.notice.startswith(f"{traffic.LOAD.label}: ")
    assert user.tab.answer.notice.textFormat() == Qt.TextFormat.PlainText
    assert not user.tab.answer.headline.isEnabled()
    assert not user.window.commands.copy_answer.isEnabled()
    user.type(load="2")
    assert user.tab.answer.headline.isEnabled()
    assert user.note("load") == user.notice == ""


def test_having_no_target_is_explained(user):
    user.visit("delay")
    user.click("use_service_level")
    assert user.refusal().argument == "service_level"
    assert plain(user.refusal().problem) in user.notice


@pytest.mark.parametrize(
    ("locale", "load", "echo"), [("en_US", 1200, "1200"), ("de_DE", 1.2, "1,2")]
)
def test_an_ambiguous_number_follows_the_locale_and_says_so(open_window, locale, load, echo):
    user = open_window(locale)
    user.type(load="1,200")
    assert user.figure("load") == load
    assert f" {echo} E" in user.note("load")


def test_the_working_has_this_cases_numbers(user):
    user.type(servers="4", load="2")
    user.page("Working")
    text = user.tab.pages.working.toPlainText()
    assert mentions(text, 2 / 3, 2 / 5, 4 / 19, 2 / 21)
    assert assumptions_heading() in text


def test_the_answer_and_the_table_paste_as_cells(open_window):
    user = open_window("de_DE")
    user.type(servers="2", load="2")
    user.press("Ctrl+Shift+C")
    assert f"{terms.BLOCKING.label}\t40\t%\n{terms.CARRIED.label}\t1,2\tE\n" in user.clipboard
    user.press("Ctrl+Shift+T")
    rows = [line.split("\t") for line in user.clipboard.splitlines()]
    assert rows[0][:2] == [terms.LINES.heading, terms.BLOCKING.heading]
    assert rows[3] == ["2", "40", "1,2", "60"]
    table = user.tab.pages.table
    row = table.visualRect(table.model().index(2, 0)).center()
    QTest.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, pos=row)
    user.press("Ctrl+C")
    assert user.clipboard.splitlines()[1:] == ["2\t40\t1,2\t60"]


@pytest.fixture
def gate(monkeypatch):
    """Holds back the answer for 7 lines until it is opened, or the work is cancelled."""
    opened, prepare = threading.Event(), calculator_tab.prepare

    def slow_for_seven(calculator, case, *rest):
        while case["servers"] == "7" and not opened.wait(0.005):
            progress.checkpoint(0.5)
        return prepare(calculator, case, *rest)

    monkeypatch.setattr(calculator_tab, "prepare", slow_for_seven)
    yield opened
    opened.set()


def start_slow_work(user):
    user.field("servers").selectAll()
    QTest.keyClicks(user.field("servers"), "7")
    user.qtbot.waitUntil(lambda: user.tab.answer.progress.value() == 50)
    assert user.tab.answer.cancel.isVisible()
    assert not user.tab.answer.headline.isEnabled()


def test_slow_work_shows_progress_and_then_its_answer(user, gate):
    start_slow_work(user)
    gate.set()
    user.qtbot.waitUntil(lambda: user.headline == headline_of("blocking", servers=7))
    assert not user.tab.answer.progress.isVisible()


def test_an_outdated_answer_is_dropped(user, gate):
    start_slow_work(user)
    QTest.keyClicks(user.field("servers"), "0")
    gate.set()
    user.qtbot.wait(100)
    user.qtbot.waitUntil(lambda: not user.tab.busy)
    assert user.headline == headline_of("blocking", servers=70)


def test_slow_work_can_be_cancelled(user, gate):
    start_slow_work(user)
    user.press("Esc")
    assert user.notice == CANCELLED
    assert user.tab.result is None


def test_changing_the_way_keeps_the_load(user):
    user.type(load="25")
    for way, key, text in [("ccs", "ccs", "900"), ("calls", "calls", "250")]:
        user.pick("traffic_as", way)
        assert user.field(key).text() == text
        assert user.figure("load") == 25


def test_the_table_tells_passing_rows_from_failing_ones(user):
    user.visit("dimension")
    user.type(load="9e6")
    view = user.tab.pages.table
    row = view.table.current
    fails, passes = (float(view.model().index(r, 1).data()) for r in (row - 1, row))
    assert passes <= 1 < fails


def test_in_overload_the_table_reaches_teams_that_keep_up(user):
    user.visit("delay")
    user.click("mode:service")
    user.type(agents="3", calls="1000")
    assert list(user.tab.pages.table.table.columns[0].values[:3]) == [3, 101, 102]


def test_most_calls_names_the_deciding_target(user):
    user.visit("delay")
    user.click("mode:calls")
    user.click("use_max_occupancy")
    user.type(max_occupancy="50")
    assert user.shows_every_notice
    assert numbers(user.notice) == [50]
