"""Random structures, as the tables of a model file. Each comes with the keys by which it may be led to its limit."""

import numpy as np

from .rings import faces


class Dice:
    def __init__(self, *seed):
        self.random = np.random.default_rng(seed)

    def __call__(self, low, high):
        return round(float(self.random.uniform(low, high)), 3)

    def chance(self, probability):
        return self.random.random() < probability

    def pick(self, *choices):
        return choices[self.random.integers(len(choices))]

    def some(self, probability, **keys):
        return {key: value for key, value in keys.items() if self.chance(probability)}


def ring(dice, shapes=("segmental", "segmental", "semicircular", "parabolic", "elliptical")):
    span, shape = dice(3, 8), dice.pick(*shapes)
    depth = round(span * (dice(0.08, 0.12) if shape in ("semicircular", "elliptical") else dice(0.05, 0.1)), 3)
    arch = {"shape": shape, "span": span, "thickness": depth, "unit_weight": dice(16, 24)}
    if shape != "semicircular":
        arch["rise"] = round(span * dice(0.15, 0.4), 3)
    return {**arch, "voussoirs": dice.pick(9, 12, 15, 16)}


def extrados(arch):
    return faces(arch, np.linspace(0, 1, 41))[1]


def fill(dice, arch, backing):
    outer = extrados(arch)
    low, crown = float(max(outer[0, 1], outer[-1, 1])), float(outer[:, 1].max())
    layers = [{"top": round(crown + dice(-0.3, 0.9), 3), "unit_weight": dice(14, 20)}]
    if dice.chance(0.3) and layers[0]["top"] > crown - 0.1:
        under = {"top": round(low + (crown - low) * dice(0.3, 0.7), 3), "unit_weight": dice(18, 23)}
        layers.insert(0, {**under, **dice.some(backing, strength=dice(0.02, 0.3))})
    return layers


def loads(dice, span, left, right):
    """Loads anywhere from so far before the left springing to so far beyond the right one."""
    found = []
    for case in ("dead", "live", "crane")[dice.pick(0, 0, 1) : dice.pick(2, 2, 3)]:
        x = dice.pick(dice(0, span), dice(0, span), dice(-left, 0), span + dice(0, right))
        point = {"type": "point", "x": x, "value": dice(2, 30), "case": case}
        found.append({**point, **dice.some(0.3, horizontal=dice(-6, 6))})
    if dice.chance(0.5):
        uniform = {"type": "uniform", "value": dice(1, 8), **dice.pick({"case": "dead"}, {"pattern": False}, {})}
        if "case" not in uniform:
            uniform["case"] = "crowd"
        found.append({**uniform, **dice.some(0.4, **{"from": dice(-left, span / 3), "to": dice(span / 2, span)})})
    return found


def wall(dice, arch, end, plain=False):
    x, seat = (float(v) for v in extrados(arch)[end])
    reach = abs(x - (arch["span"] if end else 0))
    thickness, height = round(reach + arch["span"] * dice(0.12, 0.35), 3), dice(1, 4)
    table = {"height": height, "thickness": thickness}
    table |= dice.some(0.3, unit_weight=dice(16, 24), load=dice(5, 80), friction_angle=dice(25, 40))
    if dice.chance(0.6):
        table["top"] = round(seat + dice(0.2, 4), 3)
    if plain:
        return table
    if dice.chance(0.4):
        level, upper = dice(-0.8 * height, -0.3), round(reach + (thickness - reach) * dice(0.4, 0.9), 3)
        steps = [[-height, round(thickness * dice(1, 1.4), 3)], [level, round(thickness * 1.0, 3)], [level, thickness]]
        steps[1][1] = dice.pick(steps[0][1], thickness)
        if table.get("top", seat) > seat + 0.8 and dice.chance(0.6):
            setback = round(dice(seat + 0.1, table["top"] - 0.3), 3)
            steps += [[setback, thickness], [setback, upper]]
        table["thickness"] = [step for i, step in enumerate(steps) if step not in steps[:i]]
    if dice.chance(0.3):
        earth = {"top": dice(-height / 2, seat + 2), "unit_weight": 19, "coefficient": dice(0.2, 0.5)}
        table["earth"] = {**earth, **dice.some(0.4, surcharge=dice(2, 10))}
    return table


def head(table):
    return table["thickness"][-1][1] if isinstance(table["thickness"], list) else table["thickness"]


def masonry(dice):
    return dice.some(0.25, friction_angle=dice(25, 40), strength=dice(1, 4))


def tie(dice, low, high):
    return dice.pick({"strength": dice(low, high)}, {"strength": dice(low, high)}, {"force": dice(low, high) / 2})


def arch(dice, rings=1):
    shape = ring(dice) if rings == 1 else {**ring(dice, ["segmental"]), "rings": rings, "voussoirs": dice.pick(8, 10)}
    if rings == 1 and shape["shape"] in ("segmental", "parabolic") and dice.chance(0.2):
        shape["right_springing"] = dice(0.1, 0.6)
    model = {"kind": "arch", "arch": shape | dice.some(0.3, width=dice(0.6, 2.5)), "masonry": masonry(dice)}
    sides = dice.pick(*[("left", "right")] * 4, ("left",), ("right",))
    walls = model["abutment"] = {side: wall(dice, shape, -(side == "right")) for side in sides}
    model["load"] = loads(dice, shape["span"], *(0.95 * head(walls[s]) if s in walls else 0 for s in ("left", "right")))
    if len(sides) == 2 and dice.chance(0.35):
        walls["tie"] = {"level": dice.pick(0, dice(-0.9, 0)), **tie(dice, 5, 60)}
    if dice.chance(0.8):
        model["fill"] = fill(dice, shape, 0.5)
        if pressure := dice.some(0.3, coefficient=dice(0.2, 0.5), passive=dice(0.8, 2.5)):
            model["earth_pressure"] = pressure
    return model


def rings(dice):
    return arch(dice, dice.pick(2, 2, 3))


def arcade(dice):
    spans = [{"arch": ring(dice), **dice.some(0.35, level=dice(0, 1.2))} for _ in range(dice.pick(2, 2, 3))]
    piers = []
    for i in range(1, len(spans)):
        one, other = spans[i - 1 : i + 1]
        reach = max(-extrados(span["arch"])[0, 0] for span in (one, other))
        seat = max(extrados(span["arch"])[0, 1] + span.get("level", 0) for span in (one, other))
        pier = {"height": dice(1, 4), "thickness": round(float(2 * reach) + dice(0.1, 0.9), 3)}
        piers.append(pier | dice.some(0.35, top=round(float(seat) + dice(0.2, 3), 3), load=dice(5, 80)))
    reaches = [0, *(0.48 * pier["thickness"] for pier in piers), 0]
    if dice.chance(0.5):
        ends = [wall(dice, spans[end]["arch"], end, plain=True) for end in (0, -1)]
        for end, pier in zip((0, -1), ends, strict=True):
            reaches[end] = 0.95 * pier["thickness"]
            if "top" in pier:
                pier["top"] += spans[end].get("level", 0)
        piers = [ends[0], *piers, ends[1]]
    model = {"kind": "arcade", "span": spans, "pier": piers, "masonry": masonry(dice)}
    filled, loaded = dice.chance(0.8), dice.pick(*range(len(spans)))
    for i, span in enumerate(spans):
        if filled:
            span["fill"] = fill(dice, span["arch"], 0.4)
        if i == loaded or dice.chance(0.25):
            span["load"] = loads(dice, span["arch"]["span"], *reaches[i : i + 2])
    return model | dice.some(0.3 * filled, earth_pressure={"passive": dice(0.8, 2.5)})


def floor(dice):
    span = dice(0.9, 2.5)
    cap = {"span": span, "rise": round(span * dice(0.06, 0.2), 3), "thickness": dice(0.08, 0.14), "unit_weight": 18}
    deck = {"length": dice(3, 6), "bays": 5, "cover": dice(0.03, 0.2), "fill_weight": dice(8, 18)}
    deck |= {"finish": dice(0.3, 2), "live": dice.pick(0, dice(1, 6)), "gamma_G": 1, "gamma_Q": 1}
    ties = {"diameter": dice(0.008, 0.015), "strength": dice(150, 235), "count": dice.pick(3, 4, 6)}
    model = {"kind": "jack-arch", "cap": cap, "floor": deck, "masonry": {"strength": dice(0.2, 0.8)}}
    return model | dice.some(0.7, ties=ties)


def box(left, right, low, high):
    return {"outline": [[left, low], [right, low], [right, high], [left, high]]}


def stones(dice):
    """Two stacks that do not stand plumb, under a lintel or an arch, and perhaps with a stone or a tie more."""
    shape = {**ring(dice, ["semicircular"]), "voussoirs": dice.pick(7, 8, 11)}
    span, depth, height, count = shape["span"], shape["thickness"], dice(1, 3.5), dice.pick(2, 3, 4)
    found, anchors = [{**box(-6, span + 6, -height - 1, -height), "fixed": True}], []
    levels = np.linspace(-height, 0, count + 1).tolist()
    for side, x in ((-1, 0), (1, span)):
        thickness = depth + dice(0.4, 1.3)
        for k in range(count):
            shift = dice(-0.12, 0.12) if k < count - 1 else -0.05
            found.append(box(*sorted((x + side * shift, x + side * (shift + thickness))), *levels[k : k + 2]))
        anchors.append([x + side * thickness / 2, -dice(0.05, 0.2)])
    if dice.chance(0.6):
        inner, outer = (face.tolist() for face in faces(shape, np.linspace(0, 1, shape["voussoirs"] + 1)))
        found += [{"outline": [inner[i], inner[i + 1], outer[i + 1], outer[i]]} for i in range(shape["voussoirs"])]
    else:
        found.append(box(-depth, span + dice(0.2, 1.5), 0, depth))
        x = dice(0, span - 0.6)
        found.append({**box(x, x + dice(0.4, 1), depth, depth + dice(0.5, 2)), "unit_weight": dice(15, 25)})
    model = {"kind": "blocks", "blocks": {"unit_weight": dice(18, 25), **dice.some(0.3, width=dice(0.5, 2))}}
    model |= {"block": found, "masonry": masonry(dice), "load": []}
    for case in ("dead", "live")[dice.pick(0, 1) :]:
        at = np.mean(dice.pick(*found[1:])["outline"], axis=0).tolist()
        model["load"].append({"at": at, "vector": [dice(-4, 4), dice(-10, 1)], "case": case})
    return model | dice.some(0.3, tie=[{"from": anchors[0], "to": anchors[1], **tie(dice, 2, 20)}])


def dome(dice):
    span, shape = dice(6, 20), dice.pick("segmental", "segmental", "semicircular", "parabolic")
    depth = round(span * dice(0.03, 0.06), 3)
    shell = {"shape": shape, "span": span, "thickness": depth, "unit_weight": dice(16, 22)}
    if shape != "semicircular":
        shell["rise"] = round(span * dice(0.2, 0.45), 3)
    if dice.chance(0.5):
        shell |= {"oculus": round(span * dice(0.1, 0.25), 3), "lantern": round(span**2 * dice(0.1, 1), 3)}
    drum = {"height": round(span * dice(0.2, 0.7), 3), "thickness": round(depth + span * dice(0.02, 0.1), 3)}
    drum |= dice.some(0.3, openings=dice(0.1, 0.4), load=dice(50, 500), top=depth + dice(0.1, 1), friction_angle=36)
    model = {"kind": "dome", "dome": shell, "drum": drum}
    layer = {"top": round(shell.get("rise", span / 2) * dice(0.4, 0.8), 3), "unit_weight": dice(10, 18)}
    snow = {"type": "uniform", "value": dice(0.5, 3), "case": "dead"}
    return model | dice.some(0.35, fill=[layer], load=[snow], tie=tie(dice, span**2 / 20, span**2 / 3))


def bay(dice):
    a, shape = dice(3.5, 7), dice.pick("semicircular", "segmental")
    vault = {"bay": [a, a], "shape": shape, "thickness": round(a * dice(0.06, 0.08), 3), "unit_weight": dice(16, 22)}
    vault |= {"rise": round(a * dice(0.2, 0.35), 3)} if shape == "segmental" else {"bay": [a, a * dice(0.8, 1.1)]}
    crown, walls = vault.get("rise", a / 2) + vault["thickness"], []
    for x, side in ((0, "left"), (a, "right"))[: dice.pick(1, 2, 2)]:
        sizes = {"thickness": dice(0.9, 1.8), "width": dice(1, 2.5), "base": -dice(2, 5), "top": crown + dice(0.4, 1.5)}
        walls.append({"x": x, "towards": side, **sizes})
    roof = {"at": [-dice(0.1, 0.4), walls[0]["top"]], "vector": [dice(-4, 2), -dice(10, 80)], "case": "dead"}
    model = {"kind": "cross-vault", "vault": vault | {"slices": 4} | dice.some(0.3, boss=dice(1, 8))}
    model["supports"] = {"wall": walls, **dice.some(0.4, load=[roof])}
    layer = {"top": round(crown * dice(0.5, 1.1), 3), "unit_weight": dice(10, 18)}
    return model | dice.some(0.6, fill=[layer], load=[{"type": "uniform", "value": dice(1, 5), "case": "dead"}])


HELPS = {"thickness", "strength", "passive", "friction_angle", "load"}  # as a rule
LEVERS = HELPS | {"value", "horizontal", "force", "coefficient", "lantern", "live", "finish", "height"}


def levers(table, path=()):
    """The paths of the numbers that can change without making the model impossible, within `fits`."""
    for key, value in table.items() if isinstance(table, dict) else enumerate(table):
        if key == "vector":
            yield (*path, key, 0)
        elif isinstance(value, dict | list):
            yield from levers(value, (*path, key))
        elif key in LEVERS and value and not (key == "height" and isinstance(table["thickness"], list)):
            yield (*path, key)


def fits(model):
    """Whether each wall is still wide and high enough for its ring and its loads, and each number sane."""
    tables = [model.get("masonry", {}), model.get("drum", {}), *model.get("pier", [])]
    tables += model.get("abutment", {}).values()
    if any(table.get("friction_angle", 30) > 55 or table.get("height", 1) < 1 for table in tables):
        return False
    earth = model.get("earth_pressure", {})
    if earth.get("coefficient", 0) > min(earth.get("passive", 1), 1) or earth.get("passive", 1) > 8:
        return False
    if any(table.get("earth", {}).get("coefficient", 0) > 1 for table in tables):
        return False
    if "drum" in model:
        depth, drum = model["dome"]["thickness"], model["drum"]
        return drum["thickness"] > depth + 0.02 and drum.get("top", np.inf) > depth
    if "vault" in model:
        vault, walls = model["vault"], model["supports"]["wall"]
        crown = vault.get("rise", vault["bay"][0] / 2) + vault["thickness"]
        return vault["thickness"] > 0.2 and all(one["thickness"] > 0.45 and one["top"] > crown for one in walls)
    if "cap" in model:
        return 0.04 < model["cap"]["thickness"] < 0.3
    if "arch" in model:
        return carried(model, [model["abutment"].get(side) for side in ("left", "right")], [None, None])
    if "pier" in model:
        count = len(model["span"])
        piers = model["pier"] if len(model["pier"]) > count else [None, *model["pier"], None]
        ends = [0, *(-extrados(span["arch"])[0, 0] for span in model["span"]), 0]
        taken = [(ends[i] or None, ends[i + 2] or None) for i in range(count)]
        return all(carried(span, piers[i : i + 2], taken[i]) for i, span in enumerate(model["span"]))
    return True


def carried(span, walls, taken):
    """Whether a span and its loads stand on its walls. Of a shared pier, the next ring has `taken` so much."""
    outer, length = extrados(span["arch"]), span["arch"]["span"]
    points = [load["x"] for load in span.get("load", []) if "x" in load]
    own = (-outer[0, 0], outer[-1, 0] - length)
    reaches = (-min([outer[0, 0], *points]), max([outer[-1, 0], *points]) - length)
    for table, reach, seat, mine, other in zip(walls, reaches, outer[[0, -1], 1], own, taken, strict=True):
        if not table:
            continue
        room = head(table) if other is None else (head(table) + mine - other) / 2
        if room < reach + 0.01 or table.get("top", np.inf) < seat + span.get("level", 0):
            return False
        steps = table["thickness"] if isinstance(table["thickness"], list) else []
        if any(-0.01 < level < seat + 0.01 for level, _ in steps):
            return False
    return span["arch"]["thickness"] < length / 4
