"""What the registry needs of this kind."""

from graphostatik.kinds.cross_vault.model import CrossVaultModel
from graphostatik.kinds.cross_vault.plate import catalogue
from graphostatik.kinds.cross_vault.report import chapters
from graphostatik.kinds.cross_vault.result import solve
from graphostatik.presentation.kind import Kind

KIND = Kind(CrossVaultModel, solve, catalogue, chapters)
