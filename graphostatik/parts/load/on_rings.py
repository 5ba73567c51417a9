"""The live loads of one or more rings as actions, and where each of their pieces acts on the structure."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from graphostatik.assessment.actions import Action, LiveLoad
from graphostatik.assessment.situation import AXLES, Stretch
from graphostatik.geometry.plane import Array, Indices, distinct, floats
from graphostatik.masonry.pieces import OnMember, OnNode, Pieces
from graphostatik.masonry.structure import Member, Node, Structure, moved, wrench
from graphostatik.parts.load.table import Load
from graphostatik.parts.ring.loading import as_wrenches, load_sums
from graphostatik.parts.ring.vault import Vault, footprint
from graphostatik.parts.train.track import Reach, Track
from graphostatik.parts.wall.pier import Platform, standing_on
from graphostatik.parts.wall.shafts import UpperCourses
from graphostatik.parts.wall.upper import spread_into

STRIPS = 160  # of a distributed load that covers a whole span
POSITIONS = 100  # of each axle on a span
JOINTS, JOINTS_UNDER_A_TRAIN = 54, 144  # of a ring, at which a pattern is judged while it is sought
HAIR = 1e-9  # m, the length under an axle that does not spread


class Carrier(NamedTuple):
    """A ring in a structure: its `member`, the `origin` of its own coordinates, and the tops of its supports."""

    vault: Vault
    member: Member
    origin: Array
    platforms: Sequence[tuple[Platform, Node]] = ()

    @property
    def extent(self) -> Stretch:
        """The x between which its loads can stand."""
        ends = [*self.vault.layers.extent, *(x for platform, _ in self.platforms for x in platform[:2])]
        return min(ends), max(ends)


def track_over(carriers: Sequence[Carrier]) -> Track:
    return Track([Reach(carrier.vault, float(carrier.origin[0]), carrier.extent) for carrier in carriers])


def actions_on(track: Track, spans: Sequence[int | None]) -> list[Action]:
    """The live loads that may be absent, span by span. The point loads of one case come and go together."""
    found = []
    for span, reach in zip(spans, track.reaches, strict=True):
        left, right = reach.extent
        for number, load in enumerate(reach.vault.model.load, 1):
            start, end = np.clip(reach.ends_of(load), *(floats(track.extent) - reach.origin))
            if load.varies and load.type == "point":
                found.append(Action(number, load.name, load.case, load.case, span=span))
            elif load.varies and start < end:
                bounds = np.linspace(start, end, 1 + max(4, round(STRIPS * (end - start) / (right - left))))
                found.append(Action(number, load.name, load.case, load.case, bounds, span))
    return found


def pieces_on(carriers: Sequence[Carrier], live: LiveLoad, structure: Structure) -> Pieces:
    """The wrenches of each piece on the rings and on the tops of their supports, times the factor of its case."""
    of_span, on_members, on_nodes = dict(zip(live.spans, carriers, strict=True)), {}, []
    weights = [_strips(of_span[action.span], action, live) for action in live.actions]
    weights += _axles(carriers, live)
    for span, carrier in of_span.items():
        joints = _chosen_joints(carrier.vault)
        last, (left, right) = len(joints), carrier.extent
        wrenches, acts = np.zeros((live.count, last + 1 + len(carrier.platforms), 3)), np.zeros(live.count, bool)
        for pieces, starts, ends, sizes, is_a_point_load_of in weights:
            starts, ends = starts - carrier.origin[0], ends - carrier.origin[0]
            near = (left <= ends) & (starts <= right)
            if near.any() and is_a_point_load_of is not carrier:
                wrenches[pieces[near]] += _spread(carrier, joints, starts[near], ends[near], sizes[near])
                acts[pieces[near]] = True
        for action in live.actions:
            if action.span == span and action.bounds is None:
                place, pieces = action.number - 1, live.pieces[action]
                whole = _whole(carrier, joints, place, carrier.vault.model.load[place])
                wrenches[pieces], acts[pieces] = live.factors[action.case] * whole, True
        acting, wrenches = np.flatnonzero(acts), moved(wrenches[acts], carrier.origin)
        on_members[carrier.member] = OnMember(acting, joints, wrenches[:, :last], wrenches[:, last])
        on_nodes += [OnNode(node, acting, wrenches[:, i]) for i, (_, node) in enumerate(carrier.platforms, last + 1)]
    for member in structure.members:
        if isinstance(member, UpperCourses):
            on_members[member] = _in_the_upper_courses(member, on_nodes, live)
    return Pieces(on_members, on_nodes)


def _in_the_upper_courses(courses: UpperCourses, on_nodes: Sequence[OnNode], live: LiveLoad) -> OnMember:
    """The pieces on a wall's top, in the courses under it. They hand nothing on, since their node has it all."""
    wrenches = np.zeros((live.count, 3))
    for node, pieces, own in on_nodes:
        wrenches[pieces] += own * (node is courses.end)
    acting = np.flatnonzero(wrenches.any(axis=1))
    spread = spread_into(courses.top, courses.joints.s, wrenches[acting], live.whole[acting])
    return OnMember(acting, courses.examined, spread, np.zeros((len(acting), 3)))


class _Weights(NamedTuple):
    """Some `pieces` as weights of these `sizes` in kN, each spread evenly from its start to its end in x.

    A point load is put on its own ring as it is, and only what spreads to others counts here.
    """

    pieces: Indices
    starts: Array
    ends: Array
    sizes: Array
    is_a_point_load_of: Carrier | None = None


def _strips(carrier: Carrier, action: Action, live: LiveLoad) -> _Weights:
    vault, x, pieces = carrier.vault, carrier.origin[0], live.pieces[action]
    load = vault.model.load[action.number - 1]
    value = live.factors[action.case] * load.value
    if (bounds := action.bounds) is None:
        start, end = footprint(vault.layers, load)
        return _Weights(pieces, floats([x + start]), floats([x + end + HAIR]), floats([value]), carrier)
    aside = _depth(vault, bounds) * np.tan(np.radians(load.spread_angle))
    aside = np.minimum(aside[:-1], aside[1:])
    sizes = value * vault.model.arch.width * np.diff(bounds)
    return _Weights(pieces, x + bounds[:-1] - aside, x + bounds[1:] + aside, sizes)


def _axles(carriers: Sequence[Carrier], live: LiveLoad) -> Iterator[_Weights]:
    if live.train and (table := carriers[0].vault.model.moving_load):
        for distance, value in table.axles:
            x = live.train.positions - distance
            aside = np.maximum(track_over(carriers).spreading(table, x), HAIR)
            yield _Weights(live.of_the_train, x - aside, x + aside, np.full(len(x), live.factors[AXLES] * value))


def _chosen_joints(vault: Vault) -> Indices:
    """The joints at which a pattern is tried: some evenly spaced ones, and those beside point loads and steps."""
    examined = vault.examined
    count = JOINTS_UNDER_A_TRAIN if vault.model.moving_load else JOINTS
    half = np.arange(count // 2 + 1) * (len(examined) - 1) // count
    special = [i + k for i in vault.steps for k in (-1, 0, 1)] + [i for sides in vault.sides.values() for i in sides]
    chosen = distinct(examined[half], examined[-1 - half], np.array([vault.crown, *special]))
    return np.asarray(chosen[np.isin(chosen, examined)], np.intp)


def _whole(carrier: Carrier, joints: Indices, place: int, load: Load) -> Array:
    """The wrenches of a point load: in the chosen joints of its ring, in the last joint, and on each platform."""
    vault = carrier.vault
    on_the_ring = as_wrenches(load_sums(vault, load, vault.sides.get(place)))[[*joints, -1]]
    forces = [standing_on(platform, vault, place, load) for platform, _ in carrier.platforms]
    return np.vstack([on_the_ring, *(wrench(force.point, force.vector) if force else np.zeros(3) for force in forces)])


def _depth(vault: Vault, x: Array) -> Array:
    """The depth of the fill."""
    levels = vault.layers.levels(x)
    return floats(levels[-1] - levels[0])


def _spread(carrier: Carrier, joints: Indices, starts: Array, ends: Array, weights: Array) -> Array:
    """The wrenches of weights, each spread evenly from its start to its end, as `_whole` gives them."""
    (left, right), reach = carrier.vault.layers.extent, carrier.vault.reach[[*joints, -1]]
    lows = floats([*np.full(len(reach), left), *(platform.left for platform, _ in carrier.platforms)])
    highs = floats([*np.clip(reach, left, right), *(platform.right for platform, _ in carrier.platforms)])
    first, last = (np.clip(x[:, None], lows, highs) for x in (starts, ends))
    weight = (weights / (ends - starts))[:, None] * (last - first)
    return np.stack([np.zeros_like(weight), -weight, -weight * (first + last) / 2], axis=-1)
