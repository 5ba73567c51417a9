"""A load as it acts on the stones."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from graphostatik.assessment.actions import Action
from graphostatik.assessment.situation import Placing
from graphostatik.geometry.plane import Array, floats

STRIPS = 48  # of a distributed live load, each of which may be there or not


class Applied(NamedTuple):
    """A load's `wrenches`, one row a stone. It is drawn as a `vector` in kN, from `at` and if it is spread up `to`."""

    wrenches: Array
    at: Array
    to: Array | None
    vector: Array


@dataclass(frozen=True, eq=False)
class StoneLoad:
    """The load with this `number` in the model, as it `acts`. One that `varies` may be absent.

    One that may cover a part has the `bounds` of its strips along an `axis`, and `on` gives it between two of them.
    """

    number: int
    name: str
    case: str
    varies: bool
    acts: Applied
    bounds: Array | None = None
    axis: str = "x"
    on: Callable[[float, float], Applied] | None = None

    @property
    def action(self) -> Action:
        """The load as an action, which comes and goes on its own, whatever its case."""
        return Action(
            self.number, self.name, self.case, self.number, self.bounds, None, self.axis, float(self.middle[0])
        )

    @property
    def middle(self) -> Array:
        return self.acts.at if self.acts.to is None else (self.acts.at + self.acts.to) / 2

    @cached_property
    def pieces(self) -> Array:
        """The wrenches of each strip, or of the whole."""
        if self.bounds is None or self.on is None:
            return self.acts.wrenches[None]
        return floats([self.on(start, end).wrenches for start, end in pairwise(self.bounds.tolist())])

    def placed(self, placing: Placing) -> list["StoneLoad"]:
        """The load itself, or one for each stretch that it covers."""
        if (stretches := placing.stretches().get(self.number)) is None:
            return [self]
        return [replace(self, acts=self.on(*ends), bounds=None) for ends in stretches if self.on]
