"""A dome's weights by Pappus's rule and its loads from the input, for the audit. It shares no sums with the lunes."""

import math
from collections.abc import Iterator

import numpy as np
from shapely.geometry.base import BaseGeometry

from graphostatik.assessment.situation import Situation
from graphostatik.geometry.plane import floats
from graphostatik.kinds.dome.drum import DrumWall
from graphostatik.kinds.dome.shell import Shell


def shell_weight(shell: Shell) -> float:
    """The weight of masonry, fill and lantern, in kN."""
    surfaces = [shell.dense.geometry, *shell.layers.geometry()]
    unit_weights = [shell.table.unit_weight, *(fill.unit_weight for fill in shell.model.fill)]
    return shell.table.lantern + sum(map(_revolved, surfaces, unit_weights))


def drum_weight(drum: DrumWall) -> float:
    """The weight of a drum with the load on it, in kN. Its head has no openings."""
    shaft = _revolved(drum.geometry - drum.head, drum.unit_weight * (1 - drum.table.openings))
    return _revolved(drum.head, drum.unit_weight) + shaft + drum.table.load


def loads_on(shell: Shell, situation: Situation) -> Iterator[float]:
    """Each load in kN. The half of one that lies right of the axis stands for its whole ring."""
    for number, load in enumerate(shell.model.load, 1):
        covered, value = situation.covered(number, load.case), situation.factors.get(load.case, 0) * load.value
        for ends in [floats(load.extent) - shell.table.span / 2] if covered is None else covered:
            inner, outer = np.clip(ends, *shell.dense.back[[0, -1], 0]).tolist()
            yield value if load.type == "point" else value * math.pi * (outer**2 - inner**2)


def _revolved(surface: BaseGeometry, unit_weight: float) -> float:
    return unit_weight * math.tau * surface.centroid.x * surface.area if surface.area else 0.0
