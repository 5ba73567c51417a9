"""The results of an assembly."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from graphostatik.assessment.assess import assess
from graphostatik.assessment.part_names import in_short
from graphostatik.assessment.situations import Situations
from graphostatik.assessment.verdict import Verdict
from graphostatik.errors import ConstructionError
from graphostatik.geometry.plane import finite
from graphostatik.language import Language
from graphostatik.masonry.assembly.progress import showing_progress
from graphostatik.masonry.structure import KN_PER_MN
from graphostatik.parts.ring.model import ArchModel
from graphostatik.parts.ring.side import Side
from graphostatik.parts.stones.abutment import StoneAbutment
from graphostatik.parts.stones.building import Building
from graphostatik.parts.stones.chain import chain_through
from graphostatik.parts.stones.crossing import StonePassage
from graphostatik.parts.stones.lines import StoneLine, find
from graphostatik.parts.stones.loading import build
from graphostatik.parts.stones.model import BlocksModel
from graphostatik.parts.stones.on_rigid_supports import with_ring_factors
from graphostatik.parts.stones.problem import StoneProblem
from graphostatik.parts.stones.solution import StoneSolution
from graphostatik.parts.stones.walled import rings_on_their_supports
from graphostatik.parts.train.data import crossing_data
from graphostatik.phrase import Phrase
from graphostatik.presentation.check_words import check_data
from graphostatik.presentation.data import found_line_data, joint_data, verdict_data
from graphostatik.presentation.result import MasonryResult
from graphostatik.presentation.telling import Teller
from graphostatik.statics.construction import Construction
from graphostatik.statics.record import HIDDEN


@dataclass(frozen=True, eq=False, repr=False)
class BlocksResult(MasonryResult):
    """The results of stones: the `lines` by name, each under its own loading, and the `verdict` on the whole.

    Of several rings, `ring_factors` has the factor of each collapse and tilt on rigid supports, by the line's name.
    """

    model: BlocksModel | ArchModel
    building: Building
    lines: Mapping[str, StoneLine]
    verdict: Verdict[StoneSolution]
    moving_load: StonePassage | None = None
    ring_factors: Mapping[str, float] = field(default_factory=dict)

    @property
    def warnings(self) -> list[Phrase]:
        return [*super().warnings, *(note for note in self.building.notes if note.key.startswith("doubt-"))]

    @property
    def notes(self) -> list[Phrase]:
        return [*self.model.notes(), *(note for note in self.building.notes if not note.key.startswith("doubt-"))]

    def constructed(self, say: Language) -> Construction:
        """The force polygon of the chain that governs, with a parallel to each ray through its contact."""
        line: StoneLine = self.verdict.line
        if not line.state or line.governing is None:
            raise ConstructionError("no state of the stones is in equilibrium, and so there is no construction")
        chain, tell = chain_through(line.state, line.governing), Teller(Construction(self.model.title), say)
        c, centres = tell.c, self.building.assembly.centres
        tell.step("given")
        for stone in chain.stones:
            c.surface(self.building.stones[stone].polygon)
        rests = np.diff(chain.forces, axis=0)
        forces = [
            c.force(c.point(centres[i], role=HIDDEN, free=False), rest)
            for i, rest in zip(chain.stones, rests, strict=True)
        ]
        tell.step("chain")
        polygon = c.force_polygon(forces)
        rays = c.rays(polygon, c.pole(polygon, -chain.forces[0]))
        tell.step("resultants")
        for ray, contact in zip(rays.lines, chain.contacts, strict=True):
            if contact >= 0:
                c.parallel(ray, c.point(line.state.points[contact], free=False), role="string")
        return c

    def _data(self) -> dict[str, Any]:
        verdict, building = self.verdict, self.building
        stones = [
            {"part": in_short([stone.part]), "weight": weight, "centroid": centre}
            for stone, weight, centre in zip(
                building.stones, building.weights[:, 0].tolist(), building.assembly.centres.tolist(), strict=True
            )
        ]
        data: dict[str, Any] = {
            "verdict": verdict_data(verdict, _line_data(verdict.line)),
            "lines": {name: _line_data(line) for name, line in self.lines.items()},
            "stones": stones,
            "checks": list(map(check_data, self.checks)),
        }
        for name, factor in self.ring_factors.items():
            data["lines"][name]["ring_factor"] = finite(factor)
        if building.walls:
            data["abutment"] = {wall.side.value: _abutment_data(wall, verdict.line) for wall in building.walls}
        if passage := self.moving_load:
            data["moving_load"] = crossing_data(passage, passage.line.factor) | {"line": _line_data(passage.line)}
        return data


def solve(model: BlocksModel | ArchModel) -> BlocksResult:
    """An arch comes here if it has several rings."""
    if isinstance(model, BlocksModel):
        problem = StoneProblem("stones", build(model), model.line, model.check)
        situations = Situations(problem)
    else:
        problem, situations = rings_on_their_supports(model)
    with showing_progress(len(problem.building.stones)):
        verdict = assess(situations)
        lines = {request.key: find(problem.building, request) for request in problem.requests}
    passage = problem.crossing
    alone, passage = with_ring_factors(model, lines, passage) if isinstance(model, ArchModel) else ({}, passage)
    return BlocksResult(model, verdict, lines or {"safest": verdict.cases[0].safest}, problem.building, passage, alone)


def _abutment_data(wall: StoneAbutment, line: StoneLine) -> dict[str, Any]:
    """A wall's thickness and earth pressure, and the forces in its base if the line has a state."""
    data: dict[str, Any] = {"thickness": float(np.ptp(wall.pier.edges[-1]))}
    for force in wall.pier.earth_thrusts:
        data["earth"] = {"force": force.size, "level": float(force.point[1])}
    if state := line.state:
        base = state.joint(wall.base_in(state.assembly))
        data |= {key: getattr(base, key) for key in ("N", "Q", "e", "zone", "stress", "gap", "angle")}
        data["soil_pressure"] = base.stress and KN_PER_MN * base.stress
        data |= {"tie": float(state.pulls[0])} if len(state.pulls) else {}
    return data


def _line_data(line: StoneLine) -> dict[str, Any]:
    data: dict[str, Any] = {"status": line.status, "type": line.request.type}
    if not (state := line.state):
        return data
    (left_h, left_v), (right_h, right_v) = line.reactions.tolist()
    ground = state.assembly.ground
    data |= found_line_data(line) | {"left": {"H": left_h, "V": left_v}, "right": {"H": -right_h, "V": right_v}}
    data["residual"] = state.residual
    if line.request.type in ("safest", "collapse", "tilt"):
        data["factor"] = line.factor
    if line.coulomb_factor is not None:
        data["coulomb_factor"] = line.coulomb_factor
    if line.request.type == "tilt":
        data["towards"] = "left" if line.tilt < 0 else "right"
    if line.motion and line.work:
        data["part"] = in_short([line.part])
        data["mechanism"] = {
            "hinges": state.points[line.motion.hinges(state)].tolist(),
            "slides": (line.motion.slides(state) + 1).tolist(),
            "bodies": [[stone + 1 for stone in body] for body in line.motion.bodies],
            "virtual_work": line.work.factor,
        }
    data["ties"] = dict(zip(line.loads.building.tie_names, state.pulls.tolist(), strict=True))
    if (pressure := line.loads.building.pressure) and state.assembly.struts:
        data["resistance"] = {side.value: pressure.on_the_haunches(line.resistance, side) for side in Side}
    data["wedges"] = [wedge.area for wedge in line.wedges]
    data["joints"] = [
        joint_data(state.joint(i)) | {"stones": [None if stone == ground else stone + 1 for stone in pair]}
        for i, pair in enumerate(state.assembly.pairs.tolist())
    ]
    return data
