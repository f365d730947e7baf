"""The checks that read or write a file."""

import math
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QByteArray
from PySide6.QtGui import QImage

from erlangcalc.files.project.model import Project
from erlangcalc.files.report import build_report, usual_contents
from erlangcalc.files.samples import sample
from erlangcalc.framework.calculator import DataKind
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.tabular import table_as_cells
from erlangcalc.gui import reports
from erlangcalc.gui.plots import export
from erlangcalc.gui.printing import new_printer
from erlangcalc.gui.project.controls import example_projects
from erlangcalc.gui.selftest.steps import (
    Failure,
    calculator_tab,
    check_views,
    expect,
    has_curves,
    settle,
)
from erlangcalc.gui.tabs.compare import CompareTab
from erlangcalc.gui.tabs.plan import PlanTab
from erlangcalc.gui.window import Window
from erlangcalc.studies.comparison import Comparison


def _import(window: Window, path: Path, key: str, figure: str, value: float) -> None:
    tab, importer = calculator_tab(window, key), window.opener.importer
    window.opener.open_file(path)
    settle(tab)
    if not importer.use.isEnabled():
        importer.reject()
        raise Failure(importer.problem.text() or importer.question.text.text())
    importer.use.click()
    settle(tab)
    expect(window.workspace.project.source_of(key) == path.name, f"{path.name} is not in use")
    if tab.result is None:
        raise Failure(tab.answer.notice.text())
    found = tab.result.named[figure].value
    expect(math.isclose(found, value, rel_tol=1e-9), f"{path.name} gave {found}")


def check_plan(window: Window, home: Path) -> None:
    """Check a forecast's plan, and its exports.

    100 calls of 3 minutes in half an hour need 14 agents. Each export is read back.
    """
    forecast = home / "forecast.csv"
    forecast.write_text("Start,Calls,AHT (s)\n08:00,100,180\n08:30,0,180\n")
    _import(window, forecast, "plan", "staff_hours", 7)
    if not isinstance(tab := window.tab("plan"), PlanTab):
        raise Failure("there is no Day plan tab")
    for path in (home / "plan.xlsx", home / "plan.csv"):
        tab.export_plan(path)
        settle(tab)
        _import(window, path, "plan", "staff_hours", 7)


def check_log(window: Window, home: Path) -> None:
    """Check the figures of two imported call logs.

    In the first, a call of 3 minutes begins in every minute from 10:00 to 11:59.
    """
    calls = (f"2026-03-17 {10 + n // 60}:{n % 60:02d}:00,180\n" for n in range(120))
    (log := home / "calls.csv").write_text("Start,Duration (s)\n" + "".join(calls))
    _import(window, log, "log", "busy_hour_load", 3)
    # Only a layout file tells that this event states a wait of 60 s and a talk of 300 s.
    (log := home / "queue_log").write_text(
        "1773742000|1773741640.1|Sales|SIP/101|COMPLETEAGENT|60|300|1"
    )
    _import(window, log, "log", "mean_holding_time", 360)


def check_sample(window: Window, key: str, kind: DataKind) -> None:
    window.tab(key).take_data(sample(kind))
    check_views(window, key)


def check_exports(window: Window) -> None:
    from PySide6.QtSvg import QSvgRenderer

    tab = calculator_tab(window, "blocking")
    picture = tab.plots.canvas.picture
    if picture is None:
        raise Failure("there is no plot")
    expect(has_curves(QImage.fromData(export.as_png(picture, tab.fmt))), "the PNG is blank")
    svg = export.as_svg(picture, tab.fmt)
    expect(QSvgRenderer(QByteArray(svg)).isValid() and b"<path" in svg, "the SVG is not valid")


def start_afresh(window: Window) -> None:
    """Drop the work without the question “Save the changes?”, which nobody would answer."""
    window.workspace.start(Project.blank(window.workspace.project.style))


def check_project(window: Window, home: Path) -> None:
    """Check that a project is saved, reopened and compared.

    Two scenarios, with the imported data: 4 lines at 2 E lose 2/21, and 1 line 2/3.
    """
    workspace, path = window.workspace, home / "project.ecalc"
    project = replace(workspace.project, title="Self-test", notes="Two options")
    for name, lines in (("One", "1"), ("Four", "4")):
        typed = {"servers": lines, "load": "2"}
        case = project.calculator("blocking").case(typed, project.style)
        project = project.with_case("blocking", case).with_scenario(name, "blocking")
    workspace.start(project, saved=False)
    workspace.save(path, "blocking")
    start_afresh(window)
    workspace.open(path)
    expect(workspace.project.notes == project.notes, "the notes were lost")
    cells = table_as_cells(_compared(window, "blocking").table, Formatter())
    expect("66.666666" in cells and "9.5238095" in cells, "Compare has other figures")


def _compared(window: Window, key: str) -> Comparison:
    tab = window.go_to("compare")
    if not isinstance(tab, CompareTab):
        raise Failure("there is no Compare tab")
    tab.select_calculator(key, window.workspace.project)
    tab.refresh()
    settle(tab)
    if tab.comparison is None:
        raise Failure(tab.answer.notice.text())
    expect(has_curves(tab.plots.canvas.grab().toImage()), "the plot in Compare is blank")
    return tab.comparison


def check_example_projects(window: Window) -> None:
    expect(example_projects(), "there are none")
    for path in example_projects():
        window.workspace.open(path, as_copy=True)
        for key in usual_contents(window.workspace.project):
            tab = calculator_tab(window, key)
            settle(tab)
            expect(tab.result, f"{path.name}: {tab.answer.notice.text()}")


def check_reports(home: Path) -> None:
    project = Project.blank()
    case = project.calculator("blocking").case({"servers": "4", "load": "2"})
    report = build_report(
        project.with_case("blocking", case), ["blocking"], "Self-test", Formatter()
    )
    for name in ("report.html", "report.pdf"):
        reports.save(report, Formatter(), home / name)
    page = (home / "report.html").read_bytes()
    expect(b"9.52" in page and b"image/svg+xml" in page, "the web page lacks its answer or plots")
    printer = new_printer(report.title)
    printer.setOutputFileName(str(home / "printed.pdf"))
    reports.paint_pages(report, Formatter(), printer)
    for name in ("report.pdf", "printed.pdf"):
        pdf = (home / name).read_bytes()
        expect(b"/Font" in pdf and b"/Subtype /Image" in pdf, f"{name} lacks its text or plots")
