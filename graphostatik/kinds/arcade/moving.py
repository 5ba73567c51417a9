"""Axles that cross an arcade: the collapse factor of spans and piers together at each position, and the worst."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from graphostatik.assessment.situation import AXLES
from graphostatik.geometry.plane import Array, floats
from graphostatik.kinds.arcade.situations import ArcadeSituations
from graphostatik.kinds.arcade.structure import Arcade
from graphostatik.masonry.equilibrium import State
from graphostatik.masonry.limits import Limits
from graphostatik.masonry.mechanism import Collapse, collapse_of
from graphostatik.masonry.search import LEAST, Search
from graphostatik.masonry.structure import Member, Node, Part, moved, wrench
from graphostatik.masonry.without_dilatancy import factor_without_dilatancy
from graphostatik.parts.line.finder import limits_of
from graphostatik.parts.line.table import Line
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.load.arrangement import Arrangement
from graphostatik.parts.load.table import Load
from graphostatik.parts.ring.loading import W, as_wrenches, load_sums
from graphostatik.parts.train.crossing import Crossing, positions_along, worst_position
from graphostatik.parts.train.table import MovingLoad
from graphostatik.parts.wall.pier import standing_on

AT_THE_BOUND = 0.999  # of the greatest reaction that is sought


@dataclass(frozen=True, eq=False)
class Fall:
    """The `arcade` under `factor` times the `train`, with the `lines` of its spans and their `mechanism`."""

    train: MovingLoad
    factor: float
    arcade: Arcade
    lines: Sequence[ThrustLine]
    mechanism: Collapse | None
    coulomb_factor: float | None = None

    @property
    def slides(self) -> bool:
        return bool(self.mechanism and any(found.slides for found in self.mechanism.members.values()))

    @property
    def least_factor(self) -> float:
        """With dilatancy or without, whichever is lower."""
        return self.factor if self.coulomb_factor is None else self.coulomb_factor

    @property
    def loaded(self) -> Part:
        """Of the spans that open, the one that carries most of the train."""

        def rank(place: int) -> tuple[bool, float]:
            loading = self.arcade.bays[place].loading
            axles = (load for load in loading.loads.values() if load.case == AXLES)
            return Part("span", place + 1) in self.parts, sum(load_sums(loading.vault, axle)[-1, W] for axle in axles)

        return Part("span", 1 + max(range(len(self.lines)), key=rank))

    @property
    def parts(self) -> list[Part]:
        """Those in which a joint opens."""
        members = self.mechanism.members.items() if self.mechanism else ()
        return list(dict.fromkeys(member.part for member, found in members if found.hinges or found.slides))


@dataclass(frozen=True, eq=False)
class ArcadePassage(Crossing):
    """There is a `fall` at the worst position, unless its factor is zero or endless."""

    fall: Fall | None


def cross_over(situations: ArcadeSituations, train: MovingLoad) -> ArcadePassage:
    """All other loads stay at 1."""
    request = Line(type="collapse", sliding=train.sliding, crushing=train.crushing)
    track, limits, loaded = situations.track, limits_of(request), situations.loaded(situations.factors())
    span = min(float(np.ptp(vault.layers.extent)) for vault in situations.vaults)
    positions, tried = positions_along(track.extent, span, train)
    if loaded.search.extreme(LEAST, limits) == "none":
        return ArcadePassage(positions, np.zeros(len(positions)), float(positions[0]), 0.0, None)

    @cache
    def factor_at(position: float) -> float:
        state = _collapse(loaded.arcade, track.axles(train, position), limits)
        return state.growth if state else math.inf

    position = worst_position(factor_at, positions, tried)
    fall = _fall(situations, train, position, request)
    return ArcadePassage(
        positions, floats(list(map(factor_at, positions))), position, fall.least_factor if fall else math.inf, fall
    )


def _fall(situations: ArcadeSituations, train: MovingLoad, position: float, request: Line) -> Fall | None:
    """In rings that have joints on both sides of each axle."""
    placed, limits = tuple(Arrangement(position=position) for _ in situations.vaults), limits_of(request)

    def under(factor: float) -> Arcade:
        return situations.judged(placed, situations.factors() | {AXLES: factor}).arcade

    if not (state := _collapse(under(0.0), situations.track.axles(train, position), limits)):
        return None
    arcade, mechanism = under(state.growth), collapse_of(state, limits)
    lines = [
        ThrustLine(request.replace(name=f"span-{number}"), sections, state.growth)
        for number, sections in enumerate(arcade.lines(state), 1)
    ]
    fall = Fall(train, state.growth, arcade, lines, mechanism)
    if fall.slides:
        return replace(fall, coulomb_factor=factor_without_dilatancy(Search(state.structure), state, limits))
    return fall


def _collapse(arcade: Arcade, axles: Sequence[Sequence[Load]], limits: Limits) -> State | None:
    """Under the greatest multiple of the axles on each bay. None if no mechanism exists."""
    growing: dict[Node | Member, Array] = {}
    structure = arcade.structure
    for place, (bay, ring, loads) in enumerate(zip(arcade.bays, structure.members, axles, strict=False)):
        vault = bay.loading.vault
        for load in loads:
            number = vault.model.load.index(load) if load in vault.model.load else -1
            on_the_ring = as_wrenches(load_sums(vault, load, vault.sides.get(number)))
            growing[ring] = growing.get(ring, 0) + moved(on_the_ring, bay.origin)
            for platform, node in arcade.platforms(place):
                if force := standing_on(platform, vault, number, load):
                    growing[node] = growing.get(node, 0) + wrench(force.point + bay.origin, force.vector)
    state = Search(structure.with_growing(growing)).collapse(limits)
    if not isinstance(state, State):
        return None
    rings = state.structure.members[: len(arcade.bays)]
    greatest = max(np.abs(np.linalg.solve(ring.basis.T, state.reactions[ring])).max() for ring in rings)
    return state if greatest < AT_THE_BOUND * structure.greatest else None
