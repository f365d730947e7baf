"""The drawings of the live pictures. Each is 100 units high, and is painted once for each size."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen, QPixmap, QPolygonF

from erlangcalc.gui.theme import Colours


class Pencil:
    """Draws simple shapes on a painter, in the theme's colours."""

    def __init__(self, painter: QPainter, colours: Colours) -> None:
        self.painter, self.colours = painter, colours
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def use(self, fill: str | None, edge: str | None = None, width: float = 4) -> None:
        pen = QPen(QColor(edge), width) if edge else QPen(Qt.PenStyle.NoPen)
        pen.setCapStyle(Qt.PenCapStyle.RoundCap)
        pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
        self.painter.setPen(pen)
        self.painter.setBrush(QColor(fill) if fill else Qt.BrushStyle.NoBrush)

    def box(self, x: float, y: float, width: float, height: float, radius: float = 0) -> None:
        self.painter.drawRoundedRect(QRectF(x, y, width, height), radius, radius)

    def disc(self, x: float, y: float, radius: float) -> None:
        self.painter.drawEllipse(QPointF(x, y), radius, radius)

    def line(self, x1: float, y1: float, x2: float, y2: float) -> None:
        self.painter.drawLine(QLineF(x1, y1, x2, y2))

    def shape(self, *corners: tuple[float, float]) -> None:
        self.painter.drawPolygon(QPolygonF([QPointF(x, y) for x, y in corners]))

    def arc(self, x: float, y: float, radius: float, start: int, sweep: int) -> None:
        """Draw part of a circle. The angles are in degrees, anticlockwise from three o'clock."""
        square = QRectF(x - radius, y - radius, 2 * radius, 2 * radius)
        self.painter.drawArc(square, 16 * start, 16 * sweep)

    def curve(self, start: QPointF, towards: QPointF, end: QPointF) -> None:
        path = QPainterPath(start)
        path.quadTo(towards, end)
        self.painter.strokePath(path, self.painter.pen())


@dataclass(frozen=True)
class Sprite:
    """A drawing in one state. `aspect` is its width over its height."""

    draw: Callable[[Pencil, bool], None]
    is_active: bool = False
    aspect: float = 1

    def paint(self, pencil: Pencil, centre: QPointF, height: float) -> None:
        painter, whole = pencil.painter, max(round(height), 1)
        image = _pixmap(self, pencil.colours, whole, painter.device().devicePixelRatioF())
        painter.drawPixmap(centre - QPointF(whole * self.aspect / 2, whole / 2), image)


@lru_cache(maxsize=96)
def _pixmap(sprite: Sprite, colours: Colours, height: int, ratio: float) -> QPixmap:
    image = QPixmap(round(height * sprite.aspect * ratio) + 1, round(height * ratio) + 1)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        painter.scale(height * ratio / 100, height * ratio / 100)
        sprite.draw(Pencil(painter, colours), sprite.is_active)
    image.setDevicePixelRatio(ratio)
    return image


def _modem(pencil: Pencil, is_busy: bool) -> None:
    """A modem from the front. In use it is filled, with its lamps lit and a signal showing."""
    c = pencil.colours
    pencil.use(c.accent if is_busy else c.paper, c.accent if is_busy else c.outline)
    pencil.shape((34, 8), (266, 8), (292, 30), (8, 30))
    pencil.box(6, 30, 288, 54, 10)
    pencil.use(c.accent if is_busy else c.outline)
    for x in (30, 240):
        pencil.box(x, 84, 30, 10, 3)
    pencil.use(None, c.paper if is_busy else c.outline, 3)
    pencil.line(14, 30, 286, 30)
    pencil.use(c.paper if is_busy else None, c.paper if is_busy else c.outline, 3.5)
    for x in range(36, 150, 28):
        pencil.disc(x, 57, 8)
    pencil.use(None, c.paper if is_busy else c.outline, 5)
    swings = (0, 0, -15, 15, -15, 15, -8, 0, 0) if is_busy else (0,) * 9
    points = [QPointF(182 + 11 * k, 57 + swing) for k, swing in enumerate(swings)]
    pencil.painter.drawPolyline(QPolygonF(points))


def _handset(pencil: Pencil, colour: str) -> None:
    pencil.use(None, colour, 10)
    pencil.arc(69, 31, 36, 185, 80)
    pencil.use(None, colour, 16)
    pencil.line(35, 31, 39, 37)
    pencil.line(63, 61, 69, 65)


def _line(pencil: Pencil, is_busy: bool) -> None:
    """A line's lamp on a switchboard: an empty ring, or a disc with a handset."""
    c = pencil.colours
    pencil.use(c.accent if is_busy else c.paper, c.accent if is_busy else c.outline, 7)
    pencil.disc(50, 50, 42 if is_busy else 36)
    if is_busy:
        _handset(pencil, c.paper)


def _cross(pencil: Pencil, x: float, y: float, radius: float) -> None:
    c, arm = pencil.colours, radius * 0.36
    pencil.use(c.error, c.paper, radius / 6)
    pencil.disc(x, y, radius)
    pencil.use(None, c.paper, radius / 4)
    pencil.line(x - arm, y - arm, x + arm, y + arm)
    pencil.line(x - arm, y + arm, x + arm, y - arm)


def _call(pencil: Pencil, is_refused: bool) -> None:
    """A call on its way: a handset, or a cross once it is refused."""
    if is_refused:
        _cross(pencil, 50, 50, 45)
    else:
        pencil.use(pencil.colours.ink, pencil.colours.paper, 6)
        pencil.disc(50, 50, 45)
        _handset(pencil, pencil.colours.paper)


def _person(pencil: Pencil, colour: str) -> None:
    pencil.use(colour)
    pencil.disc(48, 17, 14)
    pencil.box(31, 35, 34, 37, 12)
    pencil.use(None, colour, 12)
    pencil.line(41, 66, 39, 92)
    pencil.line(55, 66, 57, 92)
    # One arm holds a phone to the ear.
    pencil.use(None, colour, 8)
    pencil.line(35, 42, 21, 44)
    pencil.line(21, 44, 27, 27)
    pencil.use(colour, pencil.colours.paper, 2.5)
    pencil.box(24, 7, 11, 22, 3)


def _caller(pencil: Pencil, is_late: bool) -> None:
    """A person on the phone. One who has waited too long has a clock."""
    c = pencil.colours
    _person(pencil, c.warning if is_late else c.ink)
    if is_late:
        pencil.use(c.paper, c.warning, 5)
        pencil.disc(70, 50, 17)
        pencil.line(70, 50, 70, 40)
        pencil.line(70, 50, 77, 54)


def _lost_caller(pencil: Pencil, _: bool) -> None:
    _person(pencil, pencil.colours.error)
    _cross(pencil, 74, 44, 22)


def _agent(pencil: Pencil, is_busy: bool) -> None:
    """An agent with a headset at a desk. On a call the agent is filled, and is speaking."""
    c = pencil.colours
    pencil.use(c.accent if is_busy else c.paper, c.accent if is_busy else c.outline, 3.5)
    pencil.box(22, 58, 52, 30, 15)
    pencil.disc(48, 35, 16)
    headset = c.ink if is_busy else c.outline
    pencil.use(None, headset, 4)
    pencil.arc(48, 35, 21, 0, 180)
    pencil.curve(QPointF(69, 40), QPointF(68, 53), QPointF(55, 51))
    pencil.use(headset)
    pencil.box(23, 30, 9, 15, 4)
    pencil.box(64, 30, 9, 15, 4)
    pencil.use(c.grid, c.outline, 3)
    pencil.box(8, 79, 90, 13, 3)
    if is_busy:
        pencil.use(c.accent)
        pencil.box(77, 4, 35, 22, 9)
        pencil.shape((82, 22), (94, 22), (79, 34))
        pencil.use(c.paper)
        for x in (85.5, 94.5, 103.5):
            pencil.disc(x, 15, 2.8)


def _house(pencil: Pencil, is_lit: bool) -> None:
    c = pencil.colours
    pencil.use(c.paper, c.muted)
    pencil.box(68, 14, 11, 24)
    pencil.box(17, 46, 66, 48, 2)
    pencil.use(c.series[1], c.series[1])
    pencil.shape((7, 48), (50, 10), (93, 48))
    pencil.use(c.muted)
    pencil.box(58, 63, 15, 31, 2)
    pencil.use(c.accent if is_lit else c.paper, c.accent if is_lit else c.muted)
    pencil.box(27, 60, 21, 19, 2)


def _tree(pencil: Pencil, _: bool) -> None:
    pencil.use(None, pencil.colours.muted, 7)
    pencil.line(50, 66, 50, 92)
    pencil.use(pencil.colours.series[2])
    for x, y, radius in ((50, 38, 18), (37, 57, 16), (63, 57, 16)):
        pencil.disc(x, y, radius)


def _town(pencil: Pencil, _: bool) -> None:
    c = pencil.colours
    for left, top, columns in ((3, 44, 2), (69, 32, 2), (31, 4, 3)):
        pencil.use(c.ground, c.muted, 1.8)
        pencil.box(left, top, 8 + 10 * columns, 98 - top, 1.5)
        pencil.use(c.outline)
        for y in range(top + 7, 88, 12):
            for column in range(columns):
                pencil.box(left + 6.5 + 10 * column, y, 5, 6)


def _cloud(pencil: Pencil, _: bool) -> None:
    c = pencil.colours
    # The edges first, so that the fills cover those that lie inside.
    for edge in (c.muted, None):
        pencil.use(c.ground, edge, 5)
        for x, y, radius in ((30, 66, 25), (64, 42, 33), (100, 50, 24), (120, 68, 23)):
            pencil.disc(x, y, radius)
        pencil.box(30, 56, 90, 35)
    pencil.use(None, c.accent, 2.5)
    pencil.disc(72, 57, 22)
    pencil.painter.drawEllipse(QPointF(72, 57), 10, 22)
    pencil.line(52, 49, 92, 49)
    pencil.line(52, 65, 92, 65)


IDLE_MODEM, BUSY_MODEM = Sprite(_modem, False, 3), Sprite(_modem, True, 3)
IDLE_LINE, BUSY_LINE = Sprite(_line), Sprite(_line, True)
IDLE_AGENT, BUSY_AGENT = Sprite(_agent, False, 1.15), Sprite(_agent, True, 1.15)
CALL, LOST_CALL = Sprite(_call), Sprite(_call, True)
CALLER, LATE_CALLER, LOST_CALLER = Sprite(_caller), Sprite(_caller, True), Sprite(_lost_caller)
HOUSE, LIT_HOUSE, TREE = Sprite(_house), Sprite(_house, True), Sprite(_tree)
TOWN, CLOUD = Sprite(_town), Sprite(_cloud, aspect=1.5)
