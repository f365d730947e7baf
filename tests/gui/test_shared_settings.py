"""Windows that are open together keep each other's settings."""

import shutil

from erlangcalc.files.settings import Settings
from erlangcalc.importing.remembered import Answers
from tests.gui.modal import come_back
from tests.reference import DATA


def test_each_window_saves_only_what_it_changed(open_window):
    first, second = open_window(), open_window()
    second.visit("delay")
    second.type(calls="77")
    come_back(first)
    first.type(servers="33")
    first.press("Ctrl+J")
    first.window.set_scheme("dark")
    for user in (first, second, first, second):
        user.window.save_settings()
    later = open_window()
    assert later.window.schemes.checkedAction().data() == "dark"
    assert later.window.tab("delay").case["calls"] == "77"
    assert later.window.tab("blocking").case["servers"] == "33"
    assert len(later.window.tab("blocking").state()["pins"]) == 1


def test_the_later_change_to_one_calculator_wins_whole(open_window):
    first, second = open_window(), open_window()
    first.type(servers="33")
    first.window.save_settings()
    second.type(load="7")
    second.window.save_settings()
    first.window.save_settings()
    case = open_window().tab.case
    assert (case["servers"], case["load"]) == ("18", "7")


def test_import_answers_learnt_or_forgotten_in_either_window_last(open_window):
    def learn(user, key, value):
        answers = Answers("forecast", key, {"interval": value}, ("interval",)) if value else None
        user.window.opener.importer.answers_changed.emit(key, answers)
        user.window.save_settings()

    learn(open_window(), "old", "1h")
    first, second = open_window(), open_window()
    learn(first, "one", "15min")
    learn(first, "old", None)
    learn(second, "two", "30min")
    for user in (first, second):
        user.window.save_settings()
    assert list(open_window().window.opener.saved_answers) == ["one", "two"]


def test_recent_projects_of_both_windows_are_listed(open_window, tmp_path):
    first, second = open_window(), open_window()
    for user, name in ((first, "a"), (second, "b")):
        shutil.copy(DATA / "project-v1.ecalc", path := tmp_path / f"{name}.ecalc")
        user.window.projects.open(path)
        user.window.save_settings()
    first.window.save_settings()
    assert [path.stem for path in open_window().window.workspace.recent] == ["b", "a"]


def test_settings_of_any_size_open_again(tmp_path):
    Settings(tmp_path).save({"pins": "\U0001f642" * 500_000})
    assert len(Settings(tmp_path).saved["pins"]) == 500_000


def test_newer_settings_that_appear_meanwhile_are_kept(user, tmp_path):
    user.window.save_settings()
    (tmp_path / "home" / "settings.json").write_text(newer := '{"format_version": 3}')
    user.window.save_settings()
    assert (tmp_path / "home" / "settings.newer.json").read_text() == newer
