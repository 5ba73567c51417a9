"""The forces in a run of joints."""

from dataclasses import dataclass

import numpy as np

from graphostatik.geometry.plane import Array, Indices, floats
from graphostatik.geometry.ring import ZONES

TOUCH = 1e-6  # a line this close to a limit, as a share of the joint, touches it


@dataclass(frozen=True)
class Joint:
    """The state of one joint, in m, kN, kNm, MPa and degrees. See `Sections` for the signs.

    `stress` is None where the line touches or leaves the joint; so are `e` and `point` where it is not compressed.
    """

    s: float
    intrados: tuple[float, float]
    extrados: tuple[float, float]
    depth: float
    point: tuple[float, float] | None
    N: float
    Q: float
    M: float
    e: float | None
    eccentricity: float | None
    zone: str
    stress: float | None
    gap: float
    angle: float


def zone_of(eccentricity: float | None) -> str:
    """The narrowest zone that holds this e/d, or "outside"."""
    holding = (
        name for name, share in ZONES.items() if eccentricity is not None and abs(eccentricity) <= share / 2 + TOUCH
    )
    return next(holding, "outside")


def edge_stress(normal: Array, eccentricity: Array, depth: Array, width: float) -> Array:
    """The peak of a linear stress without tension in a rectangular joint, in MPa, from N in kN and e in m.

    NaN where the force touches or leaves the joint.

    >>> edge_stress(floats([481]), floats([91 / 481]), floats([0.6]), 1).round(2).tolist()
    [2.89]
    """
    share = np.abs(eccentricity) / depth
    share = np.where(share < 0.5 - TOUCH, share, np.nan)
    return floats(normal / (1000 * width * depth) * np.where(share <= 1 / 6, 1 + 6 * share, 4 / (3 - 6 * share)))


def peaks(values: Array, above: float, dip: float = 0) -> Indices:
    """The place of the greatest value in each stretch that exceeds `above`.

    With `dip`, a stretch lasts until the values fall that much lower.
    """
    inside = np.concatenate([[False], values > above - dip, [False]])
    stretches = np.flatnonzero(inside[1:] != inside[:-1]).reshape(-1, 2)
    found = np.array([start + np.argmax(values[start:end]) for start, end in stretches], dtype=np.intp)
    return found[values[found] > above]
