"""The parts of a queue's working that one interval and a whole plan have in common."""

from erlangcalc.calculators.common.queue.inputs import ServiceInputs
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Block, Formula, Fraction, Heading
from erlangcalc.models.queues import staffing


def shrinkage_working(agents: float, share: float | None, fmt: Formatter) -> list[Block]:
    if share is None:
        return []
    whole, exact = map(float, staffing.scheduled_staff(agents, share))
    step = Fraction(fmt.number(agents), f"1 − {fmt.entered(share)}")
    return [
        Heading("Scheduled staff"),
        Formula("staff =", step, f"= {fmt.apart(exact, (whole - 1,))}, so {fmt.number(whole)}"),
    ]


def assumptions(inputs: ServiceInputs, fmt: Formatter) -> list[Block]:
    patience = "Patience is exponential." if inputs.callers_hang_up else "Nobody hangs up."
    lines = (
        f"A call that finds every {fmt.line} taken is lost."
        if inputs.lines_are_limited
        else "The queue has no limit."
    )
    again = " Lost callers do not try again." * (inputs.callers_hang_up or inputs.lines_are_limited)
    return [
        Heading("Assumptions"),
        "Calls arrive at random at a steady rate, handle times are exponential, and callers are "
        f"answered in order of arrival. {patience} {lines}{again}",
    ]
