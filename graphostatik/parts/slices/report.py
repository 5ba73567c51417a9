"""The chapters of a report that domes and cross vaults share."""

from collections.abc import Callable, Collection, Sequence
from typing import Any

from graphostatik.assessment.check import Origin
from graphostatik.drawing.blocks import Prose
from graphostatik.drawing.sheet import Catalogue, DrawingContext
from graphostatik.parts.slices.lines import SlicedThrust
from graphostatik.parts.slices.plates.catalogue import in_the_legend
from graphostatik.parts.slices.plates.half_arch import HalfForm
from graphostatik.parts.slices.result import SlicedResult
from graphostatik.presentation.kind import Chapters, Situated, SituationFigure, tables_of


def chapters_of(
    result: SlicedResult,
    catalogue: Catalogue,
    context: DrawingContext,
    keys: tuple[Sequence[str], Sequence[str]],
    portrait: Callable[[Sequence[Origin], Collection[float]], SituationFigure],
) -> Chapters:
    """The chapters of a report. `keys` are those of the kind's assumptions, and of what it leaves out."""
    say, (assumed, left_out) = context.say, keys
    panels = catalogue.plates["verdict"](context).extras
    return Chapters(
        verdict=catalogue.verdict(say),
        plates=catalogue.whole,
        assumptions=[
            Prose(say(f"assume-{key}"), "item") for key in ("masonry", "sliding", "stress", "factors", *assumed)
        ],
        left_out=[Prose(say(f"left-out-{key}"), "item") for key in (*left_out, "shell", "state", "time", "ground")],
        loads=list(tables_of(panel for panel in panels if panel.name == "lamellae")),
        situated=Situated(result.model.cases, portrait, lambda _: {}),
        values=list(tables_of(panel for panel in panels if panel.name not in ("lamellae", "checks"))),
    )


def sketched(form: HalfForm, line: SlicedThrust[Any], members: int, origins: Sequence[Origin]) -> SituationFigure:
    """The sketch of a situation: the section in `form`, with the line in so many of its members."""
    if not line.state:
        return SituationFigure(form.view, [], [None] * len(origins), [])
    for own in line.lines[:members]:
        form.thrust(own, 0, "thrust")
    return SituationFigure(form.view, [in_the_legend(line, form.context.say, indexed=False)], [0] * len(origins), [])
