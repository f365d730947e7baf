"""Prints the benchmarks; docs/performance.md has the method. Each module of topics/ is one."""

import argparse
import multiprocessing
import os
import platform
from concurrent.futures import ProcessPoolExecutor
from importlib.metadata import version
from pathlib import Path

from tests.benchmarks import measure

TOPICS = sorted(path.stem for path in (Path(__file__).parent / "topics").glob("*.py"))


def print_table(rows):
    """Rows are dicts with the same keys. The result is Markdown, ready for the manual."""
    lines = [list(rows[0]), *([str(cell) for cell in row.values()] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    lines.insert(1, ["-" * width for width in widths])
    for line in lines:
        print("|", " | ".join(map(str.ljust, line, widths)), "|", flush=True)


def main():
    parser = argparse.ArgumentParser(prog="python run.py benchmark")
    parser.add_argument("topics", nargs="*", help=f"any of {', '.join(TOPICS)}; all if left out")
    topics = parser.parse_args().topics or TOPICS
    if unknown := set(topics) - set(TOPICS):
        parser.error(f"no topic {', '.join(unknown)}; choose from {', '.join(TOPICS)}")
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the program sets it
    packages = ("numpy", "scipy", "PySide6-Essentials", "pyqtgraph")
    print(f"{platform.system()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    print(", ".join(f"{name} {version(name)}" for name in packages))
    for topic in topics:
        # In a process of its own: memory that one topic has freed would flatter the next.
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
            heading, rows = process.submit(measure, topic).result()
        print(f"\n{topic}: {heading}\n")
        print_table(rows)


if __name__ == "__main__":
    main()
