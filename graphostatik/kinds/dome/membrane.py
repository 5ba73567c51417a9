"""The forces in a dome that is a membrane, and Wolfe's line, which follows them until the hoops would be in tension."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from graphostatik.geometry.plane import Array, distinct, floats
from graphostatik.kinds.dome.lunes import Lunes
from graphostatik.kinds.dome.model import DomeLine
from graphostatik.parts.slices.lines import CLAMPED, SlicedThrust

STRETCHES = 48  # over each of which a hoop force is averaged
LEVEL = 1e-9  # the sine of a slope that counts as none


@dataclass(frozen=True, eq=False)
class Membrane:
    """A dome as a membrane. Its meridian force is tangent, so the thrust is the weight above times cot α."""

    lunes: Lunes

    @cached_property
    def thrusts(self) -> Array:
        """The thrust all round in each joint, in kN. It is infinite where weight lies on a level surface."""
        weights, forward = self.lunes.sums[:, 0], self.lunes.shell.ring.forward
        sloping = -forward[:, 1] > LEVEL
        return floats(
            np.where(
                sloping,
                weights * forward[:, 0] / np.where(sloping, -forward[:, 1], 1),
                np.where(weights > 0, np.inf, 0),
            )
        )

    @property
    def exists(self) -> bool:
        """Whether it exists. It does not under a point load on a round crown, or where the dome is flat."""
        return bool(self.thrusts.max() < CLAMPED * self.lunes.weight)

    @cached_property
    def stations(self) -> Array:
        """A row for each station from the top down: the middle surface's x and y, and the meridian and the hoop force.

        The forces are in kN/m, with tension positive.
        """
        shell, weights = self.lunes.shell, self.lunes.sums[:, 0]
        rows = distinct(
            np.searchsorted(shell.along, np.linspace(0, shell.along[-1], STRETCHES + 1)[:-1]), [len(weights) - 1]
        )
        rows = rows[np.append(True, np.diff(shell.along[rows]) > 1e-6 * shell.along[-1])]
        along, centre, thrusts = shell.along[rows], shell.ring.centre[rows], self.thrusts[rows]
        hoop = -np.gradient(thrusts, along, edge_order=2) / math.tau
        on_the_axis = centre[:, 0] < 1e-9
        meridian = -np.hypot(thrusts, weights[rows]) / (math.tau * np.where(on_the_axis, 1, centre[:, 0]))
        if on_the_axis[0]:  # there the two are one force, which follows from its neighbours
            meridian[0] = hoop[0] = min(np.polyfit(along[1:4], meridian[1:4], 2)[-1], 0)
        return np.column_stack([centre, meridian, hoop])

    @property
    def crack_level(self) -> float | None:
        """Below it the thrust would fall, with the hoops in tension. None if it grows down to the springing."""
        peak = int(np.argmax(self.thrusts))
        if self.thrusts[peak] <= self.thrusts[-1] * (1 + 1e-9):
            return None
        _, levels, _, hoop = self.stations.T
        level = float(self.lunes.shell.ring.centre[peak, 1])
        changes = np.flatnonzero((hoop[:-1] < 0) & (hoop[1:] >= 0))
        zeros = [float(np.interp(0, hoop[i : i + 2], levels[i : i + 2])) for i in changes]
        return min(zeros, key=lambda zero: abs(zero - level), default=level) if peak else level


def wolfe(lunes: Lunes, request: DomeLine) -> SlicedThrust[Lunes]:
    membrane = Membrane(lunes)
    if not membrane.exists:
        return SlicedThrust(request, lunes, "none")
    return SlicedThrust(request, lunes, "found", lunes.with_thrusts(np.maximum.accumulate(membrane.thrusts)))
