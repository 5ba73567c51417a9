"""A straight beam of even stiffness by Macaulay's brackets, on the record of a construction.

A term (c, a, n) is the load c <x - a>ⁿ / n!, positive downwards: n = 1 rises, n = 0 is uniform, n = -1 a force, and
n = -2 a couple, anticlockwise. Integrated twice the terms give minus the moment, and four times EI times the
deflection. So n = -3 is a kink, and n = -4 a step in the beam.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from graphostatik.statics.construction import Construction
from graphostatik.statics.elements import Bundle, Number, Scalar
from graphostatik.statics.operations import brackets

RISING, UNIFORM, FORCE, COUPLE, KINK, STEP = 1, 0, -1, -2, -3, -4
SHEAR, MOMENT, SLOPE, DEFLECTION = 1, 2, 3, 4  # how many times the load is integrated


class Term(NamedTuple):
    size: Scalar
    start: Scalar
    power: int


@dataclass(frozen=True, eq=False)
class Brackets:
    """A sum of terms."""

    c: Construction
    terms: Sequence[Term]

    @cached_property
    def _bundle(self) -> Bundle:
        return self.c.record(Bundle, "bundle", *(value for term in self.terms for value in term))

    def at(self, x: Scalar, times: int, *, including: bool = True) -> Number:
        """The sum integrated so many times up to x, `including` a step right there or not."""
        return self.c.record(Number, "brackets", self._bundle, x, times, including)

    def now(self, x: float, times: int) -> float:
        """The value of `at` as a plain number, which is not recorded."""
        return brackets(self._bundle.raw, x, times, True)

    def peak(self, length: float, times: int, sign: int) -> tuple[Number, Number]:
        """The x at which it is greatest, or with a `sign` of -1 least, and its value there."""
        found = self.c.record(Bundle, "peak", self._bundle, 0.0, length, times, sign)
        return found[0], found[1]


class Supported(NamedTuple):
    """The x of a beam's `supports`, of those of them that are `clamps`, and of its `hinges`."""

    length: float
    supports: Sequence[Scalar]
    clamps: Sequence[Scalar]
    hinges: Sequence[Scalar]


class Bent(NamedTuple):
    """The `couples` of the clamps on the beam, anticlockwise; and `all` the terms: loads, reactions and kinks."""

    couples: Sequence[Number]
    all: Brackets


def bend(c: Construction, beam: Supported, loads: Sequence[Term], sunk: int | None = None) -> Bent:
    """Solve a beam by equilibrium, with no deflection at a support, no slope at a clamp and no moment at a hinge.

    The support at the place `sunk` goes down by 1 instead.
    """
    unknown = [Term(1.0, x, FORCE) for x in beam.supports] + [Term(1.0, x, COUPLE) for x in beam.clamps]
    unknown += [Term(1.0, x, KINK) for x in (*beam.hinges, -beam.length)] + [Term(1.0, -beam.length, STEP)]
    conditions = [(x, DEFLECTION) for x in beam.supports] + [(x, SLOPE) for x in beam.clamps]
    conditions += [(x, MOMENT) for x in beam.hinges] + [(beam.length, SHEAR), (beam.length, MOMENT)]

    entries: list[Scalar] = []
    for column, term in enumerate(unknown):
        alone = Brackets(c, [term])
        for row, (x, times) in enumerate(conditions):
            entries += [row, column, alone.at(x, times)] if term.power + times >= 0 else []
    given = Brackets(c, loads)
    right = [float(row == sunk) - given.at(x, times) for row, (x, times) in enumerate(conditions)]
    found = c.record(Bundle, "solve", c.record(Bundle, "bundle", *entries), c.record(Bundle, "bundle", *right))
    sizes = [found[column] for column in range(len(unknown))]
    solved = [term._replace(size=size) for term, size in zip(unknown, sizes, strict=True)]
    couples = sizes[len(beam.supports) : len(beam.supports) + len(beam.clamps)]
    return Bent(couples, Brackets(c, [*loads, *solved]))


def work(loads: Sequence[Term], shape: Brackets) -> Scalar:
    """The work of loads on a deflected shape: each force times its ordinate, each stretch times its area, and so on."""
    total: Scalar = 0.0
    for size, start, power in loads:
        total = total + shape.at(start, DEFLECTION + power + 1, including=False) * size * (-1) ** abs(power + 1)
    return total
