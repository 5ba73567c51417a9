"""The plate of a truss: Bow's notation, and the Cremona diagram."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

import numpy as np
import shapely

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
from graphostatik.drawing.ties import COST_DIGITS
from graphostatik.drawing.view import ABOVE, UPON, View, shifted, stations
from graphostatik.geometry.plane import Array, area, cross, dot, floats, norm, turned, unit, xy
from graphostatik.kinds.truss.recipe import space_name
from graphostatik.kinds.truss.result import TrussResult
from graphostatik.language import Language, digits
from graphostatik.presentation.bearings import DEEP, bearing, chain
from graphostatik.presentation.drafting.plate import Recipes, with_recipes
from graphostatik.presentation.wording import closing_error
from graphostatik.statics.bow import External
from graphostatik.statics.cremona import Cremona, Move

ARROW, ASIDE = 11.0, 9.0  # mm: a force's arrow, and a reaction's distance from loads in the same line
MOST_STEPS, MOST_VALUES, MOST_NAMED, MOST_POINTS = 16, 12, 40, 60
MM_A_BAR = 11  # of the paper's width, with which a bar has room for its force
COMPASS = xy(np.cos(np.arange(24) * np.pi / 12), np.sin(np.arange(24) * np.pi / 12))


def catalogue(result: TrussResult) -> Catalogue:
    recipes: Recipes = {"cremona": result.constructed}
    if result.model.ritter:
        recipes["ritter"] = result.cut
    return with_recipes(recipes, {"cremona": partial(cremona_plate, result)}, partial(_verdict, result))


def cremona_plate(result: TrussResult, context: DrawingContext) -> Drawing:
    say, diagram = context.say, result.diagram
    frame, spaces, forces = diagram.frame, diagram.spaces, diagram.forces
    form, force = context.view(12, 3, 12, 5), context.view(9, 5, 9, 4)
    has_a_table = context.shows("bars-table", "tables", usually=context.medium.kind == "sheet")
    is_roomy = len(forces) * MM_A_BAR <= context.medium.size[0] and not context.bare
    with_values = context.shows("values", usually=is_roomy and not has_a_table)
    _given(form, result, context)
    _bow(form, diagram, context, with_values)
    _load_line(force, diagram, context)

    steps = context.steps("given truss-reactions bow truss-load-line")
    if result.plane.crossings:
        is_moved = any(carrier.bar is None for carrier in result.plane.carriers)
        steps["bow"] = f"{say('imagine-bar' if is_moved else 'imagine-nodes')} {steps['bow']}"
    found = dict.fromkeys(range(len(spaces.externals)), 0)
    order = ["truss-load-line"]
    for n, move in enumerate(diagram.moves, 1):
        step = f"space-{min(n, MOST_STEPS)}"
        if len(diagram.moves) > n >= MOST_STEPS or step in steps:
            steps[step] = say("step-other-spaces")
        else:
            form.step = force.step = step
            steps[step] = _spotlight(form, force, result, move, say)
        found[move.space] = n
        order.append(step)
    for bar, (value, sides) in enumerate(zip(forces, spaces.sides, strict=True)):
        form.step = force.step = order[max(found[side] for side in sides)]
        state, pair = _state(value), f"bars:{frame.bar_name(bar)}"
        ends = frame.points[frame.bars[bar]]
        if result.plane.carriers[bar].bar is None:
            form.line("partial string", ends, pair=pair)
            force.line("partial ray", diagram.rays[bar], pair=pair)
            continue
        form.line(f"{state} string", ends, pair=pair)
        force.line(f"light-{state} ray", diagram.rays[bar], pair=pair)
        if not value:
            aside = turned(unit(ends[1] - ends[0]))
            series = _optional(f"idle {bar}", crowded=len(forces) > _most(MOST_NAMED, context))
            form.label("0", [ends.mean(axis=0)] * 2, [aside, -aside], "strong", ("idle", 0), series=series, square=True)
    _points(force, diagram, found, order, context)
    if with_values:
        _values(form, result, say, close=context.brief and "values" not in context.show)

    keys = [Key("arrow", "force", say("load")), Key("arrow", "reaction", say("reaction"))]
    for state in dict.fromkeys(map(_state, -np.sort(-forces))):
        words = say(f"bar-{state}" if context.medium.kind != "figure" else state)
        keys.append(Key("line", state, words + say(f"sign-of-{state}") if with_values else words, needed=True))
    if any(carrier.bar is None for carrier in result.plane.carriers):
        keys.append(Key("line", "partial", say("imagined-bar"), needed=True))
    return Drawing(
        subtitle=say("cremona-plate"),
        form=Panel("form", say("form-diagram"), form, "m"),
        force=Panel("force", say("cremona"), force, "kN"),
        extras=[_table(result, context)],
        legend=keys,
        caption=_caption(result, say),
        steps=steps | context.steps("verdict"),
        task=say("task-truss"),
        emphasis=4 if with_values else 1.2,
        first_to_go="values" if with_values else "",
    )


def _spotlight(form: View, force: View, result: TrussResult, move: Move, say: Language) -> str:
    """Mark the node of a move and its own polygon of forces, for that step alone. Returns the step's sentence."""
    diagram, frame = result.diagram, result.diagram.frame
    one, two = (_bar_name(result, move.bars[end]) for end in (0, -1))
    sentence = say(f"step-space-by-{len(move.bars)}", space=space_name(diagram.spaces, move.space), one=one, two=two)
    spec = "+" + digits(np.abs(diagram.forces).max(), 3)
    found = [
        f"{_bar_name(result, bar)}\xa0=\xa0{say.number(float(diagram.forces[bar]), spec)}\xa0kN" for bar in move.bars
    ]
    bars, node = list(move.bars), diagram.node_of(move) if len(move.bars) == 2 else None
    if node is not None:
        bars = np.flatnonzero((frame.bars == node).any(axis=1)).tolist()
        form.dot("spotlight", frame.points[node], 3.2)
        outer = [i for i, external in enumerate(diagram.spaces.externals) if external.node == node]
        force.lines("spotlight", [diagram.points[[i, (i + 1) % len(diagram.spaces.externals)]] for i in outer])
        if node < len(result.frame.names):
            sentence = f"{say('at-node', name=frame.names[node])} {sentence}"
    form.lines("spotlight", frame.points[frame.bars[list(move.bars)]])
    force.lines("spotlight", diagram.rays[bars])
    return f"{sentence} {'; '.join(found)}."


def _bar_name(result: TrussResult, piece: int) -> str:
    """The name of the real bar that a piece belongs to, or else of the imagined one."""
    bar = result.plane.carriers[piece].bar
    return result.diagram.frame.bar_name(piece) if bar is None else result.frame.bar_name(bar)


def _optional(name: str, crowded: bool) -> tuple[str, int]:
    """A label's series. In a crowded diagram it has one to itself, so that it is left out where there is no room."""
    return name if crowded else "", 1


def _abridged(items: Sequence[str], separator: str, most: int) -> str:
    listed = separator.join(items[:most])
    return f"{listed} …" if len(items) > most else listed


def _state(force: float) -> str:
    return "tension" if force > 0 else "compression" if force < 0 else "idle"


def _clearest(taken: Sequence[Array], liked: Array) -> Array:
    """The direction that is furthest from those `taken`."""
    nearest = (COMPASS @ unit(floats(taken)).T).max(axis=1) if len(taken) else 0
    return floats(COMPASS[np.argmin(np.round(nearest - 0.05 * COMPASS @ liked, COST_DIGITS))])


def _given(view: View, result: TrussResult, context: DrawingContext) -> None:
    say, arrow = context.say, context.short(ARROW)
    truss, frame, externals = result.model.truss, result.diagram.frame, result.diagram.spaces.externals
    view.step = "given"
    view.lines("joint", result.frame.points[result.frame.bars])
    taken: list[list[Array]] = [[] for _ in frame.points]
    for (a, b), way in zip(frame.bars, frame.ways, strict=True):
        taken[a].append(way)
        taken[b].append(-way)
    grounds = {}
    for name, support in truss.supports.items():
        node, angle = frame.names.index(truss.node(name, "")), np.radians(support.angle)
        down = xy(np.sin(angle), -np.cos(angle))
        options = [down, -down] if support.type == "roller" else [down, turned(down), -turned(down), -down]
        grounds[node] = min(options, key=lambda way: max(round(float((taken[node] @ way).max()), 6), 0.3))
        bearing(view, frame.points[node], grounds[node], roller=support.type == "roller")
        if support.angle:
            view.label(say.fill("{a:.4g}°", a=support.angle), shifted(frame.points[node], DEEP * grounds[node]), down)
        taken[node].append(grounds[node])
    for i, external in enumerate(externals):
        view.step = "truss-reactions" if external.reaction else "given"
        clear = DEEP + 0.8 if external.node in grounds and grounds[external.node] @ external.leg > 0.45 else 1.2
        tail = _external(view, frame.points[external.node], external, clear, arrow, f"force:{i}")
        if external.node != external.carrier.node:  # it acts on an inner node, and is drawn at the rim
            view.line("action", frame.points[[external.node, external.carrier.node]])
            view.dot("centroid", frame.points[external.carrier.node], 0.45)
        taken[external.node].append(external.leg)
        is_like_the_last = (external.vector == externals[i - 1].vector).all()
        if external.reaction or len(externals) <= context.short(MOST_VALUES) or not is_like_the_last:
            size = float(norm(external.vector))
            words = say.fill("{v:.4g}~kN" if size == round(size, 3) and not external.reaction else "{v}~kN", v=size)
            if not external.reaction and context.medium.kind == "sheet" and external.vector.all():
                words += say.fill(
                    ", {a:.3g}°", a=abs(float(np.degrees(np.arctan(external.vector[1] / external.vector[0]))))
                )
            view.label(words, tail, external.leg, like=("reaction" if external.reaction else "force", 0))
    view.step = "given"
    for node, (name, point) in enumerate(zip(result.frame.names, result.frame.points, strict=True)):
        view.dot("bearing", point, 0.7)
        way = _clearest(taken[node], unit(point - frame.points.mean(axis=0)))
        series = _optional(f"node {name}", crowded=len(frame.points) > _most(MOST_NAMED, context))
        view.label(name, shifted(point, 0.7 * way), way, "strong", series=series)
    x, (bottom, top) = np.unique(result.frame.points[:, 0].round(9)), np.sort(frame.points[:, 1])[[0, -1]]
    if not context.shows_all_dimensions:
        return
    low = [
        one
        for one in externals
        if one.leg[1] < -0.5 and frame.points[one.node, 1] < bottom + 0.25 * (top - bottom) + 1e-9
    ]
    under = 27 if not context.brief else DEEP + arrow + 9 if low else 10
    chain(view, x if len(x) < context.short(14) else x[[0, -1]], bottom, under, say)
    levels = np.unique(result.frame.points[:, 1].round(9))
    if context.exercise and len(levels) > 2:
        for low_level, level in pairwise(levels):
            words = say.number(float(level - low_level), "m")
            view.dimension(xy(x[-1], low_level), xy(x[-1], level), words, -context.short(13))
    elif top > bottom:
        view.dimension(xy(x[-1], bottom), xy(x[-1], top), say.fill("{v:m}~m", v=top - bottom), -context.short(13))


def _most(on_a_large_sheet: int, context: DrawingContext) -> float:
    """How many names are sure to find room on this page."""
    return on_a_large_sheet * min(context.medium.size[0] / 300, 1)


def _values(view: View, result: TrussResult, say: Language, *, close: bool) -> None:
    """Write each bar's force on the bar, for a page without a table."""
    diagram = result.diagram
    view.step, frame, spec = "verdict", diagram.frame, "+" + digits(np.abs(diagram.forces).max(), 3)
    centre, carriers = frame.points.mean(axis=0), result.plane.carriers
    for piece, (force, (start, end)) in enumerate(zip(diagram.forces.tolist(), frame.points[frame.bars], strict=True)):
        if force and carriers[piece].bar is not None and carriers[piece] not in carriers[piece - 1 : piece]:
            aside = turned(unit(end - start))
            aside *= np.sign(dot(aside, start - centre).round(9)) or 1
            anchors = stations(start, end, np.repeat([0.5, 0.38, 0.62, 0.28, 0.72], 2).tolist())
            view.label(say.number(force, spec), anchors, [aside, -aside] * 5, like=(_state(force), 0), close=close)


def _external(view: View, node: Array, external: External, clear: float, length: float, pair: str) -> Array:
    """Draw a load or a reaction, and return the end of its arrow that lies away from the node."""
    role, way = "reaction" if external.reaction else "force", unit(external.vector)
    near = shifted(node, clear * external.leg)
    if abs(cross(way, external.leg)) > 1e-6:
        near = shifted(node, (clear + 2.5) * external.leg)
        view.line("leader", [shifted(node), near])
    pulls = way @ external.leg > 0
    far = shifted(near, length * way * (1 if pulls else -1))
    view.arrow(role, *((near, far) if pulls else (far, near)), pair=pair)
    return far


def _bow(view: View, diagram: Cremona, context: DrawingContext, with_values: bool) -> None:
    """Name the spaces. An outer space's letter leaves room for the bar's force, if that is written on the bar."""
    view.step, clear = "bow", floats((11, 4.5) if with_values else (3.5, 3.5))
    points, spaces = diagram.frame.points, diagram.spaces
    for space, border in enumerate(spaces.borders):
        name = space_name(spaces, space)
        series = _optional(f"space {name}", crowded=len(spaces.borders) > _most(MOST_NAMED, context))
        if space >= len(spaces.externals):
            face = area(points[[a for a, _ in border]])
            edges = points[np.array(border)]
            inside = face.centroid if face.contains(face.centroid) else face.representative_point()
            centre = shapely.get_coordinates(inside)[0]
            if len(border) == 3:  # the centre of the inscribed circle has the most room
                centre = np.average(np.roll(edges[:, 0], -2, axis=0), axis=0, weights=norm(edges[:, 1] - edges[:, 0]))
            view.label(name, centre, UPON, "symbol", series=series, yields=with_values)
        elif border:
            ends = points[np.array(border)]
            middle = np.argsort(np.abs(np.arange(len(ends)) - (len(ends) - 1) / 2), kind="stable")[:3]
            ways = turned(unit(ends[middle, 1] - ends[middle, 0]))
            view.label(
                name, shifted(ends[middle].mean(axis=1), clear * ways), ways, "symbol", series=series, yields=True
            )
        else:
            before, after = spaces.externals[space - 1], spaces.externals[space]
            way = unit(turned(after.leg) - turned(before.leg))
            view.label(name, shifted(points[after.node], 8 * way), way, "symbol", series=series)


def _load_line(view: View, diagram: Cremona, context: DrawingContext) -> None:
    """Draw the load line. A reaction that would cover a load is drawn beside it."""
    view.step = "truss-load-line"
    externals = diagram.spaces.externals
    corners = diagram.points[[*range(len(externals)), 0]]
    loads = shapely.MultiLineString([corners[i : i + 2] for i, force in enumerate(externals) if not force.reaction])
    hair, centre, moved = 1e-3 * np.ptp(corners, axis=0).max(), diagram.points.mean(axis=0), 0
    for i, external in enumerate(externals):
        ends, aside = corners[i : i + 2], turned(unit(external.vector))
        aside *= np.sign(dot(aside, ends.mean(axis=0) - centre).round(9)) or 1
        tail, tip = shifted(ends)
        if external.reaction and loads.distance(shapely.Point(ends.mean(axis=0))) < 30 * hair:
            tail, tip = shifted(ends, aside * (context.short(ASIDE) + 1.5 * moved))
            view.lines("transfer", [[shifted(ends[0]), tail], [shifted(ends[1]), tip]])
            moved += 1
        view.arrow("reaction" if external.reaction else "force", tail, tip, pair=f"force:{i}")
        if external.reaction:
            words = context.say.fill("R_[{n}]", n=diagram.frame.names[external.carrier.node])
            view.label(words, [*stations(tail, tip)] * 2, [aside] * 7 + [-aside] * 7, "strong", square=True)


def _points(view: View, diagram: Cremona, found: dict[int, int], steps: Sequence[str], context: DrawingContext) -> None:
    """Draw each space's point in the step in which it was `found`. Both sides of an idle bar share one point."""
    spaces, size = diagram.spaces, np.abs(diagram.points).max()
    together: dict[tuple[float, ...], list[int]] = {}
    for space, point in enumerate(diagram.points):
        together.setdefault(tuple((point / size).round(7) + 0.0), []).append(space)
    for group in together.values():
        point = diagram.points[group[0]]
        others = diagram.rays[np.isin(spaces.sides, group).any(axis=1)].reshape(-1, 2)
        others = np.vstack(
            [others, *(diagram.points[[(s - 1) % n, (s + 1) % n]] for s in group if s < (n := len(spaces.externals)))]
        )
        way = _clearest(list(others[norm(others - point) > 1e-7 * size] - point), floats(ABOVE))
        view.step = steps[min(found[space] for space in group)]
        name = _abridged([space_name(spaces, space) for space in group], ", ", most=4)
        view.dot("solid", point, 0.45)
        series = _optional(f"point {name}", crowded=len(found) > _most(MOST_POINTS, context))
        view.label(name, shifted(point, 0.4 * way), way, "symbol", series=series)


def _table(result: TrussResult, context: DrawingContext) -> Panel:
    """The table of the bars' forces. A bar that is crossed has a row for each piece."""
    diagram = result.diagram
    say, forces = context.say, diagram.forces
    columns = [
        Column(say("bar"), "", [_bar_name(result, bar) for bar in range(len(forces))], left=True),
        Column(
            say("spaces"),
            "",
            ["–".join(space_name(diagram.spaces, one) for one in sorted(s)) for s in diagram.spaces.sides],
            left=True,
        ),
        figures(say, "N", "kN", forces.tolist(), "+" + digits(np.abs(forces).max())),
        Column("", "", [say(_state(force)) for force in forces], left=True),
    ]
    return table("bars", say("bar-forces"), columns, context.style, step="verdict", worth=0.5)


def _caption(result: TrussResult, say: Language) -> Caption:
    forces, frame, found = floats(list(result.bars.values())), result.frame, []
    for name, sense in (("kf-most-pulled", 1), ("kf-most-pushed", -1)):
        if (most := (sense * forces).max()) > 0:
            bars = [frame.bar_name(bar) for bar in np.flatnonzero(sense * forces >= most * (1 - 1e-9)).tolist()]
            found.append(KeyFigure(say(name), _abridged(bars, ", ", most=4)))
    for node, (x, y) in result.reactions.items():
        spec = digits(max(abs(x), abs(y)), 3)
        value = f"({say.number(x, spec) if x else 0}; {say.number(y, spec) if y else 0})\xa0kN"
        found.append(KeyFigure(say("kf-reaction", name=node), value))
    verdict = _verdict(result, say)
    return Caption(verdict.headline, found, notes=verdict.sentences[1:])


def _verdict(result: TrussResult, say: Language) -> VerdictText:
    forces = floats(list(result.bars.values()))
    headline = say("truss-found", pull=max(float(forces.max()), 0.0), push=max(-float(forces.min()), 0.0))
    reactions = [say.fill("R_[{n}]~=~({x};~{y})~kN", n=name, x=x, y=y) for name, (x, y) in result.reactions.items()]
    sentences = [say("reactions-found", reactions=_abridged(reactions, "; ", most=8))]
    if sections := [move for move in result.diagram.moves if len(move.bars) == 1]:
        named = [_bar_name(result, move.bars[0]) for move in sections]
        sentences.append(say("by-section", bars=_abridged(named, ", ", most=8)))
    if on_bars := [load.bar for load in result.model.load if load.bar]:
        sentences.append(
            say("loads-on-bars", bars=_abridged(list(dict.fromkeys(map("-".join, on_bars))), ", ", most=6))
        )
    return VerdictText(headline, [*sentences, closing_error(result.residual, say)])
