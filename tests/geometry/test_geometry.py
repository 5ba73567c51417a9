"""Shapes against their closed forms."""

import math

import numpy as np
import pytest
from makers import arch
from pytest import approx

import graphostatik as gs


def ring_of(*shape, **more):
    return gs.solve(arch(*shape, **more)).ring


@pytest.mark.parametrize("level", [0, 1.5])
@pytest.mark.parametrize(
    ("shape", "rise"),
    [
        ("segmental", 1),
        ("segmental", 4),
        ("parabolic", 2),
        ("elliptical", 2),
        ("pointed", 5),
        ("basket", 2),
        ("catenary", 3),
        ("flat", 0),
    ],
)
def test_every_shape_keeps_its_span_and_rise_with_normal_joints(shape, rise, level):
    ring = ring_of(shape, 6, 0.4, rise=rise, right_springing=level)
    assert ring.inner[[0, -1]] == approx(np.array([[0, 0], [6, level]]), abs=1e-9)
    middle = np.argmin(np.hypot(*(ring.inner - (3, rise + level / 2)).T))
    assert ring.inner[middle] == approx([3, rise + level / 2], abs=4e-3)
    chords = np.diff(ring.inner, axis=0)
    assert np.abs((chords * (ring.outward[1:] + ring.outward[:-1])).sum(axis=1)).max() < 1e-6
    assert ring.geometry.is_valid


@pytest.mark.parametrize(
    ("zone", "share"), [("ring", 1), ("second-kern", 2 / 3), ("middle-half", 1 / 2), ("middle-third", 1 / 3)]
)
def test_bands_of_a_semicircle(zone, share):
    assert ring_of().band(zone).area == approx(math.pi * 5 * share, rel=1e-6)


def test_tapered_and_stepped_rings():
    tapered, stepped = (ring_of(thickness=t) for t in ({"crown": 1, "springing": 2}, [[0, 2], [0.25, 1]]))
    assert tapered.depth == approx(1 + 2 * np.abs(tapered.s - 0.5))
    assert stepped.geometry.area == approx(math.pi / 4 * (6.5**2 + 5.5**2 - 2 * 4.5**2), rel=1e-6)


def test_layers_fill_down_to_what_is_beneath_them():
    fill = [{"top": 5.5, "unit_weight": 10}, {"top": 6.5, "unit_weight": 2}]
    spandrels = 11 * 5.5 - math.pi / 2 * 5.5**2
    assert gs.solve(arch(fill=fill)).lines["safest"].load == approx(
        20 * math.pi * 5 + 10 * spandrels + 2 * 11, rel=1e-6
    )
