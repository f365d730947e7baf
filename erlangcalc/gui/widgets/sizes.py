"""Sizes that follow the font."""

from PySide6.QtWidgets import QWidget

_FORM_DIGITS = 44

_AS_ZEROS = str.maketrans("123456789", "0" * 9)


def digit_widths(widget: QWidget, count: float) -> int:
    """Return the width in pixels of `count` digits in the widget's font."""
    return round(widget.fontMetrics().horizontalAdvance("0") * count)


def form_width(widget: QWidget) -> int:
    """Return the width of the pane of inputs, which is the same in every tab."""
    return digit_widths(widget, _FORM_DIGITS)


def wrapped(text: str, widget: QWidget, width: int) -> str:
    """Return the text broken into lines of this width, for a button, which cannot wrap its own."""
    lines: list[str] = []
    for word in text.split(" "):
        if lines and widget.fontMetrics().horizontalAdvance(f"{lines[-1]} {word}") <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return "\n".join(lines)


def same_width(text: str) -> str:
    """Return the text with every digit as 0, so that numbers of one length are measured once."""
    return text.translate(_AS_ZEROS)
