"""Lets a long calculation report progress and be cancelled without knowing who runs it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, TypeVar

T = TypeVar("T")


class Cancelled(Exception):
    """Unwinds a calculation whose answer nobody wants any more."""


@dataclass
class Progress:
    """Shared between a calculation and whoever waits for it.

    `listener` is given each interim result, on the calculation's own thread.
    """

    done: float | None = None
    cancelled: bool = False
    listener: Callable[[Any], None] | None = None

    def run(self, work: Callable[[], T]) -> T:
        token = _current.set(self)
        try:
            checkpoint()
            return work()
        finally:
            _current.reset(token)


_current: ContextVar[Progress | None] = ContextVar("progress", default=None)
# Where the part under way begins in the whole work, and its share of it.
_span: ContextVar[tuple[float, float]] = ContextVar("span", default=(0, 1))
_muted: ContextVar[bool] = ContextVar("muted", default=False)


def checkpoint(done: float | None = None) -> None:
    """Call between the steps of long work, with the share done if it is known."""
    progress = _current.get()
    if progress is None:
        return
    if progress.cancelled:
        raise Cancelled
    if done is not None:
        begins, share = _span.get()
        # A part may run several loops that each count from 0.
        progress.done = max(begins + done * share, progress.done or 0)


@contextmanager
def part(index: int, count: int) -> Iterator[None]:
    """One of `count` equal parts of the work. Checkpoints inside it give shares of this part."""
    checkpoint(index / count)
    begins, share = _span.get()
    token = _span.set((begins + share * index / count, share / count))
    try:
        yield
    finally:
        _span.reset(token)


def interim_listener() -> Callable[[Any], None] | None:
    """Return the function that takes interim results, or None if nobody wants any."""
    progress = _current.get()
    return None if progress is None or _muted.get() else progress.listener


@contextmanager
def no_interim_results() -> Iterator[None]:
    """Work on the side, whose interim results must not be taken for those of the main work."""
    token = _muted.set(True)
    try:
        yield
    finally:
        _muted.reset(token)
