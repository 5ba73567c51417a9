"""What ten times the stones, survey points, loads, bars or spans cost: from the model to its SVG plate."""

import subprocess
import sys
import tempfile
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from timing import medians, report

import graphostatik as gs

RING = {"shape": "segmental", "span": 8, "rise": 2, "thickness": 0.5, "unit_weight": 20}
FILL = [{"top": 2.9, "unit_weight": 18}]


def stones(count: int) -> gs.ArchModel:
    return gs.ArchModel(arch=RING | {"voussoirs": count}, fill=FILL)


def points(count: int) -> gs.ArchModel:
    angles = np.linspace(2.5, np.pi - 2.5, count)
    survey = (5 + np.random.default_rng(0).normal(0, 0.002, count)) * [np.cos(angles), np.sin(angles)]
    return gs.ArchModel(arch={"shape": "survey", "intrados": survey.T.tolist(), "thickness": 0.5, "unit_weight": 20})


def loads(count: int) -> gs.ArchModel:
    each = [{"type": "point", "x": x, "value": 40 / count} for x in np.linspace(0.2, 7.8, count)]
    return gs.ArchModel(arch=RING, fill=FILL, load=each)


def strips(count: int) -> gs.ArchModel:
    places = enumerate(np.linspace(0.2, 7.8, count))
    each = [{"type": "uniform", "from": x - 0.1, "to": x + 0.1, "value": (20 + n) / count} for n, x in places]
    return gs.ArchModel(arch=RING, fill=FILL, load=each)


def bars(count: int) -> gs.TrussModel:
    last = count // 4 * 2
    nodes = {f"N{i}": (i, i % 2 * last / 10) for i in range(last + 1)}
    chords = [(f"N{i}", f"N{j}") for i in range(last) for j in (i + 1, i + 2) if j <= last]
    loads = [{"node": f"N{i}", "vector": (0, -10)} for i in range(1, last, 2)]
    return gs.TrussModel(
        truss={"nodes": nodes, "bars": chords, "supports": {"N0": "pin", f"N{last}": "roller"}}, load=loads
    )


def spans(count: int) -> gs.ArcadeModel:
    each = [{"arch": RING | {"span": 8 + 0.05 * n}, "fill": FILL} for n in range(count)]
    return gs.ArcadeModel(span=each, pier=[{"thickness": 1.6, "height": 4}])


def draw(make: Callable[[int], object], count: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        gs.plate(gs.solve(make(count))).save(Path(folder, "plate.svg"))


def allocated(task: Callable[[], object]) -> int:
    tracemalloc.start()
    task()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def resident(count: int) -> float:
    """The most MB that a whole process holds for so many stones. Linux counts kB, and macOS bytes."""
    code = f"import growth, resource; growth.draw(growth.stones, {count}); print(resource.getrusage(0).ru_maxrss)"
    peak = int(subprocess.check_output([sys.executable, "-c", code], cwd=Path(__file__).parent))
    return peak / (1e6 if sys.platform == "darwin" else 1e3)


def main() -> None:
    report("MB for 1,000 stones", resident(1000), 300)  # first, since a child starts with its parent's peak
    for make, count in ((stones, 100), (points, 500), (loads, 20), (strips, 20), (bars, 40), (spans, 2)):
        few, many = partial(draw, make, count), partial(draw, make, 10 * count)
        short, long = medians(few, many, rounds=3)
        report(f"time, {10 * count} {make.__name__} / {count}", long / short, 10)
        report(f"memory, {10 * count} {make.__name__} / {count}", allocated(many) / allocated(few), 10)


if __name__ == "__main__":
    main()
