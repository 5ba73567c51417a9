"""DXF, through ezdxf, with a layer for each role."""

import io
import re
from typing import Any

import ezdxf
import numpy as np
from ezdxf.lldxf.const import VALID_DXF_LINEWEIGHTS

from graphostatik.drawing import text as metrics
from graphostatik.drawing.page import Disc, Mark, Page, Text
from graphostatik.drawing.style import BLACK
from graphostatik.geometry.plane import Array, floats, xy

CAPITALS = 0.729  # CAD measures lettering by them, not by the em
MILLIMETRES, METRES = 4, 6
FOREGROUND = 7  # the colour that is black on paper and white on a dark screen
UNBROKEN_DASHES = 128  # a polyline's flag: its dashes run on round its corners


def dxf(page: Page, *, full_size: bool = False) -> bytes:
    """The page as DXF, in mm of the sheet; at `full_size`, in metres of the form diagram and from its origin."""
    form = next((group for group in page.groups if group.name == "form" and full_size), None)
    size, origin = (form.scale / 1000, floats(form.origin)) if form and form.scale else (1.0, xy(0, 0))
    options: Any = ezdxf.options  # type: ignore[attr-defined]
    before, options.write_fixed_meta_data_for_testing = options.write_fixed_meta_data_for_testing, True  # no dates
    try:
        document = ezdxf.new("R2013", units=METRES if form else MILLIMETRES)  # type: ignore[attr-defined]
        for mark in page.marks:
            _add(document, mark, size, origin)
        low, high = (xy([0, page.width], [0, page.height]) - origin) * size
        document.header["$LWDISPLAY"] = 1
        document.modelspace().reset_extents((*low, 0), (*high, 0))
        document.set_modelspace_vport(1.05 * float(high[1] - low[1]), tuple((low + high) / 2))
        document.classes.add_required_classes(document.dxfversion)
        document.classes.classes = dict(sorted(document.classes.classes.items()))  # they come in the order of a set
        document.write(file := io.StringIO())
    finally:
        options.write_fixed_meta_data_for_testing = before
    return file.getvalue().encode()


def _attributes(document: Any, layer: str, colour: str) -> dict[str, Any]:
    """An entity's layer and colour. Black follows the layer, so that it turns white on a dark screen."""
    if layer not in document.layers:
        document.layers.add(layer)
    return {"layer": layer} | ({} if colour == BLACK else {"true_color": int(colour[1:], 16)})


def _add(document: Any, mark: Mark, size: float, origin: Array) -> None:
    if isinstance(mark, Text):
        _write(document, mark, size, origin)
        return
    space, pen, layer = document.modelspace(), mark.pen, mark.role.replace(" ", "-")
    if isinstance(mark, Disc):
        ends = (mark.centre + xy([-mark.radius, mark.radius], 0) - origin) * size
        parts, closed = [np.column_stack([ends, [1, 1]])], True
    else:
        parts = [np.column_stack([(part - origin) * size, np.zeros(len(part))]) for part in mark.parts]
        closed = mark.closed
    if pen.fill:
        solid = pen.fill != BLACK and mark.role not in ("arrowhead", "point", "centroid", "crack", "mask")
        attributes = _attributes(document, f"{layer}-tone" if solid else layer, pen.fill)
        hatch = space.add_hatch(color=FOREGROUND, dxfattribs=attributes)
        for part in parts:
            hatch.paths.add_polyline_path(part.tolist())
    if pen.colour:
        attributes = _attributes(document, layer, pen.colour) | {"linetype": _dashes(document, pen.dash, size)}
        attributes["lineweight"] = min(VALID_DXF_LINEWEIGHTS, key=lambda weight: abs(weight - 100 * pen.width))
        for part in parts:
            if len(part) == 2 and not closed:
                space.add_line(part[0, :2].tolist(), part[1, :2].tolist(), dxfattribs=attributes)
            else:
                space.add_lwpolyline(
                    part.tolist(), "xyb", close=closed, dxfattribs=attributes | {"flags": UNBROKEN_DASHES}
                )


def _dashes(document: Any, dash: tuple[float, ...], size: float) -> str:
    name = "DASH_" + "_".join(f"{100 * length:.0f}" for length in dash) if dash else "Continuous"
    if name not in document.linetypes:
        document.linetypes.add(name, [sum(dash) * size, *(length * size * (-1) ** i for i, length in enumerate(dash))])
    return name


def _write(document: Any, mark: Text, size: float, origin: Array) -> None:
    lettering, x = mark.lettering, mark.bounds[0]
    if lettering.face not in document.styles:
        document.styles.add(lettering.face, font=metrics.FACES[lettering.face].file)
    for piece, low in metrics.runs(mark.text):
        em = lettering.size * (metrics.SUBSCRIPT if low else 1)
        sunk = metrics.SINK * lettering.size if low else 0.0
        at = (xy(x, mark.at[1] - sunk) - origin) * size
        attributes = _attributes(document, "text", lettering.colour) | {"style": lettering.face, "insert": at.tolist()}
        document.modelspace().add_text(_literal(piece), height=CAPITALS * em * size, dxfattribs=attributes)
        x += metrics.width(piece, em, lettering.face)


def _literal(text: str) -> str:
    r"""Escape text, or CAD would read %%c as Ø, ^J as a line feed, \U+0041 as A and %<…>% as a field."""
    text = re.sub(r"\\(?=[UM]\+)", r"\\U+005C", text.replace("^", "^ "), flags=re.I)
    return text.replace("%", "%%%") if re.search("%%|%<", text) else text
