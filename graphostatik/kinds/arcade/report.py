"""An arcade's chapters of a report."""

from collections.abc import Iterator

from graphostatik.drawing.blocks import Block, Words
from graphostatik.drawing.language import Language
from graphostatik.drawing.sheet import Desk, Drawing
from graphostatik.kinds.arcade.result import ArcadeResult
from graphostatik.kinds.arch.report import assumptions, joints_of, vault_loads
from graphostatik.kinds.common.kind import Chapters, tables_of


def chapters(result: ArcadeResult, summary: Drawing, desk: Desk) -> Chapters:
    return {
        "assumptions": assumptions(["arcade"], desk.say),
        "loads": _loads(result, desk.say),
        "joints": [*tables_of(summary), *joints_of(result.lines, desk)],
    }


def _loads(result: ArcadeResult, say: Language) -> Iterator[Block]:
    """Once for each [[span]] table."""
    bays = {number: bay for (number, _), bay in zip(result.model.spans, result.arcade.bays, strict=True)}
    for number, bay in bays.items():
        yield Words(f"span[{number}]", "subheading")
        yield from vault_loads(bay.loading.vault, say)
