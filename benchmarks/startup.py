"""The whole command, and the same work in a running process, against the import of the libraries."""

import compileall
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from timing import medians, report

import graphostatik as gs


def python(*arguments: str) -> Callable[[], object]:
    return lambda: subprocess.run([sys.executable, *arguments], check=True, stdout=subprocess.DEVNULL)


def main() -> None:
    compileall.compile_dir(Path(gs.__file__).parent, quiet=1)  # as installing it does
    model = gs.load("semicircle")
    with tempfile.TemporaryDirectory() as folder:
        svg, png = (str(Path(folder, f"plate.{suffix}")) for suffix in ("svg", "png"))
        geometry, figure, as_svg, as_png, lines, plate = medians(
            python("-c", "import numpy, shapely"),
            python("-c", "import matplotlib.figure"),
            python("-m", "graphostatik", "draw", "semicircle", "-o", svg),
            python("-m", "graphostatik", "draw", "semicircle", "-o", png, "--dpi", "200"),
            lambda: gs.solve(model),
            lambda: gs.plate(gs.solve(model)).save(svg),
            rounds=21,
        )
    report("whole command, SVG / import numpy, shapely", as_svg / geometry, 3.5)
    report("least, greatest and safest line / that import", lines / geometry, 0.1)
    report("solving and a whole SVG plate / that import", plate / geometry, 0.5)
    report("whole command, PNG / import matplotlib.figure", as_png / figure, 2.5)


if __name__ == "__main__":
    main()
