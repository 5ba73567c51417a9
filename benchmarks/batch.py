"""A folder of 200 models on all cores, against the same models one after another in one process."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from timing import medians, report

import graphostatik as gs
from graphostatik.commands.jobs import cores
from graphostatik.kinds.read import examples


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        models = [shutil.copy(examples()["semicircle"], Path(folder, f"{n}.toml")) for n in range(200)]
        command = [sys.executable, "-m", "graphostatik", "draw", folder, "-o", folder]
        together, in_turn = medians(
            lambda: subprocess.run(command, check=True, stdout=subprocess.DEVNULL),
            lambda: [gs.plate(gs.solve(gs.load(path))).save(Path(path).with_suffix(".svg")) for path in models],
            rounds=3,
        )
    report(f"200 models on {cores()} cores / on one", together / in_turn, 1.3 / cores())


if __name__ == "__main__":
    main()
