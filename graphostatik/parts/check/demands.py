"""From the [[check]] tables of a model to what the assessment must find."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from graphostatik.assessment.check import Check, most_used
from graphostatik.assessment.formulas import eccentricity, sliding
from graphostatik.assessment.problem import CheckedLine, Demand, Judge
from graphostatik.assessment.solution import Aim
from graphostatik.errors import ModelError
from graphostatik.input.table import Mistake
from graphostatik.parts.check import table as tables
from graphostatik.parts.check.formulas import (
    capacities,
    design_stress,
    en1996,
    gaping,
    mortar_stress,
    service_stress,
    shear,
    stress_block,
)
from graphostatik.parts.check.herzog import NO_RING, herzog_check
from graphostatik.parts.material import Masonry
from graphostatik.parts.ring.vault import Vault

# Piehler's Table 15: the gaping depth over the joint's, under frequent and quasi-permanent load.
GAPING = {"a1": (1 / 2, 0.0), "a2": (3 / 4, 1 / 4), "b": (3 / 4, None)}
# The lines on which a rule is checked: for the name that a table gives, and for whether the rule limits a stress.
LinesFor = Callable[[str, bool], Sequence[CheckedLine]]


def demands(
    asked: Sequence[tables.Check], masonry: Masonry, lines_for: LinesFor, rings: Sequence[Vault] = ()
) -> list[Demand | Check]:
    """One demand for each combination of each table. Herzog's formula is worked for the single `rings`."""
    found: list[Demand | Check] = []
    for number, table in enumerate(asked, 1):
        if table.type == "herzog":
            found.append(most_used(map(herzog_check, rings)) if rings else NO_RING)
        for judges, aim, dead, live in _combinations(table, masonry):
            of_stress = aim in (Aim.EDGE_STRESS, Aim.STRESS_BLOCK)
            try:
                lines = {rule: lines_for(table.line, of_stress and "shear" not in rule) for rule in judges}
            except Mistake as mistake:
                raise ModelError((f"check[{number}].line", str(mistake))) from None
            ultimate = table.type in tables.ULTIMATE
            found.append(Demand(judges, aim, dead, live, lines, ultimate, capacities(table.type, masonry)))
    return found


def _combinations(table: tables.Check, masonry: Masonry) -> Iterator[tuple[dict[str, Judge], Aim, float, float]]:
    """The rules that one state must pass, with their aim and their factors on dead and live load."""
    judges: dict[str, Judge]
    if table.type == "kern":
        for rule, live, limit in (("first kern", 0, 1 / 6), ("second kern", 1, 1 / 3)):
            yield {rule: partial(eccentricity, rule, limit=limit)}, Aim.ECCENTRICITY, 1, live
    elif table.type == "mortar":
        judges = {"mortar stress": partial(mortar_stress, masonry, table.poisson)}
        if masonry.characteristic:
            judges["service stress"] = partial(service_stress, masonry)
        yield judges, Aim.EDGE_STRESS, 1, 1
    elif table.category:
        frequent, permanent = GAPING[table.category]
        for rule, psi, share in (
            ("frequent gaping", table.psi1, frequent),
            ("permanent gaping", table.psi2, permanent),
        ):
            if share is not None:
                yield {rule: partial(gaping, rule, table.category, share)}, Aim.ECCENTRICITY, 1, psi or 0
    elif table.type in tables.ULTIMATE:
        judges, aim = _ultimate(table.type, masonry)
        for dead in dict.fromkeys((1.0, table.gamma_G)):
            yield judges, aim, dead, table.gamma_Q


def _ultimate(name: str, masonry: Masonry) -> tuple[dict[str, Judge], Aim]:
    if name == "en1996":
        return {"en1996": partial(en1996, masonry), "en1996 shear": partial(shear, masonry)}, Aim.STRESS_BLOCK
    if name == "stress-block":
        return {"stress block": partial(stress_block, masonry)}, Aim.STRESS_BLOCK
    if name == "edge-stress":
        return {"edge stress": partial(design_stress, masonry)}, Aim.EDGE_STRESS
    return {"design sliding": partial(sliding, "design sliding")}, Aim.FRICTION
