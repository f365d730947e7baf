"""The limits that a warning offers when a queue loses many calls or overworks its agents."""

from dataclasses import dataclass

from erlangcalc.calculators.common.queue.targets import MAX_ABANDONMENT, MAX_OCCUPANCY
from erlangcalc.calculators.common.traffic import TARGET_BLOCKING
from erlangcalc.framework.fields import Field
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Notice, Offer

# Rules of thumb; docs/models-queues.md gives their sources.
MOST_LOST, MOST_BUSY = 0.10, 0.90


@dataclass(frozen=True)
class Limit:
    """A target that prevents a fault. `doubt` names the fault in a table's cell."""

    field: Field
    value: float
    name: str
    button: str
    doubt: str

    def warning(self, fault: str, price: str, fmt: Formatter) -> Notice:
        share = fmt.target(self.value)
        offer = Offer(f"{self.button} {share}", self.field.key, self.value)
        text = f"{fault} {self.name} of {share} {price}."
        return Notice(text, warning=True, offer=offer, doubt=self.doubt)


_LOST = "Calls lost"
HANG_UP_LIMIT = Limit(MAX_ABANDONMENT, 0.05, "A maximum abandonment", "Limit abandonment to", _LOST)
BLOCKING_LIMIT = Limit(TARGET_BLOCKING, 0.01, "A target blocking", "Limit blocking to", _LOST)
OCCUPANCY_CAP = Limit(
    MAX_OCCUPANCY, 0.85, "A maximum occupancy", "Limit occupancy to", "Overworked"
)
