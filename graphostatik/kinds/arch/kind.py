"""What the registry needs of this kind."""

from graphostatik.kinds.arch.plates.catalogue import catalogue
from graphostatik.kinds.arch.report import chapters
from graphostatik.parts.ring.model import ArchModel
from graphostatik.parts.vault.solve import solve
from graphostatik.presentation.kind import Kind

KIND = Kind(ArchModel, solve, catalogue, chapters)
