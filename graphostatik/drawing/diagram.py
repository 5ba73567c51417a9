"""One diagram of a plate in the coordinates of its model: as shapely geometry, and as marks."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce

import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.drawing.compose import Composer
from graphostatik.drawing.inking import ORIGIN, Extent, ink
from graphostatik.drawing.labels import Placer
from graphostatik.drawing.page import Mark
from graphostatik.drawing.style import Style
from graphostatik.drawing.thinning import strides
from graphostatik.drawing.view import Dot, Shape, View, on_sheet
from graphostatik.errors import PlateError, choose_from
from graphostatik.geometry.plane import area, floats

AROUND = 25.0  # mm in which the labels of a diagram that stands alone may be placed
ROLE_NAMES = {"band": "middle-third", "abutment": "wall", "region": "lamella"}  # where the user's word is another


@dataclass(frozen=True, eq=False)
class Diagram:
    """One `view` at `magnify` mm to its unit. It is whole, even where the page shows it broken."""

    view: View
    magnify: float
    style: Style

    @staticmethod
    def of(composer: Composer, name: str) -> "Diagram":
        layout = composer.layout
        assert layout
        panels = [box.panel for box in layout.boxes.values()] + layout.left_over
        to_scale = {panel.name: panel for panel in panels if panel.unit != "mm"}
        if name not in to_scale:
            raise PlateError(f'diagram: this plate has no "{name}"; {choose_from(name, to_scale)}')
        panel = to_scale[name]
        view = panel.view if isinstance(panel.view, View) else panel.view(layout.scales)
        return Diagram(view, layout.scales.magnify(panel.unit, panel.scale), composer.style)

    def marks(self) -> list[Mark]:
        """The marks from the bottom layer up, in mm from the model's origin."""
        marks = list(ink(self.view, self.style, self.magnify, ORIGIN))
        bounds = Extent(self.view, self.style)(self.magnify) + floats([-1, -1, 1, 1]) * AROUND
        every = strides([(self.view.labels, self.magnify)], self.style)
        marks += Placer(marks, self.style, bounds).place(self.view.labels, self.magnify, ORIGIN, every)
        return sorted(marks, key=lambda mark: mark.layer)

    def shapes(self, tint: int | None = None) -> dict[str, BaseGeometry]:
        """The geometry by its role, in the order of drawing. With a `tint`, only that of this thrust line."""
        found: dict[str, list[BaseGeometry]] = defaultdict(list)
        for item in self.view.items:
            if isinstance(item, Shape | Dot) and tint in (None, item.tint) and item.role != "spotlight":
                role = item.role.split()[-1]
                found[ROLE_NAMES.get(role, role)] += self._geometry(item)
        return {role: _together(parts) for role, parts in found.items() if parts}

    def _geometry(self, item: Shape | Dot) -> Iterator[BaseGeometry]:
        if isinstance(item, Dot):
            yield shapely.Point(on_sheet(item.at, self.magnify) / self.magnify)
            return
        parts = [on_sheet(part, self.magnify) / self.magnify for part in item.parts]
        if item.closed:  # a ring within another is a hole
            yield from shapely.get_parts(reduce(shapely.symmetric_difference, map(area, parts)))
        else:
            yield from map(shapely.LineString, parts)


def _together(parts: list[BaseGeometry]) -> BaseGeometry:
    """One geometry as it is, and several as the `geoms` of a collection."""
    if len(parts) == 1:
        return parts[0]
    points = [part for part in parts if isinstance(part, shapely.Point)]
    lines = [part for part in parts if isinstance(part, shapely.LineString)]
    if len(points) == len(parts):
        return shapely.MultiPoint(points)
    return shapely.MultiLineString(lines) if len(lines) == len(parts) else shapely.GeometryCollection(parts)
