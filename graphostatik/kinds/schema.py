"""The JSON Schema of a model file."""

from typing import Any

from pydantic.json_schema import models_json_schema

from graphostatik.kinds.registry import KINDS, kind_named

_BOUNDS = {"ge": "minimum", "le": "maximum", "gt": "exclusiveMinimum", "lt": "exclusiveMaximum"}


def schema() -> dict[str, Any]:
    references, definitions = models_json_schema([(kind_named(kind).model, "validation") for kind in KINDS])
    own = _standard(definitions)
    own["allOf"] = [
        {"if": {"properties": {"kind": {"const": kind}}, "required": ["kind"] * (kind != "arch")}, "then": reference}
        for kind, reference in zip(KINDS, references.values(), strict=True)
    ]
    own["properties"] = {"kind": {"enum": list(KINDS), "default": "arch"}}
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **own, "title": "graphostatik model"}


def _standard(node: Any) -> Any:
    """pydantic leaves its own names on the bounds of values that pass through a validator."""
    if isinstance(node, dict):
        return {_BOUNDS.get(key, key): _standard(value) for key, value in node.items()}
    return [_standard(value) for value in node] if isinstance(node, list) else node
