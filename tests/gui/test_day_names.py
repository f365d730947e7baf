"""A narrow axis shortens the names of its days, and still tells them apart."""

import numpy as np
import pytest

from erlangcalc.framework import units
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Curve, Plot, Term
from erlangcalc.gui.plots.scales import x_scale_for
from erlangcalc.planning.intervals import DAY


@pytest.mark.parametrize(
    ("calendar", "names"),
    [
        ("times", ["Day 1", "Day 2", "Day 3", "Day 4", "Day 5"]),
        ("weekdays", ["Mon", "Tue", "Wed", "Thu", "Fri"]),
        ("dates", ["Thu", "Fri", "Sat", "Sun", "Mon"]),
    ],
)
def test_each_day_keeps_a_short_name_of_its_own(calendar, names):
    start = Term("start", "Start", units.NUMBER, "", calendar=calendar)
    calls = Term("calls", "Calls", units.NUMBER, "")
    curve = Curve("Calls", np.array([0.0, 5 * DAY]), np.ones(2))
    scale = x_scale_for([Plot(start, calls, (curve,))])
    assert scale.names_days
    assert [scale.short_day_name(noon) for noon, _ in scale.labels(Formatter())] == names
