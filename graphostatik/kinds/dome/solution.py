"""A dome with its drum and its tie, in one situation."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from graphostatik.assessment.check import Origin
from graphostatik.assessment.joints import Base, Joints
from graphostatik.assessment.members import best_states, factor_of
from graphostatik.assessment.situations import Situations
from graphostatik.assessment.solution import STANDS, Aim, Pull
from graphostatik.geometry.plane import floats, xy
from graphostatik.kinds.dome.drum import DRUM
from graphostatik.kinds.dome.lunes import DOME, HOOPS, Lunes
from graphostatik.masonry.capacity import Capacity
from graphostatik.masonry.joints import LevelJoints
from graphostatik.masonry.limits import Limits, Zone
from graphostatik.masonry.structure import Part
from graphostatik.parts.slices.lines import SlicedThrust
from graphostatik.parts.slices.solution import SlicedJoints, SlicedSolution, slice_joints
from graphostatik.parts.tie.table import TIE, RingTie
from graphostatik.phrase import Phrase


class DomeSolution(SlicedSolution[Lunes]):
    @cached_property
    def line(self) -> SlicedThrust[Lunes]:
        """The usual line; or if its hoops would crush, one that keeps them to the strength or comes nearest to it."""
        line, strength = super().line, self.sliced.shell.model.masonry.known
        if (
            not (strength and line.state and self.stands)
            or self.slides
            or self.sliced.most_stressed_hoop(line.state).stress <= strength
        ):
            return line
        lunes = self._with_sound_hoops
        if (other := SlicedSolution(self.situation, lunes.search, lunes)).stands and not other.slides:
            return SlicedThrust.carried(lunes, other.line.state)
        least = self.search.cheapest({}, Limits(sliding=True), peaks=self.sliced.peaks()[:1])
        return SlicedThrust.carried(self.sliced, least) if least else line

    @cached_property
    def parts(self) -> list[Part]:
        """The part that governs: the dome, if it would be no better on rigid ground, or would fall there too."""
        lunes = self.sliced
        if not lunes.member.end or (self.slides and self.line.state):
            return super().parts
        alone = factor_of(replace(lunes, supported=False).search.safest())
        if alone < STANDS or alone <= self.factor * 1.001:
            return [DOME]
        return [DRUM if lunes.drum else TIE]

    def joints_on(self, line: SlicedThrust[Lunes]) -> list[Joints]:
        """The lunes, the drum with its base and its part beside the dome, and the hoop that is stressed most."""
        assert line.state
        lunes, (shell, *drum) = line.sliced, slice_joints(line, self)
        if drum and lunes.drum:
            table = lunes.drum.table
            drum = [replace(drum[0], bases=(Base(len(lunes.drum.levels) - 1, table.base_share, table.bearing),))]
            if bed := lunes.drum.beside_the_dome(lunes.factors["dead"]):
                drum.append(SlicedJoints("vault", bed, self, DRUM, line))
        hoop, depth = lunes.most_stressed_hoop(line.state), float(lunes.shell.ring.depth.min())
        material, nothing = lunes.shell.model.masonry.joints(hoop.area / depth), np.zeros(1)
        forces = LevelJoints(
            HOOPS, material, xy([0], hoop.level), floats([depth]), floats([max(hoop.force, 0)]), nothing, nothing
        )
        return [shell, *drum, HoopSection("hoop", forces, self, HOOPS, line)]

    def states(self, aim: Aim, capacities: Sequence[Capacity] = ()) -> Iterator[Sequence[Joints]]:
        yield self.checked(aim)
        lunes = self._with_sound_hoops
        for state in best_states(lunes.search, aim, capacities, sliding=not self.slides):
            yield self.joints_on(SlicedThrust.carried(lunes, state))

    def pulls(self) -> Iterator[Pull]:
        if (tie := self.sliced.shell.model.tie) and (pull := tie.force or self._least_pull) is not None:
            values = {"H": math.tau * pull, "loads": self.situation.description}
            yield Pull("ring tie", pull, tie.strength, Origin(self, TIE, self.line), values)

    @cached_property
    def _least_pull(self) -> float | None:
        """The least pull with which a tie of any strength keeps the lines in the masonry and the base sound, in kN."""
        lunes = self.sliced
        free = replace(lunes, shell=replace(lunes.shell, model=lunes.shell.model.model_copy(update={"tie": RingTie()})))
        assert free.tie
        drum, zones = lunes.shell.model.drum, list[Zone]()
        if drum and (drum.within or drum.bearing) and Situations.is_as_given(self):
            on_the_ground = next(member for member in free.search.structure.members if member.end is None)
            zones.append(Base(0, drum.base_share, drum.bearing).as_zone(on_the_ground))
        for limits in dict.fromkeys([Limits(sliding=True, zones=tuple(zones)), Limits(sliding=True)]):
            if state := free.search.cheapest({free.tie: 1.0}, limits):
                return max(0.0, state.forces[free.tie] / math.tau)
        return None

    @cached_property
    def _with_sound_hoops(self) -> Lunes:
        return replace(self.sliced, limited=True)


class HoopSection(Joints):
    """The section of one hoop, which is evenly compressed."""

    def place(self, joint: int, values: Mapping[str, Any]) -> Phrase:
        return Phrase("in-hoop", {**values, "A": values["b"] * values["d"]})
