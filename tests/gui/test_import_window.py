import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from erlangcalc.gui.importing import job
from erlangcalc.gui.selftest import settle
from erlangcalc.planning.intervals import label
from erlangcalc.progress import checkpoint
from tests.gui.test_plan_tab import FILES, accept, agents, paste, preview_of
from tests.importing.support import EXPECTED, EXPORTS
from tests.wording import mentions, plain


@pytest.fixture
def tab(user):
    user.visit("plan")
    return user.tab


@pytest.fixture
def opened(tab, tmp_path):
    def opened(text, name="table.csv"):
        (path := tmp_path / name).write_text(text, "utf-8")
        return preview_of(tab, path)

    return opened


def pick(tab, box, value):
    """Through the open list, so that no other choice is passed on the way."""
    box.showPopup()
    box.view().setCurrentIndex(box.model().index(box.findData(value), 0))
    QTest.keyClick(box.view(), Qt.Key.Key_Return)
    settle(tab)


def type_in(tab, field, text):
    QTest.keyClicks(field, text)
    settle(tab)


def answer(user, words):
    user.click(next(b for b in user.window.opener.importer.question.buttons if words in b.text()))


def roles(importer):
    return [picker.currentText() for picker in importer.rows.pickers if picker.isVisible()]


def totals(importer):
    panel = importer.result_panel
    assert panel.isVisible()
    return plain(f"{panel.extent.text()}. {panel.traffic.text()}")


def shows_calls(importer, calls):
    return mentions(totals(importer), calls) and importer.reading.data.calls.sum() == calls


def shows_handle_time(importer, seconds):
    data = importer.reading.data
    mean = data.calls @ data.holding_time / data.calls.sum()
    return mentions(totals(importer), seconds) and mean == pytest.approx(seconds)


# What a planner does in the window where the command line has a flag.
STEPS = {
    "summed-parts.csv": lambda user: answer(user, "total"),
    "all-queues-row.csv": lambda user: answer(user, "All, pooled"),
    "grid-closed.csv": lambda user: (
        type_in(user.tab, user.window.opener.importer.question.entry, "180"),
        user.click(user.window.opener.importer.question.confirm),
    ),
    "two-channels.csv": lambda user: type_in(
        user.tab, user.window.opener.importer.filters.controls["match"], "DAHDI/1-, DAHDI/2-"
    ),
}


def test_every_export_that_is_dropped_gives_its_answer_or_stops(user):
    for name, expected in EXPECTED.items():
        user.drop(EXPORTS / name, user.window.tabs)
        importer = user.window.opener.importer
        if "ask" in expected:
            said = (
                importer.question.text if importer.question.isVisible() else importer.problem
            ).text()
            assert expected["ask"][0] in said.lower(), name
            assert not importer.use.isEnabled()
            importer.reject()
            continue
        STEPS.get(name, lambda _: None)(user)
        assert importer.use.isEnabled(), name
        accept(user)
        view = user.tab
        assert (user.window.current_key, view.data.source[: len(name)]) == (
            expected["run"].split()[0],
            name,
        )
        found = {key: figure.value for key, figure in view.result.named.items()}
        if user.window.current_key == "plan":
            first = label(int(view.data.start[0]), view.data.calendar, view.data.is_one_day)
            assert first == expected["right"].get("first", first)
            found["holding_time"] = view.data.holding_time[0]
        right = {k: v for k, v in expected["right"].items() if k != "first"} | expected.get(
            "service", {}
        )
        assert {key: found[key] for key in right} == pytest.approx(right, rel=0.002), name


def test_the_result_is_shown_with_its_layout_roles_and_plot(tab):
    importer = preview_of(tab, EXPORTS / "amazon-connect-hold.csv")
    assert importer.name.text() == "amazon-connect-hold.csv, from Amazon Connect"
    assert totals(importer).startswith("400 calls in 4 intervals on Tue 17 Mar 2026.")
    assert "Handle time 200 s" in totals(importer)
    assert roles(importer)[:5] == ["Queue", "Start", "End", "Calls", "Calls put on hold"]
    assert importer.result_panel.table.item(1, 0).text() == "Tue 17 Mar, 08:30"
    assert importer.result_panel.canvas.picture.plot.curves[0].y.max() == 100
    assert not importer.forms["forecast"].isVisible()
    assert (importer.width() <= 1280, importer.height() <= 720) == (True, True)


def test_a_warning_stays_beside_the_answer(user, tab, opened):
    importer = opened("Time,Calls answered,AHT\n8:00,100,180\n8:30,0,180\n")
    warning = importer.result_panel.warnings.text()
    assert "answered calls only" in warning
    accept(user)
    assert plain(warning) in user.notice


def test_questions_come_one_at_a_time_and_can_be_taken_back(user, tab, opened):
    rows = "08:00;<b>A&B</b>;100;3\n08:00;B;1;4\n08:30;<b>A&B</b>;0;3\n08:30;B;1;4\n"
    importer = opened("Time;Queue;Calls;AHT\n" + rows)
    question = importer.question
    assert importer.focusWidget() is question.buttons[0]
    assert not importer.use.isEnabled()
    answer(user, "“B”")
    user.click(importer.back)
    answer(user, "“<b>A&&B</b>”")
    assert (question.text.text(), question.samples.text()) == (
        "What unit is “AHT” in?",
        "AHT:  3  |  3",
    )
    assert mentions(question.buttons[0].description(), 180)
    QTest.keyClick(importer.focusWidget(), Qt.Key.Key_Return)
    settle(tab)
    assert importer.isVisible()
    accept(user)
    assert agents(tab) == [14, 0]


def test_one_of_many_queues_is_picked_from_a_list(tab, opened):
    rows = (f"8:00-8:30,Queue {n},{n * n},180" for n in range(1, 31))
    importer = opened("\n".join(["Time,Queue,Calls,AHT", *rows]))
    QTest.keyClick(importer.question.others, Qt.Key.Key_End)
    settle(tab)
    assert shows_calls(importer, 900)


def test_pasted_calls_work_once_times_are_typed(user, tab):
    tab.form.control("target_time").setFocus()
    paste(user, "Calls\n100\n0\n")
    assert tab.case["target_time"] == "20"
    for text in ("30min", "3min"):
        assert tab.opener.importer.focusWidget() is tab.opener.importer.question.entry
        QTest.keyClicks(tab.opener.importer.question.entry, text)
        QTest.keyClick(tab.opener.importer.question.entry, Qt.Key.Key_Return)
        settle(tab)
    accept(user)
    assert agents(tab) == [14, 0]


def test_a_typed_answer_that_cannot_be_used_is_marked_among_the_options(user, tab, opened):
    importer = opened("Time,Calls\n8:00,100\n8:30,0\n")
    type_in(tab, importer.question.entry, "3 weeks")
    user.click(importer.question.confirm)
    field = importer.forms["forecast"].controls["holding_time"]
    assert (field.isVisible(), field.text(), importer.focusWidget()) == (True, "3 weeks", field)
    assert importer.problem.text().startswith("Missing handle times: ")
    field.selectAll()
    type_in(tab, field, "3min")
    assert shows_handle_time(importer, 180)


def test_a_role_is_changed_on_its_column(user, tab, opened):
    importer = opened("Time,Calls,Other,AHT,Staff\n8:00,1,100,180,9\n8:30,1,0,180,9\n")
    pick(tab, importer.rows.pickers[2], "calls")
    pick(tab, importer.rows.pickers[4], "")
    assert roles(importer) == ["Start", "Not used", "Calls", "Handle or talk time", "Not used"]
    accept(user)
    assert (agents(tab), tab.data.staff) == ([14, 0], None)


def test_a_column_is_declared_a_total_among_the_options(user, tab, opened):
    importer = opened("Time,Calls,AHT\n8:00,2,400\n8:30,2,400\n")
    user.click(importer.more)
    box = importer.forms["forecast"].controls["holding_is"]
    assert box.currentText() == "Auto: mean"
    pick(tab, box, "total")
    assert shows_handle_time(importer, 200)


TOTALS = "Time,Calls,Talk time,Wrap time\n8:00,{0},0:30:00,0:05:00\n8:30,{1},1:00:00,0:10:00\n"


def test_answers_are_remembered_for_the_same_header_until_forgotten(
    user, open_window, opened, tmp_path
):
    opened(TOTALS.format(10, 20))
    answer(user, "total")
    accept(user)
    user.replies = ["Discard"]
    assert user.window.close()

    user = open_window()
    (path := tmp_path / "next.csv").write_text(TOTALS.format(15, 30))
    (other := tmp_path / "other.csv").write_text(TOTALS.format(15, 30).replace("Calls", "Offered"))
    importer = preview_of(user.window.go_to("plan"), other)
    assert importer.question.isVisible()
    importer.reject()
    preview_of(user.tab, path)
    assert shows_handle_time(importer, 140)
    assert "Handle time is: total." in importer.recalled.text()
    user.click(importer.forget)
    importer.reject()
    assert preview_of(user.tab, path).question.isVisible()


def test_an_answer_about_one_file_is_not_forced_on_the_next(user, tab, opened):
    importer = opened("Time,Calls,AHT\n8:00,10,180\n")
    type_in(tab, importer.question.entry, "15min")
    user.click(importer.question.confirm)
    accept(user)
    assert opened("Time,Calls,AHT\n9:00,12,180\n").reading.data.length.tolist() == [900]
    importer.reject()
    opened("Time,Calls,AHT\n8:00,10,180\n9:00,10,180\n")
    assert (importer.reading.data.length[0], importer.recalled.isVisible()) == (3600, False)


def test_cells_that_speak_against_an_earlier_answer_win_with_a_warning(user, tab, opened):
    importer = opened(TOTALS.format(10, 20))
    answer(user, "total")
    accept(user)
    opened("Time,Calls,Talk time,Wrap time\n8:00,10,0:03:00,0:00:30\n8:30,20,0:03:00,0:00:30\n")
    assert shows_handle_time(importer, 210)
    assert "you answered “total” last time" in importer.result_panel.warnings.text()


def test_a_changed_role_is_remembered(user, tab, opened):
    text = "Time,Calls,Other,AHT\n8:00,1,100,180\n8:30,1,{},180\n"
    pick(tab, opened(text.format(0)).rows.pickers[2], "calls")
    accept(user)
    assert shows_calls(opened(text.format(20)), 120)


def test_some_queues_are_pooled_by_typing_their_names(user, tab, opened):
    importer = opened(
        "Time,Queue,Calls,AHT\n8:00-8:30,A,1,90\n8:00-8:30,B,20,90\n8:00-8:30,C,300,90"
    )
    user.click(importer.more)
    field = importer.forms["forecast"].controls["queue"].lineEdit()
    field.selectAll()
    for part in ("A,", " C"):
        type_in(tab, field, part)
    accept(user)
    assert (tab.data.calls.sum(), tab.data.source) == (301, "table.csv, only “A, C”")


def test_a_filter_can_exclude_and_is_not_remembered(user, tab):
    importer = preview_of(tab, EXPORTS / "two-channels.csv")
    every = len(importer.reading.data)
    type_in(tab, importer.filters.controls["exclude"], "DAHDI/1-, DAHDI/2-")
    assert len(importer.reading.data) == every - 4
    accept(user)
    assert len(preview_of(tab, EXPORTS / "two-channels.csv").reading.data) == every


def test_a_bad_cell_is_named_and_the_corrected_file_is_read_again(user, opened, tmp_path):
    text = (FILES / "bad-cell.csv").read_text()
    importer = opened(text, "day.csv")
    assert importer.problem.text().startswith("Line 7, column “calls”: “12O”")
    assert importer.rows.item(6, 2).font().bold()
    assert not importer.use.isEnabled()
    (tmp_path / "day.csv").write_text(text.replace("12O", "120"))
    user.click(importer.again)
    assert importer.use.isEnabled()
    user.click(importer.kinds["log"])
    assert importer.reading.kind == "log"


def test_a_slow_read_shows_progress_and_can_be_cancelled(user, tab, monkeypatch):
    def endless(*_):
        while True:
            checkpoint(0.4)

    monkeypatch.setattr(job, "read_afresh", endless)
    tab.opener.open_file(FILES / "forecast.csv")
    user.qtbot.waitUntil(lambda: tab.opener.importer.progress.value() == 40)
    assert not tab.opener.importer.use.isEnabled()
    QTest.keyClick(QApplication.activeModalWidget(), Qt.Key.Key_Escape)
    assert not tab.busy
    assert tab.is_sample
