"""What the registry needs of this kind."""

from graphostatik.kinds.common.kind import Kind
from graphostatik.kinds.funicular.model import FunicularModel
from graphostatik.kinds.funicular.plate import catalogue
from graphostatik.kinds.funicular.result import solve

KIND = Kind(FunicularModel, solve, catalogue)
