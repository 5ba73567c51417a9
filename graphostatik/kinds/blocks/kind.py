"""What the registry needs of this kind."""

from graphostatik.kinds.blocks.model.document import BlocksModel
from graphostatik.kinds.blocks.plates.catalogue import catalogue
from graphostatik.kinds.blocks.report import chapters
from graphostatik.kinds.blocks.result import solve
from graphostatik.kinds.common.kind import Kind

KIND = Kind(BlocksModel, solve, catalogue, chapters)
