"""project-v1.ecalc is never rewritten, and every later release must pass these tests."""

import json
import math

import pytest

from erlangcalc.files.project.file import open_project, project_text
from erlangcalc.framework.numerals import PLAIN, Style
from erlangcalc.studies.sweep_range import Sweep
from tests.reference import DATA, blocking, close, wait_probability

VERSION_1 = DATA / "project-v1.ecalc"
EXPECTED = json.loads((DATA / "files" / "expected.json").read_text())


def test_its_contents():
    project = open_project(VERSION_1)
    assert project.title == "Zürich office <b>2027</b>"
    assert project.notes == "Two options for the trunk.\n=1+1 stays text."
    assert project.tab == "delay"
    assert [(s.calculator, s.name) for s in project.scenarios] == [
        ("blocking", "Three lines"),
        ("blocking", "Four lines"),
        ("delay", "Monday"),
    ]
    assert project.sweep == Sweep("blocking", "load", "1", "3", "5", "blocking")
    assert (project.forecast.source, len(project.forecast)) == ("forecast.xlsx", 20)
    assert (project.log.source, project.log.start[0]) == ("asterisk-Master.csv", 1773734402)
    assert project.worked_on == [
        "blocking",
        "dimension",
        "delay",
        "log",
        "plan",
        "shared",
        "markov",
        "simulate",
    ]


@pytest.mark.parametrize("style", [PLAIN, Style(",", ".")])
def test_its_answers(style):
    project = open_project(VERSION_1, style)
    results = {k: project.calculator(k).solve(case, style) for k, case in project.cases.items()}

    def figure(key, name):
        return results[key].named[name].value

    assert figure("blocking", "blocking") == close(2 / 21)
    three = project.calculator("blocking").solve(project.scenarios[0].case, style)
    assert three.named["blocking"].value == close(4 / 19)
    assert blocking(106, 90) > 0.01 > blocking(107, 90)
    assert figure("dimension", "servers") == 107
    assert (figure("delay", "agents"), figure("delay", "scheduled")) == (55, 69)
    late = wait_probability(55, 48) * math.exp(-(55 - 48) * 15 / 240)
    assert figure("delay", "service_level") == close(1 - late)
    # The states with 0, 1 and 2 busy units weigh 1, 1 and 3/2.
    assert [figure("shared", f"blocking_{n}") for n in (1, 2)] == close([3 / 7, 5 / 7])
    assert figure("markov", "stationary_1") == close(5 / 11)
    # Holding times come from the project's own log, and Erlang B does not depend on their law.
    assert figure("simulate", "blocking") == close(2 / 21, 0.1)
    agents = EXPECTED["forecast.xlsx"]["agents"]
    columns = {column.term.key: column.values for column in results["plan"].table().columns}
    assert columns["agents"].tolist() == agents
    assert figure("plan", "cost") == close(31.5 * sum(agents) / 2)
    log = EXPECTED["asterisk-Master.csv"]
    assert figure("log", "calls") == log["calls"]
    assert figure("log", "busy_hour_load") == close(log["busy_hour_load"], 1e-6)


def test_its_keys_and_values_survive_a_save():
    old, new = json.loads(VERSION_1.read_bytes()), json.loads(project_text(open_project(VERSION_1)))
    for key, case in old["inputs"].items():
        assert case.items() <= new["inputs"][key].items()
    assert old["data"].items() <= new["data"].items()
