"""The one equilibrium, on stones, ties and lunes, against closed forms and separately computed figures."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from stones import DRY, arch_of_stones, block, contact, lune, stone

from graphostatik.masonry.limits import Limits, Zone
from graphostatik.masonry.mechanism import collapse_of
from graphostatik.masonry.search import GREATEST, LEAST, Search
from graphostatik.masonry.structure import BoundedForce, Effect, Part, Structure, wrench


def collapse(structure, **limits):
    """The factor by statics, which virtual work must confirm."""
    state = Search(structure).collapse(Limits(**limits))
    assert collapse_of(state, Limits(**limits)).factor == approx(state.growth, rel=1e-4)
    return state.growth


@pytest.mark.parametrize("towards", [1, -1])
@pytest.mark.parametrize(
    ("material", "limits", "factor"),
    [
        (DRY, {}, 1 / 2.5),
        (DRY, {"share": 1 / 3}, 1 / 7.5),
        (DRY._replace(friction_angle=math.degrees(math.atan(0.3))), {"sliding": True}, 0.3),
        (DRY._replace(friction_angle=math.degrees(math.atan(0.3))), {}, 1 / 2.5),
        (DRY._replace(strength=0.5), {"crushing": True}, (1 - 50 / 500) / 2.5),
        (DRY._replace(strength=0.5, width=0.5), {"crushing": True}, (1 - 50 / 250) / 2.5),
        (DRY, {"crushing": True}, 1 / 2.5),
    ],
)
def test_a_block_tips_slides_or_crushes(material, limits, factor, towards):
    assert collapse(Structure([block(material=material, x=7, towards=towards)]), **limits) == approx(factor, rel=1e-6)


def test_a_block_turns_about_its_toe():
    bed = block(x=3)
    found = collapse_of(Search(Structure([bed])).collapse(), Limits())
    assert found.members[bed].hinges[0] == approx([4, 0])
    shift_x, shift_y, turn = found.nodes[bed.start]
    assert (shift_x, shift_y + 4 * turn) == approx((0, 0), abs=1e-12)
    assert -turn * 1.25 * 50 == approx(1)  # the growing load does unit work


@pytest.mark.parametrize(("pier", "factor"), [(None, 0.2377), ((1, 3), 0.1381)])
def test_an_arch_of_twelve_stones_tilts(pier, factor):
    assert collapse(arch_of_stones(pier=pier)) == approx(factor, abs=5e-5)


def test_a_stone_on_two_others_lifts_off_one():
    """Two posts and a lintel rock together, as if all weight stood on one post (Makris and Vassiliou)."""
    posts = [block(width=0.5, height=2, x=x) for x in (0, 3)]
    lintel = stone([(0, 2), (3.5, 2), (3.5, 2.4), (0, 2.4)])
    tops = [contact((x, 2), (x + 0.5, 2), lintel, post.start) for x, post in zip((0, 3), posts, strict=True)]
    assert collapse(Structure([*posts, *tops])) == approx(0.5 / 2)


def test_a_contact_without_force_opens_freely():
    """A block tips away from the wall that it touches."""
    bed = block()
    wall = contact((0, 2), (0, 2.5), None, bed.start, DRY._replace(friction_angle=20.0))
    assert collapse(Structure([bed, wall]), sliding=True) == approx(0.4, rel=1e-6)


@pytest.mark.parametrize(("low", "high"), [(0, 4), (1, 2), (3, 3)])
def test_a_tie_holds_a_block_back_with_its_greatest_force(low, high):
    bed = block()
    tie = BoundedForce(Part("tie"), [Effect(bed.start, wrench(np.array([0, 2]), np.array([-1, 0])))], low, high)
    assert collapse(Structure([bed], [tie])) == approx((50 * 0.5 + high * 2) / (50 * 1.25))
    assert Search(Structure([bed], [tie])).collapse().forces[tie] == approx(high)


@pytest.mark.parametrize("on_the_joint", [False, True])
def test_a_prop_pushes_a_block_over_with_its_least_force(on_the_joint):
    bed = block()
    push = Effect(bed if on_the_joint else bed.start, wrench(np.array([0, 2]), np.array([1, 0])))
    assert collapse(Structure([bed], [BoundedForce(Part("prop"), [push], low=3)])) == approx((25 - 3 * 2) / 62.5)


def test_a_tie_without_limit_never_lets_go():
    bed = block()
    tie = BoundedForce(Part("tie"), [Effect(bed.start, wrench(np.array([0, 1.25]), np.array([-1, 0])))])
    assert Search(Structure([bed], [tie])).collapse() == "unbounded"


def test_a_stone_that_overhangs_has_no_state():
    leaning = stone([(0, 0), (1, 0), (3, 2), (2, 2)])  # its centroid lies 1 m from the middle of its bed
    search = Search(Structure([contact((0, 0), (1, 0), leaning, None)]))
    assert search.extreme(LEAST) == "none"
    assert search.least_stress() == "none"
    assert search.safest().share == approx(2)


def test_lunes_of_growing_width():
    structure, weight = lune(0.1)
    thrusts = [Search(structure).extreme(sign).reaction[0] / weight for sign in (LEAST, GREATEST)]
    assert thrusts == approx([0.1946, 0.2772], abs=5e-5)
    assert Search(lune(0.04284)[0]).safest().share == approx(1, abs=2e-4)


def test_the_least_stress_shares_a_load_by_the_areas_of_two_beds():
    """A lintel whose centroid lies over the centroid of its beds can press them evenly, and no state does better."""
    lintel = stone([(0, 0), (4, 0), (4, 1), (0, 1)])
    beds = [
        contact((0.5, 0), (1.5, 0), lintel, None, DRY._replace(width=2.0)),
        contact((3.5, 0), (4.5, 0), lintel, None),
    ]
    state = Search(Structure(beds)).least_stress()
    assert [line.stress[0] for line in state.lines] == approx([80 / 3000] * 2, rel=1e-5)


def test_a_zone_holds_only_at_its_own_joints():
    structure = arch_of_stones(pier=(1, 3))
    zones = tuple(Zone(bed, 0.8, (0,)) for bed in structure.members[-2:])
    state = Search(structure).collapse(Limits(zones=zones))
    assert max(line.band for line in state.lines[-2:]) == approx(0.8)
    assert max(line.band for line in state.lines[:-2]) == approx(1)


def test_a_member_that_is_moved_keeps_its_forces():
    (member,), way = lune(0.1, 200)[0].members, np.array([30.0, -4.0])
    member = replace(
        member, growing=member.loads[:, [1, 0, 2]] * [-1, 0, 0] + np.outer(member.loads[:, 1], [0, 0, 0.5])
    )
    here, there = (Search(Structure([placed])).collapse() for placed in (member, member.placed(way)))
    assert there.growth == approx(here.growth)
    assert there.lines[0].points == approx(here.lines[0].points + way, abs=1e-6)
