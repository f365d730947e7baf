"""Packs the Linux bundle as a .deb and as a portable archive."""

import hashlib
import platform
import shutil
import subprocess
import tarfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import linux_needs
import oldest_linux
import versions
from common import ROOT, VERSION, BuildError, files_in, run

SIZE_LIMITS = {".deb": 70, ".tar.xz": 70}
PROGRAMS = ("erlangcalc", "erlangcalc-gui")
HOME = "usr/lib/erlangcalc"

_CONTROL = """\
Package: erlangcalc
Version: {version}
Architecture: {architecture}
Maintainer: The erlangcalc authors
Installed-Size: {kibibytes}
Depends: {depends}
Section: math
Priority: optional
Description: offline traffic calculator for sizing lines and staff
 Works out blocking, waiting and the lines or agents needed with Erlang's
 formulas, in a window or on the command line. It brings its own Python and
 Qt, and never uses the network.
"""
_THIRD_PARTIES = f"""
The package also holds Python, Qt and other libraries under licences of their
own, which are in /{HOME}/_internal/erlangcalc/resources/licences.
"""


def check_tools() -> None:
    linux_needs.check()


def package(bundle: Path, staging: Path) -> list[Path]:
    _strip_python(bundle)
    oldest_linux.check_symbols(_binaries(bundle))
    # Compression takes most of the time, and the archive's uses one core.
    with ThreadPoolExecutor() as pool:
        jobs = [pool.submit(make, bundle, staging) for make in (_deb, _archive)]
        return [job.result() for job in jobs]


def _strip_python(bundle: Path) -> None:
    """A Python compiled from source is mostly debugging data.

    The wheels' libraries are left alone: they were patched in ways that strip can break.
    """
    for pattern in ("libpython*", "python3*/lib-dynload/*.so"):
        if files := list((bundle / "_internal").glob(pattern)):
            run("strip", "--strip-unneeded", *files)


def _mode(name: str, *, is_folder: bool) -> int:
    """The same whatever the builder's umask. Libraries are loaded, not run."""
    return 0o755 if is_folder or name in PROGRAMS else 0o644


def _archive(bundle: Path, staging: Path) -> Path:
    def tidy(member: tarfile.TarInfo) -> tarfile.TarInfo:
        member.uid = member.gid = 0
        member.uname = member.gname = "root"
        member.mode = _mode(Path(member.name).name, is_folder=member.isdir())
        return member

    folder = f"erlangcalc-{VERSION}"
    path = staging / f"{folder}-linux-{platform.machine()}.tar.xz"
    with tarfile.open(path, "w:xz") as archive:
        archive.add(bundle, folder, filter=tidy)
        archive.add(ROOT / "LICENSE", f"{folder}/LICENSE", filter=tidy)
    return path


def _deb(bundle: Path, staging: Path) -> Path:
    # dpkg-shlibdeps expects this layout, and knows the package's own libraries by it.
    tree = staging / "debian" / "erlangcalc"
    _lay_out(bundle, tree)
    files = list(files_in(tree))
    (tree / "DEBIAN").mkdir()
    architecture = _output("dpkg", "--print-architecture")
    control = _CONTROL.format(
        version=versions.debian(VERSION),
        architecture=architecture,
        kibibytes=sum(-(-file.stat().st_size // 1024) for file in files),
        depends=", ".join(_dependencies(tree)),
    )
    (tree / "DEBIAN/control").write_text(control, encoding="utf-8")
    sums = (
        f"{hashlib.md5(file.read_bytes()).hexdigest()}  {file.relative_to(tree)}\n"
        for file in files
    )
    (tree / "DEBIAN/md5sums").write_text("".join(sums), encoding="utf-8")
    for entry in (tree, *tree.rglob("*")):
        if not entry.is_symlink():
            entry.chmod(_mode(entry.name, is_folder=entry.is_dir()))
    # No tilde here: GitHub renames such a file, and its checksum would then name another.
    path = staging / f"erlangcalc_{VERSION}_{architecture}.deb"
    run("dpkg-deb", "--root-owner-group", "-Zxz", "--build", tree, path)
    shutil.rmtree(tree.parent)
    return path


def _lay_out(bundle: Path, tree: Path) -> None:
    def place(name: str) -> Path:
        (tree / name).parent.mkdir(parents=True, exist_ok=True)
        return tree / name

    shutil.copytree(bundle, tree / HOME, symlinks=True)
    for program in PROGRAMS:
        place(f"usr/bin/{program}").symlink_to(f"../lib/erlangcalc/{program}")
    for source, name in (
        (ROOT / "resources/erlangcalc.desktop", "applications/erlangcalc.desktop"),
        (ROOT / "resources/erlangcalc-mime.xml", "mime/packages/erlangcalc.xml"),
        (ROOT / "resources/icon.svg", "icons/hicolor/scalable/apps/erlangcalc.svg"),
        (bundle.parent / "icon-256.png", "icons/hicolor/256x256/apps/erlangcalc.png"),
    ):
        shutil.copyfile(source, place(f"usr/share/{name}"))
    licence = (ROOT / "LICENSE").read_text(encoding="utf-8")
    place("usr/share/doc/erlangcalc/copyright").write_text(licence + _THIRD_PARTIES, "utf-8")


def _dependencies(tree: Path) -> list[str]:
    """What the binaries link to, with versions, and what the program looks for as it starts."""
    workplace = tree.parent.parent
    source = "Source: erlangcalc\n\nPackage: erlangcalc\nArchitecture: any\n"
    (tree.parent / "control").write_text(source, encoding="utf-8")
    (tree.parent / "shlibs.local").write_text(oldest_linux.SHLIBS, encoding="utf-8")
    binaries = _binaries(tree)
    # A library that is already loaded satisfies a later need, wherever in the bundle it is.
    folders = sorted({f"-l{file.parent}" for file in binaries})
    found = _output("dpkg-shlibdeps", "-O", "--warnings=0", *folders, *binaries, cwd=workplace)
    linked = found.removeprefix("shlibs:Depends=").split(", ")
    looked_for = linux_needs.RUNTIME_PACKAGES - {entry.split()[0] for entry in linked}
    depends = sorted([*linked, *looked_for])
    oldest_linux.check_depends(depends)
    return depends


def _binaries(folder: Path) -> list[Path]:
    return [file for file in files_in(folder) if _is_elf(file)]


def _is_elf(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(4) == b"\x7fELF"


def _output(tool: str, *arguments: str | Path, cwd: Path | None = None) -> str:
    done = subprocess.run([tool, *arguments], cwd=cwd, capture_output=True, text=True, check=False)
    if done.returncode:
        errors = [line for line in done.stderr.splitlines() if "warning:" not in line]
        raise BuildError("\n".join([f"{tool} failed:", *errors]))
    return done.stdout.strip()
