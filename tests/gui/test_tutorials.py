"""The window says what the tutorials quote, when their steps are followed."""

import re

import pytest

from erlangcalc.framework.tabular import cell_text
from erlangcalc.shipped import MANUAL
from tests.pictures import tutorials
from tests.wording import mentions, plain


def follow(user, scene):
    """Yields the tab at each picture of the main window, whose headline the page must quote."""
    page = (MANUAL / "tutorials" / f"{scene.__name__}.md").read_text(encoding="utf-8")
    quoted = re.findall(r"(?m)^> (.*)", page)
    for _, widget in scene(user.window):
        if widget is user.window:
            assert user.headline == quoted.pop(0)
            yield user.tab, page
    assert not quoted


def test_a_trunk_from_a_log(user):
    steps = follow(user, tutorials.trunk)
    _, page = next(steps)
    lost, calls = user.figure("lost_calls"), user.figure("busy_hour_calls")
    assert f"Only {lost:.0f} of the {user.figure('calls'):,.0f} calls" in page
    assert user.figure("busy_hour_replay_blocking") == pytest.approx(lost / calls)
    assert mentions(page, 100 * lost / calls, user.figure("predicted_lost_calls"))
    tab, _ = next(steps)
    lines, blocking, *_ = tab.result.table().columns
    assert f"{cell_text(blocking, list(lines.values).index(12), tab.fmt)} %" in page
    assert not list(steps)


def test_a_week_from_a_spreadsheet(user):
    steps = follow(user, tutorials.week)
    _, page = next(steps)
    hours, *others = map(user.figure, ("staff_hours", "full_time_equivalents", "peak_agents"))
    assert mentions(page, hours, *others)
    next(steps)
    user.visit("plan")
    more = user.figure("staff_hours") - hours
    assert f"{more:.0f} more staff hours. That is only {100 * more / hours:.0f} % more" in plain(
        page
    )
