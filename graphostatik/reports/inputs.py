"""A model's input, as a table and as a hash."""

import hashlib
import json
import re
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


def fingerprint(model: Document) -> str:
    """SHA-256 of all that the results depend on, data from other files too, however it was written."""
    values = model.model_dump(exclude={"plate", "title", "picture"}, exclude_defaults=True, warnings=False)
    text = json.dumps([model.kind, _placeless(values), model.measured()], sort_keys=True, default=str)
    return hashlib.sha256(text.encode()).hexdigest()


def _placeless(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _placeless(own) for key, own in value.items() if key not in ("file", "intrados", "extrados")}
    return [_placeless(own) for own in value] if isinstance(value, list | tuple) else value


def input_table(model: Document, say: Language) -> Grid:
    """One row for each table of the model."""
    entries = {
        key: value for key, value in model.entries(implied=IMPLIED) if not re.match(r"plate\.|title$|format$", key)
    }
    rows: dict[str, list[str]] = {}
    for whole, value in entries.items():
        table, _, key = whole.rpartition(".")
        unit = _UNIT_OF.get(key, "")
        if key == "value":
            unit = (
                "kN"
                if entries[f"{table}.type"] == "point"
                else "kN/m"
                if model.kind in ("beam", "funicular")
                else "kN/m²"
            )
        if key.startswith("gamma_") and entries.get(f"{table}.type") in ("kern", "mortar", "gaping", "herzog"):
            continue
        unit = (
            "m"
            if (model.kind, key) == ("beam", "hinges")
            else ""
            if isinstance(value, str) or whole == "truss.supports"
            else unit
        )
        rows.setdefault(table, []).append(f"{key}\xa0=\xa0{_written(value, say)}" + f"\xa0{unit}" * bool(unit))
    texts = ["; ".join(row) for row in rows.values()]
    return Grid(
        [
            Column(say("table"), "", [table or "–" for table in rows], left=True),
            Column(say("values"), "", texts, left=True),
        ]
    )


def _written(value: Any, say: Language) -> str:
    if isinstance(value, dict):
        return (
            "{"
            + "; ".join(f"{key}: {_written(own, say)}" for key, own in list(value.items())[:150])
            + "; …" * (len(value) > 150)
            + "}"
        )
    if isinstance(value, list):
        return "[" + "; ".join(_written(own, say) for own in value[:150]) + "; …" * (len(value) > 150) + "]"
    return (
        say.number(value, ".6g")
        if isinstance(value, float)
        else json.dumps(value)
        if isinstance(value, bool)
        else str(value)
    )
