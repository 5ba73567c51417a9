"""The historical rules for the thickness of a vault and its abutments. They inform, and fail nothing."""

import math
from collections.abc import Iterator, Mapping

import numpy as np

from graphostatik.assessment.check import RuleOfThumb
from graphostatik.masonry.lines import through
from graphostatik.parts.ring.loading import Loading
from graphostatik.parts.ring.sections import Sections
from graphostatik.parts.ring.vault import Vault, build_vault
from graphostatik.parts.wall.abutment import AbutmentResult
from graphostatik.parts.wall.old_rules import blondel

COLUMN = {"brick": 50, "stone": 60}  # m of masonry that may press on the crown
GREAT_H, GREAT_N = 90, 114  # m² from which the thickness is proportional to the force
BRICKS = (0.12, 0.25, 0.38, 0.51, 0.64)  # from half a brick to two and a half
AUSTRIAN_BRICK = 0.29
MOST_TRIALS, SETTLED = 12, 0.002  # of Barkhausen's iteration; m by which its last two may differ


def scheffler_crown(thrust: float, material: str) -> float:
    """The crown's thickness in m, from H in m² of masonry (Barkhausen, Eq. 142 to 146)."""
    return (math.sqrt((180 - thrust) * thrust) if thrust < GREAT_H else thrust) / COLUMN[material]


def scheffler_springing(normal: float, material: str) -> float:
    """The springing's thickness in m, from N in m² of masonry (Eq. 148 to 151)."""
    if normal < GREAT_N:
        return math.sqrt((540 - normal) * normal) / (3 * COLUMN[material])
    return normal / {"brick": 72, "stone": 86}[material]


def least_thrust(vault: Vault) -> tuple[float, float] | None:
    """H, and N at the springing, in m² of masonry: the greatest that the crown's top needs to hold any part up."""
    loading, last = Loading(vault, dict.fromkeys(vault.model.cases, 1.0)), len(vault.ring.s) - 1
    rows = np.linspace(0, 0.9, 19)
    pairs = [
        [vault.ring.index(s * vault.ring.crown), vault.crown, vault.ring.index(1 - s * (1 - vault.ring.crown))]
        for s in rows
    ]
    tried = (through(loading.member, joints, (-0.5, 0.5, -0.5)) for joints in pairs)
    found = [reaction for reaction in tried if not isinstance(reaction, str)]
    if not found or (reaction := max(found, key=lambda forces: forces[0]))[0] <= 0:
        return None
    weight = vault.model.arch.unit_weight * vault.model.arch.width
    return float(reaction[0] / weight), max(float(Sections(loading, reaction).forces[0, [0, last]].max() / weight), 0)


def iterated(vault: Vault) -> list[float]:
    """Barkhausen's trials for a brick ring of even thickness: each is what the last one's thrust asks for."""
    model, trials = vault.model, [BRICKS[0]]
    while len(trials) < MOST_TRIALS and (len(trials) < 2 or abs(trials[-1] - trials[-2]) > SETTLED):
        arch = model.arch.model_copy(update={"thickness": trials[-1], "cuts": "joints", "voussoirs": None})
        forces = least_thrust(build_vault(model.model_copy(update={"arch": arch}), vault.curve.bare(), trial=True))
        if not forces:
            return []
        trials.append(scheffler_crown(forces[0], "brick"))
    return trials


def kolbitsch(span: float, *, semicircle: bool, heavy: bool) -> float | None:
    """The thickness in bricks (Göstl, Tables 3.1 and 3.2). As she does, we use the second for flatter vaults too."""
    if heavy:
        return next((bricks for most, bricks in ((5, 1.5), (9, 2.0), (10, 2.5)) if span <= most), None)
    return 0.5 if span <= 6.3 else 1.0 if semicircle else 1.5


def historical_rules(vault: Vault, walls: Mapping[str, AbutmentResult]) -> Iterator[RuleOfThumb]:
    arch, depths = vault.model.arch, vault.ring.depth
    span, ratio = arch.span, arch.height / arch.span
    crown, springing = float(np.interp(vault.ring.crown - 1e-6, vault.ring.s, depths)), float(depths[[0, -1]].min())
    semicircle = arch.shape in ("semicircular", "segmental") and abs(ratio - 0.5) < 0.01
    if forces := least_thrust(vault):
        thrust, normal = forces
        asked = {name: (scheffler_crown(thrust, name), scheffler_springing(normal, name)) for name in COLUMN}
        for material, (at_crown, at_springing) in asked.items():
            yield RuleOfThumb(
                f"scheffler crown, {material}",
                at_crown,
                crown,
                {"H": thrust},
                working="working" if thrust < GREAT_H else "great",
            )
            yield RuleOfThumb(
                f"scheffler springing, {material}",
                at_springing,
                springing,
                {"N": normal},
                working="working" if normal < GREAT_N else "great",
            )
        trials = iterated(vault)
        shown = dict(zip(("first", "second"), trials[1:] * 2, strict=False)) | {"count": max(len(trials) - 1, 0)}
        yield RuleOfThumb("barkhausen iteration", trials[-1] if trials else None, crown, shown)
        yield RuleOfThumb(
            "brick table",
            next((d for d in BRICKS if d >= max(asked["brick"])), None),
            crown,
            {"H": thrust, "N": normal},
        )
    rounded = semicircle or arch.shape in ("elliptical", "basket")
    for load, times in (("unloaded", 1), ("medium", 2), ("heavy", 4)):
        yield RuleOfThumb(f"rondelet, {load}", times * (0.01 * span + 0.08) if rounded else None, crown, {"l": span})
    yield RuleOfThumb("rondelet, brick", span / 36 if semicircle else None, crown, {"l": span})
    for load in ("ordinary", "heavy"):
        bricks = kolbitsch(span, semicircle=semicircle, heavy=load == "heavy") if 0 < ratio < 0.51 else None
        yield RuleOfThumb(f"kolbitsch, {load}", bricks and bricks * AUSTRIAN_BRICK, crown, {"bricks": bricks})
    radius = (span + crown) / 2
    yield RuleOfThumb("couplet", 0.096 * radius if semicircle else None, crown, {"R": radius})

    wall = min(walls.values(), key=lambda abutment: abutment.thickness, default=None)
    share = 1 / 6 if ratio > 0.51 else 1 / 5 if ratio > 0.49 else 1 / 4 if ratio >= 0.25 else 2 / 7
    tall = 7 / 6 if wall and wall.wall.table.height + arch.height + crown > 2.5 else 1.0
    yield RuleOfThumb(
        "abutment rule",
        share * span * tall,
        wall.thickness if wall else None,
        {"share": share, "l": span, "tall": tall},
    )
    if wall:
        yield RuleOfThumb("blondel", abs(float(blondel(wall.wall)[1, 0]) - wall.wall.foot), wall.thickness)
