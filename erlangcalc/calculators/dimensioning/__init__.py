"""Dimensioning: how many lines for this load, or how much load on these lines?"""

from erlangcalc.calculators.common import traffic, uncertainty
from erlangcalc.calculators.common.lines import inputs
from erlangcalc.calculators.dimensioning import sizing, sources, table, unlimited
from erlangcalc.framework.calculator import Abilities, Calculator, Mode

_MORE_MODELS = inputs.more_models(uncertainty.ROWS)

CALCULATOR = Calculator(
    key="dimension",
    title="Dimensioning",
    summary="The lines that a load needs, the load that lines can take, or the Erlang B table.",
    modes=(
        Mode(
            "servers",
            "Lines needed",
            "How many lines does this traffic need?",
            (inputs.entry(inputs.MEASURED_ON), traffic.TARGET_BLOCKING, _MORE_MODELS),
            sizing.LinesNeededInputs,
            sizing.solve_lines,
        ),
        Mode(
            "load",
            "Greatest load",
            "How much traffic can these lines take?",
            (traffic.LINES, traffic.TARGET_BLOCKING, traffic.OPTIONAL_HOLDING_TIME, _MORE_MODELS),
            sizing.GreatestLoadInputs,
            sizing.solve_load,
        ),
        Mode(
            "table",
            "Erlang B table",
            "How much traffic can each group size take at each target?",
            (table.LINES, table.TARGETS),
            table.TableInputs,
            table.solve,
        ),
        Mode(
            "sources",
            "Most sources",
            "How many sources can share these lines?",
            (traffic.LINES, sources.EACH_SOURCE, traffic.TARGET_BLOCKING),
            sources.SourcesInputs,
            sources.solve,
        ),
        Mode(
            "unlimited",
            "Peak with unlimited lines",
            "How many lines would be busy if no call were refused?",
            (unlimited.TRAFFIC, unlimited.PERCENTILE),
            unlimited.UnlimitedInputs,
            unlimited.solve,
        ),
    ),
    command_examples=(
        "--load 90 --blocking 1%",
        "--servers 15 --blocking 1%",
        "--daily-minutes 10000 --busy-hour-share 17% --blocking P.01",
        "--table-servers 1-30 --table-blocking 0.1%,1%,2%",
        "--load 10 --peakedness 2 --blocking 1%",
        "--carried 9 --measured-servers 12 --blocking 1% --forecast-error 10%",
        "--servers 8 --source-load 0.1 --blocking 1%",
        "--load 90 --percentile 99%",
    ),
    abilities=Abilities(can_be_simulated=True, takes_busy_hour=True),
)
