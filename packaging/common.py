"""What every build script shares. Standard library only: nothing is installed yet."""

import hashlib
import runpy
import shlex
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

PACKAGING = Path(__file__).resolve().parent
ROOT = PACKAGING.parent
BUILD, DIST = ROOT / "build", ROOT / "dist"
VERSION: str = runpy.run_path(str(ROOT / "erlangcalc" / "version.py"))["__version__"]
MEGABYTE = 1_000_000


class BuildError(Exception):
    """The message says what failed and what to do about it."""


def run(*command: object, **options: Any) -> subprocess.CompletedProcess[Any]:
    words = [str(word) for word in command]
    try:
        return subprocess.run(words, **{"check": True, **options})
    except FileNotFoundError:
        raise BuildError(f"{words[0]} was not found; install it and build again") from None
    except subprocess.CalledProcessError as error:
        said = (
            error.stderr.decode(errors="replace")
            if isinstance(error.stderr, bytes)
            else error.stderr
        )
        problem = f"this step failed with status {error.returncode}: {shlex.join(words)}"
        raise BuildError(f"{problem}\n{said}" if said else problem) from None


def exit_status(name: str, work: Callable[[], None]) -> int:
    """Does a script's work, and gives a failure as a message: "The `name` failed"."""
    try:
        work()
    except (BuildError, OSError, subprocess.TimeoutExpired) as error:
        print(f"The {name} failed: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


def files_in(folder: Path, pattern: str = "*") -> Iterator[Path]:
    """The files at any depth, in order, without the links to them."""
    paths = sorted(folder.rglob(pattern))
    return (path for path in paths if path.is_file() and not path.is_symlink())


def require_tool(name: str, remedy: str, *other_places: str | Path) -> str:
    """The tool's path, from PATH or else from one of the full paths given."""
    for candidate in (name, *other_places):
        if found := shutil.which(candidate):
            return found
    raise BuildError(f"{name} is missing; {remedy}")


def publish(files: Sequence[Path], size_limits: Mapping[str, float], folder: Path = DIST) -> None:
    """Move finished files into the folder, each with its checksum; none if one is too large."""
    for file in files:
        size = file.stat().st_size / MEGABYTE
        for ending, limit in size_limits.items():
            if file.name.endswith(ending) and size > limit:
                raise BuildError(
                    f"{file.name} is {size:.1f} MB, over its limit of {limit:g} MB; "
                    "see what packaging/trim.py can leave out"
                )
    folder.mkdir(parents=True, exist_ok=True)
    for file in files:
        with file.open("rb") as content:
            digest = hashlib.file_digest(content, "sha256").hexdigest()
        # From another disk a move is a copy, which must not be seen under the final name.
        draft, final = folder / f".{file.name}.part", folder / file.name
        try:
            shutil.move(file, draft)
            draft.replace(final)
        finally:
            draft.unlink(missing_ok=True)
        (folder / f"{file.name}.sha256").write_bytes(f"{digest}  {file.name}\n".encode())
        print(f"{final}  {final.stat().st_size / MEGABYTE:.1f} MB")
