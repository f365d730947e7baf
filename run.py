"""Sets erlangcalc up in .venv, where that is still to do, and runs it.

python run.py [ARGUMENTS]          the window, or a command: try --help
python run.py test [PYTEST ARGS]   the tests
python run.py benchmark [TOPICS]   the benchmarks
python run.py pictures             the manual's pictures
"""

# Older Pythons must get as far as the version check, so this file keeps to Python 3.6 syntax.

import hashlib
import json
import os
import runpy
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

# Python 2 stops at the next line with a syntax error, and so prints it.
TOO_OLD: str = "erlangcalc needs Python 3.11 or later: get it from https://www.python.org"
if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit(f"{TOO_OLD}. This is Python {sys.version.split()[0]}.")

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
# Says for which folder, pyproject.toml and extras .venv was set up, and whether that finished.
RECORD = VENV / "erlangcalc-setup.json"


class SetupError(Exception):
    """The message says what the user can do about it."""


def main(arguments: list[str]) -> int:
    command, rest = arguments[:1], arguments[1:]
    if command in (["test"], ["pictures"]):
        install_qt_libraries()
        set_up("test")
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
        os.chdir(ROOT)
        if command == ["pictures"]:
            return hand_over("-m", "tests.pictures")
        return hand_over("-m", "pytest", "--numprocesses=auto", *rest)
    if command == ["benchmark"]:
        install_qt_libraries()
        set_up("benchmark", "test")
        os.chdir(ROOT)
        return hand_over("-m", "tests.benchmarks", *rest)
    set_up()
    return hand_over("-P", "-m", "erlangcalc", *arguments)


def hand_over(*arguments: str) -> int:
    command = [str(PYTHON), *arguments]
    if sys.platform != "win32":  # there, exec would give the prompt back before the program ends
        os.execv(PYTHON, command)
    return subprocess.call(command)


def set_up(*extras: str) -> None:
    project = ROOT / "pyproject.toml"
    with project.open("rb") as file:
        if sys.platform != "win32":
            import fcntl

            # A second start waits here, or it would take a set-up in progress for a broken one.
            fcntl.flock(file, fcntl.LOCK_EX)
        digest = hashlib.sha256(file.read()).hexdigest()
        record = read_record()
        if record.get("unfinished") or record.get("root", str(ROOT)) != str(ROOT) or not runs():
            record = create_venv()
        installed = record.get("extras", []) if record.get("pyproject") == digest else None
        if installed is None or not set(extras) <= set(installed):
            install(record, digest, sorted({*extras, *(installed or [])}))


def read_record() -> dict[str, Any]:
    try:
        return dict(json.loads(RECORD.read_text(encoding="utf-8")))
    except FileNotFoundError:
        return {}  # a .venv that someone made by hand is used, not replaced
    except (ValueError, TypeError):
        return {"unfinished": True}


def write_record(**record: object) -> None:
    RECORD.write_text(json.dumps({**record, "root": str(ROOT)}), encoding="utf-8")


def runs() -> bool:
    """Whether .venv still has its Python: an upgrade of the system's can take it away."""
    probe = "import os, sysconfig as s; assert os.path.isdir(s.get_path('purelib'))"
    return (VENV / "pyvenv.cfg").exists() and succeeds(str(PYTHON), "-I", "-c", probe)


def create_venv() -> dict[str, Any]:
    import venv

    say(f"Making {VENV}")
    (VENV / "pyvenv.cfg").unlink(missing_ok=True)  # first, so that half a removal looks broken
    venv.create(VENV, clear=True, symlinks=sys.platform != "win32")
    return {}


def install(record: dict[str, Any], digest: str, extras: list[str]) -> None:
    say("Installing erlangcalc and what it needs. This takes a minute or two, once.")
    write_record(unfinished=True)
    add_pip()
    target = f".[{','.join(extras)}]" if extras else "."
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    # Standard output is kept for the answer, which a script may be reading.
    if subprocess.call([*pip, "--prefer-binary", "--editable", target], cwd=ROOT, stdout=2):
        write_record(**record)  # pip downloads before it changes anything
        raise SetupError(
            "the installation failed; pip's reason is above. Check the internet connection and "
            f"run the command again. To start afresh, delete {VENV}."
        )
    write_record(pyproject=digest, extras=extras)


def add_pip() -> None:
    ensurepip = (str(PYTHON), "-m", "ensurepip")
    if succeeds(str(PYTHON), "-m", "pip", "--version") or succeeds(*ensurepip):
        return
    # Debian and Ubuntu leave ensurepip to a package of its own, but may have a pip to lend.
    if succeeds(sys.executable, "-m", "pip", "--python", str(PYTHON), "install", "pip"):
        return
    if not shutil.which("apt-get"):
        raise SetupError("this Python has no pip; install pip for it, then run the command again.")
    package = f"python{sys.version_info[0]}.{sys.version_info[1]}-venv"
    commands = [["apt-get", "update"], ["apt-get", "install", "-y", package]]
    if not (run_as_root(commands) and succeeds(*ensurepip)):
        line = " && ".join(" ".join(["sudo", *command]) for command in commands)
        raise SetupError(f"this Python lacks its venv package. Install it with:\n\n    {line}\n")


def install_qt_libraries() -> None:
    system = runpy.run_path(str(ROOT / "erlangcalc" / "gui" / "system.py"))
    lacking = system["missing_offscreen"]()
    if lacking and not run_as_root(system["install_commands"](lacking)):
        raise SetupError(system["advice"](lacking))


def run_as_root(commands: list[list[str]]) -> bool:
    """Runs the commands if that takes no password, and says whether the last one worked."""
    if sys.platform == "win32" or not commands:
        return False
    sudo = [] if os.geteuid() == 0 else ["sudo", "-n"]
    if sudo and not succeeds(*sudo, "true"):
        return False
    for command in commands:
        say(f"Running {' '.join(sudo + command)}")
        # One unreachable source fails an update, though the install after it may well work.
        status = subprocess.call(
            [*sudo, "env", "DEBIAN_FRONTEND=noninteractive", *command], stdout=2
        )
    return status == 0


def succeeds(*command: str) -> bool:
    try:
        return subprocess.run(command, capture_output=True).returncode == 0
    except OSError:
        return False


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except SetupError as error:
        sys.exit(f"erlangcalc: {error}")
    except OSError as error:
        sys.exit(f"erlangcalc: the set-up failed: {error}. It needs to write to {VENV}.")
    except KeyboardInterrupt:
        sys.exit(130)
