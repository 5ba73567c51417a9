"""Verdicts on structures built by hand, and the arithmetic of a check. See `stones` for the closed forms."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from stones import contact, force, gable, on_walls, parabola, rough, stone

from graphostatik.assessment.check import Check, RuleOfThumb, most_used, worst_of_each
from graphostatik.assessment.members import MemberSolution, faults
from graphostatik.assessment.part_names import named
from graphostatik.assessment.situation import Situation, combination, listed
from graphostatik.assessment.solution import worst
from graphostatik.language import in_english
from graphostatik.masonry.limits import Limits
from graphostatik.masonry.search import Search
from graphostatik.masonry.structure import BoundedForce, Effect, Part, Structure
from graphostatik.phrase import phrase


class Bare(MemberSolution):
    """A structure of no kind."""

    @property
    def line(self):
        return self.state.lines[0] if self.state else None

    def joints_in(self, state):
        return ()


def judged(structure):
    structure = structure if isinstance(structure, Structure) else Structure([structure])
    return Bare(Situation(phrase("dead"), {"dead": 1}), Search(structure))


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
    prop = BoundedForce(Part("prop", support=True), [Effect(ring, force(3, 0, up=1), first=2)], high=6)
    idle = BoundedForce(Part("weight", support=True), [Effect(ring, force(3, 0, up=-1), first=2)], high=6)
    verdict = judged(Structure([ring], [idle, prop], greatest=3))
    assert (verdict.factor, verdict.part) == (approx(0.4 / ((45 - 6 * 6 / 4) / 180)), "prop")


def test_a_ring_with_an_endless_thrust_governs_whatever_else_acts_on_it():
    ring = parabola(0, count=3)
    prop = BoundedForce(Part("prop", support=True), [Effect(ring, force(3, 0, up=1), first=2)], low=1, high=1)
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
    assert [RuleOfThumb("couplet", 0.3, has, relation=relation).met for has in sizes] == met
    assert (
        RuleOfThumb("couplet", None, 0.3, relation=relation).met
        is RuleOfThumb("couplet", 0.3, None, relation=relation).met
        is None
    )


def strong(strength, friction=9.0):
    return rough(friction)._replace(strength=strength)


def test_the_joints_are_checked_in_the_safest_state_if_nothing_fails_in_it():
    """H = 30 kN on the axis gives 0.075 MPa."""
    verdict = judged(parabola(1.5, material=strong(0.076)))
    assert verdict.proof is verdict.state
    assert (verdict.line.strength_used, faults(verdict.state.lines)) == (approx(75 / 76), (False, 0))
    assert faults(judged(parabola(1.5, material=strong(0.05, 0.9))).state.lines) == (True, approx(1.5))


def test_a_ring_that_slides_in_its_safest_state_is_checked_in_one_that_grips():
    verdict = judged(parabola(1.5, material=rough(0.8)))
    assert (verdict.proof.reaction[0], faults(verdict.proof.lines)) == (approx(30 / 0.8), (False, 0))


@pytest.mark.parametrize(("friction", "thrust"), [(9, 225), (0.1, 300), (1e-9, 225)])
def test_a_flat_arch_is_checked_under_its_least_stress_without_sliding_if_it_can_be(friction, thrust):
    """The least stress has H = 45 kNm / 0.2 m, and 30 kN of shear."""
    verdict = judged(Structure([parabola(0, material=strong(1.0, friction))], greatest=1e3))
    assert verdict.proof.reaction[0] == approx(thrust, rel=2e-3)
    assert faults(verdict.proof.lines).crushes == approx(2 * thrust / (3000 * (0.2 - 22.5 / thrust)), rel=1e-4)


def test_a_ring_that_falls_is_checked_in_its_safest_state():
    verdict = judged(gable(2, material=strong(0.01, 0.1)))
    assert verdict.proof is verdict.state
    assert verdict.line.strength_used == math.inf
    assert judged(parabola(0)).line is None


def test_only_the_joints_of_known_strength_are_used():
    strength = np.array([math.inf, 0.3, *[1.0] * 11])
    assert judged(parabola(1.5, material=strong(strength))).line.strength_used == approx(0.25)
    assert judged(parabola(1.5)).line.strength_used == 0


def test_of_each_rule_a_failure_counts_before_a_check_without_verdict_and_that_before_a_pass():
    failing, passing, other = Check("a", 2, 1), Check("a", 0.5, 1), Check("b", 0.1, 1)
    open_one = Check("a", 3, 1, beyond=phrase("dead"))
    assert worst_of_each([passing, other, open_one, failing]) == [failing, other]
    assert worst_of_each([other, passing, replace(open_one, value=0.2)])[1].beyond


def test_phrases_are_listed_with_commas():
    assert in_english(listed([phrase("dead"), phrase("live"), phrase("dead")])) == "dead, live, dead"


def test_one_member_is_centred_as_far_as_the_others_allow():
    """A base of 1.2 m takes 60 kNm. With the line s · 0.2 m under the springing, 45 (2 − 0.2 s) = 60 (1.4 + 0.4 s)."""
    structure = on_walls(parabola(1.4), (1.2, 1.2))
    state = Search(structure).safest_in(structure.members[0], Limits())
    assert state.lines[0].band == approx((90 - 60 * 1.4) / (9 + 24))
    thin = on_walls(parabola(1.4), (0.3, 0.3))
    assert Search(thin).safest_in(thin.members[0], Limits()) == "none"
