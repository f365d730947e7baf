"""A numbered list of steps under chapter headings, with Previous and Next."""

from collections.abc import Collection, Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QFont, QKeyEvent
from PySide6.QtWidgets import (
    QHBoxLayout,
    QListWidget,
    QListWidgetItem,
    QStyle,
    QStyledItemDelegate,
)

from erlangcalc.gui.widgets.buttons import icon_button
from erlangcalc.gui.widgets.labels import as_tooltip

# A heading, and the key and title of each step under it.
Group = tuple[str, Sequence[tuple[str, str]]]


class _HeadingDelegate(QStyledItemDelegate):
    """Paints headings in full colour, though they are disabled so that keys pass over them."""

    def initStyleOption(self, option: Any, index: QModelIndex | QPersistentModelIndex) -> None:
        super().initStyleOption(option, index)
        option.state |= QStyle.StateFlag.State_Enabled


class StepList(QListWidget):
    step_changed = Signal()

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setItemDelegate(_HeadingDelegate(self))
        self.setSpacing(1)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.steps: dict[str, QListWidgetItem] = {}
        back, on = partial(self._step, -1), partial(self._step, 1)
        self.previous = icon_button("previous", "Previous", "The step before (Alt+Left).", back)
        self.next = icon_button("next", "Next", "The step after (Alt+Right).", on)
        self.buttons = QHBoxLayout()
        self.buttons.setSpacing(0)
        for button, keys in ((self.previous, "Alt+Left"), (self.next, "Alt+Right")):
            button.setShortcut(keys)
            self.buttons.addWidget(button)
        self.currentRowChanged.connect(self._on_row_changed)

    def fill(self, groups: Sequence[Group], key: str) -> None:
        """List the steps, and turn to `key` or else to the first, without emitting a signal."""
        self.blockSignals(True)
        self.clear()
        self.steps = {}
        bold = QFont()
        bold.setBold(True)
        for heading, steps in groups:
            if steps:
                self.addItem(item := QListWidgetItem(heading))
                item.setFlags(Qt.ItemFlag.NoItemFlags)
                item.setFont(bold)
            for step, title in steps:
                self.addItem(item := QListWidgetItem(f"  {len(self.steps) + 1}. {title}"))
                item.setToolTip(as_tooltip(title))
                item.setData(Qt.ItemDataRole.UserRole, step)
                self.steps[step] = item
        self.turn_to(key if key in self.steps else next(iter(self.steps)))
        self.blockSignals(False)
        self._enable()

    @property
    def key(self) -> str:
        return str(self.currentItem().data(Qt.ItemDataRole.UserRole))

    @property
    def number(self) -> int:
        return list(self.steps).index(self.key) + 1

    def turn_to(self, key: str) -> None:
        self.setCurrentItem(self.steps[key])

    @property
    def unticked(self) -> list[str]:
        return [k for k, item in self.steps.items() if item.checkState() != Qt.CheckState.Checked]

    def tick_all_but(self, keys: Collection[str]) -> None:
        for key, item in self.steps.items():
            item.setCheckState(Qt.CheckState.Unchecked if key in keys else Qt.CheckState.Checked)

    def _step(self, by: int) -> None:
        self.turn_to(list(self.steps)[min(max(self.number + by, 1), len(self.steps)) - 1])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Move between steps with Page Up, Page Down, Home and End.

        A presenter's remote sends the page keys, and Home would stop at the first heading.
        """
        keys, far = Qt.Key, len(self.steps)
        steps: dict[int, int] = {
            keys.Key_PageDown: 1,
            keys.Key_PageUp: -1,
            keys.Key_Home: -far,
            keys.Key_End: far,
        }
        if event.key() in steps:
            self._step(steps[event.key()])
        else:
            super().keyPressEvent(event)

    def _enable(self) -> None:
        self.previous.setEnabled(self.number > 1)
        self.next.setEnabled(self.number < len(self.steps))

    def _on_row_changed(self) -> None:
        self._enable()
        self.step_changed.emit()
