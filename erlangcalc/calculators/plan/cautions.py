"""Warnings for a plan that meets its targets but should not be used as it stands."""

import numpy as np

from erlangcalc.calculators.common.queue.limits import (
    HANG_UP_LIMIT,
    MOST_BUSY,
    MOST_LOST,
    OCCUPANCY_CAP,
    Limit,
)
from erlangcalc.calculators.common.queue.terms import ABANDONMENT
from erlangcalc.calculators.common.terms import OCCUPANCY
from erlangcalc.calculators.plan.inputs import PlanInputs
from erlangcalc.calculators.plan.terms import STAFF_HOURS
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Notice, Term
from erlangcalc.models.numerics.arrays import Floats, Rows
from erlangcalc.planning.intervals import LONG_INTERVAL
from erlangcalc.planning.plan import Plan


def review(plan: Plan, inputs: PlanInputs, fmt: Formatter) -> tuple[str, list[Notice]]:
    """Return a clause for the headline if the whole plan loses many callers, and the warnings."""
    service, losses, found = plan.service, "", _long_intervals(plan, fmt)
    if inputs.max_abandonment is None:
        (rows,) = (service.abandonment > MOST_LOST).nonzero()
        rows = rows[~plan.met_if_all_waited(rows)] if rows.size else rows
        overall = plan.call_weighted(service.abandonment)
        if rows.size and overall > MOST_LOST:
            losses = f"{ABANDONMENT.text(overall, fmt)} of callers hang up"
        # A quiet interval with one agent often loses a large share, but of next to no calls.
        if losses or (plan.calls[rows] * service.abandonment[rows] >= 1).any():
            where, worst = _spread(plan, service.abandonment, rows, ABANDONMENT, fmt)
            fault = f"In {where}, the targets are met only because callers hang up: {worst}."
            found.append(_offering(HANG_UP_LIMIT, fault, plan, fmt))
    (rows,) = (service.occupancy > MOST_BUSY).nonzero()
    if rows.size and not losses and inputs.max_occupancy is None:
        where, worst = _spread(plan, service.occupancy, rows, OCCUPANCY, fmt)
        fault = f"In {where}, occupancy is too high to sustain: {worst}."
        found.append(_offering(OCCUPANCY_CAP, fault, plan, fmt))
    return losses, found


def _spread(plan: Plan, shares: Floats, rows: Rows, term: Term, fmt: Formatter) -> tuple[str, str]:
    """Say how many intervals are at fault, and the worst of them."""
    row = int(rows[shares[rows].argmax()])
    worst = f"{term.text(shares[row], fmt)} {plan.intervals.when(row)}"
    return fmt.count(rows.size, "interval"), f"up to {worst}" if rows.size > 1 else worst


def _offering(limit: Limit, fault: str, plan: Plan, fmt: Formatter) -> Notice:
    hours = plan.staff_hours_with(limit.field.key, limit.value)
    return limit.warning(fault, f"takes {STAFF_HOURS.count(hours, 'staff hour', fmt)}", fmt)


def _long_intervals(plan: Plan, fmt: Formatter) -> list[Notice]:
    if (longest := float(np.max(plan.intervals.length))) < LONG_INTERVAL:
        return []
    text = (
        f"An interval of {fmt.duration(longest)} is staffed as if calls came evenly through it, "
        "so its busy hours will be short of agents. Plan by half hour to meet the targets all day."
    )
    return [Notice(text, warning=True)]
