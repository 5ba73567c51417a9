"""A row of cross vaults on two walls, as one plane arch that is cut by upright planes.

The force in a cut may lie anywhere between the groin's intrados and the crown's extrados. That is more hopeful than
slices are, but nearly right where the walls give way.
"""

import numpy as np

from .rings import faces
from .statics import GROUND, Bodies
from .walls import Wall

CUTS, GRID = 30, 8
ROUGH = 89


def levels(profile, x):
    """The levels of intrados and extrados over x."""
    return [np.interp(x, *face.T) for face in faces(profile, np.linspace(0, 1, 401))]


def bay(model):
    vault, supports, bodies = model["vault"], model["supports"], Bodies()
    a, b = vault["bay"]
    rise = vault.get("rise", a / 2)
    along = {**vault, "span": a}
    across = {**vault, "span": b, "rise": rise} | ({"shape": "elliptical"} if "rise" not in vault else {})
    shares = (np.arange(CUTS * GRID) + 0.5) / (CUTS * GRID)
    under, over = (
        np.maximum.outer(one, other)
        for one, other in zip(levels(along, a * shares), levels(across, b * shares), strict=True)
    )
    pressure = vault["unit_weight"] * (over - under) + sum(load["value"] for load in model.get("load", []))
    pressure += sum(fill["unit_weight"] * (fill["top"] - over).clip(0) for fill in model.get("fill", []))
    slabs = [bodies.body() for _ in range(CUTS)]
    for i, (x, weight) in enumerate(zip(a * shares, pressure.mean(axis=1) * a * b / len(shares), strict=True)):
        bodies.weigh(slabs[i // GRID], (x, 0), weight)
    for slab in slabs[CUTS // 2 - 1 : CUTS // 2 + 1]:
        bodies.weigh(slab, (a / 2, 0), vault.get("boss", 0) / 2)

    crown, heads = rise + vault["thickness"], []
    for table in supports["wall"]:
        sides = sorted((table["x"], table["x"] + table["thickness"] * (-1 if table["towards"] == "left" else 1)))
        own = {"height": -table["base"], "top": table["top"], "friction_angle": 35}
        bonded = [((0, 0), (0, table["top"]))]
        wall = Wall(bodies, own, *([(0, x)] for x in sides), bonded, vault["unit_weight"], table["width"])
        heads.append(wall.crest)
    row, cuts = [heads[0], *slabs, heads[1] if heads[1:] else GROUND], np.linspace(0, a, CUTS + 1)
    for first, second, x, low in zip(row, row[1:], cuts, levels(along, cuts)[0], strict=False):
        bodies.joint(first, second, (x, crown), (x, low), ROUGH, b)
    for load in supports.get("load", []):
        bodies.load(heads[0], load["at"], load["vector"])
    return bodies
