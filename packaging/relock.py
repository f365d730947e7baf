"""Rewrites each system's lock from locks/wanted.in. Needs uv."""

import os
import sys

import macos
from common import PACKAGING, BuildError, require_tool, run

TARGETS = {
    "linux": "x86_64-manylinux_2_28",
    "windows": "x86_64-pc-windows-msvc",
    "macos": "aarch64-apple-darwin",
}


def main() -> None:
    uv = require_tool("uv", "install it with: pip install uv")
    for name, target in TARGETS.items():
        run(
            *(uv, "pip", "compile", "wanted.in", "--quiet", "--generate-hashes", "--no-annotate"),
            *("--only-binary=:all:", "--python-version=3.11", f"--python-platform={target}"),
            *("--custom-compile-command=python packaging/relock.py", f"--output-file={name}.txt"),
            cwd=PACKAGING / "locks",
            env={**os.environ, "MACOSX_DEPLOYMENT_TARGET": macos.OLDEST},
        )


if __name__ == "__main__":
    try:
        main()
    except BuildError as error:
        sys.exit(str(error))
