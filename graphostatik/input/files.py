"""Finding a file, and reading it as bytes."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import Annotated, Any

from pydantic import PlainValidator, WithJsonSchema

from graphostatik.input.table import Mistake

FOLDER: ContextVar[Path] = ContextVar("folder", default=Path())  # of the model that is being read
MB = 10**6
LARGEST_FILE = 2  # MB, of a model file

Stamp = tuple[int, int] | None  # when a file was saved, and its size
_NOTED: ContextVar[dict[Path, Stamp] | None] = ContextVar("noted", default=None)


class Unreadable(ValueError):
    """The error for a file that is wrong or unclear, at a `line` if one can be named."""

    def __init__(self, cause: str, line: int | None = None) -> None:
        super().__init__(f"line {line}: {cause}" if line else cause)


@contextmanager
def reading(key: str, path: object) -> Iterator[None]:
    """Report a file that cannot be read as a mistake of the key that names it."""
    try:
        yield
    except Unreadable as error:
        raise Mistake(key, f"{path.name}: {error}" if isinstance(path, Path) else str(error)) from None


def located(value: Any) -> Path:
    """The absolute path, without "..", of a file that the model names."""
    if not isinstance(value, str | os.PathLike) or not os.fspath(value).strip() or "\0" in os.fspath(value):
        raise ValueError("must be the name of a file, in quotes")
    return in_folder(FOLDER.get(), os.fspath(value).strip().replace("\\", "/"))


def in_folder(folder: Path, name: str) -> Path:
    """The absolute path of a file that is named from this folder. Links are followed only as far as ".." needs."""
    path = Path()
    for part in (folder / name).absolute().parts:
        path = Path(os.path.realpath(path)).parent if part == ".." else path / part
    return path


File = Annotated[Path, PlainValidator(located), WithJsonSchema({"type": "string"})]


def stamp(path: Path) -> Stamp:
    try:
        state = os.stat(path)
    except (OSError, ValueError):
        return None
    return state.st_mtime_ns, state.st_size


@contextmanager
def noting_files() -> Iterator[dict[Path, Stamp]]:
    """Collects the files that are asked for meanwhile, as they were before they were read."""
    noted: dict[Path, Stamp] = {}
    token = _NOTED.set(noted)
    try:
        yield noted
    finally:
        _NOTED.reset(token)


def content(path: Path, largest: int) -> bytes:
    """The bytes of a file, which is refused if it has more than `largest` MB."""
    try:
        if not os.path.isfile(path) and path.parent.is_dir():  # as on Windows, letter case does not count
            alike = [other for other in path.parent.iterdir() if other.name.lower() == path.name.lower()]
            path = alike[0] if len(alike) == 1 else path
        if (noted := _NOTED.get()) is not None:
            noted.setdefault(path, stamp(path))
        if not os.path.isfile(path):
            raise Unreadable("is no ordinary file" if os.path.exists(path) else "no such file")
        with open(path, "rb") as file:
            data = file.read(largest * MB + 1)
    except OSError as error:
        raise Unreadable(f"cannot be read: {error.strerror}") from None
    if len(data) > largest * MB:
        raise Unreadable(f"is larger than the limit of {largest} MB")
    return data
