"""A thrust line: where the resultant pierces each joint, with the construction that draws it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, Literal, NamedTuple

import numpy as np
import shapely

from graphostatik.geometry.plane import Array, finite
from graphostatik.geometry.ring import ZONES
from graphostatik.masonry.joints import TOUCH, Joint, peaks, zone_of
from graphostatik.masonry.mechanism import Collapse, Mechanism
from graphostatik.masonry.structure import Part
from graphostatik.parts.fill.resisted import Resisted
from graphostatik.parts.line.elastic import NotFound
from graphostatik.parts.line.lamellae import Division, Lamella, divide
from graphostatik.parts.line.line_construction import (
    algebraic_pole,
    closing_error,
    construct,
    funicular_of_algebraic_pole,
)
from graphostatik.parts.line.table import BY_STIFFNESS, Line
from graphostatik.parts.ring.loading import RING, Loading
from graphostatik.parts.ring.sections import Sections
from graphostatik.parts.ring.side import Side
from graphostatik.statics.forces import Support
from graphostatik.statics.funicular import DrawnFunicular
from graphostatik.statics.three_points import ThreePoints

ON_THE_AXIS = 1e-4  # a line whose greatest |e|/d is below this has no hinges
PEAK_DIP = 1e-4  # of |e|/d, between two peaks that count as separate
EQUAL_FORCES, EQUAL_VALUES = 1e-6, 1e-9  # the shares within which normal forces, and other values, tie
# A joint needs no drawing if a drawn one is this near in s and in e/d, or comes this near to its stress or angle.
NEAR_PLACE, NEAR_SHARE, NEAR_STRESS_SHARE, NEAR_DEGREES = 0.02, 5e-5, 0.002, 0.04


class Whole(NamedTuple):
    """What belongs to the collapse of a ring together with its supports.

    `ring_factor` is that of the ring on rigid supports: zero if it falls anyway, and infinite without a mechanism.
    `pull` is the force of the tie, in kN. The supports that are `slipping` would need more friction than they have.
    """

    ring_factor: float
    collapse: Collapse | None = None
    pull: float | None = None
    slipping: Sequence[Part] = ()


@dataclass(frozen=True, eq=False)
class NoLine:
    """A line that was asked for and is not there: "none" fits, its thrust is "unbounded", or it is "unsettled"."""

    request: Line
    loading: Loading
    status: NotFound
    whole: Whole | None = None

    @property
    def name(self) -> str:
        return self.request.key


@dataclass(frozen=True, eq=False)
class ThrustLine:
    """A line that was found. Its greatest values hold for every examined joint, drawn or not.

    A line at collapse has its `mechanism`. One on spreading supports or in a thinner ring lies in a vault of its own.
    If that mechanism slides, `coulomb_factor` is the factor without dilatancy. If the ring collapses together with its
    supports, the factors are those of the `whole`.
    """

    request: Line
    sections: Sections
    factor: float | None = None
    mechanism: Mechanism | None = None
    coulomb_factor: float | None = None
    whole: Whole | None = None
    status: ClassVar[Literal["found"]] = "found"

    @property
    def name(self) -> str:
        return self.request.key

    @property
    def loading(self) -> Loading:
        return self.sections.loading

    @property
    def asks_for_coulomb(self) -> bool:
        moves = self.whole.collapse if self.whole else self.mechanism
        return bool(self.request.coulomb and self.mechanism and self.mechanism.driving and moves and moves.slides)

    @property
    def by_virtual_work(self) -> float | None:
        """The factor that virtual work gives for its mechanism."""
        moves = self.whole.collapse if self.whole else self.mechanism
        return moves.factor if moves else None

    @property
    def ring_factor(self) -> float | None:
        """The factor of a collapse or a tilt of the ring alone, on rigid supports."""
        return finite(self.whole.ring_factor) if self.whole else self.factor

    @property
    def parts(self) -> list[Part]:
        """The parts that govern its collapse."""
        return (self.whole.collapse.governing if self.whole and self.whole.collapse else []) or [RING]

    @property
    def least_factor(self) -> float | None:
        """The factor with dilatancy or without, whichever is lower."""
        return self.factor if self.coulomb_factor is None else self.coulomb_factor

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
    def whole_thrust(self) -> float:
        """H, with what the fill resists on the left."""
        return self.H + (self.loading.total(Side.LEFT) if isinstance(self.loading, Resisted) else 0)

    @property
    def crown_thrust(self) -> float:
        """The thrust at the crown, in kN. It differs from H by the level loads and springs on the left half."""
        return float(self.sections.resultant[self.loading.vault.crown, 0])

    @property
    def max_eccentricity(self) -> float | None:
        """The greatest |e|/d; None if some joint is not compressed."""
        return finite(self.sections.band / 2)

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
        if self.request.type in ("through", "least-squares", *BY_STIFFNESS, "given"):
            return [vault.ring.index(s) for s in self.request.places]
        limit = ZONES[self.request.within] / 2
        if self.request.type == "safest":
            limit = np.nan_to_num(self._examined(np.abs(self.sections.share))).max()
        return self.sections.touching(limit, crushing=self.request.crushing) if limit > ON_THE_AXIS else []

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
        nearly_worst = min(share.max() - 10 * TOUCH, np.finfo(float).max / 2)  # finite, so that inf exceeds it
        equal = self.loading.vault.examined[peaks(share, nearly_worst, PEAK_DIP)]
        forces = self.sections.forces[0, equal]
        return int(equal[np.argmax(forces >= forces.max() - EQUAL_FORCES * abs(forces.max()))])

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

    @property
    def construction(self) -> ThreePoints | None:
        """The line on its own lamellae, constructed through three of its points."""
        return self.construction_on(self.division)

    def construction_on(self, division: Division) -> ThreePoints | None:
        """The line constructed on any lamellae. None for a given line, or if parallels would have to meet (H = 0)."""
        if self.request.type == "given":
            return None
        key = division.loading, division.joints
        if key not in self._constructions:
            self._constructions[key] = construct(self.sections, self.hinge_joints, division)
        return self._constructions[key]

    @cached_property
    def _constructions(self) -> dict[tuple[Loading, tuple[int, ...]], ThreePoints | None]:
        return {}

    @property
    def pole(self) -> Array:
        """The pole of the force polygon that starts at the origin with the leftmost lamella."""
        return self.pole_on(self.division)

    def pole_on(self, division: Division) -> Array:
        """The pole of the construction on these lamellae, or the algebra's where there is none."""
        construction = self.construction_on(division)
        return construction.funicular.pole if construction else algebraic_pole(self.sections, division)

    def funicular(self, division: Division) -> DrawnFunicular | None:
        """The funicular of the construction on these lamellae, or of the algebra's pole where there is none."""
        construction = self.construction_on(division)
        return construction.funicular if construction else funicular_of_algebraic_pole(self.sections, division)

    @cached_property
    def residual(self) -> float | None:
        """The construction's closing error, against loads that are weighed anew. None without a construction."""
        if not (construction := self.construction):
            return None
        hinges = dict(zip(construction.strings, construction.points, strict=True))
        displaced = self.mechanism.blocks if self.mechanism and self.request.type == "spread" else ()
        return closing_error(construction.funicular, self.loading, self.division.joints, hinges, displaced)

    def joint(self, i: int) -> Joint:
        """The state of the joint at this place in the ring."""
        return self.sections.joint(i)

    def greatest(self, values: Array) -> int:
        """The examined joint of the greatest value, where NaN counts as greater than any."""
        examined = np.nan_to_num(self._examined(values), nan=np.inf, posinf=np.inf)
        if examined.max() == np.inf and not np.isfinite(values[self.worst_joint]):
            return self.worst_joint
        return int(self.loading.vault.examined[np.argmax(examined >= examined.max() * (1 - EQUAL_VALUES))])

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
            matched = any(abs(s[i] - s[j]) < NEAR_PLACE and abs(share[i] - share[j]) < NEAR_SHARE for j in shown)
            if given or not matched:
                shown.add(i)
    for line in () if brief else lines:
        stress_slack = NEAR_STRESS_SHARE * (line.max_stress or 0)
        for values, slack in ((line.sections.stress, stress_slack), (line.sections.angle, NEAR_DEGREES)):
            greatest = values[examined].max()
            if np.isfinite(greatest) and values[list(shown)].max() < greatest - slack:
                shown.add(int(examined[last_of_the_greatest(values[examined])]))
    return shown


def last_of_the_greatest(values: Array) -> int:
    """The place of the greatest value. Of several that differ only by rounding, the last, on every machine."""
    greatest = values.max()
    return int(np.flatnonzero(values >= greatest - EQUAL_VALUES * abs(greatest))[-1])


@dataclass(frozen=True, eq=False)
class SupportedLine(ThrustLine):
    """A ring's line that was found together with its supports. Its `factor` is that of them all.

    `pull` is the force of their tie, in kN.
    """

    pull: float | None = None


Tinted = tuple[ThrustLine, int]
