"""No output replaces a file that the run reads, or one of someone else's that the user did not name."""

import os
from pathlib import Path

import ezdxf
import pytest
from PIL import Image

import graphostatik as gs
from graphostatik.cli import main

DRAWN = '[arch]\nshape = "dxf"\nfile = "{}"\nunit_weight = 20\n'
PLAIN = '[arch]\nshape = "semicircular"\nspan = 4\nthickness = 0.5\nunit_weight = 20\n'


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    document = ezdxf.new(units=6)
    document.modelspace().add_lwpolyline([(-3, 0, -1), (3, 0, 0), (3.6, 0, 1), (-3.6, 0, 0)], "xyb", close=True)
    document.saveas("vault.dxf")
    Path("vault.toml").write_text(DRAWN.format("vault.dxf"))
    Path("plain.toml").write_text(PLAIN)


def everything():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def assert_refused(capsys, why, *arguments):
    before = everything()
    assert main(list(arguments)) == 2
    assert why in capsys.readouterr().err
    assert everything() == before


@pytest.mark.parametrize(
    "spelling", ["vault.dxf", "sub/../vault.dxf", "VAULT.dxf", "link.dxf", "hard.dxf", "dir/vault.dxf"]
)
def test_a_drawing_that_is_read_is_not_replaced_under_any_spelling(spelling, capsys):
    os.mkdir("sub")
    os.symlink("vault.dxf", "link.dxf")
    os.symlink("sub/..", "dir")
    os.link("vault.dxf", "hard.dxf")
    assert_refused(capsys, "is read as input", "draw", "vault.toml", "-o", spelling)
    with pytest.raises(gs.GraphostatikError, match="is read as input"):
        gs.plate(gs.solve(gs.load("vault.toml"))).save(spelling)


@pytest.mark.parametrize(
    "arguments",
    [
        "draw vault.toml --format dxf",
        "solve vault.toml -o vault.toml",
        "solve vault.toml --json -o vault.dxf",
        "solve plain.toml --csv -o ./plain.toml",
    ],
)
def test_no_command_replaces_its_input(arguments, capsys):
    assert_refused(capsys, "is read as input", *arguments.split())


def test_another_model_is_not_replaced_even_if_it_is_named(capsys):
    assert_refused(capsys, "is a model file", "solve", "plain.toml", "-o", "vault.toml")


def test_a_picture_under_the_plate_is_not_replaced(capsys):
    Image.new("RGB", (100, 80)).save("plain.png")
    picture = '[picture]\nfile = "plain.png"\npixels = [[5, 70], [90, 70]]\npoints = [[0, 0], [4, 0]]\n'
    Path("plain.toml").write_text(PLAIN + picture)
    assert_refused(capsys, "is read as input", "draw", "plain.toml", "-o", "plain.png")


@pytest.mark.slow
def test_a_batch_keeps_what_a_later_model_reads_even_if_we_wrote_it(capsys):
    assert main(["draw", "plain.toml", "--format", "dxf", "--paper", "A2"]) == 0
    Path("vault.toml").write_text(DRAWN.format("plain.dxf"))
    assert_refused(capsys, "plain.dxf: is read as input", "draw", "plain.toml", "vault.toml", "--format", "dxf")


@pytest.mark.parametrize(
    ("theirs", "arguments"),
    [
        ("plain.svg", "draw plain.toml"),
        ("a-2.svg", "draw plain.toml -o a.svg --paper A5"),
        ("a-02.svg", "draw plain.toml -o a.svg --steps"),
        ("a-solution.svg", "draw plain.toml -o a.svg --exercise"),
        ("a-thrust.svg", "draw plain.toml -o a.svg --plate all"),
        ("plain-report.pdf", "report plain.toml"),
    ],
)
def test_a_file_that_was_not_named_is_not_replaced_and_nothing_is_written(theirs, arguments, capsys):
    Path(theirs).write_text("<svg>mine</svg>")
    assert_refused(capsys, f"{theirs}: exists, and was not written by graphostatik", *arguments.split())


def test_a_file_that_was_named_is_replaced():
    Path("a.svg").write_text("mine")
    assert main(["draw", "plain.toml", "-o", "a.svg"]) == 0
    assert Path("a.svg").read_text().startswith("<?xml")


def edit_in_cad(path):
    document = ezdxf.readfile(path)
    document.modelspace().add_text("checked")
    document.save()


EDITS = {
    "svg": lambda path: path.write_bytes(path.read_bytes().replace(b"Form diagram", b"Section A-A")),
    "html": lambda path: path.write_bytes(path.read_bytes() + b"<p>mine</p>"),
    "png": lambda path: Image.open(path).rotate(90).save(path),
    "pdf": lambda path: path.write_bytes(path.read_bytes() + b"% an annotation\n%%EOF\n"),
    "dxf": edit_in_cad,
}


@pytest.mark.parametrize("kind", EDITS)
def test_our_own_file_is_replaced_until_someone_edits_it(kind, capsys):
    arguments = ["draw", "plain.toml", "--format", kind, "--dpi", "40"]
    assert (main(arguments), main(arguments)) == (0, 0)
    EDITS[kind](Path(f"plain.{kind}"))
    assert_refused(capsys, "has been edited", *arguments)


@pytest.mark.parametrize(
    "change", [lambda lines: lines[:1] + lines[2:], lambda lines: [line + b"\r" for line in lines[:-1]] + [b""]]
)
def test_a_plate_without_a_checksum_or_with_other_line_ends_is_still_ours(change):
    assert main(["draw", "plain.toml"]) == 0
    Path("plain.svg").write_bytes(b"\n".join(change(Path("plain.svg").read_bytes().split(b"\n"))))
    assert main(["draw", "plain.toml"]) == 0
