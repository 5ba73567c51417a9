"""Sliding and crushing in the joints of a ring, which need no [[check]] table."""

from collections.abc import Iterator
from dataclasses import replace

from graphostatik.assessment.check import Check
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.material import Masonry
from graphostatik.parts.old.codes import strength_working
from graphostatik.parts.old.ring import edge_stress, sliding
from graphostatik.parts.ring.loading import known_strength
from graphostatik.phrase import phrase


def joint_checks(masonry: Masonry, line: ThrustLine) -> Iterator[Check]:
    """Sliding, and the stress if any strength is known."""
    check = sliding("sliding", line, masonry.friction_angle)
    yield replace(check, before=(*check.before, phrase("kept-from-sliding"))) if line.request.sliding else check
    if strength := known_strength(masonry):
        check = edge_stress("stress", line, strength)
        yield strength_check(replace(check, before=(*check.before, phrase("lower-bound"))), masonry)


def strength_check(check: Check, masonry: Masonry) -> Check:
    """With the working of the strength, which is the characteristic one if there is no other."""
    lead = () if masonry.strength else strength_working(masonry, design=bool(masonry.design))
    return replace(check, before=lead + check.before, values={**check.values, "index": "d" if masonry.design else "k"})
