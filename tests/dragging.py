"""Seeded drags of the classical kinds: each moves things on a construction, and the same things in its model."""

from copy import deepcopy
from functools import reduce
from operator import getitem

import numpy as np
import shapely

import graphostatik as gs
from graphostatik.kinds.beam.deflection import influence_lines, mohr
from graphostatik.kinds.section.recipe import inertia
from graphostatik.language import ENGLISH
from graphostatik.statics.elements import Line, Point


def point(x, value, **more):
    return {"type": "point", "x": x, "value": value, **more}


def beam(loads, **table):
    return gs.BeamModel(beam={"length": 20, "EI": 5e4, **table}, load=loads)


def truss(nodes, bars, supports, loads):
    table = {"nodes": nodes, "bars": [list(bar) for bar in bars.split()], "supports": supports}
    return gs.TrussModel(truss=table, load=[{"node": node, "vector": vector} for node, vector in loads.items()])


LOADS = [
    point(2.5, 30),
    point(11, -12, horizontal=5),
    {"type": "uniform", "value": 4, "from": 1, "to": 9},
    {"type": "linear", "value": [2, 7], "from": 10.5, "to": 19},
]
COUPLE = {"type": "moment", "x": 17, "value": 25}
LINES = [{"type": "moment", "x": 4.4}, {"type": "shear", "x": 12.2}, {"type": "reaction", "x": 6}]
TEE = [[0, 0], [2, 0], [2, 0.5], [1.3, 0.5], [1.3, 1.1], [0.7, 1.1], [0.7, 0.5], [0, 0.5]]
BEARINGS, SQUARE = {"A": "pin", "B": "roller"}, {"A": [0, 0], "B": [4, 0], "C": [4, 3], "D": [0, 3]}
OWN = {
    "overhangs": beam([*LOADS, COUPLE], supports=[3, 15]),
    "hinges": beam([*LOADS, COUPLE], supports=[0, 6, 13, 20], hinges=[7.5, 15]).replace(influence=LINES),
    "hinge on a support": beam(LOADS, supports=[0, 6, 20], hinges=[6]),
    "clamp and hinges": beam(LOADS, supports=[6, 14, 18], fixed=[0], hinges=[4, 12]).replace(influence=LINES),
    "cantilever": beam([*LOADS, COUPLE], fixed=[20]),
    "load on a cable's end": gs.FunicularModel(
        funicular={"through": [[0, 0], [10, 1]], "max_force": 150}, load=[point(0, 40), point(4, 25), point(10, 30)]
    ),
    "inclined loads": gs.FunicularModel(
        funicular={"through": [[0, 0], [5, 4], [12, 1]]},
        load=[point(3, 20, horizontal=6, y=5), point(8, 30), {"type": "uniform", "value": 2, "from": 1, "to": 9}],
    ),
    "idle support": truss(SQUARE, "AB BC CD DA AC", BEARINGS, {"C": [0, -10]}),
    "crossed bars": truss(SQUARE, "BC CD DA AC BD", BEARINGS, {"C": [3, -10], "D": [1, -4]}),
    "inner load": truss(
        {"A": [0, 0], "B": [6, 0], "C": [3, 5], "D": [2.5, 2]}, "AB BC CA AD DB", BEARINGS, {"D": [1, -10]}
    ),
    "tee": gs.SectionModel(section={"outline": TEE, "N": 600, "at": [1.1, 0.7]}),
    "triangle": gs.SectionModel(section={"outline": [[0, 0], [2, 0], [0.8, 0.5]], "N": 100, "at": [0.9, 0.2]}),
}
OWN["compound"] = truss(
    {"A": [0, 0], "B": [8, 0], "C": [4, 7], "D": [3, 1], "E": [5.5, 2.4], "F": [3.2, 4]},
    "AB BC CA DE EF FD AD BE CF",
    BEARINGS,
    {"C": [2, -10]},
)
OWN["cut, and a load on a bar"] = truss(
    {"A": [0, 0], "B": [8, 0], "C": [4, 0], "D": [2, 2], "E": [6, 3]}, "AC CB AD DC CE EB DE", BEARINGS, {"C": [0, -9]}
).replace(
    load=[{"bar": ["D", "E"], "vector": [1, -4], "uniform": True}, {"node": "C", "vector": [0, -9]}],
    ritter={"bars": [["D", "E"], ["D", "C"], ["A", "C"]]},
)
EXAMPLES = """beam gerber-beam continuous-beam cable three-hinged stayed-cable resultant couple culmann
roof-truss fink-truss braced-truss pier-section"""
MODELS = [*EXAMPLES.split(), *OWN]


def model_named(name):
    return OWN.get(name) or gs.load(name)


def constructions(result):
    """The constructions that the pages of a result's plates replay, by name."""
    model, found = result.model, {"main": result.construction}
    if model.kind == "beam" and model.beam.EI:
        found["deflection"] = mohr(model, ENGLISH)
    if model.kind == "beam" and model.influence:
        found["influence"] = influence_lines(model, ENGLISH)
    if model.kind == "truss" and model.ritter:
        found["ritter"] = result.cut(ENGLISH)
    if model.kind == "section":
        found["inertia"] = inertia(model, ENGLISH)
    return found


def _places(data):
    """For each thing that a model places: its role on the construction, its place, and the paths to its x and y."""
    table = data.get(data["kind"], {})
    for key, role in (("supports", "pin roller"), ("hinges", "hinge")) if data["kind"] == "beam" else ():
        for i, x in enumerate(table.get(key, [])):
            lines = [n for n, line in enumerate(data.get("influence", [])) if line == {"type": "reaction", "x": x}]
            yield role, [x], [[("beam", key, i), *(("influence", n, "x") for n in lines if key == "supports")]]
    for i, line in enumerate(data.get("influence", [])):
        yield "node", [line["x"]], [[("influence", i, "x")]]
    for i, load in enumerate(data.get("load", [])):
        for keys in (["x", "y"] if "y" in load else ["x"], ["from"], ["to"]):
            if keys[0] in load:
                yield "application", [load[key] for key in keys], [[("load", i, key)] for key in keys]
    pairs = [("hinge", ("funicular", "through", i)) for i in range(len(table.get("through", [])))]
    pairs += [("node", ("truss", "nodes", name)) for name in table.get("nodes", [])]
    pairs += [("point", ("section", "outline", i)) for i in range(len(table.get("outline", [])))]
    pairs += [("pole", ("section", "at"))] * ("at" in table)
    pairs += [("application", ("force", i, "at")) for i in range(len(data.get("force", [])))]
    pairs += [("node", ("component", i, "at")) for i, line in enumerate(data.get("component", [])) if "at" in line]
    for role, path in pairs:
        yield role, reduce(getitem, path, data), [[(*path, 0)], [(*path, 1)]]


def _handles(c, data):
    """Each point that can be dragged with the paths to its x and y, and each force with those to its vector."""
    free = [one for one in c if isinstance(one, Point) and one.operation in ("given", "on") and one.diagram == "form"]
    forces = [one for one in c if isinstance(one, Line) and (one.operation, one.role) == ("force", "force")]
    for role, at, paths in _places(data):
        if found := [one for one in free if one.role in role.split() and np.allclose(one.at[: len(at)], at)]:
            free.remove(found[0])
            yield found[0], paths
            for force in (one for one in forces if one.sources[0] is found[0] and one.sources[1].operation == "given"):
                key, i = paths[0][0][:2]
                if key == "truss":
                    key, i = "load", [load.get("node") for load in data["load"]].index(found[0].label)
                if "vector" in data[key][i]:
                    yield force, [[(key, i, "vector", 0)], [(key, i, "vector", 1)]]
                else:
                    yield force, [[(key, i, "horizontal")], [(key, i, "value")]]


def drags(model, c, seed, count):
    """So many pairs of the changes to a construction and the data of the model that they make.

    Each drags one to three things, some a little and some right across the structure. The pole moves too.
    """
    data, random = model.model_dump(mode="json", by_alias=True, exclude_unset=True), np.random.default_rng(seed)
    data["kind"] = model.kind
    handles = list(_handles(c, data))
    size = np.ptp([one.at for one, _ in handles if isinstance(one, Point)], axis=0).max()
    size = model.beam.length if model.kind == "beam" else size
    poles = [one for one in c if one.operation == "given" and one.diagram == "force" and one.role.endswith("pole")]
    for _ in range(count):
        moved = deepcopy(data)
        changes = {pole: pole.array * random.uniform(0.5, 2, 2) * random.choice([1, -1]) for pole in poles}
        for number in random.permutation(len(handles))[: random.integers(1, 4)]:
            (element, paths), step = handles[number], random.normal(size=2) * random.choice([0.05, 0.4])
            if isinstance(element, Line):
                turns = element.sources[1].role == "vector"
                changes[element] = element.vector + 3 * element.force.size * step * (turns, 1)
            else:
                changes[element] = element.array + size * step
                if model.kind == "beam":
                    changes[element] = changes[element].clip(0, size)
            for value, own in zip(changes[element].tolist(), paths, strict=False):
                for *path, key in own:
                    reduce(getitem, path, moved)[key] = -value if key == "value" else value
        for load in moved.get("load", []):
            if "from" in load and "to" in load:
                load["from"], load["to"] = sorted([load["from"], load["to"]])
        moved.get("beam", {}).get("hinges", []).sort()
        yield changes, moved


def solved(data, kind):
    """The result of a model's data, or None if `solve` refuses it."""
    try:
        return gs.solve(kind.model_validate(data))
    except (gs.ModelError, ValueError):
        return None


def expected(result, name):
    """What the answers of a construction must be, by their labels."""
    model, data = result.model, result.to_dict()
    if name == "deflection":
        return {"w": 1000 * result.max_deflection}
    if name == "influence":
        return dict(enumerate(line["value"] for line in result.influence))
    if model.kind == "beam":
        shear = max(abs(station[key]) for station in data["stations"] for key in ("Q_left", "Q_right"))
        reactions = dict(enumerate(result.reactions))
        return reactions | {"M_max": result.max_moment, "M_min": result.min_moment, "Q_max": shear}
    if model.kind == "funicular":
        return {"H": result.H, "V_A": result.left.V, "V_B": result.right.V}
    if model.kind == "forces":
        parts = {one.name or f"K_{i + 1}": data["components"][i]["size"] for i, one in enumerate(model.component)}
        return parts | {"R": np.hypot(*result.resultant.vector), "M_0": result.resultant.moment}
    if model.kind == "truss":
        reactions = {f"R_{{{node}}}": np.hypot(*force) for node, force in result.reactions.items()}
        return result.ritter if name == "ritter" else result.bars | reactions
    found = {"A": data["area"], "x_S": data["centroid"][0], "y_S": data["centroid"][1]}
    if name == "inertia":
        return found | {f"I_{axis}": data["inertia"][axis] for axis in "xy"}
    return found | {"A_k": shapely.area(result.kern.geometry)} | ({"σ": result.max_stress} if model.section.N else {})
