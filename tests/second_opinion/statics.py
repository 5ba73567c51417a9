"""Rigid bodies with dry joints, as one linear program. Each joint has a push at either end, and one shear."""

import math
from collections import defaultdict

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import coo_matrix

GROUND = -1
TANGENTS = 12


def area_and_centroid(outline):
    x, y = np.asarray(outline, dtype=float).T
    x0, y0 = x[0], y[0]
    x, y = x - x0, y - y0
    xn, yn = np.roll(x, -1), np.roll(y, -1)
    cross = x * yn - xn * y
    twice = cross.sum()
    if twice == 0:
        return 0.0, (x0, y0)
    return abs(twice) / 2, (x0 + (x + xn) @ cross / (3 * twice), y0 + (y + yn) @ cross / (3 * twice))


def entries(body, point, force):
    """What a force adds to the three equations of a body, as (row, value)."""
    if body == GROUND:
        return []
    moment = point[0] * force[1] - point[1] * force[0]
    return [(3 * body, force[0]), (3 * body + 1, force[1]), (3 * body + 2, moment)]


class Bodies:
    """A structure. Its loads are kept by case; the case `tilt` is 1 g on all dead weight, towards +x."""

    def __init__(self, strength=None):
        self.count = 0
        self.joints, self.links = [], []
        self.loads = defaultdict(lambda: defaultdict(float))
        self.strength = strength and 1000 * strength

    def body(self):
        self.count += 1
        return self.count - 1

    def load(self, body, point, force, case="dead"):
        for row, value in entries(body, point, force):
            self.loads[case][row] += value

    def weigh(self, body, point, weight):
        self.load(body, point, (0, -weight))
        self.load(body, point, (weight, 0), "tilt")

    def stone(self, outline, weight_per_area):
        body = self.body()
        area, centroid = area_and_centroid(outline)
        self.weigh(body, centroid, area * weight_per_area)
        return body

    def joint(self, first, second, p, q, friction_angle, width):
        """A joint from p to q. Seen that way, `second` lies on the left."""
        self.joints.append((first, second, np.array(p, float), np.array(q, float), friction_angle, width))

    def link(self, forces, low, high):
        """Forces, each (body, point, vector), that share one unknown factor between two limits."""
        self.links.append((forces, low, high))

    def vector(self, factors):
        total = np.zeros(3 * self.count)
        for case, factor in factors.items():
            for row, value in self.loads.get(case, {}).items():
                total[row] += factor * value
        return total


class Program:
    """The states of some bodies. `share` narrows each joint; `ease` scales joints, friction and strength alike."""

    def __init__(self, bodies, sliding=True, crushing=True, share=1.0, ease=1.0):
        self.bodies = bodies
        equations, limits, self.room, self.bounds = [], [], [], []

        def unknown(forces, low, high):
            equations.extend((row, len(self.bounds), value) for force in forces for row, value in entries(*force))
            self.bounds.append((low, high))

        def limit(coefficients, room):
            limits.append((len(self.bounds) - 3, *coefficients))
            self.room.append(room)

        for first, second, p, q, angle, width in bodies.joints:
            depth = float(np.hypot(*(q - p)))
            (tx, ty), (mx, my) = ((q - p) / depth).tolist(), ((p + q) / 2).tolist()
            arm = depth / 2 * ease * share
            for offset, (fx, fy), low in ((-arm, (-ty, tx), 0), (arm, (-ty, tx), 0), (0, (tx, ty), None)):
                point = (mx + offset * tx, my + offset * ty)
                unknown([(second, point, (fx, fy)), (first, point, (-fx, -fy))], low, None)
            if sliding:
                mu = math.tan(math.radians(angle)) * ease
                limit((-mu, -mu, 1), 0)
                limit((-mu, -mu, -1), 0)
            if crushing and bodies.strength:
                for slope, room in stress_tangents(depth * ease, width * bodies.strength * ease):
                    limit((arm - slope, -arm - slope, 0), room)
                    limit((-arm - slope, arm - slope, 0), room)
        for link in bodies.links:
            unknown(*link)
        self.equations = sparse(*np.transpose(equations), (3 * bodies.count, len(self.bounds) + 1))
        limits = np.reshape(limits, (-1, 4))
        rows, columns = np.arange(len(limits)).repeat(3), (limits[:, :1] + np.arange(3)).ravel()
        self.limits = sparse(rows, columns, limits[:, 1:].ravel(), (len(limits), len(self.bounds) + 1))

    def greatest(self, fixed, growing=None, cap=1e4):
        """The greatest factor, up to `cap`, on the growing loads. None if there is no state at any factor."""
        last, equations = len(self.bounds), self.equations
        if growing:
            rows = np.arange(equations.shape[0])
            equations = equations + sparse(rows, 0 * rows + last, self.bodies.vector(growing), equations.shape)
        for method in ("highs-ds", "highs-ipm"):
            found = linprog(
                np.r_[np.zeros(last), -1.0 if growing else 0.0],
                self.limits,
                np.array(self.room, float),
                equations,
                -self.bodies.vector(fixed),
                [*self.bounds, (0, cap)],
                method=method,
            )
            if found.status in (0, 2):
                return found.x[-1] if found.status == 0 else None
        raise Undecided(found.message)

    def stands(self, factors):
        return self.greatest(factors) is not None


class Undecided(Exception):
    """scipy found neither a state nor a proof that there is none."""


def stress_tangents(depth, capacity):
    """Lines |M| <= slope N + room round the forces whose linear stress, without tension, is within the strength."""
    yield -depth / 6, capacity * depth**2 / 6
    for normal in (capacity * depth / 2 * (k / TANGENTS) ** 1.5 for k in range(1, TANGENTS)):
        yield depth / 2 - 4 * normal / (3 * capacity), 2 * normal**2 / (3 * capacity)


def sparse(rows, columns, values, shape):
    return coo_matrix((values, (rows.astype(int), columns.astype(int))), shape)
