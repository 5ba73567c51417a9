"""The plate of a system of forces: its resultant, and the resultant's components."""

from functools import partial

import numpy as np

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
from graphostatik.drawing.table import figures, table
from graphostatik.drawing.view import ABOVE, View, around, shifted, stations
from graphostatik.geometry.plane import Array, cross, floats, norm, running, turned, unit, xy
from graphostatik.kinds.forces.result import ForcesResult, added
from graphostatik.language import Language, digits, sub
from graphostatik.presentation import polygon, rays
from graphostatik.presentation.captions import figure
from graphostatik.presentation.drafting.plate import with_recipes
from graphostatik.presentation.load_bands import as_symbol
from graphostatik.presentation.wording import closing_error
from graphostatik.statics.forces import Force
from graphostatik.statics.resultant import Resolution, Sum, foot

ARROW, PARTS, MOST_VALUES = 13.0, 1, 10  # mm; the tint of the components; forces that carry their size
SHORT = 0.7  # of the form diagram: a smaller funicular has its outer strings produced, for a set square to lie along


def catalogue(result: ForcesResult) -> Catalogue:
    return with_recipes(
        {"forces": result.constructed}, {"forces": partial(forces_plate, result)}, partial(_verdict, result)
    )


def forces_plate(result: ForcesResult, context: DrawingContext) -> Drawing:
    say, total, model = context.say, _for_the_page(result, context), result.model
    funicular, forces = total.funicular, total.funicular.polygon.forces
    form, force, arrow = context.view(16, 6, 16, 5), context.view(14, 6, 14, 5), context.short(ARROW)
    points = floats([given.point for given in forces] + [line.at for line in model.component if line.at])
    form.window = around(points, *[(1.2 if context.brief else 2.5) * total.reach] * 4)
    names = [as_symbol(given.name) or sub("F", i) for i, given in enumerate(model.force, 1)]

    for given, name, vertex in zip(forces, names, funicular.vertices, strict=True):
        form.step = "given"
        tail = form.pointer("force", given.point, given.direction, arrow, pair=f"force:{name}")
        form.dot("centroid", given.point, 0.5)
        words = (
            say.fill("{n} = {v:.4g}~kN" if given.size == round(given.size, 3) else "{n} = {v}~kN", n=name, v=given.size)
            if len(forces) <= context.short(MOST_VALUES)
            else name
        )
        form.label(words, tail, -given.direction, like=("force", 0))
        form.line("action", _produced([given.point, vertex], given.direction))
    if (np.maximum(points.min(axis=0), -points.max(axis=0)) < 0.3 * total.reach).all():  # the origin of the moment
        with form.part("dimensions"):
            form.lines("dimension", shifted(xy(0, 0), [[(-2, 0), (2, 0)], [(0, -2), (0, 2)]]))
            form.label("(0; 0)", xy(0, 0), (-1, -1), series=("origin", 1))
    force.step = "force-polygon"
    corners = funicular.polygon.corners
    outwards = -int(np.sign(cross(corners[:-1] - funicular.pole, corners[1:] - funicular.pole).sum()) or 1)
    many = len(names) > MOST_VALUES
    rays.load_line(force, corners, [(name, i if many else 0) for i, name in enumerate(names, 1)], outwards)

    last = len(forces)
    reaching: dict[int, tuple[Array, ...]]
    if total.force:
        meeting, ahead = total.force.point, np.zeros_like(funicular.rays)
        if np.ptp([*funicular.vertices, meeting], axis=0).max() < SHORT * total.reach:
            ahead = 0.45 * total.reach * unit(funicular.rays)
        reaching = {i: (meeting - ahead[i], meeting + ahead[i]) for i in (0, last)}
    else:
        along = 0.2 * total.reach * unit(funicular.rays[0])
        across = [funicular.crossing(0, funicular.vertices[-1], turned(along)), funicular.vertices[-1]]
        reaching = {0: (across[0] + along, across[0] - along), last: (across[1] + along, across[1] - along)}
    polygon.unfold(form, force, funicular, rays.string_ends(funicular, reaching), "sum", 0)

    form.step = force.step = f"sum-{total.status}"
    keys = polygon.keys(context, [Key("line", "ray", say("ray-and-its-string"))])
    if total.force:
        _resultant(form, force, total.force, context, -outwards)
        keys.append(Key("arrow", "sum", say("resultant")))
    elif total.status == "couple":
        way = unit(funicular.rays[0])
        form.dimension(across[0], across[1], say.fill("a = {v}~m", v=float(norm(across[1] - across[0]))))
        for point, sign in zip(across, (-1, 1), strict=True):
            tip = shifted(point, sign * arrow * way)
            form.arrow("sum", point, tip)
            words = say.fill("S = {v}~kN", v=float(norm(funicular.rays[0])))
            form.label(words, stations(point, tip), turned(way) * sign * -np.sign(total.moment), "strong")
        keys.append(Key("arrow", "sum", say("couple")))
    steps = f"given force-polygon {polygon.STEPS} sum-{total.status}"
    if parts := result.components:
        _components(form, force, result, parts, context)
        keys.append(Key("arrow", "resultant", say("component"), PARTS))
        if parts.culmann is not None:
            keys.append(Key("line", "partial", say("culmann"), needed=True))
            steps += " culmann culmann-triangle"
        steps += " components"
    angles = "; ".join(say.fill("{a:.4g}°", a=line.angle) for line in model.component)
    return Drawing(
        subtitle=say("forces-plate"),
        form=Panel("form", say("form-diagram"), form, "m"),
        force=Panel("force", say("force-diagram"), force, "kN"),
        extras=[_table(result, names, context)],
        legend=keys,
        caption=_caption(result, say),
        steps=context.steps(steps + " verdict"),
        task=say("task-components" if parts else "task-forces", angles=angles),
        emphasis=1.3,
        free_pole=model.pole is None,
    )


def _for_the_page(result: ForcesResult, context: DrawingContext) -> Sum:
    """The same sum, found with a nearer or further pole."""
    total = result.resultant
    if context.pole_distance == 1:
        return total
    polygon = total.funicular.polygon
    middle = (polygon.corners.min(axis=0) + polygon.corners.max(axis=0)) / 2
    return added(result.model, total.reach, middle + context.pole_distance * (total.funicular.pole - middle))


def _produced(points: list[Array], way: Array) -> Array:
    """A line through these points, and a little beyond."""
    return shifted(rays.between(points, way), np.outer([-4, 4], way))


def _resultant(form: View, force: View, total: Force, context: DrawingContext, side: int) -> None:
    words, arrow = "R" if context.bare else context.say.fill("R = {v}~kN", v=total.size), context.short(ARROW)
    force.arrow("sum", xy(0, 0), total.vector, pair="force:R")
    force.label(words, stations(xy(0, 0), total.vector), side * turned(total.direction), "strong")
    form.dot("point", total.point, 0.6)
    tip = shifted(total.point, 1.4 * arrow * total.direction)
    form.arrow("sum", total.point, tip, pair="force:R")
    form.line("construction", shifted(total.point, np.outer([-arrow, 0], total.direction)))
    form.label(words, stations(total.point, tip, (0.7, 0.5, 0.9)), turned(total.direction), "strong")


def _part_names(result: ForcesResult) -> list[str]:
    return [line.name or sub("K", i) for i, line in enumerate(result.model.component, 1)]


def _components(form: View, force: View, result: ForcesResult, parts: Resolution, context: DrawingContext) -> None:
    say, arrow = context.say, context.short(ARROW)
    total, names = result.resultant, _part_names(result)
    corners = running(floats([parts.parts[i].vector for i in parts.order]))
    meeting = parts.parts[0].point if parts.culmann is None else parts.culmann[0]
    if total.force:
        form.step = "components" if parts.culmann is None else "culmann"
        form.line("construction", [total.force.point, foot(meeting, total.force)])
    if parts.culmann is not None:
        form.step, force.step = "culmann", "culmann-triangle"
        form.line("partial", parts.culmann, pair="force:C")
        form.label("C", stations(*parts.culmann), ABOVE, "symbol")
        for point in parts.culmann:
            form.dot("pole", point, 0.7, PARTS)
        force.arrow("partial", corners[1], corners[3], pair="force:C")
        force.label("C", stations(corners[1], corners[3]), turned(corners[3] - corners[1]), "symbol")
    for n, i in enumerate(parts.order):
        part, angle = parts.parts[i], np.radians(result.model.component[i].angle)
        way, like = xy(np.cos(angle), np.sin(angle)), ("resultant", PARTS)
        reached = [part.point] if parts.culmann is None else [part.point, parts.culmann[min(n, 1)]]
        form.step = "given" if parts.culmann is not None or result.model.component[i].at else "components"
        ends = shifted(rays.between(reached, way), np.outer([-arrow - 4, arrow + 4], way))
        form.line("string", ends, PARTS, pair=f"component:{i + 1}")
        form.step = force.step = "culmann-triangle" if parts.culmann is not None and n == 0 else "components"
        force.line("ray", corners[n : n + 2], PARTS, pair=f"component:{i + 1}")
        way *= np.sign(parts.sizes[i]) or 1
        if part.size > 1e-9 * norm(corners).max():
            form.arrow("resultant", part.point, shifted(part.point, arrow * way), PARTS)
            force.arrow("resultant", corners[n], corners[n + 1], PARTS)
        form.label(names[i], shifted(part.point, 0.7 * arrow * way), turned(way), like=like)
        aside = turned(way) * (np.sign(turned(way) @ (corners[n] - corners.mean(axis=0))) or 1)
        words = names[i] if context.bare else say.fill("{n} = {v}~kN", n=names[i], v=part.size)
        force.label(words, stations(*corners[n : n + 2]), aside, like=like)


def _table(result: ForcesResult, names: list[str], context: DrawingContext) -> Panel:
    say, total = context.say, result.resultant
    forces = [*total.funicular.polygon.forces, *(result.components.parts if result.components else ())]
    rows = [(*force.vector.tolist(), force.size, force.moment) for force in forces]
    rows.insert(len(names), (*total.vector.tolist(), float(norm(total.vector)), total.moment))
    across, up, sizes, moments = zip(*rows, strict=True)
    columns = [Column(say("force"), "", [*names, "Σ", *_part_names(result)], left=True)]
    x, y = np.insert([force.point for force in forces], len(names), np.nan, axis=0).T.tolist()
    columns += [figures(say, "x", "m", x, ".2f"), figures(say, "y", "m", y, ".2f")]
    heads = {"F_[x]": across, "F_[y]": up, "|F|": sizes}
    columns += [figures(say, say.fill(head), "kN", values, digits(max(sizes))) for head, values in heads.items()]
    columns.append(figures(say, say.fill("M_[0]"), "kNm", moments))
    return table("forces", say("by-algebra"), columns, context.style, strong=[len(names)], step="verdict", worth=0.6)


def _caption(result: ForcesResult, say: Language) -> Caption:
    total, found = result.resultant, []
    x, y = total.vector.tolist()
    if result.components:
        for name, size in zip(_part_names(result), result.components.sizes, strict=True):
            found.append(KeyFigure(say("kf-component", name=name), say.fill("{v}~kN", v=size)))
    if total.force:
        found += figure(say, "direction", "{v:.1f}°", float(np.degrees(np.arctan2(y, x))))
        found += figure(say, "moment", "{v}~kNm", total.moment)
        found += [KeyFigure(sub("R", axis), say.fill("{v}~kN", v=value)) for axis, value in (("x", x), ("y", y))]
    verdict = _verdict(result, say)
    caveat = "" if total.force else verdict.sentences[0]
    return Caption(verdict.headline, found, caveat=caveat, notes=[closing_error(result.residual, say)])


def _verdict(result: ForcesResult, say: Language) -> VerdictText:
    total = result.resultant
    x, y = total.vector.tolist()
    values = {"size": float(norm(total.vector)), "angle": float(np.degrees(np.arctan2(y, x))), "moment": total.moment}
    sentences = [say(f"sum-{total.status}-in-full", x=x, y=y, **values)]
    if result.components:
        parts = zip(_part_names(result), result.components.sizes, strict=True)
        listed = "; ".join(say.fill("{n}~=~{v}~kN", n=name, v=size) for name, size in parts)
        sentences.append(say("components-found", parts=listed))
    return VerdictText(say(f"sum-{total.status}", **values), [*sentences, closing_error(result.residual, say)])
