"""One model of each kind of masonry, with every key that brings a rule."""

from typing import Any

import graphostatik as gs

MASONRY = {"fb": 20, "fm": 5, "K": 0.55, "gamma_M": 2, "fvk0": 0.2, "E": 8000, "friction_angle": 25}
CHECKS: list[dict[str, Any]] = [
    *({"type": name} for name in ("kern", "en1996", "edge-stress", "stress-block", "sliding", "mortar")),
    {"type": "gaping", "category": "b", "psi1": 0.5},
]
SHARED = {"masonry": MASONRY, "check": CHECKS}
RING = {"shape": "segmental", "span": 4, "rise": 0.8, "thickness": 0.24, "unit_weight": 20, "voussoirs": 8}
FILL = {"top": 1.3, "unit_weight": 18}
TRAIN = {"axles": [[0, 2]], "positions": 5, "spread_angle": 30}
BRAKING = {"type": "point", "x": 1, "value": 0, "horizontal": 1, "pattern": False}
BASE = {"within": "ring", "bearing": 900}
WALL = {"height": 1, "thickness": 1.4, **BASE}
UPRIGHT = {"x": 0, "towards": "left", "course": 1, **BASE}


def samples() -> dict[str, Any]:
    """By the heads of the table's columns."""
    vault = {"fill": [FILL], "load": [BRAKING], "abutment": {**WALL, "tie": {"strength": 50}}, "moving_load": TRAIN}
    shell = {"shape": "semicircular", "unit_weight": 18}
    return {
        "Arch": gs.ArchModel(arch=RING, **vault, **SHARED),
        "Rings": gs.ArchModel(arch={**RING, "rings": 2}, **vault, **SHARED),
        "Arcade": gs.ArcadeModel(
            span=[{"arch": RING, "fill": [FILL], "load": [BRAKING], "count": 2}],
            pier=[WALL],
            moving_load=TRAIN,
            **SHARED,
        ),
        "Floor": gs.JackArchModel(
            cap={"span": 1.5, "rise": 0.15, "thickness": 0.12, "unit_weight": 18},
            floor={"length": 4, "cover": 0.1, "fill_weight": 14, "live": 2},
            ties={"diameter": 0.02, "strength": 200},
            **SHARED,
        ),
        "Stones": gs.BlocksModel(
            blocks={"unit_weight": 20, "mirror": 2},
            arch=[{**RING, "at": [0, 0], "fill": FILL}],
            pier=[{**UPRIGHT, "thickness": 1.4, "base": -1, "top": 0.5}],
            tie=[{"from": [-0.7, 0], "to": [4.7, 0], "strength": 50}],
            moving_load=TRAIN,
            **SHARED,
        ),
        "Dome": gs.DomeModel(
            dome={**shell, "span": 10, "thickness": 0.6},
            drum={"height": 2, "thickness": 1.2, **BASE},
            tie={"strength": 50},
            **SHARED,
        ),
        "Cross vault": gs.CrossVaultModel(
            vault={**shell, "bay": [4, 4], "thickness": 0.25},
            fill=[{"top": 1.4, "unit_weight": 18, "solid": True}],
            supports={
                "mirror": 2,
                "wall": [{**UPRIGHT, "thickness": 1.6, "base": -2, "top": 2.5}],
                "tie": [{"from": [-0.5, 1], "to": [4.5, 1], "strength": 50}],
                "load": [{"at": [-1.6, 2], "vector": [3, 0], "pattern": False}],
            },
            **SHARED,
        ),
    }
