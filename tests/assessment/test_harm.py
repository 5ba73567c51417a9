"""The search for the worst pattern, against solving the structure under every pattern of a few point loads."""

from dataclasses import replace
from functools import cache
from itertools import product

import numpy as np
import pytest
from pytest import approx
from stones import force, on_walls, parabola, rough

from graphostatik.assessment.actions import Action, LiveLoad, Train
from graphostatik.assessment.worst_pattern import worst_patterns
from graphostatik.masonry import criteria
from graphostatik.masonry.criteria import Way
from graphostatik.masonry.harm import trials
from graphostatik.masonry.limits import Limits, Zone
from graphostatik.masonry.pieces import OnMember, OnNode, Pieces
from graphostatik.masonry.search import Search
from graphostatik.masonry.structure import Structure

JOINTS, SIZES = (2, 4, 5, 8, 10), np.array([9, 7, 12, 8, 10.0])  # the loads stand over these joints, in kN
EVERY = [np.array(pattern) for pattern in product([False, True], repeat=len(JOINTS))]
STARTS = [EVERY[i] for i in (31, 1, 16, 4, 3, 24, 0, 27, 17)]


def wrenches(ring):
    found = np.zeros((len(JOINTS), *ring.loads.shape))
    for piece, joint in enumerate(JOINTS):
        found[piece, joint:] = force(*ring.joints.centre[joint], up=-SIZES[piece])
    return found


def loaded(structure, pattern):
    ring, *walls = structure.members
    ring = replace(ring, loads=ring.loads + wrenches(ring)[pattern].sum(axis=0))
    return Search(replace(structure, members=[ring, *walls]))


def strips(count):
    return Action(1, "", "live", "live", np.linspace(0, 1, count + 1))


def live_load(*actions, positions=0):
    train = Train(np.arange(positions, dtype=float), 1.0, 0.0, {None: 0.0}) if positions else None
    return LiveLoad(actions, train, {None: (0, 1)}, {"live": 1, "snow": 1, "moving load": 1})


def pieces_on(ring, on_nodes=()):
    count, acting = len(JOINTS), wrenches(ring)
    on_ring = OnMember(np.arange(count), ring.examined, acting, acting[:, -1])
    return Pieces({ring: on_ring}, list(on_nodes))


def found_for(structure, way, level, starts=STARTS, live=None, on_nodes=(), rounds=10):
    trial_at = trials(Search(structure).equilibrium, pieces_on(structure.members[0], on_nodes), way)
    return worst_patterns(live or live_load(strips(len(JOINTS))), trial_at, starts, level, rounds)


def share(structure, pattern):
    return loaded(structure, pattern).safest().share


STRUCTURES = {
    "ring": Structure([parabola(1.5)]),
    "thin ring": Structure([parabola(2.5, depth=0.15)]),
    "walls": on_walls(parabola(1.5), (1.6, 1.3)),
    "weak tie": on_walls(parabola(1.5), (0.8, 0.8), tie=(5, 25)),
    "strong tie": on_walls(parabola(1.5), (0.3, 0.3), tie=(45, 50)),
}


@cache
def widest(name):
    return max(share(STRUCTURES[name], pattern) for pattern in EVERY)


@pytest.mark.parametrize("level", [0.02, 1, 50])
@pytest.mark.parametrize("name", STRUCTURES)
def test_the_pattern_that_needs_the_widest_band(name, level):
    structure = STRUCTURES[name]
    found = [share(structure, pattern) for pattern in found_for(structure, Way.BAND, level)]
    assert found[0] == approx(widest(name))
    assert found == sorted(set(found), reverse=True)
    assert found[-1] > 0.97 * found[0]


@pytest.mark.parametrize("level", [0.05, 20])
@pytest.mark.parametrize("rise", [0, 0.8, 2.5])
def test_the_pattern_of_the_greatest_stress(rise, level):
    structure = Structure([parabola(rise)])

    def stress(pattern):
        return loaded(structure, pattern).least_stress().lines[0].stress.max()

    assert max(map(stress, found_for(structure, Way.STRESS, level))) == approx(max(map(stress, EVERY)))


def bracket(holds, pattern, low, high):
    """The level from which a pattern holds lies between these two, by bisection."""
    for _ in range(12):
        middle = (low + high) / 2
        low, high = (low, middle) if holds(middle, pattern) else (middle, high)
    return low, high


def test_the_pattern_that_needs_most_friction():
    """The joints are upright, so the friction is the greater reaction over the greatest thrust, or less."""

    def holds(coefficient, pattern):
        structure = Structure([parabola(2.0, material=rough(coefficient))])
        return loaded(structure, pattern).extreme(1, Limits(sliding=True)) != "none"

    worst = found_for(Structure([parabola(2.0, material=rough(1))]), Way.FRICTION, 1)[0]
    low, high = bracket(holds, worst, 0.5, 3.0)
    assert 0.5 < low < high < 3
    assert all(holds(high, pattern) for pattern in EVERY)


def test_the_pattern_that_needs_the_widest_zone_in_the_bases():
    structure = on_walls(parabola(1.5), (2.6, 2.2))

    def holds(zone, pattern):
        zones = tuple(Zone(wall, zone, (4,)) for wall in structure.members[1:])
        return loaded(structure, pattern).extreme(1, Limits(zones=zones)) != "none"

    worst = found_for(structure, Way.BASE, 1 / 3)[0]
    low, high = bracket(holds, worst, 0.0, 1.0)
    assert 0 < low < high < 1
    assert all(holds(high, pattern) for pattern in EVERY)


def test_a_train_stands_in_one_position():
    structure, alone = STRUCTURES["ring"], list(np.eye(len(JOINTS), dtype=bool))
    worst = found_for(structure, Way.BAND, 1, alone, live_load(positions=len(JOINTS)))[0]
    assert worst.sum() == 1
    assert share(structure, worst) == approx(max(share(structure, pattern) for pattern in alone))


@pytest.mark.parametrize(("right", "there"), [(0, False), (30, True)])
def test_a_load_on_a_wall_is_there_only_if_it_does_harm(right, there):
    """The right wall is the weaker. The last piece puts 60 kN on its head, and nothing on the ring."""
    structure = STRUCTURES["walls"]
    wall = structure.members[-1]
    on_head = OnNode(wall.start, np.array([5]), force(6, 0, right=right, up=-60)[None])
    starts = [np.append(start, not there) for start in STARTS]
    assert found_for(structure, Way.BAND, 1, starts, live_load(strips(6)), [on_head])[0][5] == there


@pytest.mark.parametrize(
    ("harm", "expected"),
    [
        ([-1, 2, -5, 1, 0, 2, 3], [1, 1, 0, 1, 0, 0, 1]),
        ([-3, 2, 9, -1, 1e-12, -2, -3], [1, 1, 1, 0, 0, 0, 0]),
        ([-3, 2, -9, 1, 1, 4, 3], [0, 0, 0, 1, 1, 1, 0]),
    ],
)
def test_a_case_is_there_if_its_point_loads_and_its_harmful_strips_do_harm_together(harm, expected):
    snow = replace(strips(2), case="snow", group="snow")
    pieces = live_load(Action(1, "", "live", "live"), strips(2), snow, positions=2)
    assert pieces.most_harmful(np.array(harm, float)).tolist() == list(map(bool, expected))


def level_needed(criterion, member, joint, normal, shear, e):
    """The least level at which these forces in one joint keep to all of a criterion's limits."""
    fixed, eased = (terms[..., 0] for terms in criterion(member, np.array([joint])))
    forces = np.array([normal / member.unit, shear / member.unit, normal * e / member.unit, 1])
    demand, supply = fixed @ forces, eased @ forces
    return np.inf if (demand[supply == 0] > 0).any() else max((demand[supply > 0] / supply[supply > 0]), default=0)


@pytest.mark.parametrize("side", [1, -1])
def test_each_criterion_s_level_is_what_it_stands_for(side):
    """The ring's joints are 0.4 m deep, and `e` is a share of that."""
    ring, wall, _ = on_walls(parabola(1.5, material=rough(0.5))).members
    assert level_needed(criteria.band, ring, 3, 80, 7, side * 0.2) == approx(0.4)
    assert level_needed(criteria.sliding, ring, 3, 80, side * 10, side * 0.49) == approx(0.25)
    assert level_needed(criteria.sliding, ring, 3, 80, 10, side * 0.51) == np.inf
    assert level_needed(criteria.stress, ring, 3, 80, 7, side * 0.1) == approx(0.2 * 1.6)
    for used in criteria.TANGENTS[1:-1]:  # the compressed depth is twice this share
        assert level_needed(criteria.stress, ring, 3, 80, 7, side * (0.5 - 2 * used / 3)) == approx(0.2 / used)
    assert level_needed(criteria.stress, ring, 3, 80, 7, side * 0.51) == np.inf
    assert level_needed(criteria.base, wall, 4, 80, 7, side * 0.2) == approx(0.4)
    for member, joint in ((wall, 3), (replace(ring, end=None), 12), (replace(wall, end=wall.start), 4)):
        assert level_needed(criteria.base, member, joint, 80, 7, side * 0.49) == 0
        assert level_needed(criteria.base, member, joint, 80, 7, side * 0.51) == np.inf


@pytest.mark.parametrize("size", [1e-12, 1e12])
def test_what_does_harm_does_not_depend_on_the_unit(size):
    pieces = live_load(strips(3))
    assert pieces.most_harmful(size * np.array([1, 1e-12, 1e-6])).tolist() == [True, False, True]


def test_the_worst_start_counts_even_if_it_comes_last():
    structure, starts = STRUCTURES["strong tie"], [EVERY[31]] * 4 + STARTS[1:]
    assert share(structure, found_for(structure, Way.BAND, 1, starts)[0]) == approx(widest("strong tie"))
    once = found_for(structure, Way.BAND, 0.7, starts, rounds=1)
    assert share(structure, once[0]) == approx(widest("strong tie"))
