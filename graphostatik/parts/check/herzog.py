"""Herzog's approximation of the live load that a circular arch can carry on one half (Göstl 4.1.5 and 5.1.2.1)."""

import math

from graphostatik.assessment.check import Check
from graphostatik.parts.ring.loading import Loading
from graphostatik.parts.ring.vault import Vault
from graphostatik.phrase import phrase

SAFETY = 3.5
NO_RING = Check("herzog", None, None, "kN/m", beyond=phrase("not-a-ring"))


def herzog(
    span: float, rise: float, radius: float, depth: float, width: float, dead: float, strength: float
) -> dict[str, float]:
    """The load `pu` in kN/m at which the field, 3/16 of the span from the crown, crushes; and its steps."""
    cosine = math.sqrt(1 - (3 * span / (16 * radius)) ** 2)
    normal, moment = span**2 / (8 * rise * cosine), 9 * span**2 / 1024  # for each kN/m
    ultimate = (1000 * strength * width * depth - dead * normal) / (normal / 2 + 6 * moment / depth)
    return {"cosine": cosine, "normal": normal, "moment": moment, "pu": ultimate, "pg": ultimate / SAFETY}


def herzog_check(vault: Vault) -> Check:
    model, axis = vault.model, vault.ring.centre
    live = [load for load in model.load if load.case != "dead"]
    if (
        model.arch.shape not in ("semicircular", "segmental")
        or model.arch.right_springing
        or model.arch.height > model.arch.span / 2
    ):
        return Check("herzog", None, None, "kN/m", beyond=phrase("not-circular"))
    if any(load.type == "point" for load in live):
        return Check("herzog", None, None, "kN/m", beyond=phrase("not-uniform"))
    span, rise = float(axis[-1, 0] - axis[0, 0]), float(axis[vault.crown, 1] - axis[0, 1])
    given = {
        "span": span,
        "rise": rise,
        "radius": span**2 / (8 * rise) + rise / 2,
        "depth": float(vault.ring.depth.min()),
    }
    given |= {
        "width": model.arch.width,
        "dead": Loading(vault, {"dead": 1}).weight / span,
        "strength": model.masonry.characteristic or 0,
    }
    found = herzog(**given)
    edges = [load.extent[0] for load in live]
    totals = [sum(load.value for load in live if load.extent[0] <= x < load.extent[1]) for x in edges]
    greatest = max(totals, default=0.0)
    return Check(
        "herzog", greatest * model.arch.width, found["pg"], "kN/m", given | found, model.masonry.working(design=False)
    )
