"""A known ring, written as surveyors' tables in many forms. Each comes back equal or is refused."""

import re
import zipfile

import numpy as np
import openpyxl
import pytest
from makers import arch
from pytest import approx

import graphostatik as gs


def segment(span, rise, x):
    radius = span**2 / (8 * rise) + rise / 2
    return np.column_stack([x, np.sqrt(np.maximum(radius**2 - (x - span / 2) ** 2, 0)) - radius + rise])


def arc(span, rise, count, more=0.0):
    """Evenly along the intrados, or along a face so much further out."""
    radius = span**2 / (8 * rise) + rise / 2
    angles = 2 * np.arctan(2 * rise / span) * np.linspace(-1, 1, count)
    return (radius + more) * np.column_stack([np.sin(angles), np.cos(angles)]) + (span / 2, rise - radius)


def table(pattern, points):
    return "".join(pattern.format(*point, n=n + 1, tens=10 * n + 10) + "\n" for n, point in enumerate(points))


@pytest.fixture
def read(tmp_path):
    def read(text, **keys):
        path = tmp_path / "a.csv"
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return gs.ArchModel(arch=gs.Arch(shape="survey", intrados=path, thickness=0.4, unit_weight=20, **keys))

    return read


def size(model):
    return model.arch.span, model.arch.rise


def said(model, what="notes"):
    return " ".join(gs.solve(model).to_dict()[what])


METRES = segment(12, 3, np.arange(13.0))
SKEW = np.column_stack([0.8 * METRES[:, 0], 0.6 * METRES[:, 0], METRES[:, 1]])
UNEVEN = np.insert(arc(12, 3, 15), 1, 0, axis=1) @ [[0.8, 0.6, 0], [0, 0, 0], [0, 0, 1]]
WOBBLE = np.insert(METRES, 1, 0.002 * np.sin(np.arange(13) ** 2), axis=1)
GRID = SKEW + np.array([2600123, 1200456, 412])
FORMS = {
    "whole metres and zeros last": (table("{:.0f} {:.3f} 0", METRES), None),
    "whole metres and zeros between": (table("{:.0f} 0 {:.3f}", METRES), None),
    "zeros first": (table("0 {:.0f} {:.3f}", METRES), None),
    "whole metres and a wobble in plan": (table("{:.0f} {:.3f} {:.3f}", WOBBLE), None),
    "whole metres and one code": (table("{:.0f};{:.3f};110", METRES), None),
    "several codes": (table("{:.0f};{:.3f};10", METRES[:1]) + table("{:.0f};{:.3f};20", METRES[1:]), None),
    "numbers last": (table("{:.0f};{:.3f};{n}", METRES), None),
    "numbers and a code": (table("{n};{:.0f};{:.3f};7", METRES), None),
    "numbers, three and a code": (table("{n},{:.3f},{:.3f},{:.3f},7", GRID), None),
    "numbers in tens": (table("{tens};{:.3f};{:.3f}", arc(12, 3, 15)), None),
    "whole centimetres": (table("{n} {:.0f} {:.0f}", 100 * METRES), "cm"),
    "whole centimetres in three": (table("{:.0f} {:.0f} {:.0f}", 100 * UNEVEN), "cm"),
    "whole centimetres and zeros": (table("{:.0f} {:.0f} 0", 100 * arc(12, 3, 15)), "cm"),
    "units under names": ("Pt x z\n[cm] [mm]\n" + table("{n} {:.1f} {:.1f}", METRES * (100, 1000)), None),
    "units beside other words": ("Pt;X;Z;Code\nText;mm;mm;-\n" + table("{n};{:.1f};{:.1f};S", 1000 * METRES), None),
    "units under unknown names": ("Weg;Stich\ncm;cm\n" + table("{:.1f};{:.1f}", 100 * METRES), None),
    "units alone": ("cm;cm\n" + table("{:.1f};{:.1f}", 100 * METRES), None),
    "points for thousands": (
        "x [mm];z [mm]\n" + table("{:,.0f};{:,.0f}", 1000 * METRES + 2000).replace(",", "."),
        None,
    ),
    "commas for thousands": (table("{:,.0f}\t{:,.0f}", 1000 * METRES), "mm"),
    "three decimals of a metre": ("x [m];z [m]\n" + table("{:.3f};{:.3f}", METRES + 2), None),
    "three decimals of a centimetre": ("x [cm];z [cm]\n" + table("{:.3f};{:.3f}", 50 * METRES + 1), "half"),
    "feet and inches": ("".join(f'{x // 12:.0f}\'-{x % 12:.2f}";{y:.2f}"\n' for x, y in METRES / 0.0254), None),
    "US feet in a title": ("Units: US Survey Feet\nx,z\n" + table("{:.2f},{:.2f}", METRES / 0.3048), None),
    "feet in a closing note": (table("{:.2f},{:.2f}", METRES / 0.3048) + "All dimensions in feet\n", None),
    "inches by name": ("x [Zoll];z [Zoll]\n" + table("{:.2f};{:.2f}", METRES / 0.0254), None),
    "a dated note": (table("{:.3f};{:.3f}", METRES) + "Surveyed;12.03.2024\n", None),
}
HEADERS = [
    "Point ID,Easting,Northing,Ortho Height,Code",
    "Pt,East (X),North (Y),Elev. (Z),Description",
    "Name,Grid Easting [m],Grid Northing [m],Orth. Height [m],Target height",
    "Punktnummer,Rechtswert (Y),Hochwert (X),Höhe ü. NN,Punktart",
    "Pkt-Nr,RW,HW,H,Code",
    "PtID,E(m),N(m),Ell. Height,Station",
    "Nr,Y-Koord,X-Koord,Z-Koord,Reflektorhöhe",
    "Point,Local East,Local North,Reduced Level,SD Easting",
]
FORMS |= {head: (head + "\n" + table("{n},{:.3f},{:.3f},{:.3f},1.5", GRID), None) for head in HEADERS}


@pytest.mark.parametrize("name", FORMS)
def test_an_ordinary_table_gives_the_ring(read, name):
    text, unit = FORMS[name]
    expected = (6, 1.5) if unit == "half" else (12, 3)
    assert size(read(text, **({"unit": unit} if unit in ("cm", "mm") else {}))) == approx(expected, abs=0.012)


CLEAN = table("{n};{:.3f};{:.3f}", METRES)
REFUSED = {
    "columns = ": [
        table("{:.0f};{:.3f};{:.3f}", np.column_stack([METRES, METRES[:, 1] + 0.4])),
        table("{:.0f};{:.0f};{:.0f}", 100 * SKEW),
    ],
    "thousands marks": [table("{:,.0f};{:,.0f}", 1000 * arc(12, 3, 15))],
    "unit": ["x [mm];z [mm]\n" + table("{:.2f};{:.2f}", METRES), "x [m];z [m]\n" + table("{:.1f};{:.1f}", 40 * METRES)],
    "line 14: column": [
        f"{CLEAN}{row}\n"
        for row in ("14;#WERT!;#WERT!", "#REF!", "P;Err:502;Err:502", "14;hidden;hidden", "***;***;***", ";;#N/A")
    ],
    "line 1: column": [f"{row}\n{CLEAN}" for row in ("#REF!;#REF!;#REF!", "0;NaN;NaN")],
    "line 14: has a formula": [f"{CLEAN}=A13+1;=B13+1;=SQRT(B14)\n"],
}


@pytest.mark.parametrize(("message", "text"), [(message, text) for message, texts in REFUSED.items() for text in texts])
def test_an_unclear_or_broken_table_is_refused(read, message, text):
    with pytest.raises(gs.ModelError, match=message):
        read(text)


def test_the_reading_is_shown(read):
    model = read("Cellar\nNr;x [cm];Höhe [cm]\n" + table("{n};{:.1f};{:.1f}", 100 * METRES) + "Summe;1;2\n14;;\n")
    assert "13 points were read from the columns 2 (x), 3 (Höhe), in cm." in said(model)
    assert "titles, sums or notes: 1, 16, 17." in said(model)
    assert "spans 12.000 m, rises 3.000 m and is 0.400 m thick" in said(model)
    assert "a number but no values, and were skipped: 17." in said(model, "warnings")
    assert "columns 2, 3. It states no unit" in said(read(CLEAN))


def workbook(path, last, stored=b""):
    book = openpyxl.Workbook()
    for row in (["x", "z"], *METRES.tolist(), *last):
        book.active.append(row)
    book.save(path)
    parts = {name: zipfile.ZipFile(path).read(name) for name in zipfile.ZipFile(path).namelist()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, part in parts.items():
            if stored == b"text":
                part = part.replace(b'"><f>', b'" t="str"><f>')
            elif stored:
                part = part.replace(b"<v />", b"<v>%s</v>" % stored).replace(b"<v></v>", b"<v>%s</v>" % stored)
            archive.writestr(name, part)
    return path.read_bytes()


@pytest.mark.parametrize("stored", [b"", b"0"])
def test_a_formula_without_a_stored_value_is_refused_also_at_the_end(read, tmp_path, stored):
    with pytest.raises(gs.ModelError, match="line 15: has a formula without a stored value"):
        read(workbook(tmp_path / "a.xlsx", [["=A14+1", "=B14-1"]], stored))


def test_a_formula_that_gives_an_empty_text_or_a_sum_is_no_fault(read, tmp_path):
    assert size(read(workbook(tmp_path / "a.xlsx", [['=""', '=""']], b"text"))) == approx((12, 3), abs=1e-3)
    assert size(read(workbook(tmp_path / "a.xlsx", [["Total", "=SUM(B2:B14)"]]))) == approx((12, 3), abs=1e-3)


def with_walls(ring, random, corners):
    span, count = ring[-1, 0], random.integers(1 if corners else 2, 6)
    depths = span * random.uniform(0.03, 0.07) * np.arange(1, count + 1)
    lean = random.uniform(-0.02, 0.02) * (1 if count < 3 else 6)
    walls = [np.column_stack([x + lean * depths, -depths]) for x in (0, span)[: random.integers(1, 3)]]
    points = np.vstack([ring if corners else ring[1 : None if len(walls) == 1 else -1], *walls])
    return random.permutation(points + random.normal(0, 0.002, points.shape))


@pytest.mark.parametrize("seed", range(40))
def test_points_on_the_walls_are_left_out(read, seed):
    random = np.random.default_rng(seed)
    span = random.uniform(2, 14)
    rise = span * random.uniform(0.06, 0.3)
    model = read(table("{:.3f};{:.3f}", with_walls(arc(span, rise, random.integers(13, 80)), random, seed % 4)))
    assert size(model) == approx((span, rise), abs=span / 100)
    assert "under the left springing" in said(model)


@pytest.mark.parametrize("seed", range(12))
def test_upright_ends_under_a_semicircle_may_be_wall_or_ring(read, seed):
    random = np.random.default_rng(seed)
    depths = np.linspace(0, random.uniform(0.4, 1.5), random.integers(2, 6))[1:]
    points = np.vstack(
        [arc(6, 3, random.integers(15, 90)), *(np.column_stack([x + 0 * depths, -depths]) for x in (0, 6))]
    )
    text = table("{:.3f};{:.3f}", points + random.normal(0, 0.001, points.shape))
    with pytest.raises(gs.ModelError, match="upright end; remove the points on the wall"):
        read(text)
    if depths[-1] < 1:  # one smooth curve cannot follow a longer stilt, which the manual says to draw
        assert size(read(text, stilted=True)) == approx((6, 3 + depths[-1]), abs=0.05)


@pytest.mark.parametrize("seed", range(30))
def test_both_faces_in_one_file_are_refused(read, seed):
    random = np.random.default_rng(seed)
    span = random.uniform(2, 14)
    rise, depth = span * random.uniform(0.08, 0.5), span * random.uniform(0.015, 0.12)
    points = np.vstack([arc(span, rise, random.integers(9, 50), more) for more in (0, depth)])
    with pytest.raises(gs.ModelError, match="on two faces" if seed % 2 else "face"):
        read(table("{:.3f};{:.3f}", points + random.normal(0, span / 4000, points.shape)))


@pytest.mark.parametrize("seed", range(60))
def test_any_mix_of_forms_comes_back_equal_or_is_refused(read, seed):
    random = np.random.default_rng(seed)
    span, pick = float(random.integers(3, 16)), lambda *options: options[random.integers(len(options))]
    rise = span * random.uniform(0.1, 0.45)
    points = pick(
        arc(span, rise, random.integers(7, 40)), segment(span, rise, np.linspace(0, span, int(span) * pick(2, 4) + 1))
    )
    unit, factor, digits = pick(("m", 1, 3), ("m", 1, 4), ("cm", 100, 0), ("cm", 100, 1), ("mm", 1000, 0))
    turn, form = random.uniform(0, 1.4), f"{{:{pick('', ',') if unit == 'mm' else ''}.{digits}f}}"
    plan = pick([[1]], [[1, 0]], [[np.cos(turn), np.sin(turn)]])
    values = factor * (np.column_stack([points[:, :1] @ plan, points[:, 1]]) + pick(0, 0, 17))
    lead, tail = pick([], ["{n}"], ["P{n}"], ["10{n:02}"]), pick([], [], ["0"], ["23"], ["SOFFIT"])
    separator = pick(";", "\t", " ")
    text = table(separator.join([*lead, *[form] * values.shape[1], *tail]), values[:: pick(1, -1)])
    text = text.translate(str.maketrans(",.", pick(",.", ".,")))
    if pick(True, False):
        names = [*["Nr"] * len(lead), *(f"{name}[{unit}]" for name in "xyz"[: values.shape[1]]), *["Code"] * len(tail)]
        assert size(read(separator.join(names) + "\n" + text)) == approx((span, rise), abs=0.02)
        return
    try:
        found = size(read(text, unit=unit))
    except gs.ModelError as error:
        assert "columns = " in str(error)
    else:
        assert found == approx((span, rise), abs=0.02)


def shaped(shape, span, rise, count, random):
    ring = gs.solve(arch(shape, span, span / 10, rise=rise)).ring
    points = ring.inner[[ring.index(s) for s in np.linspace(0, 1, count)]]
    return points + random.normal(0, 0.003, points.shape)


SHAPES = [
    ("pointed", 4, 3),
    ("elliptical", 6, 1.5),
    ("basket", 6, 1.7),
    ("parabolic", 4, 2),
    ("segmental", 1.5, 0.15),
]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(("shape", "span", "rise"), SHAPES)
def test_any_shape_is_read_alone_and_never_with_its_walls(read, shape, span, rise, seed):
    random = np.random.default_rng(seed)
    points = shaped(shape, span, rise, (21, 29, 41, 120)[seed], random)
    assert size(read(table("{:.3f};{:.3f}", points))) == approx((span, rise), abs=0.02)
    walls = [random.normal((x, -depth), 0.003) for x in (0, span) for depth in (0.2, 0.4, 0.6)]
    try:
        found = size(read(table("{:.3f};{:.3f}", [*points, *walls])))
    except gs.ModelError as error:
        assert re.search("on the wall|not on this face|the ring alone", str(error))
    else:
        assert found == approx((span, rise), abs=0.05)


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ([(-0.3, 0), (5.3, 0)], "ledge"),
        ([(-1.2, -0.9)], "beyond the springing"),
        ([(x, -y) for x in (0, 5) for y in (0.4, 0.8, 1.2)] + [(1, -1.3), (2.5, -1.3), (4, -1.3)], "floor"),
        (arc(5, 1.2, 21) + np.array([5.6, 0]), "one vault to a file"),
    ],
)
def test_points_beside_the_vault_are_refused(read, more, message):
    with pytest.raises(gs.ModelError, match=message):
        read(table("{:.3f};{:.3f}", np.vstack([arc(5, 1.2, 21), more])))


def test_a_point_that_is_coded_as_a_station_draws_a_warning(read):
    model = read("x;z;code\n-1;-1.6;STN\n" + table("{:.3f};{:.3f};SOFFIT", arc(5, 1.2, 21)))
    assert [warning.values["line"] for warning in model.warnings()] == [2]


def test_a_workbook_s_formats_give_the_unit_and_its_hidden_rows_a_warning(read, tmp_path):
    book = openpyxl.Workbook()
    for row in (METRES / 0.3048).tolist():
        book.active.append(row)
    for cell in (cell for row in book.active.iter_rows() for cell in row):
        cell.number_format = '0.00 "ft"'
    book.active.row_dimensions[4].hidden = True
    book.save(tmp_path / "a.xlsx")
    model = read((tmp_path / "a.xlsx").read_bytes())
    assert size(model) == approx((12, 3), abs=1e-3)
    assert [warning.key for warning in model.warnings()] == ["doubt-hidden-rows"]
