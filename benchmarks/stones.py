"""Walls of bricks: the whole command beside the plain linear program, contacts, and walls that fall.

The walls that fall have 1,020 bricks, or 5,075 with the argument `large`.
"""

import json
import math
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import shapely
from scipy.optimize import linprog
from timing import medians, report

import graphostatik as gs
from graphostatik.geometry.contacts import contacts_between

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests"))
from walls import brick_wall, plain_program

FRICTION = 0.65


def model(bricks: list[shapely.Polygon], *, coulomb: bool) -> str:
    base = shapely.box(-1, -0.3, shapely.total_bounds(bricks)[2] + 1, 0)
    outlines = [shapely.get_coordinates(stone)[:-1].tolist() for stone in (base, *bricks)]
    return f"""
kind = "blocks"
blocks = {{ unit_weight = 20 }}
masonry = {{ friction_angle = {math.degrees(math.atan(FRICTION))} }}
line = [{{ type = "tilt", sliding = true, coulomb = {json.dumps(coulomb)} }}]
block = [{", ".join(f"{{ outline = {outline} }}" for outline in outlines)}]
"""


def seconds_to_judge(bricks: list[shapely.Polygon], founded: float, failure: str | None) -> float:
    """The processor's time for the verdict on a wall of which this share has ground under it."""
    base = shapely.box(-1, -0.3, founded * shapely.total_bounds(bricks)[2] + 0.05, 0)
    blocks = [gs.Block(outline=stone, fixed=stone is base) for stone in (base, *bricks)]
    start = time.process_time()
    verdict = gs.solve(gs.BlocksModel(blocks={"unit_weight": 20}, block=blocks, masonry={"strength": 5})).verdict
    assert verdict.failure == failure
    return time.process_time() - start


def walls_that_fall(courses: int, length: int) -> None:
    bricks = brick_wall(courses, length)
    seconds_to_judge(brick_wall(2, 2), 1, None)  # loads the solver
    standing = seconds_to_judge(bricks, 1, None)
    pierced = [rest for rest in shapely.difference(bricks, shapely.box(1.2, 0, 1.6, 1.05)) if rest.area > 1e-4]
    for name, *wall in (
        ("topples", bricks, 0.4, "mechanism"),
        ("slides", bricks, 0.7, "sliding"),
        ("has an opening with no lintel", pierced, 1, "sliding"),
    ):
        report(f"a wall of {len(bricks):,} bricks that {name} / one that stands", seconds_to_judge(*wall) / standing, 3)


if __name__ == "__main__":
    bricks = brick_wall(40, 25)
    program = plain_program(bricks, FRICTION)
    with tempfile.TemporaryDirectory() as folder:
        commands = []
        for coulomb in (False, True):
            (path := Path(folder, f"wall-{coulomb}.toml")).write_text(model(bricks, coulomb=coulomb))
            command = [sys.executable, "-m", "graphostatik", "draw", path, "-o", path.with_suffix(".svg")]
            commands.append(lambda command=command: subprocess.run(command, check=True, capture_output=True))
        plain, ours, with_coulomb = medians(lambda: linprog(**program), *commands, rounds=1)
    report("the whole command, with verdict and plate / the plain program", ours / plain, 1 / 3)
    report("the same with the factor without dilatancy", with_coulomb / plain, 1 / 3)
    few, many = medians(
        *(lambda wall=wall: contacts_between(wall, 0.005) for wall in (brick_wall(20, 25), brick_wall(70, 72)))
    )
    report("finding the contacts of 5,075 bricks / 510", many / few, 10)
    walls_that_fall(*((70, 72) if "large" in sys.argv else (40, 25)))
