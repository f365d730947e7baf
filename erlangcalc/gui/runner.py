"""Runs calculations off the GUI thread, and delivers only the newest one's answer."""

import gc
import threading
import time
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from typing import Any, TypeVar

from PySide6.QtCore import QObject, QTimer, Signal

from erlangcalc.progress import Progress

T = TypeVar("T")

# An answer that comes this soon is delivered before the window repaints: one paint an edit.
PATIENCE = 0.05
# A job goes on after this long, even if its interim result has not been painted.
_LONGEST_PAUSE = 0.2

_pool = ThreadPoolExecutor(max_workers=3, thread_name_prefix="calculation")
_unfinished: dict[Future[Any], Progress] = {}


class _Handover:
    """Takes a job's interim results to the GUI thread.

    The job pauses until each is painted. Python runs one thread at a time, so painting beside a
    busy job would take many times as long.
    """

    def __init__(self) -> None:
        self.waiting: deque[object] = deque(maxlen=1)
        # Set by the first interim result, or by the end of the job.
        self.has_news = threading.Event()
        self._may_go_on = threading.Event()

    def give(self, interim: object) -> None:
        self._may_go_on.clear()
        self.waiting.append(interim)
        self.has_news.set()
        self._may_go_on.wait(_LONGEST_PAUSE)

    def release(self) -> None:
        self._may_go_on.set()


@dataclass(frozen=True)
class _Job:
    future: Future[Any]
    progress: Progress
    handover: _Handover
    deliver: Callable[[Future[Any]], None]
    # From then on, the wait is shown.
    late_at: float

    @property
    def is_late(self) -> bool:
        return time.monotonic() >= self.late_at


def _forget_finished() -> None:
    for future in [future for future in _unfinished if future.done()]:
        del _unfinished[future]
    if not _unfinished:
        gc.enable()


def stop_all() -> None:
    """Cancel every calculation and wait for it, as the window closes."""
    for progress in _unfinished.values():
        progress.cancelled = True
    wait(list(_unfinished))
    _forget_finished()


class Runner(QObject):
    """Runs one job at a time off the GUI thread. A new job cancels the last.

    `progressed` carries the share done, or None if unknown, while a slow job runs. `stopped`
    follows the end or the cancelling of a job.
    """

    progressed = Signal(object)
    stopped = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._job: _Job | None = None
        self._was_late = False
        self._show_interim: Callable[[Any], None] | None = None
        self._timer = QTimer(self, interval=10)
        self._timer.timeout.connect(self._poll)

    @property
    def busy(self) -> bool:
        return self._job is not None

    def listen(self, show: Callable[[Any], None]) -> None:
        """Ask jobs for their interim results. `show` gets each on the GUI thread."""
        self._show_interim = show

    def submit(self, work: Callable[[], T], deliver: Callable[[Future[T]], None]) -> None:
        """Start a job in place of any that is running.

        `work` must touch no widget; `deliver` gets its finished future on the GUI thread.
        """
        # A progress bar that is on show stays, where it would flicker with each key.
        late_at = time.monotonic() + (0 if self._job and self._job.is_late else PATIENCE)
        self.cancel()
        # A collection that happened to start on the worker would destroy Qt objects there.
        gc.disable()
        handover = _Handover()
        progress = Progress(listener=handover.give if self._show_interim else None)
        future = _pool.submit(progress.run, work)
        self._job = _Job(future, progress, handover, deliver, late_at)
        _unfinished[future] = progress
        if self._show_interim:
            future.add_done_callback(lambda _: handover.has_news.set())
            handover.has_news.wait(PATIENCE)
        # Where answers are slow, waiting for each would only hold up the typing.
        elif not self._was_late:
            wait([future], PATIENCE)
        self._timer.start()
        self._poll()

    def cancel(self) -> None:
        if self._job:
            self._job.progress.cancelled = True
            self._job.handover.release()
            self._job = None
            self.stopped.emit()

    def _poll(self) -> None:
        job = self._job
        finished = job is not None and job.future.done()
        _forget_finished()
        if not _unfinished and (finished or job is None):
            self._timer.stop()
        if job is None:
            return
        if not finished:
            if job.handover.waiting and self._show_interim:
                self._show_interim(job.handover.waiting.pop())
                # Qt paints what is pending before it fires a timer.
                QTimer.singleShot(0, self, job.handover.release)
            if job.is_late:
                self._was_late = True
                self.progressed.emit(job.progress.done)
            return
        self._job, self._was_late = None, job.is_late
        self.stopped.emit()
        if not job.progress.cancelled:
            job.deliver(job.future)
