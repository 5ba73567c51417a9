"""The chapters of a report that domes and cross vaults share."""

from collections.abc import Callable, Collection, Iterator, Sequence

from graphostatik.assessment.check import Origin
from graphostatik.drawing.blocks import Block, Prose
from graphostatik.drawing.sheet import Catalogue, DrawingContext
from graphostatik.parts.slices.result import SlicedResult
from graphostatik.presentation.kind import Chapters, Situated, SituationFigure, tables_of


def chapters_of(
    result: SlicedResult,
    catalogue: Catalogue,
    context: DrawingContext,
    keys: tuple[Sequence[str], Sequence[str]],
    portrait: Callable[[Sequence[Origin], Collection[float]], SituationFigure],
) -> Chapters:
    """`keys` are those of the kind's assumptions, and of what it leaves out."""
    say, (assumed, left_out) = context.say, keys
    tables = list(_tables(catalogue, "verdict", context))
    return Chapters(
        verdict=catalogue.verdict(say),
        plates=catalogue.whole,
        assumptions=[
            Prose(say(f"assume-{key}"), "item") for key in ("masonry", "sliding", "stress", "factors", *assumed)
        ],
        left_out=[Prose(say(f"left-out-{key}"), "item") for key in (*left_out, "shell", "state", "time", "ground")],
        loads=[block for name, blocks in tables if name == "lamellae" for block in blocks],
        situated=Situated(result.model.cases, portrait, lambda _: {}),
        values=[block for name, blocks in tables if name not in ("lamellae", "checks") for block in blocks],
    )


def _tables(catalogue: Catalogue, plate: str, context: DrawingContext) -> Iterator[tuple[str, Sequence[Block]]]:
    """By their names, each under its heading."""
    drawing = catalogue.plates[plate](context)
    blocks = list(tables_of(drawing))
    for number, panel in enumerate(panel for panel in drawing.extras if panel.columns):
        yield panel.name, blocks[2 * number : 2 * number + 2]
