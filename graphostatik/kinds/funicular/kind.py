"""What the registry needs of this kind."""

from graphostatik.kinds.funicular.model import FunicularModel
from graphostatik.kinds.funicular.plate import catalogue
from graphostatik.kinds.funicular.result import solve
from graphostatik.presentation.kind import Kind

KIND = Kind(FunicularModel, solve, catalogue)
