"""A label keeps its own capitals inside a caption."""

from dataclasses import replace

from erlangcalc.files.project.model import Project
from erlangcalc.files.report import build_report
from erlangcalc.framework.formatter import Formatter
from erlangcalc.studies.sweep_range import Sweep


def test_a_sweeps_caption_keeps_the_case_of_a_symbol():
    """In a queue, N is the places and n the servers."""
    project = replace(Project.blank(), sweep=Sweep("markov", "lines", "4", "8", "5"))
    case = project.calculator("markov").case({"chain": "finite"})
    report = build_report(project.with_case("markov", case), ["markov"], "", Formatter())
    assert report.parts[-1].illustrations[0].caption.endswith(" against system capacity N")
