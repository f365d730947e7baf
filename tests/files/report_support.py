import base64
import io
import re
from dataclasses import replace
from html.parser import HTMLParser

from pypdf import PdfReader

from erlangcalc.files.project.model import Project
from erlangcalc.studies.sweep_range import Sweep


def with_inputs(project, key, **typed):
    return project.with_case(key, project.calculator(key).case(typed, project.style))


def modem_pool():
    """4 lines at 2 E lose 2/21 of calls, and 1 line 2/3."""
    project = replace(Project.blank(), title="Modem pool", notes="Ask finance first")
    for name, lines in (("Frugal", "1"), ("Today", "4")):
        project = with_inputs(project, "blocking", servers=lines, load="2")
        project = project.with_scenario(name, "blocking")
    return replace(project, sweep=Sweep("blocking", "servers", "1", "5", "5"))


def pdf_pages(content):
    return [page.extract_text() for page in PdfReader(io.BytesIO(content)).pages]


def pdf_text(content):
    return " ".join(" ".join(pdf_pages(content)).split())


class Page(HTMLParser):
    """A web page as a browser reads it."""

    def __init__(self, source):
        super().__init__()
        self.tags, self.links, self.pieces = [], [], []
        self.feed(source)
        self.text = " ".join(" ".join(self.pieces).split())

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self.links += [value for name, value in attrs if name in ("src", "href")]

    def handle_data(self, data):
        self.pieces.append(data)

    @property
    def plots(self):
        return [base64.b64decode(re.sub("^[^,]*,", "", link)) for link in self.links]
