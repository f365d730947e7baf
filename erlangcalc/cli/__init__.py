"""The command line."""

import argparse
import gc
import io
import os
import sys
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NoReturn

from erlangcalc.calculators import CALCULATORS
from erlangcalc.calculators.show import NO_BREAK
from erlangcalc.cli import calculate, terminal
from erlangcalc.errors import InputError
from erlangcalc.version import __version__

BAD_INPUT = 2

# Their own summaries, repeated here so that no other command pays for loading them.
_FILE_COMMANDS = {
    "plan": "The staff for every interval of a forecast, from your own spreadsheet.",
    "log": "The busy hour of a call log, and whether Erlang’s assumptions hold for it.",
}

_EXAMPLES = """\
examples:
  erlangcalc                                  open the window
  erlangcalc options.ecalc                    open a project in it
  erlangcalc blocking --servers 4 --load 2
  erlangcalc dimension --load 90 --blocking 1%
  erlangcalc delay --calls 100 --per 30min --holding-time 3min --service-level 80%
  erlangcalc plan forecast.xlsx --service-level 80%

`erlangcalc COMMAND --help` lists a command's options."""


class Parser(argparse.ArgumentParser):
    # Adds a command's flags only once it is chosen, so that no other command pays for its imports.
    prepare: Callable[["Parser"], None] | None = None

    def parse_known_args(self, args: Any = None, namespace: Any = None) -> Any:
        if prepare := self.prepare:
            self.prepare = None
            prepare(self)
        return super().parse_known_args(args, namespace)

    def error(self, message: str) -> NoReturn:
        """One line, where argparse would print the whole usage first."""
        self.exit(BAD_INPUT, f"{self.prog}: {message} (see {self.prog} --help)\n")


def build_parser(chosen: str = "") -> Parser:
    """Once a calculator's command is `chosen`, the other calculators need not be loaded."""
    parser = Parser(
        prog="erlangcalc",
        description="Size lines and staff with Erlang's formulas. Alone, it opens the window.",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"erlangcalc {__version__}")
    parser.set_defaults(run=_open_window, project=None)
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", dest="command")

    def add(name: str, summary: str, examples: Sequence[str] = ()) -> Parser:
        return commands.add_parser(
            name,
            help=summary,
            description=summary,
            epilog=calculate.examples_text(name, examples),
            formatter_class=argparse.RawDescriptionHelpFormatter,
            # An abbreviation that works today would break when a later flag shares its start.
            allow_abbrev=False,
        )

    for key in [chosen] if chosen in CALCULATORS else CALCULATORS:
        calculator = CALCULATORS[key]
        command = add(calculator.key, calculator.summary, calculator.command_examples)
        calculate.configure(command, calculator)
    for name, summary in _FILE_COMMANDS.items():
        add(name, summary).prepare = partial(_configure_file_command, name)
    summary = "A project as a PDF or a web page, to hand over."
    add("report", summary, ("options.ecalc -o options.pdf",)).prepare = _configure_report
    summary = "Open the window, visit every tab and check known answers."
    selftest = add("selftest", summary, ("", "--screenshots pictures"))
    selftest.add_argument(
        "--screenshots", type=Path, metavar="FOLDER", help="save a picture of each tab there"
    )
    selftest.set_defaults(run=_selftest)
    return parser


def _configure_file_command(name: str, parser: Parser) -> None:
    from erlangcalc.cli import from_file

    from_file.configure(name, parser)


def _configure_report(parser: Parser) -> None:
    from erlangcalc.cli import report

    report.configure(parser)


def main(arguments: Sequence[str] | None = None) -> int:
    if arguments is None:
        # What is imported lives until the exit, so searching it for garbage only costs time.
        gc.freeze()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=terminal.FALLBACK)
    words = calculate.keep_negative_values(sys.argv[1:] if arguments is None else arguments)
    if not words or (len(words) == 1 and words[0].lower().endswith(".ecalc")):
        project = Path(words[0]) if words else None
        options = argparse.Namespace(run=_open_window, command=None, project=project)
    else:
        options = build_parser(words[0]).parse_args(words)
    try:
        status = int(options.run(options))
        if sys.stdout:
            sys.stdout.flush()
    except InputError as error:
        # A file's name or a quoted cell may hold a line break.
        line = " ".join(str(error).replace(NO_BREAK, " ").splitlines())
        print(f"erlangcalc {options.command or ''}".strip() + f": {line}", file=sys.stderr)
        return BAD_INPUT
    except BrokenPipeError:
        # The reader, such as `head`, has had enough. Python would complain again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return 130
    return status


def _ready_for_qt(*, needs_screen: bool) -> bool:
    from erlangcalc.gui import system

    if problem := system.prepare(needs_screen=needs_screen):
        print(f"erlangcalc: {problem}", file=sys.stderr)
    return not problem


def _open_window(options: argparse.Namespace) -> int:
    # With no console to say it on, the window says it.
    if options.project and not options.project.is_file() and sys.stderr:
        raise InputError(str(options.project), "there is no such file; check the name")
    if not _ready_for_qt(needs_screen=True):
        return 1
    gc.disable()
    from erlangcalc.gui import app

    # A full collection would search all of Qt again, and hold up a keystroke noticeably.
    gc.freeze()
    gc.enable()
    return app.run(options.project)


def _selftest(options: argparse.Namespace) -> int:
    if not _ready_for_qt(needs_screen=False):
        return 1
    from erlangcalc.gui import selftest

    return selftest.run(options.screenshots)
