"""The plates that domes and cross vaults both have: the verdict, all lines together, and each line alone."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, TypeVar

from graphostatik.drawing.sheet import Catalogue, Drawing, DrawingContext, Plan, VerdictText
from graphostatik.language import Language, spoken
from graphostatik.parts.slices.lines import SlicedThrust
from graphostatik.parts.slices.result import SlicedResult
from graphostatik.presentation.drafting.live import live_if_any
from graphostatik.presentation.verdict_words import stated

AnyLine = TypeVar("AnyLine", bound=SlicedThrust[Any])
MOST_BESIDE = 4


def catalogue_of_lines(
    result: SlicedResult,
    plate: Callable[[Any, Any, Sequence[Any], DrawingContext], Drawing],
    sentences: Callable[[Language], Sequence[str]],
    *,
    supported: bool,
) -> Catalogue:
    """`plate` draws a result's line with some others beside it. A model's lines do not show how it is `supported`."""
    lines, own_lines = list(result.lines.values()), bool(result.model.line)
    first = next((line for line in lines if line.state), lines[0])
    plates: dict[str, Plan] = {
        "verdict": partial(plate, result, result.governing, [] if own_lines or supported else lines),
        "thrust": partial(plate, result, first, lines),
    }
    plates |= {name: partial(plate, result, line, []) for name, line in result.lines.items()}

    def in_words(say: Language) -> VerdictText:
        notes = (spoken(note, say) for note in result.notes[len(result.model.notes()) :])
        return stated(result.verdict, say, *sentences(say), *notes)

    return Catalogue(
        plates,
        default="thrust" if own_lines and result.verdict.holds and not supported else "verdict",
        whole=["verdict", *(line.name for line in lines if line.state and line.state is not result.governing.state)],
        summarise="verdict",
        verdict=in_words,
        lines=list(result.lines),
        own_names=frozenset(line.name for line in result.model.line if line.name),
        live=lambda name, context: live_if_any(result, name, context) if name == "verdict" else None,
    )


def beside(main: AnyLine, others: Sequence[AnyLine], context: DrawingContext) -> list[tuple[AnyLine, int]]:
    """Those that share the main line's masonry and loads, and so its load line. A small page has them on request."""
    if not main.state or main.request.type == "least-thickness":
        return []
    alike = [
        line
        for line in others
        if line.state and not _is_like(line, main) and line.request.type != "least-thickness"
        if abs(line.load - main.load) < 1e-9 * main.load
        and context.shows(line.name, "lines", usually=not context.brief)
    ]
    return [(line, tint) for tint, line in enumerate(alike[:MOST_BESIDE], 1)]


def _is_like(line: SlicedThrust[Any], main: SlicedThrust[Any]) -> bool:
    return line.name == main.name or (line.request.type == main.request.type == "safest" and main.name == "carried")


def in_the_legend(line: SlicedThrust[Any], say: Language, *, indexed: bool) -> str:
    words = say(f"sliced-line-{line.name if line.name in ('overall', 'carried') else line.request.type}")
    index = say.index(line.name)
    return f"{index}: {words}" if indexed and index not in words else words[:1].upper() + words[1:]


def steps(context: DrawingContext, own: dict[str, str]) -> dict[str, str]:
    """The sentences of a plate's steps, from the key that `own` gives for each."""
    return {step: context.say(f"step-{key}") for step, key in own.items()}
