"""Makes every picture in docs/images again, from the real window."""

import tempfile
from pathlib import Path

import numpy as np
from PySide6.QtCore import QLocale, QPoint, qInstallMessageHandler
from PySide6.QtGui import QImage, QPainter
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLineEdit

from erlangcalc.gui import app
from erlangcalc.gui.selftest import settle
from erlangcalc.shipped import MANUAL
from tests.pictures import guides, tutorials

SCENES = (*tutorials.SCENES, *guides.SCENES)


def picture_of(window, *over):
    """The window, with the menus and boxes that are open over it."""
    picture = window.grab()
    with QPainter(picture) as painter:
        for popup in over:
            painter.drawPixmap(window.mapFromGlobal(popup.mapToGlobal(QPoint())), popup.grab())
    return picture.toImage()


def in_256_colours(image):
    """A third of the size on disk. Of colours nearly alike, the commonest stands for all."""
    image = image.convertToFormat(QImage.Format.Format_RGB32)
    colours, counts = np.unique(np.frombuffer(image.constBits(), np.uint32), return_counts=True)
    commonest_first = colours[np.argsort(-counts, kind="stable")]
    _, firsts = np.unique(commonest_first & 0xF8F8F8, return_index=True)
    palette = commonest_first[np.sort(firsts)[:256]].tolist()
    return image.convertToFormat(QImage.Format.Format_Indexed8, palette)


def main():
    app.application()
    qInstallMessageHandler(lambda *_: None)  # offscreen, Qt warns at each change of a least size
    for scene in SCENES:
        with tempfile.TemporaryDirectory() as home:
            window = app.open_window(Path(home), QLocale("en_GB"))
            window.set_scheme("light")
            window.resize(1280, 720)
            for name, *widgets in scene(window):
                settle(window.tab(window.current_key))
                window.toast.hide()
                for field in window.findChildren(QLineEdit):
                    field.deselect()
                QTest.qWait(300)
                path = MANUAL / "images" / f"{name}.png"
                if not in_256_colours(picture_of(*widgets)).save(str(path), quality=0):
                    raise OSError(f"{path} could not be written")
                print(path.name)
            window.projects.abandon()
            window.close()


if __name__ == "__main__":
    main()
