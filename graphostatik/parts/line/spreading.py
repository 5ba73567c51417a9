"""An arch on supports that move apart: three hinges that wander, until a fourth forms or the crown drops through."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from graphostatik.geometry.plane import Array, cross, dot, floats, norm, running, turned, xy
from graphostatik.geometry.ring import Ring
from graphostatik.masonry.joints import TOUCH
from graphostatik.masonry.lines import through
from graphostatik.masonry.mechanism import Mechanism, RigidBody
from graphostatik.masonry.search import Missing
from graphostatik.parts.ring.loading import WX, WY, XY, Loading, W, X
from graphostatik.parts.ring.sections import Sections

SIDES = (-0.5, 0.5, -0.5)  # e/d of the three hinges
SHORT_OF_SNAP = 0.95  # the thrust grows without bound as the crown drops through, so that line is shown a little before
Hinges = tuple[int, ...]


@dataclass(frozen=True, eq=False)
class DisplacedLoading(Loading):
    """Loads that have moved with the ring."""

    table: Array | None = None

    @cached_property
    def sums(self) -> Array:
        return floats(self.table)


@dataclass(frozen=True, eq=False)
class SpreadState:
    hinges: Hinges
    blocks: tuple[RigidBody, ...]
    sections: Sections


def spread(least: Sections) -> tuple[Sections, float, Mechanism] | Missing:
    """The last line that stands, the span's increase as a share, and the blocks, from the line of `least` thrust."""
    touching, span = least.touching(0.5, crushing=False), least.loading.vault.model.arch.span
    inner, outer = ([i for i in touching if side * least.share[i] > 0] for side in (-1, 1))
    crowns = [i for i in outer if inner and inner[0] < i < inner[-1]]
    state = crowns and _state(least.loading, (inner[0], crowns[0], inner[-1]), 0)
    if not state or least.resultant[crowns[0], 0] <= 0:
        return "unbounded"
    stood, step, fell = 0.0, 0.1 * least.ring.depth.min(), False
    while step > 1e-7 * span:
        if found := _settled(least.loading, state.hinges, stood + step):
            state, stood = found, stood + step
        fell |= not found
        step *= 0.5 if fell else 1.15
    snaps = _blocks(least.ring, state.hinges, stood + 1e-5 * span) is None
    if snaps:
        state = _state(least.loading, state.hinges, SHORT_OF_SNAP * stood) or state
    points = {i: state.sections.points[i] for i in state.hinges}
    return state.sections, stood / span, Mechanism(state.blocks, points, snaps=snaps)


def _settled(loading: Loading, hinges: Hinges, apart: float) -> SpreadState | None:
    """The state once each hinge has moved to where the line leaves its face. None if the arch falls."""
    rows, tried = loading.vault.examined, set()
    while state := _state(loading, hinges, apart):
        share = state.sections.share[rows]
        if np.isnan(share).any():
            return None
        a, c, b = hinges
        stretches = (rows < c, (a < rows) & (rows < b), c < rows)
        worst = [
            int(np.argmax(np.where(part, share / side, -np.inf))) for part, side in zip(stretches, SIDES, strict=True)
        ]
        tried.add(hinges)
        moved = tuple(
            int(rows[k]) if share[k] / side > 1 + TOUCH else i for k, i, side in zip(worst, hinges, SIDES, strict=True)
        )
        if moved in tried or not moved[0] < moved[1] < moved[2]:
            return state if share[~stretches[1]].max() <= 0.5 + TOUCH else None
        hinges = moved
    return None


def _blocks(ring: Ring, hinges: Hinges, apart: float) -> tuple[RigidBody, ...] | None:
    """The four blocks when each support has moved by half. None if the middle two no longer reach each other."""
    a, c, b = ring.inner[hinges[0]], ring.outer[hinges[1]], ring.inner[hinges[2]]
    shift = xy(apart / 2, 0)
    chord, left, right = b - a + 2 * shift, norm(c - a), norm(c - b)
    along = (left**2 - right**2 + dot(chord, chord)) / (2 * norm(chord))
    if abs(along) >= left:
        return None
    crown = a - shift + (along * chord + math.sqrt(left**2 - along**2) * turned(chord)) / norm(chord)

    def swung(first: int, last: int, foot: Array, moved: Array) -> RigidBody:
        block = RigidBody(
            first, last, math.atan2(cross(c - foot, crown - moved), dot(c - foot, crown - moved)), xy(0, 0)
        )
        return replace(block, shift=moved - block.moved(foot))

    ends = RigidBody(0, hinges[0], 0, -shift), RigidBody(hinges[2], len(ring.s) - 1, 0, shift)
    return ends[0], swung(hinges[0], hinges[1], a, a - shift), swung(hinges[1], hinges[2], b, b + shift), ends[1]


def _state(loading: Loading, hinges: Hinges, apart: float) -> SpreadState | None:
    """The displaced state. The ring's weight moves with its centroids, and other load with the extrados under it."""
    vault, ring = loading.vault, loading.vault.ring
    if not (blocks := _blocks(ring, hinges, apart)):
        return None
    arch, parts = vault.model.arch, np.diff(loading.sums, axis=0)
    stone = np.diff(ring.moments, axis=0) * arch.unit_weight * arch.width * loading.factors.get("dead", 0)
    inner, outer, back = ring.inner.copy(), ring.outer.copy(), (ring.outer[1:] + ring.outer[:-1]) / 2
    for block in (blocks[1], blocks[2], blocks[0], blocks[3]):
        joints, pieces = slice(block.first, block.last + 1), slice(block.first, block.last)
        inner[joints], outer[joints] = block.moved(ring.inner[joints]), block.moved(ring.outer[joints])
        weight, moments = stone[pieces, :1], stone[pieces, 1:]
        way = block.moved(back[pieces]) - back[pieces]
        shifted = replace(block, shift=xy(0, 0)).moved(moments) - moments + weight * block.shift
        parts[pieces, WX : WY + 1] += shifted + (parts[pieces, W : W + 1] - weight) * way
        parts[pieces, XY] += parts[pieces, X] * way[:, 1]
    moved = replace(vault, ring=Ring(ring.s, inner, outer, ring.crown))
    carried = DisplacedLoading(moved, loading.factors, loading.half, table=running(parts))
    reaction = through(carried.member, hinges, SIDES)
    return None if isinstance(reaction, str) else SpreadState(hinges, blocks, Sections(carried, reaction))
