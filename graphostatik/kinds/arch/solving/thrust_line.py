"""A thrust line: where the resultant pierces each joint, with the construction that draws it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import ClassVar

import numpy as np
import shapely

from graphostatik.errors import DegenerateError
from graphostatik.geometry.plane import Array, cross, finite, norm
from graphostatik.geometry.ring import ZONES
from graphostatik.kinds.arch.model.lines import Line
from graphostatik.kinds.arch.solving.lamellae import Division, Lamella, divide
from graphostatik.kinds.arch.solving.loading import Loading
from graphostatik.kinds.arch.solving.sections import Sections
from graphostatik.masonry.joints import TOUCH, Joint, peaks, zone_of
from graphostatik.masonry.mechanism import Mechanism
from graphostatik.masonry.search import Missing
from graphostatik.statics.forces import Support
from graphostatik.statics.funicular import Funicular, funicular
from graphostatik.statics.three_points import ThreePoints, through_three_points


@dataclass(frozen=True, eq=False)
class NoLine:
    """A line that was asked for and does not exist: "none" fits, or its thrust is "unbounded"."""

    request: Line
    loading: Loading
    status: Missing

    @property
    def name(self) -> str:
        return self.request.key


@dataclass(frozen=True, eq=False)
class ThrustLine:
    """A line that was found. Its greatest values hold for every examined joint, drawn or not.

    A line at collapse has its `mechanism`. One on spreading supports or in a thinner ring lies in a vault of its own.
    """

    request: Line
    sections: Sections
    factor: float | None = None
    mechanism: Mechanism | None = None
    status: ClassVar[str] = "found"

    @property
    def name(self) -> str:
        return self.request.key

    @property
    def loading(self) -> Loading:
        return self.sections.loading

    @property
    def load(self) -> float:
        return self.loading.weight

    @property
    def left(self) -> Support:
        return Support(*self.sections.resultant[0].tolist())

    @property
    def right(self) -> Support:
        return Support(*(self.sections.resultant[-1] * (1, -1)).tolist())

    @property
    def H(self) -> float:
        return self.left.H

    @property
    def max_eccentricity(self) -> float | None:
        """The greatest |e|/d; None if some joint is not compressed."""
        return finite(self._examined(np.abs(self.sections.share)).max())

    @property
    def zone(self) -> str:
        return zone_of(self.max_eccentricity)

    @property
    def fits(self) -> bool:
        """Whether it keeps to the zone that was asked for."""
        return self.max_eccentricity is not None and self.max_eccentricity <= ZONES[self.request.within] / 2 + TOUCH

    @property
    def max_stress(self) -> float | None:
        return finite(self._examined(self.sections.stress).max())

    @property
    def max_angle(self) -> float:
        return float(self._examined(self.sections.angle).max())

    @property
    def geometry(self) -> shapely.LineString:
        points = self._examined(self.sections.points)
        points = points[np.isfinite(points[:, 0])]
        return shapely.LineString(points if len(points) > 1 else None)

    @cached_property
    def hinge_joints(self) -> list[int]:
        """The places in the ring of the given hinges, or of those where the line touches its limits."""
        vault = self.loading.vault
        if self.request.type in ("through", "least-squares", "elastic", "given"):
            return [vault.ring.index(s) for s in self.request.places]
        limit = ZONES[self.request.within] / 2
        if self.request.type == "safest":
            limit = np.nan_to_num(self._examined(np.abs(self.sections.share))).max()
        return self.sections.touching(limit, crushing=self.request.crushing) if limit > 1e-4 else []

    @cached_property
    def sliding_joints(self) -> list[int]:
        """The places in the ring where a line that was kept from sliding reaches the angle of friction."""
        return self.sections.slipping() if self.request.sliding else []

    @property
    def hinges(self) -> tuple[Joint, ...]:
        return tuple(map(self.joint, self.hinge_joints))

    @cached_property
    def worst_joint(self) -> int:
        """The place in the ring of the greatest |e|/d; of equals, the one under the greatest force."""
        share = np.nan_to_num(self._examined(np.abs(self.sections.share)), nan=np.inf)
        equal = self.loading.vault.examined[peaks(share, min(share.max() - 10 * TOUCH, 1e300), 1e-4)]
        forces = self.sections.forces[0, equal]
        return int(equal[np.argmax(forces >= forces.max() - 1e-6 * abs(forces.max()))])

    @cached_property
    def division(self) -> Division:
        return divide(self.loading, governing_joints([self]))

    @property
    def lamellae(self) -> tuple[Lamella, ...]:
        return self.division.lamellae

    @property
    def joints(self) -> tuple[Joint, ...]:
        """The drawn joints."""
        return tuple(self.joint(i) for i in self.division.joints if i in self.loading.vault.examined)

    @cached_property
    def construction(self) -> ThreePoints | None:
        """The line, constructed through three of its hinges. None if it needs parallels to meet, as at H = 0."""
        if self.request.type == "given":
            return None
        division, ring = self.division, self.sections.ring
        points = self.sections.balanced.points[list(division.joints)]
        usable = [i for i in range(len(points)) if np.isfinite(points[i, 0])]
        chosen = sorted({division.nearest(joint) for joint in self.hinge_joints}.intersection(usable))
        if len(chosen) < 3:
            chosen = sorted({*chosen, *usable[:: max(1, len(usable) // 8)], *usable[-1:]})
        if len(chosen) < 3:
            return None
        strings = max(
            combinations(chosen[:: 1 + len(chosen) // 16], 3),
            key=lambda t: round(abs(cross(points[t[1]] - points[t[0]], points[t[2]] - points[t[0]])) / ring.size**2, 7),
        )
        below = ring.outline[:, 1].min() - 0.12 * ring.size
        try:
            return through_three_points(division.polygon, points[list(strings)], strings, below)
        except DegenerateError:
            return None

    @property
    def pole(self) -> Array:
        """Of the force polygon that starts at the origin with the leftmost lamella."""
        return self.construction.funicular.pole if self.construction else -self.sections.resultant[0]

    def funicular(self, division: Division) -> Funicular | None:
        """The funicular of the line's pole on other lamellae, which may run from the crown to the left."""
        points, first = self.sections.balanced.points[list(division.joints)], division.joints[0]
        ray = self.sections.resultant[first] - self.sections.resultant[0] - self.pole
        string = int(np.argmax(pierced := np.isfinite(points[:, 0])))
        if not pierced.any():  # no joint is pressed
            return None
        try:
            return funicular(division.polygon, ray * np.sign(first - division.joints[-1]), points[string], string)
        except DegenerateError:
            return None

    @property
    def residual(self) -> float | None:
        """The construction's closing error: its pole against the algebra's, its strings against equilibrium."""
        if self.construction is None:
            return None
        miss = norm(self.construction.funicular.pole + self.sections.resultant[0]) / norm(self.sections.resultant).max()
        return max(float(miss), self.construction.residual)

    def joint(self, i: int) -> Joint:
        """The state of the joint at this place in the ring."""
        sections, ring = self.sections, self.sections.ring
        share = finite(sections.share[i])
        return Joint(
            float(ring.s[i]),
            tuple(ring.inner[i].tolist()),
            tuple(ring.outer[i].tolist()),
            float(ring.depth[i]),
            None if share is None else tuple(sections.points[i].tolist()),
            float(sections.forces[0, i]),
            float(sections.forces[1, i]),
            float(sections.forces[2, i]),
            finite(sections.eccentricity[i]),
            share,
            zone_of(share),
            finite(sections.stress[i]),
            float(ring.depth[i] if share is None else sections.gap[i]),
            float(sections.angle[i]),
        )

    def greatest(self, values: Array) -> int:
        """The examined joint of the greatest value, where NaN counts as greater than any."""
        own = np.nan_to_num(self._examined(values), nan=np.inf, posinf=np.inf)
        return (
            self.worst_joint
            if own.max() == np.inf and not np.isfinite(values[self.worst_joint])
            else int(self.loading.vault.examined[np.argmax(own >= own.max() * (1 - 1e-9))])
        )

    def _examined(self, values: Array) -> Array:
        return values[self.loading.vault.examined]


def governing_joints(lines: Sequence[ThrustLine], *, brief: bool = False) -> set[int]:
    """The joints that a drawing of these lines must show: hinges, worst e/d, and unless `brief` stress and angle.

    A joint that another one matches to the printed digits is left out, since it would only cut off a sliver.
    """
    vault = lines[0].loading.vault
    s, examined = vault.ring.s, vault.examined
    shown = {
        0,
        len(s) - 1,
        *(i for load, sides in vault.sides.items() if load in lines[0].loading.loads for i in sides),
    }
    shown &= set(examined.tolist())
    for line in lines:
        share = line.sections.share
        for i in (*line.hinge_joints, *line.sliding_joints, line.worst_joint):
            given = line.request.places and i in line.hinge_joints
            if given or not any(abs(s[i] - s[j]) < 0.02 and abs(share[i] - share[j]) < 5e-5 for j in shown):
                shown.add(i)
    for line in () if brief else lines:
        for values, slack in ((line.sections.stress, 0.002 * (line.max_stress or 0)), (line.sections.angle, 0.04)):
            greatest = int(examined[np.argmax(values[examined])])
            if np.isfinite(values[greatest]) and values[list(shown)].max() < values[greatest] - slack:
                shown.add(greatest)
    return shown
