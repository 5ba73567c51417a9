"""Properties that every thrust line must have, on seeded random arches."""

import json
from itertools import pairwise

import numpy as np
import pytest
import shapely
from makers import arch, random_arch
from pytest import approx
from scipy.optimize import linprog

import graphostatik as gs

SEEDS = range(14)


def cross(a, b):
    return a[0] * b[1] - a[1] * b[0]


def weighed(lamella, model):
    """Force and moment about the origin, from the shapely surfaces and the model's loads."""
    weights = [model.arch.unit_weight, *(fill.unit_weight for fill in model.fill)]
    parts = [
        (p.area * w * model.arch.width, p.centroid.x) for p, w in zip(lamella.parts, weights, strict=True) if p.area
    ]
    left, right = lamella.loading.vault.reach[[lamella.first, lamella.last]]
    uniform, point = model.load
    start, end = np.clip([uniform.from_, uniform.to], left, right)
    parts.append((uniform.value * model.arch.width * (end - start), (start + end) / 2))
    total = np.array([0, -sum(w for w, _ in parts), -sum(w * x for w, x in parts)])
    if lamella.point_loads:
        y = lamella.loading.vault.ring.extrados.intersection(shapely.LineString([(point.x, 0), (point.x, 99)])).bounds[
            3
        ]
        total += [point.horizontal, -point.value, -point.value * point.x - point.horizontal * y]
    return total


def carried(joint):
    outward = np.subtract(joint.extrados, joint.intrados) / joint.depth
    force = joint.N * np.array([outward[1], -outward[0]]) + joint.Q * outward
    return np.array([*force, cross(joint.point, force)])


@pytest.mark.parametrize("seed", SEEDS)
def test_every_lamella_is_in_equilibrium(seed):
    model = random_arch(seed)
    line = gs.solve(model).lines["safest"]
    assert len(line.lamellae) >= 12
    for lamella, (before, after) in zip(line.lamellae, pairwise(line.joints), strict=True):
        balance = carried(before) + weighed(lamella, model) - carried(after)
        assert balance / [1, 1, model.arch.span] == approx(0, abs=2e-6 * line.load)


@pytest.mark.parametrize("seed", SEEDS)
def test_strings_are_parallel_to_rays_and_pierce_the_joints_on_the_line(seed):
    line = gs.solve(random_arch(seed)).lines["safest"]
    funicular = line.construction.funicular
    for ray, side in zip(funicular.rays[1:], np.diff(funicular.vertices, axis=0), strict=False):
        assert cross(ray, side) == approx(0, abs=1e-9 * line.load)
    for joint, anchor, ray in zip(line.joints, funicular.anchors, funicular.rays, strict=True):
        assert cross(joint.point - anchor, ray) == approx(0, abs=1e-8 * line.load)
    assert line.residual < 1e-9


@pytest.mark.parametrize("seed", SEEDS)
def test_mirroring_swaps_the_supports(seed):
    line, mirrored = (gs.solve(random_arch(seed, mirrored=side)).lines["safest"] for side in (False, True))
    assert mirrored.factor == approx(line.factor, rel=1e-5)
    assert [*mirrored.left, *mirrored.right] == approx([*line.right, *line.left], rel=1e-4)


@pytest.mark.parametrize("seed", SEEDS)
def test_forces_scale_with_area_and_unit_weight(seed):
    line = gs.solve(random_arch(seed)).lines["safest"]
    scaled = gs.solve(random_arch(seed, length=0.1, heavier=7)).lines["safest"]
    assert (scaled.factor, scaled.H, scaled.load) == approx((line.factor, 0.07 * line.H, 0.07 * line.load), rel=1e-5)


@pytest.mark.parametrize("seed", range(7))
def test_extreme_thrusts_agree_with_a_plain_linear_program_on_stones(seed):
    model = random_arch(3 * seed)
    model = model.replace(arch=model.arch.replace(voussoirs=20), load=[], fill=[])
    result = gs.solve(model)
    ring, rows, bounds = result.ring, [], []
    for i in result.vault.examined:
        part = ring.between(0, i) if i else shapely.Point(0, 0)
        weight = part.area * 20 * 1.5
        for (x, y), sign in ((ring.inner[i], 1), (ring.outer[i], -1)):
            rows.append(sign * np.array([y, -x, 1]))  # moment about the edge of H, V and a couple at the origin
            bounds.append(-sign * weight * (x - part.centroid.x))
    for name, sign in (("min", 1), ("max", -1)):
        assert approx(linprog([sign, 0, 0], rows, bounds, bounds=(None, None)).x[0], rel=1e-6) == result.lines[name].H


@pytest.mark.parametrize("seed", range(4))
def test_lamellae_change_no_result_and_show_the_worst_joint(seed):
    model = random_arch(seed)
    coarse, fine = (gs.solve(model.replace(arch=model.arch.replace(lamellae=n))).lines["safest"] for n in (6, 60))
    assert (coarse.H, coarse.factor) == (fine.H, fine.factor)
    assert len(fine.lamellae) >= 60
    assert max(abs(joint.eccentricity) for joint in coarse.joints) == approx(coarse.max_eccentricity, abs=1e-4)


def test_three_hinges_give_the_textbook_thrust():
    through = {"type": "through", "hinges": [[0, -0.5], [0.5, -0.5], [1, -0.5]], "factors": {"live": 1}}
    load = {"type": "uniform", "value": 10, "from": 0, "to": 8}
    line = gs.solve(arch("parabolic", 8, 0.4, rise=2, load=[load], line=[through])).lines["through"]
    assert approx((10 * 8**2 / (8 * 2), 40)) == (line.H, line.left.V)


def test_flat_arch_has_a_least_thrust_and_no_greatest():
    lines = gs.solve(arch("flat", 2, 0.3, line=[{"type": "min", "within": "middle-third"}, {"type": "max"}])).lines
    assert approx(20 * 0.3 * 2**2 / (8 * 0.1), rel=1e-6) == lines["min"].H
    assert lines["max"].status == "unbounded"


def test_a_ring_too_thin_is_a_result():
    result = gs.solve(gs.load("too-thin"))
    data = json.loads(json.dumps(result.to_dict(), allow_nan=False))
    assert [data["lines"][name]["status"] for name in ("min", "max", "safest")] == ["none", "none", "found"]
    assert (data["lines"]["safest"]["zone"], data["lines"]["safest"]["max_stress"]) == ("outside", None)
    assert data["checks"][0]["verdict"] == "fail"


def test_vertical_cuts_keep_the_weight_and_state_their_error():
    result = gs.solve(gs.load("vertical-strips"))
    line, exact = result.lines["min"], result.exact["min"]
    assert line.load == approx(exact.load, rel=1e-6)
    assert result.to_dict()["lines"]["min"]["cut_error"] == approx(line.H / exact.H - 1)
    for lamella in line.lamellae:
        assert lamella.geometry.bounds[2] - lamella.geometry.bounds[0] == approx(lamella.width, abs=1e-6)
