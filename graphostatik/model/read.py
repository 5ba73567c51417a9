"""Reading a model from a TOML file or a shipped example."""

import codecs
import os
import re
import tomllib
from pathlib import Path
from typing import Any

from graphostatik.errors import ModelError, nearest
from graphostatik.model.kinds import model_class

EXAMPLES = Path(__file__).parent.parent / "examples"
LARGEST_FILE = 2_000_000  # bytes


def examples() -> dict[str, Path]:
    """The shipped examples by name."""
    return {path.stem: path for path in sorted(EXAMPLES.glob("*.toml"))}


def load(path: str | os.PathLike[str]) -> Any:
    """Read a model file, or the shipped example of that name. Raises ModelError, naming every mistake."""
    name = os.fspath(path)
    try:
        return _parse(_decode(_read(name)))
    except ModelError as error:
        raise ModelError(*error.problems, source=name) from None


def _read(name: str) -> bytes:
    shipped = examples()
    try:
        with open(shipped[name] if name in shipped and not os.path.isfile(name) else name, "rb") as file:
            data = file.read(LARGEST_FILE + 1)
    except FileNotFoundError:
        hint = "" if Path(name).suffix or os.sep in name else f" or example; {nearest(name, shipped)}"
        raise ModelError(("", f"no such file{hint}")) from None
    except OSError as error:
        raise ModelError(("", f"cannot be read: {error.strerror}")) from None
    if len(data) > LARGEST_FILE:
        raise ModelError(("", f"is larger than {LARGEST_FILE // 10**6} MB, too large for a model"))
    return data


def _decode(data: bytes) -> str:
    """Text in UTF-8, UTF-16 or Windows-1252, tried in this order: a guess could misread the units."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    elif b"\0" in data[:2]:
        encodings = ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    else:
        encodings = ["utf-8-sig", "cp1252"]
    for encoding in encodings:
        try:
            return re.sub(r"\r\n?", "\n", data.decode(encoding))
        except UnicodeDecodeError:
            continue
    raise ModelError(("", "is not text in UTF-8, UTF-16 or Windows-1252"))


def _parse(text: str) -> Any:
    try:
        values = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise ModelError(_syntax(text, str(error))) from None
    kind = next((value for key, value in values.items() if key.lower() == "kind"), "arch")
    return model_class(kind)(**values)


def _syntax(text: str, message: str) -> tuple[str, str]:
    place = re.search(r" \(at line (\d+), column \d+\)", message)
    if not place:
        return "", f"is not valid TOML: {message}"
    line = text.split("\n")[int(place[1]) - 1].strip()
    cause = message[: place.start()]
    if re.search(r"=\s*[-+]?\d+,\d", line):
        cause = "a decimal comma; write a point, or put the value in quotes"
    elif re.search(r"=\s*[-+]?[\d.]+\s*[A-Za-z°]", line):
        cause = 'a value with a unit needs quotes, as "38 cm"'
    elif re.search("[“”„‘’]", line):
        cause = 'typographic quotes; use straight ones (")'
    return f"line {place[1]}", f"{cause}, in: {line[:80]}"
