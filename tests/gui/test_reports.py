import csv
import re
import sys
import zipfile
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import pytest
from PySide6.QtCore import QStandardPaths, QTimer
from PySide6.QtGui import QColor, QImage, QPalette
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit

from erlangcalc.calculators import CALCULATORS
from erlangcalc.calculators.plan.terms import SURPLUS
from erlangcalc.files.project.model import Project
from erlangcalc.files.report import build_report
from erlangcalc.files.spreadsheet import save_table
from erlangcalc.framework.formatter import Formatter
from erlangcalc.gui import dialogs, reports
from erlangcalc.gui.project.report_dialog import ReportDialog
from tests.calculators.cases import assumptions_heading, headline_of
from tests.calculators.styles import GERMAN
from tests.files.report_support import Page, modem_pool, pdf_pages, pdf_text, with_inputs

NAMES = ("<b>x</b>", "=1+1")


def report_of(project, *keys):
    return build_report(project, keys, "Name", Formatter())


@pytest.fixture(scope="module")
def awkward():
    project = replace(Project.blank(), title="<b>title</b>", notes="<img src=notes>")
    project = with_inputs(project, "shared", names=";".join(NAMES))
    for name in ("<i>y</i>", "=2+2"):
        project = project.with_scenario(name, "shared")
    return report_of(project, "shared")


def test_names_stay_text_in_the_page_its_legends_and_the_pdf(qapp, awkward):
    page = Page(reports.as_html(awkward, Formatter()).decode())
    pdf = pdf_text(reports.as_pdf(awkward, Formatter()))
    legends = " ".join(t for svg in page.plots for t in ElementTree.fromstring(svg).itertext())
    for name in (*NAMES, "<i>y</i>", "=2+2"):
        assert name in page.text
        assert name in pdf
        assert name in legends
    for text in (awkward.title, awkward.notes):
        assert text in page.text
        assert text in pdf
    assert "i" not in page.tags
    assert "x" not in page.pieces


@pytest.mark.parametrize(("part", "formula"), [(0, "=1+1"), (1, "=2+2")])
def test_names_stay_text_in_saved_tables(awkward, tmp_path, part, formula):
    for name in ("table.csv", "table.xlsx"):
        save_table(tmp_path / name, awkward.parts[part].table, Formatter())
    lines = (tmp_path / "table.csv").read_text(encoding="utf-8-sig").splitlines()
    cells = [cell for row in csv.reader(lines) for cell in row]
    assert f"'{formula}" in cells
    assert not any(cell.startswith("=") for cell in cells)
    with zipfile.ZipFile(tmp_path / "table.xlsx") as book:
        xml = "".join(book.read(n).decode() for n in book.namelist() if n.endswith(".xml"))
    assert f">{formula}</t>" in xml
    assert not re.search("<f[ >]", xml)


def test_the_page_loads_nothing(qapp):
    source = reports.as_html(report_of(modem_pool(), "blocking"), Formatter()).decode()
    page = Page(source)
    assert page.links
    assert all(link.startswith("data:image/svg+xml;") for link in page.links)
    assert not {"script", "link", "iframe"} & set(page.tags)
    assert not re.search(r"https?:|url\(|@import", source)
    assert not any(re.search(rb'href="(?!data:|#)', svg) for svg in page.plots)


def test_pages_are_filled_and_headings_are_whole_and_never_last(qapp):
    report = report_of(Project.blank(), *CALCULATORS)
    pages = [" ".join(page.split()) for page in pdf_pages(reports.as_pdf(report, Formatter()))]
    assert "Inputs" in pages[0]
    headings = [assumptions_heading(), "Working and assumptions"]
    headings += [text for part in report.parts for text in (part.title, part.table.title)]
    for page in pages:
        assert not page.rpartition(" erlangcalc ")[0].endswith(tuple(headings))
    plan = next(part.table for part in report.parts if part.title == CALCULATORS["plan"].title)
    for word in (word for column in plan.columns for word in column.term.brief_heading.split()):
        assert any(word in page for page in pages if SURPLUS.label in page and "Inputs" not in page)


class Paper(QImage):
    """Stands in for a printer with one sheet."""

    def newPage(self):
        return True


def test_a_dark_theme_changes_nothing(qapp):
    def drawn():
        paper = Paper(700, 2400, QImage.Format.Format_RGB32)
        paper.fill(QColor("white"))
        reports.paint_pages(report, Formatter(), paper)
        return QImage(paper), reports.as_html(report, Formatter())

    report, usual = report_of(Project.blank(), "blocking"), qapp.palette()
    light = drawn()
    qapp.setPalette(QPalette(QColor("#202020")))
    try:
        assert qapp.palette().text().color().lightness() > 200
        assert drawn() == light
    finally:
        qapp.setPalette(usual)


def answer_next(user, kind, reply):
    def look():
        if isinstance(dialog := QApplication.activeModalWidget(), kind):
            timer.stop()
            reply(dialog)

    timer = QTimer(user.window, interval=20)
    timer.timeout.connect(look)
    timer.start()


def save_as(path):
    def reply(dialog):
        dialog.findChild(QLineEdit, "fileNameEdit").setText(str(path))
        dialog.accept()

    return reply


def test_export_writes_numbers_as_the_window_does(open_window, qtbot, tmp_path):
    user, path = open_window("de_DE"), tmp_path / "Bericht.pdf"
    user.visit("dimension")
    user.type(load="7")
    user.visit("blocking")
    user.type(servers="4", load="2")
    user.window.commands.export_report.trigger()
    dialog = user.window.findChild(ReportDialog)
    assert [key for key, box in dialog.boxes.items() if box.isChecked()] == ["blocking"]
    assert dialog.title.text() == "Traffic report"
    QTest.keyClicks(dialog.title, "Leitungen")
    answer_next(user, QFileDialog, save_as(path))
    user.click(dialog.go)
    qtbot.waitUntil(path.exists)
    text = pdf_text(path.read_bytes())
    assert headline_of("blocking", GERMAN, servers=4, load=2) in text
    assert ("9,5" in text, "9.5" in text) == (True, False)
    assert text.startswith("Leitungen")
    assert folder_offered(user) == str(tmp_path)


def folder_offered(user):
    seen = []
    answer_next(user, QFileDialog, lambda d: (seen.append(d.directory().path()), d.reject()))
    dialogs.ask_what_to_open(user.window, "Open", "Tables", [".csv"])
    return seen[0]


def test_with_no_documents_folder_files_are_looked_for_at_home(user, tmp_path, monkeypatch):
    monkeypatch.setattr(QStandardPaths, "writableLocation", lambda _: str(tmp_path / "Documents"))
    assert Path(folder_offered(user)) == Path.home()


def test_an_unusable_input_is_told_in_the_dialog(user, qtbot):
    user.visit("blocking")
    user.type(servers="many")
    user.window.commands.export_report.trigger()
    dialog = user.window.findChild(ReportDialog)
    user.click(dialog.go)
    qtbot.waitUntil(lambda: "many" in dialog.problem.text())
    dialog.reject()


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere the dialog is the system’s own")
def test_print_goes_through_the_print_dialog(user, qtbot, tmp_path):
    path = tmp_path / "printed.pdf"

    def to_file(dialog):
        dialog.findChild(QLineEdit, "filename").setText(str(path))
        dialog.accept()

    user.visit("blocking")
    user.type(servers="4", load="2")
    user.window.commands.print_report.trigger()
    answer_next(user, QPrintDialog, to_file)
    user.click(user.window.findChild(ReportDialog).go)
    qtbot.waitUntil(path.exists)
    assert headline_of("blocking", servers=4, load=2) in pdf_text(path.read_bytes())
