"""A model's input, as a table and as a hash."""

import hashlib
import json
import re
from collections.abc import Iterator
from itertools import islice
from typing import Any

from graphostatik.drawing.blocks import Grid
from graphostatik.drawing.language import Language
from graphostatik.drawing.sheet import Column
from graphostatik.input.document import Document

UNITS = {
    "m": "span rise right_springing thickness width top cover x from to height level length spread supports through at"
    " outline holes depth diameter wall web flange nodes",
    "kN": "horizontal load force H N vector pole",
    "kN/m": "spring weight",
    "kN/m²": "finish live",
    "kN/m³": "unit_weight fill_weight",
    "MPa": "strength E fk fb fm",
    "°": "haunch_angle spread_angle friction_angle bond_angle rotation angle",
    "K": "temperature",
    "1/K": "expansion",
    "m²": "shear_area",
    "m³": "W",
    "m⁴": "I",
    "m; kN": "axles",
}
_UNIT_OF = {key: unit for unit, keys in UNITS.items() for key in keys.split()}
IMPLIED = ("span", "rise", "width", "friction_angle", "case", "gamma_G", "gamma_Q")  # defaults that a reader must know
FILE_KEYS = ("file", "intrados", "extrados")
UNFACTORED_CHECKS = ("kern", "mortar", "gaping", "herzog")
MOST_ITEMS = 150  # of a list that are written out


def fingerprint(model: Document) -> str:
    """SHA-256 of all that the results depend on, data from other files too, however it was written."""
    values = model.model_dump(exclude={"plate", "title", "picture"}, exclude_defaults=True, warnings=False)
    text = json.dumps([model.kind, _without_file_names(values), model.measured()], sort_keys=True, default=str)
    return hashlib.sha256(text.encode()).hexdigest()


def _without_file_names(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _without_file_names(item) for key, item in value.items() if key not in FILE_KEYS}
    return [_without_file_names(item) for item in value] if isinstance(value, list | tuple) else value


def input_table(model: Document, say: Language) -> Grid:
    """One row for each table of the model."""
    entries = {
        key: value for key, value in model.entries(implied=IMPLIED) if not re.match(r"plate\.|title$|format$", key)
    }
    rows: dict[str, list[str]] = {}
    for whole, value in entries.items():
        table, _, key = whole.rpartition(".")
        table_type = entries.get(f"{table}.type")
        if key.startswith("gamma_") and table_type in UNFACTORED_CHECKS:
            continue
        entry = f"{key}\xa0=\xa0{_written(value, say)}"
        is_quantity = not isinstance(value, str) and whole != "truss.supports"
        if is_quantity and (unit := _unit(key, model.kind, table_type)):
            entry += f"\xa0{unit}"
        rows.setdefault(table, []).append(entry)
    texts = ["; ".join(row) for row in rows.values()]
    return Grid(
        [
            Column(say("table"), "", [table or "–" for table in rows], left=True),
            Column(say("values"), "", texts, left=True),
        ]
    )


def _unit(key: str, kind: str, table_type: str | None) -> str:
    if key == "value":  # of a load
        if table_type == "point":
            return "kN"
        return "kN/m" if kind in ("beam", "funicular") else "kN/m²"
    return "m" if (kind, key) == ("beam", "hinges") else _UNIT_OF.get(key, "")


def _written(value: Any, say: Language) -> str:
    if isinstance(value, dict):
        return "{" + _abridged(f"{key}: {_written(item, say)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return "[" + _abridged(_written(item, say) for item in value) + "]"
    if isinstance(value, float):
        return say.number(value, ".6g")
    return json.dumps(value) if isinstance(value, bool) else str(value)


def _abridged(items: Iterator[str]) -> str:
    shown = list(islice(items, MOST_ITEMS))
    if next(items, None) is not None:
        shown.append("…")
    return "; ".join(shown)
