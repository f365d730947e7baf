"""Opens a window, prints its memory in MB once its plot is painted, and exits at once.

The argument is "erlangcalc", started as its command starts it, or "bare" for pyqtgraph alone.
"""

import os
import sys
from pathlib import Path

from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QApplication, QGraphicsView


def resident_megabytes():
    if sys.platform != "linux":
        return float("nan")
    pages = int(Path("/proc/self/statm").read_text().split()[1])
    return pages * os.sysconf("SC_PAGE_SIZE") / 1e6


class Painted(QObject):
    seen = False

    def eventFilter(self, viewport, event):
        has_curves = getattr(viewport.parent(), "picture", True)
        self.seen |= event.type() == QEvent.Type.Paint and bool(has_curves)
        return False


def run_until_painted(*_):
    painted = Painted()
    for window in QApplication.topLevelWidgets():
        for view in (window, *window.findChildren(QGraphicsView)):
            if isinstance(view, QGraphicsView):
                view.viewport().installEventFilter(painted)
    while not painted.seen:
        QApplication.processEvents()
    print(resident_megabytes(), flush=True)
    os._exit(0)


def bare():
    import pyqtgraph as pg

    app = QApplication([])
    plot = pg.PlotWidget()
    plot.plot(range(100), [k * k for k in range(100)])
    plot.resize(1280, 720)
    plot.show()
    app.exec()


def erlangcalc():
    from erlangcalc.cli import main

    main()


if __name__ == "__main__":
    QApplication.exec = run_until_painted
    {"bare": bare, "erlangcalc": erlangcalc}[sys.argv.pop()]()
