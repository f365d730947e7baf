"""The tab bar and the tabbed pages that every part of the window uses."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QSize
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QTabBar, QTabWidget


class TabBar(QTabBar):
    """A row of tabs. `tooltip_of` gives a tab's tooltip by its index, when that is wanted."""

    def __init__(self, name: str, tooltip_of: Callable[[int], str] | None = None) -> None:
        super().__init__(expanding=False, drawBase=False)
        self.setAccessibleName(name)
        self._tooltip_of = tooltip_of
        self.setMouseTracking(bool(tooltip_of))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        if self._tooltip_of and (index := self.tabAt(event.position().toPoint())) >= 0:
            self.setTabToolTip(index, self._tooltip_of(index))


class Tabs(QTabWidget):
    """Tabbed pages that do not repaint when a label on them changes."""

    def __init__(self, name: str, tooltip_of: Callable[[int], str] | None = None) -> None:
        super().__init__()
        self._needs: tuple[QSize, QSize] | None = None
        self.setTabBar(TabBar(name, tooltip_of))
        self.setDocumentMode(True)
        self.tabBar().setDrawBase(False)
        self.tabBar().setExpanding(False)

    def event(self, event: QEvent) -> bool:
        # Qt would repaint the whole page whenever a label on it changed its text.
        if event.type() == QEvent.Type.LayoutRequest:
            before, self._needs = self._needs, (self.minimumSizeHint(), self.tabBar().sizeHint())
            if before == self._needs:
                return True
        return super().event(event)
