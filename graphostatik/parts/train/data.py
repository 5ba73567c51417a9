"""A train's crossing as plain data."""

from typing import Any

from graphostatik.assessment.crossing import Crossing
from graphostatik.geometry.plane import finite


def crossing_data(crossing: Crossing, factor: float | None) -> dict[str, Any]:
    """What `moving_load` holds for every kind. `factor` is that of the worst position, with dilatancy."""
    return {
        "positions": crossing.positions.tolist(),
        "factors": [finite(one) for one in crossing.factors],
        "position": crossing.position,
        "factor": factor,
    }
