"""What a calculation of masonry assumes, and what it leaves out."""

from collections.abc import Iterable, Iterator, Sequence

from graphostatik.assessment.check import Check
from graphostatik.drawing.blocks import Block, Prose
from graphostatik.language import Language
from graphostatik.parts.line.table import BY_STIFFNESS
from graphostatik.parts.ring.model import ArchModel


def assumptions(keys: Iterable[str], say: Language) -> list[Block]:
    """The assumptions of all masonry, and those that the `keys` name."""
    every = dict.fromkeys(["masonry", "sliding", "stress", "factors", *keys, "lamellae", "signs"])
    return [Prose(say(f"assume-{key}"), "item") for key in every]


def of_the_loads(model: ArchModel) -> Iterator[str]:
    """The keys of the assumptions on what one ring carries."""
    if any(load.varies for load in model.load):
        yield "pattern"
    if any(load.case != "dead" and not load.pattern for load in model.load):
        yield "whole"
    if model.moving_load:
        yield "train"
    if model.fill:
        yield "composite" if model.composite else "resisting-fill" if model.fill_resists else "fill"
    if model.earth_pressure and model.earth_pressure.passive:
        yield "passive"
    if any(fill.strength for fill in model.fill):
        yield "backing"
    if any(line.bedding for line in model.line):
        yield "bedding"
    if model.earth_pressure and model.earth_pressure.share:
        yield "earth-pressure"


def of_the_lines(types: Iterable[str], checks: Sequence[Check]) -> list[str]:
    """The keys of the assumptions on these `types` of line, and on the lines on which the checks are made."""
    used = {*types, *(check.origin.line.request.type for check in checks if check.origin and check.origin.line)}
    return [name for name in (*BY_STIFFNESS, "given") if name in used]


def left_out(keys: Iterable[str], checks: Sequence[Check], say: Language) -> list[Block]:
    """What no masonry is checked for, and what the `keys` name."""
    buckling = any(check.rule == "buckling" and not check.beyond for check in checks)
    every = [*keys, "further-buckling" if buckling else "buckling", "space", "state", "time", "ground"]
    return [Prose(say(f"left-out-{key}"), "item") for key in every]
