"""The command line."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from erlangcalc.cli import launch
from erlangcalc.errors import InputError


def _options(words: Sequence[str]) -> argparse.Namespace:
    if not words or (len(words) == 1 and words[0].lower().endswith(".ecalc")):
        project = Path(words[0]) if words else None
        return argparse.Namespace(run=launch.open_window, command=None, project=project)
    from erlangcalc.cli.parser import parse

    try:
        return parse(words)
    finally:
        launch.finish_loading()


def main(arguments: Sequence[str] | None = None) -> int:
    if arguments is None:
        launch.begin_loading()
    from erlangcalc.cli import terminal

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=terminal.FALLBACK)
    options = _options(sys.argv[1:] if arguments is None else arguments)
    try:
        status = int(options.run(options))
        if sys.stdout:
            sys.stdout.flush()
    except InputError as error:
        return terminal.refuse(f"erlangcalc {options.command or ''}".strip(), error)
    except BrokenPipeError:
        # The reader, such as `head`, has had enough. Python would complain again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return 130
    return status
