"""The models and results of all kinds, for type checkers alone. Nothing imports this when the package runs."""

from typing import Any

from graphostatik.kinds.arcade.model import ArcadeModel
from graphostatik.kinds.arcade.result import ArcadeResult
from graphostatik.kinds.beam.model import BeamModel
from graphostatik.kinds.beam.result import BeamResult
from graphostatik.kinds.cross_vault.model import CrossVaultModel
from graphostatik.kinds.cross_vault.result import CrossVaultResult
from graphostatik.kinds.dome.model import DomeModel
from graphostatik.kinds.dome.result import DomeResult
from graphostatik.kinds.forces.model import ForcesModel
from graphostatik.kinds.forces.result import ForcesResult
from graphostatik.kinds.funicular.model import FunicularModel
from graphostatik.kinds.funicular.result import FunicularResult
from graphostatik.kinds.jack_arch.model import JackArchModel
from graphostatik.kinds.jack_arch.result import JackArchResult
from graphostatik.kinds.section.model import SectionModel
from graphostatik.kinds.section.result import SectionResult
from graphostatik.kinds.truss.model import TrussModel
from graphostatik.kinds.truss.result import TrussResult
from graphostatik.parts.ring.model import ArchModel
from graphostatik.parts.ring.table import Arch
from graphostatik.parts.stones.model import BlocksModel
from graphostatik.parts.stones.result import BlocksResult
from graphostatik.parts.vault.result import ArchResult, ArchVerdict

__all__ = [
    "AnyModel",
    "AnyResult",
    "ArcadeModel",
    "ArcadeResult",
    "ArchModel",
    "ArchResult",
    "BeamModel",
    "BeamResult",
    "BlocksModel",
    "BlocksResult",
    "CrossVaultModel",
    "CrossVaultResult",
    "DomeModel",
    "DomeResult",
    "ForcesModel",
    "ForcesResult",
    "FunicularModel",
    "FunicularResult",
    "JackArchModel",
    "JackArchResult",
    "SectionModel",
    "SectionResult",
    "TrussModel",
    "TrussResult",
]


class AnyModel(
    ArchModel,
    ArcadeModel,
    JackArchModel,
    BlocksModel,
    DomeModel,
    CrossVaultModel,
    ForcesModel,
    BeamModel,
    FunicularModel,
    TrussModel,
    SectionModel,
):
    """A model whose kind only its file knows. It has the keys of every kind, so that a misspelt one is still caught."""

    # Each kind has its own type for these.
    kind: Any
    load: Any
    beam: Any
    line: Any
    fill: Any
    pier: Any
    tie: Any
    arch: Arch  # type: ignore[assignment]


class AnyResult(
    ArchResult,
    ArcadeResult,
    JackArchResult,
    BlocksResult,
    DomeResult,
    CrossVaultResult,
    ForcesResult,
    BeamResult,
    FunicularResult,
    TrussResult,
    SectionResult,
):
    """The result of such a model."""

    model: AnyModel
    lines: Any
    reactions: Any
    moving_load: Any
    governing: Any
    verdict: ArchVerdict  # type: ignore[assignment]
