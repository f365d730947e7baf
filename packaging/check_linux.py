"""Tries the Linux packages in dist/ as a user would, in a clean system that has no Python.

Run it as root, after `python packaging/build.py linux`. The X server runs outside that system, so
that its libraries cannot stand in for any that the .deb forgot to ask for.
"""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import debian_root
from common import BUILD, DIST, VERSION, BuildError, files_in, require_tool, run

_USER = "planner"
_HOME = f"/home/{_USER}"
_STICK = "/media/Clé USB/Büro für Verkehr"
_SOCKETS = Path("/tmp/.X11-unix")
_TIME_LIMIT = 300
# Qt remarks on what it cannot do to an offscreen window, and in four lines on the C locale.
_ROUTINE = re.compile(
    r'^(ok .*|This plugin does not support .*|Detected locale "C"(.*\n){3}.*)\n?', re.MULTILINE
)
_TOOLS = {"Xvfb": "xvfb", "xdotool": "xdotool", "import": "imagemagick", "tar": "tar"}
# Debian 11 stands in for Ubuntu 22.04 where that is out of reach. These three are too old there,
# so they come from Debian 12.
_STAND_IN = "bullseye"
_UPGRADE_STAND_IN = """
sed 's/bullseye/bookworm/' /etc/apt/sources.list > /etc/apt/sources.list.d/newer.list
apt-get -qq update
apt-get -qq install --no-install-recommends libc6 libffi8 libwayland-client0 libwayland-cursor0
rm /etc/apt/sources.list.d/newer.list
"""
# Python's own symbols are there once it runs.
_UNRESOLVED = re.compile(r"^.*(?:not found|undefined symbol: (?!_?Py)).*$", re.MULTILINE)


def expect(condition: object, claim: str, evidence: object = "") -> None:
    if not condition:
        raise BuildError(f"FAILED  {claim}\n{evidence}")
    print(f"ok      {claim}", flush=True)


@dataclass(frozen=True)
class Desk:
    """An ordinary user of the system in `root`, with a screen and a read-only USB stick."""

    root: Path
    display: str
    stick: Path

    @property
    def home(self) -> Path:
        return self.root / _HOME.lstrip("/")

    def command_line(self, *command: str, **variables: str) -> list[str]:
        return debian_root.command_line(
            self.root,
            *command,
            user=_USER,
            variables={"HOME": _HOME, "DISPLAY": self.display, **variables},
            binds={_SOCKETS: str(_SOCKETS)},
            read_only={self.stick: _STICK},
        )

    def run(self, *command: str, **variables: str) -> tuple[int, str]:
        """The exit status and all that was printed."""
        line = self.command_line(*command, **variables)
        done = subprocess.run(line, capture_output=True, timeout=_TIME_LIMIT, check=False)
        return done.returncode, (done.stdout + done.stderr).decode(errors="replace").strip()

    def selftest(self, where: str, program: str, **variables: str) -> None:
        start = time.monotonic()
        status, output = self.run(program, "selftest", **variables)
        # Anything else is a warning from Qt or Python that a user would see too.
        rest = _ROUTINE.sub("", output).splitlines()
        passed = status == 0 and len(rest) == 1 and rest[0].endswith(" 0 failed")
        summary = f"{rest[0]}, {time.monotonic() - start:.0f} s" if passed else "selftest"
        expect(passed, f"{where}: {summary}", output)

    def open_window(self, program: str, screenshot: Path) -> None:
        outside = {**os.environ, "DISPLAY": self.display}
        search = ["xdotool", "search", "--onlyvisible", "--name", "^erlangcalc$"]
        start, window = time.monotonic(), ""
        with _running(self.command_line(program)) as process:
            while not window and process.poll() is None and time.monotonic() < start + 60:
                time.sleep(0.05)
                found = subprocess.run(search, env=outside, capture_output=True, check=False)
                window = found.stdout.decode().partition("\n")[0]
            expect(window, f"{program} shows its window ({time.monotonic() - start:.1f} s)")
            time.sleep(3)
            expect(process.poll() is None, "it stays open")
            run("import", "-window", window, screenshot, env=outside)


@contextmanager
def _running(command: list[str], stdout: int | None = None) -> Iterator["subprocess.Popen[str]"]:
    with subprocess.Popen(command, stdout=stdout, text=True) as process:
        try:
            yield process
        finally:
            process.terminate()


@contextmanager
def _x_server() -> Iterator[str]:
    options = ["-displayfd", "1", "-screen", "0", "1280x720x24", "-nolisten", "tcp", "-noreset"]
    with _running(["Xvfb", *options], subprocess.PIPE) as server:
        number = server.stdout.readline().strip() if server.stdout else ""
        if not number:
            raise BuildError("Xvfb did not start.")
        yield f":{number}"


def _built(pattern: str) -> Path:
    found = list(DIST.glob(pattern))
    if len(found) != 1:
        raise BuildError(f"{DIST} must hold one {pattern}: run python packaging/build.py linux")
    return found[0]


def _apt(root: Path, *arguments: str) -> None:
    debian_root.run(root, "apt-get", "-qq", *arguments, capture_output=True)


def _check_bare_system(desk: Desk, portable: str) -> None:
    status, output = desk.run(portable, "blocking", "--servers", "4", "--load", "2")
    expect(status == 0 and "9.52" in output, "the archive calculates with no desktop", output)
    status, output = desk.run(portable)
    expect(status == 1 and "apt-get install" in output, "it says what its window lacks", output)


def _check_links(desk: Desk) -> None:
    """The selftest leaves some plugins unloaded and most functions uncalled."""
    folder = "/usr/lib/erlangcalc/_internal"
    files = files_in(desk.root / folder[1:], "*.so*")
    libraries = [f"/{path.relative_to(desk.root)}" for path in files]
    status, output = desk.run("ldd", "-r", *libraries, LD_LIBRARY_PATH=folder)
    lacking = "\n".join(_UNRESOLVED.findall(output))
    claim = f"all {len(libraries)} libraries find every function that they call"
    expect(status == 0 and not lacking, claim, lacking or output[-1000:])


def _check_gnome(desk: Desk) -> None:
    """The loader's own log shows what is really loaded."""
    for chosen, claim in (("", "GNOME gets the portal theme"), ("gnome", "unless one is chosen")):
        _, output = desk.run(
            *("timeout", "15", "erlangcalc-gui"),
            XDG_CURRENT_DESKTOP="ubuntu:GNOME",
            QT_QPA_PLATFORMTHEME=chosen,
            LD_DEBUG="files",
        )
        loaded = re.findall(r"calling init: .*/plugins/\w+/(.*)", output)
        has_portal = "libqxdgdesktopportal.so" in loaded
        expect("libqxcb.so" in loaded and has_portal != bool(chosen), claim, loaded)


def _check_installed(desk: Desk, deb: Path, pictures: Path) -> None:
    shutil.copy(deb, desk.root / "tmp/package.deb")
    _apt(desk.root, "update")
    _apt(desk.root, "install", "--no-install-recommends", "/tmp/package.deb")
    status, output = desk.run("erlangcalc", "--version")
    expect((status, output) == (0, f"erlangcalc {VERSION}"), f"apt installs {deb.name}", output)
    pythons = [*desk.root.glob("usr/bin/python*"), *desk.root.glob("usr/lib/*/libpython*")]
    expect(not pythons, "the system has no Python", pythons)
    _check_links(desk)
    desk.selftest("installed, on X", "erlangcalc", QT_QPA_PLATFORM="xcb")
    desk.selftest("installed, offscreen", "erlangcalc", QT_QPA_PLATFORM="offscreen", DISPLAY="")

    entry = (desk.root / "usr/share/applications/erlangcalc.desktop").read_text(encoding="utf-8")
    program = entry.partition("\nExec=")[2].split()[0]
    has_type = (desk.root / "usr/share/mime/packages/erlangcalc.xml").is_file()
    expect(has_type and "%f" in entry, "projects are a file type that the menu entry opens")
    desk.open_window(program, pictures / "installed.png")

    folder, damaged = f"{_HOME}/.config/erlangcalc", '{"format_version": 1, "ta'
    desk.run("sh", "-c", f"mkdir -p {folder} && printf %s '{damaged}' > {folder}/settings.json")
    desk.open_window(program, pictures / "damaged-settings.png")
    aside = desk.home / ".config/erlangcalc/settings.damaged.json"
    expect(aside.is_file() and aside.read_text() == damaged, "damaged settings are set aside")
    log = aside.with_name("errors.log")
    expect(not log.exists(), "no error was logged", log.read_text() if log.exists() else "")


def _check_removal(desk: Desk) -> None:
    _apt(desk.root, "remove", "erlangcalc")
    left = [
        path
        for folder in ("etc", "opt", "usr", "var")
        for path in (desk.root / folder).rglob("*erlangcalc*")
    ]
    expect(not left, "removal leaves nothing outside the user's home", left)
    expect((desk.home / ".config/erlangcalc").is_dir(), "and keeps the user's settings")


def _check_portable(desk: Desk, portable: str, pictures: Path) -> None:
    _, output = desk.run("touch", f"{_STICK}/file")
    expect("Read-only file system" in output, f"{_STICK} is read-only", output)
    desk.selftest("portable, from there", portable, QT_QPA_PLATFORM="xcb")
    desk.selftest("portable, with LANG=C", portable, QT_QPA_PLATFORM="xcb", LANG="C")
    desk.open_window(f"{portable}-gui", pictures / "portable.png")


def check(suite: str, pictures: Path) -> None:
    for tool, package in _TOOLS.items():
        require_tool(tool, f"install the package {package}")
    deb = _built(f"erlangcalc_{VERSION}_*.deb")
    archive = _built(f"erlangcalc-{VERSION}-linux-*.tar.xz")
    clean = debian_root.make(f"clean-{suite}", suite)
    pictures.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=clean.parent) as scratch, _x_server() as display:
        desk = Desk(Path(scratch, "root"), display, Path(scratch, "stick"))
        run("cp", "--archive", clean, desk.root)
        if suite == _STAND_IN:
            debian_root.run(desk.root, "sh", "-ec", _UPGRADE_STAND_IN, capture_output=True)
        debian_root.run(desk.root, "useradd", "--create-home", "--user-group", _USER)
        desk.stick.mkdir()
        desk.stick.chmod(0o755)
        run("tar", "--extract", "--file", archive, "--directory", desk.stick)
        portable = f"{_STICK}/erlangcalc-{VERSION}/erlangcalc"
        _check_bare_system(desk, portable)
        _check_installed(desk, deb, pictures)
        _check_gnome(desk)
        # The desktop's libraries stay, and the archive cannot lean on the installed program.
        _check_removal(desk)
        _check_portable(desk, portable, pictures)
    print(f"All checks passed on {suite}. Look at the screenshots in {pictures}.")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--suite", default="bookworm", help="the release to try (%(default)s)")
    suite = parser.parse_args().suite
    try:
        check(suite, BUILD / "screenshots" / suite)
    except (BuildError, subprocess.TimeoutExpired) as error:
        print(error, file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
