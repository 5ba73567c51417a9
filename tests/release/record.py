"""Records what a release gives, for test_release.py. Run it once, with that release first on the path:

    git worktree add ../released 847367c
    PYTHONPATH=../released:tests python tests/release/record.py tests/release/847367c.json.gz

The record holds each model as plain data, so it depends neither on later examples nor on random numbers.
"""

import contextlib
import gzip
import io
import json
import re
import sys
import tomllib
import warnings
from pathlib import Path

import numpy as np
from unseen import FIRST_MESHED, FIRST_OF_STONES, FIRST_SLICED, between, pick, unseen, vault

import graphostatik as gs
from graphostatik.cli import main

MODELS = {
    "arch": gs.ArchModel,
    "arcade": gs.ArcadeModel,
    "jack-arch": gs.JackArchModel,
    "blocks": gs.BlocksModel,
    "dome": gs.DomeModel,
    "cross-vault": gs.CrossVaultModel,
    "forces": gs.ForcesModel,
    "beam": gs.BeamModel,
    "funicular": gs.FunicularModel,
    "truss": gs.TrussModel,
    "section": gs.SectionModel,
}
PLATES = """
    thrust barkhausen jaeger overview fixed-points rules composite krall-straub mechanism abutment moving-load form
    arcade counter-thrust floor cap forces beam funicular cremona kern verdict supports comparison
"""
COMMANDS = ("draw", "solve", "check", "report", "examples", "schema")
SEEDS = (
    *range(46),
    *range(FIRST_MESHED, FIRST_MESHED + 3),
    *range(FIRST_OF_STONES, FIRST_OF_STONES + 16),
    *range(FIRST_SLICED, FIRST_SLICED + 24),
)


def model_of(data):
    return MODELS[data.get("kind", "arch")](**data)


def printed(*arguments):
    with contextlib.redirect_stdout(io.StringIO()) as output, contextlib.suppress(SystemExit):
        main(arguments)
    return output.getvalue()


def examples():
    for row in printed("examples").splitlines():
        name = row.split()[0]
        yield name, tomllib.loads(printed("examples", name))


def seeded():
    for seed in SEEDS:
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


def with_checks():
    """Every type of check, on a ring alone and on walls."""
    tables = [{"type": name} for name in ("kern", "en1996", "stress-block", "edge-stress", "sliding", "mortar")]
    tables += [{"type": "herzog"}, {"type": "gaping", "category": "A2", "psi1": 0.5, "psi2": 0.3}]
    ring = {"shape": "segmental", "span": 5, "rise": 1.2, "thickness": 0.38, "unit_weight": 18}
    model = {"arch": ring, "fill": [{"top": 1.9, "unit_weight": 16}], "load": [{"type": "uniform", "value": 4}]}
    model |= {"masonry": {"fb": 12, "fm": 2.5, "K": 0.55, "gamma_M": 2, "fvk0": 0.1}, "check": tables}
    walls = {"height": 2, "thickness": 1.9, "bearing": 250}
    yield "checks-ring", model
    yield "checks-walls", model | {"abutment": walls}
    yield "checks-tie", model | {"abutment": walls | {"thickness": 0.8, "tie": {}}}


def flags():
    """The options of each command."""
    return {name: sorted(set(re.findall(r"(?<![\w-])--?[a-z][\w-]*", printed(name, "--help")))) for name in COMMANDS}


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
    for name, data in (*examples(), *seeded(), *on_walls(), *with_checks()):
        result = gs.solve(model_of(data))
        models[name] = {
            "model": data,
            "results": shortened(json.loads(json.dumps(result.to_dict()))),
            "default plate": gs.plate(result).name,
            "plates": [plate for plate in PLATES.split() if has_plate(result, plate)],
        }
    tables = {name: sorted(table["properties"]) for name, table in json.loads(printed("schema"))["$defs"].items()}
    names = {"exported": gs.__all__, "examples": [name for name, _ in examples()], "flags": flags()}
    return names | {"keys": tables, "models": models}


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    Path(sys.argv[1]).write_bytes(gzip.compress(json.dumps(record()).encode(), mtime=0))
