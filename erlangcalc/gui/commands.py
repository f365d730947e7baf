"""The declaration of every menu command.

To add one, declare it here and write its handler. A command on the project names its handler in
`run`. The window and the tabs import this module, so they list theirs in `handlers()`.
"""

from PySide6.QtGui import QAction

from erlangcalc.gui.command import Command, CommandSet, Group, Placeholder, When
from erlangcalc.gui.project.controls import ProjectControls


class Commands(CommandSet):
    """The menu bar's entries. Within a group they appear in the order in which they are declared.

    `Commands.save` is a declaration, and `commands.save` is one window's QAction for it.
    """

    # File
    new = Command(
        Group.OPEN,
        "&New project",
        "Start again from the defaults",
        keys="Ctrl+N",
        run=ProjectControls.new,
        works_in_notes=True,
    )
    open = Command(
        Group.OPEN,
        "&Open project…",
        "Open a saved project",
        keys="Ctrl+O",
        run=ProjectControls.ask_and_open,
        works_in_notes=True,
        icon="open",
    )
    recent_projects = Placeholder(Group.OPEN)
    example_projects = Placeholder(Group.OPEN)
    restore = Command(
        Group.OPEN,
        "Restore &unsaved work…",
        "Get back the work that a crash left",
        run=lambda projects: projects.restorer.offer_again(),
    )
    save = Command(
        Group.SAVE,
        "&Save project",
        "Save every tab's inputs, data and scenarios",
        keys="Ctrl+S",
        run=ProjectControls.save,
        works_in_notes=True,
        icon="save",
    )
    save_as = Command(
        Group.SAVE,
        "Save project &as…",
        "Save the project under a new name",
        keys="Ctrl+Shift+S",
        run=ProjectControls.save_as,
        works_in_notes=True,
    )
    open_table = Command(
        Group.IMPORT,
        "Open &forecast or call log…",
        "Read a spreadsheet or a text file",
        keys="Ctrl+I",
        button_text="Open…",
        icon="import",
    )
    export_report = Command(
        Group.EXPORT,
        "Expor&t report…",
        "Save a report as PDF or web page",
        keys="Ctrl+R",
        button_text="PDF report…",
        run=lambda projects: projects.report(printing=False),
        works_in_notes=True,
        icon="report",
    )
    print_report = Command(
        Group.EXPORT,
        "&Print report…",
        "Print a report",
        keys="Ctrl+P",
        run=lambda projects: projects.report(printing=True),
        works_in_notes=True,
    )
    export_plan = Command(
        Group.EXPORT,
        "&Export plan…",
        "Save the plan as xlsx or CSV",
        keys="Ctrl+E",
        button_text="Export plan…",
        when=When.TAB_HAS_HANDLER,
        icon="export",
    )
    save_table = Command(
        Group.EXPORT,
        "Save ta&ble…",
        "Save the table as xlsx or CSV",
        when=When.TAB_HAS_HANDLER,
        icon="download",
    )
    save_plot = Command(
        Group.EXPORT,
        "Save p&lot…",
        "Save the plot as PNG or SVG",
        keys="Ctrl+Shift+E",
        when=When.TAB_HAS_HANDLER,
        icon="download",
    )
    quit = Command(
        Group.QUIT,
        "&Quit",
        "Close the window",
        keys="Ctrl+Q",
        role=QAction.MenuRole.QuitRole,
        works_in_notes=True,
    )

    # Edit
    undo = Command(
        Group.UNDO,
        "&Undo",
        "Take back the last edit",
        keys="Ctrl+Z",
        when=When.CAN_UNDO,
        icon="undo",
    )
    redo = Command(
        Group.UNDO,
        "Re&do",
        "Make the undone edit again",
        keys="Ctrl+Y",
        second_keys="Ctrl+Shift+Z",
        when=When.CAN_REDO,
        run=ProjectControls.redo,
        icon="redo",
    )
    copy_answer = Command(
        Group.CLIPBOARD,
        "Copy &answer",
        "Copy the answer and all its figures",
        keys="Ctrl+Shift+C",
        when=When.TAB_HAS_HANDLER,
        icon="copy",
    )
    copy_table = Command(
        Group.CLIPBOARD,
        "Copy &table",
        "Copy the table as spreadsheet cells",
        keys="Ctrl+Shift+T",
        when=When.TAB_HAS_HANDLER,
        icon="copy",
    )
    copy_plot = Command(
        Group.CLIPBOARD,
        "Copy &plot",
        "Copy the plot as a picture",
        keys="Ctrl+Shift+P",
        when=When.TAB_HAS_HANDLER,
        icon="copy",
    )
    paste_table = Command(
        Group.CLIPBOARD,
        "Paste &cells",
        "Read cells copied from a spreadsheet",
        keys="Ctrl+V",
        when=When.TAB_HAS_HANDLER,
        yields_keys=True,
        icon="paste",
    )
    add_scenario = Command(
        Group.INPUTS,
        "Keep as &scenario…",
        "Name these inputs, to compare them",
        keys="Ctrl+D",
        when=When.TAB_HAS_HANDLER,
        icon="bookmark",
    )
    notes = Command(
        Group.INPUTS,
        "Title and &notes…",
        "Write the project's title and notes",
        run=lambda projects: projects.notes.show(),
    )
    reset = Command(
        Group.INPUTS,
        "&Reset inputs",
        "Put this tab's inputs back to their defaults",
        when=When.TAB_HAS_HANDLER,
    )

    # View
    tabs = Placeholder(Group.TABS)
    check = Command(
        Group.ANSWER,
        "Check &by simulation",
        "Simulate this case, and compare it with the answer",
        keys="F9",
        when=When.TAB_HAS_HANDLER,
        icon="dice",
    )
    pin = Command(
        Group.ANSWER,
        "&Pin curve",
        "Keep this curve, to compare it with the next",
        keys="Ctrl+J",
        when=When.TAB_HAS_HANDLER,
        icon="pin",
    )
    unpin = Command(
        Group.ANSWER,
        "&Clear pins",
        "Remove the pinned curves",
        keys="Ctrl+Shift+J",
        when=When.TAB_HAS_HANDLER,
        icon="unpin",
    )
    log_scale = Command(
        Group.ANSWER,
        "&Log or linear scale",
        "Switch the plot's vertical scale",
        keys="Ctrl+L",
        when=When.TAB_HAS_HANDLER,
    )
    present = Command(
        Group.PRESENTATION,
        "Pr&esentation mode",
        "Large type and thick lines",
        keys="F5",
        checkable=True,
        icon="present",
    )
    hide_answers = Command(
        Group.PRESENTATION,
        "&Hide answers",
        "Hide every answer, or reveal it",
        keys="F6",
        checkable=True,
    )
    themes = Placeholder(Group.THEME)

    # Help
    search = Command(
        Group.HELP,
        "&Search…",
        "Find a question, an input, an example or a page of the manual",
        keys="Ctrl+K",
        button_text="Search: Erlang A, trunks, AHT…",
    )
    help = Command(
        Group.HELP,
        "&Help for this tab",
        "Open the manual at this tab's page",
        keys="F1",
        icon="help",
    )
    manual = Command(Group.HELP, "&Manual", "Open the manual")
    about = Command(
        Group.HELP, "&About erlangcalc", "Version and licences", role=QAction.MenuRole.AboutRole
    )
