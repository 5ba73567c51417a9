"""Axles that cross an arcade: the collapse factor of spans and piers together at each position, and the worst."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial

import numpy as np

from graphostatik.assessment.crossing import Crossing, positions_along, worst_position
from graphostatik.assessment.situation import AXLES
from graphostatik.geometry.plane import Array, floats
from graphostatik.kinds.arcade.structure import Arcade
from graphostatik.masonry.equilibrium import State
from graphostatik.masonry.limits import Limits
from graphostatik.masonry.mechanism import Collapse, collapse_of
from graphostatik.masonry.search import LEAST, Search
from graphostatik.masonry.structure import Member, Node, Part, moved, wrench
from graphostatik.masonry.without_dilatancy import factor_without_dilatancy
from graphostatik.parts.line.table import Line
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.load.table import Load
from graphostatik.parts.ring.loading import W, as_wrenches, load_sums
from graphostatik.parts.train.table import MovingLoad
from graphostatik.parts.train.track import Track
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
    """A train's crossing of an arcade. It has a `fall` at the worst position, unless its factor is 0 or endless."""

    fall: Fall | None


Under = Callable[[float | None, float], Arcade]  # the arcade with its train at a position, times a factor


def cross_over(under: Under, track: Track, train: MovingLoad) -> ArcadePassage:
    """The crossing of a train, while all other loads stay at 1."""
    request, loaded = Line(type="collapse", sliding=train.sliding, crushing=train.crushing), under(None, 1.0)
    span = min(float(np.ptp(reach.vault.layers.extent)) for reach in track.reaches)
    positions, tried = positions_along(track.extent, span, train.behind, train.positions)
    if Search(loaded.structure).extreme(LEAST, request.limits) == "none":
        return ArcadePassage(positions, np.zeros(len(positions)), float(positions[0]), 0.0, False, None)

    @cache
    def factor_at(position: float) -> float:
        state = _collapse(loaded, track.axles(train, position), request.limits)
        return state.growth if state else math.inf

    position = worst_position(factor_at, positions, tried)
    fall = _fall(partial(under, position), track.axles(train, position), train, request)
    factor, is_open = (
        fall.least_factor if fall else math.inf,
        bool(fall and fall.slides and fall.coulomb_factor is None),
    )
    return ArcadePassage(positions, floats(list(map(factor_at, positions))), position, factor, is_open, fall)


def _fall(
    under: Callable[[float], Arcade], axles: Sequence[Sequence[Load]], train: MovingLoad, request: Line
) -> Fall | None:
    """The collapse at one position, in rings that have joints on both sides of each axle."""
    if not (state := _collapse(under(0.0), axles, request.limits)):
        return None
    arcade, mechanism = under(state.growth), collapse_of(state, request.limits)
    lines = [
        ThrustLine(request.replace(name=f"span-{number}"), sections, state.growth)
        for number, sections in enumerate(arcade.lines(state), 1)
    ]
    fall = Fall(train, state.growth, arcade, lines, mechanism)
    if fall.slides:
        return replace(fall, coulomb_factor=factor_without_dilatancy(Search(state.structure), state, request.limits))
    return fall


def _collapse(arcade: Arcade, axles: Sequence[Sequence[Load]], limits: Limits) -> State | None:
    """The state under the greatest multiple of the axles on each bay. None if no mechanism exists."""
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
