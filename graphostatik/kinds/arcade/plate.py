"""The plates of an arcade: its spans with their piers, and the counter-thrust of two vaults (Barkhausen, art. 147)."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from graphostatik.assessment.part_names import named
from graphostatik.assessment.situation import combination
from graphostatik.assessment.solution import STANDS
from graphostatik.drawing.sheet import (
    Caption,
    Catalogue,
    Column,
    Drawing,
    DrawingContext,
    Key,
    KeyFigure,
    Panel,
    VerdictText,
)
from graphostatik.drawing.table import figures
from graphostatik.kinds.arcade.counter_thrust import SHARED, CounterThrust
from graphostatik.kinds.arcade.force import force_diagram
from graphostatik.kinds.arcade.form import ArcadeForm, spans_to_draw
from graphostatik.kinds.arcade.mechanism import mechanism_panel
from graphostatik.kinds.arcade.moving import ArcadePassage, Fall
from graphostatik.kinds.arcade.problem import CRACKED
from graphostatik.kinds.arcade.result import ArcadeResult, SpanLines
from graphostatik.kinds.arcade.solution import pier_lines
from graphostatik.language import Language, spoken
from graphostatik.masonry.structure import Part
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.train.figure import factor_chart
from graphostatik.parts.train.sentences import beside_the_train, crossing_sentence
from graphostatik.parts.vault.plates.sentences import ALIKE, about_the_fill, slides_sooner
from graphostatik.parts.vault.plates.tables import line_table
from graphostatik.parts.wall.figure import base_table, pier_base
from graphostatik.parts.wall.pier import PierLine
from graphostatik.parts.wall.upper import whole_band
from graphostatik.presentation.captions import (
    factor_figure,
    figure,
    placed_briefly,
    ring_figure,
    rounded_down,
    with_caveat,
)
from graphostatik.presentation.drafting.live import live_if_any
from graphostatik.presentation.verdict_words import headline_of, how_it_stands, stated
from graphostatik.presentation.wording import closing_error

STEPS = "given resistance lamellae weights load-line hinges poles strings thrust-line combine courses base verdict"


def catalogue(result: ArcadeResult) -> Catalogue:
    plates = {"arcade": partial(arcade_plate, result)}
    if result.counter_thrust:
        plates["counter-thrust"] = partial(counter_thrust_plate, result, result.counter_thrust)
    default, whole, verdict = list(plates)[-1], list(plates), partial(_verdict, result)
    plates["verdict"] = partial(verdict_plate, result)
    lines = ["needed", "min", "max"] if result.counter_thrust else []
    found = Catalogue(plates, default, whole, default, verdict, lines, live=partial(live_if_any, result))
    if not _is_governing(result) or result.verdict.failed:
        found = replace(found, default="verdict", whole=["verdict", *whole])
    if (passage := result.moving_load) and passage.fall:
        moving = {"moving-load": partial(moving_load_plate, result, passage, passage.fall)}
        default = "moving-load" if result.verdict.holds else found.default
        found = replace(found, plates={**plates, **moving}, default=default, whole=[*found.whole, *moving])
    return found


def verdict_plate(result: ArcadeResult, context: DrawingContext) -> Drawing:
    """The situation that governs, in the state on which its joints are checked."""
    case = result.verdict.governing
    lines = case.lines_in(case.proof) if case.proof and result.verdict.failed else case.lines
    if (failed := result.verdict.failed) and failed.rule == "elastic stress":
        cracked = [
            line for ring in range(len(lines)) if isinstance(line := case.line_for(CRACKED, ring + 1), ThrustLine)
        ]
        lines = tuple(cracked) if len(cracked) == len(lines) else lines
    seen = replace(result, arcade=case.arcade, lines=SpanLines(lines), piers=pier_lines(case.arcade, lines))
    return replace(arcade_plate(seen, context), subtitle=context.say("verdict-plate"))


def moving_load_plate(result: ArcadeResult, passage: ArcadePassage, fall: Fall, context: DrawingContext) -> Drawing:
    """The lines at collapse, with the train in its worst place."""
    say, arcade = context.say, fall.arcade
    piers = pier_lines(arcade, fall.lines)
    spans = spans_to_draw(arcade, fall.loaded, context)
    form = ArcadeForm(
        arcade,
        spans,
        [[(line, 0)] for line in fall.lines],
        [(k, line, 0) for k, line in piers.items()],
        context,
        at_collapse=True,
    )
    _bases(form, piers, stress=False)
    width = float(np.ptp([arcade.bays[place].origin[0] for place in spans])) + arcade.bays[0].loading.vault.ring.size
    extras = [*factor_chart(passage, width, context), *mechanism_panel(fall, context)]
    found = figure(say, "collapse-load", "{v}~kN", passage.factor * sum(value for _, value in fall.train.axles))
    found += ring_figure(passage.ring_factor, say) if arcade.piers else []
    if fall.mechanism:
        found.append(KeyFigure(say("kf-opens-in"), _parts_in_words(fall.parts, say)))
        found += figure(say, "by-work", "{v}", rounded_down(fall.mechanism.factor))
    found += figure(say, "greatest-thrust", "{v}~kN", max(line.H for line in fall.lines))
    headline = say("collapses-moving", factor=rounded_down(passage.factor), x=passage.position)
    caption = Caption(
        headline, found, passage.factor < 1, loading=beside_the_train(passage, say), notes=_notes(fall.lines, context)
    )
    caption = with_caveat(caption, result.verdict, say, None, told=False)
    if passage.factor < ALIKE * fall.factor:
        caption = caption.warned(say("coulomb-found", factor=fall.factor))
    elif fall.slides and fall.coulomb_factor is None:
        caption = caption.warned(say("coulomb-open"))
    drawing = _drawing(say("moving-plate"), form, extras, [Key("line", "thrust", say("lines-at-collapse"))], caption)
    return drawing.ending_with(context.steps("mechanism envelope"))


def _parts_in_words(parts: Sequence[Part], say: Language) -> str:
    kinds = dict.fromkeys(part.kind for part in parts)
    return "; ".join(spoken(named([part for part in parts if part.kind == kind]), say) for kind in kinds)


def _bases(form: ArcadeForm, piers: Mapping[int, PierLine], *, stress: bool) -> None:
    context = form.context
    for number, line in piers.items():
        if form.has_pier(number):
            pier_base(form.view, line, context, 0, stress=stress, name=f"{context.say('pier')} {number}")
            if context.shows_the_trial:
                form.combine(line, number, named=form.detailed and number == form.spans.start + 1)


def arcade_plate(result: ArcadeResult, context: DrawingContext) -> Drawing:
    say, arcade = context.say, result.arcade
    lines = [[(line, 0)] for line in result.lines] or [[] for _ in arcade.bays]
    weakest = _weakest(result)
    spans = spans_to_draw(arcade, weakest, context)
    form = ArcadeForm(arcade, spans, lines, [(number, line, 0) for number, line in result.piers.items()], context)
    _bases(form, result.piers, stress=form.detailed and not context.brief)
    elastic = any(line.request.type == "elastic" for line in result.lines)
    keys = [Key("line", "thrust", say("cracked-each" if elastic else "safest-together"))]
    extras = []
    if result.lines:
        piers = {str(number): line for number, line in result.piers.items()}
        extras = [line_table(result.lines, context), base_table(piers, say("pier"), context)]
    return _drawing(say("arcade-plate"), form, extras, keys, _caption(result, weakest, spans, context))


def counter_thrust_plate(result: ArcadeResult, counter: CounterThrust, context: DrawingContext) -> Drawing:
    say, found = context.say, counter.found
    order = [name for name in ("needed", "min", "max") if name in found and (name != "needed" or counter.needs_more)]
    order = [name for name in order if name not in context.hide] or order[:1]
    order = [name for n, name in enumerate(order) if not n or context.shows(name, "lines", usually=not context.brief)]
    answers = [(found[name], tint) for tint, name in enumerate(order)]
    lines = [answers, [(counter.thrust, 0)]] if counter.driving else [[(counter.thrust, 0)], answers]
    piers = [(SHARED, counter.piers[line.name], tint) for line, tint in answers]
    form, keys = ArcadeForm(result.arcade, range(2), lines, piers, context), []
    for line, tint in answers:
        if tint:
            form.view.dot("hinge", counter.piers[line.name].points[-1], 0.8, tint)
        else:
            pier_base(form.view, counter.piers[line.name], context, tint, stress=False)
        words = f"{say.index(line.name)}: {say(f'counter-{line.name}')}"
        keys.append(Key("line", "thrust", words, tint, needed=len(answers) > 1))
    form.combine(counter.piers[order[0]], 1, named=True)
    thrusts = figures(say, "H", "kN", [line.H for line in found.values()])
    kinds = Column(say("counter-thrust"), "", [say(f"counter-{name}") for name in found], left=True)
    table = base_table(
        {say.index(name): pier for name, pier in counter.piers.items()}, say("line"), context, [kinds, thrusts]
    )
    drawing = _drawing(say("counter-plate"), form, [table], keys, _counter_caption(result, counter, order[0], context))
    return replace(drawing, tints={name: tint for tint, name in enumerate(order)})


def _drawing(subtitle: str, form: ArcadeForm, extras: list[Panel], keys: list[Key], caption: Caption) -> Drawing:
    say = form.context.say
    legend = [*form.keys, *keys, Key("line", "partial", say("combined")), Key("line", "ray", say("ray-and-string"))]
    return Drawing(subtitle, form.panel(), force_diagram(form), extras, legend, caption, form.context.steps(STEPS))


def _is_governing(result: ArcadeResult) -> bool:
    return result.arcade is result.verdict.governing.arcade


def _weakest(result: ArcadeResult) -> Part:
    """The part that governs what is drawn."""
    if _is_governing(result) or not result.lines:
        return result.verdict.parts[0]
    bands = {Part("span", number): line.sections.band for number, line in enumerate(result.lines, 1)}
    bands |= {Part("pier", number, support=True): whole_band(line) for number, line in result.piers.items()}
    return max(bands, key=lambda part: round(bands[part], 5))


def _loads(result: ArcadeResult, say: Language) -> str:
    if _is_governing(result):
        return spoken(result.verdict.situation.description, say)
    return spoken(combination(result.model.cases, result.model.load_factors), say)


def _caption(result: ArcadeResult, weakest: Part, spans: range, context: DrawingContext) -> Caption:
    say, verdict, lines = context.say, result.verdict, result.lines
    band = max([*(line.sections.band for line in lines), *map(whole_band, result.piers.values())], default=math.inf)
    factor, told = 1 / band if band else math.inf, not verdict.holds and (_is_governing(result) or not lines)
    if told:
        headline = headline_of(verdict, say)
    elif verdict.holds and factor >= STANDS:
        headline = how_it_stands(verdict, factor, say)
    else:
        headline = say("lines-fit" if factor >= STANDS else "no-lines-fit")
    found = [factor_figure(factor, say)] if factor > 0 and not (told and verdict.failed) else []
    parts = verdict.parts if _is_governing(result) else [weakest]
    found.append(KeyFigure(say("kf-weakest"), spoken(named(parts), say)))
    found += figure(say, "greatest-thrust", "{v}~kN", max((line.H for line in lines), default=None))
    found += _pier_figures(list(result.piers.values()), say)
    name, count = say("kf-loads"), len(result.arcade.bays)
    if len(spans) < count:
        name = say(
            "kf-spans-under" if len(spans) > 1 else "kf-span-under", first=spans.start + 1, last=spans.stop, count=count
        )
    loading = KeyFigure(name, placed_briefly(_loads(result, say), context))
    caption = Caption(headline, found, told, loading=loading, notes=_notes(lines, context))
    return with_caveat(caption, verdict, say, factor, told=told)


def _pier_figures(piers: Sequence[PierLine], say: Language) -> list[KeyFigure]:
    stresses = [line.joint(-1).stress for line in piers]
    found = figure(say, "base", "{v:.3f}", max((abs(float(line.share[-1])) for line in piers), default=None))
    return found + figure(
        say, "base-stress", "{v:.3g}~MPa", None if None in stresses else max(filter(None, stresses), default=None)
    )


def _counter_caption(result: ArcadeResult, counter: CounterThrust, main: str, context: DrawingContext) -> Caption:
    say, found = context.say, counter.found
    answering = 2 - counter.driving
    if counter.needs_more:
        headline = say("must-answer", number=answering, H=found["needed"].H)
    else:
        headline = say("least-answers" if "needed" in found else "cannot-answer", number=answering)
    thrusts = [
        KeyFigure(say("kf-least-of", number=counter.driving + 1), say.fill("{v}~kN", v=counter.thrust.H)),
        KeyFigure(say("kf-least-of", number=answering), say.fill("{v}~kN", v=found["min"].H)),
        *figure(say, "for-the-kern", "{v}~kN", found["kern"].H if "kern" in found else None),
        *_pier_figures([counter.piers[main]], say),
    ]
    loading = KeyFigure(say("kf-loads"), _loads(result, say))
    caption = Caption(headline, thrusts, loading=loading, notes=_notes([counter.thrust, found[main]], context))
    return with_caveat(caption, result.verdict, say, None, told=False)


def _notes(lines: Sequence[ThrustLine], context: DrawingContext) -> list[str]:
    return _remarks(lines, context.say) if context.shows("notes", usually=not context.brief) else []


def _remarks(lines: Sequence[ThrustLine], say: Language) -> list[str]:
    residuals = [line.residual for line in lines if line.residual is not None]
    fill = dict.fromkeys(words for line in lines for words in about_the_fill(line.loading.vault.model, say))
    return [say("crossing-is-no-failure"), *fill, *([closing_error(max(residuals), say)] if residuals else [])]


def _verdict(result: ArcadeResult, say: Language) -> VerdictText:
    sentences = []
    if len(result.verdict.cases) > 1 and not _is_governing(result):
        sentences.append(say("drawn-under", loads=_loads(result, say)))
    if (passage := result.moving_load) and passage.fall:
        sentences.append(crossing_sentence(passage, say, supported=bool(result.arcade.piers)))
        sentences += [words for line in passage.fall.lines if (words := slides_sooner(line, say))][:1]
    if counter := result.counter_thrust:
        found = counter.found
        sentences.append(say("driving-span", number=counter.driving + 1, H=counter.thrust.H))
        if counter.needs_more:
            sentences.append(say("needs-counter", H=found["needed"].H, least=found["min"].H))
        else:
            sentences.append(say("least-suffices" if "needed" in found else "no-counter"))
    return stated(result.verdict, say, *sentences, *_remarks(result.lines, say))
