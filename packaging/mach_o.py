"""Reads the oldest macOS that a program or library runs on, as Apple's loader.h lays it out."""

import struct
from pathlib import Path

_THIN, _UNIVERSAL = b"\xcf\xfa\xed\xfe", b"\xca\xfe\xba\xbe"
_HEADER_SIZE = 32
# Where the version is in LC_VERSION_MIN_MACOSX and in LC_BUILD_VERSION.
_VERSION_OFFSETS = {0x24: 8, 0x32: 12}


def oldest_macos(path: Path) -> tuple[int, int]:
    """The highest over the file's processors; (0, 0) for a file of another kind."""
    content = path.read_bytes()
    starts = [0]
    if content.startswith(_UNIVERSAL):
        (count,) = struct.unpack_from(">I", content, 4)
        starts = [struct.unpack_from(">I", content, 16 + 20 * i)[0] for i in range(count)]
    return max(_of_slice(content, start) for start in starts)


def _of_slice(content: bytes, start: int) -> tuple[int, int]:
    if content.startswith(_THIN, start):
        (count,) = struct.unpack_from("<I", content, start + 16)
        at = start + _HEADER_SIZE
        for _ in range(count):
            command, size = struct.unpack_from("<II", content, at)
            if offset := _VERSION_OFFSETS.get(command):
                _, minor, major = struct.unpack_from("<BBH", content, at + offset)
                return major, minor
            at += size
    return 0, 0
