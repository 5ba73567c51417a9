"""The results of a dome."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from shapely.geometry.base import BaseGeometry

from graphostatik.assessment.assess import assess
from graphostatik.assessment.situations import Situations
from graphostatik.assessment.verdict import Verdict
from graphostatik.kinds.dome.ledger import shell_weight
from graphostatik.kinds.dome.lunes import Lunes
from graphostatik.kinds.dome.membrane import Membrane
from graphostatik.kinds.dome.model import DomeLine, DomeModel
from graphostatik.kinds.dome.problem import DomeProblem
from graphostatik.kinds.dome.shell import bounds, refuse_what_misses, shells
from graphostatik.kinds.dome.solution import DomeSolution
from graphostatik.parts.slices.lamellae import Lamellae
from graphostatik.parts.slices.lines import SlicedThrust
from graphostatik.parts.slices.result import SlicedResult, hinges, joints_data
from graphostatik.phrase import Phrase, phrase

NO_PUSH = 1e-4  # hoops that add less than this share of the thrust count as cracked


@dataclass(frozen=True, eq=False)
class DomeThrust(SlicedThrust[Lunes]):
    """A line of a dome. `load` and `H` are those of the whole round, in kN."""

    @property
    def ring_tension(self) -> float:
        """The tension in a tie that would take all the thrust, in kN."""
        return self.H / math.tau

    @property
    def thrust_per_metre(self) -> float:
        """The thrust along the middle of the last joint, in kN/m."""
        return self.ring_tension / float(self.sliced.shell.ring.centre[-1, 0])

    @property
    def crack_level(self) -> float | None:
        """The level of the middle surface below which no hoop is compressed, in m. None if the lowest is."""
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
        return max(self.lamellae().closing_error, abs(float(shell_weight(shell) / shell.own_weight[-1, 0]) - 1))


@dataclass(frozen=True, eq=False, repr=False)
class DomeResult(SlicedResult):
    """The results of a dome. Its `membrane` is that under all loads."""

    model: DomeModel
    lines: Mapping[str, DomeThrust]
    verdict: Verdict[DomeSolution]
    membrane: Membrane

    @cached_property
    def governing(self) -> DomeThrust:
        return DomeThrust.of(self.verdict.line)

    @property
    def is_supported(self) -> bool:
        return bool(self.model.drum or self.model.tie)

    @property
    def notes(self) -> list[Phrase]:
        """The model's notes, and one on the load that falls into the oculus."""
        opening, axis = float(self.membrane.lunes.shell.reach[0]), self.model.dome.span / 2
        lost = 0.0
        for load in self.model.load:
            start, end = np.clip(np.subtract(load.extent, axis), 0, opening).tolist()
            lost += load.value * math.pi * (end**2 - start**2)
        return [*super().notes, *([phrase("load-over-the-oculus", v=lost)] if lost else [])]

    def half_arch(self) -> tuple[BaseGeometry, Lamellae, str]:
        """The half arch of all lunes together, with the forces of the whole round."""
        return self.governing.sliced.shell.ring.geometry, self.governing.lamellae(), "hoops"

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
    problem = DomeProblem(model, both)
    verdict = assess(situations := Situations(problem))
    side, lines = verdict.weakest.situation.side, {}
    for request in problem.requests:
        assert isinstance(request, DomeLine)
        lunes = situations.loaded(request.factors or situations.factors(), side).sliced
        lines[request.key] = DomeThrust.of(problem.line(lunes, request))
    return DomeResult(model, verdict, lines, Membrane(replace(problem.whole, shell=problem.shells[side])))
