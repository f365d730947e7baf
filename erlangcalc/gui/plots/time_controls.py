"""The buttons of a plot over time."""

from functools import partial
from typing import Any

from PySide6.QtWidgets import QHBoxLayout, QWidget

from erlangcalc.files.settings import entry
from erlangcalc.gui.plots.live import LiveCanvas
from erlangcalc.gui.plots.navigator import ZOOM
from erlangcalc.gui.widgets.buttons import icon_button


class TimeControls(QWidget):
    """A row of buttons that step, zoom and fold a canvas. It hides itself for other plots."""

    def __init__(self, canvas: LiveCanvas) -> None:
        super().__init__()
        self._canvas, navigator = canvas, canvas.navigator
        self.previous = icon_button(
            "previous",
            "Previous day",
            "Show the previous day (Page Up in the plot).",
            partial(navigator.step_day, -1),
        )
        self.next = icon_button(
            "next",
            "Next day",
            "Show the next day (Page Down in the plot).",
            partial(navigator.step_day, 1),
        )
        self.zoom_in = icon_button(
            "zoom-in",
            "Zoom in",
            "Zoom in (+ or the wheel in the plot). Drag the plot to move along it.",
            partial(navigator.zoom, ZOOM),
        )
        self.zoom_out = icon_button(
            "zoom-out",
            "Zoom out",
            "Zoom out (− or the wheel in the plot).",
            partial(navigator.zoom, 1 / ZOOM),
        )
        self.fit = icon_button(
            "fit",
            "Show everything",
            "Show everything (Home or a double-click in the plot).",
            navigator.show_all,
        )
        self.fold = icon_button(
            "fold",
            "Fold closed hours",
            "Fold the closed hours: three hours or more without calls shrink to a thin break.",
            lambda: navigator.set_folded(not navigator.folded),
        )
        self.fold.setCheckable(True)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        for button in (self.previous, self.next, self.zoom_in, self.zoom_out, self.fit, self.fold):
            layout.addWidget(button)
        navigator.changed.connect(self._follow)
        self._follow()

    def _follow(self) -> None:
        drawing = self._canvas.time_drawing
        # Shown before it has a parent, it would open as a window.
        if drawing is None or self.parentWidget():
            self.setVisible(drawing is not None)
        if drawing:
            view = drawing.close_up
            for button in (self.previous, self.next):
                button.setEnabled(view.axis.has_days)
            for button in (self.zoom_out, self.fit):
                if view.window is None and button.hasFocus():
                    self.zoom_in.setFocus()
                button.setEnabled(view.window is not None)
            self.fold.setEnabled(view.axis.can_fold)
            self.fold.setChecked(view.axis.is_folded)

    def state(self) -> dict[str, Any]:
        return {"folded": self._canvas.navigator.folded}

    def restore(self, saved: dict[str, Any]) -> None:
        self._canvas.navigator.set_folded(entry(saved, "folded", True))
