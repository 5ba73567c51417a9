"""Plates unfolded step by step, and as exercises."""

import pytest
from pypdf import PdfReader

import graphostatik as gs
from graphostatik.cli import main
from graphostatik.drawing.frames import frames
from graphostatik.drawing.page import Disc, Text
from graphostatik.kinds.read import examples
from graphostatik.kinds.registry import catalogue_of


def places(page):
    marks = [mark for group in page.groups for mark in group.marks if not mark.step.startswith("banner")]
    return {
        (m.step, *(m.at if isinstance(m, Text) else m.centre if isinstance(m, Disc) else m.parts[0][0])) for m in marks
    }


@pytest.mark.parametrize("name", examples())
def test_every_mark_has_a_step_with_a_sentence(name):
    result = gs.solve(gs.load(name))
    for plate_name in catalogue_of(result).whole[:2]:
        plate = gs.plate(result, plate_name)
        used = {mark.step for page in plate._pages for group in page.groups for mark in group.marks}
        assert used - {""} <= set(plate._composer.drawing.steps)


@pytest.mark.parametrize("name", ["coke-vault", "roof-truss", "beam"])
def test_each_frame_adds_to_the_last_and_nothing_moves(name):
    drawn = [places(page) for page in frames(gs.plate(gs.solve(gs.load(name)))._composer)]
    assert len(drawn) > 8
    assert all(drawn[n - 1] < drawn[n] for n in range(1, len(drawn)))


@pytest.mark.slow
def test_steps_are_numbered_files_or_pages_with_one_sentence_each(tmp_path):
    assert main(["draw", "resultant", "--steps", "-o", str(tmp_path / "a.svg")]) == 0
    assert main(["draw", "resultant", "--steps", "--lang", "de", "-o", str(tmp_path / "a.pdf")]) == 0
    pages = [page.extract_text() for page in PdfReader(tmp_path / "a.pdf").pages]
    assert sorted(path.name for path in tmp_path.glob("*.svg")) == [f"a-0{n}.svg" for n in range(1, 9)]
    assert ["beliebiger Pol" in page for page in pages] == [n == 2 for n in range(8)]


def test_an_exercise_has_the_solution_s_scales_but_not_its_answers(tmp_path):
    plate = gs.plate(gs.solve(gs.load("beam")), scale="1:50", force_scale=10)
    problem, solution = (path.read_text(encoding="utf-8") for path in plate.save(tmp_path / "a.svg", exercise=True))
    for given in ('data-scale="50"', 'data-scale="10"', "30\xa0kN"):
        assert given in problem
        assert given in solution
    for answer in ("28.8\xa0kN", "57.6\xa0kN", 'class="string"'):
        assert answer not in problem
        assert answer in solution
