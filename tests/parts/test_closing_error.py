"""An arch's line is constructed on the lamellae that are drawn, and its closing error notices a wrong lamella."""

from unittest.mock import patch

import numpy as np
import pytest
from makers import arch, random_arch
from pytest import approx

import graphostatik as gs
from graphostatik.geometry.layers import Layers
from graphostatik.geometry.ring import Ring
from graphostatik.kinds.arch.from_the_crown import from_the_crown
from graphostatik.parts.line.lamellae import Division, divide
from graphostatik.parts.line.line_construction import closing_error
from graphostatik.parts.line.thrust_line import last_of_the_greatest
from graphostatik.parts.ring.loading import WX, Loading, W
from graphostatik.parts.ring.sections import Sections
from graphostatik.parts.ring.weighing import weigh
from graphostatik.presentation import rays
from graphostatik.statics.crown_thrust import auxiliary
from graphostatik.statics.forces import Force

FILL = [{"top": [[0, 2.5], [3, 3.4], [3, 3.1], [8, 2.2]], "unit_weight": 18}, {"top": 3.8, "unit_weight": 9}]
POINT = {"type": "point", "x": 2.6, "value": 20}
UNIFORM = {"type": "uniform", "value": 5, "from": 1, "to": 6}
HALF = {"type": "min", "half": "right", "factors": {"dead": 1.35, "live": 1.5}}
THROUGH = {"type": "through", "hinges": [[0, 0], [0.5, 0], [1, 0]]}
CASES = {
    "vertical cuts": {"cuts": "vertical", "load": [POINT, UNIFORM]},
    "real stones": {"voussoirs": 15, "load": [POINT]},
    "a step": {"thickness": [[0, 1.0], [0.2, 0.7]]},
    "a load on the crown": {"load": [POINT | {"x": 4}]},
    "a horizontal load": {"load": [POINT | {"horizontal": 8}]},
    "spread loads": {"load": [POINT | {"horizontal": 8, "spread_angle": 30}, UNIFORM | {"spread_angle": 30}]},
    "half and factors": {"load": [POINT, POINT | {"x": 5}, UNIFORM, UNIFORM | {"case": "dead"}], "line": [HALF]},
    "earth pressure": {"earth_pressure": {"coefficient": 0.4}},
    "tilt": {"line": [{"type": "tilt"}]},
    "collapse": {"thickness": 0.35, "load": [POINT], "line": [{"type": "collapse"}]},
    "spreading": {"voussoirs": 16, "load": [POINT | {"horizontal": 3}, UNIFORM], "line": [{"type": "spread"}]},
    "least thickness": {"line": [{"type": "least-thickness"}]},
}


def vault(**more):
    keys = {"thickness": 0.7, "rise": 2.4, "width": 1.7, "fill": FILL, "line": [{"type": "safest"}]}
    return arch("segmental", 8, **keys | more)


def only_line(model):
    (line,) = gs.solve(model).lines.values()
    return line


@pytest.mark.parametrize("case", CASES)
def test_the_construction_closes(case):
    assert only_line(vault(**CASES[case])).residual < 1e-9


def test_the_second_weighing_gives_the_closed_forms_of_a_quarter_ring_and_its_spandrel():
    model = arch(span=8, thickness=1, width=2, fill=[{"top": 5, "unit_weight": 10}], line=[{"type": "safest"}])
    loading = only_line(model).loading
    ((_, force, moment),) = weigh(loading, [0, loading.vault.crown])
    ring, spandrel = np.pi / 4 * (5**2 - 4**2), 5**2 * (1 - np.pi / 4)
    about_the_middle = 40 * (5**3 - 4**3) / 3 + 20 * (5**3 / 2 - 5**3 / 3)
    assert -force == approx(40 * ring + 20 * spandrel, rel=1e-6)
    assert moment - 4 * force == approx(about_the_middle, rel=1e-6)


def test_the_check_runs_without_the_sums_that_it_checks():
    line = only_line(vault(load=[POINT, UNIFORM], earth_pressure={"coefficient": 0.4}))
    assert line.construction
    gone = property(lambda _: pytest.fail("the check has used what it checks"))
    with (
        patch.multiple(Loading, sums=gone, force=gone, loads=gone),
        patch.multiple(Sections, forces=gone, resultant=gone, points=gone),
        patch.multiple(Layers, moments=gone, levels=gone),
        patch.object(Ring, "moments", gone),
    ):
        assert line.residual < 1e-9


def expected_error(line, weight=0.0, moment=0.0):
    """A surplus weight or moment stays unbalanced in all later joints."""
    greatest = max(np.hypot(joint.N, joint.Q) for joint in line.joints)
    size = line.sections.ring.size
    return max(weight, moment / size) / greatest


@pytest.mark.parametrize("share", [1e-6, 1e-4, 1e-2])
@pytest.mark.parametrize("wrong", ["weight", "centroid"])
def test_the_error_is_in_proportion_to_a_falsified_lamella(wrong, share):
    honest = only_line(vault(line=[THROUGH]))
    lamella, true_force = honest.lamellae[4], Loading.force

    def falsified(loading, first, last):
        force = true_force(loading, first, last)
        if first != lamella.first:
            return force
        if wrong == "weight":
            return Force(force.point, force.vector * (1 + share))
        return Force(force.point + np.array([share, 0]), force.vector)

    surplus = {"weight" if wrong == "weight" else "moment": share * lamella.weight}
    with patch.object(Loading, "force", falsified):
        assert only_line(vault(line=[THROUGH])).residual == approx(expected_error(honest, **surplus), rel=0.02)


@pytest.mark.parametrize("amount", [1e-5, 1e-3, 1e-1])
@pytest.mark.parametrize("wrong", ["weight", "moment"])
def test_the_error_shows_even_if_algebra_and_construction_share_the_mistake(wrong, amount):
    honest = only_line(vault(line=[THROUGH]))
    lamella, true_sums = honest.lamellae[4], Loading.sums.func
    surplus = {"weight": (amount, amount * lamella.centroid[0]), "moment": (0, amount)}[wrong]

    def falsified(loading):
        sums = true_sums(loading)
        sums[lamella.first + 1 :, [W, WX]] += surplus
        return sums

    with patch.object(Loading, "sums", property(falsified)):
        result = gs.solve(vault(line=[THROUGH]))
        (line,) = result.lines.values()
        assert line.pole == approx([-line.left.H, -line.left.V], rel=1e-12)
        assert line.residual == approx(expected_error(honest, **{wrong: amount}), rel=0.02)
        assert f"{line.residual:.1e}." in gs.plate(result)._repr_svg_().replace("−", "-")


def test_a_line_that_misses_its_hinge_does_not_close():
    line = only_line(vault(line=[THROUGH]))
    found = line.construction
    hinges = {found.strings[1]: found.points[1] + (0, 0.01)}
    error = closing_error(found.funicular, line.loading, line.division.joints, hinges)
    assert error == approx(expected_error(line, moment=0.01 * line.H))


@pytest.mark.parametrize("seed", range(7))
def test_on_any_lamellae_the_pole_is_constructed_and_the_strings_pierce_the_joints_on_the_line(seed):
    line = gs.solve(random_arch(seed)).lines["safest"]
    division = divide(line.loading, usual=7, halve=True)
    start = division.polygon.forces[0].point
    drawn = auxiliary(
        division.polygon, division.polygon.trial_pole(), start, division.nearest(line.loading.vault.crown)
    )
    for funicular in (line.funicular(division), from_the_crown(line, division, drawn).funicular):
        assert funicular.pole_point.made_from
        assert funicular.pole == approx([-line.left.H, -line.left.V], rel=1e-9)
        for piercing, joint in zip(funicular.piercings, division.joints, strict=True):
            assert piercing.at == approx(line.joint(joint).point, abs=1e-9)
        assert closing_error(funicular, line.loading, division.joints, {}) < 1e-9


def test_half_a_vault_gives_the_thrust_and_the_normal_force_at_the_springing():
    """Through the middles of a bare semicircle's joints: H · R = G · (R − x), with the quarter ring's centroid x."""
    line = only_line(arch(span=8, thickness=1, line=[THROUGH]))
    crown = line.loading.vault.crown
    division = Division(line.loading, tuple(range(crown, -1, -crown // 6)))
    drawn = auxiliary(division.polygon, np.array([90.0, -40.0]), np.array([4.0, -1.0]), crown=0)
    found = from_the_crown(line, division, drawn)
    weight, moment = 20 * np.pi / 4 * (5**2 - 4**2), 20 * (5**3 - 4**3) / 3
    assert found.funicular.pole_point.made_from
    assert found.funicular.pole == approx([weight - moment / 4.5, 0], rel=1e-6, abs=1e-9)
    assert found.funicular.pole - found.normal_foot.array == approx([0, weight], rel=1e-6, abs=1e-9)


@pytest.mark.parametrize("plate", ["thrust", "barkhausen", "jaeger", "fixed-points"])
def test_a_plate_draws_the_pole_of_its_own_lamellae(plate):
    """With each lamella twice as heavy, the line through three points has twice the thrust that the algebra knows."""
    true_force = Loading.force

    def doubled(loading, first, last):
        force = true_force(loading, first, last)
        return Force(force.point, 2 * force.vector)

    result = gs.solve(vault(line=[THROUGH]))
    (line,) = result.lines.values()
    with patch.object(Loading, "force", doubled), patch.object(rays, "rays", wraps=rays.rays) as drawn:
        gs.plate(result, plate)._repr_svg_()
    poles = [call.args[2] for call in drawn.call_args_list if call.args[3] == line.name]
    assert poles and np.array(poles) == approx(np.tile([-2 * line.left.H, -2 * line.left.V], (len(poles), 1)))


def test_a_line_without_thrust_has_the_pole_of_the_algebra_and_no_closing_error():
    """Each half of so thick a ring stands by itself."""
    line = only_line(arch(span=2, thickness=3, line=[{"type": "min"}]))
    assert (line.H, line.construction, line.residual) == (approx(0, abs=1e-9), None, None)
    assert line.pole == approx([0, -20 * np.pi / 4 * (4**2 - 1)], rel=1e-6, abs=1e-9)


@pytest.mark.parametrize("rounding", [-1e-14, 0, 1e-14])
def test_of_two_equal_joints_the_same_is_drawn_whatever_the_rounding(rounding):
    assert last_of_the_greatest(np.array([1, 35.3 + rounding, 2, 35.3, 35.29])) == 3
