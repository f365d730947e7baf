"""No window replaces what another has saved without asking, even by way of a crash."""

import os
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from erlangcalc.files.project.file import open_project, save_project
from erlangcalc.gui.project import workspace
from erlangcalc.gui.widgets.banner import Topic
from tests.gui.modal import AS_OFFERED, HAS_CHANGED, answering, come_back
from tests.reference import DATA
from tests.wording import refusal


@pytest.fixture
def path(tmp_path):
    (tmp_path / "work").mkdir()
    return Path(shutil.copy(DATA / "project-v1.ecalc", tmp_path / "work" / "Plan v1.2.ecalc"))


@pytest.fixture
def drafts(tmp_path):
    (folder := tmp_path / "home" / "unsaved").mkdir(parents=True)
    return folder


@pytest.fixture
def editor(user, path):
    user.window.projects.open(path)
    user.type(calls="361")
    return user


def save_elsewhere(path):
    save_project(open_project(path).with_scenario("Theirs", "delay"), path)


def contents(path):
    """The calls, and whether the other window's scenario is there."""
    project = open_project(path)
    return project.cases["delay"]["calls"], "Theirs" in [s.name for s in project.scenarios]


def crash(user):
    """Leaves the window's copy on the disk, with no window holding it."""
    work = user.window.workspace
    work.keep_draft()
    work._draft.release()
    work._draft = workspace.Draft(work.drafts)
    user.window.projects.abandon()
    user.window.close()


def reply(user, caption):
    box = user.window.projects.restorer.offer
    assert box.isVisible()
    user.click(next(b for b in box.buttons() if caption in b.text()))
    come_back(user)
    return user


def banner(user):
    return user.window.banner.label.text() if user.window.banner.isVisible() else ""


@pytest.mark.parametrize("crashes", [0, 1, 2])
def test_both_windows_work_is_kept(editor, path, open_window, crashes):
    save_elsewhere(path)
    for _ in range(crashes):
        crash(editor)
        editor = reply(open_window(), "Restore")
        assert f"{path.name} {HAS_CHANGED}" in banner(editor)
    with answering(editor, "another name", AS_OFFERED) as shown:
        editor.press("Ctrl+S")
    assert f"{path.name} {HAS_CHANGED}" in shown[0]
    assert shown[1] == path.with_name("Plan v1.2 (2).ecalc")
    assert (contents(path), contents(shown[1])) == (("360", True), ("361", False))
    assert not banner(editor)


def test_restored_work_whose_file_is_unchanged_is_saved_unasked(editor, path, open_window):
    editor.press("Ctrl+S")
    editor.type(calls="362")
    crash(editor)
    os.utime(path, (4e9, 4e9))  # as a backup or a sync may do
    user = reply(open_window(), "Restore")
    assert not banner(user)
    with answering(user):
        user.press("Ctrl+S")
    assert contents(path) == ("362", False)


def leave_draft(drafts, name, origin, calls="360", when=1e9):
    """As version 1 left it: the project in format 1, and its bare path."""
    text = (DATA / "project-v1.ecalc").read_text("utf-8").replace('"360 calls"', f'"{calls} calls"')
    (drafts / f"{name}.ecalc").write_text(text, "utf-8")
    (drafts / f"{name}.origin").write_bytes(bytes(origin))
    os.utime(drafts / f"{name}.ecalc", (when, when))


@pytest.mark.parametrize("crashes_again", [False, True])
def test_a_draft_of_version_1_is_restored_and_asks(drafts, path, open_window, crashes_again):
    leave_draft(drafts, "a", path, "401", when=4e9)
    user = reply(open_window(), "Restore")
    if crashes_again:
        crash(user)
        user = reply(open_window(), "Restore")
    with answering(user, "Cancel") as shown:
        user.press("Ctrl+S")
    assert "may have changed" in shown[0]
    assert contents(path) == ("360", False)
    with answering(user, "Replace"):
        user.press("Ctrl+S")
    user.type(calls="402")
    with answering(user):
        user.press("Ctrl+S")
    assert contents(path) == ("402", False)


def test_a_change_that_keeps_size_and_time_is_seen(editor, path):
    before = path.stat()
    path.write_bytes(path.read_bytes().replace(b'"360 calls"', b'"999 calls"'))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    with answering(editor, None):
        editor.press("Ctrl+S")
    assert contents(path) == ("999", False)


def test_a_moved_file_is_not_made_again_unasked(editor, path):
    moved = path.rename(path.with_name("Moved.ecalc"))
    with answering(editor, "Cancel") as shown:
        editor.press("Ctrl+S")
    assert f"no longer in {path.parent}" in shown[0]
    assert not path.exists()
    with answering(editor, "there again"):
        editor.press("Ctrl+S")
    assert (contents(path), contents(moved)) == (("361", False), ("360", False))


def test_an_unreadable_file_is_not_replaced_unasked(editor, path, monkeypatch):
    def locked(file, *arguments, opening=Path.open, **options):
        if file == path:
            raise PermissionError(13, "Permission denied")
        return opening(file, *arguments, **options)

    with monkeypatch.context() as patch, answering(editor, "Cancel") as shown:
        patch.setattr(Path, "open", locked)
        editor.press("Ctrl+S")
    assert "cannot be read" in shown[0]
    assert contents(path) == ("360", False)


def test_save_as_onto_the_same_file_tells_of_the_other_changes(editor, path):
    save_elsewhere(path)
    with answering(editor, AS_OFFERED, "Yes", "Cancel") as shown:
        editor.press("Ctrl+Shift+S")
    assert shown[0] == path
    assert HAS_CHANGED in shown[2]
    assert contents(path) == ("360", True)


def test_saving_on_close_asks_and_cancel_keeps_the_window(editor, path):
    save_elsewhere(path)
    editor.replies = ["Save"]
    with answering(editor, "Cancel"):
        assert not editor.window.close()
    assert (contents(path), editor.window.isWindowModified()) == (("360", True), True)


def test_a_change_during_the_save_is_seen(editor, path, monkeypatch):
    def late(*arguments):
        save_elsewhere(path)
        return save_project(*arguments)

    monkeypatch.setattr(workspace, "save_project", late)
    with answering(editor, "Cancel"):
        editor.press("Ctrl+S")
    assert contents(path) == ("360", True)


def test_several_drafts_come_back_in_one_run(drafts, path, open_window):
    for number in (1, 2, 3):
        leave_draft(drafts, str(number), path, f"40{number}", when=1e9 + number)
    user = reply(reply(open_window(), "Later"), "Restore")
    assert user.field("calls").text() == "402"
    assert "Restore unsaved work" in banner(user)
    user.window.commands.restore.trigger()
    assert "Restore unsaved work" not in banner(user)
    user.replies = ["Cancel", "Discard"]
    reply(user, "Restore")
    assert user.field("calls").text() == "402"
    reply(user, "Restore")
    assert user.field("calls").text() == "401"
    assert sorted(each.stem for each in drafts.glob("*.ecalc")) == ["1", "3"]


def test_an_unreadable_draft_is_kept_and_hides_no_other(drafts, path, open_window):
    leave_draft(drafts, "good", path, "401")
    (drafts / "bad.ecalc").write_text("{")
    fault = refusal(open_project, drafts / "bad.ecalc").fault
    (drafts / "bad.origin").write_text('{"path": 5')
    user = reply(reply(open_window(), "Restore"), "Restore")
    assert user.field("calls").text() == "401"
    assert f"was not restored, and stays in {drafts / 'bad.ecalc'}: {fault}" in banner(user)
    user.window.commands.restore.trigger()
    reply(user, "Discard")
    assert "not restored" not in banner(user)


def test_a_project_that_would_not_open_is_refused_in_words(editor, path):
    work = editor.window.workspace
    work.record(replace(work.project, title="x" * 81), "")
    work.keep_draft()
    editor.press("Ctrl+S")
    assert "it would not open again, as title" in editor.messages[Topic.SAVING]
    assert Topic.DRAFT in editor.messages
    assert contents(path) == ("360", False)
