"""Replays the engine's calls event by event, and keeps only what is still in view."""

import math
from collections import Counter, defaultdict, deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import count

from erlangcalc.simulation.engine import ABANDONED, BLOCKED, Calls, System, stream
from erlangcalc.simulation.laws import EXPONENTIAL

MOST_ROWS, MOST_MARKS, MOST_POINTS, MOST_WAITING = 60, 300, 1200, 50_000
# Of one `advance`, so that a large system slows the clock and not the window.
MOST_EVENTS = 2000
_MOST_BARS, _CHUNK = 3000, 512


@dataclass(slots=True)
class Call:
    """One simulated call. `fate` is the engine's outcome, and `kind` the index of its class.

    `line` is counted from 0, and is None until the call is answered.
    """

    arrival: float
    holding: float
    wait: float
    fate: int
    kind: int
    line: int | None = None


@dataclass(frozen=True)
class Bar:
    """The time that a call spends on one line, drawn as a bar in that line's row."""

    row: int
    start: float
    end: float
    kind: int
    waited: bool


def _calls(system: System, seed: int) -> Iterator[Call]:
    for chunk in stream(system, seed, _CHUNK):
        yield from map(Call, *(getattr(chunk, name).tolist() for name in Calls._fields))


class Playback:
    """A simulated system's state at one moment, with its recent history.

    Times are in mean holding times. Row r stands for line r × `stride`, counted from 0.
    `on_arrival` is given each call as it arrives.
    """

    def __init__(
        self, system: System, seed: int, on_arrival: Callable[[Call], None] = lambda _: None
    ) -> None:
        self.system, self._on_arrival = system, on_arrival
        self.now, self.present, self.waiting, self.offered = 0.0, 0, 0, 0
        self.last_event = "Every line is free."
        self.lost: Counter[int] = Counter()
        self.time_with: defaultdict[int, float] = defaultdict(float)
        self.bars: deque[Bar] = deque(maxlen=_MOST_BARS)
        self.marks: deque[tuple[float, int]] = deque(maxlen=MOST_MARKS)
        self.path: deque[tuple[float, int]] = deque([(0.0, 0)], maxlen=MOST_POINTS + 2)
        # Light traffic needs a longer view to show any calls.
        self.pace = max(1, 0.5 / system.load)
        self.span = 8 * self.pace
        widest = max((each.width for each in system.classes), default=1)
        spare = 4 if system.gaps == EXPONENTIAL else 20
        likely = widest * (system.load + 6 * math.sqrt(system.load) + spare)
        self.lines_in_view = max(math.ceil(min(system.servers, likely)), 1)
        self.stride = math.ceil(self.lines_in_view / MOST_ROWS)
        self.rows = math.ceil(self.lines_in_view / self.stride)

        self._calls = _calls(system, seed)
        self._next = next(self._calls)
        self._queue: deque[Call] = deque()
        # A call that hangs up leaves no lines.
        self._leaving: list[tuple[float, list[int]]] = []
        self._freed: list[int] = []
        self._unused = count()

    @property
    def overflowed(self) -> bool:
        return self.waiting >= MOST_WAITING

    @property
    def _next_moment(self) -> float:
        return min(self._next.arrival, self._leaving[0][0] if self._leaving else math.inf)

    def advance(self, time: float) -> None:
        until = self.now + time
        for _ in range(MOST_EVENTS):
            if self._next_moment > until:
                self._pass_to(until)
                return
            self.step()

    def step(self) -> None:
        """Go to the next arrival, end of a call or hang-up."""
        if self.overflowed:
            return
        self._pass_to(self._next_moment)
        if self._leaving and self._leaving[0][0] <= self.now:
            self._leave(heappop(self._leaving)[1])
        else:
            self._arrive(self._next)
            self._next = next(self._calls)
        # Changes closer together than a pixel share a point.
        if len(self.path) > 1 and self.now - self.path[-1][0] < self.span / MOST_POINTS:
            self.path[-1] = self.path[-1][0], self.present
        else:
            self.path.append((self.now, self.present))

    def _pass_to(self, moment: float) -> None:
        self.time_with[self.present] += moment - self.now
        self.now = moment

    def _arrive(self, call: Call) -> None:
        self.offered += 1
        self._on_arrival(call)
        if call.fate == BLOCKED:
            self._lose(BLOCKED, "A call is blocked.")
            return
        self.present += 1
        if call.wait == 0:
            self.last_event = f"A call takes line {self._answer(call)}."
            return
        self.waiting += 1
        self.last_event = "A call joins the queue."
        if call.fate == ABANDONED:
            heappush(self._leaving, (call.arrival + call.wait, []))
        else:
            self._queue.append(call)

    def _leave(self, lines: list[int]) -> None:
        self.present -= 1
        if not lines:
            self.waiting -= 1
            self._lose(ABANDONED, "A waiting caller hangs up.")
            return
        for line in lines:
            heappush(self._freed, line)
        self.last_event = f"The call on line {lines[0] + 1} ends."
        if self._queue:
            self.waiting -= 1
            self._answer(self._queue.popleft())
            self.last_event += " The first in the queue takes it."

    def _lose(self, fate: int, event: str) -> None:
        self.lost[fate] += 1
        self.last_event = event
        moment, kind = self.marks[-1] if self.marks else (-math.inf, fate)
        if kind != fate or self.now - moment >= self.span / MOST_MARKS:
            self.marks.append((self.now, fate))

    def _answer(self, call: Call) -> int:
        """Give the call the lowest free lines, and return the number of the first."""
        classes, end = self.system.classes, self.now + call.holding
        width = classes[call.kind].width if classes else 1
        lines = [heappop(self._freed) if self._freed else next(self._unused) for _ in range(width)]
        heappush(self._leaving, (end, lines))
        for line in lines:
            if line % self.stride == 0 and line < self.lines_in_view:
                self.bars.append(Bar(line // self.stride, self.now, end, call.kind, call.wait > 0))
        call.line = lines[0]
        return lines[0] + 1
