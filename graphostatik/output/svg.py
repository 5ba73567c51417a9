"""SVG, through svgwrite. It keeps to what word processors and LaTeX take: no markers, patterns or style sheets."""

import base64
from functools import cache
from typing import Any
from xml.etree import ElementTree

import svgwrite

from graphostatik.drawing import text as metrics
from graphostatik.drawing.page import Disc, Mark, Page, Polylines, Text
from graphostatik.drawing.style import PAPER, Lettering, Pen
from graphostatik.geometry.plane import Array
from graphostatik.language import DOWN, UP, plain

COMMANDS, CLOSE = {1: "M", 2: "L", 3: "Q", 4: "C"}, 79  # by the codes of a matplotlib path


def svg(page: Page, *, outlines: bool = False, live: bool = False) -> bytes:
    """The page as SVG. If it is `live`, each element names its step, and there are unpainted shapes to point at."""
    size = _number(page.width), _number(page.height)
    document = svgwrite.Drawing(size=[f"{side}mm" for side in size], viewBox=f"0 0 {size[0]} {size[1]}", debug=False)
    document.set_desc(title=page.title)
    document.add(document.rect((0, 0), size, fill=PAPER, class_="paper"))
    for group in page.groups:
        element = document.g(class_=group.name, fill="none", stroke_linecap="round", stroke_linejoin="round")
        element["style"] = "font-kerning:none;font-variant-ligatures:none;text-rendering:geometricPrecision"
        if group.scale:
            element["data-scale"] = f"{group.scale:.10g}"
        for mark in group.marks:
            if live or not _is_unpainted(mark):
                drawn = element.add(_element(document, mark, page.height, outlines))
                if live and mark.step:
                    drawn["data-step"] = mark.step
        document.add(element)
    content = ElementTree.tostring(document.get_xml(), encoding="unicode")
    return f'<?xml version="1.0" encoding="utf-8" ?>\n{content}\n'.encode()


def inline_svg(page: Page, *, live: bool = False) -> str:
    """The page as an element of an HTML file: without the XML declaration."""
    return svg(page, live=live).decode().partition("?>")[2]


def _is_unpainted(mark: Mark) -> bool:
    return mark.role in ("region", "spotlight") and not (isinstance(mark, Text) or mark.pen.colour)


def _element(document: Any, mark: Mark, height: float, outlines: bool) -> Any:
    if isinstance(mark, Text):
        return _outlined(document, mark, height) if outlines else _text(document, mark, height)
    if isinstance(mark, Disc):
        centre = _number(mark.centre[0]), _number(height - mark.centre[1])
        return document.circle(centre, _number(mark.radius), class_=mark.role, **_paint(mark.pen))
    if mark.jpeg:
        (left, bottom), _, (right, top), _ = mark.parts[0]
        place, size = (_number(left), _number(height - top)), (_number(right - left), _number(top - bottom))
        source = "data:image/jpeg;base64," + base64.b64encode(mark.jpeg).decode()
        return document.image(source, place, size, preserveAspectRatio="none")
    element = _path(document, mark, height)
    element.attribs.update(_paint(mark.pen), **{"class": mark.role})
    if mark.pair:
        element["data-pair"] = mark.pair.replace(DOWN, "_").replace(UP, "")
    return element


def _path(document: Any, mark: Polylines, height: float) -> Any:
    if len(mark.parts) == 1 and len(mark.parts[0]) == 2:
        start, end = ((_number(x), _number(height - y)) for x, y in mark.parts[0].tolist())
        return document.line(start, end)
    if mark.role == "arrowhead":
        return document.polygon([(_number(x), _number(height - y)) for x, y in mark.parts[0].tolist()])
    close = "Z" if mark.closed else ""
    return document.path("".join(f"M{_points(part, height)}{close}" for part in mark.parts))


def _text(document: Any, mark: Text, height: float) -> Any:
    lettering, pieces = mark.lettering, metrics.runs(mark.text)
    whole = len(pieces) == 1 and not pieces[0][1]
    # Renderers disagree on how to align text that has spans, so that starts where it was measured to.
    x, align = (mark.at[0], mark.align) if whole else (mark.bounds[0], "start")
    element = document.text(mark.text if whole else "")
    element.attribs.update(_font(lettering, align), x=_number(x), y=_number(height - mark.at[1]))
    level = 0.0
    for piece, low in () if whole else pieces:
        sunk = metrics.SINK * lettering.size if low else 0.0
        span = document.tspan(piece)
        span["dy"] = _number(sunk - level)
        if low:
            span["font-size"] = _number(lettering.size * metrics.SUBSCRIPT)
        element.add(span)
        level = sunk
    if not whole:
        element["xml:space"] = "preserve"
    return element


def _outlined(document: Any, mark: Text, height: float) -> Any:
    from graphostatik.output import glyphs  # matplotlib is slow to load

    commands = [
        "Z" if code == CLOSE else COMMANDS[int(code)] + _points(points.reshape(-1, 2), height)
        for points, code in glyphs.outline(mark).iter_segments(simplify=False)
    ]
    element = document.path("".join(commands) or "M0,0", fill=mark.lettering.colour, class_="lettering")
    element["aria-label"] = plain(mark.text)
    return element


@cache
def _font(lettering: Lettering, align: str) -> dict[str, str]:
    face = metrics.FACES[lettering.face]
    font = {"font-family": face.families, "font-size": _number(lettering.size), "fill": lettering.colour}
    font |= {"font-weight": "bold"} if face.bold else {"font-style": "italic"} if face.italic else {}
    return font if align == "start" else font | {"text-anchor": align}


@cache
def _paint(pen: Pen) -> dict[str, str]:
    paint = {"fill": pen.fill} if pen.fill else {}
    if pen.colour:
        paint |= {"stroke": pen.colour, "stroke-width": _number(pen.width)}
        if pen.dash:
            paint["stroke-dasharray"] = ",".join(map(_number, pen.dash))
    return paint


def _points(points: Array, height: float) -> str:
    if len(points) <= 4:  # an arrowhead or a stroke of hatching, for which numpy is slow
        return " ".join(f"{_number(x)},{_number(height - y)}" for x, y in points.tolist())
    rounded = (points * (1, -1) + (0, height)).round(3) + 0.0
    return ("%.10g,%.10g " * len(points) % tuple(rounded.ravel().tolist()))[:-1]


def _number(value: float) -> str:
    written = f"{float(value):.3f}".rstrip("0").rstrip(".")
    return "0" if written == "-0" else written
