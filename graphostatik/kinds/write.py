"""Writing a model as a TOML file, laid out as a person would write it."""

import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from graphostatik.errors import GraphostatikError
from graphostatik.input.document import Document, files_of
from graphostatik.input.files import LARGEST_FILE, MB, in_folder
from graphostatik.input.table import Table, as_given
from graphostatik.output.files import write_atomically
from graphostatik.output.ownership import identities

WIDTH = 120  # of a line, in characters
INDENT = "    "


def write_model(model: Document, path: Path, *, overwrite: bool = False) -> Path:
    """Write a model file. An existing one is replaced only with `overwrite`, and never if the model reads it."""
    if identities([path]) & identities(files_of(model)):
        raise GraphostatikError(f"{path}: is read by the model, and is not overwritten; give the model another name")
    if os.path.exists(path) and not os.path.isfile(path):
        raise GraphostatikError(f"{path}: is a folder, or no ordinary file; name a file, as vault.toml")
    if os.path.lexists(path) and not overwrite:
        raise GraphostatikError(f"{path}: exists; save with overwrite=True to replace it")
    try:
        content = model_text(model, path.parent).encode()
    except UnicodeEncodeError:
        raise GraphostatikError(f"{path}: the model names a file whose name is not valid Unicode") from None
    if len(content) > LARGEST_FILE * MB:
        raise GraphostatikError(
            f"{path}: would be larger than the limit of {LARGEST_FILE} MB for a model file; "
            "put the points or stones into a file of their own, and name that in the model"
        )
    return write_atomically({path: content})[0]


def model_text(model: Document, folder: Path) -> str:
    """The TOML text of a model, for a file in this folder."""
    values = {"kind": model.kind} | _given(model)
    if "plate" in values:  # what is built comes before how it is drawn
        values["plate"] = values.pop("plate")
    text = "\n".join(_lines(values, "", folder)) + "\n"
    return text.replace("\xa0", "\\u00a0")  # reading takes a bare no-break space for a space


def _given(table: Table) -> dict[str, Any]:
    """The values that were given, by their keys in a file. An empty table is left out if it is there by default."""
    values = {}
    for name, field in type(table).model_fields.items():
        value = getattr(table, name)
        is_implied = isinstance(value, Table) and field.default_factory is not None and not _given(value)
        if table.given(name) and not is_implied:
            values[field.alias or name] = as_given(value)
    return values


def _lines(values: dict[str, Any], prefix: str, folder: Path) -> Iterator[str]:
    """The lines of a table: its own keys, and then the tables within it, whose headers begin with the `prefix`."""
    sections: list[tuple[str, str, dict[str, Any]]] = []
    for key, value in values.items():
        name = prefix + _key(key)
        if isinstance(value, Table):
            sections.append((f"[{name}]", name, _given(value)))
        elif isinstance(value, tuple) and value and all(isinstance(item, Table) for item in value):
            sections += [(f"[[{name}]]", name, _given(item)) for item in value]
        elif len(line := f"{_key(key)} = {_inline(value, folder)}") <= WIDTH or not isinstance(value, dict | tuple):
            yield line
        elif isinstance(value, dict):
            sections.append((f"[{name}]", name, value))
        else:
            yield from (f"{_key(key)} = [", *_rows([_inline(item, folder) for item in value]), "]")
    for header, name, inner in sections:
        yield from ("", header, *_lines(inner, f"{name}.", folder))


def _rows(items: list[str]) -> Iterator[str]:
    """The items of a long list, as many to a line as fit."""
    row = ""
    for item in items:
        if row and len(f"{row} {item},") > WIDTH:
            yield row
            row = ""
        row += f" {item}," if row else f"{INDENT}{item},"
    yield row


def _inline(value: Any, folder: Path) -> str:
    """A value as TOML on one line. tomlkit spells the single values only, since its long lists are slow to build."""
    import tomlkit  # no command needs it

    if isinstance(value, Table | dict):
        values = _given(value) if isinstance(value, Table) else value
        pairs = ", ".join(f"{_key(key)} = {_inline(item, folder)}" for key, item in values.items())
        return f"{{ {pairs} }}" if pairs else "{}"
    if isinstance(value, tuple | list):
        return f"[{', '.join(_inline(item, folder) for item in value)}]"
    if isinstance(value, Path):
        value = _named_from(folder, value)
    spelt: str = tomlkit.item(value.item() if hasattr(value, "item") else as_given(value)).as_string()
    return spelt


def _key(key: str) -> str:
    import tomlkit

    return tomlkit.key(key).as_string()


def _named_from(folder: Path, file: Path) -> str:
    """The name by which a model in this folder finds the file: a relative one, if there is any."""
    for start in (folder, os.path.realpath(folder)):
        with suppress(ValueError):  # on Windows, it may lie on another drive
            name = Path(os.path.relpath(file, start)).as_posix()
            if name == name.strip() and in_folder(folder, name) == file:
                return name
    return file.as_posix()
