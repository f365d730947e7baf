from dataclasses import replace

import numpy as np
import pytest

from erlangcalc.calculators import CALCULATORS
from erlangcalc.calculators.common import terms, traffic
from erlangcalc.files.project.model import Project
from erlangcalc.files.report import build_report, usual_contents, usual_title
from erlangcalc.files.report_html import report_html
from erlangcalc.files.report_tables import table_html
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Column, Table
from erlangcalc.version import __version__
from tests.calculators.cases import assumptions_heading, headline_of, solved
from tests.files.report_support import Page, modem_pool, with_inputs
from tests.wording import field_refusal, plain, refusal


def page_of(project, *keys):
    report = build_report(project, keys, "Name", Formatter())
    return Page(report_html(report, Formatter(), lambda *_: "", paged=False))


def test_it_has_all_that_a_manager_needs():
    page, result = page_of(modem_pool(), "blocking"), solved("blocking", servers=4, load=2)
    for expected in (
        "Modem pool",
        "Ask finance first",
        f"erlangcalc {__version__}",
        CALCULATORS["blocking"].modes[0].question,
        plain(result.headline),
        f"{traffic.LOAD.label} 2 E",
        result.model,
        f"{assumptions_heading()} {result.working()[-1]}",
        f"Frugal {headline_of('blocking', servers=1, load=2)}",
        "Point by point",
    ):
        assert expected in page.text
    assert "img" in page.tags


@pytest.mark.parametrize(
    ("key", "mode"), [(key, mode) for key, form in CALCULATORS.items() for mode in form.modes]
)
def test_every_question_has_a_whole_report(key, mode):
    page = page_of(with_inputs(Project.blank(), key, mode=mode.key), key)
    assert " ".join(mode.question.split()) in page.text
    assert {"img", "thead", "h4"} <= set(page.tags)
    assert not {"Find", "Summary", "nan"} & set(page.pieces)


def test_it_holds_what_was_worked_on_or_else_what_is_on_show():
    assert usual_contents(replace(Project.blank(), tab="delay")) == ["delay"]
    assert usual_contents(replace(modem_pool(), tab="delay")) == ["blocking"]


def test_an_unusable_input_is_refused_by_name():
    error = refusal(page_of, with_inputs(Project.blank(), "blocking", servers="many"), "blocking")
    assert error.argument == CALCULATORS["blocking"].title
    assert error.problem == f"{traffic.LINES.label}: {field_refusal(traffic.LINES, 'many')}"


def test_a_plan_too_wide_for_the_page_names_the_columns_that_it_loses():
    wide = dict.fromkeys(("use_patience", "use_shrinkage", "use_volume", "use_handling"), "on")
    page = page_of(
        with_inputs(Project.blank(), "plan", volume="999", handling="999", **wide), "plan"
    )
    assert "A saved table also has “" in page.text


def test_a_week_is_one_table_of_days_and_one_of_intervals():
    project = with_inputs(Project.blank(), "plan", use_patience="on")
    page, result = page_of(project, "plan"), project.calculator("plan").solve(project.cases["plan"])
    for column in result.table().columns:
        assert column.term.heading in page.text or column.term.brief in page.text
    assert "A saved table also has" not in page.text
    assert (page.tags.count("thead"), page.pieces.count(result.overview().title)) == (2, 1)


def test_scenarios_are_not_shown_on_a_plot_that_they_share():
    project = Project.blank().with_scenario("a", "plan")
    project = with_inputs(project, "plan", service_level="90").with_scenario("b", "plan")
    plots = build_report(project, ["plan"], "", Formatter()).parts[1].illustrations
    titles = {
        c.key: c.title for c in project.calculator("plan").solve(project.cases["plan"]).charts
    }
    assert [plot.caption for plot in plots] == [titles["staff"], titles["service"]]


def test_a_wide_table_is_continued_and_loses_no_column():
    columns = [Column(replace(terms.LOAD, label=f"Option{n}"), [n]) for n in range(40)]
    page = Page(table_html(Table("", tuple(columns)), Formatter()))
    assert page.pieces.count("Option0 (E)") == page.tags.count("table") > 1
    assert all(page.pieces.count(f"Option{n} (E)") == 1 for n in range(1, 40))


@pytest.mark.parametrize(("peak", "first"), [(3, 0), (500, 476), (899, 852)])
def test_a_long_table_gives_the_rows_around_its_peak(peak, first):
    table = Table("", (Column(terms.AGENTS, np.arange(900.0)),), peak)
    page = Page(table_html(table, Formatter()))
    assert page.pieces[-48:] == [str(n) for n in range(first, first + 48)]
    assert f"rows {first + 1} to {first + 48} of 900" in page.text


def test_the_usual_title_drops_the_suffix_and_keeps_a_filter():
    log = replace(
        Project.blank().data_in_use("log"), source="pbx.v2.csv, only calls with “PJSIP/a.net”"
    )
    title = usual_title(replace(Project.blank(), log=log), "log")
    assert (
        title
        == f"{CALCULATORS['log'].abilities.takes_file.report}: {log.source.replace('.csv', '')}"
    )
