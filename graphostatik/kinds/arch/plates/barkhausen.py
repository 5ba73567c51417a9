"""Barkhausen's plate (1895, art. 143): the partial resultants from the crown, carried up to the crown thrust."""

from collections.abc import Sequence

import numpy as np

from graphostatik.drawing.sheet import Drawing, DrawingContext, Key, Panel
from graphostatik.drawing.style import TRIAL
from graphostatik.drawing.view import ABOVE, BELOW, RIGHT, shifted, stations
from graphostatik.geometry.plane import Array, floats, norm, unit, xy
from graphostatik.kinds.arch.from_the_crown import from_the_crown
from graphostatik.kinds.arch.plates.reduction import Poled, load_line, plan_b, plan_c
from graphostatik.kinds.arch.plates.vertical_cut import cut_detail
from graphostatik.language import sub
from graphostatik.parts.line.lamellae import Division
from graphostatik.parts.line.thrust_line import governing_joints
from graphostatik.parts.load.figure import lamellae_for, loads, weights
from graphostatik.parts.ring.figure import ArchForm, on_the_joints
from graphostatik.parts.vault.plates.abutment import abutment_panels, section, to_the_ground
from graphostatik.parts.vault.plates.captions import Shown, caption
from graphostatik.parts.vault.plates.line_up import in_the_ring, line_up, on_the_page
from graphostatik.parts.vault.plates.sentences import in_the_legend
from graphostatik.parts.vault.plates.tables import joint_table, lamella_table
from graphostatik.parts.vault.plates.thrust import thrust_plate
from graphostatik.parts.vault.result import ArchResult
from graphostatik.presentation import rays
from graphostatik.statics.crown_thrust import Auxiliary, auxiliary
from graphostatik.statics.funicular import start_under

EQUAL_SUPPORTS = 1e-6  # the share of the load by which the supports of a symmetric line may differ
STEPS = """
    given reduce-heights lamellae weights reduce-areas auxiliary partial-resultants hinges crown-thrust parallels
    thrust-line normal-force joint add-lamellae courses base rules verdict
"""


def barkhausen_plate(result: ArchResult, context: DrawingContext) -> Drawing:
    """Barkhausen's plate. Its one weight line serves the lines with the loads of the abutment's line, or the first.

    It has no place for springs.
    """
    say, vault = context.say, result.vault
    grounded = result.grounded
    wanted = in_the_ring(result) or [result.cases[0].safest]
    wanted += [grounded] if grounded and grounded not in wanted else []
    loading = (grounded or min(wanted, key=lambda line: line.request.bedding is not None)).loading
    tinted, missing = line_up(result, [line for line in wanted if line.loading.key == loading.key], grounded)
    tinted = on_the_page(tinted, context)
    if not tinted or loading is not loading.without_springs or not context.shows("trial", usually=not context.bare):
        return thrust_plate(result, context)
    lines = [line for line, _ in tinted]
    is_uneven = result.model.abutment and (result.model.abutment.left or result.model.abutment.right)
    half = (
        loading.symmetric
        and not is_uneven
        and all(abs(line.left.V - line.right.V) < EQUAL_SUPPORTS * line.load for line in lines)
    )
    division = lamellae_for(
        loading, context, governing_joints(lines, brief=context.brief or not result.model.masonry.strength), halve=True
    )
    if half:
        division = Division(loading, tuple(i for i in reversed(division.joints) if i <= vault.crown))
    crown = division.joints.index(vault.crown)

    form = section(result, context, (0.25, 0.9, 0.4), half=half)
    loads(form, loading)
    load_line(form, loading)
    form.joints(division)
    drawn = _auxiliary(form, division, crown, max(abs(line.H) for line in lines))
    trial = drawn.trial
    if vault.model.arch.haunch_angle and trial.vertices[:, 1].max() > form.foot - 0.05 * form.size:
        form.foot = min(form.foot, trial.vertices[:, 1].min() - 0.02 * form.size)
    form.dimensions(division.joints)
    _partial_resultants(form, drawn)
    reaching = [[vertex] for vertex in trial.vertices]
    poled: list[Poled] = []
    walls = list(result.abutment.values())[: 1 if half else 2]
    for n, (line, tint) in enumerate(tinted):
        if found := from_the_crown(line, division, drawn):
            poled.append(Poled(line, found, sub("H", say.index(line.name)) if len(lines) > 1 else "H", tint))
            _parallels(form, poled[-1], drawn, named=not n)
            for points, vertex in zip(reaching, found.funicular.vertices, strict=True):
                points.append(vertex)
        form.thrust_line(line, tint, excess=len(lines) == 1)
        words = in_the_legend(line, say, indexed=len(lines) > 1)
        form.key(Key("line", "thrust", words, tint, needed=len(lines) > 1))
        if line is grounded:
            to_the_ground(form, result.abutment, tint, detailed=walls)
    weights(form, division, reaching)
    form.key(Key("line", "ray", say("ray-and-string")))
    form.key(Key("line", "ray", say("auxiliary"), TRIAL, needed=True))
    form.key(Key("dot", "hinge", say("hinge")))

    extras = [*plan_b(loading, say), *cut_detail(division, say), *abutment_panels(result, context, detailed=True)]
    extras.append(lamella_table(division, context, float(vault.ring.inner[vault.crown, 0])))
    extras += [joint_table(line, division.joints, context, say("joints-of", name=line.name), 0.15) for line in lines]
    return Drawing(
        say("barkhausen-half" if half else "barkhausen-plate"),
        Panel("form", say("plan-a"), form.view, "m"),
        plan_c(division, trial, poled, crown, context, walls),
        extras,
        form.keys,
        caption(result, context, Shown(lines, missing, result.abutment if lines[0] is grounded else {})),
        context.steps(STEPS),
        tints={line.name: tint for line, tint in tinted},
    )


def _auxiliary(form: ArchForm, division: Division, crown: int, thrust: float) -> Auxiliary:
    """The funicular of a trial pole O beyond the true ones, drawn under the vault."""
    polygon = division.polygon
    height, middle = float(np.ptp(polygon.corners[:, 1])), polygon.corners[-1] / 2
    distance = np.clip(1.12 * thrust, 0.5 * height, 1.2 * height) + np.ptp(polygon.corners[:, 0])
    pole = middle + (xy(distance, 0.1 * height) if form.half else xy(-distance, 0))
    ceiling = form.foot - 0.09 * form.size
    if form.ring.inner[0, 1] > 0.2 * form.size:  # there is room between the haunches
        ceiling = form.ring.inner[0, 1] - 0.075 * form.size
    sketch = auxiliary(polygon, pole, start_under(polygon, pole, ceiling), crown)
    highest = max((partial.through[1] for partial in sketch.partials.values()), default=-np.inf)
    excess = float(np.clip(highest - ceiling, 0, form.size))
    return auxiliary(polygon, pole, sketch.trial.vertices[0] + excess * polygon.forces[0].direction, crown)


def _partial_resultants(form: ArchForm, drawn: Auxiliary) -> None:
    view, trial, crown = form.view, drawn.trial, drawn.crown
    located = {i: floats(partial.through) for i, partial in drawn.partials.items()}
    view.step = "auxiliary"
    axis = trial.crossing(crown, form.vault.ring.inner[form.vault.crown], xy(0, 1))
    reaching: dict[int, Sequence[Array]] = {i: [point] for i, point in located.items()}
    reaching[crown] = [axis, *located.values()]
    for end in {0, len(trial.rays) - 1} - {crown}:
        reaching[end] = [
            *reaching.get(end, ()),
            trial.anchors[end] + unit(trial.rays[end]) * 0.03 * form.size * (1 if end else -1),
        ]
    ends = rays.string_ends(trial, reaching)
    rays.strings(view, ends, "trial", TRIAL)
    numbers = ["" if i == crown else str(i) for i in range(len(ends))]
    nearest = min(located.values(), key=lambda point: float(norm(point - axis)))
    view.label("K", stations(axis, nearest, (0.4, 0.1)), ABOVE, like=("string", TRIAL), square=True)
    rays.string_numbers(view, trial, ends, numbers, TRIAL, below=True)
    view.step = "partial-resultants"
    for i, point in located.items():
        view.dot("point", point, 0.5, TRIAL)
        view.label(f"{i}′", point, ABOVE, series=("trial partial", i))


def _parallels(form: ArchForm, poled: Poled, drawn: Auxiliary, *, named: bool) -> None:
    """Carry each partial resultant to the crown thrust, and from there draw the parallel to its ray to its joint."""
    view, crown, tint, funicular = form.view, drawn.crown, poled.tint, poled.construction.funicular
    reaching = on_the_joints(funicular)
    view.step = "crown-thrust"
    for i, carried in poled.construction.carried.items():
        point = carried.array
        reaching[i].append(point)
        reaching[crown].append(point)
        view.dot("point", point, 0.45, tint)
        if named:
            view.line("transfer", [drawn.partials[i].through, point])
            view.label(
                f"{i}″", point, ABOVE if abs(i - crown) > 1 else BELOW, like=("ray", tint), series=("trial carried", i)
            )
    if form.half and (start := funicular.piercings[crown]) and view.shows(start.array):
        tail = view.pointer("resultant", shifted(start.array, (1.1, 0)), floats([-1, 0]), form.context.short(11), tint)
        view.label(poled.name, tail, RIGHT, "symbol", ("resultant", tint))
    view.step = "parallels"
    rays.strings(view, rays.string_ends(funicular, reaching), poled.line.name, tint)
