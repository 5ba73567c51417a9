"""The arrangements of the loads under which a structure is judged."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from graphostatik.phrase import Phrase, phrase


class Situation(NamedTuple):
    """One arrangement of the loads: the factor of each case, and the `half` of the span to which live load is kept."""

    description: Phrase
    factors: Mapping[str, float]
    half: str | None = None


def combination(cases: Iterable[str], factors: Mapping[str, float]) -> Phrase:
    """As "1.35 dead + 1.5 live", in the order of the cases."""
    terms = []
    for case in cases:
        if factor := float(factors.get(case, 0)):
            name = phrase(case) if case in ("dead", "live") else phrase("as-given", text=case)
            terms.append(name if factor == 1 else phrase("times", factor=factor, case=name))
    total, *more = terms or [phrase("as-given", text="0")]
    for term in more:
        total = phrase("plus", left=total, right=term)
    return total
