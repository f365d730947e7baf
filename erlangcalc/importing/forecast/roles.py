"""Which column of a forecast plays which role."""

import re
from collections.abc import Sequence

from erlangcalc.calculators.show import listed
from erlangcalc.errors import InputError
from erlangcalc.importing.cells import moments
from erlangcalc.importing.cells.durations import unit_in
from erlangcalc.importing.cells.numbers import is_figure
from erlangcalc.importing.cells.words import says, text_of, words
from erlangcalc.importing.findings import Findings
from erlangcalc.importing.forecast import vocabulary
from erlangcalc.importing.forecast.shares import day_totals, shares_are_no_calls
from erlangcalc.importing.forecast.vocabulary import FORECAST
from erlangcalc.importing.layouts.layout import Use
from erlangcalc.importing.layouts.matching import Match
from erlangcalc.importing.options import NO_COLUMN
from erlangcalc.importing.profiles import Profile
from erlangcalc.importing.questions import doubt
from erlangcalc.importing.roles import Roles

_QUESTIONS = {
    "time": "Which column says when each interval starts?",
    "end": "Which column says when each interval ends?",
    "date": "Which column holds the date?",
    "queue": "Which column names the queue?",
    "calls": "Which column holds the calls to plan for?",
    "holding": "Which column holds the handle time?",
    "hold": "Which column holds the time on hold, to add to the talk time?",
    "wrap": "Which column holds the wrap-up time, to add to the talk time?",
    "staff": "Which column holds the staff on hand?",
}


def follow_layout(roles: Roles, match: Match) -> dict[str, Use]:
    """Gives the roles that the layout knows, and returns how each column is to be used."""
    roles.set_aside |= set(match.known.values())
    uses: dict[str, Use] = {}
    for own in match.layout.roles:
        role = "holding" if own in ("handle", "talk") else own
        if role in roles and (use := match.use_of(roles[role], own)):
            uses[role] = use
    chosen = set(roles.values())
    for own in sorted(match.layout.roles, key=lambda role: role == "talk"):
        role = "holding" if own in ("handle", "talk") else own
        is_taken = (
            (found := match.best(own)) and found[0] in chosen and role not in vocabulary.BASES
        )
        if found and roles.is_open(role) and not is_taken and (found[0].cells or role != "queue"):
            roles.give(role, found[0])
            uses[role] = found[1]
    return uses


def infer_labels(roles: Roles) -> None:
    """The columns that say when, and which queue."""
    # Beside times that are written as such, "Agents at start" or "Calls to IVR" is a count.
    has_clock = any(not p.has_numbers and _is_clock(p) for p in roles.profiles)
    roles.set_aside |= (counts := {p for p in roles.free if has_clock and p.has_counts})
    for role in ("end", "time", "date"):
        if role == "date":
            roles.set_aside -= counts
        found = [
            p for p in _named(roles, role) if p.cells and (role != "time" or not _numbers_rows(p))
        ]
        if role != "date":
            # Among durations and small numbers, real times of day stand out.
            found = [p for p in found if not p.has_numbers] or found
            found = [p for p in found if _runs_through_day(p)] or found
        else:
            found = _finest_dates(roles, found)
        roles.settle(role, _without_copies(found), _QUESTIONS[role])
    _times_by_cells(roles)
    _pieces_of_stamps(roles)
    if roles.is_open("week") and "date" in roles and roles["date"].share(_is_weekday) > 0.5:
        weeks = [p for p in roles.free if says(vocabulary.WEEK, p.name) or p.share(_is_week) > 0.5]
        roles.settle("week", weeks[:1], "")
    queues = [profile for profile in _named(roles, "queue") if profile.cells]
    roles.settle("queue", [p for p in queues if p.has_text] or queues, _QUESTIONS["queue"])


def infer_figures(roles: Roles, is_talk: bool, findings: Findings) -> bool:
    """The calls, their times and the staff. Returns whether the time is talk alone."""
    lengths = _named(roles, "holding")
    roles.set_aside |= (reserved := set(lengths) - roles.set_aside)
    if roles.is_open("calls"):
        roles.set_aside |= day_totals(roles)
        roles.settle("calls", _calls(roles, findings.notes), _QUESTIONS["calls"])
    roles.set_aside -= reserved
    if "calls" not in roles:
        raise _no_calls(roles)
    if roles.is_open("holding"):
        is_talk = _holding(roles)
    if "holding" in roles and not is_talk:
        _check_parts(roles, findings)
    for role in ("hold", "wrap") * is_talk:
        if role == "wrap" or not says(vocabulary.WITH_HOLD, roles["holding"].name):
            roles.settle(role, _beside_calls(roles, _named(roles, role)), _QUESTIONS[role])
    staff = _beside_calls(roles, [profile for profile in _named(roles, "staff") if profile.cells])
    if len(staff) > 1:
        raise roles.doubt("staff", staff, _QUESTIONS["staff"], none="None of them")
    roles.settle("staff", staff, "")
    for role, patterns in vocabulary.BASES.items():
        if roles.is_open(role) and (role != "held" or "hold" in roles):
            roles.settle(role, _beside_calls(roles, roles.suggested(role, patterns))[:1], "")
    return is_talk


def _named(roles: Roles, role: str) -> list[Profile]:
    return roles.suggested(role, FORECAST[role]) if roles.is_open(role) else []


def _finest_dates(roles: Roles, named: list[Profile]) -> list[Profile]:
    """The date of the report, or of the week, changes less often than that of the rows."""
    others = roles.suggested("date", FORECAST["date"][1:]) if named else []
    days = {profile: len({found.date for found in profile.moments}) for profile in named + others}
    finest = [profile for profile, count in days.items() if count == max(days.values())]
    return [profile for profile in named if profile in finest] or finest


def _is_weekday(cell: object) -> bool:
    return moments.weekday(text_of(cell)) is not None


def _is_week(cell: object) -> bool:
    return moments.period_of(cell) == "week"


def _without_copies(profiles: Sequence[Profile]) -> list[Profile]:
    """Columns with the same cells leave nothing to ask."""
    return list({tuple(profile.cells): profile for profile in reversed(profiles)}.values())[::-1]


def _numbers_rows(profile: Profile) -> bool:
    """Under "Interval" or "Period", 1, 2, 3 need not be hours of the day."""
    counts = [text_of(cell) for cell in dict.fromkeys(profile.cells) if is_figure(cell)]
    is_count = counts and all(text == str(count) for count, text in enumerate(counts, 1))
    return bool(is_count) and not says(vocabulary.HOUR_OF_DAY, profile.name)


def _runs_through_day(profile: Profile) -> bool:
    times = [found.time for found in profile.moments if found.time is not None]
    return len(set(times)) > 1 and not any(time % 300 and (time + 60) % 300 > 59 for time in times)


def _is_clock(profile: Profile) -> bool:
    is_length = any(says(p, profile.name) for r in vocabulary.LENGTH_ROLES for p in FORECAST[r])
    is_label = {"time", "end", "date"} & {*_roles_of(profile)}
    return bool(is_label) and not is_length and _runs_through_day(profile)


def _times_by_cells(roles: Roles) -> None:
    """Dates and times can be told by their look, whatever their names."""
    calls = min((p.index for p in roles.profiles if p.has_counts), default=len(roles.profiles))
    for profile in roles.free:
        is_pivot = says(vocabulary.PIVOT_LABELS, profile.name) and not _numbers_rows(profile)
        if profile.has_numbers and not (
            profile.has_unix_times or (is_pivot and _are_hours(profile))
        ):
            continue
        # To the right of the figures, times may well be waits, and 12/15 a ratio.
        is_left = profile.index <= calls or is_pivot
        is_length = any(says(p, profile.name) for r in vocabulary.LENGTH_ROLES for p in FORECAST[r])
        is_period = profile.share(moments.period_of) > 0.5
        if profile.has_times and not is_length and not is_period and (is_left or profile.has_dates):
            has_own_times = "end" in roles and not profile.has_dates
            role = "time" if roles.is_open("time") and not has_own_times else "date"
            if roles.is_open(role) and (role == "time" or profile.has_dates):
                roles.give(role, profile)
        elif profile.has_dates and roles.is_open("date"):
            is_clear = not any(map(moments.is_bare_day, profile.cells))
            if is_clear or (is_left and not profile.is_named):
                roles.give("date", profile)


def _pieces_of_stamps(roles: Roles) -> None:
    """Minutes beside hours, and a date in two or three columns."""
    if "time" in roles and roles["time"].has_numbers and roles.is_open("minute"):
        named = [p for p in roles.free if says(vocabulary.MINUTE, p.name) and p.has_numbers]
        roles.settle("minute", [p for p in named if p.numbers.max() < 60][:1], "")
    if "time" in roles and not roles["time"].has_dates and roles.is_open("date"):
        parts = {
            role: profile
            for role, pattern in vocabulary.DATE_PARTS.items()
            for profile in roles.free
            if says(pattern, profile.name) and (profile.has_numbers or role == "month")
        }
        for role in parts if {"day", "month"} <= parts.keys() else ():
            roles.give(role, parts[role])


def may_hold_hours(roles: Roles) -> list[Profile]:
    """The unused columns of whole numbers that could be times of day, left of the calls."""
    return [
        profile
        for profile in roles.free
        if profile.index < roles["calls"].index and profile.has_numbers and _are_hours(profile)
    ]


def _are_hours(profile: Profile) -> bool:
    times = [found.time for found in profile.moments if found.time is not None]
    return len(times) >= len(profile.numbers) and _runs_through_day(profile)


def _calls(roles: Roles, notes: list[str]) -> list[Profile]:
    past = {profile for profile in roles.free if says(vocabulary.IS_PAST, profile.name)}
    roles.set_aside |= past
    found = _named(roles, "calls")
    forecasts = [
        profile
        for profile in roles.free
        if profile.cells and profile.has_counts and profile not in found
        if says(vocabulary.REVISED, profile.name)
        or (says(vocabulary.IS_FORECAST, profile.name) and _roles_of(profile) == ["calls"])
    ]
    others = [p for p in roles.free if p.has_counts and not _roles_of(p)]
    if past and not found and len(others) == 1 and says(vocabulary.ONLY_VERSION, others[0].name):
        found = others
    roles.set_aside -= past
    older = [
        p.name for p in roles.free if p in past and p.has_counts and "holding" not in _roles_of(p)
    ]
    if found and older:
        notes.append(f"“{older[0]}” is from an earlier time, so it was not planned for.")
    if not found and (found := _named(roles, "calls")):
        forecasts += [p for p in others if not says(vocabulary.NOT_CALLS, p.name)]
    if found:
        # A forecast beside the calls that really came is a choice that only the planner can make.
        return _without_copies(found + forecasts)
    if twice := [p for p in roles.values() if p.has_counts and _roles_of(p) == ["calls"]]:
        return twice[:1]
    numbers = [profile for profile in roles.free if profile.has_counts]
    is_other = (says(vocabulary.NOT_CALLS, p.name) or _roles_of(p) for p in numbers)
    return numbers if len(numbers) == 1 and not any(is_other) else []


def _roles_of(profile: Profile) -> list[str]:
    return [r for r, patterns in FORECAST.items() if any(says(p, profile.name) for p in patterns)]


def _no_calls(roles: Roles) -> InputError:
    for profile in roles.free:
        is_other = profile.has_shares or profile.has_times or all(map(is_figure, profile.cells))
        if _roles_of(profile) == ["calls"] and not is_other:
            return _bad_cell(profile)
    numbers = [p for p in roles.unused if p.has_counts and not says(vocabulary.PORTION, p.name)]
    numbers = [p for p in numbers if p not in roles.set_aside and "holding" not in _roles_of(p)]
    if numbers:
        why = "No column is named as calls. " * roles.is_open("calls")
        return roles.doubt("calls", numbers, why + _QUESTIONS["calls"])
    if shares := [p for p in roles.unused if p.has_shares or says(vocabulary.PORTION, p.name)]:
        return shares_are_no_calls(shares[0])
    return InputError("calls_column", "no column holds a number of calls; add one to the table")


def _bad_cell(profile: Profile) -> InputError:
    column = profile.column
    row = column.cells.index(next(cell for cell in profile.cells if not is_figure(cell)))
    return InputError(
        column.place(row), f"{column.quote(row)} is not a number from 0 up; correct it"
    )


def _beside_calls(roles: Roles, candidates: list[Profile]) -> list[Profile]:
    """Of "Sales AHT" and "Support AHT", the one whose name goes with that of the calls."""
    if len(candidates) < 2:
        return candidates
    shared = [len(_stems(roles["calls"]) & _stems(profile)) for profile in candidates]
    best = [
        profile for profile, count in zip(candidates, shared, strict=True) if count == max(shared)
    ]
    is_past = says(vocabulary.IS_PAST, roles["calls"].name)
    return _without_copies([p for p in best if says(vocabulary.IS_PAST, p.name) == is_past] or best)


def parts_beside(roles: Roles) -> dict[str, Profile]:
    """The unused columns that are named as a time on hold or a wrap-up."""
    found = {role: _named(roles, role) for role in ("hold", "wrap")}
    return {role: named[0] for role, named in found.items() if named and named[0].typical}


def _check_parts(roles: Roles, findings: Findings) -> None:
    """A "duration" may be the talk alone, or take in the hold and the wrap-up."""
    name, parts = roles["holding"].name, parts_beside(roles)
    if not parts or says(vocabulary.WHOLE_TIME, name):
        return
    names = listed([f"“{profile.name}”" for profile in parts.values()])
    if "holding" in roles.chosen:
        findings.warnings.append(
            f"“{name}” was taken to include {names}. If it does not, name the columns of hold and "
            "wrap-up, and they are added."
        )
        return
    role, part = next(iter(parts.items()))
    choices = {"Yes: add it": roles.option_for(part), f"No: “{name}” includes it": NO_COLUMN}
    text = f"Does “{part.name}” come on top of “{name}”?"
    raise doubt(f"{role}_column", text, choices, roles["holding"].column.sample, part.column.sample)


def _stems(profile: Profile) -> set[str]:
    return {word.removesuffix("s") for word in words(profile.name).split()}


def _holding(roles: Roles) -> bool:
    """Returns whether the column found is a talk time."""
    named = _named(roles, "holding")
    if len(named) > 1:  # beside those of the queues, "Total AHT" is that of "Total calls"
        named += [
            p
            for p in roles.suggested("holding", FORECAST["holding"][1:2])
            if p not in named and says(vocabulary.MEAN, p.name)
        ]
    found = _beside_calls(roles, [profile for profile in named if not _is_count(profile, roles)])
    # Beside a mean, a handle time that names no basis is its total.
    found = [profile for profile in found if says(vocabulary.MEAN, profile.name)] or found
    talks = [
        p
        for p in roles.suggested("holding", FORECAST["holding"][2:])
        if says(vocabulary.TALK_ONLY, p.name)
    ]
    if len(found) == len(talks) == 1 and _is_time_on_hold(found[0], talks[0]):
        roles.settle("hold", found * roles.is_open("hold"), "")
        found = talks
    roles.settle("holding", found, _QUESTIONS["holding"])
    return bool(found) and says(vocabulary.TALK_ONLY, found[0].name)


def _is_time_on_hold(holding: Profile, talk: Profile) -> bool:
    """No call is shorter than its talk, so a "holding time" that is must be the time on hold."""
    is_shorter = unit_in(holding.name) == unit_in(talk.name) and holding.typical < talk.typical
    return is_shorter and says(vocabulary.HOLDING, holding.name)


def _is_count(profile: Profile, roles: Roles) -> bool:
    """Beside "Avg Handle", a bare "Handle" is the number of them."""
    bare = words(profile.name)
    fuller = rf"\b(?:avg|average|mean|total) {re.escape(bare)}\b"
    return " " not in bare and any(re.search(fuller, words(other.name)) for other in roles.profiles)
