"""The plates that domes and cross vaults both have, and what they say of each line."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, TypeVar

from graphostatik.assessment.members import faults
from graphostatik.assessment.solution import IN_THE_MIDDLE_THIRD, STANDS
from graphostatik.drawing.sheet import Caption, Catalogue, Drawing, DrawingContext, KeyFigure, Panel, Plan, VerdictText
from graphostatik.language import Language, spoken
from graphostatik.parts.slices.lines import SlicedThrust
from graphostatik.parts.slices.plates.half_arch import HalfForm
from graphostatik.parts.slices.result import SlicedResult
from graphostatik.presentation.captions import factor_figure, with_caveat
from graphostatik.presentation.drafting.live import live_if_any
from graphostatik.presentation.verdict_words import headline_of, how_it_stands, stated

AnyLine = TypeVar("AnyLine", bound=SlicedThrust[Any])
MOST_BESIDE = 4


def catalogue_of_lines(
    result: SlicedResult,
    plate: Callable[[Any, Any, Sequence[Any], DrawingContext], Drawing],
    sentences: Callable[[Language], Sequence[str]],
) -> Catalogue:
    """The plates of a result. `plate` draws a line with others beside it; none shows how the vault is supported."""
    lines, own_lines, supported = list(result.lines.values()), bool(result.model.line), result.is_supported
    first = next((line for line in lines if line.state), lines[0])
    plates: dict[str, Plan] = {
        "verdict": partial(plate, result, result.governing, [] if own_lines or supported else lines),
        "thrust": partial(plate, result, first, lines),
    }
    plates |= {name: partial(plate, result, line, []) for name, line in result.lines.items()}

    def in_words(say: Language) -> VerdictText:
        notes = (spoken(note, say) for note in result.notes[len(result.model.notes()) :])
        return stated(result.verdict, say, *sentences(say), *notes)

    return Catalogue(
        plates,
        default="thrust" if own_lines and result.verdict.holds and not supported else "verdict",
        whole=["verdict", *(line.name for line in lines if line.state and line.state is not result.governing.state)],
        summarise="verdict",
        verdict=in_words,
        lines=list(result.lines),
        own_names=frozenset(line.name for line in result.model.line if line.name),
        live=lambda name, context: live_if_any(result, name, context) if name == "verdict" else None,
    )


def beside(main: AnyLine, others: Sequence[AnyLine], context: DrawingContext) -> list[tuple[AnyLine, int]]:
    """The lines that share the main line's masonry and loads, with their tints. A small page has them on request."""
    if not main.state or main.request.type == "least-thickness":
        return []
    alike = [
        line
        for line in others
        if line.state and not _is_like(line, main) and line.request.type != "least-thickness"
        if abs(line.load - main.load) < 1e-9 * main.load
        and context.shows(line.name, "lines", usually=not context.brief)
    ]
    return [(line, tint) for tint, line in enumerate(alike[:MOST_BESIDE], 1)]


def _is_like(line: SlicedThrust[Any], main: SlicedThrust[Any]) -> bool:
    return line.name == main.name or (line.request.type == main.request.type == "safest" and main.name == "carried")


def in_the_legend(line: SlicedThrust[Any], say: Language, *, indexed: bool) -> str:
    words = say(f"sliced-line-{line.name if line.name in ('overall', 'carried') else line.request.type}")
    index = say.index(line.name)
    return f"{index}: {words}" if indexed and index not in words else words[:1].upper() + words[1:]


def caption(
    result: SlicedResult,
    line: SlicedThrust[Any],
    context: DrawingContext,
    answer: str,
    figures: Sequence[KeyFigure],
    notes: Sequence[str],
) -> Caption:
    """A line's caption. `answer` is the kind's headline for a line that is sought for its thrust or thickness."""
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
    if result.is_supported and not governs:
        found = found.warned(say("on-rigid-supports"))
    warning = "" if governs else slides_sooner(line, say)
    return found.warned(warning) if warning else found


def headline(result: SlicedResult, line: SlicedThrust[Any], say: Language, answer: str) -> str:
    if line.status != "found":
        return say(f"sliced-{line.status}-{'line' if line.request.searches else 'wolfe'}", name=line.name)
    if line.request.type != "safest":
        return answer
    factor = math.inf if line.factor is None else line.factor
    if factor < STANDS:
        return say("sliced-does-not-fit")
    if not result.verdict.holds or line.state is not result.governing.state:
        return say("sliced-fits-well" if factor >= IN_THE_MIDDLE_THIRD else "sliced-fits")
    return how_it_stands(result.verdict, factor, say)


def line_sentence(result: SlicedResult, line: SlicedThrust[Any], say: Language, answer: str, *more: str) -> str:
    """A line's name and headline, a warning if it may slide, and `more` sentences."""
    alone = say("on-rigid-supports-under", loads=spoken(line.sliced.situation.description, say))
    words = [f"{say.line(line.name)}: {headline(result, line, say, answer)}.", alone if result.is_supported else ""]
    words += [slides_sooner(line, say), *more]
    return " ".join(filter(None, words))


def slides_sooner(line: SlicedThrust[Any], say: Language) -> str:
    """A warning for a line that was sought without a limit on friction, and needs more than there is."""
    if not line.state or not line.request.searches or not faults(line.lines).slides:
        return ""
    return say("sliced-may-slide", given=float(line.lines[0].member.friction_angles[0]))


def plate_of_a_line(
    result: SlicedResult,
    line: SlicedThrust[Any],
    fine: Sequence[tuple[SlicedThrust[Any], int]],
    form: HalfForm,
    force: Panel | None,
    extras: Sequence[Panel],
    words: Caption,
    *,
    title: str,
    steps: Mapping[str, str],
) -> Drawing:
    """The plate of a line, with the `fine` ones beside it. `title` and the values of `steps` are keys of words."""
    say = form.context.say
    return Drawing(
        say(title) if line is result.governing else say("with-the-line", words=say(title), name=line.name),
        Panel("form", say("form-diagram"), form.view, "m"),
        force,
        extras,
        form.keys,
        words,
        {step: say(f"step-{key}") for step, key in steps.items()},
        task=say("task-with-pushes" if line.request.searches else "task-wolfe"),
        tints={line.name: 0} | {other.name: tint for other, tint in fine},
        first_to_go="plan",
    )
