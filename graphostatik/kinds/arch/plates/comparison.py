"""Graphical, elastic, lattice and finite-element lines over the kern, compared as Göstl compares them (5.1.4)."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from graphostatik.drawing.sheet import Caption, Column, Drawing, DrawingContext, Key, KeyFigure, Panel
from graphostatik.drawing.style import TINTS
from graphostatik.drawing.table import figures, table
from graphostatik.drawing.view import shifted
from graphostatik.geometry.plane import finite
from graphostatik.kinds.arch.plates.stresses import mesh_figure
from graphostatik.language import Language, digits, sub
from graphostatik.parts.fill.bedding import Bedded
from graphostatik.parts.line.finder import AnyLine
from graphostatik.parts.line.mesh_summary import FromAMesh, OfElements
from graphostatik.parts.line.request import LIMIT_STATES
from graphostatik.parts.line.strip import DEPTH, section_forces, strip
from graphostatik.parts.line.table import BY_STIFFNESS
from graphostatik.parts.line.thrust_line import ThrustLine, Tinted
from graphostatik.parts.load.figure import loads_if_needed
from graphostatik.parts.ring.figure import ArchForm
from graphostatik.parts.vault.plates.captions import Shown, caption
from graphostatik.parts.vault.plates.line_up import in_the_ring, needs_comparing
from graphostatik.parts.vault.plates.sentences import in_percent, in_the_legend, loads_in_words
from graphostatik.parts.vault.plates.thrust import thrust_plate
from graphostatik.parts.vault.result import ArchResult
from graphostatik.presentation.line_tables import line_name

STEPS = "given hinges thrust-line places strip verdict"
HAUNCH = (0.25, 0.75)  # where it is sought, as shares of the way from a springing to the crown
AGREEING = 0.05  # thrusts that differ by a smaller share agree
DEEP_STRIP = 48.0  # mm to a joint's depth, so that lines which lie close can be told apart
MOST_ON_A_SMALL_PAGE = 4


def comparison_plate(result: ArchResult, context: DrawingContext) -> Drawing:
    """The plate that compares lines. Those that are drawn have the same loads; the table has all."""
    say, listed = context.say, _listed(result)
    found = [line for line in listed if isinstance(line, ThrustLine) and line.name.lower() not in context.hide]
    if not any(map(needs_comparing, found)):
        return thrust_plate(result, context)
    drawn, form = _drawn(found, context), ArchForm(result.vault, context)
    shown = [line for line, _ in drawn]
    main, places = shown[0], _places(shown)
    form.limit(0.1, 0.1, 0.2)
    form.masonry()
    form.dimensions(list(places.values()))
    loads_if_needed(form, main.loading.without_springs)
    for line, tint in drawn:
        form.thrust_line(line, tint, role="graph", near=True)
        form.key(Key("line", "graph", in_the_legend(line, say, indexed=True), tint, needed=True))
    if hinged := [tint for line, tint in drawn if line.hinge_joints]:
        form.hinge_key(shown, hinged[0])
    if context.shows("comparison-table", "tables", usually=context.medium.kind != "figure"):
        _mark(form, places)
    extras = [
        replace(
            _table([line for line in listed if line in shown or not context.brief], places, context),
            essential=context.medium.kind != "figure",
        ),
        replace(
            strip(drawn, (), say, depth=DEPTH if context.brief else DEEP_STRIP),
            worth=2,
            essential=context.medium.kind == "figure",
        ),
        _models_table(listed, context),
        *(replace(panel, worth=0.4) for panel in section_forces(drawn, say) if context.medium.is_large_sheet),
    ]
    return Drawing(
        say("comparison-plate"),
        form.panel(say("form-diagram")),
        None,
        extras,
        form.keys,
        _caption(result, context, shown, listed),
        context.steps(STEPS) | {"thrust-line": say("step-compare")},
        tints={line.name: tint for line, tint in drawn},
    )


def _listed(result: ArchResult) -> list[AnyLine]:
    """The lines, plainest method first. The safest line stands in if no graphical one has the same loads."""
    lines = [line for line in in_the_ring(result) if line.request.type not in LIMIT_STATES]
    plain = _main(lines).loading.without_springs
    graphical = [line for line in lines if line.request.type not in (*BY_STIFFNESS, "given")]
    if not any(line.loading.key == plain.key and not line.request.touches_the_edge for line in graphical):
        case = result.case_of(plain)
        if isinstance(usual := case.usual, ThrustLine):
            lines.append(replace(usual, request=usual.request.replace(name=case.named(usual.name).name)))
    return sorted(lines, key=_method)


def _method(line: AnyLine) -> int:
    """The rank of a line's method, from 0 for a graphical line up to the finest."""
    methods = ("given", *BY_STIFFNESS)
    return 1 + methods.index(line.request.type) if line.request.type in methods else 0


def _main(lines: Sequence[AnyLine]) -> AnyLine:
    """The main line: the first that was found by the finest method."""
    return max(lines, key=lambda line: (needs_comparing(line) and isinstance(line, ThrustLine), _method(line)))


def _drawn(lines: Sequence[ThrustLine], context: DrawingContext) -> list[Tinted]:
    """The lines to draw, as many as can be told apart: those that the user asks for, one of each method, the others."""
    main = _main(lines)
    alike = [line for line in lines if line.loading.without_springs.key == main.loading.without_springs.key]
    alike.sort(key=lambda line: (line is not main, -_method(line), line.request.touches_the_edge))
    firsts = {_method(line): line for line in reversed(alike)}.values()
    wanted = sorted(alike, key=lambda line: (line.name.lower() not in context.show, line not in firsts))
    kept = wanted[: MOST_ON_A_SMALL_PAGE if context.brief else len(TINTS)]
    return [(line, tint) for tint, line in enumerate(line for line in alike if line in kept)]


def _places(lines: Sequence[ThrustLine]) -> dict[str, int]:
    """The joints of the table. Of two haunches or springings, the one where the lines stray further."""
    vault = lines[0].loading.vault
    ring, examined = vault.ring, vault.examined
    judged = [line for line in lines if not line.request.touches_the_edge] or lines
    astray = np.max([np.nan_to_num(np.abs(line.sections.share), nan=np.inf) for line in judged], axis=0).round(4)
    way = np.minimum(ring.s / ring.crown, (1 - ring.s) / (1 - ring.crown))[examined]
    haunches = examined[(HAUNCH[0] < way) & (way < HAUNCH[1])]
    haunches = haunches if len(haunches) else examined
    return {
        "crown": int(examined[np.argmin(np.abs(examined - vault.crown))]),
        "haunch": int(haunches[np.argmax(astray[haunches])]),
        "springing": int(examined[0 if astray[0] >= astray[-1] else -1]),
    }


def _mark(form: ArchForm, places: dict[str, int]) -> None:
    view, ring = form.view, form.vault.ring
    view.step = "places"
    for number, (place, joint) in enumerate(places.items(), 1):
        inwards = -ring.outward[joint]
        view.line("joint", [shifted(ring.inner[joint], 1.5 * inwards), shifted(ring.outer[joint], -1.5 * inwards)])
        aside = ring.forward[joint] * (-1 if joint else 1) * (place != "haunch")
        words = f"{number}: {form.say(f'place-{place}')}"
        view.label(words, shifted(ring.inner[joint], 1.5 * inwards), inwards + 0.8 * aside, "strong")


def _table(lines: Sequence[AnyLine], places: dict[str, int], context: DrawingContext) -> Panel:
    say, found = context.say, [line if isinstance(line, ThrustLine) else None for line in lines]
    columns = [Column(say("line"), "", [line_name(line.name, say, indexed=True) for line in lines], left=True)]
    if len({line.loading.without_springs.key for line in lines}) > 1:
        words = [loads_in_words(line.loading.without_springs, say) for line in lines]
        columns.append(Column(say("loads"), "", words, left=True))
    if any(line.request.bedding for line in lines) and not context.brief:
        columns.append(Column("c", "kN/m³", [_bedding(line, say) for line in lines]))
    forces = digits(max(float(np.abs(line.sections.resultant[:, 0]).max()) for line in found if line), 3)
    stresses = digits(min(max(line.max_stress or 0 for line in found if line) or 1, 9), 3)
    for mark, joint in enumerate(places.values(), 1):
        states = [line.joint(joint) if line else None for line in found]
        thrusts = [finite(line.sections.resultant[joint, 0]) if line else None for line in found]
        if mark == 1 or not context.brief:
            columns.append(figures(say, sub("H", mark), "kN", thrusts, forces))
        columns += [
            figures(say, sub("(e/d)", mark), "", [state.eccentricity if state else None for state in states], "+.3f"),
            figures(say, sub("σ", mark), "MPa", [state.stress if state else None for state in states], stresses),
        ]
    if not context.brief:
        greatest = [line.max_stress if line else None for line in found]
        columns.append(figures(say, sub("σ", "max"), "MPa", greatest, stresses))
    return table("comparison", say("comparison-table"), columns, context.style, step="verdict", worth=3)


def _models_table(lines: Sequence[AnyLine], context: DrawingContext) -> Panel:
    """The table of what the springs do, and of how good the meshes are."""
    say, found = context.say, [line for line in lines if isinstance(line, ThrustLine) and needs_comparing(line)]
    columns = [Column(say("line"), "", [line_name(line.name, say, indexed=True) for line in found], left=True)]
    beds = [line.loading if isinstance(line.loading, Bedded) else None for line in found]
    if any(beds):
        forces = digits(max(max(bed.left, bed.right) for bed in beds if bed), 3)
        columns += [
            figures(say, say("springs-left"), "kN", [bed.left if bed else None for bed in beds], forces),
            figures(say, say("springs-right"), "kN", [bed.right if bed else None for bed in beds], forces),
            figures(say, sub("p", "max"), "kN/m²", [bed.pressure if bed else None for bed in beds], ".1f"),
        ]
    meshes = [line.sections if isinstance(line.sections, FromAMesh) else None for line in found]
    if any(meshes):
        misfits = [in_percent(max(mesh.misfit)) if mesh else None for mesh in meshes]
        columns.append(figures(say, say("unbalanced"), "%", misfits, ".1f"))
    errors = [mesh.summary.error if mesh and isinstance(mesh.summary, OfElements) else None for mesh in meshes]
    if any(errors):
        stresses = [in_percent(error.stress) if error and error.stress is not None else None for error in errors]
        columns.append(figures(say, say("error-in-H"), "%", [in_percent(e.H) if e else None for e in errors], ".1f"))
        columns.append(figures(say, say("error-in-stress"), "%", stresses, ".1f"))
    title = "springs-and-meshes" if any(beds) and any(meshes) else "springs" if any(beds) else "meshes"
    return table("meshes", say(f"title-{title}"), columns, context.style, step="verdict", worth=0.3)


def _bedding(line: AnyLine, say: Language) -> str:
    bedding = line.request.bedding
    return say("rigid-bedding") if bedding == "rigid" else say.number(bedding, ".8g")


def _caption(
    result: ArchResult, context: DrawingContext, drawn: Sequence[ThrustLine], listed: Sequence[AnyLine]
) -> Caption:
    say, missing = context.say, [line for line in listed if not isinstance(line, ThrustLine)]
    found = caption(result, context, Shown(drawn, missing, is_constructed=False))
    # A graphical line knows no springs, tie or temperature. It counts only if there is nothing else to compare.
    by_stiffness = [line for line in drawn if line.request.type in BY_STIFFNESS]
    compared = by_stiffness if len(by_stiffness) > 1 else drawn
    thrusts = [line.crown_thrust for line in compared]
    if len(compared) > 1:
        *firsts, last = (say.index(line.name) for line in compared)
        apart = (max(thrusts) - min(thrusts)) / max(map(abs, thrusts)) if any(thrusts) else 0.0
        values = {
            "names": say("and", left=", ".join(firsts), right=last),
            "least": min(thrusts),
            "greatest": max(thrusts),
        }
        key = "thrusts-agree" if apart < AGREEING else "thrusts-range"
        found = found.headed(say(key, percent=in_percent(apart), **values))
    judged = by_stiffness or drawn
    furthest = max(judged, key=lambda line: round(line.sections.band, 5))
    stressed = max(judged, key=lambda line: round(line.max_stress or np.inf, 5))
    key_figures = [
        KeyFigure(sub("H", say.index(drawn[0].name)) + say("at-the-crown"), say.fill("{v}~kN", v=thrusts[0])),
        KeyFigure(say("kf-greatest-e", name=say.index(furthest.name)), say.number(furthest.max_eccentricity, ".3f")),
    ]
    if stressed.max_stress is not None:
        stress = say.fill("{v:.3g}~MPa", v=stressed.max_stress)
        key_figures.append(KeyFigure(say("kf-greatest-stress", name=say.index(stressed.name)), stress))
    others = [say.line(line.name) for line in listed if isinstance(line, ThrustLine) and line not in drawn]
    return replace(
        found,
        figures=[*key_figures, *mesh_figure(drawn[0], context)],
        loading=KeyFigure(say("kf-loads"), loads_in_words(drawn[0].loading.without_springs, say)),
        notes=[*([say("only-in-the-table", names=", ".join(others))] if others else []), *found.notes],
    )
