"""No module needs itself, not even through others. import-linter holds the order of the folders."""

import ast
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

import pytest

import graphostatik

PACKAGE = Path(graphostatik.__file__).parent


def imports_of_the_parts():
    graph = {}
    for path in (PACKAGE / "parts").rglob("*.py"):
        found = [node for node in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(node, ast.ImportFrom)]
        names = {name for node in found for one in node.names for name in (node.module, f"{node.module}.{one.name}")}
        graph[".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts)] = names
    return graph


def test_the_modules_of_the_parts_make_no_circle():
    graph = imports_of_the_parts()
    order = list(TopologicalSorter(graph).static_order())
    assert order.index("graphostatik.parts.ring.table") < order.index("graphostatik.parts.ring.vault")
    graph["graphostatik.parts.ring.table"].add("graphostatik.parts.ring.vault")
    with pytest.raises(CycleError):
        TopologicalSorter(graph).prepare()
