"""The clock of a moving picture, with its play button and its choice of speed."""

from collections.abc import Mapping

from PySide6.QtCore import QElapsedTimer, Qt, QTimer, Signal
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QComboBox, QWidget

from erlangcalc.gui.widgets.buttons import icon_button
from erlangcalc.gui.widgets.naming import named

# After a longer pause between frames, as when the window was busy, the picture does not leap.
_LONGEST_FRAME = 0.1


class Player(QWidget):
    """The base of a widget that plays by itself while it is on show, until it is paused.

    A subclass lays out `play` and `speed`. `ticked` carries the seconds since the last frame,
    times the speed.
    """

    ticked = Signal(float)
    playing_changed = Signal()

    def __init__(self, speeds: Mapping[str, float], frame_ms: int) -> None:
        super().__init__()
        self.playing, self._can_run, self._is_on_show = True, False, False
        self.timer = QTimer(self, interval=frame_ms, timerType=Qt.TimerType.PreciseTimer)
        self._since_frame = QElapsedTimer()
        self.play = icon_button(
            "pause", "Pause", "Pause or play the calls.", lambda: self.set_playing(not self.playing)
        )
        self.speed = named(QComboBox(), "Speed", "How fast the simulated clock runs.")
        for text, speed in speeds.items():
            self.speed.addItem(text, speed)
        self.speed.setCurrentIndex(self.speed.findData(1))
        self.timer.timeout.connect(self._tick)

    def set_playing(self, playing: bool) -> None:
        self.playing = playing
        self.play.show_icon("pause" if playing else "play")
        self.play.setText("Pause" if playing else "Play")
        self.play.setAccessibleName(self.play.text())
        self._set_timer()
        self.playing_changed.emit()

    def set_can_run(self, can_run: bool) -> None:
        """Set whether there are calls to play. It leaves the choice to play or pause as it is."""
        self._can_run = can_run
        self._set_timer()

    def showEvent(self, event: QShowEvent) -> None:
        self._is_on_show = True
        self._set_timer()

    def hideEvent(self, event: QHideEvent) -> None:
        # In a minimised window, Qt still calls the widget visible.
        self._is_on_show = False
        self._set_timer()

    def _set_timer(self) -> None:
        if not (self.playing and self._can_run and self._is_on_show):
            self.timer.stop()
        elif not self.timer.isActive():
            self._since_frame.start()
            self.timer.start()

    def _tick(self) -> None:
        seconds = min(self._since_frame.restart() / 1000, _LONGEST_FRAME)
        self.ticked.emit(seconds * self.speed.currentData())
