"""Uniform loads as bands over a span. Each keeps its own band, name and value, unless they would pile up."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from graphostatik.drawing.view import View
from graphostatik.geometry.plane import Array, floats, xy
from graphostatik.language import Language, sub

LONGEST_SYMBOL, LONGEST_NAME = 3, 36  # letters


class Band(NamedTuple):
    """A distributed load as a band. If not uniform, it has its values at both `ends`, and the greater as `value`."""

    start: float
    end: float
    value: float
    words: str
    ends: tuple[float, float] | None = None


def is_a_symbol(name: str) -> bool:
    return 0 < len(name) <= LONGEST_SYMBOL


def as_symbol(name: str) -> str:
    """A name as a symbol: F1 is written as F with a subscript."""
    return sub(name[0], name[1:]) if re.fullmatch(r"[^\W\d_]\d+", name) else name


def with_its_name(name: str, symbol: str, value: str) -> str:
    """A load's label. A short name is a symbol itself, and a very long one is cut.

    >>> [with_its_name(name, "q", "4 kN/m") for name in ("s", "Snow", "")]
    ['s = 4 kN/m', 'Snow, q = 4 kN/m', 'q = 4 kN/m']
    """
    if len(name) <= LONGEST_SYMBOL:
        return f"{as_symbol(name) or symbol} = {value}"
    return f"{name if len(name) <= LONGEST_NAME else name[: LONGEST_NAME - 1].rstrip() + '…'}, {symbol} = {value}"


def told_apart(names: Sequence[str], symbols: Sequence[str]) -> list[str]:
    """The symbols of loads with these names, numbered where several would have the same.

    >>> from graphostatik.language import plain
    >>> [plain(symbol) for symbol in told_apart(["", "Snow", "Deck", "w"], "qqgq")]
    ['q_1', 'q_2', 'g', 'w']
    """
    wanted = [as_symbol(name) if is_a_symbol(name) else symbol for name, symbol in zip(names, symbols, strict=True)]
    counts, seen, found = Counter(wanted), Counter[str](), []
    for name, symbol in zip(names, wanted, strict=True):
        if not is_a_symbol(name) and counts[symbol] > 1:
            seen[symbol] += 1
            symbol = sub(symbol, seen[symbol])
        found.append(symbol)
    return found


def named_once(row: Sequence[Band]) -> list[Band]:
    """The bands of a row, with each load's words only on the widest of its stretches."""
    widest = {band.words: band for band in sorted(row, key=lambda band: round(band.end - band.start, 9))}
    return [band if widest[band.words] is band else band._replace(words="") for band in row]


def in_rows(bands: Sequence[Band], most: int, unit: str, say: Language) -> list[list[Band]]:
    """The bands in rows from the bottom up. In place of more than `most` rows, one has their sum on each stretch."""
    rows: list[list[Band]] = []
    order = list(dict.fromkeys(band.words for band in bands))
    for band in sorted(bands, key=lambda band: order.index(band.words)):  # the stretches of a load stay together
        free = [row for row in rows if all(band.start >= other.end or band.end <= other.start for other in row)]
        if free:
            free[0].append(band)
        else:
            rows.append([band])
    if len(rows) <= most:
        return rows
    sums: list[Band] = []
    for start, end in pairwise(sorted({x for band in bands for x in (band.start, band.end)})):
        if total := sum(band.value for band in bands if band.start <= start and end <= band.end):
            words = say.fill("Σq = {v:.4g}~{unit}", v=abs(total), unit=unit)
            goes_on = sums and (sums[-1].end, sums[-1].value) == (start, total)
            sums.append(Band(sums.pop().start if goes_on else start, end, total, words))
    return [sums]


def draw_band(view: View, start: float, end: float, level: float, lift: float, height: float, arrows: int) -> Array:
    """Draw a band `lift` mm over a level and `height` mm high, with so many `arrows` evenly within it.

    Returns its upper corners, from left to right.
    """
    corners = floats([(x, level, 0, lift + up) for x, up in ((start, 0), (end, 0), (end, height), (start, height))])
    view.polygon("load", corners)
    for x in np.linspace(start, end, 2 + arrows)[1:-1]:
        view.pointer("load", (x, level, 0, lift), xy(0, -1), height)
    return corners[[3, 2]]
