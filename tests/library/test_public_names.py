"""What every public name promises: results that become tables, and a full docstring."""

import dataclasses
import inspect
import json
import re

import numpy as np
import pandas as pd
import pytest

import erlangcalc
from erlangcalc import cli
from erlangcalc.records import Record

PUBLIC = {name: getattr(erlangcalc, name) for name in erlangcalc.__all__}
GRID = [[4], [6]], [1, 2, 3]
SIMULATED = erlangcalc.simulate(4, 2, 1, lines=6, calls=2000, seed=1)
WITH_ARRAYS = [
    (erlangcalc.queue(*GRID, 1), 6),
    (erlangcalc.queue([], 1, 1), 0),
    (erlangcalc.engset(GRID[0], 10, load=GRID[1]), 6),
    (erlangcalc.extended_erlang_b(*GRID, 0.5), 6),
    (erlangcalc.overflow(4, 2, overflow_servers=[1, 2]), 2),
    (erlangcalc.equivalent_random(*GRID, 2), 6),
    (erlangcalc.trunk_reservation(*GRID, 3, 1), 6),
    (erlangcalc.birth_death([2, 2], [1, 2]), 3),
    (erlangcalc.shared_link(10, [4, 3]), 2),
    (erlangcalc.shared_waiting_room([0.8], 3), 1),
]
OF_SINGLE_NUMBERS = [
    erlangcalc.queue(1, 2, 1),
    erlangcalc.engset(4, 10, load=2),
    erlangcalc.extended_erlang_b(4, 2, 0.5),
    erlangcalc.overflow(4, 2),
    erlangcalc.equivalent_random(4, 2, 2),
    erlangcalc.trunk_reservation(4, 2, 3, 1),
    SIMULATED,
    SIMULATED.blocking,
]


def test_every_result_class_is_a_record():
    results = [value for name, value in PUBLIC.items() if name.endswith("Result")]
    assert all(issubclass(result, Record) for result in results)


@pytest.mark.parametrize(("result", "rows"), WITH_ARRAYS)
def test_a_result_with_arrays_is_a_table(result, rows):
    frame = pd.DataFrame(result.as_dict())
    assert list(frame) == [field.name for field in dataclasses.fields(result)]
    assert len(frame) == rows
    for name in frame:
        assert (frame[name].to_numpy() == np.ravel(getattr(result, name))).all()
        assert f">{name}<" in result._repr_html_()


@pytest.mark.parametrize("result", OF_SINGLE_NUMBERS)
def test_a_result_of_single_numbers_is_a_row(result):
    assert {type(value) for value in result.as_dict().values()} <= {float, int, bool}
    frame = pd.DataFrame([result.as_dict()])
    assert len(frame) == 1
    assert all(f"<td>{name}</td>" in result._repr_html_() for name in frame)


def test_a_simulation_gives_four_columns_an_estimate():
    row = SIMULATED.as_dict()
    parts = [row[f"mean_wait{ending}"] for ending in ("", "_low", "_high", "_reliable")]
    assert erlangcalc.Estimate(*parts) == SIMULATED.mean_wait
    assert (len(row), row["calls"]) == (8 * 4 + 2, 2000)


def test_changing_a_column_leaves_the_result_alone():
    result = erlangcalc.shared_link(10, [4, 3])
    result.as_dict()["blocking"][:] = 0
    assert result.blocking.all()


def test_a_long_result_shows_only_its_ends():
    page = erlangcalc.queue(np.arange(5000), 10, 1)._repr_html_()
    assert page.count("<tr>") < 70
    assert "<td>4999</td>" in page
    assert "5,000 rows in all" in page


def command_results(capsys, command, **inputs):
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in inputs.items()]
    assert cli.main([command, *flags, "--json"]) == 0
    return json.loads(capsys.readouterr().out)["results"]


@pytest.mark.parametrize(
    ("function", "inputs"),
    [
        (erlangcalc.extended_erlang_b, {"servers": 12, "load": 10, "retry_share": 0.5}),
        (erlangcalc.extended_erlang_b, {"servers": 12, "load": 11.9, "retry_share": 1}),
        (erlangcalc.overflow, {"servers": 10, "load": 10, "overflow_servers": 4}),
        (erlangcalc.overflow, {"servers": 10, "load": 7, "overflow_servers": 4, "peakedness": 3}),
        (erlangcalc.equivalent_random, {"servers": 10, "load": 5, "peakedness": 2}),
        (erlangcalc.equivalent_random, {"servers": 0, "load": 0, "peakedness": 2}),
    ],
)
def test_a_loss_model_has_the_flags_keys_and_figures_of_the_command(capsys, function, inputs):
    ours, theirs = function(**inputs).as_dict(), command_results(capsys, "blocking", **inputs)
    assert ours == {key: theirs[key] for key in ours}


def test_the_other_functions_give_the_figures_of_their_commands(capsys):
    inputs = {"servers": 12, "carried": 9}
    assert (
        erlangcalc.offered_load(**inputs) == command_results(capsys, "blocking", **inputs)["load"]
    )

    inputs = {"load": 90, "percentile": 0.99}
    sized = command_results(capsys, "dimension", **inputs)
    assert erlangcalc.busy_percentile(**inputs) == sized["servers"]

    inputs = {"holding_time": 180, "patience": 300, "lines": 20}
    centre = command_results(capsys, "delay", agents=12, load=10, **inputs)
    wait = erlangcalc.wait_percentile(12, 10 / 180, percentile=0.95, **inputs)
    assert wait == pytest.approx(centre["wait_p95"], rel=1e-12)

    inputs = {"capacity": 10, "priority_load": 3, "ordinary_load": 4, "reserved": 1}
    link = command_results(capsys, "shared", **inputs)
    figures = (*link["blocking"], *link["carried"], link["occupancy"])
    ours = dataclasses.astuple(erlangcalc.trunk_reservation(**inputs))
    assert ours == pytest.approx(figures, rel=1e-12)


def sections(documented):
    """Return the text under each heading of a numpydoc docstring; the opening is under ""."""
    opening, *rest = re.split(r"(?m)^(\w[\w ]*)\n-{3,}\n", inspect.cleandoc(documented.__doc__))
    return {"": opening, **dict(zip(rest[::2], rest[1::2], strict=True))}


def described(section):
    """Return the names of the entries that have a description under them."""
    entries = re.findall(r"(?m)^(\S.*?)(?: : .*)?\n +\S", section)
    return {name.strip("\\* ") for entry in entries for name in entry.split(",")}


@pytest.mark.parametrize("name", [name for name in PUBLIC if inspect.isfunction(PUBLIC[name])])
def test_a_function_documents_each_parameter(name):
    parts = sections(PUBLIC[name])
    assert parts[""].split("\n\n")[0].endswith(".")
    assert {"Parameters", "Returns", "Raises", "Examples"} <= set(parts)
    assert described(parts["Parameters"]) == set(inspect.signature(PUBLIC[name]).parameters)
    assert f"{name}(" in parts["Examples"]


@pytest.mark.parametrize("name", [name for name in PUBLIC if inspect.isclass(PUBLIC[name])])
def test_a_class_documents_each_field(name):
    public = PUBLIC[name]
    if issubclass(public, Exception):
        fields = set(vars(public("argument", "problem")))
    else:
        fields = {field for base in public.__mro__ for field in inspect.get_annotations(base)}
    documented = described(sections(public)["Attributes"])
    assert {field for field in fields if not field.startswith("_")} <= documented
    assert all(field in fields or hasattr(public, field) for field in documented)
