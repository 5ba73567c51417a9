"""The masonry above the springings, and the fill that presses on it, against statics by hand."""

import math

import pytest
from pytest import approx

import graphostatik as gs

RING = {"shape": "segmental", "span": 4, "rise": 1, "thickness": 0.375, "unit_weight": 20}  # it ends at (−0.3, 0.225)
ROUND = {"shape": "semicircular", "span": 3, "thickness": 0.38, "unit_weight": 20}


def with_a_parapet(push, *more, **tables):
    """0.3 m thick and 2 m high, so 12 kN. It holds 1.8 kNm about its edge."""
    walls = {"height": 1.5, "thickness": [[-1.5, 1.8], [0.3, 1.8], [0.3, 0.6]], "top": 2.3}
    rail = {"type": "point", "x": -0.45, "value": 0, "horizontal": -push}
    return gs.solve(gs.ArchModel(arch=RING, abutment=walls, load=[rail, *more], **tables))


@pytest.mark.parametrize("push", [0.8, 1.0])
def test_a_railing_load_tips_a_parapet(push):
    verdict = with_a_parapet(push).verdict
    assert verdict.factor == approx(1.8 / (2 * push), rel=1e-4)
    assert (verdict.stands, verdict.part) == (push < 0.9, "left abutment")


def test_a_load_that_may_be_absent_does_not_hold_a_parapet_down():
    assert with_a_parapet(1.0, {"type": "uniform", "value": 20}).verdict.factor == approx(0.9, rel=1e-4)


def test_the_plate_and_the_report_say_that_it_is_the_parapet(tmp_path):
    result = with_a_parapet(1.0)
    assert "above the springing" in " ".join(gs.plate(result)._repr_svg_().split())
    [path] = gs.report(result, tmp_path / "report.html", lang="de")
    assert "über dem Kämpfer" in path.read_text(encoding="utf-8")


def two_vaults(**pier):
    piers = [{"thickness": 1.0, "height": 2.5, **pier}]
    return gs.ArcadeModel(span=[{"arch": ROUND, "count": 2}], pier=piers, masonry={"strength": 1.5})


def test_a_load_at_the_level_of_the_springing_bears_on_the_whole_pier():
    assert gs.solve(two_vaults(thickness=0.766, load=700)).verdict.holds


def test_the_narrow_head_of_a_pier_crushes():
    verdict, weight = gs.solve(two_vaults(top=0.8, load=700)).verdict, 0.24 * 0.8 * 20
    assert (verdict.failure, verdict.part) == ("crushing", "pier 1")
    assert verdict.failed.value == approx((700 + weight) / 240, rel=1e-4)


def test_a_point_load_over_a_pier_is_carried_and_one_past_its_middle_is_refused():
    def loaded(x):
        spans = [{"arch": ROUND, "load": [{"type": "point", "x": x, "value": 50}]}, {"arch": ROUND}]
        return gs.solve(two_vaults().replace(span=spans))

    bare, result = gs.solve(two_vaults()).to_dict(), loaded(3.45)
    assert result.to_dict()["piers"][0]["N"] - bare["piers"][0]["N"] == approx(50, abs=0.5)
    assert result.verdict.balance < 1e-6
    with pytest.raises(gs.ModelError, match=r"span\[1\].load\[1\].x: the load lies off its span"):
        loaded(3.6)


@pytest.mark.slow
def test_an_axle_at_the_edge_of_a_pier_s_head_does_not_govern():
    train = {"axles": [[0, 3]], "positions": 9}
    low, high = (gs.solve(two_vaults(top=top).replace(moving_load=train)).verdict for top in (0, 1.5))
    assert (high.holds, high.factor) == (True, approx(low.factor, rel=1e-3))


def filled(thickness, **pressure):
    ring = {"shape": "semicircular", "span": 5, "thickness": 0.35, "unit_weight": 18}
    walls = {"height": 1, "thickness": thickness, "top": 3.5, "within": "ring"}
    return gs.ArchModel(arch=ring, fill=[{"top": 3.5, "unit_weight": 18}], earth_pressure=pressure, abutment=walls)


@pytest.mark.parametrize("free", [0.9, 1.3])
def test_fill_tips_a_spandrel_wall_as_it_does_a_retaining_wall(free):
    """The pressure K γ z turns it with K γ h³ / 6, and its weight holds it with γ h t² / 2."""
    verdict = gs.solve(filled([[-1, 4], [0, 4], [0, 0.35 + free]], coefficient=0.3)).verdict
    assert verdict.factor == approx((free**2 / 2) / (0.3 * 3.5**2 / 6), rel=2e-3)
    assert verdict.stands == (free > math.sqrt(0.3 * 3.5**2 / 3))
    assert verdict.balance < 1e-6


def test_the_base_takes_the_ring_s_thrust_and_the_fill_s_pressure():
    left = gs.solve(filled(3, coefficient=0.3)).to_dict()["abutment"]["left"]
    assert -left["Q"] == approx(left["H"] + 0.3 * 18 * 3.5**2 / 2, rel=1e-3)


@pytest.mark.parametrize("rings", [1, 2])
def test_fill_above_both_the_crown_and_the_wall_s_top_presses_on_the_wall(rings):
    """The wall ends 1 m under the road, and above the crown. Its head, 0.6 m thick, weighs 20 × 0.6 × 1.8 kN with its
    fill, and the pressure on those 1.8 m turns it with 0.3 × 20 × 1.8³ / 6 kNm."""
    walls = {"height": 1.5, "thickness": [[-1.5, 3], [0.9, 3], [0.9, 0.9]], "top": 1.7}
    ring, fill = RING | {"rings": rings, "voussoirs": 12}, [{"top": 2.7, "unit_weight": 20}]
    model = gs.ArchModel(arch=ring, abutment={"left": walls}, fill=fill, earth_pressure={"coefficient": 0.3})
    verdict = gs.solve(model).verdict
    assert verdict.factor == approx(21.6 * 0.3 / (0.3 * 20 * 1.8**3 / 6), rel=2e-3)
    assert verdict.balance < 1e-5


def test_a_found_wall_is_thick_enough_for_the_fill():
    result = gs.solve(filled("find", coefficient=0.3))
    assert result.verdict.stands
    assert result.abutment["left"].thickness >= 0.35 + math.sqrt(0.3 * 3.5**2 / 3) - 1e-3


@pytest.mark.slow
def test_passive_fill_helps_only_as_far_as_the_wall_behind_it_stands():
    def stands(free):
        model = filled([[-1, 4], [0, 4], [0, 0.35 + free]], passive=2)
        return gs.solve(model.replace(load=[{"type": "point", "x": 1.6, "value": 90}])).verdict.stands

    assert (stands(0.1), stands(3)) == (False, True)
