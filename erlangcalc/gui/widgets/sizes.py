"""Sizes that follow the font."""

from PySide6.QtWidgets import QWidget

_FORM_DIGITS = 44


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
