"""Writing pages to files, so that a failure leaves an existing file whole."""

import os
import shutil
from collections.abc import Mapping, Sequence
from pathlib import Path

from graphostatik.drawing.page import Page
from graphostatik.errors import PlateError, nearest
from graphostatik.input.plate_settings import PlateSettings
from graphostatik.output.ownership import Identity, refuse_to_replace, sealed
from graphostatik.output.svg import svg

FORMATS = ("svg", "png", "pdf", "dxf", "html")


def format_of(path: Path) -> str:
    suffix = path.suffix.lower().lstrip(".")
    if suffix not in FORMATS:
        raise PlateError(f"{path}: the suffix names no format; {nearest(suffix, FORMATS)}")
    return suffix


def render(pages: Sequence[Page], path: Path, settings: PlateSettings, *, numbered: bool = False) -> dict[Path, bytes]:
    """The files for these pages: one PDF, or plate.svg, plate-2.svg and so on; if `numbered`, from plate-01.svg."""
    kind = format_of(path)
    names = [path, *(path.with_stem(f"{path.stem}-{number}") for number in range(2, len(pages) + 1))]
    if numbered:
        names = [path.with_stem(f"{path.stem}-{number:02}") for number in range(1, len(pages) + 1)]
    if kind == "svg":
        return {name: sealed(svg(page, outlines=settings.outlines)) for name, page in zip(names, pages, strict=True)}
    if kind == "dxf":
        from graphostatik.output import dxf  # ezdxf is slow to load

        return {name: dxf.dxf(page, full_size=settings.full_size) for name, page in zip(names, pages, strict=True)}
    from graphostatik.output import png_pdf  # matplotlib is slow to load

    if kind == "pdf":
        return {path: png_pdf.pdf(pages)}
    return {name: png_pdf.png(page, settings.dpi) for name, page in zip(names, pages, strict=True)}


def write(
    files: Mapping[Path, bytes], named: Path | None = None, sources: frozenset[Identity] = frozenset()
) -> list[Path]:
    """Write all files or none.

    None of the `sources` is replaced, and no file of someone else's but the one that the user has `named`.
    """
    try:
        refuse_to_replace(files, named, sources)
    except OSError as error:
        raise PlateError(f"{error.filename}: cannot be written: {error.strerror}") from None
    return write_atomically(files)


def write_atomically(files: Mapping[Path, bytes]) -> list[Path]:
    """Write all files beside their places, and only then move them there, over whatever files they find."""
    drafts: dict[Path, Path] = {}
    path = Path()
    try:
        for path, content in files.items():
            target = path.resolve()
            target.parent.mkdir(parents=True, exist_ok=True)
            drafts[path] = target.with_name(f".{os.urandom(6).hex()}.part")
            drafts[path].write_bytes(content)
            if target.is_dir():
                raise IsADirectoryError(0, "it is a folder")
            if target.exists():
                shutil.copymode(target, drafts[path])
        for path, draft in drafts.items():
            os.replace(draft, path.resolve())
    except OSError as error:
        raise PlateError(f"{path if path.name else error.filename}: cannot be written: {error.strerror}") from None
    finally:
        for draft in drafts.values():
            if draft.exists():
                draft.unlink()
    return list(files)
