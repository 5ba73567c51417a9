"""The form and the forces of a cable or a three-hinged arch."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike

from graphostatik.errors import DegenerateError, ModelError
from graphostatik.geometry.plane import Array, cross, dot, floats, norm, xy
from graphostatik.kinds.funicular.model import FunicularModel
from graphostatik.kinds.funicular.recipe import GivenPoints, conclude, hang
from graphostatik.language import Language
from graphostatik.parts.span.laid_loads import QUARTERS, InARow, spreads
from graphostatik.presentation.result import Constructed
from graphostatik.statics.closing import Closing, as_drawn
from graphostatik.statics.construction import Construction
from graphostatik.statics.forces import ForcePolygon, Support
from graphostatik.statics.funicular import Funicular
from graphostatik.statics.span import Piece, SpanLoads

CHORDS = 2000  # over which its own weight is spread
DEEPEST = 100  # spans
MOST_ROUNDS, SETTLED = 300, 1e-11  # of spreading its own weight over the form; the share of the load that may change
IN_A_ROW = 1e-7  # two chords whose slopes differ by less
TRIAL_POLE, FURTHEST_TRIAL = 0.9, 1.6  # its distance, in heights of the load line; and how many times that it may be
NO_THRUST = 1e-8  # of the force polygon's size
CLEAR = 0.1  # of the span: from the form to the loads over it, and to the trial funicular under it


@dataclass(frozen=True, eq=False, repr=False)
class FunicularResult(Constructed):
    """The `funicular` of the `pieces` of load, whose pole the closing line of a `trial` found.

    `loads` and `pieces` are the vertical parts alone.
    """

    model: FunicularModel
    loads: SpanLoads
    pieces: Sequence[Piece]
    trial: Closing
    funicular: Funicular

    @property
    def H(self) -> float:
        """The size of the horizontal force at the left support, in kN."""
        return abs(float(self.funicular.pole[0]))

    @property
    def state(self) -> str:
        """The state of stress: "tension" or "compression", or under inclined loads perhaps "mixed"."""
        if self.model.is_inclined:
            stretches = np.diff(shapely.get_coordinates(self.geometry), axis=0)
            pushes = dot(stretches, self.funicular.rays)[norm(stretches) > 1e-9 * norm(stretches).max()] > 0
            return "compression" if pushes.all() else "mixed" if pushes.any() else "tension"
        return "tension" if self.funicular.pole[0] > 0 else "compression"

    @property
    def left(self) -> Support:
        """The left support's force in kN, positive inwards and upwards."""
        return Support(*self.funicular.rays[0].tolist())

    @property
    def right(self) -> Support:
        return Support(*(self.funicular.rays[-1] * (1, -1)).tolist())

    @property
    def max_force(self) -> float:
        """The greatest force in the cable or arch itself, in kN. A load on a support does not pass through it."""
        if self.model.is_inclined:
            lengths = norm(np.diff(shapely.get_coordinates(self.geometry), axis=0))
            return float(norm(self.funicular.rays)[lengths > 1e-9 * lengths.max()].max())
        edges = self.loads.edges
        carried = np.concatenate([self.loads.left_of(edges[:-1])[0], self.loads.left_of(edges[1:], including=False)[0]])
        return float(np.hypot(self.H, self.left.V - carried).max())

    def constructed(self, say: Language) -> Construction:
        """The construction. Its own weight depends on the form, so with one only the trial pole can be moved."""
        model, flat = self.model, self.with_a_flatter_trial(0.15).trial
        heights, span = shapely.get_coordinates(self.geometry)[:, 1], float(np.ptp(self.loads.edges))
        given = GivenPoints.of(model, say, free=not model.funicular.weight)
        level = float(heights.max()) + CLEAR * span
        if model.funicular.weight:
            row = InARow.of(given.c, self.funicular.polygon, self.pieces, level)
        else:
            row = given.moving_loads(level)
        x, y = model.funicular.through[0]
        rise = float(np.vstack([flat.funicular.vertices, flat.corners])[:, 1].max()) - y
        start = x, float(heights.min()) - CLEAR * span - rise
        return conclude(given, hang(given, row, flat.funicular.pole.tolist(), start))

    def with_a_flatter_trial(self, depth: float) -> "FunicularResult":
        """The result by a trial funicular no deeper than this share of the span, if a near pole gives one."""
        drawn, span = self.trial.funicular, float(np.ptp(self.loads.edges))
        hangs = float(np.ptp([*drawn.vertices[:, 1], *self.trial.corners[:, 1]])) / span
        further = float(np.clip(hangs / depth, 1, FURTHEST_TRIAL))
        return _drawn(self.model, self.loads, self.pieces, -np.sign(self.funicular.pole[0]) * TRIAL_POLE * further)

    def height(self, x: ArrayLike) -> Array:
        """The y of the exact curve at x, in m; under inclined loads, that of the polygon."""
        if self.model.is_inclined:
            return floats(np.interp(floats(x), *shapely.get_coordinates(self.geometry).T))
        start, ray = self.model.funicular.through[0], self.funicular.rays[0]
        return floats(start[1] + (ray[1] * (floats(x) - start[0]) - self.loads.left_of(x)[1]) / ray[0])

    @property
    def geometry(self) -> shapely.LineString:
        """The exact curve; under inclined loads, the polygon."""
        if self.model.is_inclined:
            first, *_, last = self.model.funicular.through
            return shapely.LineString([first, *self.funicular.vertices, last])
        x = np.union1d(self.loads.edges, np.linspace(self.loads.edges[0], self.loads.edges[-1], CHORDS + 1))
        return shapely.LineString(xy(x, self.height(x)))

    @property
    def residual(self) -> float:
        """How far the resultant of the drawn pole and the loads misses the given points, as a share of the span."""
        points, ray = floats(self.model.funicular.through), self.funicular.rays[0]
        moments = cross(points[0] - points, ray) + self.loads.left_of(points[:, 0])[1]
        for load in self.model.load:
            if load.y is not None and load.x is not None:
                moments += (points[:, 0] >= load.x) * (points[:, 1] - load.y) * load.horizontal
        return float(np.abs(moments[1:]).max() / self.H / np.ptp(points[:, 0]))

    def _data(self) -> dict[str, Any]:
        data = {"H": self.H, "state": self.state, "left": self.left._asdict(), "right": self.right._asdict()}
        data |= {"max_force": self.max_force, "length": self.geometry.length, "residual": self.residual}
        return data | {"vertices": self.funicular.vertices.tolist()}


def solve(model: FunicularModel) -> FunicularResult:
    table, points = model.funicular, floats(model.funicular.through)
    (left, right), span = points[[0, -1], 0].tolist(), np.ptp(points[:, 0])
    given, chords = spreads(model.load, left, right), np.diff(points, axis=0)
    if len(points) == 3 and abs(np.diff(chords[:, 1] / chords[:, 0])[0]) < IN_A_ROW:
        raise ModelError(("funicular.through", "the three points lie in a row, which would take an endless force"))
    cuts = SpanLoads.of(given, points[:, 0]).edges
    bare = SpanLoads.of(given, [*points[:, 0], *(np.linspace(left, right, CHORDS + 1) if table.weight else ())])

    loads, widths, side = replace(bare, density=bare.density + table.weight), np.diff(bare.edges), 1.0
    for _ in range(MOST_ROUNDS):
        if not (pieces := loads.pieces(cuts, span / QUARTERS)) and not model.is_inclined:
            raise ModelError(("load", "there is none; give a [[load]], or funicular.weight"))
        result = _drawn(model, loads, pieces, side * TRIAL_POLE)
        if side * result.funicular.pole[0] > 0:  # the two poles are to stand on opposite sides of the load line
            side = -side
            result = _drawn(model, loads, pieces, side * TRIAL_POLE)
        heights = result.height(loads.edges)
        if np.ptp(heights) > DEEPEST * span:
            break
        density = bare.density + table.weight * np.hypot(widths, np.diff(heights)) / widths
        if np.abs((density - loads.density) * widths).sum() <= SETTLED * np.abs(density * widths).sum():
            return result
        loads = replace(loads, density=density)
    raise ModelError((f"funicular.{table.fixed_by}", f"the form would be over {DEEPEST} spans deep"))


def _drawn(model: FunicularModel, loads: SpanLoads, pieces: Sequence[Piece], trial_pole: float) -> FunicularResult:
    """The result by a trial pole that lies `trial_pole` times the force polygon's size to the right of it."""
    given, table = GivenPoints.of(model, None, free=False), model.funicular
    row = given.moving_loads(0) if model.is_inclined else InARow.of(given.c, loads.polygon(pieces), pieces)
    corners = ForcePolygon([force.force for force in row.forces]).corners
    size, edge = np.ptp(corners, axis=0).max(), corners[:, 0].max() if trial_pole > 0 else corners[:, 0].min()
    level = (corners[:, 1].min() + corners[:, 1].max()) / 2 + 0.2 * np.ptp(corners[:, 0])
    try:
        hung = hang(given, row, (float(edge + trial_pole * size), float(level)), table.through[0])
    except DegenerateError:
        if table.max_force:
            raise ModelError(
                ("funicular.max_force", "is too small: the supports need more than that to carry the loads")
            ) from None
        raise ModelError(("load", "with these loads no funicular passes through the given points")) from None
    drawn = as_drawn(hung.true)
    if abs(drawn.pole[0]) < NO_THRUST * norm(corners).max():
        raise ModelError(("load", "the loads cause no horizontal force, so they give no form"))
    acting = [i for i, force in enumerate(drawn.polygon.forces) if force.size]
    drawn = Funicular(ForcePolygon([drawn.polygon.forces[i] for i in acting]), drawn.pole, drawn.vertices[acting])
    return FunicularResult(model, loads, pieces, Closing.read(hung.trial, hung.corners, hung.cuts), drawn)
