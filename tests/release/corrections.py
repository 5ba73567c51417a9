"""The results that differ from the release's on purpose, each with its reason. Other tests show that they are right."""

from typing import NamedTuple


class Correction(NamedTuple):
    """`paths` is a pattern for dotted paths into the results of these `models`."""

    reason: str
    models: tuple[str, ...]
    paths: str


CORRECTIONS = []
