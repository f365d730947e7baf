"""The command line with long plans, slow work, and output that goes nowhere."""

import errno
import io
import json
import os
import re
import shlex
import signal
import subprocess
import sys
import threading
import time
import tracemalloc

import numpy as np
import pytest

from erlangcalc.calculators import CALCULATORS
from erlangcalc.cli import as_json, main, meter
from erlangcalc.planning.intervals import Intervals
from erlangcalc.progress import checkpoint
from erlangcalc.shipped import RESOURCES
from tests.reference import DATA

COMMAND = [sys.executable, "-m", "erlangcalc"]
SHORT = "blocking --servers 4 --load 2"
LONG = "dimension --table-servers 1-3000"
SAMPLES = {"forecast": "forecast-week.csv", "log": "call-log.csv"}
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and a pseudo-terminal")


@pytest.fixture
def forecast(tmp_path):
    def write(rows):
        starts = np.datetime64("2026-03-02T00:00") + np.arange(rows) * np.timedelta64(30, "m")
        lines = (f"{start},{20 + row % 61},180\n" for row, start in enumerate(starts.astype(str)))
        (path := tmp_path / "forecast.csv").write_text("Start,Calls,AHT\n" + "".join(lines))
        return f"plan {shlex.quote(str(path))} --service-level 80%"

    return write


@pytest.mark.parametrize("rows", [1, 2000, 4001])
def test_streamed_json_is_the_text_that_json_itself_would_write(run, forecast, rows):
    status, out, _ = run(f"{forecast(rows)} --interval 30min --json")
    document = json.loads(out)
    assert (status, out) == (0, json.dumps(document, indent=2) + "\n")
    calls = [row["calls"] for row in document["results"]["intervals"]]
    assert calls == [20 + row % 61 for row in range(rows)]


def test_writing_json_takes_no_more_memory_for_more_rows():
    def peak(rows):
        ones = np.ones(rows)
        calculator = CALCULATORS["plan"].with_data(
            Intervals(np.arange(rows) * 1800, 1800 * ones, ones, ones)
        )
        result = calculator.solve(calculator.case({}))
        table = result.table()
        tracemalloc.start()
        try:
            for _ in as_json.pieces({}, result, [], table):
                pass
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(16_000) < 1.2 * peak(4000)


def rows_in(text):
    return len(re.findall(r"(?m)^ *\w{3} \d+ \w{3}, \d\d:\d\d ", text))


def test_a_long_plan_is_summed_up_and_says_how_to_get_it_all(run, forecast):
    assert rows_in(run(forecast(200))[1]) == 200
    line = forecast(2500)
    summary = run(line)[1]
    assert (rows_in(summary), len(re.findall(r"(?m)^ *Mon ", summary))) == (0, 8)
    assert "This sums up 2,500 intervals. Add --table" in summary
    whole = run(f"{line} --table")[1]
    assert rows_in(whole) == 2500
    assert len({len(row) for row in whole.split("\n\n")[2].splitlines()}) == 1  # in columns


def test_a_long_log_shows_the_intervals_around_its_peak(run, tmp_path):
    days = (f"2026-03-{day:02d} {hour}:10:07,60\n" for day in range(2, 12) for hour in (10, 22))
    (path := tmp_path / "log.csv").write_text(
        f"start,duration\n{''.join(days)}2026-03-07 15:00:00,900\n"
    )
    out = run(f"log {shlex.quote(str(path))}")[1]
    assert rows_in(out) == 24
    assert "\nSat 7 Mar, 15:00" in out


def test_any_command_prints_its_table_when_asked(run):
    matrix = ";".join(" ".join(["1/20"] * 20) for _ in range(20))
    brief, whole = (run(f'markov --matrix "{matrix}" {flag}')[1] for flag in ("", "--table"))
    assert ("--table" in brief, "--table" in whole) == (True, False)
    assert sum(line.split()[1:2] == ["5.00"] for line in whole.splitlines()) >= 20


def test_a_warning_comes_first_and_its_flag_can_be_pasted(run, answer):
    line = "delay --load 100 --holding-time 3min --max-answer-speed 60s --patience 20s"
    warning = run(line)[1].splitlines()[3]
    assert warning == f"Warning: {answer(line)['notices'][0]}"
    flag = warning.rpartition("Add ")[2].rstrip(".")
    assert answer(f"{line} {flag}")["results"]["abandonment"] <= 0.05


@pytest.mark.skipif(not os.access("/dev/full", os.W_OK), reason="needs /dev/full")
@pytest.mark.parametrize("line", [SHORT, f"{LONG} --json", "--help"])
def test_a_full_disk_gives_one_line(line):
    with open("/dev/full", "w") as full:  # noqa: PTH123
        done = subprocess.run([*COMMAND, *line.split()], stdout=full, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr.count(b"\n")) == (1, 1)
    assert os.strerror(errno.ENOSPC).encode() in done.stderr


@pytest.mark.parametrize("line", [SHORT, LONG])
@pytest.mark.parametrize("errors_too", [False, True])
def test_a_closed_pipe_gives_one_line_and_is_no_failure(line, errors_too):
    reader, writer = os.pipe()
    os.close(reader)
    errors = writer if errors_too else subprocess.PIPE
    done = subprocess.run([*COMMAND, *line.split()], stdout=writer, stderr=errors)
    os.close(writer)
    assert done.returncode == 0
    assert errors_too or done.stderr.count(b"\n") == done.stderr.count(b"pipe") == 1


class WindowsPipe(io.StringIO):
    def write(self, text):
        raise OSError(errno.EINVAL, "Invalid argument")


def test_so_does_a_closed_pipe_on_windows(run, monkeypatch):
    monkeypatch.setattr(sys, "stdout", WindowsPipe())
    status, _, err = run(SHORT)
    assert (status, err.count("\n")) == (0, 1)
    assert "closed the pipe" in err


@pytest.mark.parametrize(("fault", "status"), [(MemoryError, 1), (KeyboardInterrupt, 130)])
@pytest.mark.parametrize("place", ["parser.parse", "calculate.matching.match"])
def test_no_memory_and_ctrl_c_give_one_line(run, monkeypatch, fault, status, place):
    def fail(*_):
        raise fault

    monkeypatch.setattr(f"erlangcalc.cli.{place}", fail)
    found, out, err = run(SHORT)
    assert (found, out, err.count("\n")) == (status, "", 1)


@pytest.mark.parametrize("name", ["old.pdf", "old.html"])
def test_ctrl_c_lets_a_drawing_end_and_keeps_the_old_report(run, qapp, monkeypatch, tmp_path, name):
    from erlangcalc.gui.plots import export

    finished = []

    def interrupting(draw):
        def interrupted(*arguments):
            signal.raise_signal(signal.SIGINT)
            finished.append(draw(*arguments))
            return finished[-1]

        return interrupted

    for kind in ("as_image", "as_svg"):
        monkeypatch.setattr(export, kind, interrupting(getattr(export, kind)))
    (path := tmp_path / name).write_text("old")
    usual = signal.getsignal(signal.SIGINT)
    outcome = run(shlex.join(["report", str(DATA / "project-v1.ecalc"), "-o", str(path)]))
    assert outcome == (130, "", "erlangcalc report: interrupted\n")
    assert (len(finished), path.read_text(), signal.getsignal(signal.SIGINT)) == (1, "old", usual)


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
@pytest.mark.parametrize("key", CALCULATORS)
def test_every_sign_has_a_plain_spelling(key, encoding, monkeypatch):
    examples = (f"{example} --working" for example in CALCULATORS[key].command_examples)
    quick = [line for line in examples if "--json" not in line and key != "simulate"]
    if file := CALCULATORS[key].abilities.takes_file:
        monkeypatch.chdir(RESOURCES / "samples")
        quick = [f"{SAMPLES[file.kind]} {quick[0].partition(' ')[2]}"]
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(written := io.BytesIO(), encoding))
    with pytest.raises(SystemExit):
        main([key, "--help"])
    for line in quick:
        assert main([key, *shlex.split(line)]) == 0
    text = written.getvalue().decode(encoding)
    assert "\\" not in text
    assert text.count("?") == text.count("? ") + text.count("?\n")
    assert ("0->1" in text and "lambda delta" in text) == (key == "markov")


class Terminal(io.StringIO):
    def __init__(self):
        super().__init__()
        self.drawn = threading.Event()

    def isatty(self):
        return True

    def write(self, text):
        self.drawn.set()
        return super().write(text)


def test_progress_shows_after_the_quiet_seconds_and_is_wiped(monkeypatch):
    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    monkeypatch.setattr(meter, "_REDRAW_SECONDS", 0.001)
    monkeypatch.setattr(meter, "QUIET_SECONDS", 3600)
    meter.Meter().run("Quick", lambda: time.sleep(0.05))
    assert terminal.getvalue() == ""
    monkeypatch.setattr(meter, "QUIET_SECONDS", 0.2)
    meter.Meter().run("Slow", lambda: (checkpoint(0.4), terminal.drawn.wait(30)))
    _, *_, last, wiped, rest = terminal.getvalue().split("\r")
    assert last.startswith("Slow... 40 %")
    assert (wiped.strip(), len(wiped) >= len(last), rest) == ("", True, "")


def test_progress_stays_out_of_a_log_file(run, monkeypatch):
    monkeypatch.setattr(meter, "_REDRAW_SECONDS", 0.001)
    monkeypatch.setattr(meter, "QUIET_SECONDS", 0)
    assert run(LONG)[::2] == (0, "")


@posix_only
def test_ctrl_c_on_a_real_terminal_ends_long_work_cleanly():
    import pty

    ours, theirs = pty.openpty()
    line = "simulate --agents 14 --load 10 --calls 100000000"
    with subprocess.Popen([*COMMAND, *line.split()], stdout=subprocess.PIPE, stderr=theirs) as slow:
        os.close(theirs)
        shown = b""
        while b"%" not in shown:
            shown += os.read(ours, 1000)
        slow.send_signal(signal.SIGINT)
        while not shown.endswith(b"\n"):
            shown += os.read(ours, 1000)
        assert (slow.wait(), slow.stdout.read()) == (130, b"")
    os.close(ours)
    assert shown.decode().split("\r")[-2:] == ["erlangcalc simulate: interrupted", "\n"]
