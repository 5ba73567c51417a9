"""DXF in and out, and pictures under the form diagram."""

import math
from itertools import pairwise

import ezdxf
import numpy as np
import pytest
from makers import arch
from matplotlib.image import imread
from measuring import faults
from PIL import Image
from pypdf import PdfReader
from pytest import approx

import graphostatik as gs

NO_UNIT, MILLIMETRES, METRES = 0, 4, 6  # as a DXF states them
RING = {"span": 6, "thickness": 0.6}
ENDS = [((-3600, 0), (-3000, 0)), ((3000, 0), (3600, 0))]
OUTLINE = [(-3000, 0, -1), (3000, 0, 0), (3600, 0, 1), (-3600, 0, 0)]


def saved(tmp_path, draw, units=MILLIMETRES):
    document = ezdxf.new(units=units)
    draw(document.modelspace())
    document.saveas(tmp_path / "a.dxf")
    return tmp_path / "a.dxf"


def drawn(path, **keys):
    return gs.ArchModel(arch=gs.Arch(shape="dxf", file=path, unit_weight=20, **keys))


def figures(model):
    lines = gs.solve(model).lines
    return [lines["min"].H, lines["min"].left.V, lines["max"].H, lines["safest"].factor]


def outline(space, **attributes):
    space.add_lwpolyline(OUTLINE, "xyb", close=True, dxfattribs=attributes)


def loose(space):
    """With a small gap, a doubled line, an axis and a base line."""
    space.add_arc((0, 0), 3000, 0.01, 180)
    for _ in range(2):
        space.add_ellipse((0, 0), (3600, 0), 1, 0, math.pi)
    for ends in (*ENDS, ((0, -500), (0, 4000)), ((-3000, 0), (3000, 0))):
        space.add_line(*ends)


def splines(space):
    for radius in (3000, 3600):
        space.add_spline().apply_construction_tool(ezdxf.math.rational_bspline_from_arc((0, 0), radius, 0, 180))
    for ends in ENDS:
        space.add_line(*ends)


def nested(space):
    space.doc.blocks.new("HALF").add_polyline2d([(0, 0, 0), (600, 0, 0)], "xyb")
    block = space.doc.blocks.new("RING")
    for radius in (3000, 3600):
        block.add_arc((0, 0), radius, 0, 180, dxfattribs={"extrusion": (0, 0, -1)})
    for side in (1, -1):
        block.add_blockref("HALF", (side * 3000, 0), dxfattribs={"xscale": side})
    space.add_blockref("RING", (4.4e9, 5.3e9), dxfattribs={"xscale": -1, "layer": "Wall"})
    space.add_line((0, 0), (9, 9), dxfattribs={"layer": "Notes"})


def upright(space):
    outline(space, extrusion=(0, -1, 0))


@pytest.mark.parametrize("draw", [outline, loose, splines, nested, upright])
def test_any_way_to_draw_a_ring_gives_the_parametric_result(tmp_path, draw):
    assert figures(drawn(saved(tmp_path, draw))) == approx(figures(arch(**RING)), rel=5e-4)


@pytest.mark.parametrize(
    "true",
    [
        arch("pointed", 6, 0.6, rise=4.5),
        arch("segmental", 6, 1.3, rise=3.8),
        arch("segmental", 6, [[0, 0.8], [0.2, 0.5]], rise=2.6, right_springing=1),
        arch("basket", 6, {"crown": 0.4, "springing": 0.7}, rise=2),
    ],
)
def test_a_polygon_of_any_shape(tmp_path, true):
    points = gs.solve(true).ring.geometry.simplify(1e-4).exterior.coords
    model = drawn(saved(tmp_path, lambda space: space.add_lwpolyline(list(points)), units=METRES))
    assert figures(model) == approx(figures(true), rel=4e-3)


def test_a_flat_arch_between_skewbacks(tmp_path):
    corners = [(0, 0), (2, 0), (2.2, 0.4), (-0.2, 0.4)]
    model = drawn(saved(tmp_path, lambda space: space.add_lwpolyline(corners, close=True), units=METRES))
    line = gs.solve(model).lines["min"]
    assert (line.load, line.H) == approx((20 * 0.88, 20 * (0.4 * 0.5 - 0.04 * 0.2 / 3) / 0.4), rel=1e-4)


@pytest.mark.parametrize("way", ["closed", "mortar", "joints"])
def test_single_stones_have_only_their_own_joints(tmp_path, way):
    def draw(space):
        angles, gap = np.linspace(0, math.pi, 10), 0.0005 if way == "mortar" else 0
        space.add_lwpolyline([(-5000, 0), (5000, 0), (5000, -900), (-5000, -900)], close=True)
        for start, end in np.random.default_rng(0).permutation(list(pairwise(angles))):
            bulge = math.tan((end - start) / 4)
            corners = [(3000, start + gap), (3600, start + gap), (3600, end - gap), (3000, end - gap)]
            points = [
                (r * math.cos(a), r * math.sin(a), b) for (r, a), b in zip(corners, (0, bulge, 0, -bulge), strict=True)
            ]
            space.add_lwpolyline(points[: 2 if way == "joints" else 4], "xyb", close=way != "joints")
        if way == "joints":
            outline(space)

    tilt = {"line": [{"type": "tilt"}]}
    result = gs.solve(drawn(saved(tmp_path, draw)).replace(**tilt))
    assert result.lines["tilt"].factor == approx(
        gs.solve(arch(**RING, voussoirs=9, **tilt)).lines["tilt"].factor, rel=5e-3
    )
    assert "9 stones" in " ".join(result.to_dict()["notes"])
    assert faults(gs.plate(result)) == []


def test_an_unclear_layer_or_unit_is_asked_for_and_what_is_skipped_is_said(tmp_path):
    def draw(space):
        outline(space, layer="Ring")
        space.add_lwpolyline(
            [(-3600, 0, -1), (3600, 0, 0), (4000, 0, 1), (-4000, 0, 0)], "xyb", close=True, dxfattribs={"layer": "Fill"}
        )
        space.add_text("A-A")

    path = saved(tmp_path, draw, units=NO_UNIT)
    with pytest.raises(gs.ModelError, match="states no unit"):
        drawn(path)
    with pytest.raises(gs.ModelError, match="choose one with layer, from Ring, Fill"):
        drawn(path, unit="mm")
    data = gs.solve(drawn(path, unit="mm", layer="ring")).to_dict()
    assert data["geometry"]["span"] == approx(6)
    assert data["notes"][1:] == [
        "Skipped: 1 × TEXT.",
        "Layers not used: Fill.",
        "The ring spans 6.000 m, rises 3.000 m and is 0.600 m thick.",
    ]


def test_a_wide_gap_is_refused(tmp_path):
    def draw(space):
        space.add_lwpolyline([*OUTLINE, (-3100, 0, 0)], "xyb")

    with pytest.raises(gs.ModelError, match="enclose nothing"):
        drawn(saved(tmp_path, draw))


def test_a_section_with_a_hole(tmp_path):
    path = saved(tmp_path, lambda space: [space.add_circle((0, 0), radius) for radius in (1000, 750)])
    kern = gs.solve(gs.SectionModel(section=gs.Section(file=path))).kern
    assert np.hypot(*kern.corners.T) == approx(2 * (1 + 0.75**2) / 8, rel=1e-4)


def test_a_truss_with_chords_drawn_through(tmp_path):
    true = gs.load("roof-truss")

    def draw(space):
        for a, b in ("AE", "AG", "GE", "BF", "CG", "DH", "FC", "HC", "CH"):
            space.add_line(true.truss.nodes[a], np.add(true.truss.nodes[b], 1e-4))
        for name, point in true.truss.nodes.items():
            space.add_text(name, dxfattribs={"insert": np.add(point, 0.15).tolist()})

    truss = gs.Truss(file=saved(tmp_path, draw, units=METRES), supports=true.truss.supports)
    bars = gs.solve(true.replace(truss=truss)).bars
    unordered = [{frozenset(name): force for name, force in found.items()} for found in (bars, gs.solve(true).bars)]
    assert unordered[0] == approx(unordered[1], abs=0.02)


def test_a_plate_opens_cleanly_and_at_full_size_reads_back_as_its_own_arch(tmp_path):
    plate = gs.plate(gs.solve(arch(title=r"50%%c ^J \U+0041 {\P} Ω")), full_size=True)
    first, second = (plate.save(tmp_path / f"{name}.dxf")[0] for name in "ab")
    document = ezdxf.readfile(first)
    assert not document.audit().has_errors
    assert {"intrados", "thrust", "ray", "string", "joint", "text"} <= {layer.dxf.name for layer in document.layers}
    [intrados] = document.modelspace().query('*[layer=="intrados"]')
    assert np.array(intrados.get_points("xy"))[[0, -1]] == approx(np.array([(0, 0), (9, 0)]), abs=1e-6)
    assert r"50%%%%%%c ^ J \U+005CU+0041 {\P} Ω" in [text.dxf.text for text in document.modelspace().query("TEXT")]
    assert first.read_bytes() == second.read_bytes()


@pytest.mark.parametrize("turned", [False, True])
@pytest.mark.slow
def test_a_picture_is_placed_by_its_two_points(tmp_path, turned):
    """50 pixels to the metre, with a red patch in the opening round (3, 2)."""
    pixels = np.full((400, 700, 3), 200, np.uint8)
    pixels[230:270, 230:270] = 255, 0, 0
    known = [(100, 350), (550, 350)]
    Image.fromarray(np.rot90(pixels) if turned else pixels).save(tmp_path / "a.png")
    picture = {
        "file": tmp_path / "a.png",
        "pixels": [(v, 700 - u) for u, v in known] if turned else known,
        "points": [(0, 0), (9, 0)],
    }
    plate = gs.plate(gs.solve(arch(picture=picture | {"fade": 0})), dpi=50)
    page, sheet = plate._pages[0], imread(plate.save(tmp_path / "plate.png")[0])
    form = next(group for group in page.groups if group.name == "form")
    v, u = np.argwhere((sheet[..., 0] > 0.95) & (sheet[..., 1] < 0.1)).mean(axis=0) * 25.4 / 50
    assert (np.array([u, page.height - v]) - form.origin) * form.scale / 1000 == approx([3, 2], abs=0.06)
    assert "data:image/jpeg" in plate._repr_svg_()
    assert len(PdfReader(plate.save(tmp_path / "a.pdf")[0]).pages[0].images) == 1
