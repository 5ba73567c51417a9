"""The trials that move the live load to where it is worst for one check."""

from types import SimpleNamespace

import numpy as np
import pytest
from makers import arch
from pytest import approx

import graphostatik as gs
from graphostatik.assessment.actions import Action, LiveLoad, Train
from graphostatik.assessment.check import Check, Origin
from graphostatik.assessment.situation import Placing
from graphostatik.assessment.worsening import at_its_worst


def sought(first, stretch, position=None):
    """For a utilisation that is greatest, and 2, under this stretch and this position of a train on x = 1 to 5."""
    train = Train(np.array([0.0]), 1.0, 7.0, {1: 0.0}) if position else None
    load = Action(1, "", "live", "live", np.linspace(1, 5, 401), span=1)
    live = LiveLoad([load], train, {1: (1, 5)}, {"live": 1, "moving load": 1})

    def solved(placing, factors):
        [(start, end)] = placing.stretches(1).get(1, [(1, 5)])
        return (start - 1) / 4, (end - 1) / 4, placing.position

    situations = SimpleNamespace(
        live_load=lambda factors: live, placing_of=lambda case: Placing(position=case[2]), solved=solved
    )

    def check_in(case):
        off = abs(case[0] - stretch[0]) + abs(case[1] - stretch[1]) + abs((case[2] or 0) - (position or 0)) / 4
        return [Check("shear", 2 - off, 1, origin=Origin(case, None, None))]

    found = Check("shear", first, 1, origin=Origin((0, 1, None), None, None))
    return at_its_worst(found, situations, live.factors, 1, check_in).value


@pytest.mark.parametrize("stretch", [(0, 0.39), (0, 0.74), (0.61, 1), (0.34, 0.78), (0.23, 0.81), (0.05, 0.85)])
def test_both_ends_of_the_stretch_are_moved(stretch):
    assert sought(0.61, stretch) == approx(2)


@pytest.mark.parametrize("x", [1.08, 2.36, 4.92])
def test_the_heaviest_axle_is_moved_over_the_span(x):
    assert sought(0.61, (0, 0.45), position=7 + x) == approx(2)


@pytest.mark.parametrize("first", [None, 0.6, 2.5])
def test_trials_are_made_only_near_the_limit_and_never_lower_the_utilisation(first):
    assert sought(first, (0, 0.45)) == first


def test_no_stretch_is_worse_for_the_shear_of_en_1996():
    """The situations that are worst for the limits of masonry give a twelfth less."""

    def used(**placed):
        tables = {"fill": [{"top": 1.5, "unit_weight": 18}], "load": [{"type": "uniform", "value": 10, **placed}]}
        tables |= {"masonry": {"fk": 3, "gamma_M": 2.7, "fvk0": 0}, "check": [{"type": "en1996", "gamma_G": 1}]}
        return gs.solve(arch("segmental", 4, 0.25, 18, rise=1, **tables)).checks[-1].utilisation

    fixed = [used(pattern=False, **{"from": start, "to": end}) for start, end in ((0, 2.5), (0.2, 2.6), (0.5, 2.5))]
    assert max(fixed) <= 1.01 * used() < 1.1 * max(fixed)
