"""The [[line]] tables of stones, domes and cross vaults: their mistakes, and the loadings that they add."""

from collections.abc import Mapping, Sequence
from typing import Protocol

from graphostatik.errors import nearest
from graphostatik.input.table import Mistake


class LineTable(Protocol):
    @property
    def key(self) -> str: ...

    @property
    def factors(self) -> Mapping[str, float] | None: ...

    @property
    def crushing(self) -> bool: ...


def check_lines(
    lines: Sequence[LineTable], reserved: Sequence[str], cases: Sequence[str], strength: float | None
) -> None:
    """Raises a Mistake for the first that does not agree with the rest of its model."""
    names = [line.key.lower() for line in lines]
    for i, line in enumerate(lines):
        where = f"line[{i + 1}]"
        if names[i] in names[:i] or names[i] in reserved:
            raise Mistake(f"{where}.name", f'"{line.key}" is taken; give each line its own name')
        for case in line.factors or ():
            if case not in (*cases, "live"):
                raise Mistake(f"{where}.factors.{case}", f"no load has this case; {nearest(case, cases)}")
        if line.factors is not None and not line.factors.get("dead"):
            raise Mistake(f"{where}.factors.dead", "is missing; stones without weight cannot stand")
        if line.crushing and not strength:
            raise Mistake(f"{where}.crushing", "needs masonry.strength")


def factored(lines: Sequence[LineTable], cases: Sequence[str]) -> dict[str, Mapping[str, float]]:
    """The factors of the lines that ask for others than 0 and 1, each under the name of the first such line."""
    found: dict[tuple[float, ...], tuple[str, Mapping[str, float]]] = {}
    for line in lines:
        sizes = tuple((line.factors or {}).get(case, 0) for case in cases)
        if line.factors and not set(sizes) <= {0, 1}:
            found.setdefault(sizes, (line.key, line.factors))
    return dict(found.values())
