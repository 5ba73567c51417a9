"""A section as constructions: its kern and neutral axis, and its centroid and second moment by the funicular."""

from graphostatik.kinds.section.model import SectionModel
from graphostatik.language import Language, letter
from graphostatik.presentation.telling import Teller
from graphostatik.statics.construction import ConstructedLamella, Construction
from graphostatik.statics.elements import Bundle, Number, Point, Scalar, Surface
from graphostatik.statics.record import HIDDEN

MOST_CORNERS = 16  # an outline with more, or with holes, cannot be moved
ROUNDS, FEW_ROUNDS = 40, 25  # of Newton's method for the neutral axis; the second for an outline of many corners
SMALL = 0.6  # m: a smaller section has its second moments in cm⁴
STRIPS, CLEAR = 6, 0.35  # of the section; and the room between it and a funicular, as a share of its size


def given_section(
    model: SectionModel, say: Language | None, force_unit: str = "kN", *, named: bool = False
) -> tuple[Teller, Surface]:
    tell, polygon = Teller.starting(model.title, say, force_unit), model.section.geometry
    corners = polygon.exterior.coords[:-1]
    if len(corners) > MOST_CORNERS or polygon.interiors:
        return tell, tell.c.surface(polygon)
    return tell, tell.c.surface([tell.c.point(corner, letter(i) if named else "") for i, corner in enumerate(corners)])


def live_section(model: SectionModel, say: Language, at: tuple[float, float] | None) -> Construction:
    """The construction of kern and stress. `at` is the force's point, if there is one and the section can bear it."""
    tell, section = given_section(model, say)
    c, force = tell.c, model.section.N
    c.task = say("task-kern" if at is None else "task-stress")
    point = c.point(at, "N", role="pole") if at else None
    size = c.number(force, "N", within=(0, 3 * force), unit="kN") if at and force else None
    tell.step("antipoles")
    kern = c.kern(section)
    area, kern_area = c.answer(section.area, "A", "m²"), c.answer(kern.surface.area, "A_k", "m²")
    c.answer(kern.centroid.x, "x_S", "m")
    c.answer(kern.centroid.y, "y_S", "m")
    tell.conclude("kern-covers", area=kern_area, share=kern_area / area * 100)
    if point and size:
        tell.step("neutral-axis")
        stress, pressed = _press(tell, section, point, size)
        c.answer(stress, "σ", "MPa")
        c.answers.insert(0, c.answers.pop())
        tell.conclude("stress-is", stress=stress, share=pressed / area * 100)
    return c


def _press(tell: Teller, section: Surface, at: Point, force: Number) -> tuple[Number, Number]:
    """Solve for the plane of stress, cut off what it pulls, and repeat. Returns the greatest stress and its area."""
    c, pressed = tell.c, section
    hull = c.record(Bundle, "hull", section)
    count = len(section.raw[0]) if section.made_from else len(hull.raw)
    sides = [[c.record(Point, "corner", hull, side, end) for end in (0, 1)] for side in range(count)]
    arms = [[(corner.x - at.x, corner.y - at.y) for corner in side] for side in sides]
    c.require(c.least([x * v - y * u for (x, y), (u, v) in arms]), tell("section-outside"))
    for _ in range(ROUNDS if count <= MOST_CORNERS else FEW_ROUNDS):
        sums = c.record(Bundle, "integrals", pressed, at)
        entries = [
            v
            for row, places in enumerate(((0, 1, 2), (1, 3, 4), (2, 4, 5)))
            for column, place in enumerate(places)
            for v in (row, column, sums[place])
        ]
        plane = c.record(Bundle, "solve", c.record(Bundle, "bundle", *entries), (1.0, 0.0, 0.0))
        under, along, up = plane[0], plane[1] + 1e-12 * plane[0], plane[2]  # an even stress has its axis very far away
        back = -under / (along * along + up * up)
        foot = c.point((at.x + along * back, at.y + up * back), role=HIDDEN)
        axis = c.force(foot, (up, -along), role=HIDDEN)
        pressed = c.record(Surface, "clip", section, axis)
    gaping = c.record(Surface, "clip", section, c.force(foot, (-up, along), role=HIDDEN), role="gaping")
    peak = c.greatest([under + along * x + up * y for (x, y), _ in arms]) * force / 1000
    return peak, section.area - gaping.area


def inertia(model: SectionModel, say: Language) -> Construction:
    """The construction of the centroid and the second moments, in which the areas of strips count as forces.

    Their resultants cross at the centroid. By Mohr, the area F between a funicular and its outer strings gives the
    second moment as 2 H F, to which each strip adds its own.
    """
    (tell, section), polygon = given_section(model, say, "m²", named=True), model.section.geometry
    c, (left, bottom, right, top) = tell.c, polygon.bounds
    c.task = say("task-inertia")
    size, distance, axes = max(right - left, top - bottom), 0.6 * polygon.area, []
    times, unit = (1e8, "cm⁴") if size < SMALL else (1.0, "m⁴")
    for name, angle, mark in (("y", -90.0, ""), ("x", 0.0, "′")):
        tell.step(f"inertia-strips-{name}")
        _keep_in_its_strips(tell, section, 0 if angle else 1)
        strips = c.lamellae(section, STRIPS, angle=angle, name="A" if angle else "B")
        tell.step("inertia-polygon", H=distance)
        start = (0.0, 0.0) if angle else (-0.2 * polygon.area, -1.75 * polygon.area)
        forces = c.force_polygon([strip.weight for strip in strips], start)
        aside = (distance, -polygon.area / 2) if angle else (start[0] + polygon.area / 2, start[1] + distance)
        pole = c.pole(forces, aside, f"O{mark}")
        rays = c.rays(forces, pole, mark)
        tell.step("inertia-funicular")
        clear = (strips[0].centroid.x, bottom - CLEAR * size) if angle else (right + CLEAR * size, strips[0].centroid.y)
        funicular = c.funicular(rays, c.point(clear, role=HIDDEN))
        axes.append(c.resultant(funicular, ""))
        between = c.surface([*funicular.vertices, axes[-1].sources[1]], role="moment")
        reach = abs(pole.x - forces.corners[0].x if angle else pole.y - forces.corners[0].y)
        own = sum((_own_moment(c, strip, 3 if angle else 5) for strip in strips), start=0.0)
        moment = c.answer((reach * between.area * 2 + own) * times, f"I_{name}", unit)
        c.write(pole, "H = {}\xa0m²", reach, towards=(0, -1) if angle else (1, 0))
        tell.step("inertia-area", name=f"I_{name}", F=between.area, I=moment, unit=unit)
        c.write(funicular.vertices[1], "F = {}\xa0m²", between.area, towards=(-1, -1) if angle else (1, -1))
    tell.step("inertia-centroid")
    centroid = c.meet(axes[0], axes[1], "S", role="pole")
    x, y = c.answer(centroid.x, "x_S", "m"), c.answer(centroid.y, "y_S", "m")
    c.answer(section.area, "A", "m²")
    tell.conclude("centroid-found", x=x, y=y)
    return c


def _keep_in_its_strips(tell: Teller, section: Surface, axis: int) -> None:
    """The cuts stay where they are, so a section that is moved must still reach the first strip and the last."""
    if section.made_from:
        c, (low, high) = tell.c, section.geometry.bounds[axis::2]
        places = [corner.y if axis else corner.x for corner in section.sources[0].sources]
        overlap = c.least([low - c.least(places), c.greatest(places) - high]) + (high - low) / STRIPS
        c.require(overlap, tell("strip-empty"))


def _own_moment(c: Construction, strip: ConstructedLamella, which: int) -> Scalar:
    return c.record(Bundle, "integrals", strip.surface, strip.centroid)[which]
