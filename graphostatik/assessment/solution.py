"""A structure in one situation, as the rules see it, whichever equilibrium has solved it."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from enum import Enum
from typing import TYPE_CHECKING, Any, NamedTuple, Self, TypeVar

from graphostatik.assessment.check import Origin
from graphostatik.assessment.joints import Joints
from graphostatik.assessment.situation import Situation
from graphostatik.geometry.plane import Array
from graphostatik.masonry.capacity import Capacity
from graphostatik.masonry.joints import TOUCH
from graphostatik.masonry.structure import Part
from graphostatik.phrase import Phrase

STANDS = 1 - 2 * TOUCH  # the factor of a line that touches the faces
IN_THE_MIDDLE_THIRD = 3 - 20 * TOUCH  # and of one that touches the kern
ON_THE_AXIS = 1e-6  # a line in a narrower share has an unbounded factor


class Aim(Enum):
    """What a rule limits, and so which of the many states of equilibrium does best under it."""

    ECCENTRICITY = "eccentricity"
    FRICTION = "friction"
    EDGE_STRESS = "edge stress"
    STRESS_BLOCK = "stress block"


class Pull(NamedTuple):
    """The `force` in a tie and its `strength`, in kN. `rule` names its check, whose working takes the `values`."""

    rule: str
    force: float
    strength: float | None
    origin: Origin
    values: Mapping[str, Any]
    before: tuple[Phrase, ...] = ()


class Solution(ABC):
    """The states of equilibrium of all parts together, in one situation."""

    if TYPE_CHECKING:  # a field of some solutions, and worked out by others

        @property
        def situation(self) -> Situation: ...

    @property
    @abstractmethod
    def factor(self) -> float:
        """The geometric factor of safety: 1 / the narrowest central share of all joints that holds a line."""

    def factor_below(self, factor: float, like: Self) -> float:
        """Its factor if that is below this one, and else any that is not. A `like` solution may shorten the search."""
        return self.factor

    @property
    @abstractmethod
    def slides(self) -> bool:
        """Whether it stands, but every line within the masonry overcomes the friction of some joint."""

    @property
    @abstractmethod
    def parts(self) -> list[Part]:
        """The parts that govern: one, or several of a kind that are equally weak."""

    @property
    @abstractmethod
    def line(self) -> Any:
        """The line that governs. Each kind gives it in its own form."""

    @property
    @abstractmethod
    def weakest_joint(self) -> Phrase | None:
        """The joint that sets the geometric factor, in words."""

    @property
    @abstractmethod
    def reaction(self) -> Array | None:
        """The wrench of all that the ground does to the structure. None if there is no state of equilibrium."""

    @abstractmethod
    def checked(self, aim: Aim) -> Sequence[Joints]:
        """All joints in a state that neither slides nor crushes, if there is one."""

    def states(self, aim: Aim, capacities: Sequence[Capacity] = ()) -> Iterator[Sequence[Joints]]:
        """All joints in ever more suitable states, until a check passes. None slides unless all must.

        The last keep to the shear that the `capacities` allow too, if they can.
        """
        yield self.checked(aim)

    def least_used(self, aim: Aim, capacities: Sequence[Capacity]) -> Iterator[Sequence[Joints]]:
        """All joints in the state that does best for an aim or under each capacity, if `states` may miss that one."""
        return iter(())

    def states_of_the_bases(self) -> Iterator[Sequence[Joints]]:
        """As `states`, until the bases keep to their zones and the soil to its bearing."""
        return self.states(Aim.EDGE_STRESS)

    def pulls(self) -> Iterable[Pull]:
        """The force in each tie."""
        return ()

    @property
    def stands(self) -> bool:
        """Whether some line lies within the masonry."""
        return self.factor >= STANDS

    @property
    def middle_third(self) -> bool:
        """Whether some line stays in the middle third of every joint."""
        return self.factor >= IN_THE_MIDDLE_THIRD

    @property
    def origin(self) -> Origin:
        """The part and the line that show the geometric factor."""
        return Origin(self, self.parts[0], self.line)

    @property
    def is_straight(self) -> bool:
        """Whether a straight line fits, which then carries any load unless it crushes."""
        return False

    @property
    def is_symmetric(self) -> bool:
        """Whether structure and loads are known to be their own mirror images."""
        return False


AnyCase = TypeVar("AnyCase", bound=Solution)


def worst(cases: Iterable[AnyCase]) -> AnyCase:
    """The solution with the least factor; of equals, the first."""
    return min(cases, key=lambda case: round(case.factor, 6))
