"""The results of a dome."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from graphostatik.assessment.check import worst_checks
from graphostatik.assessment.solution import worst
from graphostatik.assessment.verdict import Verdict
from graphostatik.errors import ConstructionError
from graphostatik.geometry.plane import distinct
from graphostatik.kinds.dome.lunes import Lunes
from graphostatik.kinds.dome.membrane import Membrane, wolfe
from graphostatik.kinds.dome.model import DomeLine, DomeModel
from graphostatik.kinds.dome.shell import Shell, refuse_what_misses, shells
from graphostatik.kinds.dome.situations import DomeSolution, checks_in, gaps, judged, situations
from graphostatik.language import Language
from graphostatik.parts.line.common_table import factored
from graphostatik.parts.slices.lamellae import Lamellae
from graphostatik.parts.slices.lines import SlicedThrust, find
from graphostatik.parts.slices.result import SlicedResult, hinges, joints_data
from graphostatik.phrase import Phrase, phrase
from graphostatik.presentation.telling import Teller
from graphostatik.statics.construction import Construction

LAMELLAE = 9
NO_PUSH = 1e-4  # hoops that add less than this share of the thrust count as cracked


@dataclass(frozen=True, eq=False)
class DomeThrust(SlicedThrust[Lunes]):
    """A line of a dome. `load` and `H` are those of the whole round, in kN."""

    @staticmethod
    def of(found: SlicedThrust[Lunes]) -> "DomeThrust":
        return DomeThrust(**{field.name: getattr(found, field.name) for field in fields(found)})

    @property
    def ring_tension(self) -> float:
        """In a tie that would take all the thrust, kN."""
        return self.H / math.tau

    @property
    def thrust_per_metre(self) -> float:
        """Along the middle of the last joint, kN/m."""
        return self.ring_tension / float(self.sliced.shell.ring.centre[-1, 0])

    @property
    def thickness(self) -> float:
        """At the crown, m."""
        return self.sliced.shell.table.profile[-1][1]

    @property
    def crack_level(self) -> float | None:
        """Of the middle surface, below which no hoop is compressed. None if the lowest is."""
        return None if self.last_hoop is None else float(self.sliced.shell.ring.centre[self.last_hoop, 1])

    @property
    def last_hoop(self) -> int | None:
        """The joint from which the thrust grows no more."""
        thrusts = self.lines[0].resultant[:, 0]
        joint = int(np.argmax(thrusts >= thrusts[-1] * (1 - NO_PUSH)))
        return None if joint >= len(thrusts) - 2 else joint

    @property
    def tie(self) -> float | None:
        """The pull in the model's tie, if this line counts on it, kN."""
        return self.state.forces[self.sliced.tie] / math.tau if self.state and self.sliced.tie else None

    def lamellae(self, count: int = 0, share: float = 1.0) -> Lamellae:
        return Lamellae(self.lines[0], bounds(self.sliced.shell, count), share)

    @cached_property
    def residual(self) -> float:
        """The construction's closing error, or that of the masonry's weight by Pappus's rule, if it is greater."""
        shell = self.sliced.shell
        by_pappus = shell.table.lantern
        surfaces = [shell.dense.geometry, *shell.layers.geometry()]
        unit_weights = [shell.table.unit_weight, *(fill.unit_weight for fill in shell.model.fill)]
        for surface, unit_weight in zip(surfaces, unit_weights, strict=True):
            by_pappus += unit_weight * math.tau * surface.centroid.x * surface.area if surface.area else 0
        return max(self.lamellae().closing_error, abs(float(by_pappus / shell.own_weight[-1, 0]) - 1))


def bounds(shell: Shell, count: int = 0) -> list[int]:
    """The joints between the lamellae that a drawing shows. `lamellae` counts those of the whole section."""
    count = max(shell.table.lamellae // 2, 2) if shell.table.lamellae else count or LAMELLAE
    real = np.flatnonzero(shell.real)
    wanted = np.linspace(0, shell.along[-1], count + 1)
    rows = real[np.abs(shell.along[real, None] - wanted).round(9).argmin(axis=0)]
    return [int(row) for row in distinct([0], rows[1:-1], [len(shell.along) - 1])]


@dataclass(frozen=True, eq=False, repr=False)
class DomeResult(SlicedResult):
    """Its `membrane` is that under all loads."""

    model: DomeModel
    lines: Mapping[str, DomeThrust]
    verdict: Verdict[DomeSolution]
    membrane: Membrane

    @cached_property
    def governing(self) -> DomeThrust:
        return DomeThrust.of(self.verdict.line)

    @property
    def notes(self) -> list[Phrase]:
        """With the load that falls into the oculus."""
        opening, axis = float(self.membrane.lunes.shell.reach[0]), self.model.dome.span / 2
        lost = 0.0
        for load in self.model.load:
            start, end = np.clip(np.subtract(load.extent, axis), 0, opening).tolist()
            lost += load.value * math.pi * (end**2 - start**2)
        return [*super().notes, *([phrase("load-over-the-oculus", v=lost)] if lost else [])]

    def constructed(self, say: Language) -> Construction:
        """The line that governs, with the forces of the whole round."""
        if not (line := self.governing).state:
            raise ConstructionError("no line is in compression, and so there is no construction")
        tell = Teller(Construction(self.model.title), say)
        tell.step("given")
        for part in shapely.get_parts(line.sliced.shell.ring.geometry):
            tell.c.surface(part)
        line.lamellae().construct(tell, "hoops")
        return tell.c

    def line_data(self, line: SlicedThrust[Any]) -> dict[str, Any]:
        assert isinstance(line, DomeThrust) and line.state
        lamellae, own = line.lamellae(), line.lines[0]
        data = {key: getattr(line, key) for key in ("ring_tension", "thrust_per_metre", "crack_level", "residual")}
        data["hoops"] = line.sliced.hoops
        data["hoop_forces"] = (np.append(own.resultant[0, 0], lamellae.pushes) / math.tau).tolist()
        if line.request.type == "least-thickness":
            data["thickness"] = line.thickness
        if line.tie is not None:
            data["tie"] = line.tie
        if len(line.lines) > 1:
            data["drum"] = joints_data(line.lines[1], [-1])[0]
        return data | {"hinges": joints_data(own, hinges(line)), "joints": joints_data(own, lamellae.joints)}

    def _data(self) -> dict[str, Any]:
        membrane = None
        if self.membrane.exists:
            membrane = dict(zip(("x", "y", "meridian", "hoop"), self.membrane.stations.T.tolist(), strict=True))
            membrane |= {"crack_level": self.membrane.crack_level}
            membrane |= {"ring_tension": float(self.membrane.thrusts[-1]) / math.tau}
        return super()._data() | {"membrane": membrane}


def solve(model: DomeModel) -> DomeResult:
    curve = None
    if model.dome.shape == "funicular":
        from graphostatik.kinds.dome.form_finding import funicular_intrados  # its polynomials are slow to load

        curve = funicular_intrados(model)
    both = shells(model, model.dome, curve)
    refuse_what_misses(both[0])
    cases = list(situations(both))
    shell, everything = worst(cases).sliced.shell, dict.fromkeys(model.cases, 1.0)
    loaded: dict[object, Lunes] = {}
    lines = {}
    usual = ("safest", "min", "max", "wolfe") if model.dome.hoops else ("safest", "min", "max")
    for request in model.line or [DomeLine(type=name) for name in usual]:
        hoops = request.type == "wolfe" or (model.dome.hoops if request.hoops is None else request.hoops)
        lunes = Lunes(shell, request.factors or everything, hoops, limited=request.crushing)
        lunes = loaded.setdefault((*lunes.factors.items(), hoops, request.crushing), lunes)
        if _is_the_same(lunes, cases[0].sliced):
            lunes = cases[0].sliced
        lines[request.key] = DomeThrust.of(wolfe(lunes, request) if request.type == "wolfe" else find(lunes, request))
    further = {
        name: [check for one in both for check in checks_in(judged(one, {c: f for c, f in factors.items() if f}))]
        for name, factors in factored(model.line, model.cases).items()
    }
    checks = worst_checks([check for case in cases for check in checks_in(case)], further)
    whole = Lunes(shell, everything, hoops=True)
    return DomeResult(model, lines, Verdict("dome", cases, checks, gaps(both, whole)), Membrane(whole))


def _is_the_same(lunes: Lunes, of_the_verdict: Lunes) -> bool:
    """Then no search need be made twice."""
    model = lunes.shell.model
    is_plain = not (model.drum or model.tie or lunes.limited)
    own = (lunes.shell, lunes.factors, lunes.hoops)
    return is_plain and own == (of_the_verdict.shell, of_the_verdict.factors, of_the_verdict.hoops)
