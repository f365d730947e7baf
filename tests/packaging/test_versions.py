import itertools
import shutil
import subprocess
import sys

import common
import pytest
import versions
from packaging.version import Version

RISING = [
    *("1.2.0.dev1", "1.2.0a1.dev2", "1.2.0a1", "1.2.0b2", "1.2.0rc1", "1.2.0rc1.post1"),
    *("1.2.0rc2", "1.2.0rc10", "1.2.0", "1.2.0.post1.dev1", "1.2.0.post1", "1.2.1", "1.2.10"),
]


@pytest.mark.parametrize("version", RISING)
def test_a_version_is_read_as_pip_reads_it(version):
    assert versions.numbers(version) == Version(version).release
    assert versions.dotted(version) == Version(version).base_version
    assert versions.is_prerelease(version) == Version(version).is_prerelease


@pytest.mark.skipif(not shutil.which("dpkg"), reason="needs dpkg")
def test_dpkg_orders_versions_as_pip_does():
    assert sorted(RISING, key=Version) == RISING
    for older, newer in itertools.pairwise(map(versions.debian, RISING)):
        assert subprocess.run(["dpkg", "--compare-versions", older, "lt", newer]).returncode == 0


@pytest.mark.parametrize(
    "version", ["1.2", "1.2.0-rc1", "1.2.0RC1", "1.2.0rc", "1.02.0", "1.2.0+a"]
)
def test_other_spellings_are_refused(version):
    with pytest.raises(common.BuildError, match="write it like"):
        versions.check(version)


@pytest.mark.parametrize(
    ("version", "tag", "printed"),
    [
        ("1.2.0", "v1.2.0", "prerelease=false\n"),
        ("1.2.0rc1", "v1.2.0rc1", "prerelease=true\n"),
        ("1.2.0rc1", "", "prerelease=true\n"),
        ("1.2.0rc1", "v1.2.0", ""),
        ("1.2.0-rc1", "v1.2.0-rc1", ""),
    ],
)
def test_the_tag_must_name_the_version(monkeypatch, capsys, version, tag, printed):
    monkeypatch.setattr(versions, "VERSION", version)
    monkeypatch.setattr(sys, "argv", ["versions.py", tag])
    assert versions.main() == (0 if printed else 1)
    out, err = capsys.readouterr()
    assert out == printed
    assert printed or version in err
