"""The types that declare a menu command. The declarations are in commands.py."""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass
from enum import Enum, auto
from typing import Self, overload

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QKeySequence

from erlangcalc.gui.project.controls import ProjectControls

# What the window or a tab runs for each command's action.
Handlers = Mapping[QAction, Callable[[], object]]


class Group(Enum):
    """A run of entries between separators: its menu's title, and a name that sets it apart.

    Menus and groups appear in this order.
    """

    OPEN = "&File", "open"
    SAVE = "&File", "save"
    IMPORT = "&File", "import"
    EXPORT = "&File", "export"
    QUIT = "&File", "quit"
    UNDO = "&Edit", "undo"
    CLIPBOARD = "&Edit", "clipboard"
    INPUTS = "&Edit", "inputs"
    TABS = "&View", "tabs"
    ANSWER = "&View", "answer"
    PRESENTATION = "&View", "presentation"
    THEME = "&View", "theme"
    HELP = "&Help", "help"

    @property
    def menu(self) -> str:
        return self.value[0]


class When(Enum):
    """The condition under which a command is enabled."""

    ALWAYS = auto()
    CAN_UNDO = auto()
    CAN_REDO = auto()
    TAB_HAS_HANDLER = auto()


@dataclass(frozen=True, eq=False)
class Placeholder:
    """The place in a menu of a submenu or a list, which menus.py builds."""

    group: Group


@dataclass(frozen=True, eq=False)
class Command:
    """The declaration of one menu command. On a `CommandSet` object it reads as its QAction.

    Attributes
    ----------
    purpose
        The tooltip, less the key and the full stop.
    keys, second_keys
        The shortcut that the menu shows, and another that also works.
    button_text
        What a button says, if not `text`.
    icon
        The name of its button's icon, in icons.py.
    run
        The handler of a command on the project. Any other handler is in `handlers()`: the
        tab's if `when` is TAB_HAS_HANDLER, and otherwise the window's.
    works_in_notes
        Whether the keys also work in the window of the project's notes.
    yields_keys
        Whether a field that has the focus may take the keys for itself.
    """

    group: Group
    text: str
    purpose: str
    _: KW_ONLY
    keys: str = ""
    second_keys: str = ""
    button_text: str = ""
    icon: str = ""
    checkable: bool = False
    role: QAction.MenuRole = QAction.MenuRole.TextHeuristicRole
    when: When = When.ALWAYS
    run: Callable[[ProjectControls], object] | None = None
    works_in_notes: bool = False
    yields_keys: bool = False

    def new_action(self, parent: QObject) -> QAction:
        action = QAction(self.text, parent)
        action.setShortcuts([QKeySequence(keys) for keys in (self.keys, self.second_keys) if keys])
        shortcut = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        action.setToolTip(f"{self.purpose} ({shortcut})." if self.keys else f"{self.purpose}.")
        action.setIconText(self.button_text)
        action.setData(self.icon)
        action.setCheckable(self.checkable)
        action.setMenuRole(self.role)
        return action

    @overload
    def __get__(self, commands: None, owner: type) -> Self: ...
    @overload
    def __get__(self, commands: "CommandSet", owner: type) -> QAction: ...
    def __get__(self, commands: "CommandSet | None", owner: type) -> Self | QAction:
        return self if commands is None else commands.actions[self]


class CommandSet:
    """One window's actions for the commands that a subclass declares as class attributes."""

    def __init__(self, window: QObject) -> None:
        declared = vars(type(self)).values()
        self.entries = [entry for entry in declared if isinstance(entry, Command | Placeholder)]
        self.actions = {
            entry: entry.new_action(window) for entry in self.entries if isinstance(entry, Command)
        }

    def enabled_by(self, condition: When) -> list[QAction]:
        """Return the actions of the commands that have this condition."""
        return [action for command, action in self.actions.items() if command.when is condition]

    def set_condition(self, condition: When, holds: bool) -> None:
        """Enable or disable the commands that have this condition."""
        for action in self.enabled_by(condition):
            action.setEnabled(holds)
