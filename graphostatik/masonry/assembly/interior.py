"""The convex programs of an assembly, by Mehrotra's interior point method.

A general solver takes seconds for a wall of a thousand bricks. Here each contact's three unknowns are eliminated on
their own, and what is left is one small block of equations for each level of stones.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from graphostatik.geometry.plane import Array, Indices, floats
from graphostatik.masonry.assembly.levels import Levels

ROOMY = 10.0  # the slack of each limit at the start
MOST_STEPS, MOST_IDLE_STEPS = 120, 8
PRECISE, ENOUGH = 1e-9, 2e-6  # the error at which the search ends, and that which is accepted if it stalls
DAMPING = 1e-9  # on each step. It keeps the equations regular and does not change the solution
SHORT_OF_THE_LIMIT, CORRECTIONS = 0.99, 2
Bend = Callable[[Array], tuple[Array, Array, Array]]


@dataclass(frozen=True, eq=False)
class Program:
    """Find three unknowns x for each contact, and one more number t, of least cost.

    The cost is `price` · t and the sum of `costs` · x + `weights` · x² / 2. On each stone, the `columns` of its
    contacts times their x, t times `growing`, and its `loads` add up to nothing. A contact acts on the two stones in
    `pairs`, with three rows of its columns on each. Its limits are `limits` · (x, t) + bend ≤ `bounds`, where a `bend`
    is convex in the contact's first unknown, and is given with its slope and curvature.
    """

    levels: Levels
    pairs: Indices
    columns: Array
    loads: Array
    growing: Array
    limits: Array
    bounds: Array
    price: float
    costs: Array
    weights: Array
    bend: Bend | None = None

    def on_the_stones(self, x: Array) -> Array:
        places = (3 * self.pairs[..., None] + np.arange(3)).ravel()
        sums = np.bincount(places, np.einsum("cej,cj->ce", self.columns, x).ravel(), self.loads.size + 3)
        return floats(sums[:-3].reshape(-1, 3))

    def on_the_contacts(self, motions: Array) -> Array:
        """The work of each unknown, if the stones make these motions."""
        return floats(
            np.einsum("cej,ce->cj", self.columns, np.vstack([motions, np.zeros(3)])[self.pairs].reshape(-1, 6))
        )


class Solution(NamedTuple):
    """`motions` of the stones and `prices` of the limits solve the dual program. `slacks` is the room in each limit."""

    x: Array
    t: float
    motions: Array
    prices: Array
    slacks: Array


def solve(program: Program, content_with: float = -np.inf) -> Solution | None:
    """None if it does not settle, as when nothing keeps to the limits. It stops at any t below `content_with`."""
    ones = np.ones(program.bounds.shape)
    point = Solution(
        np.zeros(program.costs.shape),
        0.0,
        np.zeros(program.loads.shape),
        ones / ones.size**0.5,
        ROOMY + np.abs(program.bounds),
    )
    best, least_error, idle = None, ENOUGH, 0
    for _ in range(MOST_STEPS):
        newton = _Newton(program, point)
        if point.t < content_with and newton.infeasibility < PRECISE:
            return point
        if (error := newton.error) < least_error:
            best, least_error, idle = point, error, 0
        idle += best is not None
        if error < PRECISE or idle > MOST_IDLE_STEPS or not np.isfinite(error):
            break
        try:
            with np.errstate(all="raise", under="ignore"):
                point = newton.next_point()
        except (np.linalg.LinAlgError, FloatingPointError):
            break
    return best


class _Newton:
    """What is left unfulfilled at a point, and the step that mends it."""

    def __init__(self, program: Program, point: Solution) -> None:
        self.program, self.point = program, point
        x, t, motions, prices, slacks = point
        self.slopes, self.stiffness = program.limits, program.weights + DAMPING
        used = np.einsum("crj,cj->cr", program.limits[..., :3], x) + t * program.limits[..., 3]
        if program.bend:
            value, slope, curvature = program.bend(x[:, 0])
            used, self.slopes = used + value, program.limits.copy()
            self.slopes[..., 0] += slope
            self.stiffness[:, 0] += (prices * curvature).sum(axis=1)
        self.excess = used + slacks - program.bounds
        self.unbalanced = program.on_the_stones(x) + t * program.growing + program.loads
        priced = np.einsum("crj,cr->cj", self.slopes, prices)
        self.gradient = program.costs + program.weights * x + priced[:, :3] - program.on_the_contacts(motions)
        self.gradient_in_t = program.price + priced[:, 3].sum() - np.vdot(program.growing, motions)

    @property
    def infeasibility(self) -> float:
        worst = max(np.abs(self.excess).max(), np.abs(self.unbalanced).max())
        return float(worst / (1 + 1e-3 * np.abs(self.point.x).max()))

    @property
    def error(self) -> float:
        program, (x, t, motions, prices, slacks) = self.program, self.point
        cost = program.price * t + np.sum(program.costs * x + program.weights * x**2 / 2)
        misjudged = max(np.abs(self.gradient).max(), abs(self.gradient_in_t)) / (1 + np.abs(motions).max())
        return float(max(self.infeasibility, misjudged, np.vdot(prices, slacks) / (1 + abs(cost))))

    def next_point(self) -> Solution:
        """A step straight to the optimum shows how far the true one may aim. Gondzio's corrections lengthen that."""
        point, direction = self.point, self._directions()

        def products(step: Solution, share: float) -> Array:
            return (point.prices + share * step.prices) * (point.slacks + share * step.slacks)

        now = point.prices * point.slacks
        bold = direction(-now)
        aim = now.mean() * max((products(bold, self._reach(bold)).mean() / now.mean()) ** 3, 1e-3)
        wanted = aim - now - bold.prices * bold.slacks
        step = direction(wanted)
        share = self._reach(step, 1 / SHORT_OF_THE_LIMIT)
        for _ in range(CORRECTIONS if share < 0.9 else 0):
            ahead = products(step, min(1.5 * share + 0.15, 1))
            wanted = wanted + np.maximum(ahead.clip(aim / 10, 10 * aim) - ahead, -10 * aim)
            centred = direction(wanted)
            if (reach := self._reach(centred, 1 / SHORT_OF_THE_LIMIT)) < 1.02 * share:
                break
            step, share = centred, reach
        return self._after(step, SHORT_OF_THE_LIMIT * share)

    def _after(self, step: Solution, share: float) -> Solution:
        """A bent limit has less room than its tangent promised. That is taken from its slack, as far as it can be."""
        point, bend = self.point, self.program.bend
        x, slacks = point.x + share * step.x, point.slacks + share * step.slacks
        if bend:
            before, slope, _ = bend(point.x[:, 0])
            slacks = np.maximum(slacks - (bend(x[:, 0])[0] - before - slope * share * step.x[:, :1]), slacks / 2)
        motions, prices = point.motions + share * step.motions, point.prices + share * step.prices
        return Solution(x, point.t + share * step.t, motions, prices, slacks)

    def _reach(self, step: Solution, most: float = 1.0) -> float:
        """The share of a step at which a price or a slack reaches zero."""
        fall = max((-step.prices / self.point.prices).max(), (-step.slacks / self.point.slacks).max())
        return float(min(1 / fall, most) if fall > 0 else most)

    def _directions(self) -> Callable[[Array], Solution]:
        """For a wanted change in each price times its slack, the step."""
        program, prices, slacks = self.program, self.point.prices, self.point.slacks
        root, with_t, left_to_t = _eliminated(self.slopes * np.sqrt(prices / slacks)[..., None], self.stiffness)
        scaled = program.columns @ root
        solve_stones = program.levels.solver(scaled @ scaled.transpose(0, 2, 1))
        growing = program.growing - program.on_the_stones(with_t)
        per_t = solve_stones(growing)

        def yielding(forces: Array) -> Array:
            return floats(np.einsum("cij,cj->ci", root, np.einsum("cji,cj->ci", root, forces)))

        def reduced(on_x: Array, on_t: float, on_stones: Array) -> tuple[Array, float, Array]:
            motions = solve_stones(on_stones - program.on_the_stones(yielding(on_x)))
            t = (on_t - np.vdot(with_t, on_x) + np.vdot(growing, motions)) / (left_to_t + np.vdot(growing, per_t))
            motions -= t * per_t
            return yielding(on_x + program.on_the_contacts(motions)) - t * with_t, float(t), motions

        def direction(wanted: Array) -> Solution:
            pull = -np.einsum("crj,cr->cj", self.slopes, (wanted + prices * self.excess) / slacks)
            x, t, motions = reduced(
                pull[:, :3] - self.gradient, pull[:, 3].sum() - self.gradient_in_t, -self.unbalanced
            )
            for _ in range(2):  # rounding has left a little unbalanced
                left = -self.unbalanced - program.on_the_stones(x) - t * program.growing
                if np.abs(left).max() < PRECISE / 100:
                    break
                more = reduced(np.zeros_like(x), 0.0, left)
                x, t, motions = x + more[0], t + more[1], motions + more[2]
            room = -self.excess - np.einsum("crj,cj->cr", self.slopes[..., :3], x) - t * self.slopes[..., 3]
            return Solution(x, t, motions, (wanted - prices * room) / slacks, room)

        return direction


def _eliminated(rows: Array, stiffness: Array) -> tuple[Array, Array, float]:
    """Of each contact's matrix K = rowsᵀ rows + stiffness: a root of its inverse, how x follows t, and what t keeps.

    Gram and Schmidt's method on the rows loses half as many digits as forming K would.
    """
    count = len(rows)
    columns = np.zeros((4, rows.shape[1] + 3, count))
    columns[:, :-3] = rows.T
    columns[range(3), range(-3, 0)] = np.sqrt(stiffness.T)
    mix = np.repeat(np.eye(4)[:, :3, None], count, axis=2)  # each column as a sum of the first three as they were
    for i in range(3):
        length = np.sqrt((columns[i] ** 2).sum(axis=0))
        columns[i] /= length
        mix[i] /= length
        shares = (columns[i + 1 :] * columns[i]).sum(axis=1, keepdims=True)
        columns[i + 1 :] -= shares * columns[i]
        mix[i + 1 :] -= shares * mix[i]
    return np.ascontiguousarray(mix[:3].T), -mix[3].T, float(np.sum(columns[3] ** 2)) + DAMPING
