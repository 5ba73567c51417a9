"""The checks that every assembly gets, each in the worst of its situations."""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import shapely

from graphostatik.assessment.check import Check, Origin, stress_in_words, worst_checks
from graphostatik.assessment.part_names import named
from graphostatik.geometry.plane import finite
from graphostatik.masonry.structure import Part
from graphostatik.parts.old.joints import strength_check
from graphostatik.parts.old.standing import untried
from graphostatik.parts.ring.loading import known_strength
from graphostatik.parts.stones.building import Building
from graphostatik.parts.stones.lines import StoneLine, upper_stones
from graphostatik.parts.stones.solution import StoneSolution, peak_stress
from graphostatik.phrase import Phrase, phrase

SLENDEREST = (30, 15)  # the width and the height of the masonry over its mean thickness, up to which it is stocky


def checks_of(building: Building, cases: Sequence[StoneSolution], factored: Mapping[str, StoneSolution]) -> list[Check]:
    """In the worst of the `cases`, and again in the worst of the `factored` loadings, which go by a line's name."""
    further = {name: _in_one_situation(building, case) for name, case in factored.items()}
    return worst_checks((check for case in cases for check in _in_one_situation(building, case)), further)


def not_verified(building: Building, held: Sequence[int] = (), *, sideways: bool = False) -> list[Phrase]:
    """Something else keeps the `held` stones in place. Parts that may buckle `sideways` count with their width."""
    gaps = untried(building.masonry)
    whole = shapely.union_all(shapely.buffer(building.polygons, building.gap, quad_segs=1))
    thickness = 2 * whole.area / whole.length
    if (np.ptp(building.bounds, axis=0) > np.multiply(SLENDEREST, thickness)).any():
        gaps.append(phrase("untried-slender-stones", thickness=thickness))
    elif building.masonry.E:
        gaps.append(phrase("untried-rigid-stones"))
    elif slender := [part for part, ratio in _slenderness(building, held, sideways) if ratio > SLENDEREST[1]]:
        gaps.append(phrase("untried-slender-part", part=named(slender[:1])))
    return gaps


def _slenderness(building: Building, held: Sequence[int], sideways: bool) -> Iterator[tuple[Part, float]]:
    """Of each wall, pier and buttress: its greatest height between two holds, over its mean thickness."""
    assembly = building.assembly
    for part in dict.fromkeys(stone.part for stone in building.stones if stone.part.support):
        own = np.array([stone.part == part for stone in building.stones] + [False])
        _, base, _, top = shapely.total_bounds(building.polygons[own[:-1]])
        holds = assembly.joints.centre[own[assembly.pairs].sum(axis=1) == 1, 1].tolist()
        holds += [building.polygons[stone].bounds[1] for stone in held if own[stone]]
        thickness = float(shapely.area(building.polygons[own[:-1]]).sum() / (top - base))
        if sideways:
            thickness = min(thickness, building.stones[int(np.argmax(own))].width)
        yield part, float(np.diff(np.sort([base, top, *holds])).max()) / thickness


def _in_one_situation(building: Building, case: StoneSolution) -> Iterator[Check]:
    line, factor = case.safest, finite(case.factor)
    before = (_where(line, line.governing),) if line.state and line.motion and line.governing is not None else ()
    values = {"share": finite(0.5 / case.factor) if case.factor else None}
    yield Check("stands", factor, 1.0, "", values, before, at_least=True, origin=Origin(case, line.part, line))
    if not (rough := case.least_friction):
        return
    angle = math.degrees(math.atan(rough.factor or 0)) if rough.motion else 0.0
    before = (_where(rough, rough.governing),) if rough.motion and rough.governing is not None else ()
    yield Check(
        "friction", angle, building.masonry.friction_angle, "°", {}, before, origin=Origin(case, rough.part, rough)
    )
    if sliding := case.without_dilatancy:
        origin, values = Origin(case, sliding.part, sliding), {"with_dilatancy": sliding.factor}
        yield Check("dilatancy", sliding.lower_factor, 1.0, "", values, at_least=True, origin=origin)
    if strength := known_strength(building.masonry):
        yield strength_check(_stress(case, strength), building.masonry)
    if line.state and len(line.state.pulls):
        tie = int(np.argmax(line.state.pulls.round(6)))
        pull, most = float(line.state.pulls[tie]), finite(building.assembly.ties[tie].high)
        why = None if most else phrase("tie-without-resistance")
        origin = Origin(case, Part("tie", support=True), line)
        yield Check(
            "stone tie", pull, most, "kN", {"name": building.tie_names[tie]}, (), why, origin=origin, optional=True
        )


def _stress(case: StoneSolution, strength: float) -> Check:
    """In the safest state, unless that is overstressed and another is less so."""
    line = case.safest if peak_stress(case.safest) <= strength else case.least_stress
    if not line.state:
        return Check("contact stress", None, strength, "MPa", origin=Origin(case, line.part, line))
    stress = peak_stress(line)
    contact = int(np.argmin(np.abs(np.nan_to_num(line.state.stress, nan=1e30) - min(stress, 1e30)).round(9)))
    where, gapes = _where(line, contact), line.state.gap[contact] > 0
    before = (where, stress_in_words(where.values, finite(stress), gapes=gapes), phrase("lower-bound"))
    origin = Origin(case, _part_at(line, contact), line)
    return Check("contact stress", finite(stress), strength, "MPa", before=before, origin=origin)


def _part_at(line: StoneLine, contact: int) -> Part:
    return line.loads.building.part_of(int(upper_stones(line.loads.building)[contact]))


def _where(line: StoneLine, contact: int) -> Phrase:
    assert line.state
    joint, assembly = line.state.joint(contact), line.state.assembly
    x, y = assembly.joints.centre[contact].tolist()
    values = {"N": joint.N, "Q": abs(joint.Q), "e": abs(joint.e or 0), "d": joint.depth, "x": x, "y": y}
    width = float(np.broadcast_to(assembly.material.width, len(assembly.pairs))[contact])
    words = {"loads": line.loads.situation.description, "part": named([_part_at(line, contact)])}
    return Phrase("at-contact", {**values, **words, "b": width})
