"""A tilted wall of 1,020 bricks: the whole command beside the plain linear program, and the finding of contacts."""

import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path

import shapely
from scipy.optimize import linprog
from timing import medians, report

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
