"""The plate of a jack-arch floor: the section through two caps, and the plan of the ties."""

from collections.abc import Callable
from functools import partial

import numpy as np
import shapely

from graphostatik.drawing.scales import round_scales
from graphostatik.drawing.sheet import Caption, Catalogue, Drawing, DrawingContext, Key, KeyFigure, Panel, VerdictText
from graphostatik.drawing.view import ABOVE, BELOW, LEFT, RIGHT, View, shifted, stations
from graphostatik.geometry.layers import strip
from graphostatik.geometry.plane import xy
from graphostatik.kinds.jack_arch.result import JackArchResult
from graphostatik.language import Language
from graphostatik.parts.line.lamellae import Division, divide
from graphostatik.parts.line.thrust_line import ThrustLine, Tinted
from graphostatik.parts.load.figure import weights
from graphostatik.parts.ring.figure import ArchForm
from graphostatik.parts.vault.plates.fans import force_diagram
from graphostatik.parts.vault.plates.sentences import in_the_legend
from graphostatik.parts.vault.plates.superposition import line_plate
from graphostatik.parts.vault.plates.tables import line_table
from graphostatik.parts.vault.plates.thrust import thrust_plate, verdict_plate
from graphostatik.presentation.captions import figure, with_caveat
from graphostatik.presentation.check_tables import check_table, rule_table
from graphostatik.presentation.drafting.live import live_if_any
from graphostatik.presentation.load_bands import draw_band
from graphostatik.presentation.verdict_words import headline_of, stated

PLAN = 110.0, 84.0  # mm
STEPS = "given lamellae weights load-line poles strings thrust-line hinges ties verdict"


def catalogue(result: JackArchResult) -> Catalogue:
    plates: dict[str, Callable[[DrawingContext], Drawing]] = {
        "floor": partial(floor_plate, result),
        "cap": partial(thrust_plate, result.cap),
        "verdict": partial(verdict_plate, result.cap),
    }
    plates |= {name: partial(line_plate, result.cap, line) for name, line in result.lines.items()}
    whole = ["floor", "verdict", "cap"]
    return Catalogue(
        plates,
        "floor",
        whole,
        "floor",
        partial(_verdict, result),
        list(result.cap.lines),
        live=partial(live_if_any, result),
    )


def floor_plate(result: JackArchResult, context: DrawingContext) -> Drawing:
    """The plate of a floor. The end bay carries the live load and its neighbour does not."""
    say, model, vault = context.say, result.model, result.cap.vault
    view = View(room=(3, 5, 3 if context.bare else 17, 5))
    keys = [Key("surface", "ring", say("caps", w=model.cap.unit_weight))]
    if vault.fills:
        keys.append(Key("surface", "fill", say.fill("{n}, {w:.4g}~kN/m³", n=say("fill"), w=model.floor.fill_weight)))
    keys += [Key("surface", "band", say("middle-third"), needed=not context.bare)]
    division = divide(result.cap.lines["min"].loading)
    shown: list[Tinted] = []
    for bay, names in enumerate((("least-stress", "min"), ("unloaded",))):
        form = ArchForm(vault, context)
        form.view.window = (0, -model.cap.span, model.cap.span, 10 * model.cap.span)
        _cap(form, result)
        lines = [line for name in names if isinstance(line := result.cap.lines[name], ThrustLine)]
        lines = [
            line for n, line in enumerate(lines) if context.shows(line.name, "lines", usually=not (n and context.brief))
        ]
        tinted: list[Tinted] = [(line, len(shown) + n) for n, line in enumerate(lines)]
        form.joints(division, numbered=not bay)
        for line, tint in tinted:
            lamellae = Division(line.loading, division.joints)
            form.strings(line, lamellae, line.funicular(lamellae), tint)
            form.thrust_line(line, tint)
            keys.append(Key("line", "thrust", in_the_legend(line, say, indexed=True), tint, needed=True))
        if not bay:
            weights(form, division, [[]] * len(division.lamellae))
        view.include(form.view, (bay * model.cap.span, 0))
        shown += tinted
    _supports(view, result, context)
    keys.append(Key("line", "ray", say("ray-and-string")))
    if context.shows("plan", "details", usually=context.medium.kind == "sheet"):
        keys.append(Key("line", "tension", say("ties")))
    extras = [
        _plan(result, say),
        check_table(result.checks, context, 1.5),
        line_table(list(result.cap.lines.values()), context, supported=result.cap.is_supported),
    ]
    return Drawing(
        say("floor-plate"),
        Panel("form", say("floor-section"), view, "m"),
        force_diagram(shown, [line for line, _ in shown], division, context),
        [*extras, rule_table(result.rules, context, 0.4)],
        keys,
        _caption(result, say),
        context.steps(STEPS),
        emphasis=2,
        tints={line.name: tint for line, tint in shown},
    )


def _caption(result: JackArchResult, say: Language) -> Caption:
    sums, verdict = result.sums, result.verdict
    found = figure(say, "rough-thrust", "{v}~kN/m", sums.H)
    ties = say("kf-ties-value", count=sums.ties, spacing=sums.spacing, force=sums.tie_force)
    found += [
        KeyFigure(say("kf-ties" if result.model.ties else "kf-ties-needed"), ties),
        *figure(say, "rough-stress", "{v}~MPa", sums.stress),
    ]
    found.append(KeyFigure(say("kf-beam"), say.fill("{M}~kNm; {V}~kN", M=sums.moment, V=sums.shear)))
    found += figure(say, "unbalanced", "{v}~kN/m", sums.unbalanced)
    notes = [] if (least := result.least_unbalanced) is None else [say("least-unbalanced", H=least)]
    holds = say("floor-holds-tied" if result.model.ties else "floor-holds", count=sums.ties, force=sums.tie_force)
    headline = holds if verdict.holds else headline_of(verdict, say)
    caption = Caption(headline, found, alarm=not verdict.holds, notes=notes)
    return with_caveat(caption, verdict, say, None, told=True)


def _verdict(result: JackArchResult, say: Language) -> VerdictText:
    sums = result.sums
    sentences = [say("floor-found", H=sums.H, stress=sums.stress, unbalanced=sums.unbalanced)]
    sentences += [say("least-unbalanced", H=least)] if (least := result.least_unbalanced) is not None else []
    sentences.append(
        say("ties-found", count=sums.ties, spacing=sums.spacing, force=sums.tie_force, M=sums.moment, V=sums.shear)
    )
    return stated(result.verdict, say, *sentences)


def _cap(form: ArchForm, result: JackArchResult) -> None:
    """Draw one cap. Its bricks are cut against the webs of the beams."""
    view, ring, span = form.view, form.vault.ring, result.model.cap.span
    view.step = "given"
    for fill in form.vault.fills:
        view.surface("fill", strip(fill, 0, span))
        view.line("surface", xy([0, span], fill.bounds[3]))
    view.surface("ring", ring.geometry)
    view.surface("band", ring.band())
    view.line("intrados", ring.inner)
    view.line("outline", ring.outer)


def _supports(view: View, result: JackArchResult, context: DrawingContext) -> None:
    """Draw wall, beams, loads and dimensions. The beams are symbols, since their sizes are not known."""
    say, cap, floor = context.say, result.model.cap, result.model.floor
    span, top, high = cap.span, cap.rise + cap.thickness + floor.cover, 1.1 * cap.thickness
    view.step = "given"
    view.surface("abutment", shapely.box(-0.08 * span, -0.08 * span, 0, top))
    view.line("outline", [(0, -0.08 * span), (0, top)])
    for x in (span, 2 * span):
        view.lines("beam", [xy(x, [0, high]), *(xy(x + np.array([-0.25, 0.25]) * high, y) for y in (0, high))])
    for row, (end, name, value) in enumerate(((2 * span, "g", floor.finish), (span, "q", floor.live))):
        if value:
            low = (9 if not context.brief else 5 if context.bare else 8) + (7.5 * row if floor.finish else 0)
            upper = draw_band(view, 0, end, top, low, 3, arrows=int(14 * end / span))
            words = say.fill("{n} = {v:.4g}~kN/m²", n=name, v=value)
            view.label(words, stations(upper[0], upper[1], (0.75 if end > span else 0.5,)), like=("force", 0))
    for bay, name in enumerate(("end-bay-loaded", "bay-unloaded")):
        ends = shifted(xy([bay * span, (bay + 1) * span], 0), (0, -context.short(7) + 2 * context.brief))
        view.dimension(
            ends[0],
            ends[1],
            say.fill("{a:m}~m", a=span) if context.bare else say(name, a=span),
            -context.short(5),
            BELOW,
            chained=True,
        )
    for level, size, name in ((0.0, cap.rise, "f"), (cap.rise, cap.thickness, "d")):
        if size and context.shows_all_dimensions:
            ends = xy(2 * span + 0.25 * high, [level, level + size])
            view.dimension(ends[0], ends[1], say.fill("{n} = {v:m}~m", n=name, v=size), -4)


def _plan(result: JackArchResult, say: Language) -> Panel:
    """The plan of the ties. A long row is cut short after its fifth bay."""
    model, sums, view = result.model, result.sums, View(room=(19, 5, 19, 2), step="given")
    span, length, bays = model.cap.span, model.floor.length, min(model.floor.bays, 5)
    wide, wall, whole = bays * span, 0.07 * max(length, 2 * span), bays == model.floor.bays
    end = wide + wall if whole else wide
    view.surface(
        "abutment",
        shapely.box(-wall, -wall, end, length + wall).difference(shapely.box(0, 0, wide, length)),
    )
    outline = [(wide, 0), (0, 0), (0, length), (wide, length)]
    view.line("outline", [*outline, outline[0]] if whole else outline)
    view.lines("beam", [xy(n * span, [-wall / 2, length + wall / 2]) for n in range(1, bays if whole else bays + 1)])
    view.dimension(xy(-wall, 0), xy(-wall, length), say.fill("L = {v:m}~m", v=length), 4, LEFT)
    view.dimension(
        xy(0, -wall),
        xy(wide, -wall),
        say.fill("{n} × {v:m}~m", n=model.floor.bays, v=span) + ("" if whole else " …"),
        -5,
        BELOW,
    )
    view.step, reach = "ties", min(sums.tied_bays * span, wide)
    levels = np.linspace(0, length, sums.ties).clip(0.3 * wall, length - 0.3 * wall)
    for anchors in [(-wall, reach), (end, wide - reach)] if whole else [(-wall, reach)]:
        view.lines("tension", [xy(anchors, y) for y in levels])
        view.lines("tick", [shifted((x, y), [(0, -1), (0, 1)]) for y in levels for x in anchors])
    view.label(say.fill("Z = {v}~kN", v=sums.tie_force), xy(span / 2, levels[-2::-1]), ABOVE, like=("tension", 0))
    ends = xy(end, np.array([1, 2]) * sums.spacing if sums.ties > 3 else [0, sums.spacing])
    view.dimension(ends[0], ends[1], say.fill("s = {v:m}~m", v=sums.spacing), -4, RIGHT)
    scale = next(round_scales("m", 1000 * max((wide + 2 * wall) / PLAN[0], (length + 2 * wall) / PLAN[1])))
    return Panel("plan", say("tie-plan" if result.model.ties else "tie-plan-needed"), view, "m", scale, worth=4)
