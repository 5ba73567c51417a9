"""The load cases and the members in a frame program's table."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from graphostatik.geometry.plane import Array
from graphostatik.input.columns import SUMS, Listing
from graphostatik.input.files import Unreadable
from graphostatik.input.row import Row

Cases = dict[str, list[Row]]  # the rows of each, by its name; "" if the table names none
_COMBINATION = r"(?:last|load ?)?[kc]omb(?:o|i|ination)?"
_CASE = rf"l/?[cfk]|co|rc|ek|(?:load ?|output ?)?case|lastfall|{_COMBINATION}|load(?:ing)?|belastung"
_NUMBER = r"(?:[ ._-]*(?:no|nr|id|name))?"
CASE = re.compile(rf"(?:{_CASE})(?:/(?:{_CASE}))*{_NUMBER}|step ?(?:type|num\w*)")
HEADING = re.compile(rf"(?:{_CASE})(?:\s*:|[ .-]*\d)", re.I)  # of a row that names the case of those under it
MEMBER = re.compile(rf"(?:frame|member|stab|element|elem|bar|beam){_NUMBER}")
JUMP = 0.25  # of the greatest moment; two members that meet differ by less


def cases_in(table: Listing) -> Cases:
    """The table's load cases, told apart by a column or else by headings between the rows.

    A column may name each case only once.
    """
    columns = [i for i, head in enumerate(table.heads) if CASE.fullmatch(head.name)]
    cases: Cases = {}
    if columns:
        spelled: dict[str, str] = {}  # letter case does not count
        for row, name in zip(table.body, _filled(table.body, columns), strict=True):
            name = spelled.setdefault(unicodedata.normalize("NFKC", name).casefold(), name)
            cases.setdefault(name, []).append(row)
        return cases or {"": []}
    headings = {row.line for row in table.body if _heading(row)}
    name = next(filter(None, map(_heading, reversed(table.titles))), "") if headings else ""
    for row in table.body:
        if row.line in headings:
            name = _heading(row)
        else:
            cases.setdefault(name or ("the first" if headings else ""), []).append(row)
    return cases or {"": []}


def _heading(row: Row) -> str:
    words = " ".join(filter(None, row.cells))
    return words if len(row.numeric) < 2 and HEADING.match(words) else ""


def _filled(rows: Sequence[Row], columns: Sequence[int]) -> Iterator[str]:
    """The text of these columns for each row. An empty cell, a sum and a note repeat what stands above them."""
    name = ""
    for row in rows:
        own = " ".join(filter(None, (row.cell(column).lstrip("=") for column in columns)))
        is_a_section = len(row.numeric) > 2 or (len(row.numeric) > 1 and row.has_failed)
        name = own if own and (not name or (is_a_section and not SUMS.match(row.cell(0)))) else name
        yield name


def members_in(table: Listing, rows: Sequence[Row], values: Array) -> list[Array]:
    """The values in runs whose places each start from 0, in the order in which they join. One run if none do."""
    places = values[:, 0]
    at_zero = np.abs(places) <= 1e-3 * np.abs(places).max()
    starts = np.flatnonzero(np.diff(places) < 0) + 1
    runs = np.split(values, starts)
    if len(runs) < 2 or not (at_zero[0] and at_zero[starts].all() and all(run[-1, 0] > run[0, 0] for run in runs)):
        return [values]
    columns = [i for i, head in enumerate(table.heads) if MEMBER.fullmatch(head.name)][:1]
    firsts = {0, *starts.tolist()}
    names = [name for i, name in enumerate(_filled(rows, columns)) if i in firsts]
    if not columns or len(set(names)) < len(names):
        return runs
    numbers = [[int(digits[:9]) for digits in re.findall(r"\d+", name)] for name in names]
    by_number = [runs[i] for i in sorted(range(len(runs)), key=lambda i: numbers[i])]
    best = min(runs, by_number, key=_greatest_jump)
    if _greatest_jump(best) > JUMP * np.abs(values[:, 2]).max() + 1e-3 * np.abs(values[:, 1]).max() * places.max():
        raise Unreadable(
            "its members do not join with equal moments; list them, and let each run, from the left springing "
            "to the right, or give the places along the whole ring"
        )
    return best


def _greatest_jump(runs: Sequence[Array]) -> float:
    return max(abs(float(after[0, 2] - before[-1, 2])) for before, after in pairwise(runs))
