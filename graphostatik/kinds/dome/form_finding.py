"""The dome whose bare lunes have their thrust line on the middle surface, under the dead load."""

import numpy as np
from numpy.polynomial import Chebyshev

from graphostatik.errors import ModelError
from graphostatik.geometry.curves import CHORDS, Curve
from graphostatik.geometry.plane import unit, xy
from graphostatik.kinds.dome.lunes import Lunes
from graphostatik.kinds.dome.model import DomeModel
from graphostatik.kinds.dome.shell import shells

DEGREE, MOST_TURNS, SETTLED = 16, 200, 1e-4  # the last turn moves the intrados by less than this share of the thickness


def funicular_intrados(model: DomeModel) -> Curve:
    """Move the middle surface to its own thrust line until it stays there. Span and rise are kept."""
    dome, half = model.dome, model.dome.span / 2
    if dome.oculus or dome.lantern:
        raise ModelError(("dome.shape", "a funicular form is found only for a closed dome without a lantern"))
    x = np.linspace(-half, half, CHORDS + 1)
    shape = Chebyshev.fit([-half, 0, half], [0, dome.height, 0], 2)
    for _ in range(MOST_TURNS):
        curve = Curve(xy(x + half, shape(x)), unit(xy(1, shape.deriv()(x))))
        lunes = Lunes(shells(model, dome, curve)[0], {"dead": 1.0}, hoops=False)
        ring = lunes.shell.ring
        (radius, level), (weights, moments) = ring.centre.T, lunes.sums.T
        bending = weights * radius - moments
        lift = level[0] - bending / bending[-1] * (level[0] - level[-1]) - level
        change = Chebyshev.fit(np.append(ring.inner[:, 0], -ring.inner[:, 0]), np.tile(lift, 2), DEGREE, [-half, half])
        change = change - Chebyshev.fit([-half, 0, half], change(np.array([-half, 0, half])), 2)
        if (size := float(np.abs(change(x)).max())) < SETTLED * ring.depth.min():
            return curve
        shape = shape + change * min(0.6, 0.1 * dome.height / size)
    raise ModelError(("dome.shape", "no funicular dome of this span, rise and thickness was found; try a lower rise"))
