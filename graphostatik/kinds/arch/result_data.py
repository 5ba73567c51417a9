"""The parts of an arch's results as plain data."""

from dataclasses import asdict
from typing import Any

from graphostatik.geometry.plane import finite
from graphostatik.kinds.arch.checks.stability import Stability
from graphostatik.kinds.arch.checks.supports import pier_data
from graphostatik.kinds.arch.solving.abutment import AbutmentResult, blondel, de_la_hire
from graphostatik.kinds.arch.solving.finder import AnyLine
from graphostatik.kinds.arch.solving.given import Given
from graphostatik.kinds.arch.solving.krall_straub import KrallStraub
from graphostatik.kinds.arch.solving.moving import Passage
from graphostatik.kinds.arch.solving.thrust_line import ThrustLine


def abutment_data(own: AbutmentResult) -> dict[str, Any]:
    data = {"line": own.wall.line.name} | pier_data(own.line) | {"edge_distance": finite(own.edge_distance)}
    if own.wall.tie:
        data["tie"] = own.wall.tie.size
    if own.wall.table.compare:
        data |= {"blondel": abs(float(blondel(own.wall)[1, 0]) - own.wall.foot), "de_la_hire": de_la_hire(own.wall)[2]}
    return data


def temperature_data(own: KrallStraub) -> dict[str, Any] | None:
    if not (cooling := own.cooling):
        return None
    e, stress = cooling.at_crown(cooling.cracked)
    return {
        "uncracked": cooling.uncracked,
        "cracked": cooling.cracked,
        "H": own.loaded.H + cooling.cracked,
        "e": e,
        "stress": stress,
    }


def passage_data(passage: Passage) -> dict[str, Any]:
    worst = line_data(passage.line)
    return {
        "positions": passage.positions.tolist(),
        "factors": [finite(factor) for factor in passage.factors],
        "position": passage.position,
        "factor": worst.get("factor"),
        "line": worst,
    }


def line_data(line: AnyLine) -> dict[str, Any]:
    data: dict[str, Any] = {"status": line.status, "type": line.request.type}
    if isinstance(line, ThrustLine):
        data |= {"load": line.load, "H": line.H, "left": line.left._asdict(), "right": line.right._asdict()}
        data |= {key: getattr(line, key) for key in ("max_eccentricity", "zone", "max_stress", "max_angle", "residual")}
        if line.factor is not None or line.request.type == "safest":
            data["factor"] = line.factor
        if isinstance(line.sections, Given):
            data["equilibrium"] = dict(zip("NM", line.sections.misfit, strict=True))
        if line.request.type == "least-thickness":
            data["thickness"] = line.loading.vault.model.arch.profile[-1][1]
        if mechanism := line.mechanism:
            s = line.sections.ring.s
            data["mechanism"] = {
                "hinges": [point.tolist() for point in mechanism.hinges.values()],
                "slides": [float(s[i]) for i in mechanism.slides],
                "virtual_work": mechanism.factor,
                "snaps": mechanism.snaps,
            }
        data |= {key: [_plain(asdict(joint)) for joint in getattr(line, key)] for key in ("hinges", "joints")}
    return data


def _plain(values: dict[str, Any]) -> dict[str, Any]:
    return {key: list(value) if isinstance(value, tuple) else value for key, value in values.items()}


def stability_data(case: Stability) -> dict[str, Any]:
    least, greatest = (line.H if isinstance(line, ThrustLine) else None for line in (case.least, case.greatest))
    return {
        "stands": case.stands,
        "slides": case.slides,
        "middle_third": case.middle_third,
        "factor": finite(case.factor),
        "min_H": least,
        "max_H": greatest,
        "factors": dict(case.loading.factors),
        "half": case.loading.half,
    }
