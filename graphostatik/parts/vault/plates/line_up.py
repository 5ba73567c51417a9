"""Which lines a plate shows, and in which tints."""

import math
from collections.abc import Sequence
from dataclasses import replace

from graphostatik.drawing.sheet import DrawingContext
from graphostatik.parts.line.finder import AnyLine
from graphostatik.parts.line.request import LIMIT_STATES
from graphostatik.parts.line.table import MESHED
from graphostatik.parts.line.thrust_line import NoLine, SupportedLine, ThrustLine, Tinted
from graphostatik.parts.vault.result import ArchResult
from graphostatik.parts.wall.abutment import Walls


def in_the_ring(result: ArchResult) -> list[AnyLine]:
    """The lines that lie in the ring as it is given."""
    return [line for line in result.lines.values() if line.loading.vault is result.vault]


def needs_comparing(line: AnyLine) -> bool:
    """Whether it brings the plate that compares the methods."""
    return line.request.type in MESHED or line.request.bedding is not None


def from_within(result: ArchResult, line: AnyLine) -> ArchResult:
    """The result as seen from a line that has a vault of its own."""
    return replace(result, vault=line.loading.vault, lines={line.name: line}, abutment={}, exact={})


def line_up(
    result: ArchResult, wanted: Sequence[AnyLine], first: ThrustLine | None = None, *, worst_first: bool = False
) -> tuple[list[Tinted], list[NoLine]]:
    """The lines to draw, and those that do not exist. The safest line stands in where none fits.

    The main line comes first: the one that is asked to, else one of the type "safest", else the one that strays
    least, or with `worst_first` furthest.
    """
    found = [line for line in wanted if isinstance(line, ThrustLine)]
    missing = [line for line in wanted if isinstance(line, NoLine)]
    for line in missing:
        if line.loading.vault is not result.vault:
            continue
        case = result.case_of(line.loading)
        stand_in = next((other for other in (case.safest, case.least) if isinstance(other, ThrustLine)), None)
        shown = any(
            other.request.type == "safest" and other.loading.unresisted.key == case.loading.key for other in found
        )
        if (
            stand_in
            and not shown
            and (line.status == "none" or not found)
            and stand_in.name not in [f.name for f in found]
        ):
            found.append(stand_in)
    plain = [line for line in found if line.request.type not in LIMIT_STATES]
    main = (max if worst_first else min)(plain, key=_severity, default=None)

    def rank(line: ThrustLine) -> tuple[bool, ...]:
        return line is first, isinstance(line, SupportedLine), line.request.type == "safest", line is main

    return [(line, tint) for tint, line in enumerate(sorted(found, key=rank, reverse=True))], missing


def on_the_page(lines: Sequence[Tinted], context: DrawingContext, *, all_of_them: bool = False) -> list[Tinted]:
    """The lines to draw. A small page has one, unless it needs `all_of_them` or they are the two ends of a range.

    The first that is left takes the main line's tint.
    """
    left = [line for line, _ in lines if line.name.lower() not in context.hide]
    is_a_range = sorted(line.request.type for line in left) == ["max", "min"]
    usually = all_of_them or is_a_range or not context.brief
    kept = [line for n, line in enumerate(left) if not n or context.shows(line.name, "lines", usually=usually)]
    return [(line, tint) for tint, line in enumerate(kept)]


def walls_to_show(result: ArchResult) -> list[Walls]:
    """The walls as they are checked. If they fail under every line, then also under the ring's least thrust."""
    verdict, shown = result.verdict.governing, [result.abutment] if result.abutment else []
    they_fail = verdict.supported and (not verdict.stands or verdict.slides) and verdict.parts[0].support
    if not (they_fail and result.abutments and result.grounded and verdict.loading.vault is result.vault):
        return shown
    least = verdict.least
    if not isinstance(least, ThrustLine) or least.sections is result.grounded.sections:
        return shown
    asked = [line for line in result.lines.values() if isinstance(line, ThrustLine) and line.sections is least.sections]
    line = asked[0] if asked else replace(least, request=verdict.named("least").replace(type="min"))
    return [*shown, result.abutments.under(line)]


def governing(result: ArchResult) -> AnyLine:
    """The line that strays furthest from the axis; of equals, the one under the greatest stress."""
    return max(in_the_ring(result) or result.lines.values(), key=_severity)


def _severity(line: AnyLine) -> tuple[float, float]:
    if not isinstance(line, ThrustLine):
        return -1, 0
    share = math.inf if line.max_eccentricity is None else round(line.max_eccentricity, 5)
    return share, round(line.max_stress or 0, 5)
