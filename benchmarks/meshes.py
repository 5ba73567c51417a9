"""What cracks and springs cost a line by finite elements, and what ten times the elements cost."""

from collections.abc import Callable
from typing import Any

from timing import medians, report

import graphostatik as gs
from graphostatik.parts.line.finder import Finder
from graphostatik.parts.ring.vault import build_vault

STADTBAHN = gs.load("stadtbahn-springs")
SLENDER = STADTBAHN.replace(arch=STADTBAHN.arch.replace(thickness=0.3))  # it stands only on its springs


def solving(model: Any, *, with_its_error: bool = False, **keys: Any) -> Callable[[], object]:
    vault, request = build_vault(model), gs.Line(type="fem", **keys)

    def solve() -> object:
        sections = Finder(vault).find(request).sections
        return sections.error if with_its_error else sections

    solve()
    return solve


if __name__ == "__main__":
    for name, model in (("Stadtbahn", STADTBAHN), ("slender ring", SLENDER)):
        for bedding in (85_000, "rigid"):
            linear, bedded = medians(solving(model), solving(model, cracked=True, bedding=bedding))
            report(f"{name}: cracked, bedding {bedding} / linear", bedded / linear, 20)
    for name, keys in (("linear", {}), ("cracked and bedded", {"cracked": True, "bedding": 85_000})):
        few, many = medians(*(solving(STADTBAHN, elements=count, **keys) for count in (400, 4000)))
        report(f"{name}: 4,000 elements / 400", many / few, 15)
