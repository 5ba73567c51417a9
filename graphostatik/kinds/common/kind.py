"""What the package needs to know of a kind of model."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Generic, TypeVar

from graphostatik.drawing.blocks import Block, Grid, Words
from graphostatik.drawing.sheet import Catalogue, Desk, Drawing
from graphostatik.input.document import Document
from graphostatik.kinds.common.result import Result

ModelType = TypeVar("ModelType", bound=Document)
ResultType = TypeVar("ResultType", bound=Result)
Chapters = Mapping[str, Iterable[Block]]  # "assumptions", "loads", and "joints" or "values"


def tables_of(drawing: Drawing) -> Iterator[Block]:
    for panel in drawing.extras:
        if panel.columns:
            yield Words(panel.title, "subheading")
            yield Grid(panel.columns, panel.strong)


def plain_chapters(result: Result, summary: Drawing, desk: Desk) -> Chapters:
    """For a kind whose report needs one assumption and the tables of its plate."""
    return {"assumptions": [Words(desk.say(f"assume-{result.model.kind}"), "item")], "values": tables_of(summary)}


@dataclass(frozen=True)
class Kind(Generic[ModelType, ResultType]):
    """Its `model`, what solves it, the `catalogue` of its plates, and its own `chapters` of a report."""

    model: type[ModelType]
    solve: Callable[[ModelType], ResultType]
    catalogue: Callable[[ResultType], Catalogue]
    chapters: Callable[[ResultType, Drawing, Desk], Chapters] = plain_chapters
