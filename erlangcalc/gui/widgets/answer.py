"""The answer: a sentence in large type, the model, the leading figures and any notices."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QVBoxLayout, QWidget

from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Figure, Notice, Result
from erlangcalc.gui import theme
from erlangcalc.gui.presentation import PRESENTATION
from erlangcalc.gui.widgets.buttons import action_button, icon_button
from erlangcalc.gui.widgets.curtain import Curtain
from erlangcalc.gui.widgets.figure_cards import FigureCards
from erlangcalc.gui.widgets.headline import Headline
from erlangcalc.gui.widgets.labels import Label
from erlangcalc.gui.widgets.naming import named
from erlangcalc.gui.widgets.notices import Notices

UNDER_WAY, CANCELLED = "Working…", "Cancelled. Change an input to start again."


class AnswerPanel(QWidget):
    """The top of a tab's results.

    The line under the headline names the `model`, or else holds the `notice` that says why there
    is no new answer. `worded` commands have their words on their buttons.
    """

    cancel_requested = Signal()

    def __init__(self, fmt: Formatter, *actions: QAction, worded: Sequence[QAction] = ()) -> None:
        super().__init__()
        self._headline = Headline()
        self.headline = self._headline.label
        self.model = Label(tone="muted", wrap=True)
        self.model.setToolTip("The queueing model that these inputs call for.")
        self.notice = Label(wrap=True)
        self.figures = FigureCards(fmt)
        self.notices = Notices()
        Curtain(self.headline, "Answer hidden: F6 reveals it", centred=False)
        Curtain(self.figures, "")
        Curtain(self.notices, "")

        self.progress = named(QProgressBar(textVisible=False), "Progress")
        self.progress.setFixedWidth(140)
        self.cancel = icon_button(
            "", "Cancel", "Stop this calculation (Esc).", self.cancel_requested.emit, worded=True
        )
        self.cancel.setShortcut(Qt.Key.Key_Escape)
        self._buttons = [action_button(a, worded=a in worded) for a in (*worded, *actions)]

        line = QHBoxLayout()
        line.setSpacing(theme.TIGHT)
        line.addWidget(self.model, 1)
        line.addWidget(self.notice, 1)
        for widget in (self.progress, self.cancel, *self._buttons):
            line.addWidget(widget)
        top = QVBoxLayout()
        top.setSpacing(2)
        top.addWidget(self._headline)
        top.addLayout(line)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(theme.TIGHT + 2)
        layout.addLayout(top)
        layout.addWidget(self.figures)
        layout.addWidget(self.notices)
        self._is_grey = False
        self.notice.hide()
        self.hide_progress()

    def display(self, result: Result) -> None:
        self.display_text(result.headline, result.notices, result.figures, result.model)

    def display_text(
        self,
        headline: str,
        notices: Sequence[Notice],
        figures: Sequence[Figure] = (),
        model: str = "",
    ) -> None:
        """Show an answer that is given by its parts."""
        self._set_greyed(False)
        self.notice.clear()
        self._headline.display(headline)
        self.model.setText(model)
        self.notices.display(notices)
        self.figures.display(figures)
        if self.figures.isHidden() == bool(figures):
            self.figures.setVisible(bool(figures))

    def mark_stale(self, reason: str, *, error: bool) -> None:
        """Grey the old answer, and say why there is no new one."""
        self._set_greyed(True)
        self.notice.show_text(reason, "error" if error else "muted")

    def show_progress(self, done: float | None) -> None:
        self.progress.setRange(0, 0 if done is None else 100)
        self.progress.setValue(round(100 * (done or 0)))
        # In large type there is no room for both.
        for button in self._buttons:
            button.setVisible(not PRESENTATION.presenting)
        self.progress.show()
        self.cancel.show()

    def hide_progress(self) -> None:
        self.progress.hide()
        self.cancel.hide()
        for button in self._buttons:
            button.show()

    def hold_height(self, hold: bool) -> None:
        """Fix or free the height, so that the plot below stays still while its point is dragged."""
        self.setMinimumHeight(self.height() if hold else 0)
        self.setMaximumHeight(self.height() if hold else 16_777_215)

    def _set_greyed(self, grey: bool) -> None:
        if grey != self._is_grey:
            self._is_grey = grey
            self.model.setVisible(not grey)
            self.notice.setVisible(grey)
            for widget in (self.headline, self.figures, self.notices):
                widget.setEnabled(not grey)
