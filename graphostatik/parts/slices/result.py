"""What the results of domes and cross vaults share."""

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from graphostatik.assessment.check import Check
from graphostatik.assessment.verdict import Verdict
from graphostatik.geometry.plane import finite
from graphostatik.geometry.ring import ZONES
from graphostatik.language import in_english
from graphostatik.masonry.joints import JointForces, zone_of
from graphostatik.parts.slices.lines import SlicedThrust
from graphostatik.parts.slices.model import SlicedModel
from graphostatik.parts.vault.result_data import joint_data, verdict_data
from graphostatik.phrase import Phrase
from graphostatik.presentation.check_words import check_data
from graphostatik.presentation.result import Constructed


@dataclass(frozen=True, eq=False, repr=False)
class SlicedResult(Constructed):
    """`lines` by name, each under its own loading, and the `verdict` on the whole in its worst situation."""

    model: SlicedModel
    lines: Mapping[str, SlicedThrust[Any]]
    verdict: Verdict[Any]

    @property
    def checks(self) -> tuple[Check, ...]:
        return tuple(self.verdict.checks)

    @property
    @abstractmethod
    def governing(self) -> SlicedThrust[Any]:
        """The vault's line in the situation that governs."""

    @property
    def notes(self) -> list[Phrase]:
        return self.model.notes()

    @abstractmethod
    def line_data(self, line: SlicedThrust[Any]) -> dict[str, Any]:
        """What only this kind's lines have, of one that exists."""

    def to_dict(self) -> dict[str, Any]:
        return super().to_dict() | {"notes": list(map(in_english, self.notes))}

    def _data(self) -> dict[str, Any]:
        return {
            "verdict": verdict_data(self.verdict, {"name": self.governing.name} | self._of_a_line(self.governing)),
            "lines": {name: self._of_a_line(line) for name, line in self.lines.items()},
            "checks": list(map(check_data, self.checks)),
        }

    def _of_a_line(self, line: SlicedThrust[Any]) -> dict[str, Any]:
        data: dict[str, Any] = {"status": line.status, "type": line.request.type}
        if not line.state:
            return data
        data |= {"load": line.load, "H": line.H, "max_eccentricity": line.max_eccentricity}
        data |= {"zone": zone(line), "max_stress": greatest(line, "stress"), "max_angle": greatest(line, "angle")}
        if line.request.type == "safest":
            data["factor"] = line.factor and finite(line.factor)
        return data | self.line_data(line)


def zone(line: SlicedThrust[Any]) -> str:
    return zone_of(line.max_eccentricity and line.max_eccentricity * (1 - 1e-5))


def greatest(line: SlicedThrust[Any], measure: str) -> float | None:
    """The "stress" or the "angle", in all examined joints. A line that touches a face has no stress."""
    if measure == "stress" and (line.max_eccentricity or 0) > 0.5 - 1e-4:
        return None
    return finite(float(np.concatenate([getattr(one, measure)[one.member.examined] for one in line.lines]).max()))


def hinges(line: SlicedThrust[Any], member: int = 0) -> list[int]:
    """The joints of a member at which a line touches the limit that it was asked to keep to."""
    if line.request.type in ("safest", "wolfe"):
        return []
    return line.lines[member].touching(ZONES[line.request.within] / 2 - 2e-5, crushing=line.request.crushing)


def joints_data(line: JointForces, places: Sequence[int]) -> list[dict[str, Any]]:
    return [joint_data(line.joint(place)) for place in places]
