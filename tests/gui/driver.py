"""Works the window as a person would: with keys and clicks."""

import warnings

from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMessageBox

from erlangcalc.framework.formatter import sentence
from erlangcalc.gui.selftest import settle
from erlangcalc.gui.tabs import TABS
from tests.wording import plain, refusal

LEFT = Qt.MouseButton.LeftButton


class Driver:
    def __init__(self, window, qtbot):
        self.window, self.qtbot = window, qtbot
        # The buttons to click when asked to save. With none left, the question is cancelled.
        self.replies, self.asked, self.unexpected = [], [], False
        watch = QTimer(window, interval=20)
        watch.timeout.connect(self._reply)
        watch.start()

    def _reply(self):
        box = QApplication.activeModalWidget()
        is_question = isinstance(box, QMessageBox) and box.button(QMessageBox.StandardButton.Save)
        if is_question and box.parent() is self.window:
            self.asked.append(box.text())
            self.unexpected |= not self.replies
            reply = self.replies.pop(0) if self.replies else "Cancel"
            QTest.mouseClick(box.button(QMessageBox.StandardButton[reply]), LEFT)

    @property
    def tab(self):
        return self.window.tab(self.window.current_key)

    @property
    def headline(self):
        return plain(self.tab.answer.headline.text())

    @property
    def notice(self):
        """Why there is no answer, or else the notices beside it."""
        answer = self.tab.answer
        notices = (strip.label.text() for strip in answer.notices.strips)
        return plain(answer.notice.text() or " ".join(notices))

    @property
    def shows_every_notice(self):
        """Whether the result has notices, and all of them stand beside the answer."""
        notices = self.tab.result.notices
        return bool(notices) and all(plain(notice.text) in self.notice for notice in notices)

    @property
    def messages(self):
        """The texts on show in the banner, by their topics."""
        banner = self.window.banner
        shown = banner.label.text() if banner.isVisible() else ""
        return {topic: text for topic, text in banner._texts.items() if text in shown}

    @property
    def clipboard(self):
        return QApplication.clipboard().text()

    def figure(self, key):
        return self.tab.result.named[key].value

    def field(self, key):
        return self.tab.form.control(key)

    def note(self, key):
        return self.field(key).parent().note.text()

    def refusal(self):
        """The error that the calculator on show gives for its present inputs."""
        return refusal(self.tab.calculator.solve, self.tab.case, self.tab.fmt.style)

    def shows_refusal_at(self, key):
        """Whether the calculator blames this field, and the note under it says why."""
        error = self.refusal()
        return (error.argument, self.note(key)) == (key, sentence(error.problem))

    def click_tab(self, bar, title):
        index = [bar.tabText(i) for i in range(bar.count())].index(title)
        QTest.mouseClick(bar, LEFT, pos=bar.tabRect(index).center())
        settle(self.tab)

    def visit(self, key):
        self.click_tab(self.window.tabs.tabBar(), next(t.title for t in TABS if t.key == key))

    def chart(self, key):
        title = next(chart.title for chart in self.tab.result.charts if chart.key == key)
        self.click_tab(self.tab.plots.picker, title)

    def page(self, title):
        self.click_tab(self.tab.pages.tabs.tabBar(), title)

    def type(self, **texts):
        for key, text in texts.items():
            edit = self.field(key)
            edit.setFocus()
            edit.selectAll()
            QTest.keyClick(edit, Qt.Key.Key_Delete)
            QTest.keyClicks(edit, text)
        settle(self.tab)

    def click(self, key_or_widget):
        widget = self.field(key_or_widget) if isinstance(key_or_widget, str) else key_or_widget
        QTest.mouseClick(widget, LEFT, pos=QPoint(8, widget.height() // 2))
        settle(self.tab)

    def pick(self, key, option):
        combo = self.field(key)
        QTest.keyClick(combo, Qt.Key.Key_Home)
        for _ in range(combo.findData(option)):
            QTest.keyClick(combo, Qt.Key.Key_Down)
        settle(self.tab)

    def press(self, keys):
        QTest.keySequence(QApplication.focusWidget() or self.window, QKeySequence(keys))
        settle(self.tab)

    def drop(self, path, on):
        mime, place = QMimeData(), on.mapTo(self.window, QPoint(5, 5))
        mime.setUrls([QUrl.fromLocalFile(str(path))])
        rest = Qt.DropAction.CopyAction, mime, LEFT, Qt.KeyboardModifier.NoModifier
        # The newest Qt deprecates the only such constructor that the oldest has.
        with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
            events = QDragEnterEvent(place, *rest), QDropEvent(QPointF(place), *rest)
        for event in events:
            QApplication.sendEvent(self.window.windowHandle(), event)
            assert event.isAccepted()
        self.wait_for_import()

    def wait_for_import(self):
        opener = self.window.opener
        self.qtbot.waitUntil(lambda: opener.importer.isVisible() and not opener.busy)
        settle(self.tab)

    def drag_point(self, x, y):
        canvas = self.tab.plots.canvas
        start = canvas.drawing.pixel_of(canvas.drawing.plot.point).toPoint()
        end = canvas.drawing.pixel_of((x, y)).toPoint()
        QTest.mousePress(canvas.viewport(), LEFT, pos=start)
        QTest.mouseMove(canvas.viewport(), (start + end) / 2)
        QTest.mouseMove(canvas.viewport(), end)
        QTest.mouseRelease(canvas.viewport(), LEFT, pos=end)
        settle(self.tab)
