"""What ten times the unlike spans of an arcade cost, and the most slices of a cross vault, in time of the processor."""

import time
from functools import partial

from timing import medians, report

import graphostatik as gs

RING = {"shape": "segmental", "rise": 1.8, "thickness": 0.5, "unit_weight": 20}
FILL = [{"top": 2.9, "unit_weight": 18}]
LANE = [{"type": "uniform", "value": 5}]
TRAIN = {"axles": [[0, 30], [1.5, 30]], "spread_angle": 30}
LOADS = {"a live load": (LANE, None), "a train": ([], TRAIN), "both": (LANE, TRAIN)}
FEW = 3


def arcade(count: int, loads: list[object], train: object) -> None:
    spans = [{"arch": RING | {"span": 6 + 0.02 * n}, "fill": FILL, "load": loads} for n in range(count)]
    gs.solve(gs.ArcadeModel(span=spans, pier=[{"thickness": 1.3, "height": 4}], moving_load=train)).to_dict()


def bay(slices: int) -> None:
    vault = {"bay": [5, 4], "shape": "semicircular", "thickness": 0.25, "unit_weight": 18, "slices": slices}
    gs.solve(gs.CrossVaultModel(vault=vault)).to_dict()


def main() -> None:
    arcade(2, LANE, None)  # loads the libraries
    for name, loads in LOADS.items():
        tasks = (partial(arcade, count, *loads) for count in (FEW, 10 * FEW))
        short, long = medians(*tasks, rounds=1, clock=time.process_time)
        report(f"{10 * FEW} unlike spans / {FEW}, under {name}", long / short, 15)
    short, long = medians(partial(bay, 4), partial(bay, 40), rounds=3, clock=time.process_time)
    report("a cross vault in 40 slices / in 4", long / short, 15)


if __name__ == "__main__":
    main()
