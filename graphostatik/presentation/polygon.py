"""A force polygon with its funicular, unfolded in the order in which a student draws them."""

from collections.abc import Sequence

from graphostatik.drawing.sheet import DrawingContext, Key
from graphostatik.drawing.view import View
from graphostatik.geometry.plane import Array
from graphostatik.presentation import rays
from graphostatik.statics.funicular import Funicular

STEPS = "any-pole first-string second-string other-strings"


def unfold(form: View, force: View, funicular: Funicular, ends: Array, line: str, tint: int, pole: str = "O") -> None:
    """The pole with its rays, and the strings between their `ends`. A prime on the `pole` goes to the numbers too."""
    corners = funicular.polygon.corners
    numbers = [f"{i}{pole[1:]}" for i in range(len(corners))]
    force.step = "any-pole"
    rays.rays(force, corners, funicular.pole, line, tint, numbers)
    rays.pole(force, funicular.pole, pole, tint, funicular.pole - corners.mean(axis=0))
    for i, step in enumerate(["first-string", "second-string", "other-strings"][: len(ends)]):
        form.step, rows = step, slice(i, i + 1 if i < 2 else None)
        rays.strings(form, ends[rows], line, tint, i)
        shown = [number if rows.start <= n < (rows.stop or len(ends)) else "" for n, number in enumerate(numbers)]
        rays.string_numbers(form, funicular, ends, shown, tint, below=funicular.pole[0] > 0)


def keys(context: DrawingContext, more: Sequence[Key] = ()) -> list[Key]:
    return [Key("arrow", "force", context.say("force")), Key("line", "action", context.say("line-of-action")), *more]
