"""The factor of a segmental arch on plain walls, by a way that shares nothing with the package.

Weights come from closed forms, and the factor from bisection on scipy's test of feasibility. One half is enough.
"""

import numpy as np
from scipy.optimize import linprog


def rows_of_a_half(span, rise, depth, wall, height, unit_weight=20.0, tie=None):
    """N and M/d of each joint and course, as rows on (H at the crown, its moment about the origin, T, 1).

    The origin lies at the middle of the springing line. The wall's top is the end of the extrados.
    """
    radius = span**2 / (8 * rise) + rise / 2
    outer, centre = radius + depth, rise - radius
    angles = np.linspace(0, np.arcsin(span / 2 / radius), 400)
    weight = unit_weight * (outer**2 - radius**2) / 2 * angles
    moment = unit_weight * (outer**3 - radius**3) / 3 * (1 - np.cos(angles))  # the weight times its x
    x, y = (radius + depth / 2) * np.sin(angles), centre + (radius + depth / 2) * np.cos(angles)
    zero, one = 0 * x, 1 + 0 * x
    normals = [np.column_stack([np.cos(angles), zero, zero, weight * np.sin(angles)])]
    moments = [np.column_stack([-y, one, zero, moment - weight * x]) / depth]

    run, top = depth * np.sin(angles[-1]), depth * np.cos(angles[-1])
    levels = np.append(np.linspace(0, -height, 49), [] if tie is None else [tie])
    body, notch = unit_weight * wall * (top - levels), unit_weight * run * top / 2
    load = weight[-1] + body - notch
    about_middle = moment[-1] - weight[-1] * (span + wall) / 2 - notch * (run / 3 - wall / 2)
    zero, one = 0 * levels, 1 + 0 * levels
    pull = zero if tie is None else -np.maximum(tie - levels, 0)
    normals.append(np.column_stack([zero, zero, zero, load]))
    moments.append(np.column_stack([-levels, one, pull, about_middle * one]) / wall)
    return np.vstack(normals), np.vstack(moments)


def thrust(rows, share, sign=1, pull=(0, 0)):
    """The least (1) or greatest (-1) H within this central share, or None."""
    normal, moment = rows
    limits = np.vstack([moment - share / 2 * normal, -moment - share / 2 * normal])
    found = linprog([sign, 0, 0], limits[:, :3], -limits[:, 3], bounds=[(0, 1e6), (None, None), pull])
    return found.x[0] if found.status == 0 else None


def factor(rows, pull=(0, 0)):
    low, high = 0.0, 16.0
    for _ in range(24):
        middle = (low + high) / 2
        low, high = (middle, high) if thrust(rows, middle, pull=pull) is None else (low, middle)
    return 1 / high
