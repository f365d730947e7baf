"""A warning's button sets the limit that it offers."""

from erlangcalc.gui.selftest import settle
from tests.wording import mentions, numbers


def offered(view):
    return [(s.label, s.button) for s in view.answer.notices.strips if s.button.isVisible()]


def test_each_offer_in_delay_is_one_click_and_one_undo(user):
    user.visit("delay")
    assert offered(user.tab) == []
    user.click("fold:real_traffic")
    user.click("use_patience")
    user.type(calls="1000", patience="20")
    lean = user.figure("agents")
    ((label, button),) = offered(user.tab)
    (warning,) = (notice for notice in user.tab.result.notices if notice.offer)
    assert warning.text in label.text()
    assert warning.offer.key == "max_abandonment"
    assert mentions(user.headline, 100 * user.figure("abandonment"))
    user.click(button)
    assert user.field("use_max_abandonment").isChecked()
    assert (user.field("max_abandonment").text(), user.figure("agents")) == ("5", 102)
    user.click(offered(user.tab)[0][1])
    assert user.figure("occupancy") <= 0.85
    assert offered(user.tab) == []
    user.press("Ctrl+Z")
    assert user.figure("agents") == 102
    user.press("Ctrl+Z")
    assert user.figure("agents") == lean


def test_an_offer_cannot_be_taken_while_its_answer_is_out_of_date(user):
    user.visit("delay")
    user.type(calls="1000")
    ((_, button),) = offered(user.tab)
    user.type(calls="1000x")
    assert not button.isEnabled()


def test_the_plan_has_the_same_offers(user):
    user.visit("plan")
    view = user.tab
    view.edit({"use_volume": "on", "volume": "600"})
    settle(user.tab)
    ((label, button),) = offered(view)
    promised = label.text()
    user.click(button)
    assert view.result.named["staff_hours"].value in numbers(promised)
    assert offered(view) == []
