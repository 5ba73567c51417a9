"""The loads of a vault in its form diagram: as given, and as the weights of the lamellae."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

import numpy as np
import shapely

from graphostatik.drawing.medium import Detail
from graphostatik.drawing.sheet import DrawingContext, Key
from graphostatik.drawing.view import ABOVE, LEFT, RIGHT, UPON, shifted, stations
from graphostatik.geometry.plane import Array, dot, floats, unit, xy
from graphostatik.geometry.ring import SAME
from graphostatik.language import roman, sub
from graphostatik.parts.fill.bedding import Bedded
from graphostatik.parts.fill.figure import resistance
from graphostatik.parts.fill.resisted import Resisted
from graphostatik.parts.fill.springs_figure import springs
from graphostatik.parts.line.lamellae import Division, Lamella, divide
from graphostatik.parts.line.thrust_line import ThrustLine, governing_joints
from graphostatik.parts.load.table import Load
from graphostatik.parts.ring.figure import ArchForm
from graphostatik.parts.ring.loading import Loading
from graphostatik.parts.ring.vault import footprint, on_extrados
from graphostatik.parts.train.track import SpreadOver
from graphostatik.presentation.captions import rounded_down
from graphostatik.presentation.load_bands import (
    Band,
    as_symbol,
    draw_band,
    in_rows,
    is_a_symbol,
    named_once,
    told_apart,
    with_its_name,
)
from graphostatik.presentation.rays import Name, face
from graphostatik.statics.forces import Force

ARROW, BAND, OVER_A_BAND = 7.0, 3.0, 5.0  # mm: a weight's arrow, a uniform load's band, and the room for its name
PACKED = 3.8  # mm: a band with its words inside
UNSEEN = 0.03  # of the vault: on a small page, a shorter stretch of a pattern would look like a blot
LOWEST = 0.5  # of that band: the height of a light load beside a heavy one
MOST_ROMAN, MOST_BANDS, MOST_VALUES, MOST_NAMED = 24, 4, 8, 16
CLUSTER, TIER = 0.15, 4.2  # point loads closer than this share of the ring's size, and the mm between their names
FEW_LAMELLAE = {"sheet": 8, "slide": 10, "figure": 8}  # on a small page; the smallest have 6


def lamellae_for(
    loading: Loading, context: DrawingContext, required: Iterable[int] = (), *, halve: bool = False
) -> Division:
    """As many lamellae as the page has room for. A few more are kept if the model asks for them."""
    if not context.brief or "lamellae" in context.show:
        return divide(loading, required, halve=halve)
    most = 6 if context.bare else FEW_LAMELLAE[context.medium.kind]
    asked = loading.vault.model.arch.lamellae or 0
    return divide(loading, required, halve=halve, most=asked if 0 < asked <= 1.5 * most else most)


def lamellae_of(line: ThrustLine, context: DrawingContext) -> Division:
    """The line's own, or on a small page fewer."""
    if not context.brief:
        return line.division
    return lamellae_for(line.loading, context, governing_joints([line], brief=True))


def point_load_name(loading: Loading, place: int) -> str:
    """A point load's name: its own, if that is short enough for a symbol."""
    numbers, name = _point_load_numbers(loading), loading.vault.model.load[place].name
    if is_a_symbol(name):
        return as_symbol(name)
    return sub("P", numbers[place]) if len(numbers) > 1 else "P"


@lru_cache(maxsize=8)
def _point_load_numbers(loading: Loading) -> dict[int, int]:
    """The numbers of the point loads from 1, by their places among the model's loads."""
    places = [i for i, load in enumerate(loading.vault.model.load) if load.type == "point"]
    return {place: number for number, place in enumerate(places, 1)}


def _in_a_series(loading: Loading, place: int) -> int:
    """A point load's number if there are so many that their names may thin out, and else 0."""
    numbers = _point_load_numbers(loading)
    return numbers[place] if len(numbers) > MOST_NAMED else 0


def lamella_names(division: Division) -> list[Name]:
    """Roman numerals while they stay short. A point load keeps its own name."""
    loading, names, count = division.loading, [], 0
    many = sum(not lamella.point_loads for lamella in division.lamellae) > MOST_ROMAN
    for lamella in division.lamellae:
        if places := lamella.point_loads:
            halved = (lamella.first, lamella.last) != loading.vault.sides[places[0]]
            share = "½" if halved else ""
            name = "+".join(share + point_load_name(loading, place) for place in places[:2])
            names.append((f"{name}…" if len(places) > 2 else name, _in_a_series(loading, places[0])))
        else:
            count += 1
            names.append((sub("G", count) if many else roman(count), count))
    return names


def weights(form: ArchForm, division: Division, reaching: Sequence[Sequence[Array]]) -> None:
    """Draw each lamella's centroid and weight, and its line of action as far as its points in `reaching`."""
    form.view.step = "weights"
    for lamella, name, points in zip(division.lamellae, lamella_names(division), reaching, strict=True):
        if lamella.force.size:
            with form.view.part("lamellae"):
                _weight(form, lamella, name, points)
    if form.context.shows("lamellae"):
        form.key(Key("arrow", "force", form.say("weight")))


def _weight(form: ArchForm, lamella: Lamella, named: Name, points: Sequence[Array]) -> None:
    view, force, (name, number) = form.view, lamella.force, named
    tip = _landing(form, force)
    along = dot(floats([tip, force.point, *points]) - tip, force.direction)
    view.line("action", tip + np.outer([along.min(), along.max()], force.direction))
    if lamella.point_loads:
        return
    view.dot("centroid", force.point, 0.35 if form.context.bare else 0.5)
    tail = view.pointer("force", tip, force.direction, form.context.short(ARROW), pair=f"force:{name}")
    view.polygon("region", _region(form, lamella), pair=f"force:{name}")
    anchors = [tail, shifted(tail, 2 * force.direction), shifted(tail, 2 * force.direction)]
    sides = [-force.direction, LEFT, RIGHT]
    with view.part("numbers"):
        view.label(name, anchors, sides, face(name), ("force", 0), series=("forces weights", number))


def _region(form: ArchForm, lamella: Lamella) -> Array:
    """A lamella's outline, near enough to point at."""
    vault, rows = form.vault, np.linspace(lamella.first, lamella.last, 7).round().astype(int)
    back = vault.ring.outer[rows]
    top = xy(back[:, 0], np.where(vault.reach[rows] == back[:, 0], vault.layers.surface(back[:, 0]), back[:, 1]))
    return np.vstack([vault.ring.inner[rows], back[-1], top[::-1], back[0]])


def _landing(form: ArchForm, force: Force) -> Array:
    """The point where a line of action first meets the extrados."""
    way = shapely.LineString(force.point + np.outer([-20, 20], force.direction) * form.size)
    hits = shapely.get_coordinates(way.intersection(form.vault.ring.extrados))
    return floats(hits[np.argmin(dot(hits, force.direction))]) if len(hits) else force.point


def loads(
    form: ArchForm, loading: Loading, *, named: bool = True, over_weights: bool = True, sliver: float = 0
) -> None:
    """The uniform loads as bands over the vault, the point loads through them, and any springs or fill that push back.

    A patterned load gets no words on a stretch that is shorter than the share `sliver` of the vault.
    """
    context, view = form.context, form.view
    view.step = "given"
    crown, surface = float(form.ring.outer[:, 1].max()), float(form.vault.layers.faces()[1].max())
    lift = 2.0  # over the arrows of the lamellae and their numerals, if those may stand higher than the fill
    if surface - crown < 0.2 * form.size and over_weights and context.shows("lamellae"):
        lift = context.short(ARROW) + (6 if not context.brief else 4.5 if context.shows_numbers else 1)
    with view.part("loads"):
        top = max(crown, surface, form.parapet)
        _point_loads(form, loading, top, _bands(form, loading, top, lift, named, sliver))
    _pushing_back(form, loading, named=named)


def _pushing_back(form: ArchForm, loading: Loading, *, named: bool) -> None:
    """Draw the springs or the fill that push on the extrados, if any do."""
    if isinstance(loading, Bedded):
        springs(form, loading)
    if isinstance(loading, Resisted):
        resistance(form, loading, named=named)


def loads_if_needed(form: ArchForm, loading: Loading) -> None:
    """Draw the loads without lamellae. On the smallest pages the caption stands for those that cover the vault."""
    left, right = form.breadth
    is_plain = all(load.extent[0] <= left and right <= load.extent[1] for load in loading.loads.values())
    if form.context.shows("loads", usually=not (form.context.bare and is_plain)):
        loads(form, loading, over_weights=False)
    else:
        _pushing_back(form, loading, named=True)


def _bands(form: ArchForm, loading: Loading, top: float, lift: float, named: bool, sliver: float) -> float:
    """Draw the uniform loads from `lift` mm over the level `top`. Returns how far they reach."""
    context, view, (left, right), bands = form.context, form.view, form.breadth, []
    symbols = _symbols(loading)
    for place, load in loading.loads.items():
        start, end = max(load.extent[0], left), min(load.extent[1], right)
        is_unseen = context.brief and loading.situation.parts and end - start < UNSEEN * form.size
        if start < end and not is_unseen and place in symbols:
            words = with_its_name(load.name, symbols[place], _value(form, loading, place, "kN/m²"))
            bands.append(Band(start, end, load.value, words))
    rows = in_rows(bands, MOST_BANDS if context.shows("lamellae") or not context.bare else 2, "kN/m²", form.say)
    if context.bare and len(rows) > 2:
        return _packed_bands(form, rows, top, lift, named)
    band = 1.8 if context.bare else 2.2 if context.brief else BAND
    for row in rows:
        heaviest = max(abs(one.value) for one in row)
        for number, (start, end, value, words, _) in enumerate(named_once(row)):
            height = band * max(abs(value) / heaviest, LOWEST) if heaviest else band
            arrows = max(int(context.short(24) * (end - start) / form.size), 1)
            upper = draw_band(view, start, end, top, lift, height, arrows)
            anchors = stations(upper[0], upper[1], (0.5, 0.35, 0.65, 0.2, 0.8))
            series = (f"bands {lift}", number) if len(row) > MOST_VALUES else ("", 0)
            is_a_sliver = loading.situation.parts and end - start < sliver * form.size
            view.label(words if named and not is_a_sliver else "", anchors, ABOVE, like=("force", 0), series=series)
        lift += band + OVER_A_BAND - (0.8 if context.bare else 0)
    return lift


def _packed_bands(form: ArchForm, rows: Sequence[Sequence[Band]], top: float, lift: float, named: bool) -> float:
    """Draw bands without room between them, each with its words inside or beside it and an arrow at each end."""
    view = form.view
    for row in rows:
        for start, end, _, words, _ in named_once(row):
            draw_band(view, start, end, top, lift, PACKED, arrows=0)
            for x, inwards in (
                ((start, 1), (end, -1)) if end - start > CLUSTER * form.size else (((start + end) / 2, 0),)
            ):
                view.pointer("load", (x, top, inwards, lift), xy(0, -1), PACKED)
            anchors = [(x, top, 0, lift + PACKED / 2) for x in ((start + end) / 2, end, start)]
            view.label(words if named else "", anchors, [UPON, RIGHT, LEFT], like=("force", 0), square=True)
        lift += PACKED + 0.5
    return lift


def _symbols(loading: Loading) -> dict[int, str]:
    """The symbols of the ring's own uniform loads, by their places. The stretches of a patterned load share one."""
    given = loading.vault.model.load
    own = [i for i in loading.loads if given[i].type == "uniform" and not isinstance(given[i], SpreadOver)]
    sorts = {i: (given[i].name, given[i].case, given[i].value) for i in own}
    unlike = list(dict.fromkeys(sorts.values()))
    symbols = told_apart([name for name, _, _ in unlike], ["g" if case == "dead" else "q" for _, case, _ in unlike])
    return {place: symbols[unlike.index(sort)] for place, sort in sorts.items()}


def _value(form: ArchForm, loading: Loading, place: int, unit: str) -> str:
    """The load's own, behind its factor."""
    load = loading.vault.model.load[place]
    factor, value = loading.factors.get(load.case, 0), float(np.hypot(load.value, load.horizontal))
    words = form.say.fill("{v:.4g}~{unit}", v=value, unit=unit)
    if form.context.exercise and factor != 1 and loading.has_a_found_factor:  # it is asked for
        return f"λ · {words}"
    return (
        words
        if factor == 1
        else f"{form.say.number(rounded_down(float(factor)), '.3g' if factor < 100 else '')} · {words}"
    )


def _point_loads(form: ArchForm, loading: Loading, top: float, lift: float) -> None:
    view = form.view
    for load in loading.loads.values():
        if load.spread_angle:
            left, right = form.vault.layers.extent
            for x, foot in zip(load.extent, footprint(form.vault.layers, load), strict=True):
                start = xy(x, form.vault.layers.surface(x))
                if left < x < right and not left <= foot <= right and form.in_a_row > 1:  # it spreads over a pier
                    end = xy(foot, start[1] - abs(foot - x) / np.tan(np.radians(load.spread_angle)))
                    view.line("load", [start, end])
                elif max(x, foot) <= form.right and left <= foot <= right:
                    view.line("load", [start, on_extrados(form.vault, foot)])
                    if not left <= x <= right:  # it stands on the road beyond the vault
                        view.line(
                            "surface", [(np.clip(x, left, right), start[1], 0, 0), shifted(start, (3 * np.sign(x), 0))]
                        )
    points = {i: load for i, load in loading.loads.items() if load.x is not None and _reaches(form, load)}
    places = _staggered({i: load.extent[0] for i, load in points.items()}, CLUSTER * form.size)
    with_values = len(points) <= (2 if form.context.detail == Detail.LEAST else MOST_VALUES)
    if form.in_a_row > 1 and form.context.medium.kind == "figure" and loading.has_a_found_factor:
        with_values = len(points) == 1  # the caption gives the collapse load
    for i, load in points.items():
        number = _in_a_series(loading, i)
        tier, side = (0, 0) if number else places[i]
        tip, way = on_extrados(form.vault, load.extent[0]), xy(load.horizontal, -load.value)
        if i not in form.vault.sides:
            tip[1] = max(float(form.vault.layers.surface(tip[0])), 0 if load.spread_angle else form.parapet)
        steep = abs(way[0]) < -0.6 * way[1]
        tail = shifted(tip, -form.context.short(16) * unit(way))
        if steep:
            reach = max(lift, 5) + (0 if form.context.brief else 2) + (TIER * tier if with_values else 0)
            tail = shifted(tip + way / way[1] * (top - tip[1]), way / way[1] * reach)
        words = point_load_name(loading, i)
        view.arrow("force", tail, tip, pair=f"force:{words}")
        if with_values:
            words = with_its_name(load.name, words, _value(form, loading, i, "kN"))
        series = ("point loads", number) if number else ("", 0)
        view.label(words, tail, (side, 0) if side and steep else -way, like=("force", 0), series=series)


def _reaches(form: ArchForm, load: Load) -> bool:
    """Whether a point load stands over what is drawn, or spreads into it."""
    start, end = footprint(form.vault.layers, load) if load.spread_angle else load.extent
    return bool(
        end >= form.breadth[0] - SAME and start <= form.breadth[1] + SAME and load.extent[0] <= form.right + SAME
    )


def _staggered(places: dict[int, float], near: float) -> dict[int, tuple[int, int]]:
    """Each point load's tier and side. Arrows in a cluster grow towards its middle, so that each name has a line."""
    clusters: list[list[int]] = []
    for i in sorted(places, key=places.__getitem__):
        if not clusters or places[i] - places[clusters[-1][-1]] > near or len(clusters[-1]) == MOST_VALUES:
            clusters.append([])
        clusters[-1].append(i)
    return {
        i: (min(n, len(cluster) - 1 - n), int(np.sign(2 * n + 1 - len(cluster))))
        for cluster in clusters
        for n, i in enumerate(cluster)
    }
