"""Verdicts on structures built by hand, and the arithmetic of a check. See `stones` for the closed forms."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from stones import contact, force, gable, on_walls, parabola, rough, stone

from graphostatik.drawing.language import in_english
from graphostatik.masonry.check import Check, Rule, most_used
from graphostatik.masonry.search import Search
from graphostatik.masonry.situation import Situation, combination
from graphostatik.masonry.structure import Action, BoundedForce, Part, Structure
from graphostatik.masonry.verdict import Verdict, named, worst
from graphostatik.phrase import phrase


def judged(structure):
    structure = structure if isinstance(structure, Structure) else Structure([structure])
    return Verdict(Situation(phrase("dead"), {"dead": 1}), Search(structure))


def spans(*members):
    return Structure([replace(own, part=Part("span", i)) for i, own in enumerate(members, 1)])


@pytest.mark.parametrize(
    ("factor", "stands", "middle_third"),
    [(0.9999, False, False), (1, True, False), (2.999, True, False), (3, True, True), (1e4, True, True)],
)
def test_a_ring_stands_from_a_factor_of_one_and_keeps_to_the_middle_third_from_three(factor, stands, middle_third):
    verdict = judged(gable(4 * 0.4 / factor))
    assert (verdict.factor, verdict.stands, verdict.middle_third) == (approx(factor), stands, middle_third)
    assert (verdict.part, verdict.slides) == ("ring", False)


def test_a_line_on_the_axis_has_an_endless_factor_whether_or_not_its_thrust_is_finite():
    curved, flat = judged(parabola(1.5)), judged(parabola(0))
    assert (curved.factor, curved.state.reaction[0]) == (math.inf, approx(30))
    assert (flat.factor, flat.state, flat.slides) == (math.inf, None, False)


def test_a_flat_arch_that_has_sagged_by_twice_its_depth_does_not_stand():
    """The best line is straight, and needs a band as deep as the sag."""
    verdict = judged(parabola(-0.8))
    assert (verdict.factor, verdict.stands) == (approx(0.5), False)


def test_a_stone_that_hangs_has_a_factor_of_nothing():
    hanging = contact((1, 1), (0, 1), stone([(0, 0), (1, 0), (1, 1), (0, 1)]), None)
    verdict = judged(Structure([hanging], greatest=10))
    assert (verdict.factor, verdict.stands, verdict.state) == (0, False, None)


@pytest.mark.parametrize(("friction", "slides"), [(1.1, False), (0.74, False), (0.73, True)])
def test_a_ring_slides_only_if_even_its_greatest_thrust_cannot_hold_the_shear(friction, slides):
    """30 kN of shear over H = 45 / 1.1 kN is 0.733."""
    assert judged(parabola(1.5, material=rough(friction))).slides is slides


def test_a_ring_that_falls_is_not_said_to_slide():
    assert not judged(gable(2, material=rough(0.1))).slides


def test_the_spans_with_the_least_factor_govern():
    assert judged(spans(gable(0.4), gable(1.2), gable(1.19))).part == "span 2"
    assert judged(spans(gable(1.2), gable(0.4), gable(1.2))).part == "spans 1, 3"


def test_every_span_that_falls_is_named():
    assert judged(spans(gable(2), gable(1.5), gable(3))).part == "spans 1, 3"


def test_a_part_that_slides_governs_before_one_with_a_lesser_factor():
    verdict = judged(spans(gable(1.2), parabola(1.5, material=rough(0.5))))
    assert (verdict.slides, verdict.part) == (True, "span 2")


@pytest.mark.parametrize(("ring", "walls", "part"), [(0.5, 0.2, "ring"), (0.5, 0.15, "abutments")])
def test_of_two_kinds_that_slide_the_worse_governs(ring, walls, part):
    """On thick walls H is near 30 kN: 45° in the ring, and 17° under a wall's 100 kN."""
    verdict = judged(on_walls(parabola(1.5, material=rough(ring)), (50, 50), material=rough(walls)))
    assert (verdict.slides, verdict.part) == (True, part)


@pytest.mark.parametrize(
    ("thicknesses", "part"), [((1.5, 1.5), "abutments"), ((1.5, 4), "left abutment"), ((4, 1.5), "right abutment")]
)
def test_walls_govern_a_ring_that_is_weak_only_because_it_spares_them(thicknesses, part):
    verdict = judged(on_walls(parabola(1.5), thicknesses))
    assert (verdict.stands, verdict.part) == (True, part)


@pytest.mark.parametrize("thickness", [9, 1.85])
def test_a_ring_governs_if_it_would_be_no_better_on_rigid_supports(thickness):
    """Its 37.5 kN act 1.85 m over the bases, so walls of 1.85 m under 100 kN need the same share of 0.75."""
    verdict = judged(on_walls(gable(1.2), (thickness, thickness)))
    assert (verdict.factor, verdict.part) == (approx(4 / 3), "ring")


@pytest.mark.parametrize(("rise", "part"), [(1.7, "ring"), (1.5, "abutments")])
def test_on_walls_that_fall_a_ring_governs_only_if_it_would_fall_alone_too(rise, part):
    verdict = judged(on_walls(gable(rise), (0.2, 0.2)))
    assert (verdict.stands, verdict.part) == (False, part)


def test_a_force_governs_when_it_gives_all_that_it_can():
    """Under H = 3 · 60 kN, a prop of 6 kN at midspan lowers the line's rise to (45 − 6 · 6 / 4) / 180 m."""
    ring = parabola(0, count=3)
    prop = BoundedForce(Part("prop", support=True), [Action(ring, force(3, 0, up=1), first=2)], high=6)
    idle = BoundedForce(Part("weight", support=True), [Action(ring, force(3, 0, up=-1), first=2)], high=6)
    verdict = judged(Structure([ring], [idle, prop], greatest=3))
    assert (verdict.factor, verdict.part) == (approx(0.4 / ((45 - 6 * 6 / 4) / 180)), "prop")


def test_a_ring_with_an_endless_thrust_governs_whatever_else_acts_on_it():
    ring = parabola(0, count=3)
    prop = BoundedForce(Part("prop", support=True), [Action(ring, force(3, 0, up=1), first=2)], low=1, high=1)
    assert judged(Structure([ring], [prop])).part == "ring"


def test_the_worst_verdict_has_the_least_factor_and_of_equals_is_the_first():
    verdicts = [judged(gable(rise)) for rise in (0.4, 1.2, 1.201, 1.201 + 1e-9, 0.8)]
    assert worst(verdicts) is verdicts[2]


@pytest.mark.parametrize(
    ("parts", "words"),
    [
        ([Part("ring")], "the ring"),
        ([Part("abutment", "left")], "the left abutment"),
        ([Part("abutment", "left"), Part("abutment", "right")], "the abutments"),
        ([Part("pier", 2)], "pier 2"),
        ([Part("span", 1), Part("span", 3)], "spans 1, 3"),
    ],
)
def test_parts_are_named_in_words(parts, words):
    assert in_english(named(parts)) == words


@pytest.mark.parametrize(
    ("factors", "words"),
    [
        ({"live": 1.5, "dead": 1.35}, "1.35 dead + 1.5 live"),
        ({"dead": 1, "live": 0, "snow": 1}, "dead + snow"),
        ({"dead": 1, "live": 1, "snow": 0.5}, "dead + live + 0.5 snow"),
        ({}, "0"),
    ],
)
def test_a_combination_names_the_cases_that_act_in_their_order(factors, words):
    assert in_english(combination(["dead", "live", "snow"], factors)) == words


def test_dead_and_live_are_translated_but_a_case_of_the_user_s_is_not():
    assert [combination([case], {case: 1}).key for case in ("dead", "live", "snow")] == ["dead", "live", "as-given"]


@pytest.mark.parametrize(
    ("value", "limit", "at_least", "utilisation", "verdict"),
    [
        (0.3, 0.4, False, 0.75, "pass"),
        (4.000004, 4, False, 1.000001, "pass"),
        (4.004, 4, False, 1.001, "fail"),
        (4, 3, True, 0.75, "pass"),
        (0.5, 1, True, 2, "fail"),
        (0, 1, True, math.inf, "fail"),
        (None, 1, True, 0, "pass"),  # an endless factor
        (None, 1, False, math.inf, "fail"),  # an endless stress
        (1, None, False, math.inf, "fail"),
        (1, None, True, math.inf, "fail"),
        (1e-9, 0, False, 0, "pass"),  # a joint that must not gape, and does not
        (1e-3, 0, False, math.inf, "fail"),
        (0, -0.1, False, math.inf, "fail"),  # a stress block deeper than its joint
    ],
)
def test_utilisation_is_demand_over_supply(value, limit, at_least, utilisation, verdict):
    check = Check("stress", value, limit, at_least=at_least)
    assert (check.utilisation, check.verdict) == (approx(utilisation), verdict)
    assert replace(check, beyond=phrase("no-strength")).verdict == "none"


def test_a_check_is_named_by_its_rule_its_dead_load_and_its_line():
    assert Check("stress", 1, 2).name == "stress"
    assert Check("en1996", 1, 2, line="elastic", dead=1.35).name == "en1996, dead load at 1.35 (elastic)"


def test_the_most_used_check_is_the_first_of_equals():
    checks = [Check("stress", value, 2) for value in (1, 1.5, 1.501, 1.501 + 1e-9, 0.2)]
    assert most_used(checks) is checks[2]


@pytest.mark.parametrize(
    ("relation", "met"), [("≥", [False, True, True, True]), ("≤", [True, True, True, False]), ("≈", [None] * 4)]
)
def test_a_rule_is_met_by_what_it_asks_for_exactly(relation, met):
    sizes = [0.299, *np.nextafter(0.3, [0, 1]).tolist(), 0.301]
    assert [Rule("couplet", 0.3, has, relation=relation).met for has in sizes] == met
    assert (
        Rule("couplet", None, 0.3, relation=relation).met is Rule("couplet", 0.3, None, relation=relation).met is None
    )
