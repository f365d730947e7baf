# PyInstaller's recipe for every system: one folder with two programs. packaging/build.py runs it.
# ruff: noqa: F821

import sys
from pathlib import Path

sys.path.insert(0, SPECPATH)

import icons
import macos
import notices
import trim
import versions
from common import PACKAGING, ROOT, VERSION
from PyInstaller.depend.bindepend import get_imports

work = Path(DISTPATH).resolve()
icons.write_all(work)


def own_modules():
    paths = (path.relative_to(ROOT).with_suffix("") for path in (ROOT / "erlangcalc").rglob("*.py"))
    return [".".join(path.parts).removesuffix(".__init__") for path in paths]


analysis = Analysis(
    [str(PACKAGING / "entry.py")],
    pathex=[str(ROOT)],
    datas=[(str(ROOT / name), f"erlangcalc/{name}") for name in ("resources", "docs")],
    # Calculators and tabs are imported by name, which the analysis cannot follow.
    hiddenimports=own_modules(),
    excludes=trim.EXCLUDED_MODULES,
)
files = trim.trimmed(
    analysis.binaries + analysis.datas,
    links_to=lambda source: {Path(name).name for name, _ in get_imports(source)},
)
licences = notices.gather(
    modules=[name for name, _, _ in analysis.pure],
    libraries=[Path(entry[1]) for entry in files if trim.is_system_library(entry)],
    folder=work / "licences",
)
files += [(f"erlangcalc/resources/licences/{path.name}", str(path), "DATA") for path in licences]


def version_resource(name):
    """What Explorer and the task manager show for a program."""
    from PyInstaller.utils.win32 import versioninfo as info

    numbers = (*versions.numbers(VERSION), 0)
    texts = {
        "FileDescription": "erlangcalc",
        "FileVersion": VERSION,
        "OriginalFilename": f"{name}.exe",
        "ProductName": "erlangcalc",
        "ProductVersion": VERSION,
    }
    table = info.StringTable("040904B0", [info.StringStruct(*item) for item in texts.items()])
    language = info.VarFileInfo([info.VarStruct("Translation", [0x0409, 1200])])
    fixed = info.FixedFileInfo(filevers=numbers, prodvers=numbers)
    return info.VSVersionInfo(fixed, [info.StringFileInfo([table]), language])


modules = PYZ(analysis.pure)


def program(name, console):
    windows = sys.platform == "win32"
    extras = {"icon": str(work / "icon.ico"), "version": version_resource(name)} if windows else {}
    return EXE(
        modules,
        analysis.scripts,
        exclude_binaries=True,
        name=name,
        console=console,
        upx=False,
        **extras,
    )


# On macOS the first program is the one that the .app starts.
programs = program("erlangcalc-gui", console=False), program("erlangcalc", console=True)
bundle = COLLECT(*programs, files, upx=False, name="erlangcalc")

if sys.platform == "darwin":
    BUNDLE(
        bundle,
        name="erlangcalc.app",
        icon=str(work / "icon.icns"),
        bundle_identifier="org.erlangcalc.erlangcalc",
        info_plist=macos.info_plist(VERSION),
    )
