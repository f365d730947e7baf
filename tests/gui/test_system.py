"""Linux machines that lack something, played by stand-ins for the loader and the X server."""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from PySide6.QtCore import QLibraryInfo

from erlangcalc import cli
from erlangcalc.gui import system

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux is checked")


@pytest.fixture
def machine(monkeypatch, tmp_path):
    """A complete Debian machine with no screen, for a test to take things from."""
    state = SimpleNamespace(absent=set(), fonts=True, x_answers=True, manager="apt-get")
    monkeypatch.setattr(os, "environ", {"XDG_RUNTIME_DIR": str(tmp_path)})
    monkeypatch.setattr(system, "_load", lambda name: None if name in state.absent else name)
    monkeypatch.setattr(system, "_has_fonts", lambda: state.fonts)
    monkeypatch.setattr(system, "_x_answers", lambda: state.x_answers)
    monkeypatch.setattr(system, "_package_manager", lambda: state.manager)
    monkeypatch.setattr(os, "geteuid", lambda: 1000)
    return state


@pytest.mark.parametrize(
    ("manager", "line"),
    [
        (
            "apt-get",
            "sudo apt-get update && sudo apt-get install -y libglib2.0-0 fonts-dejavu-core",
        ),
        ("pacman", "sudo pacman -S --needed --noconfirm glib2 ttf-dejavu"),
        (
            "dnf",
            "sudo dnf install -y 'libglib-2.0.so.0()(64bit)' 'libgthread-2.0.so.0()(64bit)' "
            "dejavu-sans-fonts",
        ),
        (
            "zypper",
            "sudo zypper install -y 'libglib-2.0.so.0()(64bit)' 'libgthread-2.0.so.0()(64bit)' "
            "dejavu-fonts",
        ),
    ],
)
def test_the_install_line_suits_the_distribution(machine, manager, line):
    machine.absent = {"libglib-2.0.so.0", "libgthread-2.0.so.0"}
    machine.fonts, machine.manager = False, manager
    assert system.prepare(needs_screen=False).splitlines()[-1].strip() == line


def test_root_is_not_told_to_use_sudo(machine, monkeypatch):
    machine.absent = {"libEGL.so.1"}
    monkeypatch.setattr(os, "geteuid", lambda: 0)
    assert "  apt-get update && apt-get install -y libegl1" in system.prepare(needs_screen=True)


def test_an_unknown_distribution_gets_the_library_names(machine):
    machine.absent, machine.manager = {"libEGL.so.1"}, ""
    assert "(libEGL.so.1)" in system.prepare(needs_screen=True)


@pytest.mark.parametrize(
    ("environment", "needed"),
    [
        ({"DISPLAY": ":7"}, True),
        ({"DISPLAY": ":7", "QT_QPA_PLATFORM": "offscreen"}, False),
        ({"DISPLAY": ":7", "WAYLAND_DISPLAY": "wayland-0"}, False),
        ({"DISPLAY": ":7", "XDG_SESSION_TYPE": "wayland"}, False),
        ({"DISPLAY": ":7", "WAYLAND_DISPLAY": "gone"}, True),
        ({"DISPLAY": ":7", "WAYLAND_DISPLAY": "wayland-0", "QT_QPA_PLATFORM": "xcb"}, True),
        ({"DISPLAY": ":7", "QT_QPA_PLATFORM": "xcb;wayland"}, False),
    ],
)
def test_x_libraries_matter_only_for_an_x_window(machine, tmp_path, environment, needed):
    (tmp_path / "wayland-0").touch()
    machine.absent = {"libxcb-cursor.so.0"}
    os.environ.update(environment)
    problem = system.prepare(needs_screen=True)
    assert "install -y libxcb-cursor0\n" in problem if needed else problem == ""


@pytest.mark.parametrize(
    ("environment", "reason"),
    [
        ({}, "there is no display"),
        ({"DISPLAY": ":7"}, "the display :7 (from DISPLAY) does not answer"),
        ({"WAYLAND_DISPLAY": "gone"}, "the Wayland display gone is not running"),
        ({"QT_QPA_PLATFORM": "xcb"}, "DISPLAY is not set"),
    ],
)
def test_without_a_screen_only_the_selftest_goes_on(machine, capsys, environment, reason):
    machine.x_answers = False
    os.environ.update(environment)
    assert cli.main([]) == 1
    assert reason in capsys.readouterr().err
    assert os.environ.get("QT_QPA_PLATFORM") != "offscreen"

    assert system.prepare(needs_screen=False) == ""
    assert os.environ["QT_QPA_PLATFORM"] == "offscreen"
    assert "drawing offscreen" in capsys.readouterr().err


@pytest.mark.parametrize("platform", ["win32", "darwin"])
def test_other_systems_need_nothing(machine, monkeypatch, platform):
    machine.fonts = False
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", platform)
        found = system.prepare(needs_screen=True), system.missing_offscreen()
    assert found == ("", [])


@pytest.mark.parametrize(
    ("environment", "portal"),
    [
        ({}, True),
        ({"XDG_CURRENT_DESKTOP": "X-Cinnamon"}, True),
        ({"DISPLAY": "", "WAYLAND_DISPLAY": "wayland-0"}, True),
        ({"QT_QPA_PLATFORMTHEME": ""}, True),
        ({"QT_QPA_PLATFORMTHEME": "qt6ct"}, False),
        ({"XDG_CURRENT_DESKTOP": "KDE"}, False),
        ({"XDG_CURRENT_DESKTOP": ""}, False),
        ({"QT_QPA_PLATFORM": "offscreen"}, False),
    ],
)
def test_the_portal_theme_replaces_a_missing_gtk3(machine, tmp_path, environment, portal):
    os.environ.update({"DISPLAY": ":7", "XDG_CURRENT_DESKTOP": "ubuntu:GNOME", **environment})
    expected = ["-platformtheme", "xdgdesktopportal"] if portal else []
    assert system.theme_arguments(tmp_path) == expected


def test_a_qt_that_has_gtk3_is_left_to_choose(machine):
    os.environ.update({"DISPLAY": ":7", "XDG_CURRENT_DESKTOP": "GNOME"})
    assert system.theme_arguments(Path(QLibraryInfo.path(QLibraryInfo.PluginsPath))) == []


def test_the_real_loader_tells_present_from_absent():
    absent = system.Need("liberlangcalc-absent.so.0", "", "")
    assert system.missing((*system.OFFSCREEN, absent)) == [absent]


def test_a_machine_with_no_fonts_is_noticed(tmp_path):
    empty = tmp_path / "fonts.conf"
    empty.write_text(f"<fontconfig><cachedir>{tmp_path}</cachedir></fontconfig>")
    code = f"import runpy; print(runpy.run_path({system.__file__!r})['missing_offscreen']())"
    environment = {**os.environ, "FONTCONFIG_FILE": str(empty)}
    found = subprocess.check_output([sys.executable, "-c", code], env=environment, text=True)
    assert found.strip() == str([system.FONTS])
    assert system.missing_offscreen() == []


@pytest.mark.skipif(not shutil.which("readelf"), reason="needs binutils")
def test_the_lists_cover_what_the_installed_qt_links_to():
    import PySide6

    qt = Path(PySide6.__file__).parent / "Qt"
    bundled = {path.name for path in (qt / "lib").iterdir()}

    def linked(path):
        lines = subprocess.check_output(["readelf", "-d", path], text=True).splitlines()
        names = {line.split("[")[1].rstrip("]") for line in lines if "(NEEDED)" in line}
        return names.union(*(linked(qt / "lib" / name) for name in names & bundled)) - bundled

    # Python needs the runtimes itself, and fontconfig brings FreeType and zlib.
    given = ("libc.", "libm.", "libdl.", "librt.", "libpthread.", "libstdc++.", "libgcc_s.", "ld-")
    given += ("libfreetype.", "libz.")
    for plugin, needs in ("offscreen", system.OFFSCREEN), ("xcb", system.OFFSCREEN + system.XCB):
        names = linked(qt / "plugins" / "platforms" / f"libq{plugin}.so")
        assert {name for name in names if not name.startswith(given)} <= {n.name for n in needs}
