"""Joins the records of one call: by their ids or, where Asterisk gives none, by their channel."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from erlangcalc.calculators.units import shorten
from erlangcalc.errors import InputError
from erlangcalc.importing.cells.values import text_of
from erlangcalc.importing.log.records import NO_ID, Records
from erlangcalc.importing.options import NO_COLUMN, Options, Understanding
from erlangcalc.importing.tables.rows import lines_text
from erlangcalc.models.arrays import Bools, Floats
from erlangcalc.planning.intervals import HOUR
from erlangcalc.progress import checkpoint

Numbers: TypeAlias = NDArray[np.int64]

# A queue pauses for some seconds between its attempts, each of which is a record.
_CHANNEL_PAUSE = 30


def calls_of(
    records: Records, start: Floats, length: Floats, options: Options, understood: Understanding
) -> tuple[Floats, Floats, Bools]:
    """Each call's start and length, and whether one of its records matches."""
    end = start + length
    if "id" in records.ids:
        call = _with_legs(_mended_ids(records, start, end, understood), records.ids.get("leg"))
    elif "channel" in records.ids:
        call = _spells(records.ids["channel"], start, end)
    else:
        return start, length, records.matches
    order, opens, pause = _in_turn(call, start, end)
    if (apart := ~opens & (pause > HOUR)).any() and not options.get("id_column"):
        at = int(apart.argmax())
        lines = " and ".join(map(str, np.sort(records.lines[order[at - 1 : at + 1]])))
        shared, name = text_of(records.column("id", order[at]).cells[0]), records.name("id")
        raise InputError(
            "id_column",
            f"lines {lines} share “{shorten(shared)}” in “{name}” but are over an hour apart; "
            f"choose “{name}” to make them one call, or {NO_COLUMN} to count each record as a call",
        )
    first = np.flatnonzero(opens)
    began, ended = start[order[first]], np.maximum.reduceat(end[order], first)
    # In the file's order, which then settles calls that start in the same second.
    as_filed = np.argsort(order[first])
    matches = np.logical_or.reduceat(records.matches[order], first)
    return began[as_filed], (ended - began)[as_filed], matches[as_filed]


def _in_turn(group: Numbers, start: Floats, end: Floats) -> tuple[Numbers, Bools, Floats]:
    """The records by group and start; which open a group; and the idle time before each."""
    order = np.lexsort((start, group))
    start, end, group = start[order], end[order], group[order]
    opens = np.append(True, group[1:] != group[:-1])
    # With each group moved past the one before, one running maximum gives each its latest end.
    moved = np.cumsum(opens) * (end.max() - start.min() + 1)
    return order, opens, np.append(0, (start + moved)[1:] - np.maximum.accumulate(end + moved)[:-1])


def _spells(channel: Numbers, start: Floats, end: Floats) -> Numbers:
    """Equal for the records that follow each other on one channel."""
    order, opens, pause = _in_turn(channel, start, end)
    spell = np.empty_like(channel)
    spell[order] = np.cumsum(opens | (pause > _CHANNEL_PAUSE))
    return spell


def _mended_ids(records: Records, start: Floats, end: Floats, understood: Understanding) -> Numbers:
    """A record whose id is empty or garbled takes that of the others in its spell, if it can."""
    ids = records.ids["id"]
    lacking = ids == NO_ID
    if "channel" not in records.ids:
        if lacking.any():
            lines = lines_text(records.lines[lacking].tolist())
            understood.notes.append(f"Each record with no id counts as a call: {lines}.")
        return ids
    # Where few ids have the usual form, the others are not garbled but of another kind.
    doubtful = lacking | (~records.well_formed & (records.well_formed.mean() > 0.5))
    if not doubtful.any():
        return ids
    spell = _spells(records.ids["channel"], start, end)
    sound = np.full(spell.max() + 1, NO_ID)
    np.maximum.at(sound, spell[~doubtful], ids[~doubtful])
    unused = max(ids.max(), records.ids.get("leg", ids).max()) + 1
    alone = np.where(lacking, unused + spell, ids)
    mended = np.where(doubtful & (sound[spell] != NO_ID), sound[spell], alone)
    if (changed := mended != ids).any():
        lines = lines_text(records.lines[changed].tolist())
        understood.notes.append(f"With no readable id, channel and caller tell the call: {lines}.")
    return mended


def _with_legs(ids: Numbers, legs: Numbers | None) -> Numbers:
    """Equal for the records that share an id, or are linked through their other legs."""
    legs = ids if legs is None else legs
    free = max(ids.max(), legs.max()) + 1
    ids = np.where(ids == NO_ID, free + np.arange(ids.size), ids)
    linked = (legs != NO_ID) & (legs != ids)
    one, other, call = ids[linked], legs[linked], np.arange(free + ids.size)
    while np.any(call[one] != call[other]):
        checkpoint()
        ends = call[one], call[other]
        np.minimum.at(call, np.maximum(*ends), np.minimum(*ends))
        while np.any(call != (shorter := call[call])):
            call = shorter
    return call[ids]
