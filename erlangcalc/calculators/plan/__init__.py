"""Day plan: the staff for every interval of a forecast."""

from erlangcalc.calculators.plan import inputs, solver
from erlangcalc.framework.calculator import Abilities, Calculator, Mode, TakesFile

CALCULATOR = Calculator(
    key="plan",
    title="Day plan",
    summary="The staff for every interval of a forecast, from your own spreadsheet.",
    modes=(
        Mode(
            "plan",
            "Staffing plan",
            "How many people does each interval need?",
            inputs.ROWS,
            inputs.PlanInputs,
            solver.solve,
        ),
    ),
    command_examples=(
        "forecast.csv --service-level 80% --target-time 20s",
        "week.xlsx --service-level 80% --patience 4min --shrinkage 30% -o plan.xlsx",
        "calls.txt --service-level 80% --interval 30min --holding-time 3min --json",
    ),
    abilities=Abilities(
        takes_file=TakesFile("forecast", report="Staffing plan"),
        can_be_simulated=True,
        edits_forecast=True,
    ),
)
