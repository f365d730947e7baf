from pathlib import Path

import pytest
from PySide6.QtCore import Qt
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLineEdit

from erlangcalc.framework.formatter import Formatter
from erlangcalc.gui import dialogs
from erlangcalc.gui.selftest import settle
from tests.calculators.cases import headline_of
from tests.gui.test_reports import answer_next, pdf_pages
from tests.wording import mentions, plain

OWN = (Path(__file__).parents[1] / "data" / "own-examples.toml").read_text("utf-8")


@pytest.fixture
def tab(user):
    user.visit("examples")
    return user.tab


def pick(user, index, key):
    index.scrollToItem(index.steps[key])
    place = index.visualItemRect(index.steps[key]).center()
    QTest.mouseClick(index.viewport(), Qt.MouseButton.LeftButton, pos=place)
    settle(user.tab)


def load(user, monkeypatch, path, text):
    path.write_text(text, "utf-8")
    monkeypatch.setattr(dialogs, "ask_what_to_open", lambda *_: path)
    user.click(user.tab.load_button)


def saved_pages(user, monkeypatch, button, path):
    monkeypatch.setattr(dialogs, "ask_where_to_save", lambda *_: path)
    user.click(button)
    return [" ".join(page.split()) for page in pdf_pages(path.read_bytes()) if page.strip()]


def test_a_first_start_opens_on_the_modem_pool_and_a_later_one_on_the_last_choice(open_window):
    user = open_window()
    user.visit("examples")
    assert user.tab.course.example.key == "10-modem-pool"
    pick(user, user.tab.course.index, "70-two-states")
    user.window.save_settings()
    assert open_window().tab.course.example.key == "70-two-states"


def test_an_example_or_the_exercises_can_be_asked_for(user, tab):
    user.click_tab(tab.parts.tabBar(), "Exercises")
    assert tab.exercises.isVisible()
    tab.show_example("20-village")
    settle(tab)
    assert tab.course.isVisible()
    assert "village" in tab.course.question.text()


def test_the_slider_moves_the_story_and_the_button_opens_it(user, tab):
    course = tab.course
    pick(user, course.index, "10-modem-pool")
    for _ in range(2):
        QTest.keyClick(course.slider, Qt.Key.Key_Right)
    settle(tab)
    assert mentions(course.question.text(), 6)
    assert mentions(course.story.toPlainText(), 6, 1.20846, 1.20846)  # also that of the variant
    user.click(course.open_buttons["blocking"])
    assert user.headline == headline_of("blocking", servers=6, load=2)
    user.visit("examples")
    user.click(course.open_buttons["markov"])
    assert user.headline == headline_of("markov", chain="loss", arrival_rate=2, servers=6)


def test_next_walks_the_whole_course(user, tab):
    course, seen = tab.course, []
    QTest.keyClick(course.index, Qt.Key.Key_Home)
    settle(tab)
    assert not course.index.previous.isEnabled()
    for number in range(1, len(course.examples) + 1):
        assert course.title.text() == f"{number}. {course.example.title}"
        assert course.question.text() == course.worked.question != ""
        seen.append(course.index.key)
        user.click(course.index.next)
    assert seen == list(course.examples)
    assert not course.index.next.isEnabled()
    user.press("Alt+Left")
    user.qtbot.waitUntil(lambda: course.index.key == seen[-2])
    for key, place in ((Qt.Key.Key_Home, 0), (Qt.Key.Key_PageUp, 0), (Qt.Key.Key_PageDown, 1)):
        QTest.keyClick(course.index, key)
        assert course.index.key == seen[place]


def test_an_answer_is_typed_checked_and_explained(open_window):
    user = open_window("de_DE")
    user.visit("examples")
    user.click_tab(user.tab.parts.tabBar(), "Exercises")
    page = user.tab.exercises
    user.click(page.index.next)
    assert all(given in page.question.text() for given in ("4 lines", "2,5 E"))
    assert "off by 2\u00a0%" in page.rule.text()
    for text, verdict in (("0,15", "too low"), ("much", "“much”"), ("14,9 %", "Right")):
        page.answer.selectAll()
        QTest.keyClicks(page.answer, text)
        QTest.keyClick(page.answer, Qt.Key.Key_Return)
        assert verdict in page.verdict.text()
    assert not page.working.toPlainText()
    user.click(page.explain)
    assert mentions(page.working.toPlainText().replace(",", "."), 0.1499161)
    QTest.keyClick(page.set_number, Qt.Key.Key_Up)
    settle(page)
    assert all(given in page.question.text() for given in ("5 lines", "1,3 E"))
    assert page.answer.text() + page.verdict.text() + page.working.toPlainText() == ""


def test_each_participant_gets_a_sheet_and_the_key_answers_it(user, tab, monkeypatch, tmp_path):
    user.click_tab(tab.parts.tabBar(), "Exercises")
    page = tab.exercises
    QTest.keyClick(page.index, Qt.Key.Key_Space)
    page.participants.selectAll()
    QTest.keyClicks(page.participants, "3")
    sheets = saved_pages(user, monkeypatch, page.save_sheets, tmp_path / "sheets.pdf")
    assert len({sheet.partition("Name")[2] for sheet in sheets}) == len(sheets) == 3
    assert "1. Erlang B by hand" in sheets[0]
    answer = "14.99 %"
    assert all(given in sheets[0] for given in ("4 lines", "2.5 E"))
    assert answer.split()[0] not in sheets[0]
    key = " ".join(saved_pages(user, monkeypatch, page.save_key, tmp_path / "key.pdf"))
    assert key.index("Set 1") < key.index(answer) < key.index("Set 2") < key.index("Set 3")


def test_worksheets_are_printed(user, tab, tmp_path):
    path, page = tmp_path / "printed.pdf", tab.exercises

    def to_file(dialog):
        dialog.findChild(QLineEdit, "filename").setText(str(path))
        dialog.accept()

    user.click_tab(tab.parts.tabBar(), "Exercises")
    page.participants.setValue(2)
    answer_next(user, QPrintDialog, to_file)
    user.click(page.print_sheets)
    user.qtbot.waitUntil(path.exists)
    assert "Worksheet: set 2" in " ".join(" ".join(pdf_pages(path.read_bytes())).split())


def test_a_trainers_file_stays_text_and_is_remembered(open_window, monkeypatch, tmp_path):
    user, path = open_window(), tmp_path / "class.toml"
    user.visit("examples")
    tab, marked = user.tab, "<b>a</b> &amp;"
    load(user, monkeypatch, path, OWN.replace("Our", marked).replace("At ", f"{marked} "))
    lost = plain(Formatter().share(2 / 21))
    assert tab.course.story.toPlainText() == f"{marked} 2 E, they lose {lost} of calls."
    load(user, monkeypatch, tmp_path / "bad.toml", OWN.replace('"2 E"', '"lots"'))
    assert "bad.toml: example 1: load: “lots”" in user.window.banner.label.text()
    user.click_tab(tab.parts.tabBar(), "Exercises")
    page = tab.exercises
    page.participants.setValue(1)
    sheets = saved_pages(user, monkeypatch, page.save_sheets, tmp_path / "sheets.pdf")
    assert f"{marked} trunks" in " ".join(sheets)
    page.index.tick_all_but([key for key in page.exercises if key != "own-1"])
    page.participants.setValue(16)
    user.click(page.save_sheets)
    assert "sure of only 15" in user.window.banner.label.text()
    user.window.save_settings()

    again = open_window()
    settle(again.tab)
    assert again.tab.page.title.text().endswith(f"{marked} trunks")
    path.unlink()
    third = open_window()
    settle(third.tab)
    assert "class.toml: it could not be read" in third.window.banner.label.text()
    again.click(again.tab.forget_button)
    assert "own-1" not in again.tab.course.examples
    assert again.tab.state()["file"] == ""
