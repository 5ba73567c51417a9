"""A [[check]] on stones is made in their best state, under the worst placing of the live load."""

import math

import numpy as np
import pytest
from pytest import approx

import graphostatik as gs
from graphostatik.drawing.edition import Edition
from graphostatik.kinds.registry import catalogue_of

MASONRY = {"fk": 6, "fb": 20, "gamma_M": 2.2, "fvk0": 0.2}
EN = {"type": "en1996", "gamma_G": 1}
AXLES = [(0, 40), (1.2, 25)]


def gate(check, masonry=MASONRY, **tables):
    """An arch that is let into two walls, so that it has small contacts which need carry nothing."""
    ring = {"at": [0, 2], "shape": "segmental", "span": 4, "rise": 1, "thickness": 0.45, "voussoirs": 6}
    wall = {"thickness": 1.6, "top": 3.8, "course": 1.9}
    return gs.solve(
        gs.BlocksModel(
            blocks={"unit_weight": 22, "width": 2},
            arch=[{**ring, "fill": {"top": 3.8, "unit_weight": 18}}],
            wall=[{"x": 0, "towards": "left", **wall}, {"x": 4, "towards": "right", **wall}],
            masonry=masonry,
            check=[check],
            **tables,
        )
    )


def rings(check, **tables):
    ring = {"shape": "segmental", "span": 4, "rise": 1, "thickness": 0.5, "unit_weight": 20, "voussoirs": 6, "rings": 2}
    fill = [{"top": 1.9, "unit_weight": 19}]
    return gs.solve(gs.ArchModel(arch={**ring, "width": 2}, fill=fill, masonry=MASONRY, check=[check], **tables))


def used(result, *rules):
    return max(check.utilisation for check in result.checks if check.rule in rules)


CHECKS = [
    (EN, ("en1996", "en1996 shear")),
    ({"type": "stress-block", "gamma_G": 1}, ("stress block",)),
    ({"type": "edge-stress", "gamma_G": 1}, ("edge stress",)),
    ({"type": "sliding", "gamma_G": 1}, ("design sliding",)),
    ({"type": "kern"}, ("second kern",)),
]
NAMES = [check["type"] for check, _ in CHECKS]


@pytest.mark.parametrize(("check", "rules"), CHECKS, ids=NAMES)
@pytest.mark.slow
def test_a_train_is_as_bad_as_its_axles_fixed_anywhere(check, rules):
    moving = used(rings(check, moving_load={"axles": AXLES, "spread_angle": 30, "positions": 5}), *rules)
    for x in np.random.default_rng(1).uniform(1.3, 3.9, 4).tolist():
        load = [{"type": "point", "x": x - behind, "value": value, "spread_angle": 30} for behind, value in AXLES]
        assert used(rings(check, load=load), *rules) <= 1.01 * moving


@pytest.mark.parametrize(("check", "rules"), CHECKS, ids=NAMES)
@pytest.mark.slow
def test_a_patterned_load_is_as_bad_as_any_stretch_of_it(check, rules):
    load = {"type": "uniform", "value": 25}
    patterned = used(rings(check, load=[load]), *rules)
    for start, end in np.sort(np.random.default_rng(2).uniform(0, 4, (4, 2))).tolist():
        fixed = {**load, "from": start, "to": end, "pattern": False}
        assert used(rings(check, load=[fixed]), *rules) <= 1.01 * patterned


def under_a_load(value, **masonry):
    return gate(EN, MASONRY | masonry, load=[{"at": [1.2, 3.8], "vector": [0, -value]}])


@pytest.mark.slow
def test_more_friction_makes_the_shear_no_worse():
    """Each state that the smoother stones allow is open to the rougher ones too."""
    smooth, rough = (under_a_load(60, friction_angle=angle) for angle in (25, 35))
    assert used(rough, "en1996 shear") <= 1.01 * used(smooth, "en1996 shear") < 1


@pytest.mark.slow
def test_a_nearly_idle_contact_does_not_set_the_utilisation():
    light, heavy = under_a_load(20), under_a_load(80)
    assert used(light, "en1996") < used(heavy, "en1996") < 0.5
    assert all(check.value > 20 for check in light.checks if check.rule == "en1996")


def beam_on_piers(push, masonry=MASONRY):
    """A beam of 12 kN on two piers of 2 kN, each 0.5 m square in plan, with 60 kN on it and a push at its bed."""
    boxes = [(-1, -1, 3, 0), (0, 0, 0.5, 0.4), (1.5, 0, 2, 0.4), (0, 0.4, 2, 1)]
    return gs.solve(
        gs.BlocksModel(
            blocks={"unit_weight": 20, "width": 0.5},
            block=[{"outline": [[a, b], [c, b], [c, d], [a, d]], "fixed": b < 0} for a, b, c, d in boxes],
            load=[{"at": [1, 0.4], "vector": [push, -60], "case": "dead"}],
            masonry=masonry | {"friction_angle": 40},
            check=[EN],
        )
    )


@pytest.mark.parametrize(("push", "holds"), [(20, True), (30, False)])
def test_two_joints_share_a_shear_as_their_resistances_allow(push, holds):
    """The two beds under the beam resist f_vk0 on their whole area, and 0.4 of its 72 kN, however they share those."""
    result = beam_on_piers(push, MASONRY | {"fvk0": 0.05})
    assert used(result, "en1996 shear") == approx(push / ((50 * 2 * 0.25 + 0.4 * 72) / 2.2), rel=5e-3)
    assert result.verdict.holds == holds
    assert used(result, "en1996") < 0.2


def test_the_plate_of_a_failing_check_has_its_contact_as_the_bold_row():
    result = under_a_load(80, fvk0=0)
    failed = result.verdict.failed
    assert failed.rule == "en1996 shear"
    drawing = Edition(catalogue_of(result), "verdict", "", result.model.plate).drawing
    table = next(panel for panel in drawing.extras if panel.name == "joints")
    (row,) = table.strong
    part, depth, normal, shear = (column.cells[row] for column in table.columns[1:5])
    assert part == result.verdict.part
    assert [float(depth), float(normal), float(shear)] == approx([failed.values[key] for key in "dNQ"], rel=0.02)
    assert math.isclose(result.verdict.line.joints[result.verdict.line.governing].N, failed.values["N"])
    assert any("check fails" in label.text for label in drawing.form.view.labels)


def test_an_arcade_passes_in_shear_on_a_line_that_needs_its_cohesion():
    """The safest line fails, and friction alone does not suffice. The line that passes is worked again by hand."""
    ring = {"shape": "segmental", "span": 5, "rise": 1.25, "thickness": 0.45, "unit_weight": 20}
    span = {"arch": ring, "fill": [{"top": 2.1, "unit_weight": 18}]}
    result = gs.solve(
        gs.ArcadeModel(
            span=[{**span, "load": [{"type": "point", "x": 0.9, "value": 40}]}, span],
            pier=[{"thickness": 1.1, "height": 3}],
            masonry={"fk": 5, "fb": 15, "gamma_M": 2.2, "fvk0": 0.09},
            check=[EN],
        )
    )
    values = next(check.values for check in result.checks if check.rule == "en1996 shear")
    length = min(values["d"], 3 * (values["d"] / 2 - values["e"]))
    assert 0.4 * values["N"] / 2.2 < values["Q"] <= (90 * length + 0.4 * values["N"]) / 2.2
    assert result.verdict.holds
