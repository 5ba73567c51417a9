"""Graphic statics, drawn as true-to-scale construction plates.

>>> import graphostatik as gs
>>> ring = gs.Arch(shape="semicircular", span=9, thickness=1, unit_weight=20)
>>> gs.solve(gs.ArchModel(arch=ring)).verdict.stands
True
"""

from graphostatik.api import Plate, plate, solve
from graphostatik.errors import GraphostatikError, ModelError, PlateError
from graphostatik.model.arch import Arch
from graphostatik.model.document import ArchModel, Masonry
from graphostatik.model.lines import Line
from graphostatik.model.loads import Fill, Load
from graphostatik.model.read import load
from graphostatik.version import __version__

__all__ = [
    "Arch",
    "ArchModel",
    "Fill",
    "GraphostatikError",
    "Line",
    "Load",
    "Masonry",
    "ModelError",
    "Plate",
    "PlateError",
    "__version__",
    "load",
    "plate",
    "solve",
]
