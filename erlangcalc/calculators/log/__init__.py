"""Call log: the traffic in a log of calls, and whether Erlang's assumptions hold for it."""

from erlangcalc.calculators.log import inputs, solver
from erlangcalc.framework.calculator import Abilities, Calculator, Mode, TakesFile

CALCULATOR = Calculator(
    key="log",
    title="Call log",
    summary="The busy hour of a call log, and whether Erlang’s assumptions hold for it.",
    modes=(
        Mode(
            "log",
            "Traffic in the log",
            "How much traffic does this log show, and which model fits it?",
            inputs.ROWS,
            inputs.LogInputs,
            solver.solve,
        ),
    ),
    command_examples=(
        "Master.csv",
        "Master.csv --servers 12",
        "Master.csv --exclude Voicemail --exclude Fax",
        "calls.xlsx --interval-length 15min --json",
    ),
    abilities=Abilities(takes_file=TakesFile("log", report="Call log")),
)
