"""Newton's step towards a least value, where some unknowns must keep between zero and a limit."""

import numpy as np

from graphostatik.geometry.plane import Array, floats

ROUNDING = 1e-12  # a slope this small, as a share of the terms that it is the sum of, is none
MOST_CHANGES = 20  # of the set of unknowns that are held, for each unknown


def bounded_step(hessian: Array, gradient: Array, bounded: Array, limits: Array | float = np.inf) -> Array:
    """The step d with the least gradient·d + d·hessian·d / 2. The last unknowns are now at the values `bounded`.

    Those that reach zero or their `limits` are held there, one by one, and released when that lowers the value.

    >>> bounded_step(np.eye(3), floats([1, 1, -1]), floats([0.25, 0])).tolist()
    [-1.0, -0.25, 1.0]
    >>> bounded_step(np.eye(3), floats([1, 1, -1]), floats([0.25, 0]), 0.5).tolist()
    [-1.0, -0.25, 0.5]
    """
    endless = np.full(len(gradient) - len(bounded), np.inf)
    lowest, highest = np.append(-endless, -bounded.clip(0)), np.append(endless, (limits - bounded).clip(0))
    step, held = np.zeros(len(gradient)), (lowest == 0) | (highest == 0)
    for _ in range(MOST_CHANGES * len(gradient)):
        free, onwards = ~held, np.zeros(len(gradient))
        onwards[free] = np.linalg.solve(hessian[np.ix_(free, free)], -(gradient + hessian @ step)[free])
        if (too_far := (step + onwards < lowest) | (step + onwards > highest)).any():
            bound = np.where(onwards < 0, lowest, highest)
            shares = np.where(too_far, (bound - step) / np.where(too_far, onwards, 1), np.inf)
            first = int(np.argmin(shares))
            step += shares[first] * onwards
            step[first], held[first] = bound[first], True
            continue
        step += onwards
        inwards = np.where(step == highest, -1, 1)
        slopes = inwards * (gradient + hessian @ step) + ROUNDING * (np.abs(gradient) + np.abs(hessian) @ np.abs(step))
        gains = np.where(held, slopes / np.sqrt(np.diag(hessian)), 0)
        if gains.min() >= 0:
            break
        held[np.argmin(gains)] = False
    return floats(step)
