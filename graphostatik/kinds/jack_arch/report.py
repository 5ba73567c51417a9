"""A jack-arch floor's chapters of a report."""

from collections.abc import Iterator

from graphostatik.drawing.blocks import Block, Words
from graphostatik.drawing.language import Language
from graphostatik.drawing.sheet import Desk, Drawing
from graphostatik.kinds.arch.report import LoadRow, assumptions, lines_and_joints, load_table
from graphostatik.kinds.common.kind import Chapters
from graphostatik.kinds.jack_arch.result import JackArchResult


def chapters(result: JackArchResult, summary: Drawing, desk: Desk) -> Chapters:
    return {
        "assumptions": assumptions(["jack-arch"], desk.say),
        "loads": _loads(result, desk.say),
        "joints": lines_and_joints(result.cap, desk),
    }


def _loads(result: JackArchResult, say: Language) -> Iterator[Block]:
    cap, floor = result.model.cap, result.model.floor
    parts = zip((say("ring-itself"), say("fill")), result.areas, (cap.unit_weight, floor.fill_weight), strict=True)
    rows = [
        LoadRow(
            name,
            case="dead",
            working=say.fill("{a:.4f}~m² · {w:.4g}~kN/m³ / {l:.4g}~m", a=float(area), w=weight, l=cap.span),
            value=area * weight / cap.span,
        )
        for name, area, weight in parts
    ]
    rows.append(LoadRow(say("finish"), case="dead", working="", value=floor.finish))
    rows.append(LoadRow(say("live-load"), case="live", working="", value=floor.live))
    yield Words(say("loads-on-floor"))
    yield load_table(rows, "kN/m²", say)
