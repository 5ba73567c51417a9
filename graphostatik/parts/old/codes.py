"""The checks that a model asks for in its [[check]] tables, each under its own combinations of loads."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from graphostatik.assessment.check import Check
from graphostatik.geometry.plane import Array, finite
from graphostatik.masonry.structure import KN_PER_MN
from graphostatik.parts.check import table as tables
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.material import Masonry
from graphostatik.parts.old.ring import at_joint, eccentricity, edge_stress, sliding, where
from graphostatik.parts.old.shear import joint_shear
from graphostatik.phrase import Phrase, phrase

# Piehler's Table 15: the gaping depth over the joint's, under frequent and quasi-permanent load.
GAPING = {"a1": (1 / 2, 0.0), "a2": (3 / 4, 1 / 4), "b": (3 / 4, None)}
LEAST_ECCENTRICITY = 0.05  # of the depth, in EN 1996-1-1
SMALL_SECTION = 0.1  # m²; below it f_d is reduced (EN 1996-1-1, 6.1.2.1)
Judge = Callable[[str, ThrustLine], Check]


def strength_working(masonry: Masonry, *, design: bool = True) -> tuple[Phrase, ...]:
    values = masonry.model_dump() | {"fk": masonry.characteristic, "fd": masonry.design}
    derived: tuple[Phrase, ...] = ()
    if masonry.counted:
        unit, mortar = masonry.counted
        derived = (Phrase("fk-working", values | {"fb": unit, "fm": mortar}),)
        if (unit, mortar) != (masonry.fb, masonry.fm):
            derived = (Phrase("fk-capped", values | {"unit": unit, "mortar": mortar}), *derived)
    if not design:
        return derived
    return (Phrase("fd-given", values),) if masonry.strength else (*derived, Phrase("fd-working", values))


def reduced_strength(masonry: Masonry, area: Array) -> Array:
    """f_d in joints of these areas."""
    return (masonry.design or 0) * np.where(area < SMALL_SECTION, 0.7 + 3 * area, 1)


def _en1996(masonry: Masonry, rule: str, line: ThrustLine) -> Check:
    """The loaded area is the whole joint: its depth times the ring's `width`."""
    sections = line.sections
    area = sections.ring.depth * line.loading.vault.model.arch.width
    strength = reduced_strength(masonry, area)
    reduction = 1 - 2 * np.maximum(np.abs(sections.share), LEAST_ECCENTRICITY)
    resistance = np.fmax(reduction, 0) * area * KN_PER_MN * strength
    joint = line.greatest(sections.forces[0] / np.where(resistance > 0, resistance, np.nan))
    values = at_joint(line, joint) | {"phi": finite(reduction[joint]), "fd": float(strength[joint])}
    values["ei"] = finite((1 - reduction[joint]) / 2 * sections.ring.depth[joint])
    before = [where(line, joint)]
    if area[joint] < SMALL_SECTION:
        before.append(Phrase("small-section", values | {"A": float(area[joint]), "whole": masonry.design}))
    normal = float(sections.forces[0, joint])
    return Check(rule, normal if normal > 0 else None, float(resistance[joint]), "kN", values, tuple(before))


def _stress_block(masonry: Masonry, rule: str, line: ThrustLine) -> Check:
    sections, width = line.sections, line.loading.vault.model.arch.width
    room = sections.ring.depth / 2 - sections.forces[0] / (2000 * (masonry.design or 0) * width)
    joint = line.greatest(np.abs(sections.eccentricity) / np.where(room > 0, room, np.nan))
    values = at_joint(line, joint) | {"fd": masonry.design}
    return Check(
        rule, finite(abs(sections.eccentricity[joint])), float(room[joint]), "m", values, (where(line, joint),)
    )


def _mortar(masonry: Masonry, poisson: float, rule: str, line: ThrustLine) -> Check:
    check = edge_stress(rule, line, 0.6 * (masonry.fm or 0) * (1 + 0.554 * poisson))
    return replace(
        check, values={"fm": masonry.fm, "nu": poisson}, beyond=phrase("beyond-poisson") if poisson > 0.25 else None
    )


def _gaping(category: str, limit: float, rule: str, line: ThrustLine) -> Check:
    joint = line.worst_joint
    state, values = line.joint(joint), at_joint(line, joint) | {"category": category.upper(), "share": limit}
    return Check(rule, state.gap, limit * state.depth, "m", values, (where(line, joint),))


def plan(table: tables.Check, masonry: Masonry) -> Iterator[tuple[str, float, float, Judge]]:
    """Each rule, with its factors on dead and live load."""
    if table.type == "kern":
        yield "first kern", 1, 0, partial(eccentricity, limit=1 / 6)
        yield "second kern", 1, 1, partial(eccentricity, limit=1 / 3)
    elif table.type == "mortar":
        yield "mortar stress", 1, 1, partial(_mortar, masonry, table.poisson)
        if masonry.characteristic:
            yield "service stress", 1, 1, partial(edge_stress, limit=masonry.characteristic)
    elif table.category:
        for rule, live, limit in zip(
            ("frequent", "permanent"), (table.psi1, table.psi2), GAPING[table.category], strict=True
        ):
            if limit is not None:
                yield f"{rule} gaping", 1, live or 0, partial(_gaping, table.category, limit)
    else:
        judges: dict[str, tuple[str, Judge]] = {
            "en1996": ("en1996", partial(_en1996, masonry)),
            "stress-block": ("stress block", partial(_stress_block, masonry)),
            "edge-stress": ("edge stress", partial(edge_stress, limit=masonry.design)),
            "sliding": ("design sliding", partial(sliding, friction=masonry.friction_angle)),
        }
        rules = [judges[table.type]]
        if table.type == "en1996":
            rules.append(("en1996 shear", partial(joint_shear, masonry)))
        for rule, judge in rules:
            for dead in dict.fromkeys((1.0, table.gamma_G)):
                yield rule, dead, table.gamma_Q, judge
