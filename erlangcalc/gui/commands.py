"""The commands that menus, buttons and shortcuts share."""

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QKeySequence


class Commands(QObject):
    """The window connects these to the tab on show; a tab puts the ones it has on buttons."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        add = self._add
        self.new = add("&New project", "Ctrl+N", "Start again from the defaults")
        self.open = add("&Open project…", "Ctrl+O", "Open a saved project")
        self.restore = add("Restore &unsaved work…", "", "Get back the work that a crash left")
        self.save = add("&Save project", "Ctrl+S", "Save every tab's inputs, data and scenarios")
        self.save_as = add("Save project &as…", "Ctrl+Shift+S", "Save the project under a new name")
        self.export_report = add("Expor&t report…", "Ctrl+R", "Save a report as PDF or web page")
        self.export_report.setIconText("PDF report…")
        self.print_report = add("&Print report…", "Ctrl+P", "Print a report")
        self.undo = add("&Undo", "Ctrl+Z", "Take back the last edit")
        self.redo = add("Re&do", "Ctrl+Y", "Make the undone edit again")
        self.redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
        self.notes = add("Title and &notes…", "", "Write the project's title and notes")
        self.add_scenario = add(
            "Keep as &scenario…", "Ctrl+D", "Name these inputs, to compare them"
        )
        self.save_table = add("Save ta&ble…", "", "Save the table as xlsx or CSV")
        self.open_table = add(
            "Open &forecast or call log…", "Ctrl+I", "Read a spreadsheet or a text file"
        )
        self.open_table.setIconText("Open…")
        self.paste_table = add("Paste &cells", "Ctrl+V", "Read cells copied from a spreadsheet")
        self.export_plan = add("&Export plan…", "Ctrl+E", "Save the plan as xlsx or CSV")
        self.export_plan.setIconText("Export plan…")
        self.save_plot = add("Save p&lot…", "Ctrl+Shift+E", "Save the plot as PNG or SVG")
        self.quit = add("&Quit", "Ctrl+Q", "Close the window")
        self.copy_answer = add(
            "Copy &answer", "Ctrl+Shift+C", "Copy the answer and all its figures"
        )
        self.copy_table = add("Copy &table", "Ctrl+Shift+T", "Copy the table as spreadsheet cells")
        self.copy_plot = add("Copy &plot", "Ctrl+Shift+P", "Copy the plot as a picture")
        self.reset = add("&Reset inputs", "", "Put this tab's inputs back to their defaults")
        self.check = add(
            "Check &by simulation", "F9", "Simulate this case, and compare it with the answer"
        )
        self.pin = add("&Pin curve", "Ctrl+K", "Keep this curve, to compare it with the next")
        self.unpin = add("&Clear pins", "Ctrl+Shift+K", "Remove the pinned curves")
        self.log_scale = add("&Log or linear scale", "Ctrl+L", "Switch the plot's vertical scale")
        self.present = add("Pr&esentation mode", "F5", "Large type and thick lines")
        self.hide_answers = add("&Hide answers", "F6", "Hide every answer, or reveal it")
        self.present.setCheckable(True)
        self.hide_answers.setCheckable(True)
        self.help = add("&Help for this tab", "F1", "Open the manual at this tab's page")
        self.manual = add("&Manual", "", "Open the manual")
        self.about = add("&About erlangcalc", "", "Version and licences")
        self.quit.setMenuRole(QAction.MenuRole.QuitRole)
        self.about.setMenuRole(QAction.MenuRole.AboutRole)
        self.of_a_tab = (
            self.add_scenario,
            self.save_table,
            self.paste_table,
            self.export_plan,
            self.save_plot,
            self.copy_answer,
            self.copy_table,
            self.copy_plot,
            self.reset,
            self.check,
            self.pin,
            self.unpin,
            self.log_scale,
        )

    def _add(self, text: str, keys: str, purpose: str) -> QAction:
        action = QAction(text, self)
        action.setShortcut(QKeySequence(keys))
        shortcut = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        action.setToolTip(f"{purpose} ({shortcut})." if keys else f"{purpose}.")
        return action
