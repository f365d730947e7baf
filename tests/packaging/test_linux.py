"""The Linux packages, made by the real tools from a tiny bundle."""

import configparser
import io
import itertools
import re
import shutil
import subprocess
import tarfile
from pathlib import Path

import linux
import linux_needs
import oldest_linux
import pytest
from common import VERSION, BuildError

from erlangcalc.gui import system

pytestmark = pytest.mark.skipif(
    not all(map(shutil.which, ("dpkg-deb", "dpkg-shlibdeps", "objdump"))), reason="needs dpkg-dev"
)


def tiny_bundle(folder):
    """With the modes and the owner-only access that a strict umask leaves."""
    bundle = folder / "erlangcalc"
    (bundle / "_internal").mkdir(parents=True, mode=0o700)
    for name in (*linux.PROGRAMS, "_internal/module.so"):
        shutil.copyfile("/bin/true", bundle / name)
        (bundle / name).chmod(0o700)
    (bundle / "_internal/link.so").symlink_to("module.so")
    (folder / "icon-256.png").write_bytes(b"picture")
    (folder / "staging").mkdir()
    return bundle


@pytest.fixture(scope="module", autouse=True)
def any_c_library():
    """The tiny bundle is this machine's /bin/true, however new that is."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(oldest_linux.PACKAGES, "libc6", "99")
        patch.setattr(oldest_linux, "SYMBOLS", {})
        yield


@pytest.fixture(scope="module")
def packages(tmp_path_factory):
    folder = tmp_path_factory.mktemp("Büro mit Platz")
    return linux.package(tiny_bundle(folder), folder / "staging")


def dpkg_deb(*arguments):
    return subprocess.run(["dpkg-deb", *arguments], capture_output=True, check=True).stdout


def members(package):
    content = dpkg_deb("--fsys-tarfile", package) if package.suffix == ".deb" else None
    with tarfile.open(fileobj=io.BytesIO(content or package.read_bytes())) as archive:
        return archive.getmembers()


def test_each_file_names_the_version_and_has_a_size_limit(packages):
    assert len(packages) == 2
    for package, ending in zip(packages, linux.SIZE_LIMITS, strict=True):
        assert package.name.endswith(ending)
        assert VERSION in package.name


def test_root_owns_everything_and_anyone_can_read_it(packages):
    for member in itertools.chain(*map(members, packages)):
        assert (member.uid, member.gid) == (0, 0)
        if not member.issym():
            runs = member.isdir() or Path(member.name).name in linux.PROGRAMS
            assert member.mode == (0o755 if runs else 0o644), member.name


def test_links_stay_links(packages):
    for package in packages:
        assert "module.so" in [member.linkname for member in members(package)]


def test_the_archive_unpacks_into_one_folder(packages):
    assert {Path(m.name).parts[0] for m in members(packages[1])} == {f"erlangcalc-{VERSION}"}


def test_the_menu_entry_finds_its_program_and_icon(packages, tmp_path):
    dpkg_deb("--raw-extract", packages[0], tmp_path)
    desktop = configparser.ConfigParser(interpolation=None)
    desktop.read(tmp_path / "usr/share/applications/erlangcalc.desktop")
    entry = desktop["Desktop Entry"]
    for program in (entry["Exec"].split()[0], "erlangcalc"):
        assert subprocess.run([tmp_path / "usr/bin" / program]).returncode == 0
    assert len(list(tmp_path.glob(f"usr/share/icons/hicolor/*/apps/{entry['Icon']}.*"))) == 2
    assert "MIT License" in (tmp_path / "usr/share/doc/erlangcalc/copyright").read_text()
    subprocess.run(["md5sum", "--check", "--quiet", "DEBIAN/md5sums"], cwd=tmp_path, check=True)


def test_dependencies_cover_the_c_library_and_what_the_window_looks_for(packages):
    depends = dpkg_deb("--field", packages[0], "Depends").decode().strip().split(", ")
    versions = re.findall(rb"GLIBC_2\.(\d+)", Path("/bin/true").read_bytes())
    [asked] = re.findall(r"libc6 \(>= 2\.(\d+)", " ".join(depends))
    assert int(asked) >= max(map(int, versions))
    assert {need.apt for need in (*system.OFFSCREEN, *system.XCB, system.FONTS)} <= set(depends)


def test_a_library_that_nothing_provides_fails_the_build(tmp_path):
    bundle = tiny_bundle(tmp_path)
    module = bundle / "_internal/module.so"
    module.write_bytes(module.read_bytes().replace(b"libc.so.6", b"libQ.so.6"))
    with pytest.raises(BuildError, match=r"libQ\.so\.6"):
        linux.package(bundle, tmp_path / "staging")


def test_a_prerelease_has_a_tilde_in_its_version_but_not_in_its_name(monkeypatch, tmp_path):
    monkeypatch.setattr(linux, "VERSION", "1.2.0rc1")
    deb, archive = linux.package(tiny_bundle(tmp_path), tmp_path / "staging")
    assert dpkg_deb("--field", deb, "Version") == b"1.2.0~rc1\n"
    assert deb.match("erlangcalc_1.2.0rc1_*")
    assert archive.match("erlangcalc-1.2.0rc1-*")


def test_a_symbol_too_new_fails_the_build_before_either_file_is_made(monkeypatch, tmp_path):
    monkeypatch.setitem(oldest_linux.SYMBOLS, "GLIBC", "2.2")
    with pytest.raises(BuildError, match=r"module\.so needs GLIBC_2"):
        linux.package(tiny_bundle(tmp_path), tmp_path / "staging")
    assert not any((tmp_path / "staging").iterdir())


def test_a_dependency_too_new_fails_the_build(monkeypatch, tmp_path):
    monkeypatch.setitem(oldest_linux.PACKAGES, "libc6", "2.2")
    with pytest.raises(BuildError, match=r"depends on libc6 \(>= "):
        linux.package(tiny_bundle(tmp_path), tmp_path / "staging")


@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
def test_the_builders_own_zstd_is_not_asked_for(tmp_path):
    bundle = tiny_bundle(tmp_path)
    (tmp_path / "use.c").write_text("int ZSTD_isError(long); int f() { return ZSTD_isError(0); }")
    module = ["-shared", "-fPIC", "-o", bundle / "_internal/use.so", tmp_path / "use.c"]
    subprocess.run(["cc", *module, "-l:libzstd.so.1"], check=True)
    deb, _ = linux.package(bundle, tmp_path / "staging")
    assert b"libzstd1 (>= 1.4.8)" in dpkg_deb("--field", deb, "Depends")


def test_a_missing_library_is_named_before_any_work(monkeypatch):
    absent = system.Need("liberlangcalc-absent.so.0", "", "")
    monkeypatch.setattr(linux_needs, "LIBRARIES", (absent,))
    with pytest.raises(BuildError, match=r"liberlangcalc-absent\.so\.0.*linux_needs\.py"):
        linux.check_tools()


def test_a_missing_tool_is_named(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(BuildError, match="dpkg-deb is missing"):
        linux.check_tools()
