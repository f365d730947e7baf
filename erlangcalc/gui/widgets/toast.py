"""A passing message over the foot of the window, such as "Copied the plot."."""

from PySide6.QtCore import QEvent, QObject, QRectF, Qt, QTimer
from PySide6.QtGui import QAccessible, QAccessibleAnnouncementEvent, QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from erlangcalc.gui import theme

_SHOWN_MS = 5000
_TEXT = int(Qt.AlignmentFlag.AlignCenter) | int(Qt.TextFlag.TextWordWrap)


class Toast(QWidget):
    """The message that says what a command did. It takes no room from the tab, and no clicks."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self.text = ""
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._timer = QTimer(self, singleShot=True, interval=_SHOWN_MS)
        self._timer.timeout.connect(lambda: self.show_message(""))
        self.hide()
        for watched in (self, window):
            watched.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Follow the window's size, and the type's, which presentation mode changes."""
        wanted = QEvent.Type.FontChange if watched is self else QEvent.Type.Resize
        if event.type() == wanted and self.isVisible():
            self.place()
        return False

    def show_message(self, text: str) -> None:
        self.text = text
        self.setVisible(bool(text))
        if text:
            self.place()
            self.raise_()
            self.update()
            self._timer.start()
            QAccessible.updateAccessibility(QAccessibleAnnouncementEvent(self, text))

    def place(self) -> None:
        room = self.window().rect().adjusted(4 * theme.MARGIN, 0, -4 * theme.MARGIN, 0)
        box = self.fontMetrics().boundingRect(room, _TEXT, self.text)
        box.adjust(-theme.MARGIN, -theme.GAP, theme.MARGIN, theme.GAP)
        # Above the row of buttons that ends every tab.
        box.moveBottom(room.bottom() - self.fontMetrics().height() - 3 * theme.MARGIN)
        self.setGeometry(box)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(theme.colours().ink))
            painter.drawRoundedRect(QRectF(self.rect()), theme.RADIUS, theme.RADIUS)
            painter.setPen(QColor(theme.colours().paper))
            painter.drawText(self.rect(), _TEXT, self.text)
