"""Graphic statics, drawn as true-to-scale construction plates.

>>> import graphostatik as gs
>>> ring = gs.Arch(shape="semicircular", span=9, thickness=1, unit_weight=20)
>>> gs.solve(gs.ArchModel(arch=ring)).verdict.stands
True
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from graphostatik.api import Plate, load, plate, report, save, solve
    from graphostatik.assessment.verdict import Verdict
    from graphostatik.errors import ConstructionError, GraphostatikError, ModelError, ModelWarning, PlateError
    from graphostatik.input.picture import Picture
    from graphostatik.kinds.arcade.model import ArcadeModel, Span
    from graphostatik.kinds.arcade.result import ArcadeResult
    from graphostatik.kinds.beam.model import Beam, BeamModel
    from graphostatik.kinds.beam.result import BeamResult
    from graphostatik.kinds.cross_vault.model import CrossVaultModel
    from graphostatik.kinds.cross_vault.result import CrossVaultResult
    from graphostatik.kinds.dome.model import DomeModel
    from graphostatik.kinds.dome.result import DomeResult
    from graphostatik.kinds.forces.model import Component, Force, ForcesModel
    from graphostatik.kinds.forces.result import ForcesResult
    from graphostatik.kinds.funicular.model import Funicular, FunicularModel
    from graphostatik.kinds.funicular.result import FunicularResult
    from graphostatik.kinds.jack_arch.model import JackArchModel
    from graphostatik.kinds.jack_arch.result import JackArchResult
    from graphostatik.kinds.section.model import Section, SectionModel
    from graphostatik.kinds.section.result import SectionResult
    from graphostatik.kinds.truss.model import NodeLoad, Truss, TrussModel
    from graphostatik.kinds.truss.result import TrussResult
    from graphostatik.parts.check.table import Check, Composite
    from graphostatik.parts.fill.table import EarthPressure, Fill
    from graphostatik.parts.line.table import Line
    from graphostatik.parts.load.table import Load
    from graphostatik.parts.material import Masonry
    from graphostatik.parts.ring.model import ArchModel
    from graphostatik.parts.ring.table import Arch
    from graphostatik.parts.span.table import BeamLoad
    from graphostatik.parts.stones.model import BlocksModel
    from graphostatik.parts.stones.result import BlocksResult
    from graphostatik.parts.stones.table import Block
    from graphostatik.parts.train.table import MovingLoad
    from graphostatik.parts.vault.result import ArchResult
    from graphostatik.parts.wall.table import Abutment, Pier
    from graphostatik.statics.construction import Construction
    from graphostatik.version import __version__

__all__ = [
    "Abutment",
    "ArcadeModel",
    "ArcadeResult",
    "Arch",
    "ArchModel",
    "ArchResult",
    "Beam",
    "BeamLoad",
    "BeamModel",
    "BeamResult",
    "Block",
    "BlocksModel",
    "BlocksResult",
    "Check",
    "Component",
    "Composite",
    "Construction",
    "ConstructionError",
    "CrossVaultModel",
    "CrossVaultResult",
    "DomeModel",
    "DomeResult",
    "EarthPressure",
    "Fill",
    "Force",
    "ForcesModel",
    "ForcesResult",
    "Funicular",
    "FunicularModel",
    "FunicularResult",
    "GraphostatikError",
    "JackArchModel",
    "JackArchResult",
    "Line",
    "Load",
    "Masonry",
    "ModelError",
    "ModelWarning",
    "MovingLoad",
    "NodeLoad",
    "Picture",
    "Pier",
    "Plate",
    "PlateError",
    "Section",
    "SectionModel",
    "SectionResult",
    "Span",
    "Truss",
    "TrussModel",
    "TrussResult",
    "Verdict",
    "__version__",
    "load",
    "plate",
    "report",
    "save",
    "solve",
]

# A command needs few of these, so each module is loaded when one of its names is first used.
_HOMES = {
    "api": "Plate load plate report save solve",
    "assessment.verdict": "Verdict",
    "errors": "ConstructionError GraphostatikError ModelError ModelWarning PlateError",
    "input.picture": "Picture",
    "kinds.arcade.model": "ArcadeModel Span",
    "kinds.arcade.result": "ArcadeResult",
    "kinds.beam.model": "Beam BeamModel",
    "kinds.beam.result": "BeamResult",
    "kinds.cross_vault.model": "CrossVaultModel",
    "kinds.cross_vault.result": "CrossVaultResult",
    "kinds.dome.model": "DomeModel",
    "kinds.dome.result": "DomeResult",
    "kinds.forces.model": "Component Force ForcesModel",
    "kinds.forces.result": "ForcesResult",
    "kinds.funicular.model": "Funicular FunicularModel",
    "kinds.funicular.result": "FunicularResult",
    "kinds.jack_arch.model": "JackArchModel",
    "kinds.jack_arch.result": "JackArchResult",
    "kinds.section.model": "Section SectionModel",
    "kinds.section.result": "SectionResult",
    "kinds.truss.model": "NodeLoad Truss TrussModel",
    "kinds.truss.result": "TrussResult",
    "parts.check.table": "Check Composite",
    "parts.fill.table": "EarthPressure Fill",
    "parts.line.table": "Line",
    "parts.load.table": "Load",
    "parts.material": "Masonry",
    "parts.ring.model": "ArchModel",
    "parts.ring.table": "Arch",
    "parts.span.table": "BeamLoad",
    "parts.stones.model": "BlocksModel",
    "parts.stones.result": "BlocksResult",
    "parts.stones.table": "Block",
    "parts.train.table": "MovingLoad",
    "parts.vault.result": "ArchResult",
    "parts.wall.table": "Abutment Pier",
    "statics.construction": "Construction",
    "version": "__version__",
}

if not TYPE_CHECKING:

    def __getattr__(name):
        for module, names in _HOMES.items():
            if name in names.split():
                return getattr(import_module(f"graphostatik.{module}"), name)
        raise AttributeError(f"module 'graphostatik' has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
