"""Markov chains: where do the formulas come from?"""

from erlangcalc.calculators.markov import ensemble, general, inputs, queues, slots
from erlangcalc.calculators.markov.posing import inputs_for
from erlangcalc.framework.calculator import Abilities, Calculator, Mode
from erlangcalc.framework.rows import Switch

_CHAIN = (inputs.MATRIX, inputs.ENTRIES, inputs.START)

CALCULATOR = Calculator(
    key="markov",
    title="Markov chains",
    summary="State diagrams, balance and the long run of a queue, or of any chain.",
    modes=(
        Mode(
            "birth_death",
            "Balance of a birth–death chain",
            "Where does this queue spend its time?",
            (inputs.CHAIN, inputs.CUT),
            inputs.BirthDeathInputs,
            queues.solve,
        ),
        Mode(
            "slots",
            "Erlang B from small slots",
            "How does Erlang B arise from coin flips in small slots of time?",
            (
                inputs.ARRIVAL,
                inputs.SERVICE,
                inputs.SERVERS,
                inputs.SLOT,
                inputs.SLOT_LAW,
                inputs.CUT,
            ),
            inputs.SlotInputs,
            slots.solve,
        ),
        Mode(
            "matrix",
            "Long run of any chain",
            "Where does this chain settle, and how soon?",
            (*_CHAIN, inputs.AFTER, Switch.of(inputs.OFF_STATES)),
            inputs.LongRunInputs,
            general.solve,
        ),
        Mode(
            "ensemble",
            "Many copies beside one long path",
            "Do many copies and one long path give the same distribution?",
            (*_CHAIN, inputs.COPIES, inputs.STEPS, inputs.SEED),
            inputs.EnsembleInputs,
            ensemble.solve,
        ),
    ),
    command_examples=(
        "--chain mm1 --arrival-rate 0.8",
        "--chain loss --arrival-rate 2 --servers 4 --cut 2",
        '--births "2;2;1" --deaths "1;2;3" --servers 3',
        "--arrival-rate 2 --servers 4 --slot 0.01 --slot-law exact",
        '--matrix "0 1 0; 0 2/3 1/3; 1/2 1/2 0" --after 5 --json',
        '--matrix "2/5 3/5; 1/2 1/2" --start 2 --copies 100000 --steps 6',
    ),
    abilities=Abilities(inputs_for=inputs_for),
)
