"""The record of a construction, and the classical constructions on it, against closed forms and plain algebra."""

import dataclasses

import numpy as np
import pytest
from pytest import approx

from graphostatik.errors import DegenerateError
from graphostatik.statics.crown_thrust import auxiliary, with_level_thrust, with_three_points
from graphostatik.statics.fixed_points import by_fixed_points
from graphostatik.statics.forces import Force, ForcePolygon
from graphostatik.statics.record import Record
from graphostatik.statics.three_points import through_three_points

HINGES = np.array([(0.0, 0.0), (5.0, 3.0), (10.0, 1.0)])
STRINGS = (0, 2, 4)


def force(x, y, fx, fy):
    return Force(np.array([x, y], float), np.array([fx, fy], float))


WEIGHTS = [force(1, 2, 0, -10), force(4, 3, 0, -30), force(6, 3, 0, -5), force(9, 2, 0, -20)]
INCLINED = [force(1, 2, 3, -10), force(4, 3, 0, -30), force(6, 3, -2, -5), force(9, 2, -4, -20)]


def cross(a, b):
    return a[0] * b[1] - a[1] * b[0]


def left_reaction(forces, hinges):
    """Of the three-hinged frame: no moment in the middle hinge or in the right one."""
    arms = hinges[0] - hinges[1:]
    moments = [sum(cross(f.point - hinges[i], f.vector) for f in forces[: STRINGS[i]]) for i in (1, 2)]
    return np.linalg.solve([(-y, x) for x, y in arms], np.negative(moments))


def by_superposition(forces, hinges):
    return through_three_points(ForcePolygon(forces), hinges, STRINGS).funicular


def by_polar_axes(forces, hinges):
    return by_fixed_points(ForcePolygon(forces), hinges, STRINGS, below=-2).funicular


def by_crown_thrust(forces, hinges):
    drawn = auxiliary(ForcePolygon(forces), np.array([-50.0, -30.0]), np.array([1.0, -5.0]), crown=2)
    return with_three_points(drawn, hinges, STRINGS).funicular


METHODS = [by_superposition, by_polar_axes, by_crown_thrust]


def test_each_operation_gives_its_closed_form_and_knows_its_sources():
    record = Record()
    a, b, c = (record.point(at) for at in [(0, 0), (4, 2), (0, 5)])
    record.step("Drop the height.")
    base = record.join(a, b)
    height = record.perpendicular(base, c)
    foot = record.meet(base, height, role="foot")
    assert foot.geometry.coords[0] == approx((2, 1))
    assert (foot.operation, foot.made_from, foot.role) == ("meet", (base, height), "foot")
    assert (a.step.sentence, a.made_from, foot.step.sentence) == ("", (), "Drop the height.")
    assert list(base.geometry.coords) == [(0, 0), (4, 2)]
    assert list(record) == [a, b, c, base, height, foot]

    load, start = record.force((1, 1), (3, -4)), record.point((10, 10), diagram="force")
    end, parallel = record.lay_off(load, start), record.parallel(load, start)
    assert (end.at, end.diagram, parallel.diagram, load.diagram) == ((13, 6), "force", "force", "form")
    assert np.array(parallel.geometry.coords) == approx(np.array([(10, 10), (10.6, 9.2)]))
    with pytest.raises(dataclasses.FrozenInstanceError):
        foot.raw = (0, 0)


def test_a_force_of_no_size_acts_downwards_and_adds_nothing():
    record = Record()
    nothing, start = record.force((2, 7), (0, 0)), record.point((1, 1), diagram="force")
    assert record.meet(record.force((0, 0), (1, 1)), nothing).at == (2, 2)
    assert record.lay_off(nothing, start).at == (1, 1)


def test_lines_that_do_not_meet_are_refused_when_drawn_and_when_replayed():
    record = Record()
    a, b, c, d = (record.point(at) for at in [(0, 0), (1, 0), (0, 1), (1, 2)])
    base = record.join(a, b)
    for other, reason in ((record.parallel(base, c), "are parallel"), (record.join(c, c), "no direction")):
        with pytest.raises(DegenerateError, match=reason):
            record.meet(base, other)
    apex = record.meet(base, record.join(c, d))
    with pytest.raises(DegenerateError):
        record.moved({d: (1, 1)})
    assert record.moved({d: (1, 0.5)})[apex].at == (2, 0)
    assert apex.at == (-1, 0)


@pytest.mark.parametrize("forces", [WEIGHTS, INCLINED])
@pytest.mark.parametrize("method", METHODS)
def test_three_points_give_the_reaction_of_the_three_hinged_frame(method, forces):
    funicular = method(forces, HINGES)
    assert funicular.pole == approx(-left_reaction(forces, HINGES))
    for hinge, string in zip(HINGES, STRINGS, strict=True):
        assert cross(hinge - funicular.anchors[string], funicular.rays[string]) == approx(0, abs=1e-9)
    given = {element.role for element in funicular.record if not element.made_from}
    assert funicular.pole_point.made_from and "hinge" in given


@pytest.mark.parametrize("moved", ["load", "hinge"])
@pytest.mark.parametrize("forces", [WEIGHTS, INCLINED])
@pytest.mark.parametrize("method", METHODS)
def test_a_replay_equals_a_fresh_construction(method, forces, moved):
    funicular, forces, hinges = method(forces, HINGES), list(forces), HINGES.copy()
    if moved == "load":
        forces[1] = force(3, 3, 0, -45)
        action = funicular.polygon.actions[1]
        changes = {action.sources[0]: forces[1].point, action: forces[1].vector}
    else:
        hinges[1] = (5.5, 2.2)
        changes = {[element for element in funicular.record if element.role == "hinge"][1]: hinges[1]}
    again, fresh = funicular.record.moved(changes), method(forces, hinges)
    assert again[funicular.pole_point].at == approx(-left_reaction(forces, hinges))
    assert np.array([again[vertex].at for vertex in funicular.vertex_points]) == approx(fresh.vertices)
    assert [(e.operation, e.step.sentence, e.role) for e in again] == [
        (e.operation, e.step.sentence, e.role) for e in fresh.record
    ]


def test_one_loaded_half_is_enough_and_none_is_refused():
    unloaded = [force(*weight.point, 0, 0) for weight in WEIGHTS]
    forces = WEIGHTS[:2] + unloaded[2:]
    assert by_superposition(forces, HINGES).pole == approx(-left_reaction(forces, HINGES))
    with pytest.raises(DegenerateError, match="no load"):
        by_superposition(unloaded, HINGES)


def test_the_level_crown_thrust_of_a_uniform_load_is_that_of_the_parabola():
    """Half a span of 8 m under 10 kN/m with a rise of 2 m, from the crown to the left: H = q l² / (8 f) = 40 kN."""
    polygon = ForcePolygon([force(x, 0, 0, -10) for x in (3.5, 2.5, 1.5, 0.5)])
    drawn = auxiliary(polygon, np.array([25.0, -12.0]), np.array([3.5, -3.0]), crown=0)
    found = with_level_thrust(drawn, np.array([4.0, 2.0]), np.array([0.0, 0.0]), string=4)
    assert found.funicular.pole == approx([40, 0])
    assert [found.carried[i].at for i in (1, 2, 3, 4)] == [approx((4 - i / 2, 2)) for i in (1, 2, 3, 4)]
    for i in range(5):
        assert found.funicular.crossing(i, np.array([4.0 - i, 0]), np.array([0, 1.0]))[1] == approx(2 - i**2 / 8)
