"""What a sheet, a slide and a figure show."""

import numpy as np
import pytest
from makers import arch
from measuring import faults, svg_of, too_small, words

import graphostatik as gs

ON_THE_RULE = [1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 7.5]
ONE_OF_EACH = ["semicircle", "coke-abutment", "arcade", "beam", "cable", "culmann", "roof-truss", "chimney"]


def panels(plate):
    return [group.name for page in plate._pages for group in page.groups if group.name != "sheet"]


def roles(plate, name="form"):
    return [mark.role for group in plate._pages[0].groups if group.name == name for mark in group.marks]


@pytest.mark.parametrize("paper", ["A4", "slide", "160x100", "80x70"])
@pytest.mark.parametrize("name", ONE_OF_EACH)
def test_the_diagrams_are_large_and_at_a_scale_of_the_rule(name, paper):
    plate = gs.plate(gs.solve(gs.load(name)), paper=paper)
    assert too_small(plate) + faults(plate) == []
    for group in plate._pages[0].groups:
        if group.name in ("form", "force"):
            assert float(f"{group.scale:e}".split("e")[0]) in ON_THE_RULE


@pytest.mark.parametrize("paper", ["slide", "160x100", "80x70"])
@pytest.mark.parametrize("name", ONE_OF_EACH)
def test_a_slide_or_a_figure_is_one_file_without_tables(name, paper, tmp_path):
    plate = gs.plate(gs.solve(gs.load(name)), paper=paper)
    assert plate.save(tmp_path / "a.svg") == [tmp_path / "a.svg"]
    assert set(panels(plate)) <= {"form", "force"}


@pytest.mark.slow
def test_a_figure_has_one_line_and_few_lamellae_and_the_line_is_the_same():
    result = gs.solve(arch(lamellae=40))
    sheet, figure = gs.plate(result), gs.plate(result, paper="160x100")
    assert len(sheet.shapes("centroid").geoms) >= 40
    assert len(figure.shapes("centroid").geoms) <= 10
    assert list(figure._composer.drawing.tints) == ["safest"]
    assert figure.shapes("thrust").hausdorff_distance(sheet.shapes("thrust", line="safest")) < 1e-9


def test_a_figure_of_a_long_arcade_shows_the_span_that_governs():
    ring = {"shape": "segmental", "span": 6, "rise": 1.5, "thickness": 0.5, "unit_weight": 20}
    spans = [{"arch": ring} for _ in range(9)]
    spans[6] = {"arch": ring, "load": [{"type": "point", "x": 1.5, "value": 400, "case": "dead"}]}
    result = gs.solve(gs.ArcadeModel(span=spans, pier=[{"thickness": 3, "height": 2}]))
    left, _, right, _ = gs.plate(result, paper="160x100").shapes("intrados").bounds
    assert left <= 6 * 9 and right >= 6 * 9 + 6
    assert right - left < 3 * 9
    assert np.ptp(gs.plate(result, paper="160x100", show="whole").shapes("intrados").bounds[::2]) == pytest.approx(78)


def test_a_tall_wall_is_broken_and_keeps_its_true_height():
    result = gs.solve(arch("segmental", 4, 0.4, rise=1, abutment={"height": 20, "thickness": 2.5}))
    plate = gs.plate(result, paper="160x100")
    assert "break" in roles(plate)
    assert plate.shapes("wall").bounds[1] == pytest.approx(-20)
    assert "break" not in roles(gs.plate(result, paper="160x100", show="whole"))


def test_a_far_pole_is_pointed_at_with_its_thrust():
    result = gs.solve(arch("segmental", 4, 0.4, rise=0.42))
    plate, greatest = gs.plate(result, "thrust"), result.lines["max"].H
    assert greatest > 5 * result.lines["safest"].H
    assert f"Omax: Hmax = {greatest:.0f} kN" in words(svg_of(plate))
    assert plate.shapes("pole", "force").bounds[0] > -greatest / 2
