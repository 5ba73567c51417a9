"""Whether a file may be replaced: never if the run reads it, and only if it is ours unless the user named it."""

import os
import re
import zlib
from collections.abc import Iterable, Mapping
from pathlib import Path

from graphostatik.errors import PlateError

Identity = tuple[Path, str] | tuple[int, int]  # a real folder and a name, or a device and a file on it
SEAL = re.compile(rb"<!-- graphostatik ([0-9a-f]{8}) -->\n")
LARGEST = 500_000_000  # bytes; none of ours is larger
# How each format begins as we write it, and what else it holds. Programs that edit a file change one or the other.
SIGNATURES = (
    (b'<?xml version="1.0" encoding="utf-8" ?>\n<svg baseProfile="full"', b'<rect class="paper" fill="#ffffff"'),
    (b'<!doctype html>\n<html lang="', b'<rect class="paper" fill="#ffffff"'),
    (b"\x89PNG", b"tEXtSoftware\0graphostatik "),
    (b"%PDF", b"/Creator (graphostatik "),
    (b"  0\nSECTION\n", b"$VERSIONGUID\n  2\n{00000000-0000-0000-0000-000000000000}"),
)


def sealed(markup: bytes) -> bytes:
    """SVG or HTML with a checksum in its second line, since these can be edited as text and keep their signature."""
    first, _, rest = markup.partition(b"\n")
    return b"%s\n<!-- graphostatik %08x -->\n%s" % (first, zlib.crc32(markup), rest)


def is_ours(path: Path) -> bool:
    """Whether we wrote it, and no one has changed it since."""
    if not path.is_file() or path.stat().st_size > LARGEST:
        return False
    content = path.read_bytes()
    if not content.startswith((b"\x89PNG", b"%PDF")):
        content = content.replace(b"\r\n", b"\n")  # as git may check it out
    if seal := SEAL.search(content[:100]):
        return int(seal[1], 16) == zlib.crc32(content.replace(seal[0], b"", 1))
    if content.startswith(b"%PDF") and content.count(b"\n%%EOF") > 1:  # a viewer appends its annotations
        return False
    return any(content.startswith(start) and mark in content for start, mark in SIGNATURES)


def refuse_to_replace(files: Mapping[Path, bytes], named: Path | None, sources: frozenset[Identity]) -> None:
    """Raises PlateError if one of the `files` is among the `sources`, or is someone else's and not the `named` one."""
    for path, content in files.items():
        if identities([path]) & sources:
            raise PlateError(f"{path}: is read as input, and is not overwritten; give the output another name")
        if path.suffix.lower() == ".toml" and os.path.isfile(path):
            raise PlateError(f"{path}: is a model file, and is not overwritten; give the output another name")
        if path == named or not os.path.isfile(path) or is_ours(path) or _holds(path, content):
            continue
        is_a_table = path.suffix == ".csv"  # which has no room for a signature
        cause = "with other figures" if is_a_table else "and was not written by graphostatik or has been edited since"
        raise PlateError(f"{path}: exists, {cause}; move it, or give the output another name")


def _holds(path: Path, content: bytes) -> bool:
    return path.stat().st_size == len(content) and path.read_bytes() == content


def identities(paths: Iterable[Path]) -> frozenset[Identity]:
    """The keys by which files are known under any link or spelling. As in reading, letter case does not count."""
    found: set[Identity] = set()
    for path in paths:
        real = Path(os.path.realpath(path))
        found.add((real.parent, real.name.lower()))
        if os.path.exists(path):
            state = os.stat(path)
            found.add((state.st_dev, state.st_ino))
    return frozenset(found)
