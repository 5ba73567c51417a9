"""The one place that names every kind. A kind is loaded when it is first asked for."""

from dataclasses import replace
from importlib import import_module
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
    """The kind of this name, from the `kind.py` in its folder. Raises ModelError if there is none."""
    name = str(written).strip().lower().replace(" ", "-").replace("_", "-")
    if name not in KINDS:
        raise ModelError(("kind", f'unknown value "{written}"; {nearest(name, KINDS)}'))
    kind: Kind[Any, Any] = import_module(f"graphostatik.kinds.{name.replace('-', '_')}.kind").KIND
    return kind


def kind_of(model: Document) -> Kind[Any, Any]:
    """The kind that solves a model. An arch of several rings is an assembly of stones."""
    has_rings = model.kind == "arch" and getattr(model, "arch").rings > 1  # noqa: B009
    return kind_named("blocks" if has_rings else model.kind)


def solved(model: Document) -> Result:
    result: Result = kind_of(model).solve(model)
    return replace(result, as_html=_for_a_notebook)


def catalogue_of(result: Result) -> Catalogue:
    return kind_of(result.model).catalogue(result)


def _for_a_notebook(result: Result) -> str:
    return summary_html(result, catalogue_of(result))
