"""What mypy tells a user about a script."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import graphostatik as gs
from graphostatik.kinds.registry import KINDS, kind_named

ROOT = Path(__file__).parent.parent


def samples(page):
    return re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.S)


def misspelt():
    """Scripts that ask for `verdikt`, each with the class that mypy should blame."""
    yield 'gs.solve(gs.load("vault.toml")).verdikt', "AnyResult"
    for kind in KINDS:
        model = kind_named(kind).model.__name__
        result = model.removesuffix("Model") + "Result"
        yield f"def run(model: gs.{model}) -> None: gs.solve(model).verdikt", result
        yield f'gs.solve(gs.load("vault.toml", kind="{kind}")).verdikt', result
        yield f'gs.solve(gs.load("vault.toml", kind=gs.{model})).verdikt', result


MISTAKEN = {script: f'"{result}" has no attribute "verdikt"' for script, result in misspelt()} | {
    'gs.solve(gs.load("vault.toml", kind="arch")).bars': '"ArchResult" has no attribute "bars"',
    'gs.solve(gs.load("vault.toml")).verdict.stnds': 'has no attribute "stnds"',
    'gs.load("vault.toml").arch.spann': '"Arch" has no attribute "spann"',
    'gs.load("vault.toml", kind="cupola")': 'No overload variant of "load"',
    'gs.solve("vault.toml")': 'No overload variant of "solve"',
}
SOUND = {
    "the README": "\n".join(samples("README.md")),
    "a model built in Python": samples("docs/python.md")[0],
    "a model of a named kind": samples("docs/python.md")[-1],
}


@pytest.fixture(scope="module")
def errors(tmp_path_factory):
    """Each script's errors, from one run of mypy, which takes some seconds."""
    folder = tmp_path_factory.mktemp("scripts")
    scripts = {f"script_{number}.py": script for number, script in enumerate([*MISTAKEN, *SOUND.values()])}
    for name, script in scripts.items():
        (folder / name).write_text(f"import graphostatik as gs\n{script}\n", encoding="utf-8")
    # As in an installed package, mypy reads our types and reports only on the scripts.
    command = [sys.executable, "-m", "mypy", "--strict", "--follow-imports=silent", *scripts]
    run = subprocess.run(command, cwd=folder, env=os.environ | {"MYPYPATH": str(ROOT)}, capture_output=True, text=True)
    assert f"checked {len(scripts)} source files" in run.stdout, run.stdout + run.stderr
    return {script: re.findall(rf"^{name}:\d+: error: (.*)", run.stdout, re.M) for name, script in scripts.items()}


@pytest.mark.slow
def test_mypy_catches_each_mistake_and_accepts_the_manual_s_samples(errors):
    """One test, since each of pytest's workers would run mypy again."""
    for script, message in MISTAKEN.items():
        assert [message in error for error in errors[script]] == [True], (script, errors[script])
    for name, script in SOUND.items():
        assert "gs.solve(" in script, name
        assert errors[script] == [], name


@pytest.mark.parametrize("kind", ["truss", gs.TrussModel])
def test_a_named_kind_is_loaded_and_any_other_refused(kind):
    assert gs.load("roof-truss", kind=kind) == gs.load("roof-truss")
    with pytest.raises(gs.ModelError, match='semicircle: kind: is "arch", but "truss" is expected here'):
        gs.load("semicircle", kind=kind)


def test_what_is_no_kind_is_refused():
    with pytest.raises(gs.ModelError, match='did you mean "truss"'):
        gs.load("roof-truss", kind="trus")
    with pytest.raises(TypeError, match="kind is one of arch, "):
        gs.load("roof-truss", kind=gs.Truss)
