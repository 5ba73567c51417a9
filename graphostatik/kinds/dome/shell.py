"""A dome's section, cut into joints and weighed. All weights are those of the whole round, and x is the radius."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from graphostatik.errors import ModelError
from graphostatik.geometry.curves import Curve
from graphostatik.geometry.layers import Layers
from graphostatik.geometry.plane import Array, Indices, cross, distinct, floats, running, xy
from graphostatik.geometry.ring import Ring
from graphostatik.kinds.dome.model import Dome, DomeModel
from graphostatik.parts.load.table import Load
from graphostatik.parts.slices.profile import halves, real_joints, spaced, summed

JOINTS = 144
CAP = 0.1  # the radius, as a share of the span, within which a closed crown spreads its thrust over all its width


@dataclass(frozen=True, eq=False)
class Shell:
    """The `dense` ring runs from the crown or the oculus to the springing. A survey's two halves each have a `side`."""

    model: DomeModel
    table: Dome
    dense: Ring
    side: str = ""
    curve: Curve | None = None

    @cached_property
    def rows(self) -> Indices:
        return spaced(self.table, self.dense, JOINTS)

    @cached_property
    def ring(self) -> Ring:
        """The joints at which a line is found."""
        return self.dense.resampled(floats(self.rows))

    @cached_property
    def real(self) -> np.ndarray:
        return np.asarray(real_joints(self.table, self.dense)[self.rows])

    @cached_property
    def along(self) -> Array:
        """The length of the middle surface from the top to each joint. A step in thickness adds nothing."""
        steps, forward = np.diff(self.dense.centre, axis=0), self.dense.forward[1:]
        return running(np.abs((steps * forward).sum(axis=1)))[self.rows]

    @cached_property
    def widths(self) -> Array:
        """The width of each joint all round, in m. It has a least value, since a stress on the axis means nothing."""
        least = 0.0 if self.table.oculus else CAP * self.table.span
        return floats(math.tau * np.maximum(self.ring.centre[:, 0], least))

    @cached_property
    def reach(self) -> Array:
        """The radius within which each joint carries the fill and the loads, in m."""
        return floats(self.dense.back[self.rows, 0])

    @cached_property
    def layers(self) -> Layers:
        return Layers(self.dense.back, [fill.profile - xy(self.table.span / 2, 0) for fill in self.model.fill])

    @cached_property
    def own_weight(self) -> Array:
        """The weight of masonry and fill up to each joint, in kN, and that times its centroid's x."""
        ring, a = self.dense, self.dense.inner[:-1]
        pieces = revolved(a, ring.inner[1:], ring.outer[1:]) + revolved(a, ring.outer[1:], ring.outer[:-1])
        total = self.table.unit_weight * running(pieces)[self.rows]
        if self.model.fill:
            weights = floats([fill.unit_weight for fill in self.model.fill])
            sums = summed(
                lambda r: math.tau * r * (weights @ np.diff(self.layers.levels(r), axis=0)),
                self.reach,
                self.layers.corners(),
            )
            total += sums - sums[0]
        total += self.table.lantern * xy(1, self.ring.centre[0, 0])
        return floats(total)

    def radii(self, load: Load) -> tuple[float, float]:
        """The radii between which a uniform load lies. Of two loads that mirror each other, the left one has none."""
        start, end = np.clip(floats(load.extent) - self.table.span / 2, self.reach[0], self.reach[-1]).tolist()
        return start, end

    def sums(self, value: float, start: float, end: float) -> Array:
        """The sums, as in `own_weight`, of so many kN/m² between two radii."""
        r = np.clip(self.reach, start, end)
        return floats(value * math.tau * xy((r**2 - start**2) / 2, (r**3 - start**3) / 3))

    def thickened(self, factor: float) -> "Shell":
        table = self.table.thickened(factor)
        return shells(self.model, table, self.curve)[-1 if self.side == "left" else 0]


def revolved(a: Array, b: Array, c: Array) -> Array:
    """The volume of anticlockwise triangles turned about the axis, and its product with the wedge's radius."""
    area, x = cross(b - a, c - a) / 2, floats([a[:, 0], b[:, 0], c[:, 0]])
    return floats(math.tau * area[:, None] * xy(x.sum(axis=0) / 3, (x.sum(axis=0) ** 2 + (x**2).sum(axis=0)) / 12))


def shells(model: DomeModel, table: Dome, curve: Curve | None = None) -> list[Shell]:
    return [
        Shell(model, table, _opened(half, table.oculus / 2), side, curve) for side, half in halves(table, curve).items()
    ]


def _opened(half: Ring, radius: float) -> Ring:
    if not radius:
        return half
    beyond = int(np.argmax(half.inner[:, 0] > radius))
    first = float(np.interp(radius, half.inner[beyond - 1 : beyond + 1, 0], [beyond - 1, beyond]))
    return half.resampled(distinct([first], np.arange(beyond, len(half.s))))


def refuse_what_misses(shell: Shell) -> None:
    problems = []
    for number, load in enumerate(shell.model.load, 1):
        near, far = sorted(np.abs(floats(load.extent) - shell.table.span / 2))
        is_a_disc = load.extent[0] < shell.table.span / 2 < load.extent[1]
        if load.type == "uniform" and (far <= shell.reach[0] or (near >= shell.reach[-1] and not is_a_disc)):
            where = f"from {shell.reach[0]:.4g} to {shell.reach[-1]:.4g} m from the axis"
            problems.append((f"load[{number}].from", f"the load lies off the dome, whose extrados runs {where}"))
    if shell.model.fill:
        for i in np.flatnonzero(shell.layers.moments(shell.reach[-1:])[:, 0, 0] <= 1e-12).tolist():
            problems.append(
                (f"fill[{i + 1}].top", "lies nowhere above what is beneath it; give its level, not its depth")
            )
    if problems:
        raise ModelError(*problems)


LAMELLAE = 9


def bounds(shell: Shell, count: int = 0) -> list[int]:
    """The joints between the lamellae that a drawing shows. `lamellae` counts those of the whole section."""
    count = max(shell.table.lamellae // 2, 2) if shell.table.lamellae else count or LAMELLAE
    real = np.flatnonzero(shell.real)
    wanted = np.linspace(0, shell.along[-1], count + 1)
    rows = real[np.abs(shell.along[real, None] - wanted).round(9).argmin(axis=0)]
    return [int(row) for row in distinct([0], rows[1:-1], [len(shell.along) - 1])]
