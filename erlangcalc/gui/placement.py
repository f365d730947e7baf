"""Keeps the window's whole frame on a screen: at the start, and when the screens change."""

from collections.abc import Sequence

from PySide6.QtCore import QByteArray, QMargins, QObject, QRect, QSize, QTimer
from PySide6.QtGui import QGuiApplication, QRegion, QScreen
from PySide6.QtWidgets import QWidget

_FIRST_SIZE = QSize(1280, 760)
# Room for the frame, whose size is not known until the window has been shown.
_FRAME_ALLOWANCE = QMargins(5, 32, 5, 16)
# A window manager adds the frame, or answers a change of screens, in its own time.
_CHECKS, _CHECK_MS = 4, 250


def fitted(frame: QRect, rooms: Sequence[QRect]) -> QRect:
    """Return the frame moved, and if need be shrunk, into the room that holds most of it.

    A frame that lies across several screens, and wholly on them, stays where it is.
    """
    outside = QRegion(frame)
    for room in rooms:
        outside = outside.subtracted(QRegion(room))
    if outside.isEmpty() or not rooms:
        return frame
    room = max(rooms, key=lambda each: (part := each & frame).width() * part.height())
    size = frame.size().boundedTo(room.size())
    left = min(max(frame.left(), room.left()), room.right() + 1 - size.width())
    top = min(max(frame.top(), room.top()), room.bottom() + 1 - size.height())
    return QRect(left, top, size.width(), size.height())


class Placement(QObject):
    """Places a window where it was saved, or else in the middle, and watches the screens."""

    def __init__(self, window: QWidget, saved: str) -> None:
        super().__init__(window)
        self._window = window
        if not window.restoreGeometry(QByteArray.fromBase64(saved.encode(errors="ignore"))):
            room = window.screen().availableGeometry() - _FRAME_ALLOWANCE
            inside = QRect(room.topLeft(), _FIRST_SIZE.boundedTo(room.size()))
            inside.moveCenter(room.center())
            window.setGeometry(inside)
        self._timer = QTimer(self, interval=_CHECK_MS)
        self._timer.timeout.connect(self._check)
        self._start_checks()
        # Until the screens change, a size that somebody has chosen since is left alone.
        self._own_size: QSize | None = window.size()
        if isinstance(app := QGuiApplication.instance(), QGuiApplication):
            app.screenRemoved.connect(self._start_checks)
            app.screenAdded.connect(self._watch)
            for screen in app.screens():
                self._watch(screen)

    def _watch(self, screen: QScreen) -> None:
        screen.availableGeometryChanged.connect(self._start_checks)
        screen.geometryChanged.connect(self._start_checks)

    def _start_checks(self) -> None:
        self._checks_left, self._own_size = _CHECKS, None
        self._timer.start()

    def _check(self) -> None:
        self._checks_left -= 1
        if not self._checks_left:
            self._timer.stop()
        window = self._window
        is_placed_by_system = window.isMaximized() or window.isFullScreen() or window.isMinimized()
        if is_placed_by_system or self._own_size not in (None, window.size()):
            return
        frame = window.frameGeometry()
        wanted = fitted(frame, [screen.availableGeometry() for screen in QGuiApplication.screens()])
        if wanted != frame and (handle := window.windowHandle()):
            window.setGeometry(wanted - handle.frameMargins())
