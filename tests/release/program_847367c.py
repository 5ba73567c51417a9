"""A user's program for what release 847367c added. It must never need a change."""

import json
import subprocess
import sys
from pathlib import Path

import shapely

import graphostatik as gs


def verdicts():
    for name in ("cellar", "two-vaults", "jack-arch-floor", "gateway", "hemisphere", "groin-vault"):
        result = gs.solve(gs.load(name))
        verdict = result.verdict
        assert verdict.holds == (verdict.failure is None) and verdict.complete == (not verdict.unverified)
        assert verdict.stands == (verdict.factor >= 1) and verdict.middle_third == (verdict.factor >= 3)
        assert verdict.slides in (True, False) and verdict.part and verdict.line
        assert verdict.situation.factors["dead"] and result.checks[0].name == "stands"
    situation = gs.solve(gs.load("moving-load", kind=gs.ArchModel)).verdict.situation
    assert situation.half is None and situation.parts == () and situation.position > 0
    arcade = gs.solve(gs.load("two-vaults", kind="arcade"))
    assert [line.H > 0 for line in arcade.lines] == [True, True] and len(arcade.lines[:1]) == 1
    assert arcade.lines[-1].H == arcade.lines[1].H and len(arcade.lines) == 2


def new_kinds():
    ground, stone = gs.Block(outline=shapely.box(-1, -1, 2, 0), fixed=True), gs.Block(outline=shapely.box(0, 0, 1, 2.5))
    tilted = gs.solve(gs.BlocksModel(blocks={"unit_weight": 20}, block=[ground, stone], line=[{"type": "tilt"}]))
    assert tilted.lines["tilt"].status == "found" and round(tilted.lines["tilt"].factor, 3) == 0.4
    ring = {"shape": "semicircular", "thickness": 0.5, "unit_weight": 20}
    dome = gs.solve(gs.DomeModel(dome=ring | {"span": 9}))
    assert dome.lines["min"].ring_tension > 0 and dome.membrane.crack_level > 0
    corner = gs.solve(gs.CrossVaultModel(vault=ring | {"bay": [6, 6]})).lines["min"].corner
    assert corner.V > corner.Hx > 0 and corner.Hy > 0 and corner.z > 0
    beam = gs.solve(gs.load("beam"))
    assert beam.normal(1) == 0 and callable(beam.deflection)


def constructions():
    c = gs.solve(gs.load("resultant")).construction
    assert isinstance(c, gs.Construction)
    try:
        c.meet(c.join(c.point((0, 0)), c.point((1, 0))), c.join(c.point((0, 1)), c.point((1, 1))))
    except gs.ConstructionError as error:
        assert isinstance(error, gs.GraphostatikError)
    else:
        raise AssertionError("parallels do not meet")
    plate = gs.plate(gs.solve(gs.load("semicircle")), paper="160x100", hide=["rays"])
    assert "thrust" in plate.roles("form") and plate.shapes("thrust", "form", line="safest").length > 9
    assert len(gs.plate(gs.solve(gs.load("beam"))).save("class.svg", students=2, seed=1)) > 2


def run(words, status=0):
    done = subprocess.run([sys.executable, "-m", "graphostatik", *words.split()], capture_output=True, encoding="utf-8")
    assert done.returncode == status, (words, done.stderr)
    return done.stdout


def commands():
    options = "--show strip --hide rays --caption Vault --note 1 1 here --colour thrust=darkred --lettering 3"
    assert "a.svg" in run(f"draw semicircle -o a.svg {options}") and Path("a.svg").stat().st_size
    assert "answers.csv" in run("draw beam -o b.svg --students 2 --seed 3 --color loads=green")
    assert json.loads(run("check semicircle --strict --json", 3))[0]["verdict"] == "pass"


if __name__ == "__main__":
    for part in (verdicts, new_kinds, constructions, commands):
        part()
    print("done")
