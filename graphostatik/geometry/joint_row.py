"""A row of straight joints: those of a ring, the courses of a wall, or one contact between two stones."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from graphostatik.geometry.plane import Array, floats, norm, turned, unit


@dataclass(frozen=True, eq=False)
class JointRow:
    """A row of joints. Each runs from `inner` to `outer`, in metres, and has its place `s`.

    Seen along the row, `outer` lies to the left.
    """

    s: Array
    inner: Array
    outer: Array

    @cached_property
    def depth(self) -> Array:
        return floats(norm(self.outer - self.inner))

    @cached_property
    def outward(self) -> Array:
        """Unit vectors along the joints, from `inner` to `outer`."""
        return unit(self.outer - self.inner)

    @cached_property
    def forward(self) -> Array:
        """Unit normals of the joints, along the row."""
        return -turned(self.outward)

    @cached_property
    def centre(self) -> Array:
        return (self.inner + self.outer) / 2

    @cached_property
    def size(self) -> float:
        """The greater of the overall width and height."""
        return float(np.ptp(self.outline, axis=0).max())

    @cached_property
    def outline(self) -> Array:
        return np.vstack([self.inner, self.outer[::-1]])

    def at(self, eccentricity: ArrayLike) -> Array:
        """The point of each joint at this e/d, positive towards `outer`."""
        return self.centre + floats(eccentricity)[..., None] * (self.outer - self.inner)
