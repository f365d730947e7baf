"""The window's icons: line drawings that take their colour from the theme."""

from functools import lru_cache

from PySide6.QtCore import QByteArray, QRectF, Qt
from PySide6.QtGui import QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

# SVG path data on a square of 20 by 20. A line of no length draws a dot.
PATHS = {
    "bookmark": "M5 3h10v14l-5-4-5 4z",
    "copy": "M7 7h10v10H7zM4 13H3V3h10v1",
    "dice": "M3 3h14v14H3zM7 7h.1M13 7h.1M10 10h.1M7 13h.1M13 13h.1",
    "down": "M4 7.5l6 6 6-6",
    "download": "M10 3v9M6 8.5l4 4 4-4M3 14v3h14v-3",
    "expand": "M12 3h5v5M17 3l-5.5 5.5M8 17H3v-5M3 17l5.5-5.5",
    "export": "M10 13V3M6 7l4-4 4 4M3 12v5h14v-5",
    "fit": "M3 7V3h4M13 3h4v4M17 13v4h-4M7 17H3v-4",
    "fold": "M10 3v14M2 10h5M4.5 7l3 3-3 3M18 10h-5M15.5 7l-3 3 3 3",
    "help": "M10 2a8 8 0 1 0 .01 0zM7.6 7.8a2.4 2.4 0 1 1 3.4 2.2q-1 .5-1 1.6M10 14.4h.1",
    "import": "M3 3h14v14H3zM3 8h14M3 12.5h14M8 3v14",
    "info": "M10 2a8 8 0 1 0 .01 0zM10 9.2V14M10 6.2h.1",
    "met": "M4 10.5l4 4 8-9",
    "missed": "M5 5l10 10M15 5L5 15",
    "next": "M7.5 4l6 6-6 6",
    "open": "M2 16V4h5l2 2h7v3M2 16l3-7h13l-3 7z",
    "paste": "M7 4H4v14h12V4h-3M7 2h6v4H7z",
    "pause": "M7 4v12M13 4v12",
    "pin": "M6.5 2.5h7M8 2.5v5l-3 4.5h10l-3-4.5v-5M10 12v6",
    "play": "M6 3.5L16 10 6 16.5z",
    "present": "M2 3h16M3.5 3v10h13V3M10 13v2M6.5 18l3.5-3 3.5 3",
    "previous": "M12.5 4l-6 6 6 6",
    "redo": "M13 3l4 4-4 4M17 7H8a4.5 4.5 0 0 0 0 9h3",
    "report": "M4 2h8l4 4v12H4zM12 2v4h4M7 10.5h6M7 14h6",
    "restart": "M3.5 3v4.5H8M3.8 7.3A6.8 6.8 0 1 1 3.4 11.5",
    "save": "M3 3h11l3 3v11H3zM6.5 3v4h6V3M6 17v-6h8v6",
    "search": "M8.5 3a5.5 5.5 0 1 0 .01 0zM12.6 12.6L17 17",
    "send": "M3 10h13M11 5l5 5-5 5",
    "step": "M4 4l8 6-8 6zM16 4v12",
    "undo": "M7 3L3 7l4 4M3 7h9a4.5 4.5 0 0 1 0 9H9",
    "unpin": "M6.5 2.5h7M8 7.5L5 12h7M15 12l-3-4.5v-5M10 12v6M3 3l14 14",
    "warning": "M10 2.5L18.5 17h-17zM10 8v4M10 14.5h.1",
    "zoom-in": "M8.5 3a5.5 5.5 0 1 0 .01 0zM12.6 12.6L17 17M6.3 8.5h4.4M8.5 6.3v4.4",
    "zoom-out": "M8.5 3a5.5 5.5 0 1 0 .01 0zM12.6 12.6L17 17M6.3 8.5h4.4",
}


@lru_cache(maxsize=256)
def pixmap(name: str, colour: str, size: int, ratio: float) -> QPixmap:
    """Return an icon of `size` logical pixels, for a screen with this device pixel ratio."""
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 20"><path d="{PATHS[name]}" '
        f'fill="none" stroke="{colour}" stroke-width="1.7" stroke-linecap="round" '
        'stroke-linejoin="round"/></svg>'
    )
    pixels = round(size * ratio)
    image = QPixmap(pixels, pixels)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        QSvgRenderer(QByteArray(svg.encode())).render(painter, QRectF(0, 0, pixels, pixels))
    image.setDevicePixelRatio(ratio)
    return image


def paint(painter: QPainter, name: str, colour: str, left: int, top: int, size: int) -> None:
    painter.drawPixmap(left, top, pixmap(name, colour, size, painter.device().devicePixelRatioF()))
