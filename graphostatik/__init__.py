"""Graphic statics, drawn as true-to-scale construction plates.

>>> import graphostatik as gs
>>> ring = gs.Arch(shape="semicircular", span=9, thickness=1, unit_weight=20)
>>> gs.solve(gs.ArchModel(arch=ring)).verdict.stands
True
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from graphostatik.api import Plate, plate, report, solve
    from graphostatik.errors import GraphostatikError, ModelError, ModelWarning, PlateError
    from graphostatik.model.arcade import ArcadeModel, Span
    from graphostatik.model.arch import Arch
    from graphostatik.model.beam import Beam, BeamLoad, BeamModel, Funicular, FunicularModel
    from graphostatik.model.checks import Check, Composite
    from graphostatik.model.document import ArchModel
    from graphostatik.model.forces import Component, Force, ForcesModel
    from graphostatik.model.jack_arch import JackArchModel
    from graphostatik.model.lines import Line
    from graphostatik.model.loads import EarthPressure, Fill, Load, MovingLoad
    from graphostatik.model.masonry import Masonry
    from graphostatik.model.picture import Picture
    from graphostatik.model.read import load
    from graphostatik.model.section import Section, SectionModel
    from graphostatik.model.supports import Abutment, Pier
    from graphostatik.model.truss import NodeLoad, Truss, TrussModel
    from graphostatik.version import __version__

__all__ = [
    "Abutment",
    "ArcadeModel",
    "Arch",
    "ArchModel",
    "Beam",
    "BeamLoad",
    "BeamModel",
    "Check",
    "Component",
    "Composite",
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
    "api": "Plate plate report solve",
    "errors": "GraphostatikError ModelError ModelWarning PlateError",
    "model.arcade": "ArcadeModel Span",
    "model.arch": "Arch",
    "model.beam": "Beam BeamLoad BeamModel Funicular FunicularModel",
    "model.checks": "Check Composite",
    "model.document": "ArchModel",
    "model.forces": "Component Force ForcesModel",
    "model.jack_arch": "JackArchModel",
    "model.lines": "Line",
    "model.loads": "EarthPressure Fill Load MovingLoad",
    "model.masonry": "Masonry",
    "model.picture": "Picture",
    "model.read": "load",
    "model.section": "Section SectionModel",
    "model.supports": "Abutment Pier",
    "model.truss": "NodeLoad Truss TrussModel",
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
