"""The forces in a truss, read from its Cremona diagram."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from graphostatik.errors import DegenerateError, ModelError
from graphostatik.geometry.plane import floats, norm, xy
from graphostatik.kinds.truss.model import TrussModel
from graphostatik.kinds.truss.recipe import GivenTruss, cremona, live_truss
from graphostatik.kinds.truss.ritter import ritter
from graphostatik.language import Language
from graphostatik.presentation.result import Constructed, blame
from graphostatik.statics.bow import spaces_of
from graphostatik.statics.construction import Construction
from graphostatik.statics.cremona import Cremona, moves_of
from graphostatik.statics.planar import Plane, made_plane
from graphostatik.statics.truss import Framework


@dataclass(frozen=True, eq=False, repr=False)
class TrussResult(Constructed):
    """A solved truss: the forces in kN of its `bars` by name, tension positive, and its `reactions` by node.

    The `diagram` is that of the real `frame` made `plane`.
    """

    model: TrussModel
    frame: Framework
    plane: Plane
    diagram: Cremona
    bars: dict[str, float]
    reactions: dict[str, list[float]]
    residual: float

    def constructed(self, say: Language) -> Construction:
        """The construction. A support without force has its place in the load line, since a drag may give it one."""
        given, plane, spaces = GivenTruss.of(self.model, self.frame, say), self.plane, self.diagram.spaces
        if not all(map(any, self.reactions.values())):
            loads, reactions = np.zeros((2, *self.frame.points.shape))
            for name, force in self.reactions.items():
                reactions[self.frame.names.index(name)] = force if any(force) else (0, 1)
            for external in (one for one in spaces.externals if not one.reaction):
                loads[external.carrier.node] = external.vector
            with suppress(DegenerateError):
                wider = made_plane(self.frame, loads, reactions)
                plane, spaces = wider, spaces_of(wider, loads, reactions)
        return live_truss(given, plane, spaces, moves_of(plane.frame, spaces))

    def cut(self, say: Language | None) -> Construction:
        """Ritter's section, if the model has one."""
        model = self.model
        bars = [model.truss.bar(ends, "") for ends in (model.ritter.bars if model.ritter else ())]
        return ritter(GivenTruss.of(model, self.frame, say), bars)

    @cached_property
    def ritter(self) -> dict[str, float] | None:
        """The forces of the cut bars, by Ritter's section alone."""
        if not self.model.ritter:
            return None
        try:
            return {answer.label: answer.number.value for answer in self.cut(None).answers}
        except DegenerateError as error:
            cause = (
                str(error)
                if "in two" in str(error)
                else "meet in one point, or are all parallel, so no moment finds their forces"
            )
            raise ModelError(("ritter.bars", cause)) from None

    def _data(self) -> dict[str, Any]:
        return {
            "bars": dict(self.bars),
            "reactions": dict(self.reactions),
            "ritter": self.ritter,
            "residual": self.residual,
        }


def solve(model: TrussModel) -> TrussResult:
    truss, names = model.truss, list(model.truss.nodes)
    numbers, points = {name: i for i, name in enumerate(names)}, floats(list(truss.nodes.values()))
    places: dict[tuple[float, ...], str] = {}
    for name, point in truss.nodes.items():
        if (other := places.setdefault(tuple(np.round(point, 6)), name)) != name:
            raise ModelError((f"truss.nodes.{name}", f"lies at the same place as {other}"))

    def node(name: str) -> int:
        return numbers[truss.node(name, "")]

    bearings = []
    for name, bearing in truss.supports.items():
        angle = np.radians(bearing.angle)
        ways = np.eye(2) if bearing.type == "pin" else [xy(-np.sin(angle), np.cos(angle)).round(15)]
        bearings += [(node(name), way) for way in ways]
    loads = np.zeros_like(points)
    for load in model.load:
        ends = [node(name) for name in load.bar or [load.node or ""] * 2]
        times = float(norm(np.diff(points[ends], axis=0))[0]) if load.uniform else 1.0
        for end, share in zip(ends, (1 - load.at, load.at), strict=True):
            loads[end] += floats(load.vector) * share * times
    if not loads.any():
        raise ModelError(("load", "the loads are zero, or cancel each other"))

    frame = Framework(names, points, np.array([(node(a), node(b)) for a, b in truss.bars]), bearings)
    with blame("truss"):
        balanced, reactions = frame.solve(loads)
        plane = made_plane(frame, loads, reactions)
        spaces = spaces_of(plane, loads, reactions)
        moves = moves_of(plane.frame, spaces)
        drawn = cremona(GivenTruss.of(model, frame, None, (balanced, reactions)), plane, spaces, moves)
    diagram = Cremona(plane.frame, spaces, floats([point.at for point in drawn.points]), moves)
    real = {piece: carrier.bar for piece, carrier in enumerate(plane.carriers) if carrier.bar is not None}
    forces = diagram.forces.tolist()
    result = TrussResult(
        model,
        frame,
        plane,
        diagram,
        bars={frame.bar_name(bar): forces[piece] + 0.0 for piece, bar in real.items()},
        reactions={names[node(name)]: (reactions[node(name)] + 0.0).tolist() for name in truss.supports},
        residual=diagram.residual({piece: float(balanced[bar]) for piece, bar in real.items()}),
    )
    _ = result.ritter  # a section that cannot be made is the model's mistake
    return result
