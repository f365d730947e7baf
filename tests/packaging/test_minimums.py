"""Each system's stated minimum, and the build's refusal to go past it."""

import re
import shutil
import struct
import subprocess
import sys
from pathlib import Path

import linux_needs
import mach_o
import macos
import oldest_linux
import pytest
import trim
import windows
from common import ROOT, BuildError

needs_dpkg = pytest.mark.skipif(
    not all(map(shutil.which, ("dpkg", "objdump"))), reason="needs dpkg and binutils"
)


@pytest.mark.parametrize("page", ["installing.md", "releasing.md"])
def test_the_manual_states_the_minimums_that_the_build_keeps(page):
    text = " ".join((ROOT / "docs" / page).read_text(encoding="utf-8").split())
    assert set(re.findall(r"Windows \d+ version \w+", text)) == {windows.OLDEST_NAME}
    assert set(re.findall(r"macOS (\d[\d.]*) or later", text)) == {macos.OLDEST.removesuffix(".0")}
    assert set(re.findall(r"glibc (\d+\.\d+) or later", text)) == {oldest_linux.SYMBOLS["GLIBC"]}
    assert oldest_linux.NAME in text


@needs_dpkg
@pytest.mark.parametrize(
    "entry", ["libc6 (>= 2.35)", "zlib1g (>= 1:1.2.3.4)", "libegl1", "libcups2t64 | libcups2"]
)
def test_a_dependency_that_ubuntu_has_is_accepted(entry):
    oldest_linux.check_depends([entry])


@needs_dpkg
@pytest.mark.parametrize(
    "entry",
    [
        *("libzstd1 (>= 1.5.2)", "libc6 (>= 2.36)", "libc6 (>> 2.36)", "libstdc++6 (>= 13.1)"),
        *("libx11-xcb1 (>= 2:1.8.4)", "libglib2.0-0t64 (>= 2.26.0)"),
    ],
)
def test_a_dependency_that_it_lacks_is_refused(entry):
    with pytest.raises(BuildError, match=f"depends on {re.escape(entry)}$"):
        oldest_linux.check_depends(["libegl1", entry])


@needs_dpkg
def test_ubuntu_has_every_package_that_the_window_needs():
    oldest_linux.check_depends(linux_needs.RUNTIME_PACKAGES)


@pytest.mark.parametrize(
    ("needed", "is_there"),
    [
        *[(name, True) for name in ("GLIBC_2.4", "GLIBC_2.35", "GLIBCXX_3.4.30", "Qt_6.9")],
        *[(name, False) for name in ("GLIBC_2.36", "GLIBC_ABI_DT_RELR", "GLIBCXX_3.4.31")],
        *[(name, False) for name in ("CXXABI_1.3.15", "GCC_13.0.0", "ZLIB_1.2.12")],
    ],
)
def test_symbol_versions_are_compared_as_numbers(monkeypatch, needed, is_there):
    monkeypatch.setattr(oldest_linux, "_headers", lambda _: f"    0x069691b4 0x00 02 {needed}\n")
    if is_there:
        oldest_linux.check_symbols([Path("a.so")])
    else:
        with pytest.raises(BuildError, match=f"a.so needs {needed}"):
            oldest_linux.check_symbols([Path("a.so")])


@needs_dpkg
@pytest.mark.skipif(sys.platform != "linux", reason="reads Qt for Linux")
def test_the_build_installs_all_that_the_kept_plugins_link_to():
    import PySide6

    qt = Path(PySide6.__file__).parent / "Qt"
    bundled = {path.name for path in (qt / "lib").iterdir()}
    to_visit = [
        path
        for folder, names in trim.KEPT_PLUGINS.items()
        for name in names
        for path in qt.glob(f"plugins/{folder}/lib{name}*.so")
    ]
    linked = set()
    while to_visit:
        headers = subprocess.check_output(["objdump", "-p", to_visit.pop()], text=True)
        new = set(re.findall(r"NEEDED +(\S+)", headers)) - linked
        linked |= new
        to_visit += [qt / "lib" / name for name in new & bundled]
    # Python needs the runtimes itself, and fontconfig brings FreeType and zlib.
    given = re.compile(r"ld-|lib(c|m|dl|rt|pthread|stdc\+\+|gcc_s|freetype|z)\.")
    needed = {name for name in linked - bundled if not given.match(name)}
    assert "libcups.so.2" in needed
    assert needed <= {need.name for need in linux_needs.LIBRARIES}


def thin(major, minor, command=0x32):
    """A Mach-O header, an unrelated load command, and the one that names the oldest macOS."""
    fields = (1,) * (command == 0x32) + (major << 16 | minor << 8, 26 << 16)
    last = struct.pack(f"<{2 + len(fields)}I", command, 8 + 4 * len(fields), *fields)
    return struct.pack("<I12xI12xII16x", 0xFEEDFACF, 2, 0x1B, 24) + last


def universal(first, second):
    slices = struct.pack(">8xII4x8xII4x", 48, len(first), 48 + len(first), len(second))
    return struct.pack(">II", 0xCAFEBABE, 2) + slices + first + second


@pytest.mark.parametrize(
    ("content", "oldest"),
    [
        (thin(14, 2), (14, 2)),
        (thin(10, 12, command=0x24), (10, 12)),
        (universal(thin(10, 13), thin(11, 0)), (11, 0)),
        (b"", (0, 0)),
        (b"text", (0, 0)),
    ],
    ids=["new", "old", "universal", "empty", "text"],
)
def test_a_binary_tells_its_oldest_macos(tmp_path, content, oldest):
    (tmp_path / "file").write_bytes(content)
    assert mach_o.oldest_macos(tmp_path / "file") == oldest


def test_a_wheel_for_a_newer_macos_fails_the_build(tmp_path):
    major, minor = map(int, macos.info_plist("1.0.0")["LSMinimumSystemVersion"].split("."))
    (tmp_path / "Frameworks").mkdir()
    (tmp_path / "Frameworks/fits.so").write_bytes(thin(major, minor))
    macos.check_oldest(tmp_path)
    (tmp_path / "Frameworks/QtCore").write_bytes(thin(major, minor + 1))
    with pytest.raises(BuildError, match=f"QtCore needs macOS {major}.{minor + 1}$"):
        macos.package(tmp_path, tmp_path)
