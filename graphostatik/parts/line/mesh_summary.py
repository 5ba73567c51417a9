"""What results, checks and sentences know of a line from a mesh. They need not load the meshes themselves."""

from abc import ABC, abstractmethod
from typing import NamedTuple

from graphostatik.parts.ring.sections import Sections

COARSE_IN_H, COARSE_IN_STRESS = 0.02, 0.05  # the errors from which a mesh is too coarse


class Misfit(NamedTuple):
    """The greatest differences between a mesh's joint forces and statics: over the greatest N, or that times d."""

    N: float
    Q: float
    M: float


class MeshError(NamedTuple):
    """The amounts by which a mesh twice as fine differs.

    `H` is the greatest difference in the thrust at a springing or the crown, and `stress` that in the greatest stress,
    both as shares. `eccentricity` is the greatest difference in e/d of any joint. What a line lacks is None.
    """

    H: float
    eccentricity: float | None
    stress: float | None


class OfElements(NamedTuple):
    """The summary of a mesh of elements. The `error` is None if the finer mesh does not settle."""

    elements: int
    error: MeshError | None

    @property
    def too_coarse(self) -> bool:
        return not self.error or self.error.H > COARSE_IN_H or (self.error.stress or 0) > COARSE_IN_STRESS


class OfBars(NamedTuple):
    """The `courses` between each two steps or pins, the greatest `stress` of a bar in MPa, and how many are `slack`.

    It is `too_coarse` if some joint gapes so far that fewer than two courses bear.
    """

    courses: list[int]
    stress: float
    slack: int
    too_coarse: bool


class FromAMesh(Sections, ABC):
    """The line that a mesh's stresses add up to. It is continued between the mesh's joints by plain statics."""

    @property
    @abstractmethod
    def misfit(self) -> Misfit: ...

    @property
    @abstractmethod
    def displacement(self) -> float | None:
        """The greatest of any node, in m. None if the model gives no modulus."""

    @property
    @abstractmethod
    def summary(self) -> OfElements | OfBars: ...


def on_too_coarse_a_mesh(sections: Sections) -> bool:
    return isinstance(sections, FromAMesh) and sections.summary.too_coarse


def finer_by(line_type: str) -> str:
    """The key that refines the mesh of this type of line."""
    return "elements" if line_type == "fem" else "courses"
