"""A dome on its drum. All lunes together are one half arch, in which x is the radius and the hoops push outwards."""

from itertools import pairwise

import numpy as np

from .rings import faces
from .statics import GROUND, Bodies, area_and_centroid

COURSES = 40


def revolve(bodies, body, outline, unit_weight):
    """Weighs a convex outline that is turned round the axis. The sides' middles are exact for each triangle."""
    for p, q in pairwise(outline[1:]):
        corners = np.array([outline[0], p, q], float)
        area, _ = area_and_centroid(corners)
        for point in (corners + np.roll(corners, 1, axis=0)) / 2:
            bodies.weigh(body, point, 2 * np.pi * point[0] * area / 3 * unit_weight)


def dome(model):
    shell, drum = model["dome"], model["drum"]
    bodies, friction, radius = Bodies(), model.get("masonry", {}).get("friction_angle", 35), shell["span"] / 2
    fine = np.linspace(0.5, 1, 1001)
    first = np.interp(shell.get("oculus", 0) / 2, faces(shell, fine, (-radius, 0))[0][:, 0], fine)
    inner, outer = faces(shell, np.linspace(first, 1, COURSES + 1), (-radius, 0))
    middle = (inner + outer) / 2
    courses = [bodies.body() for _ in range(COURSES + 1)]  # the last is the drum's head
    for i, body in enumerate(courses[:-1]):
        revolve(bodies, body, [inner[i], inner[i + 1], outer[i + 1], outer[i]], shell["unit_weight"])
        bodies.joint(body, courses[i + 1], outer[i + 1], inner[i + 1], friction, 1)
        (a, ya), (b, yb) = outer[i : i + 2]
        pressure = sum(load["value"] for load in model.get("load", []))
        pressure += sum(f["unit_weight"] * max(f["top"] - (ya + yb) / 2, 0) for f in model.get("fill", []))
        bodies.weigh(body, (2 / 3 * (b**3 - a**3) / (b**2 - a**2), ya), np.pi * (b**2 - a**2) * pressure)
        if i == 0:
            for point in (inner[0], outer[0]):
                bodies.link([(body, point, (1, 0))], 0, None)
        elif shell.get("hoops", True):
            bodies.link([(body, (middle[i] + middle[i + 1]) / 2, (1, 0))], 0, None)
    bodies.weigh(courses[0], middle[0], shell.get("lantern", 0))

    head, (edge, seat), face = courses[-1], outer[-1], radius + drum["thickness"]
    weight = drum.get("unit_weight", shell["unit_weight"])
    revolve(bodies, head, [(radius, 0), (face, 0), (face, seat), (edge, seat)], weight)
    top = drum.get("top", seat)
    revolve(bodies, head, [(edge, seat), (face, seat), (face, top), (edge, top)], weight)
    bodies.weigh(head, ((edge + face) / 2, top), drum.get("load", 0))
    if tie := model.get("tie"):
        bodies.link([(head, middle[-1], (-2 * np.pi, 0))], tie.get("force", 0), tie.get("force", tie.get("strength")))
    weight *= 1 - drum.get("openings", 0)
    over, angle = head, drum.get("friction_angle", 30)
    for high, low in pairwise(np.linspace(0, -drum["height"], 9)):
        under = bodies.body()
        revolve(bodies, under, [(radius, low), (face, low), (face, high), (radius, high)], weight)
        bodies.joint(under, over, (radius, high), (face, high), angle, 1)
        over = under
    bodies.joint(GROUND, over, (radius, low), (face, low), angle, 1)
    return bodies
