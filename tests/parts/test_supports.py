"""Abutments and arcades, against calculations by hand."""

import math

import numpy as np
import pytest
from makers import arch
from pytest import approx

import graphostatik as gs

# A flat arch, 2 m by 0.4 m at 20 kN/m³, under its least thrust: V = 8 kN and H = 8 · 2² / (8 · 0.4) = 10 kN at y = 0.
FLAT = {"shape": "flat", "span": 2, "thickness": 0.4, "unit_weight": 20}


def left_abutment(**table):
    model = arch(**FLAT, line=[{"type": "min"}], abutment={"height": 2, "line": "min", **table})
    return gs.solve(model).to_dict()["abutment"]["left"]


def test_barkhausen_art_143_abutment():
    found = gs.solve(gs.load("coke-abutment")).to_dict()["abutment"]["right"]
    assert found["thickness"] == approx(1.25, abs=5e-3)
    assert found["edge_distance"] == approx(found["thickness"] / 3)
    assert found["blondel"] == approx(6 / 4, rel=1e-4)


def test_a_plain_wall():
    found = left_abutment(thickness=1)
    holding = 48 * 0.5 + 8 * 1
    assert (found["N"], found["edge_distance"]) == approx((56, (holding - 10 * 2) / 56))
    assert (found["overturning"], found["sliding"]) == approx((holding / 20, 56 * math.tan(math.pi / 6) / 10))
    assert found["stress"] == approx(2 * 56 / (3 * 12 / 56) / 1000)


def test_the_thickness_for_the_middle_third():
    root = np.roots([48 / 6, 8 * 2 / 3, -20]).max()  # moments about the outer third point
    assert left_abutment(thickness="find")["thickness"] == approx(root)


def test_step_facing_load_and_tie():
    steps, facing = [[-1, 1.5], [-1, 1]], {"thickness": 0.5, "unit_weight": 30, "top": -1}
    found = left_abutment(thickness=steps, facing=facing, load=12, tie={"level": -0.5})
    assert (found["N"], found["Q"]) == approx((8 + 48 + 12 + 15, 0), abs=1e-6)
    assert found["edge_distance"] == approx((8 * 1.5 + 60 * 1 + 15 * 0.25 - 10 * 2 + 10 * 1.5) / 83)


def test_de_la_hire_s_wedge():
    model = arch(span=2, thickness=0.2, abutment={"height": 1, "thickness": 1, "compare": True})
    ring, c = (
        20 * math.pi / 8 * (1.2**2 - 1),
        math.sqrt(0.5),
    )
    x = 1 - 20 * (1.2**3 - 1) / 3 * c / ring
    root = np.roots([20 / 2, 2 * ring, ring * x + ring * (1 - c) - ring * (1 + c)]).max()
    assert gs.solve(model).to_dict()["abutment"]["left"]["de_la_hire"] == approx(root, rel=1e-5)


@pytest.mark.parametrize(
    ("table", "key"), [({"thickness": 0.5}, "thickness"), ({"top": -1}, "top"), ({"line": "mdi"}, "line")]
)
def test_an_impossible_abutment_is_refused(table, key):
    with pytest.raises(gs.ModelError, match=f"abutment.{key}"):
        gs.solve(arch(abutment={"height": 2, "thickness": 2, **table}))


def test_the_counter_thrust_of_two_flat_arches():
    spans = [{"arch": FLAT | {"span": 4}}, {"arch": FLAT}]
    result = gs.solve(gs.ArcadeModel(span=spans, pier=[{"thickness": 0.5, "height": 2, "load": 100}]))
    # About the right toe: 40 kN at 2 m turns; 16 kN at 0.5 m and the pier's 124 kN at 0.25 m hold.
    # The small arch answers from as high up its springing as it can.
    needed = result.counter_thrust.lines["needed"]
    level = needed.joints[0].point[1]
    assert needed.H * (2 + level) == approx(40 * 2 - 16 * 0.5 - 124 * 0.25, rel=1e-6)
    # With the far end at the intrados, the line y = level + a x − 4 x² / H must peak at the extrados.
    assert math.sqrt(0.4 - level) + math.sqrt(0.4) == approx(2 * math.sqrt(4 / needed.H), rel=1e-5)
    assert approx(40) == result.counter_thrust.thrust.H


def test_on_massive_piers_each_span_is_as_safe_as_alone():
    model = gs.load("arcade").replace(pier=[{"thickness": 60, "height": 1}])
    result = gs.solve(model)
    alone = [gs.solve(model.single(span)).lines["safest"] for span in model.span]
    assert [line.H for line in result.lines] == approx([line.H for line in alone], rel=1e-3)
    assert min(line.factor for line in result.lines) == approx(min(line.factor for line in alone), rel=1e-5)


def test_twenty_spans_carry_their_weight_to_the_ground():
    ring = {"shape": "segmental", "span": 4, "rise": 1, "thickness": 0.4, "unit_weight": 20}
    piers = [{"thickness": 3 if k in (0, 20) else 0.9, "height": 3} for k in range(21)]
    result = gs.solve(gs.ArcadeModel(span=[{"arch": ring, "count": 20}], pier=piers))
    masonry = 20 * result.lines[0].sections.ring.geometry.area + sum(
        p.pier.geometry.area for p in result.piers.values()
    )
    assert sum(pier["N"] for pier in result.to_dict()["piers"]) == approx(20 * masonry)
    assert sum(pier["Q"] for pier in result.to_dict()["piers"]) == approx(0, abs=1e-6)
    assert result.stands


def test_a_slender_end_pier_brings_the_arcade_down():
    ring = {"shape": "segmental", "span": 4, "rise": 1, "thickness": 0.4, "unit_weight": 20}
    assert not gs.solve(
        gs.ArcadeModel(span=[{"arch": ring, "count": 2}], pier=[{"thickness": 0.7, "height": 6}] * 3)
    ).stands
