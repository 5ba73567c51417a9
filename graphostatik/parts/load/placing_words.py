"""Where the live loads stand, as phrases."""

from collections.abc import Sequence

from graphostatik.assessment.situation import PartLoad, listed
from graphostatik.parts.load.table import Load
from graphostatik.phrase import Phrase, phrase

MOST_NAMED = 3  # loads


def placing_in_words(parts: Sequence[PartLoad], position: float | None, loads: Sequence[Load]) -> list[Phrase]:
    """As "q on x = 0.00 to 2.05 m", "without Crane" and "first axle at x = 1.20 m"."""
    words = []
    uniform = sum(load.type == "uniform" and load.case != "dead" for load in loads)
    further = sum(max(len(part.stretches) - 1, 0) for part in parts)  # each further stretch is a load of its own
    for part in parts[:MOST_NAMED]:
        if part.name:
            name = phrase("as-given", text=part.name)
        elif uniform - further == 1 and loads[part.load - 1].type == "uniform":
            name = phrase("as-given", text="q")
        else:
            name = phrase("load-number", number=part.load)
        stretches = [phrase("stretch", start=start, end=end) for start, end in part.stretches]
        words.append(
            phrase("load-on", load=name, where=listed(stretches, "and")) if stretches else phrase("without", load=name)
        )
    if len(parts) > MOST_NAMED:
        words.append(phrase("further-loads", count=len(parts) - MOST_NAMED))
    if position is not None:
        words.append(phrase("first-axle-at", x=position))
    return words
