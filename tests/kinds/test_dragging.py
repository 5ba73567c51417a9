"""Dragged constructions against solving the moved model: they give its results, or refuse the position."""

import numpy as np
import pytest
from dragging import MODELS, constructions, drags, expected, model_named, solved
from pytest import approx

import graphostatik as gs
from graphostatik.errors import ConstructionError

pytestmark = pytest.mark.filterwarnings("ignore::graphostatik.errors.ModelWarning")
DRAGS = 10
# Where the model could be solved, but the order of the construction is lost, or there is no stress to give.
EXCUSES = ("passed its neighbour", "must stay there", "left one of its strips", "tips over")


def answers(c):
    """The answers of a construction, by their labels and by their places."""
    return {key: one.number.value for place, one in enumerate(c.answers) for key in (place, one.label)}


@pytest.mark.parametrize("name", MODELS)
def test_seeded_drags_give_the_results_of_the_moved_model(name):
    model = model_named(name)
    for plate, c in constructions(gs.solve(model)).items():
        compared = 0
        for changes, data in drags(model, c, seed=1, count=DRAGS):
            result = solved(data, type(model))
            try:
                found = answers(c.moved(changes))
            except ConstructionError as error:
                assert result is None or any(excuse in str(error) for excuse in EXCUSES), data
                continue
            assert result, f"numbers are shown for a model that is refused: {data}"
            wanted, compared = expected(result, plate), compared + 1
            assert {key: found[key] for key in wanted} == approx(wanted, rel=1e-6, abs=1e-6), data
        assert compared >= 3


def hinges_moved(*places):
    c = gs.solve(gs.load("gerber-beam")).construction
    return c.moved({hinge: (x, 0) for hinge, x in zip((one for one in c if one.role == "hinge"), places, strict=True)})


@pytest.mark.parametrize("places", [(3, 14), (14, 3)])
def test_a_gerber_hinge_passes_a_support_and_the_other_hinge(places):
    """The first 3 m rest on A and the hinge. Moments about the hinge at 14 m then give B."""
    found = answers(hinges_moved(*places))
    assert [found["A"], found["B"]] == approx([5 * 3 / 2, ((7.5 + 40) * 11 + 5 * 11**2 / 2) / 8])


@pytest.mark.parametrize("places", [(2, 4), (17, 20), (0, 14)])
def test_hinges_that_leave_a_part_free_are_refused(places):
    with pytest.raises(ConstructionError, match="free to move"):
        hinges_moved(*places)


def test_the_greatest_deflection_changes_its_side():
    model = gs.BeamModel(beam={"length": 3, "fixed": [0], "EI": 1000}, load=[{"type": "point", "x": 3, "value": 10}])
    lifted = constructions(gs.solve(model))["deflection"].moved({"P_1": (0, 10)})
    assert answers(lifted)["w"] == approx(-1000 * 10 * 3**3 / (3 * 1000))


def test_a_triangle_that_is_turned_inside_out_keeps_its_second_moment():
    model = gs.SectionModel(section={"outline": [[0, 0], [2, 0], [0.5, 1]]})
    c = constructions(gs.solve(model))["inertia"]
    assert answers(c.moved({"a": (2, 0), "b": (0, 0)}))["I_x"] == approx(2 * 1**3 / 36)


def test_an_outline_cannot_be_moved_across_itself():
    c = gs.Construction()
    c.surface([c.point(at, name) for at, name in zip([(0, 0), (2, 0), (2, 1), (0, 1)], "abcd", strict=True)])
    with pytest.raises(ConstructionError, match="crosses itself"):
        c.moved({"c": (-1, 0.5)})


def arcade_with_a_load_over_its_pier():
    span = {"arch": {"shape": "segmental", "span": 6, "rise": 1.5, "thickness": 0.5, "unit_weight": 20}}
    span["fill"] = [{"top": 2.4, "unit_weight": 18}]
    loaded = span | {"load": [{"type": "uniform", "from": 5, "to": 6.9, "value": 40, "case": "dead"}]}
    return gs.solve(gs.ArcadeModel(span=[loaded, span], pier=[{"thickness": 2, "height": 3}]))


def test_a_pier_s_resultant_has_all_that_the_pier_carries():
    result = arcade_with_a_load_over_its_pier()
    base = result.piers[1].joint(-1)
    assert -result.construction["R_1"].vector[1] == approx(base.N)
    assert answers(result.construction)["e/d of pier 1"] == approx(base.eccentricity)


def test_a_line_that_would_hang_is_refused():
    c = arcade_with_a_load_over_its_pier().construction
    with pytest.raises(ConstructionError, match="tension"):
        c.moved({"C_1": np.multiply(c["C_1"].at, (1, -3))})
