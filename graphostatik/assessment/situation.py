"""The arrangements of the loads under which a structure is judged."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple, Self

from graphostatik.phrase import Phrase, phrase

AXLES = "moving load"  # the load case of a train
NAMED_CASES = {"dead": "dead", "live": "live", AXLES: "case-axles"}  # with the keys of their words
Stretch = tuple[float, float]  # from and to, in m


class CaseName(str):
    """In lower case, so that "Snow" and "snow" are one case. A reader is shown it as it was `written`."""

    written: str

    def __new__(cls, written: str) -> Self:
        name = super().__new__(cls, written.lower())
        name.written = written
        return name


def as_written(case: str) -> str:
    return case.written if isinstance(case, CaseName) else case


class PartLoad(NamedTuple):
    """The `stretches` that a load covers, if not all of its own; none if it is absent.

    `load` is its number among the model's loads, from 1. `span` is the number of its span in an arcade.
    """

    load: int
    name: str
    stretches: tuple[Stretch, ...]
    span: int | None = None


class Situation(NamedTuple):
    """One arrangement of the loads, with the factor of each case that is present.

    Live load may be kept to one `half` of the span, or cover only `parts`. `position` is the x of the first axle.
    """

    description: Phrase
    factors: Mapping[str, float]
    half: str | None = None
    parts: tuple[PartLoad, ...] = ()
    position: float | None = None


def listed(items: Sequence[Phrase], key: str = "comma") -> Phrase:
    """One or more phrases, joined by the template of this key."""
    total, *more = items
    for item in more:
        total = phrase(key, left=total, right=item)
    return total


def combination(cases: Iterable[str], factors: Mapping[str, float]) -> Phrase:
    """As "1.35 dead + 1.5 live", in the order of the cases."""
    terms = []
    for case in cases:
        if factor := float(factors.get(case, 0)):
            name = phrase(NAMED_CASES[case]) if case in NAMED_CASES else phrase("as-given", text=as_written(case))
            terms.append(name if factor == 1 else phrase("times", factor=factor, case=name))
    return listed(terms or [phrase("as-given", text="0")], "plus")
