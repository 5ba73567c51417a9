"""The plate of a dome: section, lune in plan, and the force polygon with the hoop forces resolved in plan."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from graphostatik.drawing.sheet import Catalogue, Column, Drawing, DrawingContext, Key, KeyFigure, Panel
from graphostatik.drawing.table import figures
from graphostatik.drawing.view import ABOVE, LEFT, RIGHT, View, shifted, stations
from graphostatik.geometry.plane import xy
from graphostatik.kinds.dome.membrane import Membrane
from graphostatik.kinds.dome.result import DomeResult, DomeThrust
from graphostatik.kinds.dome.section import dimensions, membrane_charts, plan, section
from graphostatik.kinds.dome.shell import bounds
from graphostatik.language import Language, digits, sub
from graphostatik.parts.slices.lamellae import Lamellae
from graphostatik.parts.slices.plates.catalogue import (
    beside,
    caption,
    catalogue_of_lines,
    in_the_legend,
    line_sentence,
    plate_of_a_line,
)
from graphostatik.parts.slices.plates.half_arch import SLIGHT, HalfForm, force_polygon
from graphostatik.parts.slices.plates.tables import joint_table, lamella_table, line_table
from graphostatik.parts.slices.result import hinges
from graphostatik.presentation import rays
from graphostatik.presentation.captions import figure
from graphostatik.presentation.check_tables import check_table
from graphostatik.presentation.wording import closing_error

LUNES, WIDE_LUNES = 16, 8
FEW_LAMELLAE = 6
STEPS = {
    **{
        "given": "dome-given",
        "lamellae": "dome-lamellae",
        "weights": "dome-weights",
        "hinges": "given-point",
        "load-line": "load-line",
    },
    **{"hoops": "hoops", "poles": "moving-poles", "strings": "slice-strings", "thrust-line": "thrust-line"},
    **{"drum": "drum", "membrane": "membrane", "verdict": "verdict"},
}


def catalogue(result: DomeResult) -> Catalogue:
    def sentences(say: Language) -> list[str]:
        found = [line_sentence(result, line, say, _answer(line, say)) for line in result.lines.values()]
        level = result.membrane.crack_level if result.membrane.exists else None
        return found if level is None else [*found, say("membrane-cracks", y=level)]

    return catalogue_of_lines(result, dome_plate, sentences)


def dome_plate(result: DomeResult, line: DomeThrust, others: Sequence[DomeThrust], context: DrawingContext) -> Drawing:
    say, lunes, form = context.say, line.sliced, HalfForm(context, context.view(4, 2, 9, 4))
    foot, fine = section(form, lunes), beside(line, others, context)
    joints = bounds(lunes.shell, FEW_LAMELLAE if context.brief else 0)
    dimensions(form, lunes, foot, (joints[len(joints) // 3] + joints[len(joints) // 3 + 1]) // 2)
    force, extras = None, []
    if line.state:
        lamellae = Lamellae(line.lines[0], joints, 1 / _lunes(line, joints))
        _construction(form, line, lamellae, fine)
        if context.shows("plan", usually=not context.bare):
            plan(form, line, lamellae, foot)
        force = _forces(form, line, lamellae, fine)
        extras += _tables(line, lamellae, context)
    usually = not context.brief and not context.exercise and result.model.dome.height > 0
    if (membrane := Membrane(lunes)).exists and context.shows("membrane", usually=usually):
        membrane_charts(form, membrane)
    listed = list(result.lines.values()) if others or line is result.governing else [line]
    if supported := line is result.governing and bool(result.model.drum or result.model.tie):
        listed.insert(0, replace(line, request=line.request.model_copy(update={"name": "supported"})))
    extras.insert(0, line_table(listed, _columns(listed, say), context, supported=supported))
    if line is result.governing:
        extras.append(check_table(result.checks, context))
    notes = [closing_error(line.residual, say)] if line.state else []
    words = caption(result, line, context, _answer(line, say), list(_figures(line, say)), notes)
    return plate_of_a_line(result, line, fine, form, force, extras, words, title="dome-plate", steps=STEPS)


def _lunes(line: DomeThrust, joints: Sequence[int]) -> int:
    """The number of lunes to draw. A narrow one needs a long triangle for its hoop force."""
    thrusts = line.lines[0].resultant[list(joints), 0]
    tallest = np.diff(thrusts, prepend=0).max() * LUNES / math.tau
    return LUNES if tallest < 0.8 * max(line.load, line.H) else WIDE_LUNES


def _construction(form: HalfForm, line: DomeThrust, lamellae: Lamellae, fine: Sequence[tuple[DomeThrust, int]]) -> None:
    say, shell = form.context.say, line.sliced.shell
    middles = [(first + last) // 2 for first, last in pairwise(lamellae.joints)]
    form.lamellae(lamellae, lamellae.points, shell.ring.outer[middles], shell.ring.outward[middles], say("lune-weight"))
    form.view.step, x = "lamellae", shell.reach[list(lamellae.joints)]
    if shell.model.fill:
        with form.view.part("lamellae"):
            form.view.lines(
                "divider", np.stack([xy(x, shell.layers.levels(x)[0]), xy(x, shell.layers.surface(x))], axis=1)
            )
    form.pushes(lamellae, "hoops", say("hoop-push"))
    form.strings(lamellae, line.name)
    for other, tint in [(line, 0), *fine]:
        role = "fine thrust" if tint else "thrust"
        form.thrust(other.lines[0], tint, role, excess=not tint and not hinges(other))
        form.hinges(other.lines[0], hinges(other), tint, 0.7 if tint else 1.0)
        words = in_the_legend(other, say, indexed=bool(fine)) + ("" if other.sliced.hoops else say("of-bare-lunes"))
        form.key(Key("line", role, words, tint, needed=bool(fine)))
    if line.request.searches:
        form.given_point(lamellae)
    for own in line.lines:
        form.sliding(own)
    form.view.step = "thrust-line"
    if line.tie is not None:
        at = shell.ring.centre[-1] + xy(0.3 * shell.ring.depth[-1], 0)
        form.view.label(say("ring-tie-pulls", v=line.tie), at, (1, 0.5), like=("tension", 0), leader=True)
    if len(line.lines) > 1:
        form.thrust(line.lines[1], 0, "thrust", excess=True)
        form.view.step = "drum"
        form.view.line("partial", [line.lines[0].points[-1], line.lines[1].points[0]])


def _forces(form: HalfForm, line: DomeThrust, lamellae: Lamellae, fine: Sequence[tuple[DomeThrust, int]]) -> Panel:
    context, share, board = form.context, lamellae.share, lamellae.board
    others = [
        (context.say.index(other.name), share * other.H, tint)
        for other, tint in fine
        if 3 * max(other.H, line.load) > line.H and 3 * max(line.H, line.load) > other.H
    ]
    with_the_drum = len(line.lines) > 1 and context.medium.is_large_sheet
    base = share * line.lines[-1 if with_the_drum else 0].resultant[-1]
    view = force_polygon(context, lamellae, line.name, "hoops", others, float(base[1]))
    if context.shows("plan", usually=not context.bare):
        with view.part("plan"):
            _hoop_triangles(view, lamellae)
    if with_the_drum:
        view.step, corner, pole = "drum", xy(0, base[1]), xy(-base[0], 0)
        rays.load_line(view, np.array([board.corners[-1], corner]), [(sub("G", context.say("drum-index")), 0)])
        view.line("resultant", [pole, corner], arrow=True)
        view.label("R", stations(pole, corner, (0.8, 0.7, 0.9)), LEFT, like=("resultant", 0))
        if line.tie:
            view.line("light-tension", shifted([pole, board.poles[-1]], (0, -1.2)), arrow=True)
            form.key(Key("arrow", "light-tension", context.say("tie-takes")))
    return Panel("force", context.say("forces-of-a-lune", count=round(1 / share)), view, "kN")


def _hoop_triangles(view: View, lamellae: Lamellae) -> None:
    """Draw a triangle over each push. Its legs are the hoop's forces on the two sides of the lune."""
    view.step, right = "hoops", 0.0
    for number, left in enumerate(lamellae.board.poles[:, 0].tolist()):
        if (push := right - left) > SLIGHT * lamellae.wrenches[-1, 0]:
            apex = xy(left + push / 2, push * math.sqrt((1 / (math.tau * lamellae.share)) ** 2 - 0.25))
            view.line("light-compression", [(left, 0), apex, (right, 0)])
            with view.part("numbers"):
                view.label(
                    sub("T", str(number)),
                    [apex, apex],
                    [ABOVE, RIGHT],
                    like=("compression", 0),
                    series=("hoops triangles", number),
                )
        right = left


def _tables(line: DomeThrust, lamellae: Lamellae, context: DrawingContext) -> list[Panel]:
    """The tables of joints and lamellae: on a plate those of its lune, and elsewhere those of the whole round."""
    say = context.say
    lamellae = lamellae if say.on_a_plate else replace(lamellae, share=1.0)
    count, of = round(1 / lamellae.share), "a-lune" if say.on_a_plate else "the-round"
    hoops = np.append(lamellae.wrenches[0, 0], lamellae.pushes) * count / math.tau
    more = [figures(say, "T", "kN", hoops.tolist(), digits(float(hoops.max()), 3))]
    return [
        joint_table(lamellae, say(f"joints-of-{of}", count=count), context, more),
        lamella_table(lamellae, say(f"lamellae-of-{of}", count=count), context, with_pushes=line.request.searches),
    ]


def _columns(lines: Sequence[DomeThrust], say: Language) -> list[Column]:
    def column(head: str, unit: str, key: str) -> Column:
        return figures(say, head, unit, [getattr(line, key) if line.state else None for line in lines])

    found = [column("W", "kN", "load"), column("H", "kN", "H"), column("h", "kN/m", "thrust_per_metre")]
    found.append(column(say.fill("H/2π"), "kN", "ring_tension"))
    if not all(line.sliced.hoops for line in lines):
        found.insert(
            0,
            Column(
                say("hoops-head"),
                "",
                [say("it-is-so" if line.sliced.hoops else "it-is-not-so") for line in lines],
                left=True,
            ),
        )
    return found


def _answer(line: DomeThrust, say: Language) -> str:
    if not line.state or line.request.type == "safest":
        return ""
    words = say(f"dome-{line.request.type}", h=line.thrust_per_metre, d=line.thickness, keeps=say(f"keeps-{line.zone}"))
    return words if line.sliced.hoops else words + say("of-bare-lunes")


def _figures(line: DomeThrust, say: Language) -> Iterator[KeyFigure]:
    if not line.state:
        return
    yield from figure(say, "per-metre", "{v}~kN/m", line.thrust_per_metre)
    yield from (
        figure(say, "ring-tension", "{v}~kN", line.ring_tension)
        if line.tie is None
        else figure(say, "tie-pull", "{v}~kN", line.tie)
    )
    yield from figure(say, "whole-weight", "{v}~kN", line.load)
    yield from figure(say, "whole-thrust", "{v}~kN", line.H)
