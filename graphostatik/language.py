"""The plates' words in English and German, and their numbers.

Each folder keeps its words in words/*.toml, as key = [English, German], or as one formula for both. In them x_[i] is a
subscript and ~ a space that does not break. A float in {braces} is set to four significant digits, or three on a plate,
or with :m as a length in metres. A name with :line is that of a thrust line. A table that is `like` another takes
from that whatever it does not give itself.
"""

import math
import re
import tomllib
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path
from string import Formatter
from typing import Any

from graphostatik.phrase import Phrase

LANGUAGES = ("en", "de")
DOWN, UP = "\x0e", "\x0f"  # a subscript stands between these. Models cannot hold them, so users' text is no markup


@cache
def books() -> list[Path]:
    """The files of words, from the folders of the package, and from those of its parts and kinds."""
    package = Path(__file__).parent
    return sorted(path for folders in ("*", "*/*") for path in package.glob(f"{folders}/words/*.toml"))


@cache
def _index() -> dict[str, Path]:
    """The file of each key or table. Finding the keys is many times as fast as parsing the files."""
    heads = re.compile(r'^(?:([\w-]+) =|\["?([^"\]]+)"?\]$)', re.MULTILINE)
    index = {}
    for path in books():
        in_tables = False
        for key, table in heads.findall(path.read_text(encoding="utf-8")):
            if table:
                index[f"{table}."], in_tables = path, True
            elif not in_tables:
                index[key] = path
    return index


@cache
def book(path: Path) -> dict[str, list[str]]:
    words: dict[str, list[str]] = {}
    for key, entry in tomllib.loads(path.read_text(encoding="utf-8")).items():
        entries = {f"{key}.{name}": text for name, text in entry.items()} if isinstance(entry, dict) else {key: entry}
        words |= {name: [text, text] if isinstance(text, str) else text for name, text in entries.items()}
    return words


@cache
def _versions(key: str) -> list[str]:
    table, dot, _ = key.partition(".")
    words = book(_index()[table + dot])
    if key not in words and f"{table}.like" in words:
        return _versions(key.replace(table, words[f"{table}.like"][0], 1))
    return words[key]


def starting(prefix: str, code: str) -> dict[str, str]:
    """The templates whose keys start alike, by the rest of their keys."""
    keys = [key for key in _index() if key.startswith(prefix)]
    return {key.removeprefix(prefix): _versions(key)[LANGUAGES.index(code)] for key in keys}


@dataclass(frozen=True)
class Language(Formatter):
    """Call it with a key and the values to put in.

    >>> Language("de").fill("{a} kN, {b:m} m, {c:+.2f}", a=32.6769, b=0.6, c=-0.001)
    '32,68 kN, 0,60 m, 0,00'

    `own_names` are the names that the user gave to lines; all others are put in the language. Without them, as in
    a terminal, each line keeps its key. `on_a_plate`, a figure has no more digits than a drawing is good for.
    """

    code: str
    own_names: frozenset[str] | None = None
    on_a_plate: bool = False

    def __call__(self, key: str, /, **values: object) -> str:
        return self.fill(_versions(key)[LANGUAGES.index(self.code)], **values)

    def fill(self, template: str, /, **values: object) -> str:
        """For formulas, which are the same in every language."""
        return self.format(_marked_up(template), **values)

    def number(self, value: float | None, spec: str = "") -> str:
        if value is None or not math.isfinite(value):
            return "–"
        if spec == "m":
            spec = ".3f" if self._needs_millimetres(value) else ".2f"
        if self.on_a_plate:
            value *= 1 + 1e-12  # a half is rounded up, as by hand, on whichever side of it the last bit fell
        text = format(value, spec or digits(value, 3 if self.on_a_plate else 4))
        if not float(text):
            text = text.lstrip("+-")
        return text.replace("-", "−").replace(".", "," if self.code == "de" else ".")

    def _needs_millimetres(self, length: float) -> bool:
        if abs(length - round(length, 2)) < 2e-4:
            return False
        if self.on_a_plate:  # only if it was given so, or is very short
            return abs(length - round(length, 3)) < 1e-7 or abs(length) < 0.3
        return abs(length) < 2

    def line(self, name: str) -> str:
        """What a thrust line is called.

        >>> Language("de", frozenset()).line("span-2"), Language("de", frozenset({"mean"})).line("mean")
        ('Feld 2', 'mean')
        """
        return self._of_a_line("line-name", name)

    def index(self, name: str) -> str:
        """The subscript that a thrust line gives to its pole and its thrust."""
        return self._of_a_line("line-index", name)

    def _of_a_line(self, table: str, name: str) -> str:
        parts = re.fullmatch(r"([a-z-]+?)(?:-(\d+))?(′*)", name)
        if self.own_names is None or name in self.own_names or not parts:
            return name
        key = f"{table}.{parts[1]}"
        if key not in book(_index()[f"{table}."]):
            return name
        return self(key, number=parts[2] or "").strip() + parts[3]

    def format_field(self, value: Any, format_spec: str) -> str:
        if format_spec == "line":
            return self.line(value)
        return self.number(value, format_spec) if value is None or isinstance(value, float) else format(value)


def digits(largest: float, significant: int = 4) -> str:
    """The format that gives a value, or the largest of a column, so many significant digits."""
    if abs(largest) < 1e-9:
        return ".0f"
    return f".{min(max(significant - 1 - math.floor(math.log10(abs(largest)) + 1e-9), 0), 7)}f"


def letter(number: int) -> str:
    """
    >>> letter(0), letter(27)
    ('a', 'ab')
    """
    return (letter(number // 26 - 1) if number >= 26 else "") + chr(ord("a") + number % 26)


def roman(number: int) -> str:
    """
    >>> roman(14), roman(49)
    ('XIV', 'XLIX')
    """
    ones = ["", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"]
    return "C" * (number // 100) + ones[number // 10 % 10].translate(str.maketrans("IVX", "XLC")) + ones[number % 10]


ENGLISH = Language("en")


@lru_cache(maxsize=4096)
def _marked_up(template: str) -> str:
    """With subscripts for _[…], and spaces that do not break for ~."""
    return re.sub(r"_\[(.*?)\]", rf"{DOWN}\1{UP}", template).replace("~", "\xa0")


def spoken(words: Phrase, say: Language) -> str:
    return say(words.key, **{k: spoken(v, say) if isinstance(v, Phrase) else v for k, v in words.values.items()})


def in_english(words: Phrase) -> str:
    """For a terminal, or for plain data."""
    return plain(spoken(words, ENGLISH))


def sub(symbol: str, index: object) -> str:
    """A symbol with a subscript."""
    return f"{symbol}{DOWN}{index}{UP}"


def plain(text: str) -> str:
    """For a terminal, which has no subscripts."""
    return text.replace(DOWN, "_").replace(UP, "").replace("\xa0", " ")
