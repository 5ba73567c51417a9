"""The thrust plate: the main line in full and the others fine beside it, with their poles on one force diagram."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from graphostatik.drawing.sheet import Drawing, DrawingContext, Key, Panel
from graphostatik.parts.line.finder import AnyLine
from graphostatik.parts.line.lamellae import Division
from graphostatik.parts.line.strip import WITH_SECTION_FORCES, section_forces, strip
from graphostatik.parts.line.thrust_line import ThrustLine, Tinted
from graphostatik.parts.load.figure import lamellae_for, loads, weights
from graphostatik.parts.ring.figure import ArchForm
from graphostatik.parts.vault.plates.abutment import abutment_panels, break_walls, section, to_the_ground
from graphostatik.parts.vault.plates.captions import Shown, caption
from graphostatik.parts.vault.plates.fans import force_diagram
from graphostatik.parts.vault.plates.line_up import (
    from_within,
    governing,
    in_the_ring,
    line_up,
    on_the_page,
    walls_to_show,
)
from graphostatik.parts.vault.plates.mechanism import mechanism_panel, work_table
from graphostatik.parts.vault.plates.sentences import in_the_legend
from graphostatik.parts.vault.plates.tables import lamella_table, line_table
from graphostatik.parts.vault.result import ArchResult
from graphostatik.parts.wall.abutment import AbutmentResult, Walls, either
from graphostatik.parts.wall.upper import whole_band
from graphostatik.presentation.check_tables import check_table

STEPS = """
    given springs resistance lamellae weights load-line hinges poles strings thrust-line strip add-lamellae courses
    base rules mechanism verdict
"""


def thrust_plate(
    result: ArchResult,
    context: DrawingContext,
    *,
    overview: bool = False,
    only: AnyLine | None = None,
    compared: bool = False,
    of_the_walls: bool = False,
) -> Drawing:
    """The plate of an arch's thrust lines.

    As an `overview`, the second kern is drawn too. There, and where they are `compared`, any page has all lines. With
    `only` one line, its mechanism or its abutments are drawn in full.
    """
    say, wanted = context.say, [only] if only else in_the_ring(result) or [result.cases[0].safest]
    if only and only.whole and isinstance(only, ThrustLine):
        result = replace(result, abutment=result.walls_at_collapse(only))
    to_show = walls_to_show(result)[: 1 if only and only.whole else None]
    grounded = {either(walls).thrust_line.name: walls for walls in to_show}
    if not only:
        for line in wanted:  # the walls may be checked under the ring's own collapse, which has the same name
            grounded |= {line.name: walls} if (walls := result.walls_at_collapse(line)) else {}
        named = [line.name for line in wanted]
        wanted += [either(walls).thrust_line for name, walls in grounded.items() if name not in named]
    every_line, missing = line_up(result, wanted, first=result.grounded, worst_first=overview)
    lines = on_the_page(every_line, context, all_of_them=overview or compared)
    missing = [line for line in missing if context.shows(line.name, usually=not context.brief or len(wanted) == 1)]
    walls = grounded.get(lines[0][0].name, {}) if lines else {}

    form = section(result, context, (0.25, 0.15, 0.3) if not context.brief else (0.06, 0.05, 0.1))
    break_walls(form, result.abutment)
    detailed = only is not None and only is result.grounded and not (form.gap or context.bare)
    if overview:
        for side in (1, -1):
            form.view.line("limit", result.ring.at(side / 3))
        form.key(Key("line", "limit", say("second-kern"), needed=True))
    with_rays = _with_rays(lines, context, overview)
    division = _lamellae_and_strings(form, lines, with_rays, wanted[0])
    added = _walls_to_add(result.abutment, context) if detailed and lines else []
    _lines(form, lines, grounded, result.abutment, added, equal=overview or compared)

    in_force = [tinted for tinted in lines if _is_in_the_force_diagram(tinted[0], lines[0][0], context)]
    return Drawing(
        say("overview-plate" if overview else "thrust-plate"),
        form.panel(say("form-diagram")),
        force_diagram(in_force, with_rays, division, context, added, indexed=len(lines) > 1),
        list(_extras(result, context, lines, division, overview, only)),
        form.keys,
        caption(result, context, Shown([line for line, _ in lines], missing, walls), of_the_walls=of_the_walls),
        context.steps(STEPS),
        tints={line.name: tint for line, tint in lines},
    )


def _is_in_the_force_diagram(line: ThrustLine, main: ThrustLine, context: DrawingContext) -> bool:
    """Whether a line has a pole. A small page has one load line, and resisting fill adds others only on request."""
    if line.loading.key == main.loading.key:
        return True
    return not context.brief and ("rays" in context.show or line.loading.unresisted.key != main.loading.unresisted.key)


def _with_rays(lines: Sequence[Tinted], context: DrawingContext, overview: bool) -> list[ThrustLine]:
    """The main line under each loading, or on request all. A small page has one load line."""
    lines = [tinted for tinted in lines if _is_in_the_force_diagram(tinted[0], lines[0][0], context)]
    mains = {line.loading.key: line for line, _ in reversed(lines)}
    if context.brief:
        mains = {line.loading.key: line for line, _ in lines[:1]}
    if "rays" in context.show or (overview and not context.brief):
        return [line for line, _ in lines if line.loading.key in mains]
    return list(mains.values())


def _lamellae_and_strings(
    form: ArchForm, lines: Sequence[Tinted], with_rays: Sequence[ThrustLine], asked: AnyLine
) -> Division:
    """Draw lamellae and strings under the heaviest loading, or on a small page under that of the main line."""
    loadings = [line.loading for line, _ in (lines[:1] if form.context.brief else lines)] or [asked.loading]
    heaviest = max(loadings, key=lambda loading: (len(loading.loads), loading.weight))
    given = [i for line, _ in lines if line.request.places for i in line.hinge_joints]
    division = lamellae_for(heaviest, form.context, given)
    division = division.drawn_to(i for line, _ in lines for i in (*line.hinge_joints, line.worst_joint))
    form.dimensions(division.joints)
    loads(form, heaviest)
    form.joints(division)
    vertices = []
    for line, tint in lines:
        if line in with_rays:
            drawn = form.strings(line, division, line.funicular(division.under(line.loading)), tint)
            vertices += [drawn] if len(drawn) and line.loading.key == heaviest.key else []
    weights(form, division, [[row[n] for row in vertices] for n in range(len(division.lamellae))])
    return division


def _lines(
    form: ArchForm,
    lines: Sequence[Tinted],
    grounded: dict[str, Walls],
    checked: Walls,
    detailed: Sequence[AbutmentResult],
    *,
    equal: bool,
) -> None:
    """Draw the thrust lines. Unless they are `equal`, all but the first are fine."""
    say, several = form.say, len(lines) > 1
    is_a_range = form.context.brief and Shown([line for line, _ in lines]).is_a_range
    for n, (line, tint) in enumerate(lines):
        role = "thrust" if not n or (equal and not form.context.brief) else "fine thrust"
        form.thrust_line(line, tint, excess=not n and not line.mechanism and not is_a_range, role=role)
        form.key(
            Key(
                "line",
                role,
                in_the_legend(line, say, indexed=several),
                tint,
                needed=several and line.name not in ("min", "max"),
            )
        )
        if several and form.context.medium.kind == "figure":
            form.line_name(line, tint, n)
        if walls := grounded.get(line.name):
            to_the_ground(form, walls, tint, detailed=detailed, base=walls is checked, role=role)
    if lines:
        form.key(Key("line", "ray", say("ray-and-string"), lines[0][1]))
    if any(line.hinge_joints for line, _ in lines):
        form.hinge_key([line for line, _ in lines])


def _walls_to_add(walls: Walls, context: DrawingContext) -> list[AbutmentResult]:
    """The walls of the force diagram. A small page has the one whose line strays further; of equals, the right one."""
    if not context.brief:
        return list(walls.values())
    return [max(reversed(list(walls.values())), key=lambda wall: round(whole_band(wall.line), 5))]


def _extras(
    result: ArchResult,
    context: DrawingContext,
    lines: Sequence[Tinted],
    division: Division,
    overview: bool,
    only: AnyLine | None,
) -> Iterator[Panel]:
    say = context.say
    listed: list[AnyLine] = [only] if only else list(result.lines.values())
    listed += [line for line, _ in lines if line not in listed]
    falling = [line for line in listed if isinstance(line, ThrustLine) and line.mechanism][:1]
    mechanisms = [panel for line in falling for panel in mechanism_panel(line, result, context, small=not only)]
    strips = [strip(lines, division.joints, say)] if lines else []
    yield from [*mechanisms, *strips] if only else [*strips, *mechanisms]
    yield from (panel for line in falling if only for panel in work_table(line, context))
    yield from abutment_panels(result, context, detailed=bool(only and only is result.grounded and not only.whole))
    yield line_table(
        listed, context, [listed.index(governing(result))] if overview else [], supported=result.is_supported
    )
    yield from section_forces([(line, tint) for line, tint in lines if line.request.type in WITH_SECTION_FORCES], say)
    if result.model.check:
        yield check_table(result.checks, context)
    yield lamella_table(division, context)


def verdict_plate(result: ArchResult, context: DrawingContext) -> Drawing:
    """The situation that governs, with the line that does. Beside a ring's safest line stand its least and greatest."""
    case, line = result.verdict.governing, result.verdict.line
    seen = replace(from_within(result, line), abutment=result.verdict_walls, moving_load=None)
    if case.supported and isinstance(line, ThrustLine) and (case.stands or not case.parts[0].support):
        drawing = thrust_plate(seen, context, only=line)
    elif line.request.type == "safest":
        lines = [case.least, case.finder.find(case.request.replace(type="max")), line]
        if case.supported and case.walls:
            seen, lines = replace(seen, abutment=case.walls), [case.least, case.safest]
        drawing = thrust_plate(
            replace(seen, lines={shown.name: shown for shown in lines if shown.status != "none" or shown is line}),
            context,
        )
    else:
        drawing = thrust_plate(seen, context, only=line if isinstance(line, ThrustLine) else None)
    return replace(drawing, subtitle=context.say("verdict-plate"))
