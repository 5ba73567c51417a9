"""Linear programs with thousands of limits, of which only those that turn out to matter reach the solver.

Each limit and equation names the few unknowns that it holds, so the solver's matrix is sparse.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import highspy
import numpy as np

from graphostatik.errors import GraphostatikError
from graphostatik.geometry.plane import Array, Indices, distinct, floats

TOLERANCE = 1e-9
ROUGH_TOLERANCE = 1e-8  # where a program only chooses among patterns of load
PRIMAL = 4  # HiGHS's number for that simplex method
AROUND = np.array([-12, -5, -2, -1, 0, 1, 2, 5, 12])  # the joints beside a crest whose rows are added with it
SEEDS, FEW_SEEDS = 40, 12  # rows of each limit to start with
# The simplex method can stall at the edge of its precision, so it is tried again with these options in turn.
RETRIES: tuple[dict[str, object], ...] = (
    {},
    {"primal_feasibility_tolerance": 1e-8, "dual_feasibility_tolerance": 1e-8},
    {"simplex_strategy": PRIMAL},
    {"presolve": "on"},
)
MOST_ROUNDS = 400
MOST_CRESTS = 12  # of one limit in one round


class Limit(NamedTuple):
    """A convex limit on the unknowns z, or on those in `columns`.

    For given values, `rows` returns one row a joint, tangent there; row @ z <= 0 must hold.
    """

    rows: Callable[[Array], Array]
    columns: Indices | None = None


class Equation(NamedTuple):
    """The equation row @ z = value, for all unknowns z or for those in `columns`."""

    row: Array
    value: float = 0.0
    columns: Indices | None = None


def linear(parts: Iterable[Array], columns: Indices | None = None) -> list[Limit]:
    def limit(part: Array) -> Limit:
        return Limit(lambda _: part, columns)

    return [limit(part) for part in parts]


def minimise(
    cost: Array,
    bounds: Array,
    limits: Sequence[Limit],
    start: Array,
    equations: Sequence[Equation] = (),
    *,
    sparse: bool = False,
) -> Array | None:
    """The z within `bounds` (a row of low and high each) of least cost, or None if there is none.

    The unknowns should be of order one. Rows that the last solution broke are added until it breaks none. If the
    joints are `sparse`, few rows are enough to start with, and a crest needs none beside it.
    """
    solver, everything = _solver(), np.arange(len(cost))
    solver.addVars(len(cost), bounds[:, 0].copy(), bounds[:, 1].copy())
    solver.changeColsCost(len(cost), everything.astype(np.int32), cost)
    for row, value, columns in equations:
        _add(solver, row[None], everything if columns is None else columns, value, value)
    count, around = (FEW_SEEDS, np.zeros(1, int)) if sparse else (SEEDS, AROUND)
    places = [everything if limit.columns is None else limit.columns for limit in limits]
    for limit, columns in zip(limits, places, strict=True):
        part = limit.rows(start[columns])
        seeds = distinct(np.arange(count) * (len(part) - 1) // (count - 1), _crests(part @ start[columns], around))
        _add(solver, part[seeds], columns, -np.inf, 0)
    previous = None
    for _ in range(MOST_ROUNDS):
        if not _solved(solver):
            return None
        z, broken = floats(solver.getSolution().col_value), False
        for limit, columns in zip(limits, places, strict=True):
            part = limit.rows(z[columns])
            excess = part @ z[columns]
            if excess.max() > 1e-3 * TOLERANCE:
                worst = _crests(excess, around)
                worst = worst[excess[worst] > TOLERANCE * np.maximum(1e-3, np.abs(part[worst]) @ np.abs(z[columns]))]
                broken |= bool(len(worst))
                _add(solver, part[worst], columns, -np.inf, 0)
        if not broken or (previous is not None and np.array_equal(z, previous)):
            return z
        previous = z
    raise GraphostatikError("the search for a thrust line did not settle; check the model for extreme proportions")


class ProgramColumn(NamedTuple):
    """Some unknowns from `low` upwards, each with one row of `values`: its factors in the `equations`."""

    values: Array
    equations: Indices
    low: float = 0.0


class Repeated:
    """A program of few equations that is solved for many gains, each time from the last solution."""

    def __init__(self, columns: Sequence[ProgramColumn], sums: Array) -> None:
        self._solver = solver = _solver()
        nothing = np.zeros(0, np.int32)
        solver.addRows(len(sums), sums, sums, 0, nothing, nothing, np.zeros(0))
        for values, equations, low in columns:
            count, width = values.shape
            starts, places = np.arange(count, dtype=np.int32) * width, np.tile(equations.astype(np.int32), count)
            bounds = np.full(count, low), np.full(count, np.inf)
            solver.addCols(count, np.zeros(count), *bounds, values.size, starts, places, values.ravel())
        for option in ("primal_feasibility_tolerance", "dual_feasibility_tolerance"):
            solver.setOptionValue(option, ROUGH_TOLERANCE)
        solver.setOptionValue("simplex_strategy", PRIMAL)
        self._all = np.arange(solver.getNumCol(), dtype=np.int32)

    def maximise(self, gains: Array) -> tuple[Array, Array]:
        """The unknowns of greatest gain, and the dual values: how much that gain grows with each equation's sum."""
        self._solver.changeColsCost(len(gains), self._all, -gains)
        if not _solved(self._solver):
            raise GraphostatikError(
                "the search for the worst live load failed; check the model for extreme proportions"
            )
        solution = self._solver.getSolution()
        return floats(solution.col_value), -floats(solution.row_dual)


def _solver() -> highspy.Highs:
    """A new solver. Its threads are not set: HiGHS has one pool for the process, and refuses to run if that differs."""
    solver = highspy.Highs()
    for option, value in (
        ("output_flag", False),
        ("presolve", "off"),
        ("primal_feasibility_tolerance", TOLERANCE / 10),
        ("dual_feasibility_tolerance", TOLERANCE / 10),
        ("small_matrix_value", 1e-12),
    ):
        solver.setOptionValue(option, value)
    return solver


def _solved(solver: highspy.Highs) -> bool:
    known = highspy.HighsModelStatus
    for options in RETRIES:
        if options:
            solver.clearSolver()
        for option, value in options.items():
            solver.setOptionValue(option, value)
        solver.run()
        if solver.getModelStatus() in (known.kOptimal, known.kInfeasible):
            return bool(solver.getModelStatus() == known.kOptimal)
    raise GraphostatikError("the search for a thrust line failed; check the model for extreme proportions")


def _crests(values: Array, around: Indices) -> Indices:
    """The highest local maxima, with joints near them: the next solution will peak close by."""
    padded = np.concatenate([[-np.inf], values, [-np.inf]])
    found = np.flatnonzero((values >= padded[:-2]) & (values >= padded[2:]))
    near = found[values[found].argsort()[-MOST_CRESTS:], None] + around
    return distinct(np.minimum(np.maximum(near, 0), len(values) - 1))


def _add(solver: highspy.Highs, rows: Array, columns: Indices, low: float, high: float) -> None:
    if count := len(rows):
        starts, places = np.arange(count, dtype=np.int32) * len(columns), np.tile(columns.astype(np.int32), count)
        bounds = np.full(count, low, float), np.full(count, high, float)
        solver.addRows(count, *bounds, rows.size, starts, places, rows.ravel())
