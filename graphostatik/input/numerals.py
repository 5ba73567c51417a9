"""Numbers as people and spreadsheets write them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

_SPACE = "[ '’\xa0\u202f\u2009]"
_NUMBER = re.compile(
    rf"['=]?\"?([-+−–]?)\s*((?:\d{{1,3}}(?:{_SPACE}\d{{3}})+|\d+|(?=[.,]\d))(?:[.,]\d+)*[.,]?)([eE][-+]?\d+)?(-?)\"?"
    r"\s*(mm|cm|dm|m|ft|in|[kM]?Nc?m{0,2})?",
    re.ASCII,
)
_GROUPED = r"[1-9]\d{{0,2}}(\{mark}\d{{3}})+"


@dataclass(frozen=True, slots=True)
class Numeral:
    """A number as it is written in a cell.

    `mark` is its decimal mark if it shows one for certain. `doubt` is a mark that may also group thousands.
    """

    sign: str
    digits: str
    exponent: str
    unit: str
    mark: str
    doubt: str

    def value(self, decimal: str) -> float:
        """The number's value. A doubtful mark counts as decimal if it is the `decimal` one."""
        mark = self.mark or (self.doubt if self.doubt == decimal else "")
        whole, _, fraction = self.digits.rpartition(mark) if mark and mark in self.digits else (self.digits, "", "")
        return float(f"{self.sign}0{whole.replace('.', '').replace(',', '')}.{fraction}{self.exponent}")


@lru_cache(maxsize=4096)
def numeral(cell: str) -> Numeral | None:
    """The number that a cell holds, or None if it holds none.

    >>> numeral("−1.234,5 cm").value("."), numeral("1,234").doubt, numeral("1.2.3")
    (-1234.5, ',', None)
    """
    match = _NUMBER.fullmatch(cell) if len(cell) < 60 else None
    if not match or (match[1] and match[4]):
        return None
    digits = re.sub(_SPACE, "", match[2])
    marks, mark, doubt = re.findall("[.,]", digits), "", ""
    if len(marks) == 1:
        unsure = re.fullmatch(_GROUPED.format(mark=marks[0]), digits) and not match[3]
        mark, doubt = ("", marks[0]) if unsure else (marks[0], "")
    elif marks:
        mark = "," if marks[0] == "." else "."
        if not re.fullmatch(_GROUPED.format(mark=marks[0]) + rf"(\{mark}\d*)?", digits):
            return None
    sign = "-" if match[1].strip("+") or match[4] else ""
    return Numeral(sign, digits, exponent=match[3] or "", unit=match[5] or "", mark=mark, doubt=doubt)


def decimal_mark(numerals: Iterable[Numeral]) -> str | None:
    """The mark that makes the doubtful numbers decimal or not, as the others show. None if they leave it open."""
    found = list(numerals)
    certain, doubts = {number.mark for number in found} - {""}, {number.doubt for number in found} - {""}
    if not doubts:
        return "."
    if len(certain) == 1:
        return certain.pop()
    whole = [number for number in found if not number.mark and not number.doubt]
    # Where thousands are grouped, the whole numbers beside them run up to 999, and none has four digits.
    small = all(len(number.digits) > 3 or int(number.digits) < 100 for number in whole)
    return doubts.pop() if len(doubts) == 1 and not certain and small else None
