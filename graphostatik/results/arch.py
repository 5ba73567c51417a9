"""The results of an arch."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from types import MappingProxyType
from typing import Any

import numpy as np

from graphostatik.checks.check import Check, arch_checks, check
from graphostatik.checks.stability import Stability, assess
from graphostatik.checks.supports import abutment_checks, pier_data
from graphostatik.errors import ModelError, nearest
from graphostatik.geometry.layers import height
from graphostatik.geometry.plane import Array, xy
from graphostatik.geometry.ring import Ring
from graphostatik.masonry.abutment import Abutted, abut, blondel, de_la_hire
from graphostatik.masonry.finder import AnyLine, Finder
from graphostatik.masonry.form_finding import formed
from graphostatik.masonry.loading import Loading
from graphostatik.masonry.moving import Passage, cross_over
from graphostatik.masonry.thrust_line import ThrustLine, finite
from graphostatik.masonry.vault import Vault, build_vault
from graphostatik.model.document import ArchModel
from graphostatik.model.lines import Line, default_lines
from graphostatik.results.result import Result


@dataclass(frozen=True, eq=False, repr=False)
class ArchResult(Result):
    """`lines` by name, the `checks`, and the stability under each loading that a line uses.

    With vertical cuts, `exact` holds the same lines with exact cuts. `abutment` holds "left" and "right", unless
    the model has none or their line does not exist.
    """

    model: ArchModel
    vault: Vault
    lines: Mapping[str, AnyLine]
    cases: tuple[Stability, ...]
    checks: tuple[Check, ...]
    exact: Mapping[str, AnyLine]
    abutment: Mapping[str, Abutted]
    moving_load: Passage | None

    @property
    def ring(self) -> Ring:
        return self.vault.ring

    @property
    def verdict(self) -> Stability:
        """The stability under the worst of the loadings."""
        return min(self.cases, key=lambda case: round(case.factor, 6))

    def case_of(self, loading: Loading) -> Stability:
        return next((case for case in self.cases if case.loading.key == loading.key), self.verdict)

    def cut_error(self, name: str) -> float | None:
        """By what share vertical cuts change a line's thrust."""
        line, exact = self.lines[name], self.exact.get(name)
        if isinstance(line, ThrustLine) and isinstance(exact, ThrustLine) and exact.H:
            return line.H / exact.H - 1
        return None

    def ordinates(self) -> dict[str, Array]:
        """The intrados and the surface, each at twenty-one points."""
        layers, x = self.vault.layers, np.linspace(self.ring.inner[0, 0], self.ring.inner[-1, 0], 21)
        wider = np.linspace(*layers.extent, 21)
        return {"intrados": xy(x, height(self.ring.inner, x)), "surface": xy(wider, layers.surface(wider))}

    def _data(self) -> dict[str, Any]:
        lines = {name: line_data(line) for name, line in self.lines.items()}
        for name, exact in self.exact.items():
            kept = ("status", "H", "max_eccentricity", "factor")
            lines[name]["exact"] = {key: value for key, value in line_data(exact).items() if key in kept}
            lines[name]["cut_error"] = self.cut_error(name)
        more: dict[str, Any] = {}
        if self.model.abutment:
            more["abutment"] = {"status": "found" if self.abutment else "none"}
            more["abutment"] |= {side: _abutment_data(wall) for side, wall in self.abutment.items()}
        if self.moving_load:
            more["moving_load"] = _passage_data(self.moving_load)
        if self.model.finds_form:
            more["form"] = {name: points.tolist() for name, points in self.ordinates().items()}
        return {
            "verdict": _stability_data(self.verdict),
            "lines": lines,
            **more,
            "checks": [asdict(check) for check in self.checks],
        }


def solve(model: ArchModel) -> ArchResult:
    finder = Finder(formed(model))
    requests = model.line or default_lines(model.method, _crown(finder.vault, model), found=model.finds_form)
    lines = {request.key: finder.find(request) for request in requests}
    loadings = {finder.search(request).loading.key: request for request in requests}
    cases = tuple(assess(finder, request) for request in loadings.values())
    exact = {}
    if model.arch.cuts == "vertical":
        reference = Finder(
            build_vault(
                finder.vault.model.model_copy(update={"arch": model.arch.model_copy(update={"cuts": "joints"})}),
                finder.vault.curve,
            )
        )
        exact = {request.key: reference.find(request) for request in requests}
    passage = cross_over(finder.vault, model.moving_load) if model.moving_load else None
    cases += (assess(passage.finder, Line(type="safest")),) if passage else ()
    checks = list(arch_checks(model.masonry, cases, lines.values()))
    walls = _abutments(model, finder, lines)
    if model.abutment:
        missing = [check("abutment stands", None, 0.5, False, "The line that should load it does not exist")]
        checks += abutment_checks(walls, model.masonry.strength) if walls else missing
    if passage:
        factor = passage.line.factor if isinstance(passage.line, ThrustLine) else None
        holds = passage.line.status == "unbounded" or (factor or 0) >= 1
        checks.append(check("moving load", factor, 1, holds, "Collapse factor at the worst position"))
    return ArchResult(model, finder.vault, MappingProxyType(lines), cases, tuple(checks), exact, walls, passage)


def _crown(vault: Vault, model: ArchModel) -> float:
    """The s of the middle hinge. A funicular arch is found with it at midspan."""
    ring = vault.ring
    return (
        float(ring.s[np.argmin(np.abs(ring.inner[:, 0] - model.arch.span / 2))])
        if model.arch.shape == "funicular"
        else ring.crown
    )


def _abutments(model: ArchModel, finder: Finder, lines: Mapping[str, AnyLine]) -> dict[str, Abutted]:
    """By default under the line through the middles, or else the safest one."""
    if not model.abutment:
        return {}
    name = model.abutment.line
    named = {key.lower(): line for key, line in lines.items()}
    if name and name.lower() not in named:
        raise ModelError(("abutment.line", f'there is no line "{name}"; {nearest(name, lines)}'))
    line = named.get(name.lower() or "mid") or named.get("safest") or finder.find(Line(type="safest"))
    if line.request.type in ("tilt", "spread", "least-thickness"):
        raise ModelError(("abutment.line", f"a line of type {line.request.type} cannot load an abutment"))
    return abut(model.abutment, line) if isinstance(line, ThrustLine) else {}


def _abutment_data(own: Abutted) -> dict[str, Any]:
    data = {"line": own.wall.line.name} | pier_data(own.line) | {"edge_distance": finite(own.edge_distance)}
    if own.wall.tie:
        data["tie"] = own.wall.tie.size
    if own.wall.table.compare:
        data |= {"blondel": abs(float(blondel(own.wall)[1, 0]) - own.wall.foot), "de_la_hire": de_la_hire(own.wall)[2]}
    return data


def _passage_data(passage: Passage) -> dict[str, Any]:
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


def _stability_data(case: Stability) -> dict[str, Any]:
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
