"""The searches and their limits, on strips with upright joints. See `stones.strip`: H = 45 kNm / the line's rise."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import minimize
from stones import DRY, block, contact, force, gable, on_walls, parabola, rough, stone, strip, with_point_load

from graphostatik.errors import GraphostatikError
from graphostatik.geometry.ring import Ring
from graphostatik.masonry.equilibrium import State
from graphostatik.masonry.limits import Limits, Zone
from graphostatik.masonry.lines import least_squares, through
from graphostatik.masonry.search import GREATEST, LEAST, Search
from graphostatik.masonry.structure import BoundedForce, Effect, Part, Structure


def alone(member, **more):
    return Search(Structure([member], **more))


def thrusts(search, **limits):
    states = (search.extreme(sign, Limits(**limits)) for sign in (LEAST, GREATEST))
    return [state if isinstance(state, str) else state.reaction[0] for state in states]


@pytest.mark.parametrize("share", [1, 1 / 3])
def test_the_extreme_lines_rise_by_the_zone_s_depth_more_or_less_than_the_axis(share):
    search = alone(parabola(1.5, x=20))
    assert thrusts(search, share=share) == approx([45 / (1.5 + 0.4 * share), 45 / (1.5 - 0.4 * share)])


@pytest.mark.parametrize(("length", "load"), [(1e-3, 1e-6), (1e3, 1e6), (1e-3, 1e6), (1e3, 1e-9)])
def test_the_size_of_a_structure_and_of_its_loads_costs_no_accuracy(length, load):
    ring = gable(1.2 * length, span=6 * length, depth=0.4 * length, load=10 * load).placed(
        length * np.array([4e3, 9e3])
    )
    safest = alone(ring).safest()
    assert (safest.share, safest.state.reaction[0] / (length * load)) == approx((0.75, 45 / 1.2))


def test_a_flat_arch_has_a_least_thrust_but_no_greatest_and_no_safest():
    search = alone(parabola(0))
    assert thrusts(search) == [approx(45 / 0.4), "unbounded"]
    assert search.safest() == ("unbounded", approx(0, abs=1e-6))


def test_a_very_great_thrust_is_still_bounded():
    assert thrusts(alone(parabola(0.4001)))[1] == approx(45 / 0.0001, rel=1e-5)


def test_a_cap_on_the_reactions_bounds_the_safest_line_of_a_flat_arch():
    """H is at most 5 times the 60 kN of load, so the line rises by 45 / 300 m."""
    search = alone(parabola(0), greatest=5)
    assert (search.safest().share, search.safest().state.reaction[0]) == approx((0.15 / 0.4, 300))
    assert thrusts(search) == [approx(45 / 0.4), "unbounded"]


def test_friction_asks_for_enough_thrust_to_hold_the_shear_at_the_springings():
    search = alone(parabola(0, material=rough(0.2)))
    assert thrusts(search, sliding=True)[0] == approx(30 / 0.2)


def test_only_examined_joints_limit_a_line():
    """Between x = 1 and 5 the span is 4 m, and the shear at most 20 kN."""
    friction = np.array([0.01, 0.01, *[0.1] * 9, 0.01, 0.01])
    search = alone(replace(parabola(0, material=rough(friction)), examined=np.arange(2, 11)))
    assert thrusts(search)[0] == approx(10 * 4**2 / 8 / 0.4)
    assert thrusts(search, sliding=True)[0] == approx(20 / 0.1)


@pytest.mark.parametrize("strength", [0.6, 2, 50])
def test_a_flat_arch_that_crushes_has_two_thrusts_at_which_its_stress_blocks_reach_the_faces(strength):
    """The blocks are H / (f b) deep, so H (d − H / (f b)) = 45 kNm."""
    search = alone(parabola(0, material=DRY._replace(strength=strength, width=2.0)))
    roots = np.sort(np.roots([-1 / (2000 * strength), 0.4, -45]))
    assert thrusts(search, crushing=True) == approx(roots, rel=1e-6)


def test_a_flat_arch_crushes_under_a_moment_above_a_quarter_of_f_b_d_squared():
    ring = parabola(0, material=DRY._replace(strength=3.0))
    state = alone(replace(ring, growing=ring.loads / 10)).collapse(Limits(crushing=True))
    assert (10 + state.growth) * 6**2 / 8 == approx(3000 * 0.4**2 / 4)
    assert thrusts(alone(parabola(0, material=DRY._replace(strength=1.1))), crushing=True) == ["none", "none"]


def test_the_safest_line_of_a_flat_arch_that_crushes_has_the_greatest_thrust_that_it_can_bear():
    safest = alone(parabola(0, material=DRY._replace(strength=2.0))).safest(Limits(None, crushing=True))
    greatest = np.roots([-1 / 2000, 0.4, -45]).max()
    assert (safest.state.reaction[0], safest.share) == approx((greatest, 45 / greatest / 0.4), rel=1e-6)


def test_a_joint_that_cannot_crush_does_not_protect_the_others():
    strength = np.array([2.0, math.inf, *[2.0] * 11])
    least = thrusts(alone(parabola(0, material=DRY._replace(strength=strength))), crushing=True)[0]
    assert least == approx(np.roots([-1 / 2000, 0.4, -45]).min())


@pytest.mark.parametrize("width", [2.0, 1e-7, 1e7])
def test_the_least_stress_in_a_flat_arch_has_the_line_at_the_quarter_points(width):
    """With H = M / 2e, σ = 2H / (3b (d/2 − e)) is least at e = d/4: 16 M / (3 b d²)."""
    (line,) = alone(parabola(0, material=DRY._replace(width=width))).least_stress().lines
    assert line.stress.max() * width == approx(16 * 45 / (3 * 0.4**2) / 1000, rel=1e-6)
    assert line.band == approx(0.5, abs=1e-3)


def test_the_least_stress_weighs_a_gaping_joint_against_closed_ones():
    """The wide crown takes H d/2 − 2H² / 3σ, and the narrow springings (0.4 σ d − H) d/6.

    The sum is greatest at H = σ d/4, where it is σ d² (1/12 + 1/40).
    """
    (line,) = alone(parabola(0, count=3, material=DRY._replace(width=np.array([0.4, 1, 0.4])))).least_stress().lines
    assert 1000 * line.stress == approx(45 / 0.4**2 / (1 / 12 + 1 / 40), rel=1e-6)


def test_the_least_stress_keeps_to_a_zone_if_it_must():
    """At the edge of the kern, σ = 2H / (b d) with H = 45 / (d/3)."""
    (line,) = alone(parabola(0)).least_stress(Limits(1 / 3)).lines
    assert line.stress.max() == approx(2 * 45 / (0.4 / 3) / 400)


def test_the_least_stress_in_a_parabola_is_even():
    (line,) = alone(parabola(1.5)).least_stress().lines
    assert line.stress == approx(30 / 400)


def test_no_stress_balances_a_stone_on_its_very_edge():
    leaning = stone([(0, 0), (1, 0), (2, 2), (1, 2)])
    assert alone(contact((0, 0), (1, 0), leaning, None)).least_stress() == "none"


@pytest.mark.parametrize("rise", [0.01, 0.4, 1.2, 4.0, 40.0])
def test_the_safest_line_in_a_gable_needs_a_quarter_of_its_rise(rise):
    safest = alone(gable(rise)).safest()
    assert (safest.share, safest.state.reaction[0]) == approx((rise / 4 / 0.4, 45 / rise))


def test_the_safest_line_in_a_parabola_is_its_axis():
    safest = alone(parabola(1.5, x=-9)).safest()
    assert safest.share == approx(0, abs=1e-7)
    assert safest.state.reaction == approx(force(-9, 0, 30, 30))


def test_friction_pushes_the_safest_line_off_the_axis():
    """H = 30 / 0.8 kN, so the line rises by 1.2 m and the axis by 0.3 m more."""
    search = alone(parabola(1.5, material=rough(0.8)))
    assert search.safest().share == approx(0, abs=1e-7)
    assert search.safest(Limits(None, sliding=True)).share == approx(0.3 / 0.4)


def test_a_stone_that_hangs_from_its_joint_has_no_safest_state():
    search = alone(contact((1, 1), (0, 1), stone([(0, 0), (1, 0), (1, 1), (0, 1)]), None), greatest=10)
    assert search.safest() == ("none", math.inf)
    assert search.collapse() == "none"


def test_a_zone_at_the_crown_lowers_the_line_only_there():
    ring = replace(parabola(1.5), examined=np.arange(0, 13, 2))
    least = thrusts(alone(ring), zones=(Zone(ring, 0.5, (6,)),))[0]
    assert least == approx(45 / (0.2 + 1.5 + 0.1))
    assert thrusts(alone(ring), zones=(Zone(ring, 0.5),))[0] == approx(45 / (0.1 + 1.5 + 0.1))


def test_a_symmetric_structure_gets_the_symmetric_one_of_equal_lines():
    """If only the crown is examined, a line through its middle may lean either way."""
    ring = replace(parabola(1.5, x=2), examined=np.array([6]))
    assert alone(ring, middle=ring, greatest=3).safest().state.reaction[1] == approx(30)


def test_a_zone_at_one_springing_breaks_the_symmetry():
    """The line starts at 0, ends at −0.2 and has 1.7 at the crown, so it rises 1.8 m over its chord."""
    ring = parabola(1.5, count=3)
    state = alone(ring, middle=ring).extreme(LEAST, Limits(zones=(Zone(ring, 0, (0,)),)))
    assert state.reaction[:2] == approx([25, 30 - 25 * 0.2 / 6])


def test_a_symmetric_structure_collapses_under_the_same_symmetric_load_whether_or_not_it_is_known_to_be_so():
    ring = parabola(0, material=DRY._replace(strength=3.0))
    ring = replace(ring, growing=ring.loads / 10)
    state = alone(ring, middle=ring).collapse(Limits(crushing=True))
    assert (10 + state.growth) * 6**2 / 8 == approx(3000 * 0.4**2 / 4)


@pytest.mark.parametrize("size", [1, 1e-9, 1e9])
def test_the_collapse_load_does_not_depend_on_the_size_in_which_it_is_given(size):
    """Four hinges at the third points give H = 45 / (f − 9d/4) = 22.5 kN and P = 12 d H / L = 18 kN."""
    state = alone(with_point_load(parabola(2.9, count=4), 1, size)).collapse()
    assert (state.growth * size, state.reaction[0]) == approx((18, 22.5))
    assert state.lines[0].share == approx([-0.5, 0.5, -0.5, 0.5])


def test_growing_loads_count_only_at_collapse():
    state = alone(with_point_load(parabola(1.5), 4, 50)).extreme(LEAST)
    assert (state.growth, state.reaction[0]) == approx((0, 45 / 1.9))


def test_a_structure_without_growing_loads_never_collapses():
    assert alone(parabola(1.5)).collapse() == "unbounded"


def test_a_structure_that_only_an_upward_load_could_save_has_no_collapse_load():
    leaning = stone([(0, 0), (1, 0), (3, 2), (2, 2)])
    assert alone(contact((0, 0), (1, 0), leaning, None)).collapse() == "none"


def test_walls_limit_the_greatest_thrust():
    """At the toe, H (2 + e) ≤ (30 + 70) · 0.5 kNm, and the line may leave the ring as low as e = −0.2 m."""
    search = Search(on_walls(parabola(1.5)))
    least, greatest = thrusts(search)
    assert least == approx(45 / 1.9)
    # The line must also reach the crown's intrados: e + 45 / H ≥ 1.3. At H = 50 / 1.8 it does.
    assert greatest == approx(50 / 1.8)
    right = search.structure.members[2]
    assert search.extreme(GREATEST, member=right).reactions[right][:2] == approx([greatest, -100])
    left = search.structure.members[1]
    assert search.extreme(GREATEST, member=left).reactions[left][:2] == approx([-least, -100])


@pytest.mark.parametrize(("thrust", "carried"), [(24.9, True), (25.1, False), (5, True)])
def test_a_given_line_is_not_judged_itself_but_its_supports_are(thrust, carried):
    """From the middles of the springings, 25 kN · 2 m reach the toes. Under 5 kN the line is far above the ring."""
    structure = on_walls(parabola(1.5, x=3))
    ring, left, _ = structure.members
    state = Search(structure).extreme_beside({ring: force(3, 0, thrust, 30)}, LEAST, Limits(), left)
    assert state.lines[1].eccentricity[-1] == approx(-thrust * 2 / 100) if carried else state == "none"


def test_a_given_line_need_not_be_symmetric():
    structure = on_walls(parabola(1.5))
    ring, left, _ = structure.members
    state = Search(replace(structure, middle=ring)).extreme_beside({ring: force(0, 0, 20, 31)}, LEAST, Limits(), left)
    assert [line.forces[0, -1] for line in state.lines[1:]] == approx([101, 99])


def test_the_cap_on_the_reactions_spares_the_supports():
    """The right wall takes the ring's 30 kN, although that is 300 times the load on its own head."""
    structure = on_walls(parabola(1.5), (9, 9), load=0.1, greatest=2)
    assert thrusts(Search(structure)) == approx([45 / 1.9, 45 / 1.1])


def test_each_part_is_centred_as_far_as_the_weakest_leaves_it_free():
    search = Search(Structure([gable(1.2, label=1), gable(0.4, label=2), parabola(1.0, label=3)]))
    assert search.safest().share == approx(0.75)
    assert [line.band for line in search.safest().state.lines] == approx([0.75, 0.25, 0], abs=1e-6)


def test_a_part_is_centred_only_as_far_as_friction_allows():
    """Friction needs H = 30 / 0.8 kN, which keeps the parabola's line 0.3 m flatter than its axis."""
    search = Search(Structure([gable(1.5, label=1), parabola(1.5, material=rough(0.8), label=2)]))
    bands = [[line.band for line in search.safest(Limits(None, sliding)).state.lines] for sliding in (False, True)]
    assert bands == [approx([1.5 / 1.6, 0], abs=1e-6), approx([1.5 / 1.6, 0.75], abs=1e-6)]


def test_a_search_for_the_safest_line_that_runs_out_of_turns_says_so(monkeypatch):
    monkeypatch.setattr("graphostatik.masonry.narrowing.MOST_TURNS", 0)
    with pytest.raises(GraphostatikError, match=r"^the search for the safest line did not settle$"):
        alone(gable(1.2)).safest()


def test_the_weakest_part_is_not_made_worse_to_help_two_others():
    """Through ±e the ring has H = 45 / (1.5 + 2e), and the walls of 1.5 m need the share H (2 − e) / 75.

    Both shares are equal where 5e (1.5 + 2e) = 0.6 (2 − e).
    """
    e = np.roots([10, 8.1, -1.2]).max()
    safest = Search(on_walls(parabola(1.5), (1.5, 1.5))).safest()
    assert [safest.share, *(line.band for line in safest.state.lines)] == approx([5 * e] * 4, rel=1e-5)


def test_a_force_on_a_member_acts_from_its_joint_on():
    """A prop of at most 6 kN under the crown takes 6 · 6 / 4 kNm off the simple beam's moment."""
    ring = parabola(0, count=3)
    prop = BoundedForce(Part("prop"), [Effect(ring, force(3, 0, up=0.5), first=2)] * 2, high=6)
    state = Search(Structure([ring], [prop])).extreme(LEAST)
    assert (state.reaction[0], state.forces[prop]) == approx(((45 - 9) / 0.4, 6))
    assert state.lines[0].forces[1] == approx([27, -3, -27])


def test_a_force_does_nothing_to_a_stone_that_it_does_not_touch():
    held, free = block(), block(x=2)
    tie = BoundedForce(Part("tie"), [Effect(held.start, force(0, 2, right=-1))])
    assert (tie.on_node(held.start).tolist(), tie.on_node(free.start).tolist()) == ([-1, 0, 2], [0, 0, 0])


def test_two_forces_on_one_stone_add_up():
    bed = block()
    ties = [BoundedForce(Part("tie", y), [Effect(bed.start, force(0, y, right=-1))], high=4) for y in (1, 2)]
    assert Search(Structure([bed], ties)).collapse().growth == approx((25 + 4 * 1 + 4 * 2) / 62.5)


def test_a_line_through_three_points():
    """It starts at −0.1, has 1.7 at midspan and ends at 0.1, so it rises 1.7 m over its chord."""
    thrust = 45 / 1.7
    reaction = through(parabola(1.5, x=2), [0, 6, 12], [-0.25, 0.5, 0.25])
    assert reaction == approx(force(2, -0.1, thrust, 30 + thrust * 0.2 / 6))


@pytest.mark.parametrize("length", [1e-4, 1, 1e4])
def test_three_points_in_a_row_need_an_endless_thrust_and_three_nearly_so_a_great_one(length):
    ring = parabola(0, span=6 * length, depth=0.4 * length)
    assert through(ring, [0, 6, 12], [-0.5, 0, 0.5]) == "unbounded"
    assert through(ring, [0, 6, 12], [0, 1e-5, 0])[0] == approx(45 / 0.4e-5 * length)


def test_winkler_s_line_in_upright_joints_is_the_parabola_that_fits_the_axis_best():
    """Each e is weighted with the length of the axis at its joint, whatever the joint's depth."""
    heights = np.array([0, 1.5, 1.7, 2.4, 1.9, 1.8, 0.3])
    lengths = np.hypot(1, np.diff(heights))
    weights = np.array([lengths[0], *(lengths[1:] + lengths[:-1]) / 2, lengths[-1]])
    a, b, c = np.polyfit(np.arange(7), heights, 2, w=np.sqrt(weights))
    ring = strip(heights, depth=np.linspace(0.2, 0.9, 7))
    for start in (5, 20, 900):
        assert least_squares(ring, force(0, 0, start, 30)) == approx(force(0, c, -5 / a, -5 / a * b))


def test_winkler_s_line_in_radial_joints_agrees_with_a_simplex_search():
    angles = np.radians(np.linspace(170, 30, 15))
    rays = np.column_stack([np.cos(angles), np.sin(angles)])
    loads = np.cumsum([np.zeros(3), *(force(3 * x, 0, up=-8) for x in (rays[1:, 0] + rays[:-1, 0]) / 2)], axis=0)
    ring = replace(parabola(0, count=15), joints=Ring(angles, 2.8 * rays, 3.2 * rays), loads=loads)

    def squares(reaction):
        return np.sum(State(Structure([ring]), {ring: reaction}, {}).lines[0].eccentricity ** 2)

    start = force(-3, 0.5, 25, 60)
    best = minimize(squares, start, method="Nelder-Mead", options={"xatol": 1e-6, "fatol": 1e-14})
    assert least_squares(ring, start) == approx(best.x, rel=1e-6)


def test_winkler_s_line_in_a_flat_arch_has_an_endless_thrust():
    assert least_squares(parabola(0), force(0, 0, 100, 30)) == "unbounded"
