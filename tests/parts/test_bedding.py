"""Level springs on the extrados, under an elastic line."""

import numpy as np
import pytest
from makers import arch, random_arch
from pytest import approx

import graphostatik as gs

pytestmark = pytest.mark.filterwarnings("ignore:masonry.expansion has no effect")

MASONRY = {"E": 2000, "expansion": 1e-5}
FILL = [{"top": 5.2, "unit_weight": 18}]


def solved(model, **keys):
    return gs.solve(model.replace(line=[{"type": "elastic", **keys}], masonry=MASONRY))


def extrados_movement(line, request):
    """Along x, by adding up the strains of each joint's own stresses. Also the gap that is left at the right end."""
    ring, (normal, _, moment) = line.sections.ring, line.sections.forces
    rigidity = 1000 * MASONRY["E"] * line.loading.vault.model.arch.width
    pressed = np.minimum(3 * (ring.depth / 2 - np.abs(moment / normal)), ring.depth) if request.cracked else ring.depth
    offset = np.sign(moment) * (ring.depth - pressed) / 2
    curvature = 12 * (moment - normal * offset) / (rigidity * pressed**3)
    shortening = normal / (rigidity * pressed) - curvature * offset
    steps = np.convolve(np.abs(np.sum(np.diff(ring.centre, axis=0) * ring.forward[1:], axis=1)), [0.5, 0.5])
    turns = curvature * steps

    def apart(thrust):
        return request.spread / 2 + thrust / (2 * (request.spring or np.inf))

    axis = -apart(line.H) - np.cumsum(shortening * steps * ring.forward[:, 0])
    axis += MASONRY["expansion"] * request.temperature * (ring.centre[:, 0] - ring.centre[0, 0])
    of_turns = np.cumsum(turns * ring.centre[:, 1])
    right_end = axis[-1] + of_turns[-1] - turns.sum() * ring.centre[-1, 1]
    return axis + of_turns - np.cumsum(turns) * ring.outer[:, 1], right_end - apart(line.right.H)


@pytest.mark.parametrize(
    "keys",
    [{}, {"cracked": True}, {"temperature": 25}, {"spring": 2e5, "cracked": True}, {"spread": 0.002, "cracked": True}],
)
@pytest.mark.parametrize("seed", [0, 3, 7])
@pytest.mark.slow
def test_each_spring_pushes_by_its_modulus_times_the_movement_into_it_and_never_pulls(seed, keys):
    model = random_arch(seed).replace(fill=[{"top": 30, "unit_weight": 0.5}])
    model = model.replace(arch=model.arch.replace(thickness=0.09 * model.arch.span))
    line = solved(model, bedding=60_000, **keys).lines["elastic"]
    movement, gap = extrados_movement(line, line.request)
    rises = np.diff(line.sections.ring.outer[:, 1])
    into_the_fill = np.maximum(-np.sign(rises) * (movement[1:] + movement[:-1]) / 2, 0)
    expected = np.cumsum(60_000 * 1.5 * rises * into_the_fill)
    assert np.abs(expected).max() > 1e-3 * line.load
    assert np.cumsum(line.loading.pushes) == approx(expected, abs=0.02 * np.abs(expected).max())
    assert gap == approx(0, abs=0.01 * np.abs(movement).max())
    assert (line.loading.pushes * rises >= 0).all()


def test_the_extrados_does_not_move_into_rigid_springs():
    free, held = (
        solved(arch(fill=FILL, thickness=0.7), **keys).lines["elastic"] for keys in ({}, {"bedding": "rigid"})
    )
    outwards = [-extrados_movement(line, line.request)[0][:1080].min() for line in (free, held)]
    assert outwards[1] < 0.005 * outwards[0]


def test_the_springs_enter_the_construction_and_the_results():
    data = solved(arch(fill=FILL, thickness=0.7), bedding="50 MN/m³").to_dict()["lines"]["elastic"]
    bedding = data["bedding"]
    assert bedding["crown_H"] == approx(data["H"] + bedding["left"])
    assert [stretch["force"] for stretch in bedding["bearing"]] == approx([bedding["left"], -bedding["right"]])
    assert bedding["left"] > 5
    assert data["residual"] < 1e-9


def test_springs_end_where_the_fill_does():
    line = solved(arch(fill=[{"top": 2.0, "unit_weight": 18}], thickness=0.7), bedding=1e5).lines["elastic"]
    assert line.sections.ring.outer[np.flatnonzero(line.loading.pushes), 1].max() == approx(2.0, abs=0.02)


def test_a_ring_that_stands_only_on_its_springs_has_a_line_but_fails_the_verdict():
    model = gs.load("too-thin").replace(masonry=MASONRY)
    result = solved(model, bedding=1e5, cracked=True)
    assert result.lines["elastic"].max_eccentricity < 0.5
    assert not result.verdict.stands
    assert "does not count on the springs" in gs.plate(result, "elastic")._composer.drawing.caption.caveat


def test_the_verdict_s_own_checks_are_those_of_the_ring_without_springs():
    model = arch(fill=FILL, thickness=0.7, masonry=MASONRY | {"strength": 2})
    lines = ([{"type": kind, "cracked": True, **keys}] for kind, keys in (("elastic", {}), ("fem", {"bedding": 1e5})))
    plain, bedded = ({check.rule: check.value for check in gs.solve(model.replace(line=line)).checks} for line in lines)
    assert "elastic stress" in plain
    assert bedded == approx(plain)


@pytest.mark.parametrize(
    ("model", "keys", "complaint"),
    [
        ({}, {"bedding": "stiff"}, 'in kN/m³, or "rigid"'),
        ({}, {"bedding": 0}, "greater than 0"),
        ({}, {"bedding": "5 kN"}, "no unit of"),
        ({}, {"bedding": "rigid", "spread": 0.01}, "do not let the span widen"),
        ({}, {"bedding": 1e5, "type": "min"}, "belongs to type"),
        ({"masonry": {}}, {"bedding": 1e5}, "masonry.E: is missing"),
        ({"shape": "flat"}, {"bedding": "rigid"}, "nothing to bear on"),
        ({"abutment": {"height": 2, "thickness": 3, "line": "elastic"}}, {"bedding": 1e5}, "walls would not get"),
    ],
)
def test_what_cannot_be_bedded_is_refused(model, keys, complaint):
    with pytest.raises(gs.ModelError, match=complaint):
        gs.solve(arch(**{"masonry": MASONRY} | model, line=[{"type": "elastic"} | keys]))
