"""Cross vaults and their supports, against closed forms and calculations by hand."""

import math

import numpy as np
import pytest
from measuring import svg_of, vectors, words
from pytest import approx
from vaults import random_bay

import graphostatik as gs

ROUND = {"bay": [8, 8], "shape": "semicircular", "thickness": 0.3, "unit_weight": 20}
WALL = {"x": 0, "towards": "left", "base": -5, "top": 2, "width": 2}


def bay(more=None, **tables):
    return gs.CrossVaultModel(vault=ROUND | (more or {}), **tables)


def line_of(model, kind="min"):
    return gs.solve(model.replace(line=[{"type": kind}])).lines[kind]


def test_the_groined_bay_of_a_separate_program():
    line = line_of(bay())
    assert line.corner == approx((107.7, 67.6, 67.6, 1.29), rel=6e-3)
    finer = line_of(bay({"slices": 16}))
    assert line.slicing == (16, "H", approx(finer.H / line.H - 1, abs=1e-5))
    assert finer.corner.Hx == approx(67.62, rel=1e-3)


@pytest.mark.parametrize(("a", "b"), [(3, 3), (4, 2.5), (2, 5)])
def test_a_thin_parabolic_vault_under_an_even_load(a, b):
    vault = {
        "bay": [2 * a, 2 * b],
        "shape": "parabolic",
        "rise": 1.5,
        "thickness": 0.01,
        "unit_weight": 1e-3,
        "slices": 24,
    }
    model = gs.CrossVaultModel(vault=vault, load=[{"type": "uniform", "value": 7, "case": "dead"}])
    corner = line_of(model, "safest").corner
    assert corner[:3] == approx((7 * a * b, 7 * a**2 * b / 3, 7 * a * b**2 / 3), rel=5e-3)
    assert corner.z == approx(0, abs=0.02)


def test_a_thin_semicircular_vault_has_the_weight_and_the_moment_of_its_closed_form():
    """Weightless solid pockets let a line fit. All its thrusts then act at the crown, whatever its height z."""
    pockets = [{"top": 3.999, "unit_weight": 0, "solid": True}]
    load, corner = 20 * 0.002, line_of(bay({"thickness": 0.002, "slices": 24}, fill=pockets)).corner
    assert approx((math.pi - 2) * load * 4**2, rel=5e-3) == corner.V
    assert corner.Hx * (4 - corner.z) / 4 == approx((9 * math.pi / 8 - 3) * load * 4**2, rel=5e-3)


def weighed_on_a_grid(a, b, rise, depth, top):
    """A quarter bay of 20 kN/m³ under fill of 15, column by column. Each web is an ellipse and its parallel."""
    angles, total = np.linspace(0, np.pi / 2, 4001), 0
    for reach, across in ((a, b), (b, a)):
        normal = np.array([rise * np.sin(angles), reach * np.cos(angles)])
        back = np.array([reach * np.sin(angles), rise * np.cos(angles)]) + depth * normal / np.hypot(*normal)
        x = (np.arange(20000) + 0.5) / 20000 * reach
        under, over = rise * np.sqrt(1 - (x / reach) ** 2), np.interp(x, *back)
        total += np.mean((20 * (over - under) + 15 * (top - over).clip(0)) * across * (1 - x / reach)) * reach
    return total


def test_an_oblong_bay_with_fill_rib_and_boss_is_weighed():
    model = bay({"bay": [8, 5]}, fill=[{"top": 3.5, "unit_weight": 15}])
    plain = line_of(model, "safest")
    assert approx(weighed_on_a_grid(4, 2.5, 4, 0.3, 3.5), rel=1e-4) == plain.corner.V
    assert plain.corner.Hx / plain.corner.Hy == approx(8 / 5)
    ribbed = line_of(model.replace(vault=model.vault.replace(boss=12), rib={"width": 0.2, "depth": 0.25}), "safest")
    long = math.hypot(4, 2.5)
    arc = math.pi / 4 * (3 * (long + 4) - math.sqrt((3 * long + 4) * (long + 12)))  # Ramanujan's quarter ellipse
    assert approx(3 + 20 * 0.2 * 0.25 * (arc - 0.125 * math.pi / 2), rel=1e-3) == ribbed.corner.V - plain.corner.V


def test_the_slices_add_up_to_the_corner():
    data = gs.solve(bay({"bay": [8, 6]}, line=[{"type": "min"}])).to_dict()["lines"]["min"]
    along_x, along_y = data["slices"]["x"], data["slices"]["y"]
    assert sum(one["V"] for one in along_x + along_y) == approx(data["corner"]["V"])
    assert [one["H"] * 6 for one in along_x] == approx([one["H"] * 8 for one in along_y])
    of_the_groin = data["joints"][0]["N"] * 8 / 10
    assert sum(one["H"] for one in along_x) + of_the_groin == approx(data["corner"]["Hx"])


def test_solid_pockets_let_the_line_leave_higher_up():
    loose, solid = (bay(fill=[{"top": 2.6, "unit_weight": 18, "solid": is_solid}]) for is_solid in (False, True))
    extrados = math.sqrt(4.3**2 - 16)
    assert line_of(loose, "max").corner.z <= extrados < line_of(solid, "max").corner.z <= 2.6
    assert approx(line_of(solid).corner.V) == line_of(loose).corner.V


def test_at_its_least_thickness_a_vault_just_stands():
    least = line_of(bay(), "least-thickness").thickness
    assert [gs.solve(bay({"thickness": share * least})).verdict.stands for share in (0.995, 1.005)] == [False, True]


@pytest.mark.parametrize("higher", [0.01, 0.4, 2])
def test_a_wall_stands_on_its_own_base_however_little_the_other_is_deeper(higher):
    other = WALL | {"x": 8, "towards": "right", "thickness": 3, "base": -5 + higher}
    data = gs.solve(bay({"slices": 4}, supports={"wall": [WALL | {"thickness": 3}, other]})).to_dict()["supports"]
    left, right = sorted(data["bases"], key=lambda base: base["point"][0])
    assert left["N"] - right["N"] == approx(20 * 3 * 2 * higher, abs=0.01)


def test_a_wall_takes_two_corners_down_to_its_base():
    data = gs.solve(bay(supports={"wall": [WALL | {"thickness": 3}]})).to_dict()
    ((seat,), (base,)) = data["supports"]["seats"], data["supports"]["bases"]
    V, H, z = (seat["corner"][key] for key in ("V", "Hx", "z"))
    weight = 20 * 3 * 7 * 2
    assert (seat["corners"], base["N"], abs(base["Q"])) == (
        2,
        approx(2 * V + weight, rel=1e-5),
        approx(2 * H, rel=1e-5),
    )
    assert base["point"][0] == approx(-(1.5 * weight + 2 * H * (5 + z)) / (2 * V + weight), rel=1e-4)
    assert data["notes"][-1] == "At x = 8.00 m the support is taken as rigid."


@pytest.mark.parametrize(("share", "stands"), [(0.98, False), (1.02, True)])
def test_a_wall_overturns_where_the_least_thrust_reaches_its_toe(share, stands):
    V, H, z = 107.7, 67.6, 1.29
    thickness = max(np.roots([20 * 7 * 2 / 2, 2 * V, -2 * H * (5 + z)]))
    verdict = gs.solve(bay(supports={"wall": [WALL | {"thickness": share * thickness}]})).verdict
    assert (verdict.stands, verdict.part) == (stands, "wall 1")


def cellar(pillar, live, **more):
    vault = {"bay": [4, 4], "shape": "segmental", "rise": 1, "thickness": 0.15, "unit_weight": 18}
    pier = {"x": 4, "towards": "both", "thickness": pillar, "width": pillar, "base": -2.5, "top": 0}
    load = [{"type": "uniform", "value": live} | more]
    return gs.solve(gs.CrossVaultModel(vault=vault, load=load, supports={"bays": 2, "pier": [pier]}))


def test_a_pillar_takes_four_corners_whose_thrusts_cancel():
    result = cellar(0.5, 10, pattern=False)
    (base,) = result.to_dict()["supports"]["bases"]
    assert base["N"] == approx(4 * result.lines["min"].corner.V + 18 * 0.25 * 2.5, rel=1e-5)
    assert base["Q"] == approx(0, abs=1e-3)
    assert result.verdict.stands


@pytest.mark.slow
def test_one_loaded_bay_topples_a_pillar_unless_the_other_can_push_back():
    light, heavy = cellar(0.3, 0.3), cellar(0.3, 10)
    assert light.verdict.stands
    assert (heavy.verdict.failure, heavy.verdict.part) == ("mechanism", "pier 1")
    assert "bay 1 alone" in heavy.to_dict()["verdict"]["situation"]["description"]


def test_a_flat_vault_slides_on_a_wall_without_load():
    vault = {"bay": [6, 6], "shape": "segmental", "rise": 0.5, "thickness": 0.2, "unit_weight": 18}
    wall = {"x": 0, "towards": "left", "thickness": 3, "width": 6, "base": -1, "top": 0.25}
    result = gs.solve(gs.CrossVaultModel(vault=vault, supports={"wall": [wall]}))
    check = next(check for check in result.checks if check.rule == "springer")
    assert check.value > math.degrees(math.atan(1.5 / 0.7))  # Hx / V is a / 2f at least, with f up to the extrados
    assert not result.verdict.holds


def on_a_wall(thickness, **more):
    vault = {"bay": [6, 6], "shape": "semicircular", "thickness": 0.25, "unit_weight": 18}
    wall = {"x": 0, "towards": "left", "thickness": thickness, "width": 2, "base": -2, "top": 3.2}
    fill = [{"top": 2, "unit_weight": 18, "solid": True}]
    supports = {"mirror": 3, "wall": [wall]} | more
    return gs.solve(gs.CrossVaultModel(vault=vault, fill=fill, masonry={"strength": 5}, supports=supports))


@pytest.mark.parametrize("above", [0.3, 0.8])
@pytest.mark.slow
def test_a_setback_counts_whether_it_lies_at_the_springing_or_just_over_it(above):
    at, over = (on_a_wall([[-2, 2.5], [y, 2.5], [y, above], [3.2, above]]).verdict for y in (0, 0.02))
    assert at.stands == over.stands == (above == 0.8)
    assert over.part.startswith("wall")
    if at.stands:
        assert over.factor == approx(at.factor, rel=0.04)


def test_the_bed_under_the_thrust_takes_all_that_acts_above_it():
    result = on_a_wall(3, load=[{"at": [-3, 1.9], "vector": [-40, 0], "case": "dead"}])
    corner = result.to_dict()["supports"]["seats"][0]["corner"]
    normal = 2 * corner["V"] + 18 * 3 * 2 * (3.2 - corner["z"])
    check = next(check for check in result.checks if check.rule == "springer")
    assert check.value == approx(math.degrees(math.atan2(2 * corner["Hx"] + 40, normal)), abs=0.05)


@pytest.mark.slow
def test_a_wall_over_the_thrust_tips_on_its_setback():
    suction = {"at": [-0.3, 1.8], "to": [-0.3, 3.2], "vector": [-4, 0], "case": "dead"}
    verdict = on_a_wall([[-2, 2.5], [1.8, 2.5], [1.8, 0.3], [3.2, 0.3]], load=[suction]).verdict
    assert verdict.factor == approx(0.15 / (4 * 0.7 / (18 * 0.3 * 1.4 * 2)), rel=2e-3)
    assert (verdict.failure, verdict.part) == ("mechanism", "wall 1")


@pytest.mark.slow
def test_a_wall_over_the_thrust_slides_to_either_side():
    def pushed(force):
        return on_a_wall(3, load=[{"at": [-3, 1.9], "vector": [force, 0], "case": "dead"}])

    check = next(check for check in pushed(-120).checks if check.rule == "springer")
    assert check.value == approx(math.degrees(math.atan2(120, 18 * 3 * 2 * 1.3)), abs=0.05)
    assert check.verdict == "fail"
    assert not pushed(120).verdict.holds


@pytest.mark.parametrize("wind", [-160, 160])
@pytest.mark.slow
def test_a_bay_pushes_back_so_that_a_shared_pier_does_not_tip_on_its_setback(wind):
    vault = {"bay": [4, 4], "shape": "semicircular", "thickness": 0.25, "unit_weight": 18}
    pier = {"x": 4, "towards": "both", "thickness": [[-1, 3], [0.2, 3], [0.2, 0.4], [2.4, 0.4]], "base": -1, "top": 2.4}
    load = [{"at": [4, 2.4], "vector": [0, -600], "case": "dead"}, {"at": [4, 2], "vector": [wind, 0], "case": "dead"}]
    fill = [{"top": 1.9, "unit_weight": 18, "solid": True}]
    result = gs.solve(gs.CrossVaultModel(vault=vault, fill=fill, supports={"bays": 2, "pier": [pier], "load": load}))
    left, right = (seat["corner"] for seat in result.to_dict()["supports"]["seats"])
    moment = wind * 1.8 + 2 * left["Hx"] * (left["z"] - 0.2) - 2 * right["Hx"] * (right["z"] - 0.2)
    normal = 600 + 18 * 0.4 * 2.2 + 2 * (left["V"] + right["V"])
    check = next(check for check in result.checks if check.rule == "springer line")
    assert abs(wind) * 1.8 / normal / 0.4 > 0.5  # between like thrusts it would tip
    assert check.value == approx(abs(moment) / normal / 0.4, rel=2e-3)
    assert (result.verdict.failure, result.verdict.part) == (None, "pier 1")


@pytest.mark.slow
def test_no_check_passes_by_skipping_the_situation_that_falls():
    model = cellar(0.3, 10).model.replace(masonry={"strength": 5})
    assert {check.verdict for check in gs.solve(model).checks} - {"none"} == {"fail"}


@pytest.mark.slow
def test_a_tie_without_a_strength_leaves_the_verdict_incomplete():
    tie = {"from": [-0.5, 0.2], "to": [6.5, 0.2]}
    assert not on_a_wall(1, tie=[tie]).verdict.complete
    assert on_a_wall(1, tie=[tie | {"strength": 200}]).verdict.complete


def test_what_the_section_cannot_judge_is_named():
    whole = {"masonry": {"strength": 20}, "load": [{"type": "uniform", "value": 2, "pattern": False}]}
    assert gs.solve(bay(**whole)).verdict.complete
    assert "part of a bay" in gs.solve(bay(**whole | {"load": [{"type": "uniform", "value": 2}]})).verdict.unverified[0]
    alone = bay(**whole, supports={"row": False, "wall": [WALL | {"thickness": 3}]})
    assert "along y" in gs.solve(alone).verdict.unverified[0]


@pytest.mark.parametrize(
    ("tables", "key"),
    [
        ({"load": [{"type": "uniform", "value": 1, "to": 4}]}, r"load\[1\].to"),
        ({"load": [{"type": "point", "value": 1, "x": 4}]}, "vault.boss"),
        ({"supports": {"wall": [WALL | {"thickness": 2, "width": 9}]}}, "has only 8 m of it"),
        ({"supports": {"wall": [WALL | {"thickness": 2, "towards": "right"}]}}, "stands within the bay"),
        ({"supports": {"wall": [WALL | {"thickness": 2}], "mirror": 8}}, "joined to no corner"),
        ({"supports": {"wall": [WALL | {"thickness": 2}], "bays": 2}}, "no pier stands between"),
        ({"more": {"span": 8}}, "vault.span"),
        ({"more": {"bay": [8]}}, "vault.bay"),
        ({"fill": [{"top": 0.4, "unit_weight": 15}]}, r"fill\[1\].top"),
        ({"fill": [{"top": 4.5, "unit_weight": 15, "solid": True}]}, "up to the crown"),
        ({"supports": {"wall": [WALL | {"thickness": 2, "top": 0.5}]}}, r"supports.wall\[1\].top: must stand"),
        ({"supports": {"wall": [WALL | {"thickness": 2, "x": -0.2}]}}, "misses the vault's corner"),
        ({"supports": {"wall": [WALL | {"thickness": 1, "x": 4.5}]}}, "no part stands under a corner"),
    ],
)
def test_what_slices_cannot_judge_is_refused(tables, key):
    with pytest.raises(gs.ModelError, match=key):
        gs.solve(bay(**tables))


def test_a_copy_takes_its_new_bay():
    assert bay().vault.replace(bay=[6, 5]).span == 6


@pytest.mark.parametrize("seed", range(6))
def test_the_groin_s_construction_closes_on_the_corner(seed):
    line = line_of(random_bay(np.random.default_rng(seed)).replace(supports=None), "safest")
    assert line.residual < 1e-6
    assert line.lamellae.board.piercings[-1, 1] == approx(line.corner.z, abs=1e-6)


def test_a_ruler_on_the_plate_gives_the_corner():
    result = gs.solve(bay({"bay": [8, 6]}, line=[{"type": "min"}]))
    svg, corner = svg_of(gs.plate(result)), result.lines["min"].corner
    ray, scale = vectors(svg, "ray")["min:8"]
    assert np.abs(ray) * scale / 10 == approx([math.hypot(corner.Hx, corner.Hy), corner.V], rel=1e-3)
    chord, scale = vectors(svg, "intrados")[None]
    assert np.abs(chord) * scale / 1000 == approx([5, 4], rel=1e-3)
    assert "With 16 slices the thrust changes by" in words(svg)


@pytest.mark.parametrize("name", ["lantern", "pillared-cellar"])
@pytest.mark.slow
def test_steps_exercises_reports_and_all_formats(name, tmp_path):
    result = gs.solve(gs.load(name))
    plate = gs.plate(result, "verdict", lang="de", dpi=30)
    assert len(plate.save(tmp_path / "steps.svg", steps=True)) >= 10
    problem, *_ = plate.save(tmp_path / "task.svg", exercise=True)
    assert "thrust" not in problem.read_text().replace("sample-thrust", "")
    for suffix in ("png", "pdf", "dxf", "html"):
        assert plate.save(tmp_path / f"plate.{suffix}")[0].stat().st_size > 5000
    report = gs.report(result, tmp_path / "report.html")[0].read_text()
    assert f"{result.verdict.factor:.3f}" in report


@pytest.mark.parametrize("course", [2.5, 0.1])
def test_the_joint_on_a_pillar_s_head_counts(course):
    vault = {"bay": [4, 4], "shape": "segmental", "rise": 1, "thickness": 0.15, "unit_weight": 18}
    pier = {"x": 4, "towards": "both", "thickness": 0.3, "width": 0.3, "base": -2.5, "top": 0, "course": course}
    supports = {"bays": 2, "pier": [pier]}
    result = gs.solve(gs.CrossVaultModel(vault=vault, load=[{"type": "uniform", "value": 1.5}], supports=supports))
    left, right = (seat["corner"] for seat in result.to_dict()["supports"]["seats"])
    at_the_head = (left["Hx"] * left["z"] - right["Hx"] * right["z"]) / (left["V"] + right["V"])
    assert abs(at_the_head) <= 0.15 / result.verdict.factor * 1.001


def test_supports_that_can_carry_any_line_do_not_make_a_vault_crush():
    alone = bay(masonry={"strength": 1.01 * line_of(bay(), "safest").lines[0].stress[1:-1].max()})
    assert gs.solve(alone).verdict.holds
    assert gs.solve(alone.replace(supports={"wall": [WALL | {"thickness": 2.4}]})).verdict.holds


@pytest.mark.slow
def test_a_slender_pillar_is_checked_beside_thick_walls_on_a_deeper_base():
    pier = {"x": 8, "towards": "both", "thickness": 1, "width": 0.2, "base": -4, "top": 0}
    supports = {"bays": 2, "mirror": 8, "wall": [WALL | {"thickness": 3}], "pier": [pier]}
    result = gs.solve(bay(supports=supports, masonry={"strength": 5}))
    assert result.verdict.stands
    [slender] = [check for check in result.checks if check.rule == "slender wall"]
    assert (slender.origin.part[:2], slender.values["t"]) == (("pier", 1), approx(0.2))
    assert sorted(round(joint.point[1], 6) for _, joint in result.bases) == [-5, -5, -4]


@pytest.mark.slow
def test_a_pillar_s_joints_keep_their_numbers_though_its_rays_are_too_close_for_any():
    vault = {"bay": [4, 4], "shape": "segmental", "rise": 1.2, "thickness": 0.25, "unit_weight": 18}
    wall = {"x": 0, "towards": "left", "thickness": 1.2, "width": 4, "base": -2, "top": 3}
    pier = {"x": 4, "towards": "both", "thickness": 0.6, "width": 0.6, "base": -2, "top": 0}
    supports = {"bays": 2, "mirror": 4, "wall": [wall], "pier": [pier]}
    fill, load = [{"top": 1.6, "unit_weight": 16}], [{"type": "uniform", "value": 5}]
    result = gs.solve(gs.CrossVaultModel(vault=vault, fill=fill, load=load, supports=supports))
    assert result.verdict.part == "pier 1"
    svg = svg_of(gs.plate(result, "supports", hide=["tables"]))
    texts = {"".join(text.itertext()) for text in svg.iter("{http://www.w3.org/2000/svg}text")}
    assert {"2", "3", "4"} <= texts


def on_a_thin_wall(thickness, friction_angle, **more):
    vault = {"bay": [6, 6], "shape": "segmental", "rise": 1.8, "thickness": 0.3, "unit_weight": 20, "slices": 4}
    steps = [[-1, 3], [0.1, 3], [0.1, thickness], [2.6, thickness]]
    wall = {"x": 0, "towards": "left", "base": -1, "top": 2.6, "thickness": steps}
    supports = {"mirror": 3, "width": 2, "unit_weight": 18, "wall": [wall]} | more
    fill, masonry = [{"top": 1.5, "unit_weight": 18, "solid": True}], {"friction_angle": friction_angle}
    return gs.solve(gs.CrossVaultModel(vault=vault, fill=fill, masonry=masonry, supports=supports))


@pytest.mark.parametrize("angle", [26, 32])
def test_a_bay_pushes_just_as_hard_as_the_bed_under_its_thrust_allows(angle):
    result = on_a_thin_wall(0.9, angle)
    corner = result.to_dict()["supports"]["seats"][0]["corner"]
    normal = 2 * corner["V"] + 18 * 0.9 * 2 * (2.6 - corner["z"])
    assert 0.98 < 2 * corner["Hx"] / normal / math.tan(math.radians(angle)) <= 1
    assert result.verdict.holds


@pytest.mark.slow
def test_a_tie_pulls_as_hard_as_a_springer_s_beds_need():
    tie = {"from": [-0.2, 0.3], "to": [6.2, 0.3], "strength": 200}
    untied, tied = (on_a_thin_wall(0.35, 30, tie=ties) for ties in ([], [tie]))
    corner = tied.to_dict()["supports"]["seats"][0]["corner"]
    pull = next(check.value for check in tied.checks if check.rule == "stone tie")
    normal = 2 * corner["V"] + 18 * 0.35 * 2 * 2.5
    assert tied.verdict.holds
    assert tied.verdict.factor > untied.verdict.factor
    assert 2 * corner["Hx"] - pull <= normal * math.tan(math.radians(30))


def test_a_springer_s_outline_has_no_point_that_could_pass_for_a_setback():
    supports = gs.solve(gs.load("church-bay")).verdict.weakest.carriers
    for stone in supports.bonded:
        assert len(supports.building.polygons[stone].exterior.coords) == 5
