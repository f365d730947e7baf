"""Lets a long calculation report progress and be cancelled without knowing who runs it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")


class Cancelled(Exception):
    """Unwinds a calculation whose answer nobody wants any more."""


@dataclass
class Progress:
    """Shared between a calculation and whoever waits for it."""

    done: float | None = None
    cancelled: bool = False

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
