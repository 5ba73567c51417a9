"""Mechanisms at collapse, against the kinematics of rigid blocks and virtual work by hand."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from stones import DRY, block, contact, courses, force, on_walls, parabola, rough, wall, with_point_load

from graphostatik.masonry.limits import Limits, Zone
from graphostatik.masonry.mechanism import Mechanism, RigidBody, collapse_of
from graphostatik.masonry.releases import releases_of
from graphostatik.masonry.search import Search
from graphostatik.masonry.structure import BoundedForce, Effect, Node, Part, Structure


def collapse(structure, **limits):
    """By virtual work, which statics must confirm."""
    state = Search(structure).collapse(Limits(**limits))
    found = collapse_of(state, Limits(**limits))
    assert found.factor == approx(state.growth, rel=1e-5)
    return found


def tower(material):
    """Courses 1 m thick at y = 4, 3 … 0, under a head of 100 kN that a growing load of 1 kN pushes at y = 4."""
    shaft = wall(7, 4, 4, 1.0, 100, Part("pier"), material)
    return replace(shaft, start=Node(shaft.start.load, force(7, 4, right=1)))


def test_a_block_turns_about_its_centre():
    """A turn by 0.5 about (3, 2) moves the origin by (1, −1.5), if it is small."""
    small = RigidBody(0, 1, turn=0.5, shift=np.array([1, -1.5]))
    assert small.centre == approx([3, 2])
    assert small.velocity(np.array([[3.0, 2], [5, 2]])) == approx(np.array([[0, 0], [0, 1]]))
    assert RigidBody(0, 1, turn=0, shift=np.array([1, -1.5])).centre is None


def test_a_finite_turn_keeps_a_block_s_shape():
    turned = RigidBody(0, 1, turn=math.atan2(3, 4), shift=np.array([1, 2]))
    assert turned.moved(np.array([[5.0, 0], [0, 10]])) == approx(np.array([[5, 5], [-5, 10]]))


def test_virtual_work_sets_lifting_and_crushing_against_driving():
    assert Mechanism((), {}, lifting=(5, -1), driving=(1.5, 0.5), crushing=2).factor == 3
    assert Mechanism((), {}).factor is None


def test_an_arch_collapses_on_four_hinges_and_its_middle_block_turns_where_the_lines_through_them_meet():
    """The axis lies at 2.4 m at the third points. The lines y = 1.4 x − 0.2 and y = 6.2 − x meet at x = 8/3.

    The unit load sinks by 1 at x = 2, so the turns are −1/2 and 1 / (2/3), and the hinge at x = 4 rises by 2.
    """
    ring = with_point_load(parabola(2.7, count=4), 1)
    found = collapse(Structure([ring])).members[ring]
    assert list(found.hinges) == [0, 1, 2, 3]
    assert np.array(list(found.hinges.values())) == approx(np.array([[0, -0.2], [2, 2.6], [4, 2.2], [6, 0.2]]))
    assert [(own.first, own.last) for own in found.blocks] == [(0, 1), (1, 2), (2, 3)]
    centres = np.array([own.centre for own in found.blocks])
    assert centres == approx(np.array([[0, -0.2], [8 / 3, 6.2 - 8 / 3], [6, 0.2]]))
    assert [own.turn for own in found.blocks] == approx([-0.5, 1.5, -1])
    assert found.lifting == approx([20 * -0.5, 20 * 0.5, 20 * 1])
    assert found.driving == approx([1, 0, 0])
    assert (found.factor, found.crushing, found.slides) == (approx(20), 0, ())


@pytest.mark.parametrize(("size", "load"), [(1e-9, 10), (1e9, 10), (1, 1e-9), (1, 1e12)])
def test_the_size_of_the_loads_does_not_change_a_mechanism(size, load):
    ring = with_point_load(parabola(2.7, count=4, load=load), 1, size)
    found = collapse(Structure([ring]))
    assert found.factor * size / load == approx(2)
    assert [own.turn * size for own in found.members[ring].blocks] == approx([-0.5, 1.5, -1])


def test_hinges_lie_at_the_edge_of_the_zone_that_the_line_keeps_to():
    shaft = tower(DRY)
    found = collapse(Structure([shaft]), share=1 / 3)
    assert found.members[shaft].hinges == {4: approx([7 + 1 / 6, 0])}
    assert found.factor == approx(100 / 6 / 4)


def test_a_crushing_hinge_turns_about_the_inner_end_of_its_stress_block():
    """The block is 100 / 500 m deep. The turn of 1/4 lifts the head by 0.3 / 4 and sinks the block by 0.1 / 4."""
    shaft = tower(DRY._replace(strength=0.25, width=2.0))
    found = collapse(Structure([shaft]), crushing=True)
    assert found.members[shaft].hinges == {4: approx([7.3, 0])}
    assert (found.members[shaft].crushing, found.factor) == approx((100 * 0.1 / 4, 100 * 0.4 / 4))
    (whole,) = found.members[shaft].blocks
    assert (whole.turn, *whole.centre) == approx((-1 / 4, 7.3, 0))


def test_a_hinge_does_not_crush_where_the_zone_leaves_room_for_its_stress_block():
    shaft = tower(DRY._replace(strength=0.5))
    found = collapse(Structure([shaft]), share=0.5, crushing=True).members[shaft]
    assert (found.hinges, found.crushing) == ({4: approx([7.25, 0])}, 0)


def test_a_hinge_crushes_where_its_stress_block_needs_more_room_than_the_zone_leaves():
    shaft = tower(DRY._replace(strength=0.4))
    assert collapse(Structure([shaft]), share=0.8, crushing=True).members[shaft].hinges == {4: approx([7.25, 0])}


def test_a_flat_arch_crushes_on_three_hinges_in_a_row():
    """Each block fills half of its joint, and M = f b d² / 4."""
    ring = parabola(0, material=DRY._replace(strength=3.0))
    ring = replace(ring, growing=ring.loads / 10)
    found = collapse(Structure([ring]), crushing=True).members[ring]
    assert found.hinges == {joint: approx([joint / 2, 0], abs=1e-3) for joint in (0, 6, 12)}
    assert (10 + found.factor) * 6**2 / 8 == approx(3000 * 0.4**2 / 4, rel=1e-5)


def test_a_tower_slides_on_its_smoothest_course_and_rides_up_by_the_angle_of_friction():
    shaft = tower(rough(np.array([0.5, 0.5, 0.1, 0.5, 0.5])))
    found = collapse(Structure([shaft]), sliding=True)
    upper, lower = found.members[shaft].blocks
    assert (found.factor, found.members[shaft].slides, found.members[shaft].hinges) == (approx(10), (2,), {})
    assert (upper.first, upper.last, upper.turn, *upper.shift) == approx((0, 2, 0, 1, 0.1))
    assert (lower.first, lower.last, lower.turn, *lower.shift) == (2, 4, 0, 0, 0)


@pytest.mark.parametrize("towards", [1, -1])
def test_a_stone_slides_the_way_that_it_is_pushed_wherever_its_line_lies(towards):
    bed = block(material=rough(0.1))
    bed = replace(bed, start=Node(force(0.8, 1, up=-50), force(0, 1, right=towards)))
    found = collapse(Structure([bed]), sliding=True)
    assert (found.factor, found.members[bed].slides) == (approx(5), (0,))
    assert found.nodes[bed.start] == approx([towards, 0.1, 0])


def test_two_neighbouring_joints_that_slip_together_count_as_one():
    """A guide lets the head of 100 kN move only by (1, 0.2): half on a joint with μ = 0.3, half on one with 0.1.

    The stone of 200 kN between them moves by (0.5, 0.05), and has half as much growing load as the head.
    """
    friction, below = np.array([9, 0.3, 0.1, 9, 9]), np.arange(5)[:, None] >= 2
    shaft = wall(7, 4, 4, 20.0, 100, Part("pier"), rough(friction))
    head = Node(shaft.start.load, force(7, 4, right=1))
    shaft = replace(shaft, start=head, loads=below * force(7, 2, up=-200), growing=below * force(7, 2, right=0.5))
    guide = BoundedForce(Part("guide"), [Effect(head, force(7, 4, 0.2, -1))], low=-math.inf)
    found = collapse(Structure([shaft], [guide]), sliding=True)
    assert found.factor == approx((100 * 0.2 + 200 * 0.05) / 1.25)
    mechanism = found.members[shaft]
    assert [(own.first, own.last) for own in mechanism.blocks] == [(0, 2), (2, 4)]
    assert (*mechanism.lifting, *mechanism.driving) == approx((200 * 0.05 / 1.25, 0, 0.25 / 1.25, 0))
    assert mechanism.slides == (2,)


def test_a_slip_on_the_last_course_but_one_is_reported():
    shaft = tower(rough(np.array([0.5, 0.5, 0.5, 0.1, 0.5])))
    assert collapse(Structure([shaft]), sliding=True).members[shaft].slides == (3,)


def test_a_joint_at_its_angle_of_friction_does_not_slide_unless_sliding_counts():
    shaft = tower(rough(np.array([0.5, 0.5, 0.01, 0.5, 0.5])))
    found = collapse(Structure([shaft])).members[shaft]
    assert (list(found.hinges), found.slides, len(found.blocks)) == ([4], (), 1)


def test_a_tower_without_weight_is_held_by_its_tie_alone():
    shaft = replace(tower(DRY), start=Node(force(7, 4), force(7, 4, right=1)), carried=0)
    tie = BoundedForce(Part("tie"), [Effect(shaft.start, force(7, 4, up=-1))], high=40)
    assert collapse(Structure([shaft], [tie])).factor == approx(40 * 0.5 / 4)


def test_an_arch_under_a_growing_load_overturns_the_thinner_of_its_walls():
    """The line runs through the crown's extrados, the right springing's intrados and the right wall's toe.

    On the left it starts at the intrados too. So 1.9 H = 45 + 1.5 P and 1.8 H = 0.5 (100 + P/2).
    """
    structure = on_walls(with_point_load(parabola(1.5, count=3), 1), (3, 1))
    _, load = np.linalg.solve([[1.9, -1.5], [1.8, -0.25]], [45, 50])
    found = collapse(structure)
    ring, left, right = (found.members[member] for member in structure.members)
    assert (list(ring.hinges), left.hinges, right.hinges) == ([0, 1, 2], {}, {4: approx([6.5, -2])})
    assert found.factor == approx(load)
    assert found.nodes[structure.members[1].start] == approx(0)
    assert right.blocks[0].centre == approx([6.5, -2])


@pytest.mark.parametrize("on_the_walls", [False, True])
def test_a_tie_that_yields_adds_its_force_to_what_the_wall_resists(on_the_walls):
    """As above, with 1.8 H − 2 · 5 = 0.5 (100 + P/2)."""
    structure = on_walls(with_point_load(parabola(1.5, count=3), 1), (3, 1), tie=(0, 5))
    if on_the_walls:
        (tie,) = structure.forces
        pulls = [own._replace(on=wall) for own, wall in zip(tie.effects, structure.members[1:], strict=True)]
        structure = replace(structure, forces=[replace(tie, effects=pulls)])
    assert collapse(structure).factor == approx(np.linalg.solve([[1.9, -1.5], [1.8, -0.25]], [45, 60])[1])


def test_a_lintel_on_two_heavy_posts_rocks_at_their_slenderness():
    """Whatever the weights, it is the posts' thickness over their height (Makris and Vassiliou)."""
    lintel, posts = Node(force(1.5, 2.2, up=-30), force(1.5, 2.2, right=30)), []
    for x in (0, 3):
        lengths = np.linspace(0, 2, 5)
        loads = np.array([force(x, 2 - length / 2, up=-10 * length) for length in lengths])
        growing = np.array([force(x, 2 - length / 2, right=10 * length) for length in lengths])
        posts.append(replace(wall(x, 2, 2, 0.5, 15, Part("pier", x)), start=lintel, loads=loads, growing=growing))
    found = collapse(Structure(posts))
    assert found.factor == approx(0.5 / 2)
    assert found.members[posts[1]].hinges == {0: approx([2.75, 2]), 4: approx([3.25, 0])}


def test_each_of_two_bounded_forces_does_its_own_work():
    bed = block()
    tie = BoundedForce(Part("tie"), [Effect(bed.start, force(0, 2, right=-1))], 1, 4)
    prop = BoundedForce(Part("prop"), [Effect(bed.start, force(0, 1, right=1))], 3, 9)
    assert collapse(Structure([bed], [tie, prop])).factor == approx((25 + 4 * 2 - 3 * 1) / 62.5)


def test_a_block_takes_the_way_that_a_rigid_tie_leaves_it():
    """It would slide at 0.1, but a tie without limit at its foot holds it until it tips."""
    bed = block(material=rough(0.1))
    tie = BoundedForce(Part("tie"), [Effect(bed.start, force(0, 0, right=-1))])
    assert collapse(Structure([bed], [tie]), sliding=True).factor == approx(0.4)


def test_a_state_short_of_collapse_has_no_mechanism():
    search = Search(Structure([with_point_load(parabola(1.5), 3)]))
    assert collapse_of(search.safest().state, Limits()) is None  # no hinge
    assert collapse_of(search.extreme(1), Limits()) is None  # three hinges


def test_a_joint_without_force_may_open_about_either_edge_and_slide_either_way():
    line = courses([100, 0], friction_angle=45)
    hinges = list(releases_of(line, Limits()))
    assert sorted(tuple(own.hinge) for own in hinges) == [approx((4.7, 2)), approx((5.3, 2))]
    for own in hinges:  # the course below drops away from the middle of the joint
        assert RigidBody(0, 0, own.motion[2], own.motion[:2]).velocity(np.array([5.0, 2]))[1] < 0
    slips = [own for own in releases_of(line, Limits(sliding=True)) if own.hinge is None]
    assert sorted(own.motion.tolist() for own in slips) == [approx([-1, -1, 0]), approx([1, -1, 0])]
    assert {own.joint for own in (*hinges, *slips)} == {1}


def test_a_stone_beside_the_one_that_tips_stays_where_it_is():
    slender, squat = block(), block(width=2, height=1, x=-2)
    between = contact((0, 0.5), (0, 1), squat.start, slender.start, rough(0.3))
    found = collapse(Structure([slender, squat, between]), sliding=True)
    assert (found.factor, found.members[squat].hinges) == (approx(0.4), {})
    assert found.nodes[squat.start] == approx(0)


def test_a_hinge_forms_at_the_edge_of_a_zone_of_its_own():
    shaft = tower(DRY)
    limits = Limits(zones=(Zone(shaft, 1 / 3, (4,)),))
    assert collapse_of(Search(Structure([shaft])).collapse(limits), limits).factor == approx(100 / 6 / 4)


@pytest.mark.parametrize("joints", [None, (1, 4)])
def test_a_zone_opens_only_where_the_line_touches_it(joints):
    shaft = tower(DRY)
    limits = Limits(zones=(Zone(shaft, 1 / 3, joints),))
    (line,) = Search(Structure([shaft])).collapse(limits).lines
    (release,) = releases_of(line, limits)
    assert (release.joint, release.hinge) == (4, approx(shaft.joints.at(1 / 6)[4]))
