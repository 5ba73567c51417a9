"""What the registry needs of this kind."""

from graphostatik.kinds.jack_arch.model import JackArchModel
from graphostatik.kinds.jack_arch.plate import catalogue
from graphostatik.kinds.jack_arch.report import chapters
from graphostatik.kinds.jack_arch.result import solve
from graphostatik.presentation.kind import Kind

KIND = Kind(JackArchModel, solve, catalogue, chapters)
