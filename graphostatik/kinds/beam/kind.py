"""What the registry needs of this kind."""

from graphostatik.kinds.beam.model import BeamModel
from graphostatik.kinds.beam.plate import catalogue
from graphostatik.kinds.beam.result import solve
from graphostatik.presentation.kind import Kind

KIND = Kind(BeamModel, solve, catalogue)
