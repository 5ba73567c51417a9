"""What the package needs to know of a kind of model."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

from graphostatik.drawing.blocks import Block, Grid, Words
from graphostatik.drawing.sheet import Catalogue, Desk, Drawing, Verdict
from graphostatik.drawing.view import View
from graphostatik.input.document import Document
from graphostatik.kinds.common.result import Result
from graphostatik.masonry.check import Check, Origin

ModelType = TypeVar("ModelType", bound=Document)
ResultType = TypeVar("ResultType", bound=Result)


class Portrait(NamedTuple):
    """One situation: its `sketch`, the names of the `lines` in it by their tints, and the tables of its `forces`.

    `tints` has that of the line of each origin that was asked for, or None if it has no line.
    """

    sketch: View
    lines: Sequence[str]
    tints: Sequence[int | None]
    forces: Sequence[Block]
    shows_the_middle_third: bool = True


class Situated(NamedTuple):
    """What a kind knows of its situations: its load `cases`, and the `portrait` of some origins in one situation.

    A portrait's tables have the joints at the s that it is given. `factors` are those of a check that has no origin;
    there are none if no load enters it.
    """

    cases: Sequence[str]
    portrait: Callable[[Sequence[Origin], Collection[float]], Portrait]
    factors: Callable[[Check], Mapping[str, float]]


@dataclass(frozen=True)
class Chapters:
    """A kind's share of a report. `plates` are the names of those that the `verdict` needs."""

    verdict: Verdict
    plates: Sequence[str]
    assumptions: Sequence[Block]
    left_out: Sequence[Block] = ()
    loads: Sequence[Block] = ()
    situated: Situated | None = None
    values: Sequence[Block] = ()


def tables_of(drawing: Drawing) -> Iterator[Block]:
    for panel in drawing.extras:
        if panel.columns:
            yield Words(panel.title, "subheading")
            yield Grid(panel.columns, panel.strong)


def plain_chapters(result: Result, catalogue: Catalogue, desk: Desk) -> Chapters:
    """For a kind whose report needs one assumption, its plates, and the tables of the one that sums it up."""
    summary = catalogue.plates[catalogue.summarise](desk)
    return Chapters(
        verdict=catalogue.verdict(desk.say),
        plates=catalogue.whole,
        assumptions=[Words(desk.say(f"assume-{result.model.kind}"), "item")],
        values=list(tables_of(summary)),
    )


@dataclass(frozen=True)
class Kind(Generic[ModelType, ResultType]):
    """Its `model`, what solves it, the `catalogue` of its plates, and its own `chapters` of a report."""

    model: type[ModelType]
    solve: Callable[[ModelType], ResultType]
    catalogue: Callable[[ResultType], Catalogue]
    chapters: Callable[[ResultType, Catalogue, Desk], Chapters] = plain_chapters
