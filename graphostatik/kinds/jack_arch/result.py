"""The results of a jack-arch floor: the hand formulas, beside the real thrust lines of a cap."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from graphostatik.assessment.check import RuleOfThumb
from graphostatik.geometry.layers import strip
from graphostatik.geometry.plane import floats, xy
from graphostatik.kinds.jack_arch.checks import Sums, cap_checks, floor_rules, steel_checks
from graphostatik.kinds.jack_arch.model import JackArchModel
from graphostatik.language import Language
from graphostatik.masonry.structure import BoundedForce, Effect, Node, Part, Structure
from graphostatik.parts.check import table as tables
from graphostatik.parts.line.finder import AnyLine
from graphostatik.parts.line.recipe import can_be_constructed, rings_alone
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.ring.loading import Loading
from graphostatik.parts.ring.model import ArchModel
from graphostatik.parts.tie.table import TieRod
from graphostatik.parts.vault.result import ArchResult, ArchVerdict
from graphostatik.parts.vault.solve import solve as solve_arch
from graphostatik.presentation.check_words import check_data, rule_data
from graphostatik.presentation.result import MasonryResult
from graphostatik.presentation.telling import Teller
from graphostatik.statics.construction import Construction


@dataclass(frozen=True, eq=False, repr=False)
class JackArchResult(MasonryResult):
    """The results of a floor. `cap` is a strip of one cap, a metre wide.

    `areas` are those of its ring and its fill between two beams.
    """

    model: JackArchModel
    cap: ArchResult
    areas: tuple[float, float]
    sums: Sums
    verdict: ArchVerdict
    lines: Mapping[str, AnyLine]
    rules: tuple[RuleOfThumb, ...]

    @property
    def least_unbalanced(self) -> float | None:
        """What is left when the loaded cap pushes least and the unloaded one most, both within the middle third."""
        loaded, unloaded = self.cap.lines["min"], self.cap.lines["unloaded"]
        if not isinstance(loaded, ThrustLine) or unloaded.status == "none":
            return None
        return max(loaded.H - unloaded.H, 0.0) if isinstance(unloaded, ThrustLine) else 0.0

    def constructed(self, say: Language) -> Construction:
        """The loaded end bay and its unloaded neighbour."""
        tell, lines = Teller.starting(self.model.title, say), self.cap.lines
        loaded = lines["least-stress"] if can_be_constructed(lines["least-stress"]) else lines["min"]
        beside = xy(self.cap.ring.outline[:, 0].max() - self.cap.ring.outline[:, 0].min(), 0)
        (_, first), (_, second) = rings_alone(tell, [(loaded, xy(0, 0)), (lines["unloaded"], beside)])
        tell.c.answer(first - second, "ΔH", "kN")
        return tell.c

    def _data(self) -> dict[str, Any]:
        sums, cap = self.sums, self.cap.to_dict()
        return {
            "dead_load": sums.dead,
            "design_load": sums.design_load,
            "rule_of_thumb": {key: getattr(sums, key) for key in ("H", "V", "stress", "unbalanced")},
            "least_unbalanced": self.least_unbalanced,
            "ties": {"count": sums.ties, "spacing": sums.spacing, "force": sums.tie_force, "bays": sums.tied_bays},
            "beam": {"M": sums.moment, "V": sums.shear, "deflection": sums.deflection},
            "verdict": cap["verdict"],
            "lines": cap["lines"],
            "checks": list(map(check_data, self.checks)),
            "rules": list(map(rule_data, self.rules)),
        }


def solve(model: JackArchModel) -> JackArchResult:
    ties = model.ties and TieRod(strength=model.ties.resistance / Sums(model, dead=0).spacing)  # for each metre
    cap = solve_arch(_cap(model), partial(tied, ties) if ties else None)
    ring, fill = (
        sum(strip(part, 0, model.cap.span).area for part in parts) for parts in ([cap.ring.geometry], cap.vault.fills)
    )
    sums = Sums(
        model, (ring * model.cap.unit_weight + fill * model.floor.fill_weight) / model.cap.span + model.floor.finish
    )
    checks = (*cap.checks, *cap_checks(sums), *steel_checks(sums))
    verdict = replace(cap.verdict, subject="floor", checks=checks)
    cap = replace(cap, verdict=verdict)
    return JackArchResult(model, verdict, cap.lines, cap, (ring, fill), sums, tuple(floor_rules(sums)))


def _cap(model: JackArchModel) -> ArchModel:
    cap, floor = model.cap, model.floor
    design = {"dead": floor.gamma_G, "live": floor.gamma_Q}
    ring = cap.model_dump() | {"shape": "segmental" if cap.rise else "flat", "lamellae": 6}
    loads = [
        {"type": "uniform", "case": case, "value": value}
        for case, value in (("dead", floor.finish), ("live", floor.live))
    ]
    fill = {"top": cap.rise + cap.thickness + floor.cover, "unit_weight": floor.fill_weight}
    lines = [
        {"type": "min", "within": "middle-third", "factors": design},
        {"type": "least-stress", "factors": design},
        {"type": "max", "within": "middle-third", "factors": design},
        {"type": "max", "name": "unloaded", "within": "middle-third", "factors": {"dead": 1}},
        {"type": "least-stress", "name": "half", "half": "left", "factors": design | {"dead": 1}},
    ]
    tables = {"arch": ring, "fill": [fill] if cap.rise or floor.cover else [], "load": loads, "line": lines}
    return ArchModel.model_validate(tables | {"title": model.title, "masonry": model.masonry, "check": _checks(model)})


def _checks(model: JackArchModel) -> list[tables.Check]:
    """The model's checks. A design check takes the floor's partial factors, unless it gives its own."""
    factors = {"gamma_G": model.floor.gamma_G, "gamma_Q": model.floor.gamma_Q}
    return [
        check.replace(**{key: value for key, value in factors.items() if not check.given(key)})
        if check.type in tables.ULTIMATE
        else check
        for check in model.check
    ]


def tied(ties: TieRod, loading: Loading) -> Structure:
    """The cap ends on a bearing that takes any weight and any moment, but no more thrust than the `ties` can.

    Their strength is in kN for each metre of the floor's length.
    """
    bearing = Node()
    cap = replace(loading.member, end=bearing)
    forces = [
        ties.pulling(Part("ties", support=True), [Effect(bearing, floats([-1, 0, 0]))]),
        BoundedForce(Part("bearing", support=True), [Effect(bearing, floats([0, 1, 0]))], low=-math.inf),
        BoundedForce(Part("bearing", support=True), [Effect(bearing, floats([0, 0, 1]))], low=-math.inf),
    ]
    return Structure(
        [cap], [replace(force, grounded=True) for force in forces], middle=cap if loading.symmetric else None
    )
