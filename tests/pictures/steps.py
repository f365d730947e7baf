"""What a user does in a scene."""

from pathlib import Path

from erlangcalc.gui.selftest import settle


def fill_in(window, key, **inputs):
    tab = window.go_to(key)
    tab.edit(inputs)
    settle(tab)
    return tab


def opened(window, table):
    """The import window, once it has read a file or pasted cells."""
    tab = window.go_to("log")
    (window.opener.open_file if isinstance(table, Path) else window.opener.open_text)(table)
    settle(tab)
    window.opener.importer.resize(1100, 700)
    return window.opener.importer


def click(window, button):
    button.click()
    for _ in range(2):  # it may lead to another tab
        settle(window.tab(window.current_key))


def keep_scenario(window, name):
    project = window.workspace.project.with_scenario(name, window.current_key)
    window.workspace.record(project, "compare")
