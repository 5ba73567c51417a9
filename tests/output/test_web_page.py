"""The web page in a real Chromium, with real drags. Its numbers are compared with Python's."""

import re
from xml.etree import ElementTree

import numpy as np
import pytest
from browsing import centre, drag
from makers import arch, random_arch
from measuring import vectors
from pytest import approx

import graphostatik as gs


def in_python(page, model):
    """The line through the page's hinges."""
    s = gs.solve(model).ring.s
    hinges = [[float(s[hinge["joint"]]), hinge["share"]] for hinge in page.evaluate("line.hinges")]
    return gs.solve(model.replace(line=[{"type": "through", "hinges": hinges}], check=[])).lines["through"]


@pytest.mark.parametrize("model", ["winterpalais", "girder-arch", "flying-buttress", "earth-pressure", "tilt", 3, 8])
def test_it_snaps_to_python_s_lines(opened, model):
    model = (gs.load(model) if isinstance(model, str) else random_arch(model)).replace(
        method="thrust", line=[], plate={}, check=[]
    )
    page, lines = opened(model, board=True), gs.solve(model).lines
    assert page.evaluate("line.safety") == approx(lines["safest"].factor, rel=1e-4)
    for button, name in (("least", "min"), ("greatest", "max")):
        page.click(f"[data-snap={button}]")
        assert page.evaluate("line.z[0]") == approx(lines[name].H, rel=1e-4)


def test_dragged_hinges_give_python_s_line(opened):
    model = gs.load("winterpalais")
    page = opened(model, board=True)
    for name, by in (("A", (14, -30)), ("C", (40, 6)), ("B", (-4, -12))):
        before = page.evaluate("line.z[0]")
        drag(page, name, by)
        line = in_python(page, model)
        assert page.evaluate("line.z.slice(0, 2)") == approx(line.left, rel=1e-6)
        assert approx(before, rel=1e-4) != line.H
        assert f"|e|/d = {line.max_eccentricity:.3f}" in page.text_content("#spoken")


def test_the_dragged_pole_stays_under_the_pointer_and_keeps_the_middle_hinge(opened):
    model = arch(thickness=2)
    page = opened(model, board=True)
    start, middle, thrust = centre(page, "#handle-pole"), page.evaluate("line.hinges[1]"), page.evaluate("line.z[0]")
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*(start + np.array([-6, 2])), steps=3)
    assert centre(page, "#handle-pole") - start == approx([-6, 2], abs=0.1)
    page.mouse.up()
    assert page.evaluate("line.z[0]") > thrust
    assert page.evaluate("line.hinges[1]") == approx(middle)
    assert page.evaluate("line.z.slice(0, 2)") == approx(in_python(page, model).left, rel=1e-6)


@pytest.mark.parametrize("load", [{"type": "point", "x": 3}, {"type": "uniform", "from": 2, "to": 4}])
def test_the_verdict_follows_a_moved_and_scaled_load(opened, load):
    page = opened(arch(thickness=0.8, load=[load | {"value": 9}]), board=True)
    drag(page, "load", (-50, 0))
    for factor, stands in ((1.5, True), (10, False)):
        page.fill("#factor", str(factor))
        shift = page.evaluate("line.shift")
        moved = {key: value if key == "type" else value + shift for key, value in load.items()}
        verdict = gs.solve(arch(thickness=0.8, load=[moved | {"value": 9 * factor}])).verdict
        assert shift < -0.3
        assert page.evaluate("line.safety") == approx(verdict.factor, rel=1e-4)
        assert verdict.stands == stands == ("as any does" not in page.text_content("#spoken"))


def flat_ring(**more):
    return arch("segmental", 6, 0.4, rise=1, **more)


FAILING = {
    "walls": flat_ring(abutment={"height": 4, "thickness": 0.8}),
    "train": arch(thickness=0.8, moving_load={"axles": [[0, 400]]}),
    "part load": arch("parabolic", 10, 0.3, rise=3, load=[{"type": "uniform", "value": 60}]),
    "crushing": flat_ring(masonry={"strength": 0.05}),
    "sliding": arch(masonry={"friction_angle": 5}),
}


@pytest.mark.parametrize("name", FAILING)
def test_the_board_shows_the_verdict_and_speaks_only_of_its_line(opened, name):
    page, verdict = opened(FAILING[name], board=True), gs.solve(FAILING[name]).verdict
    assert not verdict.holds and page.evaluate("line.safety") > 1
    words = {"mechanism": "does not stand", "crushing": "overstressed", "sliding": "slides"}[verdict.failure]
    assert words in page.inner_text("#verdict.fails #verdict-headline")
    for snap in ("least", "safest"):
        page.click(f"[data-snap={snap}]")
        assert page.text_content("#spoken").startswith("This line")
        assert not re.search("stands|factor", page.text_content("#board"))


def test_other_loads_outdate_the_verdict_and_another_line_does_not(opened):
    page = opened(FAILING["walls"], board=True, lang="de")
    page.set_viewport_size({"width": 390, "height": 844})
    box = page.locator("#board").bounding_box()
    assert "Das Gewölbe steht nicht" in page.inner_text("#verdict")
    drag(page, "C", (0, -3))
    assert page.inner_text("#verdict-notes").startswith("Sie haben eine andere Linie gewählt")
    drag(page, "load", (20, 0))
    assert page.inner_text("#verdict-notes").startswith("Veraltet")
    assert page.locator("#board").bounding_box() == box
    page.click("#reset")
    assert page.inner_text("#verdict-notes").startswith("Die Zeichnung unten")


def test_an_unbounded_thrust_is_said_in_words(opened):
    page = opened(arch("flat", 2, 0.3), board=True)
    page.click("[data-snap=least]")
    assert page.evaluate("line.z[0]") == approx(6 * 2**2 / 8 / 0.3, rel=1e-4)
    page.click("[data-snap=greatest]")
    assert "unbounded" in page.text_content("#spoken")


def test_a_hinge_moves_by_keyboard_and_by_touch(opened):
    page = opened(arch(), board=True, touch=True)
    share = page.evaluate("line.hinges[1].share")
    page.focus("#handle-C")
    page.keyboard.press("ArrowDown")
    assert page.evaluate("line.hinges[1].share") == approx(share - 1 / 24)
    (x, y), fingers = centre(page, "#handle-C"), page.context.new_cdp_session(page)
    for kind, points in (("Start", [y]), ("Move", [y + 10]), ("Move", [y + 20]), ("End", [])):
        fingers.send(
            "Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": [{"x": x, "y": p} for p in points]}
        )
    assert centre(page, "#handle-C") == approx([x, y + 20], abs=1)


def test_the_saved_view_is_true_to_scale(opened):
    page = opened(arch(), board=True)
    page.click("[data-snap=least]")
    with page.expect_download() as download:
        page.click("#save")
    svg = ElementTree.parse(download.value.path()).getroot()
    rays, strings = vectors(svg, "ray"), vectors(svg, "string")
    assert abs(rays["line:0"][0][0]) * rays["line:0"][1] / 10 == approx(gs.solve(arch()).lines["min"].H, rel=1e-3)
    assert len(strings) == 13
    for pair, (side, _) in strings.items():
        assert np.linalg.det([side, rays[pair][0]]) == approx(0, abs=0.2)


def test_steps_unfold_by_keyboard_and_by_playing(opened):
    page = opened(gs.load("roof-truss"), lang="de")
    page.clock.install()
    bars = page.locator(".string:not([display=none])")
    page.keyboard.press("Home")
    assert bars.count() == 0
    page.keyboard.press("ArrowRight")
    assert page.text_content("#sentence").startswith("2/11. Die Auflagerkräfte")
    page.keyboard.press("Space")
    page.clock.run_for(60_000)
    assert bars.count() == 13
    assert page.text_content("#play") == "Abspielen"


@pytest.mark.parametrize(
    ("name", "pointed"), [("roof-truss", '.string[data-pair="bars:F-C"]'), ("beam", '.ray[data-pair="beam:3"]')]
)
def test_a_partner_lights_up_in_the_other_diagram(opened, name, pointed):
    page = opened(gs.load(name))
    page.mouse.move(*centre(page, pointed))
    lit = page.eval_on_selector_all(
        ".glow", "all => all.map(e => [e.dataset.pair, e.parentNode.getAttribute('class')])"
    )
    assert sorted(lit) == [[page.get_attribute(pointed, "data-pair"), group] for group in ("force", "form")]


def test_a_title_is_not_markup(opened):
    title = '</script></title><img src=x onerror="throw 1"> $title &amp;'
    page = opened(arch(title=title), board=True)
    assert page.title() == title
    assert page.locator("img").count() == 0
