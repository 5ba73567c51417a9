"""The solution of a structure of members and nodes. Only the safest state can say that it does not stand."""

import math
from abc import abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from graphostatik.assessment.check import FULLY_USED
from graphostatik.assessment.joints import Joints
from graphostatik.assessment.part_names import in_short, named
from graphostatik.assessment.situation import Situation
from graphostatik.assessment.solution import ON_THE_AXIS, STANDS, Aim, Solution
from graphostatik.geometry.plane import Array, root
from graphostatik.masonry.capacity import Capacity, shears_to_try
from graphostatik.masonry.equilibrium import State, ground_reaction
from graphostatik.masonry.joints import JointForces
from graphostatik.masonry.limits import Limits, Zone
from graphostatik.masonry.search import LEAST, Safest, Search
from graphostatik.masonry.structure import Member, Part, Structure
from graphostatik.phrase import Phrase

ALIKE = 1e-4  # two shares or forces that differ by less, as a ratio, govern together
MOST_EASED, EASED_TO = 20.0, 1e-3  # the greatest utilisation of a base that is sought, and its precision
WITH_FRICTION = Limits(share=None, sliding=True)


def factor_of(safest: Safest) -> float:
    """The geometric factor of safety: infinite if a line can follow the axis, zero if none is in compression."""
    return _factor_at(safest.share)


def _factor_at(share: float) -> float:
    return math.inf if share < ON_THE_AXIS else 1 / share


@dataclass(frozen=True, eq=False)
class MemberSolution(Solution):
    """The searches on a structure in one situation. A kind says what the joints of its members are."""

    situation: Situation
    search: Search

    @abstractmethod
    def joints_in(self, state: State) -> Sequence[Joints]:
        """The joints of all parts in one of its states."""

    @property
    def factor(self) -> float:
        return _factor_at(self.search.share())

    def factor_below(self, factor: float, like: Self) -> float:
        if not 0 < factor < math.inf:
            return self.factor
        return _factor_at(self.search.share_beyond(1 / factor, like.search))

    @property
    def slides(self) -> bool:
        return self.stands and bool(self._slipping) and _factor_at(self.search.share(WITH_FRICTION)) < STANDS

    @property
    def state(self) -> State | None:
        """The safest state, unless none is in compression or its thrust is unbounded."""
        state = self.search.safest().state
        return state if isinstance(state, State) else None

    @cached_property
    def proof(self) -> State | None:
        """The state on which the joints are checked: the safest, unless it slides or crushes and another does less.

        So masonry slides or crushes only if it does so under every line within it.
        """
        best = self.state
        if not self.stands or (best and not any(faults(best.lines))):
            return best
        for state in self._other_states():
            if best is None or faults(state.lines) < faults(best.lines):
                best = state
            if not any(faults(best.lines)):
                break
        return best

    def _other_states(self) -> Iterator[State]:
        if self._slipping and not self.slides and isinstance(state := self.search.safest(WITH_FRICTION).state, State):
            yield state
        if any(np.isfinite(member.material.strength).any() for member in self.search.structure.members):
            least = self.search.least_stress(Limits(sliding=not self.slides))
            if isinstance(least, State):
                yield least

    @cached_property
    def parts(self) -> list[Part]:
        """A ring governs if it would be no better on rigid supports, or would fall on them too.

        Otherwise it is as weak as it is only because it spares its supports, and they govern.
        """
        structure = self.search.structure
        if len(structure.members) == 1 and not structure.forces:
            return structure.parts
        if self.slides:
            return _of_one_kind(self._slipping)
        share, weakest = self.search.safest().share, structure.members
        if self.state:
            weakest = [line.member for line in self.state.lines if line.band >= share * (1 - ALIKE)]
        rings = [member for member in (weakest if self.stands else structure.members) if not member.part.support]
        weak_alone = [
            ring.part for ring in rings if _share_alone(structure, ring) >= min(share * (1 - ALIKE), 1 / STANDS)
        ]
        supports = [member.part for member in weakest if member.part.support]
        return _of_one_kind(weak_alone or supports or self._spent or [member.part for member in rings])

    @property
    def part(self) -> str:
        return in_short(self.parts)

    @property
    def weakest_joint(self) -> Phrase | None:
        if not self.state:
            return None
        part = None if self.slides else self.parts[0]
        line = max(self.state.lines, key=lambda line: (round(line.band, 4), line.member.part == part))
        joint = line.joint(line.member.examined[np.argmax(np.abs(line.share[line.member.examined]).round(6))])
        values: dict[str, object] = {"s": joint.s, "N": joint.N, "e": joint.e and abs(joint.e), "d": joint.depth}
        values |= {"loads": self.situation.description, "part": named([line.member.part])}
        values |= {"above_the_springing": joint.s} if line.member.is_above_the_springing else {}
        return Phrase("in-course" if line.member.part.support else "in-joint", values)

    @property
    def reaction(self) -> Array | None:
        state = self.search.extreme(LEAST) if self.stands and not self.state else self.state
        return ground_reaction(state) if isinstance(state, State) else None

    @property
    def is_straight(self) -> bool:
        return self.factor == math.inf and self.state is None

    @property
    def is_symmetric(self) -> bool:
        return self.search.structure.middle is not None

    def checked(self, aim: Aim) -> Sequence[Joints]:
        return self.joints_in(self.proof) if self.proof else ()

    def states(self, aim: Aim, capacities: Sequence[Capacity] = ()) -> Iterator[Sequence[Joints]]:
        yield self.checked(aim)
        yield from map(self.joints_in, best_states(self.search, aim, capacities, sliding=not self.slides))

    def states_of_the_bases(self) -> Iterator[Sequence[Joints]]:
        yield from self.states(Aim.EDGE_STRESS)
        on_the_ground = {member.part: member for member in self.search.structure.members if member.end is None}
        zones = tuple(
            base.as_zone(on_the_ground[joints.part])
            for joints in self.checked(Aim.EDGE_STRESS)
            for base in joints.bases
            if base.share or base.bearing
        )
        yield from map(self.joints_in, best_for_the_bases(self.search, zones, sliding=not self.slides))

    @property
    def _slipping(self) -> list[Part]:
        """The parts in which the safest line overcomes friction, the worst first."""
        lines = sorted(self.state.lines if self.state else (), key=lambda line: -round(line.friction_used, 6))
        return [line.member.part for line in lines if line.friction_used > 1]

    @property
    def _spent(self) -> list[Part]:
        """The bounded forces that give all that they can in the safest state."""
        forces = self.state.forces if self.state else {}
        return [force.part for force, size in forces.items() if size >= force.high * (1 - ALIKE)]


class Faults(NamedTuple):
    """Whether some joint slides; and if some joint crushes, the greatest stress over the strength."""

    slides: bool
    crushes: float


def faults(lines: Sequence[JointForces]) -> Faults:
    used = max(line.strength_used for line in lines)
    return Faults(any(line.friction_used > FULLY_USED for line in lines), used if used > FULLY_USED else 0.0)


def _share_alone(structure: Structure, member: Member) -> float:
    """The narrowest share of a member between rigid supports."""
    return Search(structure.alone(member), long=len(structure.forces) > 1).share()


def _of_one_kind(parts: list[Part]) -> list[Part]:
    return sorted({part for part in parts if part.kind == parts[0].kind})


def best_states(search: Search, aim: Aim, capacities: Sequence[Capacity], *, sliding: bool) -> Iterator[State]:
    """The states within the masonry that do best for an aim: with any shear, and then with what a code allows."""
    for shear in (None, *shears_to_try(capacities)):
        limits, found = Limits(sliding=sliding, shear=shear), []
        if aim is Aim.ECCENTRICITY:
            found.append(search.safest(limits._replace(share=None)).state)
        elif aim is not Aim.FRICTION:
            found.append(search.least_stress(limits))
        if aim is Aim.STRESS_BLOCK:
            found.append(search.safest(limits._replace(share=None, crushing=True)).state)
        yield from (state for state in found if isinstance(state, State))


def best_for_the_bases(search: Search, zones: Sequence[Zone], *, sliding: bool) -> Iterator[State]:
    """The safest state that keeps the bases to their `zones`, and that of least stress.

    If there is none, the zones are eased alike until there is, so that a check which fails gives its least value.
    """

    def eased(times: float) -> Limits:
        wider = (
            zone._replace(share=min(zone.share * times, 1), peak=zone.peak and zone.peak * times) for zone in zones
        )
        return Limits(sliding=sliding, zones=tuple(wider))

    def lack(times: float) -> float:
        return 1.0 if search.extreme(LEAST, eased(times)) == "none" else -1.0

    if not zones or lack(MOST_EASED) > 0:
        return
    limits = eased(1.0 if lack(1.0) < 0 else root(lack, 1.0, MOST_EASED, EASED_TO / MOST_EASED) * (1 + EASED_TO))
    for state in (search.safest(limits).state, search.least_stress(limits)):
        if isinstance(state, State):
            yield state
