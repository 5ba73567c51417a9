"""Finding the head and the body of a table, and reading its columns as numbers."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from graphostatik.geometry.plane import Array, floats
from graphostatik.input.cells import Row
from graphostatik.input.files import Unreadable
from graphostatik.input.numerals import decimal_mark, numeral

COMMENT = ("#", "//", "%", "!", "*")
FAILED = re.compile(r"#[A-Z/0]+[!?]|#N/?[AV]|##+|(?i:nan|n/a|inf)")  # what a spreadsheet leaves for a number
SUMS = re.compile(r"(grand |sub)?(total|sum|summe|gesamt|mittel(wert)?|mean|average|min|max|anzahl|count)\b|Σ", re.I)
_UNIT = r"(?:milli|centi|zenti)?met(?:er|re)[sn]?|[mcd]?m|ft|feet|in|inch(?:es)?|[kM]?N ?[·*.-]? ?[cm]?m?"
_SPELLED = {"milli": "mm", "centi": "cm", "zenti": "cm", "met": "m", "feet": "ft", "inch": "in"}


def _plain(unit: str) -> str:
    own = re.sub(r"[ ·*.-]", "", unit)
    return next((short for word, short in _SPELLED.items() if own.lower().startswith(word)), own)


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
            _plain(re.sub(r"\s*(ü\.?|a\.?s|N\.?H?N\b).*", "", unit) or unit),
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
                if not (own := numeral(cell)) or own.unit not in known:
                    what = f'"{cell[:30]}", which is no number in a known unit' if cell else "no value"
                    raise Unreadable(f"column {i + 1} has {what}; mend the row, or start it with #", row.line)
                found.append(own)
            if self.head_line and any(map(numeral, row.cells[len(self.heads) :])):
                raise Unreadable(
                    "has more numbers than the header has columns; is a decimal comma taken for a separator?", row.line
                )
        mark = decimal_mark(found)
        if mark is None:
            n, own = next((n, own) for n, own in enumerate(found) if own.doubt)
            plain = own.digits.replace(own.doubt, "")
            raise Unreadable(
                f"{own.digits} may be {plain} or a decimal; save the numbers without grouping",
                rows[n // len(columns)].line,
            )
        values = floats([own.value(mark) * sizes[n % len(columns)][own.unit] for n, own in enumerate(found)]).reshape(
            -1, len(columns)
        )
        for row, own in zip(rows, abs(values).max(axis=1, initial=0), strict=True):
            if not own < 1e12:
                raise Unreadable("has a number beyond any building", row.line)
        return values, [row.line for row in rows]


def listing(rows: Sequence[Row], names: re.Pattern[str]) -> Listing:
    """A header is known by two cells that match `names`, or else by standing right over the numbers."""

    def pattern(row: Row) -> tuple[int, ...]:
        return tuple(i for i, cell in enumerate(row.cells) if numeral(cell))

    def named(row: Row) -> bool:
        return (
            not pattern(row)
            and sum(bool(names.fullmatch(Head.of(cell).name)) for cell in row.cells if len(cell) < 80) > 1
        )

    def remark(row: Row) -> bool:
        return (
            row.cells[0].startswith(COMMENT) and not (FAILED.fullmatch(row.cells[0]) and any(row.cells[1:]))
        ) or not re.search(r"\w", "".join(row.cells))

    usual = Counter(own for row in rows[:: 1 + len(rows) // 500] if len(own := pattern(row)) > 1 and not remark(row))
    if not usual:
        raise Unreadable("holds no rows of two numbers or more")
    numeric = usual.most_common(1)[0][0]
    start = next(n for n, row in enumerate(rows) if set(numeric) <= set(pattern(row)) and not remark(row))
    top = next((n for n, row in enumerate(rows[:60]) if named(row)), None)
    if top is not None and top > start + 2:
        raise Unreadable("a header stands in the midst of the numbers; keep one table to a file", rows[top].line)
    if top is None:  # a first row with one slip is still a row
        while (
            start
            and not remark(rows[start - 1])
            and len(rows[start - 1].cells) > numeric[-1]
            and set(pattern(rows[start - 1])) & set(numeric)
            and not any(re.search(r"[^\W\d]{3}", cell) and not FAILED.fullmatch(cell) for cell in rows[start - 1].cells)
        ):
            start -= 1
        above = rows[start - 1].cells if start else []
        top = (
            start - 1
            if all(i < len(above) and above[i] for i in numeric)
            and not pattern(rows[start - 1])
            and len(above) <= len(rows[start].cells)
            else None
        )
    heads: list[Head] = []
    if top is not None:
        cells, start = rows[top].cells, top + 1
        heads = [
            Head.of(cell)
            for cell in cells[cells[0] in COMMENT and len(cells) > len(rows[min(start, len(rows) - 1)].cells) :]
        ]
        under = [cell.strip("[]() ") for cell in rows[start].cells] if start < len(rows) else []
        if any(under) and all(re.fullmatch(rf"{_UNIT}|-|", cell, re.I) for cell in under):
            pairs = zip_longest(heads, under[: len(heads)], fillvalue="")
            heads, start = (
                [Head(getattr(head, "name", ""), _plain(str(unit).strip("-"))) for head, unit in pairs],
                start + 1,
            )
    titles = " ".join(" ".join(row.cells) for row in rows[: start if top is None else top])
    stated = {
        _plain(own).lower()
        for own in re.findall(
            r"(?:\bin|units?:?|einheit:?|\[)\s*((?:milli|centi|zenti)?met(?:er|re)[sn]?|[mcd]?m|ft|feet|inch(?:es)?)\b",
            titles,
            re.I,
        )
    }
    body = [row for row in rows[start:] if not remark(row) and (top is None or row.cells != rows[top].cells)]
    return Listing(
        heads, body, numeric, None if top is None else rows[top].line, stated.pop() if len(stated) == 1 else ""
    )
