"""The searches on an assembly: whether it holds, its safest state, its collapse, and its least stress."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from graphostatik.errors import GraphostatikError
from graphostatik.geometry.plane import Array, norm
from graphostatik.masonry.assembly.assembly import StoneState
from graphostatik.masonry.assembly.interior import Program, Solution, solve
from graphostatik.masonry.assembly.programs import CAPPED, FRICTION, NORMAL, ZONE, ContactLimits, Loaded, T
from graphostatik.masonry.assembly.progress import one_more
from graphostatik.masonry.search import Missing
from graphostatik.masonry.structure import KN_PER_MN, MOMENT

HOLDS = 2e-8  # contacts that overstep their limits by less than so many units hold
CLOSE = 1e-5  # the share to which a narrowest zone or a least friction is found
ENDLESS = 1e3  # a load or a thrust of so many times all other loads is unbounded
SLACKS = (2e-8, 2e-7, 2e-6)  # by which the state that is shown may overstep, tried in turn
RELAXING = 2e-4
MOST_TURNS, SETTLED = 60, 2e-4  # of Gilbert's iteration, and the share by which its last turns change the factor
REBOUND, UNIQUE = 4, 0.01  # so many turns, and the share to which the iteration's result is unique at all


class Reached(NamedTuple):
    """The `value` at which a limit is just reached, and the `motions` of the stones that go with it, if any do."""

    value: float
    solution: Solution
    motions: Array | None


def _solved(program: Program, content_with: float = -np.inf) -> Solution:
    one_more()
    if not (solution := solve(program, content_with)):
        raise GraphostatikError("the search for the stones' forces did not settle; check the model for slivers")
    return solution


def overstep(loaded: Loaded, holding: ContactLimits) -> Reached:
    """By how much the contacts must overstep their limits at least. The value is zero if they hold."""
    solution = _solved(loaded.overstepping(holding), HOLDS)
    return (
        Reached(solution.t, solution, loaded.motions(solution)) if solution.t > HOLDS else Reached(0.0, solution, None)
    )


def holds(loaded: Loaded, holding: ContactLimits) -> bool:
    return not overstep(loaded, holding).value


def narrowest(loaded: Loaded, holding: ContactLimits, low: float, high: float) -> Reached:
    """The least central share of all contacts that holds a state. That of `high` must be known to."""
    return _least(loaded, lambda share: holding._replace(share=share), ZONE, 0.5, low, high)


def least_friction(loaded: Loaded, holding: ContactLimits, high: float) -> Reached:
    """The least coefficient of friction with which it holds. That of `high` must be known to be enough."""
    return _least(loaded, lambda grip: holding._replace(grip=grip), FRICTION, 1.0, 1e-3, high)


def _least(
    loaded: Loaded, holding: Callable[[float], ContactLimits], rows: slice, rate: float, low: float, high: float
) -> Reached:
    """Newton's method on the overstep, from the side on which it does not hold.

    The limits in these `rows` widen by `rate` times N with the value, so their prices give the slope.
    """
    failing, contacts = overstep(loaded, holding(low)), len(loaded.assembly.pairs)
    if not failing.value:
        return failing._replace(value=low)
    while high - low > CLOSE * high:
        solution = failing.solution
        slope = rate * float(solution.prices[:contacts, rows].sum(axis=1) @ solution.x[:contacts, NORMAL])
        step = failing.value / slope if slope > 0 else math.inf
        if step < CLOSE * low or failing.value < 3 * HOLDS:
            return failing._replace(value=min(low + step, high))
        trial = low + 0.999 * step
        trial = trial if trial < high * (1 - CLOSE) else math.sqrt(low * high)
        if (found := overstep(loaded, holding(trial))).value:
            low, failing = trial, found
        else:
            high = trial
    return failing._replace(value=high)


def shown(loaded: Loaded, holding: ContactLimits, known: Solution) -> StoneState:
    """Many states keep to the limits. This one has the least elastic energy, and so is unique.

    Where the limits leave too little room to find it, the `known` one stands in.
    """
    for slack in SLACKS:
        one_more()
        if solution := solve(loaded.least_energy(holding, slack)):
            return loaded.bearing(solution, slack=slack)
    return loaded.bearing(known, slack=HOLDS)


def collapse(loaded: Loaded, growing: Array, holding: ContactLimits, weights: Array | None = None) -> Reached | Missing:
    """The greatest multiple of the growing loads. The others alone must be known to stand."""
    scale = _like_the_loads(loaded, growing)
    program = replace(loaded.program(holding, -1, 2 * ENDLESS), growing=loaded.scaled(scale * growing), price=-1.0)
    program.limits[: len(loaded.assembly.pairs), CAPPED, T] = -1
    if weights is not None:  # it is only tried
        program = replace(program, weights=weights)
        one_more()
        if not (solution := solve(replace(program, bounds=program.bounds + SLACKS[0]))):
            return "none"
    else:
        solution = _solved(replace(program, bounds=program.bounds + HOLDS / 10))
    if solution.t > ENDLESS:
        return "unbounded"
    return Reached(max(solution.t, 0) * scale, solution, loaded.motions(solution))


def relaxed(loaded: Loaded, growing: Array, holding: ContactLimits, near: Reached) -> Reached | Missing:
    """A collapse without needless forces: a slight cost on the elastic energy picks one of the many states.

    That may lower the factor by the share `RELAXING` at most, if the collapse is `near` one that is known.
    """
    weights, (x, t, *_) = loaded.least_energy(holding, 0).weights, near.solution
    energy = min(float(np.sum(weights * x**2)), 10 * loaded.assembly.ground * (1 + t) ** 2)
    return collapse(loaded, growing, holding, weights * RELAXING * max(t, 1e-3) / energy)


def without_dilatancy(
    loaded: Loaded, growing: Array, holding: ContactLimits, start: Reached
) -> tuple[Reached, ContactLimits]:
    """Gilbert's iteration: the shears are bounded by the friction of the last normal forces, relaxed by half.

    It returns the lowest collapse that it met, with the bounds under which it did.
    """
    assert holding.grip is not None
    normal, factors, lowest = loaded.bearing(start.solution).forces[NORMAL], [start.value], (start, holding)
    for _ in range(MOST_TURNS):
        bounded = holding._replace(shears=holding.grip * normal)
        if isinstance(found := relaxed(loaded, growing, bounded, start), str):
            break
        factors.append(found.value)
        lowest = (found, bounded) if found.value < lowest[0].value else lowest
        if _has_settled(factors):
            break
        normal = (normal + loaded.bearing(found.solution).forces[NORMAL]) / 2
    return lowest


def _has_settled(factors: list[float]) -> bool:
    """The iteration swings about its end with a falling height, so it is past its lowest once it has rebounded."""
    if len(factors) > 3 and np.ptp(factors[-3:]) <= SETTLED * factors[0]:
        return True
    lowest, *after = factors[int(np.argmin(factors)) :]
    has_fallen = lowest < factors[0]
    return has_fallen and len(after) >= REBOUND and after[-1] == max(after) <= (1 + UNIQUE) * lowest


def extreme(loaded: Loaded, holding: ContactLimits, measure: Array) -> Reached | Missing:
    """The state in which the sum of `measure` times each contact's N and Q is least. Some state must hold."""
    program = loaded.program(holding)
    program.costs[: len(measure), :2] = measure
    solution = _solved(replace(program, bounds=program.bounds + HOLDS / 10))
    if (
        solution.x[:, NORMAL].max() > 0.99 * loaded.greatest
        and np.vdot(program.costs, solution.x) < -loaded.greatest / 10
    ):
        return "unbounded"
    return Reached(float(np.vdot(program.costs, solution.x)) * loaded.unit, solution, None)


def least_stress(loaded: Loaded, holding: ContactLimits) -> Reached:
    """The lowest peak of a linear stress without tension, in MPa. Some state must hold.

    It is found as the greatest multiple of all loads that a usual stress can bear.
    """
    assembly, contacts = loaded.assembly, len(loaded.assembly.pairs)
    usual = loaded.unit / float(np.median(KN_PER_MN * assembly.material.width * assembly.joints.depth))
    program = loaded.program(holding._replace(strength=usual, law="peak"), -1, ENDLESS)
    program.limits[:contacts, CAPPED, T], program.bounds[:contacts, CAPPED] = -1, 0
    ties = program.limits[contacts:-1, ZONE]
    ties[..., T] = -program.bounds[contacts:-1, ZONE] * ties[..., NORMAL].astype(bool)
    program.bounds[contacts:-1, ZONE] *= ~ties[..., NORMAL].astype(bool)
    growing = replace(
        program, loads=0 * program.loads, growing=program.loads, price=-1.0, bounds=program.bounds + 1e-10
    )
    solution = _solved(growing)
    if solution.t < 1 / ENDLESS**2:
        return Reached(math.inf, solution, None)
    return Reached(usual / solution.t, solution._replace(x=solution.x / solution.t), loaded.motions(solution))


def _like_the_loads(loaded: Loaded, growing: Array) -> float:
    """The multiplier that makes the growing loads as large as the others."""
    return float(norm(loaded.loads[:, :MOMENT]).sum() / norm(growing[:, :MOMENT]).sum())
