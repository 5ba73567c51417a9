"""The caption of an arch's plate: what the lines that are drawn say, under the loads that are drawn."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from graphostatik.assessment.part_names import named
from graphostatik.assessment.situation import AXLES
from graphostatik.assessment.solution import IN_THE_MIDDLE_THIRD, STANDS
from graphostatik.drawing.sheet import Caption, Drawing, DrawingContext, KeyFigure, Panel
from graphostatik.drawing.view import View
from graphostatik.language import Language, spoken, sub
from graphostatik.masonry.joints import TOUCH
from graphostatik.parts.fill.resisted import Resisted
from graphostatik.parts.line.request import LIMIT_STATES
from graphostatik.parts.line.table import BY_STIFFNESS
from graphostatik.parts.line.thrust_line import NoLine, SupportedLine, ThrustLine
from graphostatik.parts.ring.figure import ArchForm
from graphostatik.parts.ring.side import Side
from graphostatik.parts.train.sentences import beside_the_train
from graphostatik.parts.vault.plates.sentences import (
    HARDLY_PUSHED,
    about_dilatancy,
    about_its_model,
    line_sentence,
    loads_in_words,
    remarks,
    slides_sooner,
    too_coarse,
    what_it_is,
    with_its_side,
)
from graphostatik.parts.vault.result import ArchResult
from graphostatik.parts.wall.abutment import Walls, either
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
from graphostatik.presentation.verdict_words import headline_of, how_it_stands, printed_factor, spoken_subject
from graphostatik.presentation.wording import closing_error

NAMED_TYPES = ("min", "max", *BY_STIFFNESS, "given")  # that a headline calls by their own words


@dataclass(frozen=True, eq=False)
class Shown:
    """The `lines` on a plate, the main one first, and the `walls` under that one. The `missing` do not exist.

    Only a plate on which a line `is_constructed` states the closing error.
    """

    lines: Sequence[ThrustLine]
    missing: Sequence[NoLine] = ()
    walls: Walls = field(default_factory=dict)
    is_constructed: bool = True

    @property
    def main(self) -> ThrustLine:
        return self.lines[0]

    @property
    def factor(self) -> float:
        """The geometric factor of the main line, in the ring and its walls."""
        band = max([self.main.sections.band, *(whole_band(wall.line) for wall in self.walls.values())])
        return 1 / band if band else math.inf

    @property
    def is_a_range(self) -> bool:
        return sorted(line.request.type for line in self.lines) == ["max", "min"]

    @property
    def is_safest(self) -> bool:
        """Whether no line in what is drawn has a greater factor."""
        line, request = self.main, self.main.request
        if isinstance(line, SupportedLine):
            return line.name.startswith("overall")
        return request.type == "safest" and not (request.sliding or request.crushing or self.walls)


def caption(result: ArchResult, context: DrawingContext, shown: Shown, *, of_the_walls: bool = False) -> Caption:
    say, verdict = context.say, result.verdict
    notes = [line_sentence(line, say) for line in shown.missing]
    if not shown.lines:
        told = not verdict.holds
        headline = headline_of(verdict, say) if told or not notes else notes.pop(0).removesuffix(".")
        return with_caveat(Caption(headline, alarm=told, notes=notes), verdict, say, None, told=told)
    line, told = shown.main, False
    at_its_limit = line.request.type in LIMIT_STATES
    if at_its_limit:
        headline, figures = _limit_headline(result, line, say), list(_limit_figures(line, say))
    else:
        told = not verdict.holds and _is_under_the_governing_loads(result, line) and _shows_the_failure(result, shown)
        headline = _failure(result, shown, say) if told else _headline(result, shown, say, of_the_walls)
        figures = _figures(shown, say, of_the_walls or (told and verdict.parts[0].support))
    name = say("kf-line-under", name=say.index(line.name)) if len(shown.lines) > 1 else say("kf-loads")
    factor, safest = shown.factor, result.case_of(line.loading).safest if shown.is_a_range else None
    if isinstance(safest, ThrustLine) and safest.factor and not shown.walls and _range(shown, say):
        factor = safest.factor  # both lines touch the faces, so it is that of the safest line under the same loads
        name, figures = say("kf-loads"), [*_thrusts(shown, say), factor_figure(factor, say)]
    if told and shown.walls and verdict.failure in ("mechanism", "sliding") and not shown.is_safest:
        which = say("safest-in-the-ring") if line.request.type == "safest" else what_it_is(line, say)
        name = say("kf-for-the-line", line=which)  # no line fits, and this one is only an example
    loads, width, loading = loads_in_words(line.loading, say), line.loading.vault.model.arch.width, None
    if line.loading.situation.parts and line.loading.situation.position is None:
        loads = placed_briefly(loads, context)
    if width != 1 and (context.medium.kind == "figure" or context.bare):  # no legend gives it
        loads = say("for-the-width", loads=loads, b=width)
        loading = KeyFigure(say("kf-width"), say.fill("{b:m}~m", b=width))
    if (passage := result.moving_load) and passage.line is line:
        loading = beside_the_train(passage, say) or loading
    with_its_supports = line.whole or isinstance(line, SupportedLine) or (shown.walls and not at_its_limit)
    falls = line.request.type == "collapse" and (line.least_factor or 0) < 1
    found = Caption(
        headline,
        figures,
        alarm=told or falls or (not verdict.holds and not at_its_limit and shown.factor < STANDS),
        loading=loading if at_its_limit else KeyFigure(name, loads),
        notes=[*notes, *_notes(result, shown, context)],
    )
    found = with_caveat(found, verdict, say, None if at_its_limit else factor, told=told)
    if result.is_supported and not with_its_supports:
        found = found.warned(say("on-rigid-supports-under", loads=loads) if at_its_limit else say("on-rigid-supports"))
    is_worse = found.caveat_alarm or printed_factor(verdict.factor) < printed_factor(factor)
    if is_worse and any(one.request.bedding for one in shown.lines) and not _counts_on_springs(result):
        found = found.warned(say("verdict-without-springs"))
    if coarse := next(filter(None, (too_coarse(one, say) for one in shown.lines)), ""):
        found = found.warned(coarse)
    if told and shown.walls and not shown.is_safest and 0 < verdict.factor < STANDS:
        found = found.warned(say("no-line-does-better", factor=printed_factor(verdict.factor)))
    if line.max_eccentricity is None and line.request.type in BY_STIFFNESS:
        found = found.warned(say("ring-is-pulled"))
    elif verdict.holds and not at_its_limit and line.sections.friction_used > 1 + 10 * TOUCH:
        found = found.warned(say("this-line-slides"))
    if warning := about_dilatancy(line, say):
        found = found.warned(warning)
    if warning := slides_sooner(line, say):
        found = replace(found.warned(warning), caveat_alarm=True)
        found = replace(found, headline=say("if-none-slides", headline=headline))
    if shown.missing and (context.brief or context.medium.kind != "sheet"):  # it must be said, and there are no notes
        return replace(found.warned(notes[0]), notes=found.notes[1:])
    return found


def _notes(result: ArchResult, shown: Shown, context: DrawingContext) -> Iterator[str]:
    if context.shows("notes", usually=not context.brief):
        if (mechanism := shown.main.mechanism) and mechanism.snaps:
            yield context.say("snaps")
        yield from remarks(result, context.say, [line.name for line in shown.lines])
        yield from about_its_model(shown.main, context.say)
        if shown.is_constructed and (residual := shown.main.residual) is not None:
            yield closing_error(residual, context.say)


def _counts_on_springs(result: ArchResult) -> bool:
    return result.verdict.line.request.bedding is not None or result.model.fill_resists


def _is_under_the_governing_loads(result: ArchResult, line: ThrustLine) -> bool:
    loading = result.verdict.governing.loading
    return line.loading.vault is loading.vault and line.loading.unresisted.key == loading.key


def _shows_the_failure(result: ArchResult, shown: Shown) -> bool:
    """Whether what is drawn shows how the structure fails.

    A ring alone cannot show that its walls fail, nor walls that fall that the ring does, nor any line that another is
    overstressed.
    """
    verdict = result.verdict
    if verdict.parts[0].support and not shown.walls:
        return False
    if not verdict.parts[0].support and any(_overturns(wall.line) for wall in shown.walls.values()):
        return False
    return verdict.failed is None or any(line is verdict.line for line in shown.lines) or shown.is_safest


def _failure(result: ArchResult, shown: Shown, say: Language) -> str:
    verdict = result.verdict
    sides = [str(part.label) for part in verdict.parts if part.kind == "abutment"]
    fails = _overturns if verdict.failure == "mechanism" else _slides
    if sides and len(shown.walls) == 2 and all(fails(wall.line) for wall in shown.walls.values()):
        sides = list(shown.walls)
    if sides and verdict.failure in ("mechanism", "sliding"):
        return _wall_fails(sides, "overturns" if verdict.failure == "mechanism" else "slides", say)
    return headline_of(verdict, say)


def _wall_fails(sides: Sequence[str], how: str, say: Language) -> str:
    return say(f"{'both' if len(sides) > 1 else sides[0]}-{how}")


def _headline(result: ArchResult, shown: Shown, say: Language, of_the_walls: bool) -> str:
    """The headline on the lines that are drawn. It says that the structure stands only if the verdict holds."""
    for how, fails in (("overturns", _overturns), ("slides", _slides)):
        if sides := [side for side, wall in shown.walls.items() if fails(wall.line)]:
            return say("under-this-line", what=_wall_fails(sides, how, say))
    if of_the_walls and shown.walls and shown.factor >= STANDS:
        return _walls_hold(shown.walls, say)
    if result.verdict.holds and shown.main.request.type == "safest" and shown.factor >= STANDS:
        if shown.is_safest or shown.factor >= IN_THE_MIDDLE_THIRD:
            return how_it_stands(result.verdict, shown.factor, say)
        return say("stands-on-this-line", subject=spoken_subject(result.verdict, say))
    if shown.is_a_range and (between := _range(shown, say)):
        subject = spoken_subject(result.verdict, say)
        if result.is_supported:
            return say("alone-between", range=between[0].value)
        return say(
            "stands-between" if result.verdict.holds else "thrust-between", subject=subject, range=between[0].value
        )
    return _one_line(shown, say) if len(shown.lines) == 1 or shown.is_safest else _several_lines(shown.lines, say)


def _overturns(wall: PierLine) -> bool:
    return whole_band(wall) > 1 / STANDS


def _slides(wall: PierLine) -> bool:
    return wall.friction_used > 1 + 10 * TOUCH


def _walls_hold(walls: Walls, say: Language) -> str:
    found = {side: wall.thickness for side, wall in walls.items() if wall.wall.table.thickness == "find"}
    if found:
        key = "walls-need" if len(found) > 1 else f"{next(iter(found))}-wall-needs"
        return say(key, t=math.ceil(100 * max(found.values()) - 0.05) / 100)
    gapes = any(wall.line.joint(-1).zone != "middle-third" for wall in walls.values())
    if len(walls) == 1:
        return say("wall-gapes" if gapes else "wall-in-the-kern")
    return say("walls-gape" if gapes else "walls-in-the-kern")


def _one_line(shown: Shown, say: Language) -> str:
    kind, zone = shown.main.request.type, shown.main.zone
    line = say("the-line-safest" if shown.is_safest else f"the-line-{kind}" if kind in NAMED_TYPES else "the-line")
    keeps = {"middle-third": "stays-in-the-third", "outside": "leaves-the-ring"}.get(zone, "stays-in-the-ring")
    return say(keeps, line=line)


def _several_lines(lines: Sequence[ThrustLine], say: Language) -> str:
    zones, total = [line.zone for line in lines], len(lines)
    if outside := zones.count("outside"):
        return (
            say("some-beyond-the-ring", count=outside, total=total)
            if outside > 1
            else say("one-beyond-the-ring", total=total)
        )
    inside = zones.count("middle-third")
    if inside == 1:
        return say("one-in-the-third", name=say.index(lines[zones.index("middle-third")].name))
    if 0 < inside < total:
        return say("some-beyond-the-third", count=inside, total=total)
    return say("all-in-the-third" if inside else "all-beyond-the-third")


def _figures(shown: Shown, say: Language, walls_first: bool) -> list[KeyFigure]:
    line = shown.main
    factor = [factor_figure(shown.factor, say)] if shown.is_safest and shown.factor > 0 else []
    thrust, at_the_springings = figure(say, "thrust", "{v}~kN", line.H), []
    if line.request.bedding or isinstance(line.loading, Resisted):
        thrust = figure(say, "crown-thrust", "{v}~kN", line.crown_thrust)
        both = say.fill("{a}~kN" if line.loading.symmetric else "{a}; {b}~kN", a=line.H, b=line.right.H)
        at_the_springings = [KeyFigure(say("kf-springing-thrust"), both)]
    ring = figure(
        say,
        "in-the-ring" if shown.walls else "eccentricity",
        "{v:.3f}",
        line.max_eccentricity,
    )
    ring += figure(say, "stress", "{v:.3g}~MPa", line.max_stress if line.zone != "outside" else None)
    ring += figure(say, "angle", "{v:.1f}°", line.max_angle if line.max_angle < 90 else None)
    walls = _wall_figures(shown.walls, say)
    if walls_first:
        return [*factor, *walls[:2], *thrust, *walls[2:], *ring]
    return [*factor, *thrust, *_range(shown, say), *ring[:1], *walls[:2], *ring[1:2], *at_the_springings, *ring[2:]]


def _wall_figures(walls: Walls, say: Language) -> list[KeyFigure]:
    """The key figures of the worse wall. Against a tie, the usual factor against overturning means little."""
    if not walls:
        return []
    lines, tie = [wall.line for wall in walls.values()], either(walls).tie

    def least(factors: Sequence[float | None]) -> float | None:
        pushed = [factor for factor in factors if factor and 0 < factor < HARDLY_PUSHED]
        return math.floor(100 * min(pushed) + 1e-3) / 100 if pushed else None

    found = figure(say, "tie", "{v}~kN", tie.size) if tie else []
    found += [] if tie else figure(say, "overturning", "{v:.2f}", least([line.overturning for line in lines]))
    found += figure(say, "base", "{v:.3f}", max(abs(float(line.share[-1])) for line in lines))
    pressures = [wall.soil_pressure for wall in walls.values() if wall.wall.table.bearing]
    found += figure(say, "soil", "{v}~kN/m²", None if None in pressures else max(filter(None, pressures), default=None))
    return found + figure(say, "sliding", "{v:.2f}", least([line.sliding for line in lines]))


def _range(shown: Shown, say: Language) -> list[KeyFigure]:
    """The range of the thrust, if the lines of least and greatest thrust are drawn under the main line's loads."""
    key = shown.main.loading.unresisted.key
    lines: list[ThrustLine | NoLine] = [*shown.lines, *shown.missing]
    bounds = {
        line.request.type: line
        for line in lines
        if line.loading.unresisted.key == key and line.request.within == "ring" and line.status != "none"
    }
    least, greatest = bounds.get("min"), bounds.get("max")
    if not isinstance(least, ThrustLine) or not greatest:
        return []
    name = say("kf-range-alone" if shown.walls else "kf-range")
    if isinstance(greatest, ThrustLine):
        return [KeyFigure(name, say("kf-from-to", least=least.whole_thrust, greatest=greatest.whole_thrust))]
    return [KeyFigure(name, say("kf-at-least", least=least.whole_thrust))]


def _thrusts(shown: Shown, say: Language) -> list[KeyFigure]:
    lines = sorted(shown.lines, key=lambda line: line.whole_thrust)
    return [KeyFigure(sub("H", say.index(line.name)), say.fill("{v}~kN", v=line.whole_thrust)) for line in lines]


def _limit_headline(result: ArchResult, line: ThrustLine, say: Language) -> str:
    factor, kind = line.least_factor or 0.0, line.request.type
    if kind == "tilt":
        return with_its_side(say("collapses-tilted", factor=factor, angle=math.degrees(math.atan(factor))), line, say)
    if kind == "spread":
        return say("falls-spread", percent=100 * factor)
    if kind == "least-thickness":
        return say("thinnest", depth=line.loading.vault.model.arch.crown_thickness)
    if (passage := result.moving_load) and passage.line is line:
        return say("collapses-moving", factor=rounded_down(factor), x=passage.position)
    live = [load for load in line.loading.loads.values() if load.case != "dead"]
    if len(live) == 1 and live[0].name:
        return say("collapses-under", factor=rounded_down(factor), load=live[0].name)
    return say("collapses", factor=rounded_down(factor))


def _limit_figures(line: ThrustLine, say: Language) -> Iterator[KeyFigure]:
    kind, factor, mechanism = line.request.type, line.factor or 0.0, line.mechanism
    live = [load for load in line.loading.loads.values() if load.case != "dead"]
    live = [load for load in live if load.case == AXLES] or live  # beside a train, no other load grows
    lower = (line.least_factor or 0) / factor if factor else 1.0
    if line.whole:
        yield KeyFigure(say("kf-governs"), spoken(named(line.parts), say))
        yield from ring_figure(line.ring_factor, say)
    if kind == "collapse" and live and all(load.type == "point" for load in live):
        yield from figure(say, "collapse-load", "{v}~kN", lower * sum(math.hypot(p.value, p.horizontal) for p in live))
        yield from figure(say, "load-at", "{v:m}~m", live[0].x if len(live) == 1 else None)
    elif kind == "collapse" and len(live) == 1:
        yield from figure(say, "collapse-load", "{v}~kN/m²", lower * live[0].value)
    elif kind == "spread":
        yield from figure(say, "spread", "{v}~m", factor * line.loading.vault.model.arch.span)
    elif kind == "least-thickness":
        yield from figure(say, "given-over-least", "{v:.2f}", factor)
    if isinstance(line.loading, Resisted):
        yield from figure(say, "resistance", "{v}~kN", sum(map(line.loading.total, Side)))
        yield from figure(say, "crown-thrust", "{v}~kN", line.crown_thrust)
    else:
        yield from figure(say, "thrust", "{v}~kN", line.H)
    moving = (
        line.whole.collapse.members.values() if line.whole and line.whole.collapse else [mechanism] if mechanism else []
    )
    yield KeyFigure(say("kf-hinges"), str(sum(len(own.hinges) for own in moving) if moving else len(line.hinge_joints)))
    if mechanism and mechanism.driving:
        yield from figure(say, "by-work", "{v}", rounded_down(line.by_virtual_work or 0))
    yield from figure(say, "angle", "{v:.1f}°", line.max_angle)


def plate_of_one_line(
    subtitle: str, result: ArchResult, shown: Shown, form: ArchForm, force: View, extras: Sequence[Panel], steps: str
) -> Drawing:
    """The plate with the form and force diagrams of one line, under its caption."""
    context, say = form.context, form.say
    diagrams = form.panel(say("form-diagram")), Panel("force", say("force-diagram"), force, "kN")
    words = caption(result, context, shown)
    return Drawing(subtitle, *diagrams, extras, form.keys, words, context.steps(steps), tints={shown.main.name: 0})
