"""The commands."""

import json
import re
import sys
from pathlib import Path

import pytest

from graphostatik.cli import main
from graphostatik.commands import jobs

BEAM = """kind = "beam"
beam = {{ length = {length}, supports = [0, 1] }}
load = [{{ type = "point", x = 0.5, value = 10 }}]
"""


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


@pytest.mark.slow
def test_a_large_batch_gives_the_same_files_in_order_and_shows_its_progress(capsys, monkeypatch):
    Path("in").mkdir()
    for n in range(jobs.MANY + 1):
        Path("in", f"{n}.toml").write_text(BEAM.format(length=n))
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert main(["draw", "in", "-o", "out/"]) == 2
    printed = capsys.readouterr()
    assert printed.out.split() == [str(Path("out", f"{n}.svg")) for n in range(1, jobs.MANY + 1)]
    assert "0.toml: beam.length" in printed.err
    assert f"{jobs.MANY + 1}/{jobs.MANY + 1}" in printed.err
    assert main(["draw", "in/3.toml"]) == 0
    assert Path("3.svg").read_bytes() == Path("out/3.svg").read_bytes()


def watched(monkeypatch, *edits):
    """Watch the folder "in", with one edit in each pause. Returns the plate as it was at each pause."""
    seen, pending = [], list(edits)

    def pause(_):
        seen.append(Path("out/a.svg").read_text(encoding="utf-8"))
        if not pending:
            raise KeyboardInterrupt
        pending.pop(0)()

    monkeypatch.setattr("graphostatik.commands.draw.time.sleep", pause)
    assert main(["draw", "in", "-o", "out/", "--watch"]) == 130
    return seen


def test_watch_redraws_on_save_and_survives_a_half_typed_or_missing_file(capsys, monkeypatch):
    Path("in").mkdir()
    model = Path("in/a.toml")
    model.write_text(BEAM.format(length=4))
    first, idle, half_typed, missing, mended, _ = watched(
        monkeypatch,
        lambda: None,
        lambda: model.write_text("kind = "),
        model.unlink,
        lambda: model.write_text('title = "Mended"\n' + BEAM.format(length=4)),
        lambda: Path("in/b.toml").write_text(BEAM.format(length=5)),
    )
    assert first == idle == half_typed == missing
    assert "Mended" in mended
    printed = capsys.readouterr()
    assert [Path(line).name for line in printed.out.split()] == ["a.svg", "a.svg", "b.svg"]
    assert printed.err.count("a.toml: line 1") == 1


def test_watch_follows_the_files_that_a_model_reads(monkeypatch):
    def survey(span):
        Path("in/points.csv").write_text("".join(f"{span * i / 10};{0.04 * i * (10 - i):.2f}\n" for i in range(11)))

    Path("in").mkdir()
    survey(4)
    Path("in/a.toml").write_text('[arch]\nshape = "survey"\nintrados = "points.csv"\nthickness = 0.4\nunit_weight = 18')
    before, after = watched(monkeypatch, lambda: survey(5.25))
    assert "5.25" not in "".join(re.findall(r">l = (.*?)<", before))
    assert "l = 5.25" in after
