"""Saved tables, read back by another library."""

import codecs
import csv
import datetime as dt
import io
import zipfile
from xml.etree import ElementTree

import numpy as np
import pytest
from python_calamine import CalamineWorkbook

from erlangcalc import InputError
from erlangcalc.calculators import CALCULATORS
from erlangcalc.calculators.common import terms
from erlangcalc.calculators.common.intervals import START
from erlangcalc.calculators.plan.terms import STAFF_HOURS, SURPLUS
from erlangcalc.files import spreadsheet
from erlangcalc.files.plan_export import save_plan
from erlangcalc.files.project.model import Project
from erlangcalc.files.spreadsheet import save_table
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.input_listing import inputs_in_use
from erlangcalc.framework.numerals import PLAIN, Style
from erlangcalc.framework.results import Column, Table
from erlangcalc.framework.tabular import FIGURE
from erlangcalc.importing.cells.source import Source
from erlangcalc.importing.findings import Findings
from erlangcalc.importing.profiles import FORECAST
from erlangcalc.importing.reading import read_data
from erlangcalc.planning.intervals import DAY, Intervals
from tests.calculators.cases import switched_on

GERMAN = Style(",", ".")
MONDAY = 20_514 * DAY  # 2026-03-02
NAMES = ["=SUM(A1)", "+1", "-A1", "@A1", "<r>&</r>", 'Süd; "a", b', "{=A1}", "007"]
NAMED = Table("A/B: [x]?", (Column(FIGURE, NAMES), Column(terms.LOAD, np.full(8, -1.5))))


def sheets(path):
    book = CalamineWorkbook.from_filelike(io.BytesIO(path.read_bytes()))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def parts(path):
    with zipfile.ZipFile(path) as archive:
        texts = {name: archive.read(name).decode() for name in archive.namelist()}
    for text in texts.values():
        ElementTree.fromstring(text)
    return texts


def forecast(start, calendar):
    rows = len(start)
    calls, holding = np.array([[100, 0, 1.125], [180, 0, 187.125]])[:, :rows]
    staff = np.array([12, 1, np.nan])[:rows]
    return Intervals(np.array(start), np.full(rows, 1800.0), calls, holding, calendar, staff)


def export(path, intervals, style=PLAIN, **given):
    calculator = CALCULATORS["plan"].with_data(intervals)
    case = switched_on(calculator, given, style)
    notes = ["=1+1", "Read “Calls offered” as calls."]
    result = calculator.solve(case, style)
    save_plan(path, calculator, case, result, Formatter(style), notes)
    return result


def test_a_plan_as_a_workbook(tmp_path):
    path = tmp_path / "plan.xlsx"
    result = export(path, forecast(MONDAY + np.array([16, 17, 18]) * 1800, "dates"), shrinkage="30")
    book, xml = sheets(path), parts(path)
    headings, *rows = book[result.table().title]
    first, _, last = (dict(zip(headings, row, strict=True)) for row in rows)
    assert (first[START.label], first["End"]) == (dt.datetime(2026, 3, 2, 8), dt.time(8, 30))
    assert (first["Agents needed"], first["Staff needed"], first[SURPLUS.label]) == (14, 20, -8)
    assert first[terms.SERVICE_LEVEL.label] == pytest.approx(0.88835, abs=1e-5)
    assert last["Current staff"] == ""
    assert [STAFF_HOURS.label, 11] in [row[:2] for row in book["Summary"]]
    assumed = [tuple(row[1:]) for row in book["Assumptions"]]
    shrinkage, within = (CALCULATORS["plan"].fields[k].label for k in ("shrinkage", "target_time"))
    assert {(shrinkage, "30 %"), (within, "20 s"), ("File", "=1+1")} <= set(assumed)
    assert 'state="frozen"' in xml["xl/worksheets/sheet1.xml"]
    assert 'formatCode="0.00%"' in xml["xl/styles.xml"]
    assert xml["xl/charts/chart1.xml"].count("<c:ser>") == 4
    _, _, scheduled, _ = result.charts[0].build().curves
    names, *points = book["Chart data"]
    assert max(point[names.index(scheduled.label)] for point in points) == 20


@pytest.mark.parametrize(
    ("name", "style"), [("a.xlsx", PLAIN), ("a.csv", PLAIN), ("a.CSV", GERMAN)]
)
@pytest.mark.parametrize(
    ("start", "calendar", "options"),
    [
        ([28_800], "times", {}),
        ([0, 1800, 7200], "times", {}),
        ([DAY - 1800, DAY, DAY + 1800], "times", {}),
        ([3600, 5400, DAY + 3600], "times", {"repeats": "days"}),
        ([4 * DAY, 5 * DAY + 1800, 7 * DAY], "weekdays", {}),
        ([MONDAY - 1800, MONDAY, MONDAY + 9 * DAY], "dates", {}),
    ],
)
def test_a_plan_reads_back_as_its_forecast(tmp_path, name, style, start, calendar, options):
    intervals, path = forecast(start, calendar), tmp_path / name
    export(path, intervals, style, volume="100", handling="100", patience="60", hourly_cost="9")
    again = read_data(Source.of_file(path), FORECAST, options, Findings())
    assert again.calendar == calendar
    for part in ("start", "length", "calls", "holding_time", "staff"):
        np.testing.assert_allclose(getattr(again, part), getattr(intervals, part), rtol=1e-12)


def test_text_stays_text_in_a_workbook(tmp_path):
    save_table(path := tmp_path / "a.xlsx", NAMED, Formatter())
    (rows,) = sheets(path).values()
    assert rows[1:] == [[name, -1.5] for name in NAMES]
    assert "<f" not in parts(path)["xl/worksheets/sheet1.xml"]


@pytest.mark.parametrize(("style", "mark", "number"), [(PLAIN, ",", "-1.5"), (GERMAN, ";", "-1,5")])
def test_csv_suits_the_locale_and_runs_no_formula(tmp_path, style, mark, number):
    save_table(path := tmp_path / "a.csv", NAMED, Formatter(style))
    assert path.read_bytes().startswith(codecs.BOM_UTF8)
    rows = list(csv.reader(path.read_text("utf-8-sig").splitlines(), delimiter=mark))
    guarded = ["'" + name for name in NAMES[:4]] + NAMES[4:]
    assert rows[1:] == [[name, number] for name in guarded]


@pytest.mark.parametrize(
    ("calculator", "mode"),
    [
        pytest.param(c, m.key, id=f"{c.key}-{m.key}")
        for c in map(Project.blank().calculator, CALCULATORS)
        for m in c.modes
    ],
)
def test_every_calculators_table_and_charts_can_be_saved(tmp_path, calculator, mode):
    case, path = calculator.case({"mode": mode}), tmp_path / "a.xlsx"
    result, inputs = calculator.solve(case), inputs_in_use(calculator, case, Formatter())
    table = result.table()
    for chart in result.charts or [None]:
        save_table(path, table, Formatter(), result=result, inputs=inputs, chart=chart)
        assert ("xl/charts/chart1.xml" in parts(path)) == bool(chart and chart.build().curves)
    rows, summary, assumed, *_ = sheets(path).values()
    assert (len(rows), len(rows[0])) == (len(table) + 1, len(table.columns))
    assert summary[0][0].split() == result.headline.split()
    assert [tuple(row[1:]) for row in assumed[2:]][: len(inputs)] == inputs


def test_a_table_of_classes_is_told_class_by_class():
    shared = CALCULATORS["shared"]
    case = shared.case({"names": "Voice;", "loads": "2.5;72 CCS", "limits": ";4"}, GERMAN)
    told = dict(inputs_in_use(shared, case, Formatter(GERMAN)))
    assert "Voice" in told["Class 1"]
    assert "2,5 E" in told["Class 1"]
    assert "2 E" in told["Class 2"]
    assert "inf" not in told["Class 1"]


def test_a_refused_save_leaves_everything_as_it_was(tmp_path, monkeypatch):
    (old := tmp_path / "old.xlsx").write_text("old")
    (folder := tmp_path / "folder.csv").mkdir()
    monkeypatch.setattr(spreadsheet, "MOST_WORKBOOK_CELLS", 15)
    refusals = {
        old: "16 cells",
        folder: "cannot be saved",
        tmp_path / "absent" / "a.csv": "cannot be saved",
        tmp_path / "a.pdf": "end the name in",
    }
    for path, message in refusals.items():
        with pytest.raises(InputError, match=message):
            save_table(path, NAMED, Formatter())
    assert (set(tmp_path.iterdir()), old.read_text()) == ({old, folder}, "old")


def test_every_sheet_prints_one_page_wide(tmp_path):
    export(path := tmp_path / "plan.xlsx", forecast([0, 1800], "times"))
    xml = parts(path)
    assert all('fitToPage="1"' in xml[f"xl/worksheets/sheet{n}.xml"] for n in (1, 2, 3))
