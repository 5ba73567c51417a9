"""Which situations and lines the checks take, on arches that can be calculated by hand."""

import pytest
from makers import arch
from pytest import approx
from workings import by_name, lacks

import graphostatik as gs

HINGED = {"type": "through", "hinges": [[0, -0.25], [0.5, 0.25], [1, -0.25]]}  # rises by 0.2 m
LIVE = {"type": "uniform", "value": 8}


def flat(**tables):
    """2 m by 0.4 m, under g = 8 kN/m."""
    return gs.solve(arch("flat", 2, 0.4, **tables))


def test_a_line_through_hinges_is_checked_under_its_worst_stretch():
    """With q on the left half, H = 30 kN, and the line is (10 x − 8 x²) / 30 m high: 0.2083 m at x = 0.875."""
    check = by_name(flat(load=[LIVE], line=[HINGED], check=[{"type": "kern"}]).checks)["second kern (through)"]
    assert (14**2 / 32 / 30 - 0.1) / 0.4 <= check["value"] < 0.28
    assert "on x = " in check["situation"]


def test_a_line_with_a_half_keeps_it_and_the_safest_line_stands_in_for_the_rest():
    tables = {"load": [LIVE], "line": [HINGED | {"half": "left"}], "check": [{"type": "kern"}]}
    check = by_name(flat(**tables).checks)["second kern (through)"]
    assert check["value"] == approx((14**2 / 32 / 30 - 0.1) / 0.4, rel=1e-3)
    assert not lacks(check, "H = 30.00 kN", "on the left")


def test_the_stress_takes_all_cases_together():
    """On the best line, σ = 16 M / (3 b d²)."""
    loads = [{"type": "point", "x": 1, "value": value, "case": case} for case, value in (("a", 6), ("b", 2))]
    check = by_name(flat(load=loads, masonry={"fk": 3}).checks)["stress"]
    assert (check["value"], check["limit"], check["situation"]) == (approx(16 * 8 / 480), 3, "dead + a + b")
    assert not lacks(check, "lower bound", "f_k = 3.000")


def test_a_train_stands_at_midspan_for_the_stress():
    check = by_name(flat(moving_load={"axles": [[0, 6]]}, masonry={"strength": 3}).checks)["stress"]
    assert check["value"] == approx(16 * 7 / 480, rel=1e-3)


def test_a_train_is_moved_to_the_place_of_the_least_factor():
    ring = {"shape": "parabolic", "span": 4, "rise": 1, "thickness": 0.3}
    verdict = gs.solve(arch(**ring, moving_load={"axles": [[0, 10]]})).verdict
    for step in (-0.03, 0, 0.03):
        load = {"type": "point", "x": verdict.situation.position + step, "value": 10, "case": "dead"}
        factor = gs.solve(arch(**ring, load=[load])).verdict.factor
        assert factor > verdict.factor if step else factor == approx(verdict.factor, rel=1e-4)


@pytest.mark.parametrize(
    ("lines", "name", "pins"),
    [
        ([HINGED], "cracked", ()),
        ([{"type": "elastic", "pins": [0.5], "spring": 1e6}], "cracked", (0.5,)),
        ([{"type": "elastic"}, {"type": "elastic", "name": "own", "cracked": True}], "own", ()),
    ],
)
def test_the_cracked_line_is_the_model_s_own_or_is_held_as_its_elastic_line(lines, name, pins):
    result = gs.solve(arch("segmental", 4, 0.3, rise=0.8, line=lines, masonry={"strength": 2, "E": 2000}))
    check = next(check for check in result.checks if check.rule == "elastic stress")
    request = check.origin.line.request
    assert (check.line, request.cracked, request.pins, request.spring) == (name, True, pins, lines[0].get("spring"))
    assert (check.value, check.limit) == (check.origin.line.max_stress, 2)


def test_with_a_modulus_a_check_of_the_stress_takes_the_cracked_line_unless_it_names_another():
    def lines(**table):
        result = flat(line=[HINGED], masonry={"strength": 2, "E": 2000}, check=[table | {"gamma_G": 1}])
        return [check.line for check in result.checks if check.dead]

    assert lines(type="edge-stress") == ["cracked"]
    assert lines(type="edge-stress", line="through") == ["through"]
    assert lines(type="en1996") == ["cracked", "through"]


def test_a_line_with_other_factors_adds_its_own_check_of_standing():
    ring = {"shape": "parabolic", "span": 4, "rise": 1, "thickness": 0.3}
    lines = [{"type": "safest", "name": f"x{f}", "factors": {"dead": 1, "live": f}} for f in (1, 3, 2)]
    result = gs.solve(arch(**ring, load=[{"type": "point", "x": 1, "value": 5}], line=lines))
    checks = by_name(result.checks)
    assert checks["stands"]["value"] == approx(result.lines["x1"].factor)
    assert checks["stands (x3)"]["value"] == approx(result.lines["x3"].factor)


def test_found_walls_are_thickened_for_the_worst_situation():
    """The line that they are found for has no live load."""
    walls = {"height": 1.5, "thickness": "find", "friction_angle": 50}
    tables = {"rise": 1, "abutment": walls, "line": [{"type": "safest", "factors": {"dead": 1}}]}
    bare = gs.solve(arch("segmental", 4, 0.4, **tables))
    loaded = gs.solve(arch("segmental", 4, 0.4, load=[{"type": "point", "x": 1.4, "value": 25}], **tables))
    assert min(wall.thickness for wall in loaded.abutment.values()) > bare.abutment["left"].thickness
    assert loaded.verdict.holds
