"""The results of an arch."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from graphostatik.assessment.check import RuleOfThumb
from graphostatik.assessment.verdict import Verdict
from graphostatik.geometry.layers import height
from graphostatik.geometry.plane import Array, xy
from graphostatik.geometry.ring import Ring
from graphostatik.language import Language
from graphostatik.parts.line.finder import AnyLine, Finder
from graphostatik.parts.line.recipe import can_be_constructed, rings_alone
from graphostatik.parts.line.table import BY_STIFFNESS, Line
from graphostatik.parts.line.thrust_line import SupportedLine, ThrustLine
from graphostatik.parts.ring.loading import Loading
from graphostatik.parts.ring.model import ArchModel
from graphostatik.parts.ring.vault import Vault
from graphostatik.parts.train.crossing import Passage
from graphostatik.parts.vault.composite import CompositeAction, composite_joint_data
from graphostatik.parts.vault.historical_rules import historical_rules
from graphostatik.parts.vault.krall_straub import KrallStraub
from graphostatik.parts.vault.result_data import abutment_data, line_data, passage_data, range_data, temperature_data
from graphostatik.parts.vault.solution import VaultSolution, solution_of
from graphostatik.parts.wall.abutment import (
    Abutments,
    Walls,
    either,
    presses_on_its_springings,
)
from graphostatik.phrase import Phrase, phrase
from graphostatik.presentation.check_words import check_data, rule_data
from graphostatik.presentation.data import scope_data, verdict_data
from graphostatik.presentation.result import MasonryResult
from graphostatik.presentation.telling import Teller
from graphostatik.statics.construction import Construction


class ArchVerdict(Verdict[VaultSolution]):
    """The verdict on a single ring, with the figures of its weakest case."""

    @property
    def line(self) -> AnyLine:
        line: AnyLine = super().line
        return line

    @property
    def ring_factor(self) -> float:
        return self.weakest.ring_factor

    @property
    def min_H(self) -> float | None:
        return self.weakest.min_H

    @property
    def max_H(self) -> float | None:
        return self.weakest.max_H


@dataclass(frozen=True, eq=False, repr=False)
class ArchResult(MasonryResult):
    """The results of an arch: its `lines` by name, each under its own loading, and the `verdict` on the whole.

    With vertical cuts, `exact` holds the same lines with exact cuts. `abutment` holds the walls "left" and "right"
    under the line that loads them, unless the model has none or that line does not exist. `abutments` are those walls
    under any loading.
    """

    model: ArchModel
    vault: Vault
    lines: Mapping[str, AnyLine]
    verdict: ArchVerdict
    exact: Mapping[str, AnyLine]
    abutment: Walls
    abutments: Abutments | None
    moving_load: Passage | None
    temperature: Mapping[str, KrallStraub]
    composite: CompositeAction | None

    @property
    def ring(self) -> Ring:
        return self.vault.ring

    @property
    def cases(self) -> tuple[VaultSolution, ...]:
        """The verdict in each situation under the loads as given. The first is under all of them but a train."""
        return tuple(self.verdict.cases)

    @property
    def grounded(self) -> ThrustLine | None:
        """The line under which `abutment` holds the walls."""
        return either(self.abutment).thrust_line if self.abutment else None

    @property
    def is_supported(self) -> bool:
        """Whether the model has walls or ties, so that the ring's own figures are not those of the whole."""
        return bool(self.model.abutment) or self.verdict.weakest.supported

    def walls_at_collapse(self, line: AnyLine) -> Walls:
        """The walls under a line at which they collapse together with the ring. Under any other, none."""
        if not (self.abutments and isinstance(line, ThrustLine) and line.whole and presses_on_its_springings(line)):
            return {}
        return self.abutments.under(line, line.whole.pull)

    @cached_property
    def verdict_walls(self) -> Walls:
        """The walls under the verdict's own line, if there are any."""
        case, line = self.verdict.governing, self.verdict.line
        if not (self.abutments and case.supported and isinstance(line, ThrustLine) and presses_on_its_springings(line)):
            return {}
        if (checked := case.walls) and either(checked).thrust_line is line:
            return checked
        return self.abutments.under(line, line.pull if isinstance(line, SupportedLine) else None)

    @cached_property
    def rules(self) -> tuple[RuleOfThumb, ...]:
        return tuple(historical_rules(self.vault, self.abutment))

    @property
    def too_flat(self) -> bool:
        """Whether it is so flat that rigid lines may understate the stress, and has no others."""
        arch = self.vault.model.arch
        return arch.height < arch.span / 5 and not any(
            line.request.type in (*BY_STIFFNESS, "given") for line in self.lines.values()
        )

    @property
    def warnings(self) -> list[Phrase]:
        return [*super().warnings, phrase("flat-vault")] if self.too_flat else super().warnings

    def case_of(self, loading: Loading) -> VaultSolution:
        """The solution of the ring alone under a loading."""
        request = Line(type="safest", factors=dict(loading.factors), half=loading.half)
        return solution_of(Finder(loading.vault), request)

    def cut_error(self, name: str) -> float | None:
        """The share by which vertical cuts change a line's thrust."""
        line, exact = self.lines[name], self.exact.get(name)
        if isinstance(line, ThrustLine) and isinstance(exact, ThrustLine) and exact.H:
            return line.H / exact.H - 1
        return None

    def ordinates(self) -> dict[str, Array]:
        """The intrados and the surface, each at twenty-one points."""
        layers, x = self.vault.layers, np.linspace(self.ring.inner[0, 0], self.ring.inner[-1, 0], 21)
        wider = np.linspace(*layers.extent, 21)
        return {"intrados": xy(x, height(self.ring.inner, x)), "surface": xy(wider, layers.surface(wider))}

    def constructed(self, say: Language) -> Construction:
        """The construction of the ring alone, for the first line that has one. A safest line comes first."""
        lines = sorted(self.lines.values(), key=lambda line: line.request.type != "safest")
        tell = Teller.starting(self.model.title, say)
        rings_alone(tell, [(next(filter(can_be_constructed, lines), self.cases[0].safest), xy(0, 0))])
        return tell.c

    def _data(self) -> dict[str, Any]:
        lines = {name: line_data(line) for name, line in self.lines.items()}
        for name, line in self.lines.items() if self.is_supported else ():
            lines[name] |= scope_data(line.loading.without_springs.situation, whole=bool(line.whole))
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
            "verdict": verdict_data(self.verdict, line_data(self.verdict.line)) | range_data(self.verdict.weakest),
            "lines": lines,
            **more,
            "checks": list(map(check_data, self.checks)),
        }
