"""Collapse, tilt and train factors of a ring together with its walls, against statics by hand."""

import math
import pickle

import pytest
from pytest import approx

import graphostatik as gs
from graphostatik.kinds.registry import catalogue_of
from graphostatik.presentation.summary import summary

# A flat arch of 4 m by 0.5 m weighs 40 kN. Its joints are upright, and each wall is a block of 1.5 m by 3.5 m.
SPAN, DEPTH, WEIGHT, THICK, HIGH, WALL = 4.0, 0.5, 40.0, 1.5, 3.0, 105.0
FLAT = {"shape": "flat", "span": SPAN, "thickness": DEPTH, "unit_weight": 20}
MIDSPAN = {"type": "point", "x": SPAN / 2, "value": 1}
VAULT = {"shape": "segmental", "span": 5, "rise": 1.25, "thickness": 0.5, "unit_weight": 18}
ON_WALLS = {
    "arch": VAULT,
    "load": [{"type": "point", "x": 1.25, "value": 5}],
    "abutment": {"height": 4, "thickness": 1.5, "top": 1.9},
}


def solved(**tables):
    return gs.solve(gs.ArchModel.model_validate(tables))


def printed(result):
    return " ".join(summary(result, catalogue_of(result), "en").split())


def on_the_plate(result, name):
    return gs.plate(result, name)._repr_svg_()


def flat(line, load=(MIDSPAN,), more=None, **walls):
    abutment = {"height": HIGH, "thickness": THICK, **walls}
    return solved(arch=FLAT, load=load, abutment=abutment, line=[line], **(more or {}))


def tipping_load(pull=0.0, on_the_wall=0.0):
    """The load P at midspan under which the walls tip about their toes.

    The thrust H = (P l / 4 + G l / 8) / d enters at the intrados, where a tie pulls too. `on_the_wall` is the share
    of P that stands on the middle of each wall.
    """
    holding = (WALL / 2 + WEIGHT / 2) * THICK - (WEIGHT * SPAN / 8 / DEPTH - pull) * HIGH
    return holding / (SPAN / 4 / DEPTH * HIGH - THICK / 2 - on_the_wall * THICK / 2)


def test_walls_that_fall_under_dead_load_leave_no_collapse_line():
    assert tipping_load() < 0
    data = flat({"type": "collapse"}).to_dict()["lines"]["collapse"]
    assert (data["status"], data["ring_factor"]) == ("none", None)


@pytest.mark.parametrize("tie", [{"strength": 30}, {"force": 30}])
def test_a_tie_helps_the_walls_up_to_its_strength(tie):
    line = flat({"type": "collapse"}, tie=tie | {"level": 0}).lines["collapse"]
    assert (line.factor, line.by_virtual_work) == approx([tipping_load(30)] * 2, rel=1e-4)
    assert (line.ring_factor, line.whole.pull) == (None, approx(30))
    assert all(part.kind == "abutment" for part in line.parts)


def test_live_load_on_the_walls_grows_too():
    tops = [{"type": "point", "x": x, "value": 2} for x in (-THICK / 2, SPAN + THICK / 2)]
    line = flat({"type": "collapse"}, [MIDSPAN, *tops], tie={"strength": 30, "level": 0}).lines["collapse"]
    assert line.factor == approx(tipping_load(30, on_the_wall=2), rel=1e-4)
    collapse, [ring, *_] = line.whole.collapse, line.whole.collapse.members.values()
    walls = [collapse.work_on(part) for part in line.parts]
    assert sum(ring.driving) + sum(driving for _, driving in walls) == approx(1)
    assert sum(ring.lifting) + sum(lifting for lifting, _ in walls) + collapse.tied == approx(line.factor, rel=1e-4)


def test_walls_slide_before_they_tip():
    """H = 2 P + 40 kN meets the friction of the course under the springing, with 15 kN of wall above it."""
    friction, walls = math.tan(math.radians(30)), {"tie": {"strength": 30, "level": 0}, "friction_angle": 30}
    line = flat({"type": "collapse", "sliding": True}, **walls).lines["collapse"]
    expected = (friction * (15 + WEIGHT / 2) + 30 - 40) / (2 - friction / 2)
    assert expected < tipping_load(30)
    assert (line.factor, line.coulomb_factor) == approx([expected] * 2, rel=1e-3)
    assert "sliding may come sooner" in printed(flat({"type": "collapse"}, **walls))


def test_a_toe_that_crushes_moves_inwards():
    tables, tie = {"masonry": {"strength": 2}}, {"strength": 30, "level": 0}
    line = flat({"type": "collapse", "crushing": True}, more=tables, tie=tie).lines["collapse"]
    upright, thrust = WALL + WEIGHT / 2 + line.factor / 2, line.H
    block = thrust / 2000
    assert thrust * (DEPTH - block) == approx(line.factor + 20, rel=2e-3)
    holding = (WALL / 2 + WEIGHT / 2 + line.factor / 2) * THICK - upright**2 / 4000 + 30 * HIGH
    assert thrust * (HIGH + block / 2) == approx(holding, rel=2e-3)


def test_a_tall_parapet_tips_under_a_tilt_as_a_free_block():
    """It is 1.5 m thick, and stands 7.5 m above the ring."""
    line = flat({"type": "tilt"}, [], height=0.2, top=DEPTH + 7.5, tie={"level": 0}).lines["tilt"]
    assert line.by_virtual_work == approx(line.factor, rel=1e-4)
    assert line.factor < 1.001 * THICK / 7.5
    assert line.factor > THICK / 8.4


def test_a_vault_on_walls_has_a_third_of_its_ring_s_factor():
    """The right wall of 147 kN tips at a thrust of 38 kN."""
    result = solved(**ON_WALLS, line=[{"type": "collapse"}])
    data = result.to_dict()["lines"]["collapse"]
    alone = solved(**{**ON_WALLS, "abutment": None}, line=[{"type": "collapse"}]).lines["collapse"]
    assert (data["factor"], data["ring_factor"]) == (approx(7.28, rel=0.005), approx(alone.factor))
    assert (data["part"], data["scope"]) == ("right abutment", "whole structure")
    assert data["mechanism"]["supports"] == [{"part": "right abutment", "hinges": [approx([6.5, -4])], "slides": []}]
    assert "right wall" in on_the_plate(result, "mechanism")
    assert pickle.loads(pickle.dumps(result)).lines["collapse"].factor == data["factor"]


@pytest.mark.parametrize("rings", [1, 2])
def test_a_tilt_gives_the_walls_mass(rings):
    """The leeward wall of 149 kN tips at 0.202 g. One ring alone would take 0.716 g."""
    arch = VAULT | {"rise": 1.5, "thickness": 0.4} | ({"rings": 2, "voussoirs": 12} if rings > 1 else {})
    tables = {"arch": arch, "line": [{"type": "tilt"}]}
    whole = solved(**tables, abutment={"height": 4, "thickness": 1.6, "top": 1.5}).to_dict()["lines"]["tilt"]
    assert whole["ring_factor"] == approx(solved(**tables).lines["tilt"].factor, rel=1e-3)
    assert whole["factor"] == approx(0.202, rel=0.005) if rings == 1 else whole["factor"] < 0.202
    assert whole["part"] == "right abutment"


def test_stout_walls_leave_the_ring_to_govern():
    tables = ON_WALLS | {"abutment": {"height": 1, "thickness": 4}}
    data = solved(**tables, line=[{"type": "collapse"}]).to_dict()["lines"]["collapse"]
    assert (data["factor"], data["part"]) == (approx(data["ring_factor"]), "ring")


@pytest.mark.slow
def test_a_train_tips_the_walls_from_midspan():
    train = {"moving_load": {"axles": [[0, 2]], "positions": 15}}
    passage = flat({"type": "min"}, [], train, tie={"strength": 30, "level": 0}).moving_load
    assert passage.factor <= tipping_load(30) / 2 * (1 + 1e-4)
    tables = {"tie": {"strength": 30, "level": 0}}
    standing = flat({"type": "collapse"}, [{"type": "point", "x": passage.position, "value": 2}], **tables)
    assert passage.factor == approx(standing.lines["collapse"].factor, rel=1e-4)
    assert (passage.ring_factor, passage.parts[0].kind) == (math.inf, "abutment")


@pytest.mark.parametrize("kind", ["least-thickness", "spread", "min", "safest"])
@pytest.mark.slow
def test_a_figure_of_the_ring_alone_says_so(kind):
    result = solved(**ON_WALLS, line=[{"type": kind, "name": "own"}])
    data = result.to_dict()["lines"]["own"]
    assert (data["scope"], data["loading"]) == ("on rigid supports", "dead + live")
    assert "own dead + live rigid" in printed(result) or "own rigid" in printed(result)
    assert "for rigid supports" in on_the_plate(result, "own")
    alone = solved(**{**ON_WALLS, "abutment": None}, line=[{"type": kind, "name": "own"}])
    assert "for rigid supports" not in on_the_plate(alone, "own")


def test_a_dome_on_a_drum_says_that_its_lines_are_on_rigid_supports():
    dome = {"shape": "semicircular", "span": 10, "thickness": 0.5, "unit_weight": 20}
    result = gs.solve(gs.DomeModel(dome=dome, drum={"height": 3, "thickness": 1}, line=[{"type": "least-thickness"}]))
    assert result.to_dict()["lines"]["least-thickness"]["scope"] == "on rigid supports"
    assert "for rigid supports, under dead" in printed(result)
    assert "for rigid supports" in on_the_plate(result, "least-thickness")
