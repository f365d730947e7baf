"""The callers' mean patience, estimated from what a centre has observed."""

import math
from dataclasses import replace

import numpy as np

from erlangcalc.calculators.common import grids, terms
from erlangcalc.calculators.common.queue import terms as own
from erlangcalc.calculators.common.queue.inputs import estimated_patience
from erlangcalc.calculators.delay.inputs import PatienceInputs
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.precision import ENTERED
from erlangcalc.framework.results import (
    Block,
    Chart,
    Column,
    Curve,
    Figure,
    Formula,
    Fraction,
    Heading,
    Plot,
    Result,
    Table,
)
from erlangcalc.framework.systems import NoSystem


def estimate_working(wait: float, share: float, fmt: Formatter) -> list[Block]:
    numbers = Fraction(f"{fmt.entered(wait)} s", fmt.entered(share))
    patience = own.PATIENCE.text(estimated_patience(wait, share), fmt)
    return [
        Heading("Patience from observation"),
        "Every second of waiting carries the same risk of abandonment, so patience is the total "
        "time waited for each call abandoned. Count the waits of callers who hung up too.",
        Formula("patience =", Fraction("mean wait", "abandonment")),
        Formula("patience =", numbers, f"= {patience}"),
    ]


def solve(inputs: PatienceInputs, fmt: Formatter) -> Result:
    observed = inputs.observed_wait, inputs.observed_abandonment
    mean = estimated_patience(*observed)

    def plot() -> Plot:
        times = grids.between(0, 3 * mean, mean)
        curve = Curve(f"Patience {own.PATIENCE.text(mean, fmt)}", times, -np.expm1(-times / mean))
        return Plot(terms.WAIT, own.HUNG_UP, (curve,), (mean, -math.expm1(-1)))

    def table() -> Table:
        times = grids.round_step(mean / 10) * np.array([0.5, 1, 2, 3, 4, 5, 10, 15, 20])
        hung_up = Column(own.HUNG_UP, -np.expm1(-times / mean))
        return Table(
            "Callers lost by each wait",
            (Column(replace(terms.WAIT, precision=ENTERED), times), hung_up),
        )

    return Result(
        system=NoSystem(
            "This estimate has no queue to simulate. Use the patience under Service from agents, "
            "and check that."
        ),
        headline=f"Callers are willing to wait {own.PATIENCE.text(mean, fmt)} on average",
        model="Erlang A, exponential patience",
        figures=(Figure(own.PATIENCE, mean), Figure(own.MEDIAN_PATIENCE, mean * math.log(2))),
        table=table,
        working=lambda: [
            *estimate_working(*observed, fmt),
            Heading("Assumptions"),
            "Patience is exponential, and both figures come from the same calls.",
        ],
        charts=(Chart("patience", "Abandonment", plot),),
    )
