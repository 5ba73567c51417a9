"""The verdict on masonry in words: the same in a terminal, on a plate and in a report."""

import math
from collections.abc import Iterator
from typing import Any

from graphostatik.assessment.part_names import named
from graphostatik.assessment.solution import IN_THE_MIDDLE_THIRD
from graphostatik.assessment.verdict import Verdict
from graphostatik.drawing.sheet import VerdictText
from graphostatik.geometry.plane import finite
from graphostatik.language import Language, spoken
from graphostatik.presentation.check_words import title

GREATEST_PRINTED = 10  # a greater geometric factor says only that the line follows the axis
MOST_FAILURES = 4  # that are named


def printed_factor(factor: float) -> float:
    """A geometric factor rounded down, so that one just short of 1 or 3 does not read as enough."""
    return math.floor(min(factor, GREATEST_PRINTED) * 100 + 1e-3) / 100


def stated(verdict: Verdict[Any], say: Language, *more: str) -> VerdictText:
    """The headline; the situation, the part and the factor; what else fails; what was not verified; and `more`."""
    sentences = [" ".join(_what_governs(verdict, say)), *_other_failures(verdict, say)]
    if verdict.gaps:
        sentences.append(say("not-verified", what="; ".join(spoken(gap, say) for gap in verdict.gaps)))
    headline = headline_of(verdict, say) + (say("but-incomplete") if verdict.holds and not verdict.complete else "")
    return VerdictText(headline, [*sentences, *more], alarm=not verdict.holds)


def failures(verdict: Verdict[Any], say: Language) -> list[str]:
    """The sentences on how much the governing check fails, and which others do."""
    return [*_failed_by(verdict, say), *_above_the_springing(verdict, say), *_other_failures(verdict, say)]


def headline_of(verdict: Verdict[Any], say: Language) -> str:
    subject, part = spoken_subject(verdict, say), spoken(named(verdict.parts), say)
    if verdict.failure == "check" and verdict.failed:
        return say("fails-by-check", subject=subject, name=say(f"{verdict.failed.rule}.title"))
    if verdict.failure:
        suffix = "" if verdict.subject == "arch" else "-at"
        return say(f"fails-by-{verdict.failure}{suffix}", subject=subject, part=part)
    return say("stands-safe" if verdict.middle_third else _beyond_the_third(verdict), subject=subject)


def _beyond_the_third(verdict: Verdict[Any]) -> str:
    """The key of a headline. Where a support governs, a table may well show the vault alone in its middle third."""
    is_a_vault = verdict.subject != "stones"
    return "stands-with-supports" if is_a_vault and verdict.weakest.parts[0].support else "stands-only"


def spoken_subject(verdict: Verdict[Any], say: Language) -> str:
    return say(f"subject-{verdict.subject}")


def how_it_stands(verdict: Verdict[Any], factor: float, say: Language) -> str:
    """The headline for a line of this geometric factor that fits: within the middle third, or only in the masonry."""
    key = "stands-safe" if factor >= IN_THE_MIDDLE_THIRD else _beyond_the_third(verdict)
    return say(key, subject=spoken_subject(verdict, say))


def _failed_by(verdict: Verdict[Any], say: Language) -> Iterator[str]:
    if verdict.failed:
        use = finite(verdict.failed.utilisation)
        yield say("failed-by" if use else "failed-wholly", name=title(verdict.failed, say), use=use)


def _above_the_springing(verdict: Verdict[Any], say: Language) -> Iterator[str]:
    """A sentence if the course that governs lies above the springing, since a wall's figures are those of its base."""
    slides = [check for check in verdict.checks if check.verdict == "fail" and verdict.slides]
    governing = verdict.failed or next(iter([*slides, *verdict.checks]), None)
    for words in governing.before if governing else ():
        if "above_the_springing" in words.values:
            yield say("above-the-springing", y=words.values["above_the_springing"], d=words.values["d"])
            return


def _what_governs(verdict: Verdict[Any], say: Language) -> Iterator[str]:
    yield from _failed_by(verdict, say)
    if len(verdict.cases) > 1 or verdict.governing is not verdict.weakest:
        yield say("worst-loading", loads=spoken(verdict.situation.description, say))
    if verdict.subject != "arch" and (verdict.holds or verdict.failure == "check") and _has_a_part(verdict):
        yield say("governed-by", part=spoken(named(verdict.parts), say))
    yield from _above_the_springing(verdict, say)
    which = "" if verdict.governing is verdict.weakest else "-least"
    if verdict.factor > GREATEST_PRINTED:
        yield say("factor-endless")
    elif verdict.factor > 0:
        yield say(f"factor{which}", factor=printed_factor(verdict.factor))
    if verdict.factor > 0 and not verdict.stands:
        yield say("needs-more", times=1 / verdict.factor)


def _has_a_part(verdict: Verdict[Any]) -> bool:
    """A floor's beams, and any check by a hand formula, are no part of the structure."""
    if verdict.subject == "floor" and not verdict.failed:
        return verdict.parts[0].support
    return verdict.failed is None or verdict.failed.origin is not None


def _other_failures(verdict: Verdict[Any], say: Language) -> Iterator[str]:
    said = {"stands"} if not verdict.stands else {verdict.failed.rule} if verdict.failed else set()
    rules = [check.rule for check in verdict.checks if check.verdict == "fail" and check.rule not in said]
    if names := [say("quoted", text=say(f"{rule}.title")) for rule in dict.fromkeys(rules)]:
        yield say("also-fail", names=", ".join(names[:MOST_FAILURES]) + (", …" if len(names) > MOST_FAILURES else ""))
