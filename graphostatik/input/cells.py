"""The rows of a text file or a workbook, as cells of text."""

import csv
import re
from pathlib import Path
from typing import NamedTuple

from graphostatik.input.encodings import decoded
from graphostatik.input.files import Unreadable, content
from graphostatik.input.numerals import numeral
from graphostatik.input.row import MOST_ROWS, Row, text_cell
from graphostatik.input.workbook import has_hidden_rows, workbook_rows
from graphostatik.phrase import Phrase, phrase

LARGEST = 20  # MB
LONGEST_LINE = 10_000
SEPARATORS = ("\t", ";", "|", ",", " ")
OLD_EXCEL, ZIP = b"\xd0\xcf\x11\xe0", b"PK\x03\x04"  # how such files begin


class Cells(NamedTuple):
    """The contents of a file or a sheet.

    `rows` are those that are not empty, `name` is that of the file with its sheet, and `doubts` warn of how it was
    read.
    """

    rows: list[Row]
    name: str
    doubts: tuple[Phrase, ...] = ()


def cells_of(path: Path, sheet: str = "") -> Cells:
    data = content(path, LARGEST)
    if data.startswith(OLD_EXCEL):
        raise Unreadable("is an old or a locked Excel file; save it as .xlsx or .csv")
    if data.startswith(ZIP):
        rows, name = workbook_rows(data, sheet)
        return Cells(
            rows,
            f"{path.name} ({name})",
            (phrase("doubt-hidden-rows", file=path.name),) if has_hidden_rows(data) else (),
        )
    if sheet:
        raise Unreadable("is no workbook, so it has no sheet to choose")
    text, doubts = decoded(data, path.name)
    return Cells(_text(text), path.name, doubts)


def _text(text: str) -> list[Row]:
    if text.count("\n") > 2 * MOST_ROWS:
        raise Unreadable(f"has more than {MOST_ROWS} rows")
    lines = [(n, line) for n, line in enumerate(text.split("\n"), 1) if line.strip() and not re.match(r'"?sep=', line)]
    if len(lines) > MOST_ROWS:
        raise Unreadable(f"has more than {MOST_ROWS} rows")
    for number, line in lines:
        if len(line) > LONGEST_LINE:
            raise Unreadable(f"is longer than {LONGEST_LINE} characters", number)
    sample = [line for _, line in lines[:: 1 + len(lines) // 200]]

    def merit(separator: str) -> float:
        """Score a separator: rows with two numbers count for it, and cells that only look like numbers against it."""
        total = 0.0
        for cells in (_split(line, separator) for line in sample):
            numbers = sum(numeral(cell) is not None for cell in cells)
            broken = sum(not numeral(cell) and bool(re.fullmatch(r"[-+\d\s.,;|]+", cell)) for cell in cells)
            if numbers > 1:
                total += 1 / (1 + broken)
        return total

    merits = [merit(separator) for separator in SEPARATORS]
    separator = next(mark for mark, value in zip(SEPARATORS, merits, strict=True) if value >= 0.8 * max(merits))
    return [row for number, line in lines if any((row := Row(number, _split(line, separator))).cells)]


def _split(line: str, separator: str) -> list[str]:
    if separator == " ":  # a unit stays with its name or its number
        cells = re.findall(r'"[^"]*"|\S+(?:\s+(?:[\[(][^\s\])]*[\])]|(?:in )?[cdm]?m\b(?=\s|$)))?', line)
    else:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    return list(map(text_cell, cells))
