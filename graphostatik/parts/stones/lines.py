"""The search for the state of the stones that a line asks for."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Literal

import numpy as np
from shapely.geometry.base import BaseGeometry

from graphostatik.geometry.plane import Array, Indices, finite, floats, norm
from graphostatik.geometry.ring import ZONES
from graphostatik.masonry.assembly import searches
from graphostatik.masonry.assembly.assembly import Assembly, StoneState
from graphostatik.masonry.assembly.motion import Motion, Work
from graphostatik.masonry.assembly.programs import ContactLimits, LoadedAssembly
from graphostatik.masonry.assembly.searches import Reached
from graphostatik.masonry.assembly.settling import lacking_squeeze
from graphostatik.masonry.joints import Joint, zone_of
from graphostatik.masonry.search import Missing
from graphostatik.masonry.structure import Part
from graphostatik.parts.stones.building import Building, as_weights, sideways
from graphostatik.parts.stones.load import StoneLoad
from graphostatik.parts.stones.model import BlockLine
from graphostatik.parts.stones.situation import StoneLoading
from graphostatik.parts.stones.wedges import without_wedges

NARROWEST, WIDEST = 1e-3, 1e3  # the central shares between which a safest state is sought
IDLE = 1e-4  # a contact with less than this share of the greatest force does not count
ROOM = 1 + 1e-5  # for the state that is shown
GOVERNS = 0.02  # a contact with this share of the greatest price helps to decide
CLAMPED = 10  # a flat arch whose safest state needs so many times its load is shown in the middle third instead


@dataclass(frozen=True, eq=False)
class StoneLine:
    """A state of the stones under these `loads`, if one was found, with the `motion` that goes with its limit.

    `tilt` is the share of the dead load that acts towards +x. At a collapse, `state` and `work` belong to the lower of
    `factor` and `coulomb_factor`. `failing` is the contact in which a check fails, if the line is to show that.
    """

    request: BlockLine
    loads: StoneLoading
    status: Literal["found"] | Missing
    state: StoneState | None = None
    factor: float | None = None
    motion: Motion | None = None
    work: Work | None = None
    coulomb_factor: float | None = None
    tilt: float = 0.0
    wedges: Sequence[BaseGeometry] = field(default=())
    failing: int | None = None

    @property
    def name(self) -> str:
        return self.request.key

    @property
    def load(self) -> float:
        """All vertical load, in kN."""
        return float(-self._found.loads[:, 1].sum())

    @property
    def H(self) -> float:
        """The thrust on the left half of the ground's contacts, in kN."""
        return float(self.reactions[0, 0])

    @cached_property
    def bearing(self) -> Indices:
        """The contacts that carry something. In the others, rounding decides where the resultant acts."""
        normal = self._found.forces[0]
        return np.flatnonzero(normal >= min(IDLE * normal.max(), normal.max()))

    @property
    def max_eccentricity(self) -> float:
        """The greatest |e| / d."""
        return float(np.abs(self._found.share[self.bearing]).max(initial=0))

    @property
    def zone(self) -> str:
        return zone_of(self.max_eccentricity - 1e-4)

    @property
    def max_stress(self) -> float | None:
        """The greatest edge stress in MPa. None if a resultant touches the edge."""
        return finite(self._found.stress[self.bearing].max(initial=0))

    @property
    def max_angle(self) -> float:
        """The greatest angle between a resultant and its contact's normal, in degrees."""
        sizes = norm(self._found.resultant)
        return float(self._found.angle[sizes > IDLE * sizes.max()].max())

    @property
    def joints(self) -> list[Joint]:
        """The forces and the stress in each contact."""
        return [self._found.joint(contact) for contact in range(len(self._found.depth))]

    @property
    def _found(self) -> StoneState:
        if not self.state:
            raise AttributeError(f'the line "{self.name}" has no state of the stones: its status is "{self.status}"')
        return self.state

    @property
    def lower_factor(self) -> float | None:
        return self.factor if self.coulomb_factor is None else min(self.coulomb_factor, self.factor or 0)

    @cached_property
    def governing(self) -> int | None:
        """The contact that decides: the one that works most in the motion, and of those a support's first."""
        if self.failing is not None:
            return self.failing
        building = self.loads.building
        count = len(building.assembly.pairs)
        if self.motion:
            amounts = norm(self.motion.in_the_contacts[:count, 1:])
            weights = amounts * (norm(self.state.resultant) if self.state else 1)
        elif self.state:
            weights = self.state.forces[0]
        else:
            return None
        active = weights > GOVERNS * weights.max()
        in_a_support = np.array([building.part_of(stone).support for stone in upper_stones(building)])
        chosen = active & in_a_support if (active & in_a_support).any() else active
        return int(np.argmax((chosen * weights / (weights.max() or 1)).round(4)))

    @property
    def part(self) -> Part:
        building = self.loads.building
        return building.part_of(int(upper_stones(building)[self.governing or 0]))

    @property
    def reactions(self) -> Array:
        """The ground's forces left and right of the middle, towards +x and upwards, in kN.

        They include what fill resists where the ground stands behind it.
        """
        state = self._found
        found = np.stack([-state.resultant[side].sum(axis=0) for side in on_the_ground(self.loads.building)])
        pushes = _from_the_ground(state.assembly) * state.pushes
        found[:, 0] += pushes.clip(min=0).sum(), pushes.clip(max=0).sum()
        return found

    @property
    def resistance(self) -> Array:
        """The force with which each strip of the fill resists, in kN towards +x."""
        pressure = self.loads.building.pressure
        return pressure.resisted(self.loads.factors.get("dead", 0), self._found.pushes) if pressure else np.zeros(0)


def _from_the_ground(assembly: Assembly) -> Array:
    """The way in x in which each strut pushes its stone, if it leans on the ground; otherwise 0."""
    return floats([-strut.wrench[0] * (strut.stones[1] == assembly.ground) for strut in assembly.struts])


def upper_stones(building: Building) -> Indices:
    """The higher of the two stones at each contact, which is never the ground."""
    first, second = building.assembly.pairs.T
    heights = np.append(building.assembly.centres[:, 1].round(6), -np.inf)
    return np.asarray(np.where(heights[second] > heights[first], second, first))


def on_the_ground(building: Building) -> tuple[np.ndarray, np.ndarray]:
    """Whether each contact is with the ground: left of the middle between the outermost such, and right of it."""
    grounded, x = building.assembly.pairs[:, 1] == building.assembly.ground, building.assembly.joints.centre[:, 0]
    is_left = x <= (x[grounded].min() + x[grounded].max()) / 2
    return grounded & is_left, grounded & ~is_left


def find(building: Building, request: BlockLine) -> StoneLine:
    factors = request.factors or dict.fromkeys(["dead"] if request.type == "tilt" else building.cases, 1.0)
    loads = StoneLoading(building, factors)
    if request.type != "tilt":
        return settled(request, loads)
    lines = [settled(request, loads, side) for side in request.ways_of_tilting]
    return min(
        lines, key=lambda line: round({"none": 0, "unbounded": math.inf}.get(line.status, line.lower_factor or 0), 6)
    )


def settled(request: BlockLine, loads: StoneLoading, side: int = 0, widest: float = WIDEST) -> StoneLine:
    """The requested line, once its buttresses have lost their wedges. A tilt is towards the sign of `side`.

    A safest state is sought in no more than the `widest` share of the contacts.
    """
    line, wedges = without_wedges(loads.building, partial(_line, request, loads, side, widest), lambda line: line.state)
    return replace(line, wedges=wedges)


def holding_of(request: BlockLine, building: Building) -> ContactLimits:
    strength = building.masonry.strength if request.crushing else None
    return ContactLimits(ZONES[request.within], building.friction if request.sliding else None, strength)


def _line(request: BlockLine, loads: StoneLoading, side: int, widest: float, weights: Array) -> StoneLine:
    building, holding = loads.building, holding_of(request, loads.building)
    if request.type in ("collapse", "tilt"):
        return _at_collapse(request, loads, side, weights)
    loaded = loads.on(weights)
    if request.type == "safest":
        return _safest(request, loads, loaded, holding, widest)
    if (failing := searches.violation(loaded, holding)).value:
        return StoneLine(request, loads, "none", motion=_motion(loaded, failing))
    if request.type == "least-stress":
        least = searches.least_stress(loaded, holding)
        limits = holding._replace(strength=least.value * ROOM, law="peak")
        state = searches.shown(loaded, limits, least.solution) if math.isfinite(least.value) else None
        state = state and state.rounded_to(least.value * ROOM, searches.SLACKS[-1])
        return StoneLine(request, loads, "found" if state else "none", state, motion=_motion(loaded, least))
    joints, sign = building.assembly.joints, 1 if request.type == "min" else -1
    measure = (
        -sign * on_the_ground(building)[0][:, None] * np.column_stack([joints.forward[:, 0], joints.outward[:, 0]])
    )
    of_the_fill = -sign * _from_the_ground(loaded.assembly).clip(min=0)  # a push is a negative force
    measure = np.vstack([measure, np.zeros((len(loaded.assembly.ties), 2)), np.outer(of_the_fill, (1, 0))])
    if isinstance(extreme := searches.extreme(loaded, holding, measure), str):
        return StoneLine(request, loads, extreme)
    return StoneLine(request, loads, "found", loaded.bearing(extreme.solution, slack=searches.HOLDS))


def _motion(loaded: LoadedAssembly, limit: Reached) -> Motion | None:
    return None if limit.motions is None else Motion(loaded.assembly, limit.motions)


def _safest(
    request: BlockLine, loads: StoneLoading, loaded: LoadedAssembly, holding: ContactLimits, widest: float
) -> StoneLine:
    at_narrowest = searches.violation(loaded, holding._replace(share=NARROWEST))
    limit = at_narrowest._replace(value=NARROWEST)
    gained = (widest - 1) / 2 * loaded.greatest  # the most by which the widest share can lessen a violation
    if limit.motions is not None:
        if not (failing := searches.violation(loaded, holding)).value:
            limit = searches.narrowest(loaded, holding, NARROWEST, 1, at_narrowest)
        elif failing.value <= gained and searches.holds(loaded, holding._replace(share=widest)):
            limit = searches.narrowest(loaded, holding, 1, widest, failing)._replace(motions=failing.motions)
        else:
            return StoneLine(request, loads, "none", factor=0.0, motion=_motion(loaded, failing))
    state = searches.shown(loaded, holding._replace(share=limit.value * ROOM), limit.solution)
    if limit.value < ZONES["middle-third"] and state.forces[0].max() > CLAMPED * state.total:
        state = searches.shown(loaded, holding._replace(share=ZONES["middle-third"]), limit.solution)
    factor = finite(1 / limit.value) if limit.value > NARROWEST else None
    return StoneLine(request, loads, "found", state, factor, _motion(loaded, limit))


def _at_collapse(request: BlockLine, loads: StoneLoading, side: int, weights: Array) -> StoneLine:
    factors, holding = loads.factors, holding_of(request, loads.building)
    if request.type == "tilt":
        base, masses = loads.on(weights), weights + sum(_mass(load) for load in loads.present if load.case == "dead")
        growing = side * factors["dead"] * sideways(masses)
    else:
        base = loads.grown(0).on(weights)
        growing = loads.on(weights).loads - base.loads
    if (failing := searches.violation(base, holding)).value:
        return StoneLine(request, loads, "none", motion=_motion(base, failing))
    if isinstance(limit := searches.collapse(base, growing, holding), str):
        squeeze = lacking_squeeze(base, loads.building.friction) if request.sliding else None
        if squeeze and squeeze.motions is not None:  # only dilatancy would jam it, and it slides out by itself
            return StoneLine(request, loads, "none", motion=Motion(base.assembly, squeeze.motions))
        return StoneLine(request, loads, limit)
    calm = searches.relaxed(base, growing, holding, limit)
    calm, factor, coulomb_factor = limit if isinstance(calm, str) else calm, limit.value, None
    motion = _motion(base, limit)
    assert motion
    if request.sliding and request.coulomb and len(motion.slides(base.bearing(calm.solution))):
        lowest, bounded = searches.without_dilatancy(base, growing, holding, calm)
        coulomb_factor = factor if lowest.value > (1 - 5 * searches.RELAXING) * factor else lowest.value
        if coulomb_factor < factor:
            calm, holding, motion = lowest, bounded, _motion(base, lowest)
    assert motion
    state = base.bearing(calm.solution, base.loads + calm.value * growing, searches.SLACKS[0])
    lower = min(factor, coulomb_factor or factor)
    if request.type == "collapse":
        loads = loads.grown(lower)
    work = motion.work(base.loads, growing, holding)
    return StoneLine(request, loads, "found", state, factor, motion, work, coulomb_factor, side * lower)


def _mass(load: StoneLoad) -> Array:
    """A dead load's weight on each stone, at the height at which it is given."""
    down, height = (-load.acts.wrenches[:, 1]).clip(0), load.middle[1]
    return as_weights(down, np.column_stack([0 * down, 0 * down + height]))
