"""What the registry needs of this kind."""

from graphostatik.kinds.truss.model import TrussModel
from graphostatik.kinds.truss.plate import catalogue
from graphostatik.kinds.truss.result import solve
from graphostatik.presentation.kind import Kind

KIND = Kind(TrussModel, solve, catalogue)
