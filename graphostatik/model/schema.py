"""The JSON Schema of a model file."""

from typing import Any

from graphostatik.model.document import ArchModel

_BOUNDS = {"ge": "minimum", "le": "maximum", "gt": "exclusiveMinimum", "lt": "exclusiveMaximum"}


def schema() -> dict[str, Any]:
    own = _standard(ArchModel.model_json_schema())
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **own, "title": "graphostatik model"}


def _standard(node: Any) -> Any:
    """pydantic leaves its own names on the bounds of values that pass through a validator."""
    if isinstance(node, dict):
        return {_BOUNDS.get(key, key): _standard(value) for key, value in node.items()}
    return [_standard(value) for value in node] if isinstance(node, list) else node
