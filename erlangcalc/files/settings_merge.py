"""Merges one window's state into settings that other windows write too."""

import copy
import json
from collections.abc import Mapping
from typing import Any, TypeAlias

from erlangcalc.files.settings import section

# The keys that lead to one entry, such as ("inputs", "delay").
Address: TypeAlias = tuple[str, ...]


class SettingsMerger:
    """Merges one window's changes into the settings, entry by entry.

    An entry that another window has changed stays, unless this window has changed it too. An entry
    is one calculator's inputs, one part of a tab's look, the import answers for one header, or a
    lone value such as the theme.
    """

    def __init__(self, saved: Mapping[str, Any]) -> None:
        # Each entry as this window first found it in the file, or last wrote it there.
        self._in_file = _entries(saved)
        # Each entry as this window had it at its start, or at its last save.
        self._in_window: dict[Address, Any] = {}

    def note(self, state: Mapping[str, Any]) -> None:
        """Note part of the window's state as it stands before any change."""
        self._in_window |= _entries(state)

    def merged(self, saved: Mapping[str, Any], state: Mapping[str, Any]) -> dict[str, Any]:
        """Return the settings now `saved`, with the window's `state` put in."""
        result, theirs, ours = copy.deepcopy(dict(saved)), _entries(saved), _entries(state)
        for address in self._in_window | ours:
            value = ours.get(address)
            changed_here = value != self._in_window.get(address)
            changed_elsewhere = theirs.get(address) != self._in_file.get(address)
            if value != theirs.get(address) and (changed_here or not changed_elsewhere):
                _put(result, address, value)
        return result

    def note_saved(self, merged: Mapping[str, Any], state: Mapping[str, Any]) -> None:
        """Note that what `merged` gave for this state is now in the file."""
        written, ours = _entries(merged), _entries(state)
        for address in self._in_window | ours:
            if written.get(address) == ours.get(address):
                self._in_file[address] = ours.get(address)
        self._in_window = ours


def _is_group(address: Address) -> bool:
    """Return whether the value at this address is merged key by key, and not as a whole."""
    match address:
        case ("inputs",) | ("tabs",) | ("tabs", _) | ("import_answers",):
            return True
        case _:
            return False


def _entries(values: Mapping[str, Any], within: Address = ()) -> dict[Address, Any]:
    """Return nested settings as single entries by address."""
    entries: dict[Address, Any] = {}
    for key, value in values.items():
        if _is_group(address := (*within, key)):
            entries |= _entries(section(values, key), address)
        else:
            # As it would be read back, so that a tuple equals its list.
            entries[address] = json.loads(json.dumps(value))
    return entries


def _put(settings: dict[str, Any], address: Address, value: Any) -> None:
    """Set an entry, or with None remove it. It goes last, as the newest import answers must."""
    *groups, last = address
    for key in groups:
        settings[key] = section(settings, key)
        settings = settings[key]
    settings.pop(last, None)
    if value is not None:
        settings[last] = value
