"""Linear programs with thousands of limits, of which only those that turn out to matter reach the solver."""

from collections.abc import Callable, Sequence

import highspy
import numpy as np

from graphostatik.errors import GraphostatikError
from graphostatik.geometry.plane import Array, floats

# A convex limit on the unknowns z. For a given z it returns one row a joint, tangent there; row @ z <= 0 must hold.
Limit = Callable[[Array], Array]

TOLERANCE = 1e-9
SEEDS = 40  # rows of each limit to start with


def minimise(
    cost: Array, bounds: Array, limits: Sequence[Limit], start: Array, equations: Sequence[tuple[Array, float]] = ()
) -> Array | None:
    """The z within `bounds` (a row of low and high each) of least cost, or None if there is none.

    The unknowns should be of order one. Rows that the last solution broke are added until it breaks none.
    """
    solver = highspy.Highs()
    for option, value in (
        ("output_flag", False),
        ("presolve", "off"),
        ("threads", 1),
        ("primal_feasibility_tolerance", TOLERANCE / 10),
        ("dual_feasibility_tolerance", TOLERANCE / 10),
        ("small_matrix_value", 1e-12),
    ):
        solver.setOptionValue(option, value)
    count = len(cost)
    solver.addVars(count, bounds[:, 0].copy(), bounds[:, 1].copy())
    solver.changeColsCost(count, np.arange(count, dtype=np.int32), cost)
    for row, value_ in equations:
        _add(solver, row[None], value_, value_)

    z = start
    rows = [limit(z) for limit in limits]
    new = [part[np.union1d(np.linspace(0, len(part) - 1, SEEDS).astype(int), _crests(part @ z))] for part in rows]
    for _ in range(400):
        _add(solver, np.vstack(new), -np.inf, 0)
        if not _solved(solver):
            return None
        previous, z = z, floats(solver.getSolution().col_value)
        new = []
        for limit in limits:
            part = limit(z)
            excess = part @ z - TOLERANCE * np.maximum(1e-3, np.abs(part) @ np.abs(z))
            worst = _crests(excess)
            new.append(part[worst[excess[worst] > 0]])
        if not any(map(len, new)) or (previous is not start and np.array_equal(z, previous)):
            return z
    raise GraphostatikError("the search for a thrust line did not settle; check the model for extreme proportions")


def _solved(solver: highspy.Highs) -> bool:
    known = highspy.HighsModelStatus
    for tolerance in (None, 1e-8):
        if tolerance:  # the simplex method can stall at the edge of its precision
            solver.clearSolver()
            solver.setOptionValue("primal_feasibility_tolerance", tolerance)
            solver.setOptionValue("dual_feasibility_tolerance", tolerance)
        solver.run()
        if solver.getModelStatus() in (known.kOptimal, known.kInfeasible):
            return bool(solver.getModelStatus() == known.kOptimal)
    raise GraphostatikError("the search for a thrust line failed; check the model for extreme proportions")


def _crests(values: Array) -> np.ndarray:
    """The highest local maxima, with joints near them: the next solution will peak close by."""
    padded = np.concatenate([[-np.inf], values, [-np.inf]])
    found = np.flatnonzero((values >= padded[:-2]) & (values >= padded[2:]))
    found = found[np.argsort(values[found])[-12:]]
    return np.unique(np.clip(found[:, None] + (-12, -5, -2, -1, 0, 1, 2, 5, 12), 0, len(values) - 1))


def _add(solver: highspy.Highs, rows: Array, low: float, high: float) -> None:
    count, width = rows.shape
    starts, columns = np.arange(count, dtype=np.int32) * width, np.tile(np.arange(width, dtype=np.int32), count)
    solver.addRows(
        count, np.full(count, low, float), np.full(count, high, float), rows.size, starts, columns, rows.ravel()
    )
