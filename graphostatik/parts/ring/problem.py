"""What the problems of a single ring and of a row of rings share."""

from abc import abstractmethod
from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np

from graphostatik.assessment.actions import LiveLoad
from graphostatik.assessment.members import MemberSolution
from graphostatik.assessment.problem import Problem
from graphostatik.assessment.situation import Situation
from graphostatik.assessment.solution import AnyCase
from graphostatik.geometry.plane import Array
from graphostatik.masonry.criteria import Way
from graphostatik.masonry.harm import trials
from graphostatik.masonry.pieces import Pieces, Trial
from graphostatik.parts.load.on_rings import POSITIONS, Carrier, actions_on, pieces_on, track_over
from graphostatik.parts.ring.ledger import Ledger, Placed
from graphostatik.parts.ring.vault import Vault
from graphostatik.parts.wall.pier import CoursedWall


class RingProblem(Problem[AnyCase]):
    """Rings as a problem, with a vault for each span's number. A solution is on members, with the rings first."""

    def __init__(self, vaults: Sequence[Vault], numbers: Sequence[int | None], bare: Sequence[Carrier]) -> None:
        """Take the `bare` rings, under dead load, to show where the spans and the tops of the supports lie."""
        self.vaults, self.bare, self.track = vaults, bare, track_over(bare)
        self.masonry = vaults[0].model.masonry
        self.cases = list(dict.fromkeys(case for vault in vaults for case in vault.model.cases))
        self.spans = {number: vault.layers.extent for number, vault in zip(numbers, vaults, strict=True)}
        self.actions = actions_on(self.track, numbers)
        if table := vaults[0].model.moving_load:
            step = min(float(np.ptp(vault.layers.extent)) for vault in vaults) / POSITIONS
            origins = {number: reach.origin for number, reach in zip(numbers, self.track.reaches, strict=True)}
            self.train = table.along(self.track.extent, float(np.mean(vaults[0].layers.extent)), step, origins)
        self._pieces: dict[LiveLoad, Pieces] = {}

    @abstractmethod
    def carriers(self, case: AnyCase) -> list[Carrier]:
        """The rings in a solution's structure, each with its vault as the model gives it."""

    @property
    @abstractmethod
    def walls(self) -> Sequence[CoursedWall]:
        """The supports that are part of the structure."""

    def pieces(self, live: LiveLoad, unloaded: AnyCase) -> Pieces:
        if live not in self._pieces:
            assert isinstance(unloaded, MemberSolution)
            self._pieces[live] = pieces_on(self.carriers(unloaded), live, unloaded.search.structure)
        return self._pieces[live]

    def trials(self, live: LiveLoad, known: Sequence[AnyCase], way: Way) -> Callable[[float], Trial]:
        unloaded = known[1]
        assert isinstance(unloaded, MemberSolution)
        return trials(unloaded.search.equilibrium, self.pieces(live, known[1]), way, live.standing)

    def weigh(self, situation: Situation) -> Array:
        return self._ledger.under(situation)

    @cached_property
    def _ledger(self) -> Ledger:
        rings = [
            Placed(number, carrier.vault, carrier.origin, [platform for platform, _ in carrier.platforms])
            for number, carrier in zip(self.spans, self.bare, strict=True)
        ]
        return Ledger(rings, self.walls)
