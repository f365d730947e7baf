"""Opens the real window, visits every tab, and checks known answers and every exporter."""

import importlib
import math
import pkgutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QLocale, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QLineEdit, QPlainTextEdit

from erlangcalc.calculators import CALCULATORS
from erlangcalc.errors import InputError
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.rows import MODE
from erlangcalc.gui import about, app, help
from erlangcalc.gui.selftest import files, look, simulation, workshop
from erlangcalc.gui.selftest.steps import (
    Failure,
    calculator_tab,
    check_views,
    expect,
    settle,
)
from erlangcalc.gui.tabs import TABS
from erlangcalc.gui.window import Window


@dataclass(frozen=True)
class KnownAnswer:
    """A case with a known answer: text to type after `picks` are set, and the figure it gives."""

    tab: str
    picks: dict[str, str]
    typed: dict[str, str]
    figure: str
    value: float
    tolerance: float = 2e-5


_CALL_CENTRE = {"calls": "100", "per": "30", "holding_time": "3min", "target_time": "20"}
KNOWN = (
    KnownAnswer("blocking", {}, {"servers": "740", "load": "720"}, "blocking", 0.0143068),
    KnownAnswer("blocking", {}, {"servers": "4", "load": "72 CCS"}, "blocking", 2 / 21),
    KnownAnswer(
        "blocking",
        {"use_callers": "on"},
        {"servers": "5", "load": "2", "sources": "10"},
        "blocking",
        0.016349962,
    ),
    KnownAnswer("dimension", {MODE: "load"}, {"servers": "15", "blocking": "P.01"}, "load", 8.108),
    KnownAnswer("dimension", {}, {"load": "90", "blocking": "1"}, "servers", 107),
    KnownAnswer(
        "delay", {MODE: "service"}, {**_CALL_CENTRE, "agents": "14"}, "service_level", 0.88835
    ),
    KnownAnswer(
        "delay",
        {"use_patience": "on"},
        {**_CALL_CENTRE, "patience": "5min"},
        "service_level",
        0.85818,
    ),
    KnownAnswer(
        "delay", {"use_shrinkage": "on"}, {**_CALL_CENTRE, "shrinkage": "30"}, "scheduled", 20
    ),
    KnownAnswer(
        "shared", {}, {"capacity": "10", "loads:2": "3", "limits:2": "4"}, "blocking_2", 0.2203705
    ),
    KnownAnswer("markov", {MODE: "matrix"}, {"matrix": "2/5 3/5; 1/2 1/2"}, "stationary_1", 5 / 11),
    KnownAnswer("simulate", {}, {"servers": "4", "load": "2"}, "blocking", 2 / 21, tolerance=0.08),
)


def _check_known(window: Window, known: KnownAnswer) -> None:
    tab = calculator_tab(window, known.tab)
    tab.edit(tab.calculator.case(known.picks))
    for key, text in known.typed.items():
        edit = tab.form.control(key)
        if isinstance(edit, QLineEdit | QPlainTextEdit):
            edit.selectAll()
        for character in text:
            press = QKeyEvent(QEvent.Type.KeyPress, 0, Qt.KeyboardModifier.NoModifier, character)
            QApplication.sendEvent(edit, press)
    settle(tab)
    if tab.result is None:
        raise Failure(tab.answer.notice.text())
    found = tab.result.named[known.figure].value
    expect(math.isclose(found, known.value, rel_tol=known.tolerance), f"it gave {found}")
    expect(tab.answer.headline.text() == tab.result.headline, "the answer on show is outdated")


def _check_help(window: Window) -> None:
    for tab in TABS:
        expect(help.guide_page(tab.key) in window.help.pages, f"{tab.title} has no page")
    for page in window.help.pages:
        window.help.open_page(page)
        expect(len(window.help.text.toPlainText()) > 100, f"{page.name} is empty")
    window.help.close()
    window.commands.about.trigger()
    expect(window.about.isVisible(), "About did not open")
    if getattr(sys, "frozen", False):
        components = window.about.components
        stems = [path.stem.lower() for path in about.licence_files()]
        for name in ("erlangcalc", "Python", "numpy", "scipy", "pyqtgraph", "Qt and PySide6"):
            index = next((i for i, stem in enumerate(stems) if stem.startswith(name.lower())), -1)
            expect(index >= 0, f"the licence of {name} is missing")
            components.setCurrentIndex(index)
            expect(window.about.licence.toPlainText(), f"the licence of {name} is empty")
    window.about.close()
    expect(not window.windowIcon().pixmap(32).isNull(), "the icon is missing")


def _check_modules() -> None:
    """Import every module: an installer is trimmed, and could lack one that is loaded late."""
    package = importlib.import_module("erlangcalc")
    for module in pkgutil.walk_packages(package.__path__, "erlangcalc."):
        importlib.import_module(module.name)


def _save_screenshot(window: Window, key: str, folder: Path) -> None:
    settle(window.go_to(key))
    expect(window.grab().save(str(folder / f"{key}.png")), f"it could not be written in {folder}")


def _check_settings(window: Window, home: Path) -> None:
    window.save_settings()
    expect((home / "settings.json").is_file(), "they were not saved")


def _checks(
    window: Window, home: Path, shots: Path | None
) -> Iterator[tuple[str, Callable[[], None]]]:
    for calculator in CALCULATORS.values():
        for mode in () if calculator.abilities.takes_file else calculator.modes:
            name = f"{calculator.title}, {mode.label}: every plot and page"
            yield name, partial(check_views, window, calculator.key, mode.key)
    for known in KNOWN:
        value = Formatter().number(known.value, 6)
        name = f"{CALCULATORS[known.tab].title}: {known.figure} is {value}"
        yield name, partial(_check_known, window, known)
    yield "Day plan: 7 staff hours, through xlsx and CSV", partial(files.check_plan, window, home)
    yield "Call log: busy_hour_load is 3", partial(files.check_log, window, home)
    for key, calculator in CALCULATORS.items():
        if file := calculator.abilities.takes_file:
            name = f"{calculator.title}, the sample: every plot and page"
            yield name, partial(files.check_sample, window, key, file.kind)
    yield "Check by simulation finds 2 in 21 calls lost", partial(simulation.check_blocking, window)
    yield "The animation steps to its first call", simulation.check_animation
    yield "Examples tell their stories", partial(workshop.check_course, window)
    yield "Live pictures agree with the formulas", partial(workshop.check_pictures, window)
    yield "Exercises are checked, and print as PDF", partial(workshop.check_exercises, window, home)
    yield "Plots export as PNG and SVG", partial(files.check_exports, window)
    yield "Help, About and the icon", partial(_check_help, window)
    yield "Search finds Erlang A", partial(look.check_search, window)
    yield "Ticks and arrows can be drawn", look.check_theme
    yield "Every module loads", _check_modules
    yield "Settings are saved", partial(_check_settings, window, home)
    if shots:
        for entry in TABS:
            yield (
                f"Screenshot of {entry.title}",
                partial(_save_screenshot, window, entry.key, shots),
            )
    yield "A project is saved, reopened and compared", partial(files.check_project, window, home)
    yield "The example projects open", partial(files.check_example_projects, window)
    yield "Reports: PDF, web page and printing", partial(files.check_reports, home)


def run(screenshots: Path | None) -> int:
    """Run every check, and return the exit status.

    It uses settings of its own, so the person's are neither read nor changed.
    """
    if screenshots:
        try:
            screenshots.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            problem = f"“{screenshots}” cannot be made ({error.strerror})"
            raise InputError("--screenshots", problem, "choose another folder") from None
    app.application()
    usual_hook, outcomes = sys.excepthook, []
    with tempfile.TemporaryDirectory() as home:
        window = app.open_window(Path(home), QLocale(QLocale.Language.English))
        window.resize(1280, 720)
        faults = [Path(home, "errors.log").read_text()] if window.banner.isVisible() else []
        sys.excepthook = lambda kind, error, _: faults.append(f"{kind.__name__}: {error}")
        for name, check in _checks(window, Path(home), screenshots):
            try:
                check()
            except Exception as error:
                faults.append(str(error) if isinstance(error, Failure) else repr(error))
            print(
                f"FAILED  {name}: {'; '.join(faults)}" if faults else f"ok      {name}", flush=True
            )
            outcomes.append(not faults)
            faults.clear()
        window.projects.abandon()
        files.start_afresh(window)
        window.close()
        window.deleteLater()
    sys.excepthook = usual_hook
    print(f"selftest: {outcomes.count(True)} passed, {outcomes.count(False)} failed")
    return 0 if all(outcomes) else 1
