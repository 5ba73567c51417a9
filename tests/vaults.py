"""Seeded domes and cross vaults."""

import numpy as np

import graphostatik as gs


def _pick(random, options):
    return options[random.integers(len(options))]


def _some(random, chance, **keys):
    return keys if random.random() < chance else {}


def _profile(random, span, thinnest, thickest):
    shape = _pick(random, ["semicircular", "segmental", "parabolic", "elliptical", "pointed", "pointed", "basket"])
    low, high = {"semicircular": (0.5, 0.5), "pointed": (0.53, 0.8), "parabolic": (0.15, 0.9)}.get(shape, (0.12, 0.45))
    rise = span / 2 if shape == "semicircular" else round(span * random.uniform(low, high), 2)
    depth = round(span * random.uniform(thinnest, thickest), 3)
    thickness = _pick(
        random, [depth] * 3 + [{"crown": depth, "springing": 1.7 * depth}, [[0, 1.5 * depth], [0.2, depth]]]
    )
    return {"shape": shape, "rise": rise, "thickness": thickness, "unit_weight": 19}, rise, depth


def _shared(random, rise, depth, lines):
    """Fill, loads, strength and lines."""
    live = {"type": "uniform", "value": _pick(random, [1.5, 5]), "pattern": bool(random.integers(2))}
    return (
        _some(random, 0.35, fill=[{"top": round(rise * random.uniform(0.7, 1.1) + 2 * depth, 2), "unit_weight": 15}])
        | _some(random, 0.4, load=[live, {"type": "uniform", "value": 1, "case": "dead", "name": "Belag"}])
        | _some(random, 0.5, masonry={"strength": _pick(random, [2, 6])})
        | _some(random, 0.5, line=[_pick(random, lines)])
    )


def random_dome(random):
    span = round(float(np.exp(random.uniform(np.log(2), np.log(45)))), 1)
    dome, rise, depth = _profile(random, span, 0.015, 0.08)
    dome |= _some(
        random, 0.4, oculus=round(span * random.uniform(0.08, 0.3), 2), lantern=_pick(random, [0, round(span**2)])
    )
    lines = [{"type": name} for name in ("min", "wolfe", "least-thickness")]
    lines += [{"type": name, "hoops": False} for name in ("min", "max", "safest")]
    drum = {
        "height": round(span * random.uniform(0.15, 0.6), 1),
        "thickness": round(depth * random.uniform(1.8, 3.5), 2),
    }
    supports = _some(random, 0.3, drum=drum) | _some(random, 0.2, tie={"strength": round(span**2)})
    return gs.DomeModel(dome=dome | {"span": span}, **supports, **_shared(random, rise, depth, lines))


def random_bay(random):
    span = round(random.uniform(2.5, 13), 1)
    vault, rise, depth = _profile(random, span, 0.025, 0.06)
    vault |= {"bay": [span, round(span * _pick(random, [1, 1, 0.55, 0.75, 1.3]), 2)]}
    vault |= _some(random, 0.25, slices=_pick(random, [4, 6, 14])) | _some(random, 0.2, boss=round(span))
    more = _shared(random, rise, depth, [{"type": name} for name in ("min", "min", "max", "least-thickness")])
    more |= _some(random, 0.4, rib={"width": round(span / 35, 2), "depth": round(span / 30, 2)})
    if rise > span / 4 and random.random() < 0.5:
        more["fill"] = [{"top": round(0.68 * rise, 2), "unit_weight": 19, "solid": True}, *more.get("fill", ())]
    if random.random() < 0.3:
        bays, base = _pick(random, [1, 2]), -round(span * random.uniform(0.3, 1), 1)
        wall = {
            "x": 0,
            "towards": "left",
            "thickness": round(0.4 * span, 1),
            "base": base,
            "top": round(rise + span / 5, 1),
        }
        pier = {"x": span, "towards": "both", "thickness": round(span / 5, 1), "base": base, "top": 0}
        more["supports"] = {"bays": bays, "width": round(span / 4, 1), _pick(random, ["wall", "buttress"]): [wall]}
        more["supports"] |= _some(random, 0.6, mirror=bays * span / 2) | ({"pier": [pier]} if bays == 2 else {})
    return gs.CrossVaultModel(vault=vault, **more)
