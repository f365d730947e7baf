import os
import sys

import pytest

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")


@pytest.fixture
def open_window(qtbot, tmp_path, monkeypatch):
    """Opens the real window; every window of one test shares its settings folder."""
    from PySide6.QtCore import QLocale

    from erlangcalc.gui import app, theme
    from tests.gui.driver import Driver

    def open_it(locale="en_GB", *, handle_faults=False):
        pytest_hook = sys.excepthook
        monkeypatch.setattr(sys, "excepthook", pytest_hook)
        app.application()
        window = app.open_window(tmp_path / "home", QLocale(locale))
        if not handle_faults:
            sys.excepthook = pytest_hook
            assert not (tmp_path / "home" / "errors.log").exists()
        qtbot.addWidget(window, before_close_func=lambda w: w.projects.abandon())
        window.resize(1280, 720)
        qtbot.waitExposed(window)
        front = window.projects.restorer.offer or window
        front.activateWindow()
        qtbot.waitUntil(front.isActiveWindow)
        drivers.append(Driver(window, qtbot))
        return drivers[-1]

    drivers = []
    yield open_it
    theme.apply_scheme("system")
    assert not any(driver.unexpected for driver in drivers), "a test was asked to save"


@pytest.fixture
def user(open_window):
    return open_window()
