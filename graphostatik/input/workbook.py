"""The cells of one sheet of an .xlsx workbook, as text."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from graphostatik.errors import nearest
from graphostatik.input.files import MB, Unreadable
from graphostatik.input.numerals import numeral
from graphostatik.input.row import FORMULA, MOST_ROWS, Row, text_cell

UNPACKED = 100  # MB
MOST_COLUMNS = 200
SHOWN_UNIT = re.compile(r'"\s*(mm|cm|dm|m|ft|in)\s*"')
Place = tuple[int, int]  # of a cell: its line, and its column from 0


def workbook_rows(data: bytes, sheet: str) -> tuple[list[Row], str]:
    """The rows and the name of the sheet that is named, or else of the only one with numbers."""
    try:
        with warnings.catch_warnings(action="ignore"):
            tables = _tables(data, sheet)
    except Unreadable:
        raise
    except Exception as error:  # openpyxl lets the errors of its parsers through
        raise Unreadable(
            f"is no workbook that can be read ({type(error).__name__}); save it as .xlsx or .csv"
        ) from None
    filled = [name for name, rows in tables.items() if _holds_numbers(rows)]
    if len(filled) > 1:
        raise Unreadable(f"has numbers on the sheets {', '.join(filled)}; choose one with sheet")
    name = (filled or list(tables))[0]
    return tables[name], name


def _tables(data: bytes, sheet: str) -> dict[str, list[Row]]:
    import openpyxl

    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(part.file_size for part in archive.infolist()) > UNPACKED * MB:
        raise Unreadable(f"unpacks to more than {UNPACKED} MB")
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    names = [page.title for page in book.worksheets if sheet or page.sheet_state == "visible"]
    wanted = [name for name in names if not sheet or name.strip().lower() == sheet.lower()]
    if not wanted:
        raise Unreadable(f'has no sheet "{sheet}"; {nearest(sheet, names)}')
    formulas: dict[str, set[Place]] = {name: set() for name in wanted}
    if _holds(archive, "worksheets/", rb"<(\w+:)?f[ >/]"):
        written = openpyxl.load_workbook(io.BytesIO(data), read_only=True)
        formulas = {name: {at for at, cell in _cells(written[name]) if cell.data_type == "f"} for name in wanted}
    uncalculated = _holds(archive, "workbook.xml", rb'fullCalcOnLoad="(1|true)"')
    return {name: _rows(book[name], formulas[name], uncalculated=uncalculated) for name in wanted}


def has_hidden_rows(data: bytes) -> bool:
    """Whether any sheet has hidden rows, in a workbook that has already been read."""
    return _holds(zipfile.ZipFile(io.BytesIO(data)), "worksheets/", rb'<(\w+:)?row [^>]*hidden="(1|true)"')


def _holds(archive: zipfile.ZipFile, part: str, pattern: bytes) -> bool:
    return any(re.search(pattern, archive.read(name)) for name in archive.namelist() if part in name)


def _cells(sheet: Any) -> Iterator[tuple[Place, Any]]:
    sheet.reset_dimensions()  # some programs state a wrong size
    for line, cells in enumerate(sheet.iter_rows(), 1):
        if line > 6 * MOST_ROWS:
            raise Unreadable(f"has more than {MOST_ROWS} rows")
        yield from (((line, column), cell) for column, cell in enumerate(cells[:MOST_COLUMNS]))


def _rows(sheet: Any, formulas: set[Place], *, uncalculated: bool) -> list[Row]:
    """The rows of a sheet, as text.

    A program that writes formulas and leaves them `uncalculated` stores nothing for them, or 0 for all.
    """
    lines: dict[int, list[str]] = {}
    for (line, column), cell in _cells(sheet):
        without_value = (line, column) in formulas and cell.value is None and cell.data_type == "n"
        if text := FORMULA if without_value else _text(cell):
            cells = lines.setdefault(line, [])
            cells += [*[""] * (column - len(cells)), text]
            if len(lines) > MOST_ROWS:
                raise Unreadable(f"has more than {MOST_ROWS} rows")
    stored = [(line, column) for line, column in formulas if column < len(lines.get(line, ()))]
    if uncalculated and len(stored) > 1 and all(lines[line][column] in ("=0", "=0.0") for line, column in stored):
        for line, column in stored:
            lines[line][column] = FORMULA
    width = max(map(len, lines.values()), default=0)
    return [Row(line, cells + [""] * (width - len(cells))) for line, cells in lines.items()]


def _text(cell: Any) -> str:
    """The text of a cell. A number has the unit that its format shows."""
    value = cell.value
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else text_cell(str(value))
    looks_grouped = re.fullmatch(r"-?\d+\.\d{3}", repr(value))
    unit = SHOWN_UNIT.search(cell.number_format or "")
    return f"={value!r}{'0' if looks_grouped else ''}{unit[1] if unit else ''}"


def _holds_numbers(rows: list[Row]) -> bool:
    """Whether three rows near the top have two numbers each."""
    counts = [sum(cell == FORMULA or numeral(cell) is not None for cell in row.cells) for row in rows[:200]]
    return sum(count >= 2 for count in counts) >= 3
