"""Blocking: what share of calls do these lines lose?"""

from erlangcalc.calculators.blocking import overflow_group
from erlangcalc.calculators.blocking.solver import BlockingInputs, solve
from erlangcalc.calculators.common import traffic, uncertainty
from erlangcalc.calculators.common.lines import inputs
from erlangcalc.framework.calculator import Abilities, Calculator, Mode
from erlangcalc.framework.rows import Switch

CALCULATOR = Calculator(
    key="blocking",
    title="Blocking",
    summary="The share of calls that a group of lines loses (Erlang B, Engset, retries, overflow).",
    modes=(
        Mode(
            "blocking",
            "Blocking",
            "What share of calls do these lines lose?",
            (
                traffic.LINES,
                inputs.entry(),
                Switch.of(traffic.TARGET_BLOCKING),
                inputs.more_models(Switch.of(overflow_group.LINES), uncertainty.ROWS),
            ),
            BlockingInputs,
            solve,
        ),
    ),
    command_examples=(
        "--servers 4 --load 2",
        "--servers 30 --calls 400 --per 1h --holding-time 3:30",
        "--servers 24 --ccs 540 --blocking 1% --json",
        "--servers 5 --sources 10 --load 2",
        "--servers 12 --load 10 --retry-share 50%",
        "--servers 12 --carried 9",
        "--servers 10 --load 10 --overflow-servers 4",
    ),
    abilities=Abilities(can_be_simulated=True),
)
