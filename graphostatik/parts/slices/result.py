"""What the results of domes and cross vaults share."""

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.assessment.verdict import Verdict
from graphostatik.errors import ConstructionError
from graphostatik.geometry.plane import finite
from graphostatik.geometry.ring import ZONES
from graphostatik.language import Language
from graphostatik.masonry.joints import JointForces
from graphostatik.parts.slices.lamellae import Lamellae
from graphostatik.parts.slices.lines import SlicedThrust
from graphostatik.parts.slices.model import SlicedModel
from graphostatik.presentation.check_words import check_data
from graphostatik.presentation.data import found_line_data, joint_data, scope_data, verdict_data
from graphostatik.presentation.result import MasonryResult
from graphostatik.presentation.telling import Teller
from graphostatik.statics.construction import Construction


@dataclass(frozen=True, eq=False, repr=False)
class SlicedResult(MasonryResult):
    """The `lines` of a dome or a bay by name, each under its own loading, and the `verdict` on the whole."""

    model: SlicedModel
    lines: Mapping[str, SlicedThrust[Any]]
    verdict: Verdict[Any]

    @property
    @abstractmethod
    def governing(self) -> SlicedThrust[Any]:
        """The vault's line in the situation that governs."""

    @property
    @abstractmethod
    def is_supported(self) -> bool:
        """Whether the model has a drum, a tie or supports, of which its `lines` know nothing."""

    @abstractmethod
    def line_data(self, line: SlicedThrust[Any]) -> dict[str, Any]:
        """What only this kind's lines have, of one that exists."""

    @abstractmethod
    def half_arch(self) -> tuple[BaseGeometry, Lamellae, str]:
        """The section and the lamellae of the governing line, and the step in which their level forces are laid off."""

    def constructed(self, say: Language) -> Construction:
        """The construction of the line that governs."""
        if not self.governing.state:
            raise ConstructionError("no line is in compression, and so there is no construction")
        tell, (section, lamellae, pushed_by) = Teller.starting(self.model.title, say), self.half_arch()
        for part in shapely.get_parts(section):
            tell.c.surface(part)
        lamellae.construct(tell, pushed_by)
        tell.conclude("one-of-many-lines")
        return tell.c

    def _data(self) -> dict[str, Any]:
        return {
            "verdict": verdict_data(self.verdict, self._of_a_line(self.governing) | {"name": self.governing.name}),
            "lines": {name: self._of_a_line(line) | self._scope(line) for name, line in self.lines.items()},
            "checks": list(map(check_data, self.checks)),
        }

    def _scope(self, line: SlicedThrust[Any]) -> dict[str, Any]:
        return scope_data(line.sliced.situation, whole=False) if self.is_supported else {}

    def _of_a_line(self, line: SlicedThrust[Any]) -> dict[str, Any]:
        data: dict[str, Any] = {"status": line.status, "type": line.request.type}
        if not line.state:
            return data
        data |= found_line_data(line)
        if line.request.type == "safest":
            data["factor"] = line.factor and finite(line.factor)
        return data | self.line_data(line)


def hinges(line: SlicedThrust[Any], member: int = 0) -> list[int]:
    """The joints of a member at which a line touches the limit that it was asked to keep to."""
    if line.request.type in ("safest", "wolfe"):
        return []
    return line.lines[member].touching(ZONES[line.request.within] / 2 - 2e-5, crushing=line.request.crushing)


def joints_data(line: JointForces, places: Sequence[int]) -> list[dict[str, Any]]:
    return [joint_data(line.joint(place)) for place in places]
