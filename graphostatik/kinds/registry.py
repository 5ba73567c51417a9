"""The one place that names every kind. A kind is loaded when it is first asked for."""

from dataclasses import replace
from typing import Any

from graphostatik.drawing.sheet import Catalogue
from graphostatik.errors import ModelError, nearest
from graphostatik.input.document import Document
from graphostatik.presentation.kind import Kind
from graphostatik.presentation.result import Result
from graphostatik.presentation.summary import summary_html

KINDS = (
    *("arch", "arcade", "jack-arch", "blocks", "dome", "cross-vault"),
    *("forces", "beam", "funicular", "truss", "section"),
)


def kind_named(written: object) -> Kind[Any, Any]:
    name = str(written).strip().lower().replace(" ", "-").replace("_", "-")
    match name:
        case "arch":
            from graphostatik.kinds.arch import kind as arch

            return arch.KIND
        case "arcade":
            from graphostatik.kinds.arcade import kind as arcade

            return arcade.KIND
        case "jack-arch":
            from graphostatik.kinds.jack_arch import kind as jack_arch

            return jack_arch.KIND
        case "blocks":
            from graphostatik.kinds.blocks import kind as blocks

            return blocks.KIND
        case "dome":
            from graphostatik.kinds.dome import kind as dome

            return dome.KIND
        case "cross-vault":
            from graphostatik.kinds.cross_vault import kind as cross_vault

            return cross_vault.KIND
        case "forces":
            from graphostatik.kinds.forces import kind as forces

            return forces.KIND
        case "beam":
            from graphostatik.kinds.beam import kind as beam

            return beam.KIND
        case "funicular":
            from graphostatik.kinds.funicular import kind as funicular

            return funicular.KIND
        case "truss":
            from graphostatik.kinds.truss import kind as truss

            return truss.KIND
        case "section":
            from graphostatik.kinds.section import kind as section

            return section.KIND
    raise ModelError(("kind", f'unknown value "{written}"; {nearest(name, KINDS)}'))


def kind_of(model: Document) -> Kind[Any, Any]:
    """An arch of several rings is an assembly of stones."""
    has_rings = model.kind == "arch" and getattr(model, "arch").rings > 1  # noqa: B009
    return kind_named("blocks" if has_rings else model.kind)


def solved(model: Document) -> Result:
    result: Result = kind_of(model).solve(model)
    return replace(result, as_html=_for_a_notebook)


def catalogue_of(result: Result) -> Catalogue:
    return kind_of(result.model).catalogue(result)


def _for_a_notebook(result: Result) -> str:
    return summary_html(result, catalogue_of(result))
