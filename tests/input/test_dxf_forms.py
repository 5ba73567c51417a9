"""A known ring or section, drawn as CAD programs and their users do. Each comes back equal or is refused."""

import math
import re
from itertools import pairwise

import ezdxf
import numpy as np
import pytest
from ezdxf.math import Matrix44
from pytest import approx

import graphostatik as gs

RING = [(-3, 0, -1), (3, 0, 0), (3.6, 0, 1), (-3.6, 0, 0)]
WEIGHT = 20 * math.pi * (3.6**2 - 3**2) / 2


@pytest.fixture
def space():
    return ezdxf.new(units=6).modelspace()


@pytest.fixture
def saved(space, tmp_path):
    def saved(change=lambda text: text):
        space.doc.saveas(tmp_path / "a.dxf")
        (tmp_path / "a.dxf").write_text(change((tmp_path / "a.dxf").read_text()))
        return tmp_path / "a.dxf"

    return saved


def ring(path, **keys):
    model = gs.ArchModel(arch=gs.Arch(shape="dxf", file=path, unit_weight=20, **keys), line=[{"type": "safest"}])
    return gs.solve(model)


def figures(result):
    return result.model.arch.span, result.model.arch.rise, 20 * result.ring.geometry.area


def outline(space, points, layer="0", **more):
    corners = [(*point, 0)[:3] for point in points]
    return space.add_lwpolyline(corners, "xyb", close=True, dxfattribs={"layer": layer, **more})


def box(left, bottom, right, top):
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def sector(start, end, inner=3.0, outer=3.6):
    bulge = math.tan((end - start) / 4)
    corners = [(inner, start, 0), (outer, start, bulge), (outer, end, 0), (inner, end, -bulge)]
    return [(radius * math.cos(angle), radius * math.sin(angle), b) for radius, angle, b in corners]


@pytest.mark.parametrize("way", ["frozen", "nested", "invisible", "off on layer 0"])
def test_a_hidden_block_hides_all_that_it_holds(space, saved, way):
    outline(space, RING, "Ring")
    outline(block := space.doc.blocks.new("OLD"), sector(0, math.pi, 3.7, 5), "0" if "off" in way else "RING")
    layer = space.doc.layers.add("Old State")
    layer.off() if "off" in way else layer.freeze()
    if way == "nested":
        (block := space.doc.blocks.new("OUTER")).add_blockref("OLD", (0, 0), dxfattribs={"layer": "Ring"})
    space.add_blockref(
        block.name, (0, 0), dxfattribs={"invisible": 1} if way == "invisible" else {"layer": "OLD STATE"}
    )
    result = ring(saved())
    assert figures(result) == approx((6, 3, WEIGHT), rel=1e-4)
    assert "Skipped: 1 × LWPOLYLINE (hidden)." in result.to_dict()["notes"]


def test_an_insert_on_a_layer_that_is_only_off_shows_its_other_layers(space, saved):
    outline(space.doc.blocks.new("RING"), RING, "Ring")
    space.doc.layers.add("Blocks").off()
    space.add_blockref("RING", (0, 0), dxfattribs={"layer": "Blocks"})
    assert figures(ring(saved())) == approx((6, 3, WEIGHT), rel=1e-4)


@pytest.mark.parametrize("layer", ["", "ring", ["RING", "Ring"]])
def test_layer_names_know_no_letter_case(space, saved, layer):
    for radius, name in ((3, "Ring"), (3.6, "RING")):
        space.add_arc((0, 0), radius, 0, 180, dxfattribs={"layer": name})
    for side in (1, -1):
        space.add_line((3 * side, 0), (3.6 * side, 0), dxfattribs={"layer": "ring"})
    assert figures(ring(saved(), layer=layer)) == approx((6, 3, WEIGHT), rel=1e-4)


@pytest.mark.parametrize("seed", range(24))
def test_a_ring_in_any_plane_gives_its_true_shape(space, saved, seed):
    """Leaning and turned in plan; or drawn with y upwards and turned about that."""
    random = np.random.default_rng(seed)
    lean, turn = np.radians([[90, 30, -30, random.uniform(5, 175)][seed % 4], random.uniform(0, 360)])
    ways = [Matrix44.x_rotate(lean) @ Matrix44.z_rotate(turn), Matrix44.x_rotate(lean), Matrix44.y_rotate(turn)]
    matrix = ways[seed % 3 if lean > 0 else 1] @ Matrix44.translate(*random.uniform(-1e3, 1e3, 3))
    outline(space, RING, "Ring").transform(matrix)
    space.add_line((0, 0), (1, 1), dxfattribs={"layer": "Notes"})
    result = ring(saved())
    assert figures(result) == approx((6, 3, WEIGHT), rel=1e-4)
    assert "in its true shape" in " ".join(result.to_dict()["notes"])


def test_a_drawing_that_is_not_plane_is_refused(space, saved):
    angles = np.linspace(0, math.pi, 30)
    faces = [np.column_stack([r * np.cos(angles), r * np.sin(angles), 0.4 * np.sin(2 * angles)]) for r in (3, 3.6)]
    space.add_polyline3d([*faces[0], *faces[1][::-1]], close=True)
    with pytest.raises(gs.ModelError, match="no single plane"):
        ring(saved())


def test_decimal_commas_are_read_and_other_faults_are_told(space, saved):
    outline(space, RING)
    result = ring(saved(lambda text: re.sub(r"(?m)^(-?\d+)\.(\d+)$", r"\1,\2", text)))
    assert figures(result) == approx((6, 3, WEIGHT), rel=1e-4)
    assert "Numbers with a decimal comma" in " ".join(result.to_dict()["notes"])
    with pytest.raises(gs.ModelError, match=r'line \d+: "3.6x1" is no number'):
        ring(saved(lambda text: text.replace("\n3.6\n", "\n3.6x1\n")))
    space.add_blockref("LOST", (0, 0))
    with pytest.warns(gs.ModelWarning, match="a.dxf is damaged.* without required BLOCK"):
        ring(saved())


def title_block(space, layer):
    for left in range(6):
        outline(space, box(5 + left, -2, 6 + left, -1.5), layer)


@pytest.mark.parametrize("layer", ["Ring", "Other"])
@pytest.mark.parametrize("shape", [(0, 180), (40, 140)])
@pytest.mark.parametrize(
    "other",
    [
        lambda space, layer: outline(space, box(-4, -0.9, 4, -0.3), layer),
        lambda space, layer: outline(space, box(-9, -3, 12, 7), layer),
        title_block,
    ],
)
def test_a_slab_a_frame_or_a_title_block_is_not_taken_for_a_ring_with_open_ends(space, saved, other, shape, layer):
    for radius in (3, 3.6):
        space.add_arc((0, 0), radius, *shape, dxfattribs={"layer": "Ring"})
    other(space, layer)
    with pytest.raises(gs.ModelError, match=r"layer Ring gives no ring: are its ends open"):
        ring(saved())


def test_a_flat_arch_is_read_beside_circles_and_under_a_named_layer(space, saved):
    outline(space, box(0, 0, 2, 0.4), "Lintel")
    space.add_circle((1, 1.5), 0.3, dxfattribs={"layer": "Axes"})
    assert figures(ring(saved())) == approx((2, 0, 16))
    space.add_arc((1, 0), 1.2, 30, 150, dxfattribs={"layer": "Above"})
    assert figures(ring(saved(), layer="lintel")) == approx((2, 0, 16))


JOINTS = {
    "two": [0, 90, 180],
    "three": [0, 60, 120, 180],
    "four": [0, 45, 90, 135, 180],
    "large springers": [0, 62, *range(70, 111, 8), 118, 180],
    "a large keystone": [*range(0, 61, 10), *range(120, 181, 10)],
}


@pytest.mark.parametrize(
    "beside", [[], [box(-5, -1, 5, 0)], [box(-5, -4, -3, 0), box(3, -4, 5, 0)]], ids=["alone", "base", "piers"]
)
@pytest.mark.parametrize("name", JOINTS)
def test_large_stones_are_stones(space, saved, name, beside):
    angles = np.radians(JOINTS[name])
    for points in [*(sector(*pair) for pair in pairwise(angles)), *beside]:
        outline(space, points)
    result = ring(saved())
    assert figures(result) == approx((6, 3, WEIGHT), rel=1e-4)
    assert result.model.arch.stone_joints == approx(angles / math.pi, abs=1e-4)


def test_three_stones_parted_by_lines_over_a_base_line(space, saved):
    outline(space, RING)
    for x, y, _ in (sector(math.radians(60), math.radians(120))[i] for i in (0, 3)):
        space.add_line((x, y), (1.2 * x, 1.2 * y))
    space.add_line((-3, 0), (3, 0))
    assert ring(saved()).model.arch.stone_joints == approx([0, 1 / 3, 2 / 3, 1], abs=1e-4)


def test_no_face_of_a_square_backed_stone_runs_through_the_opening(space, saved):
    for side in (1, -1):
        outline(
            space, [(3 * side, 0), (3.6 * side, 0), (3.6 * side, 3.6), (0, 3.6), (0, 3, -side * math.tan(math.pi / 8))]
        )
    result = ring(saved())
    assert figures(result) == approx((6, 3, 20 * (7.2 * 3.6 - 4.5 * math.pi)), rel=1e-3)
    assert np.hypot(*(result.ring.inner - (3, 0)).T) == approx(3, rel=1e-4)


def test_a_ring_on_two_piers_is_no_row_of_three_stones(space, saved):
    for points in (RING, box(-3.6, -2, -3, 0), box(3, -2, 3.6, 0)):
        outline(space, points)
    result = ring(saved())
    assert (figures(result), result.model.arch.voussoirs) == (approx((6, 3, WEIGHT), rel=1e-4), None)


def test_a_spline_keeps_its_corners_and_an_arc_of_no_length_is_no_circle(space, saved):
    space.add_open_spline([*box(0, 0, 2, 0.37), (0, 0)], degree=1)
    space.add_arc((1, 0.2), 0.1, 30, 30)
    assert section(saved()).area == approx(0.74, rel=1e-9)


@pytest.mark.parametrize(
    ("points", "message"), [(np.array(RING) * (1, -1, -1), "hangs"), (np.array(RING) * (0.01, 0.01, 1), "unit")]
)
def test_what_is_no_plausible_vault_is_refused(space, saved, points, message):
    outline(space, points.tolist())
    with pytest.raises(gs.ModelError, match=message):
        ring(saved())


def section(path, **keys):
    return gs.Section(file=path, **keys).geometry


def loosely(space, corners, gap):
    for start, end in pairwise(np.array([*corners, corners[0]])):
        space.add_line(start, end - gap * (end - start) / np.hypot(*(end - start)))


@pytest.mark.parametrize("seed", range(30))
def test_thin_walls_and_small_holes_survive_in_a_section_of_any_size(space, saved, seed):
    random = np.random.default_rng(seed)
    width, (x, y) = 10 ** random.uniform(-1.5, 1.7), random.uniform(-1e3, 1e3, 2) * (seed % 2)
    wall = width * 10 ** random.uniform(-3.5, -1.3)
    inner = box(x + wall, y + wall, x + width - wall, y + 0.6 * width - wall)
    hole, area = (inner, (width - 2 * wall) * (0.6 * width - 2 * wall))
    if seed % 5 == 0:
        hole, area = box(x + width / 3, y + width / 3, x + width / 3 + wall, y + width / 3 + wall), wall**2
    for corners in (box(x, y, x + width, y + 0.6 * width), hole):
        loosely(space, corners, min(wall / 6, width / 1000)) if seed % 3 else outline(space, corners)
    found = section(saved())
    assert (found.area, len(found.interiors)) == (approx(0.6 * width**2 - area, rel=0.1 if seed % 3 else 1e-6), 1)


def test_a_section_with_many_holes_and_a_retraced_outline(space, saved):
    outline(space, box(0, 0, 2, 2))
    outline(space, np.add(box(0, 0, 2, 2), (1e-4, 2e-4)).tolist())
    for x, y in np.ndindex(19, 19):
        outline(space, box(0.1 * x + 0.07, 0.1 * y + 0.07, 0.1 * x + 0.12, 0.1 * y + 0.12))
    assert section(saved()).area == approx(4 - 361 * 0.05**2, rel=1e-3)


@pytest.mark.parametrize(
    ("wall", "gap", "message"), [(0.0005, 0.0015, "thinner than the gaps"), (0.1, 0.01, "hole in it is not closed")]
)
def test_a_hole_that_cannot_be_closed_is_never_filled(space, saved, wall, gap, message):
    outline(space, box(0, 0, 1, 0.6))
    space.add_lwpolyline([*box(wall, wall, 1 - wall, 0.6 - wall), (wall, wall + gap)])
    with pytest.raises(gs.ModelError, match=message):
        section(saved())


def test_holes_on_another_layer_are_asked_for_and_the_reading_is_shown(space, saved):
    outline(space, box(0, 0, 1, 0.6), "Outline")
    outline(space, box(0.2, 0.2, 0.4, 0.4), "Holes")
    with pytest.warns(gs.ModelWarning, match="inside the section, on Holes"):
        gs.solve(gs.SectionModel(section={"file": saved(), "layer": "outline"}))
    notes = gs.solve(gs.SectionModel(section={"file": saved(), "layer": ["outline", "holes"]})).to_dict()["notes"]
    assert notes[-1] == "The section measures 1 by 0.6 m, and has 0.56 m². Holes: 1."


def test_a_closed_ring_is_found_in_a_frame_with_a_title_block(space, saved):
    for points in (RING, box(-9, -3, 12, 7)):
        outline(space, points)
    title_block(space, "0")
    outline(space, box(5, 5, 8, 6))
    assert figures(ring(saved())) == approx((6, 3, WEIGHT), rel=1e-4)


def test_springers_on_another_layer_draw_a_warning(space, saved):
    for n, pair in enumerate(pairwise(np.linspace(0, math.pi, 8))):
        outline(space, sector(*pair), "Stones" if 0 < n < 6 else "Springers")
    with pytest.warns(gs.ModelWarning, match="the row of stones goes on, on Springers"):
        ring(saved(), layer="stones")
    assert figures(ring(saved(), layer=["stones", "springers"])) == approx((6, 3, WEIGHT), rel=1e-4)


def test_a_frame_round_a_section_draws_a_warning(space, saved):
    for points in (box(0, 0, 4.2, 2.97), box(1, 1, 1.5, 1.3)):
        outline(space, points)
    with pytest.warns(gs.ModelWarning, match="may be the frame of the sheet"):
        gs.solve(gs.SectionModel(section={"file": saved()}))


def test_a_corner_that_lies_far_out_is_refused(space, saved):
    """The stones beside it are then far smaller than the gap that is closed."""
    outline(space, sector(0, 1))
    outline(space, [(1e8, 0, 0), *sector(1, 2)[1:]])
    with pytest.raises(gs.ModelError):
        ring(saved())
