"""Constructions dragged in a real Chromium. What the page finds is compared with solving the moved model in Python."""

import json
import re

import numpy as np
import pytest
from browsing import centre, drag
from dragging import constructions, drags, model_named
from pytest import approx
from test_own_constructions import lintel

import graphostatik as gs
from graphostatik.drawing.sheet import DrawingContext
from graphostatik.drawing.style import Style
from graphostatik.errors import ConstructionError
from graphostatik.language import ENGLISH
from graphostatik.presentation.drafting.live import live_data
from graphostatik.statics.operations import OPERATIONS


def handle(page, name, nth=0):
    """Its number, by what a screen reader calls it."""
    return page.locator(f'.handle[aria-label="{name}"]').nth(nth).get_attribute("id").removeprefix("handle-")


def value(page, number):
    """Of the element that a handle holds."""
    return page.evaluate(f"live.values[live.handles[{number}].of]")


def answers(page):
    found = page.evaluate("live.answers.map(([index, label]) => [label, live.values[index]])")
    return {re.sub("[\x0e\x0f]", "", label): number for label, number in found}


def test_the_script_has_every_operation(opened):
    assert set(opened(lintel()).evaluate("Object.keys(OPERATIONS)")) == set(OPERATIONS)


REPLAY = """([record, answers, changes]) => {
  try {
    const values = replay(JSON.parse(record), new Map(changes));
    return answers.map(index => values[index]);
  } catch (error) {
    if (!(error instanceof Degenerate)) throw error;
    return null;
  }
}"""


def test_the_script_replays_and_refuses_seeded_drags_as_python_does(opened):
    page, refusals = opened(lintel()), 0
    for name in ("hinges", "load on a cable's end", "culmann", "idle support", "compound", "tee", "triangle"):
        model = model_named(name)
        for c in constructions(gs.solve(model)).values():
            record = json.dumps(live_data(c, DrawingContext(ENGLISH, Style(gs.load("beam").plate.style)))["record"])
            for changes, _ in drags(model, c, seed=2, count=6):
                try:
                    wanted = approx([one.number.value for one in c.moved(changes).answers], rel=1e-6, abs=1e-6)
                except ConstructionError:
                    wanted, refusals = None, refusals + 1
                givens = [[index, new(c)] for index, new in (c._given_behind(*change) for change in changes.items())]
                assert page.evaluate(REPLAY, [record, [one.number.index for one in c.answers], givens]) == wanted
    assert refusals > 3


def test_a_crossed_outline_shows_a_message_and_no_numbers(opened):
    page = opened(gs.load("pier-section"), board=True)
    drag(page, 4, centre(page, "#handle-0") - centre(page, "#handle-4") + (60, 30))
    assert "crosses itself" in page.inner_text("#headline")
    assert page.inner_text("#answers") == ""
    assert page.locator(".moving-form text:visible").count() == 0
    assert page.is_hidden("#verdict")


@pytest.mark.parametrize(
    ("name", "dragged", "note"),
    [
        ("two-vaults", "Point C1", "another line"),
        ("jack-arch-floor", "Point C1", "another line"),
        ("hemisphere", "Size of the force G3", "Out of date"),
        ("groin-vault", "Size of the force G3", "Out of date"),
    ],
)
def test_all_masonry_keeps_its_verdict_in_sight(opened, name, dragged, note):
    page = opened(gs.load(name), board=True)
    assert " stands" in page.inner_text("#verdict-headline") and "not the verdict" in page.inner_text("#headline")
    drag(page, handle(page, dragged), (0, -5))
    assert note in page.inner_text("#verdict-notes")
    page.click("#reset")
    assert "does not replace" in page.inner_text("#verdict-notes")


def test_a_beam_s_load_passes_its_support(opened):
    loads = [
        {"type": "point", "x": 2, "value": 30, "name": "P"},
        {"type": "linear", "value": [2, 9], "from": 1, "to": 5},
    ]
    page = opened(gs.BeamModel(beam={"length": 8, "supports": [0, 6], "fixed": [8]}, load=loads), board=True)
    load, support = handle(page, "Point P"), handle(page, "Point B")
    drag(page, support, (-130, 9))
    drag(page, load, (350, 0))
    drag(page, handle(page, "Size of the force P"), (20, -15))
    (x, _), (b, _), size = value(page, load), value(page, support), -value(page, handle(page, "Size of the force P"))[3]
    assert b < x < 8 and size > 31
    loads[0] |= {"x": x, "value": size}
    result, found = (
        gs.solve(gs.BeamModel(beam={"length": 8, "supports": [0, b], "fixed": [8]}, load=loads)),
        answers(page),
    )
    assert [found[key] for key in ("A", "B", "C", "Mmax", "Mmin")] == approx(
        [*result.reactions, result.max_moment, result.min_moment]
    )


def test_a_gerber_hinge_and_the_pole(opened):
    model = gs.load("gerber-beam")
    page = opened(model, board=True)
    hinge = page.evaluate(
        "live.handles.findIndex(one => live.figures.some(f => f.of === one.of && f.pen === 'bearing 0'))"
    )
    drag(page, hinge, (14, 0))
    drag(page, handle(page, "Point O"), (-25, 20))
    hinges = [value(page, hinge)[0], *model.beam.hinges[1:]]
    assert hinges[0] > model.beam.hinges[0]
    result = gs.solve(model.replace(beam=model.beam.replace(hinges=hinges)))
    assert list(answers(page).values())[: len(result.reactions)] == approx(result.reactions)


@pytest.mark.parametrize("name", ["roof-truss", "fink-truss", "braced-truss"])
def test_a_truss_s_node(opened, name):
    model = gs.load(name)
    page, node = opened(model, board=True), list(model.truss.nodes)[3]
    drag(page, handle(page, f"Point {node}"), (9, -12))
    nodes = model.truss.nodes | {node: value(page, handle(page, f"Point {node}"))}
    assert nodes[node] != approx(model.truss.nodes[node])
    result = gs.solve(model.replace(truss=model.truss.replace(nodes=nodes)))
    assert {bar: answers(page)[bar] for bar in result.bars} == approx(result.bars, abs=1e-8)


@pytest.mark.parametrize("name", ["cable", "three-hinged", "stayed-cable"])
def test_a_funicular_s_support(opened, name):
    model = gs.load(name)
    page = opened(model, board=True)
    drag(page, handle(page, "Point B"), (15, -25))
    through = [*model.funicular.through[:-1], value(page, handle(page, "Point B"))]
    result, found = gs.solve(model.replace(funicular=model.funicular.replace(through=through))), answers(page)
    assert [found["H"], found["VA"], found["VB"]] == approx([result.H, result.left.V, result.right.V])
    assert found["H"] != approx(gs.solve(model).H)


def test_a_force_is_turned_and_resolved(opened):
    model = gs.load("culmann")
    page = opened(model, board=True)
    drag(page, tail := handle(page, "Size of the force F1"), (25, 5))
    moved = model.replace(force=[model.force[0].replace(vector=value(page, tail)[2:4]), *model.force[1:]])
    result, found = gs.solve(moved), answers(page)
    assert [found[key] for key in ("M0", "K1", "K2", "K3")] == approx(
        [result.resultant.moment, *result.components.sizes]
    )


def test_a_section_s_force_and_corner(opened):
    outline = [[0, 0], [2, 0], [2, 0.5], [1.3, 0.5], [1.3, 1.1], [0.7, 1.1], [0.7, 0.5], [0, 0.5]]
    page = opened(gs.SectionModel(section={"outline": outline, "N": 600, "at": [1.1, 0.7]}), board=True)
    drag(page, 3, (150, -80))  # an inner corner comes out onto the hull
    drag(page, handle(page, "Point N"), (30, -10))
    outline[3], at = value(page, 3), value(page, handle(page, "Point N"))
    result, found = gs.solve(gs.SectionModel(section={"outline": outline, "N": 600, "at": at})), answers(page)
    assert [found["σ"], found["Ak"]] == approx([result.max_stress, result.kern.geometry.area])


def test_a_degenerate_position_shows_a_message_and_recovers_by_keyboard(opened):
    c = gs.Construction()
    circle, point = c.circle((0, 0), 5), c.point((0, 4.9), "P")
    c.answer(c.meet(circle, c.at_angle(point, 0), near=(9, 0)).x, "x", "m")
    page = opened(c, board=True)
    page.focus("#handle-0")
    page.keyboard.press("Shift+ArrowUp")
    assert "construction fails" in page.inner_text("#headline")
    for _ in range(3):
        page.keyboard.press("Shift+ArrowDown")
    assert page.inner_text("#headline") == ""
    assert answers(page)["x"] == approx(np.sqrt(25 - value(page, 0)[1] ** 2))


def test_a_finger_drags_a_user_s_own_construction(opened):
    c = lintel()
    page = opened(c, board=True, touch=True)
    x, y = centre(page, f"#handle-{handle(page, 'Point B')}") + 8
    touch = page.context.new_cdp_session(page)
    for kind, points in (("Start", [(x, y)]), ("Move", [(x + 30, y)]), ("Move", [(x + 60, y)]), ("End", [])):
        touch.send(
            "Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": [{"x": a, "y": b} for a, b in points]}
        )
    span = value(page, handle(page, "Point B"))[0]
    assert span > 5.2
    assert answers(page)["Av"] == approx((10 * (span - 1) + 30 * (span - 4)) / span)


def test_an_arcade_starts_from_its_own_lines_and_follows_a_hinge(opened):
    model = gs.load("arcade")
    result, page = gs.solve(model), opened(model, board=True)
    found = answers(page)
    assert [found[f"H{n}"] for n in range(1, len(result.lines) + 1)] == approx([line.H for line in result.lines])
    bases = [found[f"e/d of pier {number}"] for number in result.piers]
    assert bases == approx([line.joint(-1).eccentricity for line in result.piers.values()], abs=1e-7)
    drag(page, crown := handle(page, "Point C1"), (0, 4))
    moved = result.construction.moved({"C_1": value(page, crown)})
    assert answers(page)["H1"] == approx(moved["H_1"].value)
    assert moved["H_1"].value > 1.01 * found["H1"]


def test_a_floor_has_its_two_caps(opened):
    model = gs.load("jack-arch-floor")
    lines = gs.solve(model).cap.lines
    assert answers(opened(model, board=True))["ΔH"] == approx(lines["least-stress"].H - lines["unloaded"].H)
