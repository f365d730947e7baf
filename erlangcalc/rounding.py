"""The one routine that rounds a number for reading. The formatter and notebook tables share it."""

import math


def rounded(value: float, digits: int, decimal: str = ".", group: str = ",") -> str:
    """Write a finite number with at least `digits` digits, and every digit before the point."""
    if value == 0:
        return "0"
    magnitude = math.floor(math.log10(abs(value)))
    if not -5 < magnitude < 14:  # near either end, rounding decides
        mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
        if not -5 < int(exponent) < 15:
            return f"{_trim(mantissa)}e{int(exponent)}".replace(".", decimal)
    places = max(digits - 1 - magnitude, 0)
    return _trim(f"{value:_.{places}f}").replace(".", decimal).replace("_", group)


def _trim(text: str) -> str:
    return text.rstrip("0").rstrip(".") if "." in text else text
