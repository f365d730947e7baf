"""Makes a minimal Debian or Ubuntu under build/ and runs commands in it. Needs root."""

import os
import shutil
import subprocess
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from common import BUILD, BuildError, require_tool

_UBUNTU_SUITES = ("jammy", "noble")
_ENVIRONMENT = {
    "PATH": "/usr/sbin:/usr/bin:/sbin:/bin",
    "HOME": "/root",
    "LANG": "C.UTF-8",
    "DEBIAN_FRONTEND": "noninteractive",
}
# Takes the root, then triples of mode, source and target, then "--" and the command.
_MOUNT_AND_RUN = """
root=$1; shift
mount -t proc proc "$root/proc"
mount --rbind /dev "$root/dev"
while [ "$1" != -- ]; do
    mount --bind -o "$1" "$2" "$root$3"
    shift 3
done
shift
exec "$@"
"""


def mirror() -> str:
    """DEBIAN_MIRROR, or the one this machine's apt uses; "" leaves the choice to debootstrap."""
    if chosen := os.environ.get("DEBIAN_MIRROR"):
        return chosen
    if not shutil.which("apt-get"):
        return ""
    query = ["apt-get", "indextargets", "--format", "$(REPO_URI)", "Label: Debian"]
    found = subprocess.run(query, capture_output=True, text=True, check=False).stdout.split()
    return found[0] if found else ""


def _source(suite: str, root: Path) -> list[str]:
    if suite in _UBUNTU_SUITES:
        # libxcb-cursor0 is in universe.
        words = ["--components=main,universe", suite, str(root), os.environ.get("UBUNTU_MIRROR")]
    else:
        words = [suite, str(root), mirror()]
    return [word for word in words if word]


def make(name: str, suite: str, packages: Sequence[str] = ()) -> Path:
    """build/roots/`name`, with `packages` installed. Only a finished root is reused."""
    if os.geteuid():
        raise BuildError("A Debian root can only be made and entered by root: run this with sudo.")
    root = BUILD / "roots" / name
    record = root / "etc" / "root-recipe"
    recipe = " ".join([suite, *sorted(packages)])
    if record.is_file() and record.read_text() == recipe:
        return root
    tool = require_tool("debootstrap", "install the package debootstrap", "/usr/sbin/debootstrap")
    if root.exists():
        shutil.rmtree(root)
    root.mkdir(parents=True)
    print(f"Making a {suite} root in {root}; this takes a few minutes.", flush=True)
    command = [tool, "--variant=minbase", *_source(suite, root)]
    done = subprocess.run([*_unshare(), *command], capture_output=True, text=True, check=False)
    if done.returncode:
        raise BuildError(
            f"debootstrap failed:\n{(done.stdout + done.stderr)[-1000:]}\n"
            "Set DEBIAN_MIRROR or UBUNTU_MIRROR to use another mirror."
        )
    shutil.copyfile("/etc/hosts", root / "etc" / "hosts")
    # The root may be thrown away, so waiting for the disk after each file buys nothing.
    (root / "etc/dpkg/dpkg.cfg.d/unsafe-io").write_text("force-unsafe-io\n")
    if packages:
        install(root, *packages)
    record.write_text(recipe)
    return root


def install(root: Path, *packages: str) -> None:
    """Installs packages, or .deb files inside the root, with only what they depend on."""
    run(root, "apt-get", "-qq", "update")
    run(root, "apt-get", "-qq", "install", "--no-install-recommends", *packages)


def command_line(
    root: Path,
    *command: str | Path,
    user: str = "root",
    variables: Mapping[str, str] | None = None,
    binds: Mapping[Path, str] | None = None,
    read_only: Mapping[Path, str] | None = None,
) -> list[str]:
    """What runs `command` in the root, with none of this machine's environment variables.

    `binds` and `read_only` map folders of this machine to absolute paths in the root. They are
    mounted in a private namespace, so no mount outlives the command.
    """
    mounts = []
    for mode, folders in (("rw", binds), ("ro", read_only)):
        for source, target in (folders or {}).items():
            (root / target.lstrip("/")).mkdir(parents=True, exist_ok=True)
            mounts += [mode, str(source), target]
    chroot = require_tool("chroot", "install the package coreutils", "/usr/sbin/chroot")
    settings = [f"{key}={value}" for key, value in {**_ENVIRONMENT, **(variables or {})}.items()]
    return [
        *(*_unshare(), "sh", "-ec", _MOUNT_AND_RUN, "sh", str(root), *mounts, "--"),
        *(chroot, f"--userspec={user}:{user}", str(root), "/usr/bin/env", "-i", *settings),
        *map(str, command),
    ]


def run(
    root: Path,
    *command: str | Path,
    user: str = "root",
    variables: Mapping[str, str] | None = None,
    binds: Mapping[Path, str] | None = None,
    read_only: Mapping[Path, str] | None = None,
    check: bool = True,
    **options: Any,
) -> "subprocess.CompletedProcess[str]":
    """Runs `command_line`; further options go to subprocess.run."""
    line = command_line(
        root, *command, user=user, variables=variables, binds=binds, read_only=read_only
    )
    done = subprocess.run(line, check=False, encoding="utf-8", errors="replace", **options)
    if check and done.returncode:
        output = (done.stdout or "") + (done.stderr or "")
        words = " ".join(map(str, command))
        raise BuildError(f"`{words}` ended with status {done.returncode} in {root}.\n{output}")
    return done


def _unshare() -> list[str]:
    return [require_tool("unshare", "install the package util-linux"), "--mount"]
