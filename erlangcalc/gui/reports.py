"""Draws a report: as a page that holds its own plots, as a PDF, or on a printer."""

import base64
from pathlib import Path

from PySide6.QtCore import QSize, QUrl
from PySide6.QtGui import (
    QImage,
    QPagedPaintDevice,
    QTextDocument,
)

from erlangcalc.files.atomic import write_atomically
from erlangcalc.files.report import Illustration, Report
from erlangcalc.files.report_html import report_html
from erlangcalc.files.report_tables import TEXT_WIDTH
from erlangcalc.framework.formatter import Formatter
from erlangcalc.gui.plots import export
from erlangcalc.gui.plots.canvas import Picture
from erlangcalc.gui.printing import documents_as_pdf, paint_documents, text_document
from erlangcalc.progress import checkpoint

FORMATS = {".pdf": "PDF document", ".html": "Web page"}
_PLOT, _HALF_PLOT = QSize(880, 320), QSize(440, 320)


def _picture(illustration: Illustration) -> Picture:
    checkpoint()
    return Picture(illustration.plot, log_y=illustration.log_y, title=illustration.caption)


def as_html(report: Report, fmt: Formatter) -> bytes:
    def embedded(illustration: Illustration, half: bool) -> str:
        size = _HALF_PLOT if half else _PLOT
        svg = base64.b64encode(export.as_svg(_picture(illustration), fmt, size)).decode()
        return f'width="{size.width()}" src="data:image/svg+xml;base64,{svg}"'

    return report_html(report, fmt, embedded, paged=False).encode(errors="replace")


def paged_document(report: Report, fmt: Formatter) -> QTextDocument:
    images = dict[str, QImage]()

    def attached(illustration: Illustration, half: bool) -> str:
        name, size = f"plot{len(images)}", _HALF_PLOT if half else _PLOT
        images[name] = export.as_image(_picture(illustration), fmt, size)
        shown = size * ((TEXT_WIDTH - 16) / _PLOT.width())
        return f'src="{name}" width="{shown.width()}" height="{shown.height()}"'

    document = text_document(report_html(report, fmt, attached, paged=True))
    for name, image in images.items():
        document.addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), image)
    return document


def paint_pages(report: Report, fmt: Formatter, device: QPagedPaintDevice) -> None:
    paint_documents([paged_document(report, fmt)], device)


def as_pdf(report: Report, fmt: Formatter) -> bytes:
    return documents_as_pdf(report.title, [paged_document(report, fmt)])


def save(report: Report, fmt: Formatter, path: Path) -> None:
    """Save as a web page if the suffix says so, and otherwise as PDF. Raises OSError."""
    render = as_html if path.suffix.lower() in (".html", ".htm") else as_pdf
    content = render(report, fmt)
    checkpoint()
    write_atomically(path, content)
