"""What a sweep is to try. A project holds this, and so need not load the code that runs one."""

from dataclasses import dataclass

from erlangcalc.framework.fields import Field
from erlangcalc.framework.units import COUNT

POINTS = Field("points", "Points", COUNT, "", "21", "How many values to try.", most=1000, least=2)


@dataclass(frozen=True)
class Sweep:
    """One input and the range to take it over, as a project saves them.

    `first`, `last` and `points` are typed text. `input` is a key, or key:row in a table.
    """

    calculator: str
    input: str
    first: str
    last: str
    points: str = POINTS.default
    figure: str = ""
