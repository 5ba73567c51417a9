"""A train's crossing as plain data."""

from typing import Any

from graphostatik.assessment.crossing import Crossing
from graphostatik.assessment.part_names import in_short
from graphostatik.geometry.plane import finite
from graphostatik.presentation.data import situation_data


def crossing_data(crossing: Crossing, factor: float | None) -> dict[str, Any]:
    """What `moving_load` holds for every kind. `factor` is that of the worst position, with dilatancy."""
    return {
        "positions": crossing.positions.tolist(),
        "factors": [finite(one) for one in crossing.factors],
        "position": crossing.position,
        "factor": factor if crossing.factor else 0.0,
        **({} if crossing.ring_factor is None else {"ring_factor": finite(crossing.ring_factor)}),
        "part": in_short(crossing.parts) if crossing.parts else None,
        **({"beside": situation_data(crossing.beside)} if crossing.beside else {}),
    }
