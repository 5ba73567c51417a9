"""A ring's line that is found anew in each situation for a check, and the worst patterns of live load for it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from graphostatik.assessment.actions import LiveLoad
from graphostatik.assessment.check import Check, Origin
from graphostatik.assessment.joints import Joints
from graphostatik.assessment.problem import Absent, CheckedLine
from graphostatik.assessment.situation import Factors
from graphostatik.assessment.solution import Aim, Solution
from graphostatik.geometry.plane import Array, floats, norm, running
from graphostatik.masonry.joints import edge_stress
from graphostatik.masonry.pieces import OnMember, Pattern
from graphostatik.masonry.structure import Member
from graphostatik.parts.fill.support import Support, best_support, in_words, known_support
from graphostatik.parts.line.finder import AnyLine
from graphostatik.parts.line.joints import absence_of, joints_of, on_a_sound_mesh
from graphostatik.parts.line.table import BY_STIFFNESS, Line
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.ring.buckling_check import how_it_is_held
from graphostatik.parts.ring.chain import Ends, ends_of
from graphostatik.parts.ring.loading import ring_part
from graphostatik.parts.ring.vault import Vault
from graphostatik.phrase import Phrase, phrase

LINEAR = ("through", *BY_STIFFNESS, "least-squares")  # the last is roughly so, as is a cracked or bedded line
KERN_POINTS = (1 / 6, 1 / 3, 1 / 2)  # the e/d about which moments are made greatest
STIFF = 1e3  # the weight of a hinge among the joints of an elastic line


def cracked_lines(requests: Sequence[Line]) -> list[Line]:
    """A cracked elastic line without a bedding for each way in which the model's lines hold the ring.

    Those are the ways of all cracked lines, and of all with a spread or a temperature; or else that of the first line.
    """
    by_stiffness = [request for request in requests if request.type in BY_STIFFNESS]
    plain = [request for request in by_stiffness if request.type == "elastic" and not request.bedding]
    found = {ends_of(request): request for request in reversed(plain) if request.cracked}
    ways = [ends_of(request) for request in by_stiffness if request.cracked or request.spread or request.temperature]
    taken = {request.key.lower() for request in by_stiffness if request.cracked or request not in plain}
    for ends in ways or [ends_of(by_stiffness[0]) if by_stiffness else Ends()]:
        if ends not in found:
            name = next(name for name in ("cracked", *map("cracked-{}".format, range(2, 99))) if name not in taken)
            found[ends] = Line(type="elastic", name=name, cracked=True).replace(**ends._asdict())
            taken.add(name)
    return list(found.values())


@dataclass(frozen=True, eq=False)
class RingLine(CheckedLine):
    """The line of a `request` in the ring of a `span`. One that `keeps_its_loads` is judged under its own placing.

    A given line that does not fit a check's factors `yields` to the model's other lines. An elastic line rests on
    the `support` of the fill, by default that which the model proves.
    """

    problem: Any
    request: Line
    name: str
    span: int | None = None
    stands_in: bool = True
    keeps_its_loads: bool = False
    yields: bool = False
    support: Support | None = None

    @property
    def _vault(self) -> Vault:
        vault: Vault = self.problem.vaults[(self.span or 1) - 1]
        return vault

    @cached_property
    def _support(self) -> Support:
        return self.support or known_support(self._vault)

    def at_best(self) -> tuple[CheckedLine, Phrase] | None:
        best = best_support(self._vault) if self.request.type == "elastic" and not self.request.bedding else None
        return (
            (replace(self, support=best), best.lacks) if best and best.lacks and self._vault.model.masonry.E else None
        )

    @property
    def touches_the_edge(self) -> bool:
        return self.request.touches_the_edge

    def joints(self, case: Any, aim: Aim) -> Sequence[Joints] | Absent:
        if self.request.type == "given" and case.loading is not self.problem.finder.loading(self.request):
            return Absent(phrase("other-loads", name=self.name), excused=self.yields)
        line, part = case.line_for(self._support.line(self.request), self.span, aim), ring_part(self.span)
        if not isinstance(line, ThrustLine):
            return absence_of(line, Origin(case, part, line))
        return [joints_of(line, case, part)]

    def own_case(self, factors: Factors) -> Solution | None:
        if not self.keeps_its_loads:
            return None
        cases = self.problem.cases[1:]
        live = [case for case in cases if (self.request.factors or {}).get(case)] or cases
        asked = self.request.replace(factors={case: factors[case] for case in ("dead", *live)})
        found: Solution = self.problem.of_line(asked)
        return found

    def patterns(self, unloaded: Any, live: LiveLoad) -> Sequence[Pattern]:
        if self.request.type not in LINEAR or self.span not in self.problem.unlike_spans:
            return ()
        if not isinstance(
            line := unloaded.line_for(self._support.line(self.request), self.span, Aim.EDGE_STRESS), ThrustLine
        ):
            return ()
        ring = unloaded.search.structure.members[(self.span or 1) - 1]
        return influence_patterns(line, ring, self.problem.pieces(live, unloaded).on_members[ring], live)

    def reviewed(self, check: Check) -> Check:
        if not check.origin:
            return check
        line: AnyLine = check.origin.line
        if check.rule == "elastic stress":
            fill = in_words(line.loading.unresisted.without_springs, self._support.bedding)
            check = check.led_by(*fill, *how_it_is_held(ends_of(line.request)))
        return on_a_sound_mesh(check, line)


def influence_patterns(line: ThrustLine, member: Member, acting: OnMember, live: LiveLoad) -> list[Pattern]:
    """The patterns of the greatest |e|/d, stress and angle in any joint. `line` is the one without any piece."""
    joints, request, ring = acting.joints, line.request, line.sections.ring
    loads = member.scaled_at(joints, acting.wrenches)
    unknowns = member.scaled_at(joints, np.repeat(member.basis[:, None], len(joints), axis=1))

    # Each piece's reaction leaves no moment at the hinges, and beyond that the least energy of bending.
    hinges = request.hinges or [(s, 0.0) for s in request.pins]
    nearest = [int(np.argmin(np.abs(ring.s[joints] - s))) for s, _ in hinges]
    shares = floats([share for _, share in hinges])[:, None]
    weights = np.sqrt(np.gradient(running(norm(np.diff(ring.centre[joints], axis=0)))) / ring.depth[joints])[:, None]

    def misfit(forces: Array) -> Array:
        normal, _, moment = forces
        at_hinges = STIFF * weights.max() * (moment[nearest] - shares * normal[nearest])
        return np.vstack([at_hinges, weights * moment * 12**0.5, weights * normal])

    effects = (loads - unknowns @ np.linalg.lstsq(misfit(unknowns), misfit(loads), rcond=None)[0]) * member.unit
    normal, shear, moment = effects
    harms = [sign * moment - point * normal for sign in (1, -1) for point in KERN_POINTS]
    harms += [sign * moment + normal / 6 for sign in (1, -1)] + [sign * shear - normal / 3 for sign in (1, -1)]
    of_all_pieces = np.zeros((len(harms) * len(joints), live.count))
    of_all_pieces[:, acting.pieces] = np.vstack(harms)
    patterns = [live.most_harmful(harm) for harm in of_all_pieces]
    live_forces = effects @ floats(patterns)[:, acting.pieces].T
    return _worst_of(patterns, line.sections.forces[:, joints], live_forces, ring.depth[joints])


def _worst_of(patterns: Sequence[Pattern], dead: Array, live: Array, depth: Array) -> list[Pattern]:
    normal, shear, moment = floats([dead[0], dead[1], dead[2] / depth])[..., None] + live
    share = np.abs(moment) / np.where(normal > 0, normal, np.nan)
    stress = edge_stress(normal, share * depth[:, None], depth[:, None], 1.0)
    in_the_block = normal / depth[:, None] / np.where(share < 0.5, 1 - 2 * share, np.nan)
    measures = (share, stress, in_the_block, np.arctan2(np.abs(shear), normal))
    return [patterns[int(np.argmax(np.nan_to_num(values, nan=np.inf).max(axis=0)))] for values in measures]
