"""The formatter, which writes numbers for reading. No calculator rounds for itself.

A figure of an answer is written by its `Term`. The methods here are for the other numbers in a
sentence: inputs, counts and the steps of the working.
"""

import math
import re
from dataclasses import dataclass

from erlangcalc.framework.numerals import PLAIN, Style, is_ambiguous
from erlangcalc.framework.precision import ALL_DIGITS, STATED, Reading
from erlangcalc.framework.precision import NO_BREAK as NO_BREAK
from erlangcalc.rounding import rounded

UNBOUNDED = "unbounded"
# Enough to follow the arithmetic of the working with a pocket calculator.
_WORKING_DIGITS = 6
_QUOTED_OR_GROUPED = re.compile(r"(“[^”]*”)|\b\d{1,3}(?:,\d{3})+\b")


@dataclass(frozen=True)
class Formatter:
    """Writes numbers in the reader's `style`. `line` is the word for a line, such as "modem"."""

    style: Style = PLAIN
    line: str = "line"

    @property
    def lines(self) -> str:
        return f"{self.line}s"

    def number(self, value: float, digits: int = 4) -> str:
        """Write at least `digits` significant digits, and every digit before the point."""
        if math.isinf(value):
            return UNBOUNDED
        return rounded(value, digits, self.style.decimal, self.style.group)

    def operand(self, value: float) -> str:
        """Write a number that the working goes on to calculate with."""
        return self.number(value, _WORKING_DIGITS)

    def entered(self, value: float) -> str:
        """Write a number that was entered, with all its digits."""
        return self.number(value, ALL_DIGITS - 1)

    def to_type(self, value: float) -> str:
        """Write a number that is offered for typing back, where 1,200 could be taken for 1.2."""
        text = self.entered(value)
        ungrouped = text.replace(self.style.group, "")
        return ungrouped if is_ambiguous(text.replace(self.style.group, ",")) else text

    def apart(self, value: float, others: tuple[float, ...], digits: int = 4) -> str:
        """Write enough digits that rounding never lands on or across one of `others`."""
        near = 2 * 10.0 ** (1 - digits)
        rivals = [o for o in others if o and 1e-12 < abs(value / o - 1) < near]
        while digits < ALL_DIGITS and any(
            self.number(rival, digits) == self.number(value, digits) for rival in rivals
        ):
            digits += 1
        return self.number(value, digits)

    def share(self, share: float, digits: int = 3) -> str:
        """Write a share that is no figure of the answer."""
        return f"{self.apart(share * 100, (100,), digits)}{NO_BREAK}%"

    def target(self, share: float) -> str:
        """Write a share that was entered, with all its digits."""
        return self.share(share, ALL_DIGITS)

    def complement(self, target: float) -> str:
        """Write what a target leaves of 100 %, without the noise of the subtraction."""
        return self.target(round(1 - target, 15))

    def traffic(self, erlangs: float) -> str:
        """Write an offered load, as its figure is written."""
        if math.isinf(erlangs):
            return UNBOUNDED
        return f"{STATED.write(Reading(float(erlangs)), self.style)}{NO_BREAK}E"

    def duration(self, seconds: float, digits: int = 3) -> str:
        """Write a time that is no figure of the answer, in the unit that suits it."""
        if math.isinf(seconds):
            return UNBOUNDED
        size, unit = (3600, "h") if seconds >= 7200 else (60, "min") if seconds >= 600 else (1, "s")
        return f"{self.number(seconds / size, digits)}{NO_BREAK}{unit}"

    def period(self, seconds: float) -> str:
        """Write a time that was entered, with its digits."""
        return self.duration(seconds, 9)

    def count(self, value: float, noun: str) -> str:
        return counted(self.operand(value), noun)

    def regrouped(self, text: str) -> str:
        """Write a saved message's thousands in this style, leaving alone what it quotes."""
        return _QUOTED_OR_GROUPED.sub(lambda m: m[1] or m[0].replace(",", self.style.group), text)


def counted(number: str, noun: str) -> str:
    """Return a number, as it is written, with its noun: 1 line, 2 lines."""
    return f"{number} {noun}{'' if number == '1' else 's'}"


def agree(count: float, verb: str) -> str:
    """Return the verb as it goes with that many things: 1 line keeps, 2 lines keep."""
    return verb + "s" * (count == 1)


def to_digits(value: float, digits: int) -> str:
    """Write a number to exactly so many digits, to tell whether two are the same to that many."""
    return f"{value:.{digits}g}"


def plain_text(text: str) -> str:
    """Return text with ordinary spaces, so that a script or a spreadsheet can search it."""
    return text.replace(NO_BREAK, " ")


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def sentence(clause: str) -> str:
    return f"{capitalised(clause)}."


def run_on(text: str) -> str:
    """Return a label as it reads inside a sentence; an abbreviation keeps its capitals."""
    return text if text[:2].isupper() else text[:1].lower() + text[1:]


def listed(items: list[str]) -> str:
    return items[0] if len(items) == 1 else f"{', '.join(items[:-1])} and {items[-1]}"
