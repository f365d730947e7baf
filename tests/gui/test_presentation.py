from PySide6.QtWidgets import QApplication, QLabel

from erlangcalc.framework.formatter import Formatter
from erlangcalc.gui.plots import export
from erlangcalc.gui.plots.diagram import DiagramPainter
from erlangcalc.gui.selftest import settle
from erlangcalc.gui.tabs import TABS
from tests.wording import mentions


def test_one_key_enlarges_type_and_lines_and_brings_them_back(user):
    canvas = user.tab.plots.canvas

    def sizes():
        settle(user.tab)
        return (
            user.tab.answer.headline.fontMetrics().height(),
            user.field("load").fontMetrics().height(),
            user.tab.form.width(),
            canvas.drawing.traces[0].pen().widthF(),
        )

    usual, exported = sizes(), export.as_image(canvas.picture, Formatter())
    user.press("F5")
    assert all(large > 1.1 * small for large, small in zip(sizes(), usual, strict=True))
    assert export.as_image(canvas.picture, Formatter()) == exported
    user.press("F5")
    assert sizes() == usual


def test_every_tab_fits_in_large_type(user):
    user.press("F5")
    for entry in TABS:
        user.visit(entry.key)
        assert (user.window.width(), user.window.height()) == (1280, 720), entry.key
        for label in user.tab.findChildren(QLabel):
            if label.isVisible() and label.text() and not label.wordWrap():
                assert label.width() >= label.sizeHint().width() - 2, label.text()


def test_a_slow_answer_does_not_widen_the_window(user):
    user.press("F5")
    user.visit("shared")
    user.tab.answer.show_progress(0.5)
    settle(user.tab)
    assert user.tab.answer.cancel.isVisible()
    assert user.window.minimumSizeHint().width() <= 1280


def test_hidden_answers_look_the_same_whatever_they_are(user):
    user.visit("dimension")
    tab = user.tab

    def looks(load):
        user.type(load=load)
        parts = tab.answer.headline, tab.answer.figures, tab.pages.tabs.currentWidget(), tab.plots
        return [part.grab().toImage() for part in parts]

    assert all(a != b for a, b in zip(looks("10"), looks("20"), strict=True))
    user.press("F6")
    for page in ("Table", "All figures", "Working"):
        user.page(page)
        assert looks("10") == looks("20")
    user.type(load="x")
    assert tab.answer.notice.isVisible()
    user.type(load="10")
    user.press("F6")
    assert tab.plots.canvas.drawing.plot.point[0] == 10


def test_a_story_keeps_what_is_given_and_stops_at_its_answer(user):
    user.visit("examples")
    course = user.tab.course

    def story(key):
        course.index.turn_to(key)
        settle(course)
        return course.story.toPlainText()

    user.press("F6")
    pool = story("10-modem-pool")
    assert (mentions(pool, 4), mentions(pool, 200 / 21), "?" in pool) == (True, False, True)
    assert mentions(course.question.text(), 4)
    village = story("20-village")
    assert [mentions(village, n) for n in (30, 90, 106)] == [
        True,
        False,
        False,
    ]  # calls, load, lines
    assert "?" in village
    user.press("F6")
    assert mentions(story("10-modem-pool"), 200 / 21)


def test_a_hidden_diagram_keeps_its_rates_and_a_short_chain_is_drawn_whole(user, monkeypatch):
    written = []
    monkeypatch.setattr(DiagramPainter, "_write", lambda _, at, text, **__: written.append(text))
    user.press("F5")
    user.visit("markov")
    user.pick("chain", "loss")
    user.type(arrival_rate="2.5", servers="4")
    user.press("F6")
    written.clear()
    user.tab.plots.canvas.grab()
    assert set(written) == {*"01234", "?", "2.5", "cut"}
    assert not user.tab.plots.canvas.picture.plot.diagram.note.strip()


def test_closing_the_window_ends_presentation_mode(user):
    usual = QApplication.font().pointSizeF()
    user.press("F5")
    user.window.close()
    assert QApplication.font().pointSizeF() == usual
