"""A page's pictures, scaled to its width for the screen that shows them."""

from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QColor, QImage, QPainter, QTextCharFormat, QTextDocument, QTextFormat

from erlangcalc.gui import theme
from erlangcalc.gui.help.typography import blocks, runs


class Pictures:
    """The pictures of one page. One that cannot be read gives way to its description."""

    def __init__(self, document: QTextDocument, folder: Path) -> None:
        self._document = document
        self._originals = []
        self._fitted_to = (0, 0.0)
        for cursor, style in [run for block in blocks(document) for run in runs(block)]:
            if style.isImageFormat():
                link = QUrl(style.toImageFormat().name())
                is_local = link.isRelative() and not link.path().startswith("/")
                image = QImage(str(folder / link.path())) if is_local else QImage()
                if image.isNull():
                    description = style.stringProperty(QTextFormat.Property.ImageAltText)
                    cursor.insertText(description, QTextCharFormat())
                else:
                    self._originals.append((cursor, style.toImageFormat(), image))

    def fit(self, width: int, pixel_ratio: float) -> None:
        """Scale each picture down to the width, with one of its pixels for each of the screen's.

        Qt would scale it while painting, without smoothing.
        """
        if self._fitted_to == (width, pixel_ratio):
            return
        self._fitted_to = (width, pixel_ratio)
        for number, (cursor, style, original) in enumerate(self._originals):
            pixels = round(min(width, original.width()) * pixel_ratio)
            image = original.scaledToWidth(pixels, Qt.TransformationMode.SmoothTransformation)
            image.convertTo(QImage.Format.Format_ARGB32_Premultiplied)
            with QPainter(image) as painter:
                painter.setPen(QColor(theme.colours().outline))
                painter.drawRect(image.rect().adjusted(0, 0, -1, -1))
            image.setDevicePixelRatio(pixel_ratio)
            name = f"picture:{number}"
            self._document.addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), image)
            style.setName(name)
            style.setWidth(image.width() / pixel_ratio)
            style.setHeight(image.height() / pixel_ratio)
            cursor.setCharFormat(style)
