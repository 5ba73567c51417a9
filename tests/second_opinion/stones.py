"""Stones that are typed in as `[[block]]`, and the joints where their edges meet."""

import numpy as np

from .statics import GROUND, Bodies

TOUCH = 1e-6


def join(bodies, placed, friction, width):
    """Adds a joint wherever two edges lie against each other. Each of `placed` is (body, anticlockwise outline)."""
    owner = np.concatenate([[body] * len(outline) for body, outline in placed])
    start = np.concatenate([outline @ [1, 1j] for _, outline in placed])
    end = np.concatenate([np.roll(outline @ [1, 1j], -1) for _, outline in placed])
    for body, p, q in zip(owner, start, end, strict=True):
        along = (q - p) / abs(q - p)
        near, far = (end - p) / along, (start - p) / along
        low, high = np.maximum(near.real, 0), np.minimum(far.real, abs(q - p))
        meets = (owner < body) & (abs(near.imag) < TOUCH) & (abs(far.imag) < TOUCH) & (high - low > TOUCH)
        for i in np.flatnonzero(meets):
            a, b = p + low[i] * along, p + high[i] * along
            bodies.joint(int(owner[i]), int(body), (a.real, a.imag), (b.real, b.imag), friction, width)


def blocks(model):
    masonry, width = model.get("masonry", {}), model["blocks"].get("width", 1)
    bodies, placed = Bodies(masonry.get("strength")), []
    for block in model["block"]:
        outline = np.array(block["outline"], float)
        weight = block.get("unit_weight", model["blocks"]["unit_weight"]) * width
        placed.append((GROUND if block.get("fixed") else bodies.stone(outline, weight), outline))
    join(bodies, placed, masonry.get("friction_angle", 35), width)

    def holding(point):
        """The convex stone that has this point."""
        for body, outline in placed:
            corners = outline @ [1, 1j]
            if (((complex(*point) - corners) / (np.roll(corners, -1) - corners)).imag > -TOUCH).all():
                return body
        raise ValueError(f"no stone at {point}")

    for load in model.get("load", []):
        bodies.load(holding(load["at"]), load["at"], load["vector"], load.get("case", "live"))
    for tie in model.get("tie", []):
        along = np.subtract(tie["to"], tie["from"]) / np.hypot(*np.subtract(tie["to"], tie["from"]))
        pair = [(holding(tie["from"]), tie["from"], along), (holding(tie["to"]), tie["to"], -along)]
        bodies.link(pair, tie.get("force", 0), tie.get("force", tie.get("strength")))
    return bodies
