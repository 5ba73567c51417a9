"""The equations of the stones, solved level by level.

Stones are sorted by the number of contacts that part them from a far one. Each level then meets only the next, so
the matrix has three diagonals of blocks, and Cholesky's method needs no more room than those.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from graphostatik.geometry.plane import Array, Indices, floats

FEWEST = 16  # stones in a block: narrower levels are joined
STEADYING = (1e-15, 1e-13, 1e-11, 1e-9, 1e-6)  # shares of its diagonal that are added to a block until it is regular


def levels_from(start: Sequence[int], neighbours: Sequence[Sequence[int]]) -> list[list[int]]:
    """All that can be reached from some stones, by the number of steps."""
    seen, levels = set(start), [list(start)]
    while further := sorted({other for stone in levels[-1] for other in neighbours[stone]} - seen):
        seen.update(further)
        levels.append(further)
    return levels


def neighbours_of(pairs: Indices, count: int) -> list[list[int]]:
    """Of each of `count` stones. Pairs with any other are left out."""
    found: list[list[int]] = [[] for _ in range(count)]
    for a, b in pairs[(pairs < count).all(axis=1)].tolist():
        found[a].append(b)
        found[b].append(a)
    return found


class Levels:
    """For a matrix that is a sum of parts, each of which joins the three equations of two stones.

    `pairs` holds the stones of each part. The ground has the number `count`, and no equations.
    """

    def __init__(self, pairs: Indices, count: int) -> None:
        blocks = _blocks(neighbours_of(pairs, count))
        sizes = 3 * np.array([len(block) for block in blocks])
        stones = np.concatenate(blocks)
        self._order = (3 * stones[:, None] + np.arange(3)).ravel()
        self._bounds = np.concatenate([[0], np.cumsum(sizes)])

        # Each block of rows is stored with the columns of the block before it, and then with its own.
        self._shapes = [(size, before + size) for before, size in zip([0, *sizes[:-1]], sizes, strict=True)]
        self._starts = np.concatenate([[0], np.cumsum([rows * columns for rows, columns in self._shapes])])
        place = np.full(3 * count + 3, -1)
        place[self._order] = np.arange(3 * count)
        equations = place[(3 * pairs[..., None] + np.arange(3)).reshape(-1, 6)]
        rows, columns = np.broadcast_arrays(equations[:, :, None], equations[:, None, :])
        block = np.searchsorted(self._bounds, rows, "right") - 1
        self._kept = np.flatnonzero((rows >= 0) & (columns >= 0) & (columns < self._bounds[block + 1]))
        rows, columns, block = (values.ravel()[self._kept] for values in (rows, columns, block))
        first_column, widths = self._bounds[np.maximum(block - 1, 0)], np.array(self._shapes)[block, 1]
        self._cells = self._starts[block] + (rows - self._bounds[block]) * widths + columns - first_column

    def solver(self, parts: Array) -> Callable[[Array], Array]:
        """`parts` are 6 by 6 each. The solver takes and gives one row of three for each stone."""
        stored = np.bincount(self._cells, parts.ravel()[self._kept], self._starts[-1])
        inverses: list[Array] = []  # of the diagonal blocks of the factor
        couplings: list[Array] = []  # its blocks to the left of those
        for (start, end), shape in zip(pairwise(self._starts), self._shapes, strict=True):
            left, own = np.split(stored[start:end].reshape(shape), [shape[1] - shape[0]], axis=1)
            couplings.append(left @ inverses[-1].T if inverses else floats(left))
            inverses.append(_inverse_factor(own - couplings[-1] @ couplings[-1].T, np.diag(own)))

        def solve(sums: Array) -> Array:
            pieces, last = np.split(sums.ravel()[self._order], self._bounds[1:-1]), np.zeros(0)
            for i, (inverse, coupling) in enumerate(zip(inverses, couplings, strict=True)):
                pieces[i] = last = inverse @ (pieces[i] - coupling @ last)
            handed_back: Array | float = 0.0
            for i in reversed(range(len(pieces))):
                pieces[i] = (pieces[i] - handed_back) @ inverses[i]
                handed_back = pieces[i] @ couplings[i]
            found = np.empty(len(self._order))
            found[self._order] = np.concatenate(pieces)
            return found.reshape(-1, 3)

        return solve


def _blocks(neighbours: Sequence[Sequence[int]]) -> list[list[int]]:
    blocks: list[list[int]] = [[]]
    left = set(range(len(neighbours)))
    while left:
        levels = levels_from([min(left)], neighbours)
        for _ in range(2):  # from a far end, the levels are more and so narrower
            levels = levels_from(levels[-1][:1], neighbours)
        levels = min(levels, levels_from(levels[-1], neighbours), key=lambda way: sum(len(one) ** 3 for one in way))
        for level in levels:
            left.difference_update(level)
            if len(blocks[-1]) >= FEWEST:
                blocks.append([])
            blocks[-1] += level
    return blocks


def _inverse_factor(matrix: Array, diagonal: Array) -> Array:
    for share in STEADYING:
        try:
            return _inverse_of_a_triangle(floats(np.linalg.cholesky(matrix + np.diag(share * diagonal))))
        except np.linalg.LinAlgError:
            continue
    raise np.linalg.LinAlgError("the equations of the stones are singular")


def _inverse_of_a_triangle(lower: Array) -> Array:
    """By halves, since numpy's own inverse does not know that it is a triangle."""
    if (half := len(lower) // 2) < 3 * FEWEST // 2:
        return floats(np.linalg.inv(lower.T).T)
    inverse = np.zeros_like(lower)
    inverse[:half, :half] = first = _inverse_of_a_triangle(lower[:half, :half])
    inverse[half:, half:] = second = _inverse_of_a_triangle(lower[half:, half:])
    inverse[half:, :half] = -second @ (lower[half:, :half] @ first)
    return inverse
