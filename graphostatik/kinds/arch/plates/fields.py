"""What finite elements and a lattice show inside the ring: toned stresses, open joints, and bars."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.drawing.chart import ticks
from graphostatik.drawing.sheet import DrawingContext, Key
from graphostatik.drawing.style import TONES
from graphostatik.drawing.view import View, shifted
from graphostatik.geometry.plane import Array, floats, xy
from graphostatik.masonry.structure import KN_PER_MN
from graphostatik.parts.line.meshed.fem import Field, FiniteElements
from graphostatik.parts.line.meshed.lattice import Bars, Lattice
from graphostatik.parts.line.meshed.patches import Patch, mean_lengths

Placing = Callable[[Patch, Array], Array]  # the points at these shares of the depth, in each row of a patch
BOX, HEIGHT, DIGIT = 8.0, 2.6, 1.6  # mm: a tone in the key, and a digit under it
NOISE = 0.01  # less tension than this share of the key's range is not shown
OVER_THE_MEDIAN = 3  # the key reaches to so many times the usual peak, or one hinge would leave all else white
CLOSEST_CRACKS, CLOSEST_BARS = 1.1, 0.9  # mm


def developed(length: float, depth: float) -> Placing:
    """The placing on a developed strip of `length` by `depth` mm, whose axis is at y = 0."""

    def place(patch: Patch, shares: Array) -> Array:
        rows = np.arange(len(patch.nodes)) / patch.layering.order
        s = np.interp(rows, np.arange(len(patch.joints)), patch.ring.s[patch.joints])
        return xy(length * s[:, None], depth * (shares - 0.5))

    return place


def between(points: Array, values: Array, low: float, high: float) -> BaseGeometry:
    """The surface on which the values on a grid of points lie between two levels."""
    import contourpy  # it comes with the finite elements

    contours = contourpy.contour_generator(points[..., 0], points[..., 1], values, fill_type="OuterOffset")
    rings, offsets = contours.filled(low, high)[:2]
    outlines = (np.split(floats(ring), np.asarray(starts)[1:-1]) for ring, starts in zip(rings, offsets, strict=True))
    return shapely.MultiPolygon([shapely.Polygon(outer, holes) for outer, *holes in outlines])


@dataclass(frozen=True)
class Tones:
    """Bands between round `levels`, in MPa. If `open_ended`, the last also takes all that is higher."""

    levels: tuple[float, ...]
    open_ended: bool

    @staticmethod
    def up_to(usual: float, greatest: float, most: int) -> "Tones":
        """The tones up to the `usual` stress. A higher peak, as under a point load, does not stretch the key."""
        levels = ticks(0, max(min(usual, greatest), 1e-6), most)
        return Tones(tuple(levels.tolist()), greatest > levels[-1])

    @property
    def bands(self) -> list[tuple[float, float, int]]:
        """The bounds and the tint of each band. The first and the last are open-ended."""
        bounds = [-np.inf, *self.levels[1:-1], np.inf]
        tints = np.rint(np.linspace(0, TONES, len(self.levels) - 1)).astype(int).tolist()
        return [(low, high, tint) for (low, high), tint in zip(pairwise(bounds), tints, strict=True)]

    def key(self, view: View, top: Array, title: str, context: DrawingContext) -> None:
        """Draw the key, centred under a point. On a figure it has no `title`, only its symbol and unit beside it."""
        count, box = len(self.bands), BOX if context.brief else 1.2 * BOX
        if context.medium.kind == "figure":
            view.note("σ", shifted(top, (-box * count / 2 - 1.5, 0.4 - HEIGHT)), align="end")
            view.note("MPa", shifted(top, (box * count / 2 + 1.5 + HEIGHT * self.open_ended, 0.4 - HEIGHT)))
        else:
            view.note(f"{title}, MPa", shifted(top, (0, -2.2)), align="middle")
            top = shifted(top, (0, -3.6))
        for n, (_, _, tint) in enumerate(self.bands):
            left, right = box * (n - count / 2), box * (n + 1 - count / 2)
            corners = [(left, 0), (left, -HEIGHT), (right, -HEIGHT), (right, 0)]
            if self.open_ended and n == count - 1:
                corners.insert(3, (right + HEIGHT, -HEIGHT / 2))
            view.polygon("sample-pressure", shifted(top, corners), tint)
            view.polygon("rule", shifted(top, corners))
        words = [context.say.number(level, ".6g") for level in self.levels]
        every = 1 if max(map(len, words)) * DIGIT < box else 2
        for n in range(0, count + 1, every):
            view.note(words[n], shifted(top, (box * (n - count / 2), -HEIGHT - 3)), align="middle")


def _most_tones(context: DrawingContext) -> int:
    if context.bare:
        return 5
    return 10 if context.style.name == "colour" and not context.brief else 7


@dataclass(frozen=True, eq=False)
class ElementField:
    elements: FiniteElements
    context: DrawingContext
    title = "principal-compression"

    @cached_property
    def tones(self) -> Tones:
        found, (normal, _, moment) = self.elements, self.elements.forces
        linear = (normal + 6 * np.abs(moment) / found.depth) / (KN_PER_MN * found.depth * found.member.material.width)
        peaks = np.fmax(linear, found.stress) if found.request.cracked else linear
        usual = min(peaks.max(), OVER_THE_MEDIAN * np.median(peaks))
        greatest = max(float(field.compression.max()) for field in found.fields)
        return Tones.up_to(float(usual), greatest, _most_tones(self.context))

    def draw(self, view: View, place: Placing, length: float, depth: float) -> list[Key]:
        """Draw the stresses and open joints on a ring about so many mm long and deep. Returns the legend's keys."""
        say, keys, slight = self.context.say, [], NOISE * self.tones.levels[-1]
        for field in self.elements.fields:
            points = place(field.patch, field.patch.layering.shares)
            view.step = "stresses"
            with view.part("stresses"):
                for low, high, tint in self.tones.bands:
                    view.surface("pressure", between(points, field.compression, low, high), tint)
            if self.context.shows("mesh", usually=False):
                view.lines("divider", points[::2, [0, -1]])
                view.lines("divider", points[:, 2:-1:2].transpose(1, 0, 2))
            view.step = "open-joints"
            with view.part("cracks"):
                if not self.elements.request.cracked:
                    view.surface("gaping", pulled := between(points, field.tension, slight, np.inf))
                    keys += [] if pulled.is_empty else [Key("surface", "gaping", say("in-tension"), needed=True)]
                elif cracks := _cracks(field, points, slight, length):
                    view.lines("opening", cracks)
                    keys.append(Key("line", "opening", say("open-joint"), needed=True))
        return keys


def _cracks(field: Field, points: Array, slight: float, length: float) -> list[Array]:
    """The cracks, each from a face to where its joint closes, on as many rows as can be told apart."""
    patch = field.patch
    share_of_the_ring = float(np.ptp(mean_lengths(patch.ring)[patch.joints]) / mean_lengths(patch.ring)[-1])
    every = int(np.ceil(CLOSEST_CRACKS * len(points) / (length * share_of_the_ring)))
    found = []
    for row in range((len(points) - 1) // 2 % every, len(points), every):
        for way in (1, -1):
            tension, along = field.tension[row, ::way], points[row, ::way]
            if tension[0] > slight and (closed := int(np.argmax(tension <= 0))):
                share = tension[closed - 1] / (tension[closed - 1] - tension[closed])
                found.append(floats([along[0], along[closed - 1] + share * (along[closed] - along[closed - 1])]))
    return found


@dataclass(frozen=True, eq=False)
class BarField:
    lattice: Lattice
    context: DrawingContext
    title = "compression-in-the-bars"

    @cached_property
    def tones(self) -> Tones:
        return Tones.up_to(self.lattice.summary.stress, self.lattice.summary.stress, _most_tones(self.context))

    def draw(self, view: View, place: Placing, length: float, depth: float) -> list[Key]:
        """Tone each bar's course by its stress, and draw the bars unless they would run into each other."""
        keys = []
        for bars in self.lattice.bars:
            view.step = "stresses"
            with view.part("stresses"):
                self._courses(view, bars, place)
            points = place(bars.patch, bars.patch.layering.shares)
            ends = np.stack([points[:-1], points[1:]], axis=2)
            pulled = bars.stress < -NOISE * self.tones.levels[-1]
            if depth / min(self.lattice.summary.courses) > CLOSEST_BARS:
                view.step = "mesh"
                with view.part("mesh"):
                    view.lines("strut", ends[~bars.slack & ~pulled])
                    view.lines("divider", points[:, [0, -1]])
                keys.append(Key("line", "strut", self.context.say("bar-pressed")))
            view.step = "open-joints"
            for role, which, words in (("slack", bars.slack, "bar-slack"), ("light-tension", pulled, "bar-tension")):
                with view.part("cracks"):
                    view.lines(role, ends[which])
                keys += [Key("line", role, self.context.say(words), needed=True)] if which.any() else []
        return keys

    def _courses(self, view: View, bars: Bars, place: Placing) -> None:
        edges = place(bars.patch, np.linspace(0, 1, bars.stress.shape[1] + 1))
        cells = shapely.polygons(np.stack([edges[:-1, :-1], edges[1:, :-1], edges[1:, 1:], edges[:-1, 1:]], axis=2))
        for low, high, tint in self.tones.bands:
            chosen = np.asarray(cells)[(low < bars.stress) & (bars.stress <= high)]
            view.surface("pressure", shapely.union_all(shapely.make_valid(chosen)), tint)
