"""CSV for Excel: with a byte order mark, and in German with semicolons and decimal commas."""

import csv
import io
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")  # a spreadsheet would run text that starts so


def flattened(data: Any, prefix: str = "") -> Iterator[tuple[str, Any]]:
    """
    >>> list(flattened({"left": {"H": 1}, "point": [2, 3]}))
    [('left.H', 1), ('point.0', 2), ('point.1', 3)]
    """
    if not isinstance(data, Mapping | list):
        yield prefix[:-1], data
        return
    for key, value in data.items() if isinstance(data, Mapping) else enumerate(data):
        yield from flattened(value, f"{prefix}{key}.")


def spreadsheet(rows: Sequence[Mapping[str, Any]], lang: str) -> bytes:
    def cell(value: Any) -> str:
        if isinstance(value, float):
            return f"{value + 0.0:.10G}".replace(".", "," if lang == "de" else ".")
        if isinstance(value, str) and value.startswith(FORMULA_STARTS):
            return f"'{value}"
        return "" if value is None else str(value)

    file, heads = io.StringIO(), list(dict.fromkeys(key for row in rows for key in row))
    writer = csv.writer(file, delimiter=";" if lang == "de" else ",")
    writer.writerows([map(cell, heads), *([cell(row.get(key)) for key in heads] for row in rows)])
    return file.getvalue().encode("utf-8-sig")
