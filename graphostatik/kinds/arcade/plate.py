"""The plates of an arcade: all spans with their piers, and the counter-thrust of two vaults (Barkhausen, art. 147)."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np

from graphostatik.drawing.language import Language, spoken
from graphostatik.drawing.sheet import Catalogue, Column, Desk, Drawing, Key, Panel, Verdict
from graphostatik.drawing.style import TRIAL
from graphostatik.drawing.table import figures
from graphostatik.drawing.text import sub
from graphostatik.drawing.view import LEFT, View, around, shifted, stations
from graphostatik.errors import DegenerateError
from graphostatik.geometry.plane import Array, meet, xy
from graphostatik.kinds.arcade.counter_thrust import CounterThrust
from graphostatik.kinds.arcade.result import ArcadeResult, cracked_in, pier_lines
from graphostatik.kinds.arch.plates.form import ArchForm
from graphostatik.kinds.arch.plates.line_up import Tinted
from graphostatik.kinds.arch.plates.loads import lamella_names, loads, weights
from graphostatik.kinds.arch.plates.pier_form import base_table, pier_base, pier_body, pier_line
from graphostatik.kinds.arch.plates.tables import line_table
from graphostatik.kinds.arch.solving.lamellae import Division, divide
from graphostatik.kinds.arch.solving.pier import PierLine
from graphostatik.kinds.arch.solving.thrust_line import ThrustLine
from graphostatik.kinds.common import rays
from graphostatik.kinds.common.verdict_words import stated
from graphostatik.kinds.common.wording import closing_error
from graphostatik.masonry.situation import combination
from graphostatik.statics.forces import Force

FEW = 3  # spans that leave room for numbers and details
STEPS = "given lamellae weights load-line hinges poles strings thrust-line combine courses base verdict"


def catalogue(result: ArcadeResult) -> Catalogue:
    plates = {"arcade": partial(arcade_plate, result)}
    if result.counter_thrust:
        plates["counter-thrust"] = partial(counter_thrust_plate, result, result.counter_thrust)
    default, whole = list(plates)[-1], list(plates)
    plates["verdict"] = partial(verdict_plate, result)
    if result.verdict.governing.arcade is result.arcade:
        return Catalogue(plates, default, whole, default)
    return Catalogue(plates, "verdict", ["verdict", *whole], default)


def verdict_plate(result: ArcadeResult, desk: Desk) -> Drawing:
    """The situation that governs, in the state on which its joints are checked."""
    case = result.verdict.governing
    lines = case.lines_in(case.proof) if case.proof and result.verdict.failed else case.lines
    if (failed := result.verdict.failed) and failed.rule == "elastic stress":
        cracked = [line for ring in range(len(lines)) if isinstance(line := cracked_in(case, ring), ThrustLine)]
        lines = tuple(cracked) if len(cracked) == len(lines) else lines
    seen = replace(result, arcade=case.arcade, lines=lines, piers=pier_lines(case.arcade, lines))
    return replace(arcade_plate(seen, desk), subtitle=desk.say("verdict-plate"))


def arcade_plate(result: ArcadeResult, desk: Desk) -> Drawing:
    say, few = desk.say, len(result.arcade.bays) <= FEW
    lines = [[(line, 0)] for line in result.lines] or [[] for _ in result.arcade.bays]
    form, force, keys = _diagrams(result, lines, [(line, 0) for line in result.piers.values()], say)
    for k, line in result.piers.items():
        pier_base(form, line, say, 0, stress=few)
        _combined(form, line, say, named=few and (k == 1))
    elastic = any(line.request.type == "elastic" for line in result.lines)
    keys += [Key("line", "thrust", say("cracked-each" if elastic else "safest-together"))]
    keys.append(Key("line", "partial", say("combined")))
    extras = (
        [
            line_table(result.lines, desk),
            base_table({str(k): line for k, line in result.piers.items()}, say("pier"), desk),
        ]
        if result.lines
        else []
    )
    return _drawing(say("arcade-plate"), form, force, extras, keys, _verdict(result, say, []), desk)


def counter_thrust_plate(result: ArcadeResult, counter: CounterThrust, desk: Desk) -> Drawing:
    say = desk.say
    found = {name: line for name, line in counter.lines.items() if isinstance(line, ThrustLine)}
    shown = {
        name: line
        for name, line in found.items()
        if name in ("min", "max") or (name == "needed" and line.H > found["min"].H * (1 + 1e-6))
    }
    order = sorted(shown, key=["needed", "min", "max"].index)
    answers = [(shown[name], tint) for tint, name in enumerate(order)]
    lines = [answers, [(counter.thrust, 0)]] if counter.driving else [[(counter.thrust, 0)], answers]
    form, force, keys = _diagrams(result, lines, [(counter.piers[line.name], tint) for line, tint in answers], say)
    for line, tint in answers:
        pier = counter.piers[line.name]
        if tint:
            form.dot("hinge", pier.points[-1], 0.8, tint)
        else:
            pier_base(form, pier, say, tint, stress=False)
        keys.append(Key("line", "thrust", say(f"counter-{line.name}"), tint))
    _combined(form, counter.piers[order[0]], say, named=True)
    keys.append(Key("line", "partial", say("combined")))
    thrusts = figures(say, "H", "kN", [line.H for line in found.values()])
    words = Column(say("counter-thrust"), "", [say(f"counter-{name}").split(": ")[1] for name in found], left=True)
    needed = found.get("needed")
    sentences = [say("driving-span", number=counter.driving + 1, H=counter.thrust.H)]
    sentences.append(
        say("needs-counter", H=needed.H, least=found["min"].H)
        if "needed" in shown and needed
        else say("least-suffices" if needed else "no-counter")
    )
    extras = [base_table(counter.piers, say("line"), desk, [words, thrusts])]
    return _drawing(say("counter-plate"), form, force, extras, keys, _verdict(result, say, sentences), desk)


def _drawing(
    subtitle: str, form: View, force: View, extras: list[Panel], keys: list[Key], verdict: Verdict, desk: Desk
) -> Drawing:
    panels = Panel("form", desk.say("form-diagram"), form, "m"), Panel("force", desk.say("force-diagram"), force, "kN")
    return Drawing(
        subtitle, *panels, extras, [*keys, Key("line", "ray", desk.say("ray-and-string"))], verdict, desk.steps(STEPS)
    )


def _diagrams(
    result: ArcadeResult, lines: Sequence[Sequence[Tinted]], piers: Sequence[tuple[PierLine, int]], say: Language
) -> tuple[View, View, list[Key]]:
    """`lines` for each bay, and the lines of the `piers`, each with its tint."""
    arcade, view = result.arcade, View(room=(5, 2, 7, 4))
    few, divisions = len(arcade.bays) <= FEW, []
    keys: dict[Key, None] = {}
    for i, (bay, tinted) in enumerate(zip(arcade.bays, lines, strict=True)):
        hinges = [joint for line, _ in tinted for joint in line.hinge_joints]
        division = divide(bay.loading, usual=12 if len(arcade.bays) == 2 else 6).drawn_to(hinges)
        form = ArchForm(bay.loading.vault, say)
        middles = [
            arcade.piers[k].edges[-1].mean() - bay.origin[0] if k in arcade.piers else x
            for k, x in zip((i, i + 1), form.breadth, strict=True)
        ]
        form.breadth = min(middles[0], form.breadth[0]), max(middles[1], form.breadth[1])
        form.limit(0.03, 0.1, 0.3)
        form.masonry([end for end, k in ((0, i), (-1, i + 1)) if k not in arcade.piers])
        form.dimensions(division.joints, brief=not few)
        loads(form, bay.loading, named=few or i == 0 or bay.loading is not arcade.bays[i - 1].loading)
        form.joints(division, numbered=few)
        vertices = [form.strings(line, division, line.funicular(division), tint) for line, tint in tinted]
        if few:
            weights(form, division, [[row[n] for row in vertices if len(row)] for n in range(len(division.lamellae))])
        for line, tint in tinted:
            form.thrust_line(line, tint)
        view.include(form.view, bay.origin)
        keys |= dict.fromkeys(form.keys)
        divisions.append(division)
    for pier in arcade.piers.values():
        keys |= dict.fromkeys(pier_body(view, pier, say, arcade.bays[0].loading.factors["dead"]))
    corners = np.vstack([np.reshape(pier.geometry.bounds, (2, 2)) for pier in arcade.piers.values()])
    view.window = around(corners, *[0.35 * float(np.ptp(corners[:, 1]))] * 4)
    for downwards, tint in piers:
        pier_line(view, downwards, tint)
        for thrust, _ in downwards.thrusts:
            view.dot("point", thrust.point, 0.6, tint)
    return view, _force_diagram(result, lines, divisions, say), list(keys)


def _force_diagram(
    result: ArcadeResult, lines: Sequence[Sequence[Tinted]], divisions: Sequence[Division], say: Language
) -> View:
    """One load line runs through all spans and piers. The force on a pier's base joins the poles on its two sides."""
    view, start, few = View(room=(24, 3, 9, 4)), xy(0, 0), len(lines) <= FEW
    before: Sequence[tuple[Array, int]] = [(start, 0)]
    for k in range(len(lines) + 1):
        if pier := result.arcade.piers.get(k):
            view.step, weight = "load-line", pier.total_weight.vector
            rays.load_line(view, np.array([start, start + weight]), [(sub("W", k), 0 if few else k)])
            start = start + weight
        after = (
            [(start + line.pole_on(divisions[k]), tint) for line, tint in lines[k]] if k < len(lines) else [(start, 0)]
        )
        for (upper, a), (lower, b) in ((one, other) for one in before for other in after if pier):
            view.step = "combine"
            view.arrow("resultant", lower, upper, max(a, b))
            if not max(a, b):
                view.label(
                    sub("R", k), stations(lower, upper), LEFT, like=("resultant", 0), series=("" if few else "bases", k)
                )
        if k < len(lines):
            corners = start + divisions[k].polygon.corners
            view.step = "load-line"
            rays.load_line(view, corners, lamella_names(divisions[k]) if few else [("", 0)] * (len(corners) - 1))
            for (line, tint), (pole, _) in zip(lines[k], after, strict=True):
                view.step = "poles"
                numbers = [str(i) for i in range(len(corners))] if few and not tint else []
                rays.rays(view, corners, pole, line.name, tint, numbers)
                view.dot("pole", pole, 0.9, tint)
                words = say.fill("{h} = {v}~kN", h=sub("H", line.name.removeprefix("span-")), v=line.H)
                view.label(
                    words, shifted(pole, (-0.8, 0)), LEFT, like=("pole", tint), series=("" if few else "poles", k + 1)
                )
            start, before = corners[-1], after
    return view


def _combined(view: View, line: PierLine, say: Language, *, named: bool) -> None:
    """The thrusts, produced, meet and are added; their sum meets the pier's weight, and that resultant the base."""
    view.step, weight = "combine", line.pier.total_weight
    total = line.thrusts[0].force
    view.dot("centroid", weight.point, 0.5)
    view.arrow("force", weight.point, shifted(weight.point, 7 * weight.direction))
    view.label("W" if named else "", weight.point, (1, 0.5), like=("force", 0))
    for other in [*(thrust for thrust, _ in line.thrusts[1:]), weight]:
        with suppress(DegenerateError):
            point = meet(total.point, total.vector, other.point, other.vector)
            view.line("partial", [total.point, point])
            view.line("action" if other is weight else "partial", [other.point, point])
            view.dot("point", point, 0.55, TRIAL)
            if other is not weight and named:
                view.label(say("thrusts-add"), point, (1, -0.4), leader=True)
            total = Force(point, total.vector + other.vector)
            continue
        total = Force.of([total, other], total.point)
    view.line("partial", [total.point, line.points[-1]])


def _verdict(result: ArcadeResult, say: Language, more: Sequence[str]) -> Verdict:
    sentences = [*more, say("crossing-is-no-failure")]
    if len(result.verdict.cases) > 1 and result.arcade is not result.verdict.governing.arcade:
        sentences.insert(
            0, say("drawn-under", loads=spoken(combination(result.model.cases, result.model.load_factors), say))
        )
    if residuals := [line.residual for line in result.lines if line.residual is not None]:
        sentences.append(closing_error(max(residuals), say))
    return stated(result.verdict, say, *sentences)
