from hypothesis import given
from hypothesis import strategies as st
from PySide6.QtCore import QRect
from PySide6.QtWidgets import QWidget

from erlangcalc.gui import placement
from erlangcalc.gui.placement import Placement, fitted

LAPTOP, MONITOR = QRect(0, 0, 1366, 740), QRect(1366, 0, 1920, 1080)
places, sizes = st.integers(-4000, 4000), st.integers(1, 4000)


@given(places, places, sizes, sizes)
def test_any_frame_is_brought_onto_the_screen_and_shrunk_no_more_than_needed(x, y, width, height):
    frame = fitted(QRect(x, y, width, height), [LAPTOP])
    assert LAPTOP.contains(frame)
    assert (frame.width(), frame.height()) == (min(width, 1366), min(height, 740))


def test_a_frame_goes_to_the_screen_that_holds_most_of_it_unless_it_is_wholly_on_show():
    across = QRect(1000, 50, 1280, 600)
    assert fitted(across, [LAPTOP, MONITOR]) == across
    assert fitted(QRect(1300, -20, 1280, 900), [LAPTOP, MONITOR]) == QRect(1366, 0, 1280, 900)


def test_a_first_start_and_a_lost_screen_leave_the_whole_frame_on_show(qtbot, qapp, monkeypatch):
    monkeypatch.setattr(placement, "_CHECK_MS", 1)
    window = QWidget()
    qtbot.addWidget(window)
    Placement(window, "not a geometry")
    window.show()
    qtbot.waitExposed(window)
    room = window.screen().availableGeometry()
    assert room.contains(window.frameGeometry())
    window.setGeometry(room.right() + 100, -50, 1900, 1000)
    qtbot.wait(20)
    assert not room.contains(window.frameGeometry())  # a person's own choice stands
    qapp.screenRemoved.emit(window.screen())
    qtbot.waitUntil(lambda: room.contains(window.frameGeometry()))
