"""Where everything stands in each live picture, and how its callers move."""

import math
from abc import ABC, abstractmethod
from typing import ClassVar

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF

from erlangcalc.framework.formatter import Formatter
from erlangcalc.gui import theme
from erlangcalc.gui.animation import sprites
from erlangcalc.gui.animation.playback import Call
from erlangcalc.gui.animation.sprites import Pencil, Sprite
from erlangcalc.gui.animation.traffic import APPROACH, ENTRY, RETREAT, Traffic
from erlangcalc.gui.presentation import MASK
from erlangcalc.simulation.engine import ABANDONED, ANSWERED, BLOCKED
from erlangcalc.workshop import pictures

_MOST_CALLERS = 150


def _unit(value: float) -> float:
    return min(max(value, 0), 1)


def _eased(share: float) -> float:
    share = _unit(share)
    return share * share * (3 - 2 * share)


def _between(start: QPointF, end: QPointF, share: float) -> QPointF:
    return start + (end - start) * share


def _grid(room: QRectF, count: int, aspect: float, tallest: float) -> tuple[list[QPointF], float]:
    """Return the centres and the height of `count` cells, as large as the room allows."""

    def height(columns: int) -> float:
        rows = math.ceil(count / columns)
        return min(room.width() / columns / aspect, room.height() / rows, tallest)

    if not count:
        return [], tallest
    columns = max(range(count, 0, -1), key=height)
    size, rows = height(columns), math.ceil(count / columns)
    across = min(room.width() / columns, 1.3 * size * aspect)
    down = min(room.height() / rows, 1.3 * size)
    first = room.center() - QPointF((columns - 1) * across / 2, (rows - 1) * down / 2)
    return [first + QPointF(k % columns * across, k // columns * down) for k in range(count)], size


class Stage(ABC):
    """A picture laid out for one size. Callers come from the left, to the `door` of the `hall`.

    The hall holds the servers. If it `is_covered`, nothing gives their number away.
    """

    idle: ClassVar[Sprite]
    busy: ClassVar[Sprite]
    noun: ClassVar[str]
    # Where the hall begins and ends, as shares of the width.
    hall_span: ClassVar[tuple[float, float]]

    def __init__(
        self, traffic: Traffic, room: QRectF, em: float, fmt: Formatter, *, is_covered: bool
    ) -> None:
        self.traffic, self.em, self.fmt, self.is_covered = traffic, em, fmt, is_covered
        # The captions take the first line.
        self.floor = floor = room.adjusted(1, 1.4 * em, -1, -1)
        left, right = (floor.left() + share * floor.width() for share in self.hall_span)
        self.hall = QRectF(left, floor.top(), right - left, floor.height())
        self.door = QPointF(left, floor.top() + 0.32 * floor.height())
        self.outside = QRectF(floor.topLeft(), self.hall.bottomLeft())
        self.beyond = QRectF(self.hall.topRight(), floor.bottomRight())
        inside = self.hall.adjusted(theme.GAP, theme.GAP, -theme.GAP, -theme.GAP)
        servers = traffic.subject.system.servers
        self.seats, pitch = _grid(inside, servers, self.idle.aspect, inside.height() / 2.5)
        self.seat_size = 0.92 * pitch
        self._cell = QRectF(0, 0, pitch * self.idle.aspect, pitch)
        self._lit: set[int] = set()

    def paint_scenery(self, pencil: Pencil) -> None:
        """Paint what stands still."""
        self._paint_surroundings(pencil)
        pencil.use(pencil.colours.ground, pencil.colours.outline, 1.5)
        pencil.painter.drawRoundedRect(self.hall, theme.RADIUS, theme.RADIUS)
        if self.is_covered:
            font = pencil.painter.font()
            pencil.painter.setFont(theme.scaled_font(2 * theme.HEADLINE, bold=True))
            self._write(pencil, self.hall, MASK, pencil.colours.muted)
            pencil.painter.setFont(font)
            return
        for seat in self.seats:
            self.idle.paint(pencil, seat, self.seat_size)

    def update_servers(self, pencil: Pencil) -> None:
        """Repaint on the scenery the servers that have changed, as there may be hundreds."""
        busy = set() if self.is_covered else set(self.traffic.busy)
        for line in busy ^ self._lit:
            self._cell.moveCenter(self.seats[line])
            pencil.painter.fillRect(self._cell.toRect(), QColor(pencil.colours.ground))
            sprite = self.busy if line in busy else self.idle
            sprite.paint(pencil, self.seats[line], self.seat_size)
        self._lit = busy

    def paint_calls(self, pencil: Pencil) -> None:
        """Paint what moves, over the scenery."""
        busy, colours = self.traffic.busy, pencil.colours
        is_full = len(busy) == len(self.seats) and not self.is_covered
        if is_full:
            pencil.use(None, colours.error, 2.5)
            pencil.painter.drawRoundedRect(self.hall, theme.RADIUS, theme.RADIUS)
        self._caption(pencil, self.hall, self.status(len(busy)), colours.error if is_full else None)
        self._paint_callers(pencil)

    def status(self, busy: int) -> str:
        if self.is_covered:
            return f"How many {self.noun}s?"
        servers = self.fmt.count(len(self.seats), self.noun)
        if busy == len(self.seats) > 1:
            return f"All {servers} busy"
        return f"{self.fmt.number(busy)} of {servers} busy"

    @abstractmethod
    def _paint_surroundings(self, pencil: Pencil) -> None: ...

    @abstractmethod
    def _paint_callers(self, pencil: Pencil) -> None: ...

    def _paint_entering(
        self, pencil: Pencil, sprite: Sprite, call: Call, start: QPointF, size: float
    ) -> None:
        """Paint a caller on the way from the door to a server, which lights as they reach it."""
        share = 1 + self.traffic.seconds_since(call.arrival + call.wait) / ENTRY
        if share < 1 and call.line is not None:
            seat = self.hall.center() if self.is_covered else self.seats[call.line]
            self._paint_faded(pencil, sprite, _between(start, seat, share), size, 3 - 3 * share)

    @staticmethod
    def _paint_faded(
        pencil: Pencil, sprite: Sprite, place: QPointF, size: float, opacity: float
    ) -> None:
        if opacity > 0:
            pencil.painter.setOpacity(min(opacity, 1))
            sprite.paint(pencil, place, size)
            pencil.painter.setOpacity(1)

    def _caption(self, pencil: Pencil, over: QRectF, text: str, colour: str | None = None) -> None:
        line = QRectF(over.left(), over.top() - 1.4 * self.em, over.width(), 1.2 * self.em)
        self._write(pencil, line, text, colour or pencil.colours.ink)

    @staticmethod
    def _write(pencil: Pencil, box: QRectF, text: str, colour: str) -> None:
        painter = pencil.painter
        painter.setPen(QColor(colour))
        fitted = QFontMetricsF(painter.font()).elidedText(
            text, Qt.TextElideMode.ElideRight, box.width()
        )
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, fitted)


class _Walkway(Stage):
    """A stage whose callers walk up to the door, queue there if they may, and leave below."""

    # The opacity of a caller who has not arrived yet.
    coming: ClassVar[float] = 1

    @property
    def _size(self) -> float:
        return 0.26 * self.floor.height()

    @property
    def _way_out(self) -> float:
        return self.floor.bottom() - 0.6 * self._size

    def _paint_lane(self, pencil: Pencil, y: float, wash: str, *, inward: bool) -> QRectF:
        size, left, right = self._size, self.outside.left(), self.outside.right() - theme.GAP
        lane = QRectF(left, y - 0.6 * size, right - left, 1.2 * size)
        pencil.use(wash)
        pencil.painter.drawRoundedRect(lane, theme.RADIUS, theme.RADIUS)
        pencil.use(None, pencil.colours.paper, size / 12)
        arm = size / 7 if inward else -size / 7
        for k in range(1, 6):
            x = left + lane.width() * k / 6
            pencil.line(x - arm / 2, y - arm, x + arm / 2, y)
            pencil.line(x - arm / 2, y + arm, x + arm / 2, y)
        return lane

    def _paint_lanes(self, pencil: Pencil, way_out: str) -> None:
        self._paint_lane(pencil, self.door.y(), pencil.colours.current_row, inward=True)
        if way_out:
            lane = self._paint_lane(pencil, self._way_out, pencil.colours.error_wash, inward=False)
            self._caption(pencil, lane, way_out, pencil.colours.error)

    def _paint_callers(self, pencil: Pencil) -> None:
        traffic, size = self.traffic, self._size
        front = self.door - QPointF(theme.GAP + 0.45 * size, 0)
        length, queued = front.x() - self.outside.left(), 0.0
        for call in traffic.callers[:_MOST_CALLERS]:
            to_come = (-traffic.seconds_since(call.arrival) - ENTRY) / APPROACH
            ahead = 0 if call.fate == BLOCKED else queued
            place = front - QPointF(max(to_come * length, ahead * 0.66 * size), 0)
            # In seconds, since the caller left the lane.
            gone = traffic.seconds_since(call.arrival + call.wait) + ENTRY * (call.fate == ANSWERED)
            if call.wait:
                queued += 1 - _eased(gone / ENTRY)
            sprite = sprites.LATE_CALLER if traffic.is_late(call) else sprites.CALLER
            if gone < 0:
                has_come = traffic.now >= call.arrival
                opacity = _unit((place.x() - self.outside.left()) / size - 0.3)
                opacity *= 1 if has_come else self.coming
                self._paint_faded(pencil, sprite, place, size, opacity)
            elif call.fate == ANSWERED:
                self._paint_entering(pencil, sprite, call, place, size)
            else:
                share = gone / RETREAT
                x = place.x() - (place.x() - self.outside.left()) * share**2
                y = place.y() + (self._way_out - place.y()) * _eased(4 * share)
                self._paint_faded(pencil, sprites.LOST_CALLER, QPointF(x, y), size, 5 - 5 * share)


class ModemPool(_Walkway):
    idle, busy, noun, hall_span = sprites.IDLE_MODEM, sprites.BUSY_MODEM, "modem", (0.41, 0.83)

    def _paint_surroundings(self, pencil: Pencil) -> None:
        self._paint_lanes(pencil, "Busy tone: turned away")
        self._caption(pencil, self.outside, "Customers dial in")
        self._caption(pencil, self.beyond, "Internet")
        middle, width = self.beyond.center(), 0.86 * self.beyond.width()
        size = min(width / sprites.CLOUD.aspect, self.beyond.height() / 2)
        pencil.use(None, pencil.colours.outline, 3)
        pencil.line(self.hall.right(), middle.y(), middle.x(), middle.y())
        sprites.CLOUD.paint(pencil, middle + QPointF(0.06 * width, -0.16 * size), size)


class CallCentre(_Walkway):
    idle, busy, noun, hall_span = sprites.IDLE_AGENT, sprites.BUSY_AGENT, "agent", (0.46, 1)
    # Faint, so that those on their way are not taken for the queue.
    coming = 0.25

    def __init__(
        self, traffic: Traffic, room: QRectF, em: float, fmt: Formatter, *, is_covered: bool
    ) -> None:
        super().__init__(traffic, room, em, fmt, is_covered=is_covered)
        system = traffic.subject.system
        losses = {BLOCKED: system.blocks, ABANDONED: math.isfinite(system.patience)}
        self._losses = {fate for fate, happens in losses.items() if happens}
        if not self._losses:
            self.door.setY(self.floor.center().y())

    def _paint_surroundings(self, pencil: Pencil) -> None:
        way_out = "Busy tone" if BLOCKED in self._losses else "Hung up" if self._losses else ""
        self._paint_lanes(pencil, "Busy tone, or hung up" if len(self._losses) > 1 else way_out)

    def _paint_callers(self, pencil: Pencil) -> None:
        waiting = self.traffic.waiting
        text = f"{self.fmt.count(waiting, 'caller')} in the queue" if waiting else "No queue"
        self._caption(pencil, self.outside, text)
        super()._paint_callers(pencil)


class Village(Stage):
    """Calls fly from the houses to the exchange, whose lines lead on to the town."""

    idle, busy, noun, hall_span = sprites.IDLE_LINE, sprites.BUSY_LINE, "line", (0.36, 0.76)
    # H is a house, and T a tree.
    _MAP = ("HHTHH", "THHH ", "HHHTH", "HTHH ")

    def __init__(
        self, traffic: Traffic, room: QRectF, em: float, fmt: Formatter, *, is_covered: bool
    ) -> None:
        super().__init__(traffic, room, em, fmt, is_covered=is_covered)
        self.door.setY(self.floor.center().y())
        across = 0.88 * self.outside.width() / len(self._MAP[0])
        down = self.outside.height() / len(self._MAP)
        self._house_size = 0.92 * min(across, down)
        self._plots: dict[str, list[QPointF]] = {"H": [], "T": [], " ": []}
        for row, kinds in enumerate(self._MAP):
            for column, kind in enumerate(kinds):
                offset = QPointF((column + 0.5 + row % 2 / 2) * across, (row + 0.5) * down)
                self._plots[kind].append(self.outside.topLeft() + offset)

    def _paint_surroundings(self, pencil: Pencil) -> None:
        for kind, sprite in (("H", sprites.HOUSE), ("T", sprites.TREE)):
            for place in self._plots[kind]:
                sprite.paint(pencil, place, self._house_size)
        beyond, colours = self.beyond, pencil.colours
        size = min(0.52 * beyond.width(), 0.7 * beyond.height())
        town = QPointF(beyond.right() - size / 2, beyond.center().y())
        pole = (beyond.left() + town.x() - size / 2) / 2
        for k in range(3):
            y = town.y() + size * (0.11 * k - 0.04)
            pencil.use(None, colours.accent, 1.5)
            for left, right in ((beyond.left(), pole), (pole, town.x() - 0.46 * size)):
                sag = QPointF((left + right) / 2, y + 0.12 * size)
                pencil.curve(QPointF(left, y), sag, QPointF(right, y))
            pencil.use(None, colours.muted, 2.5)
            pencil.line(pole - 0.06 * size, y, pole + 0.06 * size, y)
        pencil.line(pole, town.y() - 0.14 * size, pole, town.y() + 0.48 * size)
        sprites.TOWN.paint(pencil, town, size)
        self._caption(pencil, self.outside, "The village")
        self._caption(pencil, beyond, "To the town")

    def _paint_callers(self, pencil: Pencil) -> None:
        houses, size = self._plots["H"], 0.42 * self._house_size
        calls = [
            # The late digits of its arrival pick a call's house, the same in every frame.
            (call, houses[int(call.arrival * 1e7) % len(houses)], since)
            for call in self.traffic.callers[-_MOST_CALLERS:]
            if (since := self.traffic.seconds_since(call.arrival)) < 0 or call.fate == BLOCKED
        ]
        for _, home, since in calls:
            if since < -APPROACH * 0.7:
                sprites.LIT_HOUSE.paint(pencil, home, self._house_size)
        # Refused calls are painted last, as they are few and are what the picture is about.
        for call, home, since in sorted(calls, key=lambda each: each[2] >= 0):
            share = 1 + (since + ENTRY) / APPROACH
            if since >= 0:
                place = _between(self.door, home, _eased(2 * since / RETREAT))
                opacity = 5 - 5 * since / RETREAT
                self._paint_faded(pencil, sprites.LOST_CALL, place, 1.6 * size, opacity)
            elif share < 1 or call.fate == BLOCKED:
                place = _between(home, self.door, _unit(2 * share - 1) ** 1.5)
                self._paint_faded(pencil, sprites.CALL, place, size, 8 * share - 3.5)
            else:
                self._paint_entering(pencil, sprites.CALL, call, self.door, size)


STAGES: dict[str, type[Stage]] = {
    pictures.MODEMS: ModemPool,
    pictures.VILLAGE: Village,
    pictures.CALL_CENTRE: CallCentre,
}
