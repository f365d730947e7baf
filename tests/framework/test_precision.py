"""The rule by which figures are rounded: near the truth, true to the verdict, even in a column."""

from decimal import Decimal

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from erlangcalc.calculators.common.terms import BLOCKING, MAX_LOAD, OCCUPANCY
from erlangcalc.framework import units
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.precision import Target
from erlangcalc.framework.results import Column
from erlangcalc.framework.tabular import cell_text
from erlangcalc.framework.term import Term
from tests.calculators.styles import GERMAN
from tests.reference import log_uniform
from tests.wording import plain

FMT = Formatter()
WAIT = Term("wait", "Wait", units.DURATION, "")
SHARES = log_uniform(1e-12, 1) | log_uniform(1e-12, 1).map(lambda rest: 1 - rest)
HAIRS = st.tuples(st.sampled_from([-1, 1]), log_uniform(1e-8, 0.1)).map(np.prod)


def read(text):
    return Decimal(text.lstrip("<>\u00a0").replace(",", ""))


@pytest.mark.parametrize(
    ("term", "value", "target", "shown"),
    [
        (WAIT, 7.836, None, "7.8 s"),
        (WAIT, 0.06716, None, "0.067 s"),
        (WAIT, 12345.678, None, "12,345.7 s"),
        (BLOCKING, 0.007142, None, "0.71 %"),
        (BLOCKING, 3.21e-9, None, "3.2e-7 %"),
        (BLOCKING, 0.010004, Target(0.01), "1.0004 %"),
        (BLOCKING, 0.009996, Target(0.01), "1.00 %"),
        (OCCUPANCY, 0.79996, Target(0.8, is_minimum=True), "79.996 %"),
        (OCCUPANCY, 0.99996, None, "> 99.9 %"),
        (OCCUPANCY, 1, None, "100.0 %"),
        (MAX_LOAD, 8.1089, None, "8.108 E"),
    ],
)
def test_a_figure_has_the_decimals_that_suit_it(term, value, target, shown):
    assert plain(term.text(value, FMT, target)) == shown


def test_the_readers_own_marks_are_used():
    assert WAIT.number(12345.678, Formatter(GERMAN)) == "12.345,7"


@given(log_uniform(1e-12, 1e14))
def test_a_figure_is_rounded_to_its_last_digit_and_keeps_two(value):
    shown = read(WAIT.number(value, FMT))
    assert len(shown.as_tuple().digits) >= 2
    assert abs(shown - Decimal(value)) <= Decimal("0.5000001").scaleb(shown.as_tuple().exponent)


@given(st.sampled_from([BLOCKING, OCCUPANCY]), st.integers(1, 9000), HAIRS, st.booleans())
def test_a_figure_and_its_cell_never_contradict_the_verdict(term, goal, hair, is_minimum):
    target, value = Target(goal / 10_000, is_minimum), goal / 10_000 * (1 + hair)
    column = Column(term, np.array([0.5, value]), target=target, lead=0)
    for text in (term.number(value, FMT, target), cell_text(column, 1, FMT)):
        margin = read(text) - Decimal(goal) / 100
        if not text.startswith("<"):
            assert (margin >= 0 if is_minimum else margin <= 0) == ((hair > 0) == is_minimum), text


@given(st.lists(SHARES, min_size=1, max_size=8), log_uniform(1e-5, 0.99))
def test_a_column_has_fixed_decimals_and_shows_the_answer_as_its_card_does(others, answer):
    column = Column(BLOCKING, np.array([answer, *others]), lead=0)
    cells = [cell_text(column, row, FMT) for row in range(len(others) + 1)]
    assert len({len(cell.partition(".")[2]) for cell in cells}) == 1
    assert cells[0] == BLOCKING.number(answer, FMT)


@given(SHARES.filter(lambda share: 0 < share < 1))
def test_only_none_reads_as_none_and_only_all_as_all(share):
    column = Column(OCCUPANCY, np.array([0.5, share]), lead=0)
    for text in (OCCUPANCY.number(share, FMT), cell_text(column, 1, FMT)):
        assert 0 < read(text) < 100
