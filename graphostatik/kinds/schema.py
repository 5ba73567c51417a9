"""The JSON Schema of a model file."""

from typing import Any

from pydantic.json_schema import models_json_schema

from graphostatik.kinds.registry import KINDS, kind_named

_BOUNDS = {"ge": "minimum", "le": "maximum", "gt": "exclusiveMinimum", "lt": "exclusiveMaximum"}


def schema() -> dict[str, Any]:
    references, definitions = models_json_schema([(kind_named(kind).model, "validation") for kind in KINDS])
    document = _with_standard_bounds(definitions)
    document["allOf"] = [
        {"if": _is_of_kind(kind), "then": reference} for kind, reference in zip(KINDS, references.values(), strict=True)
    ]
    document["properties"] = {"kind": {"enum": list(KINDS), "default": "arch"}}
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **document, "title": "graphostatik model"}


def _is_of_kind(kind: str) -> dict[str, Any]:
    """A file that names no kind is an arch."""
    return {"properties": {"kind": {"const": kind}}, "required": [] if kind == "arch" else ["kind"]}


def _with_standard_bounds(node: Any) -> Any:
    """pydantic leaves its own names on the bounds of values that pass through a validator."""
    if isinstance(node, dict):
        return {_BOUNDS.get(key, key): _with_standard_bounds(value) for key, value in node.items()}
    return [_with_standard_bounds(value) for value in node] if isinstance(node, list) else node
