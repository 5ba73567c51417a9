"""What the registry needs of this kind."""

from graphostatik.kinds.forces.model import ForcesModel
from graphostatik.kinds.forces.plate import catalogue
from graphostatik.kinds.forces.result import solve
from graphostatik.presentation.kind import Kind

KIND = Kind(ForcesModel, solve, catalogue)
