"""The plate of any construction: its figures in the two diagrams, its steps, and its answers as the caption."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from graphostatik.drawing.sheet import (
    Caption,
    Catalogue,
    Column,
    Drawing,
    DrawingContext,
    Key,
    KeyFigure,
    Panel,
    Plan,
    VerdictText,
)
from graphostatik.drawing.table import table
from graphostatik.drawing.view import around
from graphostatik.errors import PlateError
from graphostatik.geometry.plane import floats
from graphostatik.language import Language
from graphostatik.presentation.drafting.drafter import Drafter, step_name
from graphostatik.presentation.drafting.figures import DraftedFigure, figures_of, typeset
from graphostatik.presentation.drafting.live import live_data
from graphostatik.statics.construction import Answer, Construction
from graphostatik.statics.elements import Point, Words

MOST_FIGURES = 5  # more answers get a table
BEYOND = 1.5  # how many times the size of what is given or named a construction line may run beyond it
KEYS = {  # the legend's words by the role of an element
    **{"force": "force", "resultant": "resultant", "reaction": "reaction", "component": "component"},
    **{"string": "ray-and-its-string", "trial string": "trial", "closing": "closing-line"},
}
Recipes = dict[str, Callable[[Language], Construction]]


def catalogue(construction: Construction) -> Catalogue:
    """The plates of a construction as it is now; what is added to it later is not drawn."""
    kept = construction.moved({})
    if not any(figure.element.diagram == "form" for figure in figures_of(kept)):
        raise PlateError(
            "the construction has nothing in its form diagram; a plate needs that one, and may do without the other"
        )
    plans = {"construction": partial(_own_plate, kept)}
    return with_recipes({"construction": lambda _: kept}, plans, partial(verdict_of, kept))


def _own_plate(construction: Construction, context: DrawingContext) -> Drawing:
    """The plate of a user's construction. Its caption and task say the given numbers, which the drawing lacks."""
    say, drawing = context.say, construction_plate(construction, context)
    given = "; ".join(
        f"{typeset(one.number.label)}\xa0=\xa0{_with_unit(say.number(one.number.value, '.6g'), one.unit)}"
        for one in construction.sliders
    )
    task = [
        written(construction.steps[0], say),
        given and f"{say('given-numbers')}: {given}.",
        typeset(construction.task),
    ]
    task.append(_task(construction, say) if construction.answers or not construction.task else "")
    caption = replace(drawing.caption, loading=KeyFigure(say("given-numbers"), given) if given else None)
    return replace(drawing, caption=caption, task=" ".join(filter(None, task)))


def with_recipes(
    recipes: Recipes,
    own: Mapping[str, Plan],
    verdict: Callable[[Language], VerdictText],
) -> Catalogue:
    """A kind's plates, the first as its default. Each has a recipe, which its page replays.

    One that has no plan of its `own` is drawn as any construction.
    """

    def plan(name: str, context: DrawingContext) -> Drawing:
        return construction_plate(recipes[name](context.say), context, context.say(f"{name}-plate"))

    def live(name: str, context: DrawingContext) -> dict[str, Any]:
        return live_data(recipes[name](context.say), context)

    def answers(name: str, context: DrawingContext) -> dict[str, Any]:
        found = recipes[name](context.say).answers
        return {f"{one.label} ({one.unit})" if one.unit else one.label: round(one.number.value, 6) for one in found}

    names = list(recipes)
    plans = {name: own.get(name, partial(plan, name)) for name in names}
    return Catalogue(plans, names[0], names, names[0], verdict, live=live, answers=answers)


def construction_plate(construction: Construction, context: DrawingContext, subtitle: str = "") -> Drawing:
    say, figures = context.say, figures_of(construction)
    panels = {}
    for diagram in ("form", "force"):
        if own := [figure for figure in figures if figure.element.diagram == diagram]:
            view = context.view(12, 5, 12, 6)
            view.window = _window(own) if diagram == "form" else None
            drafter = Drafter(view, context, own, construction.force_unit, construction.load_unit)
            for figure in own:
                drafter.draw(figure)
            symbol = construction.force_unit if diagram == "force" else ""
            title = say(f"{diagram}-diagram")
            panels[diagram] = Panel(diagram, title, view, "m" if diagram == "form" else "kN", symbol=symbol)
    steps = {
        step_name(number): written(words, say) or say("step-given-so" if not number else "step-go-on")
        for number, words in enumerate(construction.steps)
    }
    answers = [KeyFigure(typeset(answer.label), _value(answer, say)) for answer in construction.answers]
    headline = written(construction.conclusion, say) or (say("construction-answers") if answers else "")
    return Drawing(
        subtitle=subtitle,
        form=panels["form"],
        force=panels.get("force"),
        extras=[
            *_given_points(construction, context),
            *([_table(construction, context)] if len(answers) > MOST_FIGURES else []),
        ],
        legend=_legend(figures, say),
        caption=Caption(headline, answers),
        steps=steps | {"verdict": headline},
        task=typeset(construction.task) or _task(construction, say),
        emphasis=1.6,
    )


def written(words: Words, say: Language) -> str:
    return typeset(words.written(say.number))


def verdict_of(construction: Construction, say: Language) -> VerdictText:
    answers = [f"{typeset(answer.label)} = {_value(answer, say)}" for answer in construction.answers]
    return VerdictText(written(construction.conclusion, say), answers)


def _value(answer: Answer, say: Language) -> str:
    return _with_unit(say.number(answer.number.value), answer.unit)


def _with_unit(figure: str, unit: str) -> str:
    return figure + unit if unit in ("", "°") else f"{figure}\xa0{unit}"


def _task(construction: Construction, say: Language) -> str:
    names = ", ".join(typeset(answer.label) for answer in construction.answers)
    return say("task-find", names=names) if names else say("task-complete")


def _window(figures: list[DraftedFigure]) -> tuple[float, float, float, float] | None:
    """The window on the form diagram, which keeps two lines that meet far away from shrinking all the rest."""
    points = [point.raw for figure in figures for point in (figure.element, *figure.points) if _matters(point)]
    points += [
        corner for figure in figures if figure.shape == "surface" for ring in figure.element.raw for corner in ring
    ]
    points += [corner for figure in figures if figure.shape == "path" for corner in figure.element.raw]
    size = float(np.ptp(floats(points), axis=0).max()) if points else 0.0
    return around(points, *[BEYOND * size] * 4) if size else None


def _matters(element: object) -> bool:
    return isinstance(element, Point) and (bool(element.label) or element.operation not in ("meet", "cut"))


def _legend(figures: list[DraftedFigure], say: Language) -> list[Key]:
    keys = {}
    for figure in figures:
        role, pen = figure.element.role, figure.pen
        is_paired = bool(figure.pair) and pen.role not in ("action", "construction")
        if role in KEYS and figure.element.diagram == "form" and is_paired:
            keys[role] = Key("line" if figure.shape == "stretch" else "arrow", pen.role, say(KEYS[role]), pen.tint)
        elif figure.shape == "bar":
            keys |= {state: Key("line", state, say(state), needed=True) for state in ("tension", "compression")}
    return list(keys.values())


def _given_points(construction: Construction, context: DrawingContext) -> list[Panel]:
    """The table, in an exercise only, of the given points that are named and of the points of the named forces."""
    named = {}
    for element in construction:
        point = element.sources[0] if element.operation == "force" and element.role == "force" else element
        if element.label and not element.step_number and isinstance(point, Point) and element.role != "writing":
            named[typeset(element.label)] = point.at
    if not (context.exercise and any(y for _, y in named.values())):
        return []
    columns = [Column("", "", list(named), left=True)]
    columns += [
        Column(axis, "m", [context.say.number(float(at[i]), "m") for at in named.values()])
        for i, axis in enumerate("xy")
    ]
    return [
        replace(
            table("given", context.say("given-numbers"), columns, context.style, step="given", worth=3), essential=True
        )
    ]


def _table(construction: Construction, context: DrawingContext) -> Panel:
    say, answers = context.say, construction.answers
    columns = [
        Column("", "", [typeset(answer.label) for answer in answers], left=True),
        Column(say("value"), "", [say.number(answer.number.value) for answer in answers]),
        Column("", "", [answer.unit for answer in answers], left=True),
    ]
    return table("answers", say("construction-answers"), columns, context.style, step="verdict", worth=0.6)
