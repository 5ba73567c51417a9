"""Whether a structure stands, and which part decides. Only the safest state can say that it does not."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Protocol, TypeVar

import numpy as np

from graphostatik.assessment.check import FULLY_USED
from graphostatik.assessment.part_names import in_short
from graphostatik.assessment.situation import Situation
from graphostatik.masonry.equilibrium import State
from graphostatik.masonry.joints import TOUCH, JointForces
from graphostatik.masonry.limits import Limits
from graphostatik.masonry.search import Safest, Search
from graphostatik.masonry.structure import Member, Part, Structure

STANDS = 1 - 2 * TOUCH  # the factor of a line that touches the faces
IN_THE_MIDDLE_THIRD = 3 - 20 * TOUCH  # and of one that touches the kern
ON_THE_AXIS = 1e-6  # a line in a narrower share has an unbounded factor
ALIKE = 1e-4  # two shares or forces that differ by less, as a ratio, govern together
GRIPPING = Limits(share=None, sliding=True)


def factor_of(safest: Safest) -> float:
    """The geometric factor of safety: infinite if a line can follow the axis, zero if none is in compression."""
    return math.inf if safest.share < ON_THE_AXIS else 1 / safest.share


class Graded(ABC):
    """What follows from a geometric factor of safety, however it was found."""

    @property
    @abstractmethod
    def factor(self) -> float: ...

    @property
    def stands(self) -> bool:
        """Whether some line lies within the masonry."""
        return self.factor >= STANDS

    @property
    def middle_third(self) -> bool:
        """Whether some line stays in the middle third of every joint."""
        return self.factor >= IN_THE_MIDDLE_THIRD


@dataclass(frozen=True, eq=False)
class MemberSolution(Graded):
    """On all parts of a structure together, in one situation."""

    situation: Situation
    search: Search

    @property
    def factor(self) -> float:
        """The geometric factor of safety: 1 / the narrowest central share of all joints that holds a line."""
        return factor_of(self.search.safest())

    @property
    def slides(self) -> bool:
        """Whether every line within the masonry overcomes the friction of some joint."""
        return self.stands and bool(self._slipping) and factor_of(self.search.safest(GRIPPING)) < STANDS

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
        if self._slipping and not self.slides and isinstance(state := self.search.safest(GRIPPING).state, State):
            yield state
        if any(np.isfinite(member.material.strength).any() for member in self.search.structure.members):
            least = self.search.least_stress(Limits(sliding=not self.slides))
            if isinstance(least, State):
                yield least

    @cached_property
    def parts(self) -> list[Part]:
        """The parts that govern: one, or several of a kind that are equally weak.

        A ring governs if it would be no better on rigid supports, or would fall on them too. Otherwise it is as
        weak as it is only because it spares its supports, and they govern.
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
    def line(self) -> object:
        """The line that governs. Each kind gives it in its own form."""
        return self.state.lines[0] if self.state else None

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


class InOneSituation(Protocol):
    """What a `MemberSolution` says, however it was found."""

    @property
    def situation(self) -> Situation: ...
    @property
    def factor(self) -> float: ...
    @property
    def stands(self) -> bool: ...
    @property
    def middle_third(self) -> bool: ...
    @property
    def slides(self) -> bool: ...
    @property
    def parts(self) -> list[Part]: ...
    @property
    def line(self) -> object: ...


AnyVerdict = TypeVar("AnyVerdict", bound=MemberSolution)
AnyCase = TypeVar("AnyCase", bound=InOneSituation)


def worst(verdicts: Iterable[AnyCase]) -> AnyCase:
    """The one with the least factor; of equals, the first."""
    return min(verdicts, key=lambda verdict: round(verdict.factor, 6))


def _share_alone(structure: Structure, member: Member) -> float:
    """The narrowest share of a member between rigid supports."""
    return Search(structure.alone(member)).safest().share


def _of_one_kind(parts: list[Part]) -> list[Part]:
    return sorted({part for part in parts if part.kind == parts[0].kind})
