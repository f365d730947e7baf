"""Errors about files keep their fault, remedy, value and row apart."""

import json
from dataclasses import replace

import pytest

from erlangcalc.files.examples import read_chapter
from erlangcalc.files.project.file import open_project, project_text
from erlangcalc.files.project.model import Project
from erlangcalc.files.report import build_report
from erlangcalc.files.samples import sample_forecast
from erlangcalc.framework.formatter import Formatter
from erlangcalc.studies.sweep_range import Sweep
from tests.wording import refusal


@pytest.mark.parametrize(
    ("text", "remedy", "row"),
    [
        ("", "use another copy", None),
        ("{\n\n?", "mend that line or use another copy", 3),
        ("[]", "choose a file saved by erlangcalc", None),
        ('{"format": "erlangcalc project", "format_version": 99}', "upgrade to open it", None),
    ],
)
def test_a_file_that_is_no_project(tmp_path, text, remedy, row):
    (path := tmp_path / "a.ecalc").write_text(text)
    error = refusal(open_project, path)
    assert (error.argument, error.remedy, error.row) == (str(path), remedy, row)


@pytest.mark.parametrize("cell", ["many", -3])
def test_a_bad_cell_in_a_saved_forecast(tmp_path, cell):
    document = json.loads(project_text(replace(Project.blank(), forecast=sample_forecast())))
    document["data"]["forecast"]["rows"][1][2] = cell
    (path := tmp_path / "a.ecalc").write_text(json.dumps(document))
    error = refusal(open_project, path)
    assert error.fault.startswith(f"it is damaged: data.forecast.rows has {cell!r} in row 2")
    assert (error.remedy, error.value, error.row) == ("mend that or use another copy", cell, 2)


def test_a_forecast_that_would_not_open_again():
    calls = sample_forecast().calls.copy()
    calls[1] = -3
    project = replace(Project.blank(), forecast=replace(sample_forecast(), calls=calls))
    error = refusal(project_text, project)
    assert error.fault == "the forecast has -3 in row 2 as calls, not a number from 0 to 1e+20"
    assert (error.value, error.row) == (-3, 2)


def test_a_fault_deep_in_a_trainers_file(tmp_path):
    (path := tmp_path / "own.toml").write_text('title = "A"\ncalculator = "blocking"\n')
    error = refusal(read_chapter, path)
    assert (error.argument, error.fault, error.remedy) == (
        "own.toml",
        "example 1: story is missing or empty",
        "add it",
    )


def test_a_bad_input_in_a_report():
    project = Project.blank()
    project = project.with_case("blocking", {**project.cases["blocking"], "load": "many"})
    calculator = project.calculator("blocking")
    cause = refusal(calculator.solve, project.cases["blocking"])
    error = refusal(build_report, project, ["blocking"], "", Formatter())
    assert (error.problem, error.remedy) == (calculator.labelled(cause), cause.remedy)


def test_a_bad_sweep_in_a_report():
    project = replace(Project.blank(), sweep=Sweep("blocking", "sources", "1", "5", "5"))
    error = refusal(build_report, project, ["blocking"], "", Formatter())
    assert error.remedy == "choose another, or remove the sweep in Compare"
    assert error.value == "sources"


@pytest.mark.parametrize(
    ("typed", "label"),
    [(("x", "5", "5"), "From"), (("1", "x", "5"), "To"), (("1", "5", "x"), "Points")],
)
def test_a_report_names_the_bad_part_of_a_sweep_as_its_form_does(typed, label):
    project = replace(Project.blank(), sweep=Sweep("blocking", "load", *typed))
    error = refusal(build_report, project, ["blocking"], "", Formatter())
    assert (f"“{label}”" in error.fault, error.value) == (True, "x")
