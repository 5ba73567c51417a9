"""The results of an arch."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from types import MappingProxyType
from typing import Any

import numpy as np

from graphostatik.errors import ModelError, nearest
from graphostatik.geometry.layers import height
from graphostatik.geometry.plane import Array, xy
from graphostatik.geometry.ring import Ring
from graphostatik.kinds.arch.checks.codes import Examiner, bounding
from graphostatik.kinds.arch.checks.composite import composite_checks, composite_joint_data
from graphostatik.kinds.arch.checks.ring import equilibrium, joint_checks, missing, stands, zone_checks
from graphostatik.kinds.arch.checks.rules import historical_rules
from graphostatik.kinds.arch.checks.stability import Stability, SupportedLine, Supports, assess
from graphostatik.kinds.arch.checks.supports import Walls, abutment_checks, best_walls, walls_in_the_safest_state
from graphostatik.kinds.arch.model.checks import Composite
from graphostatik.kinds.arch.model.document import ArchModel
from graphostatik.kinds.arch.model.lines import LIMIT_STATES, Line, default_lines
from graphostatik.kinds.arch.model.supports import Abutment
from graphostatik.kinds.arch.result_data import abutment_data, line_data, passage_data, stability_data, temperature_data
from graphostatik.kinds.arch.solving.abutment import (
    AbutmentResult,
    Abutments,
    build_abutments,
    presses_on_its_springings,
)
from graphostatik.kinds.arch.solving.composite import CompositeAction, composite_action
from graphostatik.kinds.arch.solving.finder import AnyLine, Finder
from graphostatik.kinds.arch.solving.form_finding import formed
from graphostatik.kinds.arch.solving.given import Given
from graphostatik.kinds.arch.solving.krall_straub import KrallStraub, krall_straub
from graphostatik.kinds.arch.solving.loading import Loading
from graphostatik.kinds.arch.solving.moving import Passage, cross_over
from graphostatik.kinds.arch.solving.thrust_line import ThrustLine
from graphostatik.kinds.arch.solving.vault import Vault, build_vault
from graphostatik.kinds.common.check_words import check_data, rule_data
from graphostatik.kinds.common.result import Result
from graphostatik.masonry.check import Check, Rule
from graphostatik.masonry.verdict import worst
from graphostatik.phrase import Phrase, phrase


@dataclass(frozen=True, eq=False, repr=False)
class ArchResult(Result):
    """`lines` by name, the `checks`, and in `cases` the verdict under each loading that a line uses.

    With vertical cuts, `exact` holds the same lines with exact cuts. `abutment` holds "left" and "right", unless
    the model has none or their line does not exist. `abutments` are those walls under any loading.
    """

    model: ArchModel
    vault: Vault
    lines: Mapping[str, AnyLine]
    cases: tuple[Stability, ...]
    checks: tuple[Check, ...]
    exact: Mapping[str, AnyLine]
    abutment: Mapping[str, AbutmentResult]
    abutments: Abutments | None
    moving_load: Passage | None
    temperature: Mapping[str, KrallStraub]
    composite: CompositeAction | None

    @property
    def ring(self) -> Ring:
        return self.vault.ring

    @property
    def verdict(self) -> Stability:
        """On ring and supports together, under the worst of the loadings."""
        return worst(self.cases)

    @property
    def grounded(self) -> ThrustLine | None:
        """The line under which `abutment` holds the walls."""
        return self.abutment["left"].thrust_line if self.abutment else None

    @cached_property
    def verdict_walls(self) -> Walls:
        """The walls under the verdict's own line, if there are any."""
        return walls_in_the_safest_state(self.abutments, self.verdict) if self.abutments else {}

    @cached_property
    def rules(self) -> tuple[Rule, ...]:
        return tuple(historical_rules(self.vault, self.abutment))

    @property
    def too_flat(self) -> bool:
        """Whether it is so flat that rigid lines may understate the stress, and has no others."""
        arch = self.vault.model.arch
        return arch.height < arch.span / 5 and not any(
            line.request.type in ("elastic", "given") for line in self.lines.values()
        )

    @property
    def warnings(self) -> list[Phrase]:
        return [*super().warnings, phrase("flat-vault")] if self.too_flat else super().warnings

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
            more["abutment"] |= {side: abutment_data(wall) for side, wall in self.abutment.items()}
        if self.moving_load:
            more["moving_load"] = passage_data(self.moving_load)
        for name, cooled in self.temperature.items():
            lines[name]["krall_straub"] = temperature_data(cooled)
        if action := self.composite:
            joints = [composite_joint_data(action, joint) for joint in action.joints]
            more["composite"] = {
                "line": action.line.name,
                **composite_joint_data(action, action.critical),
                "joints": joints,
            }
        if traced := self.model.arch.traced:
            more["geometry"] = {key: getattr(self.model.arch, key) for key in ("span", "rise", "right_springing")}
            more["geometry"] |= {
                "points": len(traced.points),
                "deviation": traced.deviation,
                "stones": traced.curve.stones,
            }
        if self.model.rules:
            more["rules"] = list(map(rule_data, self.rules))
        if self.model.finds_form:
            more["form"] = {name: points.tolist() for name, points in self.ordinates().items()}
        return {
            "verdict": stability_data(self.verdict),
            "lines": lines,
            **more,
            "checks": list(map(check_data, self.checks)),
        }


def solve(model: ArchModel, supports: Supports | None = None) -> ArchResult:
    """`supports` are those of a kind that builds on the arch; its own are the model's abutments."""
    finder = Finder(formed(model))
    requests = model.line or default_lines(model.method, _crown(finder.vault, model), found=model.finds_form)
    lines = {request.key: finder.find(request) for request in requests}
    loadings = {finder.loading(request).key: request for request in requests}
    abutments, loading_line = None, None
    if model.abutment:
        loading_line = _line_on_the_abutments(model.abutment, finder, lines)
        found = loading_line if isinstance(loading_line, ThrustLine) else None
        abutments = build_abutments(model.abutment, loading_line.loading, found)
        loadings.setdefault(loading_line.loading.key, loading_line.request)
        supports = abutments.structure if abutments else None
    cases = [assess(finder, request, supports) for request in loadings.values()]
    passage = cross_over(finder.vault, model.moving_load) if model.moving_load else None
    if passage:
        cases.append(assess(passage.finder, Line(type="safest"), supports))

    walls: Walls = {}
    if abutments and isinstance(loading_line, ThrustLine):
        case = next(case for case in cases if case.loading is loading_line.loading)
        walls = abutments.under(loading_line) if abutments.table.line else best_walls(abutments, loading_line, case)
    checks = list(_standing_checks(model, cases, lines, walls))
    if abutments and walls:
        checks += abutment_checks(walls, [walls_in_the_safest_state(abutments, case) for case in cases if case.slides])
    elif model.abutment:
        checks.append(Check("abutment stands", None, 0.5, before=(phrase("no-abutment-line"),)))
    if passage:
        checks.append(_moving_load_check(passage))
    checks += _asked_checks(model, finder, lines)
    action, composite = _composite(model, model.composite, lines) if model.composite else (None, [])
    return ArchResult(
        model=model,
        vault=finder.vault,
        lines=MappingProxyType(lines),
        cases=tuple(cases),
        checks=(*checks, *composite),
        exact=_with_exact_cuts(finder.vault, requests) if model.arch.cuts == "vertical" else {},
        abutment=walls,
        abutments=abutments,
        moving_load=passage,
        temperature={request.key: cooled for request in requests if (cooled := krall_straub(finder, request))},
        composite=action,
    )


def _standing_checks(
    model: ArchModel, cases: Sequence[Stability], lines: Mapping[str, AnyLine], walls: Walls
) -> Iterator[Check]:
    """The checks that every arch gets. A line that was chosen to spare the walls must not harm the ring."""
    yield stands(worst(cases))
    checked = [case.checked for case in cases]
    if walls and isinstance(chosen := walls["left"].thrust_line, SupportedLine):
        checked = [chosen if line.loading is chosen.loading else line for line in checked]
    yield from joint_checks(model.masonry, [line for line in checked if isinstance(line, ThrustLine)])
    yield from zone_checks(lines.values())
    for line in lines.values():
        if isinstance(line, ThrustLine) and isinstance(line.sections, Given):
            yield equilibrium(line.name, line.sections)


def _moving_load_check(passage: Passage) -> Check:
    if isinstance(passage.line, ThrustLine):
        factor = passage.line.factor
    else:
        factor = 0.0 if passage.line.status == "none" else None
    return Check("moving load", factor, 1.0, values={"x": passage.position}, at_least=True)


def _with_exact_cuts(vault: Vault, requests: Sequence[Line]) -> dict[str, AnyLine]:
    arch = vault.model.arch.model_copy(update={"cuts": "joints"})
    finder = Finder(build_vault(vault.model.model_copy(update={"arch": arch}), vault.curve))
    return {request.key: finder.find(request) for request in requests}


def _asked_checks(model: ArchModel, finder: Finder, lines: Mapping[str, AnyLine]) -> Iterator[Check]:
    for i, table in enumerate(model.check, 1):
        named = [_named(lines, table.line, f"check[{i}].line")] if table.line else lines.values()
        checked = [line.request for line in named]
        if not table.line and all(map(bounding, checked)):
            checked = [Line(type="safest")]
        yield from Examiner(finder).checks(table, checked)


def _composite(
    model: ArchModel, table: Composite, lines: Mapping[str, AnyLine]
) -> tuple[CompositeAction | None, list[Check]]:
    first = next((line for line in lines.values() if line.request.type == "elastic"), next(iter(lines.values())))
    line = _named(lines, table.line, "composite.line") if table.line else first
    if line.request.type in LIMIT_STATES:
        raise ModelError(("composite.line", f"a line of type {line.request.type} has no stress to relieve"))
    if not isinstance(line, ThrustLine):
        return None, [missing("composite stress", line, model.masonry.design)]
    action = composite_action(table, line)
    return action, list(composite_checks(action))


def _crown(vault: Vault, model: ArchModel) -> float:
    """The s of the middle hinge. A funicular arch is found with it at midspan."""
    ring = vault.ring
    return (
        float(ring.s[np.argmin(np.abs(ring.inner[:, 0] - model.arch.span / 2))])
        if model.arch.shape == "funicular"
        else ring.crown
    )


def _named(lines: Mapping[str, AnyLine], name: str, key: str) -> AnyLine:
    found = [line for key_of_line, line in lines.items() if key_of_line.lower() == name.lower()]
    if not found:
        raise ModelError((key, f'there is no line "{name}"; {nearest(name, lines)}'))
    return found[0]


def _line_on_the_abutments(table: Abutment, finder: Finder, lines: Mapping[str, AnyLine]) -> AnyLine:
    """The one that the model names. By default the line through the middles, or else the ring's safest."""
    name = table.line or next((name for name in ("mid", "safest") if name in lines), "")
    line = _named(lines, name, "abutment.line") if name else finder.find(Line(type="safest"))
    if line.request.type in ("tilt", "spread", "least-thickness"):
        raise ModelError(("abutment.line", f"a line of type {line.request.type} cannot load an abutment"))
    if table.line or (isinstance(line, ThrustLine) and presses_on_its_springings(line)):
        return line
    return assess(finder, line.request).usual
