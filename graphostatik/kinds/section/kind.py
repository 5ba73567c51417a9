"""What the registry needs of this kind."""

from graphostatik.kinds.section.model import SectionModel
from graphostatik.kinds.section.plate import catalogue
from graphostatik.kinds.section.result import solve
from graphostatik.presentation.kind import Kind

KIND = Kind(SectionModel, solve, catalogue)
