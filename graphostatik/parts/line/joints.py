"""The joints of a ring on one thrust line, as the rules see them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from graphostatik.assessment.check import Check, Origin
from graphostatik.assessment.examining import without_a_line
from graphostatik.assessment.formulas import eccentricity
from graphostatik.assessment.joints import Joints
from graphostatik.assessment.part_names import named
from graphostatik.assessment.problem import Absent
from graphostatik.assessment.solution import Solution
from graphostatik.geometry.plane import Array
from graphostatik.geometry.ring import ZONES
from graphostatik.masonry.structure import Part
from graphostatik.parts.line.finder import AnyLine
from graphostatik.parts.line.given import Given
from graphostatik.parts.line.mesh_summary import finer_by, on_too_coarse_a_mesh
from graphostatik.parts.line.table import BY_STIFFNESS
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.ring.loading import RING
from graphostatik.phrase import Phrase, phrase

UNCONFINED = ("through", "safest", "least-squares", *BY_STIFFNESS, "given")  # the lines that are sought in no zone


@dataclass(frozen=True, eq=False)
class RingJoints(Joints):
    line: ThrustLine

    def place(self, joint: int, values: Mapping[str, Any]) -> Phrase:
        s = float(self.forces.member.joints.s[joint])
        return Phrase("at-joint", {**values, "s": s, "name": self.line.name, "H": self.line.H})

    @property
    def loads(self) -> Phrase:
        return self.line.loading.situation.description

    @property
    def most_eccentric(self) -> int:
        return self.line.worst_joint

    @property
    def is_lower_bound(self) -> bool:
        return self.line.request.type in ("safest", "least-stress", "min")

    def greatest(self, values: Array) -> int:
        return self.line.greatest(values)

    def check(
        self, rule: str, joint: int, value: float | None, limit: float | None, unit: str = "", **values: Any
    ) -> Check:
        check = super().check(rule, joint, value, limit, unit, **values)
        is_kept = rule == "sliding" and self.line.request.sliding
        return check.followed_by(phrase("kept-from-sliding")) if is_kept else check


def joints_of(line: ThrustLine, case: Solution | None = None, part: Part = RING) -> RingJoints:
    """The joints of a line. In one of several spans, each working starts with which it is."""
    lead = (under_line(case, part, line),) if case and part != RING else ()
    return RingJoints("ring", line.sections, case, part, line, lead)


def under_line(case: Solution, part: Part, line: ThrustLine) -> Phrase:
    """The part, the line and the loads of a check, in words."""
    return phrase("under-line", part=named([part]), name=line.name, H=line.H, loads=case.situation.description)


def absence_of(line: AnyLine, origin: Origin | None = None) -> Absent:
    """A line that does not exist fails, unless only its thrust is open or its iteration did not settle."""
    why = phrase(f"line-is-{line.status}", name=line.name, loads=line.loading.situation.description)
    return Absent(why, fails=line.status == "none", excused=line.status == "unbounded", origin=origin)


def on_a_sound_mesh(check: Check, line: AnyLine) -> Check:
    """The check, but without a verdict if it passes on finite elements or a lattice that are too coarse."""
    if check.verdict == "pass" and isinstance(line, ThrustLine) and on_too_coarse_a_mesh(line.sections):
        loads, setting = line.loading.situation.description, finer_by(line.request.type)
        return replace(check, beyond=phrase("mesh-is-coarse", name=line.name, loads=loads, setting=setting))
    return check


def own_checks(line: AnyLine) -> Iterator[Check]:
    """The checks of a model's line as it is: the zone that it is to keep to, and a given table's equilibrium."""
    if line.request.given("within") and line.request.type in UNCONFINED:
        limit = ZONES[line.request.within] / 2
        if isinstance(line, ThrustLine):
            yield on_a_sound_mesh(replace(eccentricity("within", joints_of(line), limit), line=line.name), line)
        else:
            yield replace(without_a_line("within", absence_of(line), limit), line=line.name)
    if isinstance(line, ThrustLine) and isinstance(table := line.sections, Given):
        normal, moment = table.misfit
        values, hint = {"normal": normal, "moment": moment}, (phrase("other-sign"),) if table.mirrored else ()
        yield Check("equilibrium", max(normal, moment), 0.05, "", values, hint, line=line.name)
