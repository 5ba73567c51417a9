"""Tables and drawings with random damage are read or refused, and never end in a traceback."""

import io
import re
from contextlib import suppress

import ezdxf
import numpy as np
import pytest
from test_dxf_forms import RING, outline, sector
from test_force_tables import ORDINARY
from test_point_tables import FORMS

import graphostatik as gs

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
CELLS = ["", "0", "-1", "1e308", "1e400", "nan", "#REF!", "=A1", '"', "[mm]", "1,5", "1.234,5", "LC1", "***", "1'-3\""]
VALUES = ["0", "-1", "3.6", "1e8", "1e-9", "nan", "inf", "1,5", "360", "1e308", "x"]


def damaged_table(text, random):
    lines = text.split("\n")
    for line in random.integers(len(lines), size=3):
        cells = re.split(r"([;,\t ])", lines[line])
        cells[random.integers(len(cells))] = random.choice(CELLS)
        lines[line] = "".join(cells)
    return "\n".join(lines)


def damaged_drawing(random):
    space, file = ezdxf.new(units=6).modelspace(), io.StringIO()
    for points in [[RING], [sector(0, 1), sector(1, 2), sector(2, 3)]][random.integers(2)]:
        outline(space, points)
    space.add_ellipse((0, 9), (1, 0), 0.5)
    space.doc.write(file)
    lines = file.getvalue().split("\n")
    for line in random.integers(lines.index("ENTITIES") + 1, lines.index("OBJECTS") - 4, size=2):
        lines[line | 1] = random.choice(VALUES)
    return "\n".join(lines)


@pytest.mark.parametrize("seed", range(20))
def test_a_damaged_file_gives_a_plausible_shape_or_a_message(tmp_path, seed):
    random, table, drawing = np.random.default_rng(seed), tmp_path / "a.csv", tmp_path / "a.dxf"
    table.write_text(damaged_table(list(FORMS.values())[seed][0], random), encoding="utf-8")
    drawing.write_text(damaged_drawing(random))
    for keys in ({"shape": "survey", "intrados": table, "thickness": 0.4}, {"shape": "dxf", "file": drawing}):
        with suppress(gs.ModelError):
            assert 0.1 <= gs.Arch(unit_weight=20, **keys).span <= 150
    with suppress(gs.ModelError):
        assert gs.Section(file=drawing).geometry.is_valid
    table.write_text(damaged_table(list(ORDINARY.values())[seed % len(ORDINARY)], random), encoding="utf-8")
    with suppress(gs.ModelError):
        line = gs.Line(type="given", file=table, compression="positive", positive_moment="intrados-tension")
        assert np.isfinite(line.table.rows).all()
