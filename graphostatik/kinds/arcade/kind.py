"""What the registry needs of this kind."""

from graphostatik.kinds.arcade.model import ArcadeModel
from graphostatik.kinds.arcade.plate import catalogue
from graphostatik.kinds.arcade.report import chapters
from graphostatik.kinds.arcade.result import solve
from graphostatik.presentation.kind import Kind

KIND = Kind(ArcadeModel, solve, catalogue, chapters)
