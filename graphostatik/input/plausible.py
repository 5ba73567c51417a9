"""Values that are possible, but more likely a slip of the unit."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from graphostatik.phrase import Phrase, phrase

# For the end of a key: the values that draw a warning, the unit in which a bare number counts, and the likely one.
DOUBTFUL: dict[str, list[tuple[float, float, str, str]]] = {
    r"unit_weight|fill_weight": [(100, 1e9, "kN/m³", "kg/m³"), (40, 100, "kN/m³", "pcf")],
    r"(arch|dome|vault|drum|rib|supports|cap|abutment|blocks|pier\[\d+\])\.unit_weight": [(0.5, 3.5, "kN/m³", "t/m³")],
    r"(arch|dome|vault)\.(span|rise)|(arch|drum|rib|abutment|pier\[\d+\])\.(width|height)": [(90, 1e9, "m", "cm")],
    r"(arch|dome|vault|drum|abutment|pier\[\d+\])\.thickness": [(9, 1e9, "m", "cm")],
    r"masonry\.(strength|fk|fm)": [(100, 1e9, "MPa", "kN/m²")],
    r"masonry\.E": [(0, 100, "MPa", "GPa"), (2e5, 1e12, "MPa", "kN/m²")],
    r"friction_angle": [(0, 2, "°", "rad")],
    r"floor\.(live|finish)": [(45, 1e9, "kN/m²", "kg/m²")],
    r"line\[\d+\]\.spread": [(0.5, 1e9, "m", "mm")],
    r"(line|fill)\[\d+\]\.bedding": [(0, 1000, "kN/m³", "MN/m³")],
}


def doubts(entries: Mapping[str, Any], masonry: bool) -> Iterator[Phrase]:
    for key, value in entries.items():
        ranges = []
        for pattern, doubtful in DOUBTFUL.items():
            if re.search(rf"(^|\.)({pattern})$", key):
                ranges += doubtful
        if masonry and key.endswith(".value") and entries.get(key.removesuffix("value") + "type") == "uniform":
            ranges.append((150, 1e9, "kN/m²", "kg/m²"))
        for low, high, unit, likely in ranges:
            if isinstance(value, float) and low < value <= high:
                yield phrase("implausible", key=key, value=value, unit=unit, likely=likely)
