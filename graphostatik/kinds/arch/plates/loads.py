"""The loads of a vault in its form diagram: as given, and as the weights of the lamellae."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np
import shapely

from graphostatik.drawing.language import roman
from graphostatik.drawing.sheet import Key
from graphostatik.drawing.text import sub
from graphostatik.drawing.view import ABOVE, LEFT, RIGHT, shifted, stations
from graphostatik.geometry.plane import Array, dot, floats, unit, xy
from graphostatik.geometry.ring import SAME
from graphostatik.kinds.arch.plates.form import ArchForm
from graphostatik.kinds.arch.solving.lamellae import Division, Lamella
from graphostatik.kinds.arch.solving.loading import Loading
from graphostatik.kinds.arch.solving.vault import footprint, on_extrados
from graphostatik.kinds.common.rays import Name, face
from graphostatik.statics.forces import Force

ARROW, BAND, PITCH = 7.0, 3.0, 8.0  # mm: a weight's arrow, a uniform load's band, and from one band to the next
MOST_ROMAN, MOST_BANDS, MOST_VALUES, MOST_NAMED = 24, 4, 8, 16
CLUSTER, TIER = 0.15, 4.2  # point loads closer than this share of the ring's size, and the mm between their names
Band = tuple[float, float, str]


def point_load_name(loading: Loading, place: int) -> str:
    numbers = _point_load_numbers(loading)
    return sub("P", numbers[place]) if len(numbers) > 1 else "P"


@lru_cache(maxsize=8)
def _point_load_numbers(loading: Loading) -> dict[int, int]:
    """From 1, by their places among the model's loads."""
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
    """Each lamella's centroid and weight, and its line of action as far as its points in `reaching`."""
    view = form.view
    for lamella, (name, number), points in zip(division.lamellae, lamella_names(division), reaching, strict=True):
        force = lamella.force
        if not force.size:
            continue
        view.step, tip = "weights", _landing(form, force)
        along = dot(floats([tip, force.point, *points]) - tip, force.direction)
        view.line("action", tip + np.outer([along.min(), along.max()], force.direction))
        if not lamella.point_loads:
            view.dot("centroid", force.point, 0.5)
            tail = view.pointer("force", tip, force.direction, ARROW, pair=f"force:{name}")
            view.polygon("region", _region(form, lamella), pair=f"force:{name}")
            anchors = [tail, shifted(tail, 2 * force.direction), shifted(tail, 2 * force.direction)]
            view.label(
                name, anchors, [-force.direction, LEFT, RIGHT], face(name), ("force", 0), series=("weights", number)
            )
    form.key(Key("arrow", "force", form.say("weight")))


def _region(form: ArchForm, lamella: Lamella) -> Array:
    """Its outline, near enough to point at."""
    vault, rows = form.vault, np.linspace(lamella.first, lamella.last, 7).round().astype(int)
    back = vault.ring.outer[rows]
    top = xy(back[:, 0], np.where(vault.reach[rows] == back[:, 0], vault.layers.surface(back[:, 0]), back[:, 1]))
    return np.vstack([vault.ring.inner[rows], back[-1], top[::-1], back[0]])


def _landing(form: ArchForm, force: Force) -> Array:
    """Where a line of action first meets the extrados."""
    way = shapely.LineString(force.point + np.outer([-20, 20], force.direction) * form.size)
    hits = shapely.get_coordinates(way.intersection(form.vault.ring.extrados))
    return floats(hits[np.argmin(dot(hits, force.direction))]) if len(hits) else force.point


def loads(form: ArchForm, loading: Loading, *, named: bool = True) -> None:
    """The uniform loads as bands over the vault, and the point loads through them."""
    view, say = form.view, form.say
    view.step = "given"
    crown, surface = float(form.ring.outer[:, 1].max()), float(form.vault.layers.faces()[1].max())
    top, lift = max(crown, surface, form.parapet), 2.0 if surface - crown > 0.2 * form.size else ARROW + 6
    for row in _rows(_bands(form, loading)):
        for number, (start, end, words) in enumerate(row):
            corners = [
                (start, top, 0, lift),
                (end, top, 0, lift),
                (end, top, 0, lift + BAND),
                (start, top, 0, lift + BAND),
            ]
            view.polygon("load", corners)
            for x in np.linspace(start, end, 2 + int(24 * (end - start) / form.size))[1:-1]:
                view.pointer("load", (x, top, 0, lift), xy(0, -1), BAND)
            anchors = stations(corners[3], corners[2], (0.5, 0.35, 0.65, 0.2, 0.8))
            series = (f"bands {lift}", number) if len(row) > MOST_VALUES else ("", 0)
            view.label(words if named else "", anchors, ABOVE, like=("force", 0), series=series)
        lift += PITCH
    for load in loading.loads.values():
        if load.spread_angle:
            feet = np.clip(footprint(form.vault.layers, load), *form.vault.layers.extent)
            for x, foot in zip(load.extent, feet, strict=True):
                if max(x, foot) <= form.right:
                    view.line("load", [xy(x, form.vault.layers.surface(x)), on_extrados(form.vault, foot)])
    points = {
        i: load
        for i, load in loading.loads.items()
        if load.x is not None and form.breadth[0] - SAME <= load.x <= form.breadth[1] + SAME
    }
    places = _staggered({i: load.extent[0] for i, load in points.items()}, CLUSTER * form.size)
    for i, load in points.items():
        number = _in_a_series(loading, i)
        tier, side = (0, 0) if number else places[i]
        tip, way = on_extrados(form.vault, load.extent[0]), xy(load.horizontal, -load.value)
        if i not in form.vault.sides:
            tip[1] = max(float(form.vault.layers.surface(tip[0])), 0 if load.spread_angle else form.parapet)
        steep = abs(way[0]) < -0.6 * way[1]
        tail = (
            shifted(tip + way / way[1] * (top - tip[1]), way / way[1] * (lift + 2 + TIER * tier))
            if steep
            else shifted(tip, -16 * unit(way))
        )
        view.arrow("force", tail, tip, pair=f"force:{point_load_name(loading, i)}")
        words = point_load_name(loading, i)
        series = ("point loads", number) if number else ("", 0)
        if len(points) <= MOST_VALUES:
            words += say.fill(" = {v:.4g}~kN", v=float(np.hypot(*way)))
        view.label(words, tail, (side, 0) if side and steep else -way, like=("force", 0), series=series)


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


def _bands(form: ArchForm, loading: Loading) -> list[Band]:
    """One for each uniform load, or if they would pile up, for each stretch of their sum."""
    left, right = form.breadth
    cut = [(load, max(load.extent[0], left), min(load.extent[1], right)) for load in loading.loads.values()]
    uniform = [load.model_copy(update={"from_": start, "to": end}) for load, start, end in cut if start < end]
    bands = []
    for load in uniform:
        words = form.say.fill("{q} = {v:.4g}~kN/m²", q="g" if load.case == "dead" else "q", v=load.value)
        bands.append(
            (
                load.extent[0],
                load.extent[1],
                f"{load.name}, {words}" if 0 < len(load.name) < 36 else words,
            )
        )
    if len(_rows(bands)) <= MOST_BANDS:
        return bands
    bands = []
    for start, end in pairwise(sorted({x for load in uniform for x in load.extent})):
        if total := sum(load.value for load in uniform if load.extent[0] <= start and end <= load.extent[1]):
            words = form.say.fill("Σq = {v:.4g}~kN/m²", v=total)
            goes_on = bands and bands[-1][1:] == (start, words)
            bands.append((bands.pop()[0] if goes_on else start, end, words))
    return bands


def _rows(bands: Sequence[Band]) -> list[list[Band]]:
    rows: list[list[Band]] = []
    for band in bands:
        free = [row for row in rows if all(band[0] >= end or band[1] <= start for start, end, _ in row)]
        if free:
            free[0].append(band)
        else:
            rows.append([band])
    return rows
