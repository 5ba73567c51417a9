"""A plate and a verdict, side by side with a released commit: `python benchmarks/release.py [COMMIT]`."""

import compileall
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from timing import medians, report

REPOSITORY = Path(__file__).parent.parent
RELEASE = "24e0d26"
TIMED = """
import time, graphostatik as gs
model, times = {model}, []
for _ in range(11):
    start = time.perf_counter()
    {work}
    times.append(time.perf_counter() - start)
print(sorted(times[1:])[5])
"""
CELLAR = """gs.ArchModel(
    arch=dict(shape="segmental", span=5, rise=1, thickness=0.25, unit_weight=18),
    fill=[dict(top=1.4, unit_weight=14)], load=[dict(type="uniform", value=12)], masonry={masonry})"""
IN_PROCESS = [
    ("solving and a whole SVG plate", 'gs.load("semicircle")', 'gs.plate(gs.solve(model)).save("plate.svg")', 1.2),
    ("verdict under a patterned load", CELLAR.format(masonry={}), "gs.solve(model).verdict.stands", 10),
    ("the same with a strength", CELLAR.format(masonry={"strength": 3}), "gs.solve(model).verdict.stands", 10),
]


def run(package: Path, *arguments: str) -> str:
    """Python, with the package in this folder first on its path."""
    environment = os.environ | {"PYTHONPATH": str(package)}
    command = [sys.executable, *arguments]
    return subprocess.run(command, cwd=package, env=environment, check=True, capture_output=True, text=True).stdout


def command(package: Path) -> Callable[[], object]:
    return lambda: run(package, "-m", "graphostatik", "draw", "semicircle", "-o", "plate.svg")


@contextmanager
def side_by_side(commit: str) -> Iterator[tuple[Path, Path]]:
    """Folders with the package as it was in a commit, and as it is."""
    with tempfile.TemporaryDirectory() as folder:
        released, present, archive = (Path(folder, name) for name in ("released", "present", "released.zip"))
        subprocess.run(["git", "archive", "-o", archive, commit, "graphostatik"], cwd=REPOSITORY, check=True)
        shutil.unpack_archive(archive, released)
        shutil.copytree(REPOSITORY / "graphostatik", present / "graphostatik")
        compileall.compile_dir(folder, quiet=1)  # as installing it does
        yield released, present


def main(commit: str = RELEASE) -> None:
    with side_by_side(commit) as (released, present):
        then, now = medians(command(released), command(present), rounds=31)
        report(f"whole command, SVG / that of {commit}", now / then, 1.2)
        for name, model, work, target in IN_PROCESS:
            script = TIMED.format(model=model, work=work)
            turns = [[float(run(package, "-c", script)) for package in (released, present)] for _ in range(7)]
            report(f"{name} / that of {commit}", statistics.median(now / then for then, now in turns), target)


if __name__ == "__main__":
    main(*sys.argv[1:])
