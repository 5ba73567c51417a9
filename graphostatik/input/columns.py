"""Finding the head and the body of a table, and reading its columns as numbers."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from graphostatik.geometry.plane import Array, floats
from graphostatik.input.cells import Row
from graphostatik.input.files import Unreadable
from graphostatik.input.numerals import decimal_mark, numeral

LARGEST_NUMBER = 1e12
COMMENT = ("#", "//", "%", "!", "*")
FAILED = re.compile(r"#[A-Z/0]+[!?]|#N/?[AV]|##+|(?i:nan|n/a|inf)")  # what a spreadsheet leaves for a number
SUMS = re.compile(r"(grand |sub)?(total|sum|summe|gesamt|mittel(wert)?|mean|average|min|max|anzahl|count)\b|Σ", re.I)
_UNIT = r"(?:milli|centi|zenti)?met(?:er|re)[sn]?|[mcd]?m|ft|feet|in|inch(?:es)?|[kM]?N ?[·*.-]? ?[cm]?m?"
_STATED = re.compile(
    r"(?:\bin|units?:?|einheit:?|\[)\s*((?:milli|centi|zenti)?met(?:er|re)[sn]?|[mcd]?m|ft|feet|inch(?:es)?)\b", re.I
)
_SPELLED = {"milli": "mm", "centi": "cm", "zenti": "cm", "met": "m", "feet": "ft", "inch": "in"}


def _short_unit(unit: str) -> str:
    letters = re.sub(r"[ ·*.-]", "", unit)
    return next((short for word, short in _SPELLED.items() if letters.lower().startswith(word)), letters)


@dataclass(frozen=True)
class Head:
    """A column's name in lower case, and its unit."""

    name: str = ""
    unit: str = ""

    @staticmethod
    def of(text: str) -> "Head":
        """
        >>> Head.of("Höhe [cm]"), Head.of("x_mm"), Head.of("M in kN m"), Head.of("M")
        (Head(name='höhe', unit='cm'), Head(name='x', unit='mm'), Head(name='m', unit='kNm'), Head(name='m', unit=''))
        """
        text = text.lstrip("#/%!* ")
        match = re.fullmatch(
            rf"(.*?)\s*[\[(]\s*(?:in )?([^\])]*?)\s*[\])]\s*|(.+?)(?:\s+in\s+|\s*[ _/,]\s*)({_UNIT})", text, re.I | re.S
        )
        name, unit = (match[1] or match[3] or "", match[2] or match[4] or "") if match else (text, "")
        return Head(
            " ".join(name.lower().split()).rstrip(".:"),
            _short_unit(re.sub(r"\s*(ü\.?|a\.?s|N\.?H?N\b).*", "", unit) or unit),
        )


@dataclass(frozen=True)
class Listing:
    """`numeric` are the columns that hold numbers, and `stated` a unit of length that a title row gives."""

    heads: Sequence[Head]
    body: Sequence[Row]
    numeric: Sequence[int]
    head_line: int | None
    stated: str

    def rows(self, columns: Sequence[int]) -> list[Row]:
        """The rows that must hold numbers in these columns: all but sums, and notes at the end."""
        rows = [row for row in self.body if not any(SUMS.match(cell) for cell in row.cells[: min(columns) + 1])]
        while rows and not any(
            re.match(r"[-−+=]?\d", cell) or FAILED.fullmatch(cell)
            for i, cell in enumerate(rows[-1].cells)
            if i in columns
        ):
            rows.pop()
        return rows

    def read(self, columns: Sequence[int], sizes: Sequence[Mapping[str, float]]) -> tuple[Array, list[int]]:
        """The values and their lines. `sizes` are the units that each column's cells may carry, and "" for none."""
        rows, found = self.rows(columns), []
        for row in rows:
            cells = [row.cells[i] if i < len(row.cells) else "" for i in columns]
            for i, cell, known in zip(columns, cells, sizes, strict=True):
                if not (number := numeral(cell)) or number.unit not in known:
                    what = f'"{cell[:30]}", which is no number in a known unit' if cell else "no value"
                    raise Unreadable(f"column {i + 1} has {what}; mend the row, or start it with #", row.line)
                found.append(number)
            if self.head_line and any(map(numeral, row.cells[len(self.heads) :])):
                raise Unreadable(
                    "has more numbers than the header has columns; is a decimal comma taken for a separator?", row.line
                )
        mark = decimal_mark(found)
        if mark is None:
            n, number = next((n, number) for n, number in enumerate(found) if number.doubt)
            plain = number.digits.replace(number.doubt, "")
            raise Unreadable(
                f"{number.digits} may be {plain} or a decimal; save the numbers without grouping",
                rows[n // len(columns)].line,
            )
        converted = [number.value(mark) * sizes[n % len(columns)][number.unit] for n, number in enumerate(found)]
        values = floats(converted).reshape(-1, len(columns))
        for row, largest in zip(rows, abs(values).max(axis=1, initial=0), strict=True):
            if not largest < LARGEST_NUMBER:
                raise Unreadable("has a number beyond any building", row.line)
        return values, [row.line for row in rows]


def listing(rows: Sequence[Row], names: re.Pattern[str]) -> Listing:
    """A header is known by two cells that match `names`, or else by standing right over the numbers."""
    sample = [_numeric(row) for row in rows[:: 1 + len(rows) // 500] if not _is_remark(row)]
    usual = Counter(columns for columns in sample if len(columns) > 1)
    if not usual:
        raise Unreadable("holds no rows of two numbers or more")
    numeric = usual.most_common(1)[0][0]
    start = next(n for n, row in enumerate(rows) if set(numeric) <= set(_numeric(row)) and not _is_remark(row))
    header = next((n for n, row in enumerate(rows[:60]) if _is_header(row, names)), None)
    if header is not None and header > start + 2:
        raise Unreadable("a header stands in the midst of the numbers; keep one table to a file", rows[header].line)
    if header is None:
        while start and _is_row_with_a_slip(rows[start - 1], numeric):
            start -= 1
        if start and _stands_over(rows[start - 1], rows[start], numeric):
            header = start - 1
    if header is None:
        body = [row for row in rows[start:] if not _is_remark(row)]
        return Listing([], body, numeric, head_line=None, stated=_stated_unit(rows[:start]))
    heads, below = _heads(rows[header], rows[header + 1 :])
    body = [row for row in below if not _is_remark(row) and row.cells != rows[header].cells]
    return Listing(heads, body, numeric, head_line=rows[header].line, stated=_stated_unit(rows[:header]))


def _numeric(row: Row) -> tuple[int, ...]:
    """The columns in which it has a number."""
    return tuple(i for i, cell in enumerate(row.cells) if numeral(cell))


def _is_header(row: Row, names: re.Pattern[str]) -> bool:
    if _numeric(row):
        return False
    return len([cell for cell in row.cells if len(cell) < 80 and names.fullmatch(Head.of(cell).name)]) > 1


def _is_remark(row: Row) -> bool:
    failed_number = FAILED.fullmatch(row.cells[0]) and any(row.cells[1:])
    if row.cells[0].startswith(COMMENT) and not failed_number:
        return True
    return not re.search(r"\w", "".join(row.cells))


def _is_row_with_a_slip(row: Row, numeric: Sequence[int]) -> bool:
    """Whether it has some of the numbers and no words, and so belongs to the body."""
    if _is_remark(row) or len(row.cells) <= numeric[-1] or set(_numeric(row)).isdisjoint(numeric):
        return False
    return not any(re.search(r"[^\W\d]{3}", cell) and not FAILED.fullmatch(cell) for cell in row.cells)


def _stands_over(row: Row, first: Row, numeric: Sequence[int]) -> bool:
    """Whether it has text over each number of the `first` row of the body."""
    covers = all(i < len(row.cells) and row.cells[i] for i in numeric)
    return covers and not _numeric(row) and len(row.cells) <= len(first.cells)


def _heads(header: Row, below: Sequence[Row]) -> tuple[list[Head], Sequence[Row]]:
    """The columns' heads, with the units from a second row if there is one, and the rows that remain."""
    cells, under = header.cells, below[0].cells if below else []
    if below and cells[0] in COMMENT and len(cells) > len(under):  # the comment's mark has a cell to itself
        cells = cells[1:]
    heads = [Head.of(cell) for cell in cells]
    units = [cell.strip("[]() ") for cell in under]
    if not any(units) or not all(re.fullmatch(rf"{_UNIT}|-|", unit, re.I) for unit in units):
        return heads, below
    units += [""] * (len(heads) - len(units))
    return [Head(head.name, _short_unit(unit.strip("-"))) for head, unit in zip(heads, units, strict=False)], below[1:]


def _stated_unit(titles: Sequence[Row]) -> str:
    """The unit of length that the rows over a table name, if they name just one."""
    text = " ".join(" ".join(row.cells) for row in titles)
    units = {_short_unit(unit).lower() for unit in _STATED.findall(text)}
    return units.pop() if len(units) == 1 else ""
