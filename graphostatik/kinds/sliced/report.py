"""The chapters of a report that domes and cross vaults share."""

from collections.abc import Callable, Collection, Iterator, Sequence

from graphostatik.drawing.blocks import Block, Words
from graphostatik.drawing.sheet import Catalogue, Desk
from graphostatik.kinds.common.kind import Chapters, Portrait, Situated, tables_of
from graphostatik.kinds.sliced.result import SlicedResult
from graphostatik.masonry.check import Origin


def chapters_of(
    result: SlicedResult,
    catalogue: Catalogue,
    desk: Desk,
    keys: tuple[Sequence[str], Sequence[str]],
    portrait: Callable[[Sequence[Origin], Collection[float]], Portrait],
) -> Chapters:
    """`keys` are those of the kind's assumptions, and of what it leaves out."""
    say, (assumed, left_out) = desk.say, keys
    tables = list(_tables(catalogue, "verdict", desk))
    return Chapters(
        verdict=catalogue.verdict(say),
        plates=catalogue.whole,
        assumptions=[
            Words(say(f"assume-{key}"), "item") for key in ("masonry", "sliding", "stress", "factors", *assumed)
        ],
        left_out=[Words(say(f"left-out-{key}"), "item") for key in (*left_out, "shell", "state", "time", "ground")],
        loads=[block for name, blocks in tables if name == "lamellae" for block in blocks],
        situated=Situated(result.model.cases, portrait, lambda _: {}),
        values=[block for name, blocks in tables if name not in ("lamellae", "checks") for block in blocks],
    )


def _tables(catalogue: Catalogue, plate: str, desk: Desk) -> Iterator[tuple[str, Sequence[Block]]]:
    """By their names, each under its heading."""
    drawing = catalogue.plates[plate](desk)
    blocks = list(tables_of(drawing))
    for number, panel in enumerate(panel for panel in drawing.extras if panel.columns):
        yield panel.name, blocks[2 * number : 2 * number + 2]
