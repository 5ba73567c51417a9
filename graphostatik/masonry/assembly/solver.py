"""A convex program on the contacts of an assembly, and its solution by Clarabel's interior point method.

Clarabel and scipy are slow to load, so they are imported only when a program is solved.
"""

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np

from graphostatik.geometry.plane import Array, Indices, floats

# The rows of a contact's limits. A bar has its two bounds in the rows of the zone.
PRESSED, ZONE, FRICTION, CAPPED, CRUSHING = 0, slice(1, 3), slice(3, 5), 5, slice(6, 8)
NORMAL, SHEAR, TURNING, T = range(4)  # their columns: N, Q, M/d and t
PRECISE = 1e-10  # the relative error at which a search ends
Law = Literal["block", "peak"]


class Crushing(NamedTuple):
    """The `contacts` that can crush, the normal force that crushes each as a whole, and the `law` of their stress.

    Crushing keeps |M|/d below N/2 by a loss. With the capacity C, an even block of stress loses N²/2C. A linear stress
    loses 2N²/3C while it is a triangle, up to N = C/2, and two thirds of any further N. That is the least value of
    2(N − h)²/3C + 2h/3 for h ≥ 0, so either law is one second-order cone.
    """

    contacts: Indices
    capacities: Array
    law: Law


@dataclass(frozen=True, eq=False)
class Program:
    """The search for three unknowns x in each contact or bar, and one number t within `t_range`, of least cost.

    The cost is `t_cost` · t plus the sum of `costs` · x + `weights` · x² / 2. On each stone, the `columns` of its
    contacts times their x, t times `growing`, and its `loads` add up to zero. A contact acts on the two stones in
    `pairs`, with three rows of its columns on each. An unknown that acts on no stone is zero.

    A contact's limits are `limits` · (x, t) ≤ `bounds`. A row with an infinite bound is no limit. The loss by
    `crushing` is added to the left side of the rows `CRUSHING`.
    """

    pairs: Indices
    columns: Array
    loads: Array
    growing: Array
    limits: Array
    bounds: Array
    t_range: tuple[float, float]
    t_cost: float
    costs: Array
    weights: Array
    crushing: Crushing | None = None


class Optimum(NamedTuple):
    """The x and t of least cost, with the solution of the dual program.

    `motions` are those of the stones, against the sense of their loads. `dual_values` are never negative, and say
    by how much the cost would fall if the bound of each limit rose by one.
    """

    x: Array
    t: float
    motions: Array
    dual_values: Array


class _Attempt(NamedTuple):
    """How Clarabel solves the equations of each step, and the error that is `accepted` if the search stalls."""

    regularisation: float
    refines_steps: bool
    accepted: float


AT_THE_BOUND = 0.99
ATTEMPTS = (_Attempt(1e-8, False, 5e-9), _Attempt(1e-7, True, 2e-6))  # a fast one, and then a steady one


class _Rows:
    """The rows of a sparse matrix A and their bounds b, as they are collected. Clarabel keeps b − Ax in cones."""

    def __init__(self) -> None:
        self.count = 0
        self.bounds: list[Array] = []
        self._entries: list[list[np.ndarray]] = []

    def add(self, bounds: Array) -> Indices:
        """Append one row for each bound, and return their numbers in the same shape."""
        self.bounds.append(bounds.ravel())
        self.count += bounds.size
        return np.arange(self.count - bounds.size, self.count).reshape(bounds.shape)

    def put(self, rows: Indices, columns: Indices | int, values: Array | float) -> None:
        """Add the values to A. The arguments are broadcast, and a row numbered −1 is left out."""
        entries = np.broadcast_arrays(rows, columns, values)
        kept = (entries[0] >= 0) & (entries[2] != 0)
        self._entries.append([each[kept] for each in entries])

    def matrix(self, width: int) -> Any:
        from scipy.sparse import csc_matrix

        rows, columns, values = (np.concatenate(each) for each in zip(*self._entries, strict=True))
        return csc_matrix((values, (rows, columns)), shape=(self.count, width))


def solve(program: Program) -> Optimum | None:
    """The optimum, or None if the search does not settle, as when no state keeps to the limits."""
    import clarabel
    from scipy.sparse import diags

    # The unknowns are numbered: each x that acts on a stone, then t, then those of the crushing law.
    acts = program.columns.any(axis=1)
    x_columns, t_column = np.cumsum(acts).reshape(acts.shape) - 1, int(acts.sum())
    rows = _Rows()

    balances = rows.add(-program.loads)
    with_the_ground = np.vstack([balances, np.full(3, -1)])
    rows.put(with_the_ground[program.pairs].reshape(-1, 6, 1), x_columns[:, None], program.columns)
    rows.put(balances, t_column, program.growing)

    is_limit = np.isfinite(program.bounds)
    limits = np.full(is_limit.shape, -1)
    limits[is_limit] = rows.add(program.bounds[is_limit])
    rows.put(limits[..., None], x_columns[:, None], program.limits[..., :T])
    rows.put(limits, t_column, program.limits[..., T])
    low, high = program.t_range
    rows.put(rows.add(floats([high, -low]) / (high - low)), t_column, floats([1, -1]) / (high - low))

    width, cone_count = t_column + 1, 0
    if crushing := program.crushing:
        contacts, cone_count = crushing.contacts, len(crushing.contacts)
        width = _add_crushing(rows, crushing, limits[contacts, CRUSHING], x_columns[contacts, NORMAL], width)
    cones = [
        clarabel.ZeroConeT(balances.size),
        clarabel.NonnegativeConeT(rows.count - balances.size - 3 * cone_count),
        *[clarabel.SecondOrderConeT(3)] * cone_count,
    ]

    costs, weights = np.zeros((2, width))
    costs[:t_column], costs[t_column], weights[:t_column] = program.costs[acts], program.t_cost, program.weights[acts]
    matrices = diags(weights, format="csc"), costs, rows.matrix(width), np.concatenate(rows.bounds)
    for attempt in ATTEMPTS:
        found = clarabel.DefaultSolver(*matrices, cones, _settings(attempt)).solve()
        if found.status in (clarabel.SolverStatus.Solved, clarabel.SolverStatus.AlmostSolved):
            break
        # A t that is to grow and has all but reached its bound is endless. The search may stall there.
        if program.t_cost < 0 and found.r_prim < attempt.accepted and found.x[t_column] > AT_THE_BOUND * high:
            break
    else:
        return None
    unknowns, duals = floats(found.x), floats(found.z)
    x, dual_values = np.where(acts, unknowns[x_columns], 0), np.where(is_limit, duals[limits], 0)
    return Optimum(x, float(unknowns[t_column]), -duals[balances], dual_values)


def _add_crushing(rows: _Rows, crushing: Crushing, limits: Indices, normals: Indices, width: int) -> int:
    """Add the loss to these `limits`, and last of all rows one cone for each contact. Return the new count of unknowns.

    `normals` are the columns of N, and `width` is the count of unknowns so far. A new unknown u ≥ ((N − h) / scale)²
    stands for the square. Its cone is |(u − 1, 2 (N − h) / scale)| ≤ u + 1.
    """
    count, capacities = len(normals), crushing.capacities
    squares, excesses = width + np.arange(2 * count).reshape(2, count)
    scales = np.minimum(capacities, np.sqrt(capacities))
    is_linear = crushing.law == "peak"
    rows.put(limits, squares[:, None], ((2 / 3 if is_linear else 1 / 2) * scales**2 / capacities)[:, None])
    if is_linear:
        rows.put(limits, excesses[:, None], 2 / 3)
        rows.put(rows.add(np.zeros(count)), excesses, -1)
    cones = rows.add(np.tile([1.0, -1.0, 0.0], (count, 1)))
    rows.put(cones[:, :2], squares[:, None], -1)
    rows.put(cones[:, 2], normals, -2 / scales)
    if is_linear:
        rows.put(cones[:, 2], excesses, 2 / scales)
    return width + (2 if is_linear else 1) * count


def _settings(attempt: _Attempt) -> Any:
    """Clarabel's settings. With one thread and one fixed way to factorise, each run gives the same digits."""
    import clarabel

    settings = clarabel.DefaultSettings()
    settings.verbose, settings.max_threads, settings.direct_solve_method = False, 1, "qdldl"
    settings.tol_feas = settings.tol_gap_abs = settings.tol_gap_rel = PRECISE
    settings.reduced_tol_feas = settings.reduced_tol_gap_abs = settings.reduced_tol_gap_rel = attempt.accepted
    settings.static_regularization_constant = attempt.regularisation
    settings.iterative_refinement_enable = attempt.refines_steps
    settings.equilibrate_enable = False  # a program is scaled already, and scaling it again makes searches stall
    return settings
