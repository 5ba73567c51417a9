"""What commit 24e0d26 gave, later releases give too.

The expected values are that release's own output. They guard compatibility, and are no proof that a number is right.
"""

import gzip
import json
import math
import re
import subprocess
import sys
from pathlib import Path

import pytest
from corrections import CORRECTIONS, NOW_THE_VERDICT_S_PLATE
from record import model_of, printed

import graphostatik as gs

HERE = Path(__file__).parent
RELEASE = json.loads(gzip.decompress((HERE / "24e0d26.json.gz").read_bytes()))
PROSE = ("formula", "source", "range", "reason")  # these keys stay, but their wording may improve
RELATIVE, ABSOLUTE = 1e-5, 1e-6


def differences(released, found, path=""):
    """The paths at which a released value is missing or has changed. New keys and new checks are welcome."""
    if path == ".checks":
        released, found = ({check["name"]: check for check in checks} for checks in (released, found))
    if isinstance(released, dict) and isinstance(found, dict):
        for key, value in released.items():
            if key not in found:
                yield f"{path}.{key}", value, "nothing"
            elif key not in PROSE:
                yield from differences(value, found[key], f"{path}.{key}")
    elif isinstance(released, list) and isinstance(found, list) and len(released) == len(found):
        for i, pair in enumerate(zip(released, found, strict=True)):
            yield from differences(*pair, f"{path}.{i}")
    elif isinstance(released, float) and isinstance(found, int | float):
        if not math.isclose(released, found, rel_tol=RELATIVE, abs_tol=ABSOLUTE):
            yield path, released, found
    elif released != found:
        yield path, released, found


def test_the_comparison_notices_a_changed_a_missing_and_a_shortened_result():
    released = {"H": 10.0, "zone": "ring", "joints": [1.0, 2.0], "V": 3.0}
    found = {"H": 10.001, "zone": "ring", "joints": [1.0], "new": 1}
    assert [path for path, _, _ in differences(released, found)] == [".H", ".joints", ".V"]


@pytest.mark.filterwarnings("ignore::graphostatik.ModelWarning")
@pytest.mark.parametrize("name", RELEASE["models"])
def test_a_model_gives_the_released_results_and_plates(name):
    released = RELEASE["models"][name]
    result = gs.solve(model_of(released["model"]))
    changed = list(differences(released["results"], json.loads(json.dumps(result.to_dict()))))
    assert [path for path, _, found in changed if found == "nothing"] == []
    for correction in CORRECTIONS:
        if name in correction.models:
            others = [change for change in changed if not re.match(correction.paths, change[0][1:])]
            assert others != changed, f"nothing has changed for the reason: {correction.reason}"
            changed = others
    assert changed == []
    assert gs.plate(result).name == ("verdict" if name in NOW_THE_VERDICT_S_PLATE else released["default plate"])
    assert [gs.plate(result, plate).name for plate in released["plates"]] == released["plates"]


def test_every_released_name_example_and_key_is_still_there():
    assert [name for name in RELEASE["exported"] if name not in gs.__all__ or not hasattr(gs, name)] == []
    assert set(RELEASE["examples"]) <= {row.split()[0] for row in printed("examples").splitlines()}
    tables = json.loads(printed("schema"))["$defs"]
    for name, keys in RELEASE["keys"].items():
        assert set(keys) <= set(tables[name]["properties"])


def test_a_program_written_against_the_release_still_runs(tmp_path):
    program = HERE / "program.py"
    assert [name for name in RELEASE["exported"] if f"gs.{name}" not in program.read_text(encoding="utf-8")] == []
    run = subprocess.run([sys.executable, program], cwd=tmp_path, capture_output=True, text=True)
    assert (run.returncode, run.stdout) == (0, "done\n"), run.stderr
