"""A plate's caption and labels are true of what is drawn, and in its language."""

import math
import re

import pytest
from makers import arch
from measuring import svg_of, words

import graphostatik as gs
from graphostatik.kinds.read import examples
from graphostatik.kinds.registry import catalogue_of
from graphostatik.presentation.summary import summary

CODE_WORDS = r"\b\w?(safest|driving|unloaded|least-stress|least-squares|half-left|half-right|overall|uncracked)\b"


def text(result, name=None, **settings):
    return words(svg_of(gs.plate(result, name, **settings)))


def test_a_collapse_is_headed_by_its_factor():
    load = [{"type": "point", "x": 2.2, "value": 10, "name": "the axle"}]
    result = gs.solve(arch(load=load, line=[{"type": "collapse"}]))
    caption = gs.plate(result, "mechanism")._composer.drawing.caption
    factor = float(re.fullmatch(r"Collapses under ([\d.]+)\stimes .*the axle.*", caption.headline)[1])
    assert factor <= result.lines["collapse"].factor < 1.01 * factor  # rounded down to three digits


@pytest.mark.parametrize(("friction", "warned"), [(15, True), (60, False)])
def test_a_collapse_that_needs_more_friction_than_there_is_says_so(friction, warned):
    load, masonry = [{"type": "point", "x": 2.2, "value": 10}], {"friction_angle": friction}
    result = gs.solve(arch(load=load, masonry=masonry, line=[{"type": "collapse"}]))
    assert ("It slides before that" in text(result, "mechanism", paper="slide")) == warned


@pytest.mark.parametrize("line", ["min", "max", "safest"])
def test_the_key_figures_are_those_of_the_line_that_is_drawn(line):
    result = gs.solve(arch())
    figures = dict(gs.plate(result, line)._composer.drawing.caption.figures)
    assert 3 <= len(figures) <= 5
    assert float(figures["Thrust H"].split()[0]) == pytest.approx(result.lines[line].H, abs=0.05)


@pytest.mark.parametrize("settings", [{}, {"paper": "80x60"}, {"paper": "slide", "caption": "All is well"}])
def test_a_line_that_fits_does_not_hide_that_the_arch_falls(settings):
    load = [{"type": "point", "x": 2.2, "value": 900}]
    result = gs.solve(arch(load=load, line=[{"type": "safest", "factors": {"dead": 1, "live": 0}}]))
    assert result.lines["safest"].factor > 1
    assert "does not stand" in text(result, "safest", **settings)


@pytest.mark.parametrize("paper", ["A3", "160x100"])
def test_loads_that_overlap_keep_their_own_names_and_values(paper):
    loads = [
        {"type": "uniform", "value": 6, "name": "g"},
        {"type": "uniform", "value": 4, "name": "s", "to": 4},
        {"type": "point", "value": 12, "name": "Hoist", "x": 6},
    ]
    for model in (arch(load=loads), gs.BeamModel(beam={"length": 9, "supports": [0, 9]}, load=loads)):
        found = text(gs.solve(model), paper=paper)
        assert all(label in found for label in ("g = 6 kN/m", "s = 4 kN/m", "Hoist, P"))
        assert "= 10 kN" not in found


@pytest.mark.parametrize("name", examples())
def test_a_german_plate_has_no_word_of_the_code(name):
    result = gs.solve(gs.load(name))
    own = catalogue_of(result).own_names
    assert set(re.findall(CODE_WORDS, text(result, lang="de"))) - own == set()


def test_the_range_under_full_load_does_not_hide_a_worse_pattern():
    lines, load = [{"type": "min"}, {"type": "max"}], [{"type": "uniform", "value": 10}]
    result = gs.solve(arch("segmental", 5, 0.4, rise=1.2, load=load, line=lines))
    assert f"{math.floor(100 * result.verdict.factor) / 100:.2f}" in text(result, "thrust", paper="160x100")


def test_a_name_that_the_user_gave_stays():
    result = gs.solve(arch(line=[{"type": "min", "name": "safest"}, {"type": "max"}]))
    assert "Hsafest" in text(result, "thrust", lang="de")


@pytest.mark.parametrize(("friction", "warned"), [(15, True), (60, False)])
def test_the_terminal_warns_too_of_a_collapse_that_needs_more_friction(friction, warned):
    load, masonry = [{"type": "point", "x": 2.2, "value": 10}], {"friction_angle": friction}
    result = gs.solve(arch(load=load, masonry=masonry, line=[{"type": "collapse"}]))
    assert ("It slides before that" in summary(result, catalogue_of(result), "en")) == warned


def test_a_load_case_is_lettered_as_it_was_written_and_found_in_any_letter_case():
    load = [{"type": "point", "x": 2.2, "value": 10, "case": "Tram B"}]
    model = arch(load=load, line=[{"type": "safest", "factors": {"dead": 1, "TRAM b": 1.5}}])
    assert model.load[0].case == "tram b"
    result = gs.solve(model)
    assert re.search(r"1\.5\sTram\sB", text(result, "safest"))
    assert {type(case) for case in result.to_dict()["verdict"]["situation"]["factors"]} == {str}
