"""The libraries of the oldest Linux supported, and the build's checks against them."""

import re
from collections.abc import Iterable
from pathlib import Path

from common import BuildError, run

NAME = "Ubuntu 22.04"
# The newest symbol version of each family, from cache/x86_64/ubuntu-22.04.json in
# github.com/mayeut/pep600_compliance.
SYMBOLS = {
    "GLIBC": "2.35",
    "GLIBCXX": "3.4.30",
    "CXXABI": "1.3.13",
    "GCC": "12.0.0",
    "ZLIB": "1.2.9",
}
# Upstream versions, from docs/ubuntu-22.04.md in github.com/cybozu/ubuntu-base, Chromium's
# dist_package_versions.json as quoted in github.com/mthierman/wsl2-ubuntu, and published apt logs
# and archive file names. GCC's libraries are given as 12, without the point release of updates.
PACKAGES = {
    "fonts-dejavu-core": "2.37",
    "libbz2-1.0": "1.0.8",
    "libc6": "2.35",
    "libcups2": "2.4.1",
    "libdbus-1-3": "1.12.20",
    "libegl1": "1.4.0",
    "libexpat1": "2.4.7",
    "libffi8": "3.4.2",
    "libfontconfig1": "2.13.1",
    "libfreetype6": "2.11.1",
    "libgcc-s1": "12",
    "libgl1": "1.4.0",
    "libglib2.0-0": "2.72",
    "liblzma5": "5.2.5",
    "libstdc++6": "12",
    "libuuid1": "2.37.2",
    "libwayland-client0": "1.20.0",
    "libwayland-cursor0": "1.20.0",
    "libx11-6": "2:1.7.5",
    "libx11-xcb1": "2:1.7.5",
    "libxcb-cursor0": "0.1.1",
    "libxcb-icccm4": "0.4.1",
    "libxcb-image0": "0.4.0",
    "libxcb-keysyms1": "0.4.0",
    "libxcb-randr0": "1.14",
    "libxcb-render-util0": "0.3.9",
    "libxcb-render0": "1.14",
    "libxcb-shape0": "1.14",
    "libxcb-shm0": "1.14",
    "libxcb-sync1": "1.14",
    "libxcb-util1": "0.4.0",
    "libxcb-xfixes0": "1.14",
    "libxcb-xkb1": "1.14",
    "libxcb1": "1.14",
    "libxkbcommon-x11-0": "1.4.0",
    "libxkbcommon0": "1.4.0",
    "libzstd1": "1.4.8",
    "zlib1g": "1:1.2.11",
}
# For these Debian asks for the builder's own version, whichever functions are called. Qt calls
# only old ones, which check_linux.py confirms on an older system.
SHLIBS = "libX11-xcb 1 libx11-xcb1\nlibzstd 1 libzstd1 (>= 1.4.8)\n"

_NEEDED_VERSION = re.compile(r"^ +0x\w+ 0x\w+ \d+ ([A-Z]+)_(\S+)$", re.MULTILINE)
_DEPENDENCY = re.compile(r"(\S+)(?: \((\S+) (\S+)\))?")


def check_symbols(binaries: Iterable[Path]) -> None:
    _refuse(
        f"{binary.name} needs {family}_{version}"
        for binary in binaries
        for family, version in _NEEDED_VERSION.findall(_headers(binary))
        if family in SYMBOLS and not _has_symbols(family, version)
    )


def check_depends(depends: Iterable[str]) -> None:
    _refuse(
        f"the .deb depends on {entry}"
        for entry in depends
        if not any(map(_has_package, entry.split(" | ")))
    )


def _headers(binary: Path) -> str:
    return str(run("objdump", "--private-headers", binary, capture_output=True, text=True).stdout)


def _has_symbols(family: str, version: str) -> bool:
    if not version[0].isdigit():
        # Any other name, such as GLIBC_ABI_DT_RELR, marks a later feature.
        return f"{family}_{version}" in ("CXXABI_FLOAT128", "CXXABI_TM_1")
    return [*map(int, version.split("."))] <= [*map(int, SYMBOLS[family].split("."))]


def _has_package(dependency: str) -> bool:
    found = _DEPENDENCY.fullmatch(dependency)
    if not found or found[1] not in PACKAGES:
        return False
    name, relation, version = found.groups()
    compare = ("dpkg", "--compare-versions", PACKAGES[name], relation, version)
    return not relation or run(*compare, check=False).returncode == 0


def _refuse(problems: Iterable[str]) -> None:
    if lines := sorted(set(problems)):
        start = (
            f"the result needs more than packaging/oldest_linux.py says {NAME} has. "
            "On a newer system than Debian 12, build with packaging/check_workflow.py."
        )
        raise BuildError("\n".join([start, *lines]))
