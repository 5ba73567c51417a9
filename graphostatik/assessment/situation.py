"""The arrangements of the loads under which a structure is judged."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple, Self

from graphostatik.phrase import Phrase, phrase

AXLES = "moving load"  # the load case of a train
# Two parts of the dead load that have factors of their own against overturning.
SUPPORTS, EARTH = "weight of the supports", "earth on the walls"
NAMED_CASES = {"dead": "dead", "live": "live", AXLES: "case-axles"}  # with the keys of their words
MOST_NAMED = 3  # loads that a description names
Stretch = tuple[float, float]  # from and to, in m
Factors = Mapping[str, float]  # of the load cases


def part_of_the_dead_load(factors: Factors, part: str) -> float:
    """The factor on the weight of the `SUPPORTS`, or on the `EARTH` behind them."""
    return factors.get(part, factors.get("dead", 0))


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
    """A load that is not there whole: the `stretches` that it covers along an `axis`, or none if it is absent.

    `load` is its number among the model's loads, from 1. `span` is the number of its span or bay, if there are several.
    """

    load: int
    name: str
    stretches: tuple[Stretch, ...]
    span: int | None = None
    axis: str = "x"


class Placing(NamedTuple):
    """Where the live load stands: the `parts` of the loads that are not whole, and the x of a train's first axle.

    A surveyed dome or bay is judged for each `side` of its profile.
    """

    parts: tuple[PartLoad, ...] = ()
    position: float | None = None
    side: str = ""

    def stretches(self, span: int | None = None) -> dict[int, tuple[Stretch, ...]]:
        """What each load of a span covers, by the load's number. Those that are whole are left out."""
        return {part.load: part.stretches for part in self.parts if part.span == span}


class Situation(NamedTuple):
    """One arrangement of the loads, with the factor of each case that is present.

    Live load may be kept to one `half` of the span, or cover only `parts`. `position` is the x of the first axle.
    `side` is that of a surveyed profile.
    """

    description: Phrase
    factors: Factors
    half: str | None = None
    parts: tuple[PartLoad, ...] = ()
    position: float | None = None
    side: str = ""

    def covered(self, number: int, case: str, span: int | None = None) -> tuple[Stretch, ...] | None:
        """The stretches that a load covers: none if it is absent, and None if it is there whole."""
        return Placing(self.parts).stretches(span).get(number) if self.factors.get(case) else ()


def listed(items: Sequence[Phrase], key: str = "comma") -> Phrase:
    """One or more phrases, joined by the template of this key."""
    total, *more = items
    for item in more:
        total = phrase(key, left=total, right=item)
    return total


def combination(cases: Iterable[str], factors: Mapping[str, float]) -> Phrase:
    """The factored cases in words and in their order, as "1.35 dead + 1.5 live"."""
    terms = []
    for case in cases:
        if factor := float(factors.get(case, 0)):
            name = phrase(NAMED_CASES[case]) if case in NAMED_CASES else phrase("as-given", text=as_written(case))
            terms.append(name if factor == 1 else phrase("times", factor=factor, case=name))
    total = listed(terms or [phrase("as-given", text="0")], "plus")
    if SUPPORTS in factors:
        return phrase("against-overturning", loads=total, supports=factors[SUPPORTS], earth=factors[EARTH])
    return total


def with_details(loads: Phrase, details: Sequence[Phrase]) -> Phrase:
    """A combination, with the details of its placing in brackets."""
    return phrase("with-details", loads=loads, details=listed(details, "semicolon")) if details else loads


def placing_in_words(placing: Placing, called_q: int | None = None) -> list[Phrase]:
    """The details of a placing, as "Snow on x = 0.00 to 2.05 m", "without load 2" and "first axle at x = 1.20 m".

    The load with the number `called_q` is the model's only distributed live load.
    """
    words = []
    for part in placing.parts[:MOST_NAMED]:
        text = part.name or ("q" if part.load == called_q else "")
        name = phrase("as-given", text=text) if text else phrase("load-number", number=part.load)
        if stretches := [phrase("stretch", start=start, end=end) for start, end in part.stretches]:
            words.append(phrase("load-on", load=name, axis=part.axis, where=listed(stretches, "and")))
        else:
            words.append(phrase("without", load=name))
    if len(placing.parts) > MOST_NAMED:
        words.append(phrase("further-loads", count=len(placing.parts) - MOST_NAMED))
    if placing.position is not None:
        words.append(phrase("first-axle-at", x=placing.position))
    if placing.side:
        words.append(phrase(f"{placing.side}-profile"))
    return words


def situation_of(cases: Sequence[str], factors: Factors, placing: Placing, called_q: int | None = None) -> Situation:
    """The situation of a placing. `cases` has that of each load in the model, in their order."""
    covered = placing.stretches()
    there = {"dead", SUPPORTS, EARTH, *(case for number, case in enumerate(cases, 1) if covered.get(number) != ())}
    there |= set() if placing.position is None else {AXLES}
    present = {case: factor for case, factor in factors.items() if factor and case in there}
    placing = placing._replace(parts=tuple(part for part in placing.parts if cases[part.load - 1] in present))
    loads = combination(dict.fromkeys(["dead", *cases, AXLES]), present)
    description = with_details(loads, placing_in_words(placing, called_q))
    return Situation(description, present, parts=placing.parts, position=placing.position, side=placing.side)
