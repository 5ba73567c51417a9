"""What is drawn for each element of a construction. A plate and a live page draw the same figures."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from graphostatik.drawing.style import TRIAL
from graphostatik.errors import PlateError, choose_from
from graphostatik.language import DOWN, UP
from graphostatik.statics import arguments
from graphostatik.statics.construction import Construction
from graphostatik.statics.elements import Circle, Element, Line, Path, Point, Surface
from graphostatik.statics.record import HIDDEN

Shape = Literal[
    "dot", "bearing", "stretch", "action", "arrow", "pointer", "bar", "dimension", "circle", "arc", "path", "surface"
]


class RolePen(NamedTuple):
    """A role of `drawing/style.py` with its tint. `size` is the mm of a dot's radius, or by which a line runs over."""

    role: str
    tint: int = 0
    size: float = 0.0


DOTS = {
    "point": RolePen("solid", size=0.45),
    "pole": RolePen("pole", size=0.9),
    "trial pole": RolePen("pole", TRIAL, 0.9),
    "hinge": RolePen("bearing", size=0.9),
    "node": RolePen("bearing", size=0.7),
    "centroid": RolePen("centroid", size=0.55),
    "writing": RolePen("region"),
    "application": RolePen("centroid", size=0.4),
}
BEARINGS = ("pin", "roller", "clamp")
UNSEEN = (HIDDEN, "corner", "vector", "size")
LINES = {
    "construction": RolePen("construction", size=2.5),
    "outline": RolePen("outline"),
    "fine": RolePen("joint"),
    "beam": RolePen("beam"),
    "axis": RolePen("axis", size=4),
    "action": RolePen("action", size=2.5),
    "transfer": RolePen("transfer"),
    "tangent": RolePen("partial", size=6),
    "ray": RolePen("ray"),
    "string": RolePen("string"),
    "trial ray": RolePen("ray", TRIAL),
    "trial string": RolePen("string", TRIAL),
    "closing": RolePen("closing"),
    "thrust": RolePen("thrust"),
    "curve": RolePen("graph"),
    "load": RolePen("force"),
    "result": RolePen("alarm"),
}
ARROWS = {
    "force": RolePen("force"),
    "resultant": RolePen("sum"),
    "reaction": RolePen("reaction"),
    "component": RolePen("resultant", 1),
}
SURFACES = {
    "masonry": RolePen("ring"),
    "wall": RolePen("abutment"),
    "fill": RolePen("fill"),
    "load": RolePen("load"),
    "moment": RolePen("moment"),
    "shear": RolePen("shear"),
    "kern": RolePen("kern"),
    "band": RolePen("band"),
    "gaping": RolePen("gaping"),
    "lamella": RolePen("joint"),
}
OUTLINED = {"masonry": "outline", "wall": "outline", "fill": "surface"}
ROLES: dict[type, Sequence[str]] = {
    Point: [*DOTS, *BEARINGS],
    Line: [*LINES, *ARROWS, "bar", "dimension"],
    Circle: [*LINES, "arc"],
    Path: list(LINES),
    Surface: list(SURFACES),
}


class DraftedFigure(NamedTuple):
    """An `element` drawn as a `shape`. A line reaches over its `points`, and so does an arc.

    If it is `measured`, its label is followed by its size. `pair` links it with its partner in the other diagram.
    """

    shape: Shape
    element: Element
    pen: RolePen
    points: Sequence[Point] = ()
    label: str = ""
    measured: bool = False
    pair: str = ""


def typeset(label: str) -> str:
    """The label with real subscripts for F_1 and H_{min}.

    >>> typeset("F_1") == f"F{DOWN}1{UP}", typeset("my_file")
    (True, 'my_file')
    """
    return re.sub(r"(?<!\w)([^\W\d_])_(?:\{([^{}]+)\}|([^\W_]{1,4})\b)", rf"\1{DOWN}\2\3{UP}", label)


def figures_of(construction: Construction) -> list[DraftedFigure]:
    """The figures of a construction, in the order in which they are drawn."""
    on, pairs = _points_on(construction), _pairs(construction)
    found: list[DraftedFigure] = []
    for element in construction:
        if (valid := ROLES.get(type(element))) and element.role not in UNSEEN:
            if element.role not in valid:
                hint = choose_from(element.role, [*valid, HIDDEN])
                raise PlateError(f'{arguments.named(element)}: there is no role "{element.role}"; {hint}')
            found += _figures(element, on[element], pairs.get(element, ""))
    return found


def _figures(element: Element, points: Sequence[Point], pair: str) -> Iterator[DraftedFigure]:
    role, label = element.role, typeset(element.label)
    if isinstance(element, Point):
        yield (
            DraftedFigure("bearing", element, RolePen(role), label=label)
            if role in BEARINGS
            else DraftedFigure("dot", element, DOTS[role], label=label)
        )
    elif isinstance(element, Surface):
        yield DraftedFigure("surface", element, SURFACES[role], label=label)
        if role in OUTLINED:
            yield DraftedFigure("surface", element, RolePen(OUTLINED[role]))
    elif isinstance(element, Path):
        yield DraftedFigure("path", element, LINES[role], label=label)
    elif isinstance(element, Circle):
        yield DraftedFigure(
            "arc" if role == "arc" else "circle", element, LINES.get(role, RolePen("construction")), points, label
        )
    else:
        yield from _line(element, points, label, pair)


def _line(line: Element, points: Sequence[Point], label: str, pair: str) -> Iterator[DraftedFigure]:
    """A line's figures. One that is heavy between its two ends is produced as a thin line to any further points."""
    role, has_ends = line.role, line.operation in ("join", "carry")
    ends = (line.sources[0] if line.operation == "carry" else line).made_from if has_ends else ()
    own = [point for point in ends if isinstance(point, Point)]
    is_produced = any(point not in own and point.operation != "on" for point in points) and len(points) > 1
    if line.operation == "pick":  # it stands for whichever force comes at its place, and that one is drawn itself
        yield DraftedFigure("action", line, LINES["action"], points, pair=pair)
        return
    if role in ARROWS and not has_ends:
        if is_produced:
            yield DraftedFigure("stretch", line, LINES["action" if role == "force" else "construction"], points)
        is_given = line.operation == "force" and (not label or getattr(line.sources[1], "operation", "") == "given")
        yield DraftedFigure(
            "pointer",
            line,
            ARROWS[role],
            label=label,
            measured=is_given or (role != "force" and bool(label)),
            pair=pair,
        )
        return
    if has_ends and (role in ARROWS or role in ("outline", "fine", "beam", "thrust", "bar", "dimension")):
        if is_produced:
            yield DraftedFigure("stretch", line, RolePen("construction"), points)
        points = own
    if role in ARROWS:
        yield DraftedFigure("arrow", line, ARROWS[role], points, label, role != "force" and bool(label), pair)
    elif role in ("bar", "dimension"):
        yield DraftedFigure("bar" if role == "bar" else "dimension", line, RolePen(role), points, label, True, pair)
    else:
        yield DraftedFigure("stretch", line, LINES[role], points, label, pair=pair)


def _points_on(construction: Construction) -> dict[Element, list[Point]]:
    """The points that each line and circle was drawn through, and those that were found on it."""
    on: dict[Element, list[Point]] = defaultdict(list)
    for element in construction:
        sources = element.made_from
        if isinstance(element, Line) and element.operation in (
            "join",
            "parallel",
            "perpendicular",
            "turn",
            "conjugate",
        ):
            on[element] += [source for source in sources if isinstance(source, Point)]
        elif element.operation == "force":
            on[element].append(element.sources[0])
        elif isinstance(element, Point) and element.operation in ("meet", "cut", "on"):
            for source in sources:
                for carrier in source.made_from if source.operation == "chord" else [source]:
                    on[carrier].append(element)
        elif isinstance(element, Point) and element.operation.endswith(" off") and sources[1] in on[sources[0]]:
            on[sources[0]].append(element)
    return on


def _pairs(construction: Construction) -> dict[Element, str]:
    """A shared name for each pair: a line and its parallel in the other diagram, or a force and its polygon's side."""
    pairs: dict[Element, str] = {}
    for element in construction:
        partner = None
        if element.operation in ("parallel", "carry") and isinstance(element.sources[0], Element):
            partner = element.made_from[-1 if element.operation == "carry" else 0]
        elif element.operation == "join" and element.sources[1].operation == "lay off":
            laid, start = element.sources[1].sources
            partner = laid if start is element.sources[0] else None
        if partner and partner.diagram != element.diagram:
            pairs[element] = pairs.setdefault(partner, f"{partner.role.replace(' ', '-')}:{partner.index}")
    return pairs
