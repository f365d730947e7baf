"""Builds the installers for the system it runs on, into dist/."""

import argparse
import importlib
import sys
import tempfile
from pathlib import Path

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit(f"The build needs Python 3.11 or later; this is {sys.version.split()[0]}.")

import freeze
import versions
from common import BUILD, VERSION, BuildError, exit_status, publish

SYSTEMS = {"linux": "linux", "windows": "win32", "macos": "darwin"}


def build(platform: str) -> None:
    if sys.platform != SYSTEMS[platform]:
        hint = "; to try it from Linux, see docs/releasing.md" if platform == "windows" else ""
        raise BuildError(f"PyInstaller cannot cross-build, so run the {platform} build there{hint}")
    versions.check(VERSION)
    recipe = importlib.import_module(platform)
    recipe.check_tools()
    bundle = freeze.freeze([freeze.environment(platform)], BUILD / platform / "frozen")
    with tempfile.TemporaryDirectory(dir=BUILD / platform) as staging:
        publish(recipe.package(bundle, Path(staging)), recipe.SIZE_LIMITS)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("platform", choices=SYSTEMS)
    platform = parser.parse_args().platform
    return exit_status("build", lambda: build(platform))


if __name__ == "__main__":
    sys.exit(main())
