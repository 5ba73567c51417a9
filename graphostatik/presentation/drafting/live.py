"""A construction as plain data, for the page's script to replay and draw."""

from collections.abc import Iterator
from typing import Any

from graphostatik.drawing.sheet import DrawingContext
from graphostatik.drawing.style import Style
from graphostatik.errors import ConstructionError
from graphostatik.language import Language, starting
from graphostatik.presentation.drafting.figures import DraftedFigure, figures_of, typeset
from graphostatik.presentation.result import Constructed
from graphostatik.statics.construction import Construction
from graphostatik.statics.elements import Element, Line, Point, Words
from graphostatik.statics.record import HIDDEN

STATES = ("tension", "compression", "idle", "dimension", "bearing", "rule")  # pens that the script picks itself


def live_data(construction: Construction, context: DrawingContext) -> dict[str, Any]:
    """The data for the page's script. A source in `record` is an earlier element's index, or a constant in a list."""
    say, style, figures = context.say, context.style, figures_of(construction)
    pens = {(figure.pen.role, figure.pen.tint) for figure in figures if figure.shape not in ("bearing", "bar")}
    messages = {one.index: one.label for one in construction if one.operation == "require"}
    messages |= {one.index: say("outline-crossed") for one in construction if one.operation == "outline"}
    return {
        "record": [
            [element.operation, *(one.index if isinstance(one, Element) else [one] for one in element.sources)]
            for element in construction
        ],
        "messages": messages,
        "figures": [_figure(figure) for figure in figures],
        "handles": list(_handles(construction, say)),
        "sliders": [
            [one.number.index, typeset(one.number.label), one.low, one.high, one.unit] for one in construction.sliders
        ],
        "answers": [[one.number.index, typeset(one.label), one.unit] for one in construction.answers],
        "conclusion": _words(construction.conclusion),
        "pens": {f"{role} {tint}": _pen(style, role, tint) for role, tint in sorted(pens | {(s, 0) for s in STATES})},
        "unit": construction.force_unit,
        "loadUnit": construction.load_unit,
        "titles": {name: say(f"{name}-diagram") for name in ("form", "force")},
        "words": starting("live-", say.code),
    }


def live_if_any(result: Constructed, _: str, context: DrawingContext) -> dict[str, Any] | None:
    """The live data for any plate of a result, or None if its lines cannot be constructed."""
    try:
        return live_data(result.constructed(context.say), context)
    except ConstructionError:
        return None


def _figure(figure: DraftedFigure) -> dict[str, Any]:
    element, pen = figure.element, figure.pen
    data = {"shape": figure.shape, "of": element.index, "diagram": element.diagram, "pen": f"{pen.role} {pen.tint}"}
    more = {"size": pen.size, "points": [point.index for point in figure.points], "label": figure.label}
    more |= {"measured": figure.measured, "pair": figure.pair, "names": _names(element)}
    if element.operation == "bearing":
        more |= {"down": list(element.sources[1])}
    if element.operation == "write":
        more |= {"reading": [element.sources[1].index]}
    return data | {key: value for key, value in more.items() if value}


def _names(element: Element) -> list[Any] | None:
    """The names for a force that is picked from an order, or for its side of the polygon: it takes the picked one's."""
    if element.operation == "join" and element.role == "force" and element.sources[1].operation == "lay off":
        element = element.sources[1].sources[0]
    if not (isinstance(element, Line) and element.operation == "pick"):
        return None
    options, order, place = element.sources
    return [order.index, place, [typeset(option.label) for option in options.sources]]


def _handles(construction: Construction, say: Language) -> Iterator[dict[str, Any]]:
    """What can be dragged: a free point, a point on a line, and the tail of a given force."""
    names = {element.sources[0]: element.label for element in construction if element.operation == "force"}
    for element in construction:
        name = typeset(element.label or names.get(element, ""))
        if isinstance(element, Point) and element.role not in (HIDDEN, "vector", "size"):
            handle = {"of": element.index, "diagram": element.diagram, "name": say("handle-point", name=name).strip()}
            if element.operation == "given":
                yield handle | {"kind": "point", "given": element.index}
            elif element.operation == "on" and element.sources[1].operation == "given":
                yield handle | {"kind": "on", "given": element.sources[1].index, "line": element.sources[0].index}
        elif (
            element.operation == "force"
            and element.role == "force"
            and element.made_from[-1].role in ("vector", "size")
            and element.sources[1].operation == "given"
        ):
            vector, name = element.sources[1], say("handle-force", name=name).strip()
            yield {"of": element.index, "diagram": "form", "name": name, "kind": vector.role, "given": vector.index}


def _words(words: Words) -> list[Any]:
    return [typeset(words.template), {name: number.index for name, number in words.numbers.items()}]


def _pen(style: Style, role: str, tint: int) -> dict[str, Any]:
    """A pen as data. A screen has no hatching, so a surface that has only that is toned."""
    pen = style.pen(role, tint)
    fill = pen.fill or (f"{pen.hatch.colour}30" if pen.hatch else None)
    return {"stroke": pen.colour, "width": pen.width, "fill": fill, "dash": list(pen.dash), "layer": pen.layer}
