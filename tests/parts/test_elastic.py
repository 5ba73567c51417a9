"""Elastic lines, Krall and Straub's approximation, and Piehler's composite section."""

from dataclasses import replace

import numpy as np
import pytest
from makers import arch, circular, random_arch
from pytest import approx
from scipy.optimize import brentq

import graphostatik as gs
from graphostatik.parts.vault.composite_section import Layered, bond_strength, reduction
from graphostatik.parts.vault.krall_straub import Cooling

ALPHA = 164.8


def elastic(model, **keys):
    return gs.solve(model.replace(line=[{"type": "elastic", **keys}], check=[], composite=None)).lines["elastic"]


@pytest.mark.parametrize(
    ("keys", "thrust"),
    [({}, 82.41), ({"spring": 54540}, 59.83), ({"pins": [0, 1]}, 79.41), ({"spring": 54540, "cracked": True}, 73.15)],
)
def test_piehler_s_test_vault_agrees_with_a_separate_frame_program(keys, thrust):
    assert approx(thrust, abs=0.05) == elastic(gs.load("test-vault"), **keys).H


@pytest.mark.parametrize(
    ("pins", "share"), [([0, 1], 1 / np.pi), ([], (4 - np.pi) / (np.pi**2 - 8)), ([0, 0.5, 1], 0.5)]
)
def test_a_thin_semicircle_under_a_crown_load(pins, share):
    model = circular(90, 0.002, unit_weight=1e-6, load=[{"type": "point", "x": 0.999, "value": 10}])
    assert approx(10 * share, rel=1e-4) == elastic(model, pins=pins).H


def test_a_straight_ring_is_a_strut_in_series_with_its_spring():
    model = arch("flat", 2, 0.3, masonry={"E": 3000, "expansion": 1e-5})
    give = 2 / (3e6 * 0.3) + 1 / 1e5
    line = elastic(model, temperature=30, spread="0.1 mm", spring=1e5)
    assert approx((30e-5 * 2 - 1e-4) / give) == line.H
    assert [line.joint(i).M for i in (0, 1080)] == approx([-6 * 4 / 12, 6 * 4 / 24], rel=1e-5)


@pytest.mark.parametrize("seed", range(7))
def test_the_cracked_ring_still_fits_between_its_supports(seed):
    """The strains of each joint's triangle of stress, added up, must move the right end by the given spread."""
    model = random_arch(seed).replace(masonry={"E": 2000})
    spread, pins = 1e-4 * model.arch.span, [0.5] if seed % 2 else []
    line = elastic(model, cracked=True, spread=spread, pins=pins)
    ring, (normal, _, moment) = line.sections.ring, line.sections.forces
    pressed = np.minimum(3 * (ring.depth / 2 - np.abs(moment / normal)), ring.depth)
    offset = np.sign(moment) * (ring.depth - pressed) / 2
    curvature = 12 * (moment - normal * offset) / (2e6 * 1.5 * pressed**3)
    shortening = normal / (2e6 * 1.5 * pressed) - curvature * offset
    steps = (
        np.abs(np.sum(np.gradient(ring.centre, axis=0) * ring.forward, axis=1))
        * np.r_[0.5, np.ones(len(normal) - 2), 0.5]
    )
    turns = curvature * steps
    for s in pins:
        turns[ring.index(s)] -= turns.sum()
    moved = turns @ ((ring.centre[-1] - ring.centre)[:, ::-1] * (-1, 1)) - (shortening * steps) @ ring.forward
    assert [*moved, turns.sum()] == approx([spread, 0, 0], abs=2e-3 * spread)


def test_a_cracked_ring_that_holds_no_line_has_none():
    assert elastic(gs.load("too-thin"), cracked=True).status == "none"


def test_only_a_flat_vault_without_an_elastic_line_is_warned_of():
    flat = arch("segmental", 6, 0.3, rise=1.1)
    models = flat, flat.replace(line=[{"type": "elastic"}]), arch("segmental", 6, 0.3, rise=1.3)
    assert [bool(gs.solve(model).to_dict()["warnings"]) for model in models] == [True, False, False]


def test_krall_and_straub_s_example():
    """In tonnes and metres, from their stresses at the top and the foot of crown and springing."""
    depths, top, foot = np.array([0.5, 0.8]), np.array([69.7, 48.2]), np.array([-0.5, 21.7])
    cooling = Cooling(
        rise=3,
        centre=0.654,
        cosine=0.62,
        width=1,
        depths=depths,
        normal=(top + foot) / 2 * depths,
        moment=(top - foot) / 12 * depths**2,
        stress=2e6 * 1e-5 * -20,
    )
    assert (cooling.uncracked, cooling.cracked) == approx((-8.14, -1.67), abs=0.012)
    e, stress = cooling.at_crown(cooling.cracked)
    assert (100 * e, 100 * stress) == approx((16.3, 12.1), abs=0.06)


def test_piehler_s_two_neutral_lines():
    section = Layered(N=87.98, e=0.023, width=0.99, h1=0.115, t1=0.115, t2=0.36, alpha=ALPHA)
    assert brentq(lambda t1: replace(section, t1=t1).stresses[0], 0.05, 0.2) == approx(0.1507, abs=5e-5)
    assert replace(section, t2=3.0).without_tension().t2 == approx(1.618, abs=5e-4)
    assert section.without_tension().fill_force == approx(4.71, abs=5e-3)


def test_piehler_s_yielding_vault():
    section = Layered(N=60.2, e=0.0827, width=0.99, h1=0.115, t1=0.115, t2=0.36, alpha=ALPHA)
    assert 0.115 - section.without_tension().t1 == approx(0.048, abs=5e-4)
    assert [reduction(0.115, 0.36, e, ALPHA, 0.85) for e in (0.0337, 0.0827)] == approx([0.636, 0.640], abs=5e-4)
    assert replace(section, t2=0.64 * 0.36).without_tension().stresses[1] == approx(2.52, abs=5e-3)
    assert bond_strength(71.8, 0, 42, 42) == approx(64.6, abs=0.05)


@pytest.mark.parametrize(("alpha", "a", "b"), [(165, 0.1580, 0.6074), (330, 0.1583, 0.6719), (660, 0.2088, 0.7202)])
def test_piehler_s_table_14_for_the_thicker_ring(alpha, a, b):
    assert reduction(0.24, 0.4, 0.04, alpha, 1.0) == approx(a - 3 / 140 + b * np.log(2.5), abs=1e-3)


def test_a_smooth_extrados_lowers_the_bond_until_it_holds():
    model = gs.load("test-vault")
    rough, smooth = (
        gs.solve(model.replace(composite=model.composite.replace(bond_angle=angle, line="fixed"))) for angle in (42, 5)
    )
    first, second = (result.composite.critical for result in (rough, smooth))
    assert second.section.eta < first.section.eta == 1
    assert second.stress > first.stress
    assert second.shear <= second.bond / 1.4
    t1, t2, (low, high, foot, top) = second.section.t1, second.section.t2, 990 * second.section.stresses
    about_extrados = t2**2 * (foot + 2 * top) / 6 - t1**2 * (high + 2 * low) / 6
    normal = t1 * (low + high) / 2 + t2 * (foot + top) / 2
    assert (normal, about_extrados / normal + 0.115 / 2) == approx((second.section.N, second.section.e))


@pytest.mark.parametrize(
    ("table", "change", "reason"),
    [
        ("arch", {"thickness": 0.14}, "11.5 and 24"),
        ("composite", {"E": 40}, "moduli"),
        ("fill", {"top": 1.0}, "twice as long"),
    ],
)
def test_beyond_its_range_the_fill_does_not_help(table, change, reason):
    model = gs.load("test-vault")
    changed = [model.fill[0].replace(**change)] if table == "fill" else getattr(model, table).replace(**change)
    data = gs.solve(model.replace(**{table: changed})).to_dict()
    assert data["composite"]["stress"] == data["composite"]["stress_without_fill"]
    assert [(check["verdict"], reason in check["reason"]) for check in data["checks"][-2:]] == [("none", True)] * 2


def of_stones(count, **ring):
    ring = {"shape": "semicircular", "span": 2, "thickness": 0.25, "unit_weight": 26, "voussoirs": count} | ring
    load, line = [{"type": "point", "x": 1, "value": 15}], [{"type": "elastic", "cracked": True}]
    return gs.solve(gs.ArchModel(arch=ring, load=load, line=line, masonry={"strength": 20, "E": 20000}))


def test_five_stones_crack_only_in_their_joints():
    result = of_stones(5)
    line = result.lines["elastic"]
    assert line.max_eccentricity < 0.5 < np.abs(line.sections.share).max()
    assert result.verdict.holds
    assert not of_stones(None).verdict.stands


def test_many_stones_crack_as_a_ring_without_joints_does():
    stones, ring = (of_stones(count, thickness=0.35).lines["elastic"] for count in (720, None))
    assert ring.max_eccentricity > 0.3
    assert (stones.H, stones.max_eccentricity) == approx((ring.H, ring.max_eccentricity), rel=3e-3)
