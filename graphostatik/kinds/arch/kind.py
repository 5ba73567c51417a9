"""What the registry needs of this kind."""

from graphostatik.kinds.arch.model.document import ArchModel
from graphostatik.kinds.arch.plates.catalogue import catalogue
from graphostatik.kinds.arch.report import chapters
from graphostatik.kinds.arch.solve import solve
from graphostatik.kinds.common.kind import Kind

KIND = Kind(ArchModel, solve, catalogue, chapters)
