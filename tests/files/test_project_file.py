import contextlib
import errno
import json
import os
import subprocess
import sys
import tempfile
from dataclasses import asdict, replace
from pathlib import Path

import numpy as np
import pytest

from erlangcalc import InputError
from erlangcalc.calculators import CALCULATORS
from erlangcalc.files.project import data, inputs
from erlangcalc.files.project.file import LARGEST_FILE, open_project, project_text, save_project
from erlangcalc.files.project.model import MOST_SCENARIOS, Project
from erlangcalc.framework.columns import ColumnField
from erlangcalc.framework.numerals import PLAIN, Style
from erlangcalc.planning.call_details import OUTCOMES, UNKNOWN, CallDetails, Named
from erlangcalc.planning.call_log import CallLog
from erlangcalc.planning.intervals import Intervals
from erlangcalc.studies.sweep_range import Sweep
from tests.reference import DATA

VERSION_1 = DATA / "project-v1.ecalc"
TEXT = VERSION_1.read_text("utf-8")
GERMAN = Style(",", ".")
STYLES = [PLAIN, GERMAN, Style(",", "\u202f"), Style(".", "’")]
AWKWARD = '<b>x</b> =1+1 "a"; ], [ \\ 東京 🙂'


@pytest.fixture
def path(tmp_path):
    return tmp_path / "Büro & co.ecalc"


def edited(project, key, **texts):
    return project.with_case(key, {**project.cases[key], **texts})


@pytest.mark.parametrize("style", STYLES)
def test_a_file_is_the_same_whatever_the_locale_that_saves_it(path, style):
    project = open_project(VERSION_1, style)
    save_project(project, path)
    assert path.read_bytes().decode() == project_text(open_project(VERSION_1))
    assert replace(open_project(path, style), forecast=project.forecast, log=project.log) == project


@pytest.mark.parametrize("style", STYLES)
def test_numbers_keep_their_meaning_in_another_locale(path, style):
    project = edited(Project.blank(GERMAN), "blocking", servers="1.200", load="1,125")
    project = edited(project, "shared", loads="1,125;1.200").with_scenario("A", "blocking")
    save_project(replace(project, sweep=Sweep("shared", "loads:2", "1,125", "1.200")), path)
    back = open_project(path, style)
    for case in (back.cases["blocking"], back.scenarios[0].case):
        values, _ = CALCULATORS["blocking"].read(case, style)
        assert (values["servers"], values["load"]) == (1200, 1.125)
    assert CALCULATORS["shared"].read(back.cases["shared"], style)[0]["loads"] == (1.125, 1200)
    assert (back.sweep.first, back.sweep.last) == (f"1{style.decimal}125", "1200")


@pytest.mark.parametrize("text", ["", " ", "oops", "1..2", "-3", "12 ", "1e999", AWKWARD])
def test_bad_text_and_awkward_names_are_kept(path, text):
    project = replace(Project.blank(), title=text, notes=f"{text}\r\n\t\0")
    for key, form in CALCULATORS.items():
        lone = (name for name, field in form.fields.items() if not isinstance(field, ColumnField))
        project = edited(project, key, **dict.fromkeys(lone, text))
    project = edited(project, "shared", names='"a; ""b""";12', loads="x;").with_scenario(
        text, "log"
    )
    save_project(project, path)
    assert open_project(path) == project


def test_every_input_is_written_with_its_unit_defaults_too():
    saved = json.loads(project_text(Project.blank()))["inputs"]
    for key, form in CALCULATORS.items():
        assert saved[key].keys() == {"mode", *form.rows}
        for name, field in form.fields.items():
            text = saved[key][name]
            assert field.read(text, PLAIN) == field.read(field.default, PLAIN)
            units = (field.unit, field.kind.unit_for_one(field.unit))
            assert all(cell.endswith(units) for cell in text.split(";") if cell), (key, name)


@pytest.mark.parametrize("text", ["1-20; 30-100 step 10", "1, 2, 5", "1,000", "3 to 9"])
def test_a_list_has_its_unit_and_means_the_same(text):
    field = CALCULATORS["dimension"].fields["table_servers"]
    written = inputs.saved_text(field, text, PLAIN)
    assert written.endswith(" lines")
    assert field.read(written, PLAIN) == field.read(text, PLAIN)
    assert inputs.shown_text(field, written, PLAIN) == text


@pytest.mark.parametrize("calendar", ["dates", "weekdays", "times"])
def test_data_comes_back_to_the_last_bit(path, calendar):
    start, thirds = np.array([-1800, 3600, 3600, 900_007]), np.arange(3, 7) / 3
    staff = np.array([1.5, np.nan, 0, 2])
    forecast = Intervals(
        start, 900 * thirds, thirds, thirds / 7, calendar, staff, AWKWARD, (AWKWARD,)
    )
    codes = np.array([2, UNKNOWN, 0, 1], np.int32)
    labels = {"outcome": Named(codes, OUTCOMES), "trunk": Named(codes[::-1], ("], [", "", AWKWARD))}
    log = CallLog(
        start + 0.1, thirds, AWKWARD, CallDetails({"wait": staff, "wrap": thirds}, labels)
    )
    log = replace(log, warnings=("UTC", AWKWARD))
    save_project(replace(Project.blank(), forecast=forecast, log=log), path)
    back = open_project(path)
    np.testing.assert_equal(vars(back.forecast), vars(forecast))
    np.testing.assert_equal(asdict(back.log), asdict(log))


def test_a_full_project_refuses_only_a_new_scenario():
    project = Project.blank()
    for number in range(MOST_SCENARIOS):
        project = project.with_scenario(str(number), "log")
    assert len(project.with_scenario("7", "log").scenarios) == MOST_SCENARIOS
    with pytest.raises(InputError, match="remove one"):
        project.with_scenario("more", "log")


def assert_save_fails(path, cause):
    with pytest.raises(OSError, match=cause):
        save_project(Project.blank(), path)
    assert path.read_bytes() == b"old"
    assert list(path.parent.iterdir()) == [path]


def test_a_full_disk_leaves_the_old_file(path, monkeypatch):
    def full(descriptor):
        os.ftruncate(descriptor, 100)
        raise OSError(errno.ENOSPC, "No space left on device")

    path.write_bytes(b"old")
    monkeypatch.setattr(os, "fsync", full)
    assert_save_fails(path, "No space")


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no read-only mode for folders")
def test_a_read_only_folder_leaves_the_old_file():
    with tempfile.TemporaryDirectory() as folder, contextlib.ExitStack() as undo:
        (path := Path(folder) / "a.ecalc").write_bytes(b"old")
        path.parent.chmod(0o555)
        if os.geteuid() == 0:  # root may write anywhere
            os.seteuid(65534)
            undo.callback(os.seteuid, 0)
        assert_save_fails(path, "Permission denied")


def test_a_read_only_file_is_not_replaced(path):
    path.write_bytes(b"old")
    path.chmod(0o444)
    assert_save_fails(path, "read-only")


STALLED_SAVE = """
import os, pathlib, sys
from erlangcalc.files.project.file import Project, save_project
os.fsync = lambda file: (os.ftruncate(file, 100), print("half", flush=True), input())
save_project(Project.blank(), pathlib.Path(sys.argv[1]))
"""


def test_a_kill_in_mid_save_leaves_the_old_file(path):
    path.write_bytes(VERSION_1.read_bytes())
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", STALLED_SAVE, path], **pipes) as saver:
        assert saver.stdout.readline().strip() == b"half"
        saver.kill()
        saver.wait()
    assert path.read_bytes() == VERSION_1.read_bytes()
    save_project(Project.blank(), path)
    assert open_project(path) == Project.blank()


def swapped(old, new):
    assert old in TEXT
    return TEXT.replace(old, new, 1).encode()


UNUSABLE = {
    "is empty": b"",
    "line 3": b'{\n"format": "erlangcalc project",\n"format_ver',
    "not UTF-8": TEXT.encode("cp1252"),
    "not an erlangcalc project": b'{"format_version": 1}',
    "nested too deeply": b"[" * 200_000,
    "newer erlangcalc saved it in format 3": swapped('_version": 1', '_version": 3, "new": 1'),
    "format_version is True": swapped('_version": 1', '_version": true'),
    "thousands of digits": swapped("1800.0", "9" * 5000),
    "unknown key ''": swapped('"title"', '"": 1, "title"'),
    "inputs.blocking has the unknown key 'lode'": swapped('"load"', '"lode"'),
    "'notes' stands twice": swapped('"title"', '"notes"'),
    "inputs.blocking.load is 2, not text": swapped('"72 CCS"', "2"),
    "inputs.blocking.traffic_as is 'x'": swapped('"erlangs"', '"x"'),
    "half of a character": swapped("Zürich", "\\ud800"),
    "title is longer": swapped("Zürich", "x" * 80),
    "nan in row 1": swapped("1800.0", "NaN"),
    "row 2, not a start": swapped("Day 1 08:30", "Day 1 08:70"),
    "time order at row 2": swapped("Day 1 08:00", "Day 12 08:00"),
    "data.log.rows spans": swapped("1773734402.0", "0"),
}


@pytest.mark.parametrize("cause", UNUSABLE)
def test_an_unusable_file_is_named_with_the_cause_and_left_alone(path, cause):
    path.write_bytes(UNUSABLE[cause])
    with pytest.raises(InputError, match=cause) as caught:
        open_project(path)
    assert caught.value.argument == str(path)
    assert path.read_bytes() == UNUSABLE[cause]
    assert list(path.parent.iterdir()) == [path]


def test_an_oversized_file_is_refused_unread(path, monkeypatch):
    with pytest.raises(InputError, match="no such file"):
        open_project(path)
    with path.open("wb") as file:
        file.truncate(LARGEST_FILE + 1)
    monkeypatch.delattr(Path, "read_bytes")
    with pytest.raises(InputError, match="1,001 MB and does not begin as a project"):
        open_project(path)
    assert path.stat().st_size == LARGEST_FILE + 1
    path.unlink()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_by_a_windows_editor_opens(path, encoding):
    path.write_text(TEXT, encoding, newline="\r\n")
    assert project_text(open_project(path)) == project_text(open_project(VERSION_1))


def test_rows_written_in_blocks_give_the_same_text(monkeypatch):
    whole = project_text(open_project(VERSION_1))
    monkeypatch.setattr(data, "_BLOCK", 7)
    assert project_text(open_project(VERSION_1)) == whole
