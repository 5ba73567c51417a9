"""A truss made plane for Bow's notation, by imagined nodes and bars that change no force.

Where two bars cross, a node is imagined: each bar carries the same force on both sides of it. A force on an inner
node is moved along its line to the rim, and an imagined bar brings it back.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from graphostatik.errors import DegenerateError
from graphostatik.geometry.plane import Array, floats, meet, norm, unit
from graphostatik.statics.truss import Framework

TOUCHING = 1e-7  # a node this near to a bar, as a share of the truss's size, lies on it


class GraphEdge(NamedTuple):
    """A real `bar`; or else the line of the load, or the `reaction`, on a `node`."""

    bar: int | None = None
    node: int = 0
    reaction: bool = False


@dataclass(frozen=True, eq=False)
class Plane:
    """A truss made plane. In its `frame` the real nodes come first; each further one is one of the `crossings`.

    A crossing lies on two carriers. Each bar is a piece of one of the `carriers`. `acting` has for each force its node
    on the rim, and its carrier.
    """

    frame: Framework
    crossings: Sequence[tuple[GraphEdge, GraphEdge]]
    carriers: Sequence[GraphEdge]
    acting: Sequence[tuple[int, GraphEdge]]


def made_plane(frame: Framework, loads: Array, reactions: Array) -> Plane:
    """The truss made plane. Raises DegenerateError if a node lies on a bar, or three lines cross in one point."""
    size = float(np.ptp(frame.points, axis=0).max())
    lines = {GraphEdge(bar): shapely.LineString(frame.points[ends]) for bar, ends in enumerate(frame.bars)}
    for node, bar in (
        shapely.STRtree(list(lines.values())).query(shapely.points(frame.points), "dwithin", TOUCHING * size).T
    ):
        if node not in frame.bars[bar]:
            raise DegenerateError(
                f"it is not planar: node {frame.names[node]} lies on bar {frame.bar_name(bar)} without joining it"
            )
    filled = shapely.union_all(
        shapely.get_parts(shapely.polygonize(shapely.get_parts(shapely.union_all(list(lines.values())))))
    )
    acting = []
    for is_a_reaction, forces in ((False, loads), (True, reactions)):
        for node in np.flatnonzero(forces.any(axis=1)).tolist():
            carrier, point = GraphEdge(None, node, is_a_reaction), frame.points[node]
            if filled.contains(shapely.Point(point).buffer(10 * TOUCHING * size, quad_segs=2)):
                lines[carrier] = _way_out(frame, node, unit(forces[node]), size)
            acting.append((node, carrier))

    carriers, points, crossings = list(lines), list(frame.points), list[tuple[GraphEdge, GraphEdge]]()
    on: dict[GraphEdge, list[int]] = {c: [c.node] if c.bar is None else frame.bars[c.bar].tolist() for c in carriers}
    for i, j in shapely.STRtree(list(lines.values())).query(list(lines.values()), "crosses").T.tolist():
        if i < j:
            (a, b), (c, d) = (shapely.get_coordinates(lines[carriers[k]]) for k in (i, j))
            point = meet(a, b - a, c, d - c)
            if carriers[i].bar is None and not filled.contains(shapely.Point(point)):
                continue
            if norm(floats(points) - point).min() < TOUCHING * size:
                raise DegenerateError(
                    "three of its bars, or lines of inner forces, cross in one point; move a node a little"
                )
            on[carriers[i]].append(len(points))
            on[carriers[j]].append(len(points))
            points.append(point)
            crossings.append((carriers[i], carriers[j]))

    pieces = []
    for carrier, nodes in on.items():
        nodes.sort(key=lambda node, start=points[nodes[0]]: float(norm(points[node] - start)))  # type: ignore[misc]
        pieces += [(carrier, pair) for pair in pairwise(nodes)]
    names = [*frame.names, *(f"×{number}" for number in range(1, len(crossings) + 1))]
    plane = Framework(names, floats(points), np.array([pair for _, pair in pieces]), frame.bearings)
    acting = [(on[carrier][-1] if carrier in on else node, carrier) for node, carrier in acting]
    return Plane(plane, crossings, [carrier for carrier, _ in pieces], acting)


def _way_out(frame: Framework, node: int, way: Array, size: float) -> shapely.LineString:
    """The line of a force out from an inner node, backwards if it can, without running through another node."""
    others = shapely.multipoints(np.delete(frame.points, node, axis=0))
    for sense in (-1, 1):
        line = shapely.LineString([frame.points[node], frame.points[node] + 3 * size * sense * way])
        if line.distance(others) > 1e3 * TOUCHING * size:
            return line
    raise DegenerateError(
        f"the force on the inner node {frame.names[node]} runs through other nodes on both sides; turn it a little"
    )
