"""The live loads of one or more rings, cut into the pieces among which the worst pattern is sought."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from graphostatik.assessment.situation import AXLES, Stretch
from graphostatik.geometry.plane import Array, Indices, distinct, floats
from graphostatik.masonry.pieces import OnMember, OnNode, Pattern, Pieces, Role
from graphostatik.masonry.structure import Member, Node, moved, wrench
from graphostatik.parts.load.arrangement import Arrangement, varies
from graphostatik.parts.load.table import Load
from graphostatik.parts.ring.loading import as_wrenches, load_sums
from graphostatik.parts.ring.vault import Vault
from graphostatik.parts.train.table import MovingLoad
from graphostatik.parts.train.track import Reach, Track
from graphostatik.parts.wall.pier import Platform, standing_on

STRIPS = 160  # of a distributed load that covers a whole span
POSITIONS = 100  # of each axle on a span
JOINTS, JOINTS_UNDER_A_TRAIN = 54, 144  # of a ring, at which a pattern is judged while it is sought
# The stretches from which the search starts, as shares of the span; the most likely first.
STARTS = (
    *((0.0, 0.4), (0.3, 0.7), (0.0, 1.0), (0.6, 1.0)),
    *((0.0, 0.2), (0.8, 1.0), (0.0, 0.65), (0.35, 1.0), (0.2, 0.5), (0.5, 0.8), (0.15, 0.85)),
)
STARTS_IN_AN_ARCADE = ((0.0, 1.0), (0.0, 0.45), (0.55, 1.0), (0.3, 0.7))
EVERY = 4  # the search starts from every so many positions of the train
HAIR = 1e-9  # m, the length under an axle that does not spread


class Carrier(NamedTuple):
    """A ring in a structure: its `member`, the `origin` of its own coordinates, and the tops of its supports."""

    vault: Vault
    member: Member
    origin: Array
    platforms: Sequence[tuple[Platform, Node]] = ()

    @property
    def extent(self) -> Stretch:
        """Of all on which its loads can stand."""
        ends = [*self.vault.layers.extent, *(x for platform, _ in self.platforms for x in platform[:2])]
        return min(ends), max(ends)


def track_over(carriers: Sequence[Carrier]) -> Track:
    return Track([Reach(carrier.vault, float(carrier.origin[0]), carrier.extent) for carrier in carriers])


class Group(NamedTuple):
    """The pieces of one load, or of the train (`place` None), with their `wrenches`.

    The last axis but one of those runs over the ring's chosen joints, its last joint, and then the platforms.
    `bounds` are those between the strips of a distributed load, or the positions of the train at which it loads this
    ring. The rings share the piece of each position.
    """

    ring: int
    place: int | None
    case: str
    role: Role
    bounds: Array
    wrenches: Array


class LiveLoad:
    """All live load that may be absent on these `carriers`, times the `factors` of its cases."""

    def __init__(self, carriers: Sequence[Carrier], factors: Mapping[str, float]) -> None:
        self.carriers = carriers
        joints = [_chosen_joints(carrier.vault) for carrier in carriers]
        found = [group for ring, carrier in enumerate(carriers) for group in _groups(ring, carrier, joints[ring])]
        if train := carriers[0].vault.model.moving_load:
            found += _train(carriers, joints, train)
        self.groups = [
            group._replace(wrenches=factors[group.case] * group.wrenches) for group in found if factors.get(group.case)
        ]
        self._rows = _pieces_of(self.groups)
        self._cases = list(dict.fromkeys(group.case for group in self.groups))
        on_members, on_nodes = {}, []
        for ring, carrier in enumerate(carriers):
            groups = [i for i, group in enumerate(self.groups) if group.ring == ring]
            last = len(joints[ring])
            acting = np.concatenate([np.zeros(0, np.intp), *(self._rows[i] for i in groups)])
            empty = np.zeros((0, last + 1 + len(carrier.platforms), 3))
            wrenches = moved(np.concatenate([empty, *(self.groups[i].wrenches for i in groups)]), carrier.origin)
            on_members[carrier.member] = OnMember(acting, joints[ring], wrenches[:, :last], wrenches[:, last])
            on_nodes += [
                OnNode(node, acting, wrenches[:, i]) for i, (_, node) in enumerate(carrier.platforms, last + 1)
            ]
        cases, roles = np.zeros((2, max((rows.max() + 1 for rows in self._rows), default=0)), np.intp)
        for group, rows in zip(self.groups, self._rows, strict=True):
            cases[rows], roles[rows] = self._cases.index(group.case), group.role
        self.pieces = Pieces(cases, roles, on_members, on_nodes)

    def starts(self, rings: Sequence[int], *, symmetric: bool = False) -> list[Pattern]:
        """Stretches of these `rings`, each case alone, all but each case, every other span, and places of the train.

        A `symmetric` ring needs none of those stretches whose mirror image is among them.
        """
        cases, standing, found = self.pieces.cases, ~self.pieces.positions, []
        for start, end in STARTS if len(self.carriers) == 1 else STARTS_IN_AN_ARCADE:
            for ring in () if symmetric and start + end > 1 else rings:
                inside = self._covering({ring: (start, end)})
                found += [inside, inside | self.pieces.whole]
                if len(self.carriers) > 1 or (start > 0 and end < 1):
                    found.append(standing & ~inside)
        for first in (0, 1):
            found.append(self._covering(dict.fromkeys(range(first, len(self.carriers), 2), (0.0, 1.0))))
        for case in range(len(self._cases)):
            found += [standing & (cases == case), standing & (cases != case)]
        found += [np.arange(len(cases)) == piece for piece in np.flatnonzero(self.pieces.positions)[::EVERY]]
        return list({pattern.tobytes(): pattern for pattern in map(self._allowed, found)}.values())

    def on_one_stretch(self, ring: int, stretch: Stretch) -> Pattern:
        """The distributed loads on a share of one ring, and all point loads."""
        return np.asarray(self._covering({ring: stretch}) | self.pieces.whole)

    def arrangements(self, pattern: Pattern) -> tuple[Arrangement, ...]:
        """One for each ring."""
        cut: list[list[tuple[int, tuple[Stretch, ...]]]] = [[] for _ in self.carriers]
        position = None
        for group, rows in zip(self.groups, self._rows, strict=False):
            there = pattern[rows]
            if group.place is None:
                position = float(group.bounds[there][0]) if there.any() else position
            elif not there.all():
                edges = np.flatnonzero(np.diff(there, prepend=False, append=False))
                stretches = group.bounds[edges].reshape(-1, 2).tolist()
                cut[group.ring].append((group.place, tuple((start, end) for start, end in stretches)))
        return tuple(Arrangement(tuple(loads), position) for loads in cut)

    def _covering(self, stretches: Mapping[int, Stretch]) -> Pattern:
        """The strips on a stretch of some rings, each given as shares of that ring's width."""
        pattern = np.zeros(len(self.pieces.roles), bool)
        for group, rows in zip(self.groups, self._rows, strict=False):
            if group.role is Role.STRIP and group.ring in stretches:
                left, right = self.carriers[group.ring].vault.layers.extent
                shares = ((group.bounds[1:] + group.bounds[:-1]) / 2 - left) / (right - left)
                pattern[rows] = (stretches[group.ring][0] <= shares) & (shares <= stretches[group.ring][1])
        return pattern

    def _allowed(self, pattern: Pattern) -> Pattern:
        """With the point loads of every case of which anything is there."""
        present = np.bincount(self.pieces.cases, pattern)[self.pieces.cases] > 0
        return np.asarray(pattern | (present & self.pieces.whole))


def _pieces_of(groups: Sequence[Group]) -> list[Indices]:
    """The numbers of each group's pieces. The train's groups come last."""
    counts = [len(group.wrenches) for group in groups if group.place is not None]
    found = [np.arange(end - count, end) for count, end in zip(counts, np.cumsum(counts), strict=True)]
    of_the_train = [group.bounds for group in groups if group.place is None]
    return found + [sum(counts) + np.searchsorted(distinct(*of_the_train), positions) for positions in of_the_train]


def _chosen_joints(vault: Vault) -> Indices:
    """Evenly among the examined ones and alike from both ends, with those beside point loads and steps."""
    examined = vault.examined
    count = JOINTS_UNDER_A_TRAIN if vault.model.moving_load else JOINTS
    half = np.arange(count // 2 + 1) * (len(examined) - 1) // count
    special = [i + k for i in vault.steps for k in (-1, 0, 1)] + [i for sides in vault.sides.values() for i in sides]
    chosen = distinct(examined[half], examined[-1 - half], np.array([vault.crown, *special]))
    return np.asarray(chosen[np.isin(chosen, examined)], np.intp)


def _groups(ring: int, carrier: Carrier, joints: Indices) -> Iterator[Group]:
    vault = carrier.vault
    left, right = carrier.extent
    for place, load in enumerate(vault.model.load):
        if not varies(load):
            continue
        if load.type == "point":
            yield Group(ring, place, load.case, Role.WHOLE, floats([]), _whole(carrier, joints, place, load)[None])
            continue
        start, end = np.clip(load.extent, left, right)
        if start < end:
            bounds = np.linspace(start, end, 1 + max(4, round(STRIPS * (end - start) / (right - left))))
            aside = _depth(vault, bounds) * np.tan(np.radians(load.spread_angle))
            aside, weights = np.minimum(aside[:-1], aside[1:]), load.value * vault.model.arch.width * np.diff(bounds)
            wrenches = _spread(carrier, joints, bounds[:-1] - aside, bounds[1:] + aside, weights)
            yield Group(ring, place, load.case, Role.STRIP, bounds, wrenches)


def _whole(carrier: Carrier, joints: Indices, place: int, load: Load) -> Array:
    vault = carrier.vault
    on_the_ring = as_wrenches(load_sums(vault, load, vault.sides.get(place)))[[*joints, -1]]
    forces = [standing_on(platform, vault, place, load) for platform, _ in carrier.platforms]
    return np.vstack([on_the_ring, *(wrench(force.point, force.vector) if force else np.zeros(3) for force in forces)])


def _train(carriers: Sequence[Carrier], joints: Sequence[Indices], train: MovingLoad) -> Iterator[Group]:
    """Its positions are those of one even row at which some axle is on the structure."""
    track = track_over(carriers)
    left, right = track.extent
    step = min(float(np.ptp(carrier.vault.layers.extent)) for carrier in carriers) / POSITIONS
    middle = float(np.mean(carriers[0].vault.layers.extent))
    rows = [np.arange(np.ceil((left + a - middle) / step), (right + a - middle) / step) for a, _ in train.axles]
    positions = middle + step * distinct(*rows)
    spreads = [np.maximum(track.spreading(train, positions - distance), HAIR) for distance, _ in train.axles]
    for ring, carrier in enumerate(carriers):
        wrenches = np.zeros((len(positions), len(joints[ring]) + 1 + len(carrier.platforms), 3))
        (start, end), loaded = carrier.extent, np.zeros(len(positions), bool)
        for (distance, value), aside in zip(train.axles, spreads, strict=True):
            x = positions - distance - carrier.origin[0]
            near = (start <= x + aside) & (x - aside <= end)
            weights = np.full(near.sum(), value)
            wrenches[near] += _spread(carrier, joints[ring], (x - aside)[near], (x + aside)[near], weights)
            loaded |= near
        yield Group(ring, None, AXLES, Role.POSITION, positions[loaded], wrenches[loaded])


def _depth(vault: Vault, x: Array) -> Array:
    """Of the fill."""
    levels = vault.layers.levels(x)
    return floats(levels[-1] - levels[0])


def _spread(carrier: Carrier, joints: Indices, starts: Array, ends: Array, weights: Array) -> Array:
    """The wrenches of weights, each spread evenly from its start to its end, as in a `Group`."""
    (left, right), reach = carrier.vault.layers.extent, carrier.vault.reach[[*joints, -1]]
    lows = floats([*np.full(len(reach), left), *(platform.left for platform, _ in carrier.platforms)])
    highs = floats([*np.clip(reach, left, right), *(platform.right for platform, _ in carrier.platforms)])
    first, last = (np.clip(x[:, None], lows, highs) for x in (starts, ends))
    weight = (weights / (ends - starts))[:, None] * (last - first)
    return np.stack([np.zeros_like(weight), -weight, -weight * (first + last) / 2], axis=-1)
