"""A dome as a problem. Its live load may lie on any rings round the axis."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np

from graphostatik.assessment.actions import Action, LiveLoad
from graphostatik.assessment.check import Finding, Unverified
from graphostatik.assessment.joints import Joints
from graphostatik.assessment.situation import Factors, Placing, Situation
from graphostatik.geometry.plane import Array, distinct, floats, xy
from graphostatik.kinds.dome.drum import DrumWall
from graphostatik.kinds.dome.ledger import drum_weight, loads_on, shell_weight
from graphostatik.kinds.dome.lunes import Lunes
from graphostatik.kinds.dome.membrane import wolfe
from graphostatik.kinds.dome.model import DomeLine, DomeModel
from graphostatik.kinds.dome.shell import CAP, Shell
from graphostatik.kinds.dome.solution import DomeSolution
from graphostatik.masonry.criteria import Way
from graphostatik.masonry.harm import trials
from graphostatik.masonry.pieces import OnMember, OnNode, Pieces, Trial
from graphostatik.masonry.search import Missing
from graphostatik.masonry.structure import downwards
from graphostatik.parts.slices.lines import SlicedThrust, find
from graphostatik.parts.slices.problem import ShellComponent, SlicedProblem
from graphostatik.parts.slices.solution import slice_joints
from graphostatik.parts.wall.component import ways_of_the_bases
from graphostatik.phrase import phrase

STRIPS = 80  # of a load that covers the whole radius
EVERY = 3  # a pattern is tried at one joint in so many
FEWEST_STONES = 10  # in the whole section
TALLEST = 15  # a drum's height over its thickness


@dataclass(frozen=True)
class DrumComponent(ShellComponent):
    def buckling(self, case: Any) -> Iterator[Finding]:
        if self.slenderness > TALLEST:
            yield Unverified(phrase("untried-slender-drum"))


class DomeProblem(SlicedProblem[DomeSolution]):
    subject = "dome"

    def __init__(self, model: DomeModel, shells: Sequence[Shell]) -> None:
        usual = ("safest", "min", "max", "wolfe") if model.dome.hoops else ("safest", "min", "max")
        requests = model.line or [DomeLine(type=name) for name in usual]
        super().__init__(model, {shell.side: shell.dense for shell in shells}, requests)
        self.model, self.shells = model, {shell.side: shell for shell in shells}
        self.whole = whole = Lunes(shells[0], dict.fromkeys(model.cases, 1.0), hoops=True)
        self.spans = {None: (0.0, float(shells[0].reach[-1]))}
        self.actions = list(_actions(shells[0]))
        slenderness = model.dome.span / min(float(shell.ring.depth.min()) for shell in shells)
        self.components = [ShellComponent(slenderness, model.dome.height / model.dome.span)]
        self.components += [DrumComponent(whole.drum.slenderness, 0)] if whole.drum else []
        self.may_overturn = bool(model.drum)
        self.ways = ways_of_the_bases([model.drum] if model.drum else [])

    def solve(self, placing: Placing, factors: Factors) -> DomeSolution:
        lunes = Lunes(self.shells[placing.side], factors, self.model.dome.hoops, placing, supported=True)
        return DomeSolution(lunes.situation, lunes.search, lunes)

    def trials(self, live: LiveLoad, known: Sequence[DomeSolution], way: Way) -> Callable[[float], Trial]:
        lunes = known[1].sliced
        shell, member, sums = lunes.shell, lunes.member, np.zeros((live.count, len(lunes.sums), 2))
        for action in live.actions:
            value = live.factors[action.case] * self.model.load[action.number - 1].value
            rings = [] if action.bounds is None else pairwise(action.bounds.tolist())
            sums[live.pieces[action]] = [shell.sums(value, *radii) for radii in rings] or xy(value, 0)
        wrenches = floats([downwards(one) for one in sums])
        every, joints = np.arange(live.count), distinct(member.examined[::EVERY], member.examined[-1:]).astype(np.intp)
        on_the_top, along = wrenches[:, 0], wrenches - wrenches[:, :1]
        on_members = {member: OnMember(every, joints, along[:, joints], along[:, -1])}
        assert member.start
        return trials(lunes.search.equilibrium, Pieces(on_members, [OnNode(member.start, every, on_the_top)]), way)

    def weigh(self, situation: Situation) -> Array:
        shell = self.shells[situation.side]
        weights = [shell_weight(shell), *([drum_weight(DrumWall(shell, self.model.drum))] if self.model.drum else [])]
        return np.outer([*situation.factors["dead"] * floats(weights), *loads_on(shell, situation)], (0, -1, 0))

    def line(self, lunes: Lunes, request: DomeLine) -> SlicedThrust[Lunes]:
        """The line of a request on rigid ground, under the loads of these lunes."""
        hoops = request.type == "wolfe" or (self.model.dome.hoops if request.hoops is None else request.hoops)
        is_held = lunes.supported and (self.model.drum or self.model.tie)
        if is_held or (hoops, request.crushing) != (lunes.hoops, lunes.limited):
            lunes = replace(lunes, hoops=hoops, supported=False, limited=request.crushing)
        return wolfe(lunes, request) if request.type == "wolfe" else find(lunes, request)

    def on_a_line(self, case: DomeSolution, request: DomeLine) -> Sequence[Joints] | Missing:
        line = self.line(case.sliced, request)
        if line.status != "found":
            return line.status
        return slice_joints(line, case) if request.type == "wolfe" else case.joints_on(line)

    def own_findings(self, cases: Sequence[DomeSolution]) -> Iterator[Finding]:
        yield from super().own_findings(cases)
        dome, whole = self.model.dome, self.whole
        is_concentrated = whole.sums[0, 0] or any(end < CAP * dome.span for _, _, end in whole.loads)
        if is_concentrated and not dome.oculus and self.masonry.design:
            yield Unverified(phrase("untried-load-on-the-axis"))
        if (dome.voussoirs or FEWEST_STONES) < FEWEST_STONES:
            yield Unverified(phrase("untried-long-stones", count=dome.voussoirs))


def _actions(shell: Shell) -> Iterator[Action]:
    for number, load in enumerate(shell.model.load, 1):
        start, end = shell.radii(load)
        if load.varies and load.type == "point":
            yield Action(number, load.name, load.case, load.case)
        elif load.varies and start < end:
            bounds = np.linspace(start, end, 1 + max(4, round(STRIPS * (end - start) / float(shell.reach[-1]))))
            yield Action(number, load.name, load.case, load.case, bounds, axis="r")
