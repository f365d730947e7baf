"""A queue worked through with a case's own numbers."""

from erlangcalc.calculators.common import terms
from erlangcalc.calculators.common.queue.terms import ABANDONMENT, LEVELS
from erlangcalc.calculators.common.queue.working import assumptions, shrinkage_working
from erlangcalc.calculators.delay.centre import Centre
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Block, Formula, Fraction, Heading
from erlangcalc.models.loss import erlang_b
from erlangcalc.models.queues import staffing


def staffing_working(centre: Centre, fmt: Formatter) -> list[Block]:
    if not centre.agents:
        return []
    fewer = centre.measure(centre.agents - 1, centre.load)
    missed = centre.inputs.goals_text(fmt, centre.inputs.missed(fewer))
    fault = f"misses {missed}" if fewer.stable else "cannot keep up with the load"
    return [
        Heading("The fewest agents"),
        "Each added agent improves every measure, so the answer is the first team that meets "
        f"every target. A team of {fmt.number(centre.agents - 1)} {fault}; "
        f"a team of {fmt.number(centre.agents)} is enough.",
    ]


def queue_working(centre: Centre, unrounded_agents: float, fmt: Formatter) -> list[Block]:
    if centre.load == 0:
        steps: list[Block] = ["No calls are offered, so nobody waits."]
    elif not centre.setting.is_erlang_c:
        steps = _with_losses(centre, fmt)
    elif centre.result.stable:
        steps = _stable(centre, fmt)
    else:
        steps = [
            Heading("Overload"),
            Formula(f"a = {fmt.traffic(centre.load)} ≥ n = {fmt.number(centre.agents)}"),
            "A queue settles only while the load is below the number of agents. Here it grows "
            "for as long as the traffic lasts, so in the long run every caller waits.",
        ]
    steps += shrinkage_working(centre.agents, centre.inputs.shrinkage, fmt)
    if (share := centre.inputs.shrinkage) is not None and unrounded_agents != centre.agents:
        exact = float(staffing.scheduled_staff(unrounded_agents, share)[1])
        step = Fraction(fmt.number(unrounded_agents), f"1 − {fmt.entered(share)}")
        steps.append(
            Formula("unrounded =", step, f"= {terms.SCHEDULED_FRACTIONAL.text(exact, fmt)}")
        )
    return [*steps, *assumptions(centre.inputs, fmt)]


def _stable(centre: Centre, fmt: Formatter) -> list[Block]:
    result = centre.result
    n, h, t = (
        fmt.operand(v)
        for v in (centre.agents, centre.setting.holding_time, centre.setting.target_time)
    )
    a = fmt.operand(centre.load)
    if a == n:
        a = fmt.entered(centre.load)
    b = fmt.number(float(erlang_b.blocking_of(centre.agents, centre.load)))
    c, spare = fmt.number(result.wait_probability), fmt.operand(centre.agents - centre.load)
    level = centre.shown(terms.SERVICE_LEVEL, fmt)
    return [
        Heading("The chance of waiting"),
        f"With n = {fmt.count(centre.agents, 'agent')} and a = {a} E, Erlang B is {b}. "
        "Palm’s relation turns it into Erlang C:",
        Formula("C =", Fraction("n B", "n − a + a B")),
        Formula(
            "C =",
            Fraction(f"{n} · {b}", f"{spare} + {a} · {b}"),
            f"= {c} = {centre.shown(terms.WAIT_PROBABILITY, fmt)}",
        ),
        Heading("Service level"),
        f"With handle time h = {h} s and target time t = {t} s:",
        Formula("SL = 1 − C e^{−(n − a) t / h}"),
        Formula(f"SL = 1 − {c} e^{{−{spare} · {t} / {h}}} = {level}"),
        Heading("Waits and queue"),
        Formula(
            "wait if queued =",
            Fraction("h", "n − a"),
            f"= {centre.shown(terms.WAIT_IF_DELAYED, fmt)}",
        ),
        Formula(
            "ASA = W =", Fraction("C h", "n − a"), f"= {centre.shown(terms.ANSWER_SPEED, fmt)}"
        ),
        Formula("queue length =", Fraction("a W", "h"), f"= {centre.shown(terms.MEAN_QUEUE, fmt)}"),
        Formula("occupancy =", Fraction("a", "n"), f"= {centre.shown(terms.OCCUPANCY, fmt)}"),
    ]


def _with_losses(centre: Centre, fmt: Formatter) -> list[Block]:
    result, setting = centre.result, centre.setting
    n, a, h = (fmt.operand(v) for v in (centre.agents, centre.load, setting.holding_time))
    theta = fmt.number(setting.holding_time / setting.patience)
    queued, blocked = fmt.number(result.mean_queue), fmt.number(result.blocking)
    leaving = f"{n} + j · {theta}" if centre.inputs.callers_hang_up else n
    last = (
        f"up to N = {fmt.count(setting.lines, fmt.line)}"
        if centre.inputs.lines_are_limited
        else "without end"
    )
    blocks: list[Block] = [
        Heading("The states"),
        f"With n = {fmt.count(centre.agents, 'agent')} and a = {a} E, the probability p(k) of k "
        f"calls present follows from balancing arrivals and departures, {last}.",
        Formula("p(k) = p(k−1) ·", Fraction(a, "k"), "for k ≤ n"),
        Formula("p(n+j) = p(n+j−1) ·", Fraction(a, leaving)),
    ]
    if centre.inputs.callers_hang_up:
        patience = Fraction(f"{h} s", f"{fmt.operand(setting.patience)} s")
        blocks += [
            "A waiting caller leaves at this rate for each handle time:",
            Formula("θ =", patience, f"= {theta}"),
        ]
    blocks += [
        Heading("Their sums"),
        Formula(f"calls that wait = Σ p(n+j) = {centre.shown(terms.WAIT_PROBABILITY, fmt)}"),
        *(
            [Formula(f"blocking B = p(N) = {centre.shown(terms.BLOCKING, fmt)}")]
            if centre.inputs.lines_are_limited
            else []
        ),
        Formula(f"queue length L = Σ j p(n+j) = {centre.shown(terms.MEAN_QUEUE, fmt)}"),
    ]
    if centre.inputs.callers_hang_up:
        step = Fraction(f"{theta} · {queued}", a)
        blocks.append(
            Formula(
                "abandonment =",
                Fraction("θ L", "a"),
                "=",
                step,
                f"= {centre.shown(ABANDONMENT, fmt)}",
            )
        )
    admitted = f"{a} · (1 − {blocked})" if centre.inputs.lines_are_limited else a
    return [
        *blocks,
        Formula(
            "mean wait =",
            Fraction(f"{queued} · {h} s", admitted),
            f"= {centre.shown(terms.MEAN_WAIT, fmt)}",
        ),
        Heading(f"Answered within {fmt.period(setting.target_time)}"),
        "A caller who finds j others waiting is answered after j + 1 departures, if still there. "
        "Summed over the states:",
        Formula(f"of offered calls: {centre.shown(LEVELS['offered'], fmt)}"),
        Formula(f"of answered calls: {centre.shown(LEVELS['answered'], fmt)}"),
        Formula(f"if one never hangs up: {centre.shown(LEVELS['patient'], fmt)}"),
    ]
