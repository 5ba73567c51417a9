"""Domes and cross vaults beside an arch of the same section: least, greatest and safest line, and the verdict."""

from functools import partial

from timing import medians, report

import graphostatik as gs

ROUND = {"shape": "semicircular", "thickness": 0.6, "unit_weight": 20}
LIVE = {
    "load": [{"type": "uniform", "value": 3}],
    "fill": [{"top": 4.8, "unit_weight": 15}],
    "masonry": {"strength": 5},
}

if __name__ == "__main__":
    for loads, tables in (("under its own weight", {}), ("with fill, live load and a strength", LIVE)):
        models = {
            "arch": gs.ArchModel(arch=ROUND | {"span": 8}, **tables),
            "a dome": gs.DomeModel(dome=ROUND | {"span": 8}, **tables),
            "a square bay": gs.CrossVaultModel(vault=ROUND | {"bay": [8, 8]}, **tables),
            "an oblong bay": gs.CrossVaultModel(vault=ROUND | {"bay": [8, 5]}, **tables),
        }
        arch, *others = medians(*(partial(gs.solve, model) for model in models.values()))
        for name, time in zip(list(models)[1:], others, strict=True):
            report(f"{name} {loads} / the arch", time / arch, 10)
    wall = {"x": 0, "towards": "left", "thickness": 2.5, "width": 3, "base": -4, "top": 3}
    on_walls = (
        gs.ArchModel(arch=ROUND | {"span": 8}, abutment={"height": 4, "thickness": 2.5}),
        gs.CrossVaultModel(vault=ROUND | {"bay": [8, 8]}, supports={"wall": [wall], "mirror": 4}),
    )
    arch, bay = medians(*(partial(gs.solve, model) for model in on_walls))
    report("a square bay on walls of stones / the arch on abutments", bay / arch, 10)
