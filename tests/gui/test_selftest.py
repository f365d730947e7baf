import ast
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

from PySide6.QtGui import QImage

import erlangcalc
from erlangcalc.cli import main
from erlangcalc.gui import selftest
from erlangcalc.gui.plots import drawing
from erlangcalc.gui.tabs import TABS


def test_it_passes_pictures_each_tab_reaches_every_late_import_and_leaves_settings_alone(
    qapp, tmp_path, monkeypatch
):
    """In one test, since a run takes a quarter of a minute."""
    monkeypatch.setenv("ERLANGCALC_HOME", str(tmp_path / "home"))
    script = "import sys, erlangcalc.cli as c; assert not c.main(sys.argv[1:]); print(*sys.modules)"
    command = [sys.executable, "-c", script, "selftest", "--screenshots", tmp_path / "pictures"]
    printed = subprocess.run(command, capture_output=True, check=True).stdout.decode("latin-1")
    assert ", 0 failed" in printed
    late = set(late_imports())
    assert "PySide6.QtSvg" in late
    assert late <= set(printed.splitlines()[-1].split())
    for tab in TABS:
        assert QImage(str(tmp_path / "pictures" / f"{tab.key}.png")).width() == 1280
    assert not (tmp_path / "home").exists()


def test_it_fails_on_a_wrong_answer_and_on_a_blank_plot(qapp, monkeypatch, capsys):
    monkeypatch.setattr(selftest, "KNOWN", [replace(selftest.KNOWN[0], value=0.5)])
    monkeypatch.setattr(drawing.Drawing, "paint", lambda *_: None)
    assert main(["selftest"]) == 1
    report = capsys.readouterr().out
    assert "FAILED  Blocking: blocking is 0.5" in report
    assert "the PNG is blank" in report


def late_imports():
    """Every module from outside the project that is imported inside a function."""
    for path in Path(erlangcalc.__file__).parent.rglob("*.py"):
        functions = (
            n for n in ast.walk(ast.parse(path.read_bytes())) if isinstance(n, ast.FunctionDef)
        )
        for node in (node for function in functions for node in ast.walk(function)):
            if isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                yield node.module
