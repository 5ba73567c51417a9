"""Assemblies of stones: against closed forms, a plain linear program, and the same arch as a ring."""

import math
from itertools import compress, pairwise, product

import ezdxf
import numpy as np
import pytest
import shapely
from makers import arch
from measuring import faults, too_small
from pytest import approx
from walls import brick_wall, plain_tilt

import graphostatik as gs
from graphostatik.geometry.contacts import contacts_between
from graphostatik.parts.stones.loading import build
from graphostatik.parts.stones.situation import StoneLoading
from graphostatik.parts.stones.solution import StoneSolution

GROUND = {"outline": shapely.box(-5, -0.5, 8, 0), "fixed": True}
TILT = {"type": "tilt", "sliding": True}


def stones(*polygons, friction=0.6, masonry=None, blocks=None, **more):
    return gs.BlocksModel(
        blocks={"unit_weight": 20} | (blocks or {}),
        block=[GROUND, *({"outline": polygon} for polygon in polygons)],
        masonry={"friction_angle": math.degrees(math.atan(friction))} | (masonry or {}),
        **more,
    )


def first_line(model):
    return next(iter(gs.solve(model).to_dict()["lines"].values()))


def semicircle(count=12, inner=2.0, depth=0.4):
    rays = np.column_stack([np.cos(angles := np.linspace(np.pi, 0, count + 1)), np.sin(angles)])
    corners = [
        [inner * rays[i], inner * rays[i + 1], (inner + depth) * rays[i + 1], (inner + depth) * rays[i]]
        for i in range(count)
    ]
    return [shapely.Polygon(stone) for stone in corners]


@pytest.mark.parametrize(
    ("friction", "masonry", "factor"),
    [(0.6, {}, 1 / 2.5), (0.3, {}, 0.3), (0.6, {"strength": 0.5}, 0.4 * (1 - 50 / 500))],
)
def test_a_block_topples_slides_or_crushes(friction, masonry, factor):
    line = first_line(
        stones(shapely.box(0, 0, 1, 2.5), friction=friction, masonry=masonry, line=[TILT | {"crushing": bool(masonry)}])
    )
    assert line["factor"] == approx(factor, rel=1e-6)
    assert line["mechanism"]["virtual_work"] == approx(factor, rel=1e-4)
    assert line.get("coulomb_factor") == (approx(0.3) if friction == 0.3 else None)
    assert line["residual"] < 1e-6


@pytest.mark.parametrize(("towards", "factor"), [("right", 2), ("left", 1), ("both", 1)])
def test_a_triangle_topples_sooner_over_its_upright_face(towards, factor):
    model = stones(shapely.Polygon([(0, 0), (1, 0), (0, 4)]), line=[TILT | {"towards": towards}])
    assert first_line(model)["factor"] == approx(factor / 4, rel=1e-6)


@pytest.mark.parametrize("seed", range(6))
def test_a_wall_with_a_hole_tilts_as_the_plain_linear_program_says(seed):
    random = np.random.default_rng(seed)
    bricks = brick_wall(random.integers(5, 9), random.integers(3, 6))
    bricks.pop(1)
    friction = random.uniform(0.4, 0.8)
    line = first_line(stones(*bricks, friction=friction, line=[TILT]))
    assert line["factor"] == approx(plain_tilt(bricks, friction), rel=1e-5)
    assert line.get("coulomb_factor", 0) <= line["factor"]
    assert line["mechanism"]["virtual_work"] == approx(line.get("coulomb_factor", line["factor"]), rel=0.01)


def test_ferris_and_tin_loi_s_wall_carries_less_without_dilatancy():
    window = shapely.box(0.6, 3 * 0.175, 1.0, 8 * 0.175).buffer(1e-9, join_style="mitre")
    bricks = [left for brick in brick_wall(11, 4) if (left := brick - window).area > 1e-6]
    line = first_line(stones(*bricks, friction=0.65, line=[TILT]))
    assert line["factor"] == approx(0.40369, abs=1e-5)
    assert line["coulomb_factor"] == approx(0.35582, rel=0.02)


def test_an_arch_given_as_stones_agrees_with_the_same_arch_as_a_ring():
    lines = [{"type": kind} for kind in ("min", "max", "safest", "tilt", "collapse", "least-stress")]
    ring = gs.solve(
        arch("segmental", 6, 0.4, rise=2, voussoirs=14, load=[{"type": "point", "x": 1.7, "value": 5}], line=lines)
    )
    parts = gs.solve(
        gs.BlocksModel(
            blocks={"unit_weight": 20},
            arch=[{"at": [0, 0], "shape": "segmental", "span": 6, "rise": 2, "thickness": 0.4, "voussoirs": 14}],
            block=[
                {
                    "outline": shapely.Polygon(
                        [(0, 0), tuple(ring.ring.outer[0]), (-1, -1), (7, -1), tuple(ring.ring.outer[-1]), (6, 0)]
                    ),
                    "fixed": True,
                }
            ],
            load=[{"at": [1.7, 5], "vector": [0, -5]}],
            line=lines,
        )
    )
    theirs, ours = ring.to_dict(), parts.to_dict()
    keys = {
        "min": "H",
        "max": "H",
        "safest": "factor",
        "tilt": "factor",
        "collapse": "factor",
        "least-stress": "max_stress",
    }
    for name, key in keys.items():
        assert ours["lines"][name][key] == approx(theirs["lines"][name][key], rel=2e-3), name
    assert ours["verdict"]["factor"] == approx(theirs["verdict"]["factor"], rel=2e-3)


def test_two_rings_carry_less_than_half_of_one():
    """The range is that of straight-sided stones in a separate program, from 24 to 96 a ring."""
    model = arch("segmental", 3, 0.215, rise=0.75, voussoirs=48, masonry={"friction_angle": 30.964})
    model = model.replace(load=[{"type": "point", "x": 0.75, "value": 1}], line=[{"type": "collapse", "sliding": True}])
    assert first_line(model)["factor"] == approx(15.33, rel=2e-3)
    assert first_line(model.replace(arch=model.arch.replace(rings=2)))["factor"] == approx(6.23, rel=2e-3)


def test_rings_say_that_a_modulus_checks_nothing():
    model = arch("segmental", 3, 0.45, rise=0.75, rings=2, voussoirs=12, masonry={"strength": 5})
    assert gs.solve(model).verdict.complete
    assert "masonry.E" in gs.solve(model.replace(masonry={"strength": 5, "E": 3000})).verdict.unverified[0]


@pytest.mark.slow
def test_rings_carry_the_same_fill_and_loads_as_one_ring():
    model = arch("segmental", 5, 0.45, rise=1.4, width=2, fill=[{"top": 2.3, "unit_weight": 17}])
    model = model.replace(load=[{"type": "uniform", "value": 4, "to": 3}], line=[{"type": "min"}])
    one, two = first_line(model), first_line(model.replace(arch=model.arch.replace(rings=2)))
    assert two["load"] == approx(one["load"], rel=1e-3)
    assert two["H"] == approx(one["H"], rel=0.01)


@pytest.mark.parametrize(("cracks", "force"), [(True, 178.60), (False, 235.95)])
def test_a_buttress_loses_its_wedge_as_ochsendorf_finds(cracks, force):
    model = gs.BlocksModel(
        blocks={"unit_weight": 19.6, "width": 1.5},
        buttress=[{"x": 0, "thickness": 3, "top": 12, "cracks": cracks}],
        load=[{"at": [0, 8], "vector": [0, -100], "case": "dead"}, {"at": [0, 8], "vector": [1, 0]}],
        line=[{"type": "collapse"}],
    )
    assert first_line(model)["factor"] == approx(force, rel=1e-3)


def test_a_tie_holds_a_block_with_its_strength():
    tie = [{"from": [0, 2], "to": [-2, 0], "strength": 4}]
    line = first_line(stones(shapely.box(0, 0, 1, 2.5), tie=tie, line=[{"type": "tilt"}]))
    factor = (50 * 0.5 + 4 * 3 / math.sqrt(2)) / (50 * 1.25)
    assert [line["factor"], line["mechanism"]["virtual_work"], line["ties"]["1"]] == approx(
        [factor, factor, 4], rel=1e-3
    )


@pytest.mark.parametrize(
    ("push", "friction", "masonry", "failure"),
    [(4, 0.6, {}, None), (11, 0.6, {}, "mechanism"), (8, 0.1, {}, "sliding"), (8, 0.6, {"strength": 0.3}, "crushing")],
)
def test_the_verdict_on_a_pushed_block(push, friction, masonry, failure):
    load = [{"at": [0, 2.5], "vector": [push, 0]}]
    result = gs.solve(stones(shapely.box(0, 0, 1, 2.5), friction=friction, masonry=masonry, load=load))
    checks = {check.rule: check.value for check in result.checks}
    assert (result.verdict.failure, result.verdict.part) == (failure, "stone 2")
    assert result.verdict.factor == approx(0.5 / (push * 2.5 / 50), rel=1e-4)
    assert checks.get("friction", 0) == approx(math.degrees(math.atan(push / 50)) * (push < 10), rel=1e-3)
    assert not any(faults(gs.plate(result, name)) for name in ("verdict", "thrust"))


def test_a_load_that_helps_is_judged_as_absent_too():
    load = [{"at": [0, 2.5], "vector": [12, 0], "case": "wind"}, {"at": [0.5, 2.5], "vector": [0, -40]}]
    result = gs.solve(stones(shapely.box(0, 0, 1, 2.5), load=load))
    assert result.lines["safest"].factor > 1
    assert (result.verdict.stands, list(result.verdict.situation.factors)) == (False, ["dead", "wind"])


def test_the_worst_pattern_of_many_loads_is_that_of_trying_all():
    loads = [{"at": [x, 3], "vector": [0, -1.5]} for x in (-1.6, -0.9, -0.2, 0.7, 1.4)]
    model = stones(*semicircle(), load=loads)
    always = [load | {"pattern": False} for load in loads]
    chosen = (list(compress(always, pattern)) for pattern in product((True, False), repeat=len(loads)))
    least = min(
        StoneSolution(StoneLoading(build(model.replace(load=some)), {"dead": 1, "live": 1})).factor for some in chosen
    )
    assert gs.solve(model).verdict.factor == approx(least, rel=1e-4)


def test_contacts_bridge_small_gaps_and_ignore_corners():
    bricks = [
        shapely.box(0, 0, 1, 1),
        shapely.box(0.4, 1.004, 1.6, 2),
        shapely.box(1.6, 2, 3, 3),
        shapely.box(-1, 0, 0.003, 1),
    ]
    contacts = contacts_between(bricks, 0.01)
    assert contacts.stones.tolist() == [[0, 1], [0, 3]]
    assert np.sort([contacts.inner[0], contacts.outer[0]], axis=0) == approx(np.array([[0.4, 1.002], [1, 1.002]]))


@pytest.mark.parametrize(
    ("polygons", "more", "complaint"),
    [
        ([shapely.box(0, 0, 1, 1), shapely.box(0, 2, 1, 3)], {}, r"block\[3\]: stone 3 at \(0.500, 2.500\) floats"),
        ([shapely.box(0, 0, 1, 1), shapely.box(0.5, 0, 2, 1)], {}, "stone 3 overlaps stone 2"),
        ([[(0, 0), (1, 1), (1, 0), (0, 1)]], {}, "crosses itself"),
        ([shapely.box(0, 0, 1, 1)], {"load": [{"at": [3, 2], "vector": [0, -1]}]}, "meets no stone"),
        ([shapely.box(0, 0, 1, 1)], {"tie": [{"from": [0, 1], "to": [3, 2]}]}, "lies on no stone"),
        ([shapely.box(0, 0, 1, 1)] * 6001, {}, "6000"),
        ([], {"arch": [{"at": [0, 2], "shape": "semicircular", "span": 2, "thickness": 0.3}]}, "touches no other"),
    ],
)
def test_what_is_wrong_is_named(polygons, more, complaint):
    with pytest.raises(gs.ModelError, match=complaint):
        gs.solve(stones(*polygons, **more))


def test_stones_that_just_fail_to_touch_draw_a_warning():
    result = gs.solve(stones(shapely.box(0, 0, 1, 1), shapely.box(1.06, 0, 2, 1)))
    assert "60 mm apart and do not touch" in result.to_dict()["warnings"][0].replace("\xa0", " ")


@pytest.mark.parametrize("as_lines", [False, True])
def test_a_drawing_with_gaps_overlaps_and_retraced_edges_is_the_same_wall(tmp_path, as_lines):
    bricks, random = brick_wall(4, 3), np.random.default_rng(1)
    document = ezdxf.new(units=4)
    for polygon in [*bricks, bricks[2], shapely.box(-0.4, -0.2, 1.6, 0)]:
        corners = 1000 * shapely.get_coordinates(polygon)
        if as_lines:
            for start, end in pairwise(corners):
                document.modelspace().add_line(start, end)
        else:
            corners = corners[:-1] + random.uniform(-0.5, 0.5, (4, 2))
            document.modelspace().add_lwpolyline([*corners, *corners[:2], corners[0]])
    document.saveas(tmp_path / "wall.dxf")
    model = stones(*bricks, line=[TILT])
    drawn = gs.solve(model.replace(block=[], blocks={"unit_weight": 20, "file": tmp_path / "wall.dxf"})).to_dict()
    assert len(drawn["stones"]) == len(bricks)
    assert drawn["lines"]["tilt"]["factor"] == approx(first_line(model)["factor"], rel=0.02)


def test_parts_weigh_what_their_outlines_enclose():
    result = gs.solve(gs.load("storeys").replace(load=[]))
    walls = 2 * 0.9 * 3.2 + (0.64 + 0.51) * 3.2 + 0.51 * 6.4
    radius = (2.3**2 + 1.15**2) / 2.3

    def under_the_arc(radius):
        return 2.3 * math.sqrt(radius**2 - 2.3**2) + radius**2 * math.asin(2.3 / radius)

    ring = under_the_arc(radius + 0.25) - under_the_arc(radius)
    fill = 4.6 * (3.2 - (2.75 - radius)) - under_the_arc(radius + 0.25)
    assert result.to_dict()["lines"]["safest"]["load"] == approx(18 * (walls + ring) + 15 * fill, rel=1e-3)


@pytest.mark.parametrize("paper", ["A4", "slide", "160x100"])
@pytest.mark.parametrize(("name", "plate"), [("church", "verdict"), ("gateway", "thrust"), ("gateway", "mechanism")])
def test_the_plates_are_clean_on_small_pages(name, plate, paper):
    drawn = gs.plate(gs.solve(gs.load(name)), plate, paper=paper, lang="de", style="ink")
    assert not faults(drawn) + too_small(drawn)


def test_steps_exercise_report_and_construction(tmp_path):
    result = gs.solve(gs.load("gateway"))
    assert len(gs.plate(result).save(tmp_path / "step.svg", steps=True)) >= 5
    assert len(gs.plate(result).save(tmp_path / "task.svg", exercise=True)) == 2
    gs.report(result, tmp_path / "report.html")
    assert "Least friction that" in (tmp_path / "report.html").read_text(encoding="utf-8")
    assert not faults(gs.plate(result.construction))


def test_a_line_with_other_factors_reaches_the_verdict():
    load, line = [{"at": [0, 2.5], "vector": [8, 0]}], [{"type": "safest", "factors": {"dead": 1, "live": 1.5}}]
    verdict = gs.solve(stones(shapely.box(0, 0, 1, 2.5), load=load, line=line)).verdict
    assert (verdict.stands, verdict.failure) == (True, "check")
    assert verdict.failed.value == approx(25 / 30, rel=1e-4)


@pytest.mark.parametrize(("overhang", "status"), [(0.1, "none"), (0.35, "found")])
def test_a_stone_that_is_wider_below_drops_out_between_two_fixed_ones(overhang, status):
    """The first for want of a squeeze, and the second under any squeeze."""
    corners = [(-overhang, 0), (1 + overhang, 0), (1, 0.4), (0, 0.4)]
    sides = [[(-1, 0), corners[0], corners[3], (-1, 0.4)], [corners[1], (2, 0), (2, 0.4), corners[2]]]
    blocks = [{"outline": corners}, *({"outline": side, "fixed": True} for side in sides)]
    result = gs.solve(gs.BlocksModel(blocks={"unit_weight": 22}, block=blocks, masonry={"strength": 5}))
    assert result.verdict.failure == "sliding"
    assert result.to_dict()["verdict"]["line"]["status"] == status
    assert not any(faults(gs.plate(result, name)) for name in ("verdict", "thrust"))
    assert result.checks[1].value == approx(math.degrees(math.atan(overhang / 0.4)), abs=0.3)


def test_a_flat_arch_of_stones_is_shown_with_a_thrust_that_it_can_have():
    sides = [{"outline": shapely.box(x, 0, x + 1, 0.3), "fixed": True} for x in (-1, 2)]
    lintel = [{"outline": shapely.box(x, 0, x + 0.5, 0.3)} for x in (0, 0.5, 1, 1.5)]
    result = gs.solve(gs.BlocksModel(blocks={"unit_weight": 20}, block=lintel + sides)).to_dict()
    assert result["lines"]["safest"]["H"] == approx(12 * 2 / 8 / 0.1, rel=1e-3)
