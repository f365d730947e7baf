"""What a person can tell the reader, and what the reader tells back.

Every option is text, and "" leaves it to the reader. An InputError whose argument is an option's
key says that this option settles the matter.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

Options: TypeAlias = Mapping[str, str]

ALL_QUEUES = "all"
NO_COLUMN = "none"


@dataclass(frozen=True)
class ReadOption:
    """`choices` are the only values, if there are any. A column is a name, a number or "none"."""

    key: str
    label: str
    help: str
    choices: tuple[str, ...] = ()

    @property
    def is_column(self) -> bool:
        return self.key.endswith("_column")


def column_option(role: str, label: str, holds: str) -> ReadOption:
    return ReadOption(f"{role}_column", label, f"The name or number of the column with {holds}.")


SOURCE_OPTIONS = (
    ReadOption("sheet", "Sheet", "The name or number of the workbook's sheet."),
    ReadOption("encoding", "Encoding", "The text's encoding, such as utf-8 or cp1252."),
    ReadOption(
        "separator",
        "Separator",
        "What stands between cells.",
        ("comma", "semicolon", "tab", "bar", "spaces"),
    ),
    ReadOption("header_line", "Header line", "The line with the column names; 0 if there is none."),
    ReadOption(
        "decimal", "Decimal mark", "The mark before a number's fraction.", ("point", "comma")
    ),
    ReadOption(
        "date_order", "Date order", "Which comes first in 01/02/2026.", ("dmy", "mdy", "ymd")
    ),
)
DURATION_UNITS = ("s", "min", "h", "ms", "days", "m:ss", "h:mm")

INTERVAL_OPTIONS = (
    *SOURCE_OPTIONS,
    column_option("date", "Date", "the date or weekday"),
    column_option("time", "Start", "each interval's start"),
    column_option("end", "End", "each interval's end"),
    column_option("calls", "Calls", "the calls offered"),
    column_option("holding", "Holding time", "the mean handling time"),
    column_option("wrap", "Wrap-up", "the mean wrap-up time to add to a talk time"),
    column_option("hold", "On hold", "the mean time on hold to add to a talk time"),
    column_option("staff", "Staff on hand", "the people rostered"),
    column_option("queue", "Queue column", "the queue's name"),
    ReadOption("queue", "Queue", f"The queue to plan; {ALL_QUEUES} pools them into one."),
    ReadOption(
        "holding_unit", "Holding time is in", "The unit of the holding times.", DURATION_UNITS
    ),
    ReadOption("holding_time", "Holding time if none", "For rows that have none, such as 3min."),
    ReadOption("interval", "Interval length", "How long each interval is, such as 30min."),
    ReadOption(
        "first_start", "First start", "For a table with no times: the first row's, such as 08:00."
    ),
    ReadOption(
        "repeats",
        "Repeated times",
        "Rows with one start are added up, or are on following days.",
        ("add", "days"),
    ),
)


@dataclass
class Understanding:
    """Filled in as a table is read, so that a preview can show how far the reader got.

    `found` holds the value that each option came to, and `notes` each assumption in words.
    """

    found: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    sheets: list[str] = field(default_factory=list)
    columns: list[str] = field(default_factory=list)
    queues: list[str] = field(default_factory=list)
    sample: list[tuple[int, list[str]]] = field(default_factory=list)
