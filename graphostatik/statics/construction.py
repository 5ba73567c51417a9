"""A construction: the record of the board, with the classical figures that are built from its operations."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any, NamedTuple, Self

import numpy as np
import shapely
from shapely.geometry.polygon import orient

from graphostatik.errors import ConstructionError
from graphostatik.statics import arguments
from graphostatik.statics.elements import Bundle, Diagram, Line, Number, Path, Point, Scalar, Surface, Words
from graphostatik.statics.forces import ForcePolygon
from graphostatik.statics.record import HIDDEN, Place, Record

MOST_TANGENTS, ROUND_TANGENTS = 12, 8  # that a kern's construction shows: all up to the first, or else the second
MOST_LAMELLAE = 200


class Answer(NamedTuple):
    label: str
    number: Number
    unit: str


class Slider(NamedTuple):
    number: Number
    low: float
    high: float
    unit: str


class LaidOff(NamedTuple):
    """A force polygon. Side i runs from corner i to corner i + 1, and is force i."""

    forces: Sequence[Line]
    corners: Sequence[Point]
    sides: Sequence[Line]


class Rays(NamedTuple):
    """Line i runs from the pole to corner i of the polygon."""

    polygon: LaidOff
    pole: Point
    lines: Sequence[Line]


class Strings(NamedTuple):
    """A funicular polygon. Strings i and i + 1 meet on force i, at vertex i."""

    rays: Rays
    strings: Sequence[Line]
    vertices: Sequence[Point]


class ClosingString(NamedTuple):
    """The `string` between its two `ends`, and its `ray`, which divides the force polygon at `cut`."""

    ends: tuple[Point, Point]
    string: Line
    ray: Line
    cut: Point


class ConstructedLamella(NamedTuple):
    """A strip of a surface."""

    surface: Surface
    area: Number
    centroid: Point
    weight: Line


class Antipole(NamedTuple):
    """A `corner` of a kern, from its `tangent` by the right angle at `apex`."""

    tangent: Line
    foot: Point
    apex: Point
    corner: Point


class KernOf(NamedTuple):
    """The kern's `surface`, and how each of its corners was found."""

    surface: Surface
    centroid: Point
    antipoles: Sequence[Antipole]


class Construction(Record):
    """What a person does at the drawing board, in a form diagram and a force diagram. `gs.plate` draws it.

    Args:
        title: For the title block.
        task: The question on its exercise sheet.
        force_unit: What the force diagram is measured in, such as "m²" for areas.

    >>> c = Construction("Two weights")
    >>> weights = c.force_polygon([c.force((0, 0), (0, -10)), c.force((3, 0), (0, -20))])
    >>> funicular = c.funicular(c.rays(weights, c.pole(weights)), through=(0, -1))
    >>> round(c.resultant(funicular).through[0], 9)
    2.0
    """

    def __init__(self, title: str = "", *, task: str = "", force_unit: str = "kN") -> None:
        super().__init__()
        self.title, self.task, self.force_unit = (arguments.check(text, str) for text in (title, task, force_unit))
        self.load_unit = force_unit  # of the given forces, where the force diagram holds something else
        self.conclusion = Words("")
        self.answers: list[Answer] = []
        self.sliders: list[Slider] = []

    def __repr__(self) -> str:
        return f"<Construction {self.title!r}>"

    def number(self, value: float, label: str, *, within: tuple[float, float], unit: str = "") -> Number:
        """A given number. The page has a slider for it, which runs `within` two limits."""
        low, high = arguments.plain(within)
        if not low <= arguments.finite(value) <= high or low == high:
            raise ConstructionError(f"{label}: {value:g} must lie within {low:g} and {high:g}, the lesser first")
        self.sliders.append(Slider(self.record(Number, "given", float(value), label=label), low, high, unit))
        return self.sliders[-1].number

    def answer(self, value: Number, label: str, unit: str = "") -> Number:
        """A result: it becomes a key figure of the caption, and an exercise sheet leaves it out."""
        number = self.record(Number, "same", arguments.scalar(value), label=label)
        self.answers.append(Answer(label, number, arguments.check(unit, str)))
        return number

    def write(self, at: Place, words: str, value: Number, *, towards: tuple[float, float] = (0, 1)) -> None:
        """Write a number beside a point, on the side `towards` which a vector points. It stands for {} in the words."""
        point, side = self._point(at, "form"), arguments.plain(towards)
        number = arguments.check(value, Number)
        self.record(Point, "write", point, number, side, diagram=point.diagram, role="writing", label=words)

    def conclude(self, sentence: str, **numbers: Number) -> None:
        """The caption's headline. A `{name}` in it is filled in from `numbers`."""
        self.conclusion = self._words(sentence, numbers)

    def require(self, positive: Number, message: str) -> None:
        """The construction holds only while a number is above zero. Otherwise the message is raised, or shown."""
        self.record(Number, "require", arguments.check(positive, Number), label=message)

    def greatest(self, values: Sequence[Scalar]) -> Number:
        """The greatest of some numbers."""
        return self.record(Number, "greatest", *map(arguments.scalar, _some(values, "number")))

    def least(self, values: Sequence[Scalar]) -> Number:
        """The least of some numbers."""
        return self.record(Number, "least", *map(arguments.scalar, _some(values, "number")))

    def best(self, points: Sequence[Point], by: Sequence[Scalar], label: str = "", *, role: str = "point") -> Point:
        """The one of some points whose number in `by` is greatest."""
        if len(points) != len(by):
            raise ConstructionError(f"each point needs a number, but there are {len(points)} and {len(by)}")
        options = self.record(Bundle, "bundle", *(arguments.check(point, Point) for point in _some(points, "point")))
        order = self.record(Bundle, "order", self.record(Bundle, "bundle", *map(arguments.scalar, by)))
        return self.record(
            Point, "pick", options, order, len(by) - 1, diagram=points[0].diagram, role=role, label=label
        )

    def path(self, points: Sequence[Place], label: str = "", *, role: str = "outline") -> Path:
        """A path that runs straight from point to point, as for a curve."""
        corners = self._points(points, least=2)
        return self.record(Path, "bundle", *corners, diagram=corners[0].diagram, role=role, label=label)

    def surface(self, outline: shapely.Polygon | Sequence[Place], label: str = "", *, role: str = "masonry") -> Surface:
        """A shapely polygon, which stays where it is; or the polygon of some points, which follows them."""
        if isinstance(outline, shapely.Geometry):
            if not (isinstance(outline, shapely.Polygon) and outline.is_valid and outline.area):
                raise ConstructionError(f"a valid polygon is needed here, not this {outline.geom_type}")
            rings = [tuple(ring.coords[:-1]) for ring in shapely.get_rings(orient(shapely.force_2d(outline)))]
            return self.record(Surface, "bundle", *rings, role=role, label=label)
        corners = self._points(outline, least=3)
        if not shapely.LinearRing([corner.at for corner in corners]).is_ccw:
            corners.reverse()
        ring = self.record(Bundle, "outline" if role in ("masonry", "wall", "fill") else "bundle", *corners)
        return self.record(Surface, "bundle", ring, diagram=corners[0].diagram, role=role, label=label)

    def centroid(self, surface: Surface, label: str = "", *, role: str = "centroid") -> Point:
        """The centroid of a surface."""
        origin = next(ring[0] for ring in arguments.check(surface, Surface).raw if ring)
        sums = self.record(Bundle, "integrals", surface, origin)
        size = sums[0]
        at = sums[1] / size + origin[0], sums[2] / size + origin[1]
        return self.point(at, label, diagram=surface.diagram, role=role)

    def force_polygon(self, forces: Sequence[Line], start: Place = (0, 0)) -> LaidOff:
        """Lay off forces tip to tail in the force diagram."""
        corners = [self._point(start, "force")]
        for force in _some(forces, "force"):
            corners.append(self.lay_off(force, corners[-1], role="corner"))
        ends = zip(forces, pairwise(corners), strict=True)
        return LaidOff(forces, corners, [self.join(a, b, force.label, role="force") for force, (a, b) in ends])

    def pole(self, polygon: LaidOff, at: Place = None, label: str = "O") -> Point:
        """A free pole: `at` a place of the force diagram, or else well clear of the polygon."""
        if at is None:
            forces = ForcePolygon([force.force for force in arguments.check(polygon, LaidOff).forces])
            at = polygon.corners[0].array + forces.trial_pole()
        return self.point(at, label, diagram="force", role="pole")

    def rays(self, polygon: LaidOff, pole: Point, mark: str = "", *, role: str = "ray", numbered: bool = True) -> Rays:
        """The rays from a pole to each corner. If `numbered`, they count from 0, each with the `mark`, such as "′"."""
        lines, number = [], 0
        for i, corner in enumerate(arguments.check(polygon, LaidOff).corners):
            is_new = not i or any(polygon.forces[i - 1].vector)
            lines.append(self.join(pole, corner, f"{number}{mark}" if is_new and numbered else "", role=role))
            number += is_new
        return Rays(polygon, pole, lines)

    def funicular(self, rays: Rays, through: Place, *, string: int = 0, sentence: str = "") -> Strings:
        """The strings, each parallel to its ray. The one numbered `string` passes through a point.

        With a `sentence`, each string is a step of its own, in which `{n}` stands for its number.
        """
        forces, strings, vertices = arguments.check(rays, Rays).polygon.forces, {}, {}
        if not 0 <= string <= len(forces):
            raise ConstructionError(f"string: there is no string {string}; they run from 0 to {len(forces)}")

        def draw(number: int, point: Place) -> None:
            ray = rays.lines[number]
            role = {"trial ray": "trial string", HIDDEN: HIDDEN}.get(ray.role, "string")
            strings[number] = self.parallel(ray, self._point(point, "form"), ray.label, role=role)

        draw(string, through)
        onwards = [(i, i + 1) for i in range(string, len(forces))]
        for drawn, following in onwards + [(i, i - 1) for i in range(string, 0, -1)]:
            force = min(drawn, following)
            if sentence and rays.lines[following].label:
                self.step(sentence.replace("{n}", rays.lines[following].label))
            vertices[force] = self.meet(strings[drawn], forces[force], role=HIDDEN)
            draw(following, vertices[force])
        return Strings(rays, [strings[i] for i in sorted(strings)], [vertices[i] for i in sorted(vertices)])

    def resultant(self, funicular: Strings, label: str = "R", *, first: int = 0, last: int = -1) -> Line:
        """The resultant of the forces between two strings, in the form diagram: it acts where these meet."""
        corners = arguments.check(funicular, Strings).rays.polygon.corners
        total = self.join(corners[first], corners[last], label, role="resultant")
        meeting = self.meet(funicular.strings[first], funicular.strings[last])
        return self.parallel(total, meeting, label, role="resultant")

    def closing_string(self, funicular: Strings, left: Line, right: Line, label: str = "s") -> ClosingString:
        """The closing string, between the points where the outer strings cut two lines: those of the reactions.

        Its ray meets the parallel to `left` through the polygon's first corner.
        """
        rays, strings = arguments.check(funicular, Strings).rays, funicular.strings
        ends = self.meet(strings[0], left), self.meet(strings[-1], right)
        string = self.join(*ends, label, role="closing")
        ray = self.parallel(string, rays.pole, label, role="closing")
        along = self.parallel(left, rays.polygon.corners[0], role=HIDDEN)
        return ClosingString(ends, string, ray, self.meet(ray, along))

    def lamellae(
        self,
        surface: Surface | shapely.Polygon,
        count: int,
        unit_weight: Scalar = 1.0,
        *,
        angle: float = -90.0,
        name: str = "G",
    ) -> list[ConstructedLamella]:
        """Cut a surface into strips of equal width, and let each one's weight act at its centroid.

        Args:
            surface: A shapely polygon is drawn first.
            count: How many strips there are.
            unit_weight: In kN for each m² of the drawing.
            angle: The direction of the cuts and of the weights, in degrees from +x.
            name: The letter of the weights, which are numbered.
        """
        whole = surface if isinstance(surface, Surface) else self.surface(surface)
        if not (isinstance(count, int) and 1 <= count <= MOST_LAMELLAE):
            raise ConstructionError(f"count: must be a whole number from 1 to {MOST_LAMELLAE}, not {count!r}")
        dx, dy = (round(float(f(np.radians(arguments.finite(angle)))), 15) for f in (np.cos, np.sin))
        across = shapely.get_coordinates(whole.geometry) @ (-dy, dx)
        cuts = [(-dy * s, dx * s) for s in np.linspace(across.min(), across.max(), count + 1).tolist()]
        found = []
        for i in range(count):
            part = whole
            if i:
                part = self.record(Surface, "clip", part, (*cuts[i], dx, dy, dx, dy))
            if i < count - 1:
                part = self.record(Surface, "clip", part, (*cuts[i + 1], -dx, -dy, -dx, -dy))
            part = self.record(Surface, "same", part, role="lamella")
            size, centroid = part.area, self.centroid(part)
            weight = size * unit_weight
            found.append(
                ConstructedLamella(
                    part, size, centroid, self.force(centroid, (weight * dx, weight * dy), f"{name}_{i + 1}")
                )
            )
        return found

    def kern(self, surface: Surface | shapely.Polygon) -> KernOf:
        """The kern of a section. Each side of its hull gives one corner: its antipole in the ellipse of inertia."""
        section = surface if isinstance(surface, Surface) else self.surface(surface)
        centroid = self.centroid(section, "S")
        sums = self.record(Bundle, "integrals", section, centroid)
        size = sums[0]
        spread = self.record(Bundle, "bundle", *(sums[i] / size for i in (3, 4, 5)))
        hull = self.record(Bundle, "hull", section)
        count = len(hull.raw)
        shown = range(count) if count <= MOST_TANGENTS else [count * n // ROUND_TANGENTS for n in range(ROUND_TANGENTS)]
        numbers = {side: str(number) for number, side in enumerate(shown, 1)}
        most = len(section.raw[0]) if section.made_from else count  # corners that move may come out onto the hull
        antipoles = [self._antipole(hull, side, centroid, spread, numbers.get(side, "")) for side in range(most)]
        ring = self.record(Bundle, "bundle", *(antipole.corner for antipole in antipoles))
        return KernOf(self.record(Surface, "bundle", ring, role="kern"), centroid, antipoles[:count])

    def _antipole(self, hull: Bundle, side: int, centroid: Point, spread: Bundle, number: str) -> Antipole:
        """Construct the kern's corner that belongs to one side of the hull.

        The diameter conjugate to the side meets it at the foot. The ellipse's radius on that diameter is turned
        upright; a right angle at its end, with one leg through the foot, has the corner on its other leg.
        """
        seen, in_full = ("transfer" if number else HIDDEN), "construction" if number == "1" else HIDDEN
        start, end = (self.record(Point, "corner", hull, side, which) for which in (0, 1))
        tangent = self.join(start, end, number and f"t_{number}", role="tangent" if number else HIDDEN)
        diameter = self.record(Line, "conjugate", tangent, centroid, spread, role=seen)
        foot = self.meet(diameter, tangent, role=HIDDEN)
        apex = self.lay_off(self.perpendicular(diameter, centroid, role=in_full), centroid, role=HIDDEN)
        leg = self.perpendicular(self.join(apex, foot, role=in_full), apex, role=in_full)
        return Antipole(tangent, foot, apex, self.meet(leg, diameter, number, role="point" if number else HIDDEN))

    def moved(self, changes: Mapping[Any, Any]) -> Self:
        """The same construction once more, with some given elements changed. This one stays as it is.

        Args:
            changes: By element or label: a point's new place, a force's new vector, or a number's new value.

        Raises:
            ConstructionError: If two lines no longer meet.
        """
        again = super().moved(changes)
        again.title, again.task, again.force_unit = self.title, self.task, self.force_unit
        again.load_unit = self.load_unit
        again.conclusion = again._counterpart(self.conclusion)
        again.answers = [answer._replace(number=again[answer.number]) for answer in self.answers]
        again.sliders = [slider._replace(number=again[slider.number]) for slider in self.sliders]
        for number, low, high, _ in again.sliders:
            if not low <= number.value <= high:
                raise ConstructionError(f"{number.label}: {number.value:g} must lie within {low:g} and {high:g}")
        return again

    def _points(self, places: Sequence[Place], least: int) -> list[Point]:
        given = list(places)
        if len(given) < least:
            raise ConstructionError(f"at least {least} points are needed here, not {len(given)}")
        diagram: Diagram = next((place.diagram for place in given if isinstance(place, Point)), "form")
        points = [self._point(place, diagram) for place in given]
        if any(point.diagram != diagram for point in points):
            raise ConstructionError("these points lie in different diagrams")
        return points


def _some(items: Sequence[Any], name: str) -> Sequence[Any]:
    if not (isinstance(items, Sequence) and len(items)):
        raise ConstructionError(f"a list of at least one {name} is needed here")
    return items
