"""Packs erlangcalc.app as a disk image, for the kind of processor it is built on."""

import platform
import shutil
import time
from pathlib import Path

import mach_o
import versions
from common import VERSION, BuildError, files_in, require_tool, run

SIZE_LIMITS = {".dmg": 100}
# What the wheels of numpy and scipy that pip picks are built for, on both kinds of processor.
OLDEST = "14.0"
_ATTEMPTS = 5


def check_tools() -> None:
    for tool in ("codesign", "ditto", "hdiutil"):
        require_tool(tool, "it is part of macOS, so build on a Mac")
    # PyInstaller edits the libraries it collects with these.
    for tool in ("install_name_tool", "lipo"):
        require_tool(tool, "install Apple's command line tools: xcode-select --install")


def info_plist(version: str) -> dict[str, object]:
    """What is added to PyInstaller's Info.plist, or replaced in it."""
    return {
        "CFBundleExecutable": "erlangcalc-gui",
        # Both take only numbers.
        "CFBundleShortVersionString": versions.dotted(version),
        "CFBundleVersion": versions.dotted(version),
        "LSMinimumSystemVersion": OLDEST,
        # PyInstaller would take this from the console program, and hide the app from the Dock.
        "LSBackgroundOnly": False,
        "CFBundleDocumentTypes": [
            {
                "CFBundleTypeName": "erlangcalc project",
                "CFBundleTypeExtensions": ["ecalc"],
                "CFBundleTypeRole": "Editor",
            }
        ],
        "NSHighResolutionCapable": True,
        "NSRequiresAquaSystemAppearance": False,
    }


def check_oldest(bundle: Path) -> None:
    """pip picks the newest wheel that the builder can run, which may be too new for a user."""
    promised = tuple(map(int, OLDEST.split(".")))
    too_new = [
        f"{file.relative_to(bundle)} needs macOS {needed[0]}.{needed[1]}"
        for file in files_in(bundle)
        if (needed := mach_o.oldest_macos(file)) > promised
    ]
    if too_new:
        remedy = "lock older packages, or raise OLDEST in packaging/macos.py"
        raise BuildError(
            "\n".join([f"the app would not run on macOS {OLDEST}; {remedy}", *too_new])
        )


def package(bundle: Path, staging: Path) -> list[Path]:
    check_oldest(bundle)
    volume = staging / "volume"
    volume.mkdir()
    app = volume / bundle.name
    # ditto keeps the links and extended attributes that a signature covers.
    run("ditto", bundle, app)
    # Apple silicon runs no unsigned code. "-" is an ad-hoc signature: it names no developer, so
    # Gatekeeper still asks before the first start.
    run("codesign", "--force", "--deep", "--sign", "-", app)
    run("codesign", "--verify", "--deep", "--strict", app)
    (volume / "Applications").symlink_to("/Applications")
    image = staging / f"erlangcalc-{VERSION}-macos-{platform.machine()}.dmg"
    _create(image, volume)
    run("hdiutil", "verify", image)
    shutil.rmtree(volume)
    return [image]


def _create(image: Path, volume: Path) -> None:
    """hdiutil now and then fails with "Resource busy" (actions/runner-images issue 7522)."""
    options = ("-ov", "-volname", "erlangcalc", "-fs", "HFS+", "-format", "ULMO")
    for attempt in range(1, _ATTEMPTS + 1):
        try:
            run("hdiutil", "create", *options, "-srcfolder", volume, image)
        except BuildError:
            if attempt == _ATTEMPTS:
                raise
            time.sleep(5 * attempt)
        else:
            return
