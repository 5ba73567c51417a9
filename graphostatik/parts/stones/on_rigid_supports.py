"""The collapse factors that several rings would have on rigid supports, beside those of the rings on their walls."""

import math
from collections.abc import Mapping
from dataclasses import replace

from graphostatik.parts.ring.model import ArchModel
from graphostatik.parts.stones.crossing import StonePassage, cross_over
from graphostatik.parts.stones.lines import StoneLine, find
from graphostatik.parts.stones.rings import of_rings, vault_of


def with_ring_factors(
    model: ArchModel, lines: Mapping[str, StoneLine], passage: StonePassage | None
) -> tuple[dict[str, float], StonePassage | None]:
    """The ring factor of each collapse and tilt by its name, and the `passage` with its own."""
    falling, alone = {name: line for name, line in lines.items() if line.request.type in ("collapse", "tilt")}, passage
    if model.abutment and (falling or passage):
        rigid = of_rings(vault_of(model))
        falling = {name: find(rigid, line.request) for name, line in falling.items()}
        alone = cross_over(rigid, rigid.road) if rigid.road else None
    factors = {name: _factor(line) for name, line in falling.items()}
    return factors, replace(passage, ring_factor=_factor(alone.line)) if passage and alone else None


def _factor(line: StoneLine) -> float:
    """The factor with dilatancy: zero if the rings fall anyway, and infinite without a mechanism."""
    return math.inf if line.status == "unbounded" else line.factor or 0.0
