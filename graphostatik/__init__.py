"""Graphic statics, drawn as true-to-scale construction plates.

>>> import graphostatik as gs
>>> ring = gs.Arch(shape="semicircular", span=9, thickness=1, unit_weight=20)
>>> gs.solve(gs.ArchModel(arch=ring)).verdict.stands
True
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from graphostatik.api import Plate, load, plate, report, solve
    from graphostatik.errors import ConstructionError, GraphostatikError, ModelError, ModelWarning, PlateError
    from graphostatik.input.picture import Picture
    from graphostatik.kinds.arcade.model import ArcadeModel, Pier, Span
    from graphostatik.kinds.arch.model.checks import Check, Composite
    from graphostatik.kinds.arch.model.document import ArchModel
    from graphostatik.kinds.arch.model.lines import Line
    from graphostatik.kinds.arch.model.loads import EarthPressure, Fill, Load, MovingLoad
    from graphostatik.kinds.arch.model.material import Masonry
    from graphostatik.kinds.arch.model.ring import Arch
    from graphostatik.kinds.arch.model.supports import Abutment
    from graphostatik.kinds.beam.model import Beam, BeamLoad, BeamModel
    from graphostatik.kinds.blocks.model.document import BlocksModel
    from graphostatik.kinds.blocks.model.stones import Block
    from graphostatik.kinds.cross_vault.model import CrossVaultModel
    from graphostatik.kinds.dome.model import DomeModel
    from graphostatik.kinds.forces.model import Component, Force, ForcesModel
    from graphostatik.kinds.funicular.model import Funicular, FunicularModel
    from graphostatik.kinds.jack_arch.model import JackArchModel
    from graphostatik.kinds.section.model import Section, SectionModel
    from graphostatik.kinds.truss.model import NodeLoad, Truss, TrussModel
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
    "solve",
]

# A command needs few of these, so each module is loaded when one of its names is first used.
_HOMES = {
    "api": "Plate load plate report solve",
    "errors": "ConstructionError GraphostatikError ModelError ModelWarning PlateError",
    "input.picture": "Picture",
    "kinds.arcade.model": "ArcadeModel Span Pier",
    "kinds.arch.model.checks": "Check Composite",
    "kinds.arch.model.document": "ArchModel",
    "kinds.arch.model.lines": "Line",
    "kinds.arch.model.loads": "EarthPressure Fill Load MovingLoad",
    "kinds.arch.model.material": "Masonry",
    "kinds.arch.model.ring": "Arch",
    "kinds.arch.model.supports": "Abutment",
    "kinds.beam.model": "Beam BeamLoad BeamModel",
    "kinds.blocks.model.document": "BlocksModel",
    "kinds.blocks.model.stones": "Block",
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
