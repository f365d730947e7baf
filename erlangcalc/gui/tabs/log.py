"""The Call log tab, which hands the log's traffic on to the tabs that size for it."""

from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
from typing import TypeVar

from PySide6.QtWidgets import QLayout, QSizePolicy, QVBoxLayout

from erlangcalc.calculators import CALCULATORS
from erlangcalc.calculators.common.logged_traffic import LoggedTraffic
from erlangcalc.framework.rows import MODE, Case
from erlangcalc.gui import theme
from erlangcalc.gui.tabs.with_file import FileTab
from erlangcalc.gui.widgets.banner import Topic
from erlangcalc.gui.widgets.buttons import IconButton, icon_button
from erlangcalc.planning.call_log import CallLog
from erlangcalc.planning.intervals import Intervals

T = TypeVar("T")


class LogTab(FileTab[CallLog]):
    """The tab of a call log. `send` has a button for each calculator that can take its traffic."""

    row_noun = "call"

    def _next_steps(self) -> QLayout:
        self.send: dict[str, IconButton] = {}
        for key, target in CALCULATORS.items():
            if target.abilities.takes_busy_hour:
                name = f"Use the busy hour in {target.title}"
                help = "Enter the busy hour’s calls and their mean length there."
                send: Callable[[], None] = partial(self._send_busy_hour, key)
            elif target.abilities.edits_forecast:
                name = f"Use every interval in {target.title}"
                help = "Make the log’s intervals the forecast."
                send = self._send_intervals
            else:
                continue
            self.send[key] = icon_button("send", name, help, send, worded=True)
        column = QVBoxLayout()
        column.setSpacing(theme.TIGHT)
        for button in self.send.values():
            button.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            column.addWidget(button)
        self.changed.connect(self._enable_sending)
        return column

    def _enable_sending(self) -> None:
        for button in self.send.values():
            button.setEnabled(self.result is not None)

    def _from_log(self, work: Callable[[LoggedTraffic], T], use: Callable[[T], None]) -> None:
        """Work something out from the log's answer off the GUI thread, and then use it."""

        def deliver(outcome: Future[T]) -> None:
            use(outcome.result())
            self.warning_cleared.emit(Topic.IMPORTING)

        if self.result and isinstance(traffic := self.result.system, LoggedTraffic):
            self._errands.submit(partial(work, traffic), deliver)

    def _send_busy_hour(self, key: str) -> None:
        def offer(hour: Case) -> None:
            # The first mode is the one that sizes for a load. The tab keeps its own targets.
            case = CALCULATORS[key].case(hour, self.fmt.style)
            self.open_case_requested.emit(key, {name: case[name] for name in (MODE, *hour)})

        self._from_log(LoggedTraffic.busy_hour_case, offer)

    def _send_intervals(self) -> None:
        def use(intervals: Intervals) -> None:
            self.opener.data_read.emit("forecast", intervals, ())
            self.status_posted.emit("The log’s intervals are now the forecast.")

        self._from_log(LoggedTraffic.intervals, use)
