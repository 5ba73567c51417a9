"""What the released commits gave, later releases give too.

The expected values are each release's own output. They guard compatibility, and are no proof that a number is right.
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
from record import flags, model_of, printed

import graphostatik as gs

HERE = Path(__file__).parent
COMMITS = ("24e0d26", "847367c")
RELEASES = {commit: json.loads(gzip.decompress((HERE / f"{commit}.json.gz").read_bytes())) for commit in COMMITS}
MODELS = [(commit, name) for commit, release in RELEASES.items() for name in release["models"]]
PROSE = ("formula", "source", "range", "reason")  # these keys stay, but their wording may improve
RELATIVE, ABSOLUTE = 1e-5, 1e-6
# A state of stones is an interior point within a slack of the limits, so another solver gives other last digits.
OF_STONES = 2e-3


def differences(released, found, path="", tolerance=(RELATIVE, ABSOLUTE)):
    """The paths at which a released value is missing or has changed. New keys and new checks are welcome."""
    if path == ".checks":
        released, found = ({check["name"]: check for check in checks} for checks in (released, found))
    if isinstance(released, dict) and isinstance(found, dict):
        for key, value in released.items():
            if key not in found:
                yield f"{path}.{key}", value, "nothing"
            elif key not in PROSE:
                yield from differences(value, found[key], f"{path}.{key}", tolerance)
    elif isinstance(released, list) and isinstance(found, list) and len(released) == len(found):
        for i, pair in enumerate(zip(released, found, strict=True)):
            yield from differences(*pair, f"{path}.{i}", tolerance)
    elif isinstance(released, float) and isinstance(found, int | float):
        if not math.isclose(released, found, rel_tol=tolerance[0], abs_tol=tolerance[1]):
            yield path, released, found
    elif released != found:
        yield path, released, found


def test_the_comparison_notices_a_changed_a_missing_and_a_shortened_result():
    released = {"H": 10.0, "zone": "ring", "joints": [1.0, 2.0], "V": 3.0}
    found = {"H": 10.001, "zone": "ring", "joints": [1.0], "new": 1}
    assert [path for path, _, _ in differences(released, found)] == [".H", ".joints", ".V"]


def changes_of(released, found):
    if "stones" not in released and "supports" not in released:
        return list(differences(released, found))
    changed = differences(released, found, tolerance=(OF_STONES, OF_STONES))
    return [change for change in changed if change[2] == "nothing" or not is_rounding_in_a_contact(released, *change)]


def is_rounding_in_a_contact(results, path, released, found):
    """A force counts against the line's whole load. Where it acts means nothing if the contact is nearly idle."""
    if not (place := re.fullmatch(r"\.(.*)\.joints\.(\d+)\.(\w+).*", path)):
        return False
    line = results["verdict"]["line"] if place[1] == "verdict.line" else results["lines"][place[1][len("lines.") :]]
    if place[3] in "NQM":
        return abs(found - released) < OF_STONES * line["load"]
    return line["joints"][int(place[2])]["N"] < OF_STONES * line["load"]


@pytest.mark.filterwarnings("ignore::graphostatik.ModelWarning")
@pytest.mark.parametrize(("commit", "name"), MODELS)
def test_a_model_gives_the_released_results_and_plates(commit, name):
    released = RELEASES[commit]["models"][name]
    result = gs.solve(model_of(released["model"]))
    changed = changes_of(released["results"], json.loads(json.dumps(result.to_dict())))
    no_line = tuple(path.removesuffix("status") for path, *values in changed if values == ["found", "none"])
    assert [path for path, _, found in changed if found == "nothing" and not path.startswith(no_line)] == []
    for correction in CORRECTIONS[commit]:
        if name in correction.models:
            others = [change for change in changed if not correction.covers(*change)]
            assert others != changed, f"nothing has changed for the reason: {correction.reason}"
            changed = others
    assert changed == []
    default = "verdict" if name in NOW_THE_VERDICT_S_PLATE[commit] else released["default plate"]
    assert gs.plate(result).name == default
    assert [gs.plate(result, plate).name for plate in released["plates"]] == released["plates"]


@pytest.mark.parametrize("commit", COMMITS)
def test_every_released_name_example_key_and_flag_is_still_there(commit):
    release = RELEASES[commit]
    assert [name for name in release["exported"] if name not in gs.__all__ or not hasattr(gs, name)] == []
    assert set(release["examples"]) <= {row.split()[0] for row in printed("examples").splitlines()}
    tables = json.loads(printed("schema"))["$defs"]
    for name, keys in release["keys"].items():
        assert set(keys) <= set(tables[name]["properties"])
    for command, options in release.get("flags", {}).items():
        assert set(options) <= set(flags()[command])


def test_the_programs_use_every_released_name():
    text = "".join((HERE / f"program_{commit}.py").read_text(encoding="utf-8") for commit in COMMITS)
    assert [name for name in RELEASES[COMMITS[-1]]["exported"] if f"gs.{name}" not in text] == []


@pytest.mark.parametrize("commit", COMMITS)
@pytest.mark.slow
def test_a_program_written_against_a_release_still_runs(commit, tmp_path):
    run = subprocess.run([sys.executable, HERE / f"program_{commit}.py"], cwd=tmp_path, capture_output=True, text=True)
    assert (run.returncode, run.stdout) == (0, "done\n"), run.stderr
