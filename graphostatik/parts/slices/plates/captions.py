"""What is said of a sliced vault's lines: on their plates, in the terminal and in reports."""

import math
from collections.abc import Sequence
from typing import Any

from graphostatik.assessment.members import faults
from graphostatik.assessment.solution import IN_THE_MIDDLE_THIRD, STANDS
from graphostatik.drawing.sheet import Caption, DrawingContext, KeyFigure
from graphostatik.language import Language, spoken
from graphostatik.parts.slices.lines import SlicedThrust
from graphostatik.parts.slices.result import SlicedResult
from graphostatik.presentation.captions import factor_figure, with_caveat
from graphostatik.presentation.verdict_words import headline_of, spoken_subject


def caption(
    result: SlicedResult,
    line: SlicedThrust[Any],
    context: DrawingContext,
    answer: str,
    figures: Sequence[KeyFigure],
    notes: Sequence[str],
) -> Caption:
    """`answer` is the kind's headline for a line that is sought for its thrust or its thickness."""
    say, verdict, governs = context.say, result.verdict, line is result.governing
    told = governs and not verdict.holds
    factor = verdict.governing.factor if governs else line.factor
    situation = verdict.situation if governs else line.sliced.situation
    found = Caption(
        headline_of(verdict, say) if governs else headline(result, line, say, answer),
        [*([factor_figure(factor, say)] if factor else []), *figures],
        alarm=told,
        loading=KeyFigure(say("kf-loads"), spoken(situation.description, say)),
        notes=[*(spoken(note, say) for note in (*result.warnings[:3], *result.notes)), *notes],
    )
    if factor is None and line.state and line.zone == "outside":
        factor = 0.0
    found = with_caveat(found, verdict, say, factor, told=told)
    warning = "" if governs else slides_sooner(line, say)
    return found.warned(warning) if warning else found


def subtitle(result: SlicedResult, line: SlicedThrust[Any], words: str, say: Language) -> str:
    return words if line is result.governing else say("with-the-line", words=words, name=line.name)


def headline(result: SlicedResult, line: SlicedThrust[Any], say: Language, answer: str) -> str:
    if line.status != "found":
        return say(f"sliced-{line.status}-{'line' if line.request.searches else 'wolfe'}", name=line.name)
    if line.request.type != "safest":
        return answer
    factor, subject = math.inf if line.factor is None else line.factor, spoken_subject(result.verdict, say)
    if factor < STANDS:
        return say("sliced-does-not-fit")
    if not result.verdict.holds or line.state is not result.governing.state:
        return say("sliced-fits-well" if factor >= IN_THE_MIDDLE_THIRD else "sliced-fits")
    return say("stands-safe" if factor >= IN_THE_MIDDLE_THIRD else "stands-only", subject=subject)


def line_sentence(result: SlicedResult, line: SlicedThrust[Any], say: Language, answer: str, *more: str) -> str:
    """A line's name and headline, a warning if it may slide, and `more` sentences."""
    words = [f"{say.line(line.name)}: {headline(result, line, say, answer)}.", slides_sooner(line, say), *more]
    return " ".join(filter(None, words))


def slides_sooner(line: SlicedThrust[Any], say: Language) -> str:
    """For a line that was sought without a limit on friction, and needs more than there is."""
    if not line.state or not line.request.searches or not faults(line.lines).slides:
        return ""
    return say("sliced-may-slide", given=float(line.lines[0].member.friction_angles[0]))
