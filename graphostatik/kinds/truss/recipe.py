"""A truss as a construction: its reactions by equilibrium, and Cremona's diagram node by node."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from graphostatik.geometry.plane import Array
from graphostatik.kinds.truss.model import NodeLoad, TrussModel
from graphostatik.language import Language, letter
from graphostatik.presentation.telling import Teller
from graphostatik.statics.bow import Spaces
from graphostatik.statics.construction import Construction
from graphostatik.statics.cremona import Move
from graphostatik.statics.elements import Bundle, Line, Number, Point, Scalar
from graphostatik.statics.planar import GraphEdge, Plane
from graphostatik.statics.record import HIDDEN
from graphostatik.statics.truss import Framework

CLOSES = 1e-4  # the most by which the diagram may miss the equilibrium of the nodes, as a share of the greatest force


def space_name(spaces: Spaces, space: int) -> str:
    """The name of a space: a letter outside the truss, and a number inside."""
    return letter(space) if space < len(spaces.externals) else str(space - len(spaces.externals) + 1)


@dataclass(frozen=True, eq=False)
class GivenTruss:
    """The real `nodes` and `bars`; the loads and reactions as `externals`, and the bars' forces by `equilibrium`."""

    tell: Teller
    frame: Framework
    nodes: Sequence[Point]
    bars: Sequence[Line]
    externals: dict[GraphEdge, Line]
    equilibrium: Sequence[Scalar]

    @staticmethod
    def of(
        model: TrussModel, frame: Framework, say: Language | None, solved: tuple[Array, Array] | None = None
    ) -> "GivenTruss":
        """The model's truss on a new construction. With its forces and reactions `solved`, it is not to be moved."""
        tell, truss = Teller(Construction(model.title), say), model.truss
        c = tell.c
        tell.step("given")
        nodes = [c.point(at, name, role="node") for name, at in truss.nodes.items()]
        for name, bearing in truss.supports.items():
            down = math.sin(math.radians(bearing.angle)), -math.cos(math.radians(bearing.angle))
            held, label = nodes[frame.names.index(truss.node(name, ""))], f"{bearing.angle:g}°" if bearing.angle else ""
            c.record(Point, "bearing", held, down, role=bearing.type, label=label)
        on_bars = any(load.bar for load in model.load)  # then only what reaches each node is drawn
        bars = [c.join(nodes[a], nodes[b], role="fine") for a, b in frame.bars.tolist()]
        shares: dict[int, list[tuple[Line, Scalar]]] = {}
        for load in model.load:
            for node, force, share in _handed_on(c, model, nodes, load, HIDDEN if on_bars else "force"):
                shares.setdefault(node, []).append((force, share))
        externals = {GraphEdge(None, node): _sum(c, nodes[node], parts) for node, parts in shares.items()}

        tell.step("truss-reactions")
        forces, reactions = (
            _solved(c, frame, nodes, externals) if solved is None else (solved[0].tolist(), solved[1].tolist())
        )
        for node in dict.fromkeys(node for node, _ in frame.bearings):
            name = f"R_{{{frame.names[node]}}}"
            externals[GraphEdge(None, node, True)] = c.force(nodes[node], reactions[node], name, role="reaction")
        return GivenTruss(tell, frame, nodes, bars, externals, forces)


def _handed_on(
    c: Construction, model: TrussModel, nodes: Sequence[Point], load: NodeLoad, role: str
) -> list[tuple[int, Line, Scalar]]:
    """The nodes that a load reaches, each with the force and how many times that it takes."""
    names = list(model.truss.nodes)
    if not load.bar:
        node = names.index(model.truss.node(load.node or "", ""))
        return [(node, c.force(nodes[node], load.vector, role=role), 1.0)]
    first, last = (names.index(model.truss.node(name, "")) for name in load.bar)
    start, end = nodes[first], nodes[last]
    force, times = c.force(start, load.vector, role=HIDDEN), c.distance(start, end) if load.uniform else 1.0
    return [(first, force, times * (1 - load.at)), (last, force, times * load.at)]


def _sum(c: Construction, node: Point, parts: Sequence[tuple[Line, Scalar]]) -> Line:
    if len(parts) == 1 and parts[0][0].role != HIDDEN:
        return parts[0][0]
    x, y = (sum(getattr(force, axis) * share for force, share in parts) for axis in "xy")
    return c.force(node, (x, y), role="force" if any(force.role == HIDDEN for force, _ in parts) else HIDDEN)


def _solved(
    c: Construction, frame: Framework, nodes: Sequence[Point], loads: dict[GraphEdge, Line]
) -> tuple[list[Scalar], list[list[Scalar]]]:
    """The equilibrium of all nodes at once: the bars' forces, and the reaction of each node."""
    entries: list[Scalar] = []
    for column, (a, b) in enumerate(frame.bars.tolist()):
        length = c.distance(nodes[a], nodes[b])
        for axis, way in enumerate(((nodes[b].x - nodes[a].x) / length, (nodes[b].y - nodes[a].y) / length)):
            entries += [2 * a + axis, column, way, 2 * b + axis, column, -way]
    for column, (node, direction) in enumerate(frame.bearings, len(frame.bars)):
        entries += [2 * node, column, float(direction[0]), 2 * node + 1, column, float(direction[1])]
    right: list[Scalar] = [0.0 for _ in range(2 * len(nodes))]
    for carrier, force in loads.items():
        right[2 * carrier.node : 2 * carrier.node + 2] = -force.x, -force.y
    found = c.record(Bundle, "solve", c.record(Bundle, "bundle", *entries), c.record(Bundle, "bundle", *right))
    reactions: list[list[Scalar]] = [[0.0, 0.0] for _ in nodes]
    for column, (node, direction) in enumerate(frame.bearings, len(frame.bars)):
        reactions[node] = [
            so_far + found[column] * float(part) for so_far, part in zip(reactions[node], direction, strict=True)
        ]
    return [found[column] for column in range(len(frame.bars))], reactions


class Drawn(NamedTuple):
    """The `points` of the spaces, and the `pieces`: the bars of the truss that was made plane."""

    points: Sequence[Point]
    pieces: Sequence[Line]


def cremona(given: GivenTruss, plane: Plane, spaces: Spaces, moves: Sequence[Move]) -> Drawn:
    """Draw Cremona's diagram. An inner space's point lies on the parallels to two bars, through the points beyond."""
    tell, c = given.tell, given.tell.c

    def line_of(carrier: GraphEdge) -> Line:
        return given.externals[carrier] if carrier.bar is None else given.bars[carrier.bar]

    tell.step("truss-load-line")
    nodes = [*given.nodes, *(c.meet(line_of(one), line_of(other), role=HIDDEN) for one, other in plane.crossings)]
    ends = plane.frame.bars.tolist()
    pieces = [
        c.join(nodes[a], nodes[b], role=HIDDEN) if plane.crossings else given.bars[i] for i, (a, b) in enumerate(ends)
    ]
    points = {0: c.point((0, 0), "a", diagram="force", free=False)}
    for space, external in enumerate(spaces.externals, 1):
        force, is_last = given.externals[external.carrier], space == len(spaces.externals)
        end = c.lay_off(
            force, points[space - 1], "" if is_last else space_name(spaces, space), role=HIDDEN if is_last else "point"
        )
        c.join(points[space - 1], end, role="reaction" if external.reaction else "force")
        points |= {} if is_last else {space: end}

    sides = spaces.sides.tolist()
    for move in moves:
        name, bars = space_name(spaces, move.space), [plane.frame.bar_name(bar) for bar in move.bars]
        tell.step(f"space-by-{len(move.bars)}", space=name, one=bars[0], two=bars[-1])
        beyond = [points[sum(sides[bar]) - move.space] for bar in move.bars]
        if len(move.bars) == 2:
            one, two = (
                c.parallel(pieces[bar], start, role=HIDDEN) for bar, start in zip(move.bars, beyond, strict=True)
            )
            points[move.space] = c.meet(one, two, name)
        else:
            piece, carrier = pieces[move.bars[0]], plane.carriers[move.bars[0]]
            if carrier.bar is None:  # it runs from the node towards the rim, and hands on the whole force
                force = given.externals[carrier]
                size: Scalar = (force.x * piece.x + force.y * piece.y) / piece.size
            else:  # a piece turns round when the imagined node at its end is moved off the bar
                piece, size = given.bars[carrier.bar], given.equilibrium[carrier.bar]
            length = size * (1 if sides[move.bars[0]][1] == move.space else -1)
            points[move.space] = c.lay_off(piece, beyond[0], name, length=length)
    return Drawn([points[space] for space in range(len(points))], pieces)


def live_truss(given: GivenTruss, plane: Plane, spaces: Spaces, moves: Sequence[Move]) -> Construction:
    tell, c, drawn = given.tell, given.tell.c, cremona(given, plane, spaces, moves)
    c.task = tell("task-truss")
    tell.step("truss-measure")
    forces: dict[int, Number] = {}
    for piece, carrier, (left, right) in zip(drawn.pieces, plane.carriers, spaces.sides.tolist(), strict=True):
        ray = c.join(drawn.points[left], drawn.points[right], role="ray")
        if carrier.bar is None:
            c.join(piece.sources[0], piece.sources[1], role="tangent")
        elif carrier.bar not in forces:
            bar = given.bars[carrier.bar]
            c.record(Line, "carry", bar, ray, role="bar")
            forces[carrier.bar] = (ray.x * bar.x + ray.y * bar.y) / bar.size
    misses = [abs(size - given.equilibrium[bar]) for bar, size in forces.items()]
    allowed = CLOSES * c.greatest([1e-6, *map(abs, forces.values())])
    c.require(allowed - c.greatest(misses), tell("cremona-open"))
    for carrier, force in given.externals.items():
        if carrier.reaction:
            c.answer(force.size, force.label, "kN")
    for number, size in forces.items():
        c.answer(size, given.frame.bar_name(number), "kN")
    tell.conclude("truss-found", pull=c.greatest([0, *forces.values()]), push=-c.least([0, *forces.values()]))
    return c
