"""The factor on all loads at which a ring buckles or snaps through, by second-order theory without tension.

Equilibrium is taken on the deformed chain, up to the squares of the angles by which its pieces turn. The loads grow
until no stable equilibrium is left. That finds a bifurcation and a limit point alike, in whichever shape comes first.
The limits of the fill's springs grow with the loads, so that the factor is one on stiffness alone.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from graphostatik.geometry.plane import Array, floats, running, turned
from graphostatik.parts.ring.chain import FACTOR, Chain

PRECISION = 0.01  # of the factor, which is found from below
SMALLEST = 0.01  # a factor below this counts as zero
SETTLED = 1e-4  # the last step of an iteration, as a share of the forces
ROOM_KEPT = 0.3  # a step leaves the line this share of its distance from each face
JUMP = 3  # a state that has turned this many times as far as was expected may lie on another path
NO_TURN = 1e-6  # radians
FIRST_ORDER_STEPS, SECOND_ORDER_STEPS = 60, 12
MOST_CHANGES = 6  # in one step, of the set of springs that are elastic, for each spring


@dataclass(frozen=True, eq=False)
class ChainState:
    """A chain under `factor` times its loads: the ring's three `unknowns`, and N and M/d in each section.

    `squeezes` are the forces that the fill's springs would have, if they could pull and did not yield.
    """

    chain: Chain
    factor: float
    unknowns: Array
    forces: Array
    squeezes: Array

    @property
    def pushes(self) -> Array:
        """The forces of the fill's springs."""
        return floats(self.squeezes.clip(0, self.factor * self.chain.limits))

    @property
    def state(self) -> Array:
        """What the chain's matrices act on."""
        return np.concatenate([self.unknowns, [self.factor], self.pushes])

    @property
    def share(self) -> Array:
        """e / d in each section."""
        return floats(self.forces[1] / self.forces[0])

    @property
    def greatest_turn(self) -> float:
        """The greatest turn of any piece, in radians."""
        return float(np.abs(self.chain.turns(self.chain.deformation(self.forces)[0])).max())

    @cached_property
    def displacement(self) -> Array:
        """The displacement of the middle of each section, in m, against the left support."""
        sections = self.chain.sections
        deformation, _ = self.chain.deformation(self.forces)
        turns, chords = self.chain.turns(deformation)[:, None], np.diff(sections.centre, axis=0)
        closing = deformation[0, :, None] * sections.forward
        of_pieces = running(turns * turned(chords) - turns**2 / 2 * chords)
        return floats(of_pieces - np.cumsum(closing, axis=0) + closing / 2)

    @property
    def points(self) -> Array:
        """The thrust line in the deformed ring."""
        return self.chain.sections.at(self.share) + self.displacement


def limit_of(chain: Chain, ceiling: float, precision: float = PRECISION) -> ChainState | None:
    """The last stable state as the loads grow to `ceiling` times their size. None if there is none to begin with."""
    first, stable, factor, failed = first_order(chain), None, min(1.0, ceiling), ceiling
    while first and factor >= SMALLEST and not (stable := _stable(first, factor)):
        factor, failed = factor / 3, factor
    while stable and stable.factor < ceiling:
        # A long step may fail where short ones succeed, so a failure counts only when it is repeated from nearby.
        if found := _stable(stable, failed):
            stable, failed = found, min(1.5 * failed, ceiling)
        elif failed <= stable.factor * (1 + precision):
            break
        else:
            stable, failed = _narrowed(stable, failed, precision)
    return stable


def _narrowed(stable: ChainState, failed: float, precision: float) -> tuple[ChainState, float]:
    """Bisection between a stable state and a factor at which none was found."""
    while failed > stable.factor * (1 + precision):
        middle = math.sqrt(stable.factor * failed)
        if found := _stable(stable, middle):
            stable = found
        else:
            failed = middle
    return stable, failed


def first_order(chain: Chain) -> ChainState | None:
    """The cracked elastic line of the undeformed chain under its loads. None if no line fits."""
    count = len(chain.give)
    slight = np.linspace(1e-3, 2e-3, len(chain.limits)) * np.minimum(chain.limits, 1)
    centred = ChainState(chain, 1.0, np.zeros(FACTOR), floats([np.ones(count), np.zeros(count)]), slight)
    return _iterated(centred, FIRST_ORDER_STEPS, second_order=False)


def _stable(start: ChainState, factor: float) -> ChainState | None:
    """The state under this factor, sought from a multiple of another one."""
    growth = factor / start.factor
    guess = ChainState(start.chain, factor, growth * start.unknowns, growth * start.forces, growth * start.squeezes)
    found = _iterated(guess, SECOND_ORDER_STEPS, second_order=True)
    if found is None or _softening(found) >= 1:
        return None
    # Stones that take tension can come to rest again after they have snapped through.
    snapped = found.forces[0].mean() <= 0 or found.greatest_turn > JUMP * guess.greatest_turn + NO_TURN
    return None if snapped else found


@np.errstate(all="ignore")  # an iteration that runs away is told by its result
def _iterated(guess: ChainState, most_steps: int, *, second_order: bool) -> ChainState | None:
    """Newton's method on the equilibrium of each section, the three conditions at the right support, and the fill."""
    chain, now = guess.chain, guess
    count, summing = len(chain.give), _summing(chain)
    pressing = chain.pressing if second_order else np.zeros_like(chain.pressing)
    free = np.delete(np.arange(len(chain.imposed)), FACTOR)
    for _ in range(most_steps):
        state, forces = now.state, now.forces
        deformation, give = chain.deformation(forces)
        turns = summing @ deformation[1]
        first = np.einsum("aj,ajk->k", deformation, chain.maps)
        misfit = (first + turns**2 / 2 @ pressing + chain.springs @ state + chain.imposed)[free]
        maps = _deformed_maps(chain, summing, turns[:, None] * pressing)
        lacking, maps = maps @ state - forces, maps[..., free]

        # N follows from the unknowns alone, which leaves the changes of M/d and of the unknowns to be solved for.
        geometric = (summing.T * (pressing @ state)) @ summing
        moving = np.einsum("ajk,abj->bkj", maps, give)
        matrix = np.empty((count + len(free), count + len(free)))
        matrix[:count, :count] = np.eye(count) - geometric * give[1, 1]
        matrix[:count, count:] = -maps[1] - (geometric * give[1, 0]) @ maps[0]
        matrix[count:, :count] = moving[1]
        matrix[count:, count:] = moving[0] @ maps[0] + chain.springs[np.ix_(free, free)]
        wanted = np.concatenate([lacking[1] + geometric @ (give[1, 0] * lacking[0]), -misfit - moving[0] @ lacking[0]])
        try:
            solution, squeezes = _solved(matrix, wanted, now)
        except np.linalg.LinAlgError:
            return None
        step = floats([lacking[0] + maps[0] @ solution[count:], solution[:count]])

        closing = float((-_room(step) / _room(forces))[:, chain.opening > 0].max(initial=0))
        if not math.isfinite(closing):
            return None
        taken = 1.0 if closing <= 1 - ROOM_KEPT else (1 - ROOM_KEPT) / closing
        unknowns = now.unknowns + taken * solution[count : count + FACTOR]
        squeezes = now.squeezes + taken * (squeezes - now.squeezes)
        now = ChainState(chain, now.factor, unknowns, forces + taken * step, squeezes)
        if closing < 10 * SETTLED and np.abs(step).max() < SETTLED * np.abs(now.forces).max():
            return now
    return None


def _solved(matrix: Array, wanted: Array, now: ChainState) -> tuple[Array, Array]:
    """The solution of one step's equations, whose last unknowns are the changes of the springs, and the new squeezes.

    The equations are linear as long as no spring lifts off or yields. So the squeezes move towards the solution until
    one does, and go on from there. Raises LinAlgError if they do not arrive, as near a loss of stability.
    """
    if not (count := len(now.squeezes)):
        return floats(np.linalg.solve(matrix, wanted)), now.squeezes
    of_the_ring = np.linalg.solve(
        matrix[:-count, :-count], np.column_stack([wanted[:-count], matrix[:-count, -count:]])
    )
    reduced = np.column_stack([wanted[-count:], matrix[-count:, -count:]]) - matrix[-count:, :-count] @ of_the_ring
    own = now.chain.softness
    limits, squeezes = now.factor * now.chain.limits, now.squeezes.copy()
    left = reduced[:, 0] - own * (squeezes - now.pushes)
    stage = (squeezes > 0) * 1 + (squeezes >= limits)  # lifted off, elastic, or yielding
    edges, every = (
        np.column_stack([np.full(count, -np.inf), np.zeros(count), limits, limits + np.inf]),
        np.arange(count),
    )
    for _ in range(MOST_CHANGES * count):
        onwards = np.linalg.solve(np.where(stage == 1, reduced[:, 1:], np.diag(own)), left)
        if not np.isfinite(onwards).all():
            break
        shares = np.where(onwards == 0, np.inf, (edges[every, stage + (onwards > 0)] - squeezes) / onwards)
        first = int(np.argmin(shares))
        if shares[first] >= 1:
            changes = (squeezes + onwards).clip(0, limits) - now.pushes
            return np.append(of_the_ring @ np.append(1, -changes), changes), squeezes + onwards
        squeezes, left = squeezes + shares[first] * onwards, (1 - shares[first]) * left
        stage[first] += 1 if onwards[first] > 0 else -1
    raise np.linalg.LinAlgError


def _softening(state: ChainState) -> float:
    """The greatest ratio, in any small movement, of the work of the compression to the energy that resists it."""
    chain, summing = state.chain, _summing(state.chain)
    deformation, give = chain.deformation(state.forces)
    elastic = FACTOR + 1 + np.flatnonzero(state.pushes == state.squeezes)
    holding = np.append(np.arange(FACTOR), elastic)
    maps = _deformed_maps(chain, summing, chain.turns(deformation)[:, None] * chain.pressing)[..., holding]
    moving = np.einsum("abj,bjk->ajk", give, maps)
    of_supports = np.einsum("ajk,ajl->kl", maps, moving) + chain.springs[np.ix_(holding, holding)]
    scaled = summing * np.sqrt(np.maximum(chain.pressing @ state.state, 0))[:, None]
    held = scaled @ moving[1]
    try:
        flexibility = (scaled * give[1, 1]) @ scaled.T - held @ np.linalg.solve(of_supports, held.T)
        return float(np.linalg.eigvalsh(flexibility)[-1])
    except np.linalg.LinAlgError:
        return math.inf


def _summing(chain: Chain) -> Array:
    """The matrix that sums the rotations of the sections, each times its d, to the turn of each piece."""
    count = len(chain.give)
    return floats(np.tri(count - 1, count) / chain.sections.depth)


def _deformed_maps(chain: Chain, summing: Array, couples: Array) -> Array:
    """N and M/d with the `couples` that the turned pieces add."""
    return floats([chain.maps[0], chain.maps[1] + summing.T @ couples])


def _room(forces: Array) -> Array:
    """N times the distance of the line from each face, as a share of d."""
    return floats([forces[0] / 2 - forces[1], forces[0] / 2 + forces[1]])
