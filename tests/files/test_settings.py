import json
import os
import sys
from pathlib import Path

import pytest

from erlangcalc.files.settings import Settings, entry, user_folder
from tests.reference import DATA

# Stays as it is: every later version must go on reading it.
VERSION_1 = (DATA / "settings-v1.json").read_text("utf-8")


def test_first_run_and_second(tmp_path):
    first = Settings(tmp_path / "new" / "folder")
    assert (first.saved, first.notice) == ({}, "")
    first.save({"load": "1\u202f200"})
    assert Settings(first.path.parent).saved == {"load": "1\u202f200", "format_version": 2}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_version_1_is_read_and_unknown_keys_are_kept(tmp_path, encoding):
    (tmp_path / "settings.json").write_text(VERSION_1, encoding)
    Settings(tmp_path).save({"added": 1})
    old, new = json.loads(VERSION_1), Settings(tmp_path).saved
    shared = old["tabs"]["plan"]
    tabs = {**old["tabs"], "plan": shared["plan"], "log": shared["log"]}
    assert new == {**old, "tabs": tabs, "import_answers": {}, "added": 1, "format_version": 2}


def test_version_1_on_the_call_log_keeps_its_place_and_its_answers(tmp_path):
    old = {**json.loads(VERSION_1), "tab": "plan"}
    old["tabs"]["plan"] |= {"view": "log", "answers": {"header": {"kind": "log"}}}
    (tmp_path / "settings.json").write_text(json.dumps(old))
    new = Settings(tmp_path).saved
    assert (new["tab"], new["import_answers"]) == ("log", {"header": {"kind": "log"}})


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        *[(text, "damaged") for text in (b"", b'{"format_ver', b"[1]", b"{}", b"\xff\x00\x80")],
        (b'{"format_version": "1"}', "damaged"),
        pytest.param(b"[" * 200_000, "damaged", id="nested"),
        (b'{"format_version": 3}', "newer"),
    ],
)
def test_unusable_settings_are_set_aside_and_never_overwritten(tmp_path, content, reason):
    for name in (f"settings.{reason}.json", f"settings.{reason}1.json"):
        (tmp_path / "settings.json").write_bytes(content)
        settings = Settings(tmp_path)
        assert settings.saved == {}
        assert reason in settings.notice
        assert name in settings.notice
        settings.save({})
        assert (tmp_path / name).read_bytes() == content


def test_settings_that_could_not_be_read_are_not_overwritten(tmp_path, monkeypatch):
    (tmp_path / "settings.json").write_text(VERSION_1, "utf-8")

    def locked(*_):
        raise PermissionError(13, "Permission denied")

    with monkeypatch.context() as patch:
        patch.setattr(Path, "open", locked)
        settings = Settings(tmp_path)
    assert "Permission denied" in settings.notice
    settings.save({})
    assert VERSION_1 in [path.read_text("utf-8") for path in tmp_path.iterdir()]


def test_a_folder_that_cannot_be_made(tmp_path):
    (tmp_path / "file").touch()
    settings = Settings(tmp_path / "file" / "folder")
    assert settings.saved == {}
    with pytest.raises(OSError, match="file"):
        settings.save({})


def test_a_full_disk_leaves_the_old_file(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    Settings(tmp_path).save({"tab": "old"})
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match="No space"):
        Settings(tmp_path).save({"tab": "new"})
    assert Settings(tmp_path).saved["tab"] == "old"
    assert [path.name for path in tmp_path.iterdir()] == ["settings.json"]


def test_an_entry_of_the_wrong_type_gives_the_default():
    assert [entry(saved, "tab", "x") for saved in ({"tab": "y"}, {"tab": 3}, {}, [])] == [*"yxxx"]


@pytest.mark.parametrize(
    ("platform", "place"),
    [("linux", ".config"), ("darwin", "Library/Application Support"), ("win32", "AppData/Roaming")],
)
def test_the_folder_follows_the_system(monkeypatch, tmp_path, platform, place):
    for variable in ("ERLANGCALC_HOME", "XDG_CONFIG_HOME", "APPDATA"):
        monkeypatch.delenv(variable, raising=False)
    monkeypatch.setattr(sys, "platform", platform)
    assert user_folder() == Path.home() / place / "erlangcalc"
    monkeypatch.setenv("ERLANGCALC_HOME", str(tmp_path))
    assert user_folder() == tmp_path


def test_a_portable_copy_keeps_its_settings_beside_it_where_it_can(monkeypatch, tmp_path):
    def locked(*_):
        raise OSError(30, "Read-only file system")

    monkeypatch.delenv("ERLANGCALC_HOME", raising=False)
    usual, beside = user_folder(), tmp_path / "portable-settings"
    monkeypatch.setattr(sys, "executable", str(tmp_path / "erlangcalc-gui.exe"))
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    assert user_folder() == usual
    beside.mkdir()
    assert user_folder() == beside
    assert not any(beside.iterdir())
    with monkeypatch.context() as patch:
        patch.setattr(Path, "write_bytes", locked)
        assert user_folder() == usual
    monkeypatch.setattr(sys, "frozen", False)
    assert user_folder() == usual
