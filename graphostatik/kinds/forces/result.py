"""The resultant of forces, and its components."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from graphostatik.errors import ModelError
from graphostatik.geometry.plane import Array, cross, floats, meet, norm, xy
from graphostatik.kinds.forces.model import ForcesModel
from graphostatik.kinds.forces.recipe import funicular_of, live_forces
from graphostatik.language import Language
from graphostatik.presentation.result import Constructed, blame
from graphostatik.statics.closing import as_drawn
from graphostatik.statics.construction import Construction
from graphostatik.statics.forces import Force
from graphostatik.statics.resultant import Resolution, Sum, clearest, foot, in_three, in_two

PARALLEL = 1e-6  # the sine of the angle up to which a line is parallel to the resultant
MISSES = 1e-6  # of the forces' reach: a line that passes further from a point misses it


@dataclass(frozen=True, eq=False, repr=False)
class ForcesResult(Constructed):
    model: ForcesModel
    resultant: Sum
    components: Resolution | None

    def constructed(self, say: Language) -> Construction:
        return live_forces(self.model, say, self.resultant, self.components)

    @property
    def residual(self) -> float:
        """The closing error: how far the drawn moments miss those of the forces, as a share."""
        funicular = self.resultant.funicular
        forces = funicular.polygon.forces
        drawn = [self.resultant.moment, *([sum(f.moment for f in self.components.parts)] if self.components else [])]
        size = sum(force.size * (norm(force.point) + self.resultant.reach) for force in forces)
        return max(abs(moment - sum(force.moment for force in forces)) for moment in drawn) / float(size)

    def _data(self) -> dict[str, Any]:
        total = self.resultant
        data = {"status": total.status, "vector": total.vector.tolist(), "moment": total.moment}
        data["point"] = foot(xy(0, 0), total.force).tolist() if total.force else None
        parts = zip(self.components.sizes, self.components.parts, strict=True) if self.components else ()
        components = [{"size": size, "vector": part.vector.tolist()} for size, part in parts]
        return {"resultant": data, "components": components, "residual": self.residual}


def added(model: ForcesModel, reach: float, pole: Array | None) -> Sum:
    """The forces' sum by the funicular of this pole, or else of the clearest. `reach` is the form diagram's size."""
    forces = [Force(floats(force.at), floats(force.vector)) for force in model.force]
    found = Sum(as_drawn(funicular_of(model, None, *clearest(forces, reach, pole))[1]), reach)
    _ = found.force  # a given pole may lie on the resultant
    return found


def solve(model: ForcesModel) -> ForcesResult:
    points = [force.at for force in model.force] + [line.at for line in model.component if line.at]
    reach = float(np.ptp(points, axis=0).max())
    with blame("pole", "lies on the line of a force or of the resultant in the force polygon; move it aside"):
        total = added(model, reach if reach > 1e-4 else 2.0, floats(model.pole) if model.pole else None)
    return ForcesResult(model, total, _resolved(model, total) if model.component else None)


def _resolved(model: ForcesModel, total: Sum) -> Resolution:
    angles = np.radians([line.angle for line in model.component])
    ways, force = xy(np.cos(angles), np.sin(angles)).round(15), total.force
    if total.status == "equilibrium":
        raise ModelError(("component", "the forces are in equilibrium, so nothing is left to resolve"))
    if len(ways) == 3:
        with blame("component"):
            return in_three(total, floats([line.at for line in model.component]), ways)
    if not force:
        raise ModelError(("component", "the forces form a couple, which takes three lines"))
    given = [(floats(line.at), way) for line, way in zip(model.component, ways, strict=True) if line.at]
    point = foot(np.mean([acting.at for acting in model.force], axis=0), force)
    for at, way in given:
        if abs(cross(way, force.direction)) > PARALLEL:
            point = meet(at, way, force.point, force.direction)
    if any(abs(cross(point - at, way)) > MISSES * total.reach for at, way in given):
        raise ModelError(("component", "two lines must meet on the resultant; leave out one at, or add a third line"))
    with blame("component", 'the two directions are parallel; for parallel supports use kind = "beam"'):
        return in_two(force, point, ways)
