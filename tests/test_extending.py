"""The recipes in docs/architecture.md, followed in a copy of the package."""

import json
import os
import shutil
import subprocess
import sys
import textwrap

import pytest

import erlangcalc
from tests.test_docs import ROOT, blocks, read


class Copy:
    def __init__(self, folder):
        self.folder = folder
        for name in ("erlangcalc", "resources", "docs"):
            shutil.copytree(ROOT / name, folder / name)

    def add_after(self, module, line, added):
        path = self.folder / "erlangcalc" / module
        assert read(path).count(f"{line}\n") == 1
        path.write_text(read(path).replace(f"{line}\n", f"{line}\n{added}\n"), encoding="utf-8")

    def python(self, *arguments):
        settings = {"QT_QPA_PLATFORM": "offscreen", "ERLANGCALC_HOME": str(self.folder / "home")}
        done = subprocess.run(
            [sys.executable, *arguments],
            cwd=self.folder,
            env={**os.environ, **settings, "PYTHONPATH": str(self.folder), "PYTHONUTF8": "1"},
            capture_output=True,
            encoding="utf-8",
            check=False,
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    def command(self, line):
        return self.python("-m", "erlangcalc", *line.split())

    def script(self, text):
        return json.loads(self.python("-c", textwrap.dedent(text)))


@pytest.fixture
def copy(tmp_path):
    return Copy(tmp_path)


def test_a_calculator_is_its_folder_and_one_line(copy):
    (source,) = blocks(ROOT / "docs" / "architecture.md", "python")
    folder = copy.folder / "erlangcalc" / "calculators" / "little"
    folder.mkdir()
    (folder / "__init__.py").write_text(source, encoding="utf-8")
    copy.add_after(
        "calculators/__init__.py",
        '    "log": ("Call log", "log"),',
        '    "little": ("Little", "little"),',
    )

    printed = json.loads(copy.command("little --calls 90 --per 30min --stay 4min --json"))
    assert printed["results"]["present"] == pytest.approx(12)

    called, shown, headline = copy.script("""
        import json
        from pathlib import Path
        from PySide6.QtCore import QLocale
        from PySide6.QtTest import QTest
        import erlangcalc
        from erlangcalc.files.project.file import save_project
        from erlangcalc.gui import app
        from erlangcalc.gui.selftest import settle

        called = erlangcalc.calculate("little", calls=90, per=1800, stay="4min").results["present"]
        app.application()
        window = app.open_window(Path("home"), QLocale("en_GB"))
        tab = window.go_to("little")
        tab.form.control("stay").selectAll()
        QTest.keyClicks(tab.form.control("stay"), "9min")
        settle(tab)
        save_project(window.workspace.project, Path("little.ecalc"))
        print(json.dumps([called, tab.result.named["present"].value, tab.answer.headline.text()]))
    """)
    assert (called, shown) == pytest.approx((12, 30))

    copy.command("report little.ecalc -o little.html")
    assert headline in read(copy.folder / "little.html")


def test_a_service_target_is_its_model_and_its_field(copy):
    copy.add_after(
        "models/queues/targets.py",
        "    service_level: FloatOrArray = 0.0",
        '    max_delayed: Annotated[FloatOrArray, UpperLimit("wait_probability")] = 1.0',
    )
    field = 'traffic.target_field("max_delayed", "Delayed", "5", "The most that may wait.")'
    target = f'    ServiceTarget({field}, terms.WAIT_PROBABILITY, "a", "chance of waiting"),'
    for line, added in (
        ("TARGETS = (", target),
        ("    max_abandonment: float | None = None", "    max_delayed: float | None = None"),
    ):
        copy.add_after("calculators/common/queue/targets.py", line, added)

    def is_fewest(agents, load):
        return erlangcalc.erlang_c(agents, load) <= 0.05 < erlangcalc.erlang_c(agents - 1, load)

    def results(line):
        return json.loads(copy.command(f"{line} --max-delayed 5% --json"))["results"]

    assert is_fewest(results("delay --load 10 --holding-time 180")["agents"], 10)
    # The other targets keep their meaning beside the new one, in the search of every model.
    others = "--patience 300 --lines 30 --service-level 80% --max-occupancy 50%"
    assert results(f"delay --load 10 --holding-time 180 {others}")["agents"] == 20
    most = results("delay --agents 20 --per 1h --holding-time 180")["load"]
    assert erlangcalc.erlang_c(20, most) == pytest.approx(0.05, rel=1e-3)
    week = results("plan resources/samples/forecast-week.csv")["intervals"]
    assert all(is_fewest(row["agents"], row["load"]) for row in week)
    assert "chance of waiting" in copy.command(
        "delay --load 10 --holding-time 180 --max-delayed 5%"
    )
