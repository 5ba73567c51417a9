"""One frame of dragging a truss of 41 bars in Chromium, against the 16 ms of a screen: `python benchmarks/frame.py`."""

import shutil
import tempfile
from itertools import pairwise
from pathlib import Path

from playwright.sync_api import sync_playwright
from timing import report

import graphostatik as gs

BAYS, FRAME = 10, 16.0  # ms
DRAGGING = """() => {
  const handle = live.handles[5], start = placeOf(handle), times = [];
  for (let n = 0; n < 201; n++) {
    const before = performance.now();
    moveTo(handle, plus(start, [Math.sin(n / 9), Math.cos(n / 7)], 2));
    sheet.getBBox();  // lay it out
    times.push(performance.now() - before);
  }
  return live.trouble ? NaN : times.sort((a, b) => a - b)[190];
}"""


def truss() -> gs.TrussModel:
    nodes = {f"{chord}{i}": [2 * i, height] for chord, height in (("U", 0), ("O", 2)) for i in range(BAYS + 1)}
    bars = [[f"U{i}", f"O{i}"] for i in range(BAYS + 1)]
    for i, j in pairwise(range(BAYS + 1)):
        bars += [[f"U{i}", f"U{j}"], [f"O{i}", f"O{j}"], [f"O{i}", f"U{j}"]]
    table = {"nodes": nodes, "bars": bars, "supports": {"U0": "pin", f"U{BAYS}": "roller"}}
    return gs.TrussModel(truss=table, load=[{"node": f"O{i}", "vector": [0, -10]} for i in range(1, BAYS)])


with tempfile.TemporaryDirectory() as folder, sync_playwright() as driver:
    [path] = gs.plate(gs.solve(truss())).save(Path(folder, "truss.html"))
    page = driver.chromium.launch(executable_path=shutil.which("chromium")).new_page()
    page.goto(path.as_uri())
    page.click("#show-board")
    report("replaying, drawing and laying out a frame, 95th percentile / 16 ms", page.evaluate(DRAGGING) / FRAME, 1)
