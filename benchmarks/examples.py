"""The time to solve each example, over that of a released commit: `python benchmarks/examples.py [NAME ...]`.

Both versions run in processes of their own, and solve each example by turns. The results are read as plain data too,
so that no work is put off.
"""

import os
import statistics
import subprocess
import sys
from pathlib import Path

from release import side_by_side
from timing import report

RELEASE, TARGET = "847367c", 1.2
FASTER = {"viaduct": 0.33}  # the targets of those that were slow
ROUNDS = 7
SOLVER = """
import sys, time, warnings, graphostatik as gs
warnings.simplefilter("ignore")
for name in sys.stdin:
    model, count, start = gs.load(name.strip()), 0, time.process_time()
    while not count or time.process_time() - start < 0.1:
        gs.solve(model).to_dict()
        count += 1
    print((time.process_time() - start) / count, flush=True)
"""


def solver(package: Path) -> subprocess.Popen[str]:
    environment = os.environ | {"PYTHONPATH": str(package), "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    return subprocess.Popen([sys.executable, "-c", SOLVER], cwd=package, env=environment, text=True, **pipes)


def seconds(process: subprocess.Popen[str], name: str) -> float:
    print(name, file=process.stdin, flush=True)
    return float(process.stdout.readline())


def main(*names: str) -> None:
    with side_by_side(RELEASE) as (released, present), solver(released) as then, solver(present) as now:
        for name in names or sorted(path.stem for path in released.glob("graphostatik/examples/*.toml")):
            ratios = [seconds(now, name) / seconds(then, name) for _ in range(1 + ROUNDS)]
            report(f"solving {name} / that of {RELEASE}", statistics.median(ratios[1:]), FASTER.get(name, TARGET))


if __name__ == "__main__":
    main(*sys.argv[1:])
