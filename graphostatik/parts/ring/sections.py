"""Equilibrium algebra: the forces in every joint of a ring that follow from the left support's reaction."""

from dataclasses import dataclass
from functools import cached_property

from graphostatik.geometry.plane import Array
from graphostatik.geometry.ring import Ring
from graphostatik.masonry.joints import JointForces
from graphostatik.masonry.structure import Member
from graphostatik.parts.ring.loading import Loading


@dataclass(frozen=True, eq=False)
class Sections(JointForces):
    """The forces in a ring's joints. `reaction` is the left support's H and V, and their moment about the origin."""

    loading: Loading
    reaction: Array

    @property
    def ring(self) -> Ring:
        return self.loading.vault.ring

    @property
    def member(self) -> Member:
        return self.loading.member

    @cached_property
    def wrenches(self) -> Array:
        return self.reaction + self.member.loads

    @property
    def balanced(self) -> "Sections":
        """The line that a funicular of the loads follows."""
        return self
