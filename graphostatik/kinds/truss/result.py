"""The forces in a truss, read from its Cremona diagram."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from graphostatik.errors import ModelError
from graphostatik.geometry.plane import floats, xy
from graphostatik.kinds.common.result import Result, blame
from graphostatik.kinds.truss.model import TrussModel
from graphostatik.statics.bow import spaces_of
from graphostatik.statics.cremona import Cremona, cremona
from graphostatik.statics.truss import Framework


@dataclass(frozen=True, eq=False, repr=False)
class TrussResult(Result):
    """`bars` by their names, tension positive, and the `reactions` by their nodes."""

    model: TrussModel
    diagram: Cremona
    bars: dict[str, float]
    reactions: dict[str, list[float]]
    residual: float

    def _data(self) -> dict[str, Any]:
        return {"bars": dict(self.bars), "reactions": dict(self.reactions), "residual": self.residual}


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
        loads[node(load.node)] += load.vector
    if not loads.any():
        raise ModelError(("load", "the loads are zero, or cancel each other"))

    frame = Framework(names, points, np.array([(node(a), node(b)) for a, b in truss.bars]), bearings)
    with blame("truss"):
        balanced, reactions = frame.solve(loads)
        diagram = cremona(frame, spaces_of(frame, loads, reactions), balanced)
    return TrussResult(
        model,
        diagram,
        bars={frame.bar_name(i): force + 0.0 for i, force in enumerate(diagram.forces.tolist())},
        reactions={names[node(name)]: (reactions[node(name)] + 0.0).tolist() for name in truss.supports},
        residual=diagram.residual(balanced),
    )
