import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from erlangcalc.calculators import units
from erlangcalc.calculators.results import Column, Table, Term
from erlangcalc.calculators.show import Show
from erlangcalc.gui.widgets.table import TableView


def table(current=None, minor=(False,), scale=1.0):
    term = Term("k", "A rather wide heading", units.NUMBER, "")
    return Table("T", tuple(Column(term, np.arange(500) * scale, minor=m) for m in minor), current)


@pytest.fixture
def view(qtbot):
    view = TableView(Show(), "Table")
    qtbot.addWidget(view)
    view.resize(380, 300)
    view.show()
    return view


def rows_in_view(view):
    return range(view.rowAt(0), view.rowAt(view.viewport().height() - 1))


def test_the_marked_row_stays_in_view_until_the_person_scrolls_away(view):
    for marked in (300, 3, 480):
        view.display(table(marked))
        assert marked in rows_in_view(view)
    QTest.keyClick(view, Qt.Key.Key_Home, Qt.KeyboardModifier.ControlModifier)
    view.display(table(300))
    assert 0 in rows_in_view(view)


def test_minor_columns_give_way_last_first_and_come_back(view, qtbot):
    view.display(table(minor=(False, True, True, False)))
    assert [view.isColumnHidden(c) for c in range(4)] == [False, True, True, False]
    assert not view.horizontalScrollBar().maximum()
    view.resize(520, 300)
    assert [view.isColumnHidden(c) for c in range(4)] == [False, False, True, False]


def test_values_marks_and_selection_are_painted(view):
    pictures = []
    for shown in (table(), table(scale=2), table(2, scale=2)):
        view.display(shown)
        pictures.append(view.grab().toImage())
    view.selectRow(4)
    pictures.append(view.grab().toImage())
    assert all(pictures.count(picture) == 1 for picture in pictures)
