"""An abutment or a pier in level courses, with the fill on its top."""

from bisect import bisect_left
from itertools import pairwise

import numpy as np

from .statics import GROUND

HAIR = 1e-5
COURSES = 14


def outer_face(table, x, side):
    """The points (level, x) of a face that stands `thickness` from x, towards -x or +x."""
    thickness = table["thickness"]
    steps = thickness if isinstance(thickness, list) else [[0, thickness]]
    return [(level, x + side * value) for level, value in steps]


def ring_face(inner, outer):
    """The points (level, x) of a face that a springing joint cuts back."""
    return [(inner[1], inner[0]), (outer[1], outer[0])]


def x_at(face, y):
    return float(np.interp(y, *zip(*face, strict=True)))


class Wall:
    """The courses between two faces. Each seat is a springing joint, (inner, outer), beside which it is one piece."""

    def __init__(self, bodies, table, left, right, seats, unit_weight, width, marks=()):
        self.bodies, self.left, self.right, self.width = bodies, left, right, width
        self.base, self.top = -table["height"], table.get("top", max(outer[1] for _, outer in seats))
        self.friction = table.get("friction_angle", 30)
        self.edges = self.across(self.top + HAIR)
        haunches = [(inner[1], outer[1]) for inner, outer in seats]
        springing = min(low for low, _ in haunches)
        block = self.top - (self.edges[1] - self.edges[0])
        corners = {y for y, _ in left + right} | {y for haunch in haunches for y in haunch} | set(marks)
        levels = {self.base, block, block - 2 * HAIR} | {y + d for y in corners for d in (-HAIR, HAIR)}
        levels |= {*np.linspace(self.base, springing, COURSES, endpoint=False)}
        levels |= {*np.linspace(springing, self.top, COURSES // 2, endpoint=False)[1:]}
        self.beds = [
            y
            for y in sorted(levels)
            if self.base <= y < self.top - HAIR / 2
            and not any(low - HAIR / 2 < y < high + HAIR / 2 for low, high in haunches)
        ]
        self.courses = [bodies.body() for _ in self.beds]
        for y, under, over in zip(self.beds, [GROUND, *self.courses], self.courses, strict=False):
            a, b = self.across(y)
            bodies.joint(under, over, (a, y), (b, y), self.friction, width)
        cuts = sorted({*self.beds, self.top} | {y for y in corners if self.base < y < self.top})
        for low, high in pairwise(cuts):
            for y in (low + high) / 2 + (high - low) * np.array([-1, 1]) / 12**0.5:  # Gauss's two points
                a, b = self.across(y)
                weight = (b - a) * (high - low) / 2 * width * table.get("unit_weight", unit_weight)
                bodies.weigh(self.at(y), ((a + b) / 2, y), weight)
        self.crest = self.courses[-1]
        highest = max(low for low, _ in haunches)
        self.haunch, self.under_the_block = self.at(highest), self.at(max(block - HAIR, highest))
        self.own_load = table.get("load", 0)

    def carry(self, point, weight, case="dead", push=0, distributed=False):
        """A load on the top. It is spread in the top block, and a distributed live load down to the haunch."""
        anchor = self.haunch if distributed and case != "dead" else self.under_the_block
        middle = (sum(self.edges) / 2, self.top)
        self.bodies.load(self.crest, middle, (0, -weight), case)
        self.bodies.load(anchor, middle, (0, weight), case)
        self.bodies.load(anchor, point, (push, -weight), case)
        if case == "dead":
            self.bodies.load(anchor, point, (weight, 0), "tilt")

    def across(self, y):
        return x_at(self.left, y), x_at(self.right, y)

    def at(self, y):
        """The body at a level."""
        return self.crest if y > self.top else self.courses[max(bisect_left(self.beds, y) - 1, 0)]

    def loosen_crest(self):
        """Makes the fill on the top a body of its own, which may tip or slide there."""
        self.crest = self.bodies.body()
        ends = [(x, self.top) for x in self.edges]
        self.bodies.joint(self.courses[-1], self.crest, *ends, self.friction, self.width)

    def retain(self, earth, towards):
        """Ground on the outer face, which presses towards -x or +x."""
        top = min(earth["top"], self.top)
        for low, high in pairwise([*(y for y in self.beds if y < top), top]):
            for y in (low + high) / 2 + (high - low) * np.array([-1, 1]) / 12**0.5:
                vertical = earth.get("surcharge", 0) + earth["unit_weight"] * (earth["top"] - y)
                force = towards * earth["coefficient"] * vertical * (high - low) / 2 * self.width
                self.bodies.load(self.at(y), (0, y), (force, 0))
