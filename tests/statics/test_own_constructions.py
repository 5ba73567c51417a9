"""gs.Construction as its users meet it, against closed forms and shapely."""

import math

import numpy as np
import pytest
import shapely
from measuring import faults, svg_of, too_small, vectors, words
from pypdf import PdfReader
from pytest import approx

import graphostatik as gs

HOLED = shapely.Polygon(
    [(0, 0), (4, 0), (4, 1), (1, 1), (1, 2), (4, 2), (4, 3), (0, 3)], [[(2, 0.2), (3, 0.2), (3, 0.7)]]
)


def lintel():
    """10 kN at 1 m and 30 kN at 4 m of a span of 5 m: A = 14 kN."""
    c = gs.Construction("Lintel")
    c.step("Two loads.")
    left, right = c.point((0, 0), "A", role="pin"), c.point((5, 0), "B", role="roller")
    loads = [c.force((1, 0), (0, -10), "F_1"), c.force((4, 0), (0, -30), "F_2")]
    c.step("The funicular.")
    polygon = c.force_polygon(loads)
    funicular = c.funicular(c.rays(polygon, c.pole(polygon)), (0, -1))
    c.step("Close it.")
    closing = c.closing_string(funicular, c.vertical(left), c.vertical(right))
    reaction = c.answer(c.distance(polygon.corners[0], closing.cut), "A_v", "kN")
    c.explain("The closing string gives {A} kN.", A=reaction)
    c.conclude("A takes {A} kN", A=reaction)
    return c


def test_the_closing_string_gives_the_lever_rule_and_follows_what_is_moved():
    c = lintel()
    assert c["A_v"].value == approx(14)
    assert c["A_v"].step.sentence == "The closing string gives 14 kN."
    assert c.moved({"B": (8, 0), "F_1": (0, -20)})["A_v"].value == approx((20 * 7 + 30 * 4) / 8)
    assert c.moved({"O": (-70, 5)})["A_v"].value == approx(14)
    assert c["A_v"].value == approx(14)


def test_circles_meet_lines_and_each_other_on_the_side_that_is_asked_for():
    c = gs.Construction()
    centre = c.point((0, 0))
    circle, level = c.circle(centre, c.point((3, 4))), c.at_angle((9, 3), 180)
    assert c.meet(circle, level, near=(9, 9)).at == approx((4, 3))
    assert c.meet(level, circle, near=(-1, 0)).at == approx((-4, 3))
    assert c.meet(circle, c.circle((8, 0), 5), near=(4, -9)).at == approx((4, -3))
    assert circle.geometry.length == approx(10 * math.pi, rel=1e-4)


def test_a_point_on_a_line_stays_on_it_and_within_its_limits():
    c = gs.Construction()
    line = c.join((0, 0), (4, 4))
    point = c.point_on(line, (2, 0), between=((0, 0), (3, 3)))
    assert point.at == approx((1, 1))
    assert [c.moved({point: to})[point].at for to in ((0, 4), (9, 9))] == [approx((2, 2)), approx((3, 3))]
    assert c.lay_off(line, point, length=math.sqrt(2)).at == approx((2, 2))


def test_numbers_follow_and_the_best_point_is_chosen_anew():
    c = gs.Construction()
    size = c.number(3, "a", within=(0, 9))
    points = [c.point((size, 0)), c.point((5, 1))]
    best, mixed = c.best(points, [point.x for point in points]), abs(2 - size * size / 3).root()
    again = c.moved({"a": 6})
    assert (best.at, mixed.value) == ((5, 1), approx(1))
    assert (again[best].at, again[mixed].value) == ((6, 0), approx(math.sqrt(10)))


@pytest.mark.parametrize("angle", [-90, 0, 30])
def test_the_lamellae_of_any_polygon_add_up_to_it(angle):
    c = gs.Construction()
    strips = c.lamellae(HOLED, 5, unit_weight=2, angle=angle)
    for strip in strips:
        assert strip.area.value == approx(strip.surface.geometry.area)
        assert strip.centroid.at == approx(strip.surface.geometry.centroid.coords[0])
    polygon = c.force_polygon([strip.weight for strip in strips])
    total = c.resultant(c.funicular(c.rays(polygon, c.pole(polygon)), (-1, -2)))
    assert total.size.value == approx(2 * HOLED.area)
    (x, y), (u, v) = np.subtract(HOLED.centroid.coords[0], total.through), total.vector
    assert x * v - y * u == approx(0, abs=1e-9)


def test_the_kern_of_a_rectangle_is_its_middle_third_diamond():
    kern = gs.Construction().kern(shapely.box(0, 0, 6, 3))
    diamond = shapely.Polygon([(2, 1.5), (3, 1), (4, 1.5), (3, 2)])
    assert kern.surface.geometry.hausdorff_distance(diamond) < 1e-12


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (
            lambda c: c.meet(c.vertical((0, 0), "a"), c.vertical((1, 0), "b")),
            '"a" and the line "b" do not meet: they are',
        ),
        (lambda c: c.meet(c.circle((0, 0), 1), c.vertical((2, 0)), near=(0, 0)), "pass each other by"),
        (lambda c: c.meet(c.circle((0, 0), 1), c.vertical((0, 0))), "say which with near"),
        (lambda c: c.join(c["A"], c["O"]), "different diagrams"),
        (lambda c: c.join(c["A"], gs.Construction().point((0, 0))), "another construction"),
        (lambda c: c.parallel(c["A"], c["B"]), 'a line is needed here, not the point "A"'),
        (lambda c: c.point((0, math.nan)), "finite number"),
        (lambda c: c.moved({"A_v": 3}), "only given elements"),
        (lambda c: c.moved({"O": (0, -5)}), "do not meet"),
        (lambda c: c["F_3"], 'nothing is labelled "F_3"'),
        (lambda c: c.require(c["A"].x, "A must lie right of the origin"), "A must lie right"),
    ],
)
def test_a_mistake_is_named(mistake, message):
    with pytest.raises(gs.ConstructionError, match=message):
        mistake(lintel())


def test_a_wrong_role_gets_the_right_ones():
    c = lintel()
    c.point((1, 1), role="hing")
    with pytest.raises(gs.PlateError, match='did you mean "hinge"'):
        gs.plate(c)


@pytest.mark.parametrize("paper", ["A3", "A4", "slide", "160x100"])
def test_its_plate_is_clean_and_true_to_scale(paper):
    plate = gs.plate(lintel(), paper=paper)
    assert faults(plate) + too_small(plate) == []
    rays, strings = vectors(svg_of(plate), "ray"), vectors(svg_of(plate), "string")
    assert len(rays) == 3
    for pair, ((x, y), _) in rays.items():
        (u, v), _ = strings[pair]
        assert abs(x * v - y * u) < 1e-3 * math.hypot(x, y) * math.hypot(u, v)
    assert "A takes 14.0 kN" in words(svg_of(plate))


def test_it_has_a_page_for_each_step_and_an_exercise_without_its_answer(tmp_path):
    plate = gs.plate(lintel(), paper="A4")
    [lecture] = plate.save(tmp_path / "steps.pdf", steps=True)
    assert len(PdfReader(lecture).pages) == 4
    problem, solution = (path.read_text("utf-8") for path in plate.save(tmp_path / "a.svg", exercise=True))
    assert [("14.0\xa0kN" in one, 'class="string"' in one) for one in (problem, solution)] == [
        (False, False),
        (True, True),
    ]


def test_a_user_s_text_stays_text(tmp_path):
    c = lintel()
    c.point((2, 1), "</script><b>{x}")
    c.conclude("50 % of {this} & $that$")
    [page] = gs.plate(c).save(tmp_path / "a.html")
    assert page.read_text("utf-8").count("</script>") == 2
    assert "50 % of {this} & $that$" in words(svg_of(gs.plate(c)))


def test_numbers_may_be_given_first_and_the_exercise_states_them(tmp_path):
    c = gs.Construction()
    angle = c.number(30, "φ", within=(0, 60), unit="°")
    c.step("A slope of {a:.0f} degrees.", a=angle)
    slope = c.at_angle(c.point((0, 0)), angle)
    c.step("Drop a point onto it.")
    c.answer(c.along(slope, (0, 0), c.point((-2, 0))), "s", "m")
    assert c["s"].value == approx(-math.sqrt(3))
    problem = gs.plate(c).save(tmp_path / "a.svg", exercise=True)[0].read_text("utf-8").replace("\xa0", " ")
    assert "A slope of 30 degrees. Given: φ = 30°. Find by construction: s." in problem
    with pytest.raises(gs.ConstructionError, match=r"no \{b\}"):
        c.conclude("It is {a}", b=angle)
