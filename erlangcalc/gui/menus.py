"""The menu bar."""

from collections.abc import Callable, Sequence

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QMenuBar

from erlangcalc.gui import theme
from erlangcalc.gui.commands import Commands
from erlangcalc.gui.project.controls import ProjectControls
from erlangcalc.gui.tabs import TABS

Group = Sequence[QAction | QMenu]


def fill(
    bar: QMenuBar, c: Commands, projects: ProjectControls, visit: Callable[[str], None]
) -> QActionGroup:
    """Returns the choice of themes."""
    tabs = []
    for number, tab in enumerate(TABS, 1):
        tabs.append(action := QAction(f"&{number % 10} {tab.title}", bar))
        action.setShortcut(QKeySequence(f"Ctrl+{number % 10}"))
        action.triggered.connect(lambda _=False, key=tab.key: visit(key))
    schemes, themes = QActionGroup(bar), QMenu("&Theme", bar)
    for scheme, text in theme.SCHEMES.items():
        themes.addAction(action := schemes.addAction(text))
        action.setCheckable(True)
        action.setData(scheme)

    _menu(
        bar,
        "&File",
        (c.new, c.open, projects.recent_menu, projects.examples_menu, c.restore),
        (c.save, c.save_as),
        (c.open_table,),
        (c.export_report, c.print_report, c.export_plan, c.save_table, c.save_plot),
        (c.quit,),
    )
    _menu(
        bar,
        "&Edit",
        (c.undo, c.redo),
        (c.copy_answer, c.copy_table, c.copy_plot, c.paste_table),
        (c.add_scenario, c.notes, c.reset),
    )
    _menu(
        bar,
        "&View",
        tabs,
        (c.check, c.pin, c.unpin, c.log_scale),
        (c.present, c.hide_answers),
        (themes,),
    )
    _menu(bar, "&Help", (c.help, c.manual, c.about))
    return schemes


def _menu(bar: QMenuBar, title: str, *groups: Group) -> None:
    menu = bar.addMenu(title)
    for group in groups:
        menu.addSeparator()  # Qt shows none at the top
        for item in group:
            menu.addAction(item.menuAction() if isinstance(item, QMenu) else item)
