"""The window's buttons: an icon alone, or an icon and a few words."""

from collections.abc import Callable

from PySide6.QtCore import QRect, QRectF, QSize, Qt
from PySide6.QtGui import QAction, QColor, QKeySequence, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QSizePolicy, QToolButton

from erlangcalc.gui import icons, theme
from erlangcalc.gui.widgets.naming import named


class IconButton(QToolButton):
    """A button with an icon from icons.py. A `worded` one has its text too, and an outline."""

    def __init__(self, icon: str, *, worded: bool = False) -> None:
        super().__init__()
        self._icon, self._worded = icon, worded
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)

    def show_icon(self, icon: str) -> None:
        self._icon = icon
        self.update()

    @property
    def _icon_size(self) -> int:
        return self.fontMetrics().height() + 2 if self._icon else 0

    def sizeHint(self) -> QSize:
        side = self.fontMetrics().height() + 12
        if not self._worded:
            return QSize(side, side)
        icon = self._icon_size + theme.TIGHT + 2 if self._icon else 0
        return QSize(icon + self.fontMetrics().horizontalAdvance(self.text()) + 2 * theme.GAP, side)

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, size, enabled = theme.colours(), self._icon_size, self.isEnabled()
        is_lit = enabled and (self.isDown() or self.isChecked() or self.underMouse())
        ink = colours.ink if enabled else colours.outline
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self.hasFocus():
                painter.setPen(QPen(QColor(colours.accent), 2))
            elif enabled and (self.isChecked() or self._worded):
                painter.setPen(QColor(colours.accent if self.isChecked() else colours.outline))
            else:
                painter.setPen(QColor(colours.grid) if self._worded else Qt.PenStyle.NoPen)
            if is_lit or self._worded:
                painter.setBrush(QColor(colours.current_row if is_lit else colours.paper))
            inset = 1 if self.hasFocus() else 0.5
            edge = QRectF(self.rect()).adjusted(inset, inset, -inset, -inset)
            painter.drawRoundedRect(edge, theme.RADIUS - 1, theme.RADIUS - 1)
            left = max(self.width() - self.sizeHint().width(), 0) // 2 + theme.GAP
            if self._icon:
                left = left if self._worded else (self.width() - size) // 2
                tint = colours.accent if self._worded and enabled else ink
                icons.paint(painter, self._icon, tint, left, (self.height() - size) // 2, size)
                left += size + theme.TIGHT + 2
            if self._worded:
                painter.setPen(QColor(ink))
                room = self.rect().adjusted(left, 0, 0, 0)
                painter.drawText(room, Qt.AlignmentFlag.AlignVCenter, self.text())


class SearchButton(QToolButton):
    """The button that opens the search box. It looks like the box, and shows its keys."""

    def __init__(self, action: QAction) -> None:
        super().__init__()
        self.setDefaultAction(action)
        self.setAccessibleName("Search")
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setCursor(Qt.CursorShape.IBeamCursor)
        self._keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)

    def sizeHint(self) -> QSize:
        metrics = self.fontMetrics()
        words = metrics.horizontalAdvance(self.text() + self._keys)
        return QSize(words + metrics.height() + 5 * theme.GAP, metrics.height() + 12)

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, size = theme.colours(), self.fontMetrics().height()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QColor(colours.outline))
            painter.setBrush(QColor(colours.ground))
            edge = QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5)
            painter.drawRoundedRect(edge, theme.RADIUS, theme.RADIUS)
            top = (self.height() - size) // 2
            icons.paint(painter, "search", colours.muted, theme.GAP, top, size)
            painter.setPen(QColor(colours.muted))
            room, middle = self.rect(), Qt.AlignmentFlag.AlignVCenter
            room.adjust(size + 2 * theme.GAP, 0, -theme.GAP, 0)
            painter.drawText(room, middle, self.text())
            painter.drawText(room, middle | Qt.AlignmentFlag.AlignRight, self._keys)


class FoldButton(QToolButton):
    """The heading that opens and closes a section. Its text wraps."""

    _TEXT = int(Qt.AlignmentFlag.AlignVCenter) | int(Qt.TextFlag.TextWordWrap)

    def __init__(self) -> None:
        super().__init__()
        self.setCheckable(True)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        policy = QSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        policy.setHeightForWidth(True)
        self.setSizePolicy(policy)

    def _text_room(self, width: int, height: int) -> QRect:
        left = self.fontMetrics().height() + theme.GAP
        return QRect(left, 0, width - left, height)

    def heightForWidth(self, width: int) -> int:
        text = self.fontMetrics().boundingRect(self._text_room(width, 0), self._TEXT, self.text())
        return text.height() + theme.GAP

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, size = theme.colours(), self.fontMetrics().height()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QColor(colours.accent) if self.hasFocus() else Qt.PenStyle.NoPen)
            if self.hasFocus() or self.underMouse():
                painter.setBrush(QColor(colours.current_row))
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5), 4, 4)
            icon = "down" if self.isChecked() else "next"
            icons.paint(painter, icon, colours.accent, 1, theme.TIGHT, size)
            painter.setPen(QColor(colours.accent))
            painter.drawText(self._text_room(self.width(), self.height()), self._TEXT, self.text())


def action_button(action: QAction, *, worded: bool = False) -> IconButton:
    """Return a button that shares a menu command's state, icon and shortcut."""
    button = IconButton(action.data() or "", worded=worded or not action.data())
    button.setDefaultAction(action)
    button.setAccessibleName(action.text().replace("&", ""))
    return button


def icon_button(
    icon: str, name: str, help: str, pressed: Callable[[], object], *, worded: bool = False
) -> IconButton:
    """Return a button that is no menu command's. `help` is its tooltip."""
    button = named(IconButton(icon, worded=worded), name, help)
    button.setText(name)
    button.clicked.connect(lambda: pressed())
    return button
