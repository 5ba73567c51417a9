"""Domes, against closed forms, calculations by hand, and the figures of a separate program."""

import math
import re

import numpy as np
import pytest
from measuring import faults, svg_of, vectors, words
from pytest import approx
from vaults import random_dome

import graphostatik as gs

BARE = {"hoops": False}


def sphere(ratio=0.1, radius=10, half_angle=90, more=None, **tables):
    """A cap of this mean radius, whose thickness is `ratio` times that."""
    inner, angle = radius * (1 - ratio / 2), math.radians(half_angle)
    dome = {"shape": "segmental", "span": 2 * inner * math.sin(angle), "rise": inner * (1 - math.cos(angle))}
    return gs.DomeModel(dome=dome | {"thickness": ratio * radius, "unit_weight": 20} | (more or {}), **tables)


def line_of(model, **request):
    return gs.solve(model.replace(line=[request])).lines[request["type"]]


def test_the_hemisphere_of_bare_lunes_has_its_range_of_thrust():
    least, greatest = (line_of(sphere(), type=name, **BARE) for name in ("min", "max"))
    assert least.load == approx(20 * 2 / 3 * math.pi * (10.5**3 - 9.5**3), rel=1e-5)
    assert [least.H / least.load, greatest.H / greatest.load] == approx([0.1946, 0.2772], abs=1e-4)
    assert least.ring_tension == approx(least.H / (2 * math.pi))
    assert least.thrust_per_metre == approx(least.H / (2 * math.pi * 10))


@pytest.mark.parametrize("hoops", [True, False])
def test_the_least_thickness_of_the_hemisphere(hoops):
    result = gs.solve(sphere(line=[{"type": "least-thickness", "hoops": hoops}]))
    line = result.lines["least-thickness"]
    assert line.thickness / (9.5 + line.thickness / 2) == approx(0.04284, abs=2e-5)
    assert line.H / line.load == approx(0.2404, abs=1e-4)
    assert line.max_eccentricity == approx(0.5, abs=2e-5)
    joints = result.to_dict()["lines"]["least-thickness"]["hinges"]
    angles = [math.degrees(math.atan2(*joint["point"])) for joint in joints]
    assert angles == approx([29.7, 66.65, 90], abs=0.5)


def test_a_cap_needs_its_hoops():
    cap = sphere(0.04034, half_angle=60)
    assert line_of(cap, type="least-thickness", **BARE).thickness == approx(0.4034, abs=2e-4)
    assert line_of(cap, type="least-thickness").thickness < 0.01
    thin = sphere(0.02, half_angle=60)
    assert gs.solve(thin).verdict.stands
    assert not gs.solve(thin.replace(dome=thin.dome.replace(hoops=False))).verdict.stands


def test_with_hoops_the_thrust_is_unbounded_until_the_base_slides():
    assert line_of(sphere(), type="max").status == "unbounded"
    line = line_of(sphere(), type="max", sliding=True)
    assert line.H / line.load == approx(math.tan(math.radians(35)), rel=1e-5)


def test_a_dome_with_a_lantern():
    """From 15° to 80° of a sphere of mean radius 10. The thrusts are a separate program's."""
    model = sphere(0.08, half_angle=80, more={"oculus": 2 * 9.6 * math.sin(math.radians(15)), "lantern": 400})
    least, greatest = (line_of(model, type=name, **BARE) for name in ("min", "max"))
    zone = math.cos(math.radians(15)) - math.cos(math.radians(80))
    assert least.load == approx(400 + 20 * 2 / 3 * math.pi * (10.4**3 - 9.6**3) * zone, rel=1e-5)
    assert approx([2150.8, 3164.3], rel=5e-4) == [least.H, greatest.H]


def test_the_membrane_of_a_sphere():
    membrane = gs.solve(sphere(0.01)).to_dict()["membrane"]
    cosine, load = np.array(membrane["y"]) / 10, 20 * 0.1 * 10
    assert membrane["meridian"] == approx(-load / (1 + cosine), rel=1e-3)
    assert membrane["hoop"] == approx(load * (1 / (1 + cosine) - cosine), abs=3e-3 * load)
    assert math.degrees(math.acos(membrane["crack_level"] / 10)) == approx(51.827, abs=0.02)
    cap = gs.solve(sphere(0.01, half_angle=40))
    tension = cap.lines["min"].load / math.tan(math.radians(40)) / (2 * math.pi)
    assert cap.to_dict()["membrane"]["ring_tension"] == approx(tension, rel=1e-5)
    assert cap.membrane.crack_level is None


def test_wolfe_s_line_keeps_its_greatest_thrust():
    data = gs.solve(sphere(0.002, line=[{"type": "wolfe"}])).to_dict()["lines"]["wolfe"]
    assert data["H"] / data["load"] == approx(0.3003, abs=1e-4)
    assert data["joints"][-1]["e"] / 10 == approx(0.062, abs=5e-4)
    assert data["crack_level"] == approx(10 * math.cos(math.radians(51.827)), abs=0.1)
    assert sum(data["hoop_forces"]) == approx(data["ring_tension"])


def test_fill_and_loads_are_weighed_all_round():
    ring = [{"type": "uniform", "value": 3, "from": a, "to": b} for a, b in ((1.5, 4.5), (14.5, 17.5))]
    model = sphere(fill=[{"top": 11, "unit_weight": 15}], load=[*ring, {"type": "point", "x": 9.5, "value": 50}])
    fill = 15 * math.pi * (10.5**2 * 11 - 2 / 3 * 10.5**3)
    more = line_of(model, type="safest").load - line_of(sphere(), type="safest").load
    assert more == approx(fill + 3 * math.pi * (8**2 - 5**2) + 50, rel=1e-5)


def drum_base(thickness, thrust):
    """By hand: where the resultant meets the base of a drum 6 m high, if it leaves the dome at r = 10."""
    dome, outer = 20 * 2 / 3 * math.pi * (10.5**3 - 9.5**3), 9.5 + thickness
    weight, moment = 20 * 6 * math.pi * (outer**2 - 9.5**2), 20 * 6 * 2 / 3 * math.pi * (outer**3 - 9.5**3)
    return dome, weight, moment + thrust * 6


def test_the_drum_carries_the_dome_s_line_down():
    result = gs.solve(sphere(drum={"height": 6, "thickness": 2}))
    line = result.to_dict()["verdict"]["line"]
    dome, drum, moment = drum_base(2, line["H"])
    at_the_springing = line["joints"][-1]["point"][0]
    assert line["drum"]["N"] == approx(dome + drum, rel=1e-5)
    assert line["drum"]["point"][0] == approx((dome * at_the_springing + moment) / (dome + drum), rel=1e-5)


def test_a_thin_drum_falls_unless_it_has_a_tie():
    dome, drum, moment = drum_base(1, 0.1946 * 12577)
    assert (dome * 9.5 + moment) / (dome + drum) > 10.4  # even the least thrust, from the inner edge, nears the toe
    model = sphere(drum={"height": 12, "thickness": 1})
    verdict = gs.solve(model).verdict
    assert (verdict.failure, verdict.part) == ("mechanism", "drum")
    assert gs.solve(model.replace(tie={"strength": 500})).verdict.holds


@pytest.mark.parametrize(("share", "holds"), [(1.01, True), (0.99, False)])
def test_without_a_drum_the_tie_must_take_the_least_thrust(share, holds):
    least = 0.1946 * 12577 / (2 * math.pi)
    result = gs.solve(sphere(tie={"strength": share * least}))
    assert result.verdict.holds == holds
    assert result.verdict.part == "tie"
    assert next(check.value for check in result.checks if check.rule == "ring tie") == approx(least, rel=1e-3)


def test_a_dome_slides_and_crushes():
    assert gs.solve(sphere(masonry={"friction_angle": 10})).verdict.failure == "sliding"  # H/W is over tan 10°
    assert gs.solve(sphere(masonry={"strength": 0.19})).verdict.failure == "crushing"  # W / 2πRt is 0.2 MPa


def test_the_worst_ring_of_live_load_is_sought_and_one_side_is_named():
    live = {"type": "uniform", "value": 20}
    patterned, whole = (gs.solve(sphere(masonry={"strength": 5}, load=[live | {"pattern": p}])) for p in (True, False))
    assert whole.verdict.complete
    assert "one side" in patterned.verdict.unverified[0]
    for radius in np.linspace(2, 10, 9):
        disc = live | {"from": 9.5 - radius, "to": 9.5 + radius, "case": "dead"}
        assert patterned.verdict.factor <= 1.02 * gs.solve(sphere(load=[disc], line=[{"type": "wolfe"}])).verdict.factor
    assert patterned.verdict.factor < 0.99 * whole.verdict.factor


def test_a_line_s_factors_reach_the_verdict():
    heavy = {"type": "uniform", "value": 10, "from": 6.5, "to": 12.5}
    result = gs.solve(
        sphere(
            0.05,
            load=[heavy | {"from": 6.75, "to": 12.75}],
            line=[{"type": "min", "factors": {"dead": 0.1, "live": 5}}],
        )
    )
    assert [check.verdict for check in result.checks if check.name == "stands (min)"] == ["fail"]
    assert not result.verdict.holds


@pytest.mark.slow
def test_each_half_of_a_survey_is_judged():
    def surveyed(left, right):
        angles = np.radians(np.linspace(-80, 80, 81))
        bulge = 1 + np.where(angles < 0, left, right) * np.sin(np.abs(angles) * 9 / 4) ** 2
        points = 6 * bulge[:, None] * np.column_stack([np.sin(angles), np.cos(angles)])
        return gs.solve(
            gs.DomeModel(dome={"shape": "survey", "intrados": points, "thickness": 0.3, "unit_weight": 20})
        ).verdict

    lopsided = surveyed(0.02, 0)
    assert lopsided.factor == approx(min(surveyed(0.02, 0.02).factor, surveyed(0, 0).factor), rel=0.06)
    assert lopsided.factor == approx(surveyed(0, 0.02).factor, rel=0.01)
    assert any("lopsided" in gap for gap in lopsided.unverified)


def test_a_thin_funicular_dome_under_an_even_load_is_a_cubic_parabola():
    dome = {"shape": "funicular", "span": 10, "rise": 2, "thickness": 0.02, "unit_weight": 0.01, "hoops": False}
    result = gs.solve(gs.DomeModel(dome=dome, load=[{"type": "uniform", "value": 5, "case": "dead"}]))
    x, y = np.array([joint["intrados"] for joint in result.to_dict()["lines"]["safest"]["joints"]]).T
    assert y == approx(2 * (1 - (x / 5) ** 3), abs=0.01)


@pytest.mark.parametrize(
    ("tables", "key"),
    [
        ({"load": [{"type": "uniform", "value": 1, "to": 9.5}]}, r"load\[1\].to: lies to one side"),
        ({"load": [{"type": "point", "value": 1, "x": 3}]}, r"load\[1\].x: lies off the axis"),
        ({"load": [{"type": "point", "value": 1, "x": 9.5, "horizontal": 2}]}, "horizontal"),
        ({"fill": [{"top": [[0, 8], [19, 9]], "unit_weight": 15}]}, "not symmetric"),
        ({"fill": [{"top": -1, "unit_weight": 15}]}, r"fill\[1\].top"),
        (
            {
                "more": {"shape": "semicircular", "rise": None, "haunch_angle": 40},
                "drum": {"height": 3, "thickness": 2},
            },
            "haunch",
        ),
        ({"more": {"width": 2}}, "dome.width"),
        ({"more": {"oculus": 18.5}}, "dome.oculus"),
        ({"drum": {"height": 3, "thickness": 0.6}}, "drum.thickness: must be 1 m"),
        ({"drum": {"height": 3, "thickness": 1, "load": 50}}, "drum.load: the dome covers"),
        ({"drum": {"height": 3, "thickness": 1, "top": 2}}, "drum.top: the dome covers"),
        ({"line": [{"type": "wolfe", "hoops": False}]}, "hoops"),
    ],
)
def test_what_lunes_cannot_judge_is_refused(tables, key):
    with pytest.raises(gs.ModelError, match=key):
        gs.solve(sphere(**tables))


@pytest.mark.parametrize(("radius", "complete"), [(0.3, False), (3, True)])
def test_a_small_disc_of_load_counts_as_one_on_the_axis(radius, complete):
    disc = {"type": "uniform", "value": 5, "from": 9.5 - radius, "to": 9.5 + radius, "case": "dead"}
    assert gs.solve(sphere(load=[disc], masonry={"strength": 5})).verdict.complete == complete


@pytest.mark.parametrize("seed", range(12))
def test_the_thrust_only_grows_and_the_construction_closes(seed):
    result = gs.solve(random_dome(np.random.default_rng(seed)))
    data = result.to_dict()
    for line in [data["verdict"]["line"], *data["lines"].values()]:
        if line["status"] == "found":
            assert min(line["hoop_forces"]) >= -1e-6 * line["ring_tension"]
            assert line["residual"] < 1e-5


def test_a_ruler_on_the_plate_gives_radius_thrust_and_hoop_forces():
    result = gs.solve(sphere(line=[{"type": "wolfe"}]))
    plate, line = gs.plate(result), result.to_dict()["lines"]["wolfe"]
    svg = svg_of(plate)
    assert "one lune of 16" in words(svg)
    chord, scale = vectors(svg, "intrados")[None]
    assert chord[0] * scale / 1000 == approx(9.5, rel=1e-4)
    ray, scale = vectors(svg, "ray")["wolfe:9"]
    assert np.abs(ray) * scale / 10 * 16 == approx([line["H"], line["load"]], rel=1e-3)
    triangles = [one for one in plate.shapes("light-compression", "force").geoms if len(one.coords) == 3]
    assert [one.length / 2 for one in triangles] == approx(line["hoop_forces"][1:6], rel=1e-6)
    assert faults(plate) == []


@pytest.mark.parametrize(("share", "failure"), [(1.1, None), (0.9, "crushing")])
def test_the_ring_round_an_oculus_crushes(share, failure):
    """Bare lunes lean on it with all their thrust, on a square section."""
    model = sphere(more={"oculus": 5, "lantern": 900, "hoops": False})
    least = line_of(model, type="min").ring_tension / 1000
    result = gs.solve(model.replace(masonry={"strength": share * least}))
    check = next(check for check in result.checks if check.rule == "hoop stress")
    assert (check.verdict == "fail") == bool(failure)
    assert result.verdict.stands
    assert not failure or (check.value, result.verdict.failure) == (approx(least, rel=1e-3), failure)


def test_a_dome_that_slides_is_checked_on_its_best_line():
    check = next(one for one in gs.solve(sphere(masonry={"friction_angle": 9})).checks if one.rule == "vault sliding")
    assert math.degrees(math.atan(0.1946)) - 0.01 < check.value < 12


def test_what_is_left_out_is_said():
    tall = gs.solve(sphere(drum={"height": 4, "thickness": 1.05, "top": 3}))
    assert any("drum" in gap for gap in tall.verdict.unverified)
    assert any("stones" in gap for gap in gs.solve(sphere(more={"voussoirs": 2})).verdict.unverified)
    opened = gs.solve(sphere(more={"oculus": 3.8}, load=[{"type": "uniform", "value": 2}])).to_dict()
    assert opened["notes"][0].startswith(f"{2 * math.pi * 2.1**2:.2f} kN")


@pytest.mark.parametrize(("share", "failure"), [(1.02, None), (0.98, "crushing")])
def test_the_narrow_part_of_a_drum_beside_the_dome_can_crush(share, failure):
    """The hemisphere ends at r = 10.5 m, and the drum at 10.6 m."""
    stress = (20 * 1 + 6000 / (2 * math.pi * 10.55 * 0.1)) / 1000
    drum = {"height": 0.5, "thickness": 1.1, "top": 1, "load": 6000}
    verdict = gs.solve(sphere(drum=drum, masonry={"strength": share * stress})).verdict
    check = next(check for check in verdict.checks if check.rule == "vault stress")
    assert (check.value, check.origin.part.kind) == (approx(stress, rel=1e-3), "drum")
    assert verdict.failure == failure


def test_the_caption_and_the_table_of_a_dome_on_a_drum_speak_of_the_same_line():
    result = gs.solve(gs.load("lantern"))
    assert result.lines["safest"].zone == "middle-third" and not result.verdict.middle_third
    words = re.findall(r">([^<>]+)</(?:text|tspan)>", gs.plate(result)._repr_svg_())
    assert "The dome stands; with its supports, no line stays in the middle third" in words
    assert (
        "with supports (tot)" in words
        and f"{0.5 / result.verdict.factor:.3f}" in words[words.index("with supports (tot)") :]
    )
