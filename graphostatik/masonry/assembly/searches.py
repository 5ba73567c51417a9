"""The searches on an assembly: whether it holds, its safest state, its collapse, and its least stress."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from graphostatik.errors import GraphostatikError
from graphostatik.geometry.plane import Array, floats, norm
from graphostatik.masonry.assembly.assembly import StoneState
from graphostatik.masonry.assembly.programs import LOW, ContactLimits, LoadedAssembly
from graphostatik.masonry.assembly.progress import one_more
from graphostatik.masonry.assembly.solver import CAPPED, FRICTION, NORMAL, ZONE, Optimum, Program, T, solve
from graphostatik.masonry.search import Missing
from graphostatik.masonry.structure import KN_PER_MN, MOMENT

HOLDS = 2e-8  # contacts that violate their limits by less than so many units hold
CLOSE = 1e-5  # the share to which a narrowest zone or a least friction is found
SHORT, BACK = 1e-3, 0.9  # a step stops short by this share; and only this much of one that overshot is taken
GROWTH = 3  # above 1, where such a limit seldom lies far out, a trial is at most so many times the last that failed
ENDLESS = 1e3  # a load or a thrust of so many times all other loads is unbounded
SLACKS = (2e-8, 2e-7, 2e-6)  # by which the state that is shown may violate the limits, tried in turn
RELAXING = 2e-4  # the share of a collapse factor that may be given up for a state without needless forces
SPARING = 1e-5  # the cost of a strut's push, beside that of an extreme thrust
MOST_TURNS, SETTLED = 60, 2e-4  # of Gilbert's iteration, and the share by which its last turns change the factor
REBOUND, UNIQUE = 4, 0.01  # so many turns, and the share to which the iteration's result is unique at all


class Reached(NamedTuple):
    """The `value` at which a limit is just reached, and the `motions` of the stones that go with it, if any do."""

    value: float
    solution: Optimum
    motions: Array | None


def tried(program: Program) -> Optimum | None:
    """The optimum, if there is one. The program is counted for the display of progress."""
    one_more()
    return solve(program)


def _solved(program: Program) -> Optimum:
    if not (solution := tried(program)):
        raise GraphostatikError("the search for the stones' forces did not settle; check the model for slivers")
    return solution


def widened(program: Program, slack: float) -> Program:
    """The same program with each limit wider by `slack` units."""
    return replace(program, bounds=program.bounds + slack)


def _with_cost_on_struts(loaded: LoadedAssembly, program: Program, cost: float = 1.0) -> Program:
    """The same program with this further cost on each unit that a strut pushes."""
    costs = program.costs.copy()
    costs[loaded.assembly.strut_rows, NORMAL] -= cost
    return replace(program, costs=costs)


def _with_struts_capped(loaded: LoadedAssembly, program: Program, known: Optimum) -> Program:
    """The same program in which no strut pushes more than in the `known` optimum."""
    bounds, struts = program.bounds.copy(), loaded.assembly.strut_rows
    bounds[struts, LOW] = (-known.x[struts, NORMAL]).clip(0, bounds[struts, LOW])
    return replace(program, bounds=bounds)


def violation(loaded: LoadedAssembly, holding: ContactLimits) -> Reached:
    """The least amount by which the contacts must violate their limits, in units of force. It is zero if they hold."""
    solution = _solved(loaded.least_violation(holding))
    return (
        Reached(solution.t, solution, loaded.motions(solution)) if solution.t > HOLDS else Reached(0.0, solution, None)
    )


def holds(loaded: LoadedAssembly, holding: ContactLimits) -> bool:
    """Whether some state of equilibrium keeps to the limits."""
    return not violation(loaded, holding).value


def narrowest(
    loaded: LoadedAssembly, holding: ContactLimits, low: float, high: float, at_low: Reached | None = None
) -> Reached:
    """The least central share of all contacts that holds a state. The share `high` must be known to hold one.

    A contact whose own zone is narrower than that share keeps to its zone. The violation `at_low` may be known.
    """
    zones = math.inf if holding.zones is None else holding.zones

    def rates(share: float) -> Array:
        return floats(share < zones) / 2

    return _least(loaded, lambda share: holding._replace(share=share), ZONE, rates, low, high, at_low)


def least_friction(loaded: LoadedAssembly, holding: ContactLimits, high: float, low: float = 1e-3) -> Reached:
    """The least reference coefficient of friction that holds a state. The coefficient `high` must be known to."""
    roughness = loaded.assembly.roughness
    return _least(
        loaded, lambda friction: holding._replace(friction=friction), FRICTION, lambda _: roughness, low, high
    )


def _least(
    loaded: LoadedAssembly,
    holding: Callable[[float], ContactLimits],
    rows: slice,
    rates: Callable[[float], Array | float],
    low: float,
    high: float,
    at_low: Reached | None = None,
) -> Reached:
    """The least value whose limits hold, by Newton's method on the violation, from the side on which they do not.

    As the value grows, each contact's limits in these `rows` widen by its rate times N. So their dual values give
    the slope of the violation. After a step that overshoots, the next is taken back from there if it has a slope.
    """
    failing, contacts = at_low or violation(loaded, holding(low)), len(loaded.assembly.pairs)
    if not failing.value:
        spared = _least_pushes(loaded, loaded.program(holding(low)), HOLDS)
        return Reached(low, spared or failing.solution, None)

    def step_from(value: float, solution: Optimum) -> float:
        duals = solution.dual_values[:contacts, rows].sum(axis=1)
        slope = float(duals @ (rates(value) * solution.x[:contacts, NORMAL]))
        return solution.t / slope if slope > 0 else math.inf

    back, has_overshot = math.inf, False  # the step from `high`, if the last trial was there
    while high - low > CLOSE * high:
        step = step_from(low, failing.solution)
        if step < CLOSE * low or failing.value < 3 * HOLDS:
            return failing._replace(value=min(low + step, high))
        short = max(SHORT, 2 * HOLDS / failing.value)
        trials = [high + 1.05 * back - CLOSE * high / 2, low + step * (1 - short)]
        if has_overshot:
            trials.append(low + BACK * step)
        trial = next((x for x in trials if low < x < high * (1 - CLOSE / 4)), math.sqrt(low * high))
        trial = min(trial, max(GROWTH * low, 1))
        found = violation(loaded, holding(trial))
        has_overshot = not found.value and trial == trials[1]
        if found.value:
            low, failing, back = trial, found, math.inf
        else:
            high, back = trial, math.inf if trial == trials[0] else step_from(trial, found.solution)
    return failing._replace(value=high)


def _least_pushes(loaded: LoadedAssembly, program: Program, slack: float) -> Optimum | None:
    """The state within a `slack` of the limits whose struts push least in sum. None without struts, or such a state."""
    return tried(widened(_with_cost_on_struts(loaded, program), slack)) if loaded.assembly.struts else None


def shown(loaded: LoadedAssembly, holding: ContactLimits, known: Optimum) -> StoneState:
    """The state to show, of the many that keep to the limits.

    Its struts push as little as they can. With those pushes it has the least elastic energy, and so is unique.
    Where the limits leave too little room to find it, the `known` one stands in.
    """
    program = loaded.program(holding)
    for slack in SLACKS:
        spared = _least_pushes(loaded, program, slack / 2)
        if loaded.assembly.struts and not spared:
            continue
        capped = _with_struts_capped(loaded, program, spared) if spared else program
        if solution := tried(widened(replace(capped, weights=loaded.energy_weights), slack)) or spared:
            return loaded.bearing(solution, slack=slack)
    return loaded.bearing(known, slack=HOLDS)


def collapse(
    loaded: LoadedAssembly, growing: Array, holding: ContactLimits, weights: Array | None = None
) -> Reached | Missing:
    """The greatest multiple of the growing loads. The others alone must be known to stand.

    `weights` put a cost on the squares of the forces. With them, a search that does not settle gives "none".
    """
    if not growing.any():
        return "unbounded"
    program = _collapse_program(loaded, growing, holding)
    if weights is None:
        return _collapse_at(loaded, growing, _solved(widened(program, HOLDS / 10)))
    return _collapse_at(loaded, growing, tried(widened(replace(program, weights=weights), SLACKS[0])))


def _collapse_program(loaded: LoadedAssembly, growing: Array, holding: ContactLimits) -> Program:
    """The program for the greatest t. At t = 1 the growing loads are as large as the others."""
    program = loaded.program(holding, -1, 2 * ENDLESS)
    program.limits[: len(loaded.assembly.pairs), CAPPED, T] = -1
    return replace(program, growing=loaded.scaled(_like_the_loads(loaded, growing) * growing), t_cost=-1.0)


def _collapse_at(loaded: LoadedAssembly, growing: Array, solution: Optimum | None) -> Reached | Missing:
    if not solution:
        return "none"
    if solution.t > ENDLESS:
        return "unbounded"
    return Reached(max(solution.t, 0) * _like_the_loads(loaded, growing), solution, loaded.motions(solution))


def relaxed(loaded: LoadedAssembly, growing: Array, holding: ContactLimits, near: Reached) -> Reached | Missing:
    """A collapse without needless forces: a slight cost on the elastic energy picks one of the many states.

    Struts are first brought down to the least pushes that the collapse needs. Each of the two steps may lower the
    factor by the share `RELAXING` at most, if the collapse is `near` one that is known.
    """
    weights, x, t = loaded.energy_weights, near.solution.x, near.solution.t
    energy = min(float(np.sum(weights * x**2)), 10 * loaded.assembly.ground * (1 + t) ** 2)
    allowance = RELAXING * max(t, 1e-3)
    weights = weights * allowance / energy
    if not loaded.assembly.struts:
        return collapse(loaded, growing, holding, weights)
    program = _collapse_program(loaded, growing, holding)
    cost = allowance / max(-float(x[loaded.assembly.strut_rows, NORMAL].sum()), 1.0)
    if not (spared := tried(widened(_with_cost_on_struts(loaded, program, cost), SLACKS[0] / 2))):
        return "none"
    calm = tried(widened(replace(_with_struts_capped(loaded, program, spared), weights=weights), SLACKS[0]))
    # A capped strut would yield below its true limit, so the mechanism is that of the first step.
    return _collapse_at(loaded, growing, calm._replace(motions=spared.motions) if calm else spared)


def without_dilatancy(
    loaded: LoadedAssembly, growing: Array, holding: ContactLimits, start: Reached
) -> tuple[Reached, ContactLimits]:
    """The lowest collapse that Gilbert's iteration meets, and the limits under which it does.

    In each turn the shears are bounded by the friction of the last normal forces, relaxed by half.
    """
    assert holding.friction is not None
    normal, factors, lowest = loaded.bearing(start.solution).forces[NORMAL], [start.value], (start, holding)
    for _ in range(MOST_TURNS):
        bounded = holding._replace(shears=holding.friction * loaded.assembly.roughness * normal)
        if isinstance(found := relaxed(loaded, growing, bounded, start), str):
            break
        factors.append(found.value)
        lowest = (found, bounded) if found.value < lowest[0].value else lowest
        if _has_settled(factors):
            break
        normal = (normal + loaded.bearing(found.solution).forces[NORMAL]) / 2
    return lowest


def _has_settled(factors: list[float]) -> bool:
    """Whether the iteration may end. It swings with a falling height, so its lowest is past once it has rebounded."""
    if len(factors) > 3 and np.ptp(factors[-3:]) <= SETTLED * factors[0]:
        return True
    lowest, *after = factors[int(np.argmin(factors)) :]
    has_fallen = lowest < factors[0]
    return has_fallen and len(after) >= REBOUND and after[-1] == max(after) <= (1 + UNIQUE) * lowest


def extreme(loaded: LoadedAssembly, holding: ContactLimits, measure: Array) -> Reached | Missing:
    """The least sum of `measure` times each contact's N and Q and any bar's pull, in kN. Some state must hold."""
    program = loaded.program(holding)
    program.costs[: len(measure), :2] = measure
    solution = _solved(widened(_with_cost_on_struts(loaded, program, SPARING), HOLDS / 10))
    least = float(np.vdot(program.costs, solution.x))
    if solution.x[:, NORMAL].max() > 0.99 * loaded.greatest and least < -loaded.greatest / 10:
        return "unbounded"
    return Reached(least * loaded.unit, solution, None)


def least_stress(loaded: LoadedAssembly, holding: ContactLimits) -> Reached:
    """The lowest peak of a linear stress without tension, in MPa. Some state must hold.

    It is found as the greatest multiple t of all loads, and of the bars' bounds, that a usual stress can bear.
    """
    assembly, contacts = loaded.assembly, len(loaded.assembly.pairs)
    usual = loaded.unit / float(np.median(KN_PER_MN * assembly.areas))
    program = loaded.program(holding._replace(strength=usual, law="peak"), -1, ENDLESS)
    program.limits[:contacts, CAPPED, T], program.bounds[:contacts, CAPPED] = -1, 0
    bar_limits, bar_bounds = program.limits[contacts:], program.bounds[contacts:]
    is_limit = np.isfinite(bar_bounds)
    bar_limits[is_limit, T] = -bar_bounds[is_limit]
    bar_bounds[is_limit] = 0
    program = replace(program, loads=0 * program.loads, growing=program.loads, t_cost=-1.0)
    solution = tried(widened(program, 1e-10)) or _solved(widened(program, SLACKS[1]))
    if solution.t < 1 / ENDLESS**2:
        return Reached(math.inf, solution, None)
    return Reached(usual / solution.t, solution._replace(x=solution.x / solution.t), loaded.motions(solution))


def _like_the_loads(loaded: LoadedAssembly, growing: Array) -> float:
    """The multiplier that makes the growing loads as large as the others."""
    return float(norm(loaded.loads[:, :MOMENT]).sum() / norm(growing[:, :MOMENT]).sum())
