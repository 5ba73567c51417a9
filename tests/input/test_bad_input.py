"""Whatever is typed gives a result or a clear error, and what is past a limit is refused quickly."""

import json
import random
import re
import struct
import subprocess
import sys
import warnings
import zipfile
import zlib

import ezdxf
import pytest
from makers import arch

import graphostatik as gs
from graphostatik.cli import main
from graphostatik.kinds.read import examples

VALUES = [
    "0",
    "-1",
    "1e-9",
    "1e9",
    "1e400",
    "nan",
    "inf",
    '""',
    '"abc"',
    '"3 kN"',
    '"5,2"',
    "5,2",
    "[]",
    "[[1]]",
    "{}",
    "true",
    "1979-05-27",
]


def mutated(seed):
    """An example with a value scaled or replaced, or a line dropped, doubled or cut short."""
    chance, names = random.Random(seed), list(examples())
    text = examples()[names[seed % len(names)]].read_text(encoding="utf-8")
    for _ in range(chance.choice([1, 1, 2])):
        number, lines = chance.choice(list(re.finditer(r"(?<![\w.])-?\d+\.?\d*", text))), text.split("\n")
        kind, n = chance.random(), chance.randrange(len(lines))
        if kind < 0.8:
            scaled = repr(float(number[0]) * chance.choice([0.001, 0.1, 0.5, 0.9, 2, 10, 1000, -1]))
            text = text[: number.start()] + (scaled if kind < 0.55 else chance.choice(VALUES)) + text[number.end() :]
        else:
            text = "\n".join(
                lines[:n] + chance.choice([[], [lines[n]] * 2, [lines[n][: len(lines[n]) // 2]]]) + lines[n + 1 :]
            )
    return text


def outcome(text, folder):
    (path := folder / "a.toml").write_text(text, encoding="utf-8")
    try:
        with warnings.catch_warnings(action="ignore", category=gs.ModelWarning):
            result = gs.solve(gs.load(path))
        return json.dumps(result.to_dict(), allow_nan=False) + gs.plate(result)._repr_svg_()
    except gs.GraphostatikError as error:
        return str(error)


@pytest.mark.parametrize("seed", range(120))
def test_a_mutated_model_gives_a_result_or_a_clear_error(seed, tmp_path):
    found = outcome(mutated(seed), tmp_path)
    assert len(found) > 10
    assert not re.search(r'[",ML ]-?(nan|inf)[", ]', found.partition("<svg")[2])


def test_all_slips_of_typing_are_reported_at_once(tmp_path):
    message = outcome('[arch]\nshape = segmental\nspan = 5,2\nrise = 1\nthickness = 38 cm\nfile = "C:\\data"', tmp_path)
    assert re.findall(r"line (\d): (text needs|a decimal comma|a value with|a backslash)", message) == [
        ("2", "text needs"),
        ("3", "a decimal comma"),
        ("5", "a value with"),
        ("6", "a backslash"),
    ]
    message = outcome(
        '[arch]\nshape = "segmentl"\nunit_weight = "3 m"\nwidht = 1\n[[load]]\ntype = "point"\nvalue = 1', tmp_path
    )
    assert re.findall(r"toml: ([\w.\[\]]+):", message) == ["arch.shape", "arch.unit_weight", "arch.widht", "load[1].x"]


def test_a_newer_format_is_refused_before_its_unknown_keys(tmp_path):
    assert outcome('format = 2\nkind = "dome"\nribs = 8', tmp_path).endswith(
        "format: format 2 is newer than format 1, which this release reads; upgrade"
    )


def test_an_implausible_value_draws_a_warning(tmp_path, capsys):
    with pytest.warns(gs.ModelWarning, match='write "1800 kg/m³"'):
        assert len(gs.solve(arch(unit_weight=1800)).to_dict()["warnings"]) == 1
    (path := tmp_path / "a.toml").write_text(
        '[arch]\nshape = "semicircular"\nspan = 4\nthickness = 0.5\nunit_weight = 1800'
    )
    assert main(["solve", str(path)]) == 0
    assert capsys.readouterr().err.count("warning:") == 1


def blocks(path, depth, copies):
    document = ezdxf.new(units=6)
    document.blocks.new("B0").add_line((0, 0), (1, 1))
    for n in range(1, depth):
        block = document.blocks.new(f"B{n}")
        for _ in range(copies):
            block.add_blockref(f"B{n - 1}", (0, 0))
    document.modelspace().add_blockref(f"B{depth - 1}", (0, 0))
    document.saveas(path)


def swollen(path):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as book:
        book.writestr("xl/sharedStrings.xml", bytes(101 * 10**6))


def vast(path):
    chunks = (b"IHDR" + struct.pack(">IIBBBBB", 12_000, 12_000, 8, 2, 0, 0, 0), b"IDAT")
    path.write_bytes(
        b"\x89PNG\r\n\x1a\n"
        + b"".join(struct.pack(">I", len(c) - 4) + c + struct.pack(">I", zlib.crc32(c)) for c in chunks)
    )


SURVEY, DXF = "shape='survey', intrados='data', thickness=1", "shape='dxf', file='data'"
RING = "shape='semicircular', span=9, thickness=1"
LIMITS = {
    "2 MB": (RING, "#" * 2_000_001, None),
    "20 MB": (SURVEY, "", lambda path: path.write_bytes(b"1" * 20_000_001)),
    "200000 rows": (SURVEY, "", lambda path: path.write_text("1,2\n" * 200_001)),
    "100 MB": (SURVEY, "", swollen),
    "16 deep": (DXF, "", lambda path: blocks(path, 30, 1)),
    "100000 entities": (DXF, "", lambda path: blocks(path, 12, 10)),
    "120 million": (RING, "picture={file='data', pixels=[[0,0],[9,9]], points=[[0,0],[1,1]]}", vast),
    "400": (RING + ", lamellae=1000000", "", None),
    "pixels are too many": (RING, "plate={paper='A0', dpi=1200}", None),
}
CAPPED = """
import resource, sys
resource.setrlimit(resource.RLIMIT_DATA, (2**30, 2**30))
resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
from graphostatik.cli import main
sys.exit(main(["draw", "a.toml", "-o", "a.png"]))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="the caps on memory and time need Linux")
@pytest.mark.parametrize("limit", LIMITS)
@pytest.mark.slow
def test_past_a_limit_comes_a_refusal_within_a_cap_on_memory_and_time(limit, tmp_path, monkeypatch):
    ring, more, make = LIMITS[limit]
    (tmp_path / "a.toml").write_text(f"arch = {{{ring}, unit_weight=20}}\n{more}")
    if make:
        make(tmp_path / "data")
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "1")
    run = subprocess.run([sys.executable, "-c", CAPPED], cwd=tmp_path, capture_output=True, text=True)
    assert (run.returncode, limit in run.stderr, "Traceback" in run.stderr) == (2, True, False), run.stderr
