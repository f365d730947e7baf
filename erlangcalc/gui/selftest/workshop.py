"""Checks of the course, the exercises and the worksheets."""

from pathlib import Path

from erlangcalc.files import worksheet
from erlangcalc.files.examples import OPENING_EXAMPLE
from erlangcalc.framework.formatter import plain_text
from erlangcalc.gui import worksheets
from erlangcalc.gui.selftest.steps import Failure, expect, has_curves, settle
from erlangcalc.gui.tabs.examples import ExamplesTab
from erlangcalc.gui.window import Window


def _tab(window: Window) -> ExamplesTab:
    if not isinstance(tab := window.go_to("examples"), ExamplesTab):
        raise Failure("the tab is missing")
    return tab


def check_course(window: Window) -> None:
    course, stories = _tab(window).course, {}
    for key in reversed(course.examples):
        course.index.turn_to(key)
        settle(course)
        expect(course.worked, f"{course.example.title}: {course.question.text()}")
        stories[key] = course.story.toPlainText()
    lost = plain_text(course.fmt.share(2 / 21))
    expect(lost in plain_text(stories[OPENING_EXAMPLE]), f"the modem pool does not lose {lost}")


def check_pictures(window: Window) -> None:
    tab = _tab(window)
    picture = tab.course.picture
    for example in (each for each in tab.course.examples.values() if each.picture):
        tab.show_example(example.key)
        settle(tab)
        if (traffic := picture.traffic) is None:
            raise Failure(f"{example.title}: {picture.stage.message or 'it has no calls'}")
        expect(has_curves(picture.stage.grab().toImage()), f"{example.title}: nothing is drawn")
        while traffic.counted < 20_000:
            traffic.advance(1000)
        found, formula = traffic.hits / traffic.counted, traffic.subject.figure.value
        is_close = abs(found - formula) < 0.4 * min(formula, 1 - formula)
        expect(is_close, f"{example.title}: it counted {found}, and the formula gives {formula}")


def check_exercises(window: Window, home: Path) -> None:
    page = _tab(window).exercises
    settle(page)
    if page.solution is None:
        raise Failure(page.question.text())
    for text, verdict in (("0", "Not yet"), (page.solution.figure.shown(page.fmt), "Right")):
        page.answer.setText(text)
        page.check.click()
        expect(page.verdict.text().startswith(verdict), f"{text} got “{page.verdict.text()}”")
    path, exercises = home / "worksheet.pdf", list(page.exercises.values())
    for write, least in ((worksheet.worksheets, 2), (worksheet.answer_key, 1)):
        worksheets.save("Self-test", write(exercises, range(1, 3), page.fmt), path)
        pdf = path.read_bytes()
        expect(b"/Font" in pdf and pdf.count(b"/Type /Page\n") >= least, "pages are missing")
