"""Ring and fill as one section without tension (Piehler 2019, 3.2.2, 5.4 and 6.2.1).

Compression and eccentricity towards the extrados are positive here, and negative in his thesis. Metres, kN and MPa.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from graphostatik.geometry.plane import Array, floats

# For each thickness of ring: the divisor of Eq. 5.4 or 5.8, and A and B as polynomials in α / 1000.
RINGS = {
    0.115: (124, (-0.544, 0.232, 0.204), (0.254, 0.103, 0.456)),
    0.24: (140, (0.306, -0.150, 0.174), (-0.495, 0.636, 0.516)),
}
NEAR = 0.005 + 1e-9  # a ring this close to one of them counts as it
BOND_FACTOR = 1.4
NO_TENSION = 1e-6  # of the greatest stress: less is rounding


def _bisect(holds: Callable[[Array], Any], good: Array, bad: Array, rounds: int) -> Array:
    for _ in range(rounds):
        middle = (good + bad) / 2
        held = holds(middle)
        good, bad = np.where(held, middle, good), np.where(held, bad, middle)
    return good


@dataclass(frozen=True, eq=False)
class Layered:
    """Sections, as arrays that broadcast. N acts `e` over the middle of a ring `h1` deep, of which the upper `t1`
    works, together with `t2` of the fill. `alpha` is E₁ / E₂, and `eta` the bond's share.
    """

    N: Any
    e: Any
    width: float
    h1: Any
    t1: Any
    t2: Any
    alpha: float
    eta: Any = 1.0

    @property
    def stresses(self) -> Array:
        """The stresses at foot and top of the ring's working part, then of the fill's, in MPa (Eq. 3.1 to 3.15)."""
        ring, fill = self.t1, self.eta * self.t2 / self.alpha
        centre = (fill * self.t2 - ring * self.t1) / 2 / (ring + fill)  # over the extrados
        below, above = -self.t1 / 2 - centre, self.t2 / 2 - centre
        inertia = (self.t1**3 + self.t2**3 / self.alpha) / 12 + ring * below**2 + fill * above**2
        mean = self.N / (1000 * self.width * (ring + fill))
        slope = self.N * (self.e - self.h1 / 2 - centre) / (1000 * self.width * inertia)
        in_ring = [mean + slope * (below + side * self.t1 / 2) for side in (-1, 1)]
        in_fill = [(self.eta * (mean + slope * above) + side * slope * self.t2 / 2) / self.alpha for side in (-1, 1)]
        return floats(np.broadcast_arrays(*in_ring, *in_fill))

    @property
    def fill_force(self) -> Array:
        """N₂ (Eq. 3.11)."""
        return floats(self.stresses[2:].mean(axis=0) * 1000 * self.width * self.t2)

    @property
    def balanced(self) -> Any:
        """Whether nothing pulls."""
        stresses = self.stresses
        return (stresses >= -NO_TENSION * np.abs(stresses).max(axis=0)).all(axis=0)

    def gaping(self) -> "Layered":
        """The sections with the neutral line in the ring, where it would else pull at the intrados (his case 2)."""
        whole = self.h1 + 0 * self.stresses[0]
        depth = _bisect(lambda t1: replace(self, t1=t1).stresses[0] >= 0, 1e-6 * whole, whole, 36)
        return replace(self, t1=np.where(replace(self, t1=whole).stresses[0] >= 0, whole, depth))

    def without_tension(self) -> "Layered":
        """The sections with as much of `t2` as stays compressed (his case 1). If none does, it is not `balanced`."""
        whole = self.t2 + 0 * self.stresses[0]
        shares = np.linspace(1, 0, 17).reshape(-1, *[1] * whole.ndim)
        good = whole * (1 - replace(self, t2=whole * shares).gaping().balanced.argmax(axis=0) / 16)
        bad = np.minimum(good + whole / 16, whole)
        rounds = 20 if (bad > good).any() else 0
        return replace(self, t2=_bisect(lambda t2: replace(self, t2=t2).gaping().balanced, good, bad, rounds)).gaping()


def coefficients(h1: float, alpha: float) -> tuple[float, float, float] | None:
    """k, A and B of χ_h, if he gives them for a ring so deep."""
    for depth, (divisor, a, b) in RINGS.items():
        if abs(h1 - depth) <= NEAR:
            return divisor, float(np.polyval(a, alpha / 1000)), float(np.polyval(b, alpha / 1000))
    return None


def reduction(h1: float, h2: float, e: float, alpha: float, length: float) -> float | str:
    """χ_h for a load `length` long (Eq. 5.3 and 5.9), or else the name of the limit that is passed.

    As he does, we take e as h₁/3 at most. From L_q/h₂ = 5 on the section stays plane, so the value there holds on.
    """
    if not (fit := coefficients(h1, alpha)):
        return "thickness"
    for limit, passed in (
        ("moduli", not 150 <= alpha <= 700),
        ("length", not 0 < 2 * h2 <= length),
        ("eccentricity", e < h1 / 12),
    ):
        if passed:
            return limit
    divisor, a, b = fit
    return float(min(a - (max(h1 / e, 3) - 3) / divisor + b * np.log(min(length / h2, 5)), 1))


def bond_strength(vertical: ArrayLike, slope: ArrayLike, friction_angle: float, bond_angle: float) -> Array:
    """τ_Rk in kN/m² under a `vertical` pressure, on an extrados of this `slope` in radians (Eq. 6.10 to 6.13)."""
    at_rest = 1 - np.sin(np.radians(friction_angle))
    normal = floats(vertical) * (1 + at_rest + (1 - at_rest) * np.cos(2 * floats(slope))) / 2
    return floats(normal * np.tan(np.radians(bond_angle)))
