"""The hash that ties a report to its model."""

import hashlib
import json
from typing import Any

from graphostatik.input.document import Document

FILE_KEYS = ("file", "intrados", "extrados")


def fingerprint(model: Document) -> str:
    """SHA-256 of all that the results depend on, data from other files too, however it was written."""
    values = model.model_dump(exclude={"plate", "title", "picture"}, exclude_defaults=True, warnings=False)
    text = json.dumps([model.kind, _without_file_names(values), model.measured()], sort_keys=True, default=str)
    return hashlib.sha256(text.encode()).hexdigest()


def _without_file_names(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _without_file_names(item) for key, item in value.items() if key not in FILE_KEYS}
    return [_without_file_names(item) for item in value] if isinstance(value, list | tuple) else value
