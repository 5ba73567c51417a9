"""What is said of an assembly's lines: on their plates, in the terminal and in reports."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from graphostatik.assessment.part_names import named
from graphostatik.assessment.solution import IN_THE_MIDDLE_THIRD, STANDS
from graphostatik.drawing.sheet import Caption, DrawingContext, KeyFigure, VerdictText
from graphostatik.geometry.plane import norm
from graphostatik.language import Language, spoken
from graphostatik.masonry.structure import Part
from graphostatik.parts.stones.lines import StoneLine
from graphostatik.parts.stones.result import BlocksResult
from graphostatik.parts.train.sentences import crossing_sentence
from graphostatik.phrase import Phrase, phrase
from graphostatik.presentation.captions import (
    factor_figure,
    figure,
    of_the_whole,
    ring_figure,
    rounded_down,
    with_caveat,
)
from graphostatik.presentation.verdict_words import headline_of, spoken_subject, stated
from graphostatik.presentation.wording import closing_error


def caption(result: BlocksResult, line: StoneLine, context: DrawingContext) -> Caption:
    say, verdict = context.say, result.verdict
    told = line is verdict.line and not verdict.holds
    headline = headline_of(verdict, say) if line is verdict.line else _headline(result, line, say)
    at_its_limit, is_safest = line.work is not None, any(line.state is case.safest.state for case in verdict.cases)
    is_safest |= line.request.type == "safest" and line.name in result.lines
    factor = (math.inf if line.factor is None else line.factor) if is_safest else None
    loads = spoken(_loads(line), say)
    found = Caption(
        headline,
        [
            *([factor_figure(factor, say)] if factor else []),
            *ring_figure(_ring_factor(result, line), say),
            *_figures(line, governing_part(result, line), say),
        ],
        alarm=told or (line.request.type == "collapse" and at_its_limit and (line.lower_factor or 0) < 1),
        loading=KeyFigure(say("kf-loads"), loads),
        notes=[*(spoken(note, say) for note in (*result.warnings[:3], *result.notes)), *_notes(line, say)],
    )
    found = with_caveat(found, verdict, say, factor, told=told)
    if not told and (warning := slides_sooner(line, say)):
        found = replace(found.warned(warning), caveat_alarm=True, headline=say("if-none-slides", headline=headline))
    return found


def governing_part(result: BlocksResult, line: StoneLine) -> Part:
    return result.verdict.parts[0] if line is result.verdict.line else line.part


def verdict_in_words(result: BlocksResult, say: Language) -> VerdictText:
    sentences = [line_sentence(result, line, say) for line in result.lines.values() if line is not result.verdict.line]
    if (passage := result.moving_load) and passage.line.work:
        words = crossing_sentence(passage, say, supported=bool(result.building.walls)), slides_sooner(passage.line, say)
        sentences.append(" ".join(filter(None, words)))
    return stated(result.verdict, say, *sentences, *(spoken(note, say) for note in result.building.notes))


def line_sentence(result: BlocksResult, line: StoneLine, say: Language) -> str:
    words = [f"{say.line(line.name)}: {_headline(result, line, say)}.", *_notes(line, say), slides_sooner(line, say)]
    if (alone := _ring_factor(result, line)) is not None:
        words.insert(1, of_the_whole([line.part], alone, say))
    return " ".join(filter(None, words))


def _ring_factor(result: BlocksResult, line: StoneLine) -> float | None:
    """The factor on rigid supports, of a collapse or a tilt of rings on walls."""
    if not (result.building.walls and line.work):
        return None
    passage = result.moving_load
    return passage.ring_factor if passage and line is passage.line else result.ring_factors.get(line.name)


def slides_sooner(line: StoneLine, say: Language) -> str:
    """The warning for a state that was sought without a limit on friction, and needs more than there is."""
    if not line.state or line.request.sliding:
        return ""
    sizes = norm(line.state.resultant)
    given = line.state.member.friction_angles
    lacking = np.where(sizes > 1e-3 * sizes.max(), line.state.angle - given, 0)
    return say("stones-may-slide", given=float(given[np.argmax(lacking)])) if lacking.max() > 0.01 else ""


def _loads(line: StoneLine) -> Phrase:
    description = line.loads.situation.description
    if line.request.type == "collapse" and line.work:
        factors = {case: rounded_down(factor) for case, factor in line.loads.factors.items()}
        description = replace(line.loads, factors=factors).situation.description
    return phrase("plus", left=description, right=phrase("tilted", share=abs(line.tilt))) if line.tilt else description


def _headline(result: BlocksResult, line: StoneLine, say: Language) -> str:
    kind, subject = line.request.type, spoken_subject(result.verdict, say)
    if line.status != "found":
        return say("stones-unbounded" if line.status == "unbounded" else "stones-no-state")
    lower = line.lower_factor or 0.0
    if kind == "tilt":
        side = say("stones-to-the-left" if line.tilt < 0 else "stones-to-the-right")
        return say("stones-tilted", factor=rounded_down(lower), angle=math.degrees(math.atan(lower)), side=side)
    if result.moving_load and line is result.moving_load.line:
        return say("collapses-moving", factor=rounded_down(lower), x=result.moving_load.position)
    if kind == "collapse":
        return say("collapses", factor=rounded_down(lower))
    if kind in ("min", "max"):
        return say(f"stones-{kind}", H=line.H)
    if kind == "least-stress":
        return say("stones-least-stress", stress=line.max_stress)
    factor = math.inf if line.factor is None else line.factor
    if factor < STANDS:
        return say("fails-by-mechanism-at", subject=subject, part=spoken(named([line.part]), say))
    if not result.verdict.holds:
        return say("stones-fit")
    return say("stands-safe" if factor >= IN_THE_MIDDLE_THIRD else "stands-only", subject=subject)


def _figures(line: StoneLine, part: Part, say: Language) -> Iterator[KeyFigure]:
    if not line.state:
        return
    if line.work:
        if line.coulomb_factor is not None:
            yield from figure(say, "with-dilatancy", "{v}", rounded_down(line.factor or 0))
            yield from figure(say, "without-dilatancy", "{v}", rounded_down(line.coulomb_factor))
        yield from figure(say, "by-work", "{v}", rounded_down(line.work.factor))
    if line.motion or line.failing is not None:
        yield KeyFigure(say("kf-governs"), spoken(named([part]), say))
    left, right = line.reactions[:, 0].tolist()
    if left * right < 0 and min(abs(left), abs(right)) > 1e-3 * line.state.total:
        if say.number(abs(left)) == say.number(abs(right)):
            yield from figure(say, "ground-thrust", "{v}~kN", left)
        else:
            yield KeyFigure(say("kf-ground-thrusts"), say.fill("{a}; {b}~kN", a=left, b=-right))
    yield from figure(say, "all-loads", "{v}~kN", line.load)
    if (share := line.max_eccentricity) < 0.499:
        yield from figure(say, "stress", "{v:.3g}~MPa", line.max_stress)
    if not line.work:
        yield from figure(say, "eccentricity", "{v:.3f}", share)


def _notes(line: StoneLine, say: Language) -> Iterator[str]:
    if line.coulomb_factor is not None:
        yield say("both-factors", associated=rounded_down(line.factor or 0), coulomb=rounded_down(line.coulomb_factor))
    if line.state:
        yield closing_error(line.state.residual, say)
