"""Where many like lines or dots stand close, all are drawn finer, so that they do not run into one patch of ink."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from graphostatik.drawing.ties import snapped
from graphostatik.drawing.view import Dot, Shape, View, on_sheet
from graphostatik.geometry.plane import Array, norm

ROLES = {"ray", "string", "action", "transfer", "construction", "divider", "joint", "rule", "tick", "force"}
ROLES |= {"centroid", "point", "load"}
CROWD, BAND = 20, 8  # fewer are left as they are; the second counts the arrows of a load's band
CLOSE, FINEST = 2.0, 0.3  # mm apart from which they get finer, and the least share of their weight that they keep


class Family(NamedTuple):
    role: str
    tint: int
    step: str


def family(item: Shape | Dot) -> Family:
    return Family(item.role, item.tint, item.step)


def fineness(view: View, magnify: float) -> dict[Family, float]:
    """The share of its weight that each crowded family keeps."""
    members: dict[Family, list[Array]] = defaultdict(list)
    for item in view.items:
        if isinstance(item, Shape | Dot) and item.role in ROLES:
            members[family(item)] += [item.at[None]] if isinstance(item, Dot) else item.parts
    shares = {}
    for kin, parts in members.items():
        if len(parts) >= (BAND if kin.role == "load" else CROWD):
            ends = on_sheet(np.array([(part[0], part[-1]) for part in parts]), magnify)
            pitch = float(snapped(np.sort(norm(np.diff(ends, axis=0)).max(axis=1))[len(parts) // 2]))
            if pitch < CLOSE:
                shares[kin] = max(pitch / CLOSE, FINEST)
    return shares
