"""What the registry needs of this kind."""

from graphostatik.parts.stones.model import BlocksModel
from graphostatik.parts.stones.plates.catalogue import catalogue
from graphostatik.parts.stones.report import chapters
from graphostatik.parts.stones.result import solve
from graphostatik.presentation.kind import Kind

KIND = Kind(BlocksModel, solve, catalogue, chapters)
