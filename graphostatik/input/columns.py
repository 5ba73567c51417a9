"""Finding the head and the body of a table, and reading its columns as numbers."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from graphostatik.errors import nearest
from graphostatik.geometry.plane import Array, floats
from graphostatik.input.files import Unreadable
from graphostatik.input.heads import Head, heads_of, stated_unit, units_in
from graphostatik.input.numerals import Numeral, decimal_mark, numeral
from graphostatik.input.row import FAILED, FORMULA, Row
from graphostatik.phrase import Phrase, phrase

LARGEST_NUMBER = 1e12
SUMS = re.compile(r"(grand |sub)?(total|sum|summe|gesamt|mittel(wert)?|mean|average|min|max|anzahl|count)\b|Σ", re.I)
DATE_OR_TIME = re.compile(r"\d{1,4}([./-])\d{1,2}\1\d{2,4}\b.*|\d\d?:\d\d(:\d\d)?")
ON_UNITS = re.compile(r"dimension|coordinate|koordinate|ma(ß|ss)e|values|werte|angaben|unit|einheit", re.I)
CLOSING = 5  # rows
MOST_NAMED = 6  # of the lines that were skipped
Sizes = Sequence[Mapping[str, float]]  # for each column, the units that its cells may carry, and "" for none


@dataclass(frozen=True)
class Listing:
    """A table in a file, split into its heads and its body.

    `numeric` are the columns that hold numbers. The `titles` stand over the table, and `closing` at its end.
    """

    heads: Sequence[Head]
    body: Sequence[Row]
    numeric: Sequence[int]
    head_line: int | None
    titles: Sequence[Row]
    closing: Sequence[Row]

    @property
    def stated(self) -> str:
        """The unit of length that a title gives, or else that of a closing note on the dimensions."""
        closing = [row for row in self.closing if ON_UNITS.search(" ".join(row.cells))]
        return stated_unit(self.titles) or stated_unit(closing)

    def head(self, column: int) -> Head:
        return self.heads[column] if column < len(self.heads) else Head()

    def column(self, wanted: int | str) -> int:
        """The index, from 0, of the column with this name, or with this number counted from 1."""
        if isinstance(wanted, int):
            return wanted - 1
        names, name = [head.name for head in self.heads], Head.of(wanted).name
        if names.count(name) != 1:
            hint = nearest(wanted, names) if names else "it has no header"
            raise Unreadable(f'has no single column "{wanted}"; {hint}', self.head_line)
        return names.index(name)

    def described(self, columns: Sequence[int]) -> str:
        """The columns' numbers and names for a message, as "2 (x), 3 (Höhe)"."""
        return ", ".join(f"{i + 1} ({name})" if (name := self.head(i).written) else str(i + 1) for i in columns)

    def rows(self, columns: Sequence[int]) -> list[Row]:
        """The rows that must hold numbers in these columns: all but sums, and notes at the end."""
        rows = [row for row in self.body if not any(SUMS.match(cell) for cell in row.cells[: min(columns) + 1])]
        while rows and self._is_a_note(rows[-1], columns):
            rows.pop()
        return rows

    def skipped(self, name: str, columns: Sequence[int]) -> Iterator[Phrase]:
        """Notes on the rows that are not read in the file of this name. Comments are not mentioned."""
        used = {row.line for row in self.rows(columns)}
        others = [row for row in (*self.titles, *self.body) if row.line not in used and not row.is_remark]
        if others:
            yield phrase("table-skipped", lines=_lines(others))
        last = max(used, default=0)
        if blank := [row for row in others if row.line > last and len(row.numeric) == sum(map(bool, row.cells))]:
            yield phrase("doubt-blank-rows", file=name, lines=_lines(blank))

    def read(
        self, columns: Sequence[int], sizes: Sizes, plausible: Callable[[Array], bool] | None = None
    ) -> tuple[Array, list[int]]:
        """Read these columns as numbers, and return them with their lines in the file.

        If a mark may be decimal or may group thousands, the `plausible` reading counts.
        """
        rows = self.rows(columns)
        found = [number for row in rows for number in self._numerals(row, columns, sizes)]

        def values_with(mark: str) -> Array:
            converted = [number.value(mark) * sizes[n % len(columns)][number.unit] for n, number in enumerate(found)]
            return floats(converted).reshape(-1, len(columns))

        mark, doubts = decimal_mark(found), {number.doubt for number in found} - {""}
        if plausible and len(doubts) == 1 and not any(number.mark for number in found):
            fitting = [one for one in (*doubts, "") if plausible(values_with(one))]
            if len(fitting) < 2:
                mark = fitting[0] if fitting else None
            elif mark is None and all(number.doubt or len(number.digits) <= 3 for number in found):
                mark = ""  # 950 stands beside 1.250
        if mark is None:
            n, number = next((n, number) for n, number in enumerate(found) if number.doubt)
            raise Unreadable(
                f"{number.digits} may be {number.digits.replace(number.doubt, '')} or a decimal; "
                'save the numbers without thousands marks, or state their unit, as unit = "mm"',
                rows[n // len(columns)].line,
            )
        values = values_with(mark)
        for row, largest in zip(rows, abs(values).max(axis=1, initial=0), strict=True):
            if not largest < LARGEST_NUMBER:
                raise Unreadable("has a number beyond any building", row.line)
        return values, [row.line for row in rows]

    def roughly(self, columns: Sequence[int]) -> Array:
        """The numbers as they are written, without their units. A mark in doubt is taken as the others suggest."""
        found = [number for row in self.rows(columns) for number in self._numerals(row, columns)]
        mark = decimal_mark(found) or ""
        return (
            floats([number.value(mark) for number in found])
            .reshape(-1, len(columns))
            .clip(-LARGEST_NUMBER, LARGEST_NUMBER)
        )

    def _numerals(self, row: Row, columns: Sequence[int], sizes: Sizes = ()) -> Iterator[Numeral]:
        for place, column in enumerate(columns):
            cell = row.cell(column)
            if cell == FORMULA:
                raise without_value(row)
            if not (number := numeral(cell)) or (sizes and number.unit not in sizes[place]):
                what = f'"{cell[:30]}", which is no number in a known unit' if cell else "no value"
                raise Unreadable(f"column {column + 1} has {what}; mend the row, or start it with #", row.line)
            yield number
        if self.head_line and any(map(numeral, row.cells[len(self.heads) :])):
            raise Unreadable(
                "has more numbers than the header has columns; is a decimal comma taken for a separator?", row.line
            )

    def _is_a_note(self, row: Row, columns: Sequence[int]) -> bool:
        """Whether a row has nothing that stands for a number in these columns."""
        cells = [row.cell(column) for column in columns]
        numbers = any(re.match(r"[-−+=]?[.,]?\d", cell) and not DATE_OR_TIME.fullmatch(cell) for cell in cells)
        numbered = any(cells) and not set(row.numeric).isdisjoint(self.numeric)
        return not (numbers or numbered or row.has_failed)


def without_value(row: Row) -> Unreadable:
    cause = "has a formula without a stored value; open the file in a spreadsheet program, and save it again"
    return Unreadable(cause, row.line)


def _lines(rows: Sequence[Row]) -> str:
    return ", ".join([*(str(row.line) for row in rows[:MOST_NAMED]), *(["…"] if rows[MOST_NAMED:] else [])])


def listing(rows: Sequence[Row], names: re.Pattern[str]) -> Listing:
    """Split rows into a table's heads and body.

    The header is the row with two cells that match `names`, or else the one right over the numbers.
    """
    sample = [row.numeric for row in rows[:: 1 + len(rows) // 500] if not row.is_remark]
    usual = Counter(columns for columns in sample if len(columns) > 1)
    with_formulas = [row for row in rows if FORMULA in row.cells]
    if with_formulas and sum(usual.values()) < 3:
        raise without_value(with_formulas[0])
    if not usual:
        raise Unreadable("holds no rows of two numbers or more")
    numeric = usual.most_common(1)[0][0]
    start = next(n for n, row in enumerate(rows) if set(numeric) <= set(row.numeric) and not row.is_remark)
    header = next((n for n, row in enumerate(rows[:60]) if _is_header(row, names)), None)
    if header is not None and header > start + 2:
        raise Unreadable("a header stands in the midst of the numbers; keep one table to a file", rows[header].line)
    if header is None:
        while start and _is_row_with_a_slip(rows[start - 1], numeric):
            start -= 1
        above = start - 2 if start > 1 and units_in(rows[start - 1]) else start - 1
        header = next((n for n in (above, start - 1) if n >= 0 and _stands_over(rows[n], rows[start], numeric)), None)
    if header is None:
        return Listing(
            [], [row for row in rows[start:] if not row.is_remark], numeric, None, rows[:start], rows[-CLOSING:]
        )
    if units := units_in(rows[header]) if not _is_header(rows[header], names) else []:  # without names over them
        heads, below = [Head(unit=unit) for unit in units], rows[header + 1 :]
    else:
        heads, below = heads_of(rows[header], rows[header + 1 :])
    repeated = [row.cells for row in rows[header : len(rows) - len(below)]]
    body = [row for row in below if not row.is_remark and row.cells not in repeated]
    return Listing(heads, body, numeric, rows[header].line, rows[:header], rows[-CLOSING:])


def _is_header(row: Row, names: re.Pattern[str]) -> bool:
    if row.numeric:
        return False
    return len({name for cell in row.cells if len(cell) < 80 and names.fullmatch(name := Head.of(cell).name)}) > 1


def _is_row_with_a_slip(row: Row, numeric: Sequence[int]) -> bool:
    """Whether a faulty row belongs to the body: it has errors, or some of the numbers and no words."""
    if row.is_remark or len(row.cells) <= numeric[-1]:
        return False
    if any(FAILED.fullmatch(row.cells[i]) for i in numeric):
        return True
    has_numbers = row.has_failed or not set(row.numeric).isdisjoint(numeric)
    return has_numbers and not any(re.search(r"[^\W\d]{3}", row.cells[i]) for i in range(numeric[-1] + 1))


def _stands_over(row: Row, first: Row, numeric: Sequence[int]) -> bool:
    """Whether a row has text over each number of the `first` row of the body."""
    return all(map(row.cell, numeric)) and not row.numeric and len(row.cells) <= len(first.cells)
