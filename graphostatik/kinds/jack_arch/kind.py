"""What the registry needs of this kind."""

from graphostatik.kinds.common.kind import Kind
from graphostatik.kinds.jack_arch.model import JackArchModel
from graphostatik.kinds.jack_arch.plate import catalogue
from graphostatik.kinds.jack_arch.report import chapters
from graphostatik.kinds.jack_arch.result import solve

KIND = Kind(JackArchModel, solve, catalogue, chapters)
