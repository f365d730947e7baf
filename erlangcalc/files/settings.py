"""What the window remembers from one run to the next, in one JSON file."""

import itertools
import json
import os
import sys
from pathlib import Path
from typing import Any, TypeVar

from erlangcalc.files.atomic import write_atomically

FORMAT_VERSION = 2
# Beside a bundled program, a folder of this name makes the settings travel with it.
PORTABLE_FOLDER = "portable-settings"
# By the word that goes into the name of the file that is set aside.
_SET_ASIDE_NOTICES = {
    "damaged": "Your settings were damaged, so the defaults are in use. They are kept in {path}.",
    "newer": (
        "Your settings come from a newer erlangcalc, so the defaults are in use. "
        "They are kept in {path}."
    ),
}

T = TypeVar("T")


def user_folder() -> Path:
    """Return the folder for the settings and the error log.

    It is ERLANGCALC_HOME, else a portable copy's own folder, else the system's place.
    """
    if chosen := os.environ.get("ERLANGCALC_HOME"):
        return Path(chosen)
    portable = Path(sys.executable).parent / PORTABLE_FOLDER
    if getattr(sys, "frozen", False) and _can_write_in(portable):
        return portable
    variable, usual = {
        "win32": ("APPDATA", "AppData/Roaming"),
        "darwin": ("", "Library/Application Support"),
    }.get(sys.platform, ("XDG_CONFIG_HOME", ".config"))
    return Path(os.environ.get(variable) or Path.home() / usual) / "erlangcalc"


def layouts_folder() -> Path:
    """Return the folder where a person keeps layout files of their own."""
    return user_folder() / "layouts"


def _can_write_in(folder: Path) -> bool:
    # On Windows os.access ignores permissions, and tempfile retries for ever when they are lacking.
    probe = folder / f".probe-{os.getpid()}"
    try:
        probe.write_bytes(b"")
        probe.unlink()
    except OSError:
        return False
    return True


def entry(saved: Any, key: str, default: T) -> T:
    """Return a saved value, or the default if it is missing or of another type."""
    value = saved.get(key) if isinstance(saved, dict) else None
    return value if isinstance(value, type(default)) else default


def section(saved: Any, key: str) -> dict[str, Any]:
    """Return a saved object, or an empty one if there is none."""
    return entry(saved, key, {})


def items(saved: Any, key: str, kind: type[T]) -> list[T]:
    """Return the members of a saved list that are of the expected type."""
    return [item for item in entry(saved, key, list[object]()) if isinstance(item, kind)]


def _up_to_date(saved: dict[str, Any]) -> dict[str, Any]:
    """Return settings in the present format.

    In format 1, Day plan's entry held the call log's look and the import answers too.
    """
    if saved["format_version"] > 1:
        return saved
    tabs = section(saved, "tabs")
    shared = section(tabs, "plan")
    on_log = (saved.get("tab"), shared.get("view")) == ("plan", "log")
    return {
        **saved,
        "tabs": {**tabs, "plan": section(shared, "plan"), "log": section(shared, "log")},
        "import_answers": section(shared, "answers"),
        **({"tab": "log"} if on_log else {}),
    }


class Settings:
    """The settings file in a folder.

    `saved` is what the last run left, and `notice` says so if that could not be used.
    """

    def __init__(self, folder: Path) -> None:
        self.path = folder / "settings.json"
        self.saved: dict[str, Any] = {}
        self.notice = ""
        # The suffix to move an unusable file to before a save, if it is still in place.
        self._pending_suffix = ""
        self.reload()

    def reload(self) -> None:
        """Read the file again. `saved` stays as it is if the file is gone or unusable."""
        try:
            found = self._read()
        except (FileNotFoundError, NotADirectoryError):
            pass
        except OSError as error:
            self.notice = f"The settings in {self.path} could not be read: {error.strerror}."
            self._pending_suffix = "unread"
        except (ValueError, RecursionError, MemoryError):
            self._set_aside("damaged")
        else:
            if found["format_version"] > FORMAT_VERSION:
                self._set_aside("newer")
            else:
                self.saved, self._pending_suffix = _up_to_date(found), ""

    def _read(self) -> dict[str, Any]:
        with self.path.open("rb") as file:
            saved = json.loads(file.read())
        if not entry(saved, "format_version", 0):
            raise ValueError("not a settings file")
        return dict(saved)

    def _set_aside(self, suffix: str) -> None:
        """Move an unusable file out of the way, and leave a notice of where it is."""
        try:
            aside = self._move(suffix)
        except OSError:
            aside, self._pending_suffix = self.path, suffix
        self.notice = _SET_ASIDE_NOTICES[suffix].format(path=aside)

    def _move(self, suffix: str) -> Path:
        """Rename the file to a free name with this suffix, and return the new path."""
        names = (f"settings.{suffix}{number or ''}.json" for number in itertools.count())
        return self.path.replace(next(p for p in map(self.path.with_name, names) if not p.exists()))

    def save(self, state: dict[str, Any]) -> None:
        """Write the state to the file, keeping keys that this version lacks. Raises OSError."""
        self.saved = {**self.saved, **state, "format_version": FORMAT_VERSION}
        if self._pending_suffix and self.path.exists():
            self._move(self._pending_suffix)
        self._pending_suffix = ""
        self.path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(self.path, json.dumps(self.saved, indent=1).encode())
