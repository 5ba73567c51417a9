"""The package against the plain solver on a few seeds of each kind, and that solver against closed forms."""

import math

import pytest
from pytest import approx

from . import vaults
from .compare import solve, stands
from .statics import GROUND, Bodies, Program
from .trials import TRIALS

SEEDS = {"arch": 5, "arcade": 3, "rings": 2, "floor": 2, "stones": 4, "dome": 3, "bay": 2, "lines": 3, "train": 1}


@pytest.mark.parametrize(("kind", "seed"), [(kind, seed) for kind in TRIALS for seed in range(SEEDS[kind])])
@pytest.mark.slow
def test_the_package_agrees_near_the_limit(kind, seed):
    outcome = TRIALS[kind](seed)
    assert outcome.compared and not outcome.differences


def block(friction_angle, strength=None):
    """1 m wide and 4 m high, so 80 kN."""
    bodies = Bodies(strength)
    stone = bodies.stone([(0, 0), (1, 0), (1, 4), (0, 4)], 20)
    bodies.joint(GROUND, stone, (0, 0), (1, 0), friction_angle, 1)
    return Program(bodies)


@pytest.mark.parametrize(
    ("friction_angle", "strength", "tilt"),
    [(35, None, 1 / 4), (10, None, math.tan(math.radians(10))), (35, 0.32, (1 / 2 - 2 * 80 / (3 * 320)) / 2)],
)
def test_a_block_tips_slides_or_crushes(friction_angle, strength, tilt):
    assert block(friction_angle, strength).greatest({"dead": 1}, {"tilt": 1}) == approx(tilt, rel=5e-3)


@pytest.mark.parametrize("share", [0.106, 0.109])
def test_a_semicircle_needs_the_thickness_of_milankovitch(share):
    arch = {"shape": "semicircular", "span": 2 - share, "thickness": share, "unit_weight": 20, "voussoirs": 60}
    assert stands(vaults.arch({"arch": arch})) == (share > 0.1075)


def test_a_rounding_error_in_a_light_contact_does_not_crush_three_rings():
    """One contact between the rings carries 0.13 kN at its very edge."""
    arch = {"shape": "segmental", "span": 4.308, "rise": 0.862, "thickness": 0.349, "unit_weight": 20.259}
    wall = {"height": 2.146, "thickness": [[-2.146, 1.827], [-0.469, 1.827], [-0.469, 1.378]], "top": 1.813}
    model = {
        "arch": arch | {"voussoirs": 10, "rings": 3, "width": 1.364},
        "masonry": {"strength": 1.5},
        "abutment": {"right": wall},
        "load": [
            {"type": "point", "x": 2.212, "value": 21.74, "case": "dead"},
            {"type": "uniform", "value": 3.06, "case": "dead", "to": 3.349},
        ],
        "fill": [{"top": 0.965, "unit_weight": 19.312}],
        "earth_pressure": {"passive": 1.19},
    }
    assert stands(vaults.arch(model), ease=0.99)
    assert [check.verdict for check in solve("rings", model).checks if check.name == "contact stress"] == ["pass"]
