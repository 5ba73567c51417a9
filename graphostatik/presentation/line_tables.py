"""The table of thrust lines, which every kind of masonry fills with its own forces."""

from collections.abc import Sequence
from typing import Any

from graphostatik.drawing.sheet import Column, DrawingContext, Panel
from graphostatik.drawing.table import figures, table
from graphostatik.language import Language
from graphostatik.presentation.result import FoundLine


def line_name(name: str, say: Language, *, indexed: bool) -> str:
    """A line's name in a table. If it is `indexed` on a plate, the subscript of its pole follows."""
    words, index = say.line(name), say.index(name)
    return f"{words} ({index})" if indexed and say.on_a_plate and index not in words else words


def _zone(line: Any, say: Language) -> str:
    """The zone that a line keeps to. An overall line goes on through the supports, where it may stray further."""
    zone = line.zone if line.status == "found" else line.status
    is_in_part = zone == "middle-third" and line.name.startswith("overall")
    return say("zone-third-of-the-ring" if is_in_part else f"zone-{zone}")


def table_of_lines(
    title: str,
    lines: Sequence[Any],
    loads: Sequence[str],
    own: Sequence[Column],
    context: DrawingContext,
    strong: Sequence[int] = (),
) -> Panel:
    """The table of lines: their names, any `loads`, the kind's `own` columns, their greatest values and zones."""
    say, names = context.say, [line_name(line.name, context.say, indexed=len(lines) > 1) for line in lines]
    found: list[FoundLine | None] = [line if line.status == "found" else None for line in lines]
    zones = [_zone(line, say) for line in lines]
    columns = [
        Column(say("line"), "", names, left=True),
        *([Column(say("loads"), "", loads, left=True)] if loads else []),
        *own,
        figures(say, "|e|/d", "", [line.max_eccentricity if line else None for line in found], ".3f"),
        figures(say, "σ", "MPa", [line.max_stress if line else None for line in found], ".3f"),
        figures(say, "α", "°", [line.max_angle if line else None for line in found], ".1f"),
        Column(say("zone"), "", zones, left=True),
    ]
    return table("lines", title, columns, context.style, strong=strong, step="verdict", worth=0.8)
