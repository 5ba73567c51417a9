"""The parts of an arch's results as plain data."""

from collections.abc import Sequence
from typing import Any

from graphostatik.assessment.part_names import in_short
from graphostatik.assessment.situation import AXLES
from graphostatik.geometry.plane import finite
from graphostatik.masonry.mechanism import Collapse
from graphostatik.masonry.structure import Part
from graphostatik.parts.fill.bedding import Bedded
from graphostatik.parts.fill.resistance import PushedStretch
from graphostatik.parts.fill.resisted import Resisted
from graphostatik.parts.line.finder import AnyLine
from graphostatik.parts.line.given import Given
from graphostatik.parts.line.mesh_summary import FromAMesh, OfBars
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.ring.side import Side
from graphostatik.parts.train.crossing import Passage
from graphostatik.parts.train.data import crossing_data
from graphostatik.parts.vault.krall_straub import KrallStraub
from graphostatik.parts.vault.solution import VaultSolution
from graphostatik.parts.wall.abutment import AbutmentResult
from graphostatik.parts.wall.courses import pier_data
from graphostatik.parts.wall.old_rules import blondel, de_la_hire
from graphostatik.presentation.data import by_plain_name, found_line_data, joint_data


def abutment_data(abutment: AbutmentResult) -> dict[str, Any]:
    data = {"line": abutment.thrust_line.name, "H": abs(float(abutment.thrust.vector[0]))} | pier_data(abutment.line)
    data["edge_distance"] = finite(abutment.edge_distance)
    data["soil_pressure"] = abutment.soil_pressure
    for force in abutment.line.pier.earth_thrusts:
        data["earth"] = {"force": force.size, "level": float(force.point[1])}
    if abutment.tie:
        data["tie"] = abutment.tie.size
    wall = abutment.wall
    if (table := wall.loading.vault.model.abutment) and table.compare:
        data |= {"blondel": abs(float(blondel(wall)[1, 0]) - wall.foot), "de_la_hire": de_la_hire(wall).thickness}
    return data


def temperature_data(method: KrallStraub) -> dict[str, Any] | None:
    if not (cooling := method.cooling):
        return None
    e, stress = cooling.at_crown(cooling.cracked)
    return {
        "uncracked": cooling.uncracked,
        "cracked": cooling.cracked,
        "H": method.loaded.H + cooling.cracked,
        "e": e,
        "stress": stress,
    }


def passage_data(passage: Passage) -> dict[str, Any]:
    worst = line_data(passage.line)
    return crossing_data(passage, worst.get("factor")) | {"line": worst}


def line_data(line: AnyLine) -> dict[str, Any]:
    data: dict[str, Any] = {"status": line.status, "type": line.request.type}
    if isinstance(line, ThrustLine):
        data |= found_line_data(line)
        data |= {"left": line.left._asdict(), "right": line.right._asdict(), "residual": line.residual}
        if line.factor is not None or line.request.type == "safest":
            data["factor"] = line.factor
        if line.request.type in ("collapse", "tilt"):
            data |= {"ring_factor": line.ring_factor, "part": in_short(line.parts)}
        if line.asks_for_coulomb:
            data["coulomb_factor"] = line.coulomb_factor
        if line.request.type == "tilt":
            data["towards"] = "left" if line.loading.tilt < 0 else "right"
        if isinstance(line.sections, Given):
            data["equilibrium"] = dict(zip("NM", line.sections.misfit, strict=True))
        if isinstance(line.sections, FromAMesh):
            data |= _mesh_data(line.sections)
        if isinstance(line.loading, Bedded):
            data["bedding"] = _bedding_data(line, line.loading)
        if line.loading.vault.model.fill_resists:
            data["resistance"] = _resistance_data(line)
        if line.request.type == "least-thickness":
            data["thickness"] = line.loading.vault.model.arch.crown_thickness
        if mechanism := line.mechanism:
            s = line.sections.ring.s
            data["mechanism"] = {
                "hinges": [point.tolist() for point in mechanism.hinges.values()],
                "slides": [float(s[i]) for i in mechanism.slides],
                "virtual_work": line.by_virtual_work,
                "snaps": mechanism.snaps,
            }
        if line.whole and (collapse := line.whole.collapse):
            data["mechanism"]["supports"] = [_opening_data(collapse, part) for part in collapse.parts if part.support]
        if line.whole and line.whole.pull is not None:
            data["tie"] = line.whole.pull
        data |= {key: [joint_data(joint) for joint in getattr(line, key)] for key in ("hinges", "joints")}
    elif line.whole:
        data["ring_factor"] = finite(line.whole.ring_factor)
    return data


def _opening_data(collapse: Collapse, support: Part) -> dict[str, Any]:
    """The hinges of a support, and the levels of the courses that slide."""
    own = {member: mechanism for member, mechanism in collapse.members.items() if member.part == support}
    return {
        "part": in_short([support]),
        "hinges": [point.tolist() for mechanism in own.values() for point in mechanism.hinges.values()],
        "slides": [float(member.joints.s[i]) for member, mechanism in own.items() for i in mechanism.slides],
    }


def _mesh_data(sections: FromAMesh) -> dict[str, Any]:
    data, summary = {"equilibrium": sections.misfit._asdict(), "displacement": sections.displacement}, sections.summary
    if isinstance(summary, OfBars):
        return data | {"lattice": summary._asdict()}
    error = summary.error._asdict() if summary.error else None
    return data | {"mesh": {"elements": summary.elements, "error": error, "too_coarse": summary.too_coarse}}


def _stretches_data(stretches: Sequence[PushedStretch], line: ThrustLine) -> list[dict[str, float]]:
    s = line.loading.vault.ring.s
    return [{"from": float(s[first]), "to": float(s[last]), "force": force} for first, last, force in stretches]


def _bedding_data(line: ThrustLine, loading: Bedded) -> dict[str, Any]:
    data = {"left": loading.left, "right": loading.right, "pressure": loading.pressure}
    return data | {"crown_H": line.crown_thrust, "bearing": _stretches_data(loading.bearing, line)}


def _resistance_data(line: ThrustLine) -> dict[str, Any]:
    data = {"left": 0.0, "right": 0.0, "pressure": 0.0, "crown_H": line.crown_thrust, "stretches": []}
    if isinstance(loading := line.loading, Resisted):
        data |= {side.value: loading.total(side) for side in Side} | {"pressure": float(loading.pressures.max())}
        data["stretches"] = _stretches_data(loading.resisting, line)
    return data


def range_data(case: VaultSolution) -> dict[str, Any]:
    """The range of the thrust as data. Its `factors` name every load case, and count a train as live load."""
    model, present = case.loading.vault.model, case.loading.factors
    factors = dict.fromkeys(model.cases, 0.0) | dict(present)
    if model.moving_load:
        factors["live"] = factors.get("live") or present.get(AXLES, 0.0)
    return {
        "ring_factor": finite(case.ring_factor),
        "min_H": case.min_H,
        "max_H": case.max_H,
        "factors": by_plain_name(factors),
        "half": case.loading.half,
    }
