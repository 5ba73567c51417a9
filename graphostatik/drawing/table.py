"""Tables, ruled as in a handbook: above, below and under the head."""

import math
import re
from collections.abc import Sequence

import numpy as np

from graphostatik.drawing import text
from graphostatik.drawing.headings import TITLE
from graphostatik.drawing.sheet import Column, Panel
from graphostatik.drawing.style import Style
from graphostatik.drawing.view import View
from graphostatik.language import Language, digits

ROW, GAP = 3.8, 3.2  # mm


def figures(say: Language, head: str, unit: str, values: Sequence[float | None], spec: str = "") -> Column:
    """A column of numbers with the same decimals, by default four significant digits of the largest.

    On a plate, noughts in which all of them end are dropped, since such figures were given and not found.
    """
    spec = spec or digits(max((abs(value) for value in values if value is not None), default=0))
    cells = [say.number(value, spec) for value in values]
    while say.on_a_plate and unit.startswith("kN") and _all_end_in_a_spare_nought(cells):
        cells = [cell if cell == "–" else cell[:-1].rstrip(".,") for cell in cells]
    return Column(head, unit, cells)


def _all_end_in_a_spare_nought(cells: Sequence[str]) -> bool:
    numbers = [cell for cell in cells if cell != "–"]
    return len(numbers) > 1 and all(re.search(r"[.,]\d*0$", cell) for cell in numbers)


def table(
    name: str,
    title: str,
    columns: Sequence[Column],
    style: Style,
    *,
    strong: Sequence[int] = (),
    step: str = "",
    worth: float = 0.25,
    essential: bool = False,
) -> Panel:
    """A table as a panel. The rows listed in `strong` are set in bold."""

    def piece(rows: range) -> Panel:
        return Panel(name, title, _view(columns, rows, strong, style, step), worth=worth)

    count = len(columns[0].cells)

    def split(height: float) -> list[Panel]:
        pieces = math.ceil(count / max(1, int((height - TITLE - 3) / ROW) - 2))
        size = math.ceil(count / pieces)
        return [piece(range(start, min(start + size, count))) for start in range(0, count, size)]

    whole = piece(range(count)).view
    return Panel(name, title, whole, worth=worth, split=split, columns=columns, strong=strong, essential=essential)


def _view(columns: Sequence[Column], rows: range, strong: Sequence[int], style: Style, step: str) -> View:
    view = View(step=step)
    heads = 2 if any(column.unit for column in columns) else 1
    roles = ["label"] * heads + ["strong" if row in strong else "cell" for row in rows]
    levels = -ROW * np.arange(len(roles)) - 3.2
    levels[heads:] -= 1.0  # room for the rule under the head
    x = 1.0
    for column in columns:
        cells = [column.head, column.unit][:heads] + [column.cells[row] for row in rows]
        cell_roles = [
            "numeral" if role == "cell" and not cell.strip("IVX") else role
            for cell, role in zip(cells, roles, strict=True)
        ]
        letterings = [style.lettering(role) for role in cell_roles]
        width = max(text.width(cell, pen.size, pen.face) for cell, pen in zip(cells, letterings, strict=True))
        for cell, role, y in zip(cells, cell_roles, levels, strict=True):
            view.note(cell, (x if column.left else x + width, y), role, "start" if column.left else "end")
        x += width + GAP
    right = x - GAP + 1
    view.lines("joint", [[(0, y), (right, y)] for y in (0, levels[-1] - 1.6)])
    view.line("rule", [(0, levels[heads - 1] - 1.5), (right, levels[heads - 1] - 1.5)])
    return view
