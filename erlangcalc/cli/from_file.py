"""`plan` and `log`: calculators that work on a file, with a flag for each reader option."""

import argparse
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from erlangcalc.calculators.log import log_calculator
from erlangcalc.calculators.numerals import COMMAND_LINE, Style
from erlangcalc.calculators.plan import plan_calculator
from erlangcalc.calculators.results import Notice
from erlangcalc.calculators.show import Show
from erlangcalc.calculators.spec import Calculator
from erlangcalc.cli import calculate, matching
from erlangcalc.errors import InputError
from erlangcalc.files.plan_export import save_plan
from erlangcalc.files.spreadsheet import check_suffix
from erlangcalc.importing.cells.source import Source
from erlangcalc.importing.forecast.reader import read_intervals
from erlangcalc.importing.log.reader import LOG_OPTIONS, looks_like_log, read_log
from erlangcalc.importing.options import INTERVAL_OPTIONS, Options, ReadOption, Understanding


def _read_forecast(source: Source, options: Options, understood: Understanding) -> Any:
    if not options.get("calls_column") and looks_like_log(source):
        remedy = "use `erlangcalc log`, or give --calls-column if it is a forecast"
        raise InputError(source.name, f"it looks like a call log, with a row per call; {remedy}")
    return read_intervals(source, options, understood)


def _read_log(source: Source, options: Options, understood: Understanding) -> Any:
    named = any(key.endswith("_column") for key in options)
    if not named and not looks_like_log(source) and _is_forecast(source, options):
        remedy = "use `erlangcalc plan`, or give --start-column if it is a call log"
        raise InputError(
            source.name, f"it looks like a forecast, with a row per interval; {remedy}"
        )
    return read_log(source, options, understood)


def _is_forecast(source: Source, options: Options) -> bool:
    """Whether it reads as one, or at least names a forecast's columns."""
    understood = Understanding()
    with suppress(InputError):
        read_intervals(source, {**options, "holding_time": "180"}, understood)
        return True
    return {"calls_column", "holding_column"} <= understood.found.keys()


@dataclass(frozen=True)
class FileCommand:
    calculator: Callable[[Any], Calculator]
    read: Callable[[Source, Options, Understanding], Any]
    options: Sequence[ReadOption]


COMMANDS = {
    "plan": FileCommand(plan_calculator, _read_forecast, INTERVAL_OPTIONS),
    "log": FileCommand(log_calculator, _read_log, LOG_OPTIONS),
}


def configure(name: str, parser: argparse.ArgumentParser) -> None:
    command = COMMANDS[name]
    calculator = command.calculator(None)
    parser.epilog = calculate.examples_text(name, calculator.command_examples)
    parser.usage = "%(prog)s FILE [options]"
    parser.add_argument("file", type=Path, metavar="FILE", help="CSV, TSV, text, xlsx, xls or ods")
    calculate.configure(parser, calculator)
    reading = parser.add_argument_group(
        "reading the file", "Each is worked out from the file unless it is given."
    )
    for option in command.options:
        reading.add_argument(
            matching.flag(option.key),
            choices=option.choices or None,
            metavar=None if option.choices else "COLUMN" if option.is_column else "TEXT",
            help=option.help.replace("%", "%%"),
        )
    saving = parser.add_argument_group("saving")
    saving.add_argument(
        "-o", "--output", type=Path, metavar="FILE", help="Save the intervals as .xlsx or .csv."
    )
    saving.add_argument(
        "--output-decimal",
        choices=("point", "comma"),
        help="The decimal mark of a saved CSV; comma brings semicolons. Default: as in FILE.",
    )
    parser.set_defaults(run=partial(run, command))


def run(command: FileCommand, flags: argparse.Namespace) -> int:
    keys = [option.key for option in command.options]
    options = {key: text for key in keys if (text := getattr(flags, key))}
    understood = Understanding()
    source = Source.of_file(flags.file)
    if flags.output:
        _check_output(flags.output, flags.file)
    with calculate.naming_flags(keys):
        calculator = command.calculator(command.read(source, options, understood))
    answer = calculate.solve(calculator, flags)
    notices = [*map(Notice, understood.notes), *answer.notices]
    if flags.output:
        show = Show(_saved_style(flags, understood.found))
        notes = [source.name, *understood.notes]
        save_plan(flags.output, calculator, answer.case, answer.result, show, notes)
        notices.append(Notice(f"Saved {flags.output}."))
    result = answer.result
    if flags.json:
        extra = {"intervals": calculate.records(result.table()), **result.extra}
        result = replace(result, extra=extra)
    elif flags.output:
        result = replace(result, table_is_answer=False)
    calculate.report(replace(answer, result=result, notices=notices), flags)
    return 0


def _check_output(output: Path, source: Path) -> None:
    check_suffix(output)
    with suppress(OSError):  # saving says what is wrong with the path
        if output.samefile(source):
            raise InputError("--output", f"“{output}” is the file being read; choose another name")


def _saved_style(flags: argparse.Namespace, found: Mapping[str, str]) -> Style:
    """Whoever brings decimal commas or semicolons has a spreadsheet that expects them back."""
    usual = "comma" if found.get("separator") == "semicolon" else "point"
    comma = (flags.output_decimal or found.get("decimal") or usual) == "comma"
    if comma and flags.output.suffix.lower() == ".csv":
        return replace(COMMAND_LINE, decimal=",", group="")
    return COMMAND_LINE
