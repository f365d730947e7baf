"""The order and the failures of the macOS recipe. Apple's tools are stood in for, not tried."""

import shutil
import sys
from pathlib import Path

import macos
import pytest
from common import VERSION, BuildError

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="makes symbolic links")


class Mac:
    """Notes each step, and fails one of them a number of times."""

    def __init__(self):
        self.steps, self.failures, self.volume = [], {}, {}

    def run(self, tool, *arguments):
        step = tool if tool == "ditto" else f"{tool} {arguments[0]}"
        self.steps.append(step)
        if self.failures.get(step):
            self.failures[step] -= 1
            raise BuildError(step)
        if step == "ditto":
            shutil.copytree(*arguments)
        elif step == "hdiutil create":
            folder = arguments[arguments.index("-srcfolder") + 1]
            self.volume = {e.name: e.is_symlink() and e.readlink() for e in folder.iterdir()}
            arguments[-1].touch()


@pytest.fixture
def mac(monkeypatch):
    mac = Mac()
    monkeypatch.setattr(macos, "run", mac.run)
    monkeypatch.setattr(macos.time, "sleep", lambda _: None)
    return mac


def package(folder):
    (folder / "erlangcalc.app/Contents").mkdir(parents=True)
    (folder / "staging").mkdir()
    return macos.package(folder / "erlangcalc.app", folder / "staging")


def test_the_image_holds_the_signed_app_and_a_place_to_drag_it(mac, tmp_path):
    [image] = package(tmp_path)
    assert image.is_file()
    assert image.match(f"erlangcalc-{VERSION}-macos-*.dmg")
    assert mac.volume == {"erlangcalc.app": False, "Applications": Path("/Applications")}
    assert mac.steps.index("codesign --force") < mac.steps.index("hdiutil create")


def test_a_prerelease_has_only_numbers_in_info_plist():
    plist = macos.info_plist("1.2.0rc1")
    assert plist["CFBundleShortVersionString"] == plist["CFBundleVersion"] == "1.2.0"


def test_a_busy_disk_is_tried_again(mac, tmp_path):
    mac.failures["hdiutil create"] = 2
    assert package(tmp_path)[0].is_file()
    assert mac.steps.count("hdiutil create") == 3


@pytest.mark.parametrize("step", ["codesign --verify", "hdiutil create", "hdiutil verify"])
def test_a_step_that_keeps_failing_fails_the_build(mac, tmp_path, step):
    mac.failures[step] = 100
    with pytest.raises(BuildError, match=step):
        package(tmp_path)


def test_a_missing_tool_is_named(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(BuildError, match="codesign is missing"):
        macos.check_tools()
