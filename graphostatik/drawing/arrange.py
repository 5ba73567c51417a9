"""Arranging boxes on a sheet, in rows and columns. Nothing here knows what the boxes hold."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

GAP, WIDEST_GAP = 5.0, 24.0  # mm between boxes: the least, and the most that is added from the top down
SLACK = 1e-6  # mm by which a box may exceed its room, through rounding
Size = tuple[float, float]


@dataclass(frozen=True)
class Cell:
    """The room that a box gets: at least its size."""

    left: float
    top: float
    width: float
    height: float


@dataclass(frozen=True)
class Stack:
    """Boxes, by their number, and other stacks: side by side if `across`, else from the top down."""

    across: bool
    members: Sequence["Stack | int"]

    def size(self, sizes: Mapping[int, Size]) -> Size:
        along = aside = 0.0
        for member in self.members:
            width, height = sizes[member] if isinstance(member, int) else member.size(sizes)
            if width:
                along += (width if self.across else height) + GAP
                aside = max(aside, height if self.across else width)
        along = max(along - GAP, 0)
        return (along, aside) if self.across else (aside, along)

    def cells(self, sizes: Mapping[int, Size], cell: Cell) -> Iterator[tuple[int, Cell]]:
        """Share out a cell. The members of a row start at one level, so that their headings line up."""
        measured = [(m, sizes[m] if isinstance(m, int) else m.size(sizes)) for m in self.members]
        measured = [(member, size) for member, size in measured if size[0]]
        width, height = self.size(sizes)
        spare = ((cell.width - width) if self.across else (cell.height - height)) / max(len(measured), 1)
        spare = spare if self.across else min(spare, WIDEST_GAP)
        left, top = cell.left, cell.top
        for member, size in measured:
            if self.across:
                share = Cell(left, top, size[0] + spare, cell.height)
                left += share.width + GAP
            else:
                share = Cell(left, top, cell.width, size[1] + spare)
                top -= share.height + GAP
            yield from [(member, share)] if isinstance(member, int) else member.cells(sizes, share)


def row(*members: Stack | int) -> Stack:
    return Stack(True, _not_empty(members))


def column(*members: Stack | int) -> Stack:
    return Stack(False, _not_empty(members))


def _not_empty(members: Sequence[Stack | int]) -> list[Stack | int]:
    return [member for member in members if isinstance(member, int) or member.members]


def shelves(sizes: Mapping[int, Size], room: Size) -> list[Stack]:
    """Arrange boxes in reading order on as many sheets as they need. One larger than the room gets its own sheet."""
    sheets: list[list[list[int]]] = []

    def stacked(rows: list[list[int]]) -> Stack:
        return column(*(row(*boxes) for boxes in rows))

    for box in sizes:
        last = sheets[-1] if sheets else []
        tries = ([*last[:-1], [*last[-1], box]], [*last, [box]]) if last else ()
        fitting = [rows for rows in tries if fits(stacked(rows).size(sizes), room)]
        sheets = [*sheets[:-1], fitting[0]] if fitting else [*sheets, [[box]]]
    return [stacked(rows) for rows in sheets]


def fits(size: Size, room: Size) -> bool:
    return size[0] <= room[0] + SLACK and size[1] <= room[1] + SLACK
