"""What a project holds: inputs, imported data, notes and scenarios. Never a result."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

from erlangcalc.calculators import CALCULATORS
from erlangcalc.errors import InputError
from erlangcalc.framework.calculator import Calculator, DataKind
from erlangcalc.framework.numerals import PLAIN, Style
from erlangcalc.framework.rows import Case
from erlangcalc.planning.call_log import CallLog
from erlangcalc.planning.intervals import Intervals
from erlangcalc.studies.sweep_range import Sweep

SUFFIX = ".ecalc"
_LONGEST_REMEMBERED = 100_000
MOST_SCENARIOS, LONGEST_NAME, LONGEST_NOTES = 200, 80, 100_000


def without_long_texts(case: Case) -> Case:
    """Return a case less its very long texts. A large matrix is for a project, not the settings."""
    return {key: text for key, text in case.items() if len(text) <= _LONGEST_REMEMBERED}


class RememberedCases(Mapping[str, Case]):
    """The last run's cases. Each is read when first asked for, as that loads its calculator."""

    def __init__(self, read: Callable[[str], Case]) -> None:
        self._read = cache(read)

    def __getitem__(self, key: str) -> Case:
        return self._read(key)

    def __iter__(self) -> Iterator[str]:
        return iter(CALCULATORS)

    def __len__(self) -> int:
        return len(CALCULATORS)


@dataclass(frozen=True)
class Scenario:
    """A calculator's case, kept under a name."""

    name: str
    calculator: str
    case: Case


@dataclass(frozen=True)
class Project:
    """All of a person's work. Text is in `style`. With no data of its own, it uses the samples."""

    cases: Mapping[str, Case]
    style: Style = PLAIN
    forecast: Intervals | None = None
    log: CallLog | None = None
    title: str = ""
    notes: str = ""
    scenarios: tuple[Scenario, ...] = ()
    sweep: Sweep | None = None
    # The tab that it opens on, which is no part of the work.
    tab: str = field(default="", compare=False)

    @classmethod
    def blank(cls, style: Style = PLAIN) -> "Project":
        """Return a project with every input at its default."""
        return cls(
            {key: calculator.case({}, style) for key, calculator in CALCULATORS.items()}, style
        )

    def with_case(self, key: str, case: Case) -> "Project":
        return self if case == self.cases[key] else replace(self, cases={**self.cases, key: case})

    def data(self, kind: DataKind) -> Intervals | CallLog | None:
        """Return the forecast or the log that was imported, if one was."""
        return self.forecast if kind == "forecast" else self.log

    def with_data(self, kind: DataKind, data: Intervals | CallLog | None) -> "Project":
        changed: dict[str, Any] = {kind: data}
        return replace(self, **changed)

    def data_in_use(self, kind: DataKind) -> Intervals | CallLog:
        """Return the imported data, or else the sample."""
        if (own := self.data(kind)) is not None:
            return own
        # Late, because the samples need the table readers, and most starts need neither.
        from erlangcalc.files.samples import sample

        return sample(kind)

    def own_file(self, key: str) -> Intervals | CallLog | None:
        """Return the data that was imported for a calculator, if it takes a file."""
        file = CALCULATORS[key].abilities.takes_file
        return self.data(file.kind) if file else None

    def calculator(self, key: str) -> Calculator:
        """Return a calculator with the project's data."""
        calculator = CALCULATORS[key]
        file, optional = calculator.abilities.takes_file, calculator.abilities.can_use
        if file:
            return calculator.with_data(self.data_in_use(file.kind))
        return calculator.with_data(self.data(optional)) if optional else calculator

    def source_of(self, key: str) -> str:
        """Return where a calculator's data came from, if it takes a file."""
        file = CALCULATORS[key].abilities.takes_file
        return self.data_in_use(file.kind).source if file else ""

    def named_cases(self, key: str) -> list[tuple[str, Case]]:
        """Return the name and case of each of a calculator's scenarios."""
        return [(s.name, s.case) for s in self.scenarios if s.calculator == key]

    def with_scenario(self, name: str, key: str) -> "Project":
        """Keep a calculator's present case under this name, in place of any that has it."""
        new, scenarios = Scenario(name[:LONGEST_NAME], key, self.cases[key]), list(self.scenarios)
        same = [i for i, s in enumerate(scenarios) if (s.calculator, s.name) == (key, new.name)]
        if same:
            scenarios[same[0]] = new
        elif len(scenarios) < MOST_SCENARIOS:
            scenarios.append(new)
        else:
            raise InputError("Scenarios", f"a project holds {MOST_SCENARIOS}", "remove one first")
        return replace(self, scenarios=tuple(scenarios))

    @property
    def holds_more_than_inputs(self) -> bool:
        """Whether it needs a file. Inputs alone are a quick answer, which the window remembers."""
        has_data = self.forecast is not None or self.log is not None
        if not isinstance(self.cases, RememberedCases):
            longest = max(max(map(len, case.values())) for case in self.cases.values())
            has_data = has_data or longest > _LONGEST_REMEMBERED
        return has_data or bool(self.title or self.notes or self.scenarios)

    @property
    def worked_on(self) -> list[str]:
        """The calculators whose inputs or data are not the defaults."""
        blank = Project.blank(self.style).cases
        return [k for k in CALCULATORS if self.cases[k] != blank[k] or self.own_file(k) is not None]
