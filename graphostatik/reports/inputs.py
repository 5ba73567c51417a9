"""A model's input in the engineer's words, with symbols and units. A key without words appears as it is written."""

import hashlib
import json
import re
from collections.abc import Iterator, Mapping
from itertools import groupby
from typing import Any, NamedTuple

from graphostatik.drawing.blocks import Block, Grid, Prose
from graphostatik.drawing.sheet import Column
from graphostatik.input.document import Document
from graphostatik.input.table import Table
from graphostatik.language import Language, spoken, starting
from graphostatik.reports.quantities import notation

# The defaults that a reader must know.
IMPLIED = (
    *("kind", "span", "rise", "width", "friction_angle", "case", "pattern", "within", "alpha", "beta", "zeta"),
    *("gamma_G", "gamma_Q", "poisson", "bays", "cover", "finish", "E", "deflection", "weight", "slices", "row"),
)
UNFACTORED_CHECKS = ("kern", "mortar", "gaping", "herzog")
CHOICES = (
    *("kind", "method", "type", "shape", "cuts", "within", "half", "towards", "state"),
    *("compression", "positive_moment"),
)
ONE_ROW_EACH = ("fill", "load", "line", "check", "force", "component", "influence", "block")  # lists of tables
PAIRS = ("at", "vector", "pole", "from", "to")
MOST_ITEMS = 1000  # of a list that are written out
Values = Mapping[str, Any]
FILE_KEYS = ("file", "intrados", "extrados")


class Entry(NamedTuple):
    words: str
    symbol: str
    value: str
    unit: str

    @property
    def in_a_sentence(self) -> str:
        value = "\xa0".join(filter(None, (self.value, self.unit))).replace("\xa0°", "°")
        return f"{self.words} {self.symbol}\xa0=\xa0{value}" if self.symbol else f"{self.words}: {value}"


def input_chapter(model: Document, say: Language) -> Iterator[Block]:
    """A table for each of the model's; those of a list share one. Then how its files were read."""
    for (path, listed), group in groupby(_tables(model).items(), key=lambda table: _without_number(table[0])):
        kind = "blocks" if path.startswith("supports") else model.kind  # a vault's supports are written as those are
        tables = [_entries(kind, _name(path), values, say) for _, values in group]
        if path:
            yield Prose(_heading(path, model, say), "subheading")
        if listed:
            yield _rows(tables, say)
        else:
            yield _columns(tables[0], say) if tables[0] else Prose(say("input-defaults"))
    yield from (Prose(spoken(note, say)) for note in model.notes())


def _tables(model: Document) -> dict[str, Values]:
    """The model's tables by their paths, as "span[1].arch", or "" for the top. One of only other tables is left out."""
    given = dict(model.entries())
    tables: dict[str, dict[str, Any]] = {path: {} for path in ("", *_paths(model)) if path != "plate"}
    for whole, value in model.entries(implied=IMPLIED):
        path, _, key = whole.rpartition(".")
        if path != "plate" and whole not in ("title", "format"):
            tables[path][key] = value
    return {
        path: {key: value for key, value in values.items() if f"{path}.{key}" in given or _acts(path, key, values)}
        for path, values in tables.items()
        if values or not any(other.startswith(f"{path}.") for other in tables)
    }


def _paths(table: Table, prefix: str = "") -> Iterator[str]:
    """The paths of all tables within it, also of one that says something by being there at all, as a tie does."""
    for name, field in type(table).model_fields.items():
        value, key = getattr(table, name), prefix + (field.alias or name)
        items = {f"{key}[{i}]": item for i, item in enumerate(value, 1)} if isinstance(value, tuple) else {key: value}
        for path, item in items.items():
            if isinstance(item, Table):
                yield from (path, *_paths(item, f"{path}."))


def _acts(path: str, key: str, values: Values) -> bool:
    """Whether a default has any effect beside these other values."""
    conditions = {
        "pattern": values.get("case") != "dead",
        "case": bool(values.get("case")),
        "within": path == "abutment",
        "poisson": values.get("type") == "mortar",
        "width": path not in ("dome", "vault"),
        "zeta": "gamma_M" in values,
        **dict.fromkeys(("alpha", "beta"), "K" in values),
        **dict.fromkeys(("gamma_G", "gamma_Q"), values.get("type") not in UNFACTORED_CHECKS),
    }
    return conditions.get(key, True)


def _name(path: str) -> str:
    return path.rpartition(".")[2].partition("[")[0]


def _without_number(path: str) -> tuple[str, bool]:
    """A table's path without its number, and whether it had one to lose."""
    listed = _name(path) in ONE_ROW_EACH and path.endswith("]")
    return path.rpartition("[")[0] if listed else path, listed


def _heading(path: str, model: Document, say: Language) -> str:
    words, parts = starting("table-of-", say.code), []
    for name, number in re.findall(r"([^.\[]+)(?:\[(\d+)\])?", path):
        text = say.fill(words.get(name, name))
        if name == "span":  # a table may stand for several
            counts = [span.count for span in getattr(model, name)[: int(number)]]
            first, last = sum(counts[:-1]) + 1, sum(counts)
            text = say("one-span" if first == last else "spans", first=first, last=last)
        elif number and len(getattr(model, name, "..")) > 1:
            text = say("numbered-table", table=text, number=number)
        parts.append(text)
    return ": ".join(parts)


def _entries(kind: str, table: str, values: Values, say: Language) -> list[Entry]:
    words, entries = starting("quantity-", say.code), []
    for key, value in sorted(values.items(), key=lambda item: item[0] != "name"):
        symbol, unit, times = notation(kind, table, key, values)
        if isinstance(value, str):
            symbol, unit, text = "", "", _chosen(table, key, value, say)
        else:
            text = _written(value * times if isinstance(value, float) else value, key, say, inner=key in PAIRS)
        name = (
            words.get(f"in-{kind}-{table}-{key}")
            or words.get(f"in-{kind}-{key}")
            or words.get(f"{table}-{key}")
            or words.get(key)
        )
        entries.append(Entry(say.fill(name) if name else key, say.fill(symbol), text, unit))
    return entries


def _chosen(table: str, key: str, value: str, say: Language) -> str:
    """A choice in words. Only what the program offers is translated, and never a user's own text."""
    offered = key in CHOICES or (key in ("top", "thickness", "bedding") and value in ("find", "rigid"))
    if key == "case" and value in ("dead", "live"):
        return say(value)
    words = starting("choice-", say.code) if offered else {}
    return words.get(f"{table}-{value}") or words.get(value, value)


def _written(value: Any, key: str, say: Language, *, inner: bool = False) -> str:
    if isinstance(value, bool):
        return say("it-is-so" if value else "it-is-not-so")
    if isinstance(value, float):
        return say.number(value, ".8g")
    if isinstance(value, dict):
        items = [_item(key, name, item, say) for name, item in value.items()]
    elif isinstance(value, list):
        items = [_written(item, key, say, inner=True) for item in value]
    else:
        return str(value)
    if len(items) > MOST_ITEMS:
        items[MOST_ITEMS:] = [say("further-items", count=len(items) - MOST_ITEMS)]
    return f"({'; '.join(items)})" if inner else "; ".join(items)


def _item(key: str, name: str, item: Any, say: Language) -> str:
    """The words for one item of a value that is a small table: a taper, the factors, a truss's nodes or bearings."""
    if key == "supports" and isinstance(item, dict):
        return f"{name} ({', '.join(entry.in_a_sentence for entry in _entries('truss', 'bearing', item, say))})"
    if key == "thickness":
        name = say(f"depth-at-{name}")
    elif key == "factors" and name in ("dead", "live"):
        name = say(name)
    return f"{name} {_written(item, key, say, inner=True)}"


def _columns(entries: list[Entry], say: Language) -> Grid:
    words, symbols, values, units = zip(*entries, strict=True)
    columns = [
        Column(say("input-quantity"), "", words, left=True),
        Column(say("input-symbol"), "", symbols, left=True),
        Column(say("value"), "", values, left=True),
        Column(say("input-unit"), "", units, left=True),
    ]
    return Grid(columns, shares=(0.44, 0.11, 0.35, 0.1))


def _rows(tables: list[list[Entry]], say: Language) -> Grid:
    sentences = ["; ".join(entry.in_a_sentence for entry in entries) for entries in tables]
    columns = [
        Column(say("no"), "", [str(number) for number in range(1, len(tables) + 1)], left=True),
        Column(say("input-given"), "", sentences, left=True),
    ]
    return Grid(columns, shares=(0.06, 0.94))


def fingerprint(model: Document) -> str:
    """SHA-256 of all that the results depend on, data from other files too, however it was written."""
    values = model.model_dump(exclude={"plate", "title", "picture"}, exclude_defaults=True, warnings=False)
    text = json.dumps([model.kind, _without_file_names(values), model.measured()], sort_keys=True, default=str)
    return hashlib.sha256(text.encode()).hexdigest()


def _without_file_names(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _without_file_names(item) for key, item in value.items() if key not in FILE_KEYS}
    return [_without_file_names(item) for item in value] if isinstance(value, list | tuple) else value
