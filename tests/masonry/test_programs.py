"""Linear programs whose rows are added as they are needed, against geometry and scipy."""

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import linprog

import graphostatik as gs
from graphostatik.errors import GraphostatikError
from graphostatik.masonry.program import Equation, Limit, Run, linear, minimise

BOX = np.array([[-9.0, 9], [-9, 9], [1, 1]])  # x, y, and a third unknown that stands for the number 1
START = np.array([1.0, 0, 1])


def test_a_polygon_of_ten_thousand_sides_is_lowest_where_its_circle_is():
    angles = np.linspace(0, 2 * np.pi, 10_000)
    sides = np.column_stack([np.cos(angles), np.sin(angles), -np.ones(10_000)])
    x, y, _ = minimise(np.array([3.0, 4, 0]), BOX, linear([sides]), START)
    assert 3 * x + 4 * y == approx(-5, abs=3e-7)


def test_a_circle_is_found_from_its_tangents():
    circle = Limit(lambda z: np.array([[z[0], z[1], -np.hypot(z[0], z[1])]]))
    x, y, _ = minimise(np.array([3.0, 4, 0]), BOX, [circle], START)
    assert 3 * x + 4 * y == approx(-5, abs=2e-8)


@pytest.mark.parametrize("seed", range(3))
def test_limits_and_equations_on_some_of_the_unknowns_agree_with_the_full_program(seed):
    random = np.random.default_rng(seed)
    cost, bounds = random.normal(size=6), np.array([[-5.0, 5]] * 5 + [[1, 1]])
    columns = [np.array([0, 1, 2, 5]), np.array([4, 2, 3, 5])]
    parts = [np.column_stack([random.normal(size=(300, 3)), -random.uniform(1, 2, 300)]) for _ in columns]
    full = np.zeros((600, 6))
    full[:300, columns[0]], full[300:, columns[1]] = parts
    equations = [Equation(np.array([1.0, 2]), 0.1, np.array([3, 0])), Equation(np.array([0.0, 1, 0, 0, 1, 0]))]
    expected = linprog(cost, full, np.zeros(600), [[2, 0, 0, 1, 0, 0], [0, 1, 0, 0, 1, 0]], [0.1, 0], bounds)
    limits = [*linear(parts[:1], columns[0]), *linear(parts[1:], columns[1])]
    assert minimise(cost, bounds, limits, np.zeros(6), equations) == approx(expected.x)


def test_limits_that_contradict_each_other_have_no_solution():
    rows = np.array([[1.0, 0, -1], [-1, 0, 1 + 1e-7]])  # x ≤ 1 and x ≥ 1.0000001
    assert minimise(np.array([1.0, 0, 0]), BOX, linear([rows]), START) is None


def test_a_limit_that_is_broken_by_less_than_the_solver_can_see_does_not_keep_the_search_going():
    rows = np.array([[1, 0, -9 + 5e-11], [0, 1, 0]])
    bounds = np.array([[-9, 9], [5e-11, 9], [1, 1]])
    assert minimise(np.array([-1.0, 1, 0]), bounds, linear([rows]), START) == approx([9, 0, 1], abs=1e-9)


def test_a_limit_that_keeps_moving_ends_in_an_error():
    receding = Limit(lambda z: np.array([[1, 0, 0.001 - z[0]]]))  # x must be 0.001 less than it was
    with pytest.raises(GraphostatikError, match=r"^the search for a thrust line did not settle; check .*ions$"):
        minimise(np.array([-1.0, 0, 0]), BOX, [receding], START)


def test_a_program_without_a_least_cost_ends_in_an_error():
    with pytest.raises(GraphostatikError, match=r"^the search for a thrust line failed; check .*ions$"):
        minimise(np.array([1.0]), np.array([[-np.inf, 0]]), [], np.zeros(1))


def test_the_solver_prints_nothing(capfd):
    assert minimise(np.array([1.0, -1, 0]), BOX, [], START) == approx([-9, 9, 1])
    assert capfd.readouterr() == ("", "")


def test_a_run_of_programs_finds_each_optimum_from_the_corner_of_the_last():
    angles, run = np.linspace(0, 2 * np.pi, 10_000), Run()
    for radius, cost in ((1, [3.0, 4, 0]), (2, [4.0, 3, 0]), (0.5, [-5.0, 0, 0])):
        sides = np.column_stack([np.cos(angles), np.sin(angles), np.full(10_000, -radius)])
        assert minimise(np.array(cost), BOX, linear([sides]), START, run=run) @ cost == approx(-5 * radius, abs=1e-6)


def test_three_flat_spans_on_which_the_primal_simplex_method_stalls_get_their_verdict():
    """Each needs a thrust of 42 × 3² / (8 × 0.33) = 143 kN. The rigid ends can pass more, level through the piers."""
    span = {
        "arch": {"shape": "flat", "span": 3, "thickness": 0.33, "unit_weight": 20},
        "fill": [{"top": 0.63, "unit_weight": 18}],
        "load": [{"type": "uniform", "value": 30}],
        "count": 3,
    }
    piers = [{"thickness": 1.5, "height": 3}, {"thickness": 2.5, "height": 12}]
    assert gs.solve(gs.ArcadeModel(span=[span], pier=piers)).verdict.holds
