"""The stretch of live load under which a ring buckles soonest.

It is near that of the least geometric factor, but need not be the same. A second-order analysis is slow, so the
stretch is sought only where it could change the verdict.
"""

from collections.abc import Callable
from functools import cache

from graphostatik.kinds.arch.checks.buckling import REQUIRED
from graphostatik.kinds.arch.checks.situations import Situations
from graphostatik.masonry.check import Check, most_used
from graphostatik.masonry.situation import Stretch
from graphostatik.masonry.verdict import AnyVerdict

CLOSE = 2 * REQUIRED  # below this factor the stretch is sought
STARTS = ((0.0, 0.3), (0.0, 0.45), (0.0, 0.6), (0.7, 1.0), (0.55, 1.0), (0.4, 1.0), (0.3, 0.7), (0.15, 0.85))
STEPS = (0.08, 0.04, 0.02)  # by which the ends of the worst are then moved; all are shares of the span


def at_its_worst(
    found: Check, situations: Situations[AnyVerdict], ring: int, check_in: Callable[[AnyVerdict], list[Check]]
) -> Check:
    """`found` is the worst check so far of the ring at this place among the situations' vaults."""
    if found.value is None or not 0 < found.value < CLOSE:
        return found

    @cache
    def under(stretch: Stretch) -> Check:
        cases = situations.chosen(situations.factors(), lambda live: [live.on_one_stretch(ring, stretch)])
        checks = [check for case in cases for check in check_in(case)]
        return checks[0] if checks else found

    start, end = max(STARTS, key=lambda stretch: under(stretch).utilisation)
    for step in STEPS:
        near = [(start, end), (start - step, end), (start + step, end), (start, end - step), (start, end + step)]
        start, end = max(((max(a, 0.0), min(b, 1.0)) for a, b in near), key=lambda stretch: under(stretch).utilisation)
    return most_used([found, under((start, end))])
