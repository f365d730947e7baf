"""How a table marks a cell that cannot be used."""

from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor

from erlangcalc.gui import theme

_ROLE = Qt.ItemDataRole


def bad_cell_look(role: int) -> Any:
    colours = theme.colours()
    if role == _ROLE.FontRole:
        return theme.scaled_font(1, bold=True)
    if role == _ROLE.BackgroundRole:
        return QColor(colours.error)
    return QColor(colours.paper) if role == _ROLE.ForegroundRole else None
