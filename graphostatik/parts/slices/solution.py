"""The verdict on a sliced vault in one situation, and its checks."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Any, Generic

import numpy as np

from graphostatik.assessment.check import Check, Origin, stress_in_words
from graphostatik.assessment.part_names import named
from graphostatik.assessment.situation import Situation
from graphostatik.assessment.solution import MemberSolution
from graphostatik.geometry.plane import finite
from graphostatik.masonry.equilibrium import MemberLine, State
from graphostatik.masonry.structure import Part
from graphostatik.parts.material import Masonry
from graphostatik.parts.old.joints import strength_check
from graphostatik.parts.old.standing import untried
from graphostatik.parts.ring.loading import known_strength
from graphostatik.parts.slices.lines import AnySliced, SlicedThrust
from graphostatik.parts.slices.model import SlicedLine, SlicedModel
from graphostatik.phrase import Phrase, phrase

UNLIKE = 0.25  # the share of the thickness from which two surveyed halves are no longer one symmetric vault
SLENDEREST, SLENDEREST_IF_FLAT, FLAT = 60, 25, 0.15  # the span over the thickness; and the rise over the span


@dataclass(frozen=True, eq=False)
class SlicedSolution(MemberSolution, Generic[AnySliced]):
    sliced: AnySliced

    @property
    def state(self) -> State | None:
        state = super().state
        return state and self.sliced.safest(state)

    @cached_property
    def line(self) -> SlicedThrust[AnySliced]:
        """The safest, unless that slides or crushes and another does less."""
        state = self.sliced.least_sliding() if self.slides else self.proof
        if state and self.state and self.slides and _friction(state) > _friction(self.state):
            state = self.state
        if state and state is not self.state:
            return SlicedThrust(SlicedLine(type="safest", name="carried"), self.sliced, "found", state)
        return SlicedThrust(
            SlicedLine(type="safest"), self.sliced, "found" if self.state else "none", self.state, self.factor
        )

    @cached_property
    def parts(self) -> list[Part]:
        if not self.line.state:
            return self.search.structure.parts[:1]
        used = {line.member.part: line.friction_used if self.slides else line.band for line in self.line.lines}
        return [next(part for part in used if used[part] >= max(used.values()) * (1 - 1e-4))]


def _friction(state: State) -> float:
    return max(line.friction_used for line in state.lines)


def combinations(model: SlicedModel) -> Iterator[dict[str, float]]:
    """Each live load case there or not, from all to none. A load that is always there comes with the dead load."""
    varying = list(dict.fromkeys(load.case for load in model.load if load.case != "dead" and load.pattern))
    for sizes in product((1.0, 0.0), repeat=len(varying)):
        yield dict.fromkeys(model.cases, 1.0) | dict(zip(varying, sizes, strict=True))


def joint_checks(case: Any, found: SlicedThrust[Any], masonry: Masonry) -> Iterator[Check]:
    """Whether it stands in this `case`; and on the line that was `found`, sliding and the stress."""
    values = {"share": finite(0.5 / case.factor) if case.factor else None}
    stands = Check("stands", finite(case.factor), 1.0, "", values, at_least=True)
    stands = replace(stands, origin=Origin(case, case.parts[0], case.line))
    if not found.state:
        yield stands
        return

    def worst(measure: str, among: Sequence[MemberLine] = ()) -> tuple[MemberLine, int, Phrase, Origin]:
        line = max(
            among or found.lines, key=lambda line: round(float(_used(line, measure)[_greatest(line, measure)]), 5)
        )
        joint = _greatest(line, measure)
        return line, joint, _where(case.situation, line, joint), Origin(case, line.member.part, found)

    governing = [line for line in found.lines if line.member.part in case.parts]
    shows_it = any(abs(line.band * case.factor - 1) < 2e-3 for line in governing)
    yield replace(stands, before=(worst("share", governing)[2],)) if shows_it else stands
    if not case.stands:
        return
    line, joint, where, origin = worst("angle")
    friction = float(line.member.friction_angles[joint])
    yield Check("vault sliding", float(line.angle[joint]), friction, "°", where.values, (where,), origin=origin)
    if (strength := known_strength(masonry)) and not case.slides:
        line, joint, where, origin = worst("stress")
        stress = finite(line.stress[joint])
        before = (where, stress_in_words(where.values, stress, gapes=line.gap[joint] > 0), phrase("lower-bound"))
        yield strength_check(Check("vault stress", stress, strength, "MPa", before=before, origin=origin), masonry)


def _used(line: MemberLine, measure: str) -> np.ndarray:
    values = np.nan_to_num(np.abs(getattr(line, measure)), nan=1e30)
    return np.asarray(values / line.member.friction_angles if measure == "angle" else values)


def _greatest(line: MemberLine, measure: str) -> int:
    examined = line.member.examined
    return int(examined[np.argmax(_used(line, measure)[examined].round(5))])


def _where(situation: Situation, line: MemberLine, place: int) -> Phrase:
    joint, member = line.joint(place), line.member
    x, y = member.joints.centre[place].tolist()
    width = float(np.broadcast_to(member.material.width, len(line.depth))[place])
    values = {"N": joint.N, "Q": abs(joint.Q), "e": abs(joint.e or 0), "d": joint.depth, "b": width, "x": x, "y": y}
    return Phrase("in-slice", {**values, "loads": situation.description, "part": named([member.part])})


def not_verified(model: SlicedModel, slenderness: float, rise_over_span: float) -> list[Phrase]:
    gaps = untried(model.masonry)
    if any(load.case != "dead" and load.pattern and load.type == "uniform" and load.value for load in model.load):
        gaps.append(phrase(f"untried-one-side-of-a-{model.kind}"))
    if slenderness > (SLENDEREST_IF_FLAT if rise_over_span < FLAT else SLENDEREST):
        gaps.append(phrase("untried-shell", ratio=slenderness))
    return gaps
