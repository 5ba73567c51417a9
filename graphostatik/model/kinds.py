"""The class of each kind of model, loaded on first use."""

from importlib import import_module

from graphostatik.errors import ModelError, nearest
from graphostatik.model.document import Document

KINDS = {
    "arch": "document.ArchModel",
    "arcade": "arcade.ArcadeModel",
    "jack-arch": "jack_arch.JackArchModel",
    "forces": "forces.ForcesModel",
    "beam": "beam.BeamModel",
    "funicular": "beam.FunicularModel",
    "truss": "truss.TrussModel",
    "section": "section.SectionModel",
}


def model_class(kind: object) -> type[Document]:
    name = str(kind).strip().lower().replace(" ", "-").replace("_", "-")
    if name not in KINDS:
        raise ModelError(("kind", f'unknown value "{kind}"; {nearest(name, KINDS)}'))
    module, own = KINDS[name].split(".")
    found: type[Document] = getattr(import_module(f"graphostatik.model.{module}"), own)
    return found
