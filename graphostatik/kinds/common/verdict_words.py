"""A verdict on masonry in words, alike for all kinds."""

import math
from collections.abc import Sequence

from graphostatik.drawing.language import Language, spoken
from graphostatik.masonry.check import Check
from graphostatik.masonry.verdict import Verdict, named

GREATEST_PRINTED = 100


def printed_factor(factor: float) -> float:
    """Rounded down, so that a factor just short of 1 or 3 does not read as enough."""
    return math.floor(min(factor, GREATEST_PRINTED) * 100 + 1e-3) / 100


def headline(subject: str, verdict: Verdict, checks: Sequence[Check], say: Language) -> str:
    """`subject` starts the keys of the four sentences: safe, stands, slides and falls."""
    part = spoken(named(verdict.parts), say)
    if not verdict.stands:
        return say(f"{subject}-falls", part=part)
    if verdict.slides:
        return say(f"{subject}-slides", part=part)
    words = say(f"{subject}-safe" if verdict.middle_third else f"{subject}-stands")
    return words + say("but-a-check-fails") if any(check.verdict == "fail" for check in checks) else words


def governing_part(verdict: Verdict, say: Language) -> str:
    return say("governed-by", part=spoken(named(verdict.parts), say))
