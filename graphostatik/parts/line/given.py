"""A line from another program's N and M, beside the nearest one that balances the model's loads."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from graphostatik.errors import ModelError
from graphostatik.geometry.plane import Array, floats, norm, running
from graphostatik.geometry.ring import Ring, between_rows
from graphostatik.masonry.structure import resolve
from graphostatik.parts.line.table import Line
from graphostatik.parts.ring.loading import Loading
from graphostatik.parts.ring.sections import Sections

CLOSE = 0.02  # the share by which the table's range may differ from the ring's


@dataclass(frozen=True, eq=False)
class Given(Sections):
    """A line from a table: the `reaction` of the nearest line in equilibrium, and the table's `excess` in N, Q and M.

    `mirrored` says that the table would fit far better with the other sign of M.
    """

    excess: Array
    mirrored: bool

    @cached_property
    def balanced(self) -> Sections:
        return Sections(self.loading, self.reaction)

    @cached_property
    def forces(self) -> Array:
        return self.balanced.forces + self.excess

    @property
    def misfit(self) -> tuple[float, float]:
        """The greatest differences, in N over the greatest N, and in M over that times the depth."""
        normal, _, moment = np.abs(self.excess) / self.forces[0].max()
        return float(normal.max()), float((moment / self.ring.depth).max())


def given(loading: Loading, request: Line) -> Given:
    vault, key = loading.vault, f'line "{request.key}"'
    ring, (places, normal, moment) = vault.ring, _along_the_ring(request, vault.ring, key).T
    normal = normal * (1 if request.compression == "positive" else -1)
    moment = moment * (1 if request.positive_moment == "intrados-tension" else -1)
    if np.median(normal) <= 0:
        raise ModelError((f"{key}.compression", "with this sign the table's ring is in tension; is it the other one?"))
    rows = _rows(ring, places, request.table.name, key)
    depth = between_rows(ring.depth, rows)
    # N jumps under a point load, and a table does not say on which side it was taken.
    clear = np.all(
        [np.abs(rows - sides[0]) > len(ring.s) / 400 for sides in vault.sides.values()] or [rows >= 0], axis=0
    )
    clear |= not clear.any()
    parts = [resolve(ring, wrenches) for wrenches in (*np.eye(3), loading.member.loads)]
    maps = between_rows(floats(parts).T, rows)
    maps = np.vstack([maps[clear, 0], maps[:, 2] / depth[:, None]])

    def fitted(sign: int) -> tuple[Array, Array]:
        wanted = np.concatenate([normal[clear], sign * moment / depth]) - maps[:, 3]
        reaction = np.linalg.lstsq(maps[:, :3], wanted, rcond=None)[0]
        return reaction, wanted - maps[:, :3] @ reaction

    (reaction, left), joints = fitted(1), np.arange(len(ring.s))
    extra_normal, extra_moment = np.split(left, [clear.sum()])
    excess = [np.interp(joints, rows[clear], extra_normal), 0 * joints, np.interp(joints, rows, extra_moment * depth)]
    return Given(loading, reaction, floats(excess), bool(np.abs(fitted(-1)[1]).max() < np.abs(left).max() / 3))


def _along_the_ring(request: Line, ring: Ring, key: str) -> Array:
    """The table's rows in order. Places that start again are those of members, unless they cover the ring each time."""
    rows, runs = request.table.rows, request.table.runs
    several = ModelError(
        (f"{key}.file", "seems to hold several load cases; name them in a column, or keep one to a file")
    )
    in_s = request.table.name == "s" and abs(np.ptp(rows[:, 0]) - 1) < 1e-3
    lengths = floats([run[-1, 0] for run in runs])
    if len(runs) > 1 and lengths.max() < (1 - 5 * CLOSE) * np.ptp(ring.centre[:, 0]) and not in_s:
        if lengths.sum() > 1.9 * norm(np.diff(ring.centre, axis=0)).sum():
            raise several
        return np.vstack([run + floats([start, 0, 0]) for run, start in zip(runs, running(lengths), strict=False)])
    rows = rows[np.argsort(rows[:, 0], kind="stable")]
    again = np.diff(rows[:, 0]) == 0
    differs = (np.abs(np.diff(rows[:, 1:], axis=0)) > CLOSE * np.abs(rows[:, 1:]).max(axis=0)).any(axis=1)
    whole_runs = np.sum(lengths > 0.9 * np.ptp(rows[:, 0]))
    if whole_runs > 1 or (again & differs).sum() > 0.6 * np.sum(~again):
        raise several
    return rows


def _rows(ring: Ring, places: Array, name: str, key: str) -> Array:
    """A table's places among the joints. Their range, springing to springing, shows if they are s, x or length."""
    lengths, x, reach = running(norm(np.diff(ring.centre, axis=0))), ring.centre[:, 0], float(np.ptp(places))
    options = [lengths, x] if np.diff(x).min() > -1e-3 * ring.size / len(x) * 10 else [lengths]
    along = min(options, key=lambda measure: abs(reach / np.ptp(measure) - 1))
    if name == "s" and abs(reach - 1) < 1e-3:
        along = ring.s
    elif abs(reach / np.ptp(along) - 1) > CLOSE:
        cause = f"its places cover {reach:.4g} m, but the axis spans {np.ptp(x):.4g} m and is {lengths[-1]:.4g} m long"
        raise ModelError((f"{key}.file", f"{cause}; it must run from springing to springing"))
    along = np.maximum.accumulate(along)
    return floats(np.interp(along[0] + (places - places[0]) / reach * np.ptp(along), along, np.arange(len(along))))
