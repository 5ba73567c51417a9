"""The chapters on the combinations, on the governing situations, and on the forces in them."""

from collections.abc import Iterator, Mapping

from graphostatik.assessment.situation import combination
from graphostatik.drawing.blocks import Block, Grid, Prose, Together
from graphostatik.drawing.sheet import Column, DrawingContext
from graphostatik.language import Language, spoken
from graphostatik.presentation.check_words import title
from graphostatik.presentation.kind import SituationFigure
from graphostatik.reports.figure import common_scale, figure
from graphostatik.reports.register import Governing, Register, cited

Portraits = Mapping[str, SituationFigure]  # by the situation's name
MOST_COLUMNS = 6  # of load cases in one table


def combinations(register: Register, say: Language) -> Iterator[Block]:
    yield Prose(say("combinations-lead"))
    names = list(register.combinations.values())
    situations = [", ".join(one.name for one in register.situations if one.combination == name) for name in names]
    checks = [cited(number for number, its in register.combination_of.items() if its == name) for name in names]
    cases = [
        Column(spoken(combination([case], {case: 1}), say), "", [_factor(row[i], say) for row in register.combinations])
        for i, case in enumerate(register.cases)
    ]
    for start in range(0, len(cases), MOST_COLUMNS):
        yield Grid(
            [
                Column(say("combination-head"), "", names, left=True),
                *cases[start : start + MOST_COLUMNS],
                Column(say("situations-head"), "", [text or "–" for text in situations], left=True),
                Column(say("governs-checks"), "", [text or "–" for text in checks], left=True),
            ]
        )
    if others := cited(number for number in register.checks if number not in register.combination_of):
        yield Prose(say("without-combination", checks=others))


def _factor(factor: float, say: Language) -> str:
    return say.number(factor or None, ".2f" if round(factor, 2) == factor else ".4g")


def sketches(register: Register, portraits: Portraits, context: DrawingContext) -> Iterator[Block]:
    scale = common_scale([portrait.sketch for portrait in portraits.values()], context)
    first, *others = (_sketched(one, portraits[one.name], scale, register, context) for one in register.situations)
    lead = [context.say("situations-lead")]
    if any(portrait.shows_the_middle_third for portrait in portraits.values()):
        lead.append(context.say("situations-band"))
    yield Together([Prose(" ".join(lead)), *first.parts])
    yield from others


def _sketched(
    governing: Governing, portrait: SituationFigure, scale: float, register: Register, context: DrawingContext
) -> Together:
    say, tints = context.say, dict(zip(governing.origins, portrait.tints, strict=True))

    def on(tint: int | None) -> str:
        return cited(number for number in tints if tints[number] == tint)

    governed = [
        f"({number})\xa0{title(register.checks[number], say)}" if number else say("governs-verdict") for number in tints
    ]
    legend = {tint: " – ".join(filter(None, (name, on(tint)))) for tint, name in enumerate(portrait.lines)}
    heading = _heading(governing, say)
    return Together(
        [
            heading,
            Prose(say("situation-governs", combination=governing.combination, checks="; ".join(governed))),
            figure(portrait.sketch, scale, legend, heading.text, context),
            *([Prose(say("without-line", checks=on(None)), "small")] if on(None) else []),
        ]
    )


def forces(register: Register, portraits: Portraits, say: Language) -> Iterator[Block]:
    if not any(portrait.forces for portrait in portraits.values()):
        return
    yield Prose(say("forces-lead"))
    yield from (Prose(say(f"forces-{formula}"), "formula") for formula in ("normal", "moment", "stress"))
    parts = (origin.part for governing in register.situations for origin in governing.origins.values())
    if any(part.kind in ("abutment", "pier") for part in parts):
        yield Prose(say("forces-in-piers"))
    for governing in register.situations:
        if tables := portraits[governing.name].forces:
            yield from (_heading(governing, say), *tables)


def _heading(governing: Governing, say: Language) -> Prose:
    loads = spoken(governing.situation.description, say)
    return Prose(say("situation-title", name=governing.name, loads=loads), "subheading")
