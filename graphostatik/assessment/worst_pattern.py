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


def _climb(live: LiveLoad, trial: Trial, starts: Sequence[Pattern]) -> list[Summit]:
    """The ends that are reached from these starts, the worst first. Two climbs that meet go on as one."""
    slack = MEETING * live.strips.sum() / len(live.spans)
    weights = np.where(live.strips, 1, slack + 1)
    seen, ends = np.zeros((0, live.count), bool), []
    for pattern in starts:
        path = []
        while not ((seen != pattern) @ weights <= slack).any():
            path.append(pattern)
            outcome = trial(pattern)
            pattern = live.most_harmful(outcome.harm)
            has_ended = len(path) == MOST_TURNS or any(np.array_equal(pattern, before) for before in path)
            if outcome.level and (has_ended or outcome.is_exact):
                ends.append(Summit(path[-1], outcome.level, outcome.excess))
            if has_ended:
                break
        seen = np.vstack([seen, *path])
    return sorted(ends, key=lambda end: (-round(math.log(end.level), 7), -round(end.excess, 9)))
