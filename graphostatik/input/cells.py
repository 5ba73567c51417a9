"""The rows of a text file or a workbook, as cells of text."""

import csv
import io
import re
import warnings
import zipfile
from pathlib import Path
from typing import Any, NamedTuple

from graphostatik.errors import nearest
from graphostatik.input.files import MB, Unreadable, content, decoded
from graphostatik.input.numerals import numeral

LARGEST, UNPACKED = 20, 100  # MB
MOST_ROWS, MOST_COLUMNS, LONGEST_LINE = 200_000, 200, 10_000
SEPARATORS = ("\t", ";", "|", ",", " ")
OLD_EXCEL, ZIP = b"\xd0\xcf\x11\xe0", b"PK\x03\x04"  # how such files begin


class Row(NamedTuple):
    """A cell that begins with = is a workbook's own number, whose point is decimal beyond doubt."""

    line: int
    cells: list[str]


def rows_of(path: Path, sheet: str = "") -> list[Row]:
    """All that are not empty."""
    data = content(path, LARGEST)
    if data.startswith(OLD_EXCEL):
        raise Unreadable("is an old or a locked Excel file; save it as .xlsx or .csv")
    if data.startswith(ZIP):
        return _workbook(data, sheet)
    if sheet:
        raise Unreadable("is no workbook, so it has no sheet to choose")
    return _text(decoded(data))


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
        """Rows with two numbers count, and cells that only look like numbers count against them."""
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
    return [cell.strip().strip("\"'\u200b").strip().removeprefix('="').lstrip("=") for cell in cells]


def _workbook(data: bytes, sheet: str) -> list[Row]:
    import openpyxl

    try:
        if sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist()) > UNPACKED * MB:
            raise Unreadable(f"unpacks to more than {UNPACKED} MB")
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            names = [page.title for page in book.worksheets if sheet or page.sheet_state == "visible"]
            wanted = [name for name in names if not sheet or name.strip().lower() == sheet.lower()]
            tables = {name: _sheet(book[name]) for name in wanted}
    except Unreadable:
        raise
    except Exception as error:  # openpyxl lets the errors of its parsers through
        raise Unreadable(
            f"is no workbook that can be read ({type(error).__name__}); save it as .xlsx or .csv"
        ) from None
    if not tables:
        raise Unreadable(f'has no sheet "{sheet}"; {nearest(sheet, names)}')
    filled = [name for name, rows in tables.items() if _holds_numbers(rows)]
    if len(filled) > 1:
        raise Unreadable(f"has numbers on the sheets {', '.join(filled)}; choose one with sheet")
    return tables[(filled or wanted)[0]]


def _holds_numbers(rows: list[Row]) -> bool:
    """Whether three rows near the top have two numbers each."""
    counts = [sum(numeral(cell) is not None for cell in row.cells) for row in rows[:200]]
    return sum(count >= 2 for count in counts) >= 3


def _sheet(sheet: Any) -> list[Row]:
    def cell(value: Any) -> str:
        if isinstance(value, bool) or not isinstance(value, int | float):
            return "" if value is None else str(value).strip().lstrip("='")
        looks_grouped = re.fullmatch(r"-?\d+\.\d{3}", repr(value))
        return f"={value!r}0" if looks_grouped else f"={value!r}"

    sheet.reset_dimensions()  # some programs state a wrong size
    rows: list[Row] = []
    for line, values in enumerate(sheet.iter_rows(values_only=True), 1):
        if line > 6 * MOST_ROWS or len(rows) > MOST_ROWS:
            raise Unreadable(f"has more than {MOST_ROWS} rows")
        if any(cells := [cell(value) for value in values[:MOST_COLUMNS]]):
            rows.append(Row(line, cells))
    return rows
