"""The system packages that the Linux build needs. Run as root, it installs them with apt."""

import argparse
import os
import runpy
import sys

from common import ROOT, BuildError, require_tool, run

_SYSTEM = runpy.run_path(str(ROOT / "erlangcalc/gui/system.py"))
# Everything that the bundle's Qt links to. The .deb depends on it, and dpkg-shlibdeps must see it.
LIBRARIES = tuple(
    need for group in ("OFFSCREEN", "XCB", "WAYLAND", "PRINTING") for need in _SYSTEM[group]
)
RUNTIME_PACKAGES = frozenset(need.apt for need in (*LIBRARIES, _SYSTEM["FONTS"]))
TOOLS = {
    "dpkg-deb": "dpkg",
    "dpkg-shlibdeps": "dpkg-dev",
    "objdump": "binutils",
    "strip": "binutils",
}
_REMEDY = "on Debian 12 or Ubuntu 22.04, run: sudo python packaging/linux_needs.py"


def check() -> None:
    for tool in TOOLS:
        require_tool(tool, _REMEDY)
    if lacking := _SYSTEM["missing"](LIBRARIES):
        names = ", ".join(need.name for need in lacking)
        raise BuildError(f"Qt's libraries are missing ({names}); {_REMEDY}")


def install() -> None:
    packages = sorted({*RUNTIME_PACKAGES, *TOOLS.values()})
    variables = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
    run("apt-get", "update")
    run("apt-get", "install", "--yes", "--no-install-recommends", *packages, env=variables)


if __name__ == "__main__":
    argparse.ArgumentParser(description=__doc__).parse_args()
    try:
        install()
    except BuildError as error:
        sys.exit(str(error))
