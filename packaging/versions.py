"""The program's version in the form that each system wants.

Run by the release workflow, it checks a tag and prints whether the version is a pre-release.
"""

import argparse
import re
import sys

from common import VERSION, BuildError

_NUMBER = r"(?:0|[1-9]\d*)"
_FORM = re.compile(
    rf"{_NUMBER}\.{_NUMBER}\.{_NUMBER}"
    rf"(?P<early>(?:a|b|rc){_NUMBER})?(?:\.post{_NUMBER})?(?P<dev>\.dev{_NUMBER})?"
)


def check(version: str) -> re.Match[str]:
    """Refuses pip's other spellings, such as 1.2.0-rc1, which dpkg would put after 1.2.0."""
    if found := _FORM.fullmatch(version):
        return found
    raise BuildError(f"the version is {version}; write it like 1.2.0, 1.2.0rc1 or 1.2.0.dev1")


def is_prerelease(version: str) -> bool:
    return any(check(version).group("early", "dev"))


def numbers(version: str) -> tuple[int, int, int]:
    """For the fields of Windows and macOS that take numbers alone: 1.2.0rc1 is 1, 2, 0."""
    major, minor, patch = map(int, re.findall(r"\d+", version)[:3])
    return major, minor, patch


def dotted(version: str) -> str:
    return ".".join(map(str, numbers(version)))


def debian(version: str) -> str:
    """A tilde makes dpkg put a pre-release before its release, as pip does."""
    return re.sub(r"(?<=\d)\.?(a|b|rc|dev)(?=\d)", r"~\1", version).replace("~dev", "~~dev")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tag", nargs="?", help="the tag, if the run has one")
    tag = parser.parse_args().tag
    try:
        prerelease = is_prerelease(VERSION)
        if tag and tag != f"v{VERSION}":
            raise BuildError(f"the tag is {tag}, but erlangcalc/version.py says {VERSION}")
    except BuildError as error:
        print(f"The release cannot be made: {error}", file=sys.stderr)
        return 1
    print(f"prerelease={str(prerelease).lower()}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
