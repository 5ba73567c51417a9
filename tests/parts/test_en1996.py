"""EN 1996-1-1: the caps in f_k, the small section, and shear in the joints. The expected values are worked by hand."""

import pytest
from makers import arch
from pytest import approx

import graphostatik as gs
from graphostatik.language import Language
from graphostatik.presentation.check_words import check_data, conclusion, working

UNITS = {"fb": 10, "fm": 5, "K": 0.55, "gamma_M": 2}


def checks(masonry, share=0.25, width=1.0):
    """Normal force and shear in a flat arch of 2 m and 0.3 m, on a line through ±`share`, under 6 + 1.5 · 4 kN/m².

    For each metre of width, a springing has V = 12 kN and N = 12 · 2² / (8 · 2 · share · 0.3) = 10 / share kN.
    """
    line = {"type": "through", "hinges": [[0, -share], [0.5, share], [1, -share]]}
    tables = {"load": [{"type": "uniform", "value": 4, "pattern": False}], "check": [{"type": "en1996", "gamma_G": 1}]}
    result = gs.solve(arch("flat", 2, 0.3, width=width, line=[line], masonry=masonry, **tables))
    found = [check for check in result.checks if check.rule.startswith("en1996")]
    assert [check.rule for check in found] == ["en1996", "en1996 shear"]
    assert all(working(check, Language("de")) and conclusion(check, Language("de")) for check in found)
    return [check_data(check) for check in found]


@pytest.mark.parametrize(
    ("given", "counted"), [((4, 10), (4, 8)), ((30, 25), (30, 20)), ((100, 10), (75, 10)), ((10, 20), (10, 20))]
)
def test_units_and_mortar_count_up_to_their_caps(given, counted):
    normal, _ = checks(UNITS | {"fb": given[0], "fm": given[1]})
    assert normal["limit"] == approx(0.5 * 0.3 * 1000 * 0.55 * counted[0] ** 0.7 * counted[1] ** 0.3 / 2)
    assert f"{counted[0]}^0.7 · {counted[1]}^0.3" in normal["formula"]
    assert ("counts up to" in normal["formula"]) == (given != counted)


def test_a_strong_mortar_switches_no_check_off():
    strong = UNITS | {"fb": 4, "fm": 30}
    floor = gs.solve(gs.load("jack-arch-floor").replace(masonry=strong))
    composite = gs.solve(gs.load("test-vault").replace(masonry=strong | {"E": 3000}))
    herzog = gs.solve(gs.load("stadtbahn").replace(masonry=strong, check=[{"type": "herzog"}]))
    for result, rule in ((floor, "cap stress"), (composite, "composite stress"), (herzog, "herzog")):
        assert [check.beyond for check in result.checks if check.rule == rule] == [None]


@pytest.mark.parametrize(("width", "factor"), [(0.1, 0.79), (0.25, 0.925), (1 / 3, 1), (0.5, 1)])
def test_a_section_under_a_tenth_of_a_square_metre_is_weaker(width, factor):
    normal, _ = checks({"strength": 2}, width=width)
    assert normal["limit"] == approx(0.5 * 0.3 * width * 2000 * factor)
    assert factor == 1 or f"= {2 * factor:.3f} MPa" in normal["formula"].replace("\xa0", " ")


@pytest.mark.parametrize(
    ("masonry", "share", "resistance", "verdict", "key"),
    [
        (UNITS, 0.1, 0.4 * 100 / 2, "pass", None),
        (UNITS, 0.25, 0.4 * 40 / 2, "none", "masonry.fvk0"),
        (UNITS | {"fvk0": 0}, 0.25, 0.4 * 40 / 2, "fail", None),
        (UNITS | {"fvk0": "100 kPa"}, 0.25, (100 * 0.225 + 0.4 * 40) / 2, "pass", None),
        (UNITS | {"fvk0": 0.1}, 0.1, (100 * 0.3 + 0.4 * 100) / 2, "pass", None),
        (UNITS | {"fvk0": 0.3, "fb": 1.5}, 0.25, 0.065 * 1500 * 0.225 / 2, "fail", None),
        (UNITS | {"fb": 1}, 0.1, 0.065 * 1000 * 0.3 / 2, "fail", None),
        ({"fk": 3, "gamma_M": 2}, 0.1, 0.4 * 100 / 2, "pass", None),
        ({"fk": 1, "gamma_M": 2}, 0.1, 0.065 * 1000 * 0.3 / 2, "none", "masonry.fb"),
        ({"fk": 1, "gamma_M": 2}, 0.25, 0.065 * 1000 * 0.225 / 2, "none", "masonry.fvk0, masonry.fb"),
        ({"fk": 1, "fb": 10, "fm": 5, "gamma_M": 2}, 0.1, 0.4 * 100 / 2, "pass", None),
        ({"strength": 2}, 0.1, 0.4 * 100, "none", "masonry.gamma_M"),
        ({"strength": 2, "fvk0": 0}, 0.4, 0.4 * 25, "fail", None),
    ],
)
def test_shear_on_the_compressed_length(masonry, share, resistance, verdict, key):
    _, shear = checks(masonry, share)
    assert (shear["value"], shear["limit"], shear["verdict"]) == (approx(12), approx(resistance), verdict)
    assert key in shear["reason"] if key else shear["reason"] is None


@pytest.mark.slow
def test_a_joint_that_the_line_leaves_takes_no_shear():
    model = gs.load("stadtbahn").replace(masonry=UNITS, check=[{"type": "en1996", "line": "half-left"}])
    shear = check_data(gs.solve(model).checks[-1])
    assert (shear["limit"], shear["verdict"]) == (0, "fail")
