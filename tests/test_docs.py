"""The manual's examples give what they show, and its links lead somewhere."""

import doctest
import re
import shlex
import shutil
from pathlib import Path
from urllib.parse import unquote

import pytest

import erlangcalc
from erlangcalc import cli
from erlangcalc.calculators import CALCULATORS
from erlangcalc.framework import matching
from erlangcalc.importing.reading import OPTIONS

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
FENCE = re.compile(r"^( *)```(\w*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
LINK = re.compile(r"\]\(([^)\s]+)[^)]*\)|(?:src|href)=\"([^\"]+)\"")
PROGRAM = re.compile(r"(?:erlangcalc|python3? run\.py)(?: |$)(.*)")


def name(page):
    return page.relative_to(ROOT).as_posix()


def read(page):
    return page.read_text(encoding="utf-8")


def blocks(page, language):
    for indent, kind, body in FENCE.findall(read(page)):
        if kind == language:
            yield re.sub(f"(?m)^{indent}", "", body)


def commands():
    for page in PAGES:
        for block in blocks(page, "console"):
            for entry in re.split(r"(?m)^\$ ", re.sub(r"\\\n\s*", "", block))[1:]:
                command, _, shown = entry.partition("\n")
                yield pytest.param(command, shown, id=f"{name(page)}: {command}")


def matches(shown, printed):
    """Line for line. `...` alone on a line stands for any lines, and inside one for any text."""
    pattern = "".join(
        r"(?:.*\n)*" if line.strip() == "..." else re.escape(line).replace(r"\.\.\.", ".*") + "\n"
        for line in shown.rstrip().splitlines()
    )
    return re.fullmatch(pattern, re.sub(r"(?m) +$", "", printed.rstrip()) + "\n") is not None


def anchors(page):
    headings = re.findall(r"(?m)^#+ +(.*)", FENCE.sub("", read(page)))
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.fixture
def among_samples(monkeypatch, tmp_path):
    shutil.copytree(ROOT / "resources" / "samples", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


@pytest.mark.usefixtures("among_samples")
@pytest.mark.parametrize("page", [p for p in PAGES if any(blocks(p, "pycon"))], ids=name)
def test_python_examples(page):
    text = "\n".join(blocks(page, "pycon"))
    examples = doctest.DocTestParser().get_doctest(text, {}, name(page), str(page), 0)
    outcome = doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS).run(examples)
    assert outcome.attempted
    assert not outcome.failed


@pytest.mark.usefixtures("among_samples")
@pytest.mark.parametrize(("command", "shown"), list(commands()))
def test_command_examples(command, shown, capsys):
    program = PROGRAM.fullmatch(command)
    words = shlex.split(program[1], comments=True) if program else []
    assert words, "a console block is run, so it cannot open the window; use an sh block"
    try:
        status = cli.main(words)
    except SystemExit as stop:
        status = stop.code
    out, err = capsys.readouterr()
    assert matches(shown, out + err), f"it prints:\n{out}{err}"
    assert bool(status) == bool(err)


@pytest.mark.parametrize(
    ("shown", "right"),
    [
        ("a 1\nb 2\nc 3", True),
        ("a 1\n...", True),
        ("...\nb ...\n...", True),
        ("a 1", False),
        ("a 2\n...", False),
        ("a ...\nc 3", False),
        ("", False),
    ],
)
def test_only_dots_excuse_a_difference(shown, right):
    assert matches(shown, "a 1\nb 2\nc 3\n") == right


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_relative_links(page):
    broken = []
    for link in map("".join, LINK.findall(re.sub(r"`[^`\n]*`", "", FENCE.sub("", read(page))))):
        if re.match(r"[a-z]+:", link):
            continue
        path, _, anchor = unquote(link).partition("#")
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    assert not broken


def test_every_public_name_is_documented():
    page = read(ROOT / "docs" / "library.md")
    assert [public for public in erlangcalc.__all__ if f"`{public}" not in page] == []


def test_every_flag_is_documented():
    def flags_in(page):
        return set(re.findall(r"`(--[a-z-]+)", read(ROOT / "docs" / page)))

    documented = flags_in("command-line.md")
    assert "--mode" in documented
    in_guides = flags_in("guide/files.md") | flags_in("guide/log.md")
    assert {matching.flag(option.key) for kind in OPTIONS.values() for option in kind} <= in_guides
    for key, calculator in CALCULATORS.items():
        flags = {matching.flag(k) for k, row in calculator.rows.items() if matching.has_flag(row)}
        assert flags <= documented | flags_in(f"guide/{key}.md")


def test_every_mode_is_documented():
    table = read(ROOT / "docs" / "command-line.md")
    for key, calculator in CALCULATORS.items():
        if len(calculator.modes) > 1:
            (row,) = re.findall(rf"(?m)^\| `{key}` \| ((?:`\w+`,? )+)\|$", table)[:1]
            assert set(re.findall(r"\w+", row)) == {mode.key for mode in calculator.modes}


def pictures_in(page):
    return set(re.findall(r"images/([\w-]+)\.png", read(page)))


def test_every_guide_and_tutorial_has_a_picture():
    pages = [page for page in PAGES if page.parent.name in ("guide", "tutorials")]
    assert [name(page) for page in pages if not pictures_in(page)] == []


def test_the_script_makes_just_the_pictures_that_are_shown():
    scenes = "".join(map(read, (ROOT / "tests" / "pictures").glob("*.py")))
    made = set(re.findall(r'yield "([\w-]+)"', scenes))
    assert made == set().union(*map(pictures_in, PAGES))
    assert made == {path.stem for path in (ROOT / "docs" / "images").iterdir()}
