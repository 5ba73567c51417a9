"""Words that are chosen before their language is."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Phrase:
    """The key of some words in a words/ folder, and the values to put in. A value may be a phrase itself."""

    key: str
    values: Mapping[str, Any] = field(default_factory=dict)


def phrase(key: str, /, **values: Any) -> Phrase:
    return Phrase(key, values)
