"""The animation with its controls."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QVBoxLayout

from erlangcalc.framework.formatter import Formatter
from erlangcalc.gui import theme
from erlangcalc.gui.animation.playback import Playback
from erlangcalc.gui.animation.player import Player
from erlangcalc.gui.animation.scene import Annotations, Scene
from erlangcalc.gui.presentation import PRESENTATION
from erlangcalc.gui.widgets.buttons import icon_button
from erlangcalc.gui.widgets.labels import Label
from erlangcalc.gui.widgets.naming import named
from erlangcalc.models.numerics.arrays import Floats
from erlangcalc.simulation.engine import ABANDONED, BLOCKED, System

# In mean holding times a second.
_SPEEDS = {"Very slow": 0.1, "Slow": 0.3, "Normal": 1, "Fast": 5, "Very fast": 30, "Fastest": 1000}
_FRAME_MS = 40


class AnimationView(Player):
    """The scene with its Play, Step, Restart and speed controls.

    A new system is first seen with its calls under way. Restart goes back to an empty one.
    """

    def __init__(self, fmt: Formatter) -> None:
        super().__init__(_SPEEDS, _FRAME_MS)
        self._fmt, self._seed, self._is_unseen = fmt, 0, False
        self.scene = named(Scene(fmt), "Animation of the calls")
        self.step = icon_button("step", "Step", "Go to the next arrival or departure.", self._step)
        self.restart = icon_button(
            "restart", "Restart", "Replay from an empty system.", self._restart
        )
        self.event_text, self.counts = Label(), Label(tone="muted")
        for label in (self.event_text, self.counts):
            label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

        controls = QHBoxLayout()
        controls.setSpacing(theme.TIGHT)
        for control in (self.play, self.step, self.restart, self.speed):
            controls.addWidget(control)
        controls.addSpacing(theme.TIGHT)
        controls.addWidget(self.event_text, 1)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(theme.GAP, theme.TIGHT, theme.GAP, theme.TIGHT)
        layout.setSpacing(theme.TIGHT)
        layout.addLayout(controls)
        layout.addWidget(self.scene, 1)
        layout.addWidget(self.counts)

        self.ticked.connect(self._advance)
        self.playing_changed.connect(self._display)
        PRESENTATION.changed.connect(self._display)
        self._display()

    @property
    def playback(self) -> Playback | None:
        return self.scene.playback

    def set_system(
        self,
        system: System,
        seed: int,
        holding_time: float,
        formula: Floats | None,
        class_names: tuple[str, ...] = (),
        *,
        unlimited: bool = False,
    ) -> None:
        """Animate this system. The playback restarts only if the system or the seed differs."""
        self.scene.annotations = Annotations(holding_time, formula, class_names, unlimited)
        if not self.playback or (self.playback.system, self._seed) != (system, seed):
            self._seed, self._is_unseen = seed, True
            self.scene.playback = Playback(system, seed) if system.load > 0 else None
        self._display()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._display()

    def _advance(self, holding_times: float) -> None:
        if self.playback:
            self.playback.advance(holding_times * self.playback.pace)
        self._display()

    def _step(self) -> None:
        if self.playback:
            self.playback.step()
        self.set_playing(False)

    def _restart(self) -> None:
        if self.playback:
            self.scene.playback = Playback(self.playback.system, self._seed)
        self._display()

    def _display(self) -> None:
        playback = self.playback
        if playback and self._is_unseen and self.isVisible():
            self._is_unseen = False
            playback.advance(playback.span)
        self.set_can_run(playback is not None and not playback.overflowed)
        for control in (self.play, self.step, self.restart, self.speed):
            control.setEnabled(playback is not None)
        if playback is None:
            event = "There are no calls to show."
        elif playback.overflowed:
            event = "Stopped: the queue is too long to follow."
        else:
            event = "" if self.playing else playback.last_event
        self.event_text.setText(event)
        self.counts.setText(self._counts(playback) if playback else "")
        self.scene.setAccessibleDescription(self.counts.text())
        self.scene.update()

    def _counts(self, playback: Playback) -> str:
        fmt, offered = self._fmt, playback.offered
        parts = [fmt.count(offered, "call")]
        for fate, name in ((BLOCKED, "blocked"), (ABANDONED, "hung up")):
            if (lost := playback.lost[fate]) and not PRESENTATION.answers_hidden:
                parts.append(f"{fmt.number(lost)} {name} ({fmt.share(lost / offered)})")
        now = f"{fmt.number(playback.present - playback.waiting)} in service"
        if playback.system.queues:
            now += f", {fmt.number(playback.waiting)} waiting"
        return f"So far: {', '.join(parts)}.\nNow: {now}."
