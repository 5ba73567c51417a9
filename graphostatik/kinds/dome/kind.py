"""What the registry needs of this kind."""

from graphostatik.kinds.dome.model import DomeModel
from graphostatik.kinds.dome.plate import catalogue
from graphostatik.kinds.dome.report import chapters
from graphostatik.kinds.dome.result import solve
from graphostatik.presentation.kind import Kind

KIND = Kind(DomeModel, solve, catalogue, chapters)
