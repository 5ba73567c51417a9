"""A ruler and a set square for SVG plates."""

import re
from xml.etree import ElementTree

import numpy as np
import shapely

from graphostatik.drawing.page import Polylines, Text
from graphostatik.drawing.style import HEAVY


def svg_of(plate):
    return ElementTree.fromstring(plate._repr_svg_())


def words(svg):
    return " ".join("".join(e.itertext()) for e in svg.iter("{http://www.w3.org/2000/svg}text")).replace("\xa0", " ")


def vectors(svg, role):
    """From the first to the last point of each element of a class, in mm, with its diagram's scale, by its pair."""
    found = {}
    for group in svg:
        for element in group:
            if element.get("class") == role:
                ends = element.get("d") or " ".join(element.get(key) for key in ("x1", "y1", "x2", "y2"))
                points = np.array(re.findall(r"-?[\d.]+", ends), float).reshape(-1, 2)
                found[element.get("data-pair")] = points[-1] - points[0], float(group.get("data-scale"))
    return found


def faults(plate):
    """Lettering that collides, is struck through or is too small, and anything off the sheet."""
    found = []
    for page in plate._pages:
        marks = [mark for group in page.groups for mark in group.marks]
        texts = [mark for mark in marks if isinstance(mark, Text) and mark.text.strip()]
        paths = [mark for mark in marks if isinstance(mark, Polylines)]
        boxes = shapely.buffer([shapely.box(*text.bounds) for text in texts], -0.1)
        tree = shapely.STRtree(boxes)
        found += [f"{texts[a].text} overlaps {texts[b].text}" for a, b in tree.query(boxes, "intersects").T if a < b]
        found += [f"{text.text} is too small" for text in texts if text.lettering.size < 2.5]
        for path in paths:
            if path.pen.colour and path.pen.width >= HEAVY:
                parts = [part for part in path.parts if len(part) > 1]
                lines = [shapely.LineString([*part, part[0]] if path.closed else part) for part in parts]
                found += [f"a {path.role} strikes {texts[i].text}" for i in tree.query(lines, "intersects")[1]]
        points = np.vstack(
            [*(part for path in paths for part in path.parts), *(np.reshape(t.bounds, (2, 2)) for t in texts)]
        )
        if not ((points >= 0) & (points <= (page.width, page.height))).all():
            found.append("something leaves the sheet")
    return found


WRITTEN_ABOUT = {"mask", "leader", "dimension", "tick", "solid", "rule", "divider", "arrowhead", "transfer", "region"}
ACTING = {"force", "load", "action", "reaction", "resultant", "construction", "shear", "graph", "spring"}


def reach(plate):
    """The share of the first sheet's width or height, whichever is greater, that each main diagram spans."""
    page, found = plate._pages[0], {}
    for group in page.groups:
        if group.name in ("form", "force"):
            aside = WRITTEN_ABOUT | (ACTING | {"sample-pressure"} if group.name == "form" else set())
            paths = [mark for mark in group.marks if isinstance(mark, Polylines) and mark.role not in aside]
            points = np.vstack([part for path in paths for part in path.parts])
            found[group.name] = max(np.ptp(points, axis=0) / (page.width, page.height))
    return found


def too_small(plate):
    least = {"form": 0.45, "force": 0.3}
    return [f"the {name} diagram spans {share:.0%}" for name, share in reach(plate).items() if share < least[name]]
