"""The search for the pattern of live load that does most harm.

The limits of masonry are convex in the loads, so the worst pattern has each piece either whole or absent. For one
pattern, the equilibrium finds the mechanism on which the loads do most work. For that mechanism, the worst pattern is
the pieces that do work on it. The two are found by turns until neither changes. That ends at a pattern which no small
change makes worse, so it is started from many patterns, and the worst of the ends is taken.
"""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from graphostatik.assessment.actions import LiveLoad
from graphostatik.masonry.pieces import Pattern, Trial

MOST_ROUNDS, MOST_TURNS = 10, 12
FIRST_STARTS = 3
MEETING = 0.03  # a climb that differs from an earlier one in less than this share of the strips would end as that did
SETTLED = 5e-3  # a level that changes by less than this share is final
FAR = 1.5  # once the level has changed by this factor, all starts are tried again
RIVALS, MOST_RIVALS = 0.98, 3  # patterns that come this near to the worst are returned with it
TWINS = 1e-6  # two patterns whose levels differ by less are mirror images


class Summit(NamedTuple):
    """The pattern at which a climb ends, with the `level` that it needs and its `excess` over the one tried."""

    pattern: Pattern
    level: float
    excess: float


def worst_patterns(
    live: LiveLoad,
    trial_at: Callable[[float], Trial],
    starts: Sequence[Pattern],
    level: float,
    rounds: int = MOST_ROUNDS,
) -> list[Pattern]:
    """The pattern that needs the highest level of a limit, and its near rivals.

    Each round starts from the level that the worst pattern so far needs. The first few `starts` find that level
    roughly, and only then are all tried. One round alone settles whether `level` suffices.
    """
    patterns, all_tried_at, near = starts[:FIRST_STARTS], math.inf, False
    for remaining in reversed(range(rounds)):
        if (near and not 1 / FAR < level / all_tried_at < FAR) or (not remaining and all_tried_at == math.inf):
            patterns, all_tried_at = [*patterns, *starts], level
        if not (ends := _climb(live, trial_at(level), patterns)):
            return []
        change, level = ends[0].level / level, ends[0].level
        near, patterns = 1 / FAR < change < FAR, [end.pattern for end in ends if end.level > level / FAR]
        if abs(change - 1) < SETTLED and all_tried_at < math.inf:
            break
    rivals = [ends[0]]
    for end in ends[1:]:
        if RIVALS * level <= end.level < (1 - TWINS) * rivals[-1].level:
            rivals.append(end)
    return [end.pattern for end in rivals[:MOST_RIVALS]]


class _Seen:
    """The patterns that earlier climbs have passed, and those that differ from one of them only in a few strips."""

    def __init__(self, live: LiveLoad) -> None:
        self._strips, self._slack = live.strips, MEETING * int(live.strips.sum()) / len(live.spans)
        self._by_the_rest: dict[bytes, list[int]] = {}

    def add(self, pattern: Pattern) -> None:
        rest, strips = self._split(pattern)
        self._by_the_rest.setdefault(rest, []).append(strips)

    def __contains__(self, pattern: Pattern) -> bool:
        rest, strips = self._split(pattern)
        return any((strips ^ other).bit_count() <= self._slack for other in self._by_the_rest.get(rest, ()))

    def _split(self, pattern: Pattern) -> tuple[bytes, int]:
        """The pieces that are no strips; and the strips, as the bits of a number."""
        return np.packbits(pattern[~self._strips]).tobytes(), int.from_bytes(
            np.packbits(pattern[self._strips]).tobytes()
        )


def _climb(live: LiveLoad, trial: Trial, starts: Sequence[Pattern]) -> list[Summit]:
    """The ends that are reached from these starts, the worst first. Two climbs that meet go on as one."""
    seen, ends = _Seen(live), []
    for pattern in starts:
        path = []
        while pattern not in seen:
            path.append(pattern)
            outcome = trial(pattern)
            pattern = live.most_harmful(outcome.harm)
            has_ended = len(path) == MOST_TURNS or any(np.array_equal(pattern, before) for before in path)
            if outcome.level and (has_ended or outcome.is_exact):
                ends.append(Summit(path[-1], outcome.level, outcome.excess))
            if has_ended:
                break
        for passed in path:
            seen.add(passed)
    return sorted(ends, key=lambda end: (-round(math.log(end.level), 7), -round(end.excess, 9)))
