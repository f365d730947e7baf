import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from erlangcalc.calculators import CALCULATORS
from erlangcalc.files.project.model import Project
from erlangcalc.framework.rows import every_row
from erlangcalc.gui.search.hits import in_tabs, search, topics
from erlangcalc.gui.selftest import settle


def look_for(user, words):
    user.press("Ctrl+K")
    box = user.window.search
    assert box.isVisible()
    QTest.keyClicks(box.field, words)
    return box


def choose(user, box, place=""):
    for _ in range(next(n for n, hit in enumerate(box.hits) if hit.place.startswith(place))):
        QTest.keyClick(box.field, Qt.Key.Key_Down)
    QTest.keyClick(box.field, Qt.Key.Key_Return)
    assert not box.isVisible()
    settle(user.tab)


def test_the_trades_words_open_the_model_with_its_field_focused(user):
    for words, tab, field, model in (
        ("Erlang A", "delay", "patience", "Erlang A"),
        ("M/M/c/K", "delay", "lines", "M/M/"),
        ("erlang c", "delay", "calls", "Erlang C"),
        ("AHT", "delay", "holding_time", "Erlang C"),
        ("extended Erlang B", "blocking", "retry_share", "xtended Erlang B"),
        ("Engset", "blocking", "sources", "Engset"),
        ("Erlang B", "blocking", "servers", "Erlang B, M/G"),
        ("trunks", "dimension", "load", "Erlang B"),
        ("GoS", "dimension", "blocking", "Erlang B"),
        ("busy hour", "log", "interval_length", ""),
    ):
        user.visit("markov")
        choose(user, look_for(user, words))
        assert user.window.current_key == tab, words
        focused = user.window.focusWidget()
        assert (focused, focused.selectedText()) == (user.field(field), user.tab.case[field])
        assert not focused.visibleRegion().isEmpty()
        assert model in user.tab.result.model, words


def test_a_hit_keeps_the_traffic_and_is_undone_in_one_step(user):
    user.type(load="20")
    before = dict(user.tab.case)
    choose(user, look_for(user, "CCS"), "Blocking")
    assert user.tab.case["traffic_as"] == "ccs"
    assert user.figure("load") == pytest.approx(20)
    user.window.commands.undo.trigger()
    assert user.tab.case == before


def test_examples_and_help_are_found_too(user):
    choose(user, look_for(user, "village"))
    assert user.window.current_key == "examples"
    assert "village" in user.tab.course.title.text()
    choose(user, look_for(user, "shrinkage"), "Help")
    assert "hrinkage" in user.window.help.text.toPlainText()


def test_no_hit_says_so_and_escape_changes_nothing(user):
    project = user.window.workspace.project
    box = look_for(user, "<b>(zzz[")
    assert (box.hits, box.list.count()) == ([], 0)
    QTest.keyClick(box.field, Qt.Key.Key_Return)
    assert box.isVisible()
    QTest.keyClick(box.field, Qt.Key.Key_Escape)
    assert QApplication.activePopupWidget() is None
    assert user.window.workspace.project is project


def test_every_hit_leads_to_a_case_that_uses_its_input():
    project = Project.blank()
    for hit in in_tabs():
        place = hit.destination
        calculator, case = CALCULATORS[place.calculator], place.case_in(project)
        assert calculator.case(case) == case, hit.title  # every option that it names exists
        assert place.settings.items() <= case.items(), hit.title
        in_use = {row.key for row in every_row(calculator.mode(case).rows, case)}
        assert {place.input} - {""} <= in_use, hit.title


def test_every_name_of_a_topic_finds_it_at_the_top():
    for topic in topics():
        for name in topic.names:
            assert topic in search(name)[:2], name
