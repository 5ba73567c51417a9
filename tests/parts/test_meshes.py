"""Finite elements and the lattice: against closed forms, the elastic line, and Göstl's series of springs."""

import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
import skfem
from makers import arch, circular, random_arch
from measuring import faults
from pytest import approx
from skfem.models.elasticity import linear_elasticity

import graphostatik as gs
from graphostatik.parts.line.finder import Finder
from graphostatik.parts.line.meshed import fem, links
from graphostatik.parts.ring.vault import build_vault

MASONRY = {"E": 3000, "expansion": 1e-5}


def line_of(model, kind, **keys):
    """Without the verdict, which takes longer."""
    model = model.replace(line=[{"type": kind, **keys}], masonry=MASONRY, check=[])
    return Finder(build_vault(model)).find(model.line[0])


def thick_bar(elements):
    """Half a ring of radii 1 and 2 m, whose ends are pushed together by 1 mm."""
    return line_of(arch(span=2, unit_weight=1e-6), "fem", pins=[0, 1], spread=-0.001, elements=elements)


# Golovin's curved bar under a force at its end, as Timoshenko and Goodier give it.
SHAPE = 1 - 4 + 5 * np.log(2)


def crown_stress_error(line):
    """The greatest in the crown joint, as a share of the stress at the intrados."""
    (field,) = line.sections.fields
    radii = 1 + field.patch.layering.shares
    exact = line.H / SHAPE * (3 * radii - 4 / radii**3 - 5 / radii) / 1000
    return np.abs(field.tension[len(field.tension) // 2] - exact).max() / abs(exact[0])


def test_the_thick_curved_bar():
    line = thick_bar(None)
    assert approx(0.001 * 3e6 * SHAPE / (2 * np.pi * 5), rel=2e-3) == line.H
    assert crown_stress_error(line) < 0.003


def mean_stress_error(line):
    """The root of the mean square, over the Gauss points within 30° of the crown."""
    (elements,) = line.sections.elements.values()
    x, y = np.array(elements.basis.global_coordinates()) - np.reshape([1, 0], (2, 1, 1))
    radii, found = np.hypot(x, y), elements.stresses(elements.strains(line.sections.straining))[0]
    exact = line.H / SHAPE * (3 * radii - 4 / radii**3 - 5 / radii) * y / radii
    return np.sqrt(np.average((found - exact) ** 2, weights=elements.basis.dx * (y / radii > 0.866)))


def test_the_orders_of_convergence_are_two_in_stress_and_three_in_thrust():
    lines = [thick_bar(elements) for elements in (96, 384, 1536)]
    errors = [mean_stress_error(line) for line in lines]
    changes = np.diff([line.H for line in lines])
    assert np.log2(errors[1] / errors[2]) > 1.8
    assert np.log2(changes[0] / changes[1]) > 3


@pytest.mark.parametrize(("kind", "tolerance"), [("fem", 0.002), ("lattice", 0.005)])
@pytest.mark.parametrize(("pins", "share"), [([0, 1], 1 / np.pi), ([0, 0.5, 1], 0.5)])
def test_a_thin_hinged_semicircle_under_a_crown_load(kind, tolerance, pins, share):
    model = circular(90, 0.01, unit_weight=1e-6, load=[{"type": "point", "x": 0.995, "value": 10}])
    assert approx(10 * share, rel=tolerance) == line_of(model, kind, pins=pins).H


def test_a_thin_fixed_semicircle_under_a_crown_load():
    model = circular(90, 0.01, unit_weight=1e-6, load=[{"type": "point", "x": 0.995, "value": 10}])
    assert approx(10 * (4 - np.pi) / (np.pi**2 - 8), rel=0.002) == line_of(model, "fem").H


def thin_arch(seed):
    """Of any shape and thickness profile, about a fortieth of its span thick, and without live load."""
    model = random_arch(seed)
    return model.replace(arch=model.arch.thickened(0.22), load=[])


KEYS = [{}, {"pins": [0, 1]}, {"temperature": -20}, {"spring": 5e4, "spread": 0.001}, {"bedding": 5e4}]


@pytest.mark.parametrize("seed", range(14))
def test_on_a_thin_ring_the_thrust_is_the_elastic_line_s(seed):
    model, keys = thin_arch(seed), KEYS[seed % len(KEYS)]
    elastic = line_of(model, "elastic", **keys)
    elements, lattice = (line_of(model, kind, **keys) for kind in ("fem", "lattice"))
    assert elements.crown_thrust == approx(elastic.crown_thrust, rel=0.02)
    assert lattice.crown_thrust == approx(elastic.crown_thrust, rel=0.06)
    assert max(elements.sections.misfit) < 0.005
    assert elements.residual < 1e-8


@pytest.mark.parametrize("keys", [{}, {"bedding": 3e4}, {"spread": 1e-4}, {"temperature": -30}])
def test_cracked_elements_give_the_cracked_elastic_line(keys):
    model = circular(50, 0.025, load=[{"type": "point", "x": 0.5, "value": 0.05}])
    elastic, elements = (line_of(model, kind, cracked=True, **keys) for kind in ("elastic", "fem"))
    assert elastic.max_eccentricity > 1 / 6
    assert elements.crown_thrust == approx(elastic.crown_thrust, rel=0.02)
    assert elements.sections.share[100:-100] == approx(elastic.sections.share[100:-100], abs=0.02)
    for patch_elements in elements.sections.elements.values():
        assert patch_elements.stresses(patch_elements.strains(elements.sections.straining))[0].max() == 0


def test_cracked_elements_on_rigid_springs_gape_as_deep_as_the_elastic_line():
    model = circular(50, 0.025, load=[{"type": "point", "x": 0.5, "value": 0.3}])
    elastic, elements = (line_of(model, kind, cracked=True, bedding="rigid") for kind in ("elastic", "fem"))
    assert elastic.max_eccentricity > 0.25
    assert elements.max_eccentricity == approx(elastic.max_eccentricity, abs=0.02)
    assert elements.crown_thrust == approx(elastic.crown_thrust, rel=0.02)


def test_the_three_links_of_a_point_are_scikit_fem_s_plane_stress():
    (elements,) = line_of(arch("elliptical", rise=3), "fem", elements=40).sections.elements.values()
    basis = skfem.Basis(elements.basis.mesh, skfem.ElementVector(skfem.ElementQuad2()), intorder=4)
    stiffness = linear_elasticity(3e6 * 0.2 / (1 - 0.2**2), 3e6 / 2.4).assemble(basis)

    def displacements(x, y):
        return np.column_stack([np.sin(x) * y, np.cos(x * y / 9)]).ravel()

    theirs, ours = displacements(*basis.doflocs[:, ::2]), displacements(*elements.patch.points.reshape(-1, 2).T)
    stored = sum(np.sum(group.stiffness * group.moved_by(ours) ** 2) for group in elements.links)
    assert stored == approx(theirs @ stiffness @ theirs, rel=1e-9)


@pytest.mark.parametrize("kind", ["fem", "lattice"])
@pytest.mark.parametrize("name", ["survey", "pointed", "stadtbahn", "stair-vault", "vertical-strips", "earth-pressure"])
def test_every_shape_of_ring_has_a_mesh_whose_stresses_balance_its_loads(name, kind):
    sections = line_of(gs.load(name).replace(abutment=None), kind, cracked=True).sections
    assert max(sections.misfit) < (0.002 if kind == "fem" else 0.02)
    assert max(replace(sections, straining=1.2 * sections.straining).misfit) > 0.15


def test_the_stated_error_is_near_the_true_one():
    coarse, fine = (line_of(arch(), "fem", elements=elements) for elements in (40, 2500))
    assert approx(abs(coarse.H / fine.H - 1), rel=0.5) == coarse.sections.error.H


def test_the_lattice_has_her_courses_and_no_tension_in_the_outer_ones():
    sections = line_of(gs.load("stadtbahn"), "lattice", pins=[0, 1]).sections
    assert sections.summary.courses == [7, 6, 5, 6, 7]
    assert min(bars.stress[:, [0, -1]].min() for bars in sections.bars) == 0
    assert min(bars.stress.min() for bars in sections.bars) < 0


@pytest.mark.parametrize("kind", ["fem", "lattice"])
def test_a_cracked_ring_that_holds_no_line_has_none(kind):
    assert line_of(gs.load("too-thin"), kind, cracked=True).status == "none"


def test_an_iteration_that_does_not_settle_gives_no_line_and_no_verdict(monkeypatch):
    monkeypatch.setattr(links, "MOST_ITERATIONS", 2)
    result = gs.solve(gs.load("semicircle").replace(line=[{"type": "fem", "cracked": True, "within": "ring"}]))
    assert result.to_dict()["lines"]["fem"] == {"status": "unsettled", "type": "fem"}
    assert any("did not settle" in gap for gap in result.verdict.unverified)
    assert not faults(gs.plate(result, "fem"))


@pytest.mark.slow
def test_a_check_that_passes_on_too_coarse_a_mesh_gives_no_verdict():
    def verdict(elements):
        line = [{"type": "fem", "cracked": True, "elements": elements, "within": "ring"}]
        model = arch("flat", 3, 0.3, line=line)
        return " ".join(gs.solve(model).verdict.unverified)

    assert "too coarse" in verdict(40)
    assert "too coarse" not in verdict(None)


def test_without_scikit_fem_the_message_gives_the_command(monkeypatch):
    monkeypatch.setattr(fem, "find_spec", lambda name: None)
    with pytest.raises(gs.ModelError, match=r'pip install "\.\[fem\]"'):
        line_of(arch(), "fem")


@pytest.mark.parametrize(("kind", "absent"), [("lattice", "scipy"), ("elastic", "graphostatik.parts.line.meshed")])
@pytest.mark.slow
def test_nothing_is_loaded_that_a_line_does_not_need(kind, absent, tmp_path):
    script = f"""
import sys, graphostatik as gs
gs.plate(gs.solve(gs.load("semicircle").replace(line=[{{"type": "{kind}"}}]))).save(sys.argv[1])
sys.exit("{absent}" in sys.modules)"""
    assert subprocess.run([sys.executable, "-c", script, tmp_path / "plate.svg"]).returncode == 0


@pytest.mark.parametrize(
    ("name", "ours"), [("stadtbahn", [0.441, 0.404, 0.384, 0.315]), ("winterpalais", [0.255, 0.251, 0.249, 0.256])]
)
def test_the_crown_stress_falls_as_the_springs_stiffen_as_göstl_finds(name, ours):
    """The trend is hers, up to the rigid springs. The figures pin those of docs/validation.md, and prove nothing."""
    result = gs.solve(gs.load(f"{name}-springs"))
    stresses = [result.lines[f"FE {c}"].joint(result.vault.crown).stress for c in ("20", "85", "150", "∞")]
    assert (np.diff(stresses[:3]) < 0).all()
    assert stresses == approx(ours, abs=0.00051)


@pytest.mark.parametrize("style", ["colour", "ink", "engraving"])
@pytest.mark.slow
def test_the_plate_shows_stresses_open_joints_and_springs_in_each_style(style):
    plate = gs.plate(gs.solve(gs.load("stadtbahn-springs")), "fem", style=style)
    roles = {mark.role for group in plate._pages[0].groups if group.name == "form" for mark in group.marks}
    assert {"pressure", "opening", "spring", "thrust"} <= roles
    assert not faults(plate)


def test_the_comparison_draws_only_lines_under_the_same_loads_and_lists_all():
    lines = [{"type": "fem"}, {"type": "elastic"}, {"type": "lattice", "factors": {"dead": 1}}]
    drawing = gs.plate(gs.solve(gs.load("stadtbahn").replace(line=lines)), "comparison")._composer.drawing
    assert list(drawing.tints) == ["fem", "elastic", "safest"]
    assert len(drawing.extras[0].columns[0].cells) == 4


@pytest.mark.slow
def test_the_report_takes_the_comparison_and_states_the_mesh_s_error(tmp_path):
    gs.report(gs.solve(gs.load("winterpalais-springs")), tmp_path / "report.html")
    text = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert all(words in text for words in ("by several methods", "A mesh twice as fine", "leans on level springs"))


def test_a_released_model_may_still_call_its_own_line_fem():
    result = gs.solve(arch(line=[{"type": "min", "name": "fem"}, {"type": "max", "name": "comparison"}]))
    assert "least thrust" in gs.plate(result, "fem")._composer.drawing.subtitle


def test_a_lattice_on_which_one_course_bears_gives_no_verdict():
    line = {"type": "lattice", "cracked": True, "within": "ring"}
    models = (arch("segmental", 4, 0.25, rise=0.6, masonry=MASONRY, line=[line | {"spread": s}]) for s in (0.0008, 0))
    gaping, closed = map(gs.solve, models)
    assert gaping.lines["lattice"].max_eccentricity > 0.5 - 2 / 15
    assert "more courses" in " ".join(gaping.verdict.unverified)
    assert "more courses" not in " ".join(closed.verdict.unverified)


@pytest.mark.parametrize("kind", ["elastic", "fem"])
def test_the_verdict_s_stress_takes_the_spread_of_an_uncracked_line_too(kind):
    def stress(*lines):
        model = arch("segmental", 5, 0.4, rise=1.2, masonry=MASONRY | {"strength": 2}, line=lines)
        return next(check.value for check in gs.solve(model).checks if check.rule == "elastic stress")

    cracked = stress({"type": "elastic", "spread": 0.02, "cracked": True})
    assert cracked > 5 * stress({"type": "elastic", "cracked": True})
    assert stress({"type": "elastic", "cracked": True, "name": "a"}, {"type": kind, "spread": 0.02}) == approx(cracked)


def test_the_plate_of_a_ring_in_tension_asks_for_a_cracked_line():
    result = gs.solve(arch("segmental", 5, 0.4, rise=1.2, masonry=MASONRY, line=[{"type": "fem", "spread": 0.01}]))
    plate = gs.plate(result, "fem", paper="A4")
    assert "pulled apart" in plate._composer.drawing.caption.caveat
    assert not faults(plate)
