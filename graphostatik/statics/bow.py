"""Bow's notation: the spaces between the bars and the external forces of a plane truss."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from graphostatik.errors import DegenerateError
from graphostatik.geometry.plane import Array, Indices, cross, xy
from graphostatik.statics.planar import GraphEdge, Plane
from graphostatik.statics.truss import Framework

Edge = tuple[int, int]  # a bar, followed from one node to the other


@dataclass(frozen=True, eq=False)
class External:
    """A load or a reaction. It is drawn on the side `leg` of its node, in the open."""

    node: int
    vector: Array
    carrier: GraphEdge
    leg: Array

    @property
    def reaction(self) -> bool:
        return self.carrier.reaction


@dataclass(frozen=True, eq=False)
class Spaces:
    """Bow's spaces. Clockwise round the truss, force i of `externals` leads from space i to the next.

    The inner spaces follow the outer ones. `sides` holds the spaces left and right of each bar, and `borders` the edges
    that have each space on their left.
    """

    externals: tuple[External, ...]
    sides: Indices
    borders: tuple[tuple[Edge, ...], ...]


def spaces_of(plane: Plane, loads: Array, reactions: Array) -> Spaces:
    """The spaces of a truss, from its forces by the real nodes. Raises DegenerateError if it is not in one piece."""
    frame = plane.frame
    faces = _faces(frame)
    if len(frame.points) - len(frame.bars) + len(faces) != 2:
        raise DegenerateError("it falls into separate parts; give each a model of its own")
    rim = min(faces, key=lambda face: sum(cross(frame.points[a], frame.points[b]) for a, b in face))
    first = min(range(len(rim)), key=lambda i: tuple(frame.points[rim[i][0]]))
    inner = sorted(
        (face for face in faces if face is not rim),
        key=lambda face: tuple(frame.points[[a for a, _ in face]].mean(axis=0).round(9)),
    )
    rim = rim[first:] + rim[:first]

    openings: dict[int, tuple[float, float, int]] = {}  # for each node its widest: the angle, its start, the edge
    for i, ((before, node), (_, after)) in enumerate(pairwise([rim[-1], *rim])):
        start = _bearing(frame, node, before)
        opening = ((start - _bearing(frame, node, after)) % math.tau or math.tau, start, i)
        openings[node] = max(openings.get(node, opening), opening)
    acting: dict[int, list[tuple[Array, GraphEdge]]] = {node: [] for node in range(len(frame.points))}
    for node, carrier in plane.acting:
        if node not in openings:
            raise DegenerateError(f"no outer space reaches the force on node {frame.names[carrier.node]}")
        acting[node].append(((reactions if carrier.reaction else loads)[carrier.node], carrier))

    externals: list[External] = []
    outer: list[list[Edge]] = [[]]
    for i, edge in enumerate(rim):
        if openings[edge[0]][2] == i:
            for external in _legs(edge[0], acting[edge[0]], *openings[edge[0]][:2]):
                externals.append(external)
                outer.append([])
        outer[-1].append(edge)
    outer[0] = outer.pop() + outer[0]
    borders = tuple(map(tuple, [*outer, *inner]))
    left = {edge: space for space, border in enumerate(borders) for edge in border}
    return Spaces(tuple(externals), np.array([(left[a, b], left[b, a]) for a, b in frame.bars.tolist()]), borders)


def _bearing(frame: Framework, node: int, other: int) -> float:
    return math.atan2(*(frame.points[other] - frame.points[node])[::-1])


def _faces(frame: Framework) -> list[list[Edge]]:
    """The faces of a plane framework, each as the edges that have it on their left."""
    around: dict[int, list[int]] = {}
    for a, b in frame.bars.tolist():
        around.setdefault(a, []).append(b)
        around.setdefault(b, []).append(a)
    following: dict[Edge, Edge] = {}
    for node, others in around.items():
        others.sort(key=lambda other: _bearing(frame, node, other))
        following |= {(other, node): (node, others[i - 1]) for i, other in enumerate(others)}
    faces = []
    for edge in sorted(following):
        face = []
        while edge in following:
            face.append(edge)
            edge = following.pop(edge)
        faces += [face] if face else []
    return faces


def _legs(node: int, forces: Sequence[tuple[Array, GraphEdge]], opening: float, start: float) -> list[External]:
    """The forces on a node in clockwise order. Each pushes on it if there is room behind, and else pulls."""
    placed: list[tuple[float, External]] = []
    for vector, carrier in forces[::-1]:
        options = []
        for leg in (-vector, vector):
            turn = (start - math.atan2(leg[1], leg[0])) % math.tau
            clear = min(turn, opening - turn, *(abs(turn - other) for other, _ in placed))
            options.append((min(clear, 0.3), turn))
        clear, turn = max(options, key=lambda option: option[0])
        if clear < 0.1:  # its line runs along bars, so it is drawn beside the node
            gaps = pairwise([0, *(other for other, _ in placed), opening])
            turn = sum(max(gaps, key=lambda gap: gap[1] - gap[0])) / 2
        placed.append((turn, External(node, vector, carrier, xy(math.cos(start - turn), math.sin(start - turn)))))
    return [external for _, external in sorted(placed, key=lambda turn_and_force: turn_and_force[0])]
