import re
import shutil
import struct
import zipfile

import pytest
import windows

from erlangcalc.files import settings

FILES = ["erlangcalc.exe", "erlangcalc-gui.exe", "_internal/a b/é.dll", "_internal/$TEMP.txt"]
needs_nsis = pytest.mark.skipif(not shutil.which("makensis"), reason="NSIS is not installed")


@pytest.fixture
def bundle(tmp_path):
    folder = tmp_path / "Zoë's build" / "erlangcalc"
    for name in FILES:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(name.encode())
    one_pixel = struct.pack("<IiiHH", 40, 1, 2, 1, 32) + bytes(32)
    header = struct.pack("<3H4B2H2I", 0, 1, 1, 1, 1, 0, 0, 1, 32, len(one_pixel), 22)
    (folder.parent / "icon.ico").write_bytes(header + one_pixel)
    return folder


def test_the_uninstaller_names_each_file_and_removes_inner_folders_first(bundle):
    code = windows.contents(bundle)
    assert sorted(re.findall(r'^Delete "\$INSTDIR\\(.*)"$', code, re.MULTILINE)) == [
        r"_internal\$$TEMP.txt",
        r"_internal\a b\é.dll",
        "erlangcalc-gui.exe",
        "erlangcalc.exe",
    ]
    assert re.findall(r"^RMDir (.*)$", code, re.MULTILINE) == [
        r'"$INSTDIR\_internal\a b"',
        r'"$INSTDIR\_internal"',
    ]


@needs_nsis
def test_a_prerelease_keeps_its_name_and_gets_four_numbers(bundle, tmp_path):
    setup = windows.installer(bundle, tmp_path, "1.2.3rc4")
    content = setup.read_bytes()
    assert setup.name == "erlangcalc-1.2.3rc4-windows-setup.exe"
    assert "1.2.3rc4".encode("utf-16-le") in content
    # VS_FIXEDFILEINFO: its signature, its own version, then the file's in pairs, low word first.
    start = content.index(struct.pack("<I", 0xFEEF04BD))
    assert struct.unpack_from("<4H", content, start + 8) == (2, 1, 0, 3)


def test_the_zip_holds_one_folder_where_the_program_finds_its_settings(bundle, tmp_path):
    with zipfile.ZipFile(windows.portable_zip(bundle, tmp_path, "1.2.3")) as archive:
        archive.extractall(tmp_path / "stick")
    (top,) = (tmp_path / "stick").iterdir()
    assert [(top / name).read_bytes().decode() for name in FILES] == FILES
    assert (top / settings.PORTABLE_FOLDER).is_dir()
    assert not (bundle / settings.PORTABLE_FOLDER).exists()


@needs_nsis
def test_the_installer_compiles_and_asks_for_no_elevation(bundle, tmp_path):
    staging = tmp_path / "staging"
    staging.mkdir()
    setup, portable = windows.package(bundle, staging)
    assert set(staging.iterdir()) == {setup, portable}
    assert b'requestedExecutionLevel level="asInvoker"' in setup.read_bytes()
    assert windows.VERSION.encode("utf-16-le") in setup.read_bytes()
    assert [mb for end, mb in windows.SIZE_LIMITS.items() if setup.name.endswith(end)] == [50]


def test_a_bundle_for_another_system_is_refused(bundle, tmp_path):
    (bundle / "erlangcalc-gui.exe").unlink()
    with pytest.raises(windows.BuildError, match=r"lacks erlangcalc-gui\.exe"):
        windows.package(bundle, tmp_path)


def test_nsis_is_named_when_missing_and_found_where_it_installs(monkeypatch, tmp_path):
    for variable in ("PATH", "ProgramFiles", "ProgramFiles(x86)"):
        monkeypatch.setenv(variable, str(tmp_path))
    with pytest.raises(windows.BuildError, match="makensis is missing; install NSIS"):
        windows.check_tools()
    (tmp_path / "NSIS").mkdir()
    (tmp_path / "NSIS" / "makensis.exe").touch(0o755)
    windows.check_tools()
