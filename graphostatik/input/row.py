"""A row of a table, and what its cells can be besides numbers."""

import re
from typing import NamedTuple

from graphostatik.input.imperial import in_inches
from graphostatik.input.numerals import numeral

MOST_ROWS = 200_000
FORMULA = "#FORMULA!"  # stands for a formula without a stored value
COMMENT = ("#", "//", "%", "!", "*")
# What spreadsheets, in any language, and other programs leave in place of a number.
FAILED = re.compile(
    r"#[^\s#!?]+[!?]|#N/?[AVDB]|#[A-Z]+_[A-Z]+|(?i:[-+]?(?:nan(?:\(\w+\))?|inf(?:inity)?|∞)|n/?a|null|none"
    r"|err(?:or)?(?::\d+)?|fehler(?::\d+)?|-?1\.#\w+)"
)
OVERFLOW = re.compile(r"##+|\*\*+|\?+")  # a number that was too wide for its column, or unknown


class Row(NamedTuple):
    """The cells of one row, and its `line` in the file.

    A cell that begins with = is a workbook's own number, whose point is decimal beyond doubt.
    """

    line: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def numeric(self) -> tuple[int, ...]:
        """The indices of the columns in which the row has a number."""
        return tuple(i for i, cell in enumerate(self.cells) if numeral(cell))

    @property
    def has_failed(self) -> bool:
        """Whether the row has a spreadsheet's error in place of a number."""
        filled = [cell for cell in self.cells if cell]
        others = [cell for cell in filled if not OVERFLOW.fullmatch(cell)]
        overflows = 1 < len(filled) > len(others) and all(map(numeral, others))
        commented = self.cells[0].startswith(COMMENT) and not FAILED.fullmatch(self.cells[0])
        return overflows or (not commented and any(map(FAILED.fullmatch, filled)))

    @property
    def is_remark(self) -> bool:
        wordless = not re.search(r"\w", "".join(self.cells))
        return (self.cells[0].startswith(COMMENT) or wordless) and not self.has_failed


def text_cell(text: str) -> str:
    """The text of a cell without its quotes. Feet and inches become inches."""
    cell = text.strip()
    if not numeral(cell.strip("\"'")) or not cell.startswith(("'", '"', "=")):
        if re.search("['\"′″’”/]|ft", cell) and (inches := in_inches(cell)) is not None:
            return f"{inches:.6f} in"
        if re.match(r"=[-+(]*[A-Za-z$\d]", cell) and not numeral(cell):
            return FORMULA
    return cell.strip("\"'\u200b").strip().removeprefix('="').lstrip("=")
