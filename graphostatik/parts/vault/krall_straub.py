"""Krall and Straub's thrust from temperature in a fixed, symmetric arch that cracks (1932)."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from graphostatik.geometry.plane import Array, finite, floats, root
from graphostatik.masonry.joints import edge_stress
from graphostatik.parts.line.elastic import lengths
from graphostatik.parts.line.finder import AnyLine, Finder
from graphostatik.parts.line.table import Line
from graphostatik.parts.line.thrust_line import ThrustLine

# The range of Ritter's formula: the least rise as a share of the ring's size, and the least cosine at the springing.
FLATTEST, STEEPEST = 0.02, 0.5


@dataclass(frozen=True, eq=False)
class Cooling:
    """A cooled arch. `depths`, `normal` and `moment` are those of crown and springing, uncracked under the loads.

    The thrust from temperature acts at the elastic centre, `centre` under the crown of an axis of this `rise`.
    `cosine` is of the springing's slope, and `stress` is E α Δt in kN/m².
    """

    rise: float
    centre: float
    cosine: float
    width: float
    depths: Array
    normal: Array
    moment: Array
    stress: float

    def forces(self, thrust: ArrayLike) -> tuple[Array, Array]:
        """N and M at crown and springing, with a thrust from temperature (Eq. 2)."""
        added = floats(thrust)[..., None]
        return self.normal + added * (1, self.cosine), self.moment + added * (-self.centre, self.rise - self.centre)

    def _ritter_thrust(self, depths: Array) -> Array:
        """Eq. 1."""
        crown, springing = np.maximum(self.width * depths**3 / 12, 1e-30).T
        return floats(56 / (3 * crown / (springing * self.cosine) + 2) * crown / self.rise**2 * self.stress)

    @property
    def uncracked(self) -> float:
        return float(self._ritter_thrust(self.depths))

    def excess(self, thrust: ArrayLike) -> Array:
        """d = H − H*(H), where H* is the thrust of the ring that H itself leaves uncracked (Eq. 3 and 4)."""
        normal, moment = self.forces(thrust)
        pressed = 3 * (self.depths / 2 - np.abs(moment) / np.maximum(normal, 1e-30))
        return floats(thrust) - self._ritter_thrust(np.clip(pressed, 0, self.depths))

    @cached_property
    def cracked(self) -> float:
        """The thrust from temperature in the cracked ring, in kN: where d crosses zero, nearest to no thrust."""
        thrusts = np.linspace(0, 1.001 * self.uncracked, 200)
        i = int(np.argmax(self.excess(thrusts) * self.uncracked >= 0))
        return root(lambda thrust: float(self.excess(thrust)), thrusts[i - 1], thrusts[i]) if i else 0.0

    def at_crown(self, thrust: float) -> tuple[float | None, float | None]:
        """e in m, and the stress without tension in MPa."""
        normal, moment = self.forces(thrust)
        e = moment / np.where(normal > 0, normal, np.nan)
        return finite(e[0]), finite(edge_stress(normal, e, self.depths, self.width)[0])


@dataclass(frozen=True, eq=False)
class KrallStraub:
    """Krall and Straub's `cooling`, if it applies, beside the full solutions. `loaded` has no temperature."""

    cooling: Cooling | None
    loaded: ThrustLine
    uncracked: AnyLine
    cracked: AnyLine


def krall_straub(finder: Finder, request: Line) -> KrallStraub | None:
    """Their method for a fixed arch under temperature. Ritter's formula needs a curve and springings not too steep."""
    is_bedded = request.bedding or any(fill.bedding for fill in finder.vault.model.fill)
    is_fixed = not (request.pins or request.spring or request.spread or is_bedded)
    if request.type != "elastic" or not request.temperature or not is_fixed:
        return None
    changes: list[dict[str, object]] = [{"temperature": 0, "cracked": False}, {"cracked": False}, {"cracked": True}]
    loaded, uncracked, cracked = (finder.find(request.replace(**change)) for change in changes)
    assert isinstance(loaded, ThrustLine)
    vault = finder.vault
    ring, masonry, rows = vault.ring, vault.model.masonry, [vault.crown, 0]
    top, bottom = ring.centre[rows, 1].tolist()
    found = KrallStraub(None, loaded, uncracked, cracked)
    if not loaded.loading.symmetric or top - bottom < FLATTEST * ring.size or ring.forward[0, 0] < STEEPEST:
        return found
    centre = top - float(np.average(ring.centre[:, 1], weights=lengths(ring) / ring.depth**3))
    stress = 1000 * (masonry.E or 0) * (masonry.expansion or 0) * request.temperature
    normal, _, moment = loaded.sections.forces[:, rows]
    cooling = Cooling(
        rise=top - bottom,
        centre=centre,
        cosine=float(ring.forward[0, 0]),
        width=vault.model.arch.width,
        depths=ring.depth[rows],
        normal=normal,
        moment=moment,
        stress=stress,
    )
    return replace(found, cooling=cooling)
