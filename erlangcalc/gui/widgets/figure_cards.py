"""An answer's leading figures, a card each, marked where a target is met or missed."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QEvent, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Figure, Term
from erlangcalc.gui import icons, theme
from erlangcalc.gui.widgets.labels import as_tooltip
from erlangcalc.gui.widgets.sizes import same_width

_SIDE, _TOP = 10, 6
_LEFT = int(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
_RIGHT = int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)


class Face(NamedTuple):
    """What a card shows."""

    term: Term
    value: str
    goal: str
    met: bool | None

    @property
    def verdict(self) -> str:
        return "" if self.met is None else f"Target {'met' if self.met else 'missed'}: {self.goal}"


def _outline(face: Face) -> Face:
    """Return what decides a card's width."""
    return face._replace(value=same_width(face.value))


class FigureCard(QWidget):
    """One figure. It paints its own text, since labels would lay the tab out anew at each key."""

    def __init__(self, parent: "FigureCards") -> None:
        super().__init__(parent)
        self._row = parent
        self.face: Face | None = None
        self.lower()  # under the curtain that hides answers
        self.hide()

    def display(self, face: Face) -> None:
        if face != self.face:
            old, self.face = self.face, face
            self.setAccessibleName(f"{face.term.label}: {face.value}. {face.verdict}".strip())
            if old is None or old._replace(value=face.value) != face:
                verdict = f" {face.verdict}." if face.verdict else ""
                self.setToolTip(as_tooltip(f"{face.term.label}. {face.term.help}{verdict}"))
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if (face := self.face) is None:
            return
        colours, metrics, is_live = theme.colours(), self.fontMetrics(), self.isEnabled()
        met, line = face.met if is_live else None, metrics.height()
        tone = colours.good if met else colours.error
        name = QRect(_SIDE, _TOP, self.width() - 2 * _SIDE, line)
        value = QRect(_SIDE, _TOP + line, name.width(), self.height() - 2 * _TOP - line + 2)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QColor(colours.grid if met is None else tone))
            painter.setBrush(QColor(colours.error_wash if met is False else colours.paper))
            edge = QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5)
            painter.drawRoundedRect(edge, theme.RADIUS, theme.RADIUS)
            painter.setPen(QColor(colours.muted if is_live else colours.outline))
            label = face.term.label
            if metrics.horizontalAdvance(label) > name.width():
                label = face.term.brief
            painter.drawText(name, _LEFT, label)
            if met is not None:
                used = self._row.value_metrics.horizontalAdvance(face.value) + theme.GAP + line
                goal = metrics.horizontalAdvance(face.goal) + theme.TIGHT
                goal = goal if used + goal <= value.width() else 0
                left, top = value.right() - goal - line, value.center().y() - line // 2 + 1
                icons.paint(painter, "met" if met else "missed", tone, left, top, line)
                painter.setPen(QColor(tone))
                painter.drawText(value, _RIGHT, face.goal if goal else "")
            painter.setFont(self._row.value_font)
            painter.setPen(QColor(colours.ink if is_live else colours.outline))
            painter.drawText(value, _LEFT, face.value)


class FigureCards(QWidget):
    """The row of cards. The last are left out if there is no room, as All figures has them all."""

    def __init__(self, fmt: Formatter) -> None:
        super().__init__()
        self._fmt = fmt
        self._faces: list[Face] = []
        self._cards: list[FigureCard] = []
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._set_font()

    @property
    def cards(self) -> list[FigureCard]:
        """The cards on show."""
        return [card for card in self._cards if not card.isHidden()]

    def _set_font(self) -> None:
        self.value_font: QFont = theme.scaled_font(theme.FIGURE, bold=True)
        self.value_metrics = QFontMetrics(self.value_font)

    def sizeHint(self) -> QSize:
        return QSize(0, self.fontMetrics().height() + self.value_metrics.height() + 2 * _TOP + 2)

    def display(self, figures: Sequence[Figure]) -> None:
        before = list(map(_outline, self._faces))
        self._faces = [Face(f.term, f.shown(self._fmt), f.goal, f.met) for f in figures]
        self._cards += [FigureCard(self) for _ in self._faces[len(self._cards) :]]
        for card, face in zip(self._cards, self._faces, strict=False):
            card.display(face)
        if before != list(map(_outline, self._faces)):
            self._place()

    def _needs(self, face: Face) -> tuple[int, int, int]:
        """Return a card's width: at the least, with its goal, and with its whole label too."""
        width_of = self.fontMetrics().horizontalAdvance
        value, goal = self.value_metrics.horizontalAdvance(same_width(face.value)), 0
        if face.met is not None:
            value += theme.GAP + self.fontMetrics().height()
            goal = width_of(face.goal) + theme.TIGHT
        brief, label = width_of(face.term.brief), width_of(face.term.label)
        sides = 2 * _SIDE + 1
        least, with_goal = max(value, brief) + sides, max(value + goal, brief) + sides
        return least, with_goal, max(with_goal, label + sides)

    def _widths(self) -> list[int]:
        needs = list(map(self._needs, self._faces))
        while len(needs) > 1 and sum(n[0] + theme.GAP for n in needs) > self.width() + theme.GAP:
            needs.pop()
        room = self.width() - theme.GAP * (len(needs) - 1)
        widths = [need[0] for need in needs]
        for step in (1, 2):
            for index, need in enumerate(needs):
                if sum(widths) - widths[index] + need[step] <= room:
                    widths[index] = need[step]
        # What is left goes to the narrowest, so that cards are equal where they can be.
        by_width = sorted(range(len(widths)), key=lambda index: -widths[index])
        for done, index in enumerate(by_width):
            widths[index] = max(widths[index], room // (len(widths) - done))
            room -= widths[index]
        return widths

    def _place(self) -> None:
        widths, left = self._widths(), 0
        for index, card in enumerate(self._cards):
            if index < len(widths):
                card.setGeometry(left, 0, widths[index], self.height())
                left += widths[index] + theme.GAP
            if card.isHidden() == (index < len(widths)):
                card.setVisible(index < len(widths))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._place()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange:
            self._set_font()
            self.updateGeometry()
            self._place()
