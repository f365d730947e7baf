"""Simulator: what happens call by call, and does the formula agree?"""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import Any, TypeVar

from erlangcalc.calculators.common.link.inputs import CAPACITY
from erlangcalc.calculators.common.queue.inputs import TARGET_TIME
from erlangcalc.calculators.simulator import experiments, inputs, solvers, systems
from erlangcalc.calculators.simulator.inputs import HOLDING_TIME, LOAD, RUN, SERVERS
from erlangcalc.calculators.simulator.posing import inputs_for
from erlangcalc.calculators.simulator.systems import RunInputs
from erlangcalc.framework.calculator import Abilities, Calculator, Mode
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Result
from erlangcalc.framework.rows import Row, Switch

RunInputsT = TypeVar("RunInputsT", bound=RunInputs)
_HOLDING = (HOLDING_TIME, inputs.LAW, inputs.SHAPE)


# A case is solved again for each plot and page, and a run can take minutes.
@lru_cache(maxsize=8)
def _kept(solver: Callable[[Any, Formatter], Result], given: RunInputs, fmt: Formatter) -> Result:
    return solver(given, fmt)


def _mode(
    key: str,
    label: str,
    question: str,
    kind: type[RunInputsT],
    solver: Callable[[RunInputsT, Formatter], Result],
    *rows: Row,
) -> Mode[RunInputsT]:
    def solve(given: RunInputsT, fmt: Formatter) -> Result:
        # A log that is not drawn from must neither be kept alive nor cause a new run.
        return _kept(solver, given if given.draws_from_log else replace(given, log=None), fmt)

    return Mode(key, label, question, (*rows, *RUN), kind, solve)


CALCULATOR = Calculator(
    key="simulate",
    title="Simulator",
    summary="Simulated calls, with each figure’s 95 percent interval and the formula’s value.",
    modes=(
        _mode(
            "loss",
            "Loss system",
            "How many calls do these lines lose?",
            systems.LossInputs,
            solvers.loss,
            *(SERVERS, inputs.ARRIVALS, *_HOLDING),
        ),
        _mode(
            "delay",
            "Delay system",
            "How long do calls wait for these agents?",
            systems.DelayInputs,
            solvers.delay,
            *(inputs.AGENTS, inputs.ARRIVALS, *_HOLDING, TARGET_TIME),
            *(Switch.of(inputs.PATIENCE), Switch.of(inputs.LINES)),
        ),
        _mode(
            "link",
            "Classes on a link",
            "How many calls does each class lose on this link?",
            systems.LinkInputs,
            solvers.link,
            *(CAPACITY, inputs.CLASSES, inputs.BURSTS, *_HOLDING),
        ),
        _mode(
            "insensitivity",
            "Experiment: five distributions",
            "Does the distribution of holding times matter?",
            systems.InsensitivityInputs,
            experiments.insensitivity,
            *(inputs.COMPARE, SERVERS, LOAD, inputs.BURSTS, HOLDING_TIME),
        ),
        _mode(
            "blockings",
            "Experiment: three kinds of blocking",
            "When do call, time and traffic blocking differ?",
            systems.BlockingsInputs,
            experiments.blockings,
            *(SERVERS, LOAD, inputs.FEW_SOURCES, inputs.BURSTINESS),
        ),
        _mode(
            "unlimited",
            "Experiment: unlimited lines",
            "How fast does the number of calls in progress change?",
            systems.UnlimitedInputs,
            experiments.unlimited,
            *(LOAD, *_HOLDING, inputs.LONGEST_LAG),
        ),
    ),
    command_examples=(
        "--servers 4 --load 2 --distribution constant --calls 100000 --seed 7",
        "--agents 13 --load 10 --holding-time 3min --patience 5min --lines 20 --json",
        "--capacity 10 --loads 4,3 --limits ,4 --burstiness 2",
        "--compare wait --servers 1 --load 0.5",
        "--servers 14 --load 10 --few-sources 20 --burstiness 2",
        "--load 10 --longest-lag 9min --distribution erlang --phases 2",
    ),
    abilities=Abilities(can_use="log", is_animated=True, inputs_for=inputs_for),
)
