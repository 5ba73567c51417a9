"""The user's last word on a plate, and the plate on the user's own axes."""

import numpy as np
import pytest
import shapely
from makers import arch
from matplotlib.figure import Figure
from measuring import faults, svg_of, words

import graphostatik as gs
from graphostatik.cli import main
from graphostatik.drawing.page import Polylines, Text


@pytest.fixture(scope="module")
def result():
    return gs.solve(arch())


def marks(plate):
    return [mark for page in plate._pages for group in page.groups for mark in group.marks]


def panels(plate):
    return {group.name for page in plate._pages for group in page.groups}


@pytest.mark.parametrize(
    ("part", "role"),
    [("rays", "ray"), ("strings", "string"), ("lamellae", "centroid"), ("hinges", "hinge")],
)
def test_a_hidden_part_is_gone(result, part, role):
    assert role in {mark.role for mark in marks(gs.plate(result))}
    assert role not in {mark.role for mark in marks(gs.plate(result, hide=[part]))}


def test_without_dimensions_the_thrust_keeps_its_own(result):
    text = words(svg_of(gs.plate(result, "safest", hide="dimensions")))
    assert "l = 9.00 m" not in text
    assert "H = " in text


def test_panels_and_lines_are_hidden_and_shown_by_name(result):
    assert panels(gs.plate(result, hide="tables, strip")) == {"sheet", "form", "force"}
    assert "strip" in panels(gs.plate(result, paper="160x120", show="strip"))
    assert "Hmax" not in words(svg_of(gs.plate(result, hide="max")))
    assert "Omax" in words(svg_of(gs.plate(result, paper="160x120", show="max")))
    assert "Middle third" not in words(svg_of(gs.plate(result, hide="legend")))


@pytest.mark.parametrize("settings", [{"hide": "rais"}, {"show": "rais"}, {"colours": {"rais": "red"}}])
def test_a_wrong_name_gets_the_right_ones(result, settings):
    with pytest.raises(gs.PlateError, match=r'no "rais".*middle-third.*min, max, safest'):
        gs.plate(result, **settings)


def test_a_note_points_at_its_place_and_stays_text(result):
    plate = gs.plate(result, paper="160x100", note={"text": "<b>Crack & $x$", "at": [2, 4.2]})
    form = next(group for group in plate._pages[0].groups if group.name == "form")
    place = np.add(form.origin, np.multiply([2, 4.2], 1000 / form.scale))
    leaders = [shapely.LineString(m.parts[0]) for m in form.marks if isinstance(m, Polylines) and m.role == "leader"]
    assert shapely.distance(shapely.Point(place), leaders).min() < 0.7
    assert "<b>Crack & $x$" in words(svg_of(plate))
    assert faults(plate) == []


def test_a_note_far_off_the_drawing_is_refused(result, tmp_path):
    with pytest.raises(gs.PlateError, match=r"note\[1\].at: lies far off"):
        gs.plate(result, note={"text": "In cm", "at": [200, 420]}).save(tmp_path / "a.svg")


def test_colours_and_lettering_are_the_user_s(result):
    plate = gs.plate(result, paper="A4", colours={"thrust": "darkred"}, lettering="10 pt")
    assert {mark.pen.colour for mark in marks(plate) if mark.role == "thrust"} == {"#8b0000"}
    assert min(m.lettering.size for m in marks(plate) if isinstance(m, Text)) == pytest.approx(10 * 25.4 / 72)
    assert (plate._pages[0].width, plate._pages[0].height) == pytest.approx((297, 210))


def test_the_command_adds_to_the_model_s_own_changes(tmp_path):
    ring = 'arch = {shape = "semicircular", span = 9, thickness = 1, unit_weight = 20}'
    changes = 'plate = {hide = ["rays", "strip"], note = [{text = "First", at = [1, 3]}]}'
    (tmp_path / "a.toml").write_text(f"{ring}\n{changes}\n", encoding="utf-8")
    options = ["--show", "rays", "--note", "8", "3", "Second", "--caption", "Mine", "--colour", "ring=#123456"]
    assert main(["draw", str(tmp_path / "a.toml"), "-o", str(tmp_path / "a.svg"), *options]) == 0
    svg = (tmp_path / "a.svg").read_text(encoding="utf-8")
    assert all(part in svg for part in ("First", "Second", "Mine", "#123456", 'class="ray"'))
    assert "Eccentricity e/d" not in svg


def test_the_shapes_are_in_the_model_s_units(result):
    plate = gs.plate(result, "safest")
    assert plate.shapes("ring").area == pytest.approx(np.pi * 5 * 1, rel=1e-4)
    assert plate.shapes("middle-third").area == pytest.approx(np.pi * 5 / 3, rel=1e-4)
    assert np.ptp(plate.shapes("force", "force").bounds[1::2]) == pytest.approx(20 * np.pi * 5, rel=1e-4)
    with pytest.raises(gs.PlateError, match='no "rung"; did you mean "ring"'):
        plate.shapes("rung")


def test_a_diagram_is_drawn_in_the_model_s_coordinates_under_the_user_s_plot(result):
    ax = Figure().subplots()
    (crack,) = ax.plot([1, 2], [3, 4])
    assert gs.plate(result, paper="160x100").draw(ax, "form") is ax
    (intrados,) = (patch for patch in ax.patches if patch.get_gid() == "intrados")
    assert np.hypot(*(intrados.get_path().vertices - [4.5, 0]).T) == pytest.approx(4.5, abs=1e-3)
    assert intrados.get_zorder() < crack.get_zorder()
    assert ax.get_aspect() == 1


def test_a_whole_page_is_drawn_in_millimetres(result):
    ax = gs.plate(result, paper="160x100").draw(Figure().subplots())
    assert [*ax.get_xlim(), *ax.get_ylim()] == pytest.approx([0, 160, 0, 100], abs=3)
