"""The checks that a model asks for in its [[check]] tables, each under its own combinations of loads."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from graphostatik.geometry.plane import finite
from graphostatik.kinds.arch.checks.herzog import herzog_check
from graphostatik.kinds.arch.checks.ring import at_joint, eccentricity, edge_stress, missing, sliding, where
from graphostatik.kinds.arch.model import checks as tables
from graphostatik.kinds.arch.model.lines import LIMIT_STATES, Line
from graphostatik.kinds.arch.model.material import Masonry
from graphostatik.kinds.arch.solving.finder import Finder
from graphostatik.kinds.arch.solving.thrust_line import ThrustLine
from graphostatik.masonry.check import Check
from graphostatik.phrase import Phrase, phrase

# Piehler's Table 15: the gaping depth over the joint's, under frequent and quasi-permanent load.
GAPING = {"a1": (1 / 2, 0.0), "a2": (3 / 4, 1 / 4), "b": (3 / 4, None)}
LEAST_ECCENTRICITY = 0.05  # of the depth, in EN 1996-1-1
Judge = Callable[[str, ThrustLine], Check]


def strength_working(masonry: Masonry, *, design: bool = True) -> tuple[Phrase, ...]:
    values = masonry.model_dump() | {"fk": masonry.characteristic, "fd": masonry.design}
    derived = (Phrase("fk-working", values),) if masonry.fb else ()
    if not design:
        return derived
    return (Phrase("fd-given", values),) if masonry.strength else (*derived, Phrase("fd-working", values))


def beyond_formula(masonry: Masonry, *, design: bool = True) -> Phrase | None:
    """The limits of the formula for f_k, with general-purpose mortar."""
    used = masonry.fb and masonry.fm and not (design and masonry.strength)
    return (
        phrase("beyond-fk")
        if used and ((masonry.fb or 0) > 75 or (masonry.fm or 0) > min(20, 2 * (masonry.fb or 0)))
        else None
    )


def _en1996(masonry: Masonry, rule: str, line: ThrustLine) -> Check:
    sections, width = line.sections, line.loading.vault.model.arch.width
    reduction = 1 - 2 * np.maximum(np.abs(sections.share), LEAST_ECCENTRICITY)
    resistance = np.fmax(reduction, 0) * sections.ring.depth * width * 1000 * (masonry.design or 0)
    joint = line.greatest(sections.forces[0] / np.where(resistance > 0, resistance, np.nan))
    values = at_joint(line, joint) | {"phi": finite(reduction[joint]), "fd": masonry.design}
    values["ei"] = finite((1 - reduction[joint]) / 2 * sections.ring.depth[joint])
    normal = float(sections.forces[0, joint])
    return Check(rule, normal if normal > 0 else None, float(resistance[joint]), "kN", values, (where(line, joint),))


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


def _plan(table: tables.Check, masonry: Masonry) -> Iterator[tuple[str, float, float, Judge]]:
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
        for dead in dict.fromkeys((1.0, table.gamma_G)):
            yield judges[table.type][0], dead, table.gamma_Q, judges[table.type][1]


def bounding(request: Line) -> bool:
    """Whether it touches the edge by definition."""
    return request.type in LIMIT_STATES or (
        request.type in ("min", "max") and request.within == "ring" and not request.crushing
    )


@dataclass(frozen=True)
class Examiner:
    finder: Finder

    def checks(self, table: tables.Check, requests: list[Line]) -> Iterator[Check]:
        """For each rule and combination, the worst of the requested lines."""
        masonry = self.finder.vault.model.masonry
        if table.type == "herzog":
            check = herzog_check(self.finder.vault)
            lead = strength_working(masonry, design=False)
            yield replace(
                check, before=lead + check.before, beyond=check.beyond or beyond_formula(masonry, design=False)
            )
            return
        for rule, dead, live, judge in _plan(table, masonry):
            found = [self._judged(rule, request, dead, live, judge) for request in requests]
            check = max(found, key=lambda check: (not check.beyond, round(check.utilisation, 6)))
            if table.type in tables.ULTIMATE:
                check = replace(check, dead=dead)
            if (design := table.type in tables.AGAINST_CRUSHING) or rule == "service stress":
                lead, beyond = strength_working(masonry, design=design), beyond_formula(masonry, design=design)
                check = replace(check, before=lead + check.before, beyond=check.beyond or beyond)
            yield check

    def _judged(self, rule: str, request: Line, dead: float, live: float, judge: Judge) -> Check:
        if bounding(request):
            return Check(rule, None, None, beyond=phrase("bounding-line", name=request.key), line=request.key)
        cases = self.finder.vault.model.cases[1:]
        cases = [case for case in cases if (request.factors or {}).get(case)] or cases
        combined = request.replace(factors={"dead": dead} | dict.fromkeys(cases, live))
        if request.type == "given" and self.finder.loading(combined).key != self.finder.loading(request).key:
            return Check(rule, None, None, beyond=phrase("other-loads", name=request.key), line=request.key)
        line = self.finder.find(combined)
        return replace(judge(rule, line), line=line.name) if isinstance(line, ThrustLine) else missing(rule, line, None)
