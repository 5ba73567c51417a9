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
AROUND = np.array([-12, -5, -2, -1, 0, 1, 2, 5, 12])  # the joints beside a crest whose rows are added with it
SEEDS = 40  # rows of each limit to start with
# The simplex method can stall at the edge of its precision, so it is tried again with these options in turn.
RETRIES: tuple[dict[str, object], ...] = (
    {},
    {"primal_feasibility_tolerance": 1e-8, "dual_feasibility_tolerance": 1e-8},
    {"simplex_strategy": 4},  # the primal method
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
    """row @ z = value, for all unknowns z or for those in `columns`."""

    row: Array
    value: float = 0.0
    columns: Indices | None = None


def linear(parts: Iterable[Array], columns: Indices | None = None) -> list[Limit]:
    def limit(part: Array) -> Limit:
        return Limit(lambda _: part, columns)

    return [limit(part) for part in parts]


def minimise(
    cost: Array, bounds: Array, limits: Sequence[Limit], start: Array, equations: Sequence[Equation] = ()
) -> Array | None:
    """The z within `bounds` (a row of low and high each) of least cost, or None if there is none.

    The unknowns should be of order one. Rows that the last solution broke are added until it breaks none.
    """
    solver, everything = _solver(), np.arange(len(cost))
    solver.addVars(len(cost), bounds[:, 0].copy(), bounds[:, 1].copy())
    solver.changeColsCost(len(cost), everything.astype(np.int32), cost)
    for row, value, columns in equations:
        _add(solver, row[None], everything if columns is None else columns, value, value)
    places = [everything if limit.columns is None else limit.columns for limit in limits]
    for limit, columns in zip(limits, places, strict=True):
        part = limit.rows(start[columns])
        seeds = distinct(np.arange(SEEDS) * (len(part) - 1) // (SEEDS - 1), _crests(part @ start[columns]))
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
                worst = _crests(excess)
                worst = worst[excess[worst] > TOLERANCE * np.maximum(1e-3, np.abs(part[worst]) @ np.abs(z[columns]))]
                broken |= bool(len(worst))
                _add(solver, part[worst], columns, -np.inf, 0)
        if not broken or (previous is not None and np.array_equal(z, previous)):
            return z
        previous = z
    raise GraphostatikError("the search for a thrust line did not settle; check the model for extreme proportions")


def _solver() -> highspy.Highs:
    """It sets no number of threads: HiGHS has one pool for the whole process, and refuses to run if that differs."""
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


def _crests(values: Array) -> Indices:
    """The highest local maxima, with joints near them: the next solution will peak close by."""
    padded = np.concatenate([[-np.inf], values, [-np.inf]])
    found = np.flatnonzero((values >= padded[:-2]) & (values >= padded[2:]))
    near = found[values[found].argsort()[-12:], None] + AROUND
    return distinct(np.minimum(np.maximum(near, 0), len(values) - 1))


def _add(solver: highspy.Highs, rows: Array, columns: Indices, low: float, high: float) -> None:
    if count := len(rows):
        starts, places = np.arange(count, dtype=np.int32) * len(columns), np.tile(columns.astype(np.int32), count)
        bounds = np.full(count, low, float), np.full(count, high, float)
        solver.addRows(count, *bounds, rows.size, starts, places, rows.ravel())
