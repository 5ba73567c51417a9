"""What the registry needs of this kind."""

from graphostatik.kinds.common.kind import Kind
from graphostatik.kinds.forces.model import ForcesModel
from graphostatik.kinds.forces.plate import catalogue
from graphostatik.kinds.forces.result import solve

KIND = Kind(ForcesModel, solve, catalogue)
