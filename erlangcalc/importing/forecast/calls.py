"""Each row's calls and handle time together: what is done where a row has only one of them."""

from collections.abc import Sequence

import numpy as np

from erlangcalc.importing.cells.column import Column
from erlangcalc.importing.cells.durations import Durations, is_usual, unit_in
from erlangcalc.importing.cells.numbers import POINT
from erlangcalc.importing.cells.words import is_closed, says, text_of
from erlangcalc.importing.findings import Findings
from erlangcalc.importing.forecast import vocabulary
from erlangcalc.importing.forecast.figures import Figures
from erlangcalc.importing.forecast.handling import HandleTimes
from erlangcalc.importing.options import Options, duration_option
from erlangcalc.importing.profiles import Profile
from erlangcalc.importing.questions import Doubt, doubt
from erlangcalc.importing.roles import Roles
from erlangcalc.models.arrays import Floats


def calls_of(figures: Figures, times: HandleTimes | None, findings: Findings) -> Floats:
    column, calls = figures.table["calls"], figures.counts("calls")
    if says(vocabulary.ANSWERED, column.name) or figures.table.get("handled") is column:
        findings.warnings.append(
            f"“{column.name}” counts answered calls only. With those that hung up, more staff "
            "may be needed."
        )
    if (blank := np.isnan(calls)).any():
        # Reports write a dash for none, but n/a for unknown.
        is_none = [text_of(c).startswith(("-", "–", "—")) or is_closed(c) for c in column.distinct]
        suspect = (
            blank & ~np.array(is_none)[column.places] & (times.seconds > 0 if times else False)
        )
        if "handled" in figures.table and times:
            suspect &= times.handled == 0
        if suspect.any() and not column.headings:
            column.refuse(
                int(suspect.argmax()), "gives no calls beside a handling time; enter them, or 0"
            )
        findings.notes.append(f"Rows with no figure for calls count as 0 calls: {blank.sum():,}.")
    return np.nan_to_num(calls)


def filled_in(
    times: HandleTimes, column: Column, calls: Floats, options: Options, findings: Findings
) -> Floats:
    """The handle times, with one for each row that has calls."""
    known, usual = times.seconds > 0, duration_option("holding_time", options)
    lacking, weight = (calls > 0) & ~known, calls[known].sum()
    mean = float(calls[known] @ times.seconds[known] / weight) if weight else 0
    if lacking.any() and usual:
        findings.notes.append(f"Rows with no handling time took the one given: {lacking.sum():,}.")
    elif lacking.any() and mean and not times.handled[lacking].any():
        usual = mean
        findings.notes.append(
            f"Rows in which no call was handled took the mean handle time, {mean:.0f} s: "
            f"{lacking.sum():,}."
        )
    elif lacking.any():
        row = int((lacking & (times.handled > 0)).argmax() if mean else lacking.argmax())
        found = f"{column.quote(row)} is no handle time for this row’s calls"
        choices = {f"The mean of the other rows, {mean:.0f} s": f"{mean:.0f}s"} if mean >= 1 else {}
        text = f"{found[0].upper()}{found[1:]}. What should the rows without one take?"
        raise doubt(
            "holding_time", text, choices, column.sample, example="3min", place=column.place(row)
        )
    return np.where(known, times.seconds, usual or 0)


def one_for_all(
    roles: Roles, setting: Column | None, options: Options, findings: Findings
) -> float:
    """The handle time for a table that has no column of them."""
    if usual := duration_option("holding_time", options):
        return usual
    if setting:
        lengths, unit = Durations.of(setting, POINT), unit_in(setting.name)
        if is_usual(seconds := float(lengths.seconds(unit)[0])):
            where = f"“{setting.name}” in line {setting.lines[0]}"
            findings.notes.append(
                f"Every interval took the handle time of {seconds:g} s from {where}."
            )
            return seconds
    others = [p for p in roles.free if p.has_durations and p.typical and not p.has_shares]
    raise _which_handle_time(roles, others * roles.is_open("holding"))


def _which_handle_time(roles: Roles, candidates: Sequence[Profile]) -> Doubt:
    """A column whose name says that it is something else is not offered."""
    others = [
        profile
        for profile in candidates
        if not any(
            says(p, profile.name)
            for p in (*vocabulary.FORECAST["calls"], vocabulary.NO_HANDLE_TIME)
        )
    ]
    choices = {
        f"As in {roles.label_for(p)}": {"holding_column": roles.option_for(p)} for p in others
    }
    text = "No column is named as the handle time. How long does a call keep an agent busy?"
    return doubt("holding_time", text, choices, *(p.column.sample for p in others), example="3min")
