"""Where the file dialogs start, and what they let be replaced."""

import shutil
from pathlib import Path

import pytest

from erlangcalc.gui.project.report_dialog import ReportDialog
from erlangcalc.gui.selftest import settle
from tests.gui.modal import answering, come_back
from tests.reference import DATA

FORECAST = "Start,Calls,AHT (s)\n08:00,100,180\n08:30,50,180\n"


def export_report(user):
    user.window.commands.export_report.trigger()
    user.window.findChildren(ReportDialog)[-1].go.click()


def save_worksheets(user):
    user.visit("examples")
    user.tab.exercises.participants.setValue(1)
    user.tab.exercises.save_sheets.click()


def load_examples(user):
    user.visit("examples")
    user.tab.load_button.click()


def command(name):
    return lambda user: getattr(user.window.commands, name).trigger()


# How each is opened from the Day plan, and the suffix that it adds.
SAVING = {
    "project": (command("save_as"), ".ecalc"),
    "plan": (command("export_plan"), ".xlsx"),
    "table": (command("save_table"), ".xlsx"),
    "plot": (command("save_plot"), ".png"),
    "report": (export_report, ".pdf"),
    "worksheets": (save_worksheets, ".pdf"),
}
OPENING = [command("open"), command("open_table"), load_examples]


@pytest.fixture
def project(tmp_path):
    (tmp_path / "projects").mkdir()
    return Path(shutil.copy(DATA / "project-v1.ecalc", tmp_path / "projects" / "a.ecalc"))


def folder_offered(user, ask):
    user.visit("plan")
    with answering(user, None) as shown:
        ask(user)
    for dialog in user.window.findChildren(ReportDialog):
        dialog.reject()
    come_back(user)
    return shown[0] if shown[0].is_dir() else shown[0].parent


def import_forecast(user, path):
    path.write_text(FORECAST)
    user.drop(path, user.tab)
    user.click(user.window.opener.importer.use)
    come_back(user)


def test_every_dialog_starts_beside_a_project_opened_without_one(user, project):
    user.window.projects.open(project)
    for ask in (*(ask for ask, _ in SAVING.values()), *OPENING):
        assert folder_offered(user, ask) == project.parent


def test_tables_follow_a_dropped_file_and_projects_stay_with_theirs(open_window, project, tmp_path):
    user = open_window()
    user.window.projects.open(project)
    import_forecast(user, tmp_path / "forecast.csv")
    user.window.save_settings()
    assert folder_offered(user, command("save_as")) == project.parent
    for each in (user, open_window()):
        come_back(each)
        assert folder_offered(each, command("export_plan")) == tmp_path
        assert folder_offered(each, command("open")) == project.parent


@pytest.mark.parametrize("kind", SAVING)
def test_a_suffix_added_to_the_name_replaces_nothing_unasked(user, tmp_path, kind):
    ask, suffix = SAVING[kind]
    (path := tmp_path / f"Week 1.2{suffix}").write_bytes(b"old")
    user.visit("plan")
    typed = path.with_suffix("")
    with answering(user, typed, "Cancel", typed, "Replace") as shown:
        ask(user)
    settle(user.tab)
    assert f"{path.name} already exists" in shown[1]
    assert shown[2] == path
    assert path.read_bytes() != b"old"
    assert not typed.exists()


def test_a_plot_cannot_be_written_over_a_project(user, project):
    before = project.read_bytes()
    with answering(user, project, "Yes"):
        user.press("Ctrl+Shift+E")
    assert project.read_bytes() == before
    assert project.with_name("a.ecalc.png").exists()


@pytest.mark.parametrize("kind", ["plan", "table"])
def test_an_export_never_replaces_the_file_that_was_read(user, tmp_path, kind):
    import_forecast(user, source := tmp_path / "forecast.csv")
    with answering(user, source, "Yes", "another name", tmp_path / "plan.csv") as shown:
        SAVING[kind][0](user)
    settle(user.tab)
    assert "forecast.csv is a file that your work was read from" in shown[2]
    assert source.read_text() == FORECAST
    assert (tmp_path / "plan.csv").exists()
