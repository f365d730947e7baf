"""Shared capacity: what does each class of calls lose when several share one resource?"""

from erlangcalc.calculators.common.link.inputs import CAPACITY
from erlangcalc.calculators.shared import inputs, link, reservation, room
from erlangcalc.framework.calculator import Abilities, Calculator, Mode

_TWO_LOADS = (inputs.PRIORITY_LOAD, inputs.ORDINARY_LOAD)

CALCULATOR = Calculator(
    key="shared",
    title="Shared capacity",
    summary="The blocking of each class of calls on one link, or in one waiting room.",
    modes=(
        Mode(
            "link",
            "Blocking on a shared link",
            "What does each class lose on this link?",
            (CAPACITY, inputs.CLASSES),
            inputs.LinkInputs,
            link.blocking,
        ),
        Mode(
            "capacity",
            "Capacity needed",
            "What capacity meets every class’s target?",
            (inputs.CLASSES_WITH_TARGETS,),
            inputs.LinkTargetInputs,
            link.least_capacity,
        ),
        Mode(
            "reservation",
            "Blocking with trunk reservation",
            "What do priority and ordinary calls lose with this reservation?",
            (CAPACITY, inputs.RESERVED, *_TWO_LOADS),
            inputs.ReservationInputs,
            reservation.blocking,
        ),
        Mode(
            "reserve",
            "Capacity needed with trunk reservation",
            "What capacity and reservation meet both targets?",
            (*_TWO_LOADS, inputs.PRIORITY_TARGET, inputs.ORDINARY_TARGET),
            inputs.ReservationTargetInputs,
            reservation.least_capacity,
        ),
        Mode(
            "room",
            "Blocking and waits in a shared waiting room",
            "What does each class lose and wait in this waiting room?",
            (inputs.PLACES, inputs.HOLDING_TIME, inputs.QUEUES),
            inputs.RoomInputs,
            room.blocking,
        ),
        Mode(
            "places",
            "Waiting places needed",
            "How many waiting places meet every class’s target?",
            (inputs.HOLDING_TIME, inputs.QUEUES_WITH_TARGETS),
            inputs.RoomTargetInputs,
            room.least_places,
        ),
    ),
    command_examples=(
        "--capacity 10 --loads 4,3 --limits ,4",
        "--names Voice,Video --loads 40,5 --widths 1,6 --targets 1%,5%",
        "--capacity 10 --reserved 1 --priority-load 3 --ordinary-load 4",
        "--priority-load 3 --ordinary-load 4 --priority-target 0.1% --ordinary-target 10%",
        "--places 3 --queue-loads 0.8,0.5 --holding-time 3min --json",
        "--queue-loads 0.8,0.5 --queue-targets 1%,1%",
    ),
    abilities=Abilities(can_be_simulated=True),
)
