"""The form and the forces of a cable or a three-hinged arch."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike

from graphostatik.errors import ModelError
from graphostatik.geometry.plane import Array, floats, norm, xy
from graphostatik.kinds.beam.result import given_pieces
from graphostatik.kinds.common.result import Result
from graphostatik.kinds.funicular.model import FunicularModel
from graphostatik.statics.closing import Closing, pole_through, under
from graphostatik.statics.forces import Support
from graphostatik.statics.funicular import Funicular, funicular
from graphostatik.statics.span import Piece, SpanLoads, string_at

CHORDS = 2000  # over which its own weight is spread
DEEPEST = 100  # spans
MOST_ROUNDS, SETTLED = 300, 1e-11  # of spreading its own weight over the form; the share of the load that may change
IN_A_ROW = 1e-7  # two chords whose slopes differ by less
TRIAL_POLE, FURTHEST_TRIAL = 0.9, 1.6  # its distance, in heights of the load line; and how many times that it may be
NO_THRUST = 1e-8  # of the force polygon's size


@dataclass(frozen=True, eq=False, repr=False)
class FunicularResult(Result):
    """The `funicular` of the `pieces` of load, whose pole the closing line of a `trial` found."""

    model: FunicularModel
    loads: SpanLoads
    pieces: Sequence[Piece]
    trial: Closing
    funicular: Funicular

    @property
    def H(self) -> float:
        return abs(float(self.funicular.pole[0]))

    @property
    def state(self) -> str:
        return "tension" if self.funicular.pole[0] > 0 else "compression"

    @property
    def left(self) -> Support:
        """Positive inwards and upwards."""
        return Support(*self.funicular.rays[0].tolist())

    @property
    def right(self) -> Support:
        return Support(*(self.funicular.rays[-1] * (1, -1)).tolist())

    @property
    def max_force(self) -> float:
        """In the cable or arch itself; a load on a support does not pass through it."""
        edges = self.loads.edges
        carried = np.concatenate([self.loads.left_of(edges[:-1])[0], self.loads.left_of(edges[1:], including=False)[0]])
        return float(np.hypot(self.H, self.left.V - carried).max())

    def with_a_flatter_trial(self, depth: float) -> "FunicularResult":
        """The same, by a trial funicular that hangs no deeper than this share of the span, if a near pole gives one."""
        drawn, span = self.trial.funicular, float(np.ptp(self.loads.edges))
        hangs = float(np.ptp([*drawn.vertices[:, 1], *self.trial.corners[:, 1]])) / span
        further = float(np.clip(hangs / depth, 1, FURTHEST_TRIAL))
        return _drawn(self.model, self.loads, self.pieces, TRIAL_POLE * further)

    def height(self, x: ArrayLike) -> Array:
        """Of the exact curve."""
        start, ray = self.model.funicular.through[0], self.funicular.rays[0]
        return floats(start[1] + (ray[1] * (floats(x) - start[0]) - self.loads.left_of(x)[1]) / ray[0])

    @property
    def geometry(self) -> shapely.LineString:
        """The exact curve."""
        x = np.union1d(self.loads.edges, np.linspace(self.loads.edges[0], self.loads.edges[-1], CHORDS + 1))
        return shapely.LineString(xy(x, self.height(x)))

    @property
    def residual(self) -> float:
        """How far the curve of the drawn pole misses its points, as a share of the span."""
        x, y = floats(self.model.funicular.through).T
        return float(np.abs(self.height(x) - y).max() / np.ptp(x))

    def _data(self) -> dict[str, Any]:
        data = {"H": self.H, "state": self.state, "left": self.left._asdict(), "right": self.right._asdict()}
        data |= {"max_force": self.max_force, "length": self.geometry.length, "residual": self.residual}
        return data | {"vertices": self.funicular.vertices.tolist()}


def solve(model: FunicularModel) -> FunicularResult:
    table, points = model.funicular, floats(model.funicular.through)
    (left, right), span = points[[0, -1], 0], np.ptp(points[:, 0])
    given = given_pieces(model.load, left, right)
    cuts = SpanLoads.of(given, points[:, 0]).edges
    bare = SpanLoads.of(given, [*points[:, 0], *(np.linspace(left, right, CHORDS + 1) if table.weight else ())])

    loads, widths = replace(bare, density=bare.density + table.weight), np.diff(bare.edges)
    for _ in range(MOST_ROUNDS):
        if not (pieces := loads.pieces(cuts, span / 4)):
            raise ModelError(("load", "there is none; give a [[load]], or funicular.weight"))
        result = _drawn(model, loads, pieces)
        heights = result.height(loads.edges)
        if np.ptp(heights) > DEEPEST * span:
            break
        density = bare.density + table.weight * np.hypot(widths, np.diff(heights)) / widths
        if np.abs((density - loads.density) * widths).sum() <= SETTLED * np.abs(density * widths).sum():
            return result
        loads = replace(loads, density=density)
    raise ModelError((f"funicular.{'H' if table.H else 'through'}", f"the form would be over {DEEPEST} spans deep"))


def _drawn(
    model: FunicularModel, loads: SpanLoads, pieces: Sequence[Piece], trial_pole: float = TRIAL_POLE
) -> FunicularResult:
    table, points, polygon = model.funicular, floats(model.funicular.through), loads.polygon(pieces)
    levels = polygon.corners[:, 1]

    def closed(side: float) -> Closing:
        trial = funicular(polygon, xy(side * trial_pole * np.ptp(levels), (levels.min() + levels.max()) / 2), points[0])
        return Closing(trial, floats([under(trial, string_at(pieces, x), x) for x in points[:, 0]]))

    def pole_of(trial: Closing) -> Array:
        return pole_through(trial, points, table.H and table.H * (1 if table.state == "tension" else -1))

    chords = np.diff(points, axis=0)
    if not table.H and abs(np.diff(chords[:, 1] / chords[:, 0])[0]) < IN_A_ROW:
        raise ModelError(("funicular.through", "the three points lie in a row, which would take an endless force"))
    trial = closed(-np.sign(pole_of(closed(1))[0]) or 1)  # the two poles stand on opposite sides of the load line
    if abs((pole := pole_of(trial))[0]) < NO_THRUST * norm(polygon.corners).max():
        raise ModelError(("load", "the loads cause no horizontal force, so they give no form"))
    return FunicularResult(model, loads, pieces, trial, funicular(polygon, pole, points[0]))
