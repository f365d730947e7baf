"""The Windows installer and the portable zip. Given a Windows bundle, this runs on Linux too."""

import os
import zipfile
from pathlib import Path, PureWindowsPath

import versions
from common import PACKAGING, VERSION, BuildError, require_tool, run

SIZE_LIMITS = {"-setup.exe": 50}
# The oldest that Qt supports (doc.qt.io/qt-6/windows.html).
OLDEST_NAME, OLDEST_BUILD = "Windows 10 version 1809", 17763
PROGRAMS = ("erlangcalc-gui.exe", "erlangcalc.exe")
# The name that erlangcalc.files.settings looks for beside the program.
PORTABLE_FOLDER = "portable-settings"

_PORTABLE_NOTE = """\
While this folder is here, erlangcalc keeps its settings in it, so they travel with the program.
Delete the folder to keep them in each user's own profile, %APPDATA%\\erlangcalc.
They also go there when this folder cannot be written to.
"""


def check_tools() -> None:
    _makensis()


def _makensis() -> str:
    # NSIS's own installer does not put it on PATH.
    folders = filter(None, map(os.environ.get, ("ProgramFiles(x86)", "ProgramFiles")))
    remedy = "install NSIS 3 (Windows: winget install NSIS.NSIS; Debian: apt-get install nsis)"
    return require_tool("makensis", remedy, *(Path(f, "NSIS", "makensis.exe") for f in folders))


def package(bundle: Path, staging: Path) -> list[Path]:
    return [installer(bundle, staging), portable_zip(bundle, staging)]


def installer(bundle: Path, staging: Path, version: str = VERSION, processor: str = "x86") -> Path:
    """`processor` is that of the installer's own code; NSIS for Windows comes with x86 alone.

    The icon is the icon.ico beside the bundle.
    """
    bundle, staging = bundle.resolve(), staging.resolve()
    for name in PROGRAMS:
        if not (bundle / name).is_file():
            raise BuildError(f"{bundle} is not a Windows bundle: it lacks {name}")
    output, listing = staging / f"erlangcalc-{version}-windows-setup.exe", staging / "contents.nsh"
    listing.write_text(contents(bundle), encoding="utf-8")
    definitions = {
        "TARGET": f"{processor}-unicode",
        "VERSION": version,
        "NUMERIC_VERSION": f"{versions.dotted(version)}.0",
        "OLDEST_BUILD": OLDEST_BUILD,
        "OLDEST_NAME": OLDEST_NAME,
        "BUNDLE": bundle / "*",
        "ICON": bundle.parent / "icon.ico",
        "CONTENTS": listing,
        "OUTPUT": output,
    }
    options = [f"-D{name}={value}" for name, value in definitions.items()]
    try:
        run(_makensis(), "-V2", "-WX", *options, PACKAGING / "nsis" / "installer.nsi")
    finally:
        listing.unlink()
    return output


def contents(bundle: Path) -> str:
    """NSIS code that removes the bundle by name, so that nothing else in its folder is touched."""

    def installed(path: Path) -> str:
        name = str(PureWindowsPath(path.relative_to(bundle))).replace("$", "$$")
        return f'"$INSTDIR\\{name}"'

    # In reverse, a folder comes after all that it holds.
    paths = sorted(bundle.rglob("*"), reverse=True)
    files = [path for path in paths if path.is_file()]
    lines = [
        f"!define SIZE_KB {sum(file.stat().st_size for file in files) // 1024}",
        "!macro RemoveFiles",
        *(f"Delete {installed(file)}" for file in files),
        "!macroend",
        "!macro RemoveFolders",
        *(f"RMDir {installed(path)}" for path in paths if path.is_dir()),
        "!macroend",
    ]
    return "\n".join(lines) + "\n"


def portable_zip(bundle: Path, staging: Path, version: str = VERSION) -> Path:
    output = staging / f"erlangcalc-{version}-windows-portable.zip"
    top = f"erlangcalc-{version}"
    # Deflate is the one method that every version of Explorer unpacks.
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for path in sorted(bundle.rglob("*")):
            archive.write(path, f"{top}/{path.relative_to(bundle).as_posix()}")
        note = _PORTABLE_NOTE.replace("\n", "\r\n")
        archive.writestr(f"{top}/{PORTABLE_FOLDER}/README.txt", note)
    return output
