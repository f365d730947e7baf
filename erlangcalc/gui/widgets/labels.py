"""Labels that show text as text, in a tone that follows the theme."""

import html
from typing import Literal

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QColor, QFont, QPalette, QResizeEvent
from PySide6.QtWidgets import QLabel, QSizePolicy

from erlangcalc.gui import theme

Tone = Literal["ink", "muted", "error", "warning"]


def as_tooltip(text: str) -> str:
    """Return the text escaped for a tooltip, which would otherwise read it as markup."""
    return f"<qt>{html.escape(text)}</qt>"


class Label(QLabel):
    """A plain-text label whose colour follows its tone and the theme."""

    def __init__(self, text: str = "", tone: Tone = "ink", *, wrap: bool = False) -> None:
        super().__init__(text)
        self.tone, self._colour = tone, ""
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(wrap)
        self._tint()

    def show_text(self, text: str, tone: Tone) -> None:
        self.tone = tone
        self._tint()
        self.setText(text)

    def _tint(self) -> None:
        colour = getattr(theme.colours(), self.tone)
        if colour != self._colour:
            self._colour = colour
            palette = QPalette()
            for group in (QPalette.ColorGroup.Active, QPalette.ColorGroup.Inactive):
                palette.setColor(group, QPalette.ColorRole.WindowText, QColor(colour))
            self.setPalette(palette)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange:
            self._tint()


class Heading(Label):
    """The bold label over a group of controls."""

    def __init__(self, text: str = "", *, wrap: bool = False) -> None:
        super().__init__(text, wrap=wrap)
        bold = QFont()
        bold.setBold(True)
        self.setFont(bold)


class ElidedHeading(Heading):
    """A heading of one line, such as a file's name, which loses its middle if it is too long."""

    def __init__(self) -> None:
        super().__init__()
        self.whole_text = ""
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def set_whole_text(self, text: str) -> None:
        self.whole_text = text
        self.setToolTip(as_tooltip(text))
        self.setText(
            self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideMiddle, self.width())
        )

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.set_whole_text(self.whole_text)
