"""The start of a file as the reader saw it."""

import re

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import (
    QAbstractItemView,
    QTableWidget,
    QTableWidgetItem,
)

from erlangcalc.calculators.units import shorten
from erlangcalc.gui import theme
from erlangcalc.gui.tabs.plan.grid import bad_cell_look
from erlangcalc.gui.tabs.plan.reading import KINDS, Reading
from erlangcalc.importing.options import Options

_MOST_COLUMNS = 100
_BAD_CELL = re.compile(r"line (\d+), column “(.*)”")


class FirstRows(QTableWidget):
    """The file's first rows by line number, under each column's role."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("The first rows")
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.setCornerButtonEnabled(False)
        self.horizontalHeader().setHighlightSections(False)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)

    def display(self, reading: Reading, options: Options) -> None:
        understood, colours = reading.understood, theme.colours()
        roles = _roles(reading, options)
        width = min(max((len(cells) for _, cells in understood.sample), default=0), _MOST_COLUMNS)
        self.clear()
        self.setRowCount(len(understood.sample))
        self.setColumnCount(width)
        self.setHorizontalHeaderLabels([f"{i + 1}\n{roles.get(i, '–')}" for i in range(width)])
        self.setVerticalHeaderLabels([str(line) for line, _ in understood.sample])
        telling = self.model().index(0, min(roles, default=0))
        header = int(understood.found.get("header_line", 0))
        bad = _BAD_CELL.fullmatch(reading.error.argument) if reading.error else None
        for row, (line, cells) in enumerate(understood.sample):
            for column, text in enumerate(cells[:width]):
                self.setItem(row, column, item := QTableWidgetItem(shorten(text)))
                if line == header:
                    item.setFont(theme.scaled_font(1, bold=True))
                    item.setBackground(QColor(colours.current_row))
                elif line < header or column not in roles:
                    item.setForeground(QColor(colours.muted))
                if bad and line == int(bad[1]) and understood.columns[column:][:1] == [bad[2]]:
                    for role in Qt.ItemDataRole:
                        if (look := bad_cell_look(role)) is not None:
                            item.setData(role, look)
                    telling = self.indexFromItem(item)
        self.resizeColumnsToContents()
        self.updateGeometries()
        self.scrollTo(self.model().index(0, max(roles, default=0)))
        self.scrollTo(telling)


def _roles(reading: Reading, options: Options) -> dict[int, str]:
    roles, names = {}, reading.understood.columns
    for option in KINDS[reading.kind].options:
        if option.is_column and (name := reading.understood.found.get(option.key)) in names:
            fitting = [index for index, other in enumerate(names) if other == name]
            numbered = (index for index in fitting if str(index + 1) == options.get(option.key))
            roles[next(numbered, fitting[0])] = option.label.removesuffix(" column")
    return roles
