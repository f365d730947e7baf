"""Runs the release workflow's Linux job, read from release.yml, in a stand-in for its container.

Run it as root. The stand-in holds nothing that the container lacks, so a package that the job
forgets to install is missing here too. What the job uploads ends up in dist/.
"""

import argparse
import os
import shutil
import ssl
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import debian_root
from common import DIST, ROOT, BuildError, exit_status, run

WORKFLOW = ROOT / ".github/workflows/release.yml"
IMAGE = "python:3.11-bookworm"
# The part of the image that compiles Python and its optional modules, from the Dockerfiles of
# docker-library/buildpack-deps and docker-library/python.
_IMAGE_PACKAGES = (
    *("ca-certificates", "dpkg-dev", "gcc", "libc6-dev", "make", "xz-utils", "libbz2-dev"),
    *("libdb-dev", "libffi-dev", "libgdbm-dev", "liblzma-dev", "libncursesw5-dev", "libssl-dev"),
    *("libreadline-dev", "libsqlite3-dev", "tk-dev", "uuid-dev", "zlib1g-dev"),
)
# As the image does, less the optimising. Debian's own Python links to other libraries.
_COMPILE_PYTHON = """
cd "$(mktemp -d)"
sed -n 's/^deb /deb-src /p' /etc/apt/sources.list > /etc/apt/sources.list.d/source.list
apt-get -qq update
apt-get -qq source --download-only python3.11
tar --extract --strip-components=1 --file python3.11_*.orig.tar.?z
./configure --enable-shared --disable-test-modules --with-ensurepip
make -j "$(nproc)"
make install
ldconfig
rm -r "$PWD" /etc/apt/sources.list.d/source.list /var/lib/apt/lists/*
ln -s python3 /usr/local/bin/python
"""
_PATH = "/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin"
_WORKSPACE = "/workspace"
_CERTIFICATES = "/etc/host-certificates.pem"
_NETWORK_SETTINGS = ("PIP_INDEX_URL", "PIP_DEFAULT_TIMEOUT", "http_proxy", "https_proxy")

Step = dict[str, Any]


def read_steps(workflow: Path) -> list[Step]:
    """The Linux job's steps. Whatever this script would not run as GitHub does is refused."""
    try:
        import yaml
    except ImportError:
        raise BuildError("PyYAML is missing; install it with: pip install PyYAML") from None
    document = yaml.safe_load(workflow.read_text(encoding="utf-8"))
    job = document["jobs"]["linux"]
    if job.get("container") != IMAGE:
        raise BuildError(f"The job runs in {job.get('container')}, but this stands in for {IMAGE}.")
    unknown = {"env"} & document.keys() | {"env", "defaults", "strategy"} & job.keys()
    for step in job["steps"]:
        unknown |= step.keys() - {"name", "run", "uses", "with"}
        if "${{" in str(step):
            unknown.add("${{ }}")
        if _action(step) not in ("", "actions/checkout", "actions/upload-artifact"):
            unknown.add(step["uses"])
    if unknown:
        raise BuildError(f"The job uses what this cannot imitate: {', '.join(sorted(unknown))}.")
    return list(job["steps"])


def _action(step: Step) -> str:
    return str(step.get("uses", "")).partition("@")[0]


def image() -> Path:
    root = debian_root.make("image", "bookworm", _IMAGE_PACKAGES)
    if not (root / "usr/local/bin/python").is_symlink():
        print("Compiling Python; this takes a few minutes.", flush=True)
        debian_root.run(root, "sh", "-ec", _COMPILE_PYTHON, capture_output=True)
    return root


def _check_out(workspace: Path) -> None:
    """The files that git tracks or has been told to add, as they are now."""
    git = ("git", "-c", f"safe.directory={ROOT}")
    listed = run(*git, "ls-files", "-z", cwd=ROOT, capture_output=True)
    for name in map(os.fsdecode, listed.stdout.split(b"\0")):
        if (ROOT / name).is_file():
            (workspace / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, workspace / name)


def _variables(root: Path) -> Mapping[str, str]:
    """The image's PATH, and this machine's way to the package registries."""
    variables = {name: os.environ[name] for name in _NETWORK_SETTINGS if name in os.environ}
    if certificates := ssl.get_default_verify_paths().cafile:
        shutil.copyfile(certificates, root / _CERTIFICATES.lstrip("/"))
        variables["PIP_CERT"] = _CERTIFICATES
    return {**variables, "PATH": _PATH}


def run_steps(steps: list[Step], root: Path) -> None:
    workspace = root / _WORKSPACE.lstrip("/")
    workspace.mkdir()
    variables = _variables(root)
    for step in steps:
        print(f"== {step.get('name') or step.get('uses') or step['run']}", flush=True)
        if _action(step) == "actions/checkout":
            _check_out(workspace)
        elif _action(step) == "actions/upload-artifact":
            folder = workspace / step["with"]["path"]
            if not any(folder.glob("*")):
                raise BuildError(f"The job has nothing to upload in {step['with']['path']}.")
            shutil.copytree(folder, DIST, dirs_exist_ok=True)
        else:
            shell = ("env", "--chdir", _WORKSPACE, "bash", "-eo", "pipefail", "-c")
            debian_root.run(root, *shell, step["run"], variables=variables)


def check() -> None:
    steps, clean = read_steps(WORKFLOW), image()
    with tempfile.TemporaryDirectory(dir=clean.parent) as scratch:
        run("cp", "--archive", clean, Path(scratch, "root"))
        run_steps(steps, Path(scratch, "root"))
    print(f"The Linux job passed. Its files are in {DIST}.")


def main() -> int:
    argparse.ArgumentParser(description=__doc__).parse_args()
    return exit_status("check", check)


if __name__ == "__main__":
    sys.exit(main())
