"""Layout, on models that no one has tuned. tests/unseen.py runs the whole sweep."""

from itertools import pairwise

import numpy as np
import pytest
from makers import arch
from measuring import faults, svg_of, too_small, words
from unseen import KINDS, draw

import graphostatik as gs
from graphostatik.drawing.page import Polylines, Text

CROWDED = [28, 51, 53, 75, 140, 155, 181, 192, 216, 236]  # small sheets, clustered loads and many lamellae
IN_TENSION = [36, 93]  # lines that press no joint


def marks(plate, name):
    return next(group.marks for group in plate._pages[0].groups if group.name == name)


@pytest.mark.parametrize("seed", [*range(len(KINDS)), *CROWDED, *IN_TENSION])
def test_an_unseen_model_gives_a_clean_plate(tmp_path, seed):
    assert draw(tmp_path, seed) == []


def test_clustered_point_loads_keep_their_names_and_values():
    loads = [{"type": "point", "x": 4 + 0.1 * n, "value": 11 + n} for n in range(6)]
    text = words(svg_of(gs.plate(gs.solve(arch(load=loads)), paper="A4")))
    assert all(f"P{n + 1} = {11 + n} kN" in text for n in range(6))


@pytest.mark.slow
def test_crowded_rays_are_all_drawn_but_finer():
    def rays(lamellae):
        plate = gs.plate(gs.solve(arch(lamellae=lamellae, line=[{"type": "min"}])), "thrust")
        return [mark for mark in marks(plate, "force") if mark.role == "ray"]

    few, many = rays(12), rays(250)
    assert len(many) > 250
    assert {ray.pen.width for ray in few} == {0.18}
    assert max(ray.pen.width for ray in many) < 0.1


def test_a_dimension_of_a_chain_stands_over_its_own_stretch_or_points_at_it():
    places = [2.0, 2.35, 2.8, 3.05]
    loads = [{"type": "point", "x": x, "value": 5} for x in places]
    plate = gs.plate(gs.solve(gs.BeamModel(beam={"length": 9, "supports": [0, 9]}, load=loads)), scale=100)
    form = next(group for group in plate._pages[0].groups if group.name == "form")
    starts = [mark.parts[0][0] for mark in form.marks if isinstance(mark, Polylines) and mark.role == "leader"]
    for left, right in pairwise(places):
        text = next(m for m in form.marks if isinstance(m, Text) and m.text == f"{right - left:.2f}")
        middle = form.origin[0] + 10 * (left + right) / 2
        assert text.bounds[0] < middle < text.bounds[2] or any(np.isclose(x, middle) for x, _ in starts)


@pytest.mark.slow
def test_a_crowded_figure_is_one_page_with_both_diagrams():
    plate = gs.plate(gs.solve(gs.load("winterpalais")), "overview", paper="130x100", lang="de")
    (page,) = plate._pages
    assert [group.name for group in page.groups] == ["sheet", "form", "force"]
    assert faults(plate) == []


@pytest.mark.parametrize(("paper", "least"), [("A2", 2.5), ("A1", 3.5), ("A0-portrait", 5)])
def test_lettering_grows_on_large_sheets(paper, least):
    plate = gs.plate(gs.solve(arch()), paper=paper)
    assert min(m.lettering.size for m in marks(plate, "form") if isinstance(m, Text)) == pytest.approx(least)


def test_four_tall_load_lines_stand_two_by_two_rather_than_shrink():
    """Two rows fit beside the arch on A3, and four abreast do not."""
    plate = gs.plate(gs.solve(gs.load("stadtbahn")), "overview")
    tops = [mark.bounds[3] for mark in marks(plate, "force") if isinstance(mark, Text) and mark.text == "II"]
    assert len(tops) == 4
    assert np.sum(np.diff(sorted(tops)) > 40) == 1
    assert too_small(plate) == []
