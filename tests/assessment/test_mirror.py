"""A structure and its mirror image get the same verdict."""

import numpy as np
import pytest
from makers import random_arch
from pytest import approx

import graphostatik as gs

OTHER_SIDE = {"left abutment": "right abutment", "right abutment": "left abutment"}


def assert_alike(result, image):
    for key in ("stands", "slides", "middle_third"):
        assert getattr(result.verdict, key) == getattr(image.verdict, key)
    assert result.verdict.factor == approx(image.verdict.factor, rel=1e-4)
    assert {check.name: check.verdict for check in result.checks} == {c.name: c.verdict for c in image.checks}


@pytest.mark.parametrize("seed", range(16))
def test_an_arch_on_walls(seed):
    random, span = np.random.default_rng(seed), random_arch(seed).arch.span
    height = span * random.uniform(0.2, 0.9)
    walls = {"height": height, "thickness": [span * random.uniform(0.22, 0.5), "find"][seed % 5 == 4]}
    walls |= [{}, {"tie": {}}, {"load": span**2}, {"tie": {"level": -height / 4, "force": span**2}}][seed % 4]
    tables = {"abutment": walls | {"friction_angle": random.uniform(20, 40)}, "masonry": {"strength": 3}}
    result, image = (gs.solve(random_arch(seed, mirrored).replace(**tables)) for mirrored in (False, True))
    assert_alike(result, image)
    assert image.verdict.part == OTHER_SIDE.get(result.verdict.part, result.verdict.part)


def random_arcade(seed, mirrored):
    """Spans of unlike size, weight, level and load."""
    random, spans = np.random.default_rng(seed), []
    for _ in range(2 + seed % 3):
        span, place = random.uniform(3, 6), random.uniform(0.2, 0.8)
        ring = {"shape": "segmental", "span": span, "rise": span * random.uniform(0.15, 0.35), "thickness": 0.45}
        load = {"type": "point", "x": span * (1 - place if mirrored else place), "value": random.uniform(1, 25)}
        ring["unit_weight"] = random.uniform(12, 26)
        fill = {"top": ring["rise"] + 0.7, "unit_weight": random.uniform(8, 18)}
        spans.append({"arch": ring, "load": [load], "fill": [fill], "level": random.uniform(0, 1.5) * (seed % 2)})
    count = len(spans) + (1 if seed % 4 > 1 else -1)
    piers = [{"thickness": random.uniform(0.95, 2), "height": random.uniform(2, 5)} for _ in range(count)]
    order = -1 if mirrored else 1
    return gs.ArcadeModel(span=spans[::order], pier=piers[::order], masonry={"strength": 3})


@pytest.mark.parametrize("seed", range(12))
def test_an_arcade(seed):
    result, image = (gs.solve(random_arcade(seed, mirrored)) for mirrored in (False, True))
    assert_alike(result, image)
    last = len(result.lines)
    mirrored = [(part.kind, (last if part.kind == "pier" else last + 1) - part.label) for part in image.verdict.parts]
    assert sorted(mirrored) == [(part.kind, part.label) for part in result.verdict.parts]
