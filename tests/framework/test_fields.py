"""Typed text: how it is read, refused, echoed, stepped and carried to another locale."""

import itertools
import re

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from erlangcalc.calculators import CALCULATORS
from erlangcalc.calculators.common.traffic import CCS, HOLDING_TIME, LINES, LOAD, PER
from erlangcalc.calculators.common.traffic import TARGET_BLOCKING as TARGET
from erlangcalc.calculators.dimensioning import table
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.matrix import MatrixField
from erlangcalc.framework.numerals import COMMAND_LINE, Style, Unreadable
from tests.calculators.styles import ENGLISH, FRENCH, GERMAN, LOCALES, SWISS
from tests.reference import close, log_uniform

MATRIX = CALCULATORS["markov"].fields["matrix"]
STYLES = [*LOCALES, COMMAND_LINE]
FIELDS = list(dict.fromkeys(f for c in CALCULATORS.values() for f in c.fields.values()))
SAME_EVERYWHERE = [
    (TARGET, 0.01, ["1%", "1 %", "1\u00a0%", "P.01", "p,01", "B.01", "1 percent"]),
    (TARGET, 0.005, ["0,5 %", "0.5%", ".5%", "0,500%", "P.005"]),
    (HOLDING_TIME, 180, ["180", "180s", "3min", "3 MIN", "3:00", "0:03:00", "2min 60s", " +180 "]),
    (HOLDING_TIME, 5400, ["1.5h", "1,5 h", "1h 30min", "90:00", "1:30:00"]),
    (HOLDING_TIME, 65.5, ["1:05.5", "1:05.500", "1:05,5", "65 500 ms"]),
    (LOAD, 2, ["2", "2 E", "2E", "2e", "2 Erl.", "72 CCS", "2.", "2,0"]),
    (LOAD, 1234567.5, ["1,234,567.5", "1.234.567,5", "1 234 567,5", "1’234’567.5", "12,34,567.5"]),
    (LINES, 1200, ["1 200", "1\u202f200", "1'200", "1200 lines", "1.2e3"]),
    (LINES, 1000, ["1e3", "1E+3"]),
    (LINES, 1, ["1 line", "1.0"]),
    (HOLDING_TIME, 70.5, ["1:10.500"]),
    (CCS, 2, ["72", "2 E"]),
    (table.LINES, (1, 2, 3, 10, 20, 24), ["1-3; 10-20 step 10; 24", "1,2,3,10,20,24,2"]),
    (table.TARGETS, (0.005, 0.01), ["0.5%,1%", "0,5%; 1%", "0,5 % 1 %", "P.005; P.01", ",5%; 1%"]),
]


@pytest.mark.parametrize(("field", "value", "texts"), SAME_EVERYWHERE)
def test_typed_forms(field, value, texts):
    for text, style in itertools.product(texts, STYLES):
        assert field.read(text, style) == value, (text, style)


@pytest.mark.parametrize(("field", "value", "texts"), SAME_EVERYWHERE)
def test_text_keeps_its_meaning_in_another_locale(field, value, texts):
    for text, (written, wanted) in itertools.product(texts, itertools.permutations(LOCALES, 2)):
        assert field.read(field.retype(text, written, wanted), wanted) == value, text


@pytest.mark.parametrize(
    ("style", "comma", "point"),
    [(ENGLISH, 1200, 1.2), (GERMAN, 1.2, 1200), (FRENCH, 1.2, 1.2), (SWISS, 1.2, 1.2)],
)
def test_ambiguous_numbers_follow_the_locale_and_are_echoed(style, comma, point):
    for text, value in (("1,200", comma), ("1.200", point)):
        assert LOAD.read(text, style) == value
        assert f"{value} E".replace(".", style.decimal) in LOAD.echo(text, style)
        for wanted in LOCALES:
            assert LOAD.read(LOAD.retype(text, style, wanted), wanted) == value


def test_thousands_in_a_list_of_lines():
    assert table.LINES.read("500, 1,000-2,000 step 1,000", ENGLISH) == (500, 1000, 2000)
    assert table.LINES.read(table.LINES.retype("5; 1.000", GERMAN, SWISS), SWISS) == (5, 1000)


def test_a_bare_number_is_in_the_fields_unit_except_on_the_command_line():
    assert (PER.read("30", ENGLISH), PER.read("30", COMMAND_LINE)) == (1800, 30)
    assert (TARGET.read("0.5", ENGLISH), TARGET.read("0.5", COMMAND_LINE)) == (0.005, 0.5)


@pytest.mark.parametrize(
    ("field", "text", "style", "message"),
    [
        (LOAD, "", ENGLISH, "nothing is entered; write it like 2, 2 E or 72 CCS"),
        (LOAD, "nan", ENGLISH, "“nan” is not an amount of traffic"),
        (LOAD, "3min", ENGLISH, "“3min” is not an amount of traffic"),
        (LOAD, "−2", ENGLISH, "“−2” is negative; use at least 0 E"),
        (LOAD, "1e9999", GERMAN, "past the limit; use at most 1.000.000.000 E"),
        (LOAD, "1e-40", ENGLISH, "too small to use"),
        (LOAD, "1e-400", ENGLISH, "too small to use"),
        (LOAD, "1.2.3", GERMAN, "misplaced separator; write it like 1200,5"),
        (LOAD, "1 20", ENGLISH, "“1 20” is not"),
        (LOAD, "1,200", COMMAND_LINE, "“1,200” is ambiguous; write 1200 or 1.2"),
        (LOAD, "1,200e3", COMMAND_LINE, "is ambiguous"),
        (LINES, "2.5", ENGLISH, "is a fraction; use a whole number"),
        (TARGET, "0", ENGLISH, "“0” is too small; use more than 0 %"),
        (TARGET, "100", ENGLISH, "“100” is too large; use less than 100 %"),
        (TARGET, "2", COMMAND_LINE, "for percent write 2%"),
        (HOLDING_TIME, "3:75", ENGLISH, "is not a duration"),
        (HOLDING_TIME, "1h,30min", GERMAN, "is not a duration"),
        (HOLDING_TIME, "1h 30", ENGLISH, "is not a duration"),
        (table.LINES, "9-3", ENGLISH, "not a rising range"),
        (table.LINES, "1-10000000", ENGLISH, "list at most 10000 values"),
        (table.LINES, "1,000", COMMAND_LINE, "is ambiguous"),
        (LINES, "1e8", ENGLISH, "use at most 10,000,000 lines"),
        (LOAD, "1\n2", COMMAND_LINE, "“1 2” is not"),
        (LINES, "four", ENGLISH, "“four” is not a whole number"),
        (TARGET, "much", ENGLISH, "“much” is not a share"),
        (MATRIX, "", ENGLISH, "nothing is entered; give a row"),
        (MATRIX, "1 0; 1", ENGLISH, "row 2 has 1 cell,"),
        (MATRIX, "1 0; 1 x", ENGLISH, "row 2, column 2, “x” is not a number"),
        (MATRIX, "1 0; 1/0 0", ENGLISH, "divides by zero"),
        (MATRIX, "0 1,200; 1 0", ENGLISH, "“1,200” is ambiguous"),
        (MATRIX, "1 0; 1e999 0", ENGLISH, "“1e999” is past the limit"),
        pytest.param(MATRIX, "1;" * 2001, ENGLISH, "at most 2000 states", id="2001 states"),
    ],
)
def test_refusals(field, text, style, message):
    with pytest.raises(Unreadable, match=re.escape(message)):
        field.read(text, style)


PIECES = [*"0159.,:;-+ %eEPsh'²٣\n", "000", "30", "min", "CCS", "e999", "e-999", "step", ".."]
GOOD = [text for *_, texts in SAME_EVERYWHERE for text in texts] + [f.default for f in FIELDS]


@st.composite
def slips(draw):
    """Good text with a slip or two, which gets further into a parser than noise does."""
    text = draw(st.sampled_from(GOOD))
    for _ in range(draw(st.integers(1, 2))):
        at = draw(st.integers(0, len(text)))
        text = (
            text[:at] + draw(st.sampled_from(["", *PIECES])) + text[at + draw(st.integers(0, 1)) :]
        )
    return text


typing = slips() | st.lists(st.sampled_from(PIECES), max_size=7).map("".join) | st.text(max_size=12)


@settings(max_examples=300)
@example("2.%", ENGLISH)
@example("1min.5h", ENGLISH)
@given(typing, st.sampled_from(STYLES))
def test_any_text_gives_a_value_or_a_refusal_with_a_remedy(text, style):
    for field in FIELDS:
        stepped = field.step(text, 1, style)
        retyped = field.retype(text, style, GERMAN)
        try:
            value = field.read(text, style)
        except Unreadable as refusal:
            message = str(refusal)
        else:
            if isinstance(field, MatrixField):
                assert np.isfinite(value.values).all()
                continue
            assert all(map(field.accepts, value if isinstance(value, tuple) else [value]))
            assert style.command_line or field.read(stepped, style) >= value
            assert style.command_line or field.read(retyped, GERMAN) == value
            assert "nan" not in field.echo(text, style)
            continue
        # A matrix is too long to quote, so its messages name the row.
        row = r"|(in )?row \d+,?" * isinstance(field, MatrixField)
        assert re.fullmatch(rf"(“.+”|nothing{row}) .+; .+", message)
        assert stepped == text


@given(log_uniform(1e-12, 0.99), st.sampled_from(LOCALES))
def test_written_values_read_back(share, style):
    for field in (LOAD, CCS, PER, TARGET):
        value = share * field.most
        assert field.read(field.write(value, style), style) == close(value, 1e-11)


@pytest.mark.parametrize(
    ("field", "text", "steps", "style", "stepped"),
    [
        (LINES, "18", 1, ENGLISH, "19"),
        (LINES, "0", -1, ENGLISH, "0"),
        (LINES, "10000000", 1, ENGLISH, "10000000"),
        (LINES, "1.200", 10, GERMAN, "1210"),
        (LINES, "14.0", 1, ENGLISH, "15.0"),
        (LOAD, "2,50 E", 1, GERMAN, "2,51 E"),
        (LOAD, "lots", 1, ENGLISH, "lots"),
        (TARGET, "1", -1, ENGLISH, "0.9"),
        (TARGET, "99%", 1, FRENCH, "99,1%"),
        (TARGET, "P.01", 1, ENGLISH, "2"),
        (HOLDING_TIME, "3min", 1, ENGLISH, "4min"),
        (HOLDING_TIME, "3:00", -1, ENGLISH, "179"),
    ],
)
def test_stepping(field, text, steps, style, stepped):
    assert field.step(text, steps, style) == stepped


@pytest.mark.parametrize(
    ("field", "text", "echo"),
    [
        (LOAD, "2.5", ""),
        (LOAD, "2 e", ""),
        (LOAD, "72 CCS", "Read as 2 E"),
        (HOLDING_TIME, "3:00", "Read as 180 s"),
        (TARGET, "P.01", "Read as 1 %"),
        (MATRIX, "0 1; 1 0", "Read as 2 states"),
        (table.LINES, "1-20; 24", "21 values: 1\u00a0line to 24\u00a0lines"),
    ],
)
def test_echo(field, text, echo):
    assert field.echo(text, ENGLISH) == echo


def test_english_thousands_are_regrouped_but_not_quoted_text():
    german = Formatter(Style(",", "."))
    assert german.regrouped("“1,200” in 10,801 calls, 1,5") == "“1,200” in 10.801 calls, 1,5"
