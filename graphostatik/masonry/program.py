"""Linear programs with thousands of limits, of which only those that turn out to matter reach the solver.

Each limit and equation names the few unknowns that it holds, so the solver's matrix is sparse.
"""

import threading
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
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
    {"primal_feasibility_tolerance": 1e-8, "dual_feasibility_tolerance": 1e-8, "simplex_scale_strategy": 2},
    {"simplex_strategy": PRIMAL},
    {"presolve": "on"},
    {"simplex_strategy": DUAL, "presolve": "off"},
    {"primal_feasibility_tolerance": 1e-7, "dual_feasibility_tolerance": 1e-7},
    {"solver": "ipm"},
)
# Devex pricing and no scaling: weighing and scaling every row anew would take longer than the few steps that are left.
IN_A_RUN = {"simplex_dual_edge_weight_strategy": 1, "simplex_scale_strategy": 0}
MOST_ROUNDS = 400
MOST_CRESTS = 12  # of one limit in one round


class Seeding(NamedTuple):
    """The rows of a limit that a program starts with: so many evenly `spaced` ones, and those `around` each crest.

    A limit of up to `whole` rows is taken as it is.
    """

    spaced: int
    around: Indices
    whole: int


DENSE, SPARSE = Seeding(SEEDS, AROUND, SEEDS), Seeding(FEW_SEEDS, np.zeros(1, int), FEW_SEEDS)
THIN = Seeding(5, np.array([-5, -1, 0, 1, 5]), SEEDS)  # in a run


class Run:
    """A run of programs with like unknowns and limits, each of which starts from the corner at which the last ended.

    A row is known by the number of its limit and that of its joint.
    """

    def __init__(self) -> None:
        self._shape: tuple[int, ...] = ()
        self._unknowns: list[highspy.HighsBasisStatus] = []
        self._equations = np.zeros(0, bool)  # whether each binds
        self._joints: dict[int, list[int]] = {}  # that bind, by their limit

    def begin(self, *shape: int) -> None:
        """Forget the last program, unless it had as many unknowns, equations and limits as the next."""
        if shape != self._shape:
            self._shape, self._unknowns, self._joints = shape, [], {}

    def binding(self, limit: int) -> list[int]:
        return self._joints.get(limit, [])

    def resume(self, solver: highspy.Highs, is_binding: Sequence[NDArray[np.bool_]]) -> None:
        """Start a solver from the last corner, at which these rows of the limits bind."""
        if self._unknowns:
            status, basis = highspy.HighsBasisStatus, highspy.HighsBasis()
            rows = [status.kBasic] * solver.getNumRow()
            for row in np.concatenate([self._equations, *is_binding]).nonzero()[0].tolist():
                rows[row] = status.kUpper
            basis.col_status, basis.row_status, basis.alien = self._unknowns, rows, True
            solver.setBasis(basis)

    def end(self, solver: highspy.Highs, added: Sequence["_Rows"]) -> None:
        """Keep the corner of a solver that has these rows after its equations."""
        basic, binds = solver.getBasicVariables()[1], np.ones(solver.getNumRow(), bool)
        binds[-1 - basic[basic < 0]] = False
        self._unknowns, self._joints = solver.getBasis().col_status, {}
        self._equations, binds = np.split(binds, [self._shape[1]])
        limits = np.repeat([rows.limit for rows in added], [len(rows.joints) for rows in added])[binds]
        joints = np.concatenate([rows.joints for rows in added])[binds]
        for limit, joint in zip(limits.tolist(), joints.tolist(), strict=True):
            self._joints.setdefault(limit, []).append(joint)


class _Rows(NamedTuple):
    """The `values` of one `limit` at some of its `joints`."""

    limit: int
    joints: Indices
    values: Array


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
    run: Run | None = None,
) -> Array | None:
    """The z within `bounds` (a row of low and high each) of least cost, or None if there is none.

    The unknowns should be of order one. Rows that the last solution broke are added until it breaks none. If the
    joints are `sparse`, few rows are enough to start with, and a crest needs none beside it.
    """
    found = optimum(cost, bounds, limits, start, equations, sparse=sparse, run=run)
    return None if found is None else found.z


class Optimum(NamedTuple):
    """The unknowns of least cost, and how fast that cost would change with each one's bound.

    The dual values say the same of the sums of the equations, and of the `rows` of limits that the solver was given.
    """

    z: Array
    reduced_costs: Array
    duals_of_equations: Array
    duals_of_rows: Array
    rows: Sequence[_Rows]

    def binding(self) -> Iterator[tuple[int, int, Array, float]]:
        """The rows that have a dual value: the numbers of their limit and joint, the row, and that value."""
        ends = np.cumsum([len(rows.joints) for rows in self.rows])
        for place in self.duals_of_rows.nonzero()[0]:
            limit, joints, values = self.rows[block := int(ends.searchsorted(place, side="right"))]
            yield limit, joints[place - ends[block]], values[place - ends[block]], self.duals_of_rows[place]


def optimum(
    cost: Array,
    bounds: Array,
    limits: Sequence[Limit],
    start: Array,
    equations: Sequence[Equation] = (),
    *,
    sparse: bool = False,
    run: Run | None = None,
) -> Optimum | None:
    """What `minimise` finds, with the solution of the dual program."""
    solver, everything = _solver(_KEPT.cleared(), IN_A_RUN if run else {}), np.arange(len(cost))
    solver.addVars(len(cost), bounds[:, 0].copy(), bounds[:, 1].copy())
    solver.changeColsCost(len(cost), everything.astype(np.int32), cost)
    sums = floats([equation.value for equation in equations])
    _add(solver, [(row[None], everything if columns is None else columns) for row, _, columns in equations], sums)
    places = [everything if limit.columns is None else limit.columns for limit in limits]
    seeding, added, is_binding = THIN if run else SPARSE if sparse else DENSE, [], []
    if run:
        run.begin(len(cost), len(equations), len(limits))
    for number, (limit, columns) in enumerate(zip(limits, places, strict=True)):
        part = limit.rows(start[columns])
        binds = np.zeros(len(part), bool)
        binds.put(run.binding(number) if run else [], True, mode="clip")
        joints = (binds | _seeds(part, start[columns], seeding)).nonzero()[0]
        added.append(_Rows(number, joints, part[joints]))
        is_binding.append(binds[joints])
    _add(solver, [(rows.values, places[rows.limit]) for rows in added])
    if run:
        run.resume(solver, is_binding)
    previous = None
    for _ in range(MOST_ROUNDS):
        if not _solved(solver):
            return None
        solution = solver.getSolution()
        z = floats(solution.col_value)
        broken = list(_broken(limits, [z[columns] for columns in places], seeding.around))
        if not broken or (previous is not None and np.array_equal(z, previous)):
            if run:
                run.end(solver, added)
            duals = floats(solution.row_dual)
            return Optimum(z, floats(solution.col_dual), duals[: len(sums)], duals[len(sums) :], added)
        _add(solver, [(rows.values, places[rows.limit]) for rows in broken])
        previous, added = z, added + broken
    raise GraphostatikError("the search for a thrust line did not settle; check the model for extreme proportions")


def _seeds(rows: Array, start: Array, seeding: Seeding) -> NDArray[np.bool_]:
    """Whether a program starts with each of a limit's rows."""
    if len(rows) <= seeding.whole:
        return np.ones(len(rows), bool)
    chosen = _near_crests(rows @ start, seeding.around)
    chosen[np.arange(seeding.spaced) * (len(rows) - 1) // (seeding.spaced - 1)] = True
    return chosen


def _broken(limits: Sequence[Limit], values: Sequence[Array], around: Indices) -> Iterator[_Rows]:
    """The rows of each limit that the values of its unknowns break most."""
    for number, (limit, z) in enumerate(zip(limits, values, strict=True)):
        part = limit.rows(z)
        excess = part @ z
        if excess.max() > 1e-3 * TOLERANCE:
            worst = _near_crests(excess, around).nonzero()[0]
            worst = worst[excess[worst] > TOLERANCE * np.maximum(1e-3, np.abs(part[worst]) @ np.abs(z))]
            if len(worst):
                yield _Rows(number, worst, part[worst])


class ProgramColumn(NamedTuple):
    """Some unknowns from `low` upwards, each with one row of `values`: its factors in the `equations`."""

    values: Array
    equations: Indices
    low: float = 0.0


class Repeated:
    """A program of few equations that is solved for many gains, each time from the last solution."""

    def __init__(self, columns: Sequence[ProgramColumn], sums: Array) -> None:
        self._solver = solver = _solver(highspy.Highs(), {})
        nothing = np.zeros(0, np.int32)
        solver.addRows(len(sums), sums, sums, 0, nothing, nothing, np.zeros(0))
        counts = [len(column.values) for column in columns]
        starts, places, values = _packed([(column.values, column.equations) for column in columns])
        bounds = floats([column.low for column in columns]).repeat(counts), np.full(len(starts), np.inf)
        solver.addCols(len(starts), np.zeros(len(starts)), *bounds, len(values), starts, places, values)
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


class _Kept(threading.local):
    """One solver for each thread, since making one takes as long as a small program does."""

    def __init__(self) -> None:
        self._solver = highspy.Highs()

    def cleared(self) -> highspy.Highs:
        self._solver.clear()
        return self._solver


_KEPT = _Kept()


def _solver(solver: highspy.Highs, options: Mapping[str, object]) -> highspy.Highs:
    """Set up a solver, but not its threads: HiGHS has one pool for the process, and refuses any other number."""
    for option, value in (
        ("output_flag", False),
        ("presolve", "off"),
        ("primal_feasibility_tolerance", TOLERANCE / 10),
        ("dual_feasibility_tolerance", TOLERANCE / 10),
        ("small_matrix_value", 1e-12),
        *options.items(),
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
    if blocks:
        starts, places, values = _packed(blocks)
        bounds = (np.full(len(starts), -np.inf), np.zeros(len(starts))) if sums is None else (sums, sums)
        solver.addRows(len(starts), *bounds, len(values), starts, places, values)


def _packed(blocks: Sequence[tuple[Array, Indices]]) -> tuple[NDArray[np.int32], NDArray[np.int32], Array]:
    """Blocks of rows, each with its places, as a sparse matrix: where each row starts, all places and all values."""
    widths = np.repeat([len(places) for _, places in blocks], [len(rows) for rows, _ in blocks])
    places = np.concatenate([places[None].repeat(len(rows), axis=0).ravel() for rows, places in blocks])
    values = np.concatenate([rows.ravel() for rows, _ in blocks])
    return (widths.cumsum() - widths).astype(np.int32), places.astype(np.int32), values
