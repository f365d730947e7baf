"""Erlang's traffic formulas, exact at any size. The names in `__all__` are the public interface."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from erlangcalc.errors import InputError
    from erlangcalc.models.birth_death import BirthDeathResult, birth_death
    from erlangcalc.models.chains import stationary, transient
    from erlangcalc.models.delay import erlang_c
    from erlangcalc.models.engset import EngsetResult, engset
    from erlangcalc.models.loss import erlang_b, max_load, required_servers
    from erlangcalc.models.measures import QueueResult
    from erlangcalc.models.queueing import queue
    from erlangcalc.models.shared_link import SharedLinkResult, shared_link
    from erlangcalc.models.staffing import required_agents
    from erlangcalc.models.waiting_room import WaitingRoomResult, shared_waiting_room
    from erlangcalc.simulation.estimates import Estimate
    from erlangcalc.simulation.laws import HoldingLaw
    from erlangcalc.simulation.queue import SimulationResult, simulate
    from erlangcalc.version import __version__

__all__ = [
    "BirthDeathResult",
    "EngsetResult",
    "Estimate",
    "HoldingLaw",
    "InputError",
    "QueueResult",
    "SharedLinkResult",
    "SimulationResult",
    "WaitingRoomResult",
    "__version__",
    "birth_death",
    "engset",
    "erlang_b",
    "erlang_c",
    "max_load",
    "queue",
    "required_agents",
    "required_servers",
    "shared_link",
    "shared_waiting_room",
    "simulate",
    "stationary",
    "transient",
]

# Each is loaded on first use, so that a command starts with only the models it needs.
_HOMES = {
    "errors": ("InputError",),
    "models.birth_death": ("BirthDeathResult", "birth_death"),
    "models.chains": ("stationary", "transient"),
    "models.delay": ("erlang_c",),
    "models.engset": ("EngsetResult", "engset"),
    "models.loss": ("erlang_b", "max_load", "required_servers"),
    "models.measures": ("QueueResult",),
    "models.queueing": ("queue",),
    "models.shared_link": ("SharedLinkResult", "shared_link"),
    "models.staffing": ("required_agents",),
    "models.waiting_room": ("WaitingRoomResult", "shared_waiting_room"),
    "simulation.estimates": ("Estimate",),
    "simulation.laws": ("HoldingLaw",),
    "simulation.queue": ("SimulationResult", "simulate"),
    "version": ("__version__",),
}

if not TYPE_CHECKING:  # or a misspelt name would pass the type checker

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names:
                value = globals()[name] = getattr(import_module(f"{__name__}.{home}"), name)
                return value
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
