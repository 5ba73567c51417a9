"""The commands."""

import json
from pathlib import Path

import pytest

from graphostatik.cli import main


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_an_example_is_a_model_to_start_from(capsys):
    assert main(["examples", "semicircle"]) == 0
    Path("mine.toml").write_text(capsys.readouterr().out, encoding="utf-8")
    assert main(["draw", "mine.toml"]) == 0
    assert Path("mine.svg").read_text(encoding="utf-8").startswith("<?xml")


def test_an_arch_that_falls_exits_with_0_and_says_so(capsys):
    assert main(["solve", "too-thin"]) == 0
    assert "does not stand" in capsys.readouterr().out
    assert main(["solve", "too-thin", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["verdict"]["stands"] is False


def test_all_plates():
    assert main(["draw", "semicircle", "--plate", "all", "-o", "out/"]) == 0
    assert {f"semicircle-{name}.svg" for name in ("thrust", "min", "max", "safest")} <= {
        p.name for p in Path("out").iterdir()
    }


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["coke-valt"], 'did you mean "coke-vault"'),
        (["semicircle", "--scale", "1:5"], "semicircle: scale: 1:5 does not fit"),
        (["semicircle", "--plate", "savest"], 'did you mean "safest"'),
        (["semicircle", "--paper", "B7"], "unknown paper"),
        (["semicircle", "--format", "png"], "contradicts"),
        (["semicircle", "pointed"], "need a folder"),
    ],
)
def test_a_failed_run_exits_with_2_and_leaves_the_file_whole(capsys, arguments, message):
    Path("plate.svg").write_text("signed")
    assert main(["draw", *arguments, "-o", "plate.svg"]) == 2
    assert message in capsys.readouterr().err
    assert [(path.name, path.read_text()) for path in Path().iterdir()] == [("plate.svg", "signed")]


def test_a_batch_survives_a_bad_model_and_keeps_namesakes_apart(capsys):
    main(["examples", "semicircle"])
    text = capsys.readouterr().out
    for folder, content in (("a", text), ("b", "span ="), ("c", text.replace("Semicircle", "Second"))):
        Path(folder).mkdir()
        Path(folder, "vault.toml").write_text(content, encoding="utf-8")
    assert main(["draw", "a", "b", "c", "-o", "out/"]) == 2
    assert str(Path("b", "vault.toml")) in capsys.readouterr().err
    assert "Semicircle" in Path("out/vault.svg").read_text(encoding="utf-8")
    assert "Second" in Path("out/vault(2).svg").read_text(encoding="utf-8")
