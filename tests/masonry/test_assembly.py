"""Limits contact by contact, and struts, on blocks whose answers have closed forms."""

import math
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import graphostatik as gs
from graphostatik.geometry.joint_row import JointRow
from graphostatik.masonry.assembly import searches
from graphostatik.masonry.assembly.assembly import Assembly, Bar
from graphostatik.masonry.assembly.motion import Motion
from graphostatik.masonry.assembly.programs import ContactLimits, LoadedAssembly
from graphostatik.masonry.structure import Material

WEIGHT = 10.0  # kN, of each block
STRUT_HEIGHT = 1.5  # m


def stack(count=1, **fields):
    """Blocks of 1 by 2 m, 1 m wide, one on another around x = 0. Contact i lies under block i."""
    beds = 2.0 * np.arange(count)
    left, right = (np.column_stack([np.full(count, x), beds]) for x in (-0.5, 0.5))
    return Assembly(
        centres=np.column_stack([0 * beds, beds + 1]),
        sizes=np.full(count, 1.5),
        joints=JointRow(np.arange(1.0, count + 1), left, right),
        pairs=np.array([(i, i - 1 if i else count) for i in range(count)]),
        material=Material(1.0, 30.0),
        **fields,
    )


def wrenches(assembly, sideways=0.0, down=0.0):
    """These forces in kN at each block's centre."""
    return np.array([(sideways, -down, -y * sideways) for y in assembly.centres[:, 1]])


def loaded(assembly, sideways=0.0):
    return LoadedAssembly(assembly, wrenches(assembly, sideways, WEIGHT))


def strut(limit, side=1, height=STRUT_HEIGHT, stones=(0, 1)):
    """A level strut from the face of a block. The stones (0, 1) are a single block and the ground."""
    return Bar(stones, np.array([(0.5 * side, height), (2.0 * side, height)]), -limit, 0.0)


def collapse(assembly, limits):
    """The force at each centre that topples or slides the blocks: by statics, and by virtual work. Then its state."""
    base, growing = loaded(assembly), wrenches(assembly, sideways=1.0)
    limit = searches.collapse(base, growing, limits)
    calm = searches.relaxed(base, growing, limits, limit)
    work = Motion(assembly, calm.motions).work(base.loads, growing, limits)
    return limit.value, work.factor, base.bearing(calm.solution, base.loads + calm.value * growing)


def shown(block, limits):
    return searches.shown(block, limits, searches.violation(block, limits).solution)


@pytest.mark.parametrize(("roughness", "force"), [((0.5, 1), 0.5), ((1, 0.25), 0.25), (0.8, 0.8)])
def test_a_stack_slides_on_its_smoothest_bed(roughness, force):
    """With a friction of 0.1, each block's 10 kN hold 1 kN times the roughness."""
    assembly, limits = stack(2, roughness=np.array(roughness)), ContactLimits(friction=0.1)
    assert collapse(assembly, limits)[:2] == approx((force, force), rel=2 * searches.RELAXING)


def test_gilbert_s_bounds_follow_the_roughness():
    assembly, limits = stack(2, roughness=np.array([1, 0.25])), ContactLimits(friction=0.1)
    base, growing = loaded(assembly), wrenches(assembly, sideways=1.0)
    start = searches.collapse(base, growing, limits)._replace(value=math.inf)  # so that any turn is lower
    lowest, bounded = searches.without_dilatancy(base, growing, limits, start)
    assert bounded.shears == approx([0.1 * 2 * WEIGHT, 0.025 * WEIGHT])
    assert lowest.value == approx(0.25, rel=1e-4)


@pytest.mark.parametrize("roughness", [0.02, 0.5, 40])
def test_the_least_friction_is_that_of_the_reference(roughness):
    block = loaded(stack(2, roughness=np.array([100, roughness])), sideways=1.0)
    assert searches.least_friction(block, ContactLimits(), 100).value == approx(0.1 / roughness, rel=2e-5)


@pytest.mark.parametrize(("zones", "force"), [((1 / 3, np.inf), 5 / 6), ((np.inf, 0.1), 0.5), ((2, 2), 2.5)])
def test_a_stack_tips_where_its_resultant_leaves_a_zone(zones, force):
    """Under H at each centre, e is H/5 in the lower bed and H/10 in the upper one."""
    assert collapse(stack(2), ContactLimits(zones=np.array(zones)))[0] == approx(force, rel=1e-6)


def test_the_narrowest_share_respects_the_zones():
    """A strut from the upper block at 2.5 m relieves both beds, until the lower one reaches its zone on the far side.

    With H = 1 and the push P, the beds have e = (4 − 2.5 P)/20 and (1 − 0.5 P)/10. These are opposite at P = 12/7.
    A lower zone of 0.01 stops P at 1.64.
    """
    block = loaded(stack(2, struts=(strut(100, height=2.5, stones=(1, 2)),)), sideways=1.0)
    assert searches.narrowest(block, ContactLimits(), 1e-3, 1).value == approx(1 / 35, rel=1e-4)
    zoned = ContactLimits(zones=np.array([0.01, np.inf]))
    assert searches.narrowest(block, zoned, 1e-3, 1).value == approx(0.036, rel=1e-4)


@pytest.mark.parametrize(("strength", "force"), [((0.05, np.inf), 1.5), ((np.inf, 0.0125), 1), ((np.inf,) * 2, 2.5)])
def test_only_contacts_with_a_strength_crush(strength, force):
    """A block of stress leaves e = (1 − N/C)/2, where C is 50 kN in the lower bed or 12.5 kN in the upper one."""
    assert collapse(stack(2), ContactLimits(strength=np.array(strength)))[:2] == approx((force, force), rel=1e-3)


@pytest.mark.parametrize(("e", "peak"), [(0.1, 0.01 * 1.6), (0.3, 0.02 / (3 * 0.2))])
def test_the_peak_law_is_a_trapezium_or_a_triangle_of_stress(e, peak):
    """σ = N (1 + 6e) inside the middle third of a bed of 1 m², and 2N / 3(1/2 − e) outside it."""
    assert collapse(stack(), ContactLimits(strength=peak, law="peak"))[0] == approx(e * WEIGHT, rel=1e-6)
    assert searches.least_stress(loaded(stack(), e * WEIGHT), ContactLimits()).value == approx(peak, rel=1e-6)


@pytest.mark.parametrize(
    ("friction", "force"), [(None, WEIGHT / 2 + 2 * STRUT_HEIGHT), (0.2, 0.2 * WEIGHT + 2)], ids=["tips", "slides"]
)
def test_a_strut_ahead_adds_its_limit_and_one_behind_adds_nothing(friction, force):
    assembly = stack(struts=(strut(2), strut(50, side=-1)))
    by_statics, by_work, state = collapse(assembly, ContactLimits(friction=friction))
    assert (by_statics, by_work) == approx((force, force), rel=1e-3)
    assert state.pushes == approx([2, 0], abs=1e-4)
    assert state.residual < 1e-6


def test_a_collapse_uses_no_more_of_a_strut_than_it_needs():
    """The upper block tips at H = 5. The lower bed then has 4 H − 1.5 P ≤ 10 kNm."""
    by_statics, by_work, state = collapse(stack(2, struts=(strut(15, stones=(0, 2)),)), ContactLimits())
    assert (by_statics, by_work) == approx((5, 5), rel=1e-3)
    assert state.pushes == approx([10 / STRUT_HEIGHT], rel=1e-3)


@pytest.mark.parametrize("limit", [4, math.inf])
@pytest.mark.parametrize(("sideways", "push"), [(4, 0), (8, 2)])
def test_the_state_that_is_shown_pushes_as_little_as_it_can(limit, sideways, push):
    state = shown(loaded(stack(struts=(strut(limit),)), sideways), ContactLimits())
    assert state.pushes == approx([push], abs=1e-5)
    assert state.residual < 1e-6


def test_a_block_falls_if_its_strut_is_too_weak():
    assert [searches.holds(loaded(stack(struts=(strut(P),)), 8), ContactLimits()) for P in (1.99, 2.01)] == [
        False,
        True,
    ]


def test_pulls_are_of_the_ties_and_pushes_of_the_struts():
    """8 kN need 3 kNm of help. The tie gives all of its 1 kN at 1.5 m, before the strut gives the rest."""
    tie = strut(0, side=-1)._replace(low=0.0, high=1.0)
    state = shown(loaded(stack(ties=(tie,), struts=(strut(4),)), 8), ContactLimits())
    assert (*state.pulls, *state.pushes) == approx((1, 1), abs=1e-5)
    assert state.residual < 1e-6
    assert replace(state, pushes=np.zeros(1)).residual == approx(1 / math.hypot(WEIGHT, 6), rel=1e-4)


def test_a_strut_between_two_stones_hands_its_push_on():
    """Of two blocks side by side only the left one is pushed, and both tip: H = 2 · 5 kNm / 1 m."""
    one = stack()
    assembly = replace(
        stack(2, struts=(strut(20)._replace(ends=np.array([(0.5, 1.5), (2.5, 1.5)])),)),
        centres=np.array([(0.0, 1.0), (3.0, 1.0)]),
        joints=JointRow(np.array([1.0, 2.0]), np.array([(-0.5, 0), (2.5, 0)]), np.array([(0.5, 0), (3.5, 0)])),
        pairs=np.array([(0, 2), (1, 2)]),
    )
    base = LoadedAssembly(assembly, np.array([(0, -WEIGHT, 0), (0, -WEIGHT, -3 * WEIGHT)]))
    limit = searches.collapse(base, np.vstack([wrenches(one, sideways=1.0), np.zeros(3)]), ContactLimits())
    assert limit.value == approx(10, rel=1e-6)
    assert base.bearing(limit.solution).pushes == approx([5 / STRUT_HEIGHT], rel=1e-5)


def test_the_least_stress_counts_on_a_strut_up_to_its_limit():
    """The strut leaves e = (6 − 2 · 1.5)/10 = 0.3 m."""
    least = searches.least_stress(loaded(stack(struts=(strut(2),)), 6), ContactLimits())
    assert least.value == approx(0.02 / (3 * 0.2), rel=1e-6)


def test_an_extreme_state_leaves_a_needless_strut_idle():
    block = loaded(stack(struts=(strut(4),)), 4)
    least = searches.extreme(block, ContactLimits(), np.array([(1.0, 0.0)]))
    assert least.value == approx(WEIGHT)
    assert block.bearing(least.solution).pushes == approx([0], abs=1e-3)


def test_the_same_program_gives_the_same_digits():
    first, second = (collapse(stack(5), ContactLimits(friction=0.3, strength=0.2))[2] for _ in range(2))
    assert first.in_the_contacts.tobytes() == second.in_the_contacts.tobytes()


@pytest.mark.parametrize(
    ("example", "loaded_too"), [("semicircle", []), ("hemisphere", []), ("gateway", ["clarabel", "scipy"])]
)
@pytest.mark.slow
def test_only_stones_load_clarabel_and_scipy(example, loaded_too, tmp_path):
    model = Path(gs.__file__).parent / "examples" / f"{example}.toml"
    command = [sys.executable, "-X", "importtime", "-m", "graphostatik", "draw", model, "-o", tmp_path / "plate.svg"]
    run = subprocess.run(command, capture_output=True, text=True, check=True)
    packages = {line.rpartition("|")[2].strip().partition(".")[0] for line in run.stderr.splitlines()}
    assert sorted(packages & {"clarabel", "scipy"}) == loaded_too


@pytest.mark.parametrize(("share", "block"), [(1.0, 0.25), (0.5, 0.25), (0.8, 0.5)])
def test_virtual_work_knows_whether_the_zone_or_the_strength_governs(share, block):
    """The weight needs this share of the bed as its `block` of stress. The lesser lever arm counts."""
    statics, work, _ = collapse(stack(), ContactLimits(share, strength=WEIGHT / block / 1000))
    assert statics == approx(WEIGHT * min(share, 1 - block) / 2, rel=1e-4)
    assert work == approx(statics, rel=1e-3)
