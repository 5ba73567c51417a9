"""Each kind of model, with what solves it and what draws it. The modules are loaded on first use."""

from importlib import import_module
from typing import Any

from graphostatik.drawing.sheet import Catalogue
from graphostatik.model.document import Document
from graphostatik.results.result import Result


def _module(folder: str, model: Document) -> Any:
    return import_module(f"graphostatik.{folder}.{model.kind.replace('-', '_')}")


def solved(model: Document) -> Any:
    """By `solve` of results/KIND.py."""
    return _module("results", model).solve(model)


def catalogue_of(result: Result) -> Catalogue:
    """By `catalogue` of plates/KIND.py."""
    found: Catalogue = _module("plates", result.model).catalogue(result)
    return found
