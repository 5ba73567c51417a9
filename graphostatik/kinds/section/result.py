"""The kern of a section, and its stress under a force."""

from dataclasses import dataclass
from typing import Any

import shapely

from graphostatik.geometry.plane import Array, floats
from graphostatik.kinds.section.model import SectionModel
from graphostatik.kinds.section.recipe import live_section
from graphostatik.language import Language
from graphostatik.presentation.result import Constructed, blame
from graphostatik.statics.construction import Construction
from graphostatik.statics.kern import Kern, Pressure, press

NO_TENSION = 1e-7  # of the greatest stress: less is rounding


@dataclass(frozen=True, eq=False, repr=False)
class SectionResult(Constructed):
    """A solved section. `at` is None without a force; `pressure` is too, and if the force lies outside the hull."""

    model: SectionModel
    kern: Kern
    at: Array | None
    pressure: Pressure | None

    def constructed(self, say: Language) -> Construction:
        at = (float(self.at[0]), float(self.at[1])) if self.at is not None and self.pressure else None
        return live_section(self.model, say, at)

    @property
    def status(self) -> str:
        if self.at is None:
            return "unloaded"
        if not self.pressure:
            return "outside"
        least = self.pressure.stress(shapely.get_coordinates(self.kern.section)).min()
        return "compressed" if least >= -NO_TENSION * self.pressure.peak else "gaping"

    @property
    def max_stress(self) -> float | None:
        return self.pressure.peak if self.pressure else None

    def _data(self) -> dict[str, Any]:
        kern, axis = self.kern, self.pressure and self.pressure.neutral_axis()
        (across, mixed), (_, up) = kern.inertia.tolist()
        return {
            "area": kern.section.area,
            "centroid": kern.centroid.tolist(),
            "inertia": {"x": up, "y": across, "xy": mixed},
            "kern": kern.corners.tolist(),
            "kern_area": kern.geometry.area,
            "status": self.status,
            "compressed_area": self.pressure.pressed.area if self.pressure else None,
            "max_stress": self.max_stress,
            "neutral_axis": {"point": axis[0].tolist(), "direction": axis[1].tolist()} if axis else None,
            "residual": kern.residual,
        }


def solve(model: SectionModel) -> SectionResult:
    table = model.section
    kern = Kern.of(table.geometry)
    if table.N is None:
        return SectionResult(model, kern, None, None)
    at = floats(table.at) if table.at else kern.centroid
    with blame("section.at"):
        return SectionResult(model, kern, at, press(kern.section, table.N, at))
