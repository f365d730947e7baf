"""`erlangcalc plan` and `erlangcalc log`."""

import errno
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from erlangcalc.calculators import CALCULATORS
from erlangcalc.calculators.common.intervals import START
from erlangcalc.shipped import RESOURCES

FILES = Path(__file__).parent.parent / "data" / "files"
EXPECTED = json.loads((FILES / "expected.json").read_text())
TARGET = "--service-level 80% --target-time 20s"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    for samples in (FILES, RESOURCES / "samples"):
        shutil.copytree(samples, tmp_path, dirs_exist_ok=True)
    (tmp_path / "bare.csv").write_text("Calls\n100\n0\n")
    (tmp_path / "gaps.csv").write_text("Time,Calls,AHT,Staff\n08:00,100,180,9\n08:30,0,,\n")
    monkeypatch.chdir(tmp_path)


def agents(document):
    return [row["agents"] for row in document["results"]["intervals"]]


@pytest.mark.parametrize("name", EXPECTED)
def test_samples(run, answer, name):
    expected = dict(EXPECTED[name])
    command = expected.pop("command")
    line = f"{command} {name} {TARGET if command == 'plan' else ''}"
    if "refused_naming" in expected:
        status, out, err = run(line)
        assert (status, out, err.count("\n")) == (2, "", 1)
        assert all(word in err for word in expected["refused_naming"])
    elif command == "plan":
        assert agents(answer(line)) == expected["agents"]
    else:
        results = answer(line)["results"]
        assert {key: results[key] for key in expected} == pytest.approx(expected)


def test_json_has_each_interval_with_null_for_the_unknown(answer):
    busy, idle = answer(f"plan gaps.csv {TARGET} --shrinkage 30%")["results"]["intervals"]
    expected = {"start": "08:00", "length": 1800, "calls": 100, "holding_time": 180, "agents": 14}
    assert (expected | {"scheduled": 20, "surplus": -11}).items() <= busy.items()
    assert busy["service_level"] == pytest.approx(0.88835, abs=1e-5)
    assert type(busy["agents"]) is int
    assert (idle["agents"], idle["holding_time"], idle["staff"]) == (0, None, None)


def test_the_service_level_keeps_its_key_by_any_definition(answer):
    results = answer(f"plan gaps.csv {TARGET} --patience 60 --service-level-of answered")["results"]
    assert results["service_level"] == pytest.approx(results["intervals"][0]["service_level"])


def test_what_was_assumed_is_said(run, answer):
    line, note = (
        "plan gaps.csv --service-level 80%",
        "“AHT” names no unit, so it was read as seconds.",
    )
    notices = answer(line)["notices"]
    assert note in notices
    assert any("--target-time 20s" in notice for notice in notices)
    assert note in run(line)[1]


def test_flags_supply_what_the_file_lacks(answer):
    document = answer(f"plan bare.csv {TARGET} --interval 30min --holding-time 3min")
    assert agents(document) == [14, 0]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (f"plan bare.csv {TARGET}", "--interval: "),
        (f"plan bare.csv {TARGET} --interval 30min", "--holding-time: "),
        (f"plan gaps.csv {TARGET} --calls-column x", "--calls-column: there is no column “x”"),
        (f"plan gaps.csv {TARGET} --volume 90", "--volume: “90”"),
        (f"plan gaps.csv {TARGET} --decimal dot", "--decimal"),
        (f"plan gaps.csv {TARGET} -o plan.pdf", ".xlsx or .csv"),
        (f"plan gaps.csv {TARGET} -o absent/plan.csv", os.strerror(errno.ENOENT)),
        ("plan gaps.csv", "--service-level: "),
        (f"plan 'two\nlines.csv' {TARGET}", "does not exist"),
        ("plan", "FILE"),
        (f"plan asterisk-Master.csv {TARGET}", "`erlangcalc log`"),
        (f"plan call-log.csv {TARGET}", "`erlangcalc log`"),
        *((f"log {n}", "`erlangcalc plan`") for n in EXPECTED if EXPECTED[n]["command"] == "plan"),
    ],
)
def test_bad_input_is_one_line(run, line, message):
    status, out, err = run(line)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert message in err


@pytest.mark.parametrize("line", [f"plan gaps.csv {TARGET}", "log call-log.csv"])
def test_the_input_is_never_overwritten(run, line):
    source = Path(line.split()[1])
    before = source.read_bytes()
    status, _, err = run(f"{line} -o {shlex.quote(str(source.resolve()))}")
    assert (status, source.read_bytes()) == (2, before)
    assert "--output" in err


@pytest.mark.parametrize("saved", ["out.xlsx", "out.csv"])
def test_a_saved_plan_gives_the_same_plan(run, answer, saved):
    assert f"Saved {saved}." in run(f"plan forecast-german.csv {TARGET} -o {saved}")[1]
    assert agents(answer(f"plan {saved} {TARGET}")) == EXPECTED["forecast-german.csv"]["agents"]


def test_a_plan_saved_with_the_first_releases_headings_is_read(answer, tmp_path):
    (saved := tmp_path / "plan.csv").write_text(
        "Start,End,Calls,Holding time (s),Agents needed,Staff needed,Service level (%),"
        "Staff on hand,Surplus,Level on hand (%),Answer speed (s),Occupancy (%),Lines,Load (E)\n"
        "2026-03-02 08:00,08:30,40,232,8,12,88.6,11,-1,78.7,6.4,62.9,12,5.16\n"
        "2026-03-02 08:30,09:00,60,228,10,15,82.1,11,-4,41.0,10.0,73.2,15,7.6\n"
    )
    intervals = answer(f"plan {shlex.quote(str(saved))} {TARGET}")["results"]["intervals"]
    found = [(row["calls"], row["holding_time"], row["staff"]) for row in intervals]
    assert found == [(40, 232, 11), (60, 228, 11)]


@pytest.mark.parametrize("saved", ["out.xlsx", "out.csv"])
def test_a_logs_saved_intervals_can_be_planned(answer, saved):
    answer(f"log asterisk-Master.csv -o {saved}")
    assert answer(f"plan {saved} {TARGET}")["results"]["calls"] == 289


@pytest.mark.parametrize(
    ("line", "mark"),
    [
        ("forecast.csv", ","),
        ("forecast-german.csv", ";"),
        ("forecast-german.csv --output-decimal point", ","),
        ("forecast.xlsx --output-decimal comma", ";"),
    ],
)
def test_a_saved_csv_is_written_as_the_input_was(answer, line, mark):
    answer(f"plan {line} {TARGET} -o out.csv")
    assert Path("out.csv").read_text("utf-8-sig").startswith(f"{START.label}{mark}")


@pytest.mark.parametrize(
    ("command", "sample"), [("plan", "forecast-week.csv"), ("log", "call-log.csv")]
)
def test_the_examples_in_the_help_run(run, command, sample):
    examples = re.findall(rf"(?m)^  erlangcalc {command} \S+(.*)", run(f"{command} --help")[1])
    assert examples
    for flags in examples:
        status, _, err = run(f"{command} {sample} {flags}")
        assert (status, err) == (0, "")


@pytest.mark.parametrize("name", CALCULATORS)
def test_the_help_describes_a_command_as_its_calculator_does(run, name):
    assert CALCULATORS[name].summary in " ".join(run("--help")[1].split())


def test_a_plain_calculator_loads_no_reader_and_no_workbook_library():
    script = (
        "import sys; from erlangcalc.cli import main;"
        "main('blocking --servers 4 --load 2'.split()); print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True, errors="replace")
    assert "erlangcalc.cli" in loaded
    assert not re.findall(
        r"erlangcalc\.(?:files|importing|calculators\.(?:plan|log))|xlsx|calamine", loaded
    )
