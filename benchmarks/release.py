"""The semicircle's plate, side by side with a released commit: `python benchmarks/release.py [COMMIT]`."""

import compileall
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from timing import medians, report

REPOSITORY = Path(__file__).parent.parent
RELEASE = "24e0d26"
TEN_MORE_PLATES = """
import time, graphostatik as gs
model, times = gs.load("semicircle"), []
for _ in range(11):
    start = time.perf_counter()
    gs.plate(gs.solve(model)).save("plate.svg")
    times.append(time.perf_counter() - start)
print(sorted(times[1:])[5])
"""


def run(package: Path, *arguments: str) -> str:
    """Python, with the package in this folder first on its path."""
    environment = os.environ | {"PYTHONPATH": str(package)}
    command = [sys.executable, *arguments]
    return subprocess.run(command, cwd=package, env=environment, check=True, capture_output=True, text=True).stdout


def command(package: Path) -> Callable[[], object]:
    return lambda: run(package, "-m", "graphostatik", "draw", "semicircle", "-o", "plate.svg")


def main(commit: str = RELEASE) -> None:
    with tempfile.TemporaryDirectory() as folder:
        released, present, archive = (Path(folder, name) for name in ("released", "present", "released.zip"))
        subprocess.run(["git", "archive", "-o", archive, commit, "graphostatik"], cwd=REPOSITORY, check=True)
        shutil.unpack_archive(archive, released)
        shutil.copytree(REPOSITORY / "graphostatik", present / "graphostatik")
        compileall.compile_dir(folder, quiet=1)  # as installing it does
        then, now = medians(command(released), command(present), rounds=31)
        report(f"whole command, SVG / that of {commit}", now / then, 1.2)
        turns = [[float(run(package, "-c", TEN_MORE_PLATES)) for package in (released, present)] for _ in range(9)]
        report(f"solving and a whole SVG plate / that of {commit}", sorted(now / then for then, now in turns)[4], 1.2)


if __name__ == "__main__":
    main(*sys.argv[1:])
