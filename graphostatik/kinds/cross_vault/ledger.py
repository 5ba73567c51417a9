"""The weight of a quarter bay from the areas of its sections, for the audit. It shares no sums with the slices."""

import numpy as np
from shapely.geometry.base import BaseGeometry

from graphostatik.geometry.layers import height
from graphostatik.geometry.plane import Array, area, floats, xy
from graphostatik.kinds.cross_vault.quarter import Quarter


def quarter_weight(quarter: Quarter) -> float:
    """The weight of webs, fill, rib and boss, in kN. In plan, half a web is a triangle that narrows to the wall."""
    model, total = quarter.model, quarter.table.boss / 4
    for web, (reach, across) in zip(quarter.webs, (quarter.sides, quarter.sides[::-1]), strict=True):
        beneath = _under(web.ring.inner, reach)
        layers = [(web.ring.back, quarter.table.unit_weight)]
        for top, unit_weight in [*layers, *((xy([0], fill.top), fill.unit_weight) for fill in model.fill)]:
            layer = _under(top, reach) - beneath
            total += unit_weight * layer.area * across * (1 - layer.centroid.x / reach) if layer.area else 0
            beneath |= layer
    if rib := model.rib:
        section = _under(quarter.arris, quarter.diagonal).area - _under(quarter.groin.ring.inner, quarter.diagonal).area
        total += (rib.unit_weight or quarter.table.unit_weight) * rib.width * section
    return float(total)


def _under(profile: Array, reach: float) -> BaseGeometry:
    """The surface under a profile, from the crown to x = `reach`, and down to as far below the springing."""
    ends = xy([0, reach], height(profile, floats([0, reach])))
    between = profile[(profile[:, 0] > 0) & (profile[:, 0] < reach)]
    return area(np.vstack([(0, -reach), ends[0], between, ends[1], (reach, -reach)]))
