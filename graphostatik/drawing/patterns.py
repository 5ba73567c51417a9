"""The ways in which the two diagrams and a footer share a page, and where the extras go among them."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

from graphostatik.drawing.arrange import Size, Stack, column, fits, row
from graphostatik.drawing.ties import COST_DIGITS

FORM, FORCE, CORNER, FIRST_EXTRA = range(4)  # the numbers of the boxes
SLOTS = 6  # each pattern has so many places for extras, the first of them right under the form diagram
Slots = tuple[tuple[int, ...], ...]
EMPTY: Slots = ((),) * SLOTS
Pattern = Callable[[Slots], Stack]


def beside(slots: Slots) -> Stack:
    under, shelf, under_force, force_shelf, margin, bottom = slots
    right = column(row(column(FORCE, *under_force), column(*margin)), row(*force_shelf))
    return column(row(column(FORM, *under, row(*shelf)), right), row(*bottom))


def above(slots: Slots) -> Stack:
    under, margin, shelf, stacked, under_force, bottom = slots
    lower = row(column(FORCE, *under_force), *shelf, column(*stacked))
    return column(row(column(FORM, *under), column(*margin)), lower, row(*bottom))


def tall(slots: Slots) -> Stack:
    """The pattern in which the form diagram has the whole height, with the footer under the force diagram."""
    under, shelf, margin, under_force, middle, bottom = slots
    right = column(row(column(FORCE, *under_force), column(*margin)), row(*middle), row(*bottom), CORNER)
    return row(column(FORM, *under, row(*shelf)), right)


def abreast(slots: Slots) -> Stack:
    """The pattern in which both diagrams have the whole height, with the footer beside them."""
    under, shelf, under_force, margin, middle, bottom = slots
    right = column(*margin, row(*middle), row(*bottom), CORNER)
    return row(row(column(FORM, *under, row(*shelf)), column(FORCE, *under_force)), right)


def wide(slots: Slots) -> Stack:
    """The pattern in which the form diagram has the whole width, with the footer beside the force diagram."""
    under, margin, shelf, stacked, under_force, middle = slots
    lower = row(column(FORCE, *under_force), column(row(*shelf, column(*stacked)), row(*middle), CORNER))
    return column(row(column(FORM, *under), column(*margin)), lower)


@lru_cache(maxsize=4096)
def _stacked(pattern: Pattern, slots: Slots) -> Stack:
    """A pattern with its slots filled. It is cached, since the same few are tried at every scale."""
    return pattern(slots)


class Extra(NamedTuple):
    box: int
    worth: float
    under_form: bool


class Filling(NamedTuple):
    """A pattern in a `room`. With the footer in a corner, the first column may be no wider than `beside_footer`."""

    pattern: Pattern
    sizes: dict[int, Size]
    room: Size
    beside_footer: float | None

    def holds_the_diagrams(self) -> bool:
        return self._taken(EMPTY) < math.inf

    def filled(self, extras: Sequence[Extra], most_lost: float) -> tuple[Stack, set[int]] | None:
        """Put each extra where it takes the least further room. None if those left over are worth too much."""
        lost, slots = self._packed(extras, range(SLOTS), most_lost)
        if lost:  # of equal places the first was taken; the last may leave more room
            other = self._packed(extras, range(SLOTS - 1, -1, -1), min(lost, most_lost))
            lost, slots = min((lost, slots), other, key=lambda found: round(found[0], COST_DIGITS))
        return (self.pattern(slots), {i for slot in slots for i in slot}) if lost <= most_lost else None

    def _taken(self, slots: Slots) -> float:
        stack, (width, height) = _stacked(self.pattern, slots), self.room
        size, first = stack.size(self.sizes), stack.members[0]
        if not fits(size, self.room):
            return math.inf
        if (
            self.beside_footer is not None
            and isinstance(first, Stack)
            and first.size(self.sizes)[0] > self.beside_footer
        ):
            return math.inf
        return float((size[0] / width) ** 3 + (size[1] / height) ** 3)

    def _packed(self, extras: Sequence[Extra], order: range, most_lost: float) -> tuple[float, Slots]:
        slots, lost = EMPTY, 0.0
        for extra in extras:
            tries = [(*slots[:j], (*slots[j], extra.box), *slots[j + 1 :]) for j in range(SLOTS)]
            if extra.under_form and self._taken(tries[0]) < math.inf:
                slots = tries[0]
                continue
            cost, _, option = min((round(self._taken(tries[j]), COST_DIGITS), n, tries[j]) for n, j in enumerate(order))
            slots, lost = (option, lost) if cost < math.inf else (slots, lost + extra.worth)
            if lost > most_lost:
                break
        return lost, slots
