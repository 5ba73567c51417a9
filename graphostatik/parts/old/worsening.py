"""The placing of the live load that is worst for one check, by trial.

The searches in `masonry.harm` find the worst situations for the limits of masonry. Buckling and the codes' formulas
have other limits, and their worst lies a little aside. Each trial is a whole solution, so they are made only for a
check that is used so far that they could change its verdict.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import TypeVar

from graphostatik.assessment.check import Check, most_used
from graphostatik.assessment.situation import AXLES, Stretch
from graphostatik.assessment.solution import AnyVerdict
from graphostatik.parts.old.situations import Factors, Situations

Place = TypeVar("Place")
CLOSE = 0.6  # the utilisation from which the trials are made
# Stretches, places of the heaviest axle, and the steps by which the worst are then moved; all as shares of the span.
STRETCHES = (
    *((0.0, 0.3), (0.0, 0.45), (0.0, 0.6), (0.1, 0.55), (0.3, 0.7)),
    *((0.7, 1.0), (0.55, 1.0), (0.4, 1.0), (0.45, 0.9), (0.15, 0.85)),
)
PLACES = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9)
STEPS = (0.08, 0.04, 0.02)


def at_its_worst(
    found: Check,
    situations: Situations[AnyVerdict],
    factors: Factors,
    ring: int,
    check_in: Callable[[AnyVerdict], Iterable[Check]],
) -> Check:
    """`found` is the worst so far. The load is moved on the ring at this place among the situations' vaults."""
    if not found.origin or not CLOSE < found.utilisation < math.inf:
        return found
    vault, placed = situations.vaults[ring], situations.arrangements_of(found.origin.case)

    def check_of(case: AnyVerdict | None) -> Check:
        return most_used([*(check_in(case) if case else ())] or [found])

    if (train := vault.model.moving_load) and factors.get(AXLES):
        (left, right), (distance, _) = vault.layers.extent, max(train.axles, key=lambda axle: axle[1])

        def under_the_train(share: float) -> Check:
            position = situations.origin(ring) + left + share * (right - left) + distance
            return check_of(situations.judged(tuple(one._replace(position=position) for one in placed), factors))

        found = most_used([found, _climbed(PLACES, lambda share, step: (share - step, share + step), under_the_train)])

    assert found.origin
    position = situations.arrangements_of(found.origin.case)[0].position

    def under_a_stretch(stretch: Stretch) -> Check:
        return check_of(situations.on_one_stretch(factors, ring, stretch, position))

    return most_used([found, _climbed(STRETCHES, _stretches_beside, under_a_stretch)])


def _climbed(
    starts: Sequence[Place], beside: Callable[[Place, float], Sequence[Place]], check_at: Callable[[Place], Check]
) -> Check:
    """From the worst of the starts, in ever shorter steps."""
    tried = cache(check_at)
    place = max(starts, key=lambda place: tried(place).utilisation)
    for step in STEPS:
        place = max([place, *beside(place, step)], key=lambda place: tried(place).utilisation)
    return tried(place)


def _stretches_beside(stretch: Stretch, step: float) -> list[Stretch]:
    start, end = stretch
    return [(max(start - step, 0.0), end), (start + step, end), (start, end - step), (start, min(end + step, 1.0))]
