"""The placing of the live load that is worst for one check, by trial.

The search in `worst_pattern` finds the worst situations for the limits of masonry. Buckling and the codes' formulas
have other limits, and their worst lies a little aside. Each trial is a whole solution, so they are made only for a
check that is used so far that they could change its verdict.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial
from typing import TypeVar

from graphostatik.assessment.check import Check, most_used
from graphostatik.assessment.situation import Factors, Placing, Stretch
from graphostatik.assessment.situations import Situations
from graphostatik.assessment.solution import AnyCase
from graphostatik.assessment.worst_pattern import worst_patterns
from graphostatik.masonry.capacity import Capacity
from graphostatik.masonry.pieces import Trial

Place = TypeVar("Place")
CLOSE = 0.6  # the utilisation from which the trials are made
# Stretches, places of the heaviest axle, and the steps by which the worst are then moved; all as shares of the span.
STRETCHES = (
    *((0.0, 0.3), (0.0, 0.45), (0.0, 0.6), (0.1, 0.55), (0.3, 0.7)),
    *((0.7, 1.0), (0.55, 1.0), (0.4, 1.0), (0.45, 0.9), (0.15, 0.85)),
)
PLACES = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9)
STEPS = (0.08, 0.04, 0.02)
NUDGES = (0.5, 0.25)  # of the step between two positions of a train


def worst_under(situations: Situations[AnyCase], factors: Factors, capacities: Sequence[Capacity]) -> list[AnyCase]:
    """The situations whose best state uses most of a capacity. A further one is tried only if the last is exceeded."""
    problem, live, found = situations.problem, situations.live_load(factors), []
    if not live.count or live.every_pattern(problem.tried_in_full):
        return []
    starts = live.starts(problem.unlike_spans, symmetric=False, few=not live.train)
    for side in problem.sides:
        known = [situations.loaded(factors, side), situations.unloaded(factors, side)]
        for capacity in capacities:
            if not (trial := problem.trial_under(capacity, live, known)):
                break
            patterns = worst_patterns(live, partial(_at_any_level, trial), starts, 1.0, 1)
            found += [situations.solved(live.placing(pattern)._replace(side=side), factors) for pattern in patterns]
            if not patterns or trial(patterns[0]).level <= 1:
                break
    return found


def _at_any_level(trial: Trial, _: float) -> Trial:
    return trial


def along_the_road(
    found: Check, situations: Situations[AnyCase], factors: Factors, check_in: Callable[[AnyCase], Iterable[Check]]
) -> Check:
    """The check with the train tried all along its way. On stones, it may be worst far from any span."""
    if not (train := situations.live_load(factors).train) or not found.origin or found.utilisation == math.inf:
        return found
    placing = situations.placing_of(found.origin.case)
    for position in [*train.positions[::2].tolist(), *train.likely]:
        found = most_used([found, *check_in(situations.solved(placing._replace(position=position), factors))])
    return with_the_train_beside(found, situations, factors, check_in)


def with_the_train_beside(
    found: Check, situations: Situations[AnyCase], factors: Factors, check_in: Callable[[AnyCase], Iterable[Check]]
) -> Check:
    """The check with the train moved a little, since a search knows only some positions."""
    train = situations.problem.train
    for share in NUDGES if train else ():
        placing = situations.placing_of(found.origin.case) if found.origin else Placing()
        if not train or placing.position is None or found.utilisation == math.inf:
            break
        beside = (placing._replace(position=placing.position + side * share * train.step) for side in (-1, 1))
        found = most_used([found, *(check for one in beside for check in check_in(situations.solved(one, factors)))])
    return found


def at_its_worst(
    found: Check,
    situations: Situations[AnyCase],
    factors: Factors,
    span: int | None,
    check_in: Callable[[AnyCase], Iterable[Check]],
) -> Check:
    """The check with the train and then a stretch of load moved along a `span`. `found` is the worst so far."""
    if not found.origin or not CLOSE < found.utilisation < math.inf:
        return found
    live, placing = situations.live_load(factors), situations.placing_of(found.origin.case)

    def check_under(placing: Placing) -> Check:
        return most_used([*check_in(situations.solved(placing, factors))] or [found])

    if train := live.train:
        left, right = live.spans[span]

        def under_the_train(share: float) -> Check:
            position = train.origins[span] + left + share * (right - left) + train.heaviest
            return check_under(placing._replace(position=position))

        found = most_used([found, _climbed(PLACES, lambda share, step: (share - step, share + step), under_the_train)])
    if not live.strips.any() or not found.origin:
        return found
    placing = situations.placing_of(found.origin.case)

    def under_a_stretch(stretch: Stretch) -> Check:
        return check_under(placing._replace(parts=live.placing(live.on_one_stretch(span, stretch)).parts))

    return most_used([found, _climbed(STRETCHES, _stretches_beside, under_a_stretch)])


def _climbed(
    starts: Sequence[Place], beside: Callable[[Place, float], Sequence[Place]], check_at: Callable[[Place], Check]
) -> Check:
    """The worst check that is reached from the worst of the starts, in ever shorter steps."""
    tried = cache(check_at)
    place = max(starts, key=lambda place: tried(place).utilisation)
    for step in STEPS:
        place = max([place, *beside(place, step)], key=lambda place: tried(place).utilisation)
    return tried(place)


def _stretches_beside(stretch: Stretch, step: float) -> list[Stretch]:
    start, end = stretch
    return [(max(start - step, 0.0), end), (start + step, end), (start, end - step), (start, min(end + step, 1.0))]
