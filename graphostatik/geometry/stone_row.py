"""Which of a drawing's outlines are the stones of its ring, and in what order."""

from collections.abc import Sequence

import numpy as np
import shapely

from graphostatik.errors import DegenerateError
from graphostatik.geometry.stones import ring_of_stones
from graphostatik.geometry.tracing import CORNER, corners_of

FEWEST_STONES = 5  # among which a usual size can be told
SMALL, MASSIVE, LARGE = 1 / 30, 3, 5  # times the area of the usual stone
LEAST_OVERHANG = 0.02  # an outline at the end that adds less to the span is a support, if it is massive or one of few
Neighbours = dict[int, set[int]]


def stones_among(outlines: Sequence[shapely.Polygon]) -> list[shapely.Polygon]:
    """The ring's stones from the left, without the opening, a wall above, a frame, a base and the supports."""
    usual = float(np.median([outline.area for outline in outlines]))
    solid = [outline for outline in outlines if outline.area > SMALL * usual and not outline.interiors]
    if not solid:
        raise DegenerateError("its outlines are no stones")
    few, large = len(solid) < FEWEST_STONES, {i for i, outline in enumerate(solid) if outline.area >= LARGE * usual}
    neighbours = _neighbours(solid)
    _drop_what_is_beside_the_row(solid, neighbours, set(neighbours) if len(solid) <= FEWEST_STONES + 1 else large)
    for alone in [i for i in large if neighbours.get(i) == set()]:
        _drop(alone, neighbours)
    row = _in_a_row(solid, neighbours)
    for end in (0, -1):
        doubtful = few or len(row) < FEWEST_STONES or solid[row[end]].area > MASSIVE * usual
        if len(row) > 1 and doubtful and _is_a_support([solid[i] for i in row], end):
            del row[end]
    return [solid[i] for i in row]


def _neighbours(stones: Sequence[shapely.Polygon]) -> Neighbours:
    """The neighbours of each stone: those that touch it, or lie only a bed of mortar away."""
    reach = 0.3 * float(np.median([2 * stone.area / stone.length for stone in stones]))
    found: Neighbours = {i: set() for i in range(len(stones))}
    for one, other in shapely.STRtree(stones).query(stones, "dwithin", reach).T.tolist():
        if one != other:
            found[one].add(other)
    return found


def _drop_what_is_beside_the_row(
    outlines: Sequence[shapely.Polygon], neighbours: Neighbours, doubtful: set[int]
) -> None:
    """Drop the `doubtful` outlines that touch more than two others, and a base, which joins the row's two ends."""

    def unlike_a_stone(i: int) -> tuple[int, bool, float]:
        return len(neighbours[i]), int(np.sum(corners_of(outlines[i])[1] > CORNER)) < 4, outlines[i].area

    while crowded := [i for i in doubtful if len(neighbours.get(i, ())) > 2]:
        _drop(max(crowded, key=unlike_a_stone), neighbours)
    if len(neighbours) > 2 and all(len(beside) == 2 for beside in neighbours.values()):
        _drop(min(neighbours, key=lambda i: outlines[i].centroid.y), neighbours)


def _drop(outline: int, neighbours: Neighbours) -> None:
    for other in neighbours.pop(outline):
        neighbours[other].remove(outline)


def _in_a_row(stones: Sequence[shapely.Polygon], neighbours: Neighbours) -> list[int]:
    ends = [i for i, beside in neighbours.items() if len(beside) == 1]
    unbranched = len(ends) == 2 and max(map(len, neighbours.values())) <= 2
    row = [min(ends, key=lambda i: stones[i].centroid.x)] if unbranched else list(neighbours)[:1]
    while unbranched and (following := neighbours[row[-1]].difference(row[-2:])):
        row += following
    if len(row) != len(neighbours) or not row:
        raise DegenerateError(
            f"its {len(stones)} outlines form no single row of stones; put the ring on a layer of its own"
        )
    return row


def _is_a_support(row: Sequence[shapely.Polygon], end: int) -> bool:
    """Whether the first (0) or the last (−1) outline is no stone, or hardly overhangs the opening."""
    try:
        pair = ring_of_stones(row[:2] if end == 0 else row[-2:])
    except DegenerateError:
        return True
    assert pair.joints is not None
    own = np.diff(pair.points[pair.joints, 0])[end]
    left, _, right, _ = shapely.total_bounds(row[1:] if end == 0 else row[:-1])
    return bool(own < LEAST_OVERHANG * (right - left))
