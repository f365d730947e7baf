"""Whatever can be saved can be opened, and so can whatever version 1 saved."""

import json
import sys
from dataclasses import asdict, replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from erlangcalc import InputError
from erlangcalc.calculators import CALCULATORS
from erlangcalc.files.project import file
from erlangcalc.files.project.file import open_project, save_project
from erlangcalc.files.project.model import (
    LONGEST_NAME,
    LONGEST_NOTES,
    MOST_SCENARIOS,
    Project,
    Scenario,
)
from erlangcalc.files.versions import ChangedMeanwhile, version_on_disk
from erlangcalc.planning import limits
from erlangcalc.planning.call_details import CallDetails, Named
from erlangcalc.planning.call_log import CallLog
from erlangcalc.planning.intervals import DAY, Intervals
from erlangcalc.studies.sweep_range import Sweep
from tests.calculators.styles import LOCALES
from tests.importing.support import refusal
from tests.reference import DATA

BLANK = Project.blank()
TEXTS = st.text(st.characters(exclude_categories=()) | st.sampled_from('019.,;" e\0\n\ud800'))
ODD_NUMBERS = [0, -1, 0.4, 1e-320, 3e11, 1e20, 1e21, np.nan, np.inf, -np.inf]
ODD_STARTS = [-(10**11), -6 * 10**10, -1, 0, 10 * DAY, 4000 * DAY, 26 * 10**10, 10**14, 10**15]


@st.composite
def numbers(draw, usual, odd=ODD_NUMBERS):
    """Three values, of which one is now and then at a limit or past it."""
    values = [usual] * 3
    if draw(st.integers(0, 4)) == 4:
        values[draw(st.integers(0, 2))] = draw(st.sampled_from(odd))
    return np.array(values)


STARTS = st.sampled_from(ODD_STARTS).flatmap(lambda start: numbers(start, ODD_STARTS))
FORECASTS = st.builds(
    Intervals,
    STARTS,
    numbers(1800.0),
    numbers(100.0),
    numbers(180.0),
    st.sampled_from(["dates", "weekdays", "times"]),
    st.none() | numbers(12.0),
    TEXTS,
    st.tuples(TEXTS),
)
AGENTS = st.builds(Named, numbers(0, [-2, -1, 1]), st.tuples(TEXTS))
LOGS = st.builds(
    CallLog,
    STARTS.map(lambda starts: np.sort(starts).astype(float)),
    numbers(180.0),
    TEXTS,
    st.builds(
        CallDetails,
        st.dictionaries(st.just("wait"), numbers(5.0)),
        st.dictionaries(st.sampled_from(["agent", "outcome"]), AGENTS, max_size=1),
    ),
)


def as_saved(value):
    """Half of a character is saved as a question mark."""
    if isinstance(value, dict):
        return {key: as_saved(each) for key, each in value.items() if not key.startswith("_")}
    if isinstance(value, tuple):
        return tuple(map(as_saved, value))
    return value.encode(errors="replace").decode() if isinstance(value, str) else value


def reopened(project, folder):
    """The project as it opens after a save, or None if the save was refused and wrote nothing."""
    (path := folder / "saved.ecalc").write_bytes(b"old")
    try:
        save_project(project, path)
    except InputError:
        assert path.read_bytes() == b"old"
        return None
    return open_project(path, project.style)


@settings(max_examples=150)
@given(FORECASTS | LOGS)
def test_any_data_is_refused_or_comes_back_whole(tmp_path_factory, data):
    part = "log" if isinstance(data, CallLog) else "forecast"
    if back := reopened(replace(BLANK, **{part: data}), tmp_path_factory.getbasetemp()):
        np.testing.assert_equal(as_saved(asdict(getattr(back, part))), as_saved(asdict(data)))


@st.composite
def typed_projects(draw):
    """Any text that the window takes, in any field."""
    project = Project.blank(draw(st.sampled_from(LOCALES)))
    key = draw(st.sampled_from(list(CALCULATORS)))
    names = st.sampled_from(list(CALCULATORS[key].fields))
    case = {**project.cases[key], **draw(st.dictionaries(names, TEXTS, max_size=4))}
    return replace(
        project.with_case(key, case).with_scenario(draw(TEXTS), key),
        title=draw(TEXTS)[:LONGEST_NAME],
        notes=draw(TEXTS),
        sweep=Sweep(key, draw(names), draw(TEXTS), draw(TEXTS), draw(TEXTS)),
    )


@settings(max_examples=100)
@given(typed_projects())
def test_any_typed_text_is_saved_and_opens(tmp_path_factory, project):
    back = reopened(project, tmp_path_factory.getbasetemp())
    assert (back.title, back.notes) == as_saved((project.title, project.notes))
    assert back.scenarios[0].name == as_saved(project.scenarios[0].name)


@pytest.mark.parametrize("filling", ["1;", '"', "\U0001f642"])
def test_fields_filled_to_the_brim_are_saved_and_open(tmp_path, filling):
    text = (filling * 32_767)[:32_767]  # the most that a text field takes
    cases = {
        k: {**BLANK.cases[k], **dict.fromkeys(CALCULATORS[k].fields, text)} for k in CALCULATORS
    }
    assert reopened(Project(cases), tmp_path)


def with_text(length):
    return BLANK.with_case("blocking", {**BLANK.cases["blocking"], "load": "x" * length})


def with_scenarios(count, name=""):
    return replace(BLANK, scenarios=(Scenario(name, "log", BLANK.cases["log"]),) * count)


@pytest.mark.parametrize(
    ("named", "limit", "make"),
    [
        ("title", LONGEST_NAME, lambda n: replace(BLANK, title="x" * n)),
        ("notes", LONGEST_NOTES, lambda n: replace(BLANK, notes="x" * n)),
        ("scenarios", MOST_SCENARIOS, with_scenarios),
        ("name", LONGEST_NAME, lambda n: with_scenarios(1, "x" * n)),
        ("load", 1_000_000, with_text),
    ],
)
def test_a_limit_is_the_same_for_saving_and_opening(tmp_path, named, limit, make):
    assert reopened(make(limit), tmp_path) == make(limit)
    with pytest.raises(InputError, match=f"{named} is longer .* {limit:,}; shorten or remove"):
        save_project(make(limit + 1), tmp_path / "more.ecalc")
    assert [path.name for path in tmp_path.iterdir()] == ["saved.ecalc"]


def version_1_with(folder, part, rows, **more):
    document = json.loads((DATA / "project-v1.ecalc").read_bytes())
    table = document["data"][part]
    table |= {"columns": table["columns"][: len(rows[0])], "rows": rows, **more}
    (path := folder / "old.ecalc").write_text(json.dumps(document))
    return path


SAVED_BY_VERSION_1 = {
    "two time zones": [["2026-03-17 12:00", 1800, 9, 180], ["2026-03-17 07:30", 1800, 9, 180]],
    "rows added up": [["2026-03-17 08:00", 1800, 3e11, 180]],
    "under a second": [["2026-03-17 08:00", 0.4, 1, 180]],
    "far days": [["Day 1 00:00", 31 * DAY, 1, 180], ["Day 10000012 00:00", 31 * DAY, 1, 180]],
}


@pytest.mark.parametrize("rows", SAVED_BY_VERSION_1.values(), ids=SAVED_BY_VERSION_1)
def test_forecasts_that_version_1_saved_and_then_refused_open(tmp_path, rows):
    calendar = "times" if rows[0][0].startswith("Day") else "dates"
    project = open_project(version_1_with(tmp_path, "forecast", rows, calendar=calendar))
    forecast = reopened(project, tmp_path).forecast
    cells = zip(forecast.length, forecast.calls, forecast.holding_time, strict=True)
    assert [[forecast.labels[n], *row] for n, row in enumerate(cells)] == rows


def test_more_rows_than_an_import_takes_open_and_save_again(tmp_path, monkeypatch):
    ours = [module for name, module in sys.modules.items() if name.startswith("erlangcalc.")]
    for limit in ("MOST_RECORDS", "MOST_INTERVALS"):
        for module in (module for module in ours if limit in vars(module)):
            monkeypatch.setattr(module, limit, 1)
    project = reopened(open_project(DATA / "project-v1.ecalc"), tmp_path)
    saved = json.loads((DATA / "project-v1.ecalc").read_bytes())["data"]
    assert len(project.log) == len(saved["log"]["rows"]) > 1
    assert len(project.forecast) == len(saved["forecast"]["rows"]) > 1


def test_a_saved_project_opens_whatever_its_size(tmp_path, monkeypatch):
    monkeypatch.setattr(file, "LARGEST_FILE", 1000)
    assert len(reopened(open_project(DATA / "project-v1.ecalc"), tmp_path).log) == 289


def test_a_lack_of_memory_is_told_in_words(tmp_path, monkeypatch):
    def exhausted(*_, **__):
        raise MemoryError

    monkeypatch.setattr(json, "loads", exhausted)
    with pytest.raises(InputError, match="close other programs and try again"):
        open_project(DATA / "project-v1.ecalc")
    with pytest.raises(InputError, match="close other programs and save again"):
        save_project(BLANK, tmp_path / "a.ecalc")


def test_an_import_refuses_what_a_project_could_not_hold(monkeypatch):
    monkeypatch.setattr(limits, "_LARGEST_FIGURE", 500)
    problem = refusal("time,calls,aht (s)\n08:00,33,180\n08:30,501,180\n").problem
    assert "501 in row 2 as calls" in problem


def test_a_file_that_changes_during_the_save_is_not_replaced(tmp_path):
    version = save_project(BLANK, path := tmp_path / "a.ecalc")
    assert version == version_on_disk(path)
    theirs = save_project(replace(BLANK, title="Theirs"), path, version)
    with pytest.raises(ChangedMeanwhile):
        save_project(replace(BLANK, title="Mine"), path, version)
    assert (version_on_disk(path), list(tmp_path.iterdir())) == (theirs, [path])
