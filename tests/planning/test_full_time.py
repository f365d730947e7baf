"""Full-time equivalents follow the work, not the length of the file."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from erlangcalc.planning.full_time import mean_work
from erlangcalc.planning.intervals import DAY, HOUR, Intervals

MONDAY = 20_514  # 2026-03-02
OFFICE, NIGHT, ALWAYS = range(8, 16), range(22, 30), range(24)


def full_timers(staff_by_day, hours=OFFICE, calendar="dates", rows=slice(None)):
    """For so many staff in each hour of each day, counted from a Monday."""
    first = MONDAY if calendar == "dates" else 0
    start = np.array([(first + day) * DAY + h * HOUR for day in staff_by_day for h in hours])[rows]
    staff = np.repeat(list(staff_by_day.values()), len(hours))[rows].astype(float)
    intervals = Intervals(start, np.full(start.size, 3600.0), staff, staff, calendar)
    return mean_work(intervals, staff).full_timers(40)


@pytest.mark.parametrize("hours", [OFFICE, NIGHT])
@pytest.mark.parametrize("calendar", ["dates", "times"])
@pytest.mark.parametrize(
    ("days", "people"),
    [
        ([0], 14),
        ([0, 7], 14),
        ([5], 14),
        ([0, 1, 2, 3], 14),
        (range(5), 14),
        ([day for day in range(31) if day % 7 < 5], 14),
        (range(7), 19.6),
        (range(28), 19.6),
        (range(31), 19.6),
    ],
)
def test_the_same_day_repeated(days, people, calendar, hours):
    assert full_timers(dict.fromkeys(days, 14), hours, calendar) == pytest.approx(people)


def test_a_closed_weekend_counts_the_same_with_rows_as_without():
    for first, last in ((4, 7), (3, 7), (0, 6), (2, 30)):
        days = {day: 14 * (day % 7 < 5) for day in range(first, last + 1)}
        assert full_timers(days) == pytest.approx(14)


def test_a_closed_weekday_is_part_of_the_week():
    assert full_timers({0: 10, 1: 10, 2: 0, 3: 10, 4: 10}) == pytest.approx(8)


@settings(derandomize=True, deadline=None)
@given(
    week=st.lists(st.integers(1, 50), min_size=7, max_size=7),
    hours=st.sampled_from([OFFICE, NIGHT, ALWAYS]),
    begins=st.integers(0, 200),
    more=st.integers(0, 900),
)
def test_any_stretch_of_a_week_or_more_gives_that_weeks_staff(week, hours, begins, more):
    days = {day: week[day % 7] for day in range(150)}
    rows = slice(begins, begins + 7 * len(hours) + more)
    assert full_timers(days, hours, rows=rows) == pytest.approx(sum(week) * len(hours) / 40)
