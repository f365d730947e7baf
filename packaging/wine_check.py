"""Builds for Windows under Wine, then installs, runs, upgrades and removes the result.

Run it as root on Debian. All that it makes stays in build/wine and is marked "wine-check":
it holds a third party's copy of Python, and is not to be released.
"""

import argparse
import re
import shutil
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import freeze
import windows
import wine
from common import ROOT, VERSION, BuildError, exit_status, publish, run
from wine import WORK, Wine, wait_for, windows_path

LABEL = f"{VERSION}-wine-check"
OLDER = "0.0.1-wine-check"
RESULTS = WORK / "results"
WINDOW, CONSOLE = windows.PROGRAMS
UNINSTALLER = "uninstall-erlangcalc.exe"
APPS_KEY = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\erlangcalc"
STILL_RUNNING, FOLDER_REFUSED, WINDOWS_TOO_OLD = 3, 4, 6
AWKWARD_NAME = "Données de Zoë Łuk"


def expect(condition: object, otherwise: str) -> None:
    if not condition:
        raise BuildError(otherwise)


@contextmanager
def step(name: str) -> Iterator[None]:
    start = time.monotonic()
    try:
        yield
    except BuildError as error:
        raise BuildError(f"{name}: {error}") from None
    print(f"ok  {time.monotonic() - start:5.0f} s  {name}", flush=True)


def files_in(folder: Path) -> dict[str, bytes]:
    paths = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def opens_a_console(program: Path) -> bool:
    """Reads the Subsystem field of the program's PE header."""
    content = program.read_bytes()
    return content[int.from_bytes(content[60:64], "little") + 92] == 3


def build(system: Wine) -> None:
    frozen = WORK / "frozen"
    shutil.rmtree(RESULTS, ignore_errors=True)
    with step("Freeze"):
        python = system.command_line("wine", wine.python() / "python.exe", folder=frozen)
        # The folder is made by root and filled by Wine's user.
        hand_over = f'chown {system.prefix.stat().st_uid} . && exec "$@"'
        bundle = freeze.freeze(["sh", "-c", hand_over, "sh", *python], frozen)
    with step("Package"):
        # The 64-bit Wine runs no 32-bit program.
        setup = windows.installer(bundle, frozen, LABEL, "amd64")
        publish([setup, windows.portable_zip(bundle, frozen, LABEL)], windows.SIZE_LIMITS, RESULTS)


class Trial:
    def __init__(self, system: Wine) -> None:
        self.system = system
        self.bundle = WORK / "frozen" / "erlangcalc"
        self.setup = next(RESULTS.glob("*-setup.exe"))
        self.usual_folder = system.profile / "AppData/Local/Programs/erlangcalc"
        roaming = system.profile / "AppData/Roaming"
        self.settings = roaming / "erlangcalc/settings.json"
        self.shortcut = roaming / "Microsoft/Windows/Start Menu/Programs/erlangcalc.lnk"
        self.scratch = WORK / "scratch"
        shutil.rmtree(self.scratch, ignore_errors=True)
        self.scratch.mkdir()

    def path(self, path: Path) -> str:
        if path.is_relative_to(self.system.drive_c):
            return "C:\\" + str(path.relative_to(self.system.drive_c)).replace("/", "\\")
        return windows_path(path)

    def run_silently(self, program: Path, folder_option: str = "", status: int = 0) -> None:
        # NSIS takes the rest of the line as the folder, unquoted; Wine would quote a single word.
        found, said = self.system.run(self.path(program), "/S", *folder_option.split())
        expect(found == status, f"{program.name} ended with {found}, not {status}\n{said}")

    def apps_entry(self) -> dict[str, str]:
        # `reg query` would lose the accents.
        exported = self.system.drive_c / "entry.reg"
        exported.unlink(missing_ok=True)
        self.system.run("reg", "export", APPS_KEY, self.path(exported))
        text = exported.read_text("utf-16") if exported.exists() else ""
        pairs = re.findall(r'^"(\w+)"="(.*)"$', text, re.MULTILINE)
        return {name: re.sub(r"\\(.)", r"\1", value) for name, value in pairs}

    def expect_installed(self, folder: Path, own_files: dict[str, bytes]) -> None:
        found, wanted = files_in(folder), files_in(self.bundle) | own_files
        expect(found.pop(UNINSTALLER, None), f"{folder} has no uninstaller")
        differing = sorted(name for name in found | wanted if found.get(name) != wanted.get(name))
        expect(not differing, f"these files are stale, missing or changed: {differing[:10]}")
        entry = self.apps_entry()
        expect(
            entry.get("DisplayVersion") == LABEL
            and entry.get("UninstallString") == f'"{self.path(folder / UNINSTALLER)}"',
            f"the entry in Installed apps is {entry}",
        )
        expect(self.shortcut.is_file(), "the Start menu has no entry")

    def uninstall(self, folder: Path) -> None:
        self.run_silently(folder / UNINSTALLER)
        # It returns at once, and a copy of it does the work.
        wait_for(lambda: not self.apps_entry(), "the entry in Installed apps to go")
        expect(not self.shortcut.exists(), "the Start menu entry is still there")
        suffix_key = r"HKCU\Software\Classes\.ecalc"
        wait_for(lambda: self.system.run("reg", "query", suffix_key)[0], "the file type to go")

    def selftest(self, folder: Path) -> None:
        status, said = self.system.run(self.path(folder / CONSOLE), "selftest")
        expect(status == 0 and re.search(r"[1-9]\d* passed, 0 failed", said), said)
        print(said.splitlines()[-1])

    @contextmanager
    def window(self, program: Path, screenshot: str, project: Path | None = None) -> Iterator[None]:
        """Opens the window and takes its picture; afterwards closes it as a user would."""
        screen = self.system.on_screen
        title, arguments = (
            (f"^{project.stem}", [self.path(project)]) if project else ("^erlangcalc$", [])
        )
        search = ("xdotool", "search", "--onlyvisible", "--name", title)
        picture = RESULTS / f"{screenshot}.png"

        def painted() -> bool:
            screen("import", "-window", "root", picture)
            colours = run("identify", "-format", "%k", picture, capture_output=True).stdout
            return int(colours) > 500

        # Wine's `start` follows a shortcut, but does not report how its program ends.
        direct = program.suffix == ".exe"
        process = self.system.start(*([] if direct else ["start"]), self.path(program), *arguments)
        wait_for(lambda: screen(*search), "the window")
        wait_for(painted, "the window to paint")
        time.sleep(2)
        expect(painted() and WINDOW in self.system.run("tasklist")[1], "the window went away")
        yield
        screen("xdotool", "windowfocus", "--sync", screen(*search).split()[0], "key", "alt+F4")
        wait_for(lambda: WINDOW not in self.system.run("tasklist")[1], "the program to end", 30)
        status = process.wait(30)
        expect(status == 0 or not direct, f"the program ended with {status}")

    def older_setup(self) -> Path:
        """A small stand-in for an earlier release, with files that this one does not have."""
        bundle = self.scratch / "older"
        for name in (*windows.PROGRAMS, "_internal/gone.dll", "_internal/gone/$deep/é.pyd"):
            (bundle / name).parent.mkdir(parents=True, exist_ok=True)
            (bundle / name).write_text("older")
        shutil.copy(self.bundle.parent / "icon.ico", self.scratch)
        return windows.installer(bundle, self.scratch, OLDER, "amd64")

    def oldest_windows(self) -> None:
        with step(f"Setup refuses the build before {windows.OLDEST_NAME}, and accepts that one"):
            setup = self.older_setup()
            with self.system.posing_as(windows.OLDEST_BUILD - 1):
                self.run_silently(setup, status=WINDOWS_TOO_OLD)
                expect(not self.usual_folder.exists(), "it installed something")
            with self.system.posing_as(windows.OLDEST_BUILD):
                self.run_silently(setup)
            self.uninstall(self.usual_folder)

    def installer(self) -> None:
        folder, older = self.usual_folder, self.older_setup()
        own = {"my plan.txt": b"mine", "_internal/my notes.txt": b"mine too"}
        with step("Install an older version, then upgrade"):
            self.run_silently(older)
            expect(self.apps_entry().get("DisplayVersion") == OLDER, "it is not registered")
            for name, content in own.items():
                (folder / name).write_bytes(content)
            self.run_silently(self.setup)
            self.expect_installed(folder, own)
            expect(not (folder / "_internal/gone").exists(), "a stale folder is left")
        with step("Only the command-line program has a console"):
            expect(opens_a_console(folder / CONSOLE), f"{CONSOLE} has none")
            expect(not opens_a_console(folder / WINDOW), f"{WINDOW} has one")
        with step("Selftest"):
            self.selftest(folder)
        with step("The command registered for projects opens one"):
            # Wine does not merge per-user file types into HKCR, so do as Explorer would.
            classes = r"HKCU\Software\Classes"
            kind = self.system.run("reg", "query", rf"{classes}\.ecalc")[1]
            command = self.system.run(
                "reg", "query", rf"{classes}\erlangcalc.project\shell\open\command"
            )[1]
            expect("erlangcalc.project" in kind, f"the suffix is registered as {kind}")
            expect(f'"{self.path(folder / WINDOW)}" "%1"' in command, f"the command is {command}")
            project = self.system.drive_c / "My options.ecalc"
            project.write_bytes((ROOT / "tests/data/project-v1.ecalc").read_bytes())
            with self.window(folder / WINDOW, "project", project):
                pass
        with (
            step("Open from the Start menu; while it runs, setup and uninstall refuse"),
            self.window(self.shortcut, "installed"),
        ):
            self.run_silently(self.setup, status=STILL_RUNNING)
            self.run_silently(folder / UNINSTALLER, f"_?={self.path(folder)}", STILL_RUNNING)
            self.expect_installed(folder, own)
        expect(self.settings.is_file(), "closing the window saved no settings")
        settings = self.settings.read_bytes()
        with step("Setup refuses a read-only folder and keeps what is installed"):
            self.run_silently(self.setup, f"/D={self.path(self.scratch)}", FOLDER_REFUSED)
            self.expect_installed(folder, own)
        with step("Uninstall keeps the user's files and settings"):
            self.uninstall(folder)
            left = sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*"))
            expect(left == sorted([*own, "_internal"]), f"it left {left[:10]}")
            expect(self.settings.read_bytes() == settings, "the settings changed")
        with step("Upgrade into a path with spaces and accents; selftest; uninstall"):
            elsewhere = self.system.drive_c / AWKWARD_NAME / "erlangcalc"
            self.run_silently(older)
            self.run_silently(self.setup, f"/D={self.path(elsewhere)}")
            self.expect_installed(elsewhere, {})
            expect(files_in(folder) == own, "the older version is still in its folder")
            self.selftest(elsewhere)
            self.uninstall(elsewhere)
            expect(not elsewhere.exists(), "its folder is still there")

    def portable(self) -> None:
        stick = self.scratch / AWKWARD_NAME
        shutil.unpack_archive(next(RESULTS.glob("*.zip")), stick)
        (folder,) = stick.iterdir()
        with step("Portable and read-only: selftest, and damaged settings are set aside"):
            probe = folder / "probe"
            self.system.run("cmd", "/c", "mkdir", self.path(probe))
            expect(not probe.exists(), "the folder is not read-only")
            self.selftest(folder)
            self.settings.write_text("{damaged")
            with self.window(folder / WINDOW, "read-only"):
                expect(self.settings.with_name("settings.damaged.json").exists(), "they were not")
            expect(self.settings.is_file(), "no settings were saved in the profile")
        with step("Portable and writable: the settings stay beside the program"):
            shutil.rmtree(self.settings.parent)
            self.system.hand_over(stick)
            with self.window(folder / WINDOW, "portable"):
                pass
            expect((folder / windows.PORTABLE_FOLDER / "settings.json").is_file(), "they are not")
            expect(not self.settings.parent.exists(), "it wrote to the profile")


def check(*, no_build: bool) -> None:
    expect(not no_build or any(RESULTS.glob("*.zip")), "there is no earlier build")
    windows.check_tools()
    wine.check_tools()
    with wine.session() as system:
        if not no_build:
            build(system)
        trial = Trial(system)
        trial.oldest_windows()
        trial.installer()
        trial.portable()
    print(f"Every check passed. Look at the screenshots in {RESULTS}.")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--no-build", action="store_true", help="try the last build again")
    options = parser.parse_args()
    return exit_status("check", lambda: check(no_build=options.no_build))


if __name__ == "__main__":
    sys.exit(main())
