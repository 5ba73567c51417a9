"""What the package needs to know of a kind of model."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

from graphostatik.assessment.check import Check, Origin
from graphostatik.drawing.blocks import Block, Grid, Prose
from graphostatik.drawing.sheet import Catalogue, DrawingContext, Panel, VerdictText
from graphostatik.drawing.view import View
from graphostatik.input.document import Document
from graphostatik.presentation.result import Result

ModelType = TypeVar("ModelType", bound=Document)
ResultType = TypeVar("ResultType", bound=Result)


class SituationFigure(NamedTuple):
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
    portrait: Callable[[Sequence[Origin], Collection[float]], SituationFigure]
    factors: Callable[[Check], Mapping[str, float]]


@dataclass(frozen=True)
class Chapters:
    """A kind's share of a report. `plates` are the names of those that the `verdict` needs."""

    verdict: VerdictText
    plates: Sequence[str]
    assumptions: Sequence[Block]
    left_out: Sequence[Block] = ()
    loads: Sequence[Block] = ()
    situated: Situated | None = None
    values: Sequence[Block] = ()


def tables_of(panels: Iterable[Panel]) -> Iterator[Block]:
    """The tables among these panels, each under its heading."""
    for panel in panels:
        if panel.columns:
            yield Prose(panel.title, "subheading")
            yield Grid(panel.columns, panel.strong)


def plain_chapters(result: Result, catalogue: Catalogue, context: DrawingContext) -> Chapters:
    """The chapters of a plain kind: one assumption, its plates, and the tables of the plate that sums it up."""
    summary = catalogue.plates[catalogue.summarise](context)
    return Chapters(
        verdict=catalogue.verdict(context.say),
        plates=catalogue.whole,
        assumptions=[Prose(context.say(f"assume-{result.model.kind}"), "item")],
        values=list(tables_of(summary.extras)),
    )


@dataclass(frozen=True)
class Kind(Generic[ModelType, ResultType]):
    """A kind: its `model`, what solves it, the `catalogue` of its plates, and its own `chapters` of a report."""

    model: type[ModelType]
    solve: Callable[[ModelType], ResultType]
    catalogue: Callable[[ResultType], Catalogue]
    chapters: Callable[[ResultType, Catalogue, DrawingContext], Chapters] = plain_chapters
