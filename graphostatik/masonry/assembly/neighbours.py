"""Which stones touch which, and which can be reached from which."""

from collections.abc import Sequence

from graphostatik.geometry.plane import Indices


def neighbours_of(pairs: Indices, count: int) -> list[list[int]]:
    """The stones that each of the first `count` stones is paired with. Pairs with any later stone are left out."""
    found: list[list[int]] = [[] for _ in range(count)]
    for a, b in pairs[(pairs < count).all(axis=1)].tolist():
        found[a].append(b)
        found[b].append(a)
    return found


def levels_from(start: Sequence[int], neighbours: Sequence[Sequence[int]]) -> list[list[int]]:
    """The stones that can be reached from those in `start`, grouped by the number of steps that it takes."""
    seen, levels = set(start), [list(start)]
    while further := sorted({other for stone in levels[-1] for other in neighbours[stone]} - seen):
        seen.update(further)
        levels.append(further)
    return levels
