"""Surveys in tables: an ordinary file gives the clean one's result, and an unclear one a message."""

import numpy as np
import openpyxl
import pytest
from makers import arch
from measuring import faults, svg_of
from pytest import approx

import graphostatik as gs

# Lopsided, so that a mirrored reading would show.
TRUE = arch("parabolic", 6, 0.5, rise=1.8, right_springing=0.9)


def sampled(model, count=25, noise=0.0, seed=0, face="inner"):
    ring = gs.solve(model).ring
    points = getattr(ring, face)[[ring.index(s) for s in np.linspace(0, 1, count)]]
    return points + np.random.default_rng(seed).normal(0, noise, points.shape)


POINTS = sampled(TRUE).round(3)


def surveyed(source, **keys):
    keys = keys if "extrados" in keys else {"thickness": 0.5} | keys
    return gs.ArchModel(arch=gs.Arch(shape="survey", intrados=source, unit_weight=20, **keys))


def figures(model):
    lines = gs.solve(model).lines
    return [lines["min"].H, lines["min"].left.V, lines["safest"].factor]


def rows(pattern, size=1, shift=(0, 0), points=POINTS):
    return "".join(pattern.format(*(point * size + shift), n=101 + n) + "\n" for n, point in enumerate(points))


def german(text):
    return text.replace(",", "\0").replace(".", ",").replace("\0", ".")


SKEW = np.column_stack([4468000 + 0.6 * POINTS[:, 0], 5333000 - 0.8 * -POINTS[:, 0], 512 + POINTS[:, 1]])
ORDINARY = {
    "bare": rows("{:.3f},{:.3f}"),
    "spaces": rows("  {:8.3f}   {:8.3f}"),
    "decimal commas and spaces": german(rows("{:.3f} {:.3f}")),
    "quoted decimal commas": "x,y\n" + rows('"{:.3f}"|"{:.3f}"').replace(".", ",").replace("|", ","),
    "title, units, numbers": "Aufmaß 12.03.2024;;\nMaße in cm;;\n;;\nPunkt;x;Höhe\n"
    + german(rows("{n};{:.1f};{:.1f}", 100))
    + ";;\n",
    "grouped thousands": "x [mm];z [mm]\n" + german(rows("{:,.1f};{:,.1f}", 1000)),
    "row of units": "Nr\tx\tz\n\tmm\tmm\n" + rows("{n}\t{:.0f}\t{:.0f}", 1000),
    "units in a spaced header": "No. x [cm] Height (cm)\n" + rows("P{n} {:.1f} {:.1f}", 100),
    "units in cells": rows("{:.1f} cm;{:.1f} cm", 100),
    "height first": "z,x\n" + rows("{1:.3f},{0:.3f}"),
    "numbers without header": rows("{n} {:.3f} {:.3f} SOFFIT"),
    "backwards, twice, with gaps": rows("{:.3f};{:.3f}\n", points=np.vstack([POINTS[::-1], POINTS[3:6]])),
    "shuffled": rows("{:.3f};{:.3f}", points=np.random.default_rng(1).permutation(POINTS)),
    "comments and a sum": "# station 12\n# x y\n" + rows("{:.3f} {:.3f}") + "Total 75.0 40.1\nend of file\n",
    "grid": "Nr;Rechtswert;Hochwert;Höhe\n" + rows("{n};{:.4f};{:.4f};{:.4f}", shift=0, points=SKEW),
    "grid without header": rows("{n},{:.4f},{:.4f},{:.4f}", shift=0, points=SKEW),
    "three in the x-y plane": "x,y,z\n" + rows("{:.3f},{:.3f},0"),
}


@pytest.mark.parametrize(("name", "text"), ORDINARY.items(), ids=ORDINARY)
def test_an_ordinary_file_gives_the_clean_result(tmp_path, name, text):
    encoding = ["utf-8", "utf-8-sig", "utf-16", "cp1252"][len(name) % 4]
    (path := tmp_path / "a.csv").write_text(text, encoding=encoding, newline="\r\n")
    assert figures(surveyed(path)) == approx(figures(surveyed(POINTS)), rel=1e-5)


CLEAN = rows("{:.3f};{:.3f}").splitlines(keepends=True)
UNCLEAR = {
    'line 4: column 2 has "1.2x"': "".join([*CLEAN[:3], "0.6;1.2x\n", *CLEAN[4:]]),
    "line 4: column 2 has no value": "".join([*CLEAN[:3], "0.6;\n", *CLEAN[4:]]),
    "line 1: column 1 has no value": "".join([";0.000\n", *CLEAN[1:]]),
    'line 1: column 1 has "#DIV/0!"': "".join(["#DIV/0!;0.000\n", *CLEAN[1:]]),
    'line 25: column 1 has "#NV"': "".join([*CLEAN[:-1], "#NV;#NV\n"]),
    'line 10: column 1 has "Rücken"': "".join([*CLEAN[:9], "Rücken\n", *CLEAN[9:]]),
    "line 13: the point lies 0.2": "".join([*CLEAN[:12], f"{POINTS[12, 0]};{POINTS[12, 1] + 0.3:.3f}\n", *CLEAN[13:]]),
    "line 26: the point lies": "".join([*CLEAN, "40.0;-3.0\n"]),
    "may be": "x;y\n" + rows("{:,.0f};{:,.0f}", 1000),
    "line 2: has more numbers than the header": "x,y\n" + rows("{:.3f}|{:.3f}").replace(".", ",").replace("|", ","),
    "give its unit": rows("{:.1f};{:.1f}", 100),
    "hang": rows("{:.3f};{:.3f}", (1, -1)),
    "no unit of length": "x [gon];y [gon]\n" + "".join(CLEAN),
    "columns of numbers": rows("{:.3f};{:.3f};1.5;{n}.5;7.1"),
    "no rows": "hello\n",
}


@pytest.mark.parametrize(("message", "text"), UNCLEAR.items(), ids=UNCLEAR)
def test_an_unclear_file_is_refused_by_name_line_and_cause(tmp_path, message, text):
    (path := tmp_path / "a.csv").write_text(text, encoding="utf-8")
    with pytest.raises(gs.ModelError, match=rf"intrados: a\.csv: .*{message}"):
        surveyed(path)


def test_a_unit_that_contradicts_the_header_is_refused(tmp_path):
    (path := tmp_path / "a.csv").write_text("x [cm];y [cm]\n" + rows("{:.1f};{:.1f}", 100))
    with pytest.raises(gs.ModelError, match='is in cm, but the model says unit = "mm"'):
        surveyed(path, unit="mm")


def test_a_workbook_beside_its_model(tmp_path):
    book = openpyxl.Workbook()
    for sheet, lift in ((book.create_sheet("Leibung"), 1), (book.create_sheet("Other"), 2)):
        for row in (
            ["Section A-A", 2024],
            [],
            ["Nr", "x [m]", "y [m]"],
            *([n, x, lift * y] for n, (x, y) in enumerate(POINTS.tolist())),
        ):
            sheet.append([None, *row])
    book.save(tmp_path / "a.xlsx")
    model = "[arch]\nshape='survey'\nintrados='A.xlsx'\nthickness=0.5\nunit_weight=20\n"
    (path := tmp_path / "a.toml").write_text(model)
    with pytest.raises(gs.ModelError, match="sheets Leibung, Other"):
        gs.load(path)
    path.write_text(model + "sheet='leibung'")
    assert figures(gs.load(path)) == approx(figures(surveyed(POINTS)))


SHAPES = [
    ("semicircular", 3),
    ("segmental", 1),
    ("segmental", 3.8),
    ("parabolic", 2.5),
    ("elliptical", 1.8),
    ("pointed", 4.2),
    ("basket", 2),
]


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(("shape", "rise"), SHAPES)
def test_two_millimetres_of_noise_do_not_swing_the_joints(shape, rise, seed):
    true = arch(shape, 6, 0.8, rise=rise)
    model = surveyed(sampled(true, (41, 60, 2000)[seed], 0.002, seed), thickness=0.8)
    found, exact = gs.solve(model), gs.solve(true)
    places = np.linspace(0, 1, 40)
    ours, theirs = (ring.outward[[ring.index(s) for s in places]] for ring in (found.ring, exact.ring))
    assert np.degrees(np.hypot(*(ours - theirs).T)).max() < 2
    assert approx(exact.lines["min"].H, rel=0.01) == found.lines["min"].H
    assert ("kink" in " ".join(found.to_dict()["notes"])) == (shape == "pointed")
    assert 0.002 < found.to_dict()["geometry"]["deviation"] < 0.012


@pytest.mark.parametrize(("shape", "rise"), [("segmental", 1.5), ("pointed", 4.2), ("flat", 0)])
def test_a_surveyed_extrados_gives_the_thickness(shape, rise):
    true = arch(shape, 6, {"crown": 0.6, "springing": 0.9} if shape == "pointed" else 0.7, rise=rise)
    model = surveyed(sampled(true, 31) + 100, extrados=sampled(true, 41, face="outer")[::-1] + 100)
    result = gs.solve(model)
    assert approx(gs.solve(true).lines["min"].H, rel=3e-3) == result.lines["min"].H
    plate = gs.plate(result)
    assert (faults(plate), sum(element.get("class") == "measured" for element in svg_of(plate).iter())) == ([], 72 + 1)


def frame_table(path, line, place, signs=(1, 1), factor=1):
    ring, (normal, _, moment) = line.sections.ring, line.sections.forces
    places = {"s": ring.s, "x": ring.centre[:, 0] - ring.centre[0, 0]}
    places["Stelle"] = np.append(0, np.cumsum(np.hypot(*np.diff(ring.centre, axis=0).T)))
    table = np.column_stack([places[place], factor * signs[0] * normal, factor * signs[1] * 100 * moment])[
        [*range(0, len(normal), 90), -1]
    ]
    path.write_text(f"{place};N [kN];My [kNcm]\n" + german(rows("{:.4f};{:.2f};{:.2f}", shift=0, points=table)))
    return {"type": "given", "file": path, "compression": "positive", "positive_moment": "intrados-tension"}


LOADED = arch("segmental", 6, 0.5, rise=1.5, load=[{"type": "point", "x": 2, "value": 15}], line=[{"type": "elastic"}])


@pytest.mark.parametrize("place", ["s", "x", "Stelle"])
def test_a_given_line_is_the_one_that_made_its_table(tmp_path, place):
    true = gs.solve(LOADED).lines["elastic"]
    line = frame_table(tmp_path / "f.csv", true, place, (-1, -1)) | {
        "compression": "negative",
        "positive_moment": "extrados-tension",
    }
    result = gs.solve(LOADED.replace(line=[line], check=[{"type": "kern"}]))
    given = result.lines["given"]
    assert (given.H, given.max_eccentricity, given.max_stress) == approx(
        (true.H, true.max_eccentricity, true.max_stress), rel=2e-3
    )
    verdicts = {check.rule: check.verdict for check in result.checks}
    assert [verdicts[rule] for rule in ("equilibrium", "first kern", "second kern")] == ["pass", "none", "fail"]
    assert true.max_eccentricity > 1 / 3
    assert faults(gs.plate(result, "given")) == []


def test_a_table_for_other_loads_or_signs_is_found_out(tmp_path):
    true = gs.solve(LOADED).lines["elastic"]

    def equilibrium(**change):
        line = frame_table(tmp_path / "f.csv", true, "x", **change)
        return gs.solve(LOADED.replace(line=[line])).to_dict()["checks"][-1]

    assert equilibrium(factor=1.35)["verdict"] == "fail"
    assert "other positive_moment" in equilibrium(signs=(1, -1))["formula"]
    with pytest.raises(gs.ModelError, match="in tension"):
        equilibrium(signs=(-1, 1))
