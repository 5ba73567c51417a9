"""The results of a cross vault."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from shapely.geometry.base import BaseGeometry

from graphostatik.assessment.assess import assess
from graphostatik.assessment.part_names import in_short
from graphostatik.assessment.situations import Situations
from graphostatik.assessment.verdict import Verdict
from graphostatik.geometry.plane import area, finite
from graphostatik.kinds.cross_vault.grounded import GroundedSolution
from graphostatik.kinds.cross_vault.model import CrossVaultModel
from graphostatik.kinds.cross_vault.problem import BayProblem, BaySolution
from graphostatik.kinds.cross_vault.quarter import quarters, refuse_empty_layers
from graphostatik.kinds.cross_vault.slices import Corner, Slices, corner_of
from graphostatik.kinds.cross_vault.supports import BaySupports, carriers
from graphostatik.masonry.joints import Joint
from graphostatik.masonry.structure import Part
from graphostatik.parts.slices.lamellae import Lamellae
from graphostatik.parts.slices.lines import SlicedThrust, find
from graphostatik.parts.slices.result import SlicedResult, joints_data
from graphostatik.phrase import Phrase
from graphostatik.presentation.data import joint_data

ON_THE_AXIS = 10  # a greater geometric factor is not given, and may change by any share


class Slicing(NamedTuple):
    """The share by which so many `slices` would `change` a figure. That is `of` "H", "factor" or "thickness"."""

    slices: int
    of: str
    change: float | None


class Slice(NamedTuple):
    """A slice, which hands `V` and `H` in kN to the groin. Its greatest |e|/d is None where it is not compressed."""

    V: float
    H: float
    max_eccentricity: float | None


@dataclass(frozen=True, eq=False)
class VaultThrust(SlicedThrust[Slices]):
    """The lines in the groin and the slices of a quarter bay. `load` and `H` are those of the groin, in kN."""

    @property
    def corner(self) -> Corner:
        return corner_of(self)

    @cached_property
    def lamellae(self) -> Lamellae:
        """The groin's lamellae: one for each pair of slices."""
        return Lamellae(self.lines[0], self.sliced.drawn_joints)

    def slices(self, web: int) -> list[Slice]:
        """The slices from the crown to the wall, of the web that spans along x (0) or y (1)."""
        own = min(web, len(self.lines) - 2)
        line, found = self.lines[1 + own], []
        counts = np.isin(np.arange(len(line.depth)), line.member.examined)
        for rows, weight in zip(self.sliced.slice_rows(own), self.sliced.slice_weights[web].tolist(), strict=True):
            share = finite(np.abs(line.share[rows][counts[rows]]).max())
            found.append(Slice(weight, float(line.resultant[rows.start, 0]), share))
        return found

    @property
    def residual(self) -> float:
        return self.lamellae.closing_error

    @cached_property
    def slicing(self) -> Slicing | None:
        """The same search with twice the slices. None for a line that the supports have chosen."""
        quarter = self.sliced.quarter
        of = {"safest": "factor", "least-thickness": "thickness"}.get(self.request.type, "H")
        if not self.state or not (here := getattr(self, of)) or (of == "factor" and here > ON_THE_AXIS):
            return None
        finer = replace(self.sliced, quarter=replace(quarter, slices=2 * quarter.slices))
        again = VaultThrust.of(find(finer, self.request, evened=False))
        return Slicing(2 * quarter.slices, of, finite(getattr(again, of) / here - 1) if again.state else None)


@dataclass(frozen=True, eq=False, repr=False)
class CrossVaultResult(SlicedResult):
    model: CrossVaultModel
    lines: Mapping[str, VaultThrust]
    verdict: Verdict[BaySolution]
    carriers: BaySupports | None

    @cached_property
    def governing(self) -> VaultThrust:
        line, case = self.verdict.line, self.verdict.governing
        if isinstance(line, SlicedThrust):
            return VaultThrust.of(line)
        assert isinstance(case, GroundedSolution)
        return VaultThrust.of(case.in_the_vault)

    @property
    def notes(self) -> list[Phrase]:
        return [*self.model.notes(), *(self.carriers.notes if self.carriers else ())]

    @property
    def warnings(self) -> list[Phrase]:
        of_the_stones = self.carriers.building.notes if self.carriers else ()
        return [*super().warnings, *(note for note in of_the_stones if note.key.startswith("doubt-"))]

    @property
    def bases(self) -> list[tuple[Part, Joint]]:
        """The supports' joints on the ground, in the situation that governs."""
        case = self.verdict.governing
        if not (self.carriers and isinstance(case, GroundedSolution) and (state := case.stones.line.state)):
            return []
        pairs, building = state.assembly.pairs, self.carriers.building
        on_the_ground = np.flatnonzero(pairs[:, 1] == state.assembly.ground).tolist()
        return [(building.part_of(pairs[contact, 0]), state.joint(contact)) for contact in on_the_ground]

    def half_arch(self) -> tuple[BaseGeometry, Lamellae, str]:
        """The groin."""
        return area(self.governing.lines[0].member.joints.outline), self.governing.lamellae, "slices-push"

    def line_data(self, line: SlicedThrust[Any]) -> dict[str, Any]:
        assert isinstance(line, VaultThrust)
        data = {"corner": line.corner._asdict(), "slicing": line.slicing and line.slicing._asdict()}
        data |= {"slices": {name: [one._asdict() for one in line.slices(web)] for web, name in enumerate("xy")}}
        more = {"thickness": line.thickness} if line.request.type == "least-thickness" else {}
        return data | more | {"residual": line.residual, "joints": joints_data(line.lines[0], line.lamellae.joints)}

    @property
    def is_supported(self) -> bool:
        return bool(self.carriers)

    def _data(self) -> dict[str, Any]:
        case = self.verdict.governing
        if not (self.carriers and isinstance(case, GroundedSolution)):
            return super()._data()
        building = self.carriers.building
        seats = [
            {"bay": seat.bay + 1, "x": seat.x, "part": in_short([building.part_of(seat.stone)])}
            | {"corners": self.carriers.corners, "corner": corner_of(case.bays[seat.bay])._asdict()}
            for seat in self.carriers.seats
        ]
        bases = [{"part": in_short([part])} | joint_data(joint) for part, joint in self.bases]
        return super()._data() | {"supports": {"seats": seats, "bases": bases}}


def solve(model: CrossVaultModel) -> CrossVaultResult:
    both = quarters(model, model.vault, model.vault.slices)
    refuse_empty_layers(both[0])
    stones = carriers(model, model.supports, both[0]) if model.supports else None
    problem = BayProblem(model, both, stones)
    verdict = assess(Situations(problem))
    side, everything = verdict.weakest.situation.side, dict.fromkeys(model.cases, 1.0)
    lines = {
        request.key: VaultThrust.of(find(problem.bay(side, request.factors or everything).sliced, request))
        for request in problem.requests
    }
    return CrossVaultResult(model, verdict, lines, stones)
