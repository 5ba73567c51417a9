"""Whether a ring is so stocky that it cannot buckle, whatever its modulus: an estimate that needs no analysis.

It has the form of Euler's load, on the depth that the thrust line leaves free. Its coefficients are this program's own,
and lie below the second-order results of seeded random rings.
"""

from typing import NamedTuple

import numpy as np

from graphostatik.geometry.plane import cross, unit
from graphostatik.masonry.equilibrium import State
from graphostatik.masonry.search import LEAST
from graphostatik.masonry.structure import KN_PER_MN
from graphostatik.parts.ring.chain import along_axis
from graphostatik.parts.ring.loading import Loading
from graphostatik.parts.ring.sections import Sections

SOFTEST = 1000.0  # MPa: the least modulus that counts as plausible, 1000 f_k at f_k = 1 MPa
CROOKED = 900  # the length of the axis over its imperfection: h_ef / 450, with half the axis as h_ef
FLAT, FOR_RISE, MOST = 0.35, 0.45, 6.0  # the coefficient is (FLAT + FOR_RISE · rise / depth)², and MOST at most
POWER = 2.5
PINNED = 0.25  # what pins leave of the coefficient
PIN_WEIGHT = 1e6


class Estimate(NamedTuple):
    """An estimate of buckling from the axis's `length` and `rise`, and the ring's least `depth` and `width`, in m.

    A line keeps to the central `share` of the joints. `normal` is the greatest N in kN. With three pins, the rise
    is that of the middle one over the other two.
    """

    length: float
    rise: float
    depth: float
    width: float
    share: float
    normal: float
    pinned: bool

    @property
    def reserve(self) -> float:
        """The share of the depth that line and imperfection leave free."""
        return max(1 - self.share - 2 * self.length / (CROOKED * self.depth), 0.0)

    @property
    def coefficient(self) -> float:
        """The coefficient of Euler's load. Pins keep a flat ring from arching within its depth."""
        curved = FOR_RISE * self.rise / self.depth
        return PINNED * min(curved**2, MOST) if self.pinned else min((FLAT + curved) ** 2, MOST)

    @property
    def factor(self) -> float:
        """The factor on the loads at which it buckles, with the softest masonry."""
        stiffness = KN_PER_MN * SOFTEST * self.width * self.depth**3 * self.reserve**POWER
        return float(self.coefficient * stiffness / (self.length**2 * self.normal))


def estimate(loading: Loading, pins: tuple[float, ...] = ()) -> Estimate:
    """The estimate for a ring that stands, from its safest line's share and the N of its line of least thrust."""
    ring, least = loading.vault.ring, loading.unaided.extreme(LEAST)
    share, normal = loading.unaided.safest().share, float(np.abs(loading.member.loads[:, :2]).max())
    if isinstance(least, State):
        normal = float(Sections(loading, least.reaction).forces[0].max())
    if pins:
        line = _through(loading, pins)
        share, normal = max(share, line.band), max(normal, float(line.forces[0].max()))
    axis = ring.centre[[ring.index(s) for s in pins]] if len(pins) == 3 else ring.centre
    return Estimate(
        length=float(along_axis(ring)[-1]),
        rise=float(cross(unit(axis[-1] - axis[0]), axis - axis[0]).max()),
        depth=float(ring.depth.min()),
        width=loading.vault.model.arch.width,
        share=float(share),
        normal=max(normal, 1e-9 * loading.member.unit),
        pinned=bool(pins),
    )


def _through(loading: Loading, pins: tuple[float, ...]) -> Sections:
    """The line through the pins that has the least squares of M/d."""
    member, ring = loading.member, loading.vault.ring
    _, _, moments = member.scaled([*member.basis, member.loads])
    rows = np.vstack([moments, PIN_WEIGHT * moments[[ring.index(s) for s in pins]]])
    return Sections(loading, np.linalg.lstsq(rows[:, :-1], -rows[:, -1], rcond=None)[0] @ member.basis)
