"""The collapse factor if joints slide without opening, by Gilbert's iteration.

A linear program with a cone of friction lets a sliding joint open by the angle of friction, which lifts the loads.
With a fixed bound on each shear it does not. So the program is solved again with the shears bounded by tan φ times the
last normal forces, until those settle.
"""

import numpy as np

from graphostatik.geometry.plane import Array
from graphostatik.masonry.equilibrium import LOAD, Forms, State
from graphostatik.masonry.limits import Limits
from graphostatik.masonry.program import Limit, linear
from graphostatik.masonry.search import Search

RELAXED = 0.5  # the share of their change that the normal forces take in one turn
SETTLED = 1e-5  # that change, as a share of the greatest of them
MOST_TURNS, LAST_TURNS = 80, 20


def factor_without_dilatancy(search: Search, state: State, limits: Limits) -> float | None:
    """The collapse factor without dilatancy, or None if a turn finds no state.

    It starts from the `state` at collapse under these limits, whose factor it never exceeds. If the turns go round in a
    cycle, the least factor of the last ones counts.
    """
    all_forms, factors = list(search.equilibrium.forms.values()), []
    normals = _normals(state)
    for _ in range(MOST_TURNS):
        bounds = [limit for forms, normal in zip(all_forms, normals, strict=True) for limit in _shears(forms, normal)]
        found = search.collapse(limits._replace(sliding=False), bounds)
        if not isinstance(found, State):
            return None
        factors.append(min(found.growth, state.growth))
        changes = [new - old for new, old in zip(_normals(found), normals, strict=True)]
        if max(np.abs(change).max() for change in changes) <= SETTLED * max(normal.max() for normal in normals):
            return factors[-1]
        normals = [normal + RELAXED * change for normal, change in zip(normals, changes, strict=True)]
    return min(factors[-LAST_TURNS:])


def _normals(state: State) -> list[Array]:
    """The normal forces in each member's examined joints, in kN."""
    return [line.forces[0, line.member.examined] for line in state.lines]


def _shears(forms: Forms, normal: Array) -> list[Limit]:
    """The limits |Q| ≤ tan φ · N, with N fixed at these normal forces."""
    member, rows = forms.member, [forms.shear.copy(), -forms.shear]
    for row in rows:
        row[:, LOAD] -= np.tan(np.radians(member.friction_angles[member.examined])) * normal / member.unit
    return linear(rows, forms.columns)
