"""Every way of failing is tried or is named as untried, and every output gives the same verdict."""

import json

import pytest
from makers import arch
from pytest import approx

import graphostatik as gs
from graphostatik.cli import main

STOCKY = {"shape": "segmental", "span": 4, "rise": 1, "thickness": 0.4}
FLAT = {"shape": "flat", "span": 2, "thickness": 0.4, "unit_weight": 20}


def named(result, name):
    return next(check for check in result.checks if check.name == name)


@pytest.mark.parametrize(
    ("masonry", "limit", "complete"),
    [
        ({"strength": 0.05}, 0.05, True),
        ({"fk": 0.1, "gamma_M": 2}, 0.05, True),
        ({"fb": 0.1, "fm": 0.1, "K": 0.5, "gamma_M": 1}, 0.05, True),
        ({"fk": 0.05}, 0.05, False),
    ],
)
def test_crushing_is_checked_by_any_key_of_the_strength_in_ring_wall_and_pier(masonry, limit, complete):
    on_walls = gs.solve(arch(**STOCKY, masonry=masonry, abutment={"height": 3, "top": 2, "thickness": 2}))
    spans = [{"arch": STOCKY | {"unit_weight": 20}, "count": 2}]
    arcade = gs.solve(gs.ArcadeModel(span=spans, pier=[{"thickness": 1, "height": 3}], masonry=masonry))
    for result, support in ((on_walls, "abutment stress"), (arcade, "pier stress")):
        assert (result.verdict.stands, result.verdict.failure, result.verdict.complete) == (True, "crushing", complete)
        assert [named(result, name).limit for name in ("stress", support)] == approx([limit, limit])


@pytest.mark.parametrize(("strength", "failure"), [(0.135, None), (0.131, "crushing")])
def test_a_flat_arch_crushes_on_its_line_of_least_stress(strength, failure):
    """With e = d/4 at crown and springing, H = 8 · 2² / (8 · 0.2) = 20 kN, and σ = 2 H / (3 · 0.1 m) = 0.1333 MPa."""
    result = gs.solve(arch(**FLAT, masonry={"strength": strength}))
    assert (named(result, "stress").value, result.verdict.failure) == (approx(0.4 / 3, rel=1e-4), failure)
    assert "lower bound" in result.to_dict()["checks"][2]["formula"]


@pytest.mark.parametrize(("angle", "slides"), [(20, False), (15, True)])
def test_a_ring_slides_only_if_every_line_does(angle, slides):
    """A semicircle needs 17.2° of friction (μ = 0.309), and its safest line more than 20°."""
    result = gs.solve(arch(span=8, thickness=2, masonry={"friction_angle": angle}))
    assert result.lines["safest"].max_angle > 20
    assert (result.verdict.slides, result.verdict.holds) == (slides, not slides)
    assert named(result, "sliding").verdict == ("fail" if slides else "pass")


def test_with_a_modulus_the_cracked_elastic_line_counts():
    tables = {"load": [{"type": "uniform", "value": 20, "pattern": False}], "check": [{"type": "edge-stress"}]}
    ring = {"shape": "segmental", "span": 4, "rise": 0.3, "thickness": 0.3}
    rigid = gs.solve(arch(**ring, **tables, masonry={"strength": 9}))
    elastic = gs.solve(arch(**ring, **tables, masonry={"strength": 9, "E": 5000}))
    line = gs.solve(arch(**ring, load=tables["load"], line=[{"type": "elastic", "cracked": True}])).lines["elastic"]
    assert named(elastic, "elastic stress (cracked)").value == approx(line.max_stress)
    assert (elastic.checks[-1].line, rigid.checks[-1].line) == ("cracked", "safest")
    assert elastic.checks[-1].value > 1.5 * rigid.checks[-1].value


@pytest.mark.parametrize(("masonry", "failure", "complete"), [({"E": 3000}, "buckling", True), ({}, None, False)])
def test_a_slender_ring_buckles_or_is_unverified(masonry, failure, complete):
    verdict = gs.solve(arch("parabolic", 20, 0.12, rise=0.8, masonry={"strength": 50} | masonry)).verdict
    assert (verdict.stands, verdict.failure, verdict.complete) == (True, failure, complete)
    assert complete or "masonry.E" in verdict.unverified[0]


def test_a_floor_without_its_beam_s_data_is_incomplete():
    whole = gs.load("jack-arch-floor")
    assert gs.solve(whole).verdict.complete
    verdict = gs.solve(whole.replace(beam={})).verdict
    assert (verdict.holds, verdict.complete) == (True, False)
    assert all(any(key in gap for gap in verdict.unverified) for key in ("beam.W", "beam.shear_area", "beam.I"))


MODEL = '[arch]\nshape = "segmental"\nspan = 5\nrise = 1\nthickness = {}\nunit_weight = 18\n{}\n'
LOAD = '[[load]]\ntype = "uniform"\nvalue = 12\n'


@pytest.mark.parametrize(
    ("thickness", "more", "statuses", "headline"),
    [
        (0.5, "[masonry]\nstrength = 5", (0, 0), "The arch stands; a line stays in the middle third"),
        (0.5, "", (0, 3), "Not fully verified"),
        (0.12, LOAD, (1, 1), "The arch does not stand"),
        (0.5, "[masonry]\nstrength = 0.01", (1, 1), "The arch is overstressed"),
    ],
)
def test_every_output_gives_the_same_verdict(thickness, more, statuses, headline, tmp_path, capsys):
    path = tmp_path / "vault.toml"
    path.write_text(MODEL.format(thickness, more))
    assert (main(["check", str(path)]), main(["check", str(path), "--strict"])) == statuses
    outputs = [capsys.readouterr().out]
    main(["solve", str(path)])
    outputs.append(capsys.readouterr().out)
    result = gs.solve(gs.load(path))
    outputs += [
        gs.plate(result)._repr_svg_(),
        gs.report(result, tmp_path / "report.html")[0].read_text(encoding="utf-8"),
    ]
    on_the_plate = headline.replace("Not fully verified", "Not verified: crushing")
    assert all(
        words in output for words, output in zip([headline, headline, on_the_plate, headline], outputs, strict=True)
    )
    main(["solve", str(path), "--json"])
    verdict = json.loads(capsys.readouterr().out)["verdict"]
    assert (verdict["holds"], verdict["holds"] and verdict["complete"]) == (statuses[0] == 0, statuses[1] == 0)


def test_the_default_plate_draws_the_situation_that_governs():
    result = gs.solve(arch("segmental", 5, 0.14, rise=1, load=[{"type": "uniform", "value": 12}]))
    plate = gs.plate(result)
    assert plate.name == "verdict"
    assert f"{result.verdict.line.H:.2f}" in plate._repr_svg_()
    assert f"{result.lines['safest'].H:.2f}" not in plate._repr_svg_()


def test_an_absurd_factor_is_not_printed():
    result = gs.solve(gs.load("funicular-arch"))
    assert result.verdict.factor > 1000
    assert "over 10)" in result._repr_html_()


def test_a_span_of_an_arcade_has_the_elastic_stress_of_the_same_ring_alone():
    tables = {"load": [{"type": "uniform", "value": 5, "pattern": False}], "masonry": {"strength": 0.5, "E": 2000}}
    alone = gs.solve(arch("segmental", 5, 0.38, rise=0.35, **tables))
    span = {"arch": alone.model.arch, "load": tables["load"], "count": 2}
    arcade = gs.solve(gs.ArcadeModel(span=[span], pier=[{"thickness": 1.2, "height": 2}], masonry=tables["masonry"]))
    name = "elastic stress (cracked)"
    assert named(arcade, name).value == approx(named(alone, name).value)
    assert (arcade.verdict.failure, arcade.verdict.part, arcade.verdict.line.name) == (
        "crushing",
        "span 1",
        "cracked-1",
    )
    assert "Cracked elastic line" in gs.plate(arcade, "verdict")._repr_svg_()
