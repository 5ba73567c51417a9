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
    from graphostatik.errors import ConstructionError, GraphostatikError, ModelError, ModelWarning, PlateError
    from graphostatik.input.picture import Picture
    from graphostatik.kinds.arcade.model import ArcadeModel, Span
    from graphostatik.kinds.beam.model import Beam, BeamModel
    from graphostatik.kinds.cross_vault.model import CrossVaultModel
    from graphostatik.kinds.dome.model import DomeModel
    from graphostatik.kinds.forces.model import Component, Force, ForcesModel
    from graphostatik.kinds.funicular.model import Funicular, FunicularModel
    from graphostatik.kinds.jack_arch.model import JackArchModel
    from graphostatik.kinds.section.model import Section, SectionModel
    from graphostatik.kinds.truss.model import NodeLoad, Truss, TrussModel
    from graphostatik.parts.check.table import Check, Composite
    from graphostatik.parts.fill.table import EarthPressure, Fill
    from graphostatik.parts.line.table import Line
    from graphostatik.parts.load.table import Load
    from graphostatik.parts.material import Masonry
    from graphostatik.parts.ring.model import ArchModel
    from graphostatik.parts.ring.table import Arch
    from graphostatik.parts.span.table import BeamLoad
    from graphostatik.parts.stones.model import BlocksModel
    from graphostatik.parts.stones.table import Block
    from graphostatik.parts.train.table import MovingLoad
    from graphostatik.parts.wall.table import Abutment, Pier
    from graphostatik.statics.construction import Construction
    from graphostatik.version import __version__

__all__ = [
    "Abutment",
    "ArcadeModel",
    "Arch",
    "ArchModel",
    "Beam",
    "BeamLoad",
    "BeamModel",
    "Block",
    "BlocksModel",
    "Check",
    "Component",
    "Composite",
    "Construction",
    "ConstructionError",
    "CrossVaultModel",
    "DomeModel",
    "EarthPressure",
    "Fill",
    "Force",
    "ForcesModel",
    "Funicular",
    "FunicularModel",
    "GraphostatikError",
    "JackArchModel",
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
    "Span",
    "Truss",
    "TrussModel",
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
    "errors": "ConstructionError GraphostatikError ModelError ModelWarning PlateError",
    "input.picture": "Picture",
    "kinds.arcade.model": "ArcadeModel Span Pier",
    "parts.check.table": "Check Composite",
    "parts.ring.model": "ArchModel",
    "parts.line.table": "Line",
    "parts.fill.table": "EarthPressure Fill",
    "parts.load.table": "Load",
    "parts.train.table": "MovingLoad",
    "parts.material": "Masonry",
    "parts.ring.table": "Arch",
    "parts.wall.table": "Abutment",
    "kinds.beam.model": "Beam BeamLoad BeamModel",
    "parts.stones.model": "BlocksModel",
    "parts.stones.table": "Block",
    "kinds.cross_vault.model": "CrossVaultModel",
    "kinds.dome.model": "DomeModel",
    "kinds.forces.model": "Component Force ForcesModel",
    "kinds.funicular.model": "Funicular FunicularModel",
    "kinds.jack_arch.model": "JackArchModel",
    "kinds.section.model": "Section SectionModel",
    "kinds.truss.model": "NodeLoad Truss TrussModel",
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
