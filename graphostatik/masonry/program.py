"""Linear programs with thousands of limits, of which only those that turn out to matter reach the solver.

Each limit and equation names the few unknowns that it holds, so the solver's matrix is sparse.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import highspy
import numpy as np
from numpy.typing import NDArray

from graphostatik.errors import GraphostatikError
from graphostatik.geometry.plane import Array, Indices, floats

TOLERANCE = 1e-9
ROUGH_TOLERANCE = 1e-8  # where a program only chooses among patterns of load
DUAL, PRIMAL = 1, 4  # HiGHS's numbers for the simplex methods
AROUND = np.array([-12, -5, -2, -1, 0, 1, 2, 5, 12])  # the joints beside a crest whose rows are added with it
SEEDS, FEW_SEEDS = 40, 12  # rows of each limit to start with
# The simplex method can stall at the edge of its precision, so it is tried again with these options in turn.
# Each keeps those before it.
RETRIES: tuple[dict[str, object], ...] = (
    {},
    {"primal_feasibility_tolerance": 1e-8, "dual_feasibility_tolerance": 1e-8},
    {"simplex_strategy": PRIMAL},
    {"presolve": "on"},
    {"simplex_strategy": DUAL, "presolve": "off"},
    {"primal_feasibility_tolerance": 1e-7, "dual_feasibility_tolerance": 1e-7},
    {"solver": "ipm"},
)
MOST_ROUNDS = 400
MOST_CRESTS = 12  # of one limit in one round


class Seeding(NamedTuple):
    """The rows of a limit that a program starts with: so many evenly spaced ones, and those `around` each crest."""

    count: int
    around: Indices


DENSE, SPARSE = Seeding(SEEDS, AROUND), Seeding(FEW_SEEDS, np.zeros(1, int))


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
    found = optimum(cost, bounds, limits, start, equations, seeding=SPARSE if sparse else DENSE)
    return None if found is None else found.z


class Optimum(NamedTuple):
    """The unknowns of least cost, and how fast that cost would change with each one's bound."""

    z: Array
    reduced_costs: Array


def optimum(
    cost: Array, bounds: Array, limits: Sequence[Limit], start: Array, equations: Sequence[Equation], seeding: Seeding
) -> Optimum | None:
    """What `minimise` finds, with the reduced costs."""
    solver, everything = _solver(), np.arange(len(cost))
    solver.addVars(len(cost), bounds[:, 0].copy(), bounds[:, 1].copy())
    solver.changeColsCost(len(cost), everything.astype(np.int32), cost)
    sums = floats([equation.value for equation in equations])
    _add(solver, [(row[None], everything if columns is None else columns) for row, _, columns in equations], sums)
    places, added = [everything if limit.columns is None else limit.columns for limit in limits], []
    for limit, columns in zip(limits, places, strict=True):
        part = limit.rows(start[columns])
        if len(part) > seeding.count:
            chosen = _near_crests(part @ start[columns], seeding.around)
            chosen[np.arange(seeding.count) * (len(part) - 1) // (seeding.count - 1)] = True
            part = part[chosen]
        added.append((part, columns))
    previous = None
    for _ in range(MOST_ROUNDS):
        _add(solver, added)
        if not _solved(solver):
            return None
        solution = solver.getSolution()
        z, added = floats(solution.col_value), []
        for limit, columns in zip(limits, places, strict=True):
            own = z[columns]
            part = limit.rows(own)
            excess = part @ own
            if excess.max() > 1e-3 * TOLERANCE:
                worst = _near_crests(excess, seeding.around).nonzero()[0]
                worst = worst[excess[worst] > TOLERANCE * np.maximum(1e-3, np.abs(part[worst]) @ np.abs(own))]
                added += [(part[worst], columns)] if len(worst) else []
        if not added or (previous is not None and np.array_equal(z, previous)):
            return Optimum(z, floats(solution.col_dual))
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
        solver.setOptionValue("solver", "choose")
        if solver.getModelStatus() in (known.kOptimal, known.kInfeasible):
            return bool(solver.getModelStatus() == known.kOptimal)
    raise GraphostatikError("the search for a thrust line failed; check the model for extreme proportions")


def _near_crests(values: Array, around: Indices) -> NDArray[np.bool_]:
    """Whether each joint is one of the highest local maxima, or near one: the next solution will peak close by."""
    is_crest, chosen = np.ones(len(values), bool), np.zeros(len(values), bool)
    is_crest[1:] = values[1:] >= values[:-1]
    is_crest[:-1] &= values[:-1] >= values[1:]
    found = is_crest.nonzero()[0]
    if len(found) > MOST_CRESTS:
        found = found[values[found].argsort()[-MOST_CRESTS:]]
    chosen.put(found[:, None] + around, True, mode="clip")
    return chosen


def _add(solver: highspy.Highs, blocks: Sequence[tuple[Array, Indices]], sums: Array | None = None) -> None:
    """Add some blocks of rows, each with its columns: as equations with these `sums`, or else as limits."""
    if not blocks:
        return
    widths = np.repeat([len(columns) for _, columns in blocks], [len(rows) for rows, _ in blocks])
    places = np.concatenate([columns[None].repeat(len(rows), axis=0).ravel() for rows, columns in blocks])
    values, starts = np.concatenate([rows.ravel() for rows, _ in blocks]), widths.cumsum() - widths
    bounds = (np.full(len(widths), -np.inf), np.zeros(len(widths))) if sums is None else (sums, sums)
    solver.addRows(len(widths), *bounds, len(values), starts.astype(np.int32), places.astype(np.int32), values)
