"""The toolbar: the search box's button, and icons for the commonest commands."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMainWindow, QToolBar

from erlangcalc.gui import theme
from erlangcalc.gui.commands import Commands
from erlangcalc.gui.widgets.buttons import SearchButton, action_button


def add_toolbar(window: QMainWindow, commands: Commands) -> QToolBar:
    """Put the toolbar in the menu bar's spare room, or in a row of its own on macOS."""
    bar = QToolBar("Toolbar", movable=False)
    bar.setContentsMargins(0, 0, theme.TIGHT, 0)
    bar.addWidget(SearchButton(commands.search))
    for group in (
        (commands.open, commands.save, commands.open_table, commands.export_report),
        (commands.undo, commands.redo),
        (commands.present, commands.help),
    ):
        bar.addSeparator()
        for action in group:
            bar.addWidget(button := action_button(action))
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # the menus reach these by keyboard
    if window.menuBar().isNativeMenuBar():
        bar.toggleViewAction().setVisible(False)
        window.addToolBar(bar)
    else:
        window.menuBar().setCornerWidget(bar)
    return bar
