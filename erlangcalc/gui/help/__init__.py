"""The help window, which shows and searches the manual that ships with the program."""

from erlangcalc.files.manual import guide_page
from erlangcalc.gui.help.window import HelpWindow

__all__ = ["HelpWindow", "guide_page"]
