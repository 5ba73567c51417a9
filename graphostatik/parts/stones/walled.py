"""Several rings on their abutments, whose thickness is given or is found."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from graphostatik.assessment.situations import Situations
from graphostatik.errors import ModelError
from graphostatik.geometry.plane import Array, root, xy
from graphostatik.geometry.ring import ZONES
from graphostatik.masonry.assembly import searches
from graphostatik.masonry.assembly.programs import ContactLimits
from graphostatik.parts.ring.loading import Loading
from graphostatik.parts.ring.model import ArchModel
from graphostatik.parts.ring.side import Side
from graphostatik.parts.stones.bases import base_limits
from graphostatik.parts.stones.building import Building
from graphostatik.parts.stones.lines import StoneLine, find, on_the_ground
from graphostatik.parts.stones.model import BlockLine
from graphostatik.parts.stones.problem import StoneProblem
from graphostatik.parts.stones.rings import lines_of, of_rings, vault_of
from graphostatik.parts.stones.situation import StoneLoading
from graphostatik.parts.stones.solution import ROUGH, StoneSolution
from graphostatik.parts.tie.table import Tie
from graphostatik.parts.wall.abutment import Abutments, planned_walls, refuse_loads_beside
from graphostatik.parts.wall.outline import Steps
from graphostatik.parts.wall.pier import Thrust
from graphostatik.parts.wall.wall import AbutmentWall
from graphostatik.statics.forces import Force

MOST_THICKENINGS = 4
THICKEST, CLOSE = 3.0, 0.004  # the greatest factor by which found walls are thickened at once, and its precision


def rings_on_their_supports(model: ArchModel) -> tuple[StoneProblem, Situations[StoneSolution]]:
    """The problem of an arch of several rings, and its situations.

    It has no walls if their thickness is to be found and the rings have no state even on rigid supports.
    """
    vault, requests = vault_of(model), lines_of(model)

    def posed(building: Building) -> tuple[StoneProblem, Situations[StoneSolution]]:
        problem = StoneProblem("supported" if building.walls else "rings", building, requests, model.check)
        return problem, Situations(problem)

    if not (table := model.abutment):
        return posed(of_rings(vault))
    loading = Loading(vault, dict.fromkeys(model.cases, 1.0))
    walls, found = planned_walls(table, loading, None), dict[Side, float]()
    if table.finds_thickness:
        rigid = of_rings(vault)
        if not (line := _usual(rigid)).state:
            return posed(rigid)
        found = {wall.side: _needed(wall, line, table.tie) for wall in walls if wall.table.thickness == "find"}

    def abutments(times: float) -> Abutments:
        sizes: dict[Side, Steps] = {
            wall.side: times * found[wall.side] if wall.table.thickness == "find" else wall.table.thickness
            for wall in walls
        }
        return Abutments(table, sizes, walls[0].tie_level)

    times = 1.0
    problem, situations = posed(of_rings(vault, abutments(times)))
    for _ in range(MOST_THICKENINGS if found else 0):
        if not (enough := _thickened(lambda x: of_rings(vault, abutments(x)), times, situations.cases)):
            break
        times = enough
        problem, situations = posed(of_rings(vault, abutments(times)))
    refuse_loads_beside(abutments(times), loading)
    return problem, situations


def _usual(building: Building) -> StoneLine:
    """The safest state under all loads, with friction if there is one."""
    line = find(building, BlockLine(type="safest", sliding=True))
    return line if line.state else find(building, BlockLine(type="safest"))


def _needed(wall: AbutmentWall, line: StoneLine, tie: Tie | None) -> float:
    """The thickness that a wall needs under the rings' state on rigid supports."""
    forces = {side: _on_the_support(line, side) for side in Side}
    thrusts = [Thrust(force, wall.seat.low) for force in forces[wall.side]]
    if tie and wall.tie_level is not None:
        outwards = min(side.sign * sum(float(force.vector[0]) for force in own) for side, own in forces.items())
        pull = -wall.side.sign * np.clip(outwards, *tie.bounds)
        thrusts.append(Thrust(Force(xy(wall.foot, wall.tie_level), xy(pull, 0)), wall.tie_level))
    if not (thickness := wall.thickness_for(thrusts, ZONES[wall.table.within])):
        raise ModelError((f"{wall.table.key}.thickness", "no thickness holds this thrust"))
    return thickness


def _on_the_support(line: StoneLine, side: Side) -> list[Force]:
    """What the rings and their fill do to the rigid support on one side."""
    assert line.state
    place, building = list(Side).index(side), line.loads.building
    contacts = np.flatnonzero(on_the_ground(building)[place] & ~line.state.idle)
    forces = [Force(line.state.points[contact], line.state.resultant[contact]) for contact in contacts]
    if pressure := building.pressure:
        pushes: Array = (pressure.active + line.resistance) * (pressure.haunches == place)
        if total := float(pushes.sum()):
            forces.append(Force(pushes @ pressure.ends[:, 1] / total, xy(-total, 0)))
    return forces


def _thickened(built: Callable[[float], Building], times: float, cases: Sequence[StoneSolution]) -> float | None:
    """The least multiple of the found thickness that carries the cases which fail at `times`.

    None if none fails, or if thicker walls do not help.
    """
    weak = [case.loads for case in cases if not _keeps_to_the_zones(case.loads)]

    def lack(trial: float) -> float:
        building = built(trial)
        return -1.0 if all(_keeps_to_the_zones(replace(loads, building=building)) for loads in weak) else 1.0

    if not weak or lack(THICKEST * times) > 0:
        return None
    return root(lack, times, THICKEST * times, CLOSE / THICKEST) + CLOSE * times


def _keeps_to_the_zones(loads: StoneLoading) -> bool:
    """Whether some state keeps each base in its zone. The walls may slide in it, but the rings may not."""
    building, loaded = loads.building, loads.on(loads.building.weights)
    roughness = np.where(loaded.assembly.pairs.min(axis=1) < building.walls[0].first, 1, ROUGH / building.friction)
    limits = base_limits(building, ContactLimits(friction=building.friction), 1.0)
    rough = replace(loaded, assembly=replace(loaded.assembly, roughness=roughness))
    return searches.holds(rough, limits._replace(strength=None))
