"""The texts by which calls are kept or left out."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from erlangcalc.calculators.units import shorten
from erlangcalc.importing.cells.blocks import Block, Places, decoded
from erlangcalc.importing.options import Options, values_of
from erlangcalc.importing.profiles import Profile
from erlangcalc.importing.roles import column_named
from erlangcalc.models.arrays import Bools


@dataclass(frozen=True)
class Filter:
    """Looks for any of the `texts`, in any case, in one column or else in all."""

    key: str
    texts: Sequence[str]
    column: Profile | None

    def found_in(self, block: Block, index: int | Places) -> Bools:
        """`index` is the column's place, if there is one."""
        cells = block.column(index).tolist() if self.column else block.whole_rows()
        wanted = [text.casefold() for text in self.texts]
        if all(text.isascii() and '"' not in text for text in wanted):
            lower = [cell.lower() for cell in cells]
            hits = [[text in cell for cell in lower] for text in map(str.encode, wanted)]
        else:
            folded = [decoded(cell).casefold() for cell in cells]
            hits = [[text in cell for cell in folded] for text in wanted]
        return np.asarray(np.any(hits, axis=0))

    @property
    def any_text(self) -> str:
        return " or ".join(f"“{shorten(text)}”" for text in self.texts)

    def __str__(self) -> str:
        return f"{self.any_text} in {f'“{self.column.name}”' if self.column else 'any cell'}"


def filters_of(profiles: Sequence[Profile], options: Options) -> dict[str, Filter]:
    """Under "match" and "exclude", those that the options set."""
    columns = {
        key: column_named(profiles, f"{key}_column", options) for key in ("match", "exclude")
    }
    if not values_of("match", options) and not options.get("exclude_column"):
        columns["exclude"] = columns["match"]
    return {k: Filter(k, texts, c) for k, c in columns.items() if (texts := values_of(k, options))}
