"""Classes with a server each and one shared waiting room."""

import numpy as np

from erlangcalc.calculators.common import grids
from erlangcalc.calculators.common.link import terms
from erlangcalc.calculators.shared import working
from erlangcalc.calculators.shared.classes import Classes
from erlangcalc.calculators.shared.inputs import (
    PLACES,
    QUEUE_TARGETS,
    QueuesInputs,
    RoomInputs,
    RoomTargetInputs,
)
from erlangcalc.errors import InputError
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Chart, Figure, Notice, Plot, Result
from erlangcalc.framework.systems import WaitingRoom
from erlangcalc.models.numerics.arrays import Floats
from erlangcalc.models.shared import waiting_room as model


def blocking(inputs: RoomInputs, fmt: Formatter) -> Result:
    return _result(int(inputs.places), inputs, None, fmt)


def least_places(inputs: RoomTargetInputs, fmt: Formatter) -> Result:
    targets = np.array(inputs.queue_targets)
    try:
        places = model.least_places(inputs.queue_loads, targets)
    except InputError as error:
        raise error.about(QUEUE_TARGETS.key) from None
    return _result(places, inputs, targets, fmt)


def _result(places: int, inputs: QueuesInputs, targets: Floats | None, fmt: Formatter) -> Result:
    loads, sized = np.array(inputs.queue_loads), targets is not None
    room = model.shared_waiting_room(loads, places)
    classes = Classes.of(inputs.queue_names, loads, room.blocking, targets)
    waits = room.mean_wait * inputs.holding_time
    measures = {terms.QUEUE: room.mean_queue, terms.WAIT: waits, terms.SERVER_BUSY: room.occupancy}

    def by_places() -> Plot:
        x = grids.whole_numbers(0, min(2 * places + 6, model.MAX_PLACES), places)
        curves = model.blocking_at(loads, x)
        key = "" if sized else PLACES.key
        return classes.plot(terms.PLACES, x, curves, places, fmt, classes.tightest, key)

    def states() -> Plot:
        return classes.joint_plot("Calls present", model.joint_states(loads, places))

    charts = [Chart("places", "By places", by_places, True)]
    if len(loads) == 2:
        charts.append(Chart("states", "States", states))
    size = (Figure(terms.PLACES, places),)
    leading, rest = classes.blocking_figures(fmt)
    each = [figure for measure in measures.items() for figure in classes.each(*measure)]
    heaviest = classes.names[int(loads.argmax())]
    overload = (
        f"The server of {heaviest} is offered over 1 E, so its calls fill a room of any size."
    )
    return Result(
        system=WaitingRoom(places, inputs.queue_loads, inputs.holding_time),
        headline=classes.headline(places, "waiting place", fmt),
        model="Shared waiting room",
        figures=(*size * sized, *leading, Figure(terms.ALL_WAITING, float(room.mean_queue.sum()))),
        details=(*rest, *each, *size * (not sized)),
        table=lambda: classes.table({t: measures[t] for t in (terms.QUEUE, terms.WAIT)}, fmt),
        working=lambda: working.room(places, classes, room, fmt),
        charts=tuple(charts),
        notices=(Notice(overload),) if loads.max() > 1 else (),
        extra={
            "names": classes.names,
            "blocking": classes.blocking,
            **{term.key: measure for term, measure in measures.items()},
        },
    )
