"""What the registry needs of this kind."""

from graphostatik.kinds.common.kind import Kind
from graphostatik.kinds.cross_vault.model import CrossVaultModel
from graphostatik.kinds.cross_vault.plate import catalogue
from graphostatik.kinds.cross_vault.report import chapters
from graphostatik.kinds.cross_vault.result import solve

KIND = Kind(CrossVaultModel, solve, catalogue, chapters)
