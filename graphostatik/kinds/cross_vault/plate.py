"""The plates of a cross vault: its construction, and the section through its supports."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from graphostatik.assessment.part_names import named
from graphostatik.drawing.sheet import Catalogue, Column, Drawing, DrawingContext, Key, KeyFigure, Panel, Plan
from graphostatik.drawing.table import figures, table
from graphostatik.drawing.view import shifted
from graphostatik.geometry.plane import Array, floats
from graphostatik.kinds.cross_vault import views
from graphostatik.kinds.cross_vault.axonometry import axonometry
from graphostatik.kinds.cross_vault.grounded import GroundedSolution
from graphostatik.kinds.cross_vault.result import CrossVaultResult, VaultThrust
from graphostatik.kinds.cross_vault.section import stones_plate
from graphostatik.language import Language, digits, roman, spoken
from graphostatik.parts.slices.plates.catalogue import (
    beside,
    caption,
    catalogue_of_lines,
    in_the_legend,
    line_sentence,
    plate_of_a_line,
)
from graphostatik.parts.slices.plates.half_arch import HalfForm, force_polygon
from graphostatik.parts.slices.plates.tables import joint_table, lamella_table, line_table
from graphostatik.parts.slices.result import hinges
from graphostatik.presentation.captions import figure
from graphostatik.presentation.check_tables import check_table
from graphostatik.presentation.wording import closing_error

STEPS = {
    **{"given": "bay-given", "lamellae": "bay-slices", "weights": "bay-weights", "hinges": "given-point"},
    **{"slice-lines": "slice-lines"},
    **{"load-line": "load-line", "slices-push": "slices-push", "poles": "moving-poles", "strings": "slice-strings"},
    **{"thrust-line": "thrust-line", "corner": "corner", "verdict": "verdict"},
}
FAR = 3  # the pole of a further line is left out beyond so many times the polygon's size
BESIDE, UNDER, HEADING = 22.0, 27.0, 7.5  # mm between the views, and from a view to its heading


def catalogue(result: CrossVaultResult) -> Catalogue:
    """The plates of a cross vault. `supports` is the section through those, and the default if they govern."""

    def sentences(say: Language) -> list[str]:
        found = [
            line_sentence(result, line, say, _answer(line, say), *_on_the_slicing(line, say))
            for line in result.lines.values()
        ]
        if result.carriers and result.governing.state:
            found.append(say("line-on-the-supports", x=result.governing.corner.Hx, z=result.governing.corner.z))
        return found

    found = catalogue_of_lines(result, vault_plate, sentences)
    if not isinstance(result.verdict.governing, GroundedSolution):
        return found
    plates: dict[str, Plan] = {**found.plates, "supports": partial(supports_plate, result)}
    default = "supports" if result.verdict.parts[0].support else "verdict"
    return replace(found, plates=plates, default=default, whole=[found.whole[0], "supports", *found.whole[1:]])


def vault_plate(
    result: CrossVaultResult, line: VaultThrust, others: Sequence[VaultThrust], context: DrawingContext
) -> Drawing:
    say, quarter, form = context.say, line.sliced.quarter, HalfForm(context, context.view(9, 2, 12, 4))
    top, fine, drawn = views.groin(form, line.sliced), beside(line, others, context), line if line.state else None
    views.groin_dimensions(form, quarter)
    listed = list(result.lines.values()) if others or line is result.governing else [line]
    force, extras = None, [axonometry(quarter, context), line_table(listed, _columns(listed, say), context)]
    if drawn:
        views.groin_line(form, line)
        for other, tint in [(line, 0), *fine]:
            role = "fine thrust" if tint else "thrust"
            form.thrust(other.lines[0], tint, role, excess=not tint and not hinges(other), edge=quarter.diagonal)
            form.key(Key("line", role, in_the_legend(other, say, indexed=bool(fine)), tint, needed=bool(fine)))
        form.given_point(line.lamellae)
        form.sliding(line.lines[0])
        last, points = len(line.lines[0].depth) - 1, line.lines[0].points
        form.hinges(
            line.lines[0], [joint if points[joint, 0] <= quarter.diagonal else last for joint in hinges(line)], 0
        )
        force = _forces(form, line, fine)
        tables = [_slice_table(line, context), lamella_table(line.lamellae, say("on-the-groin"), context)]
        tables.append(replace(joint_table(line.lamellae, say("groin-joints"), context), worth=0.2))
        extras += [one for one in tables if context.shows(one.part, "tables", usually=context.medium.is_large_sheet)]
    extras[:0] = _further_views(form, line, drawn, top)
    if line is result.governing:
        extras.insert(2, check_table(result.checks, context))
    notes = [*_on_the_slicing(line, say), closing_error(line.residual, say)] if drawn else []
    words = caption(result, line, context, _answer(line, say), list(_figures(line, say)), notes)
    drawing = plate_of_a_line(result, line, fine, form, force, extras, words, title="bay-plate", steps=STEPS)
    return replace(drawing, emphasis=5.0)


def _forces(form: HalfForm, line: VaultThrust, fine: Sequence[tuple[VaultThrust, int]]) -> Panel:
    """The force diagram. On a large sheet, the thrusts in plan stand under the groin's polygon."""
    context, say = form.context, form.context.say
    poles = [(say.index(other.name), other.H, tint) for other, tint in fine if FAR * max(line.H, line.load) > other.H]
    view = force_polygon(context, line.lamellae, line.name, "slices-push", poles)
    if context.medium.is_large_sheet:
        origin = floats([-line.corner.Hx, -line.load, 0, -UNDER - 5.5 * len(poles)])
        with view.part("plan"):
            view.include(views.thrusts_in_plan(form, line), origin)
            view.step = "corner"
            view.note(say("thrusts-in-plan"), shifted(origin, (0, 5)), "strong")
    return Panel("force", say("forces-in-the-groin"), view, "kN")


def _further_views(form: HalfForm, line: VaultThrust, drawn: VaultThrust | None, top: Array) -> list[Panel]:
    """Draw the plan and the slices, and return the views that become panels of their own.

    On a large sheet the plan stands under the groin, and the slices to their left. A smaller page has the plan beside
    the groin if it is wide, and the rest as panels of their own, which are returned.
    """
    context, say, quarter = form.context, form.context.say, line.sliced.quarter
    is_large, with_plan = context.medium.is_large_sheet, context.shows("plan", usually=not context.bare)
    if is_large or with_plan:
        form.heading(say("groin-in-true-shape"), shifted(top, (0, HEADING)))
    if with_plan:
        origin = floats([0, min(float(quarter.groin.ring.inner[-1, 1]), 0), 0, -UNDER])
        if not is_large and context.medium.is_wide:
            origin = floats([-quarter.sides[0], top[1], -2 * BESIDE, top[3] - 3])
        with form.view.part("plan"):
            form.view.include(views.plan(form, quarter, drawn), origin)
            form.heading(say("quarter-in-plan"), shifted(origin, (0, HEADING + 3)))
    panels, origin = list[Panel](), top - (0, 0, BESIDE / 2, 0)
    for web in reversed(range(len(line.sliced.webs))):
        words = say("slices-folded") if quarter.is_square else say("slices-along", axis="xy"[web])
        if is_large:
            origin = origin - (quarter.sides[web], 0, BESIDE / 2, 0)
            with form.view.part("slices"):
                form.view.include(views.folded(form, line.sliced, drawn, web), origin)
                form.heading(words, shifted(origin, (-4, HEADING)))
        elif context.shows("slices", usually=not context.brief):
            panels.insert(
                0,
                Panel(
                    f"slices-{'xy'[web]}",
                    words,
                    views.folded(form, line.sliced, drawn, web),
                    "m",
                    worth=1.0,
                    essential="slices" in context.show,
                ),
            )
    if drawn and not is_large and context.shows("corner", usually=not context.brief):
        panels.append(Panel("corner", say("thrusts-in-plan"), views.thrusts_in_plan(form, drawn), "kN", worth=0.8))
    return panels


def supports_plate(result: CrossVaultResult, context: DrawingContext) -> Drawing:
    case, say = result.verdict.governing, context.say
    assert result.carriers and isinstance(case, GroundedSolution)
    drawing, line = stones_plate(result.carriers, case, result.verdict.failed, context), result.governing
    governs = KeyFigure(say("kf-governs"), spoken(named(result.verdict.parts), say))
    words = caption(result, line, context, "", [governs, *_figures(line, say)], [])
    return replace(drawing, caption=words, extras=[check_table(result.checks, context), *drawing.extras])


def _slice_table(line: VaultThrust, context: DrawingContext) -> Panel:
    """The table of the slices' forces. A square bay's two webs are alike."""
    say, quarter = context.say, line.sliced.quarter
    columns = [Column(say("slice-head"), "", [roman(number + 1) for number in range(quarter.slices)], left=True)]
    webs = [line.slices(web) for web in range(len(line.sliced.webs))]
    forces = digits(max(max(one.V, one.H) for slices in webs for one in slices), 3)
    for axis, slices in zip(("", "") if quarter.is_square else ("_[x]", "_[y]"), webs, strict=False):
        columns += [
            figures(say, say.fill(f"V{axis}"), "kN", [one.V for one in slices], forces),
            figures(say, say.fill(f"H{axis}"), "kN", [one.H for one in slices], forces),
            figures(say, "|e|/d", "", [one.max_eccentricity for one in slices], ".2f"),
        ]
    return table("slices", say("slice-table"), columns, context.style, step="verdict", worth=0.6)


def _columns(lines: Sequence[VaultThrust], say: Language) -> list[Column]:
    corners = [line.corner if line.state else None for line in lines]
    return [
        figures(say, say.fill(head), unit, [corner and getattr(corner, key) for corner in corners], spec)
        for head, key, unit, spec in (
            ("V", "V", "kN", ""),
            ("H_[x]", "Hx", "kN", ""),
            ("H_[y]", "Hy", "kN", ""),
            ("z", "z", "m", ".2f"),
        )
    ]


def _answer(line: VaultThrust, say: Language) -> str:
    if not line.state or line.request.type == "safest":
        return ""
    return say(f"bay-{line.request.type}", x=line.corner.Hx, y=line.corner.Hy, d=line.thickness)


def _figures(line: VaultThrust, say: Language) -> Iterator[KeyFigure]:
    if line.state:
        corner = line.corner
        yield KeyFigure(say("kf-corner-thrusts"), say.fill("{x}; {y}~kN", x=corner.Hx, y=corner.Hy))
        yield from figure(say, "corner-weight", "{v}~kN", corner.V)
        yield from figure(say, "corner-level", "{v:.2f}~m", corner.z)


def _on_the_slicing(line: VaultThrust, say: Language) -> Iterator[str]:
    if slicing := line.slicing:
        key = "slicing-loses-it" if slicing.change is None else f"slicing-{slicing.of}"
        yield say(key, count=slicing.slices, change=100 * (slicing.change or 0.0))
    if line.state and line.request.type == "max":
        yield say("slicing-of-the-greatest")
