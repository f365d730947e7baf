"""An example's live picture, with its running tally beside what the formula says."""

from PySide6.QtCore import QEvent, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPixmap
from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QVBoxLayout, QWidget

from erlangcalc.framework.formatter import Formatter
from erlangcalc.gui import theme
from erlangcalc.gui.animation.player import Player
from erlangcalc.gui.animation.sprites import Pencil
from erlangcalc.gui.animation.stages import STAGES, Stage
from erlangcalc.gui.animation.traffic import Traffic
from erlangcalc.gui.presentation import MASK, PRESENTATION
from erlangcalc.gui.widgets.buttons import icon_button
from erlangcalc.gui.widgets.labels import Label
from erlangcalc.gui.widgets.naming import named
from erlangcalc.gui.widgets.sizes import digit_widths

_SPEEDS = {"Slow": 0.35, "Normal": 1, "Fast": 5, "Very fast": 200}
_FRAME_MS = 33
_HINT = "A short run can be far out, by chance. The two draw closer as calls add up."


class StageView(QWidget):
    """The widget on which a stage is painted. Without traffic it shows a `message`."""

    def __init__(self, fmt: Formatter) -> None:
        super().__init__()
        self._fmt = fmt
        self.traffic: Traffic | None = None
        self.kind, self.message, self.finds_servers = "", "", False
        self._painted: tuple[object, Stage, QPixmap] | None = None
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    def minimumSizeHint(self) -> QSize:
        return QSize(320, 130)

    def _staged(self, traffic: Traffic) -> tuple[Stage, QPixmap]:
        """Return the stage and its scenery, which is painted anew only when it would differ."""
        colours, ratio = theme.colours(), self.devicePixelRatioF()
        is_covered = self.finds_servers and PRESENTATION.answers_hidden
        looks = traffic, self.size(), self.font(), colours, ratio, is_covered
        if not self._painted or self._painted[0] != looks:
            room, em = QRectF(self.rect()), self.fontMetrics().height()
            stage = STAGES[self.kind](traffic, room, em, self._fmt, is_covered=is_covered)
            scenery = QPixmap(self.size() * ratio)
            scenery.setDevicePixelRatio(ratio)
            scenery.fill(QColor(colours.paper))
            with QPainter(scenery) as painter:
                painter.setFont(self.font())
                stage.paint_scenery(Pencil(painter, colours))
            self._painted = looks, stage, scenery
        return self._painted[1:]

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme.colours()
        with QPainter(self) as painter:
            if self.traffic:
                stage, scenery = self._staged(self.traffic)
                with QPainter(scenery) as on_scenery:
                    stage.update_servers(Pencil(on_scenery, colours))
                painter.drawPixmap(0, 0, scenery)
                stage.paint_calls(Pencil(painter, colours))
            else:
                painter.fillRect(self.rect(), QColor(colours.paper))
                painter.setPen(QColor(colours.muted))
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.rect(), flags, self.message)


class LivePicture(Player):
    """The stage, the tally and the controls."""

    def __init__(self, fmt: Formatter) -> None:
        super().__init__(_SPEEDS, _FRAME_MS)
        self._fmt = fmt
        self.stage = named(StageView(fmt), "Live picture of the calls")
        self.restart = icon_button(
            "restart", "Count again", "Start the count again from zero.", self._count_again
        )
        self.tally, self.outcome, self.share, self.formula = Label(), Label(), Label(), Label()
        self._hint = Label(_HINT, "muted", wrap=True)
        self._hint.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._lay_out()
        self._set_fonts()
        self.ticked.connect(self._advance)
        PRESENTATION.changed.connect(self._display)

    def _lay_out(self) -> None:
        self._side = QWidget()
        side, controls = QVBoxLayout(self._side), QHBoxLayout()
        side.setContentsMargins(0, 0, 0, 0)
        side.setSpacing(0)
        controls.setSpacing(theme.TIGHT)
        controls.addWidget(self.play)
        controls.addWidget(self.restart)
        controls.addWidget(self.speed, 1)
        side.addWidget(self.tally)
        side.addWidget(self.outcome)
        side.addSpacing(theme.MARGIN)
        for name, label in (("Simulated", self.share), ("Formula", self.formula)):
            row = QHBoxLayout()
            row.addWidget(Label(name, "muted"), 1)
            row.addWidget(label)
            side.addLayout(row)
        side.addWidget(self._hint, 1)
        side.addStretch()
        side.addLayout(controls)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(theme.MARGIN, theme.GAP, theme.MARGIN, theme.GAP)
        layout.setSpacing(theme.MARGIN + theme.GAP)
        layout.addWidget(self.stage, 1)
        layout.addWidget(self._side)

    def _set_fonts(self) -> None:
        for label in (self.tally, self.share, self.formula):
            label.setFont(theme.scaled_font(theme.FIGURE, bold=True))
        # Room for the figures to grow, so that the picture holds still as they do.
        self._side.setMinimumWidth(digit_widths(self, 20 if PRESENTATION.presenting else 25))

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange:
            self._set_fonts()

    @property
    def traffic(self) -> Traffic | None:
        return self.stage.traffic

    def show_traffic(self, kind: str, traffic: Traffic, *, finds_servers: bool) -> None:
        """Play these calls. If the example `finds_servers`, hiding answers covers those too."""
        self.stage.kind, self.stage.traffic, self.stage.finds_servers = kind, traffic, finds_servers
        self._display()

    def show_message(self, message: str) -> None:
        """Stop, and show the reason in place of the calls."""
        self.stage.traffic, self.stage.message = None, message
        self._display()

    def _advance(self, seconds: float) -> None:
        if self.traffic:
            self.traffic.advance(seconds)
            self._write_tally(self.traffic)
            self.stage.update()

    def _count_again(self) -> None:
        if self.traffic:
            self.traffic.reset_tally()
            self._write_tally(self.traffic)

    def _display(self) -> None:
        # Large type leaves no room for it, and a trainer is there to say it.
        self._hint.setVisible(self.traffic is not None and not PRESENTATION.presenting)
        self.set_can_run(self.traffic is not None)
        for control in (self.play, self.restart, self.speed):
            control.setEnabled(self.traffic is not None)
        if self.traffic:
            self._write_tally(self.traffic)
        else:
            for label in (self.tally, self.outcome, self.share, self.formula):
                label.clear()
        self.stage.update()

    def _write_tally(self, traffic: Traffic) -> None:
        fmt, figure, target = self._fmt, traffic.subject.figure, traffic.subject.target_time
        hits, formula = fmt.number(traffic.hits), figure.shown(fmt)
        share = figure.term.text(traffic.hits / traffic.counted, fmt) if traffic.counted else "–"
        if PRESENTATION.answers_hidden:
            hits = share = formula = MASK
        self.tally.setText(f"{hits} of {fmt.number(traffic.counted)}")
        self.outcome.setText(
            "turned away" if target is None else f"answered within {fmt.duration(target)}"
        )
        self.share.setText(share)
        self.formula.setText(formula)
