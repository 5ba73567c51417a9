"""The rest of a first course, against closed forms and a separate solution by beam elements."""

import csv
import math

import numpy as np
import pytest
from measuring import faults, too_small
from pytest import approx

import graphostatik as gs
from graphostatik.drawing.frames import frames
from graphostatik.kinds.beam.deflection import mohr
from graphostatik.kinds.read import examples
from graphostatik.kinds.section.recipe import inertia
from graphostatik.kinds.variations import varied
from graphostatik.language import Language

UNIFORM = [{"type": "uniform", "value": 10}]


def beam(load, influence=(), **table):
    return gs.solve(gs.BeamModel(beam=table, load=load, influence=influence))


def answers(construction):
    return {answer.label: answer.number.value for answer in construction.answers}


@pytest.mark.parametrize(
    ("table", "reactions", "least", "greatest", "sag"),
    [
        ({"fixed": [0]}, [60], -180, 0, 1 / 8),
        ({"fixed": [6]}, [60], -180, 0, 1 / 8),
        ({"fixed": [0, 6]}, [30, 30], -30, 15, 1 / 384),
        ({"fixed": [0], "supports": [6]}, [37.5, 22.5], -45, 9 * 360 / 128, (39 + 55 * math.sqrt(33)) / 65536),
        ({"supports": [0, 6]}, [30, 30], 0, 45, 5 / 384),
        ({"supports": [0, 2, 4, 6]}, [8, 22, 22, 8], -4, 3.2, None),
    ],
)
def test_the_textbook_beams_under_a_uniform_load(table, reactions, least, greatest, sag):
    result = beam(UNIFORM, length=6, EI=5000, **table)
    assert [*result.reactions, result.min_moment, result.max_moment] == approx([*reactions, least, greatest])
    assert result.residual < 1e-12
    if sag:
        assert result.max_deflection == approx(sag * 10 * 6**4 / 5000)


def test_a_couple_makes_a_step_in_the_moments():
    result = beam([{"type": "moment", "x": 2, "value": 12}], length=6, supports=[0, 6])
    assert result.reactions == approx([2, -2])
    assert [result.moment(2, including=False), result.moment(2), result.max_moment, result.min_moment] == approx(
        [4, -8, 4, -8]
    )


def test_an_inclined_load_is_held_by_the_pin():
    result = beam([{"type": "point", "x": 2, "value": 6, "horizontal": 8}], length=6, supports=[0, 6])
    assert [*result.reactions, *result.horizontal, *result.normal([1, 3])] == approx([4, 2, -8, 0, 8, 0])


def random_beam(seed):
    """On whole metres, so that beam elements of 1 m are exact at their nodes."""
    random = np.random.default_rng(seed)
    fixed = [[], [0], [12], [0, 12]][seed % 4]
    supports = sorted(random.choice(np.arange(0, 13, 2), random.integers(0 if fixed else 2, 5), replace=False).tolist())
    spare = len({*supports, *fixed}) + len(fixed) - 2
    inner = sorted({*supports, *fixed})
    hinges = [inner[1] - 1] if spare > 0 and len(inner) > 1 and seed % 3 == 0 else []
    a, b = sorted(random.choice(13, 2, replace=False).tolist())
    loads = [
        {"type": "linear", "value": random.integers(-9, 12, 2).tolist(), "from": a, "to": b},
        {"type": "point", "x": int(random.integers(13)), "value": 17},
        {"type": "moment", "x": 2 * int(random.integers(7)), "value": -23},
        {"type": "uniform", "value": 2, "from": 3},
    ]
    return {"length": 12, "supports": supports, "fixed": fixed, "hinges": hinges, "EI": 900}, loads


def by_elements(table, loads):
    """The deflection at each metre, and the reactions. w is downwards, and a hinge has a second rotation."""
    stiffness, forces = np.zeros((27, 27)), np.zeros(27)
    element = table["EI"] * np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
    for x in range(12):
        places = [2 * x, 26 if x in table["hinges"] else 2 * x + 1, 2 * x + 2, 2 * x + 3]
        stiffness[np.ix_(places, places)] += element
        for load in (one for one in loads if "x" not in one and one["from"] <= x < one.get("to", 12)):
            p, q = np.interp([x, x + 1], [load["from"], load.get("to", 12)], np.broadcast_to(load["value"], 2))
            forces[places] += [(7 * p + 3 * q) / 20, (3 * p + 2 * q) / 60, (3 * p + 7 * q) / 20, -(2 * p + 3 * q) / 60]
    for load in (one for one in loads if "x" in one):
        is_a_couple = load["type"] == "moment"
        forces[2 * load["x"] + is_a_couple] += -load["value"] if is_a_couple else load["value"]
    held = [2 * x for x in sorted({*table["supports"], *table["fixed"]})]
    free = [i for i in range(26 + len(table["hinges"])) if i not in [*held, *(2 * x + 1 for x in table["fixed"])]]
    moved = np.zeros(27)
    moved[free] = np.linalg.solve(stiffness[np.ix_(free, free)], forces[free])
    return moved[:26:2], (forces - stiffness @ moved)[held]


@pytest.mark.parametrize("seed", range(24))
def test_any_beam_agrees_with_beam_elements_and_with_its_own_constructions(seed):
    table, loads = random_beam(seed)
    lines = [
        {"type": "moment", "x": 4.5},
        {"type": "shear", "x": 4.5},
        {"type": "reaction", "x": (table["supports"] or table["fixed"])[0]},
    ]
    result, (sinking, reactions) = beam(loads, lines, **table), by_elements(table, loads)
    assert result.reactions == approx(reactions, abs=1e-7)
    assert result.deflection(np.arange(13)) == approx(sinking, abs=1e-8)
    x = np.linspace(0, 12, 4801)
    sampled = np.concatenate([result.moment(x), result.moment(x, including=False)])
    assert [result.min_moment, result.max_moment] == approx([sampled.min(), sampled.max()], abs=1e-4)

    held = result.reactions[result.model.beam.bearings.index(lines[2]["x"])]
    assert [line["value"] for line in result.influence] == approx(
        [result.moment(4.5), result.shear(4.5), held], abs=1e-5
    )
    found = answers(result.construction)
    assert [found["A"], found["M_max"], found["M_min"]] == approx(
        [reactions[0], result.max_moment, result.min_moment], abs=1e-7
    )

    second = mohr(result.model, None)
    closing, times = second["s"], second["n"].value
    vertices = np.array([one.at for one in second if one.operation == "meet" and one.sources[0].role == "string"])
    vertices = vertices[: sum(one.operation == "force" and one.label.startswith("W") for one in second)]
    assert closing.vector[1] == approx(0, abs=1e-8)
    assert (closing.through[1] - vertices[:, 1]) / times == approx(
        result.deflection(vertices[:, 0].clip(0, 12)), abs=1e-8
    )


def test_the_influence_line_of_a_simple_beam_s_moment_is_a_triangle():
    [line] = beam(UNIFORM, [{"type": "moment", "x": 2}], length=8, supports=[0, 8]).influence
    x, ordinates = np.transpose(line["ordinates"])
    assert ordinates == approx(np.minimum(x * 6, 2 * (8 - x)) / 8, abs=1e-7)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ({"fixed": [3]}, "only the ends"),
        ({"supports": [0]}, "unstable"),
        ({"fixed": [0], "hinges": [3]}, "unstable"),
        ({"supports": [0, 1, 2, 6], "hinges": [3, 4]}, "free to move"),
    ],
)
def test_a_beam_that_cannot_be_is_refused(table, message):
    with pytest.raises(gs.ModelError, match=message):
        beam(UNIFORM, length=6, **table)


def test_a_cable_has_the_greatest_force_that_is_given():
    result = gs.solve(gs.FunicularModel(funicular={"through": [[0, 0], [40, 10]], "max_force": 500}, load=UNIFORM))
    assert math.hypot(result.H, 200 + result.H / 4) == approx(500)
    with pytest.raises(gs.ModelError, match=r"max_force: is too small"):
        gs.solve(gs.FunicularModel(funicular={"through": [[0, 0], [40, 0]], "max_force": 190}, load=UNIFORM))


def test_a_three_hinged_arch_under_an_inclined_load():
    """The unloaded right half pushes along CB, and the moments about A give its vertical part."""
    load = {"type": "point", "x": 2, "y": 2, "value": 10, "horizontal": 6}
    result = gs.solve(gs.FunicularModel(funicular={"through": [[0, 0], [4, 3], [8, 0]]}, load=[load]))
    vertical = (10 * 2 + 6 * 2) / 8
    assert [*result.right, *result.left] == approx([vertical * 4 / 3, vertical, vertical * 4 / 3 - 6, 10 - vertical])
    assert result.residual < 1e-12


def balance(result, loads):
    """The greatest force that is left on any node."""
    nodes = {name: np.array(at, float) for name, at in result.model.truss.nodes.items()}
    left = {name: np.add(loads.get(name, 0.0), result.reactions.get(name, [0.0, 0.0])) for name in nodes}
    for bar, force in result.bars.items():
        a, b = bar.split("-")
        pull = force * (nodes[b] - nodes[a]) / math.dist(nodes[a], nodes[b])
        left[a], left[b] = left[a] + pull, left[b] - pull
    return np.abs(list(left.values())).max()


def test_crossing_bars_and_a_load_along_a_bar():
    result, half = gs.solve(gs.load("braced-truss")), [0, -math.hypot(2.5, 2)]
    assert balance(result, {"C": half, "D": half, "E": [0, -8]}) < 1e-9
    assert result.residual < 1e-12


@pytest.mark.parametrize("vector", [[2, -10], [0, -10], [7, 1]])
def test_a_load_on_an_inner_node(vector):
    nodes = {"A": [0, 0], "B": [6, 0], "C": [2.4, 4], "D": [3.3, 1.3]}
    truss = {"nodes": nodes, "bars": ["AB", "BC", "AC", "AD", "DC"], "supports": {"A": "pin", "B": "roller"}}
    truss["bars"] = [list(bar) for bar in truss["bars"]]
    result = gs.solve(gs.TrussModel(truss=truss, load=[{"node": "D", "vector": vector}]))
    assert balance(result, {"D": vector}) < 1e-9
    assert {name: answers(result.construction)[name] for name in result.bars} == approx(result.bars)


def pratt(top, cut=("EF", "EC", "BC")):
    nodes = {"A": [0, 0], "B": [3, 0], "C": [6, 0], "D": [9, 0], "E": [3, 2], "F": [6, top]}
    bars = [list(bar) for bar in ("AB", "BC", "CD", "AE", "EF", "FD", "BE", "CF", "EC")]
    truss = {"nodes": nodes, "bars": bars, "supports": {"A": "pin", "D": "roller"}}
    return gs.TrussModel(
        truss=truss, load=[{"node": "C", "vector": [4, -30]}], ritter={"bars": [list(bar) for bar in cut]}
    )


@pytest.mark.parametrize("top", [2, 2.8])
def test_ritter_s_section_gives_the_forces_of_the_nodes(top):
    result = gs.solve(pratt(top))
    assert balance(result, {"C": [4, -30]}) < 1e-9
    assert result.ritter == approx({name: result.bars[name] for name in ("E-F", "E-C", "B-C")})


@pytest.mark.parametrize(("cut", "message"), [(("EF", "EC", "AB"), "in two"), (("AB", "BC", "BE"), "one point")])
def test_a_section_that_finds_nothing_is_refused(cut, message):
    with pytest.raises(gs.ModelError, match=message):
        gs.solve(pratt(2, cut))


def test_ritter_s_section_frees_a_cantilever_from_two_pins():
    nodes = {"A": [0, 0], "B": [0, 2], "C": [3, 0], "D": [3, 2], "E": [6, 0]}
    truss = {
        "nodes": nodes,
        "bars": [list(bar) for bar in ("AC", "BD", "BC", "CD", "CE", "DE")],
        "supports": {"A": "pin", "B": "pin"},
    }
    cut = {"bars": [["A", "C"], ["B", "D"], ["B", "C"]]}
    result = gs.solve(gs.TrussModel(truss=truss, load=[{"node": "E", "vector": [0, -10]}], ritter=cut))
    assert result.ritter == approx({"A-C": -30, "B-D": 15, "B-C": 10 * math.sqrt(13) / 2})


def test_a_frame_under_wind_alone_is_neither_cable_nor_arch():
    wind = {"type": "point", "x": 1, "y": 2, "value": 0, "horizontal": 6}
    assert gs.solve(gs.FunicularModel(funicular={"through": [[0, 0], [4, 3], [8, 0]]}, load=[wind])).state == "mixed"


def test_the_funicular_finds_the_centroid_and_second_moments_of_an_angle():
    """Two rectangles, 1 × 4 and 2 × 1, by Steiner."""
    model = gs.SectionModel(section={"outline": [[0, 0], [3, 0], [3, 1], [1, 1], [1, 4], [0, 4]]})
    assert answers(inertia(model, Language("en"))) == approx({"x_S": 1, "y_S": 1.5, "A": 6, "I_x": 8.5, "I_y": 4})


@pytest.mark.parametrize("paper", ["A4", "slide"])
@pytest.mark.parametrize(
    ("model", "name"),
    [
        *(("continuous-beam", name) for name in ("beam", "deflection", "influence")),
        *[("stayed-cable", None), ("braced-truss", None), ("pier-section", "inertia"), (pratt(2.8), "ritter")],
    ],
)
def test_their_plates_are_clean(model, name, paper):
    plate = gs.plate(gs.solve(gs.load(model) if isinstance(model, str) else model), name, paper=paper)
    assert faults(plate) + too_small(plate) == []


def test_a_cremona_step_marks_its_node_and_no_other_frame_does():
    plate = gs.plate(gs.solve(pratt(2)), paper="slide")
    assert plate._composer.drawing.steps["space-1"].startswith("Node A.")
    assert "A-B\xa0=\xa0+19.0\xa0kN" in plate._composer.drawing.steps["space-1"]
    lit = [
        {mark.step for group in page.groups for mark in group.marks if mark.role == "spotlight" and mark.pen.colour}
        for page in (*frames(plate._composer), *plate._pages)
    ]
    assert [steps for steps in lit if steps] == [{f"space-{n}"} for n in range(1, 5)]


@pytest.mark.slow
def test_a_class_gets_other_round_loads_and_their_answers(tmp_path):
    def written(folder, **options):
        plate = gs.plate(beam(UNIFORM, length=6, supports=[0, 6]), paper="A4")
        return {path.name: path.read_text("utf-8-sig") for path in plate.save(tmp_path / folder / "a.svg", **options)}

    files = written("one", students=3, seed=7)
    rows = list(csv.DictReader(files["a-answers.csv"].splitlines()))
    loads = [float(row["A (kN)"]) / 3 for row in rows]
    assert len(set(loads)) == 3
    for number, (row, load) in enumerate(zip(rows, loads, strict=True), 1):
        problem, moment = files[f"a-0{number}.svg"], f"{load * 4.5 + 1e-9:.1f}\xa0kNm"
        assert float(row["M_max (kNm)"]) == approx(load * 36 / 8)
        assert f"q = {load:.2g}\xa0kN/m" in problem
        assert (moment in problem, moment in files[f"a-0{number}-solution.svg"]) == (False, True)
    assert written("two", students=4, seed=7)["a-03.svg"] == files["a-03.svg"]
    assert written("three", students=3, seed=8)["a-answers.csv"] != files["a-answers.csv"]
    assert written("one", students=3, seed=7) == files
    with pytest.raises(gs.PlateError, match="exists, with other figures"):
        written("one", students=3, seed=8)


@pytest.mark.parametrize("name", examples())
@pytest.mark.slow
def test_each_example_can_be_varied(name):
    result = gs.solve(gs.load(name))
    first, second = varied(result, 2, seed=1)
    assert first.model != second.model


@pytest.mark.parametrize("name", examples())
def test_each_result_hands_out_a_construction_that_can_be_drawn(name):
    assert faults(gs.plate(gs.solve(gs.load(name)).construction)) == []


def test_an_exercise_on_a_collapse_does_not_tell_the_factor(tmp_path):
    result = gs.solve(gs.load("collapse"))
    problem = gs.plate(result, paper="A4").save(tmp_path / "a.svg", exercise=True)[0].read_text("utf-8")
    assert "λ · 100" in problem
    assert f">{100 * result.lines['rigid'].factor:.1f}<" not in problem
