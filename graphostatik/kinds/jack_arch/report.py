"""A jack-arch floor's chapters of a report."""

from collections.abc import Iterator, Mapping
from functools import partial

from graphostatik.assessment.check import Check
from graphostatik.drawing.blocks import Block, Prose
from graphostatik.drawing.sheet import Catalogue, DrawingContext
from graphostatik.kinds.jack_arch.model import Floor
from graphostatik.kinds.jack_arch.result import JackArchResult
from graphostatik.language import Language
from graphostatik.parts.vault.report.assumptions import assumptions, left_out, of_the_lines, of_the_loads
from graphostatik.parts.vault.report.forces import own_lines
from graphostatik.parts.vault.report.loads import LoadRow, load_table
from graphostatik.parts.vault.report.situation import arch_portrait
from graphostatik.presentation.kind import Chapters, Situated
from graphostatik.presentation.verdict_words import stated

# The hand formulas, by the loads that they take.
UNDER_DESIGN_LOAD = ("cap stress", "tie force", "beam bending", "beam shear")
UNDER_SERVICE_LOAD = ("abdank", "pauser", "beam deflection")


def chapters(result: JackArchResult, catalogue: Catalogue, context: DrawingContext) -> Chapters:
    say, cap = context.say, result.cap
    keys = ["jack-arch", "floor-ties" if result.model.ties else "rigid", "floor-beams", *of_the_loads(cap.model)]
    return Chapters(
        verdict=stated(result.verdict, say),
        plates=["verdict", "floor"],
        assumptions=assumptions([*keys, *of_the_lines((), result.checks)], say),
        left_out=left_out(["floor"], result.checks, say),
        loads=list(_loads(result, say)),
        situated=Situated(cap.model.cases, partial(arch_portrait, cap, say), partial(_factors, result.model.floor)),
        values=list(own_lines(cap, context)),
    )


def _factors(floor: Floor, check: Check) -> Mapping[str, float]:
    if check.rule in UNDER_DESIGN_LOAD:
        return {"dead": floor.gamma_G, "live": floor.gamma_Q}
    return {"dead": 1.0, "live": 1.0} if check.rule in UNDER_SERVICE_LOAD else {}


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
    yield Prose(say("loads-on-floor"))
    yield load_table(rows, "kN/m²", say)
