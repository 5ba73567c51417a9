"""Records what a release gives, for test_release.py. Run it once, with that release first on the path:

    git worktree add ../released 24e0d26
    PYTHONPATH=../released:tests python tests/release/record.py tests/release/24e0d26.json.gz

The record holds each model as plain data, so it depends neither on later examples nor on random numbers.
"""

import contextlib
import gzip
import io
import json
import sys
import tomllib
import warnings
from pathlib import Path

import numpy as np
from unseen import between, pick, unseen, vault

import graphostatik as gs
from graphostatik.cli import main

MODELS = {
    "arch": gs.ArchModel,
    "arcade": gs.ArcadeModel,
    "jack-arch": gs.JackArchModel,
    "forces": gs.ForcesModel,
    "beam": gs.BeamModel,
    "funicular": gs.FunicularModel,
    "truss": gs.TrussModel,
    "section": gs.SectionModel,
}
PLATES = """
    thrust barkhausen jaeger overview fixed-points rules composite krall-straub mechanism abutment moving-load form
    arcade counter-thrust floor cap forces beam funicular cremona kern
"""


def model_of(data):
    return MODELS[data.get("kind", "arch")](**data)


def printed(*arguments):
    with contextlib.redirect_stdout(io.StringIO()) as output:
        main(arguments)
    return output.getvalue()


def examples():
    for row in printed("examples").splitlines():
        name = row.split()[0]
        yield name, tomllib.loads(printed("examples", name))


def seeded():
    for seed in range(46):
        model = unseen(seed)[0]
        yield f"seed-{seed}", {"kind": model.kind} | model.model_dump(mode="json", exclude_unset=True, by_alias=True)


def on_walls():
    """The sweep has few abutments, and none with a tie, a step or a strength."""
    for seed in range(8):
        random = np.random.default_rng(seed)
        model = vault(random, ["segmental", "semicircular", "basket"], span := between(random, 2, 12))
        height = span * between(random, 0.3, 1)
        steps = [[-height / 2, 0.6 * span], [-height / 2, 0.45 * span]]
        walls = {"height": height, "thickness": pick(random, ["find", 0.5 * span, steps])}
        walls |= [{}, {"tie": {}}, {"load": 10 * span}, {"line": "min"}][seed % 4]
        yield f"walls-{seed}", model | {"abutment": walls, "masonry": {"strength": 4}}


def has_plate(result, name):
    try:
        gs.plate(result, name)
    except gs.PlateError:
        return False
    return True


def shortened(value):
    """Nine digits are more than any test compares."""
    if isinstance(value, dict):
        return {key: shortened(item) for key, item in value.items()}
    if isinstance(value, list):
        return [shortened(item) for item in value]
    return float(f"{value:.9g}") if isinstance(value, float) else value


def record():
    models = {}
    for name, data in (*examples(), *seeded(), *on_walls()):
        result = gs.solve(model_of(data))
        models[name] = {
            "model": data,
            "results": shortened(json.loads(json.dumps(result.to_dict()))),
            "default plate": gs.plate(result).name,
            "plates": [plate for plate in PLATES.split() if has_plate(result, plate)],
        }
    tables = {name: sorted(table["properties"]) for name, table in json.loads(printed("schema"))["$defs"].items()}
    return {"exported": gs.__all__, "examples": [name for name, _ in examples()], "keys": tables, "models": models}


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    Path(sys.argv[1]).write_bytes(gzip.compress(json.dumps(record()).encode(), mtime=0))
