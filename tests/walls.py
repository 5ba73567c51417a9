"""Walls of bricks, and Livesley's linear program for them, written down plainly. It shares nothing with the package."""

from itertools import pairwise

import numpy as np
import shapely
from scipy.optimize import linprog
from scipy.sparse import lil_matrix


def brick_wall(courses, bricks):
    """In stretcher bond, of bricks of 0.4 by 0.175 m."""
    found = []
    for course in range(courses):
        ends = np.unique(np.clip(0.4 * np.arange(bricks + 2) - 0.2 * (course % 2), 0, 0.4 * bricks).round(9))
        levels = round(0.175 * course, 9), round(0.175 * (course + 1), 9)
        found += [shapely.box(left, levels[0], right, levels[1]) for left, right in pairwise(ends)]
    return found


def plain_program(bricks, friction):
    """The arguments of linprog. Each contact has a normal force at each end, and a shear. The factor comes last."""
    bodies = [*bricks, shapely.box(-100, -1, 100, 0)]
    pairs = [(a, b) for a, b in shapely.STRtree(bodies).query(bodies, predicate="touches").T if a < b]
    contacts = [(a, b, edge) for a, b in pairs if (edge := bodies[a] & bodies[b]).length > 1e-9]
    centres = shapely.get_coordinates(shapely.centroid(bodies))
    balance, cone = (lil_matrix((rows, 3 * len(contacts) + 1)) for rows in (3 * len(bricks), 2 * len(contacts)))
    for i, (a, b, edge) in enumerate(contacts):
        ends = np.reshape(edge.bounds, (2, 2))
        along = (ends[1] - ends[0]) / edge.length
        normal = along[::-1] * np.sign(along[::-1] @ (centres[b] - centres[a]))
        for column, (point, force) in enumerate([(ends[0], normal), (ends[1], normal), (ends[0], along)], 3 * i):
            for body, sign in ((a, -1), (b, 1)):
                if body < len(bricks):
                    x, y = point - centres[body]
                    balance[3 * body : 3 * body + 3, column] = (
                        sign * np.array([[*force, x * force[1] - y * force[0]]]).T
                    )
        cone[2 * i : 2 * i + 2, 3 * i : 3 * i + 3] = [[-friction, -friction, 1], [-friction, -friction, -1]]
    weights = shapely.area(bricks)
    balance[::3, -1] = weights[:, None]
    return {
        "c": np.append(np.zeros(3 * len(contacts)), -1),
        "A_ub": cone.tocsr(),
        "b_ub": np.zeros(2 * len(contacts)),
        "A_eq": balance.tocsr(),
        "b_eq": np.outer(weights, [0, 1, 0]).ravel(),
        "bounds": [(0, None), (0, None), (None, None)] * len(contacts) + [(0, None)],
    }


def plain_tilt(bricks, friction):
    return -linprog(**plain_program(bricks, friction)).fun
