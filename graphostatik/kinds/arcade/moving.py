"""Axles that cross an arcade: the collapse factor of spans and piers together at each position, and the worst."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from graphostatik.assessment.crossing import Crossing
from graphostatik.assessment.situation import AXLES, Placing
from graphostatik.kinds.arcade.rolling import TrainOnARow
from graphostatik.kinds.arcade.structure import Arcade
from graphostatik.masonry.equilibrium import State
from graphostatik.masonry.mechanism import Collapse, collapse_of
from graphostatik.masonry.search import Search
from graphostatik.masonry.structure import Part, Structure
from graphostatik.masonry.without_dilatancy import factor_without_dilatancy
from graphostatik.parts.line.table import Line
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.ring.loading import W, load_sums
from graphostatik.parts.ring.problem import RingProblem
from graphostatik.parts.train.on_rings import at_collapse, factor_in
from graphostatik.parts.train.table import MovingLoad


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
        return bool(self.mechanism and self.mechanism.slides)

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
        return self.mechanism.parts if self.mechanism else []


@dataclass(frozen=True, eq=False)
class ArcadePassage(Crossing):
    """A train's crossing of an arcade. It has a `fall` at the worst position, unless its factor is 0 or endless."""

    fall: Fall | None


def cross_over(problem: RingProblem[Any], train: MovingLoad) -> ArcadePassage:
    """The crossing of a train, with other live load where it does most harm."""
    on_rings = TrainOnARow(problem, train)

    def under(placing: Placing, factor: float) -> Arcade:
        arcade: Arcade = problem.solve(placing, on_rings.factors | {AXLES: factor}).arcade
        return arcade

    def growing(placing: Placing) -> Structure:
        """The structure in which the axles grow. Its rings have joints on both sides of each."""
        return under(placing, 0.0).structure.growing_to(under(placing, 1.0).structure)

    scan = on_rings.scan(rigid=True)
    worst = scan.worst(on_rings.spans_under)
    if (ring_factor := worst.factor) and worst.state:
        structure = growing(scan.placing(worst))
        ring = next(ring for ring in structure.members if ring.part in worst.state.structure.parts)
        ring_factor = factor_in(at_collapse(structure.alone(ring), on_rings.limits))

    scan = on_rings.scan()
    worst = scan.worst(on_rings.spans_under, likely=worst)
    placing = scan.placing(worst)
    state = at_collapse(growing(placing), on_rings.limits) if worst.factor else "none"
    fall = _fall(state, under(placing, state.growth), train) if isinstance(state, State) else None
    return ArcadePassage(
        positions=scan.positions,
        factors=scan.factors,
        position=worst.position,
        factor=fall.least_factor if fall else factor_in(state),
        is_open=bool(fall and fall.slides and fall.coulomb_factor is None),
        beside=on_rings.beside(worst),
        parts=fall.mechanism.governing if fall and fall.mechanism else [],
        ring_factor=ring_factor,
        fall=fall,
    )


def _fall(state: State, arcade: Arcade, train: MovingLoad) -> Fall:
    """The fall in a `state` at collapse, under whose loads the `arcade` stands."""
    request = Line(type="collapse", sliding=train.sliding, crushing=train.crushing)
    lines = [
        ThrustLine(request.replace(name=f"span-{number}"), sections, state.growth)
        for number, sections in enumerate(arcade.lines(state), 1)
    ]
    fall = Fall(train, state.growth, arcade, lines, collapse_of(state, request.limits))
    if fall.slides:
        return replace(fall, coulomb_factor=factor_without_dilatancy(Search(state.structure), state, request.limits))
    return fall
