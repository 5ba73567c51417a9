"""Reading a model from a TOML file or a shipped example."""

import os
import re
import tomllib
from collections.abc import Iterator
from pathlib import Path

from graphostatik.errors import ModelError, nearest
from graphostatik.input.document import Document
from graphostatik.input.encodings import decoded
from graphostatik.input.files import FOLDER, LARGEST_FILE, Unreadable, content
from graphostatik.kinds.registry import kind_named

EXAMPLES = Path(__file__).parent.parent / "examples"
FILE_KEYS = ("file", "intrados", "extrados")
_KEY = r"[^#\"']*=\s*"
SLIPS = {
    _KEY + r"""(\d[\d. /]*['"]|"[^"]*\d"")""": 'feet and inches are written as "1\'-9\\"" or "1 ft 9 in"',
    _KEY + r"[-+]?\d+,\d": "a decimal comma; write a point, or put the value in quotes",
    _KEY + r"[-+]?[\d.]+\s*(?![eE][-+\d]|[\d.])[A-Za-z°]": 'a value with a unit needs quotes, as "38 cm"',
    _KEY + "[“”„‘’]": 'typographic quotes; use straight ones (")',
    _KEY + r"(True|False|TRUE|FALSE)\b": "true and false are written in lower case",
    _KEY + r"(?!true|false|inf|nan)[A-Za-z]": "text needs quotes",
    _KEY + r'"[^"]*\\[^"\\ntu]': "a backslash in quotes; write a path with / instead",
    _KEY + r"[-+]?\.\d": "a number needs a digit before its point",
}


def examples() -> dict[str, Path]:
    """The shipped examples by name."""
    return {path.stem: path for path in sorted(EXAMPLES.glob("*.toml"))}


def read_model(path: str | os.PathLike[str]) -> Document:
    """Read a model file, or the shipped example of that name. Raises ModelError, naming every mistake."""
    name, file = os.fspath(path), _file_named(path)
    token = FOLDER.set(file.parent)
    try:
        text, doubts = decoded(content(file, LARGEST_FILE), file.name)
        model = _parse(text)
        model._of_its_text = doubts
        return model
    except Unreadable as error:
        hint = f" or example; {nearest(name, examples())}" if name == file.stem and not os.path.exists(name) else ""
        raise ModelError(("", f"{error}{hint}"), source=name) from None
    except ModelError as error:
        raise ModelError(*error.problems, source=name) from None
    finally:
        FOLDER.reset(token)


def files_named_in(path: str) -> list[Path]:
    """A model's own file and those that it names. None of them is read, and the model may be faulty."""
    file = _file_named(path)
    try:
        values = tomllib.loads(decoded(content(file, LARGEST_FILE), file.name)[0].replace("\xa0", " "))
    except (ValueError, RecursionError):
        return [file]
    return [file, *(file.parent / name.strip().replace("\\", "/") for name in _file_names(values) if "\0" not in name)]


def _file_names(values: object) -> Iterator[str]:
    if isinstance(values, list):
        for item in values:
            yield from _file_names(item)
    elif isinstance(values, dict):
        for key, value in values.items():
            yield from [value] if key.lower() in FILE_KEYS and isinstance(value, str) else _file_names(value)


def _file_named(path: str | os.PathLike[str]) -> Path:
    name, shipped = os.fspath(path), examples()
    return shipped[name] if name in shipped and not os.path.isfile(name) else Path(name)


def _parse(text: str) -> Document:
    try:
        values = tomllib.loads(text.replace("\xa0", " "))  # from a web page or a word processor
    except (ValueError, RecursionError) as error:
        raise ModelError(*_syntax_problems(text, str(error))) from None
    top = {key.lower(): value for key, value in values.items()}
    if "format" in top:  # a newer format may have any keys, so it is judged first
        Document(kind="", format=top["format"])
    for table, kind in {"dome": "dome", "vault": "cross-vault"}.items():
        if table in top and "kind" not in top and "arch" not in top:
            raise ModelError(("kind", f'is missing; a model with [{table}] begins with kind = "{kind}"'))
    model: Document = kind_named(top.get("kind", "arch")).model(**values)
    return model


def _syntax_problems(text: str, message: str) -> Iterator[tuple[str, str]]:
    """TOML stops at its first mistake. If that is a usual one, the other lines are searched for those too."""
    place = re.search(r" \(at line (\d+), column \d+\)", message)
    lines = text.split("\n")
    first = int(place[1]) if place else len(text.rstrip().split("\n"))
    for number, line in enumerate(lines[first - 1 : first + 2000], first):
        cause = next((words for pattern, words in SLIPS.items() if re.match(pattern, line[:500])), "")
        if cause or number == first:
            yield f"line {number}", f"{cause or re.sub(r' [(]at .*', '', message)[:200]}, in: {line.strip()[:80]}"
