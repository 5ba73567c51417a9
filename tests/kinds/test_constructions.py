"""Forces, beams, funiculars, trusses and sections, against plain algebra and closed forms."""

import math

import numpy as np
import pytest
import shapely
from makers import random_beam, random_forces, random_section, random_truss
from pytest import approx

import graphostatik as gs

SEEDS = range(24)


def cross(a, b):
    return a[0] * b[1] - a[1] * b[0]


def forces(*pairs, **more):
    return gs.solve(gs.ForcesModel(force=[{"at": at, "vector": vector} for at, vector in pairs], **more)).to_dict()


@pytest.mark.parametrize("seed", SEEDS)
def test_resultant_and_components_agree_with_linear_algebra(seed):
    model = random_forces(seed)
    data = gs.solve(model).to_dict()
    total = np.sum([(*force.vector, cross(force.at, force.vector)) for force in model.force], axis=0)
    assert [*data["resultant"]["vector"], data["resultant"]["moment"]] == approx(total)
    if count := len(model.component):
        ways = [(math.cos(a := math.radians(line.angle)), math.sin(a)) for line in model.component]
        columns = [
            (*way, cross(line.at or (0, 0), way))[:count] for way, line in zip(ways, model.component, strict=True)
        ]
        assert [part["size"] for part in data["components"]] == approx(
            np.linalg.solve(np.transpose(columns), total[:count])
        )


def test_a_closed_force_polygon_is_a_couple_or_equilibrium():
    assert forces(((0, 0), (0, -10)), ((3, 0), (0, 10)))["resultant"] == {
        "status": "couple",
        "vector": [0, 0],
        "moment": approx(30),
        "point": None,
    }
    assert forces(((0, 0), (0, 5)), ((2, 1), (0, -10)), ((4, 0), (0, 5)))["resultant"]["status"] == "equilibrium"


def test_a_couple_resolves_along_the_sides_of_a_triangle():
    sides = [{"at": (0, 0), "angle": 0}, {"at": (4, 0), "angle": 90}, {"at": (4, 4), "angle": 225}]
    parts = forces(((0, 0), (0, -10)), ((4, 0), (0, 10)), component=sides)["components"]
    assert [part["size"] for part in parts] == approx([10, 10, 10 * 2**0.5])


@pytest.mark.parametrize("seed", SEEDS)
def test_a_beam_agrees_with_linear_algebra(seed):
    model = random_beam(seed)
    beam, result, x, weights = model.beam, gs.solve(model), [], []
    for load in model.load:
        share = (np.arange(1 if load.type == "point" else 4000) + 0.5) / 4000
        x += [load.x] if load.type == "point" else list(load.from_ + share * (load.to - load.from_))
        weights += [load.value] if load.type == "point" else [load.value * (load.to - load.from_) / 4000] * 4000

    def arms(cuts, places):
        return np.maximum(np.subtract.outer(cuts, places), 0)

    free = [*beam.hinges, beam.length, beam.length + 1]
    reactions = np.linalg.solve(arms(free, beam.supports), arms(free, x) @ weights)
    assert result.reactions == approx(reactions, abs=1e-5)
    cuts = np.union1d(np.linspace(0, beam.length, 400), result.stations)
    moments = arms(cuts, beam.supports) @ reactions - arms(cuts, x) @ weights
    assert [result.min_moment, result.max_moment] == approx([moments.min(), moments.max()], abs=1e-4)


def test_a_uniform_load_hangs_as_a_parabola():
    table = gs.Funicular(through=[(0, 0), (10, 2)], H=25)
    result = gs.solve(gs.FunicularModel(funicular=table, load=[gs.BeamLoad(type="uniform", value="2 kN/m")]))
    assert result.height([2, 5]) == approx([0.4 - 2 * 2 * 8 / 50, 1 - 2 * 100 / 8 / 25])
    assert (result.state, result.left.V, result.right.V) == ("tension", approx(5), approx(15))


@pytest.mark.parametrize("sign", [1, -1])
def test_its_own_weight_hangs_as_a_catenary(sign):
    table = gs.Funicular(through=[(-4, 0), (0, sign * 3 * (1 - math.cosh(4 / 3))), (4, 0)], weight=2)
    data = gs.solve(gs.FunicularModel(funicular=table)).to_dict()
    assert [data[key] for key in ("H", "length", "max_force")] == approx(
        [6, 6 * math.sinh(4 / 3), 6 * math.cosh(4 / 3)], rel=1e-6
    )
    assert data["state"] == {1: "tension", -1: "compression"}[sign]


@pytest.mark.parametrize("model", [*map(random_truss, SEEDS), gs.load("fink-truss"), gs.load("roof-truss")])
def test_a_truss_agrees_with_the_stiffness_method(model):
    truss, result = model.truss, gs.solve(model)
    names, points = list(truss.nodes), np.array(list(truss.nodes.values()))
    stretch, loads = np.zeros((len(truss.bars), *points.shape)), np.zeros_like(points)
    for row, (a, b) in zip(stretch, [map(names.index, bar) for bar in truss.bars], strict=True):
        row[b] = (points[b] - points[a]) / math.dist(points[a], points[b])
        row[a] = -row[b]
    for load in model.load:
        loads[names.index(load.node)] += load.vector
    free = []
    for i, name in enumerate(names):
        bearing = truss.supports.get(name)
        ways = (
            np.eye(2)
            if not bearing
            else [(math.cos(a := math.radians(bearing.angle)), math.sin(a))] * (bearing.type == "roller")
        )
        free += [np.outer(np.eye(len(names))[i], way).ravel() for way in ways]
    strain = stretch.reshape(len(stretch), -1) @ np.transpose(free)
    bars = strain @ np.linalg.solve(strain.T @ strain, np.array(free) @ loads.ravel())
    assert list(result.bars.values()) == approx(bars, abs=1e-7)
    left = np.tensordot(bars, stretch, 1) - loads
    assert np.array(list(result.reactions.values())) == approx(left[[names.index(n) for n in truss.supports]], abs=1e-7)


SQUARE = {"A": (0, 0), "B": (4, 0), "C": (4, 3), "D": (0, 3)}


@pytest.mark.parametrize(
    ("bars", "more", "loaded", "reason"),
    [
        ("AB BC CD DA", {}, "C", "unstable.*C, D can move"),
        ("AB BC CD DA AC BD", {}, "C", "indeterminate"),
        ("AE EB BC CD DA AC BD", {"E": (2, 0)}, "C", "unstable.*E can move"),
        ("AB BC CD DA AX", {}, "C", 'no node "X"'),
    ],
)
def test_a_faulty_truss_is_refused_with_the_reason(bars, more, loaded, reason):
    truss = {
        "nodes": SQUARE | more,
        "bars": [tuple(bar) for bar in bars.split()],
        "supports": {"A": "pin", "B": "roller"},
    }
    with pytest.raises(gs.ModelError, match=reason):
        gs.solve(gs.TrussModel(truss=truss, load=[{"node": loaded, "vector": (1, -1)}]))


@pytest.mark.parametrize(
    ("supports", "hinges", "reason"),
    [
        ([0], [], "unstable"),
        ([0, 4, 8], [9], "unstable"),
        ([0, 6, 8, 10], [1, 2], "unstable"),
    ],
)
def test_a_faulty_beam_is_refused_with_the_reason(supports, hinges, reason):
    with pytest.raises(gs.ModelError, match=reason):
        gs.solve(
            gs.BeamModel(
                beam={"length": 10, "supports": supports, "hinges": hinges}, load=[{"type": "uniform", "value": 1}]
            )
        )


def kern_of(section):
    data = gs.solve(gs.SectionModel(section=section)).to_dict()
    return np.array(data["kern"]) - data["centroid"]


def test_the_kerns_of_rectangle_circle_and_tube():
    assert kern_of(gs.Section.rectangle(1.2, 0.6)) == approx(np.array([(0, 0.1), (-0.2, 0), (0, -0.1), (0.2, 0)]))
    assert np.hypot(*kern_of(gs.Section.circle(2)).T) == approx(2 / 8, rel=1e-5)
    assert np.hypot(*kern_of(gs.Section.tube(2, 0.25)).T) == approx(2 * (1 + 0.75**2) / 8, rel=1e-5)


@pytest.mark.parametrize(("factory", "centroid"), [("tee", (1.5, 2.5)), ("angle", (1, 1.5)), ("cross", (1.5, 2))])
def test_the_factories_place_web_and_flange(factory, centroid):
    data = gs.solve(gs.SectionModel(section=getattr(gs.Section, factory)(3, 4, 1, 1))).to_dict()
    assert (data["area"], *data["centroid"]) == approx((6, *centroid))


@pytest.mark.parametrize(
    ("at", "stress"),
    [((1.1, 0.5), 0.5 * 1.3), ((0.2, 0.5), 2 / (3 * 0.2)), ((0.01, 0.02), 3 / (8 * 0.01 * 0.02)), ((2, 0.5), None)],
)
def test_the_stress_in_a_rectangle(at, stress):
    assert gs.solve(gs.SectionModel(section=gs.Section.rectangle(2, 1, N=1000, at=at))).max_stress == approx(stress)


@pytest.mark.parametrize("seed", range(8))
def test_the_stress_balances_the_force_and_just_closes_at_the_kern(seed):
    model = random_section(seed)
    result, grid = gs.solve(model), np.mgrid[-1.5:1.5:0.004, -1.5:1.5:0.004].reshape(2, -1).T
    grid = grid[shapely.contains_xy(model.section.geometry, *grid.T)]
    forces = np.maximum(result.pressure.stress(grid), 0) * 0.004**2 * 1000
    assert (forces.sum() / 500, *(forces @ grid / 500)) == approx((1, *model.section.at), abs=2e-3)
    arm = result.kern.corners[seed % 3] - result.kern.centroid
    tried = [model.section.replace(at=result.kern.centroid + share * arm) for share in (0.999, 1.001)]
    assert [gs.solve(model.replace(section=own)).status for own in tried] == ["compressed", "gaping"]
