"""Seeded models that no one has tuned, each with a plate and its settings.

`python tests/unseen.py FOLDER [FIRST LAST]` draws seeds 0 to 719 into FOLDER, on all cores, and lists their faults.
"""

import re
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np
import shapely
from makers import random_beam, random_forces, random_loads, random_section, random_truss
from measuring import faults, too_small
from vaults import random_bay, random_dome
from walls import brick_wall

import graphostatik as gs
from graphostatik.kinds.registry import catalogue_of, solved

SHEETS = ["A3", "A4", "slide", "A3", "A4-portrait", "A2", "A4", "A3-portrait", "slide", "A1", "A5", "A0"]
FIGURES = ["160x100", "80x60", "240x160", "120x90", "80x100", "160x120", "100x70"]
PAPERS = SHEETS + FIGURES
TITLES = [
    "Vault",
    "Tonnengewölbe über dem Keller",
    "Standsicherheitsnachweis des Kellergewölbes im nordöstlichen Seitenflügel der ehemaligen Donaudampfschifffahrts"
    "gesellschaft, Bauabschnitt 3, Achse 12 bis 14",
]
FIRST_MESHED, FIRST_OF_STONES, FIRST_SLICED = 400, 480, 560
SHAPES = ["semicircular", "segmental", "segmental", "parabolic", "elliptical", "pointed", "basket", "catenary", "flat"]


def between(random, low, high):
    """Spread evenly over the orders of magnitude."""
    return float(f"{np.exp(random.uniform(np.log(low), np.log(high))):.3g}")


def pick(random, options):
    return options[random.integers(len(options))]


def vault(random, shapes=SHAPES, span=None):
    """A ring, its fill and its loads."""
    shape, span = pick(random, shapes), span or between(random, 0.3, 60)
    rise = span * {"semicircular": 0.5, "flat": 0, "pointed": between(random, 0.55, 1.3)}.get(
        shape, between(random, 0.06, 0.48 if shape in ("segmental", "basket") else 1.0)
    )
    depth = span * between(random, 0.03, 0.25)
    ring = {"shape": shape, "span": span, "unit_weight": 20, "lamellae": round(between(random, 4, 30))}
    ring["thickness"] = pick(
        random, [depth, depth, {"crown": depth, "springing": 1.5 * depth}, [[0, 1.3 * depth], [0.2, depth]]]
    )
    if shape not in ("semicircular", "flat"):
        ring["rise"] = rise
    if random.random() < 0.12:
        ring["lamellae"] = round(between(random, 30, 200))
    top = rise + 1.6 * depth
    names = pick(random, [("Fill", "Floor"), ("Hinterfüllung aus Bauschutt und Hochofenschlacke", "Fußbodenaufbau")])
    fill = [
        {"top": top + 0.03 * span * (1 + 2 * i), "unit_weight": between(random, 4, 22), "name": names[i]}
        for i in range(random.integers(3))
    ]
    weight, middle = 20 * depth * span, random.uniform(0.2, 0.8)
    loads = [
        {
            "type": "point",
            "x": span * (middle + random.uniform(-0.04, 0.04)),
            "value": weight * between(random, 0.01, 0.2),
        }
        for _ in range(pick(random, [0, 0, 0, 1, 2, 5]))
    ]
    if random.random() < 0.6:
        loads.append({"type": "uniform", "value": between(random, 1, 15), **pick(random, [{}, {"to": span / 2}])})
    return {"arch": ring, "fill": fill, "load": loads}


def plain_arch(method, random):
    model = vault(random)
    if method == "barkhausen" and random.random() < 0.3:
        model["arch"]["cuts"] = "vertical"
    return gs.ArchModel(method=method, **model)


def arch_with(more, random):
    model = vault(random, ["segmental", "parabolic", "semicircular", "basket"])
    ring, span = model["arch"], model["arch"]["span"]
    point = [{"type": "point", "x": span * random.uniform(0.15, 0.45), "value": between(random, 1, 50)}]
    elastic = {"masonry": {"E": between(random, 1000, 20000), "expansion": 1e-5}}
    if more == "rampant":
        ring |= {"shape": "segmental", "rise": span * between(random, 0.1, 0.25), "right_springing": span * 0.3}
        model["fill"] = []
    extra = {
        "abutment": {
            "abutment": {"height": span * between(random, 0.1, 1.5), "thickness": pick(random, ["find", span / 3])}
        },
        "collapse": {"load": point, "line": [{"type": "collapse"}]},
        "limits": {"line": [{"type": pick(random, ["tilt", "spread", "least-thickness", "least-squares"])}]},
        "moving": {"moving_load": {"axles": [[0, 20], [span / 5, 30]][: random.integers(1, 3)], "positions": 15}},
        "elastic": {**elastic, "line": [{"type": "elastic", "temperature": -15, "cracked": bool(random.integers(2))}]},
        "rampant": {},
    }[more]
    return gs.ArchModel(**model | extra)


def rare_arch(random):
    """Earth pressure, historical rules, a found form, a survey of real stones, or the fill's help."""
    model = vault(random, ["segmental"])
    ring, span = model["arch"], model["arch"]["span"]
    cover = [{"top": ring["rise"] + 0.45 * span, "unit_weight": 18}]
    x = np.linspace(0, 1, random.integers(8, 60))
    points = np.column_stack([span * x, 4 * ring["rise"] * x * (1 - x)]) + random.normal(0, 3e-4 * span, (len(x), 2))
    plain = {"thickness": span * between(random, 0.03, 0.12), "unit_weight": 20}
    wide, test = random.uniform(1.5, 3), gs.load("test-vault")
    return pick(
        random,
        [
            gs.ArchModel(**model | {"fill": cover, "earth_pressure": {"coefficient": 0.3}}),
            gs.ArchModel(**model, rules=True),
            gs.ArchModel(arch={"shape": "funicular", "span": span, "rise": ring["rise"], **plain}, fill=cover),
            gs.ArchModel(arch={"shape": "survey", "intrados": points.tolist(), "voussoirs": 21, **plain}, fill=cover),
            test.replace(arch=test.arch.replace(span=wide, rise=random.uniform(0.2, 0.4), unit_weight=18)),
        ],
    )


def meshed(random):
    """Finite elements, alone or beside other lines, with and without springs."""
    model = vault(random)
    ring, keys = model["arch"], {"cracked": bool(random.integers(3))}
    if ring["shape"] != "flat" and random.random() < 0.7:
        keys["bedding"] = pick(random, [20_000, 150_000, "rigid"])
    if random.random() < 0.2:
        keys["pins"] = [0, 1]
    types = pick(random, [["fem"], ["fem"], ["lattice"], ["elastic", "lattice", "fem"], ["elastic", "fem"]])
    return gs.ArchModel(**model, masonry={"E": 3000}, line=[{"type": kind, **keys} for kind in types])


def of_stones(random):
    """A wall of bricks, an arch of rings, or a vault on piers with perhaps a tie, wind and a tilt."""
    tilt = [{"type": "tilt", "sliding": True, "towards": pick(random, ["left", "both"])}] * int(random.integers(2))
    masonry = pick(random, [{}, {"strength": between(random, 0.5, 10)}]) | {"friction_angle": random.uniform(25, 40)}
    if (sort := random.random()) < 0.2:
        bricks = [shapely.box(-0.5, -0.2, 4, 0), *brick_wall(random.integers(2, 14), random.integers(2, 8))]
        return gs.BlocksModel(
            blocks={"unit_weight": 18}, block=[{"outline": b} for b in bricks], masonry=masonry, line=tilt
        )
    model = vault(random, SHAPES[:-1], between(random, 2, 14))
    ring, span = model["arch"], model["arch"]["span"]
    del ring["lamellae"]
    if sort < 0.35:
        return gs.ArchModel(**model | {"arch": ring | {"rings": 2, "voussoirs": 16}}, masonry=masonry, line=tilt)
    height, thick = span * between(random, 0.2, 1.2), span * random.uniform(0.4, 0.6, 2)
    top = height + span * random.uniform(0.3, 0.9)
    walls = [
        {"x": 0, "towards": "left", "thickness": thick[0], "top": top},
        {"x": span, "thickness": thick[1], "top": top},
    ]
    wind = {"at": [-thick[0], 0], "to": [-thick[0], top], "vector": [top * between(random, 0.5, 30), 0], "case": "wind"}
    return gs.BlocksModel(
        blocks={"unit_weight": 20},
        arch=[
            ring
            | {"at": [0, height], "name": "Gewölbe"}
            | pick(random, [{}, {"fill": {"top": top, "unit_weight": 16}}])
        ],
        tie=[{"from": [-0.1, 0.98 * height], "to": [span + 0.1, 0.98 * height]}] * int(random.random() < 0.3),
        load=[wind] * int(random.integers(2)),
        masonry=masonry,
        line=tilt,
        **{pick(random, ["pier", "buttress"]): walls},
    )


def arcade(random):
    span, count = between(random, 1, 25), pick(random, [2, 2, 3, 5, 9])
    spans = [vault(random, ["segmental"], span * random.uniform(0.7, 1.2)) for _ in range(count)]
    for bay in spans:
        bay["arch"]["lamellae"] = 8
    pier = {"thickness": span * random.uniform(0.3, 0.5), "height": span * between(random, 0.3, 1.5)}
    return gs.ArcadeModel(span=spans, pier=[pier])


def floor(random):
    span = between(random, 0.6, 3)
    model = gs.load("jack-arch-floor")
    cap = model.cap.replace(span=span, rise=span * between(random, 0.05, 0.25))
    return model.replace(
        cap=cap, floor=model.floor.replace(length=between(random, 2, 8), bays=int(random.integers(2, 12)))
    )


def funicular(random):
    span = between(random, 0.3, 60)
    rise = span * between(random, 0.05, 1) * pick(random, [-1, 1])
    through = [[0, 0], [span * random.uniform(0.3, 0.7), rise], [span, rise * random.uniform(-0.4, 0.4)]]
    return gs.FunicularModel(funicular={"through": through}, load=random_loads(random, span))


def seeded(maker, random):
    return maker(int(random.integers(10**6)))


KINDS = [
    *(partial(plain_arch, method) for method in ("thrust", "barkhausen", "jaeger") * 3),
    *(partial(arch_with, more) for more in ("abutment", "collapse", "limits", "moving", "elastic")),
    rare_arch,
    partial(arch_with, "rampant"),
    *(partial(seeded, maker) for maker in (random_forces, random_beam, random_truss, random_section)),
    arcade,
    floor,
    funicular,
]


def unseen(seed):
    """A model, and the settings of its plate."""
    random = np.random.default_rng(seed)
    maker = KINDS[seed % len(KINDS)] if seed < FIRST_MESHED else meshed if seed < FIRST_OF_STONES else of_stones
    maker = maker if seed < FIRST_SLICED else (random_dome, random_bay)[seed % 2]
    model = maker(random).replace(title=pick(random, TITLES))
    style, lang = pick(random, ["colour", "ink", "engraving"]), pick(random, ["en", "de"])
    return model, {"paper": PAPERS[seed % len(PAPERS)], "style": style, "lang": lang}


def plate_of(seed, **changes):
    """The default plate, or any other of the model's set."""
    model, settings = unseen(seed)
    result = solved(model)
    plates = catalogue_of(result)
    special = [name for name in plates.whole if name not in ("thrust", *getattr(result, "lines", ()))]
    names = [plates.default, plates.default, *special * 3, plates.whole[-1]]
    return gs.plate(result, pick(np.random.default_rng(seed), names), **settings | changes)


def draw(folder, seed, **changes):
    """The faults of a seed's plate, names that found no room among them. A refused paper's stand-in is tried."""
    try:
        plate = plate_of(seed, **changes)
        plate.save(Path(folder, f"{seed:03}.svg"))
    except gs.GraphostatikError as error:
        if not changes and (larger := re.search(r"too small.*; (\S+) would do", str(error))):
            print(f"{seed}: {error}")
            return draw(folder, seed, paper=larger[1])
        return [f"{seed}: {error}"]
    lost = [f"{label.text} found no room" for label in plate._composer.lost]
    where = f"{seed} ({plate.name}, {plate._composer.settings.paper})"
    return [f"{where}: {fault}" for fault in faults(plate) + too_small(plate) + lost]


if __name__ == "__main__":
    first, last = map(int, sys.argv[2:] or (0, 719))
    with ProcessPoolExecutor() as pool:
        found = list(pool.map(partial(draw, sys.argv[1]), range(first, last + 1)))
    print(*(fault for of_seed in found for fault in of_seed), f"{found.count([])} of {len(found)} are clean", sep="\n")
    sys.exit(any(found))
