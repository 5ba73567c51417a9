"""What the captions of all masonry share: the second line on the whole structure, and the usual key figures."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from graphostatik.assessment.part_names import named
from graphostatik.assessment.solution import IN_THE_MIDDLE_THIRD, STANDS
from graphostatik.assessment.verdict import Verdict
from graphostatik.drawing.sheet import Caption, DrawingContext, KeyFigure
from graphostatik.geometry.plane import finite
from graphostatik.language import Language, spoken
from graphostatik.masonry.structure import Part
from graphostatik.presentation.verdict_words import (
    GREATEST_PRINTED,
    failures,
    headline_of,
    printed_factor,
    spoken_subject,
)


def with_caveat(caption: Caption, verdict: Verdict[Any], say: Language, drawn: float | None, *, told: bool) -> Caption:
    """The caption with a second line on the whole structure.

    `drawn` is the geometric factor of the line that is drawn. If the headline has `told` how the structure fails, the
    second line does not repeat it.
    """
    sentences = []
    if not verdict.holds:
        if not told:
            key = "whole-fails-under" if len(verdict.cases) > 1 else "whole-fails"
            sentences.append(say(key, headline=headline_of(verdict, say)))
        sentences += failures(verdict, say)
        if verdict.failure == "check" and verdict.failed and (use := finite(verdict.failed.utilisation)):
            sentences[0 if told else 1] = say("utilised", use=use)  # the headline has just named it
    elif drawn is not None and drawn < STANDS:
        sentences.append(say("others-fit", subject=spoken_subject(verdict, say)))
    elif drawn is not None and printed_factor(verdict.factor) < printed_factor(drawn):
        leaves = drawn >= IN_THE_MIDDLE_THIRD and not verdict.middle_third
        sentences.append(say("worse-zone" if leaves else "worse-factor", factor=printed_factor(verdict.factor)))
    if gaps := dict.fromkeys(_in_a_list(spoken(gap, say), say) for gap in verdict.gaps):
        sentences.append(say("not-verified", what="; ".join(gaps)))
    alarm = not verdict.holds and not told
    return replace(caption, caveat=" ".join(sentences), caveat_alarm=alarm, short_caveat=sentences[0] if alarm else "")


def _in_a_list(gap: str, say: Language) -> str:
    """A gap's name, without the reason in brackets: that names keys of the model file, for a terminal or a report."""
    name = re.sub(r" \(.*\)$", "", gap)
    return name[:1].lower() + name[1:] if say.code == "en" else name


def placed_briefly(loads: str, context: DrawingContext) -> str:
    """The loads in words. A small page draws where the live load stands, so the stretches in brackets are left out."""
    if not (context.brief and context.shows("loads")):
        return loads
    return re.sub(r" \(.*\)$", f" ({context.say('worst-pattern')})", loads)


def rounded_down(factor: float) -> float:
    """A load factor rounded down to three digits, since it must not read as more than it is.

    >>> rounded_down(4.006), rounded_down(0.99999), rounded_down(1.35)
    (4.0, 0.999, 1.35)
    """
    if factor <= 0:
        return factor
    places = 2 - math.floor(math.log10(factor))
    return float(f"{math.floor(factor * 10.0**places + 1e-6)}e{-places}")


def factor_figure(factor: float, say: Language) -> KeyFigure:
    if factor > GREATEST_PRINTED:
        return KeyFigure(say("kf-factor"), say("kf-over", v=GREATEST_PRINTED))
    return KeyFigure(say("kf-factor"), say.number(printed_factor(factor), ".2f"))


def figure(say: Language, name: str, template: str, value: float | None) -> list[KeyFigure]:
    """The key figure of this `name`, if its value exists."""
    if value is None or not math.isfinite(value):
        return []
    return [KeyFigure(say(f"kf-{name}"), say.fill(template, v=value))]


def of_the_whole(parts: Sequence[Part], ring_factor: float, say: Language) -> str:
    """The sentences on a collapse factor of rings with their supports: what governs, and what the rings alone bear."""
    alone = say("ring-would-not-fall")
    if math.isfinite(ring_factor):
        alone = say("ring-would-bear", factor=rounded_down(ring_factor))
    return f"{say('governs-the-whole', part=spoken(named(parts), say))} {alone}" if parts else alone


def ring_figure(ring_factor: float | None, say: Language) -> list[KeyFigure]:
    """The key figure of the factor on rigid supports, if there is a finite one."""
    return figure(say, "on-rigid-supports", "{v}", rounded_down(finite(ring_factor or 0) or 0) or None)
