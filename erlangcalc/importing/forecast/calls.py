"""Each row's calls and handle time, with what is missing of either filled in."""

from collections.abc import Sequence

import numpy as np

from erlangcalc.framework.formatter import listed
from erlangcalc.importing.cells.column import CellProblem, Column
from erlangcalc.importing.cells.durations import SHORTEST_USUAL, Durations, is_usual, unit_in
from erlangcalc.importing.cells.numbers import POINT, rough_numbers
from erlangcalc.importing.cells.words import is_closed, text_of, words_match
from erlangcalc.importing.findings import Findings
from erlangcalc.importing.forecast import vocabulary
from erlangcalc.importing.forecast.figure_roles import parts_beside
from erlangcalc.importing.forecast.figures import Figures
from erlangcalc.importing.forecast.handle_times import HandleTimes
from erlangcalc.importing.forecast.header import name_roles
from erlangcalc.importing.options import NO_COLUMN, Options, duration_option
from erlangcalc.importing.profiles import Profile
from erlangcalc.importing.questions import Doubt, doubt
from erlangcalc.importing.roles import Roles
from erlangcalc.models.numerics.arrays import Floats

NO_CALLS = CellProblem("{cell} gives no calls beside a handle time", "enter them, or 0")


def calls_of(
    figures: Figures, times: HandleTimes | None, adds_abandoned: bool, findings: Findings
) -> Floats:
    """Return each row's calls.

    With `adds_abandoned`, a column of answered calls is made up to those offered.
    """
    column, calls = figures.table["calls"], figures.counts("calls")
    if (blank := np.isnan(calls)).any():
        # Reports write a dash for none, but n/a for unknown.
        is_none = [text_of(c).startswith(("-", "–", "—")) or is_closed(c) for c in column.distinct]
        suspect = (
            blank & ~np.array(is_none)[column.places] & (times.seconds > 0 if times else False)
        )
        if "handled" in figures.table and times:
            suspect &= times.handled == 0
        if suspect.any() and not column.headings:
            column.refuse(int(suspect.argmax()), NO_CALLS)
        findings.notes.append(f"Rows with no figure for calls count as 0 calls: {blank.sum():,}.")
    if words_match(vocabulary.ANSWERED, column.name) or figures.table.get("handled") is column:
        return np.nan_to_num(calls) + _abandoned(figures, adds_abandoned, findings)
    return np.nan_to_num(calls)


def _abandoned(figures: Figures, are_added: bool, findings: Findings) -> Floats | float:
    """Return the abandoned calls to add to the answered ones, or 0 with a warning."""
    name, lost = figures.table["calls"].name, figures.table.get("abandoned")
    if lost and are_added:
        findings.notes.append(f"“{lost.name}” was added to “{name}”, to give the calls offered.")
        return np.nan_to_num(figures.counts("abandoned"))
    text = (
        f"“{name}” counts answered calls only. With those that hung up, more staff may be needed."
    )
    if lost and (count := rough_numbers(lost).sum()):
        text += (
            f" To add the {count:,.0f} in “{lost.name}”, name it as the column of calls abandoned."
        )
    findings.warnings.append(text)
    return 0


def filled_handle_times(
    times: HandleTimes, column: Column, calls: Floats, options: Options, findings: Findings
) -> Floats:
    """Return the handle times, with one for each row that has calls."""
    known, usual = times.seconds > 0, duration_option("holding_time", options)
    lacking, weight = (calls > 0) & ~known, calls[known].sum()
    mean = float(calls[known] @ times.seconds[known] / weight) if weight else 0
    if lacking.any() and usual:
        findings.notes.append(f"Rows with no handle time took the one given: {lacking.sum():,}.")
    elif lacking.any() and mean and not times.handled[lacking].any():
        usual = mean
        findings.notes.append(
            f"Rows in which no call was handled took the mean handle time, {mean:.0f} s: "
            f"{lacking.sum():,}."
        )
    elif lacking.any():
        row = int((lacking & (times.handled > 0)).argmax() if mean else lacking.argmax())
        choices = {f"The mean of the other rows, {mean:.0f} s": f"{mean:.0f}s"} if mean >= 1 else {}
        cell = column.quote(row) if column.text(row) else "An empty cell"
        text = (
            f"{cell} is no handle time for this row’s calls. What should the rows without one take?"
        )
        raise doubt(
            "holding_time",
            text,
            choices,
            column.sample,
            example="3min",
            place=column.place(row),
            value=column.text(row),
        )
    return np.where(known, times.seconds, usual or 0)


def single_handle_time(
    roles: Roles, setting: Column | None, options: Options, findings: Findings
) -> float:
    """Return the handle time for a table that has no column of them."""
    if usual := duration_option("holding_time", options):
        if usual < SHORTEST_USUAL:
            findings.warnings.append(
                f"A call is taken to last only {usual:g} s. For minutes, write {usual:g}min."
            )
        return usual
    if setting:
        lengths, unit = Durations.of(setting, POINT), unit_in(setting.name)
        if is_usual(seconds := float(lengths.seconds(unit)[0])):
            findings.notes.append(
                f"Every interval took the handle time of {seconds:g} s from “{setting.name}” "
                f"in line {setting.lines[0]}."
            )
            return seconds
    timed = [p for p in roles.unused if p in roles.free or words_match(vocabulary.IS_TIME, p.name)]
    others = [p for p in timed if p.has_durations and p.typical and not p.has_shares]
    raise _handle_time_doubt(roles, others * roles.is_open("holding"))


def _handle_time_doubt(roles: Roles, candidates: Sequence[Profile]) -> Doubt:
    """Return the question for the handle time, with the columns that may hold it as choices.

    A column whose name says that it is something else is not offered.
    """
    others = [
        profile
        for profile in candidates
        if not words_match(vocabulary.NO_HANDLE_TIME, profile.name)
        if words_match(vocabulary.IS_TIME, profile.name) or not name_roles([profile.name])
    ]
    choices, parts = {}, parts_beside(roles)
    added = {f"{role}_column": roles.option_for(part) for role, part in parts.items()}
    for profile in others:
        name, own = roles.label_for(profile), {"holding_column": roles.option_for(profile)}
        if parts:
            more = listed(list(map(roles.label_for, parts.values())))
            choices[f"As in {name}, plus {more}"] = own | added
            choices[f"As in {name} alone"] = own | dict.fromkeys(added, NO_COLUMN)
        else:
            choices[f"As in {name}"] = own
    text = "No column is named as the handle time. How long does a call keep an agent busy?"
    return doubt("holding_time", text, choices, *(p.column.sample for p in others), example="3min")
